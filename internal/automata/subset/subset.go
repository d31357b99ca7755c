// Package subset is the subset construction (Rabin and Scott, "Finite automata
// and their decision problems", 1959). Its weak case is inherent: an NFA with n
// states can have 2ⁿ accessible sets, and only the meter stops it then.
//
// A set is stored as one machine word (bits.go), as the words of a bit set that
// are not zero (chunks.go) or as a list of states (lists.go). All three give the
// same DFA: sets are numbered breadth first, by symbol, and ∅ is the sink.
package subset

import (
	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/limit"
)

// Determinize returns the DFA of the accessible sets of an NFA's states.
func Determinize(mt *limit.Meter, nfa *dense.Machine) *dense.Machine {
	if minBitStates <= nfa.Len() && nfa.Len() <= maxBitStates && len(nfa.Symbols()) <= maxBitSymbols {
		return determinizeBits(mt, nfa)
	}
	return Pruned(mt, nfa, nil)
}

// Pruned returns a DFA for the language of an NFA without ε-moves. It is [Determinize],
// but keeps only the members of each set that are maximal in an order, if there is one.
func Pruned(mt *limit.Meter, nfa *dense.Machine, order *dense.Order) *dense.Machine {
	if d := determinizeChunks(mt, nfa, order); d != nil {
		return d
	}
	return NewTable(mt, nfa, order).dfa()
}

// Power returns the DFA of all the ε-closed sets of an NFA's states.
func Power(mt *limit.Meter, d *dense.Machine) *dense.Machine {
	t := NewTable(mt, d, nil)
	if !d.HasEps() {
		mt.States(1 << min(d.Len(), 30))
	}
	// Each closed set is the closure of a smaller one and one more state.
	var larger []dense.State
	for s := t.Closure(nil); int(s) < t.len(); s++ {
		for q := range dense.State(d.Len()) {
			larger = append(append(larger[:0], t.sets.members(s)...), q)
			t.Closure(larger)
			mt.Tables(0, t.sets.total)
		}
	}
	return t.dfa()
}

// Within returns a DFA that agrees with an NFA on words of up to maxLength symbols.
func Within(mt *limit.Meter, nfa *dense.Machine, maxLength int) *dense.Machine {
	init, rows, final := NewTable(mt, nfa, nil).explore(maxLength)
	return rows.NFA(nfa.Symbols(), dense.Ordinals(len(final)), []dense.State{init}, final).Complete()
}
