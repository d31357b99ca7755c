package cell

import (
	"crypto/sha256"
	"fmt"
	"go/ast"
	"go/token"

	"github.com/hfa-go/hfa/internal/kernel/cell/engine"
)

// localTypes finds the types that are declared inside functions. In a function
// that the session keeps, the site of one is the function's name and its own, so
// that it outlasts an edit. Anywhere else it is a place in one cell.
func (c *checked) localTypes() map[token.Pos]engine.LocalType {
	found, count := map[token.Pos]engine.LocalType{}, map[string]int{}
	for node := range ast.Preorder(c.file) {
		spec, ok := node.(*ast.TypeSpec)
		if !ok || spec.Assign.IsValid() {
			continue
		}
		obj := c.info.Defs[spec.Name]
		if obj == nil || obj.Parent() == c.pkg.Scope() {
			continue
		}
		local := engine.LocalType{Type: obj.Type()}
		if d := c.owner(obj.Pos()).decl; d != nil && d.Kind == token.FUNC && !d.isLiteral() && d.name() != "main" && d.name() != "init" && d.name() != "_" {
			local.Replaced = c.again != nil && c.again.decl == d && c.again.replaced
			name := d.name() + " " + obj.Name()
			counter := fmt.Sprint(name, local.Replaced) // both definitions may be in this package
			count[counter]++
			local.Site = fmt.Sprint(name, " ", count[counter])
		} else if src, offset := c.sourceMap.find(obj.Pos()); src != nil {
			local.Site = fmt.Sprintf("%s %x %d", src.Name, sha256.Sum256([]byte(src.Text)), offset)
		}
		found[obj.Pos()] = local
	}
	return found
}
