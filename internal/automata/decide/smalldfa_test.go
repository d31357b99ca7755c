package decide

import (
	"testing"

	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/automata/literal"
	"github.com/hfa-go/hfa/internal/automata/refine"
	"github.com/hfa-go/hfa/internal/limit"
	"github.com/hfa-go/hfa/internal/testenv"
)

// wantDFAFor checks that a DFA has a literal one's language, with its states in the order of their first words.
func wantDFAFor(t *testing.T, what string, got *dense.Machine, want literal.DFA) {
	t.Helper()
	mt := meterOf(t.Context())
	if dense.Accessible(mt, got) != got {
		t.Fatalf("%s: the states are out of order", what)
	}
	named := dense.SpellOutSink(mt, got.WithNames(dense.Ordinals(got.Len())))
	wantDifference(t, what, firstOf(literal.Product(powerOf(named), want, func(p, q bool) bool { return p != q })), difference{})
}

func TestEveryArmMakesADFAForTheLanguage(t *testing.T) {
	r, mt := testenv.Rand(t), meterOf(t.Context())
	gains := map[string]int{}
	for range 200 {
		nfa := randomDraft(r, 1+r.IntN(9)).nfa()
		want := powerOf(nfa)
		dfa, _ := SmallDFA(mt, nfa)
		wantDFAFor(t, "SmallDFA", dfa, want)
		for name, arm := range map[string]func(*limit.Meter, *dense.Machine) (rest, bool){"trimmed": trimmed, "simulated": simulated} {
			if finish, ok := arm(mt, nfa); ok {
				wantDFAFor(t, name, finish(mt), want)
				gains[name]++
			}
		}
		minimal := backwards(mt, nfa)(mt)
		wantDFAFor(t, "backwards", minimal, want)
		if _, size := want.RightLangs(want.Search(nil, literal.NoLimit).States, func() {}); minimal.Len() != size {
			t.Fatalf("backwards: %d states, want %d", minimal.Len(), size)
		}
	}
	if gains["trimmed"] < 10 || gains["simulated"] < 10 {
		t.Errorf("the arms were seldom used: %v", gains)
	}
}

// Each of these has 2³⁰ accessible sets.
func TestSmallDFAAvoidsExplosions(t *testing.T) {
	dead := nthFromEnd(30)
	dead.final = dense.Marked(31, 0)
	anywhere := nthFromEnd(30) // then each state of the chain simulates the one before
	anywhere.moves = append(anywhere.moves, move{30, 0, 30}, move{30, 1, 30})
	// Two more chains accept the words with b at that place, and the shorter words.
	// No state simulates another that is in a set with it.
	everything := nthFromEnd(30)
	everything.final = append(everything.final, make([]bool, 60)...)
	everything.init, everything.final[60] = []dense.State{0, 61}, true
	everything.moves = append(everything.moves, move{0, 1, 31})
	for q := dense.State(31); q <= 90; q++ {
		everything.final[q] = q >= 60
		if q != 60 && q != 90 {
			everything.moves = append(everything.moves, move{q, 0, q + 1}, move{q, 1, q + 1})
		}
	}
	mt := meterOf(limit.WithBudget(t.Context(), 5000))
	for name, c := range map[string]struct {
		draft
		states int
	}{"dead": {dead, 1}, "anywhere": {anywhere, 31}, "everything": {everything, 1}} {
		dfa, _ := SmallDFA(mt, c.nfa())
		within := DFAWithin(mt, c.nfa(), 40)
		for _, d := range []*dense.Machine{dfa, within} {
			if got := len(refine.ByRightLanguage(mt, d).First); got != c.states {
				t.Errorf("%s: %d states, want %d", name, got, c.states)
			}
		}
	}
	if !passesBudget(func() { SmallDFA(mt, nthFromEnd(30).nfa()) }) {
		t.Error("a DFA of 2³⁰ states fits the budget")
	}
}
