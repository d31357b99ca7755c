package automata

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/minterm"
	"github.com/hfa-go/hfa/internal/output"
)

// OneOf returns the DFA for a finite list of words: the tree of their prefixes.
// Here and in [StartingWith] and the other machines made from a word, a nil
// alphabet stands for the characters of the words.
func OneOf(alphabet Alphabet, words ...string) *DFA {
	mt := newMeter("OneOf")
	alphabet, split := splitWords(mt, alphabet, words...)
	slices.SortFunc(split, slices.Compare)
	var b dense.Builder
	final, path := []bool{false}, []dense.State{0} // the states along the last word
	var last []dense.Symbol
	for _, word := range split {
		shared := 0
		for shared < min(len(word), len(last)) && word[shared] == last[shared] {
			shared++
		}
		path, last = path[:shared+1], word
		for _, x := range word[shared:] {
			b.Add(path[len(path)-1], x, dense.State(len(final)))
			path, final = append(path, dense.State(len(final))), append(final, false)
		}
		final[path[len(word)]] = true
		mt.States(len(final))
		mt.Tick(len(word))
	}
	return (*DFA)(dense.FindClasses(b.DFA(alphabet, dense.Ordinals(len(final)), 0, final)))
}

// StartingWith returns the minimal DFA for the words that have the given prefix.
func StartingWith(alphabet Alphabet, prefix string) *DFA {
	mt := newMeter("StartingWith")
	classes, alphabet, word := splitByClasses(mt, alphabet, prefix)
	last := dense.State(len(word))
	mt.States(len(word) + 1)
	var b dense.Builder
	for q, x := range word {
		b.Add(dense.State(q), x, dense.State(q+1))
	}
	for x := range alphabet {
		b.Add(last, dense.Symbol(x), last)
	}
	return (*DFA)(classes.Lift(b.DFA(alphabet, dense.Ordinals(int(last)+1), 0, dense.Marked(int(last)+1, last))))
}

// EndingWith returns the minimal DFA for the words that have the given suffix.
// It is in state i when the longest beginning of suffix just read has i symbols.
func EndingWith(alphabet Alphabet, suffix string) *DFA {
	return matcher(newMeter("EndingWith"), alphabet, suffix, false)
}

// Containing returns the minimal DFA for the words that have the given
// substring. It is [EndingWith], but never leaves its final state.
func Containing(alphabet Alphabet, substring string) *DFA {
	return matcher(newMeter("Containing"), alphabet, substring, true)
}

// matcher builds the automaton of Knuth, Morris and Pratt. With stay, it remains
// in its final state once the pattern has been read.
func matcher(mt *meter, alphabet Alphabet, pattern string, stay bool) *DFA {
	classes, alphabet, word := splitByClasses(mt, alphabet, pattern)
	n, last := len(word)+1, dense.State(len(word))
	mt.States(n)
	mt.Tables(n*len(alphabet), 0)
	rows := dense.NewRows(n, n*len(alphabet))
	var fallback dense.State // where the machine would be had it missed the first symbol
	for q := range last + 1 {
		mt.Tick(len(alphabet))
		for x := range dense.Symbol(len(alphabet)) {
			switch {
			case q < last && x == word[q]:
				rows.Add(x, q+1)
			case q == 0 || q == last && stay:
				rows.Add(x, q)
			default:
				rows.Add(x, rows.Row(fallback)[x].To)
			}
		}
		if rows.End(); 0 < q && q < last {
			fallback = rows.Row(fallback)[word[q]].To
		}
	}
	return (*DFA)(classes.Lift(rows.DFA(alphabet, dense.Ordinals(n), 0, dense.Marked(n, last), dense.None)))
}

// ContainingSubsequence returns the minimal DFA for the words in which the symbols
// of subsequence appear in order, with any others between them. It is in state i
// when it has seen the first i of them.
func ContainingSubsequence(alphabet Alphabet, subsequence string) *DFA {
	mt := newMeter("ContainingSubsequence")
	classes, alphabet, word := splitByClasses(mt, alphabet, subsequence)
	n, last := len(word)+1, dense.State(len(word))
	mt.States(n)
	mt.Tables(n*len(alphabet), 0)
	rows := dense.NewRows(n, n*len(alphabet))
	for q := range last + 1 {
		mt.Tick(len(alphabet))
		for x := range dense.Symbol(len(alphabet)) {
			if q < last && x == word[q] {
				rows.Add(x, q+1)
			} else {
				rows.Add(x, q)
			}
		}
		rows.End()
	}
	return (*DFA)(classes.Lift(rows.DFA(alphabet, dense.Ordinals(n), 0, dense.Marked(n, last), dense.None)))
}

