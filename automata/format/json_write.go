package format

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf16"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/hf"
	"github.com/hfa-go/hfa/internal/automata/dense"
)

// jsonVersion changes only if an older hfa would misread the new files. Every
// earlier version must go on loading.
const jsonVersion = 1

// writeJSON puts each set, state and move on a line of its own, so that files
// compare well and a fault has a line.
func writeJSON(w *writer) error {
	var symbols []string
	for _, x := range w.language.Alphabet() {
		symbols = append(symbols, quoteJSON(x))
	}
	head := func(kind string) {
		w.printf("{\n  \"format\": \"hfa\",\n  \"version\": %d,\n  \"kind\": %q,\n  \"alphabet\": [%s]", jsonVersion, kind, strings.Join(symbols, ", "))
	}
	switch l := w.language.(type) {
	case *automata.Expression:
		head("expression")
		w.printf(",\n  \"expression\": %s\n}\n", quoteJSON(l.String()))
		return nil
	case *automata.DFA:
		head("dfa")
	default:
		head("nfa")
	}
	v := newView(w.language, hideAddedSink)
	m := v.m
	sets, setOf := setTable{index: map[hf.Set]int{}}, make([]int, m.Len())
	for q := range dense.State(m.Len()) {
		setOf[q] = sets.add(m.Names().Value(q))
		if err := w.fits(sets.bytes); err != nil {
			return err
		}
	}
	if m.Sink() != dense.None {
		w.printf(",\n  \"sink\": %d", m.Sink())
		if m.Padded() {
			w.WriteString(",\n  \"padded\": true")
		}
	}
	list := w.jsonList("sets")
	for _, entry := range sets.entries {
		list.item().WriteString(entry)
	}
	list.end()
	list = w.jsonList("states")
	for q := range dense.State(m.Len()) {
		list.item().printf(`{"label": %s, "set": %d`, quoteJSON(v.label(q)), setOf[q])
		if v.isInit(q) {
			w.WriteString(`, "initial": true`)
		}
		if v.isFinal(q) {
			w.WriteString(`, "final": true`)
		}
		w.WriteByte('}')
	}
	list.end()
	list = w.jsonList("moves")
	symbols = append([]string{`""`}, symbols...)
	for q := range dense.State(m.Len()) {
		for _, a := range m.Arcs(q) {
			list.item().printf("[%d, %s, %d]", q, symbols[a.Symbol+1], a.To)
		}
		if err := w.fits(w.Len()); err != nil {
			return err
		}
	}
	list.end()
	w.WriteString("\n}\n")
	return nil
}

type jsonList struct {
	w       *writer
	started bool
}

func (w *writer) jsonList(key string) *jsonList {
	w.printf(",\n  %q: [", key)
	return &jsonList{w: w}
}

func (l *jsonList) item() *writer {
	if l.started {
		l.w.WriteByte(',')
	}
	l.started = true
	l.w.WriteString("\n    ")
	return l.w
}

func (l *jsonList) end() {
	if l.started {
		l.w.WriteString("\n  ")
	}
	l.w.WriteByte(']')
}

// A setTable lists sets so that each is written once, after its elements. Set
// notation would repeat what they share, and can be exponentially longer.
type setTable struct {
	index   map[hf.Set]int
	entries []string // an ordinal as its number, any other set as a list of entries
	bytes   int
}

// add returns the entry of root. It keeps its own stack, as sets nest deep.
func (t *setTable) add(root hf.Set) int {
	type frame struct {
		set  hf.Set
		done int // elements that have entries
	}
	for stack := []frame{{set: root}}; len(stack) > 0; {
		top := &stack[len(stack)-1]
		s := top.set
		_, known := t.index[s]
		n, ordinal := s.AsOrd()
		if !known && !ordinal && top.done < s.Len() {
			top.done++
			stack = append(stack, frame{set: s.At(top.done - 1)})
			continue
		}
		if stack = stack[:len(stack)-1]; known {
			continue
		}
		entry := strconv.Itoa(n)
		if !ordinal {
			elements := make([]string, s.Len())
			for i := range elements {
				elements[i] = strconv.Itoa(t.index[s.At(i)])
			}
			entry = "[" + strings.Join(elements, ", ") + "]"
		}
		t.index[s], t.entries, t.bytes = len(t.entries), append(t.entries, entry), t.bytes+len(entry)
	}
	return t.index[root]
}

// quoteJSON writes s as a JSON string. Unlike encoding/json, it escapes every
// character that normalisation on reading might change.
func quoteJSON(s string) string {
	var b strings.Builder
	for _, c := range s {
		switch {
		case c == '"' || c == '\\':
			b.WriteString(`\` + string(c))
		case needsEscape(c):
			for _, unit := range utf16.AppendRune(nil, c) {
				fmt.Fprintf(&b, `\u%04x`, unit)
			}
		default:
			b.WriteRune(c)
		}
	}
	return `"` + b.String() + `"`
}
