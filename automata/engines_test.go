package automata

import (
	"math/rand/v2"
	"reflect"
	"runtime"
	"slices"
	"testing"

	"github.com/hfa-go/hfa/internal/automata/dense"
)

// These tests compare the fast paths with the plain ones, on machines that are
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

func TestSubsetEnginesAgree(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(3))
	r := rand.New(rand.NewPCG(1, 2))
	symbols := []string{"a", "b", "c"}
	compared, largest := 0, 0
	for range 60 {
		n := []int{9, 31, 32, 33, 64, 65, 200}[r.IntN(7)]
		b, final := randomRows(r, n, n*(1+r.IntN(12)), func() dense.Symbol { return dense.Symbol(min(r.IntN(40), r.IntN(3)+1) - 1) })
		nfa := b.NFA(symbols, dense.Ordinals(n), []dense.State{0, dense.State(r.IntN(n))}, final)
		want, err := catch(WithBudget(t.Context(), 8000), "", func(mt *meter) *dense.Machine { return newSubsetTable(mt, nfa).dfa() })
		if err != nil {
			continue
		}
		compared, largest = compared+1, max(largest, want.Len())
		engines := []func(*meter, *dense.Machine) *dense.Machine{determinizeChunks}
		if n <= maxBitStates {
			engines = append(engines, determinizeBits)
		}
		for i, engine := range engines {
			got := engine(newMeter(""), nfa)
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

func TestMooreAgreesWithHopcroft(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(3))
	r := rand.New(rand.NewPCG(3, 4))
	for range 24 {
		n, symbols := 1+r.IntN([]int{100, 3000, 70_000}[r.IntN(3)]), []string{"a", "b", "c"}[:1+r.IntN(3)]
		var b dense.Builder
		final, reach, gaps, rarity := make([]bool, n), []int{2, n}[r.IntN(2)], r.IntN(2), []int{2, 50, n}[r.IntN(3)]
		for q := range n {
			final[q] = r.IntN(rarity) == 0
			for x := range symbols {
				if r.IntN(200) >= gaps {
					b.Add(dense.State(q), dense.Symbol(x), dense.State((q+1+r.IntN(reach))%n))
				}
			}
		}
		d := b.DFA(symbols, dense.Ordinals(n), 0, final)
		byFinality := partition{class: make([]dense.State, d.Len()), first: []dense.State{0}}
		for q, isFinal := range d.Final() {
			if isFinal != d.Final()[0] {
				byFinality.class[q], byFinality.first = 1, []dense.State{0, 1}
			}
		}
		got, want := rightLangClasses(newMeter(""), d), hopcroft(newMeter(""), d, byFinality)
		if !slices.Equal(got.class, want.class) || !slices.Equal(got.first, want.first) {
			t.Fatalf("%d states over %v: %d classes, want %d", n, symbols, len(got.first), len(want.first))
		}
	}
}
