package cell

import (
	"fmt"
	"go/ast"
	"go/format"
	"go/token"
	"go/types"
	"maps"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/hfa-go/hfa/internal/kernel/cell/library"
	"github.com/hfa-go/hfa/internal/kernel/cell/syntax"
)

// An Input is one cell for Export.
type Input struct {
	Name    string // in messages
	Code    string // as for Run
	Comment string // put above the cell's code
	// MayFail lets the program go on after the cell panics, and leaves the cell
	// out if it does not compile.
	MayFail bool
	// Extract, if not nil, gives Code. It is passed [Session.IsNegation] as that
	// would answer after the earlier cells.
	Extract func(isNegation func(before, line string) bool) string
}

// Export writes cells as one Go program that does what running them in order
// would, and runs nothing itself. Each cell becomes a function. Where a name is
// redefined, the later definitions are numbered. A cell's last expression is
// passed to the function Show of the package whose import path is showPackage.
// A program that would not compile is refused. Any error is an *Error.
func Export(cells []Input, showPackage string, options Options) (program []byte, err error) {
	library.Lock.Lock()
	defer library.Lock.Unlock()
	defer func() {
		if v := recover(); v != nil {
			err = newError(Compile, diagnostic{text: fmt.Sprint("this notebook cannot be exported: ", v)})
		}
	}()
	s := New(options)
	x := &exporter{
		showPackage: showPackage, importer: s.importer, reserved: map[string]bool{"main": true, "init": true, "new": true, "int": true, "float64": true, "panic": true, "recover": true}, identifiers: map[string]bool{},
		names: map[entity]string{}, imports: map[string]string{}, written: map[entity]bool{}, versions: map[entity][]*version{},
		routineOf: map[routineKey]*routine{}, sources: map[entity][]string{}, valued: map[string]bool{}, steps: map[step]bool{},
	}
	for i, in := range cells {
		if in.Extract != nil {
			in.Code = in.Extract(s.isNegation)
		}
		p, err := s.checkForExport(in)
		switch {
		case err == nil:
			x.add(p, in, i+1)
		case in.MayFail:
			in.Comment += "\n\nThis cell is left out, because it does not compile: " + err.Message + "\n\n" + in.Code
			x.cells = append(x.cells, &exported{Input: in})
		default:
			return nil, err
		}
	}
	x.nameMethods()
	if err := x.eachCell(x.rename, x.silenceUnused, x.labelOwned); err != nil {
		return nil, err
	}
	if x.chooseInLiterals(); x.err != nil {
		return nil, newError(Compile, diagnostic{text: x.err.Error()})
	}
	if err := x.eachCell(x.translate); err != nil {
		return nil, err
	}
	program, err = format.Source([]byte(x.program()))
	if err != nil {
		return nil, newError(Compile, diagnostic{text: "the exported program is not Go: " + err.Error()})
	}
	if err := x.check(program); err != nil {
		return nil, err
	}
	return program, nil
}

func (s *Session) checkForExport(in Input) (*plan, *Error) {
	src, err := expand(&syntax.Source{Name: in.Name, Text: in.Code})
	if err != nil {
		return nil, err
	}
	c, err := parse(src)
	if err != nil {
		return nil, err
	}
	return s.checkCell(c, true)
}

// add commits a cell as if it had run, and follows each of its redefinitions.
func (x *exporter) add(p *plan, in Input, number int) {
	origins, at := p.final.findOrigins(), step{cell: number, statements: len(p.cell.Statements)}
	p.commitDeclarations()
	p.commitStart()
	x.track(&exported{Input: in, checked: p.final, from: at}, origins)
	for ; at.statement <= at.statements; at.statement++ {
		if p.commitVariables(at.statement); at.statement == 0 && len(p.own) > 0 || p.replacesAt(at.statement-1) {
			x.follow(p.s, at)
		}
	}
	clear(p.s.pending)
}

// eachCell applies the passes to each cell that compiles, and stops at the first error.
func (x *exporter) eachCell(passes ...func(*exported)) *Error {
	for _, c := range x.cells {
		for _, pass := range passes {
			if c.checked != nil {
				pass(c)
			}
		}
		if x.err != nil {
			return newError(Compile, diagnostic{text: c.Name + ": " + x.err.Error()})
		}
	}
	return nil
}

