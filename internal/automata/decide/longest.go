package decide

import (
	"slices"

	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/limit"
)

// LongestWord returns the alphabetically first of the longest words of an NFA whose
// language is finite, or false if it has none. It takes linear time.
func LongestWord(mt *limit.Meter, d *dense.Machine) ([]dense.Symbol, bool) {
	height := heights(mt, d)
	left := int32(0)
	for _, q := range d.Init() {
		left = max(left, height(q))
	}
	if left == 0 {
		return nil, false
	}
	// Only states of the height that is left are followed, so each is met once.
	var word []dense.Symbol
	seen := make([]bool, d.Len())
	for states := slices.Clone(d.Init()); left > 1; left-- {
		var next []dense.State
		var first dense.Symbol
		for i := 0; i < len(states); i++ {
			q := states[i]
			if seen[q] || height(q) != left {
				continue
			}
			seen[q] = true
			mt.Tick(len(d.Arcs(q)))
			for _, a := range d.Arcs(q) {
				switch {
				case a.Symbol == dense.Eps:
					states = append(states, a.To)
				case height(a.To) != left-1:
				case len(next) == 0 || a.Symbol < first:
					first, next = a.Symbol, append(next[:0], a.To)
				case a.Symbol == first:
					next = append(next, a.To)
				}
			}
		}
		word, states = append(word, first), next
	}
	return word, true
}

// heights gives for an accessible state the length of the longest word that is
// accepted from it, plus one, or zero if none is. Since the language is finite, a
// cycle on the way to a final state has only ε-moves.
func heights(mt *limit.Meter, d *dense.Machine) func(dense.State) int32 {
	component, order := strongComponents(mt, d.Rows())
	height := make([]int32, d.Len()+1)
	for _, q := range slices.Backward(order) {
		c := component[q]
		if d.Final()[q] {
			height[c] = max(height[c], 1)
		}
		mt.Tick(len(d.Arcs(q)))
		for _, a := range d.Arcs(q) {
			if to := component[a.To]; a.Symbol == dense.Eps {
				height[c] = max(height[c], height[to])
			} else if to != c && height[to] > 0 {
				height[c] = max(height[c], height[to]+1)
			}
		}
	}
	return func(q dense.State) int32 { return height[component[q]] }
}
