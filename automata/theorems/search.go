package theorems

import (
	"encoding/binary"
	"fmt"
	"slices"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/hf"
)

// A tree holds states in the order of the words that first reach them: shortest
// first, and then alphabetically.
type tree struct {
	states []hf.Set
	via    map[hf.Set]arrival
}

type arrival struct {
	from   hf.Set
	symbol string
}

func (t tree) has(q hf.Set) bool {
	_, ok := t.via[q]
	return ok
}

func (t tree) path(q hf.Set) (word []string) {
	for ; q != t.states[0]; q = t.via[q].from {
		word = append(word, t.via[q].symbol)
	}
	slices.Reverse(word)
	return word
}

// search visits the accessible states of m until one satisfies goal, and
// returns the word for that one.
func (c *checker) search(m model, goal func(hf.Set) bool) (t tree, word []string, ok bool) {
	t = tree{[]hf.Set{m.init}, map[hf.Set]arrival{m.init: {}}}
	for i := 0; i < len(t.states); i++ {
		q := t.states[i]
		if goal(q) {
			return t, t.path(q), true
		}
		for _, x := range m.alphabet {
			if next := m.nxt(q, x); !t.has(next) {
				t.states, t.via[next] = append(t.states, next), arrival{q, x}
			}
		}
		c.admit(len(t.states))
	}
	return t, nil, false
}

func (c *checker) accessible(m model) tree {
	t, _, _ := c.search(m, func(hf.Set) bool { return false })
	return t
}

// difference returns the first word that just one of a and b accepts.
func (c *checker) difference(a, b model) (word []string, text string, ok bool) {
	disagree := together(a, b, differ)
	_, word, ok = c.search(disagree, disagree.final)
	return word, spell(disagree.alphabet, word), ok
}

// sameLanguage refutes the check unless the machine got accepts just the
// language want. The names are for the message.
func (c *checker) sameLanguage(gotName string, got model, wantName string, want model) {
	word, text, ok := c.difference(got, want)
	if ok && got.accepts(word) {
		c.refute(text, "%s accepts %s, which is not in %s", gotName, text, wantName)
	} else if ok {
		c.refute(text, "%s rejects %s, which is in %s", gotName, text, wantName)
	}
}

// rightLangs numbers the right languages of states, which nxt must not leave.
// It starts from acceptance, and splits by successors until nothing changes.
func (c *checker) rightLangs(m model, states []hf.Set) (class map[hf.Set]int, classes int) {
	class = make(map[hf.Set]int, len(states))
	for i, q := range states {
		class[q] = i
	}
	next := make([][]int, len(states))
	block := make([]int, len(states))
	for i, q := range states {
		for _, x := range m.alphabet {
			next[i] = append(next[i], class[m.nxt(q, x)])
		}
		if m.final(q) {
			block[i] = 1
		}
	}
	for previous := -1; classes != previous; {
		c.spend(len(states) * (1 + len(m.alphabet)) / 8) // array steps are the cheaper kind
		blocks, finer := map[string]int{}, make([]int, len(states))
		var key []byte
		for i := range states {
			key = binary.AppendUvarint(key[:0], uint64(block[i]))
			for _, j := range next[i] {
				key = binary.AppendUvarint(key, uint64(block[j]))
			}
			if _, seen := blocks[string(key)]; !seen {
				blocks[string(key)] = len(blocks)
			}
			finer[i] = blocks[string(key)]
		}
		block, previous, classes = finer, classes, len(blocks)
	}
	for i, q := range states {
		class[q] = block[i]
	}
	return class, classes
}

// index returns the number of classes of eq_app_right for the language of m.
func (c *checker) index(m model) int {
	_, classes := c.rightLangs(m, c.accessible(m).states)
	return classes
}

// inaccessible returns a state of m that no word reaches, with a sentence that
// says so, or two empty strings.
func (c *checker) inaccessible(m *automata.DFA) (witness, objection string) {
	reached := c.accessible(c.dfa(m))
	for _, q := range m.States() {
		if !reached.has(q) {
			return m.Label(q), "no word reaches the state " + m.Label(q)
		}
	}
	return "", ""
}

// indistinguishable is like inaccessible, for two states with one right language.
func (c *checker) indistinguishable(m *automata.DFA) (witness, objection string) {
	class, _ := c.rightLangs(c.dfa(m), m.States())
	first := map[int]hf.Set{}
	for _, q := range m.States() {
		if p, seen := first[class[q]]; seen {
			return both(m.Label(p), m.Label(q)), fmt.Sprintf("the states %s and %s have the same right language", m.Label(p), m.Label(q))
		}
		first[class[q]] = q
	}
	return "", ""
}

// notMinimal is like inaccessible, for either reason that m is not minimal.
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

// split reads a word that a construction returned.
func (c *checker) split(alphabet automata.Alphabet, word string) []string {
	symbols, err := alphabet.Split(word)
	if err != nil {
		c.refute(word, "%v", err)
	}
	return symbols
}
