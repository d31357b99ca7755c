package literal_test

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/internal/automata/literal"
	"github.com/hfa-go/hfa/internal/machinetest"
)

func TestLanguagesAreTheirDefinitionsOnWords(t *testing.T) {
	machinetest.Check(t, func(t *rapid.T) {
		s, u, n := machinetest.DFA(t, 4), machinetest.DFA(t, 4), machinetest.NFA(t, 4)
		var inStar func(w string) bool
		splits := func(w string, from int, right func(string) bool) bool {
			for i := from; i <= len(w); i++ {
				if s.Accepts(w[:i]) && right(w[i:]) {
					return true
				}
			}
			return false
		}
		inStar = func(w string) bool { return w == "" || splits(w, 1, inStar) }
		conc, star, back := literal.Concatenation(literal.ReadDFA(s), literal.ReadDFA(u)), literal.Iteration(literal.ReadDFA(s)), literal.Reversal(literal.ReadDFA(s))
		subsets := literal.ReadNFA(n).Power()
		for _, w := range machinetest.Words(automata.Alphabet{"a", "b", "c"}, 4) {
			word, backwards := strings.Split(w, ""), []byte(w)
			slices.Reverse(backwards)
			got := [...]bool{conc.Accepts(word), star.Accepts(word), back.Accepts(word), subsets.Accepts(word)}
			if want := [...]bool{splits(w, 0, u.Accepts), inStar(w), s.Accepts(string(backwards)), n.Accepts(w)}; got != want {
				t.Fatalf("on %q: got %v, want %v", w, got, want)
			}
		}
	})
}

func TestRightLangsAreEqualUnlessAWordSeparatesThem(t *testing.T) {
	machinetest.Check(t, func(t *rapid.T) {
		m := literal.ReadDFA(machinetest.DFA(t, 6))
		states := m.States().Elements()
		class, _ := m.RightLangs(states, func() {})
		for _, p := range states {
			for _, q := range states {
				differ := literal.Product(m.From(p), m.From(q), func(a, b bool) bool { return a != b })
				if search := differ.Search(differ.Final, literal.NoLimit); search.Found == (class[p] == class[q]) {
					t.Fatalf("%v and %v have the classes %d and %d; separated: %v", p, q, class[p], class[q], search.Found)
				}
			}
		}
	})
}
