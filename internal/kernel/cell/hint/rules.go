package hint

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"slices"
	"strconv"
	"strings"

	"github.com/hfa-go/hfa/internal/kernel/cell/syntax"
	"github.com/hfa-go/hfa/internal/lazyregexp"
)

// The costs of rewrites. Of two that compile, the cheaper is offered.
const (
	sure     = 1  // a name in another spelling, or in another place
	likely   = 2  // a word of the vocabulary
	possible = 4  // a conversion, or a change of form; later conversions cost more
	doubtful = 12 // a name that is merely similar, or a name made a string
)

// rewrites returns the ways to change d at its first error.
func (f *Finder) rewrites(d *draft) (all []rewrite) {
	if d.Syntax {
		whole := syntax.Span{End: len(d.text)}
		return []rewrite{{Span: whole, text: fromPython(d.text, false)}, {Span: whole, text: fromPython(d.text, true), cost: sure}}
	}
	for i, n := range d.Path {
		if e, ok := n.(ast.Expr); ok {
			all = append(all, f.forExpression(d, e, d.Path[i+1:])...)
		} else if s, ok := n.(ast.Stmt); ok {
			all = append(all, d.forStatement(s)...)
		}
	}
	return all
}

// forExpression rewrites an expression that contains the error. outer holds the nodes around it.
func (f *Finder) forExpression(d *draft, e ast.Expr, outer []ast.Node) (all []rewrite) {
	if id, ok := e.(*ast.Ident); ok && d.isUnknown(id, outer[0]) {
		return f.forName(d, id, outer)
	}
	if e.Pos() == d.Pos {
		all = f.convert(d, e, outer)
	}
	switch e := e.(type) {
	case *ast.BinaryExpr:
		if power, ok := e.Y.(*ast.StarExpr); ok && e.Op == token.MUL {
			all = append(all, f.byWord(d, e, "**", []ast.Expr{e.X, power.X})...)
		} else if !d.isValid(e) {
			all = slices.Concat(all, f.byWord(d, e, e.Op.String(), []ast.Expr{e.X, e.Y}),
				f.convert(d, e.X, append([]ast.Node{e}, outer...)), f.convert(d, e.Y, append([]ast.Node{e}, outer...)))
		}
	case *ast.UnaryExpr:
		all = append(all, f.byWord(d, e, e.Op.String(), []ast.Expr{e.X})...)
	case *ast.IndexExpr:
		if isNegated(e.Index) && isString(typeOf(d, e.X)) { // Go's element would be a number
			all = append(all, d.fill(e, "string($1[len($1)$2])", sure, e.X, e.Index)...)
		} else if isNegated(e.Index) {
			all = append(all, d.fill(e.Index, "len($1)$2", sure, e.X, e.Index)...)
		}
		if e.Pos() == d.Pos || e.Lbrack == d.Pos {
			all = append(all, f.byWord(d, e, "[]", []ast.Expr{e.X, e.Index})...)
		}
	case *ast.SliceExpr:
		for _, bound := range []ast.Expr{e.Low, e.High} {
			if isNegated(bound) {
				all = append(all, d.fill(bound, "len($1)$2", sure, e.X, bound)...)
			}
		}
	case *ast.CompositeLit:
		if name := d.typeName(e); name != "" && slices.ContainsFunc(e.Elts, func(x ast.Expr) bool { return x.Pos() == d.Pos }) {
			all = append(all, f.byWord(d, e, name, e.Elts)...)
		}
	case *ast.CallExpr:
		all = append(all, f.forCall(d, e)...)
	}
	return all
}

// forCall rewrites a call in which the function is known, but something does not fit.
func (f *Finder) forCall(d *draft, call *ast.CallExpr) (all []rewrite) {
	direct := call.Pos() == d.Pos || call.Rparen == d.Pos || slices.ContainsFunc(call.Args, func(arg ast.Expr) bool { return arg.Pos() == d.Pos })
	name, receiver := d.callee(call.Fun)
	if !direct || name == nil || d.Info.Uses[name] == nil || slices.ContainsFunc(call.Args, func(arg ast.Expr) bool { return d.mentionsUnknown(arg) }) {
		return nil
	}
	if t := d.Info.TypeOf(call.Fun); t != nil && !isFunction(t) && !d.Info.Types[call.Fun].IsType() {
		operands := append([]ast.Expr{call.Fun}, call.Args...)
		all = append(d.fill(call, "$1", sure, operands...), f.byWord(d, call, "()", operands)...)
	}
	if _, several := d.Info.TypeOf(call).(*types.Tuple); several && receiver == nil {
		all = append(all, d.fill(name, "Must"+strings.TrimPrefix(name.Name, "New"), sure)...)
	}
	operands := call.Args
	if receiver != nil {
		operands = append([]ast.Expr{receiver}, operands...)
	}
	for _, r := range f.byWord(d, call, name.Name, operands) {
		if _, isBuiltin := d.Info.Uses[name].(*types.Builtin); !isBuiltin {
			r.cost += possible
		}
		all = append(all, r)
	}
	return all
}

