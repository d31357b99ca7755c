package picture

import (
	"math"
	"slices"
)

// maxTangledRing is the most nodes on a circle whose chords, if they follow no
// pattern, are still easy to follow.
const maxTangledRing = 9

// ringOrder returns the nodes in order round a cycle if g is a ring: turning it by
// one place along that cycle changes nothing but loops and labels. A machine that
// counts modulo some number is one. Otherwise it returns nil.
func (g *Graph) ringOrder() []int {
	n, next := len(g.Nodes), g.successors()
	if g.Down || n < 3 || slices.ContainsFunc(next, func(to []int) bool { return len(to) != len(next[0]) }) {
		return nil
	}
	for _, to := range next {
		slices.Sort(to)
	}
	joined, steps := g.joined(), 5000
	var extend func(path []int) []int
	extend = func(path []int) []int {
		last := len(path) - 1
		// The newest node must be joined to the others as the one before it is to theirs.
		for k := 1; k < last; k++ {
			if joined[[2]int{path[k], path[last]}] != joined[[2]int{path[k-1], path[last-1]}] ||
				joined[[2]int{path[last], path[k]}] != joined[[2]int{path[last-1], path[k-1]}] {
				return nil
			}
		}
		if len(path) == n {
			for k := 1; k < n; k++ {
				if joined[[2]int{path[0], path[k]}] != joined[[2]int{path[last], path[k-1]}] {
					return nil
				}
			}
			return path
		}
		for _, to := range next[path[last]] {
			if steps--; steps > 0 && !slices.Contains(path, to) {
				if ring := extend(append(path, to)); ring != nil {
					return ring
				}
			}
		}
		return nil
	}
	return extend([]int{g.roots()[0]})
}

// ringPenalty is added to the cost of a circle for a graph that is no ring, given
// the best cost so far. Readers expect left to right, unless the graph is dense.
func (g *Graph) ringPenalty(best float64) float64 {
	if len(g.Edges) >= 4*len(g.Nodes) {
		return -best / 2
	}
	return 70
}

// A ring says that a placement is a circle about the origin, on which all arrows are
// drawn alike: a pattern is easier to follow than the fewest crossings.
type ring struct {
	bend  float64 // of an arrow that has an opposite
	dense bool    // many chords cross
}

// proposeRings proposes the nodes on a circle, and on larger ones while labels lack room.
func (c *contest) proposeRings(order []int, isRing bool, penalty float64) {
	g, n := c.graph, len(order)
	chords := 0
	for _, to := range g.successors() {
		chords += max(0, len(to)-2)
	}
	side := g.step().x + float64(min(4*chords, 110))
	if chords <= n { // a small circle needs room for the labels inside it
		joined, widest := g.joined(), 0.0
		for _, e := range g.Edges {
			if e.From != e.To && joined[[2]int{e.To, e.From}] {
				widest = max(widest, e.labelSize().x)
			}
		}
		side += max(0, 3*(widest-8))
	}
	if n > 8 {
		side -= 22
	}
	first := 0.0
	if n == 4 {
		first = 45 // a square, not a diamond
	}
	for k := range 3 {
		centres := make([]point, n)
		onCircle(centres, order, side*(1+0.25*float64(k)), first)
		if k > 0 && (boxOf(centres).size().x > pageWidth-120 || !isRing && chords == 0) {
			break
		}
		p := g.turned(g.placeAt(centres))
		if chords >= n {
			p.ring = &ring{bend: math.Round(56 / float64(n)), dense: true}
		} else if isRing {
			p.ring = &ring{bend: 15}
		}
		c.consider(p, penalty+float64(4*k))
	}
}

