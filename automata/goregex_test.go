package automata_test

import (
	"encoding/json"
	"fmt"
	"reflect"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/internal/machinetest"
)

// characters returns n consecutive characters, from first on.
func characters(first rune, n int) (alphabet automata.Alphabet) {
	for r := range rune(n) {
		alphabet = append(alphabet, string(first+r))
	}
	return alphabet
}

var printable = characters(' ', 95)

func TestPasswordRules(t *testing.T) {
	m := automata.MustGoRegex(`.{8,20}`, printable).NFA().Determinize()
	m = m.Intersect(automata.MustGoRegex(`.*[0-9].*`, printable)).Intersect(automata.MustGoRegex(`.*[A-Z].*`, printable))
	if n, first := automata.MinStates(m), automata.IsEmpty(m).Witness; n != 77 || first != "      0A" {
		t.Errorf("%d states, and the first word is %q", n, first)
	}
}

func TestCountsOverAWideAlphabet(t *testing.T) {
	e := automata.MustGoRegex(`.{0,2}`, characters(0x100, 20000))
	words, _ := automata.NumWords(e)
	if got := fmt.Sprint(automata.Counts(e, 2), words); got != "[1 20000 400000000] 400020001" {
		t.Error(got)
	}
}

// The sum of the sizes of the subsets is the work of determinising.
func TestCountedRepetitionStaysLinear(t *testing.T) {
	for pattern, minimal := range map[string]int{
		`.{0,20}`: 22, `.{0,255}`: 257, `^.{0,2550}$`: 2552, `.{1200,}`: 1201, `(.?){1200}`: 1202, `(.{0,40}){0,30}`: 1202, `(.{2,40}){0,30}`: 1202,
		`((ab){1,30}){1,20}`: 1202, `.{0,600}.{0,600}`: 1202, `(a{0,30}b){40}`: 1242, `(a*b|){1200}`: 2402, `[a-z]{1,600}@[a-z]{1,600}`: 1203,
		`a\b.{0,1200}`: 1203, `(a+b?){0,3}@.{0,1200}`: 1209,
		`.*a.{0,1200}`: 1202, `(a*b*){600}`: 1201, `(\w+ ?){0,600}`: 1202, `.*@(a{0,30}b){0,40}`: 1242,
		`.*a.{8,1200}`: 1322, `a?.{1200,}`: 1201,
	} {
		n := automata.MustGoRegex(pattern, automata.Alphabet{" ", "@", "a", "b"}).NFA()
		d, members := n.Determinize(), 0
		for _, row := range n.ExplainDeterminize().Rows {
			members += len(row.States)
		}
		if got := automata.MinStates(d); got != minimal || max(n.NumStates(), d.NumStates()) > 4*minimal || members > 12*minimal {
			t.Errorf("%s: %d states in the NFA, %d subsets with %d members, %d states at least; want %d", pattern, n.NumStates(), d.NumStates(), members, got, minimal)
		}
	}
}

// In these patterns a word does not settle how many copies of a term have been read.
func TestOverlappingCopiesMakeFewSubsets(t *testing.T) {
	for _, pattern := range []string{`(a*b*){20}`, `.{0,60}a.{0,200}`, `.*a.{0,100}`, `(a*b*){100}`, `(\w+\s?){0,100}`, `.*a(..){0,100}`, `.*a.{0,3}b.{2,100}`,
		`.*[0-9].{8,64}`, `.*[0-9].{20,300}`, `.*[0-9].{30,}`, `.*[A-Z].*[0-9]\w{16,}`, `.*a(bc|.){12,40}`} {
		e := automata.MustGoRegex(pattern, printable)
		if subsets, minimal := e.NFA().Determinize().NumStates(), automata.MinStates(e); subsets > 4*minimal {
			t.Errorf("%s: %d subsets, where %d states would do", pattern, subsets, minimal)
		}
	}
}

