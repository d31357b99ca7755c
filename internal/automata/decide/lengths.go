package decide

import (
	"slices"

	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/limit"
)

// A lengthRange bounds the lengths of the words that each state of an NFA accepts. When a
// word of a known length is spelt out, the states that cannot accept the rest of it can be
// forgotten. After .*a.{1000} that leaves one or two of a thousand. The zero value keeps all.
type lengthRange struct{ shortest, longest []int32 }

// lengthsPay reports whether a word of the given length is long enough to pay for an NFA's ranges.
func lengthsPay(nfa *dense.Machine, length int) bool { return length > 0 && length >= nfa.Len()/length }

// lengthsOf returns the ranges, given the states' [dense.Distances].
func lengthsOf(mt *limit.Meter, nfa *dense.Machine, distances []int32) lengthRange {
	rows := nfa.Rows()
	r := lengthRange{distances, slices.Repeat([]int32{dense.Never}, nfa.Len())}
	// A move to a state that has not had its turn closes a cycle, and so finds no bound there.
	for _, q := range dense.PostOrder(mt, rows) {
		longest := int64(0)
		for _, a := range rows.Row(q) {
			if a.Symbol == dense.Eps {
				longest = max(longest, int64(r.longest[a.To]))
			} else if r.shortest[a.To] != dense.Never {
				longest = max(longest, int64(r.longest[a.To])+1)
			}
		}
		r.longest[q] = int32(min(longest, dense.Never))
	}
	return r
}

// keep drops from states, in place, some that accept no word of the given length.
func (r lengthRange) keep(states []dense.State, length int) []dense.State {
	if r.shortest == nil {
		return states
	}
	return slices.DeleteFunc(states, func(q dense.State) bool { return length < int(r.shortest[q]) || length > int(r.longest[q]) })
}
