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

	labelled  bool
	label     box
	labelAt   float64 // fraction of the way along
	labelLeft bool
}

// What each flaw in a drawing costs. Only the proportions matter.
const (
	costThroughNode  = 400
	costGrazingNode  = 25
	costLabelCovered = 90
	costLabelCrossed = 50
	costLabelUnclear = 6 // near another arrow or label
	costCrossing     = 10
	costAlongside    = 5 // for each piece that runs close to another arrow
	costHeadsTouch   = 14
	costSpline       = 16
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

// candidates lists the ways to draw e. An edge from -1 marks a start.
func (p placement) candidates(e Edge, twoWay bool) []*route {
	var routes []*route
	to := p.nodes[e.To]
	switch e.From {
	case -1:
		for i, side := range []float64{180, 135, 225, 90, 270} {
			out := point{1, 0}.turn(side)
			tip := to.rim(out)
			routes = append(routes, newRoute(entry, side, straight(tip.plus(out.times(startLength)), tip), float64(min(i, 1)*20+i)))
		}
	case e.To:
		for i, side := range []float64{90, 270, 0, 180, 45, 135, 315, 225} {
			routes = append(routes, newRoute(loop, side, loopAt(to, side), float64(2*i)))
		}
	default:
		from := p.nodes[e.From]
		span := to.centre.minus(from.centre).length()
		for _, bend := range []float64{0, 18, -18, 28, -28, 40, -40, 55, -55, 72, -72} {
			if twoWay && math.Abs(bend) == 18 && span > 220 {
				bend /= 2 // a long pair needs less of an angle to part
			}
			cost := math.Abs(bend) * (0.12 + span/3000)
			if bend == 0 && twoWay {
				cost = 30
			} else if bend < 0 {
				cost += 0.5
			}
			routes = append(routes, newRoute(arc, bend, arcBetween(from, to, bend), cost))
		}
		if c := p.splines[[2]int{e.From, e.To}]; c != nil {
			routes = append(routes, newRoute(spline, 0, c, costSpline+span/60))
		}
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

func (r *route) cuts(b box) bool {
	if !r.box.meets(b) {
		return false
	}
	for i := 1; i < len(r.line); i++ {
		if b.cuts(r.line[i-1], r.line[i]) {
			return true
		}
	}
	return false
}

// clash is the cost of drawing r's line where other and its label already are.
func (r *route) clash(other *route) float64 {
	cost := 0.0
	if other.labelled && r.cuts(other.label.grow(5)) {
		cost += costLabelUnclear
		if r.cuts(other.label) {
			cost += costLabelCrossed
		}
	}
	const close = 4.5
	reach := other.box.grow(arrowLength)
	if !r.box.meets(reach) {
		return cost
	}
	tip, otherTip := r.line[len(r.line)-1], other.line[len(other.line)-1]
	if tip.minus(otherTip).length() < 8 || tip.minus(other.line[0]).length() < 6 || otherTip.minus(r.line[0]).length() < 6 {
		cost += costHeadsTouch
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
				cost += costCrossing
			}
			alongside = alongside || distance(b, c, d) < close && math.Abs(b.minus(a).unit().cross(d.minus(c).unit())) < 0.45
		}
		if alongside {
			cost += costAlongside
		}
	}
	return cost
}

// placeLabel puts a label of the given half size at the best spot beside r,
// and returns what that spot costs.
func (r *route) placeLabel(half point, nodes []ellipse, others []*route) float64 {
	best := math.Inf(1)
	for i, t := range []float64{0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8} {
		if r.shape == loop && i > 0 {
			break
		}
		at, direction := r.curve.at(t)
		for _, left := range []bool{true, false} {
			out := direction.left()
			if !left {
				out = out.times(-1)
			}
			cost := float64(i) * 0.7
			switch {
			case r.shape == loop && !left:
				continue
			case r.shape == arc && r.angle != 0:
				cost += 2.5 * float64(boolInt(left != (r.angle > 0))) // outside the bend
			case r.shape != loop:
				cost += 0.5 * float64(boolInt(out.y > 0)) // above
			}
			if cost >= best {
				continue
			}
			b := boxAround(at.plus(out.times(3+half.dot(point{math.Abs(out.x), math.Abs(out.y)}))), half)
			if cost += labelClash(b, nodes, others); r.cuts(b.grow(-1)) {
				cost += costLabelCrossed
			}
			if cost < best {
				best, r.labelled, r.label, r.labelAt, r.labelLeft = cost, true, b, t, left
			}
		}
	}
	return best
}

func labelClash(b box, nodes []ellipse, others []*route) float64 {
	cost, middle := 0.0, b.centre().y
	for _, n := range nodes {
		if b.meets(n.bounds()) && n.near(point{b.min.x + 4, middle}, point{b.max.x - 4, middle}, 7) {
			cost += costLabelCovered
		}
	}
	around := b.grow(5)
	for _, other := range others {
		if other == nil {
			continue
		}
		if other.labelled && around.meets(other.label) {
			cost += costLabelUnclear
			if b.meets(other.label) {
				cost += costLabelCovered
			}
		}
		if other.cuts(around) {
			cost += costLabelUnclear
			if other.cuts(b) {
				cost += costLabelCrossed
			}
		}
	}
	return cost
}
