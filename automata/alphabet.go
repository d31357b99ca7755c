package automata

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/minterm"
	"github.com/hfa-go/hfa/internal/output"
	"github.com/hfa-go/hfa/internal/sign"
	"github.com/hfa-go/hfa/internal/wordtext"
)

// An Alphabet is a set of symbols, each a string that is not empty.
// Constructors take the symbols in any order; machines return them sorted.
//
// A machine from a Mata file of the type @NFA-bits reads assignments, such as a1&!a2.
// Its alphabet has a symbol @NFA-bits(…) for each set of them that its formulas do not
// tell apart, and those are split further whenever it meets another such machine.
type Alphabet []string

// Split returns the symbols of a word.
//
// If every symbol is one character, the word is read character by character.
// Otherwise spaces separate the symbols, and a symbol may be quoted as in Go, which
// one that holds a space must be; symbols that are run together are told apart by
// taking the longest that leaves a rest that can be read. The word "ε" is the empty
// word unless ε is a symbol. That much is how Accepts reads a word.
//
// Where Accepts would find a character that is no symbol, Split goes on to try two
// things: it leaves out spaces, and it takes λ or another sign for ε as the empty word.
func (a Alphabet) Split(word string) ([]string, error) {
	if !slices.IsSorted(a) {
		a = sortedSymbols(a)
	}
	symbols, _, err := a.splitLoosely(word)
	return symbols, err
}

// splitLoosely is Split for a sorted alphabet. It also reports whether Accepts
// reads the word in the same way.
func (a Alphabet) splitLoosely(word string) (symbols []string, exact bool, err error) {
	symbols, stray := wordtext.Split(a, word)
	if stray == "" {
		return symbols, true, nil
	}
	if isEpsilonSign(word) {
		return nil, false, nil
	}
	if err := a.assignmentFault(stray); err != nil {
		return nil, false, fmt.Errorf("word %.200q, symbol %d: %w", word, len(symbols)+1, err)
	}
	hint := ""
	if !wordtext.Spaced(a) {
		if symbols, stray = wordtext.Split(a, a.dropSpaces(word)); stray == "" {
			return symbols, false, nil
		}
	} else if !strings.Contains(word, " ") {
		hint = "; put spaces between the symbols"
	}
	return nil, false, fmt.Errorf("word %q, symbol %d: %q is not in the alphabet %s%s", word, len(symbols)+1, stray, a, hint)
}

// assignmentFault says why x is no symbol, if a is a sorted alphabet of minterms.
func (a Alphabet) assignmentFault(x string) (err error) {
	if minterm.Is(a) {
		_, err = minterm.Find[dense.Symbol](a, []string{x})
	}
	return err
}

// dropSpaces returns word without the white space that is not in a sorted alphabet.
func (a Alphabet) dropSpaces(word string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsSpace(r) && !a.has(string(r)) {
			return -1
		}
		return r
	}, word)
}

// read returns the positions of a word's symbols in a sorted alphabet.
func (a Alphabet) read(word string) ([]dense.Symbol, error) {
	symbols, err := a.readSymbols(word)
	return dense.Positions(symbols, a), err
}

// readSymbols splits a word for a function that needs one over a sorted alphabet. It
// warns if Accepts would not take the word so.
func (a Alphabet) readSymbols(word string) ([]string, error) {
	symbols, exact, err := a.splitLoosely(word)
	if err == nil && !exact {
		output.Warn("%.60q is not a word over %s, so Accepts rejects it; here it is taken for %.60q", word, a, a.Join(symbols))
	}
	return symbols, err
}

// isEpsilonSign reports whether text is one character that stands for ε.
func isEpsilonSign(text string) bool {
	r, size := utf8.DecodeRuneInString(text)
	return size == len(text) && sign.Of(r) == sign.Epsilon
}

// Join returns the word made of symbols. It is the inverse of Split.
func (a Alphabet) Join(symbols []string) string { return wordtext.Join(symbols, wordtext.Spaced(a)) }

// String writes the alphabet as a set, leaving out the end of a long one. One of
// assignments is described by its variables.
func (a Alphabet) String() string {
	const shown = 30
	if minterm.Is(a) {
		return minterm.Describe(a)
	}
	if len(a) > shown {
		return fmt.Sprintf("{%s, … (%d symbols)}", strings.Join(a[:shown], ", "), len(a))
	}
	return "{" + strings.Join(a, ", ") + "}"
}

// has reports whether a sorted alphabet holds x.
func (a Alphabet) has(x string) bool {
	_, ok := slices.BinarySearch(a, x)
	return ok
}

// sortedSymbols returns the union of lists of symbols, sorted.
func sortedSymbols(lists ...[]string) Alphabet {
	all := slices.Concat(lists...)
	slices.Sort(all)
	return slices.Compact(all)
}

// checkedAlphabet sorts the symbols that a user gave.
func checkedAlphabet(symbols []string) (Alphabet, error) {
	a := sortedSymbols(symbols)
	if a.has("") {
		return nil, errors.New("the alphabet holds the empty string, which is the word ε and cannot be a symbol")
	}
	return a, nil
}

func showWord(word string) string { return wordtext.Show(word) }
