package view

import (
	"slices"

	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/display/picture"
)

// This file turns how a machine was made into a guide for its picture.
//
// Machines on the same states, such as one and its reversal, share their names, and
// the names keep a sketch of the first of those machines. It is the sketch that is
// laid out, and each of the machines is drawn like it.

// maxAncestors bounds the earlier machines that are laid out for the sake of one picture.
const maxAncestors = 6

// guide returns where to draw some states, one for each node, or nil for no
// preference. A node whose state is None is left to be put where there is room.
func (v *viewer) guide(names *dense.Names, states []dense.State, depth int) picture.Guide {
	s := v.sketch(sketchKey{names, false}, depth)
	if s == nil {
		return v.inheritedGuide(names, states, depth)
	}
	if slices.ContainsFunc(states, func(q dense.State) bool { _, ok := s.node[q]; return !ok && q != dense.None }) {
		if whole := v.sketch(sketchKey{names, true}, depth); whole != nil {
			s = whole
		}
	}
	return s.like(states)
}

// inheritedGuide is the guide for the first machine on some states.
func (v *viewer) inheritedGuide(names *dense.Names, states []dense.State, depth int) picture.Guide {
	o := names.Origin()
	switch {
	case o.Layout != nil && len(o.Layout.At) > 0:
		return asDrawn(names, states)
	case o.Split != nil:
		return grid(o.Split, states)
	case o.From == nil || o.Layout != nil || depth == maxAncestors:
		return nil
	}
	earlier := slices.Clone(states)
	for i, q := range states {
		if q != dense.None {
			earlier[i] = o.Earlier(q)
		}
	}
	return v.guide(o.From, earlier, depth+1)
}

// asDrawn returns how an author drew the states.
func asDrawn(names *dense.Names, states []dense.State) picture.Drawn {
	l := names.LayoutOf(states)
	drawn := picture.Drawn{At: map[int][2]float64{}, Pixels: l.Pixels, Bends: map[[2]int]float64{}}
	for i, p := range l.At {
		drawn.At[int(i)] = p
	}
	for ends, degrees := range l.Bends {
		drawn.Bends[[2]int{int(ends[0]), int(ends[1])}] = degrees
	}
	return drawn
}

// partGuide is the guide for a part of a machine: the author's positions, if most states have one.
func partGuide(names *dense.Names, states []dense.State) picture.Guide {
	if drawn := asDrawn(names, states); 2*len(drawn.At) > len(states) {
		return drawn
	}
	return nil
}

// grid gives each pair a row and a column, unless most of the cells would be empty.
func grid(split func(dense.State) (left, right dense.State), states []dense.State) picture.Guide {
	cells, usedRows, usedColumns := picture.Grid{}, stateSet{}, stateSet{}
	for i, q := range states {
		if q != dense.None {
			row, column := split(q)
			cells[i], usedRows[row], usedColumns[column] = [2]int{int(row), int(column)}, true, true
		}
	}
	if 5*len(cells) < 2*len(usedRows)*len(usedColumns) {
		return nil
	}
	return cells
}

// direction returns the way that an author has the picture run.
func direction(names *dense.Names) picture.Direction {
	return map[string]picture.Direction{"down": picture.Downward, "left": picture.Leftward, "up": picture.Upward}[names.Direction()]
}

// A sketch is a graph that is laid out only so that others can be drawn like it.
type sketch struct {
	graph *picture.Graph
	node  map[dense.State]int
}

type sketchKey struct {
	names *dense.Names
	whole bool // with the states that are usually hidden
}

func (s *sketch) like(states []dense.State) picture.Like {
	like := picture.Like{Graph: s.graph, Was: map[int]int{}}
	for i, q := range states {
		if j, ok := s.node[q]; ok {
			like.Was[i] = j
		}
	}
	return like
}

// sketch returns the graph of the first machine on some states, or nil if that
// machine is too large to be drawn whole.
func (v *viewer) sketch(key sketchKey, depth int) *sketch {
	if s, ok := v.sketches[key]; ok {
		return s
	}
	o := key.names.Origin()
	if o.Sketch == nil {
		return nil
	}
	m := machine{o.Sketch.Machine(key.names), true}
	var hidden stateSet
	if !key.whole {
		hidden = m.hiddenStates()
	}
	states := m.nearest(m.Len(), hidden)
	s := &sketch{m.draw(states, hidden).Graph, map[dense.State]int{}}
	if usual := defaultLimits(); len(states) > max(v.nodes, usual.nodes) || len(s.graph.Edges) > max(v.edges, usual.edges) {
		return nil
	}
	for i, q := range states {
		s.node[q] = i
	}
	if key.whole && o.Split == nil {
		s.graph.Guide = v.sketch(sketchKey{key.names, false}, depth).like(states)
	} else {
		s.graph.Guide = v.inheritedGuide(key.names, states, depth)
	}
	// If an earlier graph places every state, this one need not be laid out.
	if like, ok := s.graph.Guide.(picture.Like); ok && len(like.Was) == len(states) {
		s.graph = like.Graph
		for i, q := range states {
			s.node[q] = like.Was[i]
		}
	}
	if v.sketches == nil {
		v.sketches = map[sketchKey]*sketch{}
	}
	v.sketches[key] = s
	return s
}

// like returns the guide that puts each node of d where the node with its label is
// in an earlier graph.
func (d *diagram) like(earlier *picture.Graph, node map[string]int) picture.Like {
	like := picture.Like{Graph: earlier, Was: map[int]int{}}
	for i, n := range d.Nodes {
		if j, ok := node[n.Label]; ok {
			like.Was[i] = j
		}
	}
	return like
}
