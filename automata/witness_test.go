package automata_test

import (
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"pgregory.net/rapid"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/internal/machinetest"
	"github.com/hfa-go/hfa/internal/wordtext"
)

// unusualSymbols make strings hard to read: spaces, quotes, ε, and symbols that are
// other symbols run together.
var unusualSymbols = []string{"0", "1", "10", "01", "a", "b", "ab", "if", " ", "\t", "a b", `"`, `"a"`, "ε", "λ", "é", "\n"}

// overUnusualSymbols draws a language, and renames its symbols.
func overUnusualSymbols(t *rapid.T, pool []string) automata.Language {
	l := machinetest.Language(t, 3)
	table, symbols := l.NFA().Table(), rapid.Permutation(pool).Draw(t, "symbols")
	for i, move := range table.Moves {
		if j := slices.Index(table.Alphabet, move[1]); j >= 0 {
			table.Moves[i][1] = symbols[j]
		}
	}
	table.Alphabet = symbols[:len(table.Alphabet)]
	if _, ok := l.(*automata.DFA); ok {
		return automata.MustDFA(table)
	}
	return automata.MustNFA(table)
}

func hasLongSymbol(a automata.Alphabet) bool {
	return slices.ContainsFunc(a, func(x string) bool { return utf8.RuneCountInString(x) > 1 })
}

func TestJustOneLanguageAcceptsAWitness(t *testing.T) {
	machinetest.Check(t, func(t *rapid.T) {
		for range 20 {
			// A small pool makes the two alphabets overlap.
			pool := rapid.Permutation(unusualSymbols).Draw(t, "pool")[:4]
			a, b := overUnusualSymbols(t, pool), overUnusualSymbols(t, pool)
			for name, v := range map[string]automata.Verdict{"Equivalent": automata.Equivalent(a, b), "Subset": automata.Subset(a, b)} {
				if v.Holds {
					continue
				}
				owner, other, symbols := a, b, v.Symbols()
				if name == "Equivalent" && strings.Contains(v.String(), "in the second language") {
					owner, other = b, a
				}
				if !automata.AcceptsSymbols(owner, symbols) || automata.AcceptsSymbols(other, symbols) {
					t.Fatalf("%v, with the symbols %q", v, symbols)
				}
				if owner.Accepts(v.Witness) && !other.Accepts(v.Witness) {
					continue
				}
				if !strings.HasSuffix(v.String(), wordtext.List(symbols)) {
					t.Fatalf("%v: no string separates the languages, and the symbols %q are not given", v, symbols)
				}
				// A string fails only if the other language takes every spelling for a
				// word of its own. Without long symbols there is just one spelling.
				if text := owner.Alphabet().Join(symbols); !other.Accepts(text) || hasLongSymbol(owner.Alphabet()) && !slices.Contains(other.Alphabet(), `"`) {
					t.Fatalf("%v: the witness %q does not separate %v from %v", v, v.Witness, owner, other)
				}
			}
		}
	})
}

func TestWordsReadBackAndPrintDistinctly(t *testing.T) {
	machinetest.Check(t, func(t *rapid.T) {
		alphabet := automata.Alphabet(rapid.Permutation(unusualSymbols).Draw(t, "symbols")[:3])
		printed := map[string][]string{}
		for _, numbers := range machinetest.Words(automata.Alphabet{"0", "1", "2"}, 3) {
			symbols := []string{}
			for _, digit := range numbers {
				symbols = append(symbols, alphabet[digit-'0'])
			}
			text := alphabet.Join(symbols)
			m := automata.OneOf(alphabet, text)
			v := automata.IsEmpty(m)
			if !m.Accepts(text) || v.Witness != text || !slices.Equal(v.Symbols(), symbols) {
				t.Fatalf("%q, written %q, comes back as %q", symbols, text, v.Symbols())
			}
			if earlier, ok := printed[v.String()]; ok {
				t.Fatalf("%q and %q are both printed as: %v", earlier, symbols, v)
			}
			printed[v.String()] = symbols
		}
	})
}

func TestWitnessesAcrossAlphabets(t *testing.T) {
	bits, withTen := automata.Alphabet{"0", "1"}, automata.Alphabet{"0", "1", "10"}
	for _, c := range []struct {
		v                 automata.Verdict
		witness, sentence string
	}{
		{automata.Equivalent(automata.MustRegex("ab"), automata.MustRegex("ab+a' 'b")),
			"a b", `not equivalent: "a b" is in the second language but not in the first`},
		{automata.Equivalent(automata.OneOf(bits, "10"), automata.OneOf(withTen, "1 0", "10")),
			`"10"`, `not equivalent: 10 is in the second language but not in the first (it is the one symbol "10")`},
		{automata.Equivalent(automata.MustRegex("ab"), automata.MustRegex("'if'^3")),
			"ab", "not equivalent: a b is in the first language but not in the second"},
		{automata.Subset(automata.OneOf(bits, "10"), automata.OneOf(withTen, "10")),
			"1 0", `not a subset: 1 0 is in the first language but not in the second (its symbols are "1", "0")`},
		{automata.Subset(automata.OneOf(automata.Alphabet{"ε"}, "", "ε"), automata.OneOf(bits, "")),
			"ε", `not a subset: "ε" is in the first language but not in the second (it is the one symbol "ε")`},
	} {
		if c.v.Witness != c.witness || c.v.String() != c.sentence {
			t.Errorf("got %q, %v\nwant %q, %s", c.v.Witness, c.v, c.witness, c.sentence)
		}
	}
}

func TestASpaceIsASymbolLikeAnyOther(t *testing.T) {
	e := automata.MustGoRegex(`\S+`, automata.Alphabet{"a", "b"})
	warnings := warningsOf(t, func() {
		for _, word := range []string{"a b", " a", "a\n", "a\u00a0b"} {
			if e.Accepts(word) || e.NFA().Determinize().Accepts(word) {
				t.Errorf("%q is accepted", word)
			}
		}
	})
	if strings.Count(warnings, "warning: ") != 1 || !strings.Contains(warnings, "white space") {
		t.Errorf("the warnings are %q", warnings)
	}
	// These are rejected however their spaces are read.
	if warnings := warningsOf(t, func() { e.Accepts(" "); e.Accepts("a c"); e.WithAlphabet(" ").Accepts("a b") }); warnings != "" {
		t.Errorf("the warnings are %q", warnings)
	}
	var run automata.RunSteps
	if warnings := warningsOf(t, func() { run = e.NFA().ExplainRun("a b") }); run.Word != "ab" || !strings.Contains(warnings, `taken for "ab"`) {
		t.Errorf("the run is of %q, with the warnings %q", run.Word, warnings)
	}
}

func TestSymbolsRunTogether(t *testing.T) {
	if got, err := (automata.Alphabet{"a", "ab", "bc"}).Split("abcab"); err != nil || strings.Join(got, "|") != "a|bc|ab" {
		t.Errorf("got %q, %v", got, err)
	}
	// Trying every way to split these would never end.
	if _, err := (automata.Alphabet{"a", "aa"}).Split(strings.Repeat("a", 500) + "b"); err == nil || !strings.Contains(err.Error(), `"b" is not in`) {
		t.Errorf("got %v", err)
	}
	if bytes := (automata.Alphabet{"\xa9", "\xc3"}); !automata.OneOf(bytes, "é").Accepts("\xc3\xa9") {
		t.Error("a word of two bytes is taken for a character")
	}
}
