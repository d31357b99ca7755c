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
// Any error is an *Error.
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
		showPackage: showPackage, importer: s.importer, reserved: map[string]bool{"main": true, "init": true, "new": true, "panic": true, "recover": true}, identifiers: map[string]bool{},
		names: map[entity]string{}, imports: map[string]string{}, written: map[entity]bool{}, versions: map[entity][]*version{},
	}
	for _, in := range cells {
		if in.Extract != nil {
			in.Code = in.Extract(s.isNegation)
		}
		c, err := s.checkForExport(in)
		if err != nil && !in.MayFail {
			return nil, err
		}
		cell := &exported{Input: in, checked: c, number: len(x.cells) + 1}
		if err != nil {
			cell.Comment += "\n\nThis cell is left out, because it does not compile: " + err.Message + "\n\n" + in.Code
		} else {
			x.reserveNames(c)
		}
		x.cells = append(x.cells, cell)
	}
	x.nameMethods()
	for _, c := range x.cells {
		if c.checked != nil {
			x.translate(c)
		}
		if x.err != nil {
			return nil, newError(Compile, diagnostic{text: c.Name + ": " + x.err.Error()})
		}
	}
	program, err = format.Source([]byte(x.program()))
	if err != nil {
		return nil, newError(Compile, diagnostic{text: "the exported program is not Go: " + err.Error()})
	}
	return program, nil
}

func (s *Session) checkForExport(in Input) (*checked, *Error) {
	src, err := expand(&syntax.Source{Name: in.Name, Text: in.Code})
	if err != nil {
		return nil, err
	}
	c, err := parse(src)
	if err != nil {
		return nil, err
	}
	p := s.newPlan(c)
	p.export = true
	if err := p.check(); err != nil {
		return nil, err
	}
	p.commitDeclarations()
	p.commitStart()
	p.commitVariables(len(c.Statements))
	return p.final, nil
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
	versions    map[entity][]*version // of each function
}

// exported is one cell of the program.
type exported struct {
	Input
	*checked // nil if it is left out
	number   int
	edits    []edit   // of the checked text
	parts    []string // the declarations that it adds
	funcs    []*version
	code     string // its statements
}

// A version is a function's body from one cell onwards.
type version struct {
	of         entity
	cell       int
	head, tail string // the text around its name
	decl       *ast.FuncDecl
	forward    string // the parameters and results of a function that chooses a version
	arguments  string // the arguments that the choosing function passes on
	receiver   string
}

