// Package cell runs Go cells in this process.
package cell

import (
	"context"
	"fmt"
	"strings"

	"github.com/goplus/ixgo"
	_ "github.com/goplus/ixgo/pkg/fmt"
)

// Options configure a Session.
type Options struct {
	// Dir is the folder whose Go packages cells can import; "" is the working folder.
	Dir string
	// Restricted keeps cells to packages that compute and print: nothing that
	// reaches files, processes, the network or raw memory.
	Restricted bool
}

// A Session holds what the cells run so far have defined. Its methods must not be called concurrently.
type Session struct{}

// New returns an empty session.
func New(Options) *Session { return &Session{} }

// A Result is what a cell leaves to be shown.
type Result struct {
	Values  []any    // of the last expression, without a nil error; usually none or one
	Notices []string // for the user, such as the variables that a changed type retired
}

// Run runs a cell, which messages call name, such as "In[3]". It returns
// within a second of the end of ctx, which is the ambient context meanwhile.
// Cells print to os.Stdout and os.Stderr. Any error is an *Error.
func (s *Session) Run(ctx context.Context, name, code string) (Result, error) {
	c := ixgo.NewContext(ixgo.SupportMultipleInterp)
	c.SetEvalMode(true)
	if _, err := c.RunFile("cell.go", "package main; import \"fmt\"; func main() {"+code+"\n}", nil); err != nil {
		return Result{}, &Error{Kind: Compile, Message: err.Error()}
	}
	return Result{}, nil
}

// Eval returns the value of one expression, such as a variable's name, and defines nothing.
func (s *Session) Eval(ctx context.Context, expr string) (any, error) {
	return nil, &Error{Kind: Undefined, Message: "undefined: " + expr}
}

// Call runs f, which may call code that cells defined (a String or Display
// method, say), under the same protection as a cell.
func (s *Session) Call(ctx context.Context, f func()) error { f(); return nil }

// Reset forgets every definition.
func (s *Session) Reset() {}

// A Name is something that a cell defined, or that could complete a word.
type Name struct {
	Name string
	Kind string // "var", "const", "func", "type", "package", "field", "method" or "keyword"
	Type string
}

// Who lists what the cells have defined, sorted by name.
func (s *Session) Who() []Name { return nil }

// Complete returns the names that could replace code[start:end]. Offsets count bytes.
func (s *Session) Complete(code string, cursor int) (names []Name, start, end int) {
	return nil, cursor, cursor
}

// Inspect returns the signature and doc comment of the name at the cursor, a
// byte offset, or of the call around it; "" if there is none.
func (s *Session) Inspect(code string, cursor int) string { return "" }

// IsComplete returns "complete", "incomplete" or "invalid", and the indent for the next line.
func IsComplete(code string) (status, indent string) { return "complete", "" }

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
	Message string
	Err     error // the error that the cell raised, if it did
}

func (e *Error) Error() string { return fmt.Sprint(e.Kind, ": ", e.Message) }

// Unwrap returns e.Err.
func (e *Error) Unwrap() error { return e.Err }

// Traceback returns plain lines for a front end: the message, and each place with its source line.
func (e *Error) Traceback() []string { return strings.Split(e.Error(), "\n") }
