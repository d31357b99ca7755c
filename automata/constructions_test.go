package automata_test

import (
	"reflect"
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

// wantDFA compares a construction with the literal reading, state for state.
func wantDFA(t *rapid.T, what string, got *automata.DFA, want literal.DFA) {
	t.Helper()
	wantNFA(t, what, got.NFA(), want.NFA())
	for _, q := range got.States() {
		for _, x := range want.Alphabet {
			if got.Nxt(q, x) != want.Nxt(q, x) {
				t.Fatalf("%s: nxt %v %s is %v, want %v", what, q, x, got.Nxt(q, x), want.Nxt(q, x))
			}
		}
	}
}

func wantNFA(t *rapid.T, what string, n *automata.NFA, want literal.NFA) {
	t.Helper()
	got := literal.ReadNFA(n)
	if !slices.Equal(got.Alphabet, want.Alphabet) || n.NumStates() != want.States.Len() {
		t.Fatalf("%s: got %v, want %d states over %v", what, n, want.States.Len(), want.Alphabet)
	}
	if g, w := [...]hf.Set{got.States, got.Init, got.Final}, [...]hf.Set{want.States, want.Init, want.Final}; g != w {
		t.Fatalf("%s: states, init and final are\n%v, want\n%v", what, g, w)
	}
	for _, q := range n.States() {
		if n.State(n.Label(q)) != q {
			t.Fatalf("%s: two states have the label %q", what, n.Label(q))
		}
		if hf.Of(got.Eps(q)...) != hf.Of(want.Eps(q)...) {
			t.Fatalf("%s: ε leads from %v to %v, want %v", what, q, got.Eps(q), want.Eps(q))
		}
		for _, x := range want.Alphabet {
			if hf.Of(got.Nxt(q, x)...) != hf.Of(want.Nxt(q, x)...) {
				t.Fatalf("%s: nxt %v %s is %v, want %v", what, q, x, got.Nxt(q, x), want.Nxt(q, x))
			}
		}
	}
}

func TestPowersetIsThePapers(t *testing.T) {
	machinetest.Check(t, func(t *rapid.T) {
		n := machinetest.NFA(t, 5)
		wantDFA(t, "Power", n.Power(), literal.ReadNFA(n).Power())
		wantDFA(t, "Determinize", n.Determinize(), literal.ReadNFA(n).Power().Accessible())
	})
}

func TestDeterminizeIsAccessiblePowerInOrder(t *testing.T) {
	machinetest.Check(t, func(t *rapid.T) {
		n := machinetest.NFA(t, 10)
		got, want := n.Determinize(), n.Power().Accessible()
		if !slices.Equal(got.States(), want.States()) || !reflect.DeepEqual(got.Table(), want.Table()) {
			t.Fatalf("got %v, want %v", got.Table(), want.Table())
		}
	})
}

func TestRunsAreThePapers(t *testing.T) {
	machinetest.Check(t, func(t *rapid.T) {
		m, n := machinetest.DFA(t, 5), machinetest.NFA(t, 5)
		for _, w := range machinetest.Words(m.Alphabet(), 3) {
			want := literal.ReadDFA(m).Nextl(m.Init(), strings.Split(w, ""))
			if m.Nextl(m.Init(), w) != want || m.Accepts(w) != slices.Contains(m.Final(), want) {
				t.Fatalf("the DFA's run on %q should end in %v", w, want)
			}
		}
		lit := literal.ReadNFA(n).Power()
		for _, w := range machinetest.Words(n.Alphabet(), 3) {
			want := lit.Nextl(lit.Init, strings.Split(w, ""))
			if hf.Of(n.Nextl(n.Init(), w)...) != want || n.Accepts(w) != lit.Final(want) {
				t.Fatalf("the NFA's run on %q should end in %v", w, want)
			}
		}
	})
}

func TestUnaryConstructionsAreThePapers(t *testing.T) {
	machinetest.Check(t, func(t *rapid.T) {
		m := machinetest.DFA(t, 7)
		lit := literal.ReadDFA(m)
		wantDFA(t, "Complement", m.Complement(), lit.Complement())
		wantDFA(t, "Accessible", m.Accessible(), lit.Accessible())
		wantDFA(t, "Collapse", m.Collapse(), lit.Collapse())
		wantDFA(t, "Minimize", m.Minimize(), lit.Accessible().Collapse())
		wantNFA(t, "Reverse", m.Reverse(), lit.Reverse())
		wantNFA(t, "Star", m.Star(), lit.NFA().Star())
		wantDFA(t, "APR", m.APR(), literal.ReadDFA(m.Reverse().Power()).Accessible())
		if want := lit.Accessible().Collapse().States().Len() == m.NumStates(); m.IsMinimal() != want {
			t.Fatalf("IsMinimal is not %v", want)
		}
		n := machinetest.NFA(t, 5)
		wantNFA(t, "Star of an NFA", n.Star(), literal.ReadNFA(n).Star())
		wantNFA(t, "Reverse twice", n.Reverse().Reverse(), literal.ReadNFA(n))
	})
}

func TestBrzozowskiIsThePapers(t *testing.T) {
	machinetest.Check(t, func(t *rapid.T) {
		small := machinetest.DFA(t, 2)
		wantDFA(t, "Brzozowski", small.Brzozowski(), literal.ReadDFA(small).APR().APR())
		m := machinetest.DFA(t, 8)
		if iso := automata.Isomorphic(m.Brzozowski(), m.Minimize()); !iso.Holds {
			t.Fatal(iso)
		}
	})
}

func TestBinaryConstructionsAreThePapers(t *testing.T) {
	machinetest.Check(t, func(t *rapid.T) {
		a, b := machinetest.DFA(t, 4), machinetest.DFA(t, 4)
		wideA, wideB := a.WithAlphabet(b.Alphabet()...), b.WithAlphabet(a.Alphabet()...)
		for _, w := range machinetest.Words(wideA.Alphabet(), 3) {
			if wideA.Accepts(w) != a.Accepts(w) {
				t.Fatalf("WithAlphabet changes the verdict on %q", w)
			}
		}
		s, u := literal.ReadDFA(wideA), literal.ReadDFA(wideB)
		wantDFA(t, "Intersect", a.Intersect(b), literal.Product(s, u, func(p, q bool) bool { return p && q }))
		wantDFA(t, "Union", a.Union(b), literal.Product(s, u, func(p, q bool) bool { return p || q }))
		wantDFA(t, "Difference", a.Difference(b), literal.Product(s, u, func(p, q bool) bool { return p && !q }))
		wantNFA(t, "Concat", a.Concat(b), literal.Concat(literal.ReadDFA(a).NFA(), literal.ReadDFA(b).NFA()))

		m, n := machinetest.NFA(t, 4), machinetest.NFA(t, 4)
		wantNFA(t, "Concat of NFAs", m.Concat(n), literal.Concat(literal.ReadNFA(m), literal.ReadNFA(n)))
		wantNFA(t, "Union of NFAs", m.Union(n), literal.Sum(literal.ReadNFA(m), literal.ReadNFA(n)))
	})
}

func TestLeftAndRightLanguages(t *testing.T) {
	machinetest.Check(t, func(t *rapid.T) {
		m := machinetest.DFA(t, 4)
		lit := literal.ReadDFA(m)
		for _, q := range m.States() {
			left, right := m.LeftLang(q), m.RightLang(q)
			first, found := "", false
			for _, w := range machinetest.Words(m.Alphabet(), 4) {
				leads := lit.Nextl(lit.Init, strings.Split(w, "")) == q
				if leads && !found {
					first, found = w, true
				}
				if left.Accepts(w) != leads || right.Accepts(w) != lit.Final(lit.Nextl(q, strings.Split(w, ""))) {
					t.Fatalf("state %v, word %q", q, w)
				}
			}
			if path, ok := m.PathTo(q); path != first || ok != found {
				t.Fatalf("PathTo(%v) = %q, %v; want %q, %v", q, path, ok, first, found)
			}
		}
	})
}

// Long chains with few branches outlast Moore's rounds, so that Hopcroft's
// algorithm has to finish.
func TestCollapseOfLongChains(t *testing.T) {
	machinetest.Check(t, func(t *rapid.T) {
		n := rapid.IntRange(20, 32).Draw(t, "length")
		state := rapid.Map(rapid.IntRange(0, n-1), strconv.Itoa)
		table := automata.Table{Init: []string{"0"}, Final: rapid.SliceOfN(state, 1, 2).Draw(t, "final")}
		for q := range n - 1 {
			table.Moves = append(table.Moves, [3]string{strconv.Itoa(q), "a", strconv.Itoa(q + 1)})
		}
		if rapid.Bool().Draw(t, "loops") {
			table.Moves = append(table.Moves, [3]string{strconv.Itoa(n - 1), "a", state.Draw(t, "back")})
		}
		for _, q := range rapid.SliceOfNDistinct(state, 0, 2, rapid.ID).Draw(t, "branches") {
			table.Moves = append(table.Moves, [3]string{q, "b", state.Draw(t, "to")})
		}
		m := automata.MustDFA(table)
		if rapid.Bool().Draw(t, "complement") {
			m = m.Complement()
		}
		wantDFA(t, "Collapse", m.Collapse(), literal.ReadDFA(m).Collapse())
	})
}
