package automata

import "github.com/hfa-go/hfa/internal/automata/dense"

// RemoveEps returns an NFA for the same language with no ε-moves. It has the
// same states and initial states. A state gets the moves of every state in its
// ε-closure, and is final if one of those is.
func (n *NFA) RemoveEps() *NFA {
	mt, d := newMeter("RemoveEps"), n.dense().Plain()
	rows, final, closure := dense.NewRows(d.Len(), d.NumArcs()), make([]bool, d.Len()), dense.NewStateSet(d)
	for q := range dense.State(d.Len()) {
		closure.SetToClosure([]dense.State{q})
		for _, p := range closure.Members {
			mt.Tick(len(d.Arcs(p)))
			for _, a := range d.Arcs(p) {
				if a.Symbol != dense.Eps {
					rows.Add(a.Symbol, a.To)
				}
			}
		}
		rows.EndUnsorted()
		mt.Tables(len(rows.Arcs), 0)
		final[q] = d.AnyFinal(closure.Members)
	}
	return (*NFA)(n.dense().Lift(rows.NFA(d.Symbols(), d.Names(), d.Init(), final)))
}
