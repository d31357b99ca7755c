// Package picture draws labelled graphs as a textbook would, in SVG and TikZ.
//
// The nodes are placed in a few ways: as a [Guide] says, or else by Graphviz, on a
// circle, and by a search on a lattice. Each placement gets its arrows and labels,
// every flaw has a cost, and the cheapest drawing wins. Graphviz sees only generated
// names and box sizes, never a user's text. Wherever a straight line or a plain arc
// does as well as the route that it proposes, that is drawn instead.
package picture

import (
	"math"
	"slices"
	"strconv"

	"github.com/hfa-go/hfa/internal/display/glyph"
)

// A Tone is a colour with a meaning. Words or line weight always give that meaning too.
type Tone int

const (
	Plain Tone = iota
	Lit        // what the reader should follow
	Good       // accepted, holds
	Bad        // rejected, fails
	Mark       // a second thing to follow
	Faint      // background
	Aside      // touched, but not what the reader should follow
	firstClass
)

// Class returns the tone of the i-th class of a partition. Tones repeat after Classes.
func Class(i int) Tone { return firstClass + Tone(i%Classes) }

// Classes is the number of class colours that are easy to tell apart.
const Classes = 8

// Colours returns a tone's colour for lines and its pale colour for areas, as RRGGBB.
func (t Tone) Colours() (line, area string) {
	c := [...][2]string{
		Plain:      {"222222", "ffffff"},
		Lit:        {"0b63ce", "dcebfd"},
		Good:       {"17803d", "d5f3df"},
		Bad:        {"c9252d", "fde0df"},
		Mark:       {"c26100", "ffe8c7"},
		Faint:      {"8c8c8c", "ffffff"},
		Aside:      {"c26100", "fff4e3"},
		firstClass: {"2f7ed8", "d3e6fb"},
		{"e07b00", "ffe2bd"}, {"2a9d4b", "d2f0d9"}, {"9a4fd0", "ead9f8"},
		{"d6457d", "fbd8e6"}, {"0f9aa3", "c9f0f2"}, {"a89400", "f7f0b5"}, {"7d6b5d", "e4dcd5"},
	}[t]
	return c[0], c[1]
}

// RGB returns the components of a tone's colour for lines.
func (t Tone) RGB() (r, g, b uint8) {
	line, _ := t.Colours()
	return components(line)
}

func components(hex string) (r, g, b uint8) {
	n, _ := strconv.ParseUint(hex, 16, 24)
	return uint8(n >> 16), uint8(n >> 8), uint8(n)
}

// A Graph is what to draw.
type Graph struct {
	Title string // a line that describes the graph to those who cannot see it
	Nodes []Node
	Edges []Edge // at most one from a node to another
	Down  bool   // it is a hierarchy: edges point down and form no cycle

	Omits bool // it leaves out dead states

	Direction Direction // in which a graph that is no hierarchy runs
	Guide     Guide     // to where the nodes go, or nil

	drawn *Drawing // kept once another graph is drawn like this one
}

// A Direction is the way that a picture runs from its start arrow.
type Direction int

const (
	Rightward Direction = iota
	Downward
	Leftward
	Upward
)

func (d Direction) vertical() bool { return d == Downward || d == Upward }

// turn maps a point of a picture that runs to the right to one that runs in direction d.
func (d Direction) turn(p point) point {
	return [...]point{p, {p.y, p.x}, {-p.x, p.y}, {p.y, -p.x}}[d]
}

// size exchanges width and height if d is vertical.
func (d Direction) size(p point) point {
	if d.vertical() {
		return point{p.y, p.x}
	}
	return p
}

// A Node is a state or a set.
type Node struct {
	Label        string
	Start, Final bool
	Open         bool // some of its edges are not drawn
	Heavy        bool // its outline stands out even without colour
	Tone         Tone
}

// An Edge joins two nodes, given by index.
type Edge struct {
	From, To int
	Label    string
	Tone     Tone
}

// Lengths are in CSS pixels.
const (
	fontSize    = 16
	minRadius   = 18
	maxRadius   = 31 // a longer label gets an ellipse
	ringGap     = 3.5
	arrowLength = 9
	startLength = 26
	maxLabel    = 40 // characters; tables give labels in full
)

func (n Node) text() string { return glyph.Cut(n.Label, maxLabel) }
func (e Edge) text() string { return glyph.Cut(e.Label, maxLabel) }

func textWidth(s string) float64 { return glyph.Ems(glyph.Clean(s)) * fontSize }

// labelSize returns half the width and height of the edge's label.
func (e Edge) labelSize() point { return point{textWidth(e.text())/2 + 1, 7.5} }

// radii sizes the nodes. Those that can be circles are all one size.
func (g *Graph) radii() []point {
	radii := make([]point, len(g.Nodes))
	common := float64(minRadius)
	for i, n := range g.Nodes {
		r := textWidth(n.text())/2 + 5
		if n.Final {
			r += ringGap
		}
		radii[i].x = math.Ceil(r)
		if r <= maxRadius {
			common = max(common, radii[i].x)
		}
	}
	if g.Down || slices.ContainsFunc(radii, func(r point) bool { return r.x > maxRadius }) {
		common = min(common, minRadius+2)
	}
	for i, r := range radii {
		radii[i] = point{common, common}
		if r.x > common {
			radii[i] = point{math.Ceil(r.x*1.1 + 1), common + math.Floor(min(r.x/25, 5))}
		}
	}
	return radii
}
