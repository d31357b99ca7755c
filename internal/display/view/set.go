package view

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hfa-go/hfa/hf"
	"github.com/hfa-go/hfa/internal/display/doc"
	"github.com/hfa-go/hfa/internal/display/picture"
)

const (
	// maxReading is the length up to which another reading of a set helps.
	maxReading = 80
	// maxSetLabel is the length of a set's notation inside a node.
	maxSetLabel = 22
)

// set shows the membership picture of s, then its notation and other readings.
func (v *viewer) set(s hf.Set) []doc.Block {
	g, whole := v.membership(s)
	caption := ""
	if !whole {
		caption = "The top of the set: dashed sets have elements that are not drawn. " + howToSeeSet(s)
	}
	d := document(v.repeatedFigure(g, caption))

	notation := s.Text(hf.Numerals, v.text/10)
	v.spent += len(notation)
	line, seen := doc.Para{{Text: notation, Strong: true}}, []string{notation}
	for _, n := range []hf.Notation{hf.Pairs, hf.Braces} {
		if n == hf.Pairs && !aboutPairs(s) {
			continue
		}
		if reading := s.Text(n, maxReading); !strings.HasSuffix(reading, "…") && !slices.Contains(seen, reading) {
			line, seen = append(line, text(" = "+reading)), append(seen, reading)
		}
	}
	facts := fmt.Sprintf("  (%s, rank %s", count(s.Len(), "element"), number(s.Rank()))
	if s.Rank() <= 5 {
		if c, err := s.Code(); err == nil && c.IsInt64() {
			facts += ", code " + c.String()
		}
	}
	d.add(append(line, toned(text(facts+")"), picture.Faint)))
	if strings.HasSuffix(notation, "…") {
		d.add(note("The notation is cut. " + howToSeeMore))
	}
	return d
}

// howToSeeSet returns a sentence with the line that draws as much of s as can be drawn.
func howToSeeSet(s hf.Set) string {
	if g, whole := (&viewer{limits: limitsFor(maxNodes)}).membership(s); whole {
		return fmt.Sprintf("To see it all: display.Limit(value, %d)", min(maxNodes, len(g.Nodes)*4/3+1))
	}
	return fmt.Sprintf("To see more: display.Limit(value, %d)", maxNodes)
}

// aboutPairs reports whether s is a pair or a short set of pairs. In any other
// set, one that reads as a pair probably does so by accident.
func aboutPairs(s hf.Set) bool {
	isPair := func(x hf.Set) bool {
		_, _, ok := x.AsPair()
		return ok
	}
	return isPair(s) || s.Len() <= maxReading && s.Filter(isPair) == s
}

// membership draws an arrow from each set to each of its elements, from s downwards.
func (v *viewer) membership(s hf.Set) (g *picture.Graph, whole bool) {
	if g, whole = membershipWithin(s, v.nodes*3/4+1, v.edges*3/4); whole {
		return g, true
	}
	return membershipWithin(s, v.partNodes, v.partEdges*2/3)
}

func membershipWithin(s hf.Set, nodes, edges int) (g *picture.Graph, whole bool) {
	g = &picture.Graph{Title: "membership picture of " + s.Text(hf.Numerals, maxReading), Down: true}
	sets, index := []hf.Set{s}, map[hf.Set]int{s: 0}
	whole = true
	for i := 0; i < len(sets); i++ {
		node := picture.Node{Label: sets[i].Text(hf.Numerals, maxSetLabel)}
		for k := 0; k < sets[i].Len() && !node.Open; k++ {
			x := sets[i].At(k)
			j, known := index[x]
			if len(g.Edges) == edges || !known && len(sets) == nodes {
				node.Open, whole = true, false
				continue
			}
			if !known {
				j, index[x], sets = len(sets), len(sets), append(sets, x)
			}
			g.Edges = append(g.Edges, picture.Edge{From: i, To: j})
		}
		if sets[i] == hf.Empty {
			node.Label = "∅"
		}
		g.Nodes = append(g.Nodes, node)
	}
	g.Nodes[0].Tone = picture.Lit
	return g, whole
}