// An exporter merges the packages of all cells into one.
type exporter struct {
	showPackage string
	importer    *library.Importer
	cells       []*exported
	err         error
	startFunc   string // the name of the function that sets a cell's command line, if any cell needs it

	reserved    map[string]bool // not available at package level
	identifiers map[string]bool // every identifier in the notebook
	names       map[entity]string
	imports     map[string]string // names by path
	written     map[entity]bool

	versions  map[entity][]*version // of each function
	sources   map[entity][]string   // the different definitions of each function
	valued    map[string]bool       // the definitions that are used as function values
	routines  []*routine
	routineOf map[routineKey]*routine
	current   string        // the name of the variable that chooses among versions, if there is one
	steps     map[step]bool // at which that variable changes
}

// exported is one cell of the program, or a function that was checked again during one.
type exported struct {
	Input
	*checked // nil if it is left out
	from     step
	copies   map[ast.Node]*routineCopy
	edits    []edit   // of the checked text
	parts    []string // the declarations that it adds
	funcs    []*version
	code     string // the statements that initialise its package-level variables
}

// translate finds what c adds to the program.
func (x *exporter) translate(c *exported) {
	if c.again == nil {
		x.startCell(c)
	}
	var inits []string
	for _, decl := range c.file.Decls {
		switch decl := decl.(type) {
		case *ast.FuncDecl:
			if c.copies[decl] == nil || decl.Name.Name == "_" {
				continue
			}
			if x.function(c, decl); decl.Name.Name == "init" && decl.Recv == nil {
				inits = append(inits, x.nameOf(c, c.info.Defs[decl.Name])+"()\n")
			}
		case *ast.GenDecl:
			x.genDecl(c, decl)
		}
	}
	for _, v := range c.defined {
		if v.statement < 0 && v.reused {
			obj := c.pkg.Scope().Lookup(v.name)
			if !slices.ContainsFunc(c.info.InitOrder, func(in *types.Initializer) bool { return slices.Contains(in.Lhs, obj.(*types.Var)) }) {
				c.code += fmt.Sprintf("%s = *new(%s)\n", x.nameOf(c, obj), x.typeText(c, obj.Type()))
			}
		}
	}
	for _, in := range c.info.InitOrder {
		var left []string
		for _, v := range in.Lhs {
			left = append(left, x.nameOf(c, v))
		}
		if value := c.text(in.Rhs.Pos(), in.Rhs.End()); !c.info.Types[in.Rhs].IsNil() || left[0] != "_" {
			c.code += strings.Join(left, ", ") + " = " + value + "\n"
		}
	}
	x.showLast(c)
	c.code += strings.Join(inits, "")
}

// genDecl adds the constants, types and variables of decl that are new.
func (x *exporter) genDecl(c *exported, decl *ast.GenDecl) {
	fresh := false
	for _, spec := range decl.Specs {
		var names []*ast.Ident
		switch spec := spec.(type) {
		case *ast.TypeSpec:
			names = []*ast.Ident{spec.Name}
		case *ast.ValueSpec:
			names = spec.Names
		}
		for _, id := range names {
			if id.Name == "_" {
				continue
			}
			obj := c.info.Defs[id]
			e := x.entityOf(c, obj)
			switch {
			case x.written[e]:
				c.replace(id.Pos(), id.End(), "_") // in case it shares a group with a new constant
			case decl.Tok == token.VAR:
				c.parts = append(c.parts, fmt.Sprintf("%svar %s %s", docComment(decl.Doc), x.nameOf(c, obj), x.typeText(c, obj.Type())))
			default:
				fresh = true
			}
			x.written[e] = true
		}
	}
	if fresh {
		c.parts = append(c.parts, "\n"+docComment(decl.Doc)+c.text(decl.Pos(), decl.End())+"\n")
	}
}

func docComment(doc *ast.CommentGroup) string { return comment(doc.Text()) }

func comment(text string) string {
	var b strings.Builder
	for line := range strings.Lines(strings.TrimSpace(text)) {
		b.WriteString(strings.TrimRight("// "+line, " \t\r\n") + "\n")
	}
	return b.String()
}

