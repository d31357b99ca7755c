package picture

import (
	"context"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/hfa-go/hfa/internal/testenv"
)

func draw(t *testing.T, g *Graph) *Drawing {
	t.Helper()
	d, err := Draw(context.Background(), g)
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func graph(nodes int, edges ...[2]int) *Graph {
	g := &Graph{}
	for i := range nodes {
		g.Nodes = append(g.Nodes, Node{Label: strconv.Itoa(i), Start: i == 0})
	}
	for _, e := range edges {
		if e := (Edge{From: e[0], To: e[1], Label: "a"}); !slices.Contains(g.Edges, e) {
			g.Edges = append(g.Edges, e)
		}
	}
	return g
}

func TestThompsonIsSymmetricAndRunsLeftToRight(t *testing.T) {
	d := draw(t, graph(8, [][2]int{{0, 1}, {0, 7}, {1, 2}, {1, 4}, {2, 3}, {4, 5}, {3, 6}, {5, 6}, {6, 1}, {6, 7}}...))
	at := func(i int) point { return d.nodes[i].centre }
	path := []int{0, 1, 2, 3, 6, 7}
	for k := 1; k < len(path); k++ {
		if at(path[k]).x <= at(path[k-1]).x {
			t.Errorf("%d is not to the right of %d", path[k], path[k-1])
		}
	}
	if at(0).y != at(7).y || at(1).y != at(6).y || math.Abs(at(2).y+at(4).y-2*at(1).y) > 1 {
		t.Errorf("the branches are not symmetric: %v", d.nodes)
	}
}

func TestSmallMachinesAreLegible(t *testing.T) {
	random := testenv.Rand(t)
	for trial := range 60 {
		n := 1 + random.IntN(7)
		var edges [][2]int
		for i := range 2 * n {
			edges = append(edges, [2]int{i / 2, random.IntN(n)})
		}
		d := draw(t, graph(n, edges...))
		onRim := func(p point, i int) bool {
			return math.Abs(p.minus(d.nodes[i].centre).length()-d.nodes[i].radii.x) < 2.5
		}
		for i, a := range d.nodes {
			for _, b := range d.nodes[:i] {
				if a.bounds().meets(b.bounds()) {
					t.Errorf("trial %d: nodes overlap", trial)
				}
			}
		}
		for k, e := range d.arrows {
			r := d.routes[k]
			if !onRim(r.curve[len(r.curve)-1], e.To) || e.From >= 0 && !onRim(r.curve[0], e.From) {
				t.Errorf("trial %d: %v does not join its nodes", trial, e)
			}
			for i, node := range d.nodes {
				if i != e.From && i != e.To && r.passes(node, 0) {
					t.Errorf("trial %d: %v passes through node %d", trial, e, i)
				}
			}
			for _, other := range d.routes[:k] {
				if r.labelled && other.labelled && r.label.meets(other.label) {
					t.Errorf("trial %d: the label of %v covers another", trial, e)
				}
			}
		}
	}
}

func TestLongArcReachesItsArrowhead(t *testing.T) {
	c := arcBetween(ellipse{point{}, point{18, 18}}, ellipse{point{3000, 0}, point{18, 18}}, 55)
	if gap := c.shorten(6)[3].minus(c[3]).length(); gap < 6 || gap > arrowLength {
		t.Errorf("the line ends %.1f from the tip", gap)
	}
}

// Graphviz would garble a name with %, show a node's name for an empty label,
// and measure ∅ as three characters.
func TestGraphvizNeverSeesText(t *testing.T) {
	g := &Graph{Nodes: []Node{{Label: "%a"}, {Label: ""}, {Label: "∅"}, {Label: "q₁"}}, Edges: []Edge{{From: 0, To: 1, Label: `\N`}}}
	if dot := g.dotSource(g.byFlow()); strings.ContainsAny(dot, `%∅₁\`) {
		t.Errorf("text reached dot: %s", dot)
	}
	d := draw(t, g)
	for i, n := range d.nodes {
		if n.radii != (point{minRadius, minRadius}) {
			t.Errorf("%q has radii %v", g.Nodes[i].Label, n.radii)
		}
	}
	svg := SVG([]Panel{{Drawing: d}})
	for _, label := range []string{"%a", "", "∅", "q₁", `\N`} {
		if !strings.Contains(svg, `">`+label+"</text>") {
			t.Errorf("%q is not in\n%s", label, svg)
		}
	}
}

func TestIncompleteLayoutIsAnError(t *testing.T) {
	for _, plain := range []string{"", "node 0 1 1\nstop\n", "node 0 1 1\nnode 1 x\nstop\n", "node 0 1 1\nnode 7 1 1\nstop\n"} {
		if _, err := graph(2).readPlain(plain); err == nil {
			t.Errorf("no error for %q", plain)
		}
	}
}

func TestTonesDoNotMoveAnything(t *testing.T) {
	g := graph(3, [][2]int{{0, 1}, {1, 2}, {2, 0}, {1, 1}}...)
	before := draw(t, g)
	g.Nodes[1].Tone, g.Edges[0].Tone = Good, Lit
	if after := draw(t, g); !slices.Equal(before.nodes, after.nodes) || before.bounds != after.bounds {
		t.Errorf("nodes moved from %v to %v", before.nodes, after.nodes)
	}
}
