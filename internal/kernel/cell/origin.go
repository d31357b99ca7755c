package cell

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/ast/inspector"
	"golang.org/x/tools/go/types/typeutil"

	"github.com/hfa-go/hfa/internal/kernel/cell/engine"
	"github.com/hfa-go/hfa/internal/kernel/cell/library"
	"github.com/hfa-go/hfa/internal/kernel/cell/syntax"
)

// An origin is a function, method or function literal as one cell compiled it:
// its source, and what the names in it meant. It is out of date once one of them
// means something else.
type origin struct {
	s        *Session
	root     *declaration // compiling this again gives the function again
	offset   int          // of a literal, from the start of root; wholeDeclaration otherwise
	shape    string       // the layout of its signature and of the variables that it captures
	bindings map[dependency]meaning
	fixed    string // why it cannot be compiled again, if it cannot
	stub     bool   // its body did not compile, and is a panic
}

const wholeDeclaration = -1

// A dependency is a use of a name of the session.
type dependency struct {
	// name is "Type.Method" for a method, the generated name for a variable, and
	// localPackages for any package beside the notebook.
	name    string
	asValue bool // a function is used as a value, which stays what it is when the function is redefined
}

const localPackages = "a package beside the notebook"

// A meaning is all that compiled code knows of a name. It is zero if the session does not define the name.
type meaning struct {
	storage  *engine.Var       // of a variable
	text     string            // a type's layout, a constant's value, or a function's signature or source
	importer *library.Importer // which loaded the local packages
}

func (s *Session) meaningOf(dep dependency) meaning {
	name := strings.TrimPrefix(dep.name, reservedPrefix)
	if v := s.vars[name]; v != nil && globalName(name) == dep.name {
		return meaning{storage: v.storage}
	}
	if dep.name == localPackages {
		return meaning{importer: s.importer}
	}
	if d := s.lookUp(dep.name); d != nil && dep.asValue {
		return meaning{text: d.source()}
	} else if d != nil {
		return meaning{text: d.meanings[dep.name]}
	}
	return meaning{}
}

// lookUp returns the current declaration of a name or of "Type.Method", or nil.
func (s *Session) lookUp(name string) *declaration {
	if receiver, method, ok := strings.Cut(name, "."); ok {
		return s.methods[receiver][method]
	}
	return s.decls[name]
}

// recordMeanings notes what the checked declarations mean. Besides the cell's
// own, that may have changed for those that depend on them.
func (c *checked) recordMeanings() {
	for id, obj := range c.info.Defs {
		f, isFunc := obj.(*types.Func)
		if obj == nil || !isFunc && obj.Parent() != c.pkg.Scope() {
			continue
		}
		d := c.owner(id.Pos()).decl
		if d == nil || d.Kind == token.VAR || isFunc && d.Kind != token.FUNC {
			continue
		}
		name, text := id.Name, fmt.Sprint(d.Kind, engine.Layout(obj.Type()))
		if constant, ok := obj.(*types.Const); ok {
			text += constant.Val().ExactString()
		} else if isFunc && id.Name != d.Names[0].Name {
			continue // a method of an interface inside the function
		} else if isFunc && f.Signature().Recv() != nil {
			_, isPointer := types.Unalias(f.Signature().Recv().Type()).(*types.Pointer)
			name, text = d.name(), fmt.Sprint(text, isPointer)
		}
		if d.meanings == nil {
			d.meanings = map[string]string{}
		}
		d.meanings[name] = text
	}
}

// changed returns the first, by name, of the names that no longer mean what o was compiled with, or "".
func (o *origin) changed() (first string) {
	for dep, was := range o.bindings {
		name := strings.TrimPrefix(dep.name, reservedPrefix)
		if v := o.s.pending[name]; v != nil && v.storage == was.storage {
			continue
		}
		if o.s.meaningOf(dep) != was && (first == "" || name < first) {
			first = name
		}
	}
	return first
}

// bind records what o's names mean, once its cell's declarations are committed.
func (o *origin) bind() {
	for dep, m := range o.bindings {
		if m.storage == nil {
			o.bindings[dep] = o.s.meaningOf(dep)
		}
	}
}

