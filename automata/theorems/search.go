package theorems

import (
	"errors"
	"fmt"
	"slices"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/hf"
	"github.com/hfa-go/hfa/internal/automata/literal"
	"github.com/hfa-go/hfa/internal/wrapped"
)

// dfa reads m for this check.
func (c *checker) dfa(m *automata.DFA) literal.DFA {
	c.limitStates(m.NumStates())
	c.spend(m.NumStates())
	return c.countMoves(literal.ReadDFA(m))
}

// countMoves returns d, changed to count each move that is followed as a step.
func (c *checker) countMoves(d literal.DFA) literal.DFA {
	nxt := d.Nxt
	d.Nxt = func(q hf.Set, x string) hf.Set {
		c.spend(1)
		return nxt(q, x)
	}
	return d
}

// nfa reads n as the DFA whose state after a word is the set nextl(init, word).
// Each move that is followed counts as a step.
func (c *checker) nfa(n *automata.NFA) literal.DFA {
	c.limitStates(n.NumStates())
	c.spend(n.NumStates())
	plain := literal.ReadNFA(n)
	charge := func(steps int, targets []hf.Set) []hf.Set {
		c.spend(steps + len(targets))
		return targets
	}
	counted := plain
	counted.Nxt = func(q hf.Set, x string) []hf.Set { return charge(1, plain.Nxt(q, x)) }
	counted.Eps = func(q hf.Set) []hf.Set { return charge(0, plain.Eps(q)) }
	return c.countMoves(counted.Power())
}

// held returns l, or what it holds if it is a file.
func held(l automata.Language) automata.Language {
	if wrapped.Missing(l) {
		panic(errNoMachine)
	}
	return wrapped.Inner(l)
}

var errNoMachine = errors.New("there is no machine here: the value is nil, or was not made by a constructor")

func (c *checker) language(l automata.Language) literal.DFA {
	if m, ok := held(l).(*automata.DFA); ok {
		return c.dfa(m)
	}
	return c.nfa(l.NFA())
}

// search is [literal.DFA.Search], but gives the check up past maxStates.
func (c *checker) search(m literal.DFA, goal func(hf.Set) bool) literal.SearchTree {
	t := m.Search(goal, maxStates)
	c.limitStates(len(t.States))
	return t
}

func (c *checker) accessible(m literal.DFA) literal.SearchTree { return c.search(m, nil) }

func differ(a, b bool) bool { return a != b }

// difference returns the first word that just one of a and b accepts.
func (c *checker) difference(a, b literal.DFA) (word []string, text string, ok bool) {
	disagree := literal.Product(a, b, differ)
	t := c.search(disagree, disagree.Final)
	return t.Word, spell(disagree.Alphabet, t.Word), t.Found
}

// sameLanguage refutes the check unless got and want accept the same words.
// The names are for the message.
func (c *checker) sameLanguage(gotName string, got literal.DFA, wantName string, want literal.DFA) {
	word, text, ok := c.difference(got, want)
	if ok && got.Accepts(word) {
		c.refute(text, "%s accepts %s, which is not in %s", gotName, text, wantName)
	} else if ok {
		c.refute(text, "%s rejects %s, which is in %s", gotName, text, wantName)
	}
}

// rightLangs is [literal.DFA.RightLangs], with its steps counted. A round works
// on arrays, where a move costs an eighth of one on HF sets.
func (c *checker) rightLangs(m literal.DFA, states []hf.Set) (class map[hf.Set]int, classes int) {
	return m.RightLangs(states, func() { c.spend(len(states) * (1 + len(m.Alphabet)) / 8) })
}

// index returns the number of classes of eq_app_right for the language of m.
func (c *checker) index(m literal.DFA) int {
	_, classes := c.rightLangs(m, c.accessible(m).States)
	return classes
}

// inaccessible returns a state of m that no word reaches, with a sentence that
// says so, or two empty strings.
func (c *checker) inaccessible(m *automata.DFA) (witness, objection string) {
	reached := c.accessible(c.dfa(m))
	for _, q := range m.States() {
		if !reached.Has(q) {
			return m.Label(q), "no word reaches the state " + m.Label(q)
		}
	}
	return "", ""
}

// indistinguishable returns two states of m that have the same right language,
// with a sentence that says so, or two empty strings.
func (c *checker) indistinguishable(m *automata.DFA) (witness, objection string) {
	class, _ := c.rightLangs(c.dfa(m), m.States())
	first := map[int]hf.Set{}
	for _, q := range m.States() {
		if p, seen := first[class[q]]; seen {
			return commaPair(m.Label(p), m.Label(q)), fmt.Sprintf("the states %s and %s have the same right language", m.Label(p), m.Label(q))
		}
		first[class[q]] = q
	}
	return "", ""
}

// notMinimal returns the states that keep m from being minimal, with a sentence
// that says why, or two empty strings.
func (c *checker) notMinimal(m *automata.DFA) (witness, objection string) {
	if witness, objection = c.inaccessible(m); objection != "" {
		return witness, objection
	}
	return c.indistinguishable(m)
}

// words returns every word up to maxLength, shortest first.
func (c *checker) words(alphabet automata.Alphabet, maxLength int) [][]string {
	if maxLength < 0 {
		c.giveUp(fmt.Errorf("the length %d is negative", maxLength))
	}
	words := [][]string{nil}
	for i := 0; i < len(words) && len(words[i]) < maxLength; i++ {
		for _, x := range alphabet {
			c.spend(1 + len(words[i]))
			words = append(words, extend(words[i], x))
		}
	}
	return words
}

func extend(word []string, symbols ...string) []string { return slices.Concat(word, symbols) }

// split returns the symbols of a word that a construction gave, and refutes the
// check if the word is not over the alphabet.
func (c *checker) split(alphabet automata.Alphabet, word string) []string {
	symbols, err := alphabet.Split(word)
	if err != nil {
		c.refute(word, "%v", err)
	}
	return symbols
}
