// Package wordtext turns the symbols of a word into a string and back, and writes
// words for people to read. A string means a word only under some alphabet: "10"
// is two symbols over {0, 1}, and one over {0, 1, 10}.
package wordtext

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/hfa-go/hfa/internal/minterm"
)

// Spaced reports whether words over alphabet have spaces between their symbols,
// which they do if any symbol is longer than one character.
func Spaced(alphabet []string) bool {
	return slices.ContainsFunc(alphabet, func(x string) bool { return len(x) > 1 && utf8.RuneCountInString(x) > 1 })
}

// Join writes symbols as a string, for an alphabet that is [Spaced] or not.
func Join(symbols []string, spaced bool) string {
	if !spaced {
		return strings.Join(symbols, "")
	}
	fields := slices.Clone(symbols)
	for i, x := range fields {
		if strings.HasPrefix(x, `"`) || hasSpace(x) {
			fields[i] = strconv.Quote(x)
		}
	}
	return strings.Join(fields, " ")
}

// Split returns the symbols of text over a sorted alphabet. If it is not a word
// over that alphabet, stray is the first part that is no symbol, and symbols are
// those before it. The text "ε" is the empty word unless ε is a symbol. Over
// minterms the symbols returned are assignments, for [minterm.Find] to place.
func Split(alphabet []string, text string) (symbols []string, stray string) {
	switch {
	case text == "ε" && !has(alphabet, text):
		return nil, ""
	case minterm.Is(alphabet):
		return splitAssignments(alphabet, text)
	case Spaced(alphabet):
		return splitSpaced(alphabet, text)
	}
	for text != "" {
		_, size := utf8.DecodeRuneInString(text)
		if !has(alphabet, text[:size]) {
			if !has(alphabet, text[:1]) { // an alphabet of bytes
				return symbols, text[:size]
			}
			size = 1
		}
		symbols, text = append(symbols, text[:size]), text[size:]
	}
	return symbols, ""
}

// splitAssignments reads a word over an alphabet of minterms.
func splitAssignments(alphabet []string, text string) (assignments []string, stray string) {
	assignments = minterm.Fields(text)
	if found, err := minterm.Find[int32](alphabet, assignments); err != nil {
		return assignments[:len(found)], assignments[len(found)]
	}
	return assignments, ""
}

// splitSpaced takes the longest symbol each time, and goes back to a shorter one
// only if the rest of the text cannot be read.
func splitSpaced(alphabet []string, text string) (symbols []string, stray string) {
	longest := 0
	for _, x := range alphabet {
		longest = max(longest, len(x))
	}
	type span struct{ start, size int }
	var (
		taken    []span       // where each of symbols stands in text
		before   []string     // the symbols before stray
		deadEnds map[int]bool // offsets from which the rest cannot be read
	)
	for at, most := 0, len(text); ; {
		if at = len(text) - len(strings.TrimLeftFunc(text[at:], unicode.IsSpace)); at == len(text) {
			return symbols, ""
		}
		if x, size := leadingSymbol(alphabet, text[at:], most, longest); size > 0 && !deadEnds[at] {
			symbols, taken = append(symbols, x), append(taken, span{at, size})
			at, most = at+size, len(text)
			continue
		}
		if deadEnds == nil {
			before, stray, deadEnds = slices.Clone(symbols), strings.Fields(text[at:])[0], map[int]bool{}
		}
		if deadEnds[at] = true; len(taken) == 0 {
			return before, stray
		}
		last := len(taken) - 1
		at, most = taken[last].start, taken[last].size-1
		symbols, taken = symbols[:last], taken[:last]
	}
}

// leadingSymbol returns the symbol, quoted or bare, that takes the most bytes at
// the start of text, but no more than most. The size is 0 if there is none.
func leadingSymbol(alphabet []string, text string, most, longest int) (x string, size int) {
	if text[0] == '"' {
		quoted, _ := strconv.QuotedPrefix(text)
		if x, err := strconv.Unquote(quoted); err == nil && len(quoted) <= most && has(alphabet, x) {
			return x, len(quoted)
		}
	}
	for size := min(most, longest, len(text)); size > 0; size-- {
		if x := text[:size]; has(alphabet, x) && !strings.ContainsFunc(x, unicode.IsSpace) {
			return x, size
		}
	}
	return "", 0
}

func has(alphabet []string, x string) bool {
	_, ok := slices.BinarySearch(alphabet, x)
	return ok
}
