package refine

import (
	"slices"

	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/limit"
)

// A Reduction is an NFA with fewer states than another, and no names. Each state that
// it keeps of the other has an image in it with the same right language.
type Reduction struct {
	NFA   *dense.Machine
	Class []dense.State // the image of each state, or None; numbered in order of their first states
	Order *dense.Order  // on the states of NFA, or nil if none is known
}

// Trim drops the states of an NFA that lie on no accepting path.
func Trim(mt *limit.Meter, d *dense.Machine) Reduction {
	class := dense.Keeping(dense.Useful(mt, d))
	return Reduction{NFA: dense.Merge(mt, d, class), Class: class}
}

// then returns the reduction that r and a reduction of r.NFA make together.
func (r Reduction) then(next Reduction) Reduction {
	for q, c := range r.Class {
		if c != dense.None {
			r.Class[q] = next.Class[c]
		}
	}
	return Reduction{next.NFA, r.Class, next.Order}
}

// BySimulation removes an NFA's ε-moves, trims it, merges the states that simulate each
// other, and drops each move whose target is simulated by that of another move from the
// same state on the same symbol (Bustan and Grumberg, "Simulation-based minimization",
// 2003). That may leave states that no word leads to. Every initial state that accepts
// a word has an image, and the Order is that of simulation.
func BySimulation(mt *limit.Meter, d *dense.Machine) Reduction {
	r := Trim(mt, dense.RemoveEps(mt, d))
	class, order := similarClasses(mt, simulation(mt, r.NFA), r.NFA.Len())
	merged := dense.Merge(mt, r.NFA, class)
	if order.IsEmpty() {
		return r.then(Reduction{merged, class, nil})
	}
	return r.then(Reduction{withMaximalTargets(mt, merged, order), class, order})
}

// Reduce is [BySimulation] for a machine that is started from all of its initial states
// at once. It also drops the initial states that another simulates, and the states that
// no word leads to any longer. The result has no Order.
func Reduce(mt *limit.Meter, d *dense.Machine) Reduction {
	if d.Deterministic() { // then states simulate each other just if they have one right language
		r := Trim(mt, d)
		if n := r.NFA.Len(); n > 0 {
			class := ByRightLanguage(mt, r.NFA.WithNames(dense.Ordinals(n)).Complete()).Class[:n]
			return r.then(Reduction{NFA: dense.Merge(mt, r.NFA, class), Class: class})
		}
		return r
	}
	r := BySimulation(mt, d)
	if r.Order != nil {
		init, _ := r.Order.Maximal(slices.Clone(r.NFA.Init()))
		slices.Sort(init)
		r.NFA = r.NFA.WithInit(init...)
	}
	return r.then(Trim(mt, r.NFA))
}

// similarClasses returns the classes of the n states that simulate each other, and how
// simulation orders those classes. Row p of above, which it uses up, holds the states that simulate p.
func similarClasses(mt *limit.Meter, above *dense.Relation, n int) ([]dense.State, *dense.Order) {
	class, isFirst := slices.Repeat([]dense.State{dense.None}, n), dense.NewBits(n)
	var firsts, row []dense.State
	for p := range dense.State(n) {
		if class[p] != dense.None {
			continue
		}
		row = above.Row(p).AppendTo(row[:0])
		mt.Tick(len(row) + n/64)
		for _, r := range row {
			if r >= p && class[r] == dense.None && above.Row(r).Has(p) {
				class[r] = dense.State(len(firsts))
			}
		}
		firsts = append(firsts, p)
		isFirst.Add(p)
	}
	order := dense.NewOrder(len(firsts))
	for _, p := range firsts {
		above.Row(p).Intersect(isFirst)
		row = above.Row(p).AppendTo(row[:0])
		mt.Tick(len(row) + n/64)
		for _, r := range row {
			if r != p {
				order.Add(class[p], class[r])
			}
		}
	}
	return class, order
}

// withMaximalTargets keeps, of the moves from one state on one symbol, those whose targets are maximal.
func withMaximalTargets(mt *limit.Meter, d *dense.Machine, order *dense.Order) *dense.Machine {
	rows := dense.NewRows(d.Len(), d.NumArcs())
	var targets []dense.State
	for q := range dense.State(d.Len()) {
		for row := d.Arcs(q); len(row) > 0; {
			x := row[0].Symbol
			targets, row = dense.LeadingTargets(targets[:0], row)
			maximal, steps := order.Maximal(targets)
			mt.Tick(steps)
			for _, to := range maximal {
				rows.Add(x, to)
			}
		}
		rows.EndUnsorted()
	}
	return rows.NFA(d.Symbols(), nil, d.Init(), d.Final())
}
