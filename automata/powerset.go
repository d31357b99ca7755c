package automata

import (
	"context"

	"github.com/hfa-go/hfa/internal/automata/dense"
)

// Power returns the powerset DFA (Power_dfa, §4.2). Its states are all the
// ε-closed sets of n's states, accessible or not, the empty set included.
func (n *NFA) Power() *DFA { return n.power(newMeter("Power")) }

// PowerContext is [NFA.Power] with a context and an error.
func (n *NFA) PowerContext(ctx context.Context) (*DFA, error) { return catch(ctx, "Power", n.power) }

func (n *NFA) power(mt *meter) *DFA {
	d := n.dense()
	t := newSubsetTable(mt, d)
	if !hasEps(d) {
		mt.states(1 << min(d.Len(), 30))
	}
	// Each closed set is the closure of a smaller one and one more state.
	var larger []dense.State
	for s := t.closure(nil); int(s) < t.len(); s++ {
		for q := range dense.State(d.Len()) {
			larger = append(append(larger[:0], t.sets.members(s)...), q)
			t.closure(larger)
			mt.tables(0, t.sets.total)
		}
	}
	return (*DFA)(t.dfa())
}

// Determinize returns n.Power().Accessible(), state for state, without making
// the sets that are not accessible.
func (n *NFA) Determinize() *DFA { return n.determinize(newMeter("Determinize")) }

// DeterminizeContext is [NFA.Determinize] with a context and an error.
func (n *NFA) DeterminizeContext(ctx context.Context) (*DFA, error) {
	return catch(ctx, "Determinize", n.determinize)
}

func (n *NFA) determinize(mt *meter) *DFA { return (*DFA)(determinize(mt, n.dense())) }

// determinize picks among three ways to store sets, which give the same machine.
func determinize(mt *meter, nfa *dense.Machine) *dense.Machine {
	if minBitStates <= nfa.Len() && nfa.Len() <= maxBitStates && len(nfa.Symbols()) <= maxBitSymbols {
		return determinizeBits(mt, nfa)
	}
	if d := determinizeChunks(mt, nfa); d != nil {
		return d
	}
	return newSubsetTable(mt, nfa).dfa()
}
