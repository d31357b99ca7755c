package bindings

import (
	"testing"

	"github.com/hfa-go/hfa/internal/kernel/cell"
)

func TestDrawDefinesItsVariable(t *testing.T) {
	expect(t, cell.New(cell.Options{}),
		"%%draw m // mine\nstate a\n->*p q\nq p\n//@ p at 1 2", "",
		`fmt.Sprintf("%T %v", m, m.Accepts("aa"))`, "*automata.DFA true",
		"%%draw m\nstate a\n->p {p,q}\n*q -", "",
		`fmt.Sprintf("%T", m)`, "*automata.NFA",

		"%%draw m\nstate a\n->even odd\nodd evn", `compile error: In:4:1: row "odd", column "a": no state is called "evn"`,
		"%%draw", "compile error: In:1:1: %%draw needs a name for the variable, as in %%draw even",
		"%%drwa m", `compile error: In:1:1: there is no magic %%drwa; did you mean "%%draw"?`,
		"m.NumStates()", "2",

		// An unfinished drawing leaves no earlier machine behind, even for functions.
		"%%draw m\nstate a\n->p p", "",
		"func size() int { return m.NumStates() }", "",
		"%%draw m\nstate a\np p", "",
		"m == nil", "true",
		"size()", "error: In:1:37: there is no machine here",
		"%%draw fresh", "",
		`grade.Check(fresh, grade.Task{Language: automata.MustRegex("a")})`, "error: In:1:12: there is no answer yet",
	)
}
