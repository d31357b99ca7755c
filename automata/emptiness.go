package automata

import (
	"slices"

	"github.com/hfa-go/hfa/internal/automata/dense"
)

// IsEmpty decides whether l has no words. If it has, the witness is its first.
func IsEmpty(l Language) Verdict {
	mt := newMeter("IsEmpty")
	d := sparseOf(mt, l)
	word, found := firstWord(mt, d)
	if !found {
		return Verdict{Holds: true, claim: "the language is empty"}
	}
	return refuted(d.Symbols(), word, "not empty", "is in the language")
}

// A wordTree holds words that share their beginnings. Node -1 is ε.
type wordTree []wordNode

type wordNode struct {
	parent int32
	last   dense.Symbol
}

const emptyWord int32 = -1

func (t *wordTree) extend(node int32, x dense.Symbol) int32 {
	*t = dense.Push(*t, wordNode{node, x})
	return int32(len(*t) - 1)
}

func (t wordTree) word(node int32) []dense.Symbol {
	var word []dense.Symbol
	for ; node != emptyWord; node = t[node].parent {
		word = append(word, t[node].last)
	}
	slices.Reverse(word)
	return word
}

// firstWord returns the shortest word that an NFA accepts, and the first of
// those. It goes through words in that order, each with the group of states
// that it is the first to reach.
func firstWord(mt *meter, d *dense.Machine) ([]dense.Symbol, bool) {
	type group struct {
		word       int32
		start, end int32 // in seen.members
	}
	var words wordTree
	seen, fan := newStateSet(d), newFanOut(len(d.Symbols()))
	seen.setToClosure(d.Init())
	groups := []group{{emptyWord, 0, int32(len(seen.members))}}
	for i := 0; i < len(groups); i++ {
		states := seen.members[groups[i].start:groups[i].end]
		if anyFinal(d, states) {
			return words.word(groups[i].word), true
		}
		mt.tick(fan.gather(d.Rows(), states))
		for _, x := range fan.symbols {
			start := len(seen.members)
			for _, q := range fan.targets[x] {
				seen.add(q)
			}
			if seen.closeFrom(start); len(seen.members) > start {
				groups = dense.Push(groups, group{words.extend(groups[i].word, x), int32(start), int32(len(seen.members))})
			}
		}
	}
	return nil, false
}

// reachable says of each state whether arcs lead to it from one of the states from.
func reachable(mt *meter, rows dense.Rows, from []dense.State) []bool {
	seen := marked(rows.Len(), from...)
	queue := append(make([]dense.State, 0, rows.Len()), from...)
	for i := 0; i < len(queue); i++ {
		row := rows.Row(queue[i])
		mt.tick(len(row))
		for _, a := range row {
			if !seen[a.To] {
				seen[a.To] = true
				queue = append(queue, a.To)
			}
		}
	}
	return seen
}

// liveStates says of each state of an NFA whether some word leads from it to a
// final state.
func liveStates(mt *meter, d *dense.Machine) []bool {
	rows := d.Rows()
	return reachable(mt, rows.Transpose(), finalStates(d))
}