// WithinEditDistance returns Levenshtein's NFA for the words that at most so many
// insertions, deletions and replacements of one symbol make of word. In the state
// ⟨e,i⟩ it has made e edits, and accounted for the first i symbols of word.
func WithinEditDistance(alphabet Alphabet, word string, distance int) *NFA {
	if distance < 0 {
		panic(fmt.Errorf("WithinEditDistance: a distance cannot be %d", distance))
	}
	mt := newMeter("WithinEditDistance")
	classes, alphabet, symbols := splitByClasses(mt, alphabet, word)
	width := len(symbols) + 1
	mt.States(distance) // before it can overflow
	size := (distance + 1) * width
	mt.States(size)
	mt.Tables(size+distance*width*(2*len(alphabet)+1), 0)
	rows, final := dense.NewRows(size, size), make([]bool, size)
	for q := range dense.State(size) {
		edits, i := int(q)/width, int(q)%width
		if final[q] = i == len(symbols); !final[q] {
			rows.Add(symbols[i], q+1)
		}
		if edited := q + dense.State(width); edits < distance {
			mt.Tick(len(alphabet))
			for x := range dense.Symbol(len(alphabet)) {
				rows.Add(x, edited) // an insertion
				if !final[q] && x != symbols[i] {
					rows.Add(x, edited+1) // a replacement
				}
			}
			if !final[q] {
				rows.Add(dense.Eps, edited+1) // a deletion
			}
		}
		rows.EndUnsorted()
	}
	return (*NFA)(classes.Lift(rows.NFA(alphabet, dense.Pairs(dense.Ordinals(distance+1), dense.Ordinals(width)), []dense.State{0}, final)))
}

// splitByClasses is splitWords for one word, where the symbols that are not in it make
// one class. It returns a symbol of each class, and the word as positions among those.
func splitByClasses(mt *meter, alphabet Alphabet, word string) (*dense.Classes, Alphabet, []dense.Symbol) {
	alphabet, split := splitWords(mt, alphabet, word)
	key := make([]dense.Symbol, len(alphabet))
	for _, x := range split[0] {
		key[x] = x + 1
	}
	classes := dense.NewClasses(alphabet, func(x dense.Symbol) dense.Symbol { return key[x] })
	for i, x := range split[0] {
		split[0][i] = classes.Of(x)
	}
	return classes, classes.Representatives(), split[0]
}

// splitWords returns a user's alphabet sorted, or if it is empty the characters
// of the words, and the words as positions in it.
func splitWords(mt *meter, alphabet Alphabet, words ...string) (Alphabet, [][]dense.Symbol) {
	if len(alphabet) == 0 {
		alphabet = nil
		seen := map[string]bool{}
		for _, word := range words {
			mt.Tick(len(word))
			if word != "ε" && isEpsilonSign(word) {
				output.Warn(`%q is read as a word of one symbol; the empty word is "" or "ε", and an alphabet that lists %[1]s ends this warning`, word)
			}
			for x := range strings.SplitSeq(word, "") {
				if word != "ε" && !seen[x] {
					seen[x], alphabet = true, append(alphabet, x)
				}
			}
		}
	}
	alphabet = must(checkedAlphabet(alphabet))
	split := make([][]dense.Symbol, len(words))
	for i, word := range words {
		mt.Tick(len(word) + len(alphabet))
		symbols := must(alphabet.readSymbols(word))
		split[i] = dense.Positions(symbols, alphabet)
		for j, x := range split[i] {
			if symbols[j] != alphabet[x] && !minterm.AllSingle(alphabet[x:x+1]) {
				panic(fmt.Errorf("%s: the alphabet does not tell %.60s from the other assignments of its class, so no machine over it can; "+
					"write the machine as an @NFA-bits file", mt.What, symbols[j]))
			}
		}
	}
	return alphabet, split
}
