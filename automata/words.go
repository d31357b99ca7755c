package automata

import (
	"fmt"
	"iter"
	"math"
	"slices"

	"github.com/hfa-go/hfa/internal/automata/dense"
)

// Words lists the words of l that have at most maxLength symbols, shortest
// first and then alphabetically. Each counts as a state against the budget.
// The first word of all, however long, is the witness of [IsEmpty].
func Words(l Language, maxLength int) []string {
	checkLength("Words", maxLength)
	mt := newMeter("Words")
	d := sparseOf(mt, l)
	distance := distancesToFinal(mt, d)
	type prefix struct {
		word   int32
		states []dense.State
	}
	var (
		words       []string
		tree        wordTree
		next        []prefix
		bytes, held int
	)
	set, fan, spell := newStateSet(d), newFanOut(len(d.Symbols())), newSpeller(d.Symbols())
	// A prefix keeps only the states that can finish in time, so each prefix
	// that has any leads to a word of the list.
	keep := func(from []dense.State, left int) []dense.State {
		set.setToClosure(from)
		mt.tick(len(set.members))
		return slices.DeleteFunc(slices.Clone(set.members), func(q dense.State) bool { return distance[q] > min(left, math.MaxInt-1) })
	}
	level := []prefix{{emptyWord, keep(d.Init(), maxLength)}}
	for left := maxLength; len(level) > 0; left-- {
		for _, p := range level {
			if anyFinal(d, p.states) {
				words = append(words, spell.word(tree.word(p.word)))
				bytes += len(words[len(words)-1])
				mt.tick(maxLength - left)
			}
			mt.tick(fan.gather(d.Rows(), p.states))
			for _, x := range fan.symbols {
				if states := keep(fan.targets[x], left-1); len(states) > 0 {
					next, held = append(next, prefix{tree.extend(p.word, x), states}), held+cap(states)
				}
			}
			mt.states(len(words) + len(next))
			mt.tables(len(tree), held+bytes)
		}
		level, next, held = next, nil, 0
	}
	return words
}

func checkLength(what string, length int) {
	if length < 0 {
		panic(fmt.Errorf("%s: no word has the length %d", what, length))
	}
}

// distancesToFinal returns the length of the shortest word that an NFA accepts
// from each state, or math.MaxInt if there is none.
func distancesToFinal(mt *meter, d *dense.Machine) []int {
	backward := reverse(d)
	distance := slices.Repeat([]int{math.MaxInt}, d.Len())
	seen := newStateSet(backward)
	seen.setToClosure(backward.Init())
	for done, length := 0, 0; done < len(seen.members); length++ {
		level := seen.members[done:]
		done = len(seen.members)
		for _, q := range level {
			distance[q] = length
			mt.tick(len(backward.Arcs(q)))
			for _, a := range backward.Arcs(q) {
				seen.add(a.To)
			}
		}
		seen.closeFrom(done)
	}
	return distance
}

// A speller writes many words over one alphabet.
type speller struct {
	alphabet Alphabet
	spaced   bool
}

func newSpeller(alphabet Alphabet) speller { return speller{alphabet, alphabet.spaced()} }

func (s speller) symbol(x dense.Symbol) string { return joinSymbols(s.alphabet[x:x+1], s.spaced) }

func (s speller) word(word []dense.Symbol) string {
	symbols := make([]string, len(word))
	for i, x := range word {
		symbols[i] = s.alphabet[x]
	}
	return joinSymbols(symbols, s.spaced)
}

// join returns the word u followed by the word v.
func (s speller) join(u, v string) string {
	if s.spaced && u != "" && v != "" {
		return u + " " + v
	}
	return u + v
}

// callbackWork is what a call of a user's function counts as. In a notebook it
// is interpreted, and far slower than a step of our own loops.
const callbackWork = 256

// all yields every word of at most maxLength symbols, in the order of [Words],
// with its symbols, which are overwritten for the next word.
func (s speller) all(mt *meter, maxLength int) iter.Seq2[string, []dense.Symbol] {
	return func(yield func(string, []dense.Symbol) bool) {
		var word []dense.Symbol
		for count, symbols := 1, 0; len(word) <= maxLength; count++ {
			symbols += len(word)
			mt.states(count)
			mt.tables(0, symbols)
			mt.tick(callbackWork + len(word))
			if !yield(s.word(word), word) || len(s.alphabet) == 0 {
				return
			}
			i := len(word) - 1
			for ; i >= 0 && int(word[i]) == len(s.alphabet)-1; i-- {
				word[i] = 0
			}
			if i < 0 {
				word = append(word, 0)
			} else {
				word[i]++
			}
		}
	}
}
