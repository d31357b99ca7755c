package cell

import (
	"cmp"
	"flag"
	"fmt"
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"os"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/tools/go/types/typeutil"

	"github.com/hfa-go/hfa/internal/kernel/cell/syntax"
)

// GoNB runs each cell as a new process, with a command line of its own, and first
// calls every function named init_…. This file does the same within one process.

// parseFunc is flag.Parse, which generated code calls in place of a %% line.
const parseFunc = hiddenPrefix + "parse"

// A commandLine is what a session remembers of arguments and flags.
type commandLine struct {
	pending   []string // from a %args whose cell ran nothing
	cleared   bool     // os.Args holds no arguments of the kernel's or of an earlier cell's
	usesFlags bool     // some cell has used package flag
}

// A start is what happens before a cell's own code runs.
type start struct {
	inits       []*declaration
	setArgs     bool
	args        []string
	renewFlags  bool     // flag.CommandLine is replaced
	forgetFlags bool     // and none of the old flags is kept
	redefined   []string // or all but these are
	resetFlags  bool     // those that are kept return to their defaults
}

// isProgram reports whether the cell is what GoNB would run as func main.
func (p *plan) isProgram() bool { return p.cell.HasMain || p.cell.HasMainLine }

// findInitFunctions finds the init_ functions to call: the cell's own and, before a
// program, those of earlier cells. One that any code calls by name is an ordinary function.
func (p *plan) findInitFunctions() {
	consider := func(d *declaration) {
		if d.Kind == token.FUNC && strings.HasPrefix(d.name(), "init_") && p.decl(d.name()) == d && !d.calledByName &&
			strings.Join(strings.Fields(d.Header()), "") == "func"+d.name()+"()" {
			p.start.inits = append(p.start.inits, d)
		}
	}
	refs := [][]syntax.Ref{p.cell.Refs}
	for _, d := range p.own {
		refs = append(refs, d.Refs)
	}
	for _, list := range refs {
		for _, ref := range list {
			if strings.HasPrefix(ref.Name, "init_") && p.decl(ref.Name) != nil {
				p.decl(ref.Name).calledByName = true
			}
		}
	}
	if p.cell.HasPackage {
		return
	}
	for _, d := range p.own {
		if old := p.s.decls[d.name()]; old != nil && old.calledByName {
			d.calledByName = true
		}
		consider(d)
	}
	if p.isProgram() {
		for _, d := range p.s.decls {
			consider(d)
		}
	}
	slices.SortFunc(p.start.inits, func(a, b *declaration) int { return cmp.Or(a.version-b.version, a.Start-b.Start) })
	for _, d := range p.start.inits {
		p.cell.Refs = append(p.cell.Refs, syntax.Ref{Ident: syntax.Ident{Name: d.name(), Offset: -1}})
	}
}

// parsesFlags reports whether the cell's %% line calls flag.Parse. In a notebook that
// has no use for flags, any arguments will do.
func (g *generator) parsesFlags() bool {
	return g.stage == final && g.cell.HasMainLine && (g.s.commandLine.usesFlags || g.packages["flag"] != "")
}

// beginCell opens the function that holds the cell's statements.
func (g *generator) beginCell() {
	if g.parsesFlags() {
		g.write("func " + parseFunc + "()\n")
	}
	g.write("func " + cellFunc + "() {\n")
	if g.stage == final {
		for _, d := range g.start.inits {
			g.write(d.name() + "()\n")
		}
	}
}

// parseFlagsBefore calls flag.Parse if the %% line is just above the statement with that index.
func (g *generator) parseFlagsBefore(index int) {
	above := func(i int) bool { return i < len(g.cell.Statements) && g.cell.Statements[i].Start < g.cell.MainLine }
	if g.parsesFlags() && !above(index) && (index == 0 || above(index-1)) {
		g.writeFor(g.cell.Source, g.cell.MainLine, parseFunc+"()\n")
	}
}

// commitStart settles the command line of a cell that has compiled.
func (p *plan) commitStart() {
	line, st := &p.s.commandLine, &p.start
	if p.cell.Args != nil {
		line.pending = p.cell.Args
	}
	st.args, st.setArgs = line.pending, !line.cleared || len(line.pending) > 0
	line.cleared = len(st.args) == 0
	if p.isProgram() || len(p.cell.Statements) > 0 {
		line.pending = nil
	}
	if uses := p.final.packages["flag"] != ""; uses || line.usesFlags && p.isProgram() {
		names, known := p.final.definedFlags()
		st.forgetFlags, st.redefined, st.resetFlags = !line.usesFlags || !known || p.cell.HasPackage, names, p.isProgram()
		st.renewFlags = st.forgetFlags || st.resetFlags || len(names) > 0
		line.usesFlags = true
	}
	p.noteRepeatedUpdates()
}

