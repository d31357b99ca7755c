package picture

import (
	"strconv"
	"strings"

	"github.com/hfa-go/hfa/internal/diagram"
	"github.com/hfa-go/hfa/internal/display/glyph"
)

// String names what the tone means. The names are stored in users' notebooks
// (see package diagram), so they do not change when the colours do.
func (t Tone) String() string {
	if t >= firstClass {
		return "class " + strconv.Itoa(int(t-firstClass)+1)
	}
	return [...]string{Plain: "", Lit: "lit", Good: "good", Bad: "bad", Mark: "mark", Faint: "faint", Aside: "aside"}[t]
}

// contentOf returns what panels show, which must not depend on their layout.
func contentOf(panels []Panel) []diagram.Panel {
	shown := make([]diagram.Panel, len(panels))
	for i, p := range panels {
		c := &shown[i]
		c.Caption = glyph.Clean(strings.Join(strings.Fields(glyph.Cut(p.Caption, maxCaption)), " "))
		c.Omits = p.Drawing.graph.Omits
		for _, n := range p.Drawing.graph.Nodes {
			c.Nodes = append(c.Nodes, diagram.Node{Label: glyph.Clean(n.text()), Start: n.Start, Final: n.Final, Open: n.Open, Tone: n.Tone.String()})
		}
		for _, e := range p.Drawing.graph.Edges {
			c.Edges = append(c.Edges, diagram.Edge{From: e.From, To: e.To, Label: glyph.Clean(e.text()), Tone: e.Tone.String()})
		}
	}
	return shown
}
