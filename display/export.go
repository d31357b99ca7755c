package display

import (
	"fmt"
	"strings"

	"github.com/hfa-go/hfa/internal/display/doc"
	"github.com/hfa-go/hfa/internal/display/picture"
	"github.com/hfa-go/hfa/internal/display/view"
	"github.com/hfa-go/hfa/internal/limit"
)

// Text returns what [Show] prints for v outside a notebook, less the last newline.
func Text(v any) string { return doc.Text(view.Of(v)) }

// HTML returns v as a self-contained fragment of HTML, with diagrams inline.
func HTML(v any) string {
	ctx := limit.Context()
	html := doc.HTML(ctx, view.Of(v))
	stopIfDone(ctx)
	return html
}

// SVG returns the diagrams of v as one image. It is an error if v has none.
func SVG(v any) (string, error) { return draw(v, picture.SVG) }

// TikZ returns each diagram of v as a tikzpicture, for a document with
// \usepackage{tikz}. It is an error if v has none.
func TikZ(v any) (string, error) { return draw(v, picture.TikZ) }

func draw(v any, write func([]picture.Panel) string) (string, error) {
	var all doc.Figure
	for _, b := range doc.Flatten(view.Of(v)) {
		if f, ok := b.(doc.Figure); ok {
			all = append(all, f...)
		}
	}
	if all == nil {
		return "", fmt.Errorf("display: this value of type %T has no diagram", v)
	}
	panels, err := all.Draw(limit.Context())
	if err != nil {
		return "", fmt.Errorf("display: %w", err)
	}
	return write(panels), nil
}

// LaTeX returns each table of v as a tabular environment, which needs no
// package. It is an error if v has none.
func LaTeX(v any) (string, error) {
	var tables []string
	for _, b := range doc.Flatten(view.Of(v)) {
		if t, ok := b.(doc.Table); ok {
			tables = append(tables, t.LaTeX())
		}
	}
	if tables == nil {
		return "", fmt.Errorf("display: this value of type %T has no table", v)
	}
	return strings.Join(tables, "\\quad\n"), nil
}