// convert wraps e in each conversion for its type.
func (f *Finder) convert(d *draft, e ast.Expr, outer []ast.Node) (all []rewrite) {
	if !d.isValid(e) && !isLiteral(e) || d.Info.Types[e].IsType() {
		return nil
	}
	if sel, ok := outer[0].(*ast.SelectorExpr); ok && (d.Info.Uses[sel.Sel] != nil || f.passesOwned(d, outer[1])) {
		return nil // the call would be to another object than the one that was meant
	}
	t, wanted := typeOf(d, e), d.wanted(e, outer[0])
	var templates []string
	literal, _ := e.(*ast.BasicLit)
	switch {
	case literal != nil && literal.Kind == token.CHAR:
		if text, err := strconv.Unquote(literal.Value); err == nil {
			return d.fill(e, strings.ReplaceAll(strconv.Quote(text), "$", `\x24`), sure)
		}
	case isFunction(t):
		return d.fill(e, "$1()", sure, e)
	case wanted != nil && isString(wanted) && nameOf(t) == "int" && d.literalOf(e) != nil:
		// As a number, a word such as 0110 has already lost its digits.
		all = d.fill(d.literalOf(e), `"$1"`, likely, d.literalOf(e))
	}
	conversions := f.Conversions
	if _, isResult := outer[0].(*ast.ReturnStmt); !isResult { // there it is the declared type that is wrong
		conversions = slices.Concat(conversions, goConversions)
	}
	for _, c := range conversions {
		if c.To != "" && (wanted == nil || nameOf(wanted) != c.To) {
			continue
		}
		if value := d.Info.Types[e].Value; c.Reads != nil && value != nil && value.Kind() == constant.String && !c.Reads(constant.StringVal(value)) {
			continue
		}
		if c.From == nameOf(t) || c.From == "object" && types.NewMethodSet(t).Len() > 0 || c.From == "literal" && literal != nil && literal.Kind != token.STRING {
			templates = append(templates, c.Template)
		}
	}
	if call, ok := outer[0].(*ast.CallExpr); ok && call.Fun != e {
		if _, isSlice := t.Underlying().(*types.Slice); isSlice {
			templates = append(templates, "$1...")
		}
	}
	if list, ok := wanted.(*types.Slice); ok {
		for _, template := range templates {
			templates = append(templates, nameOf(list)+"{"+template+"}")
		}
		templates = slices.Insert(templates, 0, nameOf(list)+"{$1}")
	}
	receiver := d.receiverNear(e, outer)
	for i, template := range templates {
		if strings.Contains(template, "$r") && receiver == "" {
			continue
		}
		for _, r := range d.fill(e, strings.ReplaceAll(template, "$r", receiver), possible+i/2, e) {
			r.final = true
			all = append(all, r)
		}
	}
	return all
}

// receiverNear returns the text of the receiver of the call that e is passed to, or of one beside it.
func (d *draft) receiverNear(e ast.Expr, outer []ast.Node) string {
	for _, n := range outer {
		switch n := n.(type) {
		case *ast.BinaryExpr:
			return d.receiverAmong(e, n.X, n.Y)
		case *ast.CallExpr:
			return d.receiverAmong(e, append([]ast.Expr{n}, n.Args...)...)
		}
	}
	return ""
}

// receiverAmong returns the text of the first receiver of the calls among some expressions, but for except.
func (d *draft) receiverAmong(except ast.Expr, expressions ...ast.Expr) string {
	for _, e := range expressions {
		if element, ok := e.(*ast.IndexExpr); ok {
			e = element.X
		}
		if call, ok := e.(*ast.CallExpr); ok {
			if _, receiver := d.callee(call.Fun); receiver != nil && receiver != except {
				return d.source(receiver)
			}
		}
	}
	return ""
}

