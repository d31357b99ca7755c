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

// WidenNFA returns d's stored arcs over a sorted alphabet that includes its own.
func WidenNFA(d *Machine, alphabet []string) *Machine {
	if len(alphabet) == len(d.Symbols()) {
		return d
	}
	position := Positions(d.Symbols(), alphabet)
	rows := d.Rows()
	rows.Arcs = slices.Clone(rows.Arcs)
	for i, a := range rows.Arcs {
		if a.Symbol != Eps {
			rows.Arcs[i].Symbol = position[a.Symbol]
		}
	}
	return rows.NFA(alphabet, d.Names(), d.Init(), d.Final())
}

// WidenBoth returns two NFAs over the union of their alphabets.
func WidenBoth(a, b *Machine) (*Machine, *Machine) {
	alphabet := slices.Concat(a.symbols, b.symbols)
	slices.Sort(alphabet)
	alphabet = slices.Compact(alphabet)
	return WidenNFA(a, alphabet), WidenNFA(b, alphabet)
}

// WidenDFA returns d over a sorted alphabet that includes its own. The new
// symbols lead to a dead state, which is added if d has none.
func WidenDFA(mt *limit.Meter, d *Machine, alphabet []string) *Machine {
	if len(alphabet) == len(d.Symbols()) {
		return d
	}
	dead, padded := d.Sink(), d.Padded()
	if dead == None || d.Final()[dead] {
		d = SpellOutSink(mt, d)
		dead = findTrap(d)
	}
	wide := WidenNFA(d, alphabet)
	if dead == None {
		return wide.Complete()
	}
	rows := NewRows(d.Len(), d.NumArcs())
	for q := range State(d.Len()) {
		if q != dead {
			rows.Arcs = append(rows.Arcs, wide.Arcs(q)...)
		}
		rows.End()
	}
	return rows.DFA(alphabet, d.Names(), d.Init()[0], d.Final(), dead).WithPadding(padded)
}

// IsTrap reports whether a DFA's state is not final and cannot be left. In a
// minimal DFA that is the only state from which nothing is accepted.
func (m *Machine) IsTrap(q State) bool {
	stored := m.Arcs(q)
	if m.final[q] || q != m.Sink() && len(stored) < len(m.symbols) {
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

// DisjointSum returns two NFAs as one, with b's states after a's.
func DisjointSum(mt *limit.Meter, a, b *Machine) *Machine {
	mt.Tables(a.NumArcs()+b.NumArcs(), 0)
	a, b = WidenBoth(a, b)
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
	return rows.NFA(a.Symbols(), Sum(a.Names(), b.Names()), init, slices.Concat(a.Final(), b.Final()))
}
