package machinejson

import (
	"bytes"
	"encoding/json"

	"github.com/hfa-go/hfa/internal/automata/dense"
)

// A drawing is the value of the key "layout", which says nothing about the language.
// A release that does not know the key ignores it, so it needs no new version.
type drawing struct {
	At    [][3]float64 `json:"at"`              // state, x, y
	Bends [][3]float64 `json:"bends,omitempty"` // from, to, degrees
}

func (w *writer) layout(l dense.Layout) {
	if l.IsZero() {
		return
	}
	listed := l.Listed()
	text, err := json.Marshal(drawing{listed.At, listed.Bends})
	if w.err == nil {
		w.err = err
	}
	w.printf(",\n  \"layout\": %s", text)
}

// layout only warns of a fault: an older file may use the key for something else.
func (j *reader) layout() {
	v := j.keys["layout"]
	if v.raw == nil {
		return
	}
	ignore := func(reason string) {
		j.Warnings = append(j.Warnings, errorAt(j.line(v.at), `the key "layout" is ignored: %s`, reason))
	}
	var d drawing
	in := json.NewDecoder(bytes.NewReader(v.raw))
	if in.DisallowUnknownFields(); in.Decode(&d) != nil {
		ignore(`it must be an object with only the lists "at" and "bends"`)
	} else if m, err := (dense.ListedLayout{At: d.At, Pixels: true, Bends: d.Bends}).Apply(j.Machine); err != nil {
		ignore(err.Error())
	} else {
		j.Machine = m
	}
}
