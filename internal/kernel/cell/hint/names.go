package hint

import (
	"go/ast"
	"go/token"
	"go/types"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/hfa-go/hfa/internal/suggest"
)

// fold removes what differs between Python's and Go's ways to write a name.
func fold(name string) string { return strings.ToLower(strings.ReplaceAll(name, "_", "")) }

// stems returns a folded name, and then its forms without or with the commonest affixes.
func stems(name string) []string {
	all := []string{fold(name)}
	for _, prefix := range []string{"get", "is", "to", "as", "new", "must", "make", "from", "compute", "find", "list", "all", "check"} {
		if rest, ok := strings.CutPrefix(all[0], prefix); ok && len(rest) > 2 {
			all = append(all, rest)
		}
	}
	for _, stem := range all {
		all = append(all, "is"+stem, stem+"s", strings.TrimSuffix(stem, "s"), strings.Replace(stem, "ise", "ize", 1), strings.TrimSuffix(stem, "d"))
	}
	var distinct []string
	for _, stem := range all {
		if !slices.Contains(distinct, stem) {
			distinct = append(distinct, stem)
		}
	}
	return distinct
}

// lookUp returns the entries of tables whose keys hold word.
func lookUp[V any](word string, tables ...map[string]V) (found []V) {
	for _, table := range tables {
		for _, key := range slices.Sorted(maps.Keys(table)) {
			if slices.Contains(strings.Fields(key), word) {
				found = append(found, table[key])
			}
		}
	}
	return found
}

// isUnknown reports whether id is a name that means nothing where it stands, as
// an undefined one or a package without a dot.
func (d *draft) isUnknown(id *ast.Ident, parent ast.Node) bool {
	_, isPackage := d.Info.Uses[id].(*types.PkgName)
	_, isSelected := parent.(*ast.SelectorExpr)
	_, isDefined := d.Info.Defs[id]
	return id.Pos() == d.Pos && !isDefined && id.Name != "_" && (d.Info.Uses[id] == nil || isPackage && !isSelected || strings.Contains(d.Message, "unexported"))
}

// A use is a name with what it is applied to: m.f(x), f(m, x) and pkg.f(m, x) all apply f to m and x.
type use struct {
	whole    ast.Expr
	name     *ast.Ident
	receiver ast.Expr
	operands []ast.Expr
	call     *ast.CallExpr
}

// useOf returns the use of id or, if a member is selected from id, of that member.
func (d *draft) useOf(id *ast.Ident, outer []ast.Node) use {
	u := use{whole: id, name: id}
	if sel, ok := outer[0].(*ast.SelectorExpr); ok {
		u.whole, outer = sel, outer[1:]
		if u.name, u.receiver = d.callee(sel); u.receiver != nil {
			u.operands = []ast.Expr{u.receiver}
		}
	}
	if call, ok := outer[0].(*ast.CallExpr); ok && call.Fun == u.whole {
		u.whole, u.call, u.operands = call, call, append(u.operands, call.Args...)
	}
	return u
}

// forName rewrites the use of an unknown name.
func (f *Finder) forName(d *draft, id *ast.Ident, outer []ast.Node) (all []rewrite) {
	if all, ok := f.forPlaceholder(d, id, outer); ok {
		return all
	}
	if assign, ok := outer[0].(*ast.AssignStmt); ok && slices.Contains(assign.Lhs, ast.Expr(id)) && assign.Tok == token.ASSIGN {
		return nil // forStatement makes it a definition
	}
	u := d.useOf(id, outer)
	// In DFA.from_nfa(n) or m.run(x) the member may be known and its owner not. Only a
	// capital tells a class from a variable whose cell has not been run.
	if u.name == id || token.IsExported(id.Name) && len(id.Name) > 2 || len(lookUp(fold(id.Name), pythonModules)) > 0 {
		all = f.byWord(d, u.whole, u.name.Name, u.operands)
		for i, stem := range stems(u.name.Name) {
			for _, obj := range f.named(stem) {
				all = append(all, f.apply(d, u, obj, sure+2*min(i, 1))...)
			}
		}
	}
	if u.receiver != nil && len(f.named(id.Name)) > 0 {
		all = append(all, f.convert(d, u.receiver, outer)...)
	}
	names := d.Names()
	if i := slices.IndexFunc(names, func(name string) bool { return name != id.Name && fold(name) == fold(id.Name) }); i >= 0 {
		all = append(all, d.fill(id, names[i], 0)...)
	} else if nearest, ok := suggest.Nearest(id.Name, names); ok {
		all = append(all, d.fill(id, nearest, doubtful)...)
	} else if nearest, ok := suggest.Nearest(fold(id.Name), slices.Sorted(maps.Keys(f.index))); ok && len(u.operands) > 0 {
		for _, obj := range f.named(nearest) {
			all = append(all, f.apply(d, u, obj, doubtful)...)
		}
	}
	if call, ok := outer[0].(*ast.CallExpr); ok && u.whole == id && f.isOurs(d, call) {
		if t := d.parameter(call, id); t != nil && !types.IsInterface(t) && len(id.Name) < 4 {
			all = append(all, d.fill(id, strconv.Quote(id.Name), doubtful+1)...)
		}
	}
	return all
}

// byWord replaces n by each template that the vocabulary has for a name or operator.
func (f *Finder) byWord(d *draft, n ast.Node, word string, operands []ast.Expr) (all []rewrite) {
	for _, stem := range stems(word) {
		for _, template := range slices.Concat(lookUp(stem, f.Words, pythonWords)...) {
			if receiver := d.receiverAmong(nil, operands...); receiver != "" || !strings.Contains(template, "$r") {
				all = append(all, d.fill(n, strings.ReplaceAll(template, "$r", receiver), likely+len(all), operands...)...)
			}
		}
	}
	return all
}

