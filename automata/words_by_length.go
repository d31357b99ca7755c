package automata

import (
	"iter"

	"github.com/hfa-go/hfa/internal/automata/decide"
)

// WordsOfLength lists the words of l that have exactly the given number of
// symbols, alphabetically. Each counts as a state against the budget.
func WordsOfLength(l Language, length int) []string {
	checkLength("WordsOfLength", length)
	mt := newMeter("WordsOfLength")
	d := sparseOf(mt, l)
	spell, bytes := newListSpeller(mt, d.Symbols()), 0
	var words []string
	for word := range decide.NewEnumerator(mt, d).Words(length) {
		words = append(words, spell.word(word))
		bytes += len(words[len(words)-1])
		mt.States(len(words))
		mt.Tables(0, bytes)
	}
	return words
}

// AllWords yields the words of l in the order of [Words], finding each only when
// it is asked for. If l is infinite, so is the loop, until it breaks:
//
//	for w := range automata.AllWords(m) {
//		if len(w) > 3 {
//			break
//		}
//		fmt.Println(w)
//	}
func AllWords(l Language) iter.Seq[string] {
	d := sparseOf(newMeter("AllWords"), l)
	return func(yield func(string) bool) {
		mt := newMeter("AllWords")
		words, spell := decide.NewEnumerator(mt, d), newListSpeller(mt, d.Symbols())
		for length := 0; words.Reaches(length); length++ {
			for word := range words.Words(length) {
				if !yield(spell.word(word)) {
					return
				}
			}
		}
	}
}