// findOrigins returns the origins of the functions in a checked package, by
// their syntax. A literal that ends with the call around it has none: it counts as
// part of that function, so that a deferred Unlock finds the mutex that was locked.
func (c *checked) findOrigins() map[ast.Node]*origin {
	origins := map[ast.Node]*origin{}
	if len(c.decls) == 0 && !strings.Contains(c.cell.Text, "func") {
		return origins
	}
	variables := map[string]*variable{} // by generated name
	for _, v := range c.vars {
		variables[globalName(v.name)] = v
	}
	for _, v := range c.defined {
		variables[v.global] = v.variable
	}
	for cursor := range inspector.New([]*ast.File{c.file}).Root().Preorder((*ast.FuncDecl)(nil), (*ast.FuncLit)(nil)) {
		node, d := cursor.Node(), c.owner(cursor.Node().Pos()).decl
		f := originFinder{checked: c, variables: variables, node: node, origin: &origin{s: c.s, root: d, bindings: map[dependency]meaning{}}}
		if _, isLiteral := node.(*ast.FuncLit); isLiteral && !c.isTransient(cursor) {
			f.literal(cursor, origins)
		} else if !isLiteral && d != nil && !d.isLiteral() {
			f.offset, f.stub = wholeDeclaration, c.stubbed[d] != ""
			f.collect(cursor)
		} else {
			continue
		}
		origins[node] = f.origin
	}
	return origins
}

// isTransient reports whether a literal is called or deferred where it stands, or
// is an argument of a function such as sort.Slice, which does not keep it.
func (c *checked) isTransient(literal inspector.Cursor) bool {
	call, ok := literal.Parent().Node().(*ast.CallExpr)
	if _, isGo := literal.Parent().Parent().Node().(*ast.GoStmt); !ok || isGo {
		return false
	}
	if call.Fun == literal.Node() {
		return true
	}
	f, _ := typeutil.Callee(c.info, call).(*types.Func)
	if f == nil || f.Pkg() == nil || !slices.Contains([]string{"bytes", "maps", "slices", "sort", "strings"}, f.Pkg().Path()) {
		return false
	}
	_, returnsSequence := c.info.TypeOf(call).Underlying().(*types.Signature)
	return !returnsSequence
}

// isValue reports whether the name of a function is used other than to call it.
// The operand of a go or defer statement counts as a value if strict is set.
func isValue(name inspector.Cursor, strict bool) bool {
	for {
		parent := name.Parent()
		switch n := parent.Node().(type) {
		case *ast.ParenExpr, *ast.IndexExpr, *ast.IndexListExpr:
			name = parent
		case *ast.CallExpr:
			switch parent.Parent().Node().(type) {
			case *ast.GoStmt, *ast.DeferStmt:
				return strict || n.Fun != name.Node()
			}
			return n.Fun != name.Node()
		default:
			return true
		}
	}
}

// An originFinder works out the origin of one function.
type originFinder struct {
	*checked
	*origin
	variables map[string]*variable
	node      ast.Node
}

// collect adds the dependencies of the code at cursor, but not those of the literals in it that have origins of their own.
func (f *originFinder) collect(cursor inspector.Cursor) {
	cursor.Inspect([]ast.Node{(*ast.FuncLit)(nil), (*ast.SelectorExpr)(nil), (*ast.Ident)(nil)}, func(at inspector.Cursor) bool {
		switch n := at.Node().(type) {
		case *ast.FuncLit:
			return n == f.node || f.isTransient(at)
		case *ast.SelectorExpr:
			if selection := f.info.Selections[n]; selection != nil {
				f.dependOnSelection(selection)
			}
		case *ast.Ident:
			f.dependOnName(at, f.info.Uses[n])
		}
		return true
	})
}

func (f *originFinder) dependOnName(at inspector.Cursor, obj types.Object) {
	switch {
	case obj == nil:
	case library.IsLocal(obj.Pkg()):
		f.bindings[dependency{name: localPackages}] = meaning{}
	case obj.Parent() == types.Universe:
		f.depend(obj.Name())
	case obj.Parent() == f.pkg.Scope():
		if v := f.variables[obj.Name()]; v != nil {
			f.bindings[dependency{name: globalName(v.name)}] = meaning{storage: v.storage}
		} else if _, isFunc := obj.(*types.Func); isFunc && isValue(at, true) {
			f.bindings[dependency{obj.Name(), true}] = meaning{}
		}
		f.depend(obj.Name())
	}
}

// depend adds a declared name. For a function it adds the names in the
// signature too, whose change the function's own meaning does not show.
func (f *originFinder) depend(name string) {
	if _, done := f.bindings[dependency{name: name}]; done || f.variables[name] != nil || strings.HasPrefix(name, hiddenPrefix) {
		return
	}
	f.bindings[dependency{name: name}] = meaning{}
	d := f.declared[name]
	if d == nil {
		d = f.plan.s.lookUp(name)
	}
	if d != nil && d.Kind == token.FUNC {
		for _, ref := range d.Refs {
			if !ref.InBody && ref.Package == "" && f.decl(ref.Name) != nil {
				f.depend(ref.Name)
			}
		}
	}
}

