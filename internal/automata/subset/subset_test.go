package subset

import (
	"errors"
	"math/rand/v2"
	"reflect"
	"runtime"
	"testing"

	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/limit"
	"github.com/hfa-go/hfa/internal/testenv"
)

// This test compares the bit sets with the plain lists, on machines that are
// too large for the literal definitions.

func randomRows(r *rand.Rand, n, moves int, symbol func() dense.Symbol) (*dense.Builder, []bool) {
	b, final := new(dense.Builder), make([]bool, n)
	for range moves {
		b.Add(dense.State(r.IntN(n)), symbol(), dense.State(r.IntN(n)))
	}
	for range 1 + r.IntN(3) {
		final[r.IntN(n)] = true
	}
	return b, final
}

// byLists determinises with a Table, or returns nil if that takes over 8,000 states.
func byLists(t *testing.T, nfa *dense.Machine) *dense.Machine {
	tooLarge := errors.New("too large")
	defer func() {
		if r := recover(); r != nil && r != tooLarge {
			panic(r)
		}
	}()
	mt := limit.NewMeter(limit.WithBudget(t.Context(), 8000), "", func(string, int, bool) error { return tooLarge })
	return NewTable(mt, nfa, nil).dfa()
}

func tableOf(d *dense.Machine) []any {
	return []any{d.Symbols(), d.Rows(), d.Init(), d.Final(), d.Names().Labels()}
}

// randomOrder has nothing to do with any machine's languages, which the stores need not know.
func randomOrder(r *rand.Rand, n int) *dense.Order {
	order, rank := dense.NewOrder(n), r.Perm(n)
	for p := range dense.State(n) {
		for q := range dense.State(n) {
			if p%4 == q%4 && rank[p] < rank[q] {
				order.Add(p, q)
			}
		}
	}
	return order
}

func TestStoresPruneAlike(t *testing.T) {
	r, mt := testenv.Rand(t), limit.NewMeter(t.Context(), "", nil)
	for range 20 {
		n := []int{9, 33, 65, 130}[r.IntN(4)]
		b, final := randomRows(r, n, 8*n, func() dense.Symbol { return dense.Symbol(r.IntN(2)) })
		nfa, order := b.NFA([]string{"a", "b"}, dense.Ordinals(n), dense.Range(9), final), randomOrder(r, n)
		lists := NewTable(mt, nfa, order)
		if want := lists.dfa(); !reflect.DeepEqual(tableOf(determinizeChunks(mt, nfa, order)), tableOf(want)) {
			t.Fatalf("the stores differ on an NFA with %d states", n)
		}
		for s := range dense.State(lists.len()) {
			if members := lists.Members(s); len(members) > 4 {
				t.Fatalf("%v holds two states of one chain", members)
			}
		}
	}
}

func TestStoresAgree(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(3))
	r := testenv.Rand(t)
	symbols := []string{"a", "b", "c"}
	compared, largest := 0, 0
	for range 60 {
		n := []int{9, 31, 32, 33, 64, 65, 200}[r.IntN(7)]
		b, final := randomRows(r, n, n*(1+r.IntN(12)), func() dense.Symbol { return dense.Symbol(min(r.IntN(40), r.IntN(3)+1) - 1) })
		nfa := b.NFA(symbols, dense.Ordinals(n), []dense.State{0, dense.State(r.IntN(n))}, final)
		want := byLists(t, nfa)
		if want == nil {
			continue
		}
		compared, largest = compared+1, max(largest, want.Len())
		engines := []func(*limit.Meter, *dense.Machine) *dense.Machine{func(mt *limit.Meter, nfa *dense.Machine) *dense.Machine { return determinizeChunks(mt, nfa, nil) }}
		if n <= maxBitStates {
			engines = append(engines, determinizeBits)
		}
		for i, engine := range engines {
			got := engine(limit.NewMeter(t.Context(), "", nil), nfa)
			last := dense.State(want.Len() - 1)
			if !reflect.DeepEqual(tableOf(got), tableOf(want)) || got.Sink() != want.Sink() || got.Names().Value(last) != want.Names().Value(last) {
				t.Fatalf("engine %d differs on an NFA with %d states", i, n)
			}
		}
	}
	if compared < 30 || largest < 2*chunkBatch {
		t.Errorf("only %d machines were compared, with up to %d states", compared, largest)
	}
}
