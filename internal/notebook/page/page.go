// Package page writes a notebook as one HTML file that needs nothing else: its
// style and pictures are inside it, its mathematics is MathML, and it runs no
// script. It follows the reader's choice of a light or a dark theme.
package page

import (
	"bytes"
	_ "embed" // for the template and the style sheet
	"fmt"
	"html/template"
	"path/filepath"
	"strings"

	"github.com/hfa-go/hfa/internal/notebook/ipynb"
	"github.com/hfa-go/hfa/internal/notebook/mathml"
)

var (
	//go:embed page.html
	layout string
	//go:embed page.css
	styleSheet string
)

// Name returns the file name of the page for the notebook at path.
func Name(path string) string {
	name := filepath.Base(path)
	return strings.TrimSuffix(name, filepath.Ext(name)) + ".html"
}

// A renderer holds what the cells of one page share.
type renderer struct {
	dir      string          // the folder that the notebook's links are relative to
	linked   map[string]bool // absolute paths of the notebooks that have pages
	math     mathml.Converter
	anchors  anchors
	title    string
	cell     int // counted from 1
	warnings []string
}

func (r *renderer) warn(format string, args ...any) {
	r.warnings = append(r.warnings, fmt.Sprintf("cell %d: ", r.cell)+fmt.Sprintf(format, args...))
}

type cell struct {
	Prose   template.HTML
	Count   int
	Code    template.HTML
	Summary string // if the author folded the code away, the line that stands for it
	Outputs []output
}

// Render returns the page for nb, which was read from path. Links to the
// notebooks at the paths in others lead to their pages, in the same folder as
// this one. A warning names a formula or picture that could not be shown.
func Render(nb *ipynb.Notebook, path string, others []string) (html []byte, warnings []string, err error) {
	r := renderer{dir: filepath.Dir(path), linked: map[string]bool{}, anchors: anchors{}}
	for _, other := range others {
		r.linked[absolute(other)] = true
	}
	var cells []cell
	for i, c := range nb.Cells {
		r.cell = i + 1
		switch {
		case strings.TrimSpace(c.Source) == "":
		case c.Type == ipynb.Markdown:
			cells = append(cells, cell{Prose: r.markdown(c.Source, c.Attachments)})
		case c.Type == ipynb.Code:
			cells = append(cells, cell{Count: c.ExecutionCount, Code: highlight(c.Source), Summary: foldedAs(c), Outputs: r.outputs(c.Outputs)})
		default:
			cells = append(cells, cell{Prose: template.HTML("<pre>" + template.HTMLEscapeString(c.Source) + "</pre>")})
		}
	}
	if r.title == "" {
		r.title = strings.TrimSuffix(Name(path), ".html")
	}
	var b bytes.Buffer
	err = template.Must(template.New("page").Parse(layout)).Execute(&b, struct {
		Title string
		Style template.CSS
		Cells []cell
	}{r.title, template.CSS(styleSheet), cells})
	return b.Bytes(), r.warnings, err
}

// foldedAs returns the first line of a cell whose source is hidden, as JupyterLab
// shows it, and otherwise "".
func foldedAs(c *ipynb.Cell) string {
	if jupyter, _ := c.Metadata["jupyter"].(ipynb.Object); jupyter["source_hidden"] != true {
		return ""
	}
	first, _, _ := strings.Cut(strings.TrimSpace(c.Source), "\n")
	return first
}

func absolute(path string) string {
	if abs, err := filepath.Abs(path); err == nil {
		return abs
	}
	return path
}
