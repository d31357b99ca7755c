package grade_test

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/grade"
	"github.com/hfa-go/hfa/internal/machinetest"
)

// The library's constructions share no code with the marking. Typed out, each is
// right. With one move changed it is wrong, and without its last row it is partly right.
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
			if gone := table.States[len(table.States)-1]; len(table.States) > 1 && gone != "{}" && gone != "∅" && gone != "⟨dead,dead⟩" && len(table.Alphabet) <= 4 {
				text := typed(table, gone)
				if f, err := q.Worth(float64(len(table.States))).Assess(t.Context(), text); err != nil || f.Points == 0 ||
					len(f.Faults) != 1 || !strings.HasPrefix(f.Faults[0], "The table has no row for") {
					r.Fatalf("without the row %s, on\n%s\n%v, %v", gone, text, f, err)
				}
			}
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

// typed writes a DFA's table as a student would, without one of its rows.
func typed(table automata.Table, without string) string {
	text := strings.Join(table.Alphabet, " ")
	for _, q := range table.States {
		if q == without {
			continue
		}
		text += "\n"
		if slices.Contains(table.Init, q) {
			text += "-> "
		}
		if slices.Contains(table.Final, q) {
			text += "* "
		}
		text += q
		for _, x := range table.Alphabet {
			text += " " + table.Moves[slices.IndexFunc(table.Moves, func(move [3]string) bool { return move[0] == q && move[1] == x })][2]
		}
	}
	return text
}
