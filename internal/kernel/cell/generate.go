package cell

import (
	"fmt"
	"go/token"
	"go/types"
	"slices"
	"sort"
	"strconv"
	"strings"

	"github.com/hfa-go/hfa/internal/kernel/cell/engine"
	"github.com/hfa-go/hfa/internal/kernel/cell/library"
	"github.com/hfa-go/hfa/internal/kernel/cell/syntax"
)

// The names that generated code adds to a cell.
const (
	hiddenPrefix = "_hfa_"
	cellFunc     = hiddenPrefix + "cell" // holds the statements
	showFunc     = hiddenPrefix + "show" // receives the values of the last expression
	doneFunc     = hiddenPrefix + "done" // receives how many statements have run

	literalFunc    = hiddenPrefix + "literal"   // holds a function literal that is compiled again
	replacedPrefix = hiddenPrefix + "replaced_" // starts the name of a replaced function that is compiled again
	instancePrefix = hiddenPrefix + "instance"  // starts the name of a variable that stands for an instance of a generic type
)

// A stage is a purpose for which a cell's package is generated.
type stage int

const (
	draft   stage = iota // to learn the types of the cell's variables, which are still local; functions have no bodies
	editing              // the same with bodies
	final                // to run: the variables are global
)

// A sourceMap leads from generated text back to the cells.
type sourceMap struct {
	base     token.Pos
	segments []segment
}

// A segment is generated text that starts at an offset and runs to the next segment.
type segment struct {
	at     int
	src    *syntax.Source // nil for text that the generator made up
	from   syntax.Span
	copied bool // the text is an exact copy of that span, so offsets within the two correspond
}

func (m *sourceMap) find(pos token.Pos) (src *syntax.Source, offset int) {
	at := int(pos - m.base)
	i := sort.Search(len(m.segments), func(i int) bool { return m.segments[i].at > at }) - 1
	if i < 0 {
		return nil, 0
	}
	s := m.segments[i]
	if !s.copied {
		return s.src, s.from.Start
	}
	return s.src, min(s.from.Start+at-s.at, s.from.End)
}

func (m *sourceMap) place(pos token.Pos) (engine.Place, bool) {
	if src, offset := m.find(pos); src != nil {
		return placeOf(src, offset), true
	}
	return engine.Place{}, false
}

// An edit replaces part of a cell's text.
type edit struct {
	syntax.Span
	text string
}

// A generator writes the package for a cell.
type generator struct {
	*plan
	selection
	stage stage

	text      strings.Builder
	sourceMap *sourceMap
	owners    []ownedSpan
	taken     map[string]bool       // the package's names
	packages  map[string]string     // local names by path
	aliases   map[types.Type]string // for types that cannot be named; typeCheck declares these aliases
	lines     lineCounter
}

// ownedSpan is the generated text of one declaration or variable.
type ownedSpan struct {
	syntax.Span
	decl     *declaration
	variable *variable
}

func (p *plan) generate(st stage) *generator {
	g := &generator{
		plan: p, selection: p.gather(st != draft), stage: st, sourceMap: new(sourceMap),
		taken: map[string]bool{}, packages: map[string]string{}, aliases: map[types.Type]string{},
	}
	for _, d := range g.decls {
		for _, id := range d.Names {
			g.taken[id.Name] = g.taken[id.Name] || d.Receiver == ""
		}
	}
	for _, v := range g.vars {
		g.taken[globalName(v.name)] = true
	}
	for name := range p.byGlobal {
		g.taken[name] = true
	}
	if p.again != nil {
		for _, v := range p.again.decl.captured {
			g.taken[v.name] = true
		}
	}

	g.write("package main\n")
	g.imports()
	for _, d := range g.decls {
		start := g.text.Len()
		g.declaration(d)
		g.owners = append(g.owners, ownedSpan{Span: syntax.Span{Start: start, End: g.text.Len()}, decl: d})
	}
	for _, v := range g.vars {
		start := g.text.Len()
		g.write("var " + globalName(v.name) + " " + v.typ.text(g.typeName) + "\n")
		g.owners = append(g.owners, ownedSpan{Span: syntax.Span{Start: start, End: g.text.Len()}, variable: v})
	}
	for _, v := range p.defined {
		if v.statement >= 0 {
			g.write("var " + v.global + " " + v.typ.text(g.typeName) + "\n")
		}
	}
	if st == final {
		g.write("func " + showFunc + "(...interface{})\nfunc " + doneFunc + "(" + g.typeName(types.Typ[types.Int]) + ")\n")
		g.keepMethods()
	}
	g.statements()
	return g
}

func (g *generator) write(text string) {
	g.sourceMap.segments = append(g.sourceMap.segments, segment{at: g.text.Len()})
	g.text.WriteString(text)
}

// writeFor adds generated text whose errors are reported at an offset in src.
func (g *generator) writeFor(src *syntax.Source, offset int, text string) {
	g.sourceMap.segments = append(g.sourceMap.segments, segment{at: g.text.Len(), src: src, from: syntax.Span{Start: offset}})
	g.text.WriteString(text)
}