// countedPattern draws a pattern that is mostly counts, of terms that often coincide.
func countedPattern(t *rapid.T, depth int) string {
	if depth == 0 {
		return rapid.SampledFrom([]string{"a", "a", "b", ".", "ab", "a?", "a*", "", "z"}).Draw(t, "leaf")
	}
	x, least := countedPattern(t, depth-1), rapid.IntRange(0, 3).Draw(t, "least")
	switch rapid.IntRange(0, 6).Draw(t, "form") {
	case 0:
		return x + countedPattern(t, rapid.IntRange(0, depth-1).Draw(t, "depth"))
	case 1:
		return x + x
	case 2:
		return "(" + x + "|" + countedPattern(t, depth-1) + ")"
	case 3:
		return fmt.Sprintf("(?:%s){%d,}", x, least)
	}
	return fmt.Sprintf("(?:%s){%d,%d}", x, least, least+rapid.IntRange(0, 3).Draw(t, "more"))
}

func TestCompactMachineAgreesWithThompsons(t *testing.T) {
	ab := automata.Alphabet{"a", "b"}
	machinetest.Check(t, func(t *rapid.T) {
		for _, suffix := range []string{"", "", "", "|b{300}", "|b{300}"} { // a large machine may be determinised
			pattern := countedPattern(t, 3) + suffix
			e := automata.MustGoRegex(pattern, ab)
			if v := automata.Equivalent(e, automata.MustRegex(e.String())); !v.Holds {
				t.Fatalf("%s: %v", pattern, v)
			}
		}
	})
}

// One large count has all the counts of a pattern read by other means than package syntax.
func TestLargeCountsChangeNothingElse(t *testing.T) {
	alphabet := append(automata.Alphabet{"{", "}", "2", "]", ",", "b"}, goAlphabet...)
	braces := []string{"", `[{2}]`, `[]{2}]`, `[^]{2}]`, `[[:alpha:]{2}]`, `[\]{2}]`, `\{2}`, `\\{2}`, `\Q{2}\E`, `\x{61}{2}`, `\p{L}{2}?`, `a{,2}`, `a{02}`, `a{2`, `(?P<count0>a){2}`, `(a{2}b|a{2}a|a{3})`}
	machinetest.Check(t, func(t *rapid.T) {
		pattern := goPattern(t, 2) + rapid.SampledFrom(braces).Draw(t, "braces") + countedPattern(t, 2)
		if v := automata.Equivalent(automata.MustGoRegex(pattern, alphabet), automata.MustGoRegex("z{1001}|"+pattern, alphabet)); !v.Holds {
			t.Fatalf("%s: %v", pattern, v)
		}
	})
}

func TestGoRegexKeepsItsMachine(t *testing.T) {
	e := automata.MustGoRegex(`a.{0,2550}`, characters('a', 1000)) // too large for Thompson's machine
	data, err := json.Marshal(e.WithAlphabet("!"))
	var back automata.Expression
	if err == nil {
		err = json.Unmarshal(data, &back)
	}
	if err != nil {
		t.Fatal(err)
	}
	if back.NFA().NumStates() != e.NFA().NumStates() || !automata.Equivalent(&back, e).Holds || back.Accepts("a!") {
		t.Errorf("%v became %v", e.NFA(), back.NFA())
	}
}

func TestRegexOfSpellsOutClasses(t *testing.T) {
	e := automata.RegexOf(automata.MustGoRegex(`[a-c]*[0-9]`, printable).NFA().Determinize())
	if want := "(a+b+c)*(" + strings.Join(characters('0', 10), "+") + ")"; e.String() != want || !reflect.DeepEqual(e.Alphabet(), printable) {
		t.Errorf("got %s over %s", e, e.Alphabet())
	}
}

// Where copies overlap, the compulsory ones are moved to the end.
func TestOverlappingCompulsoryCopies(t *testing.T) {
	ab := automata.Alphabet{"a", "b"}
	machinetest.Check(t, func(t *rapid.T) {
		count := rapid.SampledFrom([]string{"{4,}", "{4,5}", "{4,8}", "{5,7}"}).Draw(t, "count")
		pattern := fmt.Sprintf(".*a(?:%s)%s", countedPattern(t, 1), count) + rapid.SampledFrom([]string{"", "b", "|b{300}"}).Draw(t, "suffix")
		e := automata.MustGoRegex(pattern, ab)
		if v := automata.Equivalent(e, automata.MustRegex(e.String())); !v.Holds {
			t.Fatalf("%s: %v", pattern, v)
		}
	})
}
