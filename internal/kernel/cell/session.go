// Package cell runs Go cells in this process. It knows nothing of Jupyter or of
// how values are shown.
//
// A Session keeps the source of every live declaration, and the storage of
// every variable. For each cell it writes a small package main out of the cell
// and the declarations that the cell can reach, checks that with go/types, and
// hands it to package engine. The cost of a cell therefore depends on what it
// uses, not on how many cells came before.
package cell

import (
	"context"
	"fmt"
	"io"
	"maps"
	"os"
	"slices"
	"sync/atomic"

	"github.com/hfa-go/hfa/internal/kernel/cell/engine"
	"github.com/hfa-go/hfa/internal/kernel/cell/library"
	"github.com/hfa-go/hfa/internal/kernel/cell/syntax"
)

// Options configure a Session.
type Options struct {
	// Dir is the folder whose Go packages cells can import; "" is the working folder.
	Dir string
	// Restricted keeps cells to packages that compute and print: nothing that
	// reaches files, processes, the network or raw memory.
	Restricted bool
	// Overrides replace compiled functions where cells call them. They are named
	// like "fmt.Fprintln" and "(*os.File).Write", whose receiver comes first.
	Overrides map[string]any
	// Stderr, if not nil, takes the place of os.Stderr for print and println, and
	// for the failures of goroutines that have outlived their cell.
	Stderr io.Writer
}

// A Session holds what the cells run so far have defined. Its methods must not be called concurrently.
type Session struct {
	options  Options
	engine   *engine.Engine
	importer *library.Importer
	version  int // counts the cells that compiled

	decls   map[string]*declaration
	methods map[string]map[string]*declaration // by receiver, then name
	vars    map[string]*variable
	imports map[string]string // paths by name
	dots    []string          // paths imported with a dot
	retired map[string]string // why a variable is gone
	listed  []Name            // the names in decls and vars, sorted, for Who

	promoted map[string]engine.Place // where each "Type.Method" that comes from an embedded field was taken as a value

	pending     map[string]*variable // those that the running cell defines, which its functions already use
	instances   int                  // counts the variables whose names start with instancePrefix
	lastPackage bool                 // as in the reading of the last cell

	commandLine commandLine
}

// New returns an empty session.
func New(options Options) *Session {
	overrides := map[string]any{}
	maps.Copy(overrides, options.Overrides)
	if options.Restricted {
		maps.Copy(overrides, library.Replacements())
	}
	return &Session{
		options:  options,
		engine:   engine.New(overrides, options.Stderr),
		importer: &library.Importer{Dir: options.Dir, Restricted: options.Restricted},
		decls:    map[string]*declaration{},
		methods:  map[string]map[string]*declaration{},
		vars:     map[string]*variable{},
		imports:  map[string]string{},
		retired:  map[string]string{},
		promoted: map[string]engine.Place{},
		pending:  map[string]*variable{},
	}
}

// Reset forgets every definition, and stops the goroutines that cells started.
func (s *Session) Reset() {
	library.Lock.Lock()
	defer library.Lock.Unlock()
	s.engine.Close()
	*s = *New(s.options)
}

// A Result is what a cell leaves to be shown.
type Result struct {
	// Values are those of the last expression, without a nil error; usually none or
	// one. A value whose owner is known comes as an engine.Owned.
	Values  []any
	Notices []string // for the user, such as the variables that a changed type retired
}

// Run runs a cell, which messages call name, such as "In[3]". It returns
// within a second of the end of ctx, which is the ambient context meanwhile.
// Cells print to os.Stdout and os.Stderr. Any error is an *Error.
func (s *Session) Run(ctx context.Context, name, code string) (Result, error) {
	src, err := expand(&syntax.Source{Name: name, Text: code})
	if err != nil {
		return Result{}, err
	}
	var result Result
	c, err := parse(src)
	if err == nil {
		result, err = s.run(ctx, c)
	}
	if err == nil {
		if value, ok := shownBy(code); ok {
			result.Values = []any{value}
		}
		return result, nil
	}
	if err.Kind == Compile && src.Text == code {
		s.addHint(ctx, src, err)
	}
	return result, err
}

// Eval returns the value of one expression, such as a variable's name, and defines nothing.
func (s *Session) Eval(ctx context.Context, expr string) (any, error) {
	library.Lock.Lock() // a goroutine may be having a function compiled again
	v := s.vars[expr]
	library.Lock.Unlock()
	if v != nil && len(v.typ.mentions) == 0 { // a cell's type may have methods yet to compile
		return v.storage.Value(), nil
	}
	c, err := parse(&syntax.Source{Text: expr})
	if err != nil {
		return nil, err
	}
	if len(c.Decls)+len(c.Imports) > 0 || len(c.Statements) != 1 || !c.Statements[0].IsExpr {
		return nil, compileError(c.Source, 0, "this is not one expression")
	}
	result, err := s.run(ctx, c)
	switch {
	case err != nil && err.undefined:
		return nil, newError(Undefined, diagnostic{text: err.diagnostics[0].text})
	case err != nil:
		return nil, err
	case len(result.Values) != 1:
		return nil, compileError(c.Source, 0, fmt.Sprintf("this has %d values, not one", len(result.Values)))
	}
	if owned, ok := result.Values[0].(engine.Owned); ok {
		return owned.Value, nil
	}
	return result.Values[0], nil
}

