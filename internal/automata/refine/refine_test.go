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
		mt := limit.NewMeter(t.Context(), "", nil)
		got, want := ByRightLanguage(mt, d), hopcroft(mt, d, byFinality(d))
		if !slices.Equal(got.Class, want.Class) || !slices.Equal(got.First, want.First) {
			t.Fatalf("%d states over %v: %d classes, want %d", n, symbols, len(got.First), len(want.First))
		}
	}
}

func byFinality(d *dense.Machine) Partition {
	return ByKey(d.Len(), func(q dense.State) bool { return d.Final()[q] })
}

func TestAcyclicAgreesWithHopcroft(t *testing.T) {
	r, mt := testenv.Rand(t), limit.NewMeter(t.Context(), "", nil)
	for range 500 {
		n, symbols := 1+r.IntN([]int{8, 300}[r.IntN(2)]), []string{"a", "b", "c"}[:r.IntN(4)]
		var b dense.Builder
		final, place, loops := make([]bool, n), r.Perm(n), r.IntN(4) == 0
		for i, q := range place {
			final[q] = r.IntN(3) == 0
			for x := range symbols {
				if to := i + r.IntN(8); to < n && (to > i || loops) {
					b.Add(dense.State(q), dense.Symbol(x), dense.State(place[to]))
				}
			}
		}
		d := b.DFA(symbols, dense.Ordinals(n), dense.State(r.IntN(n)), final)
		if flipped := slices.Clone(d.Final()); r.IntN(3) == 0 {
			flipped[d.Len()-1] = true // the sink, if there is one
			d = d.WithFinal(flipped)
		} else if r.IntN(2) == 0 {
			d = dense.SpellOutSink(mt, d)
		}
		if !loops && classifyAcyclic(mt, d) == nil {
			t.Fatalf("a cycle is found in %v", d.Rows())
		}
		got, want := ByRightLanguage(mt, d), hopcroft(mt, d, byFinality(d))
		if !slices.Equal(got.Class, want.Class) || !slices.Equal(got.First, want.First) {
			t.Fatalf("the classes of %v are %v, want %v", d.Rows(), got.Class, want.Class)
		}
		accessible := dense.Accessible(mt, d)
		if got, want := Index(mt, d), len(hopcroft(mt, accessible, byFinality(accessible)).First); got != want {
			t.Fatalf("the index of %v is %d, want %d", d.Rows(), got, want)
		}
	}
}
