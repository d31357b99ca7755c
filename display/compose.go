package display

import (
	"errors"

	"github.com/hfa-go/hfa/internal/display/view"
)

// A Table is rows of values under a header, which may be nil. Each value is
// written as text, and columns of numbers line up on the right.
type Table struct {
	Header []string
	Rows   [][]any
}

// Add appends a row.
func (t *Table) Add(values ...any) {
	if t == nil {
		panic(errors.New("there is no table here: the pointer is nil"))
	}
	t.Rows = append(t.Rows, values)
}

// Display makes a Table a [Displayer].
func (t Table) Display() any { return view.Table(t) }

// Words is a list of words, shown with ε for the empty one.
type Words []string

// Display makes Words a [Displayer].
func (w Words) Display() any { return view.Words(w) }

// Markdown is text for the notebook to format.
type Markdown string

// Display makes Markdown a [Displayer].
func (m Markdown) Display() any { return Bundle{"text/markdown": string(m)} }

// RawHTML is markup that reaches the page as it is. Escape any text that you put in it.
type RawHTML string

// Display makes RawHTML a [Displayer].
func (h RawHTML) Display() any { return Bundle{"text/html": string(h)} }

// A Bundle is one output in several forms: content by MIME type, in base64 if
// it is binary. A front end shows the richest form that it knows.
type Bundle map[string]string

// Display makes a Bundle a [Displayer], so that you can show content of any type.
func (b Bundle) Display() any { return view.Raw(b) }

// An arrangement is a Displayer for the values that this file's functions make.
type arrangement struct{ view.Composite }

func (a arrangement) Display() any { return a.Composite }

// Row sets values side by side, and on further lines if they do not fit.
func Row(values ...any) Displayer { return arrangement{view.Row(values)} }

// Column sets values one under another.
func Column(values ...any) Displayer { return arrangement{view.Column(values)} }

// Caption puts text under a single diagram, or above any other value.
func Caption(text string, v any) Displayer { return arrangement{view.Caption{Text: text, Value: v}} }

// Diagram keeps only the diagrams of v, if it has any.
func Diagram(v any) Displayer { return arrangement{view.Only{Value: v, Diagrams: true}} }

// Tables keeps the tables and text of v, and leaves its diagrams out.
func Tables(v any) Displayer { return arrangement{view.Only{Value: v}} }

// Limit shows up to n states, rows or elements of v, in place of the usual
// limits. No diagram has more than 256 states, and one near that size can take
// many seconds.
func Limit(v any, n int) Displayer { return arrangement{view.Limit{Value: v, N: n}} }
