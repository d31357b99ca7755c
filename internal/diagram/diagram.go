// Package diagram records what a diagram shows, apart from where it shows it:
// its states, their marks and colours, its arrows and their labels.
//
// Every SVG that hfa draws carries this record, so that a diagram stored in a
// notebook can be compared with one that a later release lays out differently.
// Users keep such files, so the record has a version, and [Read] must go on
// reading every version that was released.
package diagram

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
)

// A Panel is one graph of a picture. Its text is as drawn: cut to length, and
// with control characters made visible.
type Panel struct {
	Caption string `json:"caption,omitempty"`
	Nodes   []Node `json:"nodes"`
	Edges   []Edge `json:"edges,omitempty"`
	Omits   bool   `json:"omits,omitempty"` // it leaves out dead states
}

// A Node is a state or a set.
type Node struct {
	Label string `json:"l"`
	Start bool   `json:"start,omitempty"`
	Final bool   `json:"final,omitempty"`
	Open  bool   `json:"open,omitempty"` // dashed: some of its edges are not drawn
	Tone  string `json:"tone,omitempty"` // what its colour means, such as "lit" or "class 2"
}

// An Edge is an arrow between two nodes, given by index.
type Edge struct {
	From  int    `json:"f"`
	To    int    `json:"t"`
	Label string `json:"l,omitempty"`
	Tone  string `json:"tone,omitempty"`
}

const (
	version   = 1
	attribute = "data-hfa"
)

type record struct {
	Version int     `json:"version"`
	Panels  []Panel `json:"panels"`
}

// Attribute returns the record as an attribute of an <svg> element, with a space before it.
func Attribute(panels []Panel) string {
	data, _ := json.Marshal(record{version, panels}) // it cannot fail, and escapes <, > and &
	return " " + attribute + "='" + strings.ReplaceAll(string(data), "'", `\u0027`) + "'"
}

// Read returns what an SVG that hfa drew shows. It reports false for any other
// SVG, and for one whose record has a version that it does not know.
func Read(svg string) ([]Panel, bool) {
	root, _, _ := strings.Cut(svg, ">")
	_, value, found := strings.Cut(root, " "+attribute+"='")
	if !found {
		return readUnrecorded(svg)
	}
	value, _, _ = strings.Cut(value, "'")
	var r record
	if json.Unmarshal([]byte(value), &r) != nil || r.Version != version {
		return nil, false
	}
	for _, p := range r.Panels {
		for _, e := range p.Edges {
			if min(e.From, e.To) < 0 || max(e.From, e.To) >= len(p.Nodes) {
				return nil, false
			}
		}
	}
	return r.Panels, true
}

// Lines lists what panels show, one fact to a line. The order in which nodes and
// edges were drawn does not matter, except among nodes with the same label.
func Lines(panels []Panel) string {
	var b strings.Builder
	for _, p := range panels {
		fmt.Fprintln(&b, strings.TrimSpace("diagram "+p.Caption))
		var nodes, edges []string
		names, uses := make([]string, len(p.Nodes)), map[string]int{}
		for i, n := range p.Nodes {
			names[i] = fmt.Sprintf("%q", n.Label)
			if uses[n.Label]++; uses[n.Label] > 1 {
				names[i] += fmt.Sprintf("#%d", uses[n.Label])
			}
			nodes = append(nodes, "  state "+names[i]+mark(n.Start, "initial")+mark(n.Final, "final")+mark(n.Open, "dashed")+mark(n.Tone != "", n.Tone)+"\n")
		}
		for _, e := range p.Edges {
			edges = append(edges, "  arrow "+names[e.From]+" → "+names[e.To]+mark(e.Label != "", fmt.Sprintf("on %q", e.Label))+mark(e.Tone != "", e.Tone)+"\n")
		}
		slices.Sort(nodes)
		slices.Sort(edges)
		b.WriteString(strings.Join(nodes, "") + strings.Join(edges, ""))
	}
	return b.String()
}

func mark(present bool, word string) string {
	if !present {
		return ""
	}
	return ", " + word
}

// WithNamespace returns an SVG with the namespace that an <img> requires, and
// that markup written for the inside of a page often omits.
func WithNamespace(svg string) string {
	before, after, found := strings.Cut(svg, "<svg")
	attributes, _, _ := strings.Cut(after, ">")
	if !found || strings.Contains(strings.Join(strings.Fields(attributes), ""), "xmlns=") {
		return svg
	}
	return before + `<svg xmlns="http://www.w3.org/2000/svg"` + after
}
