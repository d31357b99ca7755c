package view

import (
	"context"
	"slices"

	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/display/picture"
)

// Arrange returns the layout of m's usual diagram, in pixels from its top left corner.
// It is for the given states, which are ascending, and numbers them by their places in
// that list.
func Arrange(ctx context.Context, m *dense.Machine, states []dense.State) (dense.Layout, error) {
	index := func(q dense.State) (dense.State, bool) {
		i, ok := slices.BinarySearch(states, q)
		return dense.State(i), ok
	}
	hidden := stateSet{}
	for q := range dense.State(m.Len()) {
		if _, shown := index(q); !shown {
			hidden[q] = true
		}
	}
	v, whole := &viewer{limits: limitsFor(maxNodes)}, machine{Machine: m}
	nodes := whole.nearest(len(states), hidden)
	g := whole.draw(nodes, hidden).Graph
	g.Guide = v.guide(m.Names(), nodes, 0)
	drawn, err := picture.Arrange(ctx, g)

	stateOf := func(node int) dense.State {
		i, _ := index(nodes[node])
		return i
	}
	l := dense.Layout{At: map[dense.State][2]float64{}, Pixels: true, Bends: map[[2]dense.State]float64{}}
	for node, p := range drawn.At {
		l.At[stateOf(node)] = p
	}
	for ends, degrees := range drawn.Bends {
		l.Bends[[2]dense.State{stateOf(ends[0]), stateOf(ends[1])}] = degrees
	}
	return l, err
}
