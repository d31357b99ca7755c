// Package editor makes the output of a %%draw cell, and such a cell of any machine.
//
// The output is the diagram and the table, with a script that puts an editor in their
// place. The script's modules are in js. It keeps no state but the cell's own text,
// whose form is that of package drawtext.
package editor

import (
	"context"
	"encoding/json"
	"fmt"
	"html"
	"strings"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/internal/automata/drawtext"
	"github.com/hfa-go/hfa/internal/diagram"
	"github.com/hfa-go/hfa/internal/display/doc"
	"github.com/hfa-go/hfa/internal/display/picture"
	"github.com/hfa-go/hfa/internal/display/view"
	"github.com/hfa-go/hfa/internal/limit"
)

// An Editor is the value that a %%draw cell shows.
type Editor struct {
	Name   string // of the variable
	Source string // the cell's lines below the magic
}

// data is what the script is told. A page can hold outputs of several releases, so a
// script leaves alone the data of a version that it does not know.
type data struct {
	Version int    `json:"version"`
	Name    string `json:"name"`
	Source  string `json:"source"`
	Text    string `json:"text"`    // Source in the fixed form, with a position for every state
	Problem string `json:"problem"` // why the variable has no value, or ""
}

const howToEdit = "To edit this drawing, run its cell in JupyterLab or Jupyter Notebook."

// Display makes an Editor a display.Displayer.
func (e Editor) Display() any {
	ctx := limit.Context()
	d, err := drawtext.Read(e.Source)
	if err != nil {
		return err
	}
	problem := Problem(d, e.Name)
	if err = checkSize(d); err == nil && len(d.Layout.At) < len(d.States) {
		err = place(ctx, d, d.Machine())
	}
	var blocks []doc.Block
	if err != nil {
		blocks = view.Of(languageOf(d))
	} else if len(d.States) > 0 { // as much as the editor would show
		blocks = view.Of(view.Limit{Value: languageOf(d), N: maxSymbols})
	}
	if problem != "" {
		blocks = append(blocks, doc.Para{{Text: problem}})
	}
	if err != nil {
		return still(ctx, blocks, "There is no editor, because "+err.Error()+". The table can be edited as text.")
	}
	bundle := still(ctx, blocks, howToEdit)
	told, _ := json.Marshal(data{1, e.Name, e.Source, d.String(), problem}) // strings and numbers cannot fail
	bundle["text/html"] = fmt.Sprintf("<div class=\"hfa-draw\" %s=\"%s\">\n<div class=\"hfa-draw-static\">\n%s</div>\n</div>\n<script %[1]s>%[4]s</script>\n",
		diagram.EditorAttribute, html.EscapeString(string(told)), bundle["text/html"], script())
	return bundle
}

// Problem says why a drawing gives its variable no value, or returns "".
func Problem(d *drawtext.Drawing, variable string) string {
	switch {
	case len(d.States) == 0:
		return "Nothing is drawn yet, so " + variable + " has no value."
	case !d.HasInitial():
		return "There is no initial state yet, so " + variable + " has no value."
	}
	return ""
}

func languageOf(d *drawtext.Drawing) automata.Language {
	m := d.Machine()
	if m.Deterministic() {
		return (*automata.DFA)(m.Complete())
	}
	return (*automata.NFA)(m)
}

// still returns blocks and a closing remark as a single output with no script.
func still(ctx context.Context, blocks []doc.Block, remark string) view.Raw {
	joined := view.Raw{}
	var plain []string
	for _, b := range doc.Bundles(ctx, append(blocks, doc.Para{{Text: remark, Tone: picture.Faint}})) {
		joined["text/html"] += b["text/html"]
		if svg, ok := b["image/svg+xml"]; ok {
			joined["image/svg+xml"] = svg
		} else {
			plain = append(plain, b["text/plain"])
		}
	}
	joined["text/plain"] = strings.Join(plain, "\n")
	return joined
}
