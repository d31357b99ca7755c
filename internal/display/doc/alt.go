package doc

import (
	"fmt"
	"html"
	"regexp"
	"slices"
	"strings"

	"github.com/hfa-go/hfa/internal/display/glyph"
	"github.com/hfa-go/hfa/internal/display/picture"
)

// maxAlt bounds the characters that describe one panel. A screen reader speaks
// alternative text in one piece, and this is about a minute of it.
const maxAlt = 1000

// alt describes the figure for a reader who cannot see it.
func (f Figure) alt() string {
	parts := make([]string, len(f))
	for i, p := range f {
		parts[i] = glyph.Cut(p.alt(), maxAlt)
	}
	return strings.Join(parts, " ")
}

// alt gives the title, then the marked nodes, then each edge.
func (p Panel) alt() string {
	g := p.Graph
	sentences := []string{p.title()}
	list := func(heading string, items []string) {
		if len(items) > 0 {
			sentences = append(sentences, heading+": "+strings.Join(items, "; "))
		}
	}
	nodes := func(wanted func(picture.Node) bool) (labels []string) {
		for _, n := range g.Nodes {
			if wanted(n) {
				labels = append(labels, n.Label)
			}
		}
		return labels
	}
	list("Initial", nodes(func(n picture.Node) bool { return n.Start }))
	list("Final", nodes(func(n picture.Node) bool { return n.Final }))
	var tones []picture.Tone
	for _, n := range g.Nodes {
		if !g.Down && isHighlight(n.Tone) && !slices.Contains(tones, n.Tone) {
			tones = append(tones, n.Tone)
			list(toneHeading(n.Tone), nodes(func(m picture.Node) bool { return m.Tone == n.Tone }))
		}
	}
	var edges []string
	for _, e := range g.Edges {
		from, to := g.Nodes[e.From].Label, g.Nodes[e.To].Label
		text := fmt.Sprintf("%s to %s on %s", from, to, e.Label)
		if g.Down {
			text = from + " contains " + to
		} else if isHighlight(e.Tone) {
			text += " (highlighted)"
		}
		edges = append(edges, text)
	}
	list("Arrows", edges)
	return strings.Join(sentences, ". ") + "."
}

func isHighlight(t picture.Tone) bool { return t != picture.Plain && t != picture.Faint }

func toneHeading(t picture.Tone) string {
	switch t {
	case picture.Lit:
		return "Highlighted"
	case picture.Good:
		return "Marked as a success"
	case picture.Bad:
		return "Marked as a failure"
	case picture.Mark, picture.Aside:
		return "Also marked"
	}
	return "In one colour"
}

// alt describes a user's picture by its plain text, or else by its SVG's title.
func (r Raw) alt() string {
	if text := r["text/plain"]; text != "" {
		return text
	}
	if title := regexp.MustCompile(`<title>([^<]+)</title>`).FindStringSubmatch(r["image/svg+xml"]); title != nil {
		return html.UnescapeString(title[1])
	}
	return "a picture"
}
