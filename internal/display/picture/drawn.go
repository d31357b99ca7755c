package picture

import (
	"context"
	"math"
	"slices"
)

// Drawn is how an author drew a graph, or a part of it.
type Drawn struct {
	// At gives {x, y} for nodes, by index, with y down. The picture is scaled alike in
	// x and y. A node that lies on top of an earlier one is left out.
	At map[int][2]float64
	// Pixels says that it was drawn in our editor. It then needs no scaling, and an
	// edge that is not in Bends was seen with its usual bend.
	Pixels bool
	// Bends gives degrees for the edge {from, to}: how far it bends to its left or,
	// for a loop, its side, anticlockwise from the right.
	Bends map[[2]int]float64
}

// minGap is the least room between two nodes.
const minGap = 14

func (d Drawn) propose(c *contest) {
	g, at := c.graph, d.At
	centres, fixed := make([]point, len(g.Nodes)), make([]bool, len(g.Nodes))
	for i := range g.Nodes {
		p, ok := at[i]
		centres[i], fixed[i] = point{p[0], p[1]}, ok
	}
	if p := g.placeAt(centres); d.Pixels && len(at) > 0 && p.isLegible(fixed) {
		p.bends = d.bends(g)
		c.proposeAround(p, fixed, 0)
		return
	}
	// The scale gives a typical node a comfortable distance from its nearest neighbour.
	var scales []float64
	step := g.step()
	for i, p := range centres {
		nearest := math.Inf(1)
		for j, q := range centres {
			if d := q.minus(p); fixed[i] && fixed[j] && d.length() > 1e-9 {
				nearest = min(nearest, point{d.x / step.x, d.y / step.y}.length())
			}
		}
		if !math.IsInf(nearest, 1) {
			scales = append(scales, 1/nearest)
		}
	}
	if scales == nil {
		return
	}
	slices.Sort(scales)
	typical := scales[(len(scales)-1)/2]
	if len(g.Nodes) > len(at)+1 { // leave room for the others
		typical *= min(2.2, math.Sqrt(float64(len(g.Nodes))/float64(len(at))))
	}
	for k, factor := range []float64{1, 0.82, 1.25, 1.6} {
		if k > 0 && len(g.Edges) > maxEnlarged || k == 3 && !c.tangled() {
			break
		}
		p := g.placeAt(withinReach(mapped(centres, func(p point) point { return p.times(typical * factor) }), fixed, 12*step.x))
		p.bends = d.bends(g)
		kept, moved := slices.Clone(fixed), 0
		for i, n := range p.nodes {
			for j, earlier := range p.nodes[:i] {
				if kept[i] && kept[j] && n.gap(earlier) < minGap {
					kept[i] = false
					moved++
				}
			}
		}
		c.proposeAround(p, kept, float64(8*k+100*moved))
	}
}

// withinReach closes up every empty band, across or down, that is wider than limit,
// so that one stray position does not shrink the rest of a picture to a dot.
func withinReach(centres []point, fixed []bool, limit float64) []point {
	for range 2 {
		var xs []float64
		for i, p := range centres {
			if fixed[i] {
				xs = append(xs, p.x)
			}
		}
		slices.Sort(xs)
		for i, p := range centres {
			x := 0.0
			for k := 1; k < len(xs) && xs[k] <= p.x; k++ {
				if band := xs[k] - xs[k-1]; band > limit {
					x += limit / 4
				} else {
					x += band
				}
			}
			centres[i] = point{p.y, x} // the second round exchanges them back
		}
	}
	return centres
}

// isLegible reports whether the fixed nodes can stay where they are: no two touch, and
// they span no more than a few pages.
func (p placement) isLegible(fixed []bool) bool {
	for i, n := range p.nodes {
		for j, earlier := range p.nodes[:i] {
			if fixed[i] && fixed[j] && (n.gap(earlier) < arrowLength || n.gap(earlier) > 4*pageWidth) {
				return false
			}
		}
	}
	return true
}

// A bend is the angle of an edge's route, as an author saw it.
type bend struct {
	angle  float64
	chosen bool // by the author; otherwise it gives way rather than cross a node
}

// usualBend is the angle at which the editor draws an edge until its author bends it.
func usualBend(e Edge, joined map[[2]int]bool) float64 {
	switch {
	case e.From == e.To:
		return 90
	case joined[[2]int{e.To, e.From}]:
		return 18
	}
	return 0
}

func (d Drawn) bends(g *Graph) map[[2]int]bend {
	bends, joined := map[[2]int]bend{}, g.joined()
	for _, e := range g.Edges {
		ends := [2]int{e.From, e.To}
		_, hasFrom := d.At[e.From]
		_, hasTo := d.At[e.To]
		if angle, ok := d.Bends[ends]; ok {
			bends[ends] = bend{angle, true}
		} else if d.Pixels && hasFrom && hasTo {
			bends[ends] = bend{usualBend(e, joined), false}
		}
	}
	return bends
}

// asDrawn returns the ways to draw e that respect b, given the other ways.
func (p placement) asDrawn(e Edge, b bend, others []*route) []*route {
	drawn := newRoute(loop, b.angle, loopAt(p.nodes[e.To], b.angle), 0)
	if e.From != e.To {
		drawn = newRoute(arc, b.angle, arcBetween(p.nodes[e.From], p.nodes[e.To], b.angle), 0)
	}
	if b.chosen {
		return []*route{drawn}
	}
	for _, r := range others {
		r.cost += costRedrawn
	}
	return append(others, drawn)
}

// Arrange lays g out as [Draw] does, but in a way that the editor can copy: with only
// arcs and loops. It gives the bends that are not the usual ones.
func Arrange(ctx context.Context, g *Graph) (Drawn, error) {
	d, err := Draw(ctx, g)
	if err != nil {
		return Drawn{}, err
	}
	if slices.ContainsFunc(d.routes, func(r *route) bool { return r.shape == spline }) {
		p := d.placement
		p.splines = nil
		if d = g.route(ctx, p, math.Inf(1)); ctx.Err() != nil {
			return Drawn{}, ctx.Err()
		}
	}
	drawn := Drawn{At: map[int][2]float64{}, Pixels: true, Bends: map[[2]int]float64{}}
	for i, n := range d.nodes {
		drawn.At[i] = [2]float64{n.centre.x - math.Floor(d.bounds.min.x), n.centre.y - math.Floor(d.bounds.min.y)}
	}
	joined := g.joined()
	for i, e := range g.Edges {
		if angle := math.Round(d.routes[i].angle); angle != usualBend(e, joined) {
			drawn.Bends[[2]int{e.From, e.To}] = angle
		}
	}
	return drawn, nil
}
