package automata_test

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/internal/machinetest"
)

func TestRegexDialect(t *testing.T) {
	for _, c := range []struct{ text, printed, words string }{
		{"a + b|c ∪ d", "a+b+c+d", "a,b,c,d"},
		{"ab*", "ab*", "a,ab,abb"},
		{"a·b∗", "ab*", "a,ab,abb"},
		{"(ab)*", "(ab)*", ",ab"},
		{"a^+b", "a^+ b", "ab,aab"},
		{"a⁺+b", "a^+ + b", "a,b,aa,aaa"},
		{"0^2 1", "0^2 1", "001"},
		{"a^{2}b^0", "a^2 b^0", "aa"},
		{"λ+aε+b∅", "ε+aε+b∅", ",a"},
		{"∅*", "∅*", ""},
		{`\+\(\\`, `\+\(\\`, `+(\`},
		{"a' 'b", "a ' ' b", "a b"},
		{"1.5", "1.5", "1.5"},
		{"'if'x('else'+ε)", "'if' x('else'+ε)", "if x,if x else"},
	} {
		e := automata.MustRegex(c.text)
		if words := strings.Join(automata.Words(e, 3), ","); e.String() != c.printed || words != c.words {
			t.Errorf("%s prints as %s and has the words %q", c.text, e, words)
		}
	}
}

func TestRegexErrors(t *testing.T) {
	for text, want := range map[string]string{
		"":                             "column 1: the expression is empty",
		"a+":                           `column 2: + is union here, and nothing follows it; for "one or more" write ^+, or use GoRegex`,
		"(εa+)b":                       "column 4: + is union here",
		"a++b":                         "column 2: + is union here",
		"a|":                           "column 2: nothing follows |",
		"a·":                           "column 2: nothing follows ·",
		"+a":                           "column 1: nothing comes before +",
		"(*a)":                         "column 2: nothing comes before *",
		"∅(a(b)":                       "column 2: this ( is never closed",
		"a)":                           "column 2: this ) closes nothing",
		"a()":                          "column 2: the parentheses are empty",
		"a^n":                          "column 2: ^ must be followed",
		"a^{2":                         "column 2: the { after this ^ is never closed",
		"ab?":                          "column 3: ? belongs to the other dialect, GoRegex",
		"[ab]":                         "column 1: [ belongs to the other dialect, GoRegex; here [ab] is written (a+b)",
		"a{3}":                         "column 2: { belongs to the other dialect, GoRegex; here a{3} is written a^3",
		"^ab$":                         "column 1: nothing comes before ^; an expression always matches the whole word",
		"a.*":                          "column 2: .* belongs to the other dialect",
		"Σ*a":                          "column 1: write Σ out",
		`a\d`:                          `column 2: \d has no meaning here`,
		`a\`:                           "column 2: nothing follows the backslash",
		"a'b":                          "column 2: this quote is never closed",
		"''":                           "column 1: a symbol cannot be empty",
		"a\u200bb":                     "column 2: the invisible character U+200B",
		"a\xff":                        "column 2: the byte 0xff is not UTF-8",
		"a+\n b)":                      "line 2, column 3: this ) closes nothing",
		"a^99999999999999999999":       "column 2: the expression is too large",
		"((a^999)^999)^999":            "column 14: the expression is too large",
		"a^4000000 a^4000000":          "the expression is too large",
		strings.Repeat("(", 1e6):       "column 10001: the expression is nested more than 10000 deep",
		"a" + strings.Repeat("*", 1e6): "column 10002: the expression is nested more than 10000 deep",
	} {
		_, err := automata.Regex(text)
		if _, ok := errors.AsType[*automata.SyntaxError](err); !ok || !strings.Contains(err.Error(), want) {
			t.Errorf("%.30q: got %v, want %s", text, err, want)
		}
	}
}

func TestThompsonIsTheDragonBooks(t *testing.T) {
	n := automata.MustRegex("(a+b)*abb").NFA()
	var moves []string
	for _, m := range n.Table().Moves {
		moves = append(moves, m[0]+"-"+strings.ReplaceAll(m[1], "ε", "")+"-"+m[2])
	}
	const want = "0--1 0--7 1--2 1--4 2-a-3 3--6 4-b-5 5--6 6--1 6--7 7-a-8 8-b-9 9-b-10"
	if got := strings.Join(moves, " "); got != want || n.Determinize().NumStates() != 5 {
		t.Errorf("got %s", got)
	}
}

// bothDialects draws one expression, as a textbook and as Go would write it.
func bothDialects(t *rapid.T, depth int) (textbook, pattern string) {
	if depth == 0 || rapid.IntRange(0, 7).Draw(t, "leaf") == 7 {
		leaves := [][2]string{{"a", "a"}, {`\+`, `\+`}, {`\(`, `\(`}, {`\\`, `\\`}, {"ε", "(?:)"}, {"∅", `[^\x00-\x{10FFFF}]`}}
		leaf := rapid.SampledFrom(leaves).Draw(t, "leaf")
		return leaf[0], leaf[1]
	}
	a, x := bothDialects(t, depth-1)
	b, y := bothDialects(t, depth-1)
	forms := [][2]string{
		{a + b, x + y}, {"(" + a + "+" + b + ")", "(" + x + "|" + y + ")"}, {"(" + a + ")*", "(" + x + ")*"},
		{"(" + a + ")^+", "(" + x + ")+"}, {"(" + a + ")^2", "(" + x + "){2}"},
	}
	form := rapid.SampledFrom(forms).Draw(t, "form")
	return form[0], form[1]
}

func TestRegexAgreesWithRegexp(t *testing.T) {
	words := machinetest.Words(automata.Alphabet{"(", "+", `\`, "a"}, 4)
	machinetest.Check(t, func(t *rapid.T) {
		text, pattern := bothDialects(t, 4)
		e, re := automata.MustRegex(text), regexp.MustCompile("^(?:"+pattern+")$")
		short := automata.RegexOf(e)
		for _, w := range words {
			if e.Accepts(w) != re.MatchString(w) || short.Accepts(w) != re.MatchString(w) {
				t.Fatalf("%s, %s and %s differ on %q", e, short, re, w)
			}
		}
	})
}

func goPattern(t *rapid.T, depth int) string {
	if depth == 0 || rapid.IntRange(0, 7).Draw(t, "leaf") == 7 {
		return rapid.SampledFrom([]string{
			"a", `\+`, ".", `\(`, `\\`, "[^a]", "K", "", `\w`, `\W`, `\s`, "[(-K]", "z", `[^\x00-\x{10FFFF}]`, `\pL`, `\Q+(\E`,
			"^", "$", `\b`, `\B`, `\A`, `\z`, "(?m:^)", "(?m:$)", "(?s:.)", "(?i:k)", "(?i:A)",
		}).Draw(t, "leaf")
	}
	x := goPattern(t, depth-1)
	switch form := rapid.SampledFrom([]string{"", "", "|", "*", "+", "?", "*?", "{2}", "{0,2}", "{2,}", "{0}"}).Draw(t, "form"); form {
	case "", "|":
		return "(" + x + form + goPattern(t, depth-1) + ")"
	default:
		return "(?:" + x + ")" + form
	}
}

// The last symbol is the Kelvin sign, which folds to k but is not in \w.
var goAlphabet = automata.Alphabet{"\n", "(", "+", "K", `\`, "a", "\u212a"}

func wantRegexp(t interface{ Fatalf(string, ...any) }, e *automata.Expression, pattern string, words []string) {
	re := regexp.MustCompile(pattern)
	re.Longest()
	back := automata.MustRegex(e.String())
	for _, w := range words {
		whole := slices.Equal(re.FindStringIndex(w), []int{0, len(w)})
		if e.Accepts(w) != whole || !strings.Contains(w, "\n") && back.Accepts(w) != whole {
			t.Fatalf("%s and %s differ on %q", pattern, e, w)
		}
	}
}

func TestGoRegexAgreesWithRegexp(t *testing.T) {
	words := machinetest.Words(goAlphabet, 3)
	machinetest.Check(t, func(t *rapid.T) {
		for range 3 {
			pattern := goPattern(t, 3) + goPattern(t, 1)
			wantRegexp(t, automata.MustGoRegex(pattern, goAlphabet), pattern, words)
		}
	})
}

func FuzzGoRegex(f *testing.F) {
	for _, pattern := range []string{`^a+\b.?$`, `(?i)[k(]{1,2}|\\`, `(?m)$\n^`, "a**", "[a"} {
		f.Add(pattern)
	}
	words := machinetest.Words(goAlphabet, 2)
	f.Fuzz(func(t *testing.T, pattern string) {
		defer automata.SetBudget(automata.SetBudget(10_000))
		if e, err := automata.GoRegex(pattern, goAlphabet); err == nil && e.NFA().NumStates() < 10_000 {
			wantRegexp(t, e, pattern, words)
		}
	})
}

func TestGoRegexErrors(t *testing.T) {
	ab := automata.Alphabet{"a", "b"}
	for _, c := range []struct {
		pattern  string
		alphabet automata.Alphabet
		want     string
	}{
		{"εa**", ab, "column 3: invalid nested repetition operator: **"},
		{"a*|*", ab, "column 4: missing argument to repetition operator: *"},
		{"ab[a", ab, "column 3: missing closing ]: [a"},
		{`ab\`, ab, "column 3: trailing backslash at end of expression"},
		{"a", nil, "GoRegex needs an alphabet"},
		{"a", automata.Alphabet{"ab"}, `the symbol "ab" is not one character`},
		{"(a{3000}b){3000}", ab, "the pattern is too large"},
		{`a\b.{300000}`, ab, "the pattern is too large"},
		{"a{2000}b{3,2}", ab, "column 9: invalid repeat count: {3,2}"},
		{"a{99999999999999999999}", ab, "column 2: invalid repeat count"},
		{"a{2000}|{5}", ab, "column 9: missing argument to repetition operator: {5}"},
		{"a{2000}b{2}*", ab, "column 9: invalid nested repetition operator: {2}*"},
		{"a{2000}b*{2}", ab, "column 9: invalid nested repetition operator: *{2}"},
		{"(a{2000}", ab, "column 1: missing closing )"},
		{"a{2000}[b", ab, "column 8: missing closing ]: [b"},
	} {
		if _, err := automata.GoRegex(c.pattern, c.alphabet); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want %s", c.pattern, err, c.want)
		}
	}
}

// wideAlphabet returns n symbols of one character each.
func wideAlphabet(n int) automata.Alphabet { return characters(0x4e00, n) }

// awkwardLanguage draws a machine whose symbols and labels mean something in
// expressions and grammars.
func awkwardLanguage(t *rapid.T, maxStates int) automata.Language {
	l := machinetest.Language(t, maxStates)
	pool := []string{`\`, "+", "(", ")", "*", " ", "'", "|", "λ", "∅", "^", "1", ".", "A", "<", ";", "-", ">", "\n", "if", "a b", `"`, "→", ":", "="}
	symbols := rapid.Permutation(pool).Draw(t, "symbols")
	labels := rapid.Permutation(append(pool, "S", "S'", "end", "start", "A.1", "q0")).Draw(t, "labels")
	table := l.NFA().Table()
	rename := func(names []string, from, to []string) {
		for i, name := range names {
			if j := slices.Index(from, name); j >= 0 {
				names[i] = to[j]
			}
		}
	}
	for i := range table.Moves {
		rename(table.Moves[i][:1], table.States, labels)
		rename(table.Moves[i][1:2], table.Alphabet, symbols)
		rename(table.Moves[i][2:], table.States, labels)
	}
	rename(table.Init, table.States, labels)
	rename(table.Final, table.States, labels)
	table.States, table.Alphabet = labels[:len(table.States)], symbols[:len(table.Alphabet)]
	return automata.MustNFA(table)
}

func TestMachineToExpressionAndBack(t *testing.T) {
	machinetest.Check(t, func(t *rapid.T) {
		for _, l := range []automata.Language{machinetest.Language(t, 7), awkwardLanguage(t, 6)} {
			e := automata.RegexOf(l)
			if v := automata.Equivalent(l, automata.MustRegex(e.String())); !v.Holds || !slices.Equal(e.Alphabet(), l.Alphabet()) {
				t.Fatalf("%s: %v", e, v)
			}
			if again := automata.RegexOf(l); again.String() != e.String() {
				t.Fatalf("first %s, then %s", e, again)
			}
		}
	})
}

func TestRegexOfIsWhatAPersonWouldWrite(t *testing.T) {
	for _, text := range []string{
		"∅", "ε", "a*", "(a+b)*", "(a+b)*abb", "ab(a+b)*", "(a+b)*a(a+b)(a+b)", "(ab)*", "a*b*", "(b+ab*a)*",
		"(0+1(01*0)*1)*", "((a+b)(a+b))*", "b*ab*ab*", "ca(r+t)", "a(ε+ba)", "(a+ba)*",
		"(a+b)*aba(a+b)*", "(a+b)*(aa+bb)(a+b)*", "(a+b+c)*ab(a+b+c)*",
	} {
		if got := automata.RegexOf(automata.MustRegex(text).NFA().Determinize()).String(); got != text {
			t.Errorf("%s came back as %s", text, got)
		}
	}
}

func TestRegexOfLongMachines(t *testing.T) {
	chain := strings.Repeat("ab", 20_000)
	if got := automata.RegexOf(automata.OneOf(nil, chain)).String(); got != chain {
		t.Errorf("a chain came back as %.40s…", got)
	}
	var words []string
	for i := range 3000 {
		words = append(words, fmt.Sprint(i*i))
	}
	list := automata.OneOf(nil, words...)
	if v := automata.Equivalent(list, automata.RegexOf(list)); !v.Holds {
		t.Error(v)
	}
	if got, want := automata.RegexOf(nthFromEnd(30)).String(), "(a+b)*a"+strings.Repeat("(a+b)", 29); got != want {
		t.Errorf("got %s", got)
	}
}
