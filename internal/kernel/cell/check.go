package cell

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"iter"
	"maps"
	"slices"
	"strings"

	"golang.org/x/tools/go/types/typeutil"

	"github.com/hfa-go/hfa/internal/kernel/cell/engine"
	"github.com/hfa-go/hfa/internal/kernel/cell/hint"
	"github.com/hfa-go/hfa/internal/kernel/cell/library"
	"github.com/hfa-go/hfa/internal/kernel/cell/syntax"
)

// checked is a generated package after type checking.
type checked struct {
	*generator
	fset *token.FileSet
	file *ast.File
	pkg  *types.Package
	info *types.Info
	errs []types.Error // including those that a cell tolerates
}

// lastExpression is the statement whose values a cell shows.
type lastExpression struct {
	*syntax.Statement // nil if there is none
	values            int
	endsInError       bool
	misleading        *hint.Check // the expression, if it may not show what was meant
}

func (p *plan) typeCheck(st stage) *checked {
	c := &checked{generator: p.generate(st), fset: library.NewFileSet(), pkg: types.NewPackage("main", "main")}
	c.sourceMap.base = token.Pos(c.fset.Base())
	var err error
	if c.file, err = parser.ParseFile(c.fset, "", c.text.String(), parser.ParseComments|parser.SkipObjectResolution); err != nil {
		panic(err) // every part of it has been parsed before
	}
	for t, name := range c.aliases {
		c.pkg.Scope().Insert(types.NewTypeName(token.NoPos, c.pkg, name, t))
	}
	c.info, c.errs = library.Check(c.fset, c.pkg, []*ast.File{c.file}, p.importer.Import)
	if c.markReserved() {
		return p.typeCheck(st)
	}
	return c
}

// body returns the function that holds the cell's statements.
func (c *checked) body() *ast.FuncDecl { return c.file.Decls[len(c.file.Decls)-1].(*ast.FuncDecl) }

// owner returns the declaration or variable whose generated text contains pos, if any.
func (c *checked) owner(pos token.Pos) ownedSpan {
	i, found := slices.BinarySearchFunc(c.owners, int(pos-c.sourceMap.base), func(o ownedSpan, at int) int {
		if o.Contains(at) {
			return 0
		}
		return o.Start - at
	})
	if !found {
		return ownedSpan{}
	}
	return c.owners[i]
}

// functions yields the functions and methods that cells declared.
func (c *checked) functions() iter.Seq2[*declaration, *ast.FuncDecl] {
	return func(yield func(*declaration, *ast.FuncDecl) bool) {
		for _, decl := range c.file.Decls {
			if f, ok := decl.(*ast.FuncDecl); ok {
				if d := c.owner(f.Pos()).decl; d != nil && !yield(d, f) {
					return
				}
			}
		}
	}
}

// fatalErrors returns the errors that a cell does not tolerate.
func (c *checked) fatalErrors() []types.Error {
	return slices.DeleteFunc(slices.Clone(c.errs), func(e types.Error) bool {
		if isUnused(e) || strings.HasPrefix(e.Msg, "\t") {
			return true
		}
		src, offset := c.sourceMap.find(e.Pos)
		if c.stage == final || src != c.cell.Source {
			return false
		}
		for i, stmt := range c.cell.Statements {
			if stmt.Operator.Contains(offset) && len(stmt.Defines) > 0 && strings.HasPrefix(e.Msg, "no new variables") ||
				stmt.Contains(offset) && stmt.IsExpr && i == len(c.cell.Statements)-1 && strings.HasSuffix(e.Msg, "is not used") {
				return true
			}
		}
		return false
	})
}

func isUnused(e types.Error) bool { return e.Soft && strings.Contains(e.Msg, "declared and not used") }

// check type-checks the cell twice. The draft finds the types of its variables,
// which the final package must declare before the statements that define them.
func (p *plan) check() *Error {
	if err := p.resolvePackages(); err != nil {
		return err
	}
	p.findInitFunctions()
	p.findAffected()
	c, err := p.checkUntilStable(draft)
	if err != nil {
		return err
	}
	p.findVariables(c)
	p.findLastExpression(c)
	if c, err = p.checkUntilStable(final); err != nil {
		return err
	}
	p.final = c
	for _, d := range p.own {
		for _, id := range d.Names {
			if obj := c.pkg.Scope().Lookup(id.Name); d.Kind == token.VAR && obj != nil {
				p.define(obj, -1, id.Name).doc = d.Doc
			}
		}
	}
	return p.checkRestrictions(c)
}

