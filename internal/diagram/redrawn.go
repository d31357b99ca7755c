package diagram

import (
	"regexp"
	"slices"
	"strings"
)

// The first release drew dead states that later ones leave out, and so cut some
// pictures elsewhere. Nor did it say how to see all of a cut picture.

// Redraws reports whether a stored SVG of the first release differs from a fresh one
// in these ways, and in no other.
func Redraws(stored, fresh string) bool {
	if root, _, _ := strings.Cut(stored, ">"); strings.Contains(root, " "+attribute+"='") {
		return false
	}
	was, ok := readUnrecorded(stored)
	is, known := Read(fresh)
	return ok && known && Lines(was) != Lines(is) && slices.EqualFunc(was, is, samePanel)
}

// WithoutCutNotice returns text without what a caption says of a cut picture.
func WithoutCutNotice(text string) string {
	if !strings.Contains(text, " that are not drawn.") {
		return text
	}
	const notice = `(\. |: )?(Showing [\d,]+ of [\d,]+ states?; dashed states have moves|The top of the set: dashed sets have elements) that are not drawn\.`
	return regexp.MustCompile(notice+`( To see [^()\n]*\([^()\n]*\))?(: )?`).ReplaceAllString(text, "")
}

func samePanel(was, is Panel) bool {
	for _, p := range []*Panel{&was, &is} {
		p.Caption = strings.TrimSuffix(WithoutCutNotice(p.Caption), ".")
	}
	switch {
	case !is.Omits:
	case slices.ContainsFunc(was.Nodes, func(n Node) bool { return n.Open }):
		// Two parts of a machine must agree where they overlap.
		was, is = was.keep(func(i int) bool { return is.has(was.Nodes[i].Label) }), is.keep(func(i int) bool { return was.has(is.Nodes[i].Label) })
		for _, p := range []Panel{was, is} {
			for i := range p.Nodes {
				p.Nodes[i].Open = false
			}
		}
		if len(was.Nodes) == 0 {
			return false
		}
	default:
		reached, live := was.reachable(false), was.reachable(true)
		was = was.keep(func(i int) bool {
			n := was.Nodes[i]
			return is.has(n.Label) || n.Start || n.Final || n.Tone != "" || reached[i] && live[i]
		})
	}
	return Lines([]Panel{was}) == Lines([]Panel{is})
}

func (p Panel) has(label string) bool {
	return slices.ContainsFunc(p.Nodes, func(n Node) bool { return n.Label == label })
}

// keep returns a copy of p with only the wanted nodes, and the edges among them.
func (p Panel) keep(wanted func(node int) bool) Panel {
	kept, index := Panel{Caption: p.Caption}, map[int]int{}
	for i, n := range p.Nodes {
		if wanted(i) {
			index[i], kept.Nodes = len(kept.Nodes), append(kept.Nodes, n)
		}
	}
	for _, e := range p.Edges {
		from, okFrom := index[e.From]
		if to, okTo := index[e.To]; okFrom && okTo {
			kept.Edges = append(kept.Edges, Edge{From: from, To: to, Label: e.Label, Tone: e.Tone})
		}
	}
	return kept
}

// reachable says of each node whether a path leads to it from a start or, if
// backward, from it to a final node.
func (p Panel) reachable(backward bool) []bool {
	marked := make([]bool, len(p.Nodes))
	for i, n := range p.Nodes {
		marked[i] = n.Start && !backward || n.Final && backward
	}
	for range p.Nodes {
		for _, e := range p.Edges {
			if backward {
				e.From, e.To = e.To, e.From
			}
			marked[e.To] = marked[e.To] || marked[e.From]
		}
	}
	return marked
}
