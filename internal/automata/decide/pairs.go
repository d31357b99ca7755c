package decide

import (
	"slices"

	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/limit"
)

// searchPairs searches the product of two DFAs breadth first, and returns the first
// word whose two answers satisfy differ. It follows only the pairs that isNew admits.
// For equivalence these are linearly many (see unlinked). The weak case is
// inclusion, which may visit every pair.
func searchPairs(mt *limit.Meter, a, b *dense.Machine, differ func(p, q bool) bool, isNew func(p, q dense.State) bool) ([]dense.Symbol, bool) {
	type visit struct {
		p, q dense.State
		word int32
	}
	var words dense.WordTree
	queue := []visit{{a.Init()[0], b.Init()[0], dense.EmptyWord}}
	isNew(a.Init()[0], b.Init()[0])
	for i := 0; i < len(queue); i++ {
		v := queue[i]
		if differ(a.Final()[v.p], b.Final()[v.q]) {
			return words.Word(v.word), true
		}
		dense.JointMoves(a, b, v.p, v.q, func(x dense.Symbol, p, q dense.State) {
			if mt.Tick(1); isNew(p, q) {
				queue = dense.Push(queue, visit{p, q, words.Extend(v.word, x)})
			}
		})
	}
	return nil, false
}

// unlinked admits a pair unless a chain of earlier pairs links its states (Hopcroft
// and Karp, 1971). A word that tells those states apart tells one of the earlier
// pairs apart too, so the first witness is never lost.
func unlinked(a, b *dense.Machine) func(p, q dense.State) bool {
	linked := unionFind(dense.Range(a.Len() + b.Len()))
	return func(p, q dense.State) bool { return linked.join(p, q+dense.State(a.Len())) }
}

// FindSplit looks for two words that lead to one state of the DFA fine and
// to two of the DFA coarse.
func FindSplit(mt *limit.Meter, fine, coarse *dense.Machine) (u, v []dense.Symbol, found bool) {
	type first struct {
		met   bool
		word  int32
		state dense.State // of coarse
	}
	var words dense.WordTree
	firsts, queue := make([]first, fine.Len()), slices.Clone(fine.Init())
	firsts[queue[0]] = first{true, dense.EmptyWord, coarse.Init()[0]}
	for i := 0; i < len(queue) && !found; i++ {
		from := firsts[queue[i]]
		dense.JointSuccessors(fine, coarse, queue[i], from.state, func(x dense.Symbol, p, q dense.State) {
			if mt.Tick(1); !firsts[p].met {
				firsts[p], queue = first{true, words.Extend(from.word, x), q}, append(queue, p)
			} else if firsts[p].state != q && !found {
				u, v, found = words.Word(firsts[p].word), append(words.Word(from.word), x), true
			}
		})
	}
	return u, v, found
}

// A unionFind holds disjoint sets of states as trees, by each state's parent.
type unionFind []dense.State

func (f unionFind) root(q dense.State) dense.State {
	for f[q] != q {
		f[q] = f[f[q]]
		q = f[q]
	}
	return q
}

// join unites the sets of p and q, and reports whether they were two.
func (f unionFind) join(p, q dense.State) bool {
	p, q = f.root(p), f.root(q)
	f[q] = p
	return p != q
}
