package cell

import (
	"fmt"
	"go/ast"
	"go/types"

	"golang.org/x/tools/go/ast/inspector"
)

// The method value d.Speak, where d gets Speak from an embedded field, holds that
// field and not d. So it cannot follow when a later cell gives d's type a Speak of
// its own, and nothing in the value shows that. The session remembers the source instead.

// notePromotedValues tells of the method values that the cell's new methods leave
// behind, and remembers those that its code takes.
func (p *plan) notePromotedValues() {
	c := p.final
	taken := map[string]bool{} // by "Type.Method"
	for _, at := range c.methodValues() {
		selector := at.Node().(*ast.SelectorExpr)
		selection := c.info.Selections[selector]
		owners := c.typesOnPath(selection)
		for i, owner := range owners {
			if owner == "" {
				continue
			}
			name := owner + "." + selector.Sel.Name
			if place, ok := c.sourceMap.place(selector.Pos()); ok && i < len(owners)-1 {
				p.s.promoted[name] = place
			} else if d := c.owner(selector.Pos()).decl; d == nil || p.declared[d.name()] == d {
				taken[name] = true
			}
		}
	}
	for _, d := range p.own {
		if place, ok := p.s.promoted[d.name()]; ok {
			if delete(p.s.promoted, d.name()); !taken[d.name()] { // a cell that takes it again was edited and run again
				p.notices = append(p.notices, fmt.Sprintf("A method value is stale: the one taken at %s keeps the embedded method that %s now hides.", placeText(place), d.name()))
			}
		}
	}
}

// methodValues returns the selectors that name a method without calling it.
func (c *checked) methodValues() (values []inspector.Cursor) {
	if len(c.decls) == 0 {
		return nil
	}
	for at := range inspector.New([]*ast.File{c.file}).Root().Preorder((*ast.SelectorExpr)(nil)) {
		if selection := c.info.Selections[at.Node().(*ast.SelectorExpr)]; selection != nil && selection.Kind() != types.FieldVal && isValue(at, false) {
			values = append(values, at)
		}
	}
	return values
}

// typesOnPath names the receiver's type and those of the embedded fields through
// which a selection goes. A type that is not one of the session's has the name "".
func (c *checked) typesOnPath(selection *types.Selection) []string {
	names, t := make([]string, len(selection.Index())), selection.Recv()
	for i, field := range selection.Index() {
		if named := namedOf(t); named != nil && isOwn(named.Obj()) && named.Obj().Parent() == c.pkg.Scope() {
			names[i] = named.Obj().Name()
		}
		if pointer, ok := t.Underlying().(*types.Pointer); ok {
			t = pointer.Elem()
		}
		if fields, ok := t.Underlying().(*types.Struct); ok && i < len(names)-1 {
			t = fields.Field(field).Type()
		}
	}
	return names
}
