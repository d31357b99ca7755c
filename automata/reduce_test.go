package automata_test

import (
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/hf"
	"github.com/hfa-go/hfa/internal/automata/literal"
	"github.com/hfa-go/hfa/internal/machinetest"
)

func ExampleNFA_Reduce() {
	n := automata.MustNFA(automata.Table{Init: []string{"s"}, Final: []string{"f", "g"}, Moves: [][3]string{
		{"s", "a", "p"}, {"s", "a", "q"}, {"p", "a", "f"}, {"q", "a", "g"}, {"q", "b", "f"},
	}})
	// q simulates p, and f and g simulate each other.
	fmt.Println(n.Reduce().Table().Moves)
	// Output: [[{s} a {q}] [{q} a {f,g}] [{q} b {f,g}]]
}

func TestReduceKeepsEachRightLanguage(t *testing.T) {
	machinetest.Check(t, func(t *rapid.T) {
		n := machinetest.Language(t, 7).NFA()
		reduced := n.Reduce()
		before, after := literal.ReadNFA(n), literal.ReadNFA(reduced)
		wantSame := func(from, to hf.Set) {
			before.Init, after.Init = from, to
			differ := literal.Product(before.Power(), after.Power(), func(p, q bool) bool { return p != q })
			if search := differ.Search(differ.Final, literal.NoLimit); search.Found {
				t.Fatalf("%v and %v differ on %v", from, to, search.Word)
			}
		}
		wantSame(before.Init, after.Init)
		var merged []hf.Set
		for _, class := range reduced.States() {
			for _, q := range n.States() {
				if class.Has(q) {
					merged = append(merged, q)
					wantSame(hf.Of(q), hf.Of(class))
				}
			}
		}
		if hf.Of(merged...).Len() != len(merged) || len(reduced.Eps()) > 0 || !slices.Equal(reduced.Alphabet(), n.Alphabet()) {
			t.Fatalf("got %v", reduced.Table())
		}
		if again := reduced.Reduce(); again.NumStates() != reduced.NumStates() || len(again.Table().Moves) != len(reduced.Table().Moves) {
			t.Fatalf("%v can be reduced to %v", reduced.Table(), again.Table())
		}
	})
}

func TestReduceMinimisesADFA(t *testing.T) {
	machinetest.Check(t, func(t *rapid.T) {
		m := machinetest.DFA(t, 7)
		minimal := m.Minimize()
		want := slices.DeleteFunc(minimal.States(), func(q hf.Set) bool { return automata.IsEmpty(minimal.RightLang(q)).Holds })
		if got, err := m.ReduceContext(t.Context()); err != nil || hf.Of(got.States()...) != hf.Of(want...) {
			t.Fatalf("got %v, %v; want the states %v", got.Table(), err, minimal.Labels(want))
		}
	})
}

func TestCanonicalIsTheMinimalDFARenumbered(t *testing.T) {
	machinetest.Check(t, func(t *rapid.T) {
		l := machinetest.Language(t, 7)
		want := l.NFA().Determinize().Minimize().Renumber()
		if got, err := automata.CanonicalContext(t.Context(), l); err != nil || !reflect.DeepEqual(got.Table(), want.Table()) || automata.MinStates(l) != want.NumStates() {
			t.Fatalf("got %v, %v; want %v", got.Table(), err, want.Table())
		}
	})
}

func TestQuestionsAvoidSubsetsThatExplode(t *testing.T) {
	defer automata.SetBudget(automata.SetBudget(2000))
	l := automata.MustRegex("(a+b)*a(a+b)^40(a+b)*")
	_, err := l.NFA().DeterminizeContext(t.Context())
	if _, large := errors.AsType[*automata.BudgetError](err); !large || !strings.Contains(err.Error(), "automata.MinStates") {
		t.Errorf("Determinize: got %v", err)
	}
	words, _ := automata.NumWords(automata.MustRegex("(a+b)*a(a+b)^40∅ + (a+b)^41"))
	got := fmt.Sprint(automata.MinStates(l), automata.Canonical(l).NumStates(), automata.Counts(l, 42)[41:], words)
	if want := fmt.Sprint(42, 42, []int64{1 << 40, 3 << 40}, int64(1<<41)); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestDisjoint(t *testing.T) {
	machinetest.Check(t, func(t *rapid.T) {
		a, b, c := machinetest.Language(t, 5), machinetest.Language(t, 5), machinetest.Language(t, 4)
		both := a.NFA().Determinize().Minimize().Intersect(b).Minimize().Renumber()
		wantVerdict(t, "two", automata.Disjoint(a, b), both)
		wantVerdict(t, "three", automata.Disjoint(a, b, c), both.Intersect(c))
	})
	rule := func(pattern string) automata.Language {
		return automata.MustGoRegex(pattern, strings.Split(" !09AZaz", ""))
	}
	if v := automata.Disjoint(rule(`.*[a-z].*`), rule(`.*[0-9].*`), rule(`[^ -/]{3,}`)); v.String() != "not disjoint: 00a is in all of the languages" {
		t.Error(v)
	}
}

func TestDisjointSpellsAWitnessThatAllAccept(t *testing.T) {
	short := automata.MustRegex("ab")
	long := short.NFA().WithAlphabet("cd")
	if v := automata.Disjoint(long, short); !short.Accepts(v.Witness) || !long.Accepts(v.Witness) {
		t.Errorf("the witness is %q", v.Witness)
	}
}
