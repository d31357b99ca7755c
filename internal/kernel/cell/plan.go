package cell

import (
	"go/ast"
	"go/token"
	"go/types"
	"maps"
	"slices"
	"strings"

	"github.com/hfa-go/hfa/internal/kernel/cell/engine"
	"github.com/hfa-go/hfa/internal/kernel/cell/library"
	"github.com/hfa-go/hfa/internal/kernel/cell/syntax"
)

// A declaration is a constant, type, function or method. While its cell is
// compiled it may also be a var declaration, main or init. A function literal
// outside any declared function is made into one, to be compiled again by itself.
type declaration struct {
	*syntax.Decl
	version      int      // Session.version of the cell that declared it
	dots         []string // the packages imported with a dot at that time
	broken       bool     // the user has been told that it no longer compiles
	calledByName bool     // some code refers to this init_ function

	meanings map[string]string             // meaning.text for each of its names
	compiled map[instance]*engine.Function // where out-of-date copies of its functions forward their calls
	captured []*variable                   // by a literal
}

func (d *declaration) isLiteral() bool { return d.Names[0].Name == literalFunc }

func (d *declaration) source() string { return d.Text[d.Start:d.End] }

// title names d in a message.
func (d *declaration) title() string {
	if d.isLiteral() {
		return d.literalAt(0)
	}
	return d.name()
}

// literalAt names the function literal at an offset from the start of d.
func (d *declaration) literalAt(offset int) string {
	return "the function literal at " + placeText(placeOf(d.Source, d.Start+offset))
}

func placeText(place engine.Place) string {
	return strings.TrimSuffix(diagnostic{Place: place}.String(), ": ")
}

func (d *declaration) name() string {
	if d.Receiver != "" {
		return d.Receiver + "." + d.Names[0].Name
	}
	return d.Names[0].Name
}

// A variable outlives the cell that defines it. Later cells declare it by its type.
type variable struct {
	name       string
	storage    *engine.Var
	layout     string // engine.Layout of its type
	typ        portableType
	typeString string // its type, for Who
	doc        string
	noMembers  bool // it has no fields or methods, so that name.X can only mean a package
	holdsLock  bool
	basic      types.BasicInfo // of its underlying type, if that is basic

	declaredWith string   // the names on the left of the := that gave it its type
	assignedWith []string // the reading's assigned, in that cell
}

// A definition is a variable that the cell being compiled defines.
type definition struct {
	*variable
	statement int    // the index of the first statement that defines it; -1 at package level
	global    string // its name in the generated package
	uses      []int  // offsets of its name in the statements
	reused    bool   // it has the storage of the variable that it replaces
	local     bool   // it hides a declaration of the same cell, and ends with the cell
	replaces  bool   // the name meant something else, with other storage or none
}

// A plan is the change that one cell would make to the session. Its methods decl,
// variable and methods look names up as they will be once the change is committed.
type plan struct {
	s     *Session
	cell  *syntax.Cell
	again *recompilation // if not nil, cell is empty
	reading
	importer *library.Importer
	imports  map[string]string // the cell's own: paths by name
	dots     []string

	own      []*declaration          // the cell's declarations
	declared map[string]*declaration // the cell's declarations by name; methods as "Type.Method"
	defined  []*definition
	byGlobal map[string]*definition // defined, by generated name
	last     lastExpression
	boxable  map[string]bool // the types whose values could be in an interface

	affected  []string                // types and variables that depend on what the cell redefines
	retired   map[string]string       // variables that do not survive, with the reason
	dropped   map[*declaration]string // earlier declarations that no longer compile, with the reason
	stubbed   map[*declaration]string // likewise, for functions in which only the body fails; it is replaced by a panic
	notices   []string
	redefines bool // the commit changed what some name means

	widened map[*syntax.Source][]edit // what widenings insert
	start   start
	final   *checked
	export  bool // generate source for people to read
}

func (s *Session) newPlan(c *syntax.Cell) *plan {
	p := &plan{
		s: s, cell: c, importer: s.importer, dots: s.dots,
		imports: map[string]string{}, declared: map[string]*declaration{}, byGlobal: map[string]*definition{},
		retired: map[string]string{}, dropped: map[*declaration]string{}, stubbed: map[*declaration]string{},
	}
	if c.HasPackage {
		p.dots = nil
	}
	for _, decl := range c.Decls {
		d := &declaration{Decl: decl, version: s.version + 1}
		p.own = append(p.own, d)
		for _, id := range decl.Names {
			if decl.Receiver == "" && id.Name != "_" && id.Name != "init" {
				p.declared[id.Name] = d
			}
		}
	}
	for _, d := range p.own {
		if d.Receiver == "" {
			continue
		}
		for range len(s.decls) + len(p.own) { // aliases may form a cycle
			t := p.decl(d.Receiver)
			if t == nil || t.AliasOf == "" {
				break
			}
			d.Receiver = t.AliasOf
		}
		p.declared[d.name()] = d
	}
	return p
}