// translate finds what c adds to the program.
func (x *exporter) translate(c *exported) {
	x.rename(c)
	x.silenceUnused(c)
	x.startCell(c)
	var inits []string
	for _, decl := range c.file.Decls {
		switch decl := decl.(type) {
		case *ast.FuncDecl:
			if c.owner(decl.Pos()).decl == nil || decl.Name.Name == "_" {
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
	x.labelOwned(c)
	x.showLast(c)
	body := c.body().Body
	c.code = strings.TrimSpace(c.code + strings.Join(inits, "") + strings.TrimSpace(c.text(body.Lbrace+1, body.Rbrace)))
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

// function adds decl if it differs from the function's last version.
func (x *exporter) function(c *exported, decl *ast.FuncDecl) {
	obj := c.info.Defs[decl.Name].(*types.Func)
	v := &version{
		of: x.entityOf(c, obj), cell: c.number, decl: decl,
		head: c.text(decl.Pos(), decl.Name.Pos()), tail: c.text(decl.Name.End(), decl.End()),
	}
	x.nameOf(c, obj)
	earlier := x.versions[v.of]
	if n := len(earlier); n > 0 && earlier[n-1].head == v.head && earlier[n-1].tail == v.tail {
		return
	}
	x.versions[v.of], c.funcs = append(earlier, v), append(c.funcs, v)

	if decl.Recv != nil {
		t := decl.Recv.List[0].Type
		v.receiver = "(self " + c.text(t.Pos(), t.End()) + ") "
	}
	if list := decl.Type.TypeParams; list != nil {
		var names []string
		for p := range obj.Signature().TypeParams().TypeParams() {
			names = append(names, p.Obj().Name())
		}
		v.forward, v.arguments = c.text(list.Pos(), list.End()), "["+strings.Join(names, ", ")+"]"
	}
	var params, args []string
	for _, field := range decl.Type.Params.List {
		for range max(1, len(field.Names)) {
			name := "arg" + strconv.Itoa(len(args)+1)
			params = append(params, name+" "+c.text(field.Type.Pos(), field.Type.End()))
			if _, variadic := field.Type.(*ast.Ellipsis); variadic {
				name += "..."
			}
			args = append(args, name)
		}
	}
	v.forward += "(" + strings.Join(params, ", ") + ")" + c.text(decl.Type.Params.End(), decl.Type.End())
	v.arguments += "(" + strings.Join(args, ", ") + ")"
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
	current, attempt := "", ""
	for _, c := range x.cells {
		body.WriteString("\n" + comment(c.Name+"\n\n"+strings.TrimSpace(c.Comment)) + "\n")
		for _, part := range c.parts {
			body.WriteString(part + "\n")
		}
		for _, v := range c.funcs {
			if len(x.versions[v.of]) > 1 && current == "" {
				current = x.fresh("currentCell")
			}
			body.WriteString("\n" + x.functionText(v, current) + "\n")
			if x.versions[v.of][0] != v && !strings.HasSuffix(main.String(), fmt.Sprintf(" = %d\n", c.number)) {
				fmt.Fprintf(&main, "%s = %d\n", current, c.number)
			}
		}
		if c.code == "" {
			continue
		}
		name := x.fresh("cell" + strconv.Itoa(c.number))
		fmt.Fprintf(&body, "\nfunc %s() {\n%s\n}\n", name, c.code)
		if !c.MayFail {
			main.WriteString(name + "()\n")
			continue
		}
		if attempt == "" {
			attempt = x.fresh("attempt")
		}
		fmt.Fprintf(&main, "%s(%s)\n", attempt, name)
	}
	if current != "" {
		fmt.Fprintf(&body, "\n// %s chooses among the definitions of a function that was redefined.\nvar %[1]s int\n", current)
	}
	if attempt != "" {
		fmt.Fprintf(&body, "\n// %s runs a cell that is expected to fail.\nfunc %[1]s(cell func()) {\ndefer func() {\nif err := recover(); err != nil {\n%s.Fprintln(%s.Stderr, err)\n}\n}()\ncell()\n}\n",
			attempt, x.importName("fmt", "fmt"), x.importName("os", "os"))
	}
	body.WriteString(x.startText())
	text := "\nfunc main() {\n" + main.String() + "}\n" + body.String()
	return "// This program was exported from a notebook.\npackage main\n\n" + x.importText(text) + text
}

// functionText returns the source of v. If there are several, the first is preceded
// by a function that dispatches to them, so that earlier code calls later definitions.
func (x *exporter) functionText(v *version, current string) string {
	name, all, doc := x.names[v.of], x.versions[v.of], docComment(v.decl.Doc)
	if len(all) == 1 {
		return doc + v.head + name + v.tail
	}
	nameAt := func(v *version) string {
		e := entity{name: name, key: fmt.Sprint("version ", v.cell, v.of)}
		if x.names[e] == "" {
			x.names[e] = x.fresh(fmt.Sprintf("%sFromCell%d", name, v.cell))
		}
		return x.names[e]
	}
	text := doc + v.head + nameAt(v) + v.tail
	if v != all[0] {
		return text
	}
	call := ""
	if v.decl.Type.Results.NumFields() > 0 {
		call = "return "
	}
	if v.receiver != "" {
		call += "self."
	}
	cases := ""
	for _, later := range slices.Backward(all[1:]) {
		cases += fmt.Sprintf("case %s >= %d:\n%s%s%s\n", current, later.cell, call, nameAt(later), v.arguments)
	}
	return fmt.Sprintf("func %s%s%s {\nswitch {\n%sdefault:\n%s%s%s\n}\n}\n\n%s", v.receiver, name, v.forward, cases, call, nameAt(v), v.arguments, text)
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