// copy adds a span of a cell, with those edits that lie inside it.
func (g *generator) copy(src *syntax.Source, span syntax.Span, edits []edit) {
	verbatim := func(end int) {
		g.sourceMap.segments = append(g.sourceMap.segments, segment{g.text.Len(), src, syntax.Span{Start: span.Start, End: end}, true})
		g.text.WriteString(src.Text[span.Start:end])
	}
	if !g.export && src.Name != "" && !strings.ContainsAny(src.Name, "*\n") { // for runtime.Caller
		g.text.WriteString("/*line " + src.Name + ":" + strconv.Itoa(g.lines.lineOf(src, span.Start)) + "*/")
	}
	if widened := g.widened[src]; widened != nil {
		edits = slices.Concat(widened, edits)
	}
	slices.SortStableFunc(edits, func(a, b edit) int { return a.Start - b.Start })
	for _, e := range edits {
		if span.Start <= e.Start && e.End <= span.End {
			verbatim(e.Start)
			g.writeFor(src, e.Start, e.text)
			span.Start = e.End
		}
	}
	verbatim(span.End)
}

// A lineCounter numbers lines in time that is linear for ascending offsets.
type lineCounter struct {
	src           *syntax.Source
	offset, lines int
}

func (c *lineCounter) lineOf(src *syntax.Source, offset int) int {
	if c.src != src || c.offset > offset {
		*c = lineCounter{src: src}
	}
	c.lines += strings.Count(src.Text[c.offset:offset], "\n")
	c.offset = offset
	return c.lines + 1
}

func (g *generator) imports() {
	name := func(path, wanted string) {
		if g.packages[path] == "" {
			for g.taken[wanted] {
				wanted += "_"
			}
			g.taken[wanted], g.packages[path] = true, wanted
			g.write("import " + wanted + " " + strconv.Quote(path) + "\n")
		}
	}
	refs, dots := slices.Clone(g.cell.Refs), slices.Clone(g.dots)
	for _, d := range g.decls {
		refs, dots = append(refs, d.Refs...), append(dots, d.dots...)
	}
	for _, ref := range refs {
		if ref.Package != "" {
			name(ref.Package, ref.Name)
		}
	}
	written := g.extraTypes()
	for _, v := range g.vars {
		written = append(written, v.typ)
	}
	for _, typ := range written {
		for _, t := range typ.foreign {
			if path, ok := importPath(t); ok {
				name(path, hiddenPrefix+t.(*types.Named).Obj().Pkg().Name())
			}
		}
	}
	slices.Sort(dots)
	for _, path := range slices.Compact(dots) {
		g.write("import . " + strconv.Quote(path) + "\n")
	}
	for _, im := range g.cell.Imports { // a local package may have an initialiser
		g.write("import _ " + strconv.Quote(im.Path) + "\n")
	}
}

// importPath returns the package to import for a type that generated code can
// name directly. An alias would change the field's name where a struct embeds the type.
func importPath(t types.Type) (string, bool) {
	named, ok := t.(*types.Named)
	if !ok || named.Obj().Pkg() == nil {
		return "", false
	}
	pkg := named.Obj().Pkg()
	return pkg.Path(), library.IsImportable(pkg) && library.Member(pkg, named.Obj().Name()) == named.Obj()
}

// typeName returns a name for a type from outside the session.
func (g *generator) typeName(t types.Type) string {
	if path, ok := importPath(t); ok {
		return g.packages[path] + "." + t.(*types.Named).Obj().Name()
	}
	if name := t.String(); types.Universe.Lookup(name) != nil && !g.taken[name] {
		return name
	}
	if g.aliases[t] == "" {
		g.aliases[t] = fmt.Sprint(hiddenPrefix, "type", len(g.aliases))
	}
	return g.aliases[t]
}

// qualifiers returns the edits that rename packages shadowed by the session's names,
// and variables with reserved names.
func (g *generator) qualifiers(refs []syntax.Ref) (edits []edit) {
	for _, ref := range refs {
		if name := g.packages[ref.Package]; ref.Package != "" && name != ref.Name {
			edits = append(edits, edit{ref.Span(), name})
		} else if ref.Variable && g.decl(ref.Name) == nil {
			edits = append(edits, edit{ref.Span(), globalName(ref.Name)})
		}
	}
	return edits
}