// decl returns the declaration that a name means, or nil.
func (p *plan) decl(name string) *declaration {
	if d := p.declared[name]; d != nil {
		return d
	}
	if d := p.s.decls[name]; d != nil && p.byGlobal[globalName(name)] == nil && p.dropped[d] == "" {
		return d
	}
	return nil
}

// variable returns the variable of an earlier cell that a name means, or nil.
func (p *plan) variable(name string) *variable {
	if p.declared[name] != nil || p.byGlobal[globalName(name)] != nil || p.retired[name] != "" {
		return nil
	}
	if v := p.s.pending[name]; v != nil && p.s.vars[name] == nil {
		return v
	}
	return p.s.vars[name]
}

// methods returns the methods that earlier cells gave to a type, and that it keeps.
func (p *plan) methods(name string) (kept []*declaration) {
	if d := p.decl(name); d == nil || d.Kind != token.TYPE || p.cell.HasPackage && p.declared[name] != nil {
		return nil
	}
	for _, key := range slices.Sorted(maps.Keys(p.s.methods[name])) {
		if m := p.s.methods[name][key]; p.declared[m.name()] == nil && p.dropped[m] == "" {
			kept = append(kept, m)
		}
	}
	return kept
}

// resolvePackages loads the cell's imports, and finds the names that mean packages.
func (p *plan) resolvePackages() *Error {
	if len(p.cell.Imports) > 0 {
		if p.importer = p.importer.Refreshed(); p.importer != p.s.importer {
			for name, v := range p.s.vars {
				if v.typ.usesLocalPackage() {
					p.retired[name] = "its package was edited"
				}
			}
		}
	}
	for _, im := range p.cell.Imports {
		pkg, err := p.importer.Import(im.Path)
		if err != nil {
			return compileError(p.cell.Source, im.Offset, err.Error())
		}
		switch im.Name {
		case "":
			p.imports[pkg.Name()] = im.Path
		case ".":
			p.dots = append(slices.Clip(p.dots), im.Path)
		default:
			p.imports[im.Name] = im.Path
		}
	}
	assigned := map[string]bool{}
	for _, stmt := range p.cell.Statements {
		for _, id := range stmt.Defines {
			assigned[id.Name] = true
		}
	}
	resolve := func(refs []syntax.Ref, inStatements bool) *Error {
		for i, ref := range refs {
			path, ok := p.packageOf(ref, assigned[ref.Name], inStatements)
			if !ok {
				continue
			}
			if _, err := p.importer.Import(path); err != nil {
				return compileError(p.cell.Source, ref.Offset, err.Error())
			}
			refs[i].Package = path
		}
		return nil
	}
	for _, d := range p.own {
		d.dots = p.dots
		if err := resolve(d.Refs, false); err != nil {
			return err
		}
	}
	return resolve(p.cell.Refs, true)
}

// packageOf decides whether ref means a package. A user's name shadows a package,
// unless it can have no such member: after sort := true, sort.Ints is still the library's.
func (p *plan) packageOf(ref syntax.Ref, assigned, inStatements bool) (path string, ok bool) {
	if ref.Member == "" || p.declared[ref.Name] != nil {
		return "", false
	}
	path, explicit := p.imports[ref.Name]
	if ok = explicit; !ok {
		path, ok = p.s.imports[ref.Name]
	}
	if !ok {
		path, ok = library.Guess(ref.Name, ref.Member, p.lastPackage)
	}
	v, d := p.s.vars[ref.Name], p.s.decls[ref.Name]
	if !ok || v == nil && d == nil && (!assigned || inStatements) {
		return path, ok
	}
	if v != nil && v.noMembers && !assigned || d != nil && d.Kind == token.FUNC {
		return path, true
	}
	pkg, err := p.importer.Import(path)
	return path, err == nil && (explicit || assigned) && library.Member(pkg, ref.Member) != nil
}

