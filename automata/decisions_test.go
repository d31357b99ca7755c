package automata_test

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/hf"
	"github.com/hfa-go/hfa/internal/automata/literal"
	"github.com/hfa-go/hfa/internal/machinetest"
)

// firstAccepted returns the shortest, and then the first, word that m accepts.
func firstAccepted(m *automata.DFA) (string, bool) {
	d := literal.ReadDFA(m)
	search := d.Search(d.Final, literal.NoLimit)
	return strings.Join(search.Word, ""), search.Found
}

func wantVerdict(t *rapid.T, what string, got automata.Verdict, counterexamples *automata.DFA) {
	t.Helper()
	if word, found := firstAccepted(counterexamples.Minimize().Renumber()); got.Holds == found || got.Witness != word {
		t.Fatalf("%s: got %v; want holds %v, witness %q", what, got, !found, word)
	}
}

func wantComparisons(t *rapid.T, a, b automata.Language) {
	t.Helper()
	da, db := a.NFA().Determinize().Minimize(), b.NFA().Determinize().Minimize()
	onlyA, onlyB := da.Difference(db).Minimize(), db.Difference(da).Minimize()
	wantVerdict(t, "IsEmpty", automata.IsEmpty(a), da)
	wantVerdict(t, "Subset", automata.Subset(a, b), onlyA)
	wantVerdict(t, "Subset, turned", automata.Subset(b, a), onlyB)
	wantVerdict(t, "Equivalent", automata.Equivalent(a, b), onlyA.Union(onlyB))
}

func TestWitnessesAreFirst(t *testing.T) {
	machinetest.Check(t, func(t *rapid.T) {
		wantComparisons(t, machinetest.Language(t, 6), machinetest.Language(t, 6))
	})
}

// Random machines differ at once. These differ late, or not at all.
func TestWitnessesOfNearlyEqualMachines(t *testing.T) {
	machinetest.Check(t, func(t *rapid.T) {
		length := rapid.IntRange(0, 4).Draw(t, "prefix")
		a := nthFromEnd(length + 1).Concat(machinetest.NFA(t, 7))
		table := a.Table()
		move := &table.Moves[rapid.IntRange(0, len(table.Moves)-1).Draw(t, "move")]
		move[2] = rapid.SampledFrom(table.States).Draw(t, "to")
		b := automata.MustNFA(table)
		wantComparisons(t, a, b)
		wantComparisons(t, a.Determinize(), b)
		wantComparisons(t, a.Determinize(), b.Determinize().Minimize())
	})
}

func TestNFAsAreComparedWithoutDeterminising(t *testing.T) {
	a := nthFromEnd(40)
	renamed := a.Table()
	slices.Reverse(renamed.States)
	small := automata.WithBudget(t.Context(), 5000)
	if v, err := automata.EquivalentContext(small, a, automata.MustNFA(renamed).Renumber()); err != nil || !v.Holds {
		t.Errorf("against a renamed copy: %v, %v", v, err)
	}
	if v, err := automata.EquivalentContext(small, a, nthFromEnd(41)); err != nil || v.Witness != strings.Repeat("a", 40) {
		t.Errorf("against the 41st from the end: %v, %v", v, err)
	}
	onlyA := a.Table()
	onlyA.Moves = slices.DeleteFunc(onlyA.Moves, func(m [3]string) bool { return m == [3]string{"39", "b", "40"} })
	if v, err := automata.SubsetContext(small, a, automata.MustNFA(onlyA)); err != nil || v.Witness != strings.Repeat("a", 39)+"b" {
		t.Errorf("against a copy that lacks a move: %v, %v", v, err)
	}
}

func TestIsFinite(t *testing.T) {
	machinetest.Check(t, func(t *rapid.T) {
		l := machinetest.Language(t, 4)
		// A language is infinite just if it has a word as long as its NFA is large.
		long := automata.Table{Alphabet: l.Alphabet(), Init: []string{"0"}, Final: []string{"5"}}
		for q := range 6 {
			for _, x := range l.Alphabet() {
				long.Moves = append(long.Moves, [3]string{strconv.Itoa(q), x, strconv.Itoa(min(q+1, 5))})
			}
		}
		_, infinite := firstAccepted(automata.MustDFA(long).Intersect(l))
		if v := automata.IsFinite(l); v.Holds == infinite || infinite && !l.Accepts(v.Witness) {
			t.Fatalf("got %v", v)
		}
	})
	// The one-letter word b is accepted, but not by way of the cycle.
	m := automata.MustDFA(automata.Table{Init: []string{"p"}, Final: []string{"r"},
		Moves: [][3]string{{"p", "b", "r"}, {"p", "a", "q"}, {"q", "a", "q"}, {"q", "b", "r"}}})
	if v := automata.IsFinite(m); v.Witness != "aab" {
		t.Errorf("got %v", v)
	}
}

