// Package literal reads the paper's definitions as literally as Go allows: a
// machine is a record of HF sets and functions, with no tables and no thought
// for speed. Tests compare the constructions of package automata with these,
// state for state, and package theorems decides its claims with them. So that a
// fault cannot hide in both, this package shares no code with the engines.
package literal

import (
	"slices"

	"github.com/hfa-go/hfa/hf"
)

// A DFA is the record dfa (§3.1).
type DFA struct {
	Alphabet []string // sorted
	// States is a function so that a search, which needs only the accessible
	// states, never lists a powerset or a product.
	States func() hf.Set
	Init   hf.Set
	Final  func(q hf.Set) bool
	Nxt    func(q hf.Set, x string) hf.Set
}

// An NFA is the record nfa (§4.1).
type NFA struct {
	Alphabet            []string // sorted
	States, Init, Final hf.Set
	Nxt                 func(q hf.Set, x string) []hf.Set
	Eps                 func(q hf.Set) []hf.Set // where the ε-moves from q lead
}

// ReadDFA reads an *automata.DFA through its public methods. A symbol outside
// the alphabet leads to a dead state, which is not among the States.
func ReadDFA[A ~[]string](m interface {
	Alphabet() A
	States() []hf.Set
	Init() hf.Set
	Final() []hf.Set
	Nxt(hf.Set, string) hf.Set
}) DFA {
	alphabet, states := m.Alphabet(), hf.Of(m.States()...)
	dead := states // no set is its own element
	return DFA{alphabet, func() hf.Set { return states }, m.Init(), hf.Of(m.Final()...).Has, func(q hf.Set, x string) hf.Set {
		if _, known := slices.BinarySearch(alphabet, x); q == dead || !known {
			return dead
		}
		return m.Nxt(q, x)
	}}
}

// ReadNFA reads an *automata.NFA through its public methods. A symbol outside
// the alphabet has no moves.
func ReadNFA[A ~[]string](n interface {
	Alphabet() A
	States() []hf.Set
	Init() []hf.Set
	Final() []hf.Set
	Nxt(hf.Set, string) []hf.Set
	Eps() [][2]hf.Set
}) NFA {
	alphabet, eps := n.Alphabet(), map[hf.Set][]hf.Set{}
	for _, move := range n.Eps() {
		eps[move[0]] = append(eps[move[0]], move[1])
	}
	return NFA{alphabet, hf.Of(n.States()...), hf.Of(n.Init()...), hf.Of(n.Final()...), func(q hf.Set, x string) []hf.Set {
		if _, known := slices.BinarySearch(alphabet, x); !known {
			return nil
		}
		return n.Nxt(q, x)
	}, func(q hf.Set) []hf.Set { return eps[q] }}
}

// Nextl returns the state to which word leads from q.
func (m DFA) Nextl(q hf.Set, word []string) hf.Set {
	for _, x := range word {
		q = m.Nxt(q, x)
	}
	return q
}

// Accepts reports whether word is in the language of m.
func (m DFA) Accepts(word []string) bool { return m.Final(m.Nextl(m.Init, word)) }

// From returns m started at q, which accepts the right language of q.
func (m DFA) From(q hf.Set) DFA {
	m.Init = q
	return m
}

// epsclo returns the states that ε-moves reach from those in pending.
func (n NFA) epsclo(pending []hf.Set) hf.Set {
	var reached []hf.Set
	for seen := map[hf.Set]bool{}; len(pending) > 0; pending = pending[1:] {
		if q := pending[0]; !seen[q] {
			seen[q], reached, pending = true, append(reached, q), append(pending, n.Eps(q)...)
		}
	}
	return hf.Of(reached...).Intersect(n.States)
}

// Components returns a and b, given ⟨a,b⟩.
func Components(pair hf.Set) (a, b hf.Set) {
	a, b, _ = pair.AsPair()
	return a, b
}

func jointAlphabet(a, b []string) []string {
	return slices.Compact(slices.Sorted(slices.Values(slices.Concat(a, b))))
}
