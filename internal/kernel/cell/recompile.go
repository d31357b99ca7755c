package cell

import (
	"errors"
	"flag"
	"fmt"
	"go/scanner"
	"go/token"
	"go/types"
	"maps"
	"slices"
	"strings"

	"github.com/hfa-go/hfa/internal/kernel/cell/engine"
	"github.com/hfa-go/hfa/internal/kernel/cell/syntax"
)

// A function that is out of date is compiled again when it is next needed: by a
// call, or by the search for stale values after a cell that redefines something.
// So a cell pays nothing for the closures that nobody kept.

// A recompilation is the declaration that a plan compiles in place of a cell.
type recompilation struct {
	decl     *declaration
	typeArgs []portableType
	replaced bool // decl is no longer the session's, and gets another name
}

// An instance identifies one of the functions that a declaration compiles to.
type instance struct {
	offset   int // as in origin
	typeArgs string
}

func instanceOf(offset int, typeArgs []types.Type) instance {
	key := instance{offset: offset}
	for _, t := range typeArgs {
		key.typeArgs += engine.Layout(t) + ","
	}
	return key
}

// source returns the declaration that a call of o should run. A function value
// and a closure keep their source when its declaration is replaced.
func (o *origin) source(byName bool) (*declaration, error) {
	if name := o.root.name(); name == literalFunc || name == "main" || name == "init" { // the session does not keep these
		return o.root, nil
	}
	byName = byName && o.offset == wholeDeclaration
	switch current := o.s.lookUp(o.root.name()); {
	case current != nil && current.Kind == o.root.Kind && (byName || current.source() == o.root.source()):
		return current, nil
	case byName && o.root.Receiver != "":
		return nil, fmt.Errorf("the method %s has been removed", o)
	case byName:
		return nil, fmt.Errorf("%s is no longer a function", o)
	}
	return o.root, nil
}

// Resolve implements engine.Origin.
func (o *origin) Resolve(typeArgs []types.Type, byName bool) (*engine.Function, error) {
	d, err := o.source(byName)
	if err != nil {
		return nil, err
	}
	// Running a cell again makes no closure stale, but a traceback should name the latest cell.
	if (d == o.root || o.offset != wholeDeclaration || !byName) && o.changed() == "" && !o.stub {
		return nil, nil
	}
	if slices.ContainsFunc(typeArgs, engine.IsLocal) { // the key would not tell two of one name apart
		return nil, fmt.Errorf("%s keeps its earlier definition, because a type argument is local to a function", o)
	}
	key := instanceOf(o.offset, typeArgs)
	if f := d.compiled[key]; f != nil && f.Origin.(*origin).changed() == "" {
		return f, nil
	}
	if o.fixed != "" {
		return nil, fmt.Errorf("%s keeps the earlier %s, because %s", o, o.changed(), o.fixed)
	}
	delete(d.compiled, key)
	if err := o.s.recompile(d, typeArgs); err != nil && !o.stub {
		return nil, err
	}
	if f := d.compiled[key]; f != nil || o.stub { // a stub says for itself what is wrong
		return f, nil
	}
	return nil, fmt.Errorf("a type argument of %s has changed", o)
}

// Outdated implements engine.Origin.
func (o *origin) Outdated() string {
	if d, _ := o.source(true); d == nil || !sameCode(d.source(), o.root.source()) {
		return "as it was before it was redefined"
	}
	if name := o.changed(); name == localPackages {
		return "with the earlier version of " + name
	} else if name != "" {
		return "with the earlier " + name
	}
	return ""
}

// Replaced implements engine.Origin. A function whose name now means a variable,
// as after f := memoise(f), does not count.
func (o *origin) Replaced() string {
	current := o.s.lookUp(o.root.name())
	if o.offset != wholeDeclaration || current == nil || current.Kind != token.FUNC || sameCode(current.source(), o.root.source()) {
		return ""
	}
	return fmt.Sprintf("a function value keeps the earlier %s, from %s", o, o.root.Source.Name)
}

// sameCode reports whether two pieces of Go differ only in comments and layout.
func sameCode(a, b string) bool { return a == b || slices.Equal(tokensOf(a), tokensOf(b)) }

func tokensOf(code string) (tokens []string) {
	var s scanner.Scanner
	s.Init(token.NewFileSet().AddFile("", -1, len(code)), []byte(code), nil, 0)
	for _, kind, text := s.Scan(); kind != token.EOF; _, kind, text = s.Scan() {
		if kind == token.RBRACE && tokens[len(tokens)-1] == ";" {
			tokens = tokens[:len(tokens)-1]
		}
		if !kind.IsLiteral() {
			text = kind.String()
		}
		tokens = append(tokens, text)
	}
	return tokens
}