// checkUntilStable checks the cell repeatedly, each time without the earlier
// variables and declarations that the last check found broken by it.
func (p *plan) checkUntilStable(st stage) (*checked, *Error) {
	for {
		c := p.typeCheck(st)
		if p.retireVariables(c) || p.widen(c) {
			continue
		}
		if fatal, again := p.classifyErrors(c); len(fatal) > 0 {
			return nil, c.report(fatal)
		} else if !again {
			return c, nil
		}
	}
}

// retireVariables marks the variables whose type has changed its layout, and reports whether there are any.
func (p *plan) retireVariables(c *checked) (found bool) {
	for _, v := range c.vars {
		if engine.Layout(c.pkg.Scope().Lookup(globalName(v.name)).Type()) != v.layout {
			p.retired[v.name], found = "the type "+v.typeString+" has changed", true
		}
	}
	return found
}

// classifyErrors returns the errors that stop the cell. An error in an earlier
// declaration that the cell does not refer to only drops or stubs that declaration,
// and then again is true: the cell must be checked once more.
func (p *plan) classifyErrors(c *checked) (fatal []types.Error, again bool) {
	stubbed := maps.Clone(p.stubbed)
	for _, e := range c.fatalErrors() {
		o := c.owner(e.Pos)
		switch d := o.decl; {
		case o.variable != nil:
			p.retired[o.variable.name], again = "the type "+o.variable.typeString+" has changed", true
		case d == nil || c.direct[d]:
			fatal = append(fatal, e)
		default:
			_, offset := c.sourceMap.find(e.Pos)
			setAside := p.dropped
			if offset >= d.Body && d.Body < d.End && stubbed[d] == "" {
				setAside = p.stubbed
			}
			if again = true; setAside[d] == "" {
				setAside[d] = c.diagnostic(e).String()
			}
		}
	}
	if again {
		return nil, true // the fatal errors may be caused by what was just dropped
	}
	return fatal, false
}

// findVariables finds the variables that the cell's statements define.
func (p *plan) findVariables(c *checked) {
	scope := c.info.Scopes[c.body().Type]
	uses := map[types.Object][]int{}
	outer := map[string]bool{} // names that the statements use before they define them
	for n := range ast.Preorder(c.body().Body) {
		id, ok := n.(*ast.Ident)
		if !ok {
			continue
		}
		switch obj := c.info.ObjectOf(id); {
		case obj == nil:
		case obj.Parent() == scope:
			if src, offset := c.sourceMap.find(id.Pos()); src != nil {
				uses[obj] = append(uses[obj], offset)
			}
		case obj.Parent() == c.pkg.Scope():
			outer[strings.TrimPrefix(id.Name, reservedPrefix)] = true
		}
	}
	for i, stmt := range p.cell.Statements {
		for _, id := range stmt.Defines {
			obj := scope.Lookup(id.Name)
			if uses[obj] == nil {
				continue
			}
			v := p.define(obj, i, id.Name)
			v.uses, v.local = uses[obj], p.declared[id.Name] != nil
			delete(uses, obj)
			v.global = globalName(id.Name)
			if v.declaredWith, v.assignedWith = namesOf(stmt), p.assigned; slices.Contains(p.assigned, id.Name) {
				v.declaredWith, v.assignedWith = p.s.vars[id.Name].declaredWith, p.s.vars[id.Name].assignedWith
			}
			usesEarlier := v.replaces && (outer[id.Name] || p.s.vars[id.Name] != nil && p.callsReach(id.Name, stmt))
			if v.local || usesEarlier || slices.Contains(v.typ.mentions, id.Name) {
				v.global = hiddenPrefix + "new_" + id.Name
			}
			p.byGlobal[v.global] = v
		}
	}
	p.boxable = map[string]bool{}
	for _, name := range c.pkg.Scope().Names() {
		if named, ok := c.pkg.Scope().Lookup(name).Type().(*types.Named); ok {
			p.boxable[name] = named.TypeParams() == nil && !types.IsInterface(named)
		}
	}
}

