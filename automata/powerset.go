package automata

import (
	"context"

	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/automata/subset"
)

// Power returns the powerset DFA (Power_dfa, §4.2). Its states are all the
// ε-closed sets of n's states, accessible or not, the empty set included.
func (n *NFA) Power() *DFA { return n.power(newMeter("Power")) }

// PowerContext is [NFA.Power] with a context and an error.
func (n *NFA) PowerContext(ctx context.Context) (*DFA, error) { return catch(ctx, "Power", n.power) }

func (n *NFA) power(mt *meter) *DFA {
	d := n.dense()
	return (*DFA)(d.Lift(subset.Power(mt, d.Plain())))
}

// Determinize returns n.Power().Accessible(), state for state, without making
// the sets that are not accessible.
func (n *NFA) Determinize() *DFA { return n.determinize(newMeter("Determinize")) }

// DeterminizeContext is [NFA.Determinize] with a context and an error.
func (n *NFA) DeterminizeContext(ctx context.Context) (*DFA, error) {
	return catch(ctx, "Determinize", n.determinize)
}

func (n *NFA) determinize(mt *meter) *DFA { return (*DFA)(determinize(mt, n.dense())) }

func determinize(mt *meter, d *dense.Machine) *dense.Machine {
	return d.Lift(subset.Determinize(mt, d.Plain()))
}
