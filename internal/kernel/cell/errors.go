package cell

import (
	"context"
	"fmt"
	"runtime"
	"strings"

	"github.com/hfa-go/hfa/internal/kernel/cell/engine"
	"github.com/hfa-go/hfa/internal/kernel/cell/syntax"
	"github.com/hfa-go/hfa/internal/lazyregexp"
)

// A Kind is a class of Error, and its name in a front end.
type Kind string

// The kinds of Error.
const (
	Compile     Kind = "compile error"
	Undefined   Kind = "undefined"   // Eval of a name that no cell defined
	Failed      Kind = "error"       // an error returned by the last expression, or raised by a library
	Panicked    Kind = "panic"       // also runaway recursion
	Exited      Kind = "exit"        // os.Exit or log.Fatal
	Interrupted Kind = "interrupted" // the context ended
)

// An Error is why a cell stopped.
type Error struct {
	Kind    Kind
	Message string // starts with the place, as in "In[3]:2:5: ", if there is one
	Err     error  // the error that the cell raised, if it did

	// Rewrite is the whole cell with the lines that Message offers, if it offers any.
	Rewrite string

	hint        string // ends the traceback, and the Message of a compile error
	types       *typeFailure
	diagnostics []diagnostic
	undefined   bool // the cell itself uses a name that nothing defines
}

// A diagnostic is a message about one place. An Error's first diagnostic is its Message.
type diagnostic struct {
	engine.Place
	text string
}

func (r diagnostic) String() string {
	if r.Line == 0 {
		return r.text
	}
	return strings.TrimPrefix(fmt.Sprintf("%s:%d:%d: %s", r.Name, r.Line, r.Column, r.text), ":")
}

func newError(kind Kind, diagnostics ...diagnostic) *Error {
	return &Error{Kind: kind, Message: diagnostics[0].String(), diagnostics: diagnostics}
}

func placeOf(src *syntax.Source, offset int) engine.Place {
	line, column, text := src.Position(offset)
	return engine.Place{Name: src.Name, Line: line, Column: column, Text: text}
}

func compileError(src *syntax.Source, offset int, message string) *Error {
	return newError(Compile, diagnostic{placeOf(src, offset), message})
}

func (e *Error) Error() string { return fmt.Sprint(e.Kind, ": ", e.Message) }

// Unwrap returns e.Err.
func (e *Error) Unwrap() error { return e.Err }

// Traceback returns plain lines for a front end: the message, and each place with its source line.
func (e *Error) Traceback() []string {
	lines := strings.Split(strings.TrimSuffix(e.Error(), "\n"+e.hint), "\n")
	for i, r := range e.diagnostics {
		if i > 0 {
			lines = append(lines, strings.Split(r.String(), "\n")...)
		}
		if r.Text != "" {
			lines = append(lines, excerpt(r.Text, r.Column)...)
		}
	}
	if e.hint != "" {
		lines = append(lines, strings.Split(e.hint, "\n")...)
	}
	return lines
}

// excerpt returns a line of source, cut to a readable length, and a mark under a column.
func excerpt(text string, column int) []string {
	const reach = 100
	runes := []rune(text)
	at := min(column-1, len(runes))
	before, after := string(runes[max(0, at-reach):at]), string(runes[at:min(len(runes), at+reach)])
	before = strings.ReplaceAll(strings.TrimLeft(before, " \t"), "\t", " ")
	return []string{"    " + before + after, "    " + strings.Repeat(" ", len([]rune(before))) + "^"}
}

var failedAssertion = lazyregexp.New(`interface conversion: .* is (.+), not (.+?)( \(types from different \w+\))?$`)

// explain turns a fault into an Error with a traceback.
func explain(ctx context.Context, f *engine.Fault, sprint func(any) string) *Error {
	kind, text := Panicked, ""
	var cause error
	switch f.Kind {
	case engine.Interrupted:
		kind, text, cause = Interrupted, "stopped here; all variables are kept", context.Cause(ctx)
		if len(f.Trace) == 0 {
			text = "all variables are kept"
		}
	case engine.Exited:
		kind, text = Exited, f.Call+" ended the cell; all variables are kept"
	case engine.Overflowed:
		text = "stack overflow: the recursion is too deep, and may never end"
	default:
		cause, _ = f.Value.(error)
		if _, isRuntime := cause.(runtime.Error); cause != nil && !isRuntime {
			kind = Failed
		}
		text = sprint(f.Value)
		if names := failedAssertion().FindStringSubmatch(text); names != nil && names[1] == names[2] {
			text += "; two types have this name, and the value may be from before a redefinition"
		}
	}
	if f.Goroutine {
		text += " (in a goroutine)"
	}
	diagnostics := []diagnostic{{text: text}}
	for i, step := range f.Trace {
		switch {
		case i == 0:
			diagnostics[0].Place = step.Place
		case step.Function == "":
			diagnostics = append(diagnostics, diagnostic{step.Place, "called from here"})
		default:
			diagnostics = append(diagnostics, diagnostic{step.Place, "called from " + step.Function})
		}
		if step.Skipped > 0 {
			diagnostics = append(diagnostics, diagnostic{text: fmt.Sprintf("(%d more calls)", step.Skipped)})
		}
	}
	e := newError(kind, diagnostics...)
	e.Err = cause
	if _, isRuntime := cause.(runtime.Error); isRuntime && strings.Contains(text, "nil pointer dereference") {
		e.hint = "a value here is nil: it was never set, or came from a call that failed and whose error was ignored"
	}
	return e
}

// sprint is fmt.Sprint for a value whose Error or String method may misbehave.
func (s *Session) sprint(ctx context.Context, v any) string {
	text := make(chan string, 1)
	fault := s.engine.Run(ctx, func() { text <- fmt.Sprint(v) }, func(*engine.Fault) {})
	if fault != nil || len(text) == 0 {
		return fmt.Sprintf("a value of type %T", v)
	}
	return <-text
}
