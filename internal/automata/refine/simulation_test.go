package refine

import (
	"fmt"
	"slices"
	"testing"

	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/limit"
	"github.com/hfa-go/hfa/internal/testenv"
)

// naiveSimulation strikes out the pairs that break the definition until none does.
func naiveSimulation(d *dense.Machine) [][]bool {
	n := dense.State(d.Len())
	simulates := make([][]bool, n) // [p][r]: r simulates p
	for p := range n {
		for r := range n {
			simulates[p] = append(simulates[p], d.Final()[r] || !d.Final()[p])
		}
	}
	for changed := true; changed; {
		changed = false
		for p := range n {
			for r := range n {
				unanswered := func(move dense.Arc) bool {
					return !slices.ContainsFunc(dense.On(d.Arcs(r), move.Symbol), func(answer dense.Arc) bool { return simulates[move.To][answer.To] })
				}
				if simulates[p][r] && slices.ContainsFunc(d.Arcs(p), unanswered) {
					simulates[p][r], changed = false, true
				}
			}
		}
	}
	return simulates
}

func TestSimulationAgreesWithTheDefinition(t *testing.T) {
	r, mt := testenv.Rand(t), limit.NewMeter(t.Context(), "", nil)
	var symbols []string
	for x := range 200 {
		symbols = append(symbols, fmt.Sprintf("%03d", x))
	}
	related := 0
	for range 200 {
		// The symbols in use lie in one block of 64, or in several.
		n, used := 1+r.IntN([]int{8, 8, 30, 150}[r.IntN(4)]), [][]dense.Symbol{{0}, {0, 1}, {3, 67}, {0, 63, 64, 199}}[r.IntN(4)]
		var b dense.Builder
		final, reach := make([]bool, n), []int{3, n}[r.IntN(2)]
		for range n * len(used) * (1 + r.IntN(3)) {
			from := r.IntN(n)
			b.Add(dense.State(from), used[r.IntN(len(used))], dense.State((from+r.IntN(reach))%n))
		}
		for range r.IntN(n + 1) {
			final[r.IntN(n)] = true
		}
		d := b.NFA(symbols, nil, nil, final)
		got := simulation(mt, d)
		for p, row := range naiveSimulation(d) {
			for q, want := range row {
				if got.Row(dense.State(p)).Has(dense.State(q)) != want {
					t.Fatalf("of %d states over %v: whether %d simulates %d should be %t", n, used, q, p, want)
				} else if want && p != q {
					related++
				}
			}
		}
	}
	if related < 1000 {
		t.Errorf("only %d pairs were related", related)
	}
}
