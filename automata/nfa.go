package automata

import (
	"slices"

	"github.com/hfa-go/hfa/hf"
	"github.com/hfa-go/hfa/internal/automata/dense"
)

// An NFA is a nondeterministic finite automaton, with ε-moves and any number of
// initial states (nfa, §4.1). Make one with [NewNFA], or from another machine
// or an expression.
type NFA dense.Machine

func (n *NFA) dense() *dense.Machine { return checked((*dense.Machine)(n)) }

// Alphabet returns the symbols, sorted.
func (n *NFA) Alphabet() Alphabet { return slices.Clone(n.dense().Symbols()) }

// NumStates returns the number of states.
func (n *NFA) NumStates() int { return n.dense().Len() }

// States returns the states, in the order of the machine's table.
func (n *NFA) States() []hf.Set { return values(n.dense(), dense.Range(n.NumStates())) }

// Init returns the initial states.
func (n *NFA) Init() []hf.Set { return values(n.dense(), n.dense().Init()) }

// Final returns the final states.
func (n *NFA) Final() []hf.Set { return values(n.dense(), n.dense().FinalStates()) }

// Label returns what the state q is called in diagrams and tables.
func (n *NFA) Label(q hf.Set) string { return n.dense().Names().Label(mustState(n.dense(), q)) }

// Labels returns the labels of some states, for printing: fmt.Println(n.Labels(n.Final())).
func (n *NFA) Labels(states []hf.Set) []string { return labelsOf(n.dense(), states) }

// State returns the state that has a label.
func (n *NFA) State(label string) hf.Set { return stateCalled(n.dense(), label) }

// Nxt returns the states that one move on the symbol x leads to from q, with
// no ε-move before or after it (nxt, §4.1).
func (n *NFA) Nxt(q hf.Set, x string) []hf.Set {
	d := n.dense()
	return values(d, d.AppendTargets(nil, []dense.State{mustState(d, q)}, mustSymbol(d, x)))
}

// Eps returns the ε-moves, each from one state to another (eps, §4.1). Where a
// record's moves passed through sets that are no states, they come joined up.
func (n *NFA) Eps() [][2]hf.Set {
	d := n.dense().Plain()
	var moves [][2]hf.Set
	for q := range dense.State(d.Len()) {
		for _, a := range dense.On(d.Arcs(q), dense.Eps) {
			moves = append(moves, [2]hf.Set{d.Names().Value(q), d.Names().Value(a.To)})
		}
	}
	return moves
}

// Epsclo returns the states that ε-moves alone lead to from the given states,
// these included (epsclo, §4.1).
func (n *NFA) Epsclo(states ...hf.Set) []hf.Set { return n.Nextl(states, "") }

// Nextl returns the states that a word leads to from the given states, with
// ε-moves anywhere (nextl, §4.1).
func (n *NFA) Nextl(states []hf.Set, word string) []hf.Set {
	d := n.dense()
	return values(d, runNFA(newMeter("Nextl"), d, mustStates(d, states), must(parseWord(d, word))))
}

// Accepts reports whether a word is in the language (language, §4.1). A word
// with a symbol outside the alphabet is not, even if that symbol is a space.
func (n *NFA) Accepts(word string) bool {
	d := n.dense()
	return accepts(d, word, func(symbols []dense.Symbol) bool {
		return d.AnyFinal(runNFA(newMeter("Accepts"), d, d.Init(), symbols))
	})
}

func runNFA(mt *meter, d *dense.Machine, from []dense.State, word []dense.Symbol) []dense.State {
	set := dense.NewStateSet(d)
	set.SetToClosure(from)
	var targets []dense.State
	for _, x := range word {
		mt.Tick(len(set.Members))
		targets = d.AppendTargets(targets[:0], set.Members, x)
		set.SetToClosure(targets)
	}
	return set.Members
}

// NFA returns n, which makes it a [Language].
func (n *NFA) NFA() *NFA { return n }

// WithAlphabet returns n with more symbols in its alphabet, and no new moves.
func (n *NFA) WithAlphabet(symbols ...string) *NFA {
	return (*NFA)(dense.WidenNFA(newMeter("WithAlphabet"), n.dense(), must(checkedAlphabet(slices.Concat(symbols, n.dense().Symbols())))))
}

// Renumber returns n with the ordinals 0, 1, … as its states, in their order.
// It forgets how the states were made, and frees the memory that this took.
func (n *NFA) Renumber() *NFA { return (*NFA)(n.dense().WithNames(dense.Ordinals(n.NumStates()))) }

// String describes n in one line. Package display shows all of it.
func (n *NFA) String() string { return summary("NFA", (*dense.Machine)(n)) }
