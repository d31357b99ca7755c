package automata

import (
	"strconv"
	"strings"

	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/wordtext"
)

// A Verdict answers a question about languages.
type Verdict struct {
	Holds bool
	// Witness is a word that shows why not, if Holds is false. It is the
	// shortest such word, and the alphabetically first of those; "" is ε. Of two
	// languages, it is spelt so that the Accepts of just one is true. If their
	// alphabets read strings differently, as {0, 1} and {0, 1, 10} do, there may
	// be no such spelling; [Verdict.Symbols] is exact.
	Witness string

	claim   string // the answer in words
	symbols string // of the witness, from packSymbols; a slice would make Verdicts incomparable
}

// Symbols returns the symbols of the witness, for [AcceptsSymbols]. It is empty for
// ε, and nil if Holds is true or the Verdict was made by hand.
func (v Verdict) Symbols() []string {
	if v.Holds || v.symbols == "" && v.Witness != "" {
		return nil
	}
	symbols := []string{}
	for rest := v.symbols; rest != ""; {
		digits, after, _ := strings.Cut(rest, ":")
		size := must(strconv.Atoi(digits))
		symbols, rest = append(symbols, after[:size]), after[size:]
	}
	return symbols
}

// String gives the answer as a sentence.
func (v Verdict) String() string {
	switch {
	case v.claim != "":
		return v.claim
	case v.Holds:
		return "holds"
	}
	return "does not hold: the witness is " + showWord(v.Witness)
}

// refuted returns the negative verdict that reads "answer: word fact".
func refuted(alphabet Alphabet, word []dense.Symbol, answer, fact string) Verdict {
	spell := newSpeller(alphabet)
	symbols := spell.symbols(word)
	text := wordtext.Join(symbols, spell.spaced)
	return Verdict{
		Witness: text,
		claim:   answer + ": " + wordtext.ShowJoined(text, spell.spaced) + " " + fact + wordtext.Clarify(symbols, alphabet),
		symbols: packSymbols(symbols),
	}
}

// packSymbols writes each symbol after its length and a colon.
func packSymbols(symbols []string) string {
	size := 0
	for _, x := range symbols {
		size += len("99:") + len(x)
	}
	var packed strings.Builder
	packed.Grow(size)
	for _, x := range symbols {
		packed.WriteString(strconv.Itoa(len(x)))
		packed.WriteByte(':')
		packed.WriteString(x)
	}
	return packed.String()
}