// showLast turns the generated call around the last expression into plain Go.
func (x *exporter) showLast(c *exported) {
	for _, stmt := range c.body().Body.List {
		expr, _ := stmt.(*ast.ExprStmt)
		if expr == nil || !strings.HasPrefix(c.source(stmt.Pos(), stmt.End()), showFunc+"(") {
			continue
		}
		call := expr.X.(*ast.CallExpr)
		if !c.last.endsInError && !c.last.Silent {
			c.replace(call.Pos(), call.Lparen, x.importName(x.showPackage, path.Base(x.showPackage))+".Show")
			return
		}
		names := slices.Repeat([]string{"_"}, c.last.values)
		assign, after := " = ", ""
		if n := len(names) - 1; c.last.endsInError {
			names[n], assign, after = "err", " := ", "\nif err != nil {\npanic(err)\n}"
			if n > 0 && !c.last.Silent {
				for i := range n {
					names[i] = "value" + strings.TrimPrefix(strconv.Itoa(i+1), "1")
				}
				after += "\n" + x.importName(x.showPackage, path.Base(x.showPackage)) + ".Show(" + strings.Join(names[:n], ", ") + ")"
			}
		}
		c.replace(call.Pos(), call.Lparen+1, strings.Join(names, ", ")+assign)
		c.replace(call.Rparen, call.End(), after)
	}
}

func (x *exporter) program() string {
	var body, main strings.Builder
	attempt, functions := "", map[*version]string{}
	for _, c := range x.cells { // first, since this finds the steps
		for _, v := range c.funcs {
			functions[v] = x.functionText(v)
		}
	}
	for _, c := range x.cells {
		isCell := c.checked == nil || c.again == nil
		if isCell {
			body.WriteString("\n" + comment(c.Name+"\n\n"+strings.TrimSpace(c.Comment)) + "\n")
		}
		for _, part := range c.parts {
			body.WriteString(part + "\n")
		}
		for _, v := range c.funcs {
			body.WriteString("\n" + functions[v] + "\n")
		}
		if !isCell || c.checked == nil {
			continue
		}
		if x.steps[c.from] {
			fmt.Fprintf(&main, "%s = %v\n", x.current, c.from)
		}
		x.markSteps(c)
		code := strings.TrimSpace(c.code + strings.TrimSpace(c.text(c.body().Body.Lbrace+1, c.body().Body.Rbrace)))
		if code == "" {
			continue
		}
		name := x.fresh("cell" + strconv.Itoa(c.from.cell))
		fmt.Fprintf(&body, "\nfunc %s() {\n%s\n}\n", name, code)
		if !c.MayFail {
			main.WriteString(name + "()\n")
			continue
		}
		if attempt == "" {
			attempt = x.fresh("attempt")
		}
		fmt.Fprintf(&main, "%s(%s)\n", attempt, name)
	}
	if x.current != "" {
		doc, t := " chooses among the definitions of a function that was redefined.", "int"
		for s := range x.steps {
			if s.statement > 0 {
				doc, t = " chooses among the definitions of a function that was redefined.\n// The value 3.2 means after the second statement of the third cell.", "float64"
			}
		}
		fmt.Fprintf(&body, "\n// %s%s\nvar %[1]s %[3]s\n", x.current, doc, t)
	}
	if attempt != "" {
		fmt.Fprintf(&body, "\n// %s runs a cell that is expected to fail.\nfunc %[1]s(cell func()) {\ndefer func() {\nif err := recover(); err != nil {\n%s.Fprintln(%s.Stderr, err)\n}\n}()\ncell()\n}\n",
			attempt, x.importName("fmt", "fmt"), x.importName("os", "os"))
	}
	body.WriteString(x.startText())
	text := "\nfunc main() {\n" + main.String() + "}\n" + body.String()
	return "// This program was exported from a notebook.\npackage main\n\n" + x.importText(text) + text
}

// importText imports the packages that the program's text turns out to use.
func (x *exporter) importText(text string) string {
	used := map[string]bool{}
	if c, err := syntax.Parse(&syntax.Source{Text: text}); err == nil { // if not, format.Source says why
		for _, d := range c.Decls {
			for _, ref := range d.Refs {
				used[ref.Name] = used[ref.Name] || ref.Member != ""
			}
		}
	}
	var groups [2]string
	for _, path := range slices.Sorted(maps.Keys(x.imports)) {
		name, group := x.imports[path], 0
		if first, _, _ := strings.Cut(path, "/"); strings.Contains(first, ".") {
			group = 1
		}
		if !used[name] {
			continue
		} else if name == library.Name(path) {
			name = ""
		}
		groups[group] += name + " " + strconv.Quote(path) + "\n"
	}
	if groups == [2]string{} {
		return ""
	}
	return "import (\n" + groups[0] + "\n" + groups[1] + ")\n"
}
