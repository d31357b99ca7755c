package cell

import (
	"go/ast"
	"go/token"
	"go/types"
	"strings"

	"github.com/hfa-go/hfa/internal/kernel/cell/library"
	"github.com/hfa-go/hfa/internal/kernel/cell/syntax"
)

// Inspect returns the signature and doc comment of the name at the cursor, a
// byte offset, or of the call around it; "" if there is none.
func (s *Session) Inspect(code string, cursor int) string {
	library.Lock.Lock()
	defer library.Lock.Unlock()
	cursor = min(max(cursor, 0), len(code))
	for _, at := range append([]int{cursor}, syntax.CallsAround(code, cursor)...) {
		start, end := wordStart(code, at), wordEnd(code, at)
		if word := code[start:end]; token.IsIdentifier(word) {
			if help := s.help(code[:start], word, code[end:]); help != "" {
				return help
			}
		}
	}
	return ""
}

func (s *Session) help(before, word, after string) string {
	c, path := s.analyse(before, word, after)
	if c == nil {
		return ""
	}
	obj := c.info.ObjectOf(path[0].(*ast.Ident))
	if literal := keyedLiteral(path); obj == nil && literal != nil && c.info.TypeOf(literal) != nil { // a field name whose colon has not been typed yet
		obj, _, _ = types.LookupFieldOrMethod(c.info.TypeOf(literal), false, c.pkg, word)
	}
	switch obj := obj.(type) {
	case *types.PkgName:
		return packageHelp(obj.Imported())
	case nil:
		if sel, ok := path[1].(*ast.SelectorExpr); ok && sel.Sel == path[0] {
			return ""
		}
		if importPath, ok := c.packageOf(syntax.Ref{Ident: syntax.Ident{Name: word}, Member: placeholder}, false, true); ok {
			if pkg, err := c.importer.Import(importPath); err == nil {
				return packageHelp(pkg)
			}
		}
		return ""
	default:
		if obj.Type() == types.Typ[types.Invalid] && obj.Pkg() != nil {
			return ""
		}
		return c.describe(obj, path)
	}
}

func packageHelp(pkg *types.Package) string {
	if doc := library.Doc(pkg, ""); doc != "" {
		return doc
	}
	return "package " + pkg.Name() + "\n\n" + strings.Join(library.Members(pkg), ", ")
}

func (c *checked) describe(obj types.Object, path []ast.Node) string {
	if obj.Pkg() != nil && !isOwn(obj) {
		for _, key := range c.docKeys(obj, path) {
			if doc := library.Doc(key.pkg, key.name); doc != "" {
				return doc
			}
		}
	}
	text, doc := strings.Replace(types.ObjectString(obj, qualify), reservedPrefix, "", 1), ""
	if o := c.owner(obj.Pos()); o.variable != nil {
		doc = o.variable.doc
	} else if f, isFunc := obj.(*types.Func); o.decl != nil && (obj.Parent() == c.pkg.Scope() || isFunc && f.Name() == o.decl.Names[0].Name) {
		if doc = o.decl.Doc; o.decl.Kind == token.FUNC || o.decl.Kind == token.TYPE {
			text = o.decl.Header()
		}
	}
	if constant, ok := obj.(*types.Const); ok {
		text += " = " + constant.Val().String()
	}
	if _, ok := obj.(*types.Var); ok && doc == "" { // an undocumented variable shows the doc of its type
		if named := namedOf(obj.Type()); named != nil && named.Obj().Pkg() != nil && named.Obj() != obj {
			doc = c.describe(named.Obj(), nil)
		}
	}
	return strings.TrimSpace(text + "\n\n" + doc)
}

type docKey struct {
	pkg  *types.Package
	name string
}

// docKeys returns where the documentation of a library's name may be. A field
// or method may belong to any type that its operand embeds.
func (c *checked) docKeys(obj types.Object, path []ast.Node) (keys []docKey) {
	var owner types.Type
	if f, ok := obj.(*types.Func); ok && f.Signature().Recv() == nil || obj.Parent() != nil || path == nil {
		return []docKey{{obj.Pkg(), obj.Name()}}
	} else if sel, ok := path[1].(*ast.SelectorExpr); ok {
		owner = c.info.TypeOf(sel.X)
	} else if literal := keyedLiteral(path); literal != nil {
		owner = c.info.TypeOf(literal)
	}
	if owner == nil {
		return nil
	}
	owners := []types.Type{owner}
	for _, member := range members(owner) {
		if f, ok := member.(*types.Var); ok && f.Embedded() {
			owners = append(owners, f.Type())
		}
	}
	for _, t := range owners {
		if named := namedOf(t); named != nil && named.Obj().Pkg() != nil && !isOwn(named.Obj()) {
			keys = append(keys, docKey{named.Obj().Pkg(), named.Obj().Name() + "." + obj.Name()})
		}
	}
	return keys
}

// namedOf returns the named type that t is or points to, or nil.
func namedOf(t types.Type) *types.Named {
	if pointer, ok := types.Unalias(t).(*types.Pointer); ok {
		t = pointer.Elem()
	}
	named, _ := types.Unalias(t).(*types.Named)
	return named
}
