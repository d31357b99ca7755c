// Package decide answers questions about machines: emptiness, finiteness,
// inclusion, equivalence, isomorphism, which words they accept, and which DFA has
// their language. Two compared machines must
// have the same alphabet. The first word of some kind means the shortest, and
// the alphabetically first of those.
package decide

import (
	"math"

	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/limit"
)

// FirstWord returns the first word that an NFA accepts. It searches
// breadth first, and keeps with each word the states that no earlier word reaches.
func FirstWord(mt *limit.Meter, d *dense.Machine) ([]dense.Symbol, bool) {
	type group struct {
		word       int32
		start, end int32 // in seen.Members
	}
	var words dense.WordTree
	seen, fan := dense.NewStateSet(d), dense.NewFanOut(len(d.Symbols()))
	seen.SetToClosure(d.Init())
	groups := []group{{dense.EmptyWord, 0, int32(len(seen.Members))}}
	for i := 0; i < len(groups); i++ {
		states := seen.Members[groups[i].start:groups[i].end]
		if d.AnyFinal(states) {
			return words.Word(groups[i].word), true
		}
		mt.Tick(fan.Gather(d.Rows(), states))
		for _, x := range fan.Symbols {
			start := len(seen.Members)
			for _, q := range fan.Targets[x] {
				seen.Add(q)
			}
			if seen.CloseFrom(start); len(seen.Members) > start {
				groups = dense.Push(groups, group{words.Extend(groups[i].word, x), int32(start), int32(len(seen.Members))})
			}
		}
	}
	return nil, false
}

// FirstDifference returns the first word that the NFA a accepts and b does not,
// or, with bothWays, the first that just one accepts.
func FirstDifference(mt *limit.Meter, a, b *dense.Machine, bothWays bool) ([]dense.Symbol, bool) {
	if !a.Deterministic() || !b.Deterministic() {
		d := limit.Race(mt, newComparison(mt, a, b, bothWays).arms()...)
		return d.word, d.found
	}
	a, b = a.Complete(), b.Complete()
	if bothWays {
		return searchPairs(mt, a, b, func(p, q bool) bool { return p != q }, unlinked(a, b))
	}
	live, seen := dense.Live(mt, a.Partial()), dense.NewPairTable()
	return searchPairs(mt, a, b, func(p, q bool) bool { return p && !q }, func(p, q dense.State) bool {
		if !live[p] {
			return false
		}
		_, isNew := seen.Number(p, q)
		mt.States(len(seen.Pairs) - a.Len() - b.Len()) // only growth beyond the inputs is an explosion
		return isNew
	})
}

// passes returns the delay of an arm in a race that begins after as many steps as n passes
// over an NFA take. However small the NFA, that leaves time for an easy problem.
func passes(nfa *dense.Machine, n int) int {
	const least = 1 << 15
	return int(min(least+int64(n)*int64(nfa.Len()+nfa.NumArcs()), math.MaxInt))
}