// Call runs f, which may call code that cells defined (a String or Display
// method, say), under the same protection as a cell.
func (s *Session) Call(ctx context.Context, f func()) error {
	if fault := s.engine.Run(ctx, f, s.lateReporter()); fault != nil {
		return explain(ctx, fault, func(v any) string { return s.sprint(ctx, v) })
	}
	return nil
}

func parse(src *syntax.Source) (*syntax.Cell, *Error) {
	c, err := syntax.Parse(src)
	if err != nil {
		return nil, compileError(src, err.Offset, err.Message)
	}
	return c, nil
}

// progress is what a running cell reports. A cell that is stuck in compiled
// code may still write to it after Run has returned.
type progress struct {
	done   atomic.Int64 // how many statements are known to have run; -1 during initialisation
	values atomic.Pointer[[]any]
	ended  bool // Run is returning; guarded by library.Lock
}

func (s *Session) run(ctx context.Context, c *syntax.Cell) (Result, *Error) {
	if ctx.Err() != nil {
		return Result{}, explain(ctx, &engine.Fault{Kind: engine.Interrupted}, nil)
	}
	reached := new(progress)
	reached.done.Store(-1)
	p, program, err := s.compile(c, reached)
	if err != nil {
		return Result{}, err
	}

	var undo []func()
	for _, v := range p.defined {
		if v.statement < 0 && v.reused {
			undo = append(undo, v.storage.Clear())
		}
	}
	fault := s.engine.Run(ctx, func() {
		p.start.apply()
		program.Call("init")
		p.advance(reached, 0)
		program.Call(cellFunc)
	}, s.lateReporter())
	done := int(reached.done.Load())
	if done < 0 {
		for _, restore := range undo {
			restore()
		}
	}
	result := Result{Notices: p.finish(program, reached, done)}

	sprint := func(v any) string { return s.sprint(ctx, v) }
	if fault != nil {
		if fault.Kind == engine.Exited && fault.Value == 0 && c.HasMain {
			return result, nil
		}
		return result, explain(ctx, fault, sprint)
	}
	if values := reached.values.Load(); values != nil {
		result.Values = *values
		if n := len(result.Values) - 1; p.last.endsInError {
			if failure, _ := result.Values[n].(error); failure != nil {
				err := newError(Failed, diagnostic{placeOf(c.Source, p.last.Start), sprint(failure)})
				err.Err = failure
				return Result{Notices: result.Notices}, err
			}
			result.Values = result.Values[:n]
		}
		result.Notices = append(result.Notices, p.valueHint(ctx)...)
		if p.last.Silent {
			result.Values = nil
		}
	}
	return result, nil
}

// compile checks and links a cell. If that succeeds, its declarations are the session's.
func (s *Session) compile(c *syntax.Cell, reached *progress) (p *plan, program *engine.Program, err *Error) {
	library.Lock.Lock()
	defer library.Lock.Unlock()
	defer func() {
		if v := recover(); v != nil {
			err = newError(Compile, diagnostic{text: fmt.Sprint("the interpreter cannot compile this cell: ", v)})
		}
	}()
	if p, err = s.checkCell(c, false); err != nil {
		return nil, nil, err
	}
	if len(c.Decls)+len(c.Imports) > 0 {
		s.engine.Redefined()
	}
	program, origins, failure := p.link(func(values ...any) { reached.values.Store(&values) }, func(done int) { p.advance(reached, done) })
	if failure != nil {
		return nil, nil, newError(Compile, diagnostic{text: failure.Error()})
	}
	// Keeping a function keeps its interpreter, so only those that earlier code will need are kept.
	redefined := map[*declaration]bool{}
	for _, d := range p.own {
		redefined[d] = s.lookUp(d.name()) != nil
	}
	p.commitDeclarations()
	p.commitStart()
	p.commitProgram(program, origins, func(d *declaration) bool { return redefined[d] })
	return p, program, nil
}

// advance is called by the running cell, when done statements have run. If the
// last one replaced a variable, functions use the new one from here on.
func (p *plan) advance(reached *progress, done int) {
	reached.done.Store(int64(done))
	if p.replacesAt(done - 1) {
		library.Lock.Lock()
		defer library.Lock.Unlock()
		if !reached.ended {
			p.commitVariables(done)
		}
	}
}

// finish commits the variables of a cell that has run done statements, and returns its notices.
func (p *plan) finish(program *engine.Program, reached *progress, done int) []string {
	library.Lock.Lock()
	defer library.Lock.Unlock()
	s := p.s
	reached.ended = true
	p.commitVariables(done)
	if slices.ContainsFunc(p.defined, func(v *definition) bool { return v.statement >= done }) {
		s.engine.Redefined() // the cell failed, and its functions use variables that it never defined
	}
	clear(s.pending)
	var stale []engine.Stale
	if p.redefines || program.RetiresTypes() { // a local type changes when its function is next compiled
		stale = program.FindStale(s.variables)
		s.engine.Sweep(s.variables)
	}
	return slices.Concat(p.notices, program.Notices, staleNotices(append(stale, s.engine.StaleCalls()...)))
}

// lateReporter returns a function that prints the fault of a goroutine whose cell has ended.
func (s *Session) lateReporter() func(*engine.Fault) {
	stderr := s.options.Stderr
	return func(f *engine.Fault) {
		w := stderr
		if w == nil {
			w = os.Stderr
		}
		for _, line := range explain(context.Background(), f, func(v any) string { return fmt.Sprint(v) }).Traceback() {
			fmt.Fprintln(w, line)
		}
	}
}
