package refine

import (
	"runtime"
	"slices"
	"testing"

	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/limit"
	"github.com/hfa-go/hfa/internal/testenv"
)

func TestMooreAgreesWithHopcroft(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(3))
	r := testenv.Rand(t)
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
		byFinality := Partition{Class: make([]dense.State, d.Len()), First: []dense.State{0}}
		for q, isFinal := range d.Final() {
			if isFinal != d.Final()[0] {
				byFinality.Class[q], byFinality.First = 1, []dense.State{0, 1}
			}
		}
		mt := limit.NewMeter(t.Context(), "", nil)
		got, want := ByRightLanguage(mt, d), hopcroft(mt, d, byFinality)
		if !slices.Equal(got.Class, want.Class) || !slices.Equal(got.First, want.First) {
			t.Fatalf("%d states over %v: %d classes, want %d", n, symbols, len(got.First), len(want.First))
		}
	}
}