// definedFlags returns the names of the flags that the checked code defines, and
// whether all of them are constants.
func (c *checked) definedFlags() (names []string, known bool) {
	for n := range ast.Preorder(c.file) {
		call, ok := n.(*ast.CallExpr)
		if !ok {
			continue
		}
		f, ok := typeutil.Callee(c.info, call).(*types.Func)
		if !ok || f.Pkg() == nil || f.Pkg().Path() != "flag" || len(call.Args) < 3 {
			continue // just those that define a flag have three parameters or more
		}
		if f.Signature().Recv() != nil && !strings.Contains(types.ExprString(call.Fun), ".CommandLine.") {
			continue
		}
		name := call.Args[0]
		if strings.HasSuffix(f.Name(), "Var") {
			name = call.Args[1]
		}
		value := c.info.Types[name].Value
		if value == nil {
			return nil, false
		}
		names = append(names, constant.StringVal(value))
	}
	return names, true
}

// noteRepeatedUpdates tells of an earlier init_ function that builds on a variable's
// value. GoNB would have initialised that variable again.
func (p *plan) noteRepeatedUpdates() {
	c := p.final
	for d, f := range c.functions() {
		if !slices.Contains(p.start.inits, d) || slices.Contains(p.own, d) {
			continue
		}
		for n := range ast.Preorder(f) {
			var target ast.Expr
			switch n := n.(type) {
			case *ast.IncDecStmt:
				target = n.X
			case *ast.AssignStmt:
				for m := range ast.Preorder(n.Rhs[0]) {
					if e, ok := m.(ast.Expr); n.Tok != token.ASSIGN || ok && types.ExprString(e) == types.ExprString(n.Lhs[0]) {
						target = n.Lhs[0]
					}
				}
			}
			if id := firstIdent(target); id != nil && c.info.Uses[id] != nil && c.info.Uses[id].Parent() == c.pkg.Scope() && p.declared[id.Name] == nil {
				p.notices = append(p.notices, fmt.Sprintf("%s runs again and changes %s again, which keeps its value between cells. Call it init to run it once.", d.name(), id.Name))
				break
			}
		}
	}
}

// firstIdent returns the leftmost name in e, or nil.
func firstIdent(e ast.Expr) *ast.Ident {
	if e != nil {
		for n := range ast.Preorder(e) {
			if id, ok := n.(*ast.Ident); ok {
				return id
			}
		}
	}
	return nil
}

// apply sets os.Args and flag.CommandLine. startText does the same in an exported program.
func (st *start) apply() {
	if st.setArgs {
		os.Args = append(slices.Clone(os.Args[:min(1, len(os.Args))]), st.args...)
	}
	if !st.renewFlags {
		return
	}
	old := flag.CommandLine
	flag.CommandLine = flag.NewFlagSet("the cell", flag.PanicOnError)
	flag.CommandLine.Usage = func() { flag.Usage() }
	old.VisitAll(func(f *flag.Flag) {
		if st.forgetFlags || slices.Contains(st.redefined, f.Name) {
			return
		}
		if _, standard := f.Value.(flag.Getter); standard && st.resetFlags {
			_ = f.Value.Set(f.DefValue) // it printed that text itself
		}
		flag.Var(f.Value, f.Name, f.Usage)
		flag.Lookup(f.Name).DefValue = f.DefValue
	})
}

// startCell makes an exported cell begin as it does in a session.
func (x *exporter) startCell(c *exported) {
	st := c.start
	usesArgs := slices.ContainsFunc(x.cells, func(c *exported) bool { return c.checked != nil && len(c.start.args) > 0 })
	if st.setArgs && usesArgs && c.from.cell > 1 || len(st.args) > 0 {
		os := x.importName("os", "os")
		c.code += fmt.Sprintf("%s.Args = []string{%[1]s.Args[0], %s}\n", os, quotedList(st.args))
	}
	if st.renewFlags && st.forgetFlags {
		c.code += fmt.Sprintf("%s.CommandLine = %[1]s.NewFlagSet(\"the cell\", %[1]s.PanicOnError)\n", x.importName("flag", "flag"))
	} else if st.renewFlags {
		if x.startFunc == "" {
			x.startFunc = x.fresh("renewFlags")
		}
		c.code += fmt.Sprintf("%s(%t, %s)\n", x.startFunc, st.resetFlags, quotedList(st.redefined))
	}
	for _, stmt := range c.body().Body.List {
		if c.source(stmt.Pos(), stmt.End()) == parseFunc+"()" {
			c.replace(stmt.Pos(), stmt.End(), x.importName("flag", "flag")+".Parse()")
		}
	}
}

func quotedList(words []string) (list string) {
	for _, word := range words {
		list += strconv.Quote(word) + ", "
	}
	return list
}

// startText returns the function that startCell calls, if it does.
func (x *exporter) startText() string {
	if x.startFunc == "" {
		return ""
	}
	return fmt.Sprintf(`
// %s removes the flags that a cell defines again, and may reset the others.
func %[1]s(reset bool, redefined ...string) {
old := %[2]s.CommandLine
%[2]s.CommandLine = %[2]s.NewFlagSet("the cell", %[2]s.PanicOnError)
old.VisitAll(func(f *%[2]s.Flag) {
if %[3]s.Contains(redefined, f.Name) {
return
}
if _, standard := f.Value.(%[2]s.Getter); standard && reset {
f.Value.Set(f.DefValue)
}
%[2]s.Var(f.Value, f.Name, f.Usage)
%[2]s.Lookup(f.Name).DefValue = f.DefValue
})
}
`, x.startFunc, x.importName("flag", "flag"), x.importName("slices", "slices"))
}
