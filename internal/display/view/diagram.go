package view

import (
	"fmt"
	"maps"
	"strings"

	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/display/picture"
)

// A diagram is the graph of a machine, or of a part of one. Explanations
// colour it by the labels of states.
type diagram struct {
	*picture.Graph
	node   map[string]int
	edge   map[[2]int]int
	cut    bool
	seeAll string // how, if it is cut
	states int    // in the machine
}

func newDiagram(title string, states int) *diagram {
	return &diagram{Graph: &picture.Graph{Title: title}, node: map[string]int{}, edge: map[[2]int]int{}, states: states}
}

func (d *diagram) addNode(n picture.Node) {
	d.node[n.Label], d.Nodes = len(d.Nodes), append(d.Nodes, n)
}

func (d *diagram) addEdge(e picture.Edge) {
	d.edge[[2]int{e.From, e.To}], d.Edges = len(d.Edges), append(d.Edges, e)
}

// diagram draws all of m but the hidden states, or else the part near its start.
func (v *viewer) diagram(m machine, hidden stateSet) *diagram {
	if n := m.Len() - len(hidden); n <= v.nodes {
		states := m.nearest(n, hidden)
		if d := m.draw(states, hidden); len(d.Edges) <= v.edges {
			d.Guide = v.guide(m.Names(), states, 0)
			return d
		}
	}
	// A dense graph has few states in its part, so that each keeps its edges.
	for states := m.nearest(v.partNodes, hidden); ; states = states[:len(states)-1-len(states)/16] {
		if d := m.draw(states, hidden); len(d.Edges) <= v.partEdges {
			d.cut, d.Guide, d.seeAll = true, partGuide(m.Names(), states), m.howToSeeAll()
			return d
		}
	}
}

// howToSeeAll returns a sentence with the line that shows all of m.
func (m machine) howToSeeAll() string {
	most := limitsFor(m.Len())
	if m.Len() <= most.nodes && m.Len()*m.NumClasses()+m.Plain().NumArcs() <= 10*maxScanned {
		if all := m.draw(dense.Range(m.Len()), nil); !all.cut && len(all.Edges) <= most.edges {
			return fmt.Sprintf("To see it all: display.Limit(value, %d)", m.Len())
		}
	}
	return `To see it all, run Graphviz on the file from format.Write("m.dot", value)`
}

// draw makes a node of each given state, and one edge of all moves between two of them.
func (m machine) draw(states []dense.State, hidden stateSet) *diagram {
	d := newDiagram(m.summary(), m.Len())
	d.Direction, d.Omits = direction(m.Names()), len(hidden) > 0
	index := map[dense.State]int{}
	for i, q := range states {
		index[q] = i
		d.addNode(picture.Node{Label: m.label(q), Start: m.starts(q), Final: m.Final()[q]})
	}
	var classes [][]dense.Symbol // of each edge
	for i, q := range states {
		var scanned int
		for move := range m.Plain().Moves(q) {
			j, shown := index[move.To]
			if scanned++; scanned > maxScanned {
				d.Nodes[i].Open, d.cut = true, true
				break
			}
			if !shown {
				d.Nodes[i].Open = d.Nodes[i].Open || !hidden[move.To]
				continue
			}
			k, ok := d.edge[[2]int{i, j}]
			if !ok {
				k, classes = len(d.Edges), append(classes, nil)
				d.addEdge(picture.Edge{From: i, To: j})
			}
			classes[k] = append(classes[k], move.Symbol)
		}
	}
	labels := edgeLabels{m, map[string]string{}}
	for k := range d.Edges {
		d.Edges[k].Label = labels.of(classes[k])
	}
	return d
}

// maxScanned bounds the moves of one state that are read for a diagram.
const maxScanned = 100_000

// caption adds to s, if the diagram is cut, what is missing and how to see it.
func (d *diagram) caption(s string) string {
	if !d.cut {
		return s
	}
	part := fmt.Sprintf("Showing %d of %s; dashed states have moves that are not drawn.", len(d.Nodes), count(d.states, "state"))
	part = strings.TrimSpace(part + " " + d.seeAll)
	if s == "" {
		return part
	}
	return strings.TrimSuffix(s, ".") + ". " + part
}

func (d *diagram) toneStates(t picture.Tone, labels ...string) {
	for _, label := range labels {
		if i, ok := d.node[label]; ok {
			d.Nodes[i].Tone = t
		}
	}
}

// toneMoves colours the edges that hold the given {from, symbol, to} moves.
func (d *diagram) toneMoves(t picture.Tone, moves ...[3]string) {
	for _, move := range moves {
		from, okFrom := d.node[move[0]]
		to, okTo := d.node[move[2]]
		if k, ok := d.edge[[2]int{from, to}]; ok && okFrom && okTo {
			d.Edges[k].Tone = t
		}
	}
}

// toneClasses gives each class of two or more states a colour, while colours last.
func (d *diagram) toneClasses(classes [][]string) map[int]picture.Tone {
	tones := map[int]picture.Tone{}
	for i, class := range classes {
		if len(class) > 1 && len(tones) < picture.Classes {
			tones[i] = picture.Class(len(tones))
			d.toneStates(tones[i], class...)
		}
	}
	return tones
}

// diagramWithMoves is the diagram of m, with those of its dead states that the moves touch.
func (v *viewer) diagramWithMoves(m machine, moves [][3]string) *diagram {
	hidden := m.hiddenStates()
	if len(hidden) > 0 {
		touched := map[string]bool{}
		for _, move := range moves {
			touched[move[0]], touched[move[2]] = true, true
		}
		maps.DeleteFunc(hidden, func(q dense.State, _ bool) bool { return touched[m.label(q)] })
	}
	return v.diagram(m, hidden)
}
