package automata

import (
	"fmt"
	"iter"
	"math"
	"slices"

	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/minterm"
	"github.com/hfa-go/hfa/internal/output"
	"github.com/hfa-go/hfa/internal/wordtext"
)

// Words lists the words of l that have at most maxLength symbols, shortest
// first and then alphabetically. Each counts as a state against the budget.
// The first word of all, however long, is the witness of [IsEmpty].
func Words(l Language, maxLength int) []string {
	checkLength("Words", maxLength)
	mt := newMeter("Words")
	d := sparseOf(mt, l)
	distance := distancesToFinal(mt, d.Plain())
	type prefix struct {
		word   int32
		states []dense.State
	}
	var (
		words       []string
		tree        dense.WordTree
		next        []prefix
		bytes, held int
		classes     []dense.Symbol                          // those that a prefix can go on with
		after       = make([][]dense.State, d.NumClasses()) // where each of them leads
	)
	set, fan, spell := dense.NewStateSet(d), dense.NewFanOut(d.NumClasses()), newListSpeller(mt, d.Symbols())
	// A prefix keeps only the states that can accept within the symbols that are
	// left, so the search follows no prefix in vain.
	keep := func(from []dense.State, left int) []dense.State {
		set.SetToClosure(from)
		mt.Tick(len(set.Members))
		return slices.DeleteFunc(slices.Clone(set.Members), func(q dense.State) bool { return distance[q] > min(left, math.MaxInt-1) })
	}
	level := []prefix{{dense.EmptyWord, keep(d.Init(), maxLength)}}
	for left := maxLength; len(level) > 0; left-- {
		for _, p := range level {
			if d.AnyFinal(p.states) {
				words = append(words, spell.word(tree.Word(p.word)))
				bytes += len(words[len(words)-1])
				mt.Tick(maxLength - left)
			}
			mt.Tick(fan.Gather(d.Plain().Rows(), p.states))
			classes = classes[:0]
			for _, class := range fan.Symbols {
				if after[class] = keep(fan.Targets[class], left-1); len(after[class]) > 0 {
					classes, held = append(classes, class), held+cap(after[class])
				}
			}
			for _, x := range d.SymbolsIn(classes) {
				next = append(next, prefix{tree.Extend(p.word, x), after[d.ClassOf(x)]})
			}
			mt.States(len(words) + len(next))
			mt.Tables(len(tree), held+bytes)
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
	seen := dense.NewStateSet(backward)
	seen.SetToClosure(backward.Init())
	for done, length := 0, 0; done < len(seen.Members); length++ {
		level := seen.Members[done:]
		done = len(seen.Members)
		for _, q := range level {
			distance[q] = length
			mt.Tick(len(backward.Arcs(q)))
			for _, a := range backward.Arcs(q) {
				seen.Add(a.To)
			}
		}
		seen.CloseFrom(done)
	}
	return distance
}

// A speller writes words over one alphabet, having decided once whether they need spaces.
// It writes a minterm as its first assignment.
type speller struct {
	alphabet         Alphabet
	spaced, minterms bool
}

func newSpeller(alphabet Alphabet) speller {
	return speller{alphabet, wordtext.Spaced(alphabet), minterm.Is(alphabet)}
}

// newListSpeller is newSpeller for a function that lists words. It warns that a list
// over minterms leaves some out.
func newListSpeller(mt *meter, alphabet Alphabet) speller {
	s := newSpeller(alphabet)
	if s.minterms && !minterm.AllSingle(alphabet) {
		output.Warn("%s gives only the first of the assignments that the machine's formulas do not tell apart; Counts counts them all", mt.What)
	}
	return s
}

func (s speller) symbol(x dense.Symbol) string { return s.word([]dense.Symbol{x}) }

func (s speller) word(word []dense.Symbol) string { return wordtext.Join(s.symbols(word), s.spaced) }

func (s speller) symbols(word []dense.Symbol) []string {
	symbols := make([]string, len(word))
	for i, x := range word {
		if symbols[i] = s.alphabet[x]; s.minterms {
			symbols[i] = minterm.First(symbols[i])
		}
	}
	return symbols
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
			mt.States(count)
			mt.Tables(0, symbols)
			mt.Tick(callbackWork + len(word))
			if !yield(s.word(word), word) || len(s.alphabet) == 0 {
				return
			}
			word = nextWord(word, len(s.alphabet))
		}
	}
}

// nextWord overwrites word, which is over n symbols, with the next in the order of [Words].
func nextWord(word []dense.Symbol, n int) []dense.Symbol {
	for i := len(word) - 1; i >= 0; i-- {
		if word[i]++; int(word[i]) < n {
			return word
		}
		word[i] = 0
	}
	return append(word, 0)
}
