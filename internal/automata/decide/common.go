package decide

import (
	"slices"

	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/automata/refine"
	"github.com/hfa-go/hfa/internal/limit"
)

// FirstCommonWord returns the first word that all of two or more NFAs accept. It
// multiplies them one at a time, and trims each product. The weak case is inherent:
// the product of many machines can have exponentially many useful states.
func FirstCommonWord(mt *limit.Meter, nfas []*dense.Machine) ([]dense.Symbol, bool) {
	product := dense.RemoveEps(mt, nfas[0])
	for i, nfa := range nfas[1:] {
		last := i == len(nfas)-2
		if product = accessiblePairs(mt, product, dense.RemoveEps(mt, nfa), last); !slices.Contains(product.Final(), true) {
			return nil, false
		} else if !last {
			product = refine.Trim(mt, product).NFA
		}
	}
	return FirstWord(mt, product)
}

// accessiblePairs returns the accessible part of the product of two NFAs without ε-moves.
// With untilFinal it has only the moves that a search for the shortest words needs.
func accessiblePairs(mt *limit.Meter, a, b *dense.Machine, untilFinal bool) *dense.Machine {
	pairs := dense.NewPairTable()
	for _, p := range a.Init() {
		for _, q := range b.Init() {
			pairs.Number(p, q)
			mt.States(len(pairs.Pairs))
			mt.Tick(1)
		}
	}
	init, rows := dense.Range(len(pairs.Pairs)), dense.NewRows(0, 0)
	var final []bool
	for stopped := false; rows.Len() < len(pairs.Pairs); rows.EndUnsorted() {
		p, q := pairs.Pairs[rows.Len()][0], pairs.Pairs[rows.Len()][1]
		final = dense.Push(final, a.Final()[p] && b.Final()[q])
		if stopped = stopped || untilFinal && final[rows.Len()]; stopped {
			continue
		}
		right := b.Arcs(q)
		mt.Tick(len(a.Arcs(p)) + len(right))
		for _, left := range a.Arcs(p) {
			for len(right) > 0 && right[0].Symbol < left.Symbol {
				right = right[1:]
			}
			for i := 0; i < len(right) && right[i].Symbol == left.Symbol; i++ {
				pair, _ := pairs.Number(left.To, right[i].To)
				rows.Add(left.Symbol, pair)
				mt.Tick(1)
			}
			mt.States(len(pairs.Pairs))
			mt.Tables(len(rows.Arcs), 0)
		}
	}
	return rows.NFA(a.Symbols(), nil, init, final)
}
