package automata

import (
	"slices"

	"github.com/hfa-go/hfa/hf"
	"github.com/hfa-go/hfa/internal/automata/dense"
)

// A DFA is a deterministic finite automaton (dfa, §3.1). Every state has a move
// on every symbol. Make one with [NewDFA], or from another machine.
type DFA dense.Machine

func (m *DFA) dense() *dense.Machine { return checked((*dense.Machine)(m)) }

// Alphabet returns the symbols, sorted.
func (m *DFA) Alphabet() Alphabet { return slices.Clone(m.dense().Symbols()) }

// NumStates returns the number of states, a dead state included.
func (m *DFA) NumStates() int { return m.dense().Len() }

// States returns the states, in the order of the machine's table.
func (m *DFA) States() []hf.Set { return values(m.dense(), dense.Range(m.NumStates())) }

// Init returns the initial state.
func (m *DFA) Init() hf.Set { return m.dense().Names().Value(m.dense().Init()[0]) }

// Final returns the final states.
func (m *DFA) Final() []hf.Set { return values(m.dense(), m.dense().FinalStates()) }

// Label returns what the state q is called in diagrams and tables.
func (m *DFA) Label(q hf.Set) string { return m.dense().Names().Label(mustState(m.dense(), q)) }

// Labels returns the labels of some states, for printing: fmt.Println(m.Labels(m.Final())).
func (m *DFA) Labels(states []hf.Set) []string { return labelsOf(m.dense(), states) }

// State returns the state that has a label.
func (m *DFA) State(label string) hf.Set { return stateCalled(m.dense(), label) }

// Nxt returns the state reached from q on the symbol x (nxt, §3.1).
func (m *DFA) Nxt(q hf.Set, x string) hf.Set {
	d := m.dense()
	return d.Names().Value(d.Next(mustState(d, q), mustSymbol(d, x)))
}

// Nextl returns the state reached from q on a word (nextl, §3.1).
func (m *DFA) Nextl(q hf.Set, word string) hf.Set {
	d := m.dense()
	return d.Names().Value(runDFA(d, mustState(d, q), must(parseWord(d, word))))
}

// Accepts reports whether a word is in the language (language, §3.1). A word
// with a symbol outside the alphabet is not, even if that symbol is a space.
func (m *DFA) Accepts(word string) bool {
	d := m.dense()
	return accepts(d, word, func(symbols []dense.Symbol) bool { return d.Final()[runDFA(d, d.Init()[0], symbols)] })
}

func runDFA(d *dense.Machine, q dense.State, word []dense.Symbol) dense.State {
	for _, x := range word {
		q = d.Next(q, x)
	}
	return q
}

// NFA returns m as an NFA with the same states and moves.
func (m *DFA) NFA() *NFA { return (*NFA)(nfaOf(newMeter("NFA"), m)) }

// WithAlphabet returns m with more symbols in its alphabet, and the same
// language. The new symbols lead to a dead state, which is added if m has none.
func (m *DFA) WithAlphabet(symbols ...string) *DFA {
	alphabet := must(checkedAlphabet(slices.Concat(symbols, m.dense().Symbols())))
	return (*DFA)(dense.WidenDFA(newMeter("WithAlphabet"), m.dense(), alphabet))
}

// Renumber returns m with the ordinals 0, 1, … as its states, in their order.
// It forgets how the states were made, and frees the memory that this took.
func (m *DFA) Renumber() *DFA {
	return (*DFA)(m.dense().WithNames(dense.Ordinals(m.NumStates())).WithPadding(false))
}

// String describes m in one line. Package display shows all of it.
func (m *DFA) String() string { return summary("DFA", (*dense.Machine)(m)) }
