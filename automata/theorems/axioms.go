package theorems

import (
	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/hf"
)

// DFAAxioms decides the axioms of the locale dfa (§3.1) for m. Constructors
// refuse a record that breaks one; this confirms them for the result of a
// construction.
func DFAAxioms(m *automata.DFA) Result { return standard().dfaAxioms(m) }

func (lib library) dfaAxioms(m *automata.DFA) Result {
	return run(Result{
		Name: "dfa", Section: "3.1",
		Statement: "init ∈ states, final ⊆ states, nxt stays within the states, and they are finitely many",
	}, func(c *checker) {
		c.axioms(m, []hf.Set{m.Init()}, func(q hf.Set, x string) []hf.Set { return []hf.Set{lib.dfaNxt(m, q, x)} })
	})
}

// NFAAxioms decides the axioms of the locale nfa (§4.1) for n.
func NFAAxioms(n *automata.NFA) Result { return standard().nfaAxioms(n) }

func (lib library) nfaAxioms(n *automata.NFA) Result {
	return run(Result{
		Name: "nfa", Section: "4.1",
		Statement: "init ⊆ states, final ⊆ states, nxt stays within the states, and they are finitely many",
	}, func(c *checker) {
		c.axioms(n, n.Init(), func(q hf.Set, x string) []hf.Set { return lib.nfaNxt(n, q, x) })
	})
}

// A machine is a DFA or an NFA.
type machine interface {
	Alphabet() automata.Alphabet
	NumStates() int
	States() []hf.Set
	Final() []hf.Set
	Label(hf.Set) string
}

func (c *checker) axioms(m machine, init []hf.Set, nxt func(hf.Set, string) []hf.Set) {
	c.limitStates(m.NumStates())
	isState, moves := membership(m.States()), 0
	for _, q := range append(m.Final(), init...) {
		if !isState[q] {
			c.refute(brief(q), "%s is initial or final, but is not a state", brief(q))
		}
	}
	alphabet := m.Alphabet()
	for _, q := range m.States() {
		for _, x := range alphabet {
			next := nxt(q, x)
			c.spend(1 + len(next))
			moves += len(next)
			for _, p := range next {
				if !isState[p] {
					c.refute(commaPair(m.Label(q), x), "nxt takes %s on %s to %s, which is not a state", m.Label(q), x, brief(p))
				}
			}
		}
	}
	c.found("%s and %s", count(len(isState), "state"), count(moves, "move"))
}

// NextlAppend tests that running m on uv is running it on u and then on v
// (§3.1), from every state and for every word uv up to maxLength.
func NextlAppend(m *automata.DFA, maxLength int) Result { return standard().nextlAppend(m, maxLength) }

func (lib library) nextlAppend(m *automata.DFA, maxLength int) Result {
	return run(Result{
		Name: "nextl_append", Section: "3.1",
		Statement: "nextl q (uv) = nextl (nextl q u) v",
		Tested:    upToLength(maxLength),
	}, func(c *checker) {
		d, alphabet, states, splits := c.dfa(m), m.Alphabet(), m.States(), 0
		for _, word := range c.words(d.Alphabet, maxLength) {
			for _, q := range states {
				want := d.Nextl(q, word)
				for cut := range len(word) + 1 {
					c.spend(1 + len(word))
					u, v := word[:cut], word[cut:]
					if got := lib.nextl(m, lib.nextl(m, q, alphabet.Join(u)), alphabet.Join(v)); got != want {
						c.refute(commaPair(spell(d.Alphabet, u), spell(d.Alphabet, v)), "from %s, the two words in turn lead to %s, but their symbols lead to %s",
							m.Label(q), m.Label(got), m.Label(want))
					}
				}
			}
			splits += len(word) + 1
		}
		c.found("%s, from each of %s", count(splits, "split"), count(len(states), "state"))
	})
}