// callsReach reports whether the statements up to last name a function that uses
// the variable, as m := minimised() may. That function needs the earlier variable.
func (p *plan) callsReach(variable string, last *syntax.Statement) bool {
	seen := map[*declaration]bool{}
	var reaches func(syntax.Ref) bool
	reaches = func(ref syntax.Ref) bool {
		d := p.decl(ref.Name)
		if d == nil || d.Kind != token.FUNC || seen[d] {
			return ref.Name == variable && ref.Package == ""
		}
		seen[d] = true
		return slices.ContainsFunc(d.Refs, reaches)
	}
	return slices.ContainsFunc(p.cell.Refs, func(ref syntax.Ref) bool { return ref.Offset < last.End && ref.Name != variable && reaches(ref) })
}

// replacesAt reports whether a statement gives a name a new meaning. The index -1 stands for the package-level variables.
func (p *plan) replacesAt(statement int) bool {
	return slices.ContainsFunc(p.defined, func(v *definition) bool { return v.statement == statement && v.replaces && !v.local })
}

// define adds a variable. It keeps the storage of the one that it replaces if
// it can, so that earlier closures and pointers see its new value.
func (p *plan) define(obj types.Object, statement int, name string) *definition {
	t := obj.Type()
	v := &definition{statement: statement, global: name, variable: &variable{
		name: name, storage: new(engine.Var), layout: engine.Layout(t), typ: makePortable(t), typeString: showType(t),
		noMembers: len(members(t)) == 0, holdsLock: holdsLock(t),
	}}
	if basic, ok := t.Underlying().(*types.Basic); ok {
		v.basic = basic.Info()
	}
	if old := p.s.vars[name]; old != nil && old.layout == v.layout && !v.holdsLock && (statement < 0 || p.declared[name] == nil) {
		v.storage, v.reused = old.storage, true
	}
	v.replaces = !v.reused && (p.s.vars[name] != nil || p.s.decls[name] != nil)
	p.defined = append(p.defined, v)
	return v
}

// holdsLock reports whether a value of t contains a type of package sync. Such a
// variable must not be overwritten: a goroutine may be waiting at its address.
func holdsLock(t types.Type) bool {
	if named, ok := types.Unalias(t).(*types.Named); ok && named.Obj().Pkg() != nil && named.Obj().Pkg().Path() == "sync" {
		return !types.IsInterface(t)
	}
	switch t := t.Underlying().(type) {
	case *types.Array:
		return holdsLock(t.Elem())
	case *types.Struct:
		for f := range t.Fields() {
			if holdsLock(f.Type()) {
				return true
			}
		}
	}
	return false
}

// findLastExpression decides whether the last statement has values to show.
func (p *plan) findLastExpression(c *checked) {
	n := len(p.cell.Statements)
	if n == 0 || !p.cell.Statements[n-1].IsExpr {
		return
	}
	list := c.body().Body.List
	expr := ast.Unparen(list[len(list)-1].(*ast.ExprStmt).X)
	tv := c.info.Types[expr]
	if tv.IsVoid() {
		return
	}
	last := lastExpression{Statement: p.cell.Statements[n-1], values: 1}
	if hint.MayMislead(expr, c.info) {
		last.misleading = c.checkAt([]ast.Node{expr})
	}
	t := tv.Type
	if tuple, ok := t.(*types.Tuple); ok {
		last.values, t = tuple.Len(), tuple.At(tuple.Len()-1).Type()
	}
	if call, ok := expr.(*ast.CallExpr); ok && !c.info.Types[call.Fun].IsType() {
		last.endsInError = types.Identical(t, types.Universe.Lookup("error").Type())
		if f, ok := typeutil.Callee(c.info, call).(*types.Func); ok && last.endsInError && last.values == 2 && returnsCount(f) {
			return
		}
	}
	p.last = last
}

// returnsCount reports whether the first result of f is the number of bytes that it wrote.
func returnsCount(f *types.Func) bool {
	first, ok := f.Signature().Results().At(0).Type().(*types.Basic)
	return ok && first.Info()&types.IsInteger != 0 && !isOwn(f) &&
		slices.ContainsFunc([]string{"Print", "Fprint", "Write"}, func(verb string) bool { return strings.HasPrefix(f.Name(), verb) })
}

// checkRestrictions refuses the names that a restricted session may not use.
func (p *plan) checkRestrictions(c *checked) *Error {
	if !p.s.options.Restricted {
		return nil
	}
	for n := range ast.Preorder(c.file) {
		if id, ok := n.(*ast.Ident); ok && !library.Permitted(c.info.Uses[id]) {
			place, _ := c.sourceMap.place(id.Pos())
			return newError(Compile, diagnostic{place, c.info.Uses[id].Pkg().Name() + "." + id.Name + " is not allowed here"})
		}
	}
	return nil
}
