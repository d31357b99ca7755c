package automata_test

import (
	"errors"
	"math/big"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/internal/automata/literal"
	"github.com/hfa-go/hfa/internal/machinetest"
)

// everyWord lists the words over {a, b, c} of up to n symbols, in the order of Words.
func everyWord(n int) []string { return machinetest.Words(automata.Alphabet{"a", "b", "c"}, n) }

func acceptedOf(words []string, accepts func(string) bool) []string {
	return slices.DeleteFunc(slices.Clone(words), func(w string) bool { return !accepts(w) })
}

func anyMachine(t *rapid.T, maxStates int) automata.Language {
	if rapid.Bool().Draw(t, "deterministic") {
		return machinetest.DFA(t, maxStates)
	}
	return machinetest.NFA(t, maxStates)
}

func TestRemoveEpsAndProductOfNFAs(t *testing.T) {
	machinetest.Check(t, func(t *rapid.T) {
		a, b := machinetest.NFA(t, 5), machinetest.NFA(t, 4)
		wantNFA(t, "RemoveEps", a.RemoveEps(), literal.ReadNFA(a).RemoveEps())
		wantNFA(t, "Intersect", a.Intersect(b), literal.Intersection(literal.ReadNFA(a), literal.ReadNFA(b)))
		for _, v := range []automata.Verdict{automata.Equivalent(a.RemoveEps(), a), automata.Equivalent(a.Intersect(b), a.Determinize().Intersect(b))} {
			if !v.Holds {
				t.Fatal(v)
			}
		}
	})
}

func TestAccessibleProductIsTheProductMadeAccessible(t *testing.T) {
	machinetest.Check(t, func(t *rapid.T) {
		a, b := machinetest.DFA(t, 5), machinetest.DFA(t, 5)
		got, want := automata.AccessibleProduct(a, b, func(x, y bool) bool { return x != y }), a.SymmetricDifference(b).Accessible()
		if !slices.Equal(got.States(), want.States()) {
			t.Fatalf("the states are %v, want %v", got.States(), want.States())
		}
		wantDFA(t, "AccessibleProduct", got, literal.ReadDFA(want))
		implies := automata.AccessibleProduct(a, b, func(x, y bool) bool { return !x || y })
		for _, w := range everyWord(3) {
			_, foreign := implies.Alphabet().Split(w)
			if got.Accepts(w) != (a.Accepts(w) != b.Accepts(w)) || foreign == nil && implies.Accepts(w) != (!a.Accepts(w) || b.Accepts(w)) {
				t.Fatalf("a product is wrong about %q", w)
			}
		}
	})
}

func TestAccessibleProductMakesNoOtherPairs(t *testing.T) {
	m := automata.OneOf(nil, strings.Repeat("a", 100_000)) // it has 10¹⁰ pairs with itself
	if got := automata.AccessibleProduct(m, m, func(x, y bool) bool { return x && y }); got.NumStates() != m.NumStates() {
		t.Errorf("got %v, want the diagonal of %v", got, m)
	}
}

func TestWordsByLength(t *testing.T) {
	const longest = 4
	machinetest.Check(t, func(t *rapid.T) {
		l := anyMachine(t, 5)
		want := acceptedOf(everyWord(longest), l.Accepts)
		var byLength, lazy []string
		for n := range longest + 1 {
			byLength = append(byLength, automata.WordsOfLength(l, n)...)
		}
		for w := range automata.AllWords(l) {
			if len(w) > longest {
				break
			}
			lazy = append(lazy, w)
		}
		if !slices.Equal(byLength, want) || !slices.Equal(lazy, want) {
			t.Fatalf("WordsOfLength gives %q and AllWords %q, want %q", byLength, lazy, want)
		}
	})
}

func TestSizeAndLongestWord(t *testing.T) {
	machinetest.Check(t, func(t *rapid.T) {
		l := anyMachine(t, 5)
		if rapid.Bool().Draw(t, "cut") {
			l = automata.MustRegex("(a+b+c+ε)^4").NFA().Intersect(l)
		}
		n, finite := automata.NumWords(l)
		longest, ok := automata.LongestWord(l)
		if !automata.IsFinite(l).Holds {
			if n != nil || finite || ok {
				t.Fatalf("an infinite language has %v words, and the longest is %q", n, longest)
			}
			return
		}
		words := acceptedOf(everyWord(5), l.Accepts)
		if !finite || n.Int64() != int64(len(words)) || !slices.Equal(slices.Collect(automata.AllWords(l)), words) {
			t.Fatalf("NumWords is %v, %v for %q", n, finite, words)
		}
		if ok != (len(words) > 0) || ok && longest != slices.MaxFunc(words, func(u, v string) int { return len(u) - len(v) }) {
			t.Fatalf("LongestWord is %q, %v for %q", longest, ok, words)
		}
	})
}

func TestLongestWordOfManyLengths(t *testing.T) {
	if w, ok := automata.LongestWord(automata.MustRegex(strings.Repeat("(b+a+ε)", 20_000))); !ok || w != strings.Repeat("a", 20_000) {
		t.Errorf("LongestWord has %d bytes, %v; want 20,000 times a", len(w), ok)
	}
}

func TestLargeLanguagesAreNotListed(t *testing.T) {
	l := automata.MustRegex("(a+b)^100")
	if n, _ := automata.NumWords(l); n.Cmp(new(big.Int).Lsh(big.NewInt(1), 100)) != 0 {
		t.Errorf("NumWords is %v, want 2¹⁰⁰", n)
	}
	for w := range automata.AllWords(automata.MustRegex("(a+b)*b(a+b)^60")) {
		if want := "b" + strings.Repeat("a", 60); w != want {
			t.Errorf("the first word is %s, want %s", w, want)
		}
		break
	}
	defer automata.SetBudget(automata.SetBudget(10_000))
	defer func() {
		err, _ := recover().(error)
		if _, ok := errors.AsType[*automata.BudgetError](err); !ok {
			t.Errorf("listing 2¹⁰⁰ words ends with %v", err)
		}
	}()
	automata.WordsOfLength(l, 100)
}

func editDistance(u, v string) int {
	switch {
	case u == "" || v == "":
		return len(u) + len(v)
	case u[0] == v[0]:
		return editDistance(u[1:], v[1:])
	}
	return 1 + min(editDistance(u[1:], v), editDistance(u, v[1:]), editDistance(u[1:], v[1:]))
}

func TestSubsequenceAndEditDistance(t *testing.T) {
	abc, words := automata.Alphabet{"a", "b", "c"}, everyWord(5)
	for _, pattern := range everyWord(3) {
		m := automata.ContainingSubsequence(abc, pattern)
		// Just the subsequences are reached by deletions alone.
		want := acceptedOf(words, func(w string) bool { return editDistance(w, pattern) == len(w)-len(pattern) })
		if got := automata.Words(m, 5); !slices.Equal(got, want) || m.NumStates() != automata.MinStates(m) {
			t.Errorf("ContainingSubsequence(%q) is %v, with the words %q", pattern, m, got)
		}
		for distance := range 3 {
			want := acceptedOf(words, func(w string) bool { return editDistance(w, pattern) <= distance })
			if got := automata.Words(automata.WithinEditDistance(abc, pattern, distance), 9); !slices.Equal(got, want) {
				t.Errorf("within %d of %q are %q, want %q", distance, pattern, got, want)
			}
		}
	}
}
