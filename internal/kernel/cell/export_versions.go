package cell

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/tools/go/ast/inspector"
)

// In a notebook, earlier code follows redefinitions. The exported program has
// every version of such code, and chooses by a variable that says how far it has run.

// A step is a point in the notebook: the start of a cell, or the end of its nth statement.
type step struct{ cell, statement, statements int }

func (s step) compare(t step) int { return cmp.Or(s.cell-t.cell, s.statement-t.statement) }

// String writes s as a number that is larger for each later step.
func (s step) String() string {
	if s.statement == 0 {
		return strconv.Itoa(s.cell)
	}
	return fmt.Sprintf("%d.%0*d", s.cell, len(strconv.Itoa(s.statements)), s.statement)
}

// A version is a function's body from one step onwards.
type version struct {
	of         entity
	from       step
	source     string // as the user wrote it
	replaced   bool   // only function values taken earlier call it
	head, tail string // the text around its name
	decl       *ast.FuncDecl
	forward    string // the parameters and results of a function that chooses a version
	arguments  string // the arguments that the choosing function passes on
	receiver   string
}

// A routine is a function or function literal of the notebook, with each copy of it that was checked.
type routine struct {
	copies []*routineCopy
}

type routineKey struct {
	literal *declaration // if it is outside any declared function
	source  string       // of the declared function otherwise
	offset  int
}

type routineCopy struct {
	*origin
	in   *exported
	node ast.Node
	from step
	text string // of a literal, before it is made to choose
}

// track records the functions of c, whose declarations have been committed.
func (x *exporter) track(c *exported, origins map[ast.Node]*origin) {
	x.cells, c.copies = append(x.cells, c), map[ast.Node]*routineCopy{}
	x.reserveNames(c.checked)
	for at := range inspector.New([]*ast.File{c.file}).Root().Preorder((*ast.FuncDecl)(nil), (*ast.FuncLit)(nil), (*ast.Ident)(nil)) {
		if f := c.functionValue(at); f != nil {
			x.valued[c.owner(f.Pos()).decl.source()] = true
		}
		o := origins[at.Node()]
		if o == nil {
			continue
		}
		o.bind()
		rc := &routineCopy{origin: o, in: c, node: at.Node(), from: c.from}
		for _, v := range c.defined { // an earlier function uses a replaced variable only once the cell has defined it
			if v.replaces && o.root.version < c.s.version && o.bindings[dependency{name: globalName(v.name)}].storage == v.storage {
				rc.from.statement = max(rc.from.statement, v.statement+1)
			}
		}
		key := routineKey{source: o.root.source(), offset: o.offset}
		if o.root.isLiteral() {
			key.literal = o.root
		}
		if x.routineOf[key] == nil {
			x.routineOf[key] = new(routine)
			x.routines = append(x.routines, x.routineOf[key])
		}
		x.routineOf[key].copies, c.copies[at.Node()] = append(x.routineOf[key].copies, rc), rc
		if decl, ok := at.Node().(*ast.FuncDecl); ok {
			if e := x.entityOf(c, c.info.Defs[decl.Name]); !slices.Contains(x.sources[e], key.source) {
				x.sources[e] = append(x.sources[e], key.source)
			}
		}
	}
}

// functionValue returns the cell's function that the node names, if it is used as a value.
func (c *exported) functionValue(at inspector.Cursor) *types.Func {
	id, _ := at.Node().(*ast.Ident)
	if f, ok := c.info.Uses[id].(*types.Func); ok && f.Parent() == c.pkg.Scope() && c.owner(f.Pos()).decl != nil && isValue(at, false) {
		return f
	}
	return nil
}

// follow checks again the functions that are out of date at a step. One that no
// longer compiles keeps its last version, as it does in the notebook.
func (x *exporter) follow(s *Session, at step) {
	for _, r := range x.routines {
		last := r.copies[len(r.copies)-1]
		d, _ := last.source(false)
		unreachable := last.offset == wholeDeclaration && s.lookUp(d.name()) != d && !x.valued[d.source()]
		if unreachable || last.fixed != "" || last.changed() == "" {
			continue
		}
		if p, err := s.planRecompilation(d, nil, true); err == nil {
			x.track(&exported{Input: Input{Name: x.cells[len(x.cells)-1].Name}, checked: p.final, from: at}, p.final.findOrigins())
		}
	}
}

// reached returns the condition that the program has run as far as a step.
func (x *exporter) reached(s step) string {
	if x.current == "" {
		x.current = x.fresh("currentCell")
	}
	x.steps[s] = true
	return x.current + " >= " + s.String()
}

// chooseInLiterals starts each literal that a later step changes with a branch to its next version.
func (x *exporter) chooseInLiterals() {
	var literals []*routineCopy
	next := map[*routineCopy]*routineCopy{}
	for _, r := range x.routines {
		slices.SortStableFunc(r.copies, func(a, b *routineCopy) int { return a.from.compare(b.from) })
		for i, rc := range slices.Backward(r.copies) {
			if rc.offset == wholeDeclaration || rc.fixed != "" {
				continue
			}
			rc.text = rc.in.text(rc.node.Pos(), rc.node.End())
			if j := slices.IndexFunc(r.copies[i:], func(later *routineCopy) bool {
				return later.text != rc.text && later.shape == rc.shape && later.from != rc.from && later.fixed == ""
			}); j >= 0 {
				literals, next[rc] = append(literals, rc), r.copies[i+j]
			}
		}
	}
	// The next version has branches of its own, which must be in its text by then.
	slices.SortStableFunc(literals, func(a, b *routineCopy) int { return b.from.compare(a.from) })
	for _, rc := range literals {
		later := next[rc].node.(*ast.FuncLit)
		if cause := next[rc].in.cannotNest(later); cause != "" {
			x.err = fmt.Errorf("%s uses a name that cell %d redefines, and a program cannot follow that because %s; make it a declared function", rc, next[rc].from.cell, cause)
		}
		body := next[rc].in.text(later.Body.Lbrace+1, later.Body.Rbrace)
		if later.Type.Results.NumFields() == 0 {
			body = strings.TrimSpace(body) + "\nreturn"
		}
		at := rc.node.(*ast.FuncLit).Body.Lbrace + 1
		rc.in.replace(at, at, "\nif "+x.reached(next[rc].from)+" {\n"+strings.TrimSpace(body)+"\n}\n")
	}
}

