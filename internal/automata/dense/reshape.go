package dense

import (
	"slices"

	"github.com/hfa-go/hfa/internal/limit"
)

// SpellOutSink returns a DFA with every move stored, and so without a sink.
func SpellOutSink(mt *limit.Meter, d *Machine) *Machine {
	if d.Sink() == None {
		return d
	}
	if d.classes != nil {
		return d.Lift(SpellOutSink(mt, d.Plain()))
	}
	k := len(d.Symbols())
	mt.Tables(d.Len()*k, 0)
	rows := NewRows(d.Len(), d.Len()*k)
	for q := range State(d.Len()) {
		mt.Tick(k)
		stored := d.Arcs(q)
		for x := range Symbol(k) {
			to := d.Sink()
			if len(stored) > 0 && stored[0].Symbol == x {
				to, stored = stored[0].To, stored[1:]
			}
			rows.Add(x, to)
		}
		rows.End()
	}
	return rows.NFA(d.Symbols(), d.Names(), d.Init(), d.Final())
}

// IsTrap reports whether a DFA's state is not final and cannot be left. In a
// minimal DFA that is the only state from which nothing is accepted.
func (m *Machine) IsTrap(q State) bool {
	stored := m.rows.Row(q)
	if m.final[q] || q != m.Sink() && len(stored) < m.NumClasses() {
		return false
	}
	return !slices.ContainsFunc(stored, func(a Arc) bool { return a.To != q })
}

// findTrap returns the first trap state of a DFA, or None.
func findTrap(d *Machine) State {
	for q := range State(d.Len()) {
		if d.IsTrap(q) {
			return q
		}
	}
	return None
}

// TrapAsSink returns a DFA that has no sink with its first trap state, if any, as its sink.
func TrapAsSink(mt *limit.Meter, d *Machine) *Machine {
	if d.Sink() != None {
		return d
	}
	trap := findTrap(d)
	if trap == None {
		return d
	}
	return d.Lift(withSink(mt, d.Plain(), trap))
}

// withSink returns a plain machine as a DFA whose missing moves lead to the trap state
// sink. It stores no move to that state.
func withSink(mt *limit.Meter, d *Machine, sink State) *Machine {
	rows := NewRows(d.Len(), d.NumArcs())
	for q := range State(d.Len()) {
		mt.Tick(len(d.Arcs(q)))
		for _, a := range d.Arcs(q) {
			if a.To != sink {
				rows.Add(a.Symbol, a.To)
			}
		}
		rows.End()
	}
	return rows.DFA(d.Symbols(), d.Names(), d.Init()[0], d.Final(), sink)
}

// DisjointSum returns two NFAs as one, with b's states after a's.
func DisjointSum(mt *limit.Meter, a, b *Machine) *Machine {
	joint, b := Join(mt, a, b)
	a, b = joint.Plain(), b.Plain()
	mt.Tables(a.NumArcs()+b.NumArcs(), 0)
	rows := NewRows(a.Len()+b.Len(), a.NumArcs()+b.NumArcs())
	var init []State
	for _, d := range []*Machine{a, b} {
		shift := State(rows.Len())
		for _, q := range d.Init() {
			init = append(init, q+shift)
		}
		for q := range State(d.Len()) {
			for _, arc := range d.Arcs(q) {
				rows.Add(arc.Symbol, arc.To+shift)
			}
			rows.End()
		}
	}
	return joint.Lift(rows.NFA(a.Symbols(), Sum(a.Names(), b.Names()), init, slices.Concat(a.Final(), b.Final())))
}
