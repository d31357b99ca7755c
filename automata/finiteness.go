package automata

import (
	"math/big"

	"github.com/hfa-go/hfa/internal/automata/decide"
	"github.com/hfa-go/hfa/internal/automata/dense"
)

// IsFinite decides whether l has finitely many words. If it has not, the
// witness is the first word that its machine accepts by reading a symbol on a
// cycle; going round that cycle gives ever longer words.
func IsFinite(l Language) Verdict {
	mt := newMeter("IsFinite")
	d := sparseOf(mt, l)
	word, found := decide.FirstWordWithCycle(mt, d.Plain())
	if !found {
		return Verdict{Holds: true, claim: "the language is finite"}
	}
	return refuted(d.Symbols(), d.LiftWord(word), "infinite", "is accepted by way of a cycle")
}

// NumWords returns the number of words in l. If there are infinitely many, n is
// nil and finite is false; [Counts] then gives the number for each length.
func NumWords(l Language) (n *big.Int, finite bool) {
	mt := newMeter("NumWords")
	if _, infinite := decide.FirstWordWithCycle(mt, sparseOf(mt, l).Plain()); infinite {
		return nil, false
	}
	// Words are now paths in an acyclic graph, which is walked in topological order.
	dfa, _ := smallDFAOf(mt, l)
	whole := sparseOf(mt, (*DFA)(dfa))
	d, weights := whole.Plain(), wordWeights(mt, whole)
	useful, entering := dense.Useful(mt, d), make([]int, d.Len())
	for q := range dense.State(d.Len()) {
		for _, a := range d.Arcs(q) {
			if useful[q] {
				entering[a.To]++
			}
		}
	}
	n, paths := new(big.Int), tally{d.Init()[0]: big.NewInt(1)}
	for ready := []dense.State{d.Init()[0]}; len(ready) > 0; ready = ready[1:] {
		q := ready[0]
		if d.Final()[q] {
			n.Add(n, paths[q])
		}
		for _, a := range d.Arcs(q) {
			mt.Tick(len(paths[q].Bits()))
			if useful[a.To] {
				paths.add(a.To, paths[q], weights.of[a.Symbol])
				if entering[a.To]--; entering[a.To] == 0 {
					ready = append(ready, a.To)
				}
			}
		}
		delete(paths, q)
	}
	return n, true
}

// LongestWord returns the longest word of l, and the alphabetically first of
// those. If l is empty or infinite there is none, and ok is false.
func LongestWord(l Language) (word string, ok bool) {
	mt := newMeter("LongestWord")
	d := sparseOf(mt, l)
	if _, infinite := decide.FirstWordWithCycle(mt, d.Plain()); infinite {
		return "", false
	}
	longest, ok := decide.LongestWord(mt, d.Plain())
	return newSpeller(d.Symbols()).word(d.LiftWord(longest)), ok
}
