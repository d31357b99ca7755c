package format

import (
	"cmp"
	"maps"
	"math"
	"strconv"
	"unicode/utf8"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/automata/regex"
)

const jflapHead = `<?xml version="1.0" encoding="UTF-8" standalone="no"?>` + "\n<structure>\n\t<type>%s</type>\n"

func writeJFLAP(w *writer) error {
	// JFLAP's expressions have no ∅ and no escapes. What they cannot say, an
	// automaton can.
	if e, ok := w.language.(*automata.Expression); ok {
		if text, err := (*regex.Expression)(e).JFLAP(); err == nil {
			if text, err = escapeXML(text); err != nil {
				return err
			}
			w.printf(jflapHead+"\t<expression>%s</expression>\n</structure>\n", "re", text)
			return nil
		}
	}
	d, known := w.file.drawn, w.file.Layout
	if d == nil || d.language != w.language {
		var err error
		if d, known, err = draw(w); err != nil {
			return err
		}
	}
	var fault error
	text := func(s string) string {
		escaped, err := escapeXML(s)
		fault = cmp.Or(fault, err)
		return escaped
	}
	w.printf(jflapHead+"\t<automaton>\n", "fa")
	places := d.layout(known)
	for i, s := range d.states {
		w.printf("\t\t<state id=\"%d\" name=\"%s\">\n", s.id, text(s.name))
		w.position(places[i])
		if label := w.file.Layout[s.name].Text; label != "" {
			w.printf("\t\t\t<label>%s</label>\n", text(label))
		}
		if s.initial {
			w.WriteString("\t\t\t<initial/>\n")
		}
		if s.final {
			w.WriteString("\t\t\t<final/>\n")
		}
		w.WriteString("\t\t</state>\n")
	}
	for _, a := range d.arrows {
		w.printf("\t\t<transition>\n\t\t\t<from>%d</from>\n\t\t\t<to>%d</to>\n", a.from, a.to)
		if c := a.control; c != nil {
			// JFLAP parses these two as integers.
			w.printf("\t\t\t<controlx>%d</controlx>\n\t\t\t<controly>%d</controly>\n", int(c.X), int(c.Y))
		}
		if a.read == "" {
			w.WriteString("\t\t\t<read/>\n")
		} else {
			w.printf("\t\t\t<read>%s</read>\n", text(a.read))
		}
		w.WriteString("\t\t</transition>\n")
	}
	for _, note := range w.file.Notes {
		w.printf("\t\t<note>\n\t\t\t<text>%s</text>\n", text(note.Text))
		w.position(note)
		w.WriteString("\t\t</note>\n")
	}
	w.WriteString("\t</automaton>\n</structure>\n")
	return fault
}

func (w *writer) position(p Place) {
	decimal := func(x float64) string {
		if x == math.Trunc(x) {
			return strconv.FormatFloat(x, 'f', 1, 64)
		}
		return strconv.FormatFloat(x, 'f', -1, 64)
	}
	w.printf("\t\t\t<x>%s</x>\n\t\t\t<y>%s</y>\n", decimal(p.X), decimal(p.Y))
}

// draw turns the writer's machine into states and arrows. It also returns the places
// that the file or else a drawing gives to states, by name.
func draw(w *writer) (*drawing, map[string]Place, error) {
	v := newView(w.language, hideAddedSink)
	v.keepAlphabet()
	v.singleStart()
	const arrowBytes = 70 // at the least
	d := &drawing{}
	layout, known := v.m.Names().Drawn().InPixels(), map[string]Place{}
	for q, p := range layout.At {
		known[v.label(q)] = Place{X: p[0], Y: p[1]}
	}
	maps.Copy(known, w.file.Layout)
	for q := range v.states() {
		d.states = append(d.states, drawnState{id: int(q), name: v.label(q), initial: v.isInit(q), final: v.isFinal(q)})
		for _, a := range v.arcs(q) {
			read := ""
			if a.Symbol != dense.Eps {
				read = v.symbols[a.Symbol]
			}
			if utf8.RuneCountInString(read) > 1 {
				return nil, nil, errorAt(0, "JFLAP's symbols are single characters, so it would read the symbol %s as a string; use another format", excerpt(read))
			}
			if read == "[" {
				read = "[[-[]" // a bracket always begins a range
			}
			var control *Place
			if degrees, ok := layout.Bends[[2]dense.State{q, a.To}]; ok && q != a.To {
				control = controlOf(known[v.label(q)], known[v.label(a.To)], degrees)
			}
			d.arrows = append(d.arrows, arrow{from: int(q), to: int(a.To), read: read, control: control})
		}
		if err := w.fits(arrowBytes * (len(d.states) + len(d.arrows))); err != nil {
			return nil, nil, err
		}
	}
	return d, known, nil
}
