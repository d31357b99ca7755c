package automata

import (
	"context"

	"github.com/hfa-go/hfa/hf"
)

// A DFA is an NFA that has one initial state, one move on each symbol and no
// ε-moves. So it has every method of an NFA, and code goes on working when a
// machine's table loses its last branch.

// Determinize is [NFA.Determinize] of m.NFA(): each accessible state q becomes {q}.
func (m *DFA) Determinize() *DFA { return m.NFA().Determinize() }

// DeterminizeContext is [DFA.Determinize] with a context and an error.
func (m *DFA) DeterminizeContext(ctx context.Context) (*DFA, error) {
	return catch(ctx, "Determinize", func(mt *meter) *DFA { return (*NFA)(nfaOf(mt, m)).determinize(mt) })
}

// Power is [NFA.Power] of m.NFA(): its states are all the sets of m's states.
func (m *DFA) Power() *DFA { return m.NFA().Power() }

// PowerContext is [DFA.Power] with a context and an error.
func (m *DFA) PowerContext(ctx context.Context) (*DFA, error) {
	return catch(ctx, "Power", func(mt *meter) *DFA { return (*NFA)(nfaOf(mt, m)).power(mt) })
}

// Eps returns the ε-moves, of which a DFA has none.
func (m *DFA) Eps() [][2]hf.Set { return (*NFA)(m.dense()).Eps() }

// Epsclo returns the given states, since a DFA has no ε-moves.
func (m *DFA) Epsclo(states ...hf.Set) []hf.Set { return (*NFA)(m.dense()).Epsclo(states...) }

// RemoveEps is [NFA.RemoveEps] of m.NFA(), which has no ε-moves to remove.
func (m *DFA) RemoveEps() *NFA { return m.NFA().RemoveEps() }

// Reduce is [NFA.Reduce] of m.NFA(): the minimal DFA without its dead state.
func (m *DFA) Reduce() *NFA { return reduce(newMeter("Reduce"), m) }

// ReduceContext is [DFA.Reduce] with a context and an error.
func (m *DFA) ReduceContext(ctx context.Context) (*NFA, error) {
	return catch(ctx, "Reduce", func(mt *meter) *NFA { return reduce(mt, m) })
}

// ExplainClosure is [NFA.ExplainClosure] of m.NFA().
func (m *DFA) ExplainClosure(states ...hf.Set) ClosureSteps { return m.NFA().ExplainClosure(states...) }

// ExplainDeterminize is [NFA.ExplainDeterminize] of m.NFA().
func (m *DFA) ExplainDeterminize() DeterminizeSteps { return m.NFA().ExplainDeterminize() }
