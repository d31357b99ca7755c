package automata

import (
	"github.com/hfa-go/hfa/hf"
	"github.com/hfa-go/hfa/internal/automata/dense"
)

// LeftLang returns a DFA for the words that lead from the initial state to q
// (left_lang, §5.1): m with q as its only final state.
func (m *DFA) LeftLang(q hf.Set) *DFA {
	d := m.dense()
	return (*DFA)(d.WithFinal(dense.Marked(d.Len(), mustState(d, q))))
}

// RightLang returns a DFA for the words that lead from q to a final state
// (right_lang, §5.1): m with q as its initial state.
func (m *DFA) RightLang(q hf.Set) *DFA {
	d := m.dense()
	return (*DFA)(d.WithInit(mustState(d, q)).WithPadding(false))
}

// PathTo returns the shortest word that leads from the initial state to q, and
// the first of those (path_to, §5.1). If q is not accessible, ok is false.
func (m *DFA) PathTo(q hf.Set) (word string, ok bool) {
	v := IsEmpty(m.LeftLang(q))
	return v.Witness, !v.Holds
}

// Accessible returns m without the states that no word leads to
// (Accessible_dfa, §5.1). The rest come in the order of their [DFA.PathTo] words.
func (m *DFA) Accessible() *DFA { return (*DFA)(dense.Accessible(newMeter("Accessible"), m.dense())) }