func (g *generator) declaration(d *declaration) {
	edits := g.qualifiers(d.Refs)
	for _, id := range d.Names {
		if d.Kind == token.CONST && g.decl(id.Name) != d { // redefined since, unlike the rest of its group
			edits = append(edits, edit{id.Span(), "_"})
		}
	}
	body := syntax.Span{Start: d.Body, End: d.End}
	if reason := g.stubbed[d]; reason != "" {
		edits = append(edits, edit{body, "{ panic(" + strconv.Quote(d.name()+" no longer compiles: "+reason) + ") }"})
	} else if g.stage == draft && d.Body < d.End {
		edits = append(edits, edit{body, "{ for {} }"})
	}
	if g.export && d.Doc != "" {
		g.write("// " + strings.ReplaceAll(strings.TrimSpace(d.Doc), "\n", "\n// ") + "\n")
	}
	prefix, suffix := d.Prefix, "\n"
	if d.isLiteral() {
		var params []string // unlike local variables, they are not in scope in one another's types
		for _, v := range d.captured {
			params = append(params, v.name+" "+v.typ.text(g.typeName))
		}
		prefix, suffix = "func "+literalFunc+"("+strings.Join(params, ", ")+") { "+showFunc+"(", ") }\n"
	} else if g.again != nil && g.again.decl == d && g.again.replaced {
		edits = append(edits, edit{d.Names[0].Span(), replacedPrefix + d.name()})
	}
	g.writeFor(d.Source, d.Start, prefix)
	g.copy(d.Source, d.Span, edits)
	g.write(suffix)
}

// keepMethods makes the interpreter compile the methods of the types that the
// cell changes, which values already stored in interfaces may call, and the
// function that a recompilation is for.
func (g *generator) keepMethods() {
	g.write("func " + hiddenPrefix + "methods() {\n")
	for _, d := range g.decls {
		name := d.name()
		touched := slices.Contains(g.affected, name) || slices.ContainsFunc(g.own, func(m *declaration) bool { return m.Receiver == name })
		if d.Kind == token.TYPE && touched && g.boxable[name] {
			g.write(showFunc + "([]*" + name + "{})\n")
		}
	}
	for _, v := range g.vars {
		if strings.HasPrefix(v.name, instancePrefix) {
			g.write(showFunc + "(" + v.name + ")\n")
		}
	}
	if g.again != nil && !g.export {
		g.write(showFunc + "(" + g.recompiledFunction() + ")\n")
	}
	g.write("}\n")
}

// recompiledFunction returns an expression for the function, or the instance of it, that is compiled again.
func (g *generator) recompiledFunction() string {
	d, args := g.again.decl, ""
	for _, t := range g.again.typeArgs {
		args += t.text(g.typeName) + ","
	}
	if args != "" {
		args = "[" + args + "]"
	}
	switch {
	case d.Receiver != "":
		return "(*" + d.Receiver + args + ")." + d.Names[0].Name
	case g.again.replaced:
		return replacedPrefix + d.name() + args
	}
	return d.name() + args
}

func (g *generator) statements() {
	src, edits := g.cell.Source, g.qualifiers(g.cell.Refs)
	for _, v := range g.defined {
		for _, offset := range v.uses {
			if v.global != v.name {
				edits = append(edits, edit{syntax.Ident{Name: v.name, Offset: offset}.Span(), v.global})
			}
		}
	}
	g.beginCell()
	declared := map[string]bool{}
	for i, stmt := range g.cell.Statements {
		g.parseFlagsBefore(i)
		for _, id := range stmt.Defines {
			if g.stage == draft && slices.Contains(g.assigned, id.Name) && !declared[id.Name] {
				g.write("var " + id.Name + " = " + globalName(id.Name) + "\n") // so that := finds it in its own scope
			}
			declared[id.Name] = true
		}
		if g.export {
			g.write(stmt.Above)
		}
		defines := g.stage == final && len(stmt.Defines) > 0
		switch {
		case defines && stmt.Operator.End == stmt.End:
			g.zero(stmt, i)
		case defines:
			g.copy(src, stmt.Span, append(slices.Clip(edits), edit{stmt.Operator, " = "}))
		case g.stage == final && stmt == g.last.Statement:
			g.writeFor(src, stmt.Start, showFunc+"(")
			g.copy(src, stmt.Span, edits)
			g.writeFor(src, stmt.Start, ")")
		default:
			g.writeFor(src, stmt.Start, stmt.Prefix)
			g.copy(src, stmt.Span, edits)
		}
		if defines && (!g.export || g.replacesAt(i)) {
			g.write("; " + doneFunc + "(" + strconv.Itoa(i+1) + ")")
		}
		if g.export {
			g.write(stmt.Beside)
		}
		g.write("\n")
	}
	g.parseFlagsBefore(len(g.cell.Statements))
	if g.cell.HasMain && g.stage == final {
		g.write("main()\n")
	}
	g.write("}\n")
}

// zero writes a var statement that has no values.
func (g *generator) zero(stmt *syntax.Statement, index int) {
	for _, v := range g.defined {
		if v.statement != index || !v.reused {
			continue
		}
		if t := v.typ.text(g.typeName); g.taken["new"] {
			g.writeFor(g.cell.Source, stmt.Start, "{ var "+hiddenPrefix+"zero "+t+"; "+v.global+" = "+hiddenPrefix+"zero };")
		} else {
			g.writeFor(g.cell.Source, stmt.Start, v.global+" = *new("+t+");")
		}
	}
}
