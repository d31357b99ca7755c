package machinejson

import (
	"bytes"
	"encoding/json"

	"github.com/hfa-go/hfa/internal/automata/dense"
)

// The key "layout" is optional, and says nothing about the language. A release that
// does not know it warns that it is ignored, so it needs no new version.

func (w *writer) layout(l dense.Layout) {
	if l.IsZero() {
		return
	}
	text, err := json.Marshal(l.Listed())
	if w.err == nil {
		w.err = err
	}
	w.printf(",\n  \"layout\": %s", text)
}

func (j *reader) layout() (err error) {
	v := j.keys["layout"]
	if v.raw == nil {
		return nil
	}
	var listed dense.ListedLayout
	in := json.NewDecoder(bytes.NewReader(v.raw))
	if in.DisallowUnknownFields(); in.Decode(&listed) != nil {
		return j.fail(v, `"layout" must be an object with no keys but "at", "pixels", "bends" and "direction"`)
	}
	if j.Machine, err = listed.Apply(j.Machine); err != nil {
		return j.fail(v, `in "layout": %v`, err)
	}
	return nil
}
