package picture

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/hfa-go/hfa/internal/display/graphviz"
)

// A placement puts the nodes somewhere, and may propose routes for the edges.
type placement struct {
	nodes   []ellipse
	splines map[[2]int]curve // by the edge's ends
	bends   map[[2]int]bend  // likewise
	ring    *ring            // or nil
}

// placeAt returns the placement with the given centres, rounded to pixels.
func (g *Graph) placeAt(centres []point) placement {
	p := placement{nodes: make([]ellipse, len(centres))}
	for i, r := range g.radii() {
		p.nodes[i] = ellipse{point{math.Round(centres[i].x), math.Round(centres[i].y)}, r}
	}
	return p
}

// turned returns p, which was made to run to the right, in g's direction.
func (g *Graph) turned(p placement) placement {
	turned := g.placeAt(mapped(p.centres(), g.Direction.turn))
	turned.splines = map[[2]int]curve{}
	for ends, c := range p.splines {
		turned.splines[ends] = mapped(c, g.Direction.turn)
	}
	return turned
}

// enlarged returns p with its distances, across and down, multiplied by scale.
func (g *Graph) enlarged(p placement, scale point) placement {
	enlarge := func(p point) point { return point{p.x * scale.x, p.y * scale.y} }
	large := g.placeAt(mapped(p.centres(), enlarge))
	large.ring, large.bends, large.splines = p.ring, p.bends, map[[2]int]curve{}
	for ends, c := range p.splines {
		large.splines[ends] = mapped(c, enlarge)
	}
	return large
}

func (p placement) centres() []point {
	centres := make([]point, len(p.nodes))
	for i, n := range p.nodes {
		centres[i] = n.centre
	}
	return centres
}

// step is a comfortable distance between the centres of neighbours, across and down.
func (g *Graph) step() point {
	var radius, label point
	for _, r := range g.radii() {
		radius = point{max(radius.x, r.x), max(radius.y, r.y)}
	}
	for _, e := range g.Edges {
		if e.From != e.To {
			label.x = max(label.x, e.labelSize().x)
		}
	}
	return point{2*radius.x + max(66, 2*label.x+30), 2*radius.y + 66}
}

// A ranking gives each node a column, and each node but the roots the
// neighbour that it should be level with.
type ranking struct {
	rank, parent []int
	order        []int // nodes as they were reached
}

func (g *Graph) successors() [][]int {
	next := make([][]int, len(g.Nodes))
	for _, e := range g.Edges {
		if e.From != e.To {
			next[e.From] = append(next[e.From], e.To)
		}
	}
	return next
}

// roots lists every node in the order in which to start searches: initial states,
// then nodes that no edge enters, then the rest.
func (g *Graph) roots() []int {
	entered := make([]bool, len(g.Nodes))
	for _, e := range g.Edges {
		entered[e.To] = entered[e.To] || e.From != e.To
	}
	var starts, sources, rest []int
	for i, n := range g.Nodes {
		switch {
		case n.Start:
			starts = append(starts, i)
		case !entered[i]:
			sources = append(sources, i)
		default:
			rest = append(rest, i)
		}
	}
	return slices.Concat(starts, sources, rest)
}

func newRanking(n int) ranking {
	return ranking{rank: slices.Repeat([]int{-1}, n), parent: slices.Repeat([]int{-1}, n)}
}

// byDistance ranks nodes by their distance from a start, which keeps a
// tangled graph compact.
func (g *Graph) byDistance() ranking {
	r, next := newRanking(len(g.Nodes)), g.successors()
	for i, n := range g.Nodes {
		if n.Start {
			r.rank[i], r.order = 0, append(r.order, i)
		}
	}
	done := 0
	for _, root := range g.roots() {
		if r.rank[root] < 0 {
			r.rank[root], r.order = 0, append(r.order, root)
		}
		for ; done < len(r.order); done++ {
			from := r.order[done]
			for _, to := range next[from] {
				if r.rank[to] < 0 {
					r.rank[to], r.parent[to], r.order = r.rank[from]+1, from, append(r.order, to)
				}
			}
		}
	}
	return r
}

// byFlow ranks nodes so that only edges that close a cycle point back, which
// shows the structure of a machine built from an expression.
func (g *Graph) byFlow() ranking {
	r, next := newRanking(len(g.Nodes)), g.successors()
	finished := make([]int, len(g.Nodes))
	var postorder []int
	var visit func(int)
	visit = func(from int) {
		if r.rank[from] == 0 {
			return
		}
		r.rank[from], r.order = 0, append(r.order, from)
		for _, to := range next[from] {
			visit(to)
		}
		finished[from], postorder = len(postorder), append(postorder, from)
	}
	for _, root := range g.roots() {
		visit(root)
	}
	for _, from := range slices.Backward(postorder) {
		for _, to := range next[from] {
			if finished[to] < finished[from] && r.rank[to] <= r.rank[from] {
				r.rank[to], r.parent[to] = r.rank[from]+1, from
			}
		}
	}
	return r
}

// span is the total number of columns that edges pass, on which dot's time depends.
func (r ranking) span(g *Graph) int {
	total := 0
	for _, e := range g.Edges {
		total += r.length(e)
	}
	return total
}

// longestRouted is the length, in columns, of the longest edge that dot is asked
// to route. Dot's time grows with about the cube of the edges' total length, so
// longer edges are left out of its input and drawn as arcs.
func (r ranking) longestRouted(g *Graph) int {
	var lengths []int
	for _, e := range g.Edges {
		lengths = append(lengths, r.length(e))
	}
	slices.Sort(lengths)
	room := max(maxSpan, 2*len(g.Edges))
	for _, length := range lengths {
		if room -= length; room < 0 {
			return length - 1
		}
	}
	return len(g.Nodes)
}

