package cell

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"github.com/hfa-go/hfa/internal/kernel/cell/library"
)

// labelOwned makes an exported cell show the results of owners' methods as a session
// does. It follows no variables.
func (x *exporter) labelOwned(c *exported) {
	ownership := vocabulary.Ownership
	if ownership == nil {
		return
	}
	for n := range ast.Preorder(c.file) {
		show, ok := n.(*ast.CallExpr)
		if !ok || show.Ellipsis != token.NoPos {
			continue
		}
		name := types.ExprString(show.Fun)
		if sel, ok := show.Fun.(*ast.SelectorExpr); ok && c.info.Uses[sel.Sel] != nil && c.info.Uses[sel.Sel].Pkg() != nil {
			name = c.info.Uses[sel.Sel].Pkg().Path() + "." + sel.Sel.Name
		}
		if (name != showFunc || c.last.Statement == nil || c.last.Silent) && !slices.Contains(ownership.Shows, name) {
			continue
		}
		for _, arg := range show.Args {
			call, ok := arg.(*ast.CallExpr)
			if !ok || !slices.Contains(ownership.Values, showType(c.info.TypeOf(arg))) {
				continue
			}
			method, ok := call.Fun.(*ast.SelectorExpr)
			if !ok || c.info.Selections[method] == nil || !slices.Contains(ownership.Owners, showType(c.info.TypeOf(method.X))) {
				continue
			}
			pkg, owner := x.importName(x.showPackage, library.Name(x.showPackage))+".", c.text(method.X.Pos(), method.X.End())
			if _, isName := method.X.(*ast.Ident); isName {
				c.replaceAll(call, pkg+vocabulary.ExportOwned(showType(c.info.TypeOf(method.X)), owner, c.text(call.Pos(), call.End())))
				continue
			}
			local := x.fresh("owner")
			value := local + c.text(method.X.End(), call.End())
			c.replaceAll(call, "func() interface{} { "+local+" := "+owner+"; return "+pkg+vocabulary.ExportOwned(showType(c.info.TypeOf(method.X)), local, value)+" }()")
		}
	}
}

// replaceAll replaces a node, and drops the edits inside it.
func (c *exported) replaceAll(n ast.Node, text string) {
	span := c.span(n.Pos(), n.End())
	c.edits = slices.DeleteFunc(c.edits, func(e edit) bool { return span.Contains(e.Start) })
	c.replace(n.Pos(), n.End(), text)
}