// passesOwned reports whether n is a call with an argument that belongs to some receiver.
func (f *Finder) passesOwned(d *draft, n ast.Node) bool {
	call, ok := n.(*ast.CallExpr)
	return ok && slices.ContainsFunc(call.Args, func(arg ast.Expr) bool { return slices.Contains(f.Owned, nameOf(typeOf(d, arg))) })
}

// wanted returns the type that e should have as an argument or a field, or nil.
func (d *draft) wanted(e ast.Expr, parent ast.Node) types.Type {
	switch parent := parent.(type) {
	case *ast.CallExpr:
		return d.parameter(parent, e)
	case *ast.KeyValueExpr:
		if key, ok := parent.Key.(*ast.Ident); ok && parent.Value == e {
			if field, ok := d.Info.Uses[key].(*types.Var); ok && field.IsField() {
				return field.Type()
			}
		}
	}
	return nil
}

// parameter returns the type that call wants for arg, or nil.
func (d *draft) parameter(call *ast.CallExpr, arg ast.Expr) types.Type {
	signature, _ := d.Info.TypeOf(call.Fun).(*types.Signature)
	i := slices.Index(call.Args, arg)
	switch {
	case signature == nil || i < 0:
		return nil
	case signature.Variadic() && i >= signature.Params().Len()-1:
		if list, ok := signature.Params().At(signature.Params().Len() - 1).Type().(*types.Slice); ok {
			return list.Elem()
		}
	case i < signature.Params().Len():
		return signature.Params().At(i).Type()
	}
	return nil
}

// isNegated reports whether an index counts from the end, as in Python's x[-1].
func isNegated(index ast.Expr) bool {
	minus, ok := index.(*ast.UnaryExpr)
	return ok && minus.Op == token.SUB
}

// typeName returns the name of a literal's type if that is a struct whose fields are all private, or "".
func (d *draft) typeName(literal *ast.CompositeLit) string {
	if sel, ok := literal.Type.(*ast.SelectorExpr); ok && d.isValid(sel) {
		fields, ok := d.Info.TypeOf(sel).Underlying().(*types.Struct)
		if ok && !slices.ContainsFunc(slices.Collect(fields.Fields()), (*types.Var).Exported) {
			return sel.Sel.Name
		}
	}
	return ""
}

// literalOf returns the literal with which the cell defines the variable e, or nil.
func (d *draft) literalOf(e ast.Expr) ast.Expr {
	id, ok := e.(*ast.Ident)
	if !ok || d.Info.Uses[id] == nil {
		return nil
	}
	for n := range ast.Preorder(d.Path[len(d.Path)-1]) {
		if s, ok := n.(*ast.AssignStmt); ok && len(s.Lhs) == len(s.Rhs) {
			i := slices.IndexFunc(s.Lhs, func(x ast.Expr) bool { return x.Pos() == d.Info.Uses[id].Pos() })
			if i >= 0 && isLiteral(s.Rhs[i]) {
				return s.Rhs[i]
			}
		}
	}
	return nil
}

// forStatement rewrites a statement that contains the error.
func (d *draft) forStatement(s ast.Stmt) (all []rewrite) {
	switch s := s.(type) {
	case *ast.AssignStmt:
		left, ok := d.Span(s.Lhs[len(s.Lhs)-1])
		if !ok {
			return nil
		}
		rest := strings.TrimLeft(d.text[left.End:], " \t")
		operator := syntax.Span{Start: len(d.text) - len(rest), End: len(d.text) - len(rest) + 1}
		undefined := slices.ContainsFunc(s.Lhs, func(e ast.Expr) bool { return e.Pos() == d.Pos })
		if char, ok := s.Rhs[0].(*ast.BasicLit); ok && char.Kind == token.CHAR && undefined { // Python's, like the =
			all = d.fill(char, fromPython(char.Value, false), 0)
		} else if strings.HasPrefix(rest, "=") && undefined {
			all = append(all, rewrite{Span: operator, text: ":="})
		} else if strings.HasPrefix(rest, "=") && s.Rhs[0].Pos() == d.Pos && d.isValid(s.Rhs[0]) {
			all = append(all, rewrite{Span: operator, text: ":=", cost: likely}) // a variable of another type
		}
		if strings.HasPrefix(d.Message, "assignment mismatch") && len(s.Lhs) == 1 && strings.HasSuffix(d.Message, "returns 2 values") {
			all = append(all, rewrite{Span: syntax.Span{Start: left.End, End: left.End}, text: ", _", cost: doubtful})
		}
	case *ast.RangeStmt:
		key, _ := s.Key.(*ast.Ident)
		switch t := d.Info.TypeOf(s.X); {
		case key == nil || t == nil:
		case s.Value == nil && !isFunction(t):
			all = d.fill(key, "_, $1", likely, key)
		case s.Value != nil && key.Name == "_" && s.Value.Pos() == d.Pos:
			from, _ := d.Span(key)
			to, _ := d.Span(s.Value)
			all = []rewrite{{Span: syntax.Span{Start: from.Start, End: to.Start}, cost: sure}}
		}
	}
	return all
}