func (o *origin) String() string {
	if o.offset == wholeDeclaration {
		return o.root.name()
	}
	return o.root.literalAt(o.offset)
}

// planRecompilation checks d against what the session's names mean now.
func (s *Session) planRecompilation(d *declaration, typeArgs []types.Type, export bool) (*plan, error) {
	p := s.newPlan(&syntax.Cell{Source: new(syntax.Source)})
	p.export, p.dots = export, nil
	p.again = &recompilation{decl: d, replaced: !d.isLiteral() && s.lookUp(d.name()) != d}
	if p.again.replaced && d.Receiver != "" {
		return nil, fmt.Errorf("a function literal from an earlier definition of %s cannot follow redefinitions", d.name())
	}
	for _, t := range typeArgs {
		p.again.typeArgs = append(p.again.typeArgs, makePortable(t))
	}
	var err *Error
	if p.final, err = p.checkUntilStable(final); err != nil {
		return nil, errors.New(err.Message)
	}
	p.final.recordMeanings() // of declarations that were broken, and compile again
	return p, nil
}

// recompile fills d.compiled.
func (s *Session) recompile(d *declaration, typeArgs []types.Type) (err error) {
	defer func() {
		if v := recover(); v != nil {
			err = fmt.Errorf("the interpreter cannot compile %s again: %v", d.title(), v)
		}
	}()
	p, err := s.planRecompilation(d, typeArgs, false)
	if err != nil {
		return err
	}
	program, origins, err := p.link(func(...any) {}, func(int) {})
	if err != nil {
		return err
	}
	p.commitProgram(program, origins, func(*declaration) bool { return true })
	return nil
}

// link compiles the checked package.
func (p *plan) link(show func(...any), done func(int)) (*engine.Program, []*origin, error) {
	unit := p.unit()
	unit.Externals = map[string]any{showFunc: show, doneFunc: done, parseFunc: flag.Parse}
	var origins []*origin
	for node, o := range p.final.findOrigins() {
		if o.offset == wholeDeclaration || len(o.bindings) > 0 {
			unit.Origins[node], origins = o, append(origins, o)
		}
	}
	program, err := p.s.engine.Link(unit)
	return program, origins, err
}

// commitProgram follows a link, once the declarations are committed. It keeps the
// functions of the declarations that keep selects, for earlier copies to forward to.
func (p *plan) commitProgram(program *engine.Program, origins []*origin, keep func(*declaration) bool) {
	program.Commit()
	for _, o := range origins {
		o.bind()
	}
	for _, f := range program.Functions {
		if o := f.Origin.(*origin); keep(o.root) && !o.stub {
			if o.root.compiled == nil {
				o.root.compiled = map[instance]*engine.Function{}
			}
			o.root.compiled[instanceOf(o.offset, f.TypeArgs)] = f
		}
	}
	// An instance of a generic type may have values that no variable's type shows.
	// As the type of a hidden variable, it is compiled whenever its methods change.
	for _, t := range program.Instances {
		p.s.instances++
		name, pointer := fmt.Sprint(instancePrefix, p.s.instances), types.NewPointer(t)
		p.s.vars[name] = &variable{name: name, storage: new(engine.Var), layout: engine.Layout(pointer), typ: makePortable(pointer)}
	}
}

// variables yields the variables that cells defined.
func (s *Session) variables(yield func(string, *engine.Var) bool) {
	for name, v := range s.vars {
		if !strings.HasPrefix(name, instancePrefix) && !yield(name, v.storage) {
			return
		}
	}
}

// staleNotices words what the engine found stale, with one notice for each cause.
func staleNotices(found []engine.Stale) (notices []string) {
	variables := map[string][]string{} // by reason
	for _, s := range found {
		switch {
		case s.Variable != "":
			variables[s.Reason] = append(variables[s.Reason], s.Variable)
		case s.Goroutine:
			notices = append(notices, "A goroutine is stale: "+s.Reason+".")
		default:
			notices = append(notices, "Earlier code was called: "+s.Reason+".")
		}
	}
	for _, reason := range slices.Sorted(maps.Keys(variables)) {
		names := variables[reason]
		if rest, ok := strings.CutPrefix(reason, "it holds "); ok && len(names) > 1 {
			reason = "each holds " + rest
		}
		notices = append(notices, variablesAre(names)+" stale: "+reason+".")
	}
	slices.Sort(notices)
	return notices
}

// variablesAre starts a sentence about some variables.
func variablesAre(names []string) string {
	if slices.Sort(names); len(names) > 1 {
		return "The variables " + strings.Join(names, ", ") + " are"
	}
	return "The variable " + names[0] + " is"
}
