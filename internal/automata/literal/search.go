package literal

import (
	"encoding/binary"
	"math"
	"slices"

	"github.com/hfa-go/hfa/hf"
)

// NoLimit lets a search visit any number of states.
const NoLimit = math.MaxInt

// A SearchTree is what a breadth-first search reached. A DFA has finitely many
// accessible states, so a search decides a claim about every word.
type SearchTree struct {
	States []hf.Set // in the order of their first words: shortest, then alphabetical
	Found  bool     // whether a state met the goal
	Word   []string // the first word that leads to such a state
	via    map[hf.Set]move
}

// A move is the one by which the search first entered a state.
type move struct {
	from   hf.Set
	symbol string
}

// Has reports whether the search reached q.
func (t SearchTree) Has(q hf.Set) bool {
	_, ok := t.via[q]
	return ok
}

// Search visits the accessible states of m until one meets goal, which may be
// nil, or more than limit have been reached.
func (m DFA) Search(goal func(hf.Set) bool, limit int) SearchTree {
	t := SearchTree{States: []hf.Set{m.Init}, via: map[hf.Set]move{m.Init: {}}}
	for i := 0; i < len(t.States) && len(t.States) <= limit; i++ {
		q := t.States[i]
		if t.Found = goal != nil && goal(q); t.Found {
			for ; q != m.Init; q = t.via[q].from {
				t.Word = append(t.Word, t.via[q].symbol)
			}
			slices.Reverse(t.Word)
			break
		}
		for _, x := range m.Alphabet {
			if next := m.Nxt(q, x); !t.Has(next) {
				t.States, t.via[next] = append(t.States, next), move{q, x}
			}
		}
	}
	return t
}

// RightLangs numbers the right languages of states, a list that Nxt must not
// lead out of. It starts from acceptance, and splits by successors until nothing
// changes. It calls eachRound so that the caller can stop it by panicking.
func (m DFA) RightLangs(states []hf.Set, eachRound func()) (class map[hf.Set]int, classes int) {
	class = make(map[hf.Set]int, len(states))
	for i, q := range states {
		class[q] = i
	}
	next := make([][]int, len(states))
	block := make([]int, len(states))
	for i, q := range states {
		for _, x := range m.Alphabet {
			next[i] = append(next[i], class[m.Nxt(q, x)])
		}
		if m.Final(q) {
			block[i] = 1
		}
	}
	for previous := -1; classes != previous; {
		eachRound()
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
