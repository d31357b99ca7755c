package decide

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hfa-go/hfa/hf"
	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/automata/literal"
	"github.com/hfa-go/hfa/internal/limit"
)

var errOverBudget = errors.New("over budget")

func meterOf(ctx context.Context) *limit.Meter {
	return limit.NewMeter(ctx, "", func(string, int, bool) error { return errOverBudget })
}

// A draft is an NFA over {a, b} that a test can still change.
type draft struct {
	moves []move
	init  []dense.State
	final []bool
}

type move struct {
	from   dense.State
	symbol dense.Symbol
	to     dense.State
}

func (d draft) nfa() *dense.Machine {
	var b dense.Builder
	for _, m := range d.moves {
		b.Add(m.from, m.symbol, m.to)
	}
	return b.NFA([]string{"a", "b"}, dense.Ordinals(len(d.final)), d.init, d.final)
}

// randomDraft has n states. Half of the drafts move only a little way forwards, so
// that their words are long, and a third have ε-moves.
func randomDraft(r *rand.Rand, n int) draft {
	d := draft{init: []dense.State{0, dense.State(r.IntN(n) * r.IntN(2))}, final: make([]bool, n)}
	reach, eps := []int{3, n}[r.IntN(2)], r.IntN(3) == 0
	for i := range n * (2 + r.IntN(2)) {
		from, x := i%n, dense.Symbol(r.IntN(2))
		if eps && r.IntN(8) == 0 {
			x = dense.Eps
		}
		d.moves = append(d.moves, move{dense.State(from), x, dense.State((from + r.IntN(reach)) % n)})
	}
	d.final[n-1], d.final[r.IntN(n)] = true, r.IntN(2) == 0
	return d
}

// changed returns d with up to three moves added or redirected, so that the two differ late or not at all.
func (d draft) changed(r *rand.Rand) draft {
	d.moves = slices.Clone(d.moves)
	for range r.IntN(4) {
		i := r.IntN(len(d.moves))
		if r.IntN(3) == 0 {
			d.moves = append(d.moves, d.moves[i])
		}
		d.moves[i].to = dense.State(r.IntN(len(d.final)))
	}
	return d
}

// nthFromEnd accepts the words whose n-th symbol from the end is a.
func nthFromEnd(n int) draft {
	d := draft{moves: []move{{0, 0, 0}, {0, 1, 0}, {0, 0, 1}}, init: []dense.State{0}, final: dense.Marked(n+1, dense.State(n))}
	for q := dense.State(1); int(q) < n; q++ {
		d.moves = append(d.moves, move{q, 0, q + 1}, move{q, 1, q + 1})
	}
	return d
}

// powerOf returns the powerset DFA of an NFA, by the literal definition.
func powerOf(d *dense.Machine) literal.DFA {
	set := func(states []dense.State) []hf.Set {
		var values []hf.Set
		for _, q := range states {
			values = append(values, d.Names().Value(q))
		}
		return values
	}
	next := func(q hf.Set, x dense.Symbol) []hf.Set {
		state, _ := d.Names().Find(q)
		return set(d.AppendTargets(nil, []dense.State{state}, x))
	}
	return literal.NFA{
		Alphabet: d.Symbols(), States: hf.Of(set(dense.Range(d.Len()))...), Init: hf.Of(set(d.Init())...), Final: hf.Of(set(d.FinalStates())...),
		Nxt: func(q hf.Set, x string) []hf.Set { return next(q, dense.Symbol(slices.Index(d.Symbols(), x))) },
		Eps: func(q hf.Set) []hf.Set { return next(q, dense.Eps) },
	}.Power()
}

// firstOf returns the first word of a literal DFA over {a, b}.
func firstOf(m literal.DFA) difference {
	search := m.Search(m.Final, literal.NoLimit)
	return difference{dense.Positions(search.Word, m.Alphabet), search.Found}
}

func wantDifference(t *testing.T, what string, got, want difference) {
	t.Helper()
	if got.found != want.found || !slices.Equal(got.word, want.word) {
		t.Fatalf("%s: got %v, want %v", what, got, want)
	}
}
