package automata_test

import (
	"encoding/json"
	"fmt"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/automata/format"
	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/automata/literal"
	"github.com/hfa-go/hfa/internal/machinetest"
)

func TestConstructionsOnClassesAreThePapers(t *testing.T) {
	machinetest.Check(t, func(t *rapid.T) {
		a, b, m, n := machinetest.WideDFA(t, 3), machinetest.WideDFA(t, 3), machinetest.WideNFA(t, 4), machinetest.WideNFA(t, 3)
		litA, litM, litN := literal.ReadDFA(a), literal.ReadNFA(m), literal.ReadNFA(n)
		wantDFA(t, "Power", n.Power(), litN.Power())
		wantDFA(t, "Collapse", a.Collapse(), litA.Collapse())
		wantNFA(t, "Reverse", a.Reverse(), litA.Reverse())
		wantNFA(t, "Star", m.Star(), litM.Star())
		wantNFA(t, "RemoveEps", m.RemoveEps(), litM.RemoveEps())
		wantNFA(t, "Concat", m.Concat(n), literal.Concat(litM, litN))
		wantNFA(t, "Union", m.Union(n), literal.Sum(litM, litN))
		wantNFA(t, "Intersect", m.Intersect(n), literal.Intersection(litM, litN))
		s, u := literal.ReadDFA(a.WithAlphabet(b.Alphabet()...)), literal.ReadDFA(b.WithAlphabet(a.Alphabet()...))
		onlyFirst := func(p, q bool) bool { return p && !q }
		wantDFA(t, "Difference", a.Difference(b), literal.Product(s, u, onlyFirst))

		inOrder := func(what string, got *automata.DFA, want literal.DFA) {
			wantDFA(t, what, got, want.Accessible())
			if order := want.Search(nil, literal.NoLimit).States; !slices.Equal(got.States(), order) {
				t.Fatalf("%s: the states come as %v, want %v", what, got.States(), order)
			}
		}
		inOrder("Determinize", m.Determinize(), litM.Power())
		inOrder("Accessible", a.Accessible(), litA)
		inOrder("APR", a.APR(), litA.Reverse().Power())
		inOrder("AccessibleProduct", automata.AccessibleProduct(a, b, onlyFirst), literal.Product(s, u, onlyFirst))
	})
}

func TestWitnessesOnClassesAreShortestThenFirst(t *testing.T) {
	machinetest.Check(t, func(t *rapid.T) {
		a, n := machinetest.WideDFA(t, 4), machinetest.WideNFA(t, 4)
		s, u := literal.ReadDFA(a.WithAlphabet(n.Alphabet()...)), literal.ReadNFA(n.WithAlphabet(a.Alphabet()...)).Power()
		check := func(what string, got automata.Verdict, wrong func(inA, inN bool) bool) {
			product := literal.Product(s, u, wrong)
			if want := product.Search(product.Final, literal.NoLimit); got.Holds == want.Found || !slices.Equal(got.Symbols(), want.Word) {
				t.Fatalf("%s: %v; want the witness %q", what, got, want.Word)
			}
		}
		check("Equivalent", automata.Equivalent(a, n), func(p, q bool) bool { return p != q })
		check("Subset", automata.Subset(n, a), func(p, q bool) bool { return q && !p })
		check("IsEmpty", automata.IsEmpty(n), func(_, q bool) bool { return q })
	})
}

func TestWordMachinesOverAWideAlphabet(t *testing.T) {
	alphabet := characters('a', 10)
	words := machinetest.Words(alphabet, 3)
	machinetest.Check(t, func(t *rapid.T) {
		w := rapid.StringMatching(`[acj]{0,3}`).Draw(t, "word")
		for pattern, m := range map[string]*automata.DFA{
			w + ".*": automata.StartingWith(alphabet, w), ".*" + w: automata.EndingWith(alphabet, w), ".*" + w + ".*": automata.Containing(alphabet, w),
			strings.ReplaceAll(w, "", ".*"): automata.ContainingSubsequence(alphabet, w),
		} {
			re := regexp.MustCompile("^" + pattern + "$")
			if want := slices.DeleteFunc(slices.Clone(words), func(w string) bool { return !re.MatchString(w) }); !slices.Equal(automata.Words(m, 3), want) {
				t.Fatalf("the machine for %s accepts %q", pattern, automata.Words(m, 3))
			}
		}
	})
	near := automata.MustGoRegex(`.bc|b.c|bc.|.c|b.|b|c`, alphabet)
	if v := automata.Equivalent(automata.WithinEditDistance(alphabet, "bc", 1), near); !v.Holds {
		t.Error(v)
	}
}

