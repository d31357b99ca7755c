// Package display shows values: machines as diagrams and tables, sets as
// notation and pictures, and anything else as text.
package display

import (
	"errors"
	"fmt"
	"html"

	"github.com/hfa-go/hfa/internal/display/gotext"
	"github.com/hfa-go/hfa/internal/output"
)

// A Bundle is one output in several forms: content by MIME type.
type Bundle map[string]string

// A Displayer chooses its own look: it is shown as the value that Display returns.
type Displayer interface{ Display() any }

// Show displays each value in turn. Outside a notebook it prints text.
func Show(values ...any) {
	for _, v := range values {
		sink := output.CurrentSink()
		if sink == nil {
			fmt.Println(Text(v))
			continue
		}
		for _, b := range Render(v) {
			sink.Display("", b)
		}
	}
}

// Render returns the outputs that show v. Each has a text/plain form.
func Render(v any) []Bundle { return []Bundle{{"text/plain": Text(v)}} }

// Text returns what Show prints for v outside a notebook.
func Text(v any) string {
	text, _ := gotext.Format(v, gotext.Options{Items: 100, Bytes: 10_000})
	return text
}

// HTML returns v as a self-contained fragment of HTML, with diagrams inline.
func HTML(v any) string { return "<pre>" + html.EscapeString(Text(v)) + "</pre>" }

// SVG returns the diagram of v. It is an error if v has none.
func SVG(v any) (string, error) { return "", errors.New("the value has no diagram") }

// TikZ returns the diagram of v as a tikzpicture. It is an error if v has none.
func TikZ(v any) (string, error) { return "", errors.New("the value has no diagram") }

// LaTeX returns the tables of v as tabular environments. It is an error if v has none.
func LaTeX(v any) (string, error) { return "", errors.New("the value has no table") }
