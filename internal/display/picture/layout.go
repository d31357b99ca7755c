package picture

import (
	"cmp"
	"context"
	"math"
	"slices"
)

// A Drawing is a graph in which everything has its place.
type Drawing struct {
	graph  *Graph
	nodes  []ellipse
	arrows []Edge   // the graph's edges, then one from -1 to each start
	routes []*route // one for each arrow
	bounds box
	cost   float64
}

const (
	// pageWidth is what a notebook shows without shrinking the picture.
	pageWidth = 880
	// maxRing is the most nodes whose chords are still easy to follow.
	maxRing = 9
	// maxSpan is where dot's time on one ranking nears a tenth of a second.
	maxSpan = 120
)

// Draw lays g out in a few ways and keeps the tidiest. Tones do not affect
// the result, so one machine looks the same in every explanation.
func Draw(ctx context.Context, g *Graph) (*Drawing, error) {
	if len(g.Nodes) == 0 {
		return &Drawing{graph: g}, nil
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
	var best *Drawing
	var failure error
	consider := func(p placement, penalty float64) {
		d := g.route(ctx, p)
		if d.cost += penalty; best == nil || d.cost < best.cost {
			best = d
		}
	}
	for i, r := range rankings {
		p, err := g.placeByDot(ctx, r)
		if err != nil {
			failure = err
			continue
		}
		consider(p, float64(8*i+40*r.kinks(p)))
		if !g.Down {
			consider(g.balanced(p, r), float64(8*i)-8)
		}
	}
	if n := len(g.Nodes); best != nil && !g.Down && 3 <= n && n <= maxRing {
		consider(g.placeInRing(flow.order), g.ringPenalty(best.cost))
	}
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	if best == nil {
		return nil, failure
	}
	return best, nil
}

// ringPenalty is added to the cost of a circular layout, given the best cost so
// far. Readers expect left to right, unless the graph is dense or every edge has
// an opposite edge.
func (g *Graph) ringPenalty(best float64) float64 {
	joined, symmetric := g.joined(), true
	for _, e := range g.Edges {
		symmetric = symmetric && joined[[2]int{e.To, e.From}]
	}
	switch {
	case len(g.Edges) >= 4*len(g.Nodes):
		return -best / 2
	case symmetric:
		return 0
	}
	return 70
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
// given the routes chosen so far. Two more passes revise those choices.
func (g *Graph) route(ctx context.Context, p placement) *Drawing {
	d := &Drawing{graph: g, nodes: p.nodes, arrows: slices.Clone(g.Edges)}
	for i, n := range g.Nodes {
		if n.Start {
			d.arrows = append(d.arrows, Edge{From: -1, To: i})
		}
	}
	joined := g.joined()
	choices := make([][]*route, len(d.arrows))
	order, spans := make([]int, len(d.arrows)), make([]float64, len(d.arrows))
	for i, e := range d.arrows {
		choices[i], order[i] = p.candidates(e, joined[[2]int{e.To, e.From}]), i
		if e.From == e.To {
			spans[i] = 150 // after the arrows between neighbours, which have less choice
		} else if e.From >= 0 {
			spans[i] = p.nodes[e.From].centre.minus(p.nodes[e.To].centre).length()
		}
	}
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(spans[i], spans[j]) })

	d.routes = make([]*route, len(d.arrows))
	for range 3 {
		d.cost = 0
		for _, i := range order {
			if ctx.Err() != nil {
				return d
			}
			d.cost += d.choose(i, choices[i])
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
	var chosen *route
	best := math.Inf(1)
	for _, r := range choices {
		cost := r.cost
		for _, other := range d.routes {
			if other != nil && cost < best {
				cost += r.clash(other)
			}
		}
		if e := d.arrows[i]; e.Label != "" && cost < best {
			cost += r.placeLabel(e.labelSize(), d.nodes, d.routes)
		}
		if cost < best {
			chosen, best = r, cost
		}
	}
	d.routes[i] = chosen
	return best
}
