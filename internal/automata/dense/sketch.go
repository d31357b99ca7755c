package dense

import (
	"strings"
	"unicode/utf8"
)

// A larger machine has no sketch, so that sketches cost a large construction nothing.
const (
	maxSketchStates = 64 // a set of states is one word
	maxSketchEdges  = 160
	maxSketchArcs   = 4096
)

// A Sketch is as much of a small machine as decides where its states are drawn.
// It takes some hundred bytes at most, and shares nothing with the machine's table.
type Sketch struct {
	Init, Final uint64 // bit q stands for state q
	Edges       []SketchEdge
}

// A SketchEdge stands for all moves from one state to another.
type SketchEdge struct {
	From, To uint8
	Width    uint8 // of the list of their symbols, roughly, in digits
}

// Sketch returns the sketch of m, or nil if m is too large for one. The edges of
// each state come in the order of their first symbols.
func (m *Machine) Sketch() *Sketch {
	if m.Len() > maxSketchStates || m.NumArcs() > maxSketchArcs || m.sink != None && m.Len()*len(m.symbols) > maxSketchArcs {
		return nil
	}
	s := &Sketch{}
	for _, q := range m.init {
		s.Init |= 1 << q
	}
	var edges [maxSketchEdges]SketchEdge
	n := 0
	for q := range State(m.Len()) {
		if m.final[q] {
			s.Final |= 1 << q
		}
		var to [maxSketchStates]struct {
			edge uint8 // its index plus one, or zero
			run  uint8 // of consecutive symbols, up to last
			last int16
		}
		for a := range m.Moves(q) {
			t := &to[a.To]
			if t.edge == 0 {
				if n == maxSketchEdges {
					return nil
				}
				edges[n] = SketchEdge{From: uint8(q), To: uint8(a.To)}
				n++
				t.edge = uint8(n)
			}
			if int16(a.Symbol) != t.last+1 {
				t.run = 0
			}
			t.run, t.last = min(t.run+1, 6), int16(a.Symbol)
			e := &edges[t.edge-1]
			switch width := m.symbolWidth(a.Symbol); {
			case t.run < 5 || width > 2:
				e.Width = uint8(min(int(e.Width)+min(int(e.Width), 1)+width, 40))
			case t.run == 5: // a, b, c, d becomes a–e
				e.Width -= 4
			}
		}
	}
	s.Edges = append(s.Edges, edges[:n]...)
	return s
}

func (m *Machine) symbolWidth(x Symbol) int {
	if x == Eps || len(m.symbols[x]) == 1 {
		return 1
	}
	// A character of three bytes or more is often twice as wide.
	return max(utf8.RuneCountInString(m.symbols[x]), 2*len(m.symbols[x])/3)
}

// Machine returns an NFA to draw in place of the one that was sketched, which had
// these names. Each edge reads a symbol of its own, as wide as its label was. The
// symbols are neither distinct nor sorted, so the machine is good for nothing else.
func (s *Sketch) Machine(names *Names) *Machine {
	rows, symbols := NewRows(names.n, len(s.Edges)), make([]string, len(s.Edges))
	var init []State
	final, x := make([]bool, names.n), 0
	for q := range State(names.n) {
		for ; x < len(s.Edges) && State(s.Edges[x].From) == q; x++ {
			symbols[x] = strings.Repeat("0", int(s.Edges[x].Width))
			rows.Add(Symbol(x), State(s.Edges[x].To))
		}
		rows.End()
		if final[q] = s.Final>>q&1 == 1; s.Init>>q&1 == 1 {
			init = append(init, q)
		}
	}
	return rows.NFA(symbols, names, init, final)
}

// sketched returns m, which is new. If it is the first machine on its names, they
// keep its sketch. Nothing else can refer to them yet, so that takes no lock.
func (m *Machine) sketched() *Machine {
	if m.ownsSketch = m.names != nil && !m.names.used; m.ownsSketch {
		m.names.used, m.names.sketch = true, m.Sketch()
	}
	return m
}
