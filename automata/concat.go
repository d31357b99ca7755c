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
	mt.States(a.Len() + b.Len())
	joint := dense.DisjointSum(mt, a, b)
	sum := joint.Plain()
	rows := withEps(mt, sum, func(q dense.State) []dense.State {
		if int(q) < a.Len() && a.Final()[q] {
			return sum.Init()[len(a.Init()):]
		}
		return nil
	})
	names := dense.Sum(a.Names(), b.Names()) // not sum's, which would be drawn as two machines apart
	return (*NFA)(joint.Lift(rows.NFA(sum.Symbols(), names, a.Init(), slices.Concat(make([]bool, a.Len()), b.Final()))))
}

// Union returns the NFA for the words in either language: the two machines side
// by side, on the states Inl p and Inr q, with the initial states of both.
func (n *NFA) Union(other Language) *NFA {
	mt := newMeter("Union")
	a, b := n.dense(), nfaOf(mt, other)
	mt.States(a.Len() + b.Len())
	return (*NFA)(dense.DisjointSum(mt, a, b))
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
		mt.Tick(len(rows.Row(q)))
		mt.Tables(len(rows.Arcs), 0)
	}
	return rows
}
