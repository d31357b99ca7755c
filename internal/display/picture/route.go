package picture

import (
	"cmp"
	"math"
	"slices"
)

type shape int

const (
	arc    shape = iota // straight if its angle is 0
	loop                // from a node to itself
	entry               // the arrow that marks a start
	spline              // as dot proposed
)

// A route is one way to draw an arrow and its label.
type route struct {
	shape shape
	angle float64 // an arc's bend to the left, or the side of the node for a loop or entry
	curve curve
	line  []point // the curve, flattened
	box   box
	cost  float64 // of its shape and the nodes that it passes, apart from other arrows

	amongMany bool // so many arrows cross that its label should be on the line
	labelled  bool
	labelSpot
}

// What each flaw in a drawing costs. Only the proportions matter.
const (
	costThroughNode  = 400
	costGrazingNode  = 25
	costLabelCovered = 120
	costLabelCrossed = 70
	costLabelUnclear = 30 // as near to another arrow as to its own
	costLabelOnLine  = 9
	costCrossing     = 10
	costLoopCrossed  = 25
	costEntryCrossed = 90
	costAlongside    = 5 // for each piece that runs close to another arrow
	costHeadsTouch   = 14
	costSpline       = 16
	costRedrawn      = 100 // for an arrow that is not as its author saw it
)

func newRoute(s shape, angle float64, c curve, cost float64) *route {
	line := c.flatten()
	return &route{shape: s, angle: angle, curve: c, line: line, box: boxOf(line), cost: cost}
}

// arcBetween is the curve of TikZ's "bend left", so both outputs look alike.
func arcBetween(from, to ellipse, bend float64) curve {
	along := to.centre.minus(from.centre).unit()
	out, in := along.turn(bend), along.times(-1).turn(-bend)
	a, b := from.rim(out), to.rim(in)
	if bend == 0 {
		return straight(a, b)
	}
	reach := 0.3915 * b.minus(a).length()
	return curve{a, a.plus(out.times(reach)), b.plus(in.times(reach)), b}
}

func loopAt(n ellipse, side float64) curve {
	out := point{1, 0}.turn(side)
	a, b := n.rim(out.turn(24)), n.rim(out.turn(-24))
	return curve{a, a.plus(out.turn(27).times(38)), b.plus(out.turn(-27).times(38)), b}
}

// entries lists the ways to draw the arrow that marks node i as a start. It comes
// from behind, unless the picture lies on that side.
func (p placement) entries(i int, direction Direction) []*route {
	n, forward := p.nodes[i], direction.turn(point{1, 0})
	first, last := true, true
	for _, other := range p.nodes {
		ahead := other.centre.minus(n.centre).dot(forward)
		first, last = first && ahead > -minRadius, last && ahead < minRadius
	}
	var routes []*route
	for k, turn := range []float64{0, -45, 45, -90, 90, 180, -135, 135, -22, 22, -68, 68, -112, 112, -158, 158} {
		side := math.Mod([...]float64{180, 90, 0, 270}[direction]+turn+360, 360)
		out, cost := point{1, 0}.turn(side), float64(k)
		switch {
		case first:
			cost += float64(20 * min(k, 1))
		case last && turn == 180:
			cost = -1
		}
		tip := n.rim(out)
		for _, other := range p.nodes {
			if other != n && other.near(tip, tip.plus(out.times(3*startLength)), 2) {
				cost += costGrazingNode // it would seem to come from that node
			}
		}
		routes = append(routes, newRoute(entry, side, straight(tip.plus(out.times(startLength)), tip), cost))
	}
	return routes
}

// loops lists the ways to draw an edge from node i to itself.
func (p placement) loops(i int, direction Direction) []*route {
	sides := []float64{90, 270, 0, 180, 45, 135, 315, 225, 68, 112, 292, 248, 22, 158, 338, 202}
	if direction.vertical() {
		copy(sides, []float64{0, 180, 90, 270})
	}
	var routes []*route
	for k, side := range sides {
		cost := float64(k + min(k, 4))
		if p.ring != nil { // about the origin
			cost = cost/4 + float64(24*(1-point{1, 0}.turn(side).dot(p.nodes[i].centre.unit())))
		}
		routes = append(routes, newRoute(loop, side, loopAt(p.nodes[i], side), cost))
	}
	return routes
}

