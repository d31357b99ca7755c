package picture

import (
	"maps"
	"math"
	"slices"
)

// A Guide says where some of a graph's nodes go: it is [Positions], a [Grid] or a
// [Like]. The nodes that it leaves out are put where there is room, and if it leaves
// out nearly all, it is ignored.
type Guide interface{ propose(c *contest) }

// Positions gives {x, y} for nodes, by index, with y down and in any unit. The picture is
// scaled alike in x and y. A node that lies on top of an earlier one is left out.
type Positions map[int][2]float64

// minGap is the least room between two nodes.
const minGap = 14

func (at Positions) propose(c *contest) {
	g := c.graph
	centres, fixed := make([]point, len(g.Nodes)), make([]bool, len(g.Nodes))
	for i := range g.Nodes {
		p, ok := at[i]
		centres[i], fixed[i] = point{p[0], p[1]}, ok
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

// A Grid gives {row, column} for nodes, by index. Rows and columns that hold no node
// are closed up, and the grid may be transposed.
type Grid map[int][2]int

func (cells Grid) propose(c *contest) {
	g := c.graph
	var lines [2][]int
	for axis := range lines {
		used := map[int]bool{}
		for _, cell := range cells {
			used[cell[axis]] = true
		}
		if lines[axis] = slices.Sorted(maps.Keys(used)); len(used) < 2 {
			return
		}
	}
	step := g.step()
	for _, across := range []int{1, 0} {
		// The longer side runs in the picture's direction.
		if len(lines[across]) < len(lines[1-across]) {
			continue
		}
		for k, factor := range []float64{1.1, 1.45} {
			if k > 0 && !c.tangled() {
				break
			}
			centres, fixed := make([]point, len(g.Nodes)), make([]bool, len(g.Nodes))
			for i, cell := range cells {
				p := g.Direction.turn(point{float64(slices.Index(lines[across], cell[across])), float64(slices.Index(lines[1-across], cell[1-across]))})
				centres[i], fixed[i] = point{p.x * step.x, p.y * (step.y + 10)}.times(factor), true
			}
			c.proposeAround(g.placeAt(centres), fixed, float64(15*k+25*(1-across)))
		}
	}
}

// Like keeps nodes where they are in the drawing of an earlier graph. The picture
// is enlarged only if they would touch, or to make room for labels.
type Like struct {
	Graph *Graph
	Was   map[int]int // for a node, its index in Graph
	Room  []Edge      // edges whose labels should fit, now or in a picture like this one
}

// withoutFinals returns g's nodes with none final. Their sizes are then the same in a
// machine, its reversal and its complement.
func (g *Graph) withoutFinals() *Graph {
	plain := &Graph{Nodes: slices.Clone(g.Nodes)}
	for i := range plain.Nodes {
		plain.Nodes[i].Final = false
	}
	return plain
}

func (l Like) propose(c *contest) {
	g := c.graph
	if len(l.Was) < min(2, len(g.Nodes)) {
		return
	}
	if l.Graph.drawn == nil {
		if l.Graph.drawn, c.failure = Draw(c.ctx, l.Graph); c.failure != nil {
			return
		}
	}
	earlier := l.Graph.drawn
	centres, fixed := make([]point, len(g.Nodes)), make([]bool, len(g.Nodes))
	for i, j := range l.Was {
		centres[i], fixed[i] = earlier.nodes[j].centre, true
	}
	nodes, scale := g.placeAt(centres).nodes, 1.0
	widen := func(i, j int, lacking float64) {
		if fixed[i] && fixed[j] && i != j {
			scale = max(scale, 1+lacking/centres[i].minus(centres[j]).length())
		}
	}
	// Nodes may lose a little of the room between them to longer labels.
	now, before := g.withoutFinals().placeAt(centres).nodes, l.Graph.withoutFinals().placeAt(earlier.centres()).nodes
	for i, was := range l.Was {
		for j, other := range l.Was {
			widen(i, j, min(before[was].gap(before[other]), 56)-10-now[i].gap(now[j]))
			widen(i, j, minGap-4-nodes[i].gap(nodes[j]))
		}
	}
	least := scale
	for _, e := range l.Room {
		widen(e.From, e.To, 2*e.labelSize().x*math.Abs(centres[e.From].minus(centres[e.To]).unit().x)+8-nodes[e.From].gap(nodes[e.To]))
	}
	scale = min(scale, 1.8*least)
	p := g.placeAt(centres)
	p.splines = map[[2]int]curve{}
	for _, e := range g.Edges {
		if !fixed[e.From] || !fixed[e.To] {
			continue
		}
		from, to := l.Was[e.From], l.Was[e.To]
		if spline := earlier.splines[[2]int{from, to}]; spline != nil {
			p.splines[[2]int{e.From, e.To}] = spline
		} else if spline := slices.Clone(earlier.splines[[2]int{to, from}]); spline != nil {
			slices.Reverse(spline)
			p.splines[[2]int{e.From, e.To}] = spline
		}
	}
	if len(l.Was) == len(g.Nodes) {
		p.ring = earlier.ring
	}
	if c.proposeAround(g.enlarged(p, point{scale, scale}), fixed, 0); c.best != nil && scale == 1 {
		c.best.frame = earlier.frame
	}
}