// cannotNest says why the body of a literal would mean something else as a block inside itself, or returns "".
func (c *exported) cannotNest(literal *ast.FuncLit) string {
	for n := range ast.Preorder(literal.Body) {
		if _, ok := n.(*ast.LabeledStmt); ok {
			return "it has a label"
		}
	}
	for _, stmt := range literal.Body.List {
		if assign, ok := stmt.(*ast.AssignStmt); ok && assign.Tok == token.DEFINE {
			for _, left := range assign.Lhs {
				if obj := c.info.Uses[left.(*ast.Ident)]; obj != nil && obj.Pos() < literal.Body.Pos() {
					return "a := in it assigns to " + obj.Name()
				}
			}
		}
	}
	return ""
}

// function adds decl if it differs from the function's last version.
func (x *exporter) function(c *exported, decl *ast.FuncDecl) {
	obj, rc := c.info.Defs[decl.Name].(*types.Func), c.copies[decl]
	v := &version{
		of: x.entityOf(c, obj), from: rc.from, source: rc.root.source(), replaced: strings.HasPrefix(obj.Name(), replacedPrefix), decl: decl,
		head: c.text(decl.Pos(), decl.Name.Pos()), tail: c.text(decl.Name.End(), decl.End()),
	}
	if v.replaced && !x.valued[v.source] {
		return
	}
	x.nameOf(c, obj)
	for _, last := range slices.Backward(x.versions[v.of]) {
		if v.replaced && last.source != v.source || !v.replaced && last.replaced {
			continue
		}
		if last.head == v.head && last.tail == v.tail && last.source == v.source {
			return
		}
		break
	}
	x.versions[v.of], c.funcs = append(x.versions[v.of], v), append(c.funcs, v)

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

// valueName returns the name for a function that is used as a value. If it is
// redefined, that is not the function's own name: a value keeps its definition.
func (x *exporter) valueName(c *exported, f *types.Func) string {
	e := x.entityOf(c, f)
	if len(x.sources[e]) < 2 {
		return x.nameOf(c, f)
	}
	value := valueEntity(e, c.owner(f.Pos()).decl.source())
	if x.names[value] == "" {
		x.names[value] = x.fresh(fmt.Sprintf("%sAsInCell%d", x.nameOf(c, f), c.from.cell))
	}
	return x.names[value]
}

func valueEntity(function entity, source string) entity {
	return entity{name: function.name, key: "value " + function.key + source}
}

// functionText returns the source of v. If there are several versions, the first
// is preceded by a function that chooses among them, so that earlier code calls
// later definitions. Likewise for the versions that one function value can run.
func (x *exporter) functionText(v *version) string {
	name, all, doc := x.names[v.of], slices.Clone(x.versions[v.of]), docComment(v.decl.Doc)
	if len(all) == 1 {
		return doc + v.head + name + v.tail
	}
	slices.SortStableFunc(all, func(a, b *version) int { return a.from.compare(b.from) })
	nameAt := func(v *version) string {
		e := entity{name: name, key: fmt.Sprintf("version %p", v)}
		if x.names[e] == "" {
			x.names[e] = x.fresh(fmt.Sprintf("%sFromCell%d", name, v.from.cell))
		}
		return x.names[e]
	}
	call := ""
	if v.decl.Type.Results.NumFields() > 0 {
		call = "return "
	}
	if v.receiver != "" {
		call += "self."
	}
	chooser := func(name string, leaveOut func(*version) bool) string {
		versions := slices.DeleteFunc(slices.Clone(all), leaveOut)
		if name == "" || len(versions) == 0 || versions[0] != v {
			return ""
		}
		body, cases := call+nameAt(v)+v.arguments, ""
		for _, later := range slices.Backward(versions[1:]) {
			cases += fmt.Sprintf("case %s:\n%s%s%s\n", x.reached(later.from), call, nameAt(later), v.arguments)
		}
		if cases != "" {
			body = "switch {\n" + cases + "default:\n" + body + "\n}"
		}
		return fmt.Sprintf("func %s%s%s {\n%s\n}\n\n", v.receiver, name, v.forward, body)
	}
	text := doc + v.head + nameAt(v) + v.tail
	return chooser(name, func(other *version) bool { return other.replaced }) +
		chooser(x.names[valueEntity(v.of, v.source)], func(other *version) bool { return other.source != v.source }) + text
}

// markSteps turns the generated calls after c's statements into assignments to the variable that chooses among versions.
func (x *exporter) markSteps(c *exported) {
	for _, stmt := range c.body().Body.List {
		if number, ok := strings.CutPrefix(c.source(stmt.Pos(), stmt.End()), doneFunc+"("); ok {
			at, text := c.from, ""
			if at.statement, _ = strconv.Atoi(strings.TrimSuffix(number, ")")); x.steps[at] {
				text = x.current + " = " + at.String()
			}
			c.replace(stmt.Pos(), stmt.End(), text)
		}
	}
}
