package grade

import (
	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/internal/limit"
	"github.com/hfa-go/hfa/internal/question"
)

// WordsIn asks for count different words of l, as a []string or a text such as
// "ab, ε". Each right word earns its share.
func WordsIn(l automata.Language, count int) Question {
	return Question(question.Words(limit.Context(), l, count, true))
}

// WordsNotIn is [WordsIn] for the words over l's alphabet that are not in l.
func WordsNotIn(l automata.Language, count int) Question {
	return Question(question.Words(limit.Context(), l, count, false))
}

// SeparatingSuffix asks for any word that takes just one of u and v into l, as a string.
func SeparatingSuffix(l automata.Language, u, v string) Question {
	return Question(question.Suffix(limit.Context(), l, u, v))
}

// Representatives asks for one word from each Myhill-Nerode class of l, given
// as for [WordsIn]. Each class earns its share.
func Representatives(l automata.Language) Question {
	return Question(question.Representatives(limit.Context(), l))
}

// Number asks for n, such as the size of a minimal DFA.
func Number(n int) Question { return Question(question.Number(n)) }

// States asks for a set of states of the DFA or NFA m, such as an ε-closure.
// The set, like an answer, is a text such as "{p,q}" or "∅", a slice of names
// or of states, or an HF set of states.
func States(m automata.Language, set any) Question { return Question(question.States(m, set)) }

// Run asks for the states through which m goes on a word, as a text such as
// "p q q" or a slice. If m is not deterministic, any accepting run is right,
// and an ε-move is a step of its own.
func Run(m automata.Language, word string) Question { return Question(question.Run(m, word)) }

// SubsetConstruction asks for the table of the subset construction on m, typed
// with rows such as {p,q}. Each row that a word leads to earns its share. The row
// ∅ may be left out. An equivalent machine is not enough.
func SubsetConstruction(m automata.Language) Question { return Question(question.Subsets(m)) }

// Product is [SubsetConstruction] for the product of two DFAs, with rows such as
// (p,q). A pair is final if accept says so, given whether each of its states is.
func Product(a, b automata.Language, accept func(inA, inB bool) bool) Question {
	return Question(question.Product(a, b, accept))
}

// Partition asks for the blocks of equivalent states of the DFA m, as a text
// such as "{p,q} {r}" or a [][]string. Each block earns its share. States that no
// word leads to count too; to have them removed first, give m.Accessible().
func Partition(m automata.Language) Question { return Question(question.Partition(m)) }

// Pumping asks for a strategy that wins the pumping game for the language whose
// words member accepts. The opponent picks each pumping length p from 1 to
// maxLength, and then every split xyz with |xy| ≤ p and y not empty. That is a
// test, and proves nothing. The answer gives a word of the language for p, and
// may say how often to repeat y to leave the language:
//
//	"a^p b^p"
//	func(p int) string
//	func(p int) (word string, i int)
//	func(p int) (word string, i func(x, y, z string) int)
//
// If it does not say, every i up to the word's length plus 100 is tried.
func Pumping(alphabet automata.Alphabet, member func(word string) bool, maxLength int) Question {
	return Question(question.Pumping(alphabet, member, maxLength))
}
