package automata

import "github.com/hfa-go/hfa/internal/automata/dense"

// Reverse returns the NFA for m's words written backwards (Reverse_nfa, §5.4).
// It has the same states, with every move turned round and the initial and
// final states exchanged.
func (m *DFA) Reverse() *NFA { return (*NFA)(reverse(nfaOf(newMeter("Reverse"), m))) }

// Reverse is like [DFA.Reverse].
func (n *NFA) Reverse() *NFA { return (*NFA)(reverse(n.dense())) }

func reverse(d *dense.Machine) *dense.Machine {
	plain := d.Plain()
	forward := plain.Rows()
	rows := forward.Transpose()
	rows.Normalize()
	return d.Lift(rows.NFA(plain.Symbols(), d.Names(), d.FinalStates(), dense.Marked(d.Len(), d.Init()...)))
}
