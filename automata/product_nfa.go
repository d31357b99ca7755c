package automata

import "github.com/hfa-go/hfa/internal/automata/dense"

// Intersect returns the product NFA for the words in both languages, and
// determinises neither. Its states are all pairs ⟨p,q⟩. A move on a symbol
// advances both of the two, and an ε-move advances one.
func (n *NFA) Intersect(other Language) *NFA { return productNFA("Intersect", n, other, true) }

// Shuffle returns an NFA for every interleaving of a word of a with a word of
// b. Its states are all pairs ⟨p,q⟩, and a move advances one of the two.
func Shuffle(a, b Language) *NFA { return productNFA("Shuffle", a, b, false) }

// productNFA returns an NFA on all pairs of states. If synchronous, the two
// machines read each symbol together; otherwise either reads it alone.
func productNFA(what string, a, b Language, synchronous bool) *NFA {
	mt := newMeter(what)
	joint, right := overOneAlphabet(mt, a, b)
	left, right := joint.Plain(), right.Plain()
	size := left.Len() * right.Len()
	mt.States(size)
	arcs := size // a first guess
	if !synchronous {
		arcs = left.NumArcs()*right.Len() + right.NumArcs()*left.Len()
	}
	mt.Tables(arcs, 0)
	pair := func(p, q dense.State) dense.State { return p*dense.State(right.Len()) + q }
	rows, final := dense.NewRows(size, arcs), make([]bool, size)
	for p := range dense.State(left.Len()) {
		for q := range dense.State(right.Len()) {
			for _, arc := range left.Arcs(p) {
				if !synchronous || arc.Symbol == dense.Eps {
					rows.Add(arc.Symbol, pair(arc.To, q))
					continue
				}
				for _, other := range dense.On(right.Arcs(q), arc.Symbol) {
					rows.Add(arc.Symbol, pair(arc.To, other.To))
				}
				mt.Tables(len(rows.Arcs), 0)
			}
			for _, arc := range right.Arcs(q) {
				if !synchronous || arc.Symbol == dense.Eps {
					rows.Add(arc.Symbol, pair(p, arc.To))
				}
			}
			rows.EndUnsorted()
			final[pair(p, q)] = left.Final()[p] && right.Final()[q]
			mt.Tick(len(left.Arcs(p)) + len(right.Arcs(q)) + len(rows.Row(pair(p, q))))
			mt.Tables(len(rows.Arcs), 0)
		}
	}
	var init []dense.State
	for _, p := range left.Init() {
		for _, q := range right.Init() {
			init = append(init, pair(p, q))
		}
	}
	return (*NFA)(joint.Lift(rows.NFA(left.Symbols(), dense.Pairs(left.Names(), right.Names()), init, final)))
}
