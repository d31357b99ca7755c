package automata

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// An Alphabet is a set of symbols, each a string that is not empty.
// Constructors take the symbols in any order; machines return them sorted.
type Alphabet []string

// Split returns the symbols of a word.
//
// If every symbol is one character, the word is read character by character,
// and spaces are ignored unless they are symbols. Otherwise spaces separate the
// symbols, and a symbol that holds a space is quoted as in Go; symbols that are
// run together are told apart by taking the longest each time. The word "ε" is
// the empty word unless ε is a symbol.
func (a Alphabet) Split(word string) ([]string, error) {
	if !slices.IsSorted(a) {
		a = sortedSymbols(a)
	}
	if word == "ε" && !a.has(word) {
		return nil, nil
	}
	spaced, longest := a.spaced(), 0
	for _, x := range a {
		longest = max(longest, len(x))
	}
	var symbols []string
	for rest := word; rest != ""; {
		r, size := utf8.DecodeRuneInString(rest)
		if unicode.IsSpace(r) && (spaced || !a.has(rest[:size])) {
			rest = rest[size:]
			continue
		}
		x := rest[:size]
		if spaced {
			x, size = a.leadingSymbol(rest, longest)
		}
		if !a.has(x) {
			hint := ""
			if spaced && !strings.Contains(word, " ") {
				hint = "; put spaces between the symbols"
			}
			return nil, fmt.Errorf("word %q, symbol %d: %q is not in the alphabet %s%s", word, len(symbols)+1, x, a, hint)
		}
		symbols, rest = append(symbols, x), rest[size:]
	}
	return symbols, nil
}

// leadingSymbol returns the symbol that starts a spaced word and the number of
// bytes that it takes there. Failing that, it returns the text up to a space.
func (a Alphabet) leadingSymbol(word string, longest int) (string, int) {
	if quoted, err := strconv.QuotedPrefix(word); err == nil && word[0] == '"' {
		if x, _ := strconv.Unquote(quoted); a.has(x) {
			return x, len(quoted)
		}
	}
	for size := min(longest, len(word)); size > 0; size-- {
		if x := word[:size]; a.has(x) && !strings.ContainsFunc(x, unicode.IsSpace) {
			return x, size
		}
	}
	field := strings.Fields(word)[0]
	return field, len(field)
}

// Join returns the word made of symbols. It is the inverse of Split.
func (a Alphabet) Join(symbols []string) string { return joinSymbols(symbols, a.spaced()) }

func joinSymbols(symbols []string, spaced bool) string {
	if !spaced {
		return strings.Join(symbols, "")
	}
	fields := slices.Clone(symbols)
	for i, x := range fields {
		if strings.HasPrefix(x, `"`) || strings.ContainsFunc(x, unicode.IsSpace) {
			fields[i] = strconv.Quote(x)
		}
	}
	return strings.Join(fields, " ")
}

// String writes the alphabet as a set, leaving out the end of a long one.
func (a Alphabet) String() string {
	const shown = 30
	if len(a) > shown {
		return fmt.Sprintf("{%s, … (%d symbols)}", strings.Join(a[:shown], ", "), len(a))
	}
	return "{" + strings.Join(a, ", ") + "}"
}

// spaced reports whether words need spaces between their symbols.
func (a Alphabet) spaced() bool {
	return slices.ContainsFunc(a, func(x string) bool { return len(x) > 1 && utf8.RuneCountInString(x) > 1 })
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

// showWord writes a word for a message, where the empty word and a space at
// either end must be visible.
func showWord(word string) string {
	switch {
	case word == "":
		return "ε"
	case word == "ε" || word != strings.TrimSpace(word):
		return strconv.Quote(word)
	}
	return word
}
