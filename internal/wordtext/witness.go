package wordtext

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/hfa-go/hfa/internal/minterm"
	"github.com/hfa-go/hfa/internal/sign"
)

// Witness returns a string for a word that is in the language over owner, but not
// in the one over other. Both alphabets are sorted. Each language reads a string by
// its own alphabet, so this looks for one that the first reads as symbols and that
// the second rejects, even if it reads some other word. There may be none: then it
// returns the word as the union of the alphabets writes it. Any preferred spellings
// are tried first.
func Witness(symbols, owner, other []string, otherAccepts func(symbols []string) bool, preferred ...string) string {
	for _, text := range append(preferred, Join(symbols, Spaced(owner)), strings.Join(quoted(symbols), " ")) {
		if Separates(text, symbols, owner, other, otherAccepts) {
			return text
		}
	}
	return Join(symbols, Spaced(owner) || Spaced(other))
}

// Separates reports whether text is a spelling of the kind that [Witness] looks for.
func Separates(text string, symbols, owner, other []string, otherAccepts func(symbols []string) bool) bool {
	if read, stray := Split(owner, text); stray != "" || !slices.Equal(read, symbols) {
		return false
	}
	read, stray := Split(other, text)
	return stray != "" || slices.Equal(read, symbols) || !otherAccepts(read)
}

// Show writes the string of a word for people to read. The empty word is ε, and a
// word that could be mistaken for it, or that has something invisible, is in quotes.
func Show(text string) string {
	switch {
	case text == "":
		return "ε"
	case utf8.RuneCountInString(text) == 1 && sign.IsEpsilon(text), text != strings.TrimSpace(text),
		!utf8.ValidString(text), strings.ContainsFunc(skipASCII(text, ' '), func(r rune) bool { return !unicode.IsPrint(r) }):
		return strconv.Quote(text)
	}
	return text
}

// ShowInList is like [Show] for one of several words with commas between them.
func ShowInList(text string) string {
	if strings.Contains(text, ", ") {
		return strconv.Quote(text)
	}
	return Show(text)
}

// ShowSymbols is like [Show] for a word over an alphabet that is [Spaced] or not.
// A space or a quotation mark that is a symbol cannot then pass for punctuation.
func ShowSymbols(symbols []string, spaced bool) string {
	return ShowJoined(Join(symbols, spaced), spaced)
}

// ShowJoined is [ShowSymbols] for what [Join] has made of the symbols.
func ShowJoined(text string, spaced bool) string {
	if !spaced && (strings.Contains(text, " ") || strings.HasPrefix(text, `"`)) {
		return strconv.Quote(text)
	}
	return Show(text)
}

// Clarify returns a remark that lists the symbols of a word, to end a sentence that
// shows the word. It returns "" if the word cannot be mistaken for another over the
// sorted alphabet.
func Clarify(symbols, alphabet []string) string {
	spaced := Spaced(alphabet)
	unclear := func(x string) bool {
		if hasSpace(x) {
			return spaced
		}
		for c := range strings.SplitSeq(x, "") {
			if !has(alphabet, c) {
				return false
			}
		}
		return spaced && utf8.RuneCountInString(x) > 1
	}
	if !slices.ContainsFunc(symbols, unclear) {
		return ""
	}
	return List(symbols)
}

// List returns the remark of [Clarify], whether or not it is needed.
func List(symbols []string) string {
	const most = 12
	switch {
	case len(symbols) == 1:
		return " (it is the one symbol " + strconv.Quote(symbols[0]) + ")"
	case len(symbols) > most:
		return " (its " + strconv.Itoa(len(symbols)) + " symbols begin " + strings.Join(quoted(symbols[:most]), ", ") + ")"
	}
	return " (its symbols are " + strings.Join(quoted(symbols), ", ") + ")"
}

func quoted(symbols []string) []string {
	list := make([]string, len(symbols))
	for i, x := range symbols {
		list[i] = strconv.Quote(x)
	}
	return list
}

// Misreads reports whether the sorted alphabet takes symbols for some other word
// if they are run together. Assignments never are.
func Misreads(alphabet, symbols []string) bool {
	if minterm.Is(alphabet) {
		return false
	}
	read, _ := Split(alphabet, strings.Join(symbols, ""))
	return !slices.Equal(read, symbols)
}

func hasSpace(text string) bool { return strings.ContainsFunc(skipASCII(text, '!'), unicode.IsSpace) }

// skipASCII drops the leading characters from least to '~', far more quickly than
// Unicode's tables can be asked about them.
func skipASCII(text string, least byte) string {
	i := 0
	for i < len(text) && least <= text[i] && text[i] <= '~' {
		i++
	}
	return text[i:]
}
