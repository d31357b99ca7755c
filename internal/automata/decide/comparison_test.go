package decide

import (
	"math"
	"slices"
	"testing"

	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/automata/literal"
	"github.com/hfa-go/hfa/internal/automata/subset"
	"github.com/hfa-go/hfa/internal/limit"
	"github.com/hfa-go/hfa/internal/testenv"
)

// wantEveryArm runs each arm of a comparison alone, and the second pass without credit.
func wantEveryArm(t *testing.T, c comparison, want difference) {
	t.Helper()
	mt := meterOf(t.Context())
	for _, arm := range c.arms() {
		got, _ := arm.Run(mt)
		wantDifference(t, "an arm", got, want)
	}
	rows := c.nfa.Rows()
	s, start := newWitnessSearch(mt, c, rows.Transpose())
	if length, found := s.shortest(start, math.MaxInt32, nil); found {
		wantDifference(t, "without credit", difference{s.first(start, length, 0), true}, want)
	}
}

func TestEveryArmFindsTheFirstDifference(t *testing.T) {
	r, mt := testenv.Rand(t), meterOf(t.Context())
	same, long := 0, 0
	for range 300 {
		d := randomDraft(r, 3+r.IntN(9))
		a, b, bothWays := d.nfa(), d.changed(r).nfa(), r.IntN(2) == 0
		if r.IntN(4) == 0 {
			b = randomDraft(r, 1+r.IntN(6)).nfa()
		}
		want := firstOf(literal.Product(powerOf(a), powerOf(b), func(inA, inB bool) bool { return inA != inB && (inA || bothWays) }))
		wantEveryArm(t, newComparison(mt, a, b, bothWays), want)
		if !want.found {
			same++
		} else if len(want.word) > 3 {
			long++
		}
	}
	if same < 10 || long < 10 {
		t.Errorf("only %d pairs had no witness, and %d a long one", same, long)
	}
}

// These are too large for the literal definitions, so the search of pairs is the judge.
func TestEveryArmOnLargerMachines(t *testing.T) {
	r, mt := testenv.Rand(t), meterOf(t.Context())
	for range 150 {
		d := randomDraft(r, 10+r.IntN(20))
		a, b, bothWays := d.nfa(), d.changed(r).nfa(), r.IntN(2) == 0
		word, found := FirstDifference(mt, subset.Determinize(mt, a), subset.Determinize(mt, b), bothWays)
		wantEveryArm(t, newComparison(mt, a, b, bothWays), difference{word, found})
	}
}

// One state meets hundreds of sets here, more than its own bucket holds.
func TestEveryArmOnWideAntichains(t *testing.T) {
	r, mt := testenv.Rand(t), meterOf(t.Context())
	all := draft{moves: []move{{0, 0, 0}, {0, 1, 0}}, init: []dense.State{0}, final: []bool{true}}.nfa()
	for range 20 {
		// Two permutations move a set of states about, and seldom make it smaller.
		const n = 12
		d := draft{init: dense.Range(5), final: dense.Marked(n, dense.Range(7+r.IntN(2))...)}
		for x := range dense.Symbol(2) {
			for q, to := range r.Perm(n) {
				d.moves = append(d.moves, move{dense.State(q), x, dense.State(to)})
			}
		}
		b := d.changed(r).nfa()
		word, found := FirstDifference(mt, all, subset.Determinize(mt, b), false)
		wantEveryArm(t, newComparison(mt, all, b, false), difference{word, found})
	}
}

func TestEveryArmOnLongWitnesses(t *testing.T) {
	// Depth first, the words that start with a are 2²⁹ dead ends.
	a, b := nthFromEnd(30), nthFromEnd(30)
	a.moves = append(a.moves, move{0, 1, 1})
	want := append([]dense.Symbol{1}, slices.Repeat([]dense.Symbol{0}, 29)...)
	wantEveryArm(t, newComparison(meterOf(t.Context()), a.nfa(), b.nfa(), false), difference{want, true})
}

// Here only the arms that reduce the machines fit the budget.
func TestAComparisonOutlivesItsLikelyArm(t *testing.T) {
	// Sets of states that two permutations move about include each other in neither direction.
	const n = 40
	d := draft{init: dense.Range(n / 2), final: dense.Marked(n, dense.Range(n/2)...)}
	for q := range dense.State(n) {
		d.moves = append(d.moves, move{q, 0, (q + 1) % n}, move{q, 1, q * 3 % n})
	}
	mt := meterOf(limit.WithBudget(t.Context(), 100))
	c := newComparison(mt, d.nfa(), d.nfa(), true)
	for _, plain := range c.arms()[:2] {
		if !passesBudget(func() { plain.Run(mt) }) {
			t.Error("the machines are too easy")
		}
	}
	if word, found := FirstDifference(mt, d.nfa(), d.nfa(), true); found {
		t.Errorf("a machine differs from itself on %v", word)
	}
}

func passesBudget(f func()) (passed bool) {
	defer func() {
		r := recover()
		if passed = r == errOverBudget; r != nil && !passed {
			panic(r)
		}
	}()
	f()
	return false
}

func TestFirstCommonWord(t *testing.T) {
	r, mt := testenv.Rand(t), meterOf(t.Context())
	for range 150 {
		nfas := []*dense.Machine{randomDraft(r, 1+r.IntN(6)).nfa()}
		product := powerOf(nfas[0])
		for range 1 + r.IntN(3) {
			nfas = append(nfas, randomDraft(r, 1+r.IntN(6)).nfa())
			product = literal.Product(product, powerOf(nfas[len(nfas)-1]), func(p, q bool) bool { return p && q })
		}
		word, found := FirstCommonWord(mt, nfas)
		wantDifference(t, "FirstCommonWord", difference{word, found}, firstOf(product))
	}
}