// findAffected lists the types and variables whose meaning the cell may change.
func (p *plan) findAffected() {
	changed := map[string]bool{}
	for _, d := range p.own {
		if d.Receiver != "" {
			if old := p.s.methods[d.Receiver][d.Names[0].Name]; p.s.decls[d.Receiver] != nil && (old == nil || old.Header() != d.Header()) {
				changed[d.Receiver] = true
			}
			continue
		}
		for _, id := range d.Names {
			if old := p.s.decls[id.Name]; old != nil && old.Kind != token.FUNC && (old.Header() != d.Header() || p.cell.HasPackage) {
				changed[id.Name] = true
			}
		}
	}
	for _, stmt := range p.cell.Statements {
		for _, id := range stmt.Defines {
			if old := p.s.decls[id.Name]; old != nil && old.Kind != token.FUNC {
				changed[id.Name] = true
			}
		}
	}
	if len(changed) == 0 {
		return
	}
	depends := func(d *declaration) bool {
		return slices.ContainsFunc(d.Refs, func(r syntax.Ref) bool { return !r.InBody && changed[r.Name] })
	}
	for known := 0; known < len(changed); {
		known = len(changed)
		for name, d := range p.s.decls {
			if d.Kind != token.FUNC && !changed[name] && (depends(d) || slices.ContainsFunc(p.methods(name), depends)) {
				changed[name] = true
			}
		}
	}
	p.affected = slices.Sorted(maps.Keys(changed))
	for name, v := range p.s.vars {
		if slices.ContainsFunc(v.typ.mentions, func(t string) bool { return changed[t] }) {
			p.affected = append(p.affected, name)
		}
	}
}

// A selection is the part of the session that a cell needs.
type selection struct {
	decls []*declaration
	vars  []*variable
	// direct holds the declarations that the cell refers to, at any depth. The
	// other decls are methods of those types, or depend on what the cell redefines.
	direct map[*declaration]bool
}

// gather selects what the cell can reach. It follows the references in function
// bodies only if bodies is set.
func (p *plan) gather(bodies bool) selection {
	var sel selection
	seen, taken := map[string]bool{}, map[*declaration]bool{}
	var types []string
	var need func(name string)
	follow := func(d *declaration) {
		for _, ref := range d.Refs {
			if ref.Package == "" && (!ref.InBody || bodies && p.stubbed[d] == "") {
				need(ref.Name)
			}
		}
	}
	take := func(d *declaration) {
		if !taken[d] {
			taken[d] = true
			sel.decls = append(sel.decls, d)
			if d.Kind == token.TYPE {
				types = append(types, d.name())
			}
			follow(d)
		}
	}
	need = func(name string) {
		if seen[name] {
			return
		}
		seen[name] = true
		if d := p.decl(name); d != nil {
			take(d)
		} else if v := p.variable(name); v != nil {
			sel.vars = append(sel.vars, v)
			for _, t := range v.typ.mentions {
				need(t)
			}
		}
	}
	for _, d := range p.own {
		take(d)
	}
	for _, ref := range p.cell.Refs {
		if ref.Package == "" {
			need(ref.Name)
		}
	}
	for _, name := range p.assigned {
		need(name)
	}
	if p.again != nil {
		take(p.again.decl)
	}
	for _, t := range p.extraTypes() {
		for _, name := range t.mentions {
			need(name)
		}
	}
	sel.direct = maps.Clone(taken)
	for _, name := range p.affected {
		need(name)
	}
	for i := 0; i < len(types); i++ {
		for _, m := range p.methods(types[i]) {
			take(m)
		}
	}
	// Go initialises variables, and calls init functions, in the order of the source.
	slices.SortStableFunc(sel.decls, func(a, b *declaration) int {
		if a.version != b.version {
			return a.version - b.version
		}
		return a.Start - b.Start
	})
	return sel
}

// extraTypes returns the types that generated code writes, besides those of the session's variables.
func (p *plan) extraTypes() (list []portableType) {
	for _, v := range p.defined {
		list = append(list, v.typ)
	}
	if p.again != nil {
		list = append(list, p.again.typeArgs...)
		for _, v := range p.again.decl.captured {
			list = append(list, v.typ)
		}
	}
	return list
}

// unit returns the checked cell in the form that the engine takes.
func (p *plan) unit() *engine.Unit {
	c := p.final
	u := &engine.Unit{
		Presentation: vocabulary.Presentation, Show: showFunc,
		Fset: c.fset, Pkg: c.pkg, File: c.file, Info: c.info,
		Vars: map[string]*engine.Var{}, Origins: map[ast.Node]engine.Origin{}, Locate: c.sourceMap.place,
		LocalTypes: c.localTypes(),
	}
	for _, v := range c.vars {
		u.Vars[globalName(v.name)] = v.storage
	}
	for _, v := range p.defined {
		u.Vars[v.global] = v.storage
	}
	return u
}
