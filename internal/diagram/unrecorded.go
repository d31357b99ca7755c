package diagram

import (
	"encoding/xml"
	"fmt"
	"math"
	"slices"
	"strings"
)

// The first release wrote no record, so this file recovers one from the geometry
// of its SVG. That format no longer changes. Each panel is, in this order:
//
//	<g>    for each colour of arrow: a path of their lines, a path of their heads, their labels
//	<g>    a circle or ellipse for each node, and a second one inside it if the node is final
//	<text> the label of each node
//	<text> each line of the caption

// An element is any element of such an SVG.
type element struct {
	XMLName     xml.Name
	Role        string    `xml:"role,attr"`
	Fill        string    `xml:"fill,attr"`
	StrokeWidth string    `xml:"stroke-width,attr"`
	Dashes      string    `xml:"stroke-dasharray,attr"`
	Path        string    `xml:"d,attr"`
	X           float64   `xml:"cx,attr"`
	Y           float64   `xml:"cy,attr"`
	R           float64   `xml:"r,attr"`
	RX          float64   `xml:"rx,attr"`
	RY          float64   `xml:"ry,attr"`
	Text        string    `xml:",chardata"`
	Children    []element `xml:",any"`
}

func (e element) is(name string) bool { return e.XMLName.Local == name }

// The fills of the first release's nodes, by tone.
var nodeTones = map[string]string{
	"": "", "#dcebfd": "lit", "#d5f3df": "good", "#fde0df": "bad", "#ffe8c7": "mark", "#fff": "faint", "#fff4e3": "aside",
	"#d3e6fb": "class 1", "#ffe2bd": "class 2", "#d2f0d9": "class 3", "#ead9f8": "class 4",
	"#fbd8e6": "class 5", "#c9f0f2": "class 6", "#f7f0b5": "class 7", "#e4dcd5": "class 8",
}

// The fills of its arrows, each with the stroke width that it was drawn at.
var arrowTones = map[[2]string]string{
	{"#222", ""}: "", {"#8c8c8c", ""}: "faint", {"#c26100", ""}: "aside",
	{"#0b63ce", "2.4"}: "lit", {"#17803d", "2.4"}: "good", {"#c9252d", "2.4"}: "bad", {"#c26100", "2.4"}: "mark",
}

func readUnrecorded(svg string) ([]Panel, bool) {
	var root element
	if xml.Unmarshal([]byte(svg), &root) != nil || root.Role != "img" || root.StrokeWidth != "1.2" ||
		len(root.Children) < 3 || !root.Children[0].is("title") || !root.Children[1].is("rect") {
		return nil, false
	}
	var panels []Panel
	for rest := root.Children[2:]; len(rest) > 0; {
		at := slices.IndexFunc(rest, func(e element) bool { return e.is("g") && e.Fill == "#fff" })
		if at < 0 {
			return nil, false
		}
		arrowGroups, shapes := rest[:at], rest[at].Children
		var texts []string
		for rest = rest[at+1:]; len(rest) > 0 && rest[0].is("text"); rest = rest[1:] {
			texts = append(texts, rest[0].Text)
		}
		var p Panel
		outlines, ok := p.readNodes(shapes, texts)
		labelled := slices.ContainsFunc(arrowGroups, func(g element) bool { return len(g.Children) > 2 })
		for _, group := range arrowGroups {
			ok = ok && p.readArrows(group, outlines, labelled)
		}
		if !ok {
			return nil, false
		}
		panels = append(panels, p)
	}
	return panels, true
}

// readNodes sets the nodes and the caption, and returns the outer shape of each node.
func (p *Panel) readNodes(shapes []element, texts []string) (outlines []element, ok bool) {
	for _, s := range shapes {
		n := len(outlines)
		if n > 0 && s.X == outlines[n-1].X && s.Y == outlines[n-1].Y {
			p.Nodes[n-1].Final = true
			continue
		}
		tone, known := nodeTones[s.Fill]
		if !known || n == len(texts) {
			return nil, false
		}
		outlines = append(outlines, s)
		p.Nodes = append(p.Nodes, Node{Label: texts[n], Open: s.Dashes != "", Tone: tone})
	}
	p.Caption = strings.Join(texts[len(outlines):], " ")
	return outlines, true
}

// startLength is the length in pixels of the arrow that marks an initial state.
const startLength = 26

// readArrows adds the arrows of one colour. A machine's arrows are all labelled,
// except those to its initial states, which come last. In a panel without labels,
// which may be a membership picture, those are the ones that leave no node.
func (p *Panel) readArrows(group element, outlines []element, labelled bool) bool {
	tone, known := arrowTones[[2]string{group.Fill, group.StrokeWidth}]
	if !known || len(group.Children) < 2 {
		return false
	}
	tails, tips, labels := firstPoints(group.Children[0].Path), firstPoints(group.Children[1].Path), group.Children[2:]
	if len(tails) == 0 || len(tails) != len(tips) || len(labels) > len(tails) || len(outlines) == 0 {
		return false
	}
	for i := range tails {
		from, gap := nearest(outlines, tails[i])
		to, _ := nearest(outlines, tips[i])
		switch {
		case i < len(labels):
			p.Edges = append(p.Edges, Edge{From: from, To: to, Label: labels[i].Text, Tone: tone})
		case labelled || gap > startLength/2:
			p.Nodes[to].Start = true
		default:
			p.Edges = append(p.Edges, Edge{From: from, To: to, Tone: tone})
		}
	}
	return true
}

// firstPoints returns the point at which each subpath starts, or nil if one has none.
func firstPoints(path string) (points [][2]float64) {
	for _, subpath := range strings.Split(path, "M")[1:] {
		var point [2]float64
		if _, err := fmt.Sscanf(subpath, "%f %f", &point[0], &point[1]); err != nil {
			return nil
		}
		points = append(points, point)
	}
	return points
}

// nearest returns the index of the outline nearest to a point, and its distance.
// An arrow that Graphviz routed can end a few pixels off its node.
func nearest(outlines []element, point [2]float64) (index int, distance float64) {
	distance = math.Inf(1)
	for i, o := range outlines {
		dx, dy := point[0]-o.X, point[1]-o.Y
		scale := math.Hypot(dx/max(o.R, o.RX), dy/max(o.R, o.RY)) // 1 on the outline
		if gap := math.Hypot(dx, dy) * math.Abs(1-1/scale); gap < distance {
			index, distance = i, gap
		}
	}
	return index, distance
}