// kinks counts the bends in a graph that has one node to a column, and so
// belongs on a line.
func (r ranking) kinks(p placement) int {
	if slices.Max(r.rank) != len(r.rank)-1 {
		return 0
	}
	n := 0
	for i, parent := range r.parent {
		n += boolInt(parent >= 0 && p.nodes[i].centre.y != p.nodes[parent].centre.y)
	}
	return n
}

func (r ranking) length(e Edge) int {
	return max(r.rank[e.From]-r.rank[e.To], r.rank[e.To]-r.rank[e.From])
}

// pointsPerInch converts to and from dot's unit. We read its points as pixels.
const pointsPerInch = 72

// dotSource describes g to dot with generated names and fixed sizes. A label
// is an empty box, since dot would guess the width of text from its bytes.
func (g *Graph) dotSource(r ranking) string {
	var b strings.Builder
	if g.Down {
		b.WriteString("digraph{ranksep=.3;nodesep=.4;")
	} else {
		// Tall columns need wide gaps, or the edges between them are too steep to tell apart.
		tallest, heights := 0, map[int]int{}
		for _, rank := range r.rank {
			heights[rank]++
			tallest = max(tallest, heights[rank])
		}
		gap := max(0.5, min(0.2*float64(tallest), 9/float64(len(heights))-0.5, 1.6))
		fmt.Fprintf(&b, "digraph{rankdir=LR;ranksep=%.2f;nodesep=.36;", gap)
	}
	if r.span(g) > 60 {
		b.WriteString("nslimit=3;mclimit=.3;") // caps the steps that can take minutes
	}
	b.WriteString(`node[shape=ellipse,fixedsize=true,label=""];edge[dir=none];`)
	radii := g.radii()
	for _, i := range r.order {
		fmt.Fprintf(&b, "%d[width=%.3f,height=%.3f];", i, 2*g.Direction.size(radii[i]).x/pointsPerInch, 2*g.Direction.size(radii[i]).y/pointsPerInch)
	}
	longest := r.longestRouted(g)
	for _, e := range g.Edges {
		from, to := e.From, e.To
		if r.rank[from] > r.rank[to] {
			from, to = to, from
		}
		weight, length := 1, r.length(e)
		switch {
		case r.parent[e.To] == e.From:
			weight = 12
		case length > longest:
			continue
		case from != to && length == 0:
			continue // dot is slow and unreliable within a column; an arc will do
		}
		// Dot's output repeats the colour, which so records whether the edge was reversed.
		fmt.Fprintf(&b, `%d->%d[weight=%d,color="#%06d"`, from, to, weight, boolInt(from != e.From))
		if from != to {
			fmt.Fprintf(&b, ",minlen=%d", length)
		}
		if e.Label != "" {
			half := g.Direction.size(point{e.labelSize().x, 7})
			fmt.Fprintf(&b, `,label=<<table border="0" cellpadding="0" cellspacing="0"><tr><td fixedsize="true" width="%.0f" height="%.0f"></td></tr></table>>`, 2*half.x, 2*half.y)
		}
		b.WriteString("];")
	}
	return b.String() + "}"
}

func boolInt(b bool) int {
	if b {
		return 1
	}
	return 0
}

// placeByDot asks dot for the positions of nodes in the columns of r, which run
// to the right until the placement is turned.
func (g *Graph) placeByDot(ctx context.Context, r ranking) (placement, error) {
	plain, err := graphviz.Layout(ctx, g.dotSource(r))
	if err != nil {
		return placement{}, err
	}
	return g.readPlain(plain)
}

// readPlain reads the lines "node NAME X Y ..." and "edge TAIL HEAD N X Y ... COLOUR".
func (g *Graph) readPlain(plain string) (placement, error) {
	p := placement{nodes: make([]ellipse, len(g.Nodes)), splines: map[[2]int]curve{}}
	radii, placed, valid := g.radii(), 0, true
	for line := range strings.Lines(strings.ReplaceAll(plain, "\\\n", "")) {
		fields := strings.Fields(line)
		number := func(i int) float64 {
			if i < len(fields) {
				if x, err := strconv.ParseFloat(fields[i], 64); err == nil {
					return x
				}
			}
			valid = false
			return 0
		}
		position := func(i int) point {
			return point{math.Round(number(i) * pointsPerInch), math.Round(-number(i+1) * pointsPerInch)}
		}
		switch {
		case strings.HasPrefix(line, "node "):
			if i := int(number(1)); 0 <= i && i < len(p.nodes) {
				p.nodes[i] = ellipse{position(2), g.Direction.size(radii[i])}
				placed++
			}
		case strings.HasPrefix(line, "edge "):
			ends, n := [2]int{int(number(1)), int(number(2))}, int(number(3))
			if n < 4 || n%3 != 1 || n > len(fields) {
				continue
			}
			spline := make(curve, n)
			for i := range spline {
				spline[i] = position(4 + 2*i)
			}
			if strings.HasSuffix(fields[len(fields)-1], "1") {
				slices.Reverse(spline)
				ends[0], ends[1] = ends[1], ends[0]
			}
			p.splines[ends] = spline
		}
	}
	if !valid || placed != len(g.Nodes) {
		return placement{}, fmt.Errorf("graphviz placed %d of %d nodes", placed, len(g.Nodes))
	}
	return p, nil
}