// With an arc for each symbol, these machines would not fit the budget.
func TestWideMachinesAreNeverWrittenOut(t *testing.T) {
	alphabet := wideAlphabet(20_000)
	first, last := alphabet[0], alphabet[len(alphabet)-1]
	m := automata.MustGoRegex(`.{1,10000}`, alphabet).NFA().Determinize()
	other := automata.Containing(alphabet, last+last)
	for name, l := range map[string]automata.Language{
		"Intersect": m.Intersect(other).Minimize(), "Complement": m.Complement().Union(other), "Concat": other.Concat(m), "Star": m.Star().RemoveEps(),
		"Reverse": m.Reverse(), "Shuffle": automata.Shuffle(m, automata.OneOf(alphabet, last)), "Quotient": automata.LeftQuotient(automata.OneOf(alphabet, first), m),
		"WithAlphabet": m.WithAlphabet("a"), "Subsequence": automata.ContainingSubsequence(alphabet, strings.Repeat(last, 10_000)).Complement(),
	} {
		sample := automata.Sample(l, 3, 1, 1)
		if len(sample) != 1 || !l.Accepts(sample[0]) || automata.IsEmpty(l).Holds {
			t.Errorf("%s: drew %q", name, sample)
		}
	}
	for w := range automata.AllWords(m) {
		if w != first || len(automata.Words(m, 1)) != len(alphabet) {
			t.Errorf("the first word is %q", w)
		}
		break
	}
	if _, ok := panicOf(func() { m.Table() }).(*automata.BudgetError); !ok {
		t.Error("a table of 200 million moves is within the budget")
	}
	_, inJSON := json.Marshal(m.Renumber())
	_, inFile := format.Text(m.NFA(), format.VATA)
	for _, err := range []error{inJSON, inFile} {
		if err == nil || !strings.Contains(err.Error(), "Listing the moves on each symbol") {
			t.Errorf("writing 200 million moves: %v", err)
		}
	}
}

func TestClassesChangeNoResult(t *testing.T) {
	results := func(a *automata.DFA, n *automata.NFA) []any {
		longest, _ := automata.LongestWord(n)
		words, _ := automata.NumWords(n)
		suffix, _ := automata.Separate(n, "e", "fg")
		pairs, rounds := a.ExplainPairs(), a.ExplainRefinement()
		return []any{
			a.Table(), a.Minimize().Table(), a.Brzozowski().Table(), a.WithAlphabet("!", "ee", "z").Complement().Table(), a.Union(n).Table(),
			automata.Canonical(n).Table(), automata.Shuffle(a, n).Table(), automata.LeftQuotient(a, n).Table(), automata.RightQuotient(a, n).Table(),
			fmt.Sprint(automata.Counts(a, 4), automata.Counts(n, 4), words), automata.IsFinite(n), longest, suffix,
			automata.Sample(a, 3, 5, 1), automata.Sample(n, 4, 5, 2), automata.Words(n, 2), automata.WordsOfLength(a, 2),
			automata.Isomorphic(a.Minimize(), automata.Canonical(a.Reverse().Reverse())).Holds,
			a.EqNextl().Refines(automata.EqAppRight(a.Star()), 0), automata.EqAppRight(a).Refines(a.EqNextl(), 0),
			pairs.Marks, rounds.Rounds, n.ExplainDeterminize().Rows, n.ExplainRun("efg").Moves, n.Eps(),
			automata.Equivalent(automata.RegexOf(n), n).Holds, automata.WordsOfLength(n, 2),
			automata.Preimage(n, map[string]string{"x": "ef", "y": "p", "z": ""}).Table(),
		}
	}
	merged := 0
	machinetest.Check(t, func(t *rapid.T) {
		a, n := (*dense.Machine)(machinetest.WideDFA(t, 4)), (*dense.Machine)(machinetest.WideNFA(t, 4))
		if a.Plain() != a && n.Plain() != n {
			merged++
		}
		want := results((*automata.DFA)(a.Expanded()), (*automata.NFA)(n.Expanded()))
		for i, got := range results((*automata.DFA)(a), (*automata.NFA)(n)) {
			if !reflect.DeepEqual(got, want[i]) {
				t.Fatalf("result %d is\n%v, and without classes\n%v", i, got, want[i])
			}
		}
	})
	if merged == 0 {
		t.Error("no machine had classes")
	}
}
