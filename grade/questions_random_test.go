package grade_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/grade"
	"github.com/hfa-go/hfa/internal/machinetest"
)

// The library's constructions share no code with the marking. Typed out, each is
// right, and with one move changed it is wrong.
func TestQuestionsAgreeWithTheLibrary(t *testing.T) {
	machinetest.Check(t, func(r *rapid.T) {
		expect := func(q grade.Question, answer any, correct bool) {
			if f, err := q.Assess(t.Context(), answer); err != nil || f.Correct != correct {
				r.Fatalf("%v, on %v: %v, %v", q, answer, f, err)
			}
		}
		byHand := func(q grade.Question, m *automata.DFA) {
			table := m.Table()
			expect(q, automata.MustDFA(table), true)
			if len(table.States) > 1 && len(table.Moves) > 0 {
				move := &table.Moves[rapid.IntRange(0, len(table.Moves)-1).Draw(r, "move")]
				move[2] = table.States[(slices.Index(table.States, move[2])+1)%len(table.States)]
				expect(q, automata.MustDFA(table), false)
			}
		}
		n, a, b := machinetest.NFA(r, 4).Renumber(), machinetest.DFA(r, 4).Renumber(), machinetest.DFA(r, 4).Renumber()
		if rapid.Bool().Draw(r, "wide") {
			n, a = machinetest.WideNFA(r, 4).Renumber(), machinetest.WideDFA(r, 4).Renumber()
		}
		differ := func(inA, inB bool) bool { return inA != inB }
		byHand(grade.SubsetConstruction(n), n.Determinize())
		byHand(grade.Product(a, b, differ), automata.AccessibleProduct(a, b, differ))
		expect(grade.Partition(a), a.ExplainPairs().Classes, true)

		var words []string
		minimal := a.Minimize()
		for _, q := range minimal.States() {
			word, _ := minimal.PathTo(q)
			words = append(words, word)
		}
		expect(grade.Representatives(a), words, true)
		expect(grade.Representatives(a), words[1:], false)
	})
}
