package cell

import (
	"go/ast"
	"go/token"
	"go/types"
	"maps"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/tools/go/ast/astutil"
	"golang.org/x/tools/go/types/typeutil"

	"github.com/hfa-go/hfa/internal/kernel/cell/library"
	"github.com/hfa-go/hfa/internal/kernel/cell/syntax"
)

// placeholder replaces the unfinished name at the cursor.
const placeholder = hiddenPrefix + "cursor"

// Complete returns the names that could replace code[start:end]. Offsets count bytes.
func (s *Session) Complete(code string, cursor int) (names []Name, start, end int) {
	cursor = min(max(cursor, 0), len(code))
	start = wordStart(code, cursor)
	typed := code[start:cursor]
	if first, _ := utf8.DecodeRuneInString(typed); unicode.IsDigit(first) {
		return nil, cursor, cursor
	}
	library.Lock.Lock()
	defer library.Lock.Unlock()
	c, path := s.analyse(code[:start], placeholder, code[wordEnd(code, cursor):])
	if c == nil {
		return nil, cursor, cursor
	}
	all := c.candidates(path)
	// What was typed in the wrong case is completed only if nothing else fits.
	for _, fold := range []func(string) string{strings.Clone, strings.ToLower} {
		for _, n := range all {
			if strings.HasPrefix(fold(n.Name), fold(typed)) {
				names = append(names, n)
			}
		}
		if len(names) > 0 {
			break
		}
	}
	return names, start, cursor
}

// IsComplete returns "complete", "incomplete" or "invalid", and the indent for the next line.
func IsComplete(code string) (status, indent string) {
	if _, _, body, _, ok := cutMagic(code); ok { // an empty line ends it
		if lines := strings.Split(body, "\n"); len(lines) < 2 || strings.TrimSpace(lines[len(lines)-1]) != "" {
			return "incomplete", ""
		}
		return "complete", ""
	}
	status, depth := syntax.IsComplete(code)
	return status, strings.Repeat("    ", depth)
}

func isNameRune(r rune) bool { return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) }

func wordStart(code string, cursor int) int {
	return len(strings.TrimRightFunc(code[:cursor], isNameRune))
}

func wordEnd(code string, cursor int) int {
	return len(code) - len(strings.TrimLeftFunc(code[cursor:], isNameRune))
}

// analyse checks a cell that is being typed, and returns the syntax around the
// word in it, innermost first. It returns nil if no repair of the cell parses.
func (s *Session) analyse(before, word, after string) (c *checked, path []ast.Node) {
	defer func() {
		if recover() != nil { // go/types can panic on badly incomplete code
			c, path = nil, nil
		}
	}()
	if _, inText := syntax.Unclosed(before); inText {
		return nil, nil
	}
	// Try the whole cell; then the cell up to the word; then its last line; then just the selector chain.
	line := strings.LastIndexByte(before, '\n') + 1
	chain := len(strings.TrimRightFunc(before, func(r rune) bool { return isNameRune(r) || r == '.' }))
	attempts := [][2]string{{before, after}}
	for _, head := range []string{before, before[line:], before[chain:]} {
		closers, _ := syntax.Unclosed(head)
		for block := -1; block <= len(closers); block++ { // an if or a for may still lack its block
			for _, missing := range []string{" {}", ":", "()"} {
				tail := ""
				for i, closer := range append(slices.Clip(closers), token.ILLEGAL) {
					if i == block {
						tail += missing
					}
					if closer != token.ILLEGAL {
						tail += closer.String()
					}
				}
				attempts = append(attempts, [2]string{head, tail})
			}
		}
	}
	for _, attempt := range slices.Compact(attempts) {
		cell, err := syntax.Parse(&syntax.Source{Text: attempt[0] + word + attempt[1]})
		if err != nil {
			continue
		}
		p := s.newPlan(cell)
		_ = p.resolvePackages() // a bad import spoils only the names that come after it
		p.importer = s.importer
		c := p.typeCheck(editing)
		for n := range ast.Preorder(c.file) {
			if id, ok := n.(*ast.Ident); ok {
				if src, offset := c.sourceMap.find(id.Pos()); src == cell.Source && offset == len(attempt[0]) {
					path, _ := astutil.PathEnclosingInterval(c.file, id.Pos(), id.End())
					return c, path
				}
			}
		}
	}
	return nil, nil
}

