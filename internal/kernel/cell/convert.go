package cell

import (
	"go/ast"
	"go/token"
	"go/types"
	"maps"
	"slices"
	"unicode/utf8"

	"golang.org/x/tools/go/ast/astutil"

	"github.com/hfa-go/hfa/internal/kernel/cell/syntax"
)

// A Widening lets cells use a value of one type where another is wanted. It applies
// only to code that would not compile without it.
type Widening struct {
	From   string // a type, such as "*shapes.Square"
	Method string // of that type, which takes nothing and returns the wanted one
}

// widen tries the widenings on the errors in c. It keeps one that removes an error,
// and then returns true: the cell must be checked again.
func (p *plan) widen(c *checked) bool {
	if len(vocabulary.Widenings) == 0 || len(c.errs) == 0 {
		return false
	}
	errs := c.fatalErrors()
	for _, e := range errs {
		for _, operand := range c.operandsAt(e.Pos) {
			t := c.info.TypeOf(operand)
			i := slices.IndexFunc(vocabulary.Widenings, func(w Widening) bool { return t != nil && w.From == showType(t) })
			src, span := c.spanOf(operand)
			if i < 0 || src == nil {
				continue
			}
			before, after := "", "."+vocabulary.Widenings[i].Method+"()"
			switch operand.(type) {
			case *ast.StarExpr, *ast.UnaryExpr:
				before, after = "(", ")"+after
			}
			kept := p.widened
			p.widened = map[*syntax.Source][]edit{}
			maps.Copy(p.widened, kept)
			p.widened[src] = append(slices.Clip(kept[src]),
				edit{syntax.Span{Start: span.Start, End: span.Start}, before}, edit{syntax.Span{Start: span.End, End: span.End}, after})
			if len(p.typeCheck(c.stage).fatalErrors()) < len(errs) {
				return true
			}
			p.widened = kept
		}
	}
	return false
}

// operandsAt returns the expressions whose type may have caused an error at pos: those
// that start there, and the receivers of the calls around it.
func (c *checked) operandsAt(pos token.Pos) (operands []ast.Expr) {
	path, _ := astutil.PathEnclosingInterval(c.file, pos, pos+1)
	for _, n := range path {
		switch n := n.(type) {
		case *ast.AssignStmt:
			if n.Tok == token.DEFINE && slices.ContainsFunc(n.Rhs, func(e ast.Expr) bool {
				return e.Pos() == pos && c.info.TypeOf(e) != types.Typ[types.Invalid] && c.info.TypeOf(e) != nil
			}) {
				return nil // whoever writes := does not mean the old variable's type
			}
		case *ast.CallExpr:
			if method, ok := n.Fun.(*ast.SelectorExpr); ok && method.Pos() != pos {
				operands = append(operands, method.X)
			}
		}
		if e, ok := n.(ast.Expr); ok && e.Pos() == pos {
			operands = slices.Insert(operands, 0, e)
		}
	}
	return operands
}

// spanOf returns where a node was written, or a nil source if no cell holds all of it.
func (c *checked) spanOf(n ast.Node) (*syntax.Source, syntax.Span) {
	src, start := c.sourceMap.find(n.Pos())
	endSrc, last := c.sourceMap.find(n.End() - 1)
	if src == nil || src != endSrc || last < start || last >= len(src.Text) {
		return nil, syntax.Span{}
	}
	if r, _ := utf8.DecodeLastRuneInString(c.text.String()[:n.End()-c.sourceMap.base]); isNameRune(r) {
		for !utf8.RuneStart(src.Text[last]) {
			last--
		}
		return src, syntax.Span{Start: start, End: wordEnd(src.Text, last)} // the name may have been replaced by a longer one
	}
	return src, syntax.Span{Start: start, End: last + 1}
}
