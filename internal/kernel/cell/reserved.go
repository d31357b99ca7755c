package cell

import (
	"go/ast"
	"go/types"
	"slices"

	"github.com/hfa-go/hfa/internal/kernel/cell/syntax"
)

// Some names are fine for a local variable but not for one at package level. Go forbids
// init and main there, and max or string would hide the predeclared name from
// every earlier function and type. Such a variable has another name in generated
// code, and the references to it are renamed too.

// reservedPrefix starts the generated name of such a variable.
const reservedPrefix = hiddenPrefix + "var_"

func isReserved(name string) bool {
	return name == "init" || name == "main" || types.Universe.Lookup(name) != nil
}

// globalName returns what generated code calls a variable.
func globalName(name string) string {
	if isReserved(name) {
		return reservedPrefix + name
	}
	return name
}

// markReserved finds the cell's references to variables with reserved names.
// It reports whether any of them has yet to be renamed.
func (c *checked) markReserved() (again bool) {
	refs := map[int]*syntax.Ref{} // by offset
	note := func(list []syntax.Ref) {
		for i, ref := range list {
			if !ref.Variable && isReserved(ref.Name) && (c.s.vars[ref.Name] != nil || c.byGlobal[globalName(ref.Name)] != nil || c.declared[ref.Name] != nil) {
				refs[ref.Offset] = &list[i]
			}
		}
	}
	note(c.cell.Refs)
	for _, d := range c.own {
		note(d.Refs)
	}
	if len(refs) == 0 {
		return false
	}
	called := map[ast.Expr]bool{}
	for n := range ast.Preorder(c.file) {
		if call, ok := n.(*ast.CallExpr); ok {
			called[call.Fun] = true
		}
		id, ok := n.(*ast.Ident)
		if !ok {
			continue
		}
		src, offset := c.sourceMap.find(id.Pos())
		ref := refs[offset]
		if src != c.cell.Source || ref == nil || ref.Name != id.Name {
			continue
		}
		obj := c.info.Uses[id]
		if _, ok := obj.(*types.Var); ok && obj.Parent() == c.pkg.Scope() { // this cell declares it; later ones rename it
			ref.Variable = true
			continue
		}
		v := c.pkg.Scope().Lookup(globalName(id.Name))
		if v == nil || id.Pos() > c.body().Pos() && c.s.vars[id.Name] == nil {
			continue
		}
		if obj != nil && c.cell.HasPackage {
			continue // a whole program knows nothing of the session's variables
		}
		if _, isFunc := v.Type().Underlying().(*types.Signature); called[id] && !isFunc && obj != nil {
			continue // after max := 3, max(a, b) is still Go's
		}
		undefined := func(e types.Error) bool { return e.Pos == id.Pos() && e.Msg == "undefined: "+id.Name }
		if obj != nil && obj.Parent() == types.Universe || slices.ContainsFunc(c.errs, undefined) {
			ref.Variable, again = true, true
		}
	}
	return again
}
