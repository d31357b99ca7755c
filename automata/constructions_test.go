package automata_test

import (
	"reflect"
	"slices"
	"strconv"
	"testing"

	"pgregory.net/rapid"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/hf"
	"github.com/hfa-go/hfa/internal/machinetest"
)

func TestPowersetIsThePapers(t *testing.T) {
	machinetest.Check(t, func(t *rapid.T) {
		n := machinetest.NFA(t, 5)
		wantDFA(t, "Power", n.Power(), readNFA(n).power())
		wantDFA(t, "Determinize", n.Determinize(), readNFA(n).power().accessible())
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
			want := readDFA(m).nextl(m.Init(), w)
			if m.Nextl(m.Init(), w) != want || m.Accepts(w) != slices.Contains(m.Final(), want) {
				t.Fatalf("the DFA's run on %q should end in %v", w, want)
			}
		}
		lit := readNFA(n)
		for _, w := range machinetest.Words(n.Alphabet(), 3) {
			want := lit.nextl(lit.init, w)
			if hf.Of(n.Nextl(n.Init(), w)...) != want || n.Accepts(w) != (want.Intersect(lit.final) != hf.Empty) {
				t.Fatalf("the NFA's run on %q should end in %v", w, want)
			}
		}
	})
}

func TestUnaryConstructionsAreThePapers(t *testing.T) {
	machinetest.Check(t, func(t *rapid.T) {
		m := machinetest.DFA(t, 7)
		lit := readDFA(m)
		complement := lit
		complement.final = lit.states.Difference(lit.final)
		wantDFA(t, "Complement", m.Complement(), complement)
		wantDFA(t, "Accessible", m.Accessible(), lit.accessible())
		wantDFA(t, "Collapse", m.Collapse(), lit.collapse())
		wantDFA(t, "Minimize", m.Minimize(), lit.accessible().collapse())
		wantNFA(t, "Reverse", m.Reverse(), lit.reverse())
		wantNFA(t, "Star", m.Star(), lit.asNFA().star())
		wantDFA(t, "APR", m.APR(), readDFA(m.Reverse().Power()).accessible())
		if want := lit.accessible().collapse().states.Len() == m.NumStates(); m.IsMinimal() != want {
			t.Fatalf("IsMinimal is not %v", want)
		}
		n := machinetest.NFA(t, 5)
		wantNFA(t, "Star of an NFA", n.Star(), readNFA(n).star())
		wantNFA(t, "Reverse twice", n.Reverse().Reverse(), readNFA(n))
	})
}

func TestBrzozowskiIsThePapers(t *testing.T) {
	machinetest.Check(t, func(t *rapid.T) {
		small := machinetest.DFA(t, 2)
		wantDFA(t, "Brzozowski", small.Brzozowski(), readDFA(small).apr().apr())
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
		s, u := readDFA(wideA), readDFA(wideB)
		wantDFA(t, "Intersect", a.Intersect(b), litProduct(s, u, func(p, q bool) bool { return p && q }))
		wantDFA(t, "Union", a.Union(b), litProduct(s, u, func(p, q bool) bool { return p || q }))
		wantDFA(t, "Difference", a.Difference(b), litProduct(s, u, func(p, q bool) bool { return p && !q }))
		wantNFA(t, "Concat", a.Concat(b), litConcat(readDFA(a).asNFA(), readDFA(b).asNFA()))

		m, n := machinetest.NFA(t, 4), machinetest.NFA(t, 4)
		wantNFA(t, "Concat of NFAs", m.Concat(n), litConcat(readNFA(m), readNFA(n)))
		wantNFA(t, "Union of NFAs", m.Union(n), litSum(readNFA(m), readNFA(n)))
	})
}

func TestLeftAndRightLanguages(t *testing.T) {
	machinetest.Check(t, func(t *rapid.T) {
		m := machinetest.DFA(t, 4)
		lit := readDFA(m)
		for _, q := range m.States() {
			left, right := m.LeftLang(q), m.RightLang(q)
			first, found := "", false
			for _, w := range machinetest.Words(m.Alphabet(), 4) {
				leads := lit.nextl(lit.init, w) == q
				if leads && !found {
					first, found = w, true
				}
				if left.Accepts(w) != leads || right.Accepts(w) != lit.final.Has(lit.nextl(q, w)) {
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
		wantDFA(t, "Collapse", m.Collapse(), readDFA(m).collapse())
	})
}
