package automata

import (
	"fmt"
	"iter"
	"math"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/hfa-go/hfa/hf"
	"github.com/hfa-go/hfa/internal/automata/dense"
)

// The DFA of a relation is found by extending only the first word of each class.
// That is right if the relation is right invariant and the language is a union of
// its classes, which for Go functions can only be tested. This file is that test.

const (
	// shortWords is how many words each part of the test tries: all words of up
	// to 10 symbols out of two. In a notebook that takes some tens of milliseconds.
	shortWords = 2048
	// mostWords is how far that grows to take in all words of two or three symbols
	// over a wider alphabet, such as the 18,279 over a to z.
	mostWords = 20_000
)

// longestTrial returns a length up to which words over a sorted alphabet, if read as
// numerals, fit in an int64. A relation's function may rely on that.
func longestTrial(alphabet Alphabet) int {
	base := float64(max(len(alphabet), 10))
	for _, x := range alphabet {
		if strings.Trim(x, "0123456789") == "" {
			base = max(base, math.Pow10(len(x)))
		}
	}
	return max(2, int(63/math.Log2(base)))
}

// trialWords yields the shortest words, then the first word of each class with two
// more symbols, then words such as aaaabbb, then a fixed sample of longer words. A
// word may be overwritten by the next.
func (r *Relation) trialWords(firsts []string) iter.Seq[[]dense.Symbol] {
	n := len(r.words.alphabet)
	return func(yield func([]dense.Symbol) bool) {
		if n == 0 {
			return
		}
		sampled := longestTrial(r.words.alphabet)
		longest, count := sampled, max(shortWords, n+1)
		if n == 1 {
			longest = 60
		}
		for _, all := range []int{1 + n + n*n, 1 + n + n*n + n*n*n} {
			if n < mostWords && all <= mostWords {
				count = max(count, all)
			}
		}
		var word []dense.Symbol
		for range count {
			if len(word) > longest {
				break
			} else if !yield(word) {
				return
			}
			word = nextWord(word, n)
		}
		for i := range min(2*shortWords, len(firsts)*n*n) {
			q, x, y := i%len(firsts), i/len(firsts)%n, i/len(firsts)/n
			first := dense.Positions(must(r.words.alphabet.Split(firsts[q])), r.words.alphabet)
			if !yield(append(first, dense.Symbol(x), dense.Symbol(y))) {
				return
			}
		}
		// A random sample almost never has a long run of one symbol.
		for pair := range min(n*n, shortWords/(sampled*sampled)) {
			x, y := dense.Symbol(pair%n), dense.Symbol((pair%n+1+pair/n)%n)
			for i := 1; i <= sampled; i++ {
				word = append(word[:0], slices.Repeat([]dense.Symbol{x}, i)...)
				for ; len(word) <= sampled; word = append(word, y) {
					if !yield(word) {
						return
					}
				}
			}
		}
		random := rand.NewPCG(1, 2)
		for i := range shortWords / 4 {
			word = word[:0]
			for range 2 + i%(sampled-1) {
				word = append(word, dense.Symbol(random.Uint64()%uint64(n)))
			}
			if !yield(word) {
				return
			}
		}
	}
}

// testInvariance returns an error if a trial word is not in the class that d, the
// DFA of the classes, leads it to. Names and firsts give each class's name and first word.
func (r *Relation) testInvariance(mt *meter, d *dense.Machine, names []hf.Set, firsts []string) error {
	agrees := func(word []dense.Symbol) bool {
		mt.Tick(callbackWork + len(word))
		return r.class(r.words.word(word)) == names[runDFA(d, 0, word)]
	}
	for word := range r.trialWords(firsts) {
		if agrees(word) {
			continue
		}
		for len(word) > 1 && !agrees(word[:len(word)-1]) {
			word = word[:len(word)-1]
		}
		if len(word) < 2 {
			return fmt.Errorf("the relation's function gives different answers for the word %s", showWord(r.words.word(word)))
		}
		prefix, x := word[:len(word)-1], r.words.symbol(word[len(word)-1])
		u, v := firsts[runDFA(d, 0, prefix)], r.words.word(prefix)
		return fmt.Errorf("%s needs a right invariant relation, and this is %s", mt.What, r.notInvariant(u, v, x))
	}
	return nil
}

func (r *Relation) notInvariant(u, v, suffix string) string {
	return fmt.Sprintf("not right invariant: %s and %s are related, but %s and %s are not",
		showWord(u), showWord(v), showWord(r.words.join(u, suffix)), showWord(r.words.join(v, suffix)))
}

// testLanguage returns an error if accepts and d disagree on a trial word, or on
// the first word of a class with one more symbol.
func (r *Relation) testLanguage(mt *meter, d *dense.Machine, firsts []string, accepts func(string) bool) error {
	test := func(word string, q dense.State) error {
		if mt.Tick(callbackWork + len(word)); accepts(word) == d.Final()[q] {
			return nil
		}
		return fmt.Errorf("the language is not a union of the relation's classes: %s and %s are related, but only one of them is in it",
			showWord(firsts[q]), showWord(word))
	}
	for q, word := range firsts {
		for _, a := range d.Arcs(dense.State(q)) {
			if err := test(r.words.join(word, r.words.symbol(a.Symbol)), a.To); err != nil {
				return err
			}
		}
	}
	for word := range r.trialWords(firsts) {
		if err := test(r.words.word(word), runDFA(d, 0, word)); err != nil {
			return err
		}
	}
	return nil
}
