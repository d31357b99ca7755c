package picture

import (
	"cmp"
	"math"
	"slices"
)

// proposeAround proposes p, in which only the fixed nodes have their places, with
// the others put in one by one where there is room. The last one, which is often
// the only one, is tried in several places.
func (c *contest) proposeAround(p placement, fixed []bool, penalty float64) {
	g := c.graph
	s, step := newEstimate(g), g.step()
	copy(s.placed, fixed)
	for i, n := range p.nodes {
		s.centres[i] = point{n.centre.x / step.x, n.centre.y / step.y}
	}
	for i := range p.nodes {
		if c.ctx.Err() == nil {
			s.placeChain(i)
		}
	}
	centre := func(at point) point { return point{math.Round(at.x * step.x), math.Round(at.y * step.y)} }
	for i, at := range s.centres {
		if !fixed[i] {
			p.nodes[i].centre = centre(at)
		}
	}
	if !slices.Contains(s.placed, false) {
		c.consider(p, penalty)
		return
	}
	for last := false; !last && c.ctx.Err() == nil; {
		i := s.bestConnected()
		spots := s.spots(g, i)
		s.centres[i], s.placed[i] = spots[0], true
		last = !slices.Contains(s.placed, false)
		tries := 1
		if last {
			tries = min(len(spots), max(1, min(6, 100/len(g.Nodes), 150/(1+len(g.Edges)))))
		}
		for k, spot := range spots[:tries] {
			p.nodes = slices.Clone(p.nodes)
			if p.nodes[i].centre = centre(spot); last {
				c.consider(p, penalty+float64(2*k+25*boolInt(k > 0 && g.Nodes[i].Start)))
			}
		}
	}
}

// placeChain places node i if it is in a chain of two or more unplaced nodes that
// leads from one placed node to another, or back to the same. The chain becomes an
// arc of a circle. A JFLAP label of several characters is such a chain.
func (s *estimate) placeChain(i int) {
	inner := func(i int) bool { return !s.placed[i] && len(s.at[i]) == 2 }
	if !inner(i) {
		return
	}
	path := []int{s.at[i][0], i, s.at[i][1]}
	for range 2 {
		for k := len(path) - 1; inner(path[k]) && len(path) <= len(s.at)+1; k++ {
			neighbours := s.at[path[k]]
			path = append(path, neighbours[boolInt(neighbours[0] == path[k-1])])
		}
		slices.Reverse(path)
	}
	from, chain, to := path[0], path[1:len(path)-1], path[len(path)-1]
	if len(chain) < 2 || !s.placed[from] || !s.placed[to] {
		return
	}
	a, b, links := s.centres[from], s.centres[to], float64(len(chain)+1)
	var best []point
	least := math.Inf(1)
	// try walks from a in equal strides, turning alike at each node.
	try := func(stride point, turn float64) {
		at, cost, arc := a, 0.0, []point(nil)
		for k, j := range chain {
			at = at.plus(stride.turn(-float64(turn * float64(k))))
			cost += s.added(j, at, least-cost)
			s.centres[j], s.placed[j], arc = at, true, append(arc, at)
		}
		for _, j := range chain {
			s.placed[j] = false
		}
		if cost < least {
			best, least = arc, cost
		}
	}
	for k := range 24 {
		if from == to {
			try(point{1 + 0.5*float64(k/12), 0}.turn(float64(30*k)), 360/links)
			continue
		}
		// The arc turns by up to nearly a whole circle, to either side.
		turn := float64((k+1)/2*(1-k%2*2)) * 28 / links
		var chord point
		for j := range len(chain) + 1 {
			chord = chord.plus(point{1, 0}.turn(turn * ((links-1)/2 - float64(j))))
		}
		try(b.minus(a).times(1/chord.length()).turn(turn*(links-1)/2), turn)
	}
	for k, j := range chain {
		s.centres[j], s.placed[j] = best[k], true
	}
}

// bestConnected returns the unplaced node with the most placed neighbours.
func (s *estimate) bestConnected() int {
	best, most := 0, -1
	for i, neighbours := range s.at {
		count := 0
		for _, j := range neighbours {
			count += boolInt(s.placed[j])
		}
		if !s.placed[i] && count > most {
			best, most = i, count
		}
	}
	return best
}

// spots returns places for node i, the most promising first, and no two close together.
func (s *estimate) spots(g *Graph, i int) []point {
	var placed, anchors []point
	for j, p := range s.centres {
		if s.placed[j] {
			placed = append(placed, p)
		}
	}
	for _, j := range s.at[i] {
		if s.placed[j] {
			anchors = append(anchors, s.centres[j])
		}
	}
	frame, forward := boxOf(placed), g.Direction.turn(point{1, 0})
	if anchors == nil {
		anchors = []point{frame.max}
	}
	middle := boxOf(anchors).centre()
	points := []point{middle}
	for _, d := range []float64{1, 1.4, 1.9} {
		points = append(points, point{middle.x, frame.max.y + d}, point{middle.x, frame.min.y - d}, point{frame.max.x + d, middle.y}, point{frame.min.x - d, middle.y})
		for _, anchor := range append([]point{middle}, anchors[:min(len(anchors), 4)]...) {
			for angle := 0.0; angle < 360; angle += 30 {
				points = append(points, anchor.plus(point{d, 0}.turn(-angle)))
			}
		}
	}
	type spot struct {
		at   point
		cost float64
	}
	spots := make([]spot, len(points))
	for k, p := range points {
		// A start goes before its neighbours, a final state after them, and any other below.
		cost, away := s.added(i, p, math.Inf(1)), p.minus(middle).unit()
		switch n := g.Nodes[i]; {
		case n.Start:
			cost += float64(20 * away.dot(forward))
			if p == anchors[0].minus(forward) {
				cost -= 80 // the edges that return to it can bend round the others
			}
		case n.Final:
			cost -= float64(8 * away.dot(forward))
		case len(anchors) == 1:
			cost -= away.dot(forward)
		default:
			cost -= away.y
		}
		for j, n := range g.Nodes {
			if s.placed[j] && n.Start && p.minus(s.centres[j].minus(forward)).length() < 0.7 {
				cost += 30 // in the way of the start arrow
			}
		}
		spots[k] = spot{p, cost}
	}
	slices.SortStableFunc(spots, func(a, b spot) int { return cmp.Compare(a.cost, b.cost) })
	var best []point
	for _, spot := range spots {
		if spot.cost < spots[0].cost+140 && !slices.ContainsFunc(best, func(p point) bool { return p.minus(spot.at).length() < 0.35 }) {
			best = append(best, spot.at)
		}
	}
	return best
}
