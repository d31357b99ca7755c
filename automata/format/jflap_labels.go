package format

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/sign"
)

// interpret makes a machine of a drawing, reading its labels as JFLAP does.
func (r *reader) interpret(d *drawing) error {
	byID, err := r.checkStates(d)
	if err != nil {
		return err
	}
	m := labelReader{reader: r, names: namer{}, checked: d.symbolsChecked}
	r.Layout = map[string]Place{}
	m.layout = dense.Layout{At: map[dense.State][2]float64{}, Bends: map[[2]dense.State]float64{}}
	for _, s := range d.states {
		q := m.state(s.name, s.initial, s.final)
		m.names[s.name] = true
		if s.place != nil {
			r.Layout[s.name], m.layout.At[q] = *s.place, [2]float64{s.place.X, s.place.Y}
		}
	}
	for _, x := range d.alphabet {
		if _, err := m.symbol(x); err != nil {
			return err
		}
	}
	if r.splitCommas {
		d.arrows = splitArrows(d.arrows)
	}
	for _, a := range d.arrows {
		for _, id := range [...]int{a.from, a.to} {
			if _, ok := byID[id]; !ok {
				return errorAt(a.line, "the transition from %d to %d: no state has the id %d", a.from, a.to, id)
			}
		}
		ends := [2]dense.State{dense.State(byID[a.from]), dense.State(byID[a.to])}
		if err := m.add(ends[0], a, ends[1]); err != nil {
			return errorAt(a.line, "the label %s: %v", excerpt(a.read), err)
		}
		if from, to := d.states[ends[0]].place, d.states[ends[1]].place; a.control != nil && from != nil && to != nil {
			if degrees, ok := bendOf(*from, *to, *a.control); ok {
				m.layout.Bends[ends] = degrees
			}
		}
	}
	m.finish(r)
	r.States, r.drawn, d.language = len(d.states), d, r.Language
	return nil
}

// alternatives returns the parts of a label such as "0, 1", or nil.
func alternatives(label string) []string {
	parts := strings.Split(label, ",")
	for i := range parts {
		parts[i] = strings.TrimSpace(parts[i])
	}
	if len(parts) == 1 || slices.Contains(parts, "") {
		return nil
	}
	return parts
}

func splitArrows(arrows []arrow) []arrow {
	var split []arrow
	for _, a := range arrows {
		parts := alternatives(a.read)
		if parts == nil {
			split = append(split, a)
		}
		for _, a.read = range parts {
			split = append(split, a)
		}
	}
	return split
}

type labelReader struct {
	draft
	reader  *reader
	names   namer
	checked bool // the labels need no warnings
	inner   int  // states made within labels
	implied int  // moves made by ranges and long labels
}

// add makes the moves for one arrow.
func (m *labelReader) add(from dense.State, a arrow, to dense.State) error {
	if a.read == "" {
		m.move(from, dense.Eps, to)
		return nil
	}
	characters := []rune(a.read)
	if at := slices.Index(characters, '['); at >= 0 && at+3 < len(characters) {
		return m.addRange(from, a, characters[at+1], characters[at+3], to)
	}
	if !m.checked {
		m.check(from, a, to)
	}
	if err := m.countImplied(len(characters) - 1); err != nil {
		return err
	}
	// A machine with a label of several characters is an NFA, even if its moves are
	// deterministic once the label is spelt out.
	m.nondeterministic = m.nondeterministic || len(characters) > 1
	source := m.labels[from]
	source = source[:min(len(source), 40)]
	for i, c := range characters {
		x, err := m.symbol(string(c))
		if err != nil {
			return err
		}
		next := to
		if i < len(characters)-1 {
			m.inner++
			next = m.state(m.names.fresh(fmt.Sprintf("%s·%d", strings.ToValidUTF8(source, ""), m.inner)), false, false)
		}
		m.move(from, x, next)
		from = next
	}
	return nil
}

func (m *labelReader) countImplied(moves int) error {
	if m.implied += moves; m.implied > maxImpliedMoves {
		return fmt.Errorf("the labels stand for more than the limit of %d moves", maxImpliedMoves)
	}
	return nil
}

func (m *labelReader) addRange(from dense.State, a arrow, low, high rune, to dense.State) error {
	if a.read != fmt.Sprintf("[%c-%c]", low, high) || low > high {
		m.reader.warn(a.line, "the label %s has a [, so JFLAP reads it as one character from %q to %q", excerpt(a.read), low, high)
	}
	if err := m.countImplied(max(0, int(high-low))); err != nil {
		return err
	}
	for c := low; c <= high; c++ {
		if !utf8.ValidRune(c) {
			continue
		}
		x, err := m.symbol(string(c))
		if err != nil {
			return err
		}
		m.move(from, x, to)
	}
	return nil
}

// check warns of a label that JFLAP reads otherwise than students expect.
func (m *labelReader) check(from dense.State, a arrow, to dense.State) {
	warn := func(message string, args ...any) {
		m.reader.warn(a.line, "the label %s from %s to %s %s", excerpt(a.read), excerpt(m.labels[from]), excerpt(m.labels[to]), fmt.Sprintf(message, args...))
	}
	n := utf8.RuneCountInString(a.read)
	switch parts := alternatives(a.read); {
	case parts != nil:
		warn("reads those %d characters in a row, comma included; for a choice, draw one transition for each symbol, or have commas split", n)
	case strings.ContainsFunc(a.read, unicode.IsSpace):
		warn("has a space, which JFLAP reads as a symbol")
	case strings.ContainsAny(a.read, sign.Epsilon.Characters()) || sign.IsEpsilon(a.read):
		warn("is typed, so JFLAP reads it as ordinary text; for a move that reads nothing, leave the label empty")
	case sign.Doubt(a.read) != "":
		warn("is ordinary text to JFLAP, not %s", sign.Doubt(a.read))
	case n > 1 && strings.ContainsAny(a.read, ","+sign.Union.Characters()+sign.Bar.Characters()+sign.Star.Characters()):
		warn("reads those %d characters in a row; JFLAP does not take a label for an expression", n)
	}
}