func isIsomorphism(a, b *automata.DFA, h func(hf.Set) hf.Set) bool {
	s, u := literal.ReadDFA(a), literal.ReadDFA(b)
	ok := s.States().Map(h) == u.States() && s.States().Len() == u.States().Len() && h(s.Init) == u.Init
	for _, q := range a.States() {
		ok = ok && s.Final(q) == u.Final(h(q))
		for _, x := range s.Alphabet {
			ok = ok && h(s.Nxt(q, x)) == u.Nxt(h(q), x)
		}
	}
	return ok
}

// anyIsomorphism tries every bijection.
func anyIsomorphism(a, b *automata.DFA, image []hf.Set) bool {
	if len(image) == a.NumStates() {
		return isIsomorphism(a, b, func(q hf.Set) hf.Set { return image[slices.Index(a.States(), q)] })
	}
	return slices.ContainsFunc(b.States(), func(q hf.Set) bool {
		return !slices.Contains(image, q) && anyIsomorphism(a, b, append(image, q))
	})
}

func TestIsomorphicAgainstEveryBijection(t *testing.T) {
	machinetest.Check(t, func(t *rapid.T) {
		a := machinetest.DFA(t, 4)
		table := a.Table()
		table.States = rapid.Permutation(table.States).Draw(t, "order")
		if rapid.Bool().Draw(t, "changed") {
			table.Moves[rapid.IntRange(0, len(table.Moves)-1).Draw(t, "move")][2] = table.States[0]
		}
		b := automata.MustDFA(table).Renumber()
		iso := automata.Isomorphic(a, b)
		if iso.Holds != anyIsomorphism(a, b, nil) || iso.Holds && !isIsomorphism(a, b, iso.Map) || iso.Holds == (iso.Reason != "") {
			t.Fatalf("got %v", iso)
		}
	})
}

func TestIsomorphicOnInaccessibleCycles(t *testing.T) {
	cycles := func(lengths ...int) *automata.DFA {
		table := automata.Table{Init: []string{"s"}, Moves: [][3]string{{"s", "a", "s"}}}
		for c, n := range lengths {
			name := func(q int) string { return strconv.Itoa(c) + "." + strconv.Itoa(q%n) }
			for q := range n {
				table.Moves = append(table.Moves, [3]string{name(q), "a", name(q + 1)})
			}
		}
		return automata.MustDFA(table)
	}
	a, b := cycles(20, 40), cycles(40, 20)
	if iso := automata.Isomorphic(a, b); !iso.Holds || !isIsomorphism(a, b, iso.Map) {
		t.Errorf("the same cycles in another order: %v", iso)
	}
	if automata.Isomorphic(a, cycles(30, 30)).Holds {
		t.Error("cycles of other lengths are isomorphic")
	}
	// Trying every order of the thirty short cycles would never end.
	twos := slices.Repeat([]int{2}, 30)
	if automata.Isomorphic(cycles(append(twos, 3, 3)...), cycles(append(twos, 6)...)).Holds {
		t.Error("two cycles of three are isomorphic to one of six")
	}
}

// A chain this long outlasts the search for bisimilar states.
func TestLongNFAsAreCompared(t *testing.T) {
	chain := func(last string) *automata.NFA {
		table := tableOf("0", "end", "0 ε 1, 0 a nowhere, 3000 "+last+" end")
		for q := 1; q < 3000; q++ {
			table.Moves = append(table.Moves, [3]string{strconv.Itoa(q), "b", strconv.Itoa(q + 1)})
		}
		return automata.MustNFA(table)
	}
	if v := automata.Equivalent(chain("a"), chain("a")); !v.Holds {
		t.Error(v)
	}
	if v := automata.Equivalent(chain("b"), chain("a")); v.Witness != strings.Repeat("b", 2999)+"a" {
		t.Error(v)
	}
}

func TestWitnessesAreVisibleInSentences(t *testing.T) {
	for symbol, want := range map[string]string{" ": `" "`, "ε": `"ε"`, "a": "a"} {
		m := automata.MustDFA(automata.Table{Alphabet: automata.Alphabet{symbol}, Init: []string{"p"}, Final: []string{"q"},
			Moves: [][3]string{{"p", symbol, "q"}}})
		if got := automata.IsEmpty(m).String(); got != "not empty: "+want+" is in the language" {
			t.Errorf("got %s", got)
		}
	}
}
