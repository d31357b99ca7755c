package picture

import (
	"maps"
	"math"
	"slices"
)

// A Guide says where some of a graph's nodes go: it is [Drawn], a [Grid] or a
// [Like]. The nodes that it leaves out are put where there is room, and if it leaves
// out nearly all, it is ignored.
type Guide interface{ propose(c *contest) }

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
	p.splines, p.bends = map[[2]int]curve{}, map[[2]int]bend{}
	for _, e := range g.Edges {
		if !fixed[e.From] || !fixed[e.To] {
			continue
		}
		from, to := l.Was[e.From], l.Was[e.To]
		if b, ok := earlier.bends[[2]int{from, to}]; ok {
			p.bends[[2]int{e.From, e.To}] = b
		} else if b, ok := earlier.bends[[2]int{to, from}]; ok {
			p.bends[[2]int{e.From, e.To}] = bend{-b.angle, b.chosen}
		}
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
