package cell

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/ast/astutil"

	"github.com/hfa-go/hfa/internal/kernel/cell/library"
	"github.com/hfa-go/hfa/internal/suggest"
)

// maxReported is how many of a cell's errors are shown. Later ones mostly follow from these.
const maxReported = 5

func (c *checked) inCell(e types.Error) bool {
	src, _ := c.sourceMap.find(e.Pos)
	return src == c.cell.Source
}

// sortErrors puts those in the cell's own text first, in the order of that text.
func (c *checked) sortErrors(errs []types.Error) {
	rank := func(e types.Error) int {
		if _, offset := c.sourceMap.find(e.Pos); c.inCell(e) {
			return offset
		}
		return len(c.cell.Text) + int(e.Pos-c.sourceMap.base)
	}
	slices.SortStableFunc(errs, func(a, b types.Error) int { return rank(a) - rank(b) })
}

// report turns the errors that stop a cell into an Error.
func (c *checked) report(errs []types.Error) *Error {
	c.sortErrors(errs)
	var diagnostics []diagnostic
	for _, e := range errs[:min(len(errs), maxReported)] {
		r := c.diagnostic(e)
		r.text += c.hint(e) + c.retypingHint(e)
		if d := c.owner(e.Pos).decl; c.again != nil {
			r = diagnostic{text: cmp.Or(d, c.again.decl).title() + " no longer compiles: " + r.String()}
		} else if d != nil && !c.inCell(e) {
			r.text += fmt.Sprintf(" (this cell needs %s, which no longer compiles)", d.name())
		}
		diagnostics = append(diagnostics, r)
	}
	if n := len(errs) - maxReported; n > 0 {
		diagnostics = append(diagnostics, diagnostic{text: fmt.Sprintf("(%d more errors)", n)})
	}
	err := newError(Compile, diagnostics...)
	err.types = &typeFailure{c, errs}
	name, undefined := strings.CutPrefix(errs[0].Msg, "undefined: ")
	err.undefined = undefined && c.inCell(errs[0]) && !strings.Contains(name, ".")
	return err
}

// diagnostic converts a type error, removing generated names from its message.
func (c *checked) diagnostic(e types.Error) diagnostic {
	place, _ := c.sourceMap.place(e.Pos)
	text := strings.NewReplacer(" in argument to "+showFunc, "", hiddenPrefix+"new_", "", reservedPrefix, "", "@patch", "").Replace(e.Msg)
	return diagnostic{place, text}
}

// retypingHint explains why m := m.Determinize(), which works in a later cell,
// fails in the cell that defined m.
func (c *checked) retypingHint(e types.Error) string {
	path, _ := astutil.PathEnclosingInterval(c.file, e.Pos, e.Pos+1)
	if len(path) < 4 || path[len(path)-3] != c.body().Body || !strings.Contains(e.Msg, " value in assignment") {
		return ""
	}
	if assign, ok := path[len(path)-4].(*ast.AssignStmt); ok && assign.Tok == token.DEFINE {
		for _, left := range assign.Lhs {
			if id, ok := left.(*ast.Ident); ok && c.info.Uses[id] != nil && strings.Contains(e.Msg, " as "+showType(c.info.TypeOf(id))+" value in assignment") {
				return "; within one cell " + id.Name + " keeps its type, so use another name or a new cell"
			}
		}
	}
	return ""
}

// hint says what an unknown name might have been meant to be.
func (c *checked) hint(e types.Error) string {
	path, _ := astutil.PathEnclosingInterval(c.file, e.Pos, e.Pos+1)
	id, ok := path[0].(*ast.Ident)
	unknown := strings.Contains(e.Msg, "undefined") || strings.HasPrefix(e.Msg, "unknown field") || strings.Contains(e.Msg, "not exported")
	if !ok || !unknown || strings.Contains(e.Msg, "but does have") || strings.Contains(e.Msg, "but have") {
		return ""
	}
	name := strings.TrimPrefix(id.Name, reservedPrefix)
	if sel, isMember := path[1].(*ast.SelectorExpr); !isMember || sel.Sel != id {
		if reason := c.retired[name] + c.s.retired[name]; reason != "" {
			return "; it was a variable, but " + reason
		}
		if path, ok := library.Guess(id.Name, "", false); ok && !isMember {
			return fmt.Sprintf("; the package %s needs a dot and a name after it", path)
		}
	}
	var candidates []string
	for _, n := range c.candidates(path) {
		candidates = append(candidates, n.Name)
	}
	return suggest.Hint(name, candidates)
}
