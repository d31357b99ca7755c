package cell

import (
	"errors"
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/tools/go/ast/astutil"
	"golang.org/x/tools/go/ast/inspector"

	"github.com/hfa-go/hfa/internal/kernel/cell/engine"
	"github.com/hfa-go/hfa/internal/kernel/cell/library"
	"github.com/hfa-go/hfa/internal/kernel/cell/syntax"
)

// An entity is one definition of a name. All the cells that use that definition
// share one declaration in the exported program.
type entity struct {
	name    string
	key     string
	storage *engine.Var
}

func (x *exporter) entityOf(c *exported, obj types.Object) entity {
	e := entity{name: strings.TrimPrefix(obj.Name(), replacedPrefix), key: fmt.Sprintf("%T %s", obj, engine.Layout(obj.Type()))}
	switch obj := obj.(type) {
	case *types.Var:
		for _, v := range c.defined {
			if v.global == obj.Name() {
				return entity{name: v.name, storage: v.storage}
			}
		}
		for _, v := range c.vars {
			if globalName(v.name) == obj.Name() {
				return entity{name: v.name, storage: v.storage}
			}
		}
	case *types.Const:
		e.key += obj.Val().ExactString()
	case *types.Func:
		if receiver := obj.Signature().Recv(); receiver != nil {
			_, isPointer := receiver.Type().(*types.Pointer)
			e.key += fmt.Sprint(isPointer, engine.Layout(namedOf(receiver.Type()).Origin()))
		} else if e.name == "init" || e.name == "main" {
			e.key += fmt.Sprint(c.from, obj.Pos())
		}
	}
	return e
}

// reserveNames records the identifiers in c, and reserves its package names and the
// predeclared names that it uses, so that no renamed declaration shadows them.
func (x *exporter) reserveNames(c *checked) {
	for n := range ast.Preorder(c.file) {
		id, ok := n.(*ast.Ident)
		if !ok {
			continue
		}
		x.identifiers[id.Name] = true
		switch obj := c.info.Uses[id].(type) {
		case *types.PkgName:
			x.packageName(obj.Imported())
		case nil:
		default:
			x.reserved[id.Name] = x.reserved[id.Name] || obj.Parent() == types.Universe
		}
	}
}

// nameMethods names methods. Of those that were redefined with another signature,
// the last keeps its name and the others are numbered.
func (x *exporter) nameMethods() {
	taken := map[[2]string]bool{}
	for _, c := range slices.Backward(x.cells) {
		if c.checked == nil {
			continue
		}
		for _, decl := range c.functions() {
			f := c.info.Defs[decl.Name].(*types.Func)
			if e := x.entityOf(c, f); decl.Recv != nil && x.names[e] == "" {
				key := [2]string{engine.Layout(namedOf(f.Signature().Recv().Type()).Origin()), f.Name()}
				if x.names[e] = f.Name(); taken[key] {
					x.names[e] = x.fresh(f.Name())
				}
				taken[key] = true
			}
		}
	}
}

// nameOf returns the program's name for something that a cell declared.
func (x *exporter) nameOf(c *exported, obj types.Object) string {
	if obj.Name() == "_" {
		return "_"
	}
	e := x.entityOf(c, obj)
	if x.names[e] == "" {
		x.names[e] = x.allocate(e.name)
	}
	return x.names[e]
}

// allocate returns the name itself the first time, and then numbered ones.
func (x *exporter) allocate(name string) string {
	if x.reserved[name] {
		return x.fresh(name)
	}
	x.reserved[name] = true
	return name
}

// fresh returns a name that no cell uses for anything.
func (x *exporter) fresh(wanted string) string {
	name := wanted
	for i := 2; x.reserved[name] || x.identifiers[name]; i++ {
		name = wanted + "_" + strconv.Itoa(i)
	}
	x.reserved[name] = true
	return name
}

func (x *exporter) importName(path, name string) string {
	if x.imports[path] == "" {
		x.imports[path] = x.allocate(name)
	}
	return x.imports[path]
}

func (x *exporter) packageName(pkg *types.Package) string {
	path, ok := strings.TrimSuffix(pkg.Path(), "@patch"), true
	if library.IsLocal(pkg) {
		if path, ok = x.importer.ModulePath(pkg); !ok {
			x.err = errors.New("a program can import " + pkg.Path() + " only from a Go module; run go mod init beside the notebook")
		}
	}
	return x.importName(path, pkg.Name())
}

func (x *exporter) typeText(c *exported, t types.Type) string {
	return typeText(t, func(t types.Type) string {
		switch t := t.(type) {
		case *types.Alias:
			return t.Obj().Name()
		case *types.Basic:
			if t.Kind() == types.UnsafePointer {
				return x.importName("unsafe", "unsafe") + ".Pointer"
			}
			return t.Name()
		case *types.Named:
			switch obj := t.Obj(); {
			case obj.Pkg() == nil:
				return obj.Name()
			case isOwn(obj):
				return x.nameOf(c, obj)
			case token.IsIdentifier(obj.Name()) && obj.Exported() && !slices.Contains(strings.Split(obj.Pkg().Path(), "/"), "internal"):
				return x.packageName(obj.Pkg()) + "." + obj.Name()
			}
		}
		x.err = fmt.Errorf("a program cannot name the type %s, which a variable here has; give the variable an interface type", showType(t))
		return ""
	})
}