// candidates returns the names that could stand where the identifier path[0] does.
func (c *checked) candidates(path []ast.Node) (names []Name) {
	id := path[0].(*ast.Ident)
	add := func(objects ...types.Object) {
		for _, obj := range objects {
			if !strings.HasPrefix(obj.Name(), hiddenPrefix) && obj.Name() != "_" {
				names = append(names, nameOf(obj))
			}
		}
	}
	if sel, ok := path[1].(*ast.SelectorExpr); ok && sel.Sel == id {
		if x, ok := sel.X.(*ast.Ident); ok {
			if pkg, ok := c.info.Uses[x].(*types.PkgName); ok {
				for _, name := range library.Members(pkg.Imported()) {
					if obj := library.Member(pkg.Imported(), name); obj != nil && (!c.s.options.Restricted || library.Permitted(obj)) {
						add(obj)
					}
				}
				return names
			}
		}
		if t := c.info.TypeOf(sel.X); t != nil {
			add(members(t)...)
		}
		return sortNames(names)
	}
	if literal := keyedLiteral(path); literal != nil && c.info.TypeOf(literal) != nil {
		add(slices.DeleteFunc(members(c.info.TypeOf(literal)), func(obj types.Object) bool { return nameOf(obj).Kind != "field" })...)
		if _, isKey := path[1].(*ast.KeyValueExpr); isKey && len(names) > 0 {
			return sortNames(names)
		}
	}
	for _, n := range path {
		if f, ok := n.(*ast.FuncDecl); ok {
			n = f.Type
		} else if f, ok := n.(*ast.FuncLit); ok {
			n = f.Type
		}
		if _, isFile := n.(*ast.File); c.info.Scopes[n] != nil && !isFile {
			for _, name := range c.info.Scopes[n].Names() {
				if obj := c.info.Scopes[n].Lookup(name); obj.Pos() < id.Pos() {
					add(obj)
				}
			}
		}
	}
	for _, name := range c.pkg.Scope().Names() {
		add(c.pkg.Scope().Lookup(name))
	}
	for _, stmt := range c.cell.Statements { // a declared function sees all of the cell's variables
		for _, v := range stmt.Defines {
			if obj := c.info.Scopes[c.body().Type].Lookup(v.Name); obj != nil && id.Pos() < c.body().Pos() {
				add(obj)
			}
		}
	}
	names = append(names, c.s.Who()...)
	return sortNames(append(names, c.predeclared()...))
}

// keyedLiteral returns the composite literal in which path[0] is, or may become, a key.
func keyedLiteral(path []ast.Node) *ast.CompositeLit {
	if pair, ok := path[1].(*ast.KeyValueExpr); ok && pair.Key == path[0] {
		path = path[1:]
	}
	if literal, ok := path[1].(*ast.CompositeLit); ok && literal.Type != path[0] {
		return literal
	}
	return nil
}

func (c *checked) predeclared() (names []Name) {
	imports := maps.Clone(c.s.imports)
	maps.Copy(imports, c.plan.imports)
	for name, path := range imports {
		names = append(names, Name{name, "package", path})
	}
	for _, path := range library.Paths() {
		names = append(names, Name{library.Name(path), "package", path})
	}
	for _, name := range types.Universe.Names() {
		names = append(names, nameOf(types.Universe.Lookup(name)))
	}
	for t := token.BREAK; t.IsKeyword(); t++ {
		names = append(names, Name{Name: t.String(), Kind: "keyword"})
	}
	return names
}

// members returns the fields and methods that a cell can select from a variable of type t.
func members(t types.Type) (objects []types.Object) {
	visible := func(obj types.Object) bool { return obj.Exported() || isOwn(obj) }
	for _, method := range typeutil.IntuitiveMethodSet(t, nil) {
		if visible(method.Obj()) {
			objects = append(objects, method.Obj())
		}
	}
	seen := map[*types.Struct]bool{}
	for queue := []types.Type{t}; len(queue) > 0; queue = queue[1:] {
		inner := queue[0].Underlying()
		if pointer, ok := inner.(*types.Pointer); ok {
			inner = pointer.Elem().Underlying()
		}
		if fields, ok := inner.(*types.Struct); ok && !seen[fields] {
			seen[fields] = true
			for f := range fields.Fields() {
				if visible(f) {
					objects = append(objects, f)
				}
				if f.Embedded() {
					queue = append(queue, f.Type())
				}
			}
		}
	}
	return objects
}

func nameOf(obj types.Object) Name {
	n := Name{Name: obj.Name(), Kind: "const", Type: showType(obj.Type())}
	switch obj := obj.(type) {
	case *types.Var:
		if n.Kind = "var"; obj.IsField() {
			n.Kind = "field"
		}
	case *types.Func:
		if n.Kind = "func"; obj.Signature().Recv() != nil {
			n.Kind = "method"
		}
	case *types.Builtin:
		n.Kind, n.Type = "func", ""
	case *types.TypeName:
		n.Kind, n.Type = "type", ""
	}
	return n
}

// sortNames sorts names, and keeps only the first of those that are equal.
func sortNames(names []Name) []Name {
	slices.SortStableFunc(names, func(a, b Name) int { return strings.Compare(a.Name, b.Name) })
	return slices.CompactFunc(names, func(a, b Name) bool { return a.Name == b.Name })
}
