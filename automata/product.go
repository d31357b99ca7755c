package automata

import (
	"context"

	"github.com/hfa-go/hfa/internal/automata/dense"
)

// Intersect returns the product DFA for the words in both languages
// (regular_Int, §4.3). Every pair ⟨p,q⟩ is a state, accessible or not. If other
// is not a DFA, it is determinised first.
func (m *DFA) Intersect(other Language) *DFA { return m.product(other, both)(newMeter("Intersect")) }

// Union returns the product DFA for the words in either language. Its states
// are those of [DFA.Intersect].
func (m *DFA) Union(other Language) *DFA { return m.product(other, either)(newMeter("Union")) }

// Difference returns the product DFA for the words that m accepts and other
// does not. Its states are those of [DFA.Intersect].
func (m *DFA) Difference(other Language) *DFA {
	return m.product(other, onlyFirst)(newMeter("Difference"))
}

// IntersectContext is [DFA.Intersect] with a context and an error.
func (m *DFA) IntersectContext(ctx context.Context, other Language) (*DFA, error) {
	return catch(ctx, "Intersect", m.product(other, both))
}

// UnionContext is [DFA.Union] with a context and an error.
func (m *DFA) UnionContext(ctx context.Context, other Language) (*DFA, error) {
	return catch(ctx, "Union", m.product(other, either))
}

// DifferenceContext is [DFA.Difference] with a context and an error.
func (m *DFA) DifferenceContext(ctx context.Context, other Language) (*DFA, error) {
	return catch(ctx, "Difference", m.product(other, onlyFirst))
}

func both(a, b bool) bool      { return a && b }
func either(a, b bool) bool    { return a || b }
func onlyFirst(a, b bool) bool { return a && !b }

// product returns the construction of a product DFA, to be run under a meter.
func (m *DFA) product(other Language, accept func(a, b bool) bool) func(*meter) *DFA {
	return func(mt *meter) *DFA {
		a, b := m.dense(), dfaOf(mt, other)
		alphabet := sortedSymbols(a.Symbols(), b.Symbols())
		a, b = dense.WidenDFA(mt, a, alphabet), dense.WidenDFA(mt, b, alphabet)
		size := a.Len() * b.Len()
		mt.States(size)
		arcs := max(a.NumArcs()*b.Len(), b.NumArcs()*a.Len())
		mt.Tables(arcs, 0)

		pair := func(p, q dense.State) dense.State { return p*dense.State(b.Len()) + q }
		rows, final := dense.NewRows(size, arcs), make([]bool, size)
		for p := range dense.State(a.Len()) {
			for q := range dense.State(b.Len()) {
				final[pair(p, q)] = accept(a.Final()[p], b.Final()[q])
				dense.JointMoves(a, b, p, q, func(x dense.Symbol, p, q dense.State) { rows.Add(x, pair(p, q)) })
				rows.End()
				mt.Tick(len(rows.Row(pair(p, q))))
				mt.Tables(len(rows.Arcs), 0)
			}
		}
		sink := dense.None
		if a.Sink() != dense.None && b.Sink() != dense.None {
			sink = pair(a.Sink(), b.Sink())
		}
		return (*DFA)(rows.DFA(alphabet, dense.Pairs(a.Names(), b.Names()), pair(a.Init()[0], b.Init()[0]), final, sink))
	}
}