// rename edits each identifier whose name in the program differs.
func (x *exporter) rename(c *exported) {
	qualified := map[*ast.Ident]bool{}
	for at := range inspector.New([]*ast.File{c.file}).Root().Preorder((*ast.SelectorExpr)(nil), (*ast.Ident)(nil)) {
		n := at.Node()
		if sel, ok := n.(*ast.SelectorExpr); ok {
			qualified[sel.Sel] = true
		}
		id, ok := n.(*ast.Ident)
		if !ok {
			continue
		}
		obj := c.info.Uses[id]
		if obj == nil {
			obj = c.info.Defs[id]
		}
		if f, ok := obj.(*types.Var); ok && f.Embedded() && embedsByName(f) && namedOf(f.Type()) != nil {
			obj, qualified[id] = namedOf(f.Type()).Obj(), true // the field is called what its type is
		}
		name := id.Name
		switch obj := obj.(type) {
		case nil:
		case *types.PkgName:
			if c.info.Uses[id] != nil {
				name = x.packageName(obj.Imported())
			}
		default:
			f, _ := obj.(*types.Func)
			switch {
			case obj.Pkg() == nil:
			case strings.HasPrefix(name, hiddenPrefix+"type"):
				name = x.typeText(c, obj.Type())
			case strings.HasPrefix(name, hiddenPrefix) && f != nil:
			case f != nil && isOwn(f) && f.Signature().Recv() != nil:
				if !types.IsInterface(f.Signature().Recv().Type()) {
					name = x.nameOf(c, f.Origin())
				}
			case c.functionValue(at) != nil:
				name = x.valueName(c, f)
			case obj.Parent() == c.pkg.Scope():
				name = x.nameOf(c, obj)
			case !isOwn(obj) && obj.Parent() != nil && !qualified[id]: // imported with a dot
				name = x.packageName(obj.Pkg()) + "." + name
			}
		}
		if name != id.Name {
			c.replace(id.Pos(), id.End(), name)
		}
	}
}

// silenceUnused adds a use of each unused variable and removes unused labels, which the compiler rejects.
func (x *exporter) silenceUnused(c *exported) {
	for _, e := range c.errs {
		if !isUnused(e) {
			continue
		}
		path, _ := astutil.PathEnclosingInterval(c.file, e.Pos, e.Pos+1)
		use := "_ = " + path[0].(*ast.Ident).Name
		if label, ok := path[1].(*ast.LabeledStmt); ok {
			c.replace(label.Pos(), label.Colon+1, "")
			continue
		}
		i := slices.IndexFunc(path, func(n ast.Node) bool { _, ok := n.(ast.Stmt); return ok })
		if _, isRange := path[i].(*ast.RangeStmt); isRange {
			i--
		}
		at, text := path[i].End(), "; "+use
		inClauses := func(body *ast.BlockStmt) {
			if at, text = body.Rbrace, "default: "+use; len(body.List) > 0 {
				at, text = body.List[0].(*ast.CaseClause).Colon+1, use+";"
			}
		}
		switch outer := path[i+1].(type) {
		case *ast.RangeStmt:
			at, text = outer.Body.Lbrace+1, use+";"
		case *ast.ForStmt:
			at, text = outer.Body.Lbrace+1, use+";"
		case *ast.IfStmt:
			at, text = outer.Body.Lbrace+1, use+";"
		case *ast.SwitchStmt:
			inClauses(outer.Body)
		case *ast.TypeSwitchStmt:
			inClauses(outer.Body)
		case *ast.CommClause:
			if outer.Comm == path[i] {
				at, text = outer.Colon+1, use+";"
			}
		}
		c.replace(at, at, text)
	}
}

func (c *exported) span(from, to token.Pos) syntax.Span {
	return syntax.Span{Start: int(from - c.sourceMap.base), End: int(to - c.sourceMap.base)}
}

// replace adds an edit, in place of any earlier edit of the same span.
func (c *exported) replace(from, to token.Pos, text string) {
	span := c.span(from, to)
	c.edits = append(slices.DeleteFunc(c.edits, func(e edit) bool { return e.Span == span && from < to }), edit{span, text})
}

// source returns checked text as it is.
func (c *exported) source(from, to token.Pos) string {
	span := c.span(from, to)
	return c.generator.text.String()[span.Start:span.End]
}

// text returns checked text with its edits.
func (c *exported) text(from, to token.Pos) string {
	out := generator{plan: c.plan, sourceMap: new(sourceMap)}
	out.copy(&syntax.Source{Text: c.generator.text.String()}, c.span(from, to), c.edits)
	return out.text.String()
}
