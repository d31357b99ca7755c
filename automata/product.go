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

// SymmetricDifference returns the product DFA for the words in just one of the
// two languages. Its states are those of [DFA.Intersect].
func (m *DFA) SymmetricDifference(other Language) *DFA {
	return m.product(other, justOne)(newMeter("SymmetricDifference"))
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

// SymmetricDifferenceContext is [DFA.SymmetricDifference] with a context and an error.
func (m *DFA) SymmetricDifferenceContext(ctx context.Context, other Language) (*DFA, error) {
	return catch(ctx, "SymmetricDifference", m.product(other, justOne))
}

func justOne(a, b bool) bool   { return a != b }
func both(a, b bool) bool      { return a && b }
func either(a, b bool) bool    { return a || b }
func onlyFirst(a, b bool) bool { return a && !b }

// product returns the construction of a product DFA, to be run under a meter.
func (m *DFA) product(other Language, accept func(a, b bool) bool) func(*meter) *DFA {
	return func(mt *meter) *DFA {
		a, b, lift := dfasOverOneAlphabet(mt, m, other)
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
		return (*DFA)(lift(rows.DFA(a.Symbols(), dense.Pairs(a.Names(), b.Names()), pair(a.Init()[0], b.Init()[0]), final, sink)))
	}
}

// AccessibleProduct returns the product DFA of a and b with only the pairs that
// some word leads to, and never makes the others. A pair is final if accept says
// so, given whether each of its two states is. For the intersection, this gives
// the states of a.Intersect(b).Accessible():
//
//	automata.AccessibleProduct(a, b, func(inA, inB bool) bool { return inA && inB })
func AccessibleProduct(a, b Language, accept func(inA, inB bool) bool) *DFA {
	if accept == nil {
		panic(missingError("AccessibleProduct needs a function that says which pairs are final, such as func(inA, inB bool) bool { return inA && inB }"))
	}
	mt := newMeter("AccessibleProduct")
	left, right, lift := dfasOverOneAlphabet(mt, a, b)
	verdict := map[[2]bool]bool{} // accept may be interpreted, so it is called only four times
	for _, in := range [][2]bool{{false, false}, {false, true}, {true, false}, {true, true}} {
		verdict[in] = accept(in[0], in[1])
	}
	table := dense.NewPairTable()
	number := func(p, q dense.State) dense.State {
		n, _ := table.Number(p, q)
		mt.States(len(table.Pairs))
		return n
	}
	number(left.Init()[0], right.Init()[0])
	rows, sink := dense.NewRows(0, 0), dense.None
	var final []bool
	for i := 0; i < len(table.Pairs); i++ {
		p, q := table.Pairs[i][0], table.Pairs[i][1]
		final = append(final, verdict[[2]bool{left.Final()[p], right.Final()[q]}])
		dense.JointSuccessors(left, right, p, q, func(x dense.Symbol, p, q dense.State) {
			if to := number(p, q); p == left.Sink() && q == right.Sink() {
				sink = to
			} else {
				rows.Add(x, to)
			}
		})
		rows.End()
		mt.Tick(len(rows.Row(dense.State(i))))
		mt.Tables(len(rows.Arcs), 0)
	}
	return (*DFA)(lift(rows.DFA(left.Symbols(), dense.SomePairs(left.Names(), right.Names(), table.Pairs), 0, final, sink)))
}

// dfasOverOneAlphabet returns plain DFAs for two languages over the same symbols, and
// the function that takes a machine over those to the union of the two alphabets.
func dfasOverOneAlphabet(mt *meter, first, second Language) (a, b *dense.Machine, lift func(*dense.Machine) *dense.Machine) {
	a, b = dense.JoinDFAs(mt, dfaOf(mt, first), dfaOf(mt, second))
	return a.Plain(), b.Plain(), a.Lift
}