// placeWheel returns a placement if g is a ring without chords, and one more node
// that most of the ring leads to and no edge leaves, such as a dead state.
// That node is the hub.
func (g *Graph) placeWheel() (placement, bool) {
	hub := slices.IndexFunc(g.successors(), func(to []int) bool { return len(to) == 0 })
	if hub < 0 || g.Nodes[hub].Start {
		return placement{}, false
	}
	spokes := 0
	rim := &Graph{Nodes: slices.Delete(slices.Clone(g.Nodes), hub, hub+1), Down: g.Down}
	for _, e := range g.Edges {
		if e.To == hub {
			spokes += boolInt(e.From != hub)
		} else {
			rim.Edges = append(rim.Edges, Edge{From: e.From - boolInt(e.From > hub), To: e.To - boolInt(e.To > hub)})
		}
	}
	order := rim.ringOrder()
	if order == nil {
		return placement{}, false
	}
	joined := rim.joined()
	if to := rim.successors()[order[0]]; len(to) > 1+boolInt(joined[[2]int{order[1], order[0]}]) {
		return placement{}, false
	}
	for k, i := range order {
		order[k] = i + boolInt(i >= hub)
	}
	// The spokes need room for the hub's loop between them.
	centres, spoke := make([]point, len(g.Nodes)), g.step().x+float64(50+50*boolInt(len(order) == 3))
	onCircle(centres, order, spoke*point{1, 0}.minus(point{1, 0}.turn(360/float64(len(order)))).length(), 0)
	p := g.turned(g.placeAt(centres))
	p.ring = &ring{bend: 15}
	return p, len(order) < 2*spokes && spokes <= maxSpokes
}

// maxSpokes is the most edges into a hub that leave room for its loop.
const maxSpokes = 5

// onCircle sets the centres of some nodes a side apart, clockwise, from so many
// degrees past the left.
func onCircle(centres []point, order []int, side, first float64) {
	step := 360 / float64(len(order))
	radius := side / point{1, 0}.minus(point{1, 0}.turn(step)).length()
	for k, i := range order {
		centres[i] = point{-radius, 0}.turn(-first - float64(step*float64(k)))
	}
}

// placeLassos returns a placement if g is a tree whose branches may end in cycles,
// as a DFA over one symbol is, or a union of such machines. Each cycle is a circle.
func (g *Graph) placeLassos() (placement, bool) {
	next, step := g.successors(), g.Direction.size(g.step())
	centres, seen := make([]point, len(g.Nodes)), make([]bool, len(g.Nodes))
	circles, bottom, valid := 0, 0.0, true
	// place puts what lies beyond node i below all that has been placed, with i at x.
	var place func(i int, x float64)
	place = func(i int, x float64) {
		if valid = valid && !seen[i]; !valid {
			return
		}
		cycle := []int{i}
		for to := next[i]; len(to) == 1 && !slices.Contains(cycle, to[0]); to = next[to[0]] {
			cycle = append(cycle, to[0])
		}
		if !slices.Equal(next[cycle[len(cycle)-1]], []int{i}) {
			cycle = cycle[:1]
		}
		for _, j := range cycle {
			seen[j] = true
		}
		switch {
		case len(cycle) > 1:
			onCircle(centres, cycle, max(step.x, step.y), 0)
			height := 0.0
			for _, j := range cycle {
				height = max(height, centres[j].y)
			}
			shift := point{x - centres[i].x, bottom + height}
			for _, j := range cycle {
				centres[j] = centres[j].plus(shift)
			}
			circles, bottom = circles+boolInt(len(cycle) > 2), bottom+2*height+0.8*step.y
		case len(next[i]) == 0:
			centres[i], bottom = point{x, bottom}, bottom+0.8*step.y
		default:
			for _, to := range next[i] {
				place(to, x+step.x)
			}
			centres[i] = point{x, (centres[next[i][0]].y + centres[next[i][len(next[i])-1]].y) / 2}
		}
	}
	for _, root := range g.roots() {
		if !seen[root] {
			place(root, 0)
		}
	}
	return g.turned(g.placeAt(centres)), valid && circles > 0 && !g.Down
}