// apply replaces a use by one of a library's function, method, field or type.
func (f *Finder) apply(d *draft, u use, obj types.Object, cost int) []rewrite {
	signature, isFunc := obj.Type().(*types.Signature)
	switch {
	case obj.Parent() == nil && !isFunc:
		return d.fill(u.whole, "$1."+obj.Name(), cost, u.operands...)
	case obj.Parent() == nil:
		return d.fill(u.whole, "$1."+obj.Name()+"($*)", cost, u.operands...)
	case isFunc && (len(u.operands) > 0 || u.call != nil):
		if signature.Results().Len() == 2 {
			cost += possible // a Must form is better, if there is one
		}
		return d.fill(u.whole, obj.Pkg().Name()+"."+obj.Name()+"($*)", cost, u.operands...)
	case len(u.operands) == 0:
		return d.fill(u.whole, obj.Pkg().Name()+"."+obj.Name(), cost)
	}
	return nil
}

// named returns the members of Packages, and of their types, that have a name.
// A function MustX is also found as X.
func (f *Finder) named(name string) []types.Object {
	if f.index == nil {
		f.index = map[string][]types.Object{}
		add := func(obj types.Object) {
			key := strings.TrimPrefix(fold(obj.Name()), "must")
			same := func(old types.Object) bool {
				return old.Name() == obj.Name() && old.Parent() == nil && obj.Parent() == nil
			}
			if obj.Exported() && !slices.ContainsFunc(f.index[key], same) {
				f.index[key] = append(f.index[key], obj)
			}
		}
		for _, pkg := range f.Packages {
			for _, obj := range f.Members(pkg) {
				add(obj)
				if _, isType := obj.(*types.TypeName); isType {
					for method := range types.NewMethodSet(types.NewPointer(obj.Type())).Methods() {
						add(method.Obj())
					}
				}
			}
		}
	}
	return f.index[strings.TrimPrefix(fold(name), "must")]
}

// isOurs reports whether call is of a function or method from Packages.
func (f *Finder) isOurs(d *draft, call *ast.CallExpr) bool {
	name, _ := d.callee(call.Fun)
	return name != nil && d.Info.Uses[name] != nil && slices.Contains(f.Packages, d.Info.Uses[name].Pkg())
}

// advice returns what can be said of d's first error without a rewrite, or "".
func (f *Finder) advice(d *draft) string {
	say := func(word, operand string) string {
		for _, text := range lookUp(fold(word), f.Advice, pythonAdvice) {
			return strings.ReplaceAll(text, "$1", operand)
		}
		return ""
	}
	if d.Syntax {
		for _, word := range pythonWordsAt(d.text, d.line()) {
			if text := say(word, "NAME"); text != "" {
				return text
			}
		}
		return ""
	}
	for _, n := range d.Path {
		if literal, ok := n.(*ast.CompositeLit); ok && d.typeName(literal) != "" {
			return say(d.typeName(literal), "NAME")
		}
	}
	if id, ok := d.Path[0].(*ast.Ident); ok && d.isUnknown(id, d.Path[1]) {
		u, operand := d.useOf(id, d.Path[1:]), "NAME"
		if len(u.operands) > 0 {
			operand = strings.Trim(d.source(u.operands[0]), `"`)
		}
		if text := say(u.name.Name, operand); text != "" {
			return text
		}
		for _, stem := range stems(u.name.Name) {
			for _, obj := range f.named(stem) {
				if function, ok := obj.(*types.Func); ok && len(u.operands) > 0 && f.Doc(function) != "" {
					return "package " + obj.Pkg().Name() + " has " + f.summary(function)
				}
			}
		}
		if u.receiver != nil && !strings.Contains(d.Message, "but does have") && types.NewMethodSet(typeOf(d, u.receiver)).Len() > 0 {
			if _, similar := suggest.Nearest(id.Name, d.Names()); !similar {
				return "type " + operand + ". and press Tab to see what it has"
			}
		}
		if u.whole == id && f.wantsText(d, id) {
			return "if " + id.Name + " is a variable, run the cell that defines it; if it is text, write " + strconv.Quote(id.Name)
		}
		return ""
	}
	for _, n := range d.Path {
		if call, ok := n.(*ast.CallExpr); ok && f.isOurs(d, call) && (call.Pos() != d.Pos || !strings.HasPrefix(d.Message, "invalid operation")) {
			name, _ := d.callee(call.Fun)
			if function, ok := d.Info.Uses[name].(*types.Func); ok && f.Doc(function) != "" {
				return "this is " + f.summary(function)
			}
		}
	}
	return ""
}

// wantsText reports whether the cell compiles with a string in place of an unknown
// name but not with a number, and no known name is like it.
func (f *Finder) wantsText(d *draft, id *ast.Ident) bool {
	span, ok := d.Span(id)
	compiles := func(value string) bool {
		c := f.Check(d.text[:span.Start] + value + d.text[span.End:])
		return c != nil && c.Errors == 0
	}
	_, similar := suggest.Nearest(id.Name, d.Names())
	return ok && !similar && compiles(`""`) && !compiles("0")
}

// summary returns a function's declaration and the first paragraph of its doc comment.
func (f *Finder) summary(function *types.Func) string {
	declaration, doc, _ := strings.Cut(f.Doc(function), "\n\n")
	doc, _, _ = strings.Cut(doc, "\n\n")
	return declaration + "\n    " + strings.ReplaceAll(doc, "\n", "\n    ")
}
