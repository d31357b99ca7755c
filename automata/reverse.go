package automata

import "github.com/hfa-go/hfa/internal/automata/dense"

// Reverse returns the NFA for m's words written backwards (Reverse_nfa, §5.4).
// It has the same states, with every move turned round and the initial and
// final states exchanged.
func (m *DFA) Reverse() *NFA { return (*NFA)(reverse(nfaOf(newMeter("Reverse"), m))) }

// Reverse is like [DFA.Reverse].
func (n *NFA) Reverse() *NFA { return (*NFA)(reverse(n.dense())) }

func reverse(d *dense.Machine) *dense.Machine { return d.Lift(dense.Reverse(d.Plain())) }
