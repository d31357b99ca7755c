package picture

import (
	"math"
	"math/rand/v2"
	"slices"
)

// The search takes a time that grows with the square of the edges, and a graph
// past these sizes has no tidy drawing to find.
const maxLatticeNodes, maxLatticeLinks = 14, 22

// proposeLattices looks for a drawing that is not in columns, if the best so far
// is tangled. It moves nodes about a lattice by simulated annealing, from fixed seeds.
func (c *contest) proposeLattices(r ranking) {
	g := c.graph
	n, links := len(g.Nodes), len(newEstimate(g).links)
	if n < 4 || n > maxLatticeNodes || links > maxLatticeLinks || !c.tangled() {
		return
	}
	step := g.Direction.size(g.step()).times(1.12)
	for seed := range uint64(2) {
		if c.ctx.Err() != nil {
			return
		}
		centres := anneal(g, r, rand.NewPCG(seed, 1))
		for i, p := range centres {
			centres[i] = point{p.x * step.x, p.y * step.y}
		}
		c.consider(g.turned(g.placeAt(centres)), 30)
	}
}

// tangled reports whether, in the best drawing so far, arrows cross or a label has
// no room beside its arrow.
func (c *contest) tangled() bool {
	if c.ctx.Err() != nil {
		return false
	}
	for i, r := range c.best.routes {
		for _, other := range c.best.routes[:i] {
			if r.clash(other) >= costCrossing || other.clash(r) >= costCrossing {
				return true
			}
		}
		if r.labelled && r.labelSide == onLine {
			return true
		}
	}
	return false
}

// anneal returns a place for each node, in whole steps down and half steps across.
// The first root stays in the leftmost column.
func anneal(g *Graph, r ranking, random *rand.PCG) []point {
	s, n := newEstimate(g), len(g.Nodes)
	rows := int(math.Sqrt(float64(n))) + 1
	columns := (n+rows-1)/rows + 2
	below := func(limit int) int { return int(random.Uint64() % uint64(limit)) }
	put := func(i int, p point, limit float64) float64 {
		cost := s.added(i, p, limit)
		if g.Nodes[i].Start {
			cost += float64(30 * p.x)
		}
		s.centres[i], s.placed[i] = p, true
		return cost
	}
	// costAt moves node i to p, and j, unless it is i, to q. It returns their cost there.
	costAt := func(i, j int, p, q point, limit float64) float64 {
		s.placed[i], s.placed[j] = false, false
		if i == j {
			return put(i, p, limit)
		}
		cost := put(i, p, limit)
		return cost + put(j, q, limit-cost)
	}
	for k, i := range r.order {
		put(i, point{float64(k / rows), float64(k % rows)}, 0)
	}
	present := make([]float64, n*n) // the cost of two nodes where they are, or 0 if not known
	moves := 600 * n
	for move := range moves {
		i, to := below(n), point{float64(below(2*columns-1)) / 2, float64(below(rows))}
		j, from := i, s.centres[i]
		for k, p := range s.centres {
			if k != i && p.y == to.y && math.Abs(p.x-to.x) < 1 {
				j, to = k, p
				break
			}
		}
		left := 1 - float64(move)/float64(moves)
		tolerated := 32 * left * left * float64(below(1000)) / 1000
		if present[i*n+j] == 0 {
			present[i*n+j] = costAt(i, j, from, to, math.Inf(1))
		}
		if limit := present[i*n+j] + tolerated; costAt(i, j, to, from, limit) < limit {
			clear(present)
		} else {
			s.centres[j], s.centres[i] = to, from
		}
	}
	// The start's pull to the left may have left empty columns behind it.
	for x := float64(columns); x > 0; x -= 0.5 {
		if !slices.ContainsFunc(s.centres, func(p point) bool { return x-1.5 < p.x && p.x < x }) {
			for i, p := range s.centres {
				s.centres[i].x -= 0.5 * float64(boolInt(p.x >= x))
			}
		}
	}
	// Reading order: the start is in the upper half.
	if start := s.centres[r.order[0]]; start.y > boxOf(s.centres).centre().y {
		for i := range s.centres {
			s.centres[i].y *= -1
		}
	}
	return s.centres
}
