package decide

import (
	"math"
	"slices"

	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/limit"
)

// searchBackwards answers a comparison of two machines side by side by comparing their
// reversals. Each claim of that search stands for the end of a word: its state accepts
// that end, and its set is all the states of the other machine that do. So the claims
// tell exactly which beginnings a shortest witness can have, and the first is read off.
func (c comparison) searchBackwards(mt *limit.Meter) (difference, bool) {
	mt.Tick(4 * c.nfa.NumArcs())
	mirror := dense.Reverse(c.nfa)
	half, _ := slices.BinarySearch(mirror.Init(), c.border)
	s, start := newWitnessSearch(mt, comparison{nfa: mirror, left: mirror.Init()[:half], right: mirror.Init()[half:], bothWays: c.bothWays, border: c.border}, c.nfa.Rows())
	var ends [][]claim // by length
	length, found := s.shortest(start, math.MaxInt32, func(end claim) {
		for len(ends) <= int(end.depth) {
			ends = dense.Push(ends, nil)
		}
		ends[end.depth] = dense.Push(ends[end.depth], end)
	})
	if !found {
		return difference{}, true
	}

	word, lengths := make([]dense.Symbol, 0, length), lengthRange{}
	if lengthsPay(c.nfa, length) {
		lengths = lengthsOf(mt, c.nfa, dense.Distances(mt, c.nfa, mirror.Rows()))
	}
	states, fan := dense.NewStateSet(c.nfa), dense.NewFanOut(len(c.nfa.Symbols()))
	completes := func(end claim) bool {
		if mt.Tick(1); !states.Has(end.state) {
			return false
		}
		mt.Tick(len(s.sets.Members(end.set)))
		return !slices.ContainsFunc(s.sets.Members(end.set), states.Has)
	}
	states.SetToClosure(c.nfa.Init())
	for left := length - 1; left >= 0; left-- {
		mt.Tick(fan.Gather(c.nfa.Rows(), states.Members))
		for _, x := range fan.Symbols {
			if states.SetToClosure(lengths.keep(fan.Targets[x], left)); slices.ContainsFunc(ends[left], completes) {
				word = append(word, x)
				break
			}
		}
	}
	return difference{word, true}, true
}

// prefersBackwards guesses in which direction an NFA has the smaller sets: the one in
// which fewer of its moves share their symbol with another from the same state.
func prefersBackwards(nfa *dense.Machine) bool {
	entering := make([]uint64, nfa.Len()) // a bit for each symbol, modulo 64
	balance := 0
	for q := range dense.State(nfa.Len()) {
		var leaving uint64
		for _, a := range nfa.Arcs(q) {
			x := uint(a.Symbol) % 64
			balance += int(leaving>>x&1) - int(entering[a.To]>>x&1)
			leaving, entering[a.To] = leaving|1<<x, entering[a.To]|1<<x
		}
	}
	return balance > 0
}
