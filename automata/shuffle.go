package automata

import "github.com/hfa-go/hfa/internal/automata/dense"

// Shuffle returns an NFA for every interleaving of a word of a with a word of
// b. Its states are all pairs ⟨p,q⟩, and a move advances one of the two.
func Shuffle(a, b Language) *NFA {
	mt := newMeter("Shuffle")
	left, right := overOneAlphabet(mt, a, b)
	size, arcs := left.Len()*right.Len(), left.NumArcs()*right.Len()+right.NumArcs()*left.Len()
	mt.States(size)
	mt.Tables(arcs, 0)
	pair := func(p, q dense.State) dense.State { return p*dense.State(right.Len()) + q }
	rows, final := dense.NewRows(size, arcs), make([]bool, size)
	for p := range dense.State(left.Len()) {
		for q := range dense.State(right.Len()) {
			for _, arc := range left.Arcs(p) {
				rows.Add(arc.Symbol, pair(arc.To, q))
			}
			for _, arc := range right.Arcs(q) {
				rows.Add(arc.Symbol, pair(p, arc.To))
			}
			rows.EndUnsorted()
			final[pair(p, q)] = left.Final()[p] && right.Final()[q]
			mt.Tick(len(left.Arcs(p)) + len(right.Arcs(q)))
		}
	}
	var init []dense.State
	for _, p := range left.Init() {
		for _, q := range right.Init() {
			init = append(init, pair(p, q))
		}
	}
	return (*NFA)(rows.NFA(left.Symbols(), dense.Pairs(left.Names(), right.Names()), init, final))
}
