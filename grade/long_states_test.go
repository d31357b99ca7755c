package grade_test

import (
	"strings"
	"testing"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/grade"
	"github.com/hfa-go/hfa/hf"
)

// A question knows an HF set by its text, which is cut if it is very long.
func TestStatesWhoseTextsAreAlikeAreNotConfused(t *testing.T) {
	long := hf.Ord(4000).Map(hf.Inl)
	p, q := hf.Pair(long, hf.Ord(0)), hf.Pair(long, hf.Ord(1))
	m := automata.MustDFA(automata.DFARecord{
		Alphabet: automata.Alphabet{"a"}, States: []hf.Set{p, q}, Init: p, Final: []hf.Set{q},
		Nxt: func(hf.Set, string) hf.Set { return q },
	})
	question := grade.States(m, []string{m.Label(p)})
	if f, err := question.Assess(t.Context(), []hf.Set{q}); err == nil || !strings.Contains(err.Error(), "by their names") {
		t.Errorf("the other state gets %q, %v", f, err)
	}
	if f, err := question.Assess(t.Context(), []string{m.Label(p)}); err != nil || !f.Correct {
		t.Errorf("the state's name gets %q, %v", f, err)
	}
}
