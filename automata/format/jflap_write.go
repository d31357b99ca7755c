package format

import (
	"cmp"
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
	d := w.file.drawn
	if d == nil || d.language != w.language {
		var err error
		if d, err = draw(w); err != nil {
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
	places := d.layout(w.file.Layout)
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

// draw turns the writer's machine into states and arrows.
func draw(w *writer) (*drawing, error) {
	v := newView(w.language, hideAddedSink)
	v.keepAlphabet()
	v.singleStart()
	const arrowBytes = 70 // at the least
	d := &drawing{}
	for q := range v.states() {
		d.states = append(d.states, drawnState{id: int(q), name: v.label(q), initial: v.isInit(q), final: v.isFinal(q)})
		for _, a := range v.arcs(q) {
			read := ""
			if a.Symbol != dense.Eps {
				read = v.symbols[a.Symbol]
			}
			if utf8.RuneCountInString(read) > 1 {
				return nil, errorAt(0, "JFLAP's symbols are single characters, so it would read the symbol %s as a string; use another format", excerpt(read))
			}
			if read == "[" {
				read = "[[-[]" // a bracket always begins a range
			}
			d.arrows = append(d.arrows, arrow{from: int(q), to: int(a.To), read: read})
		}
		if err := w.fits(arrowBytes * (len(d.states) + len(d.arrows))); err != nil {
			return nil, err
		}
	}
	return d, nil
}

// layout places the states where they were, and any others in rows below them. If
// no place is known, they go in the order in which a search from the start meets them.
func (d *drawing) layout(known map[string]Place) []Place {
	// JFLAP's states are 40 across and its arrows straight. On a ring no arrow
	// crosses a state; past a screenful, columns by distance are easier to follow.
	const margin, gap, largestRing, perRow = 90, 130, 12, 6
	places, bottom := make([]Place, len(d.states)), math.Inf(-1)
	var unplaced []int
	for i, s := range d.states {
		if p, ok := known[s.name]; ok {
			places[i], bottom = p, max(bottom, p.Y)
		} else {
			unplaced = append(unplaced, i)
		}
	}
	if len(unplaced) < len(places) {
		for k, i := range unplaced {
			places[i] = Place{X: float64(margin + k%perRow*gap), Y: bottom + float64((1+k/perRow)*gap)}
		}
		return places
	}
	order, depth := d.search()
	if n := float64(len(order)); n <= largestRing {
		radius := gap / 2 / math.Sin(math.Pi/max(n, 2))
		for k, i := range order {
			sin, cos := math.Sincos(2 * math.Pi * float64(k) / n)
			places[i] = Place{X: math.Round(margin + radius*(1-cos)), Y: math.Round(margin + radius*(1-sin))}
		}
		return places
	}
	filled := make([]int, len(order)+1)
	for _, i := range order {
		column, row := depth[i], filled[depth[i]]
		filled[column]++
		// The stagger keeps an arrow that skips a state from running through it.
		places[i] = Place{X: float64(margin + column*(gap+40) + row%2*40), Y: float64(margin + row*gap + column%2*50)}
	}
	return places
}

// search returns the states in breadth-first order, and the distance of each
// from the start. Those out of reach come last, one step further than any.
func (d *drawing) search() (order, depth []int) {
	index, next := map[int]int{}, map[int][]int{}
	depth = make([]int, len(d.states))
	seen := make([]bool, len(d.states))
	for i, s := range d.states {
		if index[s.id] = i; s.initial {
			order, seen[i] = append(order, i), true
		}
	}
	for _, a := range d.arrows {
		next[index[a.from]] = append(next[index[a.from]], index[a.to])
	}
	for k := 0; k < len(order); k++ {
		for _, i := range next[order[k]] {
			if !seen[i] {
				order, seen[i], depth[i] = append(order, i), true, depth[order[k]]+1
			}
		}
	}
	beyond := depth[order[len(order)-1]] + 1
	for i := range d.states {
		if !seen[i] {
			order, depth[i] = append(order, i), beyond
		}
	}
	return order, depth
}
