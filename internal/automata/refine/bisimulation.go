package refine

import (
	"math/bits"
	"slices"

	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/limit"
)

// Bisimulation by the naive refinement (Kanellakis and Smolka, 1983): each round
// groups the states by their class and the classes that their moves lead to. It
// merges fewer states than simulation does, but needs no table of pairs.
//
// The weak case is a long chain, which needs a round for each state.

// ByBisimulation trims an NFA and merges its bisimilar states. An ε-move counts as
// a move on a symbol of its own.
func ByBisimulation(mt *limit.Meter, d *dense.Machine) Reduction {
	r := Trim(mt, d)
	class := bisimilarClasses(mt, r.NFA)
	return r.then(Reduction{NFA: dense.Merge(mt, r.NFA, class), Class: class})
}

// bisimilarClasses numbers the classes of bisimilar states in order of their first states.
func bisimilarClasses(mt *limit.Meter, d *dense.Machine) []dense.State {
	n := d.Len()
	class, next := make([]dense.State, n), make([]dense.State, n)
	for _, q := range d.FinalStates() {
		class[q] = 1
	}
	slots := make(dense.SlotTable, 2<<bits.Len(uint(n)))
	rows := dense.NewRows(n, d.NumArcs()) // the moves into classes
	for count := 0; ; {
		rows.Offsets, rows.Arcs = rows.Offsets[:1], rows.Arcs[:0]
		clear(slots)
		before := count
		count = 0
		for q := range dense.State(n) {
			mt.Tick(8 + 4*len(d.Arcs(q)))
			for _, a := range d.Arcs(q) {
				rows.Add(a.Symbol, class[a.To])
			}
			rows.EndUnsorted()
			hash := uint64(class[q])
			for _, a := range rows.Row(q) {
				hash = foldHash(hash, a.Symbol, uint64(a.To))
			}
			hash = dense.Mix(hash)
			alike := func(p dense.State) bool { return class[p] == class[q] && slices.Equal(rows.Row(p), rows.Row(q)) }
			i := slots.Home(hash)
			for slots[i] != 0 && !(slots[i].Matches(hash) && alike(slots[i].State())) {
				i = slots.After(i)
			}
			if slots[i] == 0 {
				slots[i], next[q] = dense.NewSlot(hash, q), dense.State(count)
				count++
			}
			next[q] = next[slots[i].State()]
		}
		if class, next = next, class; count == before || count == n {
			return class
		}
	}
}
