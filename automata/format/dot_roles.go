package format

import (
	"cmp"
	"strings"
)

// This file tells a graph's states from its start arrows and captions.

func (e dotEdge) invisible() bool { return strings.Contains(e.attrs["style"], "invis") }

func (e dotEdge) headless() bool { return e.attrs["arrowhead"] == "none" || e.attrs["dir"] == "none" }

// isLeader reports whether e is drawn as the line that ties a caption to a state.
func (e dotEdge) isLeader() bool {
	return e.headless() || strings.Contains(e.attrs["style"], "dotted") || strings.Contains(e.attrs["style"], "dashed")
}

func (n dotNode) final() bool {
	return strings.HasPrefix(n.attrs["shape"], "double") || n.attrs["peripheries"] == "2"
}

// undrawn reports whether n has no outline.
func (n dotNode) undrawn() bool {
	return isOneOf(n.attrs["shape"], "point", "none", "plain", "plaintext", "underline") || strings.Contains(n.attrs["style"], "invis")
}

func (n dotNode) boxed() bool {
	return isOneOf(n.attrs["shape"], "note", "box", "rect", "rectangle", "record", "mrecord")
}

func (n dotNode) text() string {
	return strings.TrimSpace(dotText(cmp.Or(n.attrs["label"], `\N`), n.id))
}

func isStartWord(text string) bool {
	return isOneOf(strings.Trim(text, "_0123456789"), "start", "init", "initial")
}

// isAnchor reports whether n can only be the tail of a start arrow, if it is no
// state: it shows no text, or is named for that job.
func (n dotNode) isAnchor() bool {
	label, labelled := n.attrs["label"]
	return labelled && label == "" || n.id == "" || isStartWord(n.id) || isOneOf(n.attrs["shape"], "point") ||
		strings.Contains(n.attrs["style"], "invis") || n.undrawn() && (n.text() == "" || isStartWord(n.text()))
}

// states tells which nodes are states. A node with a move is one. So is any other
// that has an outline, except a box that only leaders touch, or that holds a sentence
// and has no edge.
func (g *dotParser) states() []bool {
	isState := make([]bool, len(g.nodes))
	hasLeader, hasArrow := make([]bool, len(g.nodes)), make([]bool, len(g.nodes))
	degree := make([]int, len(g.nodes))
	for _, e := range g.edges {
		degree[e.from]++
		degree[e.to]++
	}
	// endsInText reports whether an edge is all that ties the text at one end to a drawn node.
	endsInText := func(end, other int) bool {
		n := g.nodes[end]
		return degree[end] == 1 && (n.undrawn() && !n.isAnchor() || n.attrs["shape"] == "note") && !g.nodes[other].undrawn()
	}
	for _, e := range g.edges {
		if e.invisible() {
			continue
		}
		from, to, label := g.nodes[e.from], g.nodes[e.to], strings.TrimSpace(e.attrs["label"])
		switch {
		case e.isLeader() && label == "" && !from.isAnchor(), e.headless() && from.undrawn() != to.undrawn(),
			e.isLeader() && (endsInText(e.from, e.to) || endsInText(e.to, e.from)):
			hasLeader[e.from], hasLeader[e.to] = true, true
		case label == "" || from.undrawn() && isOneOf(label, "start"):
			// An unlabelled arrow from a state to bare text points at a caption.
			hasArrow[e.from], isState[e.to] = true, isState[e.to] || !to.undrawn() || from.undrawn() || from.isAnchor() || to.isAnchor()
		default:
			isState[e.from], isState[e.to] = true, true
		}
	}
	for i, n := range g.nodes {
		caption := n.attrs["shape"] == "note" || n.boxed() && !hasArrow[i] && (hasLeader[i] || strings.ContainsAny(n.text(), " \n"))
		isState[i] = isState[i] || n.final() || !n.undrawn() && !n.isAnchor() && !caption
	}
	return isState
}

// roles finds the states, and those of them that are initial. An arrow from an
// anchor is a start arrow, and so is a plain one from a bare name that has the shape
// of the anchors. An arrow from other text, or a line with no head, is one only if
// the graph has nothing better.
func (g *dotParser) roles(r *reader) (isState, initial []bool) {
	isState, initial = g.states(), make([]bool, len(g.nodes))
	var solid, dotted []dotEdge // from captions
	var headless []dotEdge      // from anchors
	found := false
	anchorShapes := map[string]bool{}
	for _, e := range g.edges {
		if from := g.nodes[e.from]; !e.invisible() && !e.headless() && !isState[e.from] && isState[e.to] && from.isAnchor() {
			anchorShapes[from.attrs["shape"]] = true
		}
	}
	for _, e := range g.edges {
		from := g.nodes[e.from]
		_, labelled := from.attrs["label"]
		switch {
		case e.invisible() || isState[e.from] || !isState[e.to]:
		case from.isAnchor() && e.headless():
			headless = append(headless, e)
		case from.isAnchor(), from.undrawn() && !labelled && !e.isLeader() && !strings.ContainsAny(from.text(), " \n") &&
			(len(anchorShapes) == 0 || anchorShapes[from.attrs["shape"]]):
			initial[e.to], found = true, true
		case !e.isLeader():
			solid = append(solid, e)
		case !e.headless():
			dotted = append(dotted, e)
		}
	}
	for _, e := range headless {
		if found {
			r.warn(e.line, "the line to %s has no arrowhead, so it does not make that state initial", excerpt(g.nodes[e.to].text()))
		} else {
			initial[e.to] = true
		}
	}
	if found = found || headless != nil; !found && solid == nil {
		solid = dotted
	}
	for _, e := range solid {
		caption, state := g.nodes[e.from].text(), excerpt(g.nodes[e.to].text())
		if found {
			r.warn(e.line, "%s is read as a caption, so its arrow does not make %s initial; a start arrow comes from a point", excerpt(caption), state)
		} else if initial[e.to] = true; len(solid) > 1 || e.isLeader() || strings.ContainsAny(caption, " \n") {
			r.warn(e.line, "the arrow from the text %s is read as making %s initial; if the text is a caption, give the edge arrowhead=none", excerpt(caption), state)
		}
	}
	for _, e := range g.edges {
		if from, to := g.nodes[e.from], g.nodes[e.to]; isState[e.from] && !isState[e.to] && !e.invisible() && !e.isLeader() {
			r.warn(e.line, "%s is read as a caption, so the arrow to it neither is a move nor makes %s final", excerpt(to.text()), excerpt(from.text()))
		}
	}
	return isState, initial
}