// arcs lists the ways to draw an edge between two nodes.
func (p placement) arcs(e Edge, twoWay bool) []*route {
	from, to := p.nodes[e.From], p.nodes[e.To]
	if p.ring != nil {
		bend := p.ring.bend * float64(boolInt(twoWay))
		r := newRoute(arc, bend, arcBetween(from, to, bend), 0)
		if r.amongMany = p.ring.dense; !slices.ContainsFunc(p.nodes, func(n ellipse) bool { return n != from && n != to && r.passes(n, 9) }) {
			return []*route{r}
		}
	}
	var routes []*route
	span := to.centre.minus(from.centre).length()
	for _, bend := range []float64{0, 18, -18, 28, -28, 40, -40, 55, -55, 72, -72} {
		if twoWay && math.Abs(bend) == 18 && span > 150 {
			bend = math.Round(bend * max(0.5, 150/span)) // a long pair needs less of an angle to part
		}
		cost := math.Abs(bend) * (0.12 + span/3000)
		if bend == 0 && twoWay {
			cost = 30
		} else if bend < 0 {
			cost += 0.5 + float64(8*boolInt(twoWay)) // a pair should part to both sides
		}
		routes = append(routes, newRoute(arc, bend, arcBetween(from, to, bend), cost))
	}
	if c := slices.Clone(p.splines[[2]int{e.From, e.To}]); c != nil {
		// The nodes may not be of the size that the spline was made for.
		c[0], c[len(c)-1] = from.rim(c[0].minus(from.centre).unit()), to.rim(c[len(c)-1].minus(to.centre).unit())
		routes = append(routes, newRoute(spline, 0, c, costSpline+span/60))
	}
	return routes
}

// candidates lists the ways to draw e, cheapest first. An edge from -1 marks a start.
func (p placement) candidates(e Edge, twoWay bool, direction Direction) []*route {
	var routes []*route
	switch e.From {
	case -1:
		routes = p.entries(e.To, direction)
	case e.To:
		routes = p.loops(e.To, direction)
	default:
		routes = p.arcs(e, twoWay)
	}
	if b, ok := p.bends[[2]int{e.From, e.To}]; ok {
		routes = p.asDrawn(e, b, routes)
	}
	for _, r := range routes {
		for i, n := range p.nodes {
			if i != e.From && i != e.To && r.passes(n, 9) {
				r.cost += costGrazingNode
				if r.passes(n, 2) {
					r.cost += costThroughNode
				}
			}
		}
	}
	slices.SortStableFunc(routes, func(a, b *route) int { return cmp.Compare(a.cost, b.cost) })
	return routes
}

func (r *route) passes(n ellipse, margin float64) bool {
	if !r.box.meets(n.bounds().grow(margin)) {
		return false
	}
	for i := 1; i < len(r.line); i++ {
		if n.near(r.line[i-1], r.line[i], margin) {
			return true
		}
	}
	return false
}

// clash is the cost of drawing r's line where other and its label already are.
func (r *route) clash(other *route) float64 {
	cost := 0.0
	if other.labelled {
		cost += other.labelSpot.crowding(r)
	}
	const close = 4.5
	reach := other.box.grow(arrowLength)
	if !r.box.meets(reach) {
		return cost
	}
	tip, otherTip := r.line[len(r.line)-1], other.line[len(other.line)-1]
	if tip.minus(otherTip).length() < 8 || tip.minus(other.line[0]).length() < 6 || otherTip.minus(r.line[0]).length() < 6 {
		cost += costHeadsTouch * float64(1+2*boolInt(r.shape == entry || other.shape == entry))
	}
	crossing := float64(costCrossing)
	if r.shape == entry || other.shape == entry {
		crossing = costEntryCrossed
	} else if r.shape == loop || other.shape == loop {
		crossing = costLoopCrossed
	}
	for i := 1; i < len(r.line); i++ {
		a, b := r.line[i-1], r.line[i]
		around := segmentBox(a, b).grow(close)
		if !around.meets(reach) {
			continue
		}
		alongside := false
		for j := 1; j < len(other.line); j++ {
			c, d := other.line[j-1], other.line[j]
			if c.x < around.min.x && d.x < around.min.x || c.x > around.max.x && d.x > around.max.x ||
				c.y < around.min.y && d.y < around.min.y || c.y > around.max.y && d.y > around.max.y {
				continue
			}
			if segmentsCross(a, b, c, d) {
				cost += crossing
			}
			alongside = alongside || distance(b, c, d) < close && math.Abs(b.minus(a).unit().cross(d.minus(c).unit())) < 0.45
		}
		if alongside {
			cost += costAlongside
		}
	}
	return cost
}
