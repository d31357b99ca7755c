package picture

import (
	"cmp"
	"context"
	"math"
	"slices"
)

// A Drawing is a graph in which everything has its place.
type Drawing struct {
	placement
	graph   *Graph
	arrows  []Edge   // the graph's edges, then one from -1 to each start
	routes  []*route // one for each arrow
	bounds  box
	cost    float64
	penalty float64 // the part of the cost that is for the kind of placement
	frame   *Graph  // the graph whose coordinates it shares
}

const (
	// pageWidth is what a notebook shows without shrinking the picture.
	pageWidth = 880
	// maxSpan is where dot's time on one ranking nears a tenth of a second.
	maxSpan = 120
	// maxEnlarged is the most edges of a graph that is also tried with more room.
	maxEnlarged = 64
)

// Draw lays g out in a few ways and keeps the tidiest. Tones do not affect
// the result, so one machine looks the same in every explanation.
func Draw(ctx context.Context, g *Graph) (*Drawing, error) {
	if len(g.Nodes) == 0 {
		return &Drawing{graph: g}, nil
	}
	c := &contest{ctx: ctx, graph: g}
	if g.Guide != nil {
		g.Guide.propose(c)
	}
	if c.best == nil && c.failure == nil {
		c.proposeUnguided()
	}
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	if c.best == nil {
		return nil, c.failure
	}
	return c.best, nil
}

// A contest keeps the cheapest drawing of a graph among the placements proposed.
type contest struct {
	ctx     context.Context
	graph   *Graph
	best    *Drawing
	failure error // why a placement could not be made
}

func (c *contest) consider(p placement, penalty float64) {
	hopeless := math.Inf(1)
	if c.best != nil {
		hopeless = 2*c.best.cost + 100
	}
	d := c.graph.route(c.ctx, p, hopeless)
	if d.penalty, d.cost = penalty, d.cost+penalty; c.best == nil || d.cost < c.best.cost {
		c.best = d
	}
}

func (c *contest) proposeUnguided() {
	g := c.graph
	if order := g.ringOrder(); order != nil {
		c.proposeRings(order, true, 0)
		return
	}
	for _, place := range []func() (placement, bool){g.placeLassos, g.placeWheel} {
		if p, ok := place(); ok {
			c.consider(p, 0)
			return
		}
	}
	flow, distance := g.byFlow(), g.byDistance()
	rankings := []ranking{flow}
	switch {
	case g.Down, slices.Equal(flow.rank, distance.rank):
	case flow.span(g) > max(maxSpan, 2*distance.span(g)):
		rankings = []ranking{distance}
	default:
		rankings = append(rankings, distance)
	}
	for i, r := range rankings {
		p, err := g.placeByDot(c.ctx, r)
		if err != nil {
			c.failure = err
			continue
		}
		penalty := float64(8*i + 60*r.earlyEnds(g))
		c.consider(g.turned(p), penalty+float64(40*r.kinks(p)))
		if !g.Down {
			c.consider(g.turned(g.balanced(p, r)), penalty-16)
		}
	}
	if c.best == nil || g.Down {
		return
	}
	if n := len(g.Nodes); 3 <= n && n <= maxTangledRing {
		c.proposeRings(flow.order, false, g.ringPenalty(c.best.cost))
	}
	if best := c.best; len(g.Edges) <= maxEnlarged && best.ring == nil {
		c.consider(g.enlarged(best.placement, point{1.3, 1.3}), best.penalty+10)
		if 2*best.bounds.size().y < pageWidth {
			c.consider(g.enlarged(best.placement, g.Direction.size(point{1.1, 1.6})), best.penalty+2)
		}
	}
	c.proposeLattices(distance)
}

// earlyEnds counts the final nodes that no edge leaves and that stand before some
// node which leads to them. A reader looks for such a node at the far end.
func (r ranking) earlyEnds(g *Graph) int {
	next, early := g.successors(), map[int]bool{}
	for _, e := range g.Edges {
		if g.Nodes[e.To].Final && len(next[e.To]) == 0 && r.rank[e.To] < r.rank[e.From] {
			early[e.To] = true
		}
	}
	return len(early)
}

// joined returns the set of the edges, as {from, to}.
func (g *Graph) joined() map[[2]int]bool {
	joined := map[[2]int]bool{}
	for _, e := range g.Edges {
		joined[[2]int{e.From, e.To}] = true
	}
	return joined
}

// route chooses a route for each arrow, shortest arrow first, as the cheapest
// given the routes chosen so far. Up to two more passes revise those choices,
// unless the cost is hopeless.
func (g *Graph) route(ctx context.Context, p placement, hopeless float64) *Drawing {
	d := &Drawing{graph: g, frame: g, placement: p, arrows: slices.Clone(g.Edges)}
	for i, n := range g.Nodes {
		if n.Start {
			d.arrows = append(d.arrows, Edge{From: -1, To: i})
		}
	}
	joined := g.joined()
	choices := make([][]*route, len(d.arrows))
	order, spans := make([]int, len(d.arrows)), make([]float64, len(d.arrows))
	for i, e := range d.arrows {
		choices[i], order[i] = p.candidates(e, joined[[2]int{e.To, e.From}], g.Direction), i
		if e.From == e.To {
			spans[i] = 150 // after the arrows between neighbours, which have less choice
		} else if e.From >= 0 {
			spans[i] = p.nodes[e.From].centre.minus(p.nodes[e.To].centre).length()
		}
	}
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(spans[i], spans[j]) })

	d.routes = make([]*route, len(d.arrows))
	for pass, changed := 0, true; pass < 3 && changed && d.cost < hopeless; pass++ {
		d.cost, changed = 0, false
		for _, i := range order {
			if ctx.Err() != nil {
				return d
			}
			before := d.routes[i]
			d.cost += d.choose(i, choices[i])
			changed = changed || before == nil || before.shape != d.routes[i].shape || before.angle != d.routes[i].angle || before.labelSpot != d.routes[i].labelSpot
		}
	}
	d.bounds = d.nodes[0].bounds()
	for _, n := range d.nodes {
		d.bounds = d.bounds.union(n.bounds())
	}
	for _, r := range d.routes {
		if d.bounds = d.bounds.union(r.box); r.labelled {
			d.bounds = d.bounds.union(r.label)
		}
	}
	size := d.bounds.size()
	d.cost += max(0, size.x-pageWidth)/25 + size.y/40
	return d
}

// choose gives arrow i the cheapest of its routes, and returns that cost.
func (d *Drawing) choose(i int, choices []*route) float64 {
	d.routes[i] = nil
	var chosen route
	best := math.Inf(1)
	for _, choice := range choices {
		r, cost := *choice, choice.cost
		for _, other := range d.routes {
			if other != nil && cost < best {
				cost += r.clash(other)
			}
		}
		if e := d.arrows[i]; e.Label != "" && cost < best {
			cost += r.placeLabel(e.labelSize(), d.nodes, d.routes, best-cost)
		}
		if cost < best {
			chosen, best = r, cost
		}
	}
	d.routes[i] = &chosen
	return best
}