var operandPattern = lazyregexp.New(`\$([1-9])([.\[]?)|(, )?\$\*`)

// fill returns the rewrite that puts a template in place of n, or none if the
// template takes another number of operands.
func (d *draft) fill(n ast.Node, template string, cost int, operands ...ast.Expr) []rewrite {
	span, ok := d.Span(n)
	highest := 0
	for _, match := range operandPattern().FindAllStringSubmatch(template, -1) {
		i, _ := strconv.Atoi(match[1])
		highest = max(highest, i)
	}
	if !ok || highest > len(operands) || highest < len(operands) && !strings.Contains(template, "$*") {
		return nil
	}
	text := operandPattern().ReplaceAllStringFunc(template, func(match string) string {
		if comma, isRest := strings.CutSuffix(match, "$*"); isRest {
			var rest []string
			for _, e := range operands[highest:] {
				rest = append(rest, d.source(e))
			}
			return strings.TrimSuffix(comma+strings.Join(rest, ", "), ", ")
		}
		e := operands[match[1]-'1']
		switch e.(type) {
		case *ast.BinaryExpr, *ast.UnaryExpr, *ast.StarExpr:
			if len(match) > 2 {
				return "(" + d.source(e) + ")" + match[2:]
			}
		}
		return d.source(e) + match[2:]
	})
	return []rewrite{{Span: span, text: text, cost: cost}}
}

func (d *draft) source(n ast.Node) string {
	span, _ := d.Span(n)
	return d.text[span.Start:span.End]
}

// callee divides a function into its name, and its receiver if it is selected from a value.
func (d *draft) callee(fun ast.Expr) (name *ast.Ident, receiver ast.Expr) {
	switch fun := fun.(type) {
	case *ast.Ident:
		return fun, nil
	case *ast.SelectorExpr:
		if d.isValid(fun.X) && !d.Info.Types[fun.X].IsType() {
			return fun.Sel, fun.X
		}
		return fun.Sel, nil
	}
	return nil, nil
}

func (d *draft) isValid(e ast.Expr) bool {
	t := d.Info.TypeOf(e)
	return t != nil && t != types.Typ[types.Invalid]
}

// mentionsUnknown reports whether the error is an unknown name within e.
func (d *draft) mentionsUnknown(e ast.Expr) bool {
	id, ok := d.Path[0].(*ast.Ident)
	return ok && e.Pos() <= id.Pos() && id.End() <= e.End() && d.isUnknown(id, d.Path[1])
}

func isLiteral(e ast.Expr) bool {
	_, ok := e.(*ast.BasicLit)
	return ok
}

// typeOf returns the type that e has by itself. The checker records none for a literal that does not fit.
func typeOf(d *draft, e ast.Expr) types.Type {
	if literal, ok := e.(*ast.BasicLit); ok {
		return types.Typ[map[token.Token]types.BasicKind{
			token.INT: types.Int, token.FLOAT: types.Float64, token.IMAG: types.Complex128, token.CHAR: types.Rune, token.STRING: types.String,
		}[literal.Kind]]
	}
	if !d.isValid(e) {
		return types.Typ[types.Invalid]
	}
	return types.Default(d.Info.TypeOf(e))
}

func isString(t types.Type) bool {
	basic, ok := t.Underlying().(*types.Basic)
	return ok && basic.Info()&types.IsString != 0
}

func isFunction(t types.Type) bool {
	_, ok := t.(*types.Signature)
	return ok
}

// nameOf writes a type as a cell would.
func nameOf(t types.Type) string {
	return types.TypeString(t, func(p *types.Package) string { return strings.TrimSuffix(p.Name(), "main") })
}
