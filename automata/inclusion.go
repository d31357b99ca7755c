package automata

import (
	"context"

	"github.com/hfa-go/hfa/internal/automata/dense"
)

// Equivalent decides whether a and b have the same words. If they do not, the
// witness is the first word that is in just one of them. NFAs are compared as
// they are, without being determinised.
func Equivalent(a, b Language) Verdict { return equivalent(newMeter("Equivalent"), a, b) }

// EquivalentContext is [Equivalent] with a context and an error.
func EquivalentContext(ctx context.Context, a, b Language) (Verdict, error) {
	return catch(ctx, "Equivalent", func(mt *meter) Verdict { return equivalent(mt, a, b) })
}

// Subset decides whether every word of smaller is in bigger. If not, the
// witness is the first word that is in smaller alone.
func Subset(smaller, bigger Language) Verdict { return subset(newMeter("Subset"), smaller, bigger) }

// SubsetContext is [Subset] with a context and an error.
func SubsetContext(ctx context.Context, smaller, bigger Language) (Verdict, error) {
	return catch(ctx, "Subset", func(mt *meter) Verdict { return subset(mt, smaller, bigger) })
}

const (
	onlyInFirst  = "is in the first language but not in the second"
	onlyInSecond = "is in the second language but not in the first"
)

func equivalent(mt *meter, a, b Language) Verdict {
	first, second := overOneAlphabet(mt, a, b)
	word, found := firstDifference(mt, first, second, true)
	if !found {
		return Verdict{Holds: true, claim: "equivalent: the two languages are the same"}
	}
	side := onlyInSecond
	if anyFinal(first, runNFA(mt, first, first.Init(), word)) {
		side = onlyInFirst
	}
	return refuted(first.Symbols(), word, "not equivalent", side)
}

func subset(mt *meter, smaller, bigger Language) Verdict {
	first, second := overOneAlphabet(mt, smaller, bigger)
	word, found := firstDifference(mt, first, second, false)
	if !found {
		return Verdict{Holds: true, claim: "a subset: every word of the first language is in the second"}
	}
	return refuted(first.Symbols(), word, "not a subset", onlyInFirst)
}

func overOneAlphabet(mt *meter, a, b Language) (first, second *dense.Machine) {
	first, second = sparseOf(mt, a), sparseOf(mt, b)
	alphabet := sortedSymbols(first.Symbols(), second.Symbols())
	return widenNFA(first, alphabet), widenNFA(second, alphabet)
}

// firstDifference returns the first word that the NFA a accepts and b does not,
// or, with bothWays, the first that just one accepts.
func firstDifference(mt *meter, a, b *dense.Machine, bothWays bool) ([]dense.Symbol, bool) {
	if !a.Deterministic() || !b.Deterministic() {
		return antichainDifference(mt, a, b, bothWays)
	}
	a, b = a.Complete(), b.Complete()
	if bothWays {
		return searchPairs(mt, a, b, func(p, q bool) bool { return p != q }, unlinked(a, b))
	}
	live, seen := liveStates(mt, a.Partial()), map[[2]dense.State]bool{}
	return searchPairs(mt, a, b, onlyFirst, func(p, q dense.State) bool {
		if !live[p] || seen[[2]dense.State{p, q}] {
			return false
		}
		seen[[2]dense.State{p, q}] = true
		mt.states(len(seen) - a.Len() - b.Len()) // only growth beyond the inputs is an explosion
		return true
	})
}

// searchPairs runs two DFAs together on ever later words, until their verdicts
// differ. It goes on only from the pairs of states that isNew admits.
func searchPairs(mt *meter, a, b *dense.Machine, differ func(p, q bool) bool, isNew func(p, q dense.State) bool) ([]dense.Symbol, bool) {
	type visit struct {
		p, q dense.State
		word int32
	}
	var words wordTree
	queue := []visit{{a.Init()[0], b.Init()[0], emptyWord}}
	isNew(a.Init()[0], b.Init()[0])
	for i := 0; i < len(queue); i++ {
		v := queue[i]
		if differ(a.Final()[v.p], b.Final()[v.q]) {
			return words.word(v.word), true
		}
		jointMoves(a, b, v.p, v.q, func(x dense.Symbol, p, q dense.State) {
			if mt.tick(1); isNew(p, q) {
				queue = dense.Push(queue, visit{p, q, words.extend(v.word, x)})
			}
		})
	}
	return nil, false
}

// unlinked admits a pair unless earlier pairs already link its states (Hopcroft
// and Karp, 1971). A word that tells those states apart tells one of the earlier
// pairs apart too, so the first witness is never lost.
func unlinked(a, b *dense.Machine) func(p, q dense.State) bool {
	linked := forest(dense.Range(a.Len() + b.Len()))
	return func(p, q dense.State) bool { return linked.join(p, q+dense.State(a.Len())) }
}
