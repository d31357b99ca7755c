package automata

import (
	"slices"

	"github.com/hfa-go/hfa/internal/automata/dense"
)

// Concat returns the NFA for a word of m followed by a word of other
// (regular_conc, §4.3). Its states are Inl p for each state p of m and Inr q for
// each state q of other, and ε-moves lead from m's final states to other's
// initial ones.
func (m *DFA) Concat(other Language) *NFA { return concat(m, other) }

// Concat is like [DFA.Concat].
func (n *NFA) Concat(other Language) *NFA { return concat(n, other) }

func concat(first, second Language) *NFA {
	mt := newMeter("Concat")
	a, b := nfaOf(mt, first), nfaOf(mt, second)
	mt.states(a.Len() + b.Len())
	sum := disjointSum(mt, a, b)
	rows := withEps(mt, sum, func(q dense.State) []dense.State {
		if int(q) < a.Len() && a.Final()[q] {
			return sum.Init()[len(a.Init()):]
		}
		return nil
	})
	return (*NFA)(rows.NFA(sum.Symbols(), sum.Names(), a.Init(), slices.Concat(make([]bool, a.Len()), b.Final())))
}

// Union returns the NFA for the words in either language: the two machines side
// by side, on the states Inl p and Inr q, with the initial states of both.
func (n *NFA) Union(other Language) *NFA {
	mt := newMeter("Union")
	a, b := n.dense(), nfaOf(mt, other)
	mt.states(a.Len() + b.Len())
	return (*NFA)(disjointSum(mt, a, b))
}

// disjointSum returns two NFAs as one, with b's states after a's.
func disjointSum(mt *meter, a, b *dense.Machine) *dense.Machine {
	alphabet := sortedSymbols(a.Symbols(), b.Symbols())
	mt.tables(a.NumArcs()+b.NumArcs(), 0)
	rows := dense.NewRows(a.Len()+b.Len(), a.NumArcs()+b.NumArcs())
	var init []dense.State
	for _, d := range []*dense.Machine{widenNFA(a, alphabet), widenNFA(b, alphabet)} {
		shift := dense.State(rows.Len())
		for _, q := range d.Init() {
			init = append(init, q+shift)
		}
		for q := range dense.State(d.Len()) {
			for _, arc := range d.Arcs(q) {
				rows.Add(arc.Symbol, arc.To+shift)
			}
			rows.End()
		}
	}
	return rows.NFA(alphabet, dense.Sum(a.Names(), b.Names()), init, slices.Concat(a.Final(), b.Final()))
}

// withEps returns d's rows with further ε-moves from each state.
func withEps(mt *meter, d *dense.Machine, targets func(dense.State) []dense.State) dense.Rows {
	rows := dense.NewRows(d.Len()+1, d.NumArcs()+d.Len())
	for q := range dense.State(d.Len()) {
		for _, to := range targets(q) {
			rows.Add(dense.Eps, to)
		}
		rows.Arcs = append(rows.Arcs, d.Arcs(q)...)
		rows.EndUnsorted()
		mt.tick(len(rows.Row(q)))
		mt.tables(len(rows.Arcs), 0)
	}
	return rows
}
