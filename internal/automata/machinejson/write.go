package machinejson

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/hfa-go/hfa/hf"
	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/setlist"
)

// Write appends d to out, with each set, state and move on a line of its own, so
// that files compare well and a fault has a line. It writes as escapes the
// characters that escape picks. It calls fits now and then with the size so far,
// and stops at its error.
func Write(out *bytes.Buffer, d Document, escape func(rune) bool, fits func(size int) error) error {
	w := &writer{Buffer: out, escape: escape}
	var symbols []string
	for _, x := range d.Alphabet {
		symbols = append(symbols, w.quote(x))
	}
	w.printf("{\n  \"format\": \"hfa\",\n  \"version\": %d,\n  \"kind\": %q,\n  \"alphabet\": [%s]", setlist.Version, d.Kind, strings.Join(symbols, ", "))
	switch d.Kind {
	case Expression:
		w.printf(",\n  \"expression\": %s", w.quote(d.Expression.Root().String()))
		if d.Expression.Compact() {
			w.WriteString(",\n  \"compact\": true")
		}
	case Grammar:
		w.printf(",\n  \"grammar\": %s", w.quote(d.Rules))
	default:
		if err := w.machine(d.Machine, symbols, fits); err != nil {
			return err
		}
	}
	w.WriteString("\n}\n")
	return w.err
}

type writer struct {
	*bytes.Buffer
	escape func(rune) bool
	items  int   // in the list that is being written
	err    error // about the first text that JSON cannot hold
}

func (w *writer) printf(format string, args ...any) { fmt.Fprintf(w, format, args...) }

// machine writes the keys for m, whose symbols are given as JSON.
func (w *writer) machine(m *dense.Machine, symbols []string, fits func(size int) error) error {
	var sets setlist.Writer[hf.Set]
	setOf := make([]int, m.Len())
	for q := range dense.State(m.Len()) {
		setOf[q] = sets.Add(m.Names().Value(q))
		if err := fits(sets.Bytes); err != nil {
			return err
		}
	}
	if m.Sink() != dense.None {
		w.printf(",\n  \"sink\": %d", m.Sink())
		if m.Padded() {
			w.WriteString(",\n  \"padded\": true")
		}
	}
	w.beginList("sets")
	for _, entry := range sets.Entries {
		w.item("%s", entry)
	}
	w.endList()
	w.beginList("states")
	for q := range dense.State(m.Len()) {
		w.item(`{"label": %s, "set": %d`, w.quote(m.Names().Label(q)), setOf[q])
		if _, initial := slices.BinarySearch(m.Init(), q); initial {
			w.WriteString(`, "initial": true`)
		}
		if m.Final()[q] {
			w.WriteString(`, "final": true`)
		}
		w.WriteByte('}')
	}
	w.endList()
	w.beginList("moves")
	symbols = append([]string{`""`}, symbols...)
	for q := range dense.State(m.Len()) {
		for _, a := range m.Arcs(q) {
			w.item("[%d, %s, %d]", q, symbols[a.Symbol+1], a.To)
		}
		if err := fits(w.Len()); err != nil {
			return err
		}
	}
	w.endList()
	w.layout(m.Names().Drawn())
	return nil
}

func (w *writer) beginList(key string) {
	w.printf(",\n  %q: [", key)
	w.items = 0
}

func (w *writer) item(format string, args ...any) {
	if w.items++; w.items > 1 {
		w.WriteByte(',')
	}
	w.WriteString("\n    ")
	w.printf(format, args...)
}

func (w *writer) endList() {
	if w.items > 0 {
		w.WriteString("\n  ")
	}
	w.WriteByte(']')
}

// quote writes s as a JSON string.
func (w *writer) quote(s string) string {
	if !utf8.ValidString(s) && w.err == nil {
		w.err = fmt.Errorf("JSON cannot hold %s, which is not UTF-8", excerpt(s))
	}
	var b strings.Builder
	for _, c := range s {
		switch {
		case c == '"' || c == '\\':
			b.WriteString(`\` + string(c))
		case w.escape(c):
			for _, unit := range utf16.AppendRune(nil, c) {
				fmt.Fprintf(&b, `\u%04x`, unit)
			}
		default:
			b.WriteRune(c)
		}
	}
	return `"` + b.String() + `"`
}