// dependOnSelection adds the selected name as a method of each type on the way
// to it, since a new method of an outer type would hide an embedded one.
func (f *originFinder) dependOnSelection(selection *types.Selection) {
	for _, name := range f.typesOnPath(selection) {
		if name != "" {
			f.depend(name + "." + selection.Obj().Name())
		}
	}
}

// literal fills in the origin of a function literal. Its root is the declared
// function around it, or else the outermost literal that has an origin.
func (f *originFinder) literal(cursor inspector.Cursor, origins map[ast.Node]*origin) {
	f.collect(cursor)
	f.shape = engine.Layout(f.info.TypeOf(cursor.Node().(ast.Expr)))
	var refs []syntax.Ref
	var captured []*variable
	src, start := f.sourceMap.find(f.node.Pos())
	for at := range cursor.Preorder((*ast.Ident)(nil)) {
		id := at.Node().(*ast.Ident)
		obj := f.info.Uses[id]
		if obj == nil || obj.Parent() == nil || f.node.Pos() <= obj.Pos() && obj.Pos() < f.node.End() {
			continue
		}
		_, offset := f.sourceMap.find(id.Pos())
		ref := syntax.Ref{Ident: syntax.Ident{Name: wordAt(src.Text, offset), Offset: offset}}
		_, isVar := obj.(*types.Var)
		_, isTypeParam := obj.Type().(*types.TypeParam)
		switch name, isPackage := obj.(*types.PkgName); {
		case isPackage:
			ref.Package = f.importPathOf(name)
		case obj.Parent() == f.pkg.Scope():
			ref.Variable = isVar && isReserved(ref.Name)
			f.keepShadowed(ref.Name, obj)
		case obj.Parent() == types.Universe:
		case !isOwn(obj) || isTypeParam && !isVar:
			continue
		case isVar:
			if !slices.ContainsFunc(captured, func(v *variable) bool { return v.name == id.Name }) {
				captured = append(captured, &variable{name: id.Name, typ: makePortable(obj.Type())})
				if f.shape += engine.Layout(obj.Type()); engine.IsLocal(obj.Type()) {
					f.fixed = "it captures " + id.Name + ", whose type is local to a function"
				}
			}
			continue
		default:
			f.fixed = "it uses " + id.Name + ", which is local to a function"
			if declaration, ok := cursor.Inspector().Root().FindByPos(obj.Pos(), obj.Pos()+1); ok {
				for around := range declaration.Enclosing((*ast.GenDecl)(nil)) {
					f.collect(around)
				}
			}
			continue
		}
		refs = append(refs, ref)
	}
	if f.root == nil || f.root.Kind == token.VAR {
		_, end := f.sourceMap.find(f.node.End() - 1)
		f.root = &declaration{version: f.plan.s.version + 1, dots: f.dots, captured: captured, Decl: &syntax.Decl{
			Source: src, Span: syntax.Span{Start: start, End: end + 1}, Kind: token.FUNC, Names: []syntax.Ident{{Name: literalFunc}}, Body: end + 1, Refs: refs,
		}}
		for around := range cursor.Parent().Enclosing((*ast.FuncLit)(nil)) {
			if outer := origins[around.Node()]; outer != nil {
				f.root = outer.root
				if outer.fixed != "" {
					f.fixed = outer.fixed
				}
			}
		}
	}
	f.offset = start - f.root.Start
}

// keepShadowed handles a literal that uses a name which its own cell goes on to
// redefine, as in f := func(s string) int { return f(len(s)) }. As in Go, the
// literal keeps the earlier meaning.
func (f *originFinder) keepShadowed(name string, obj types.Object) {
	for _, v := range f.defined {
		if inStatements := f.node.Pos() > f.body().Pos(); v.name == name && inStatements && (v.global != obj.Name() || v.local) {
			f.fixed = "it uses an earlier meaning of " + name
			delete(f.bindings, dependency{name: globalName(name)})
			delete(f.bindings, dependency{name: name})
			delete(f.bindings, dependency{name, true})
		}
	}
}

// importPathOf returns the path by which the generated package imports a package.
func (c *checked) importPathOf(name *types.PkgName) string {
	for path, local := range c.packages {
		if local == name.Name() {
			return path
		}
	}
	return name.Imported().Path()
}

func wordAt(text string, offset int) string { return text[offset:wordEnd(text, offset)] }
