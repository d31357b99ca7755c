package view

import (
	"maps"
	"slices"
	"strings"

	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/automata/repair"
	"github.com/hfa-go/hfa/internal/display/doc"
	"github.com/hfa-go/hfa/internal/display/picture"
)

// repair lists the edits, and draws the machine before and after them with its states
// in the same places. Line weight and the signs − and + say all that colour does.
func (v *viewer) repair(r repair.Result) []doc.Block {
	head, rest, _ := strings.Cut(r.Summary(), ": ")
	d := document{paragraph("%s: %s", strong(head), text(rest))}
	if len(r.Edits) == 0 {
		return d
	}
	d.add(v.table(doc.Table{Align: "rl"}, len(r.Edits), "edit", func(i int) []doc.Cell {
		return cells(number(i+1)+".", r.Edits[i].String())
	})...)

	var states []string
	var lost, gained [][3]string
	for _, e := range r.Edits {
		if e.Old != "" {
			lost = append(lost, [3]string{e.State, e.Symbol, e.Old})
		}
		if e.New != "" {
			gained = append(gained, [3]string{e.State, e.Symbol, e.New})
		}
		if e.Old == "" && e.New == "" {
			states = append(states, e.State)
		}
	}
	before := v.changed(drawnMachine(r.Answer), picture.Bad, "−", states, lost, gained)
	after := v.changed(drawnMachine(r.Repaired), picture.Good, "+", states, gained, lost)
	if !before.cut && !after.cut {
		after.Guide = after.like(before.Graph, before.node)
	}
	d.add(v.figure(before.panel("as drawn"+legend(before, "−", "to take away"), true), after.panel("repaired"+legend(after, "+", "put in"), true))...)
	return d
}

// drawnMachine returns m to be drawn, as a DFA if it could be one.
func drawnMachine(m *dense.Machine) machine {
	if m.Deterministic() {
		return machine{m.Complete(), true}
	}
	return machine{m, false}
}

// changed draws m with some states and moves marked. The other moves are those that the
// other side of the repair marks, whose states are not to be hidden here either.
func (v *viewer) changed(m machine, tone picture.Tone, sign string, states []string, moves, others [][3]string) *diagram {
	hidden := m.hiddenStates()
	maps.DeleteFunc(hidden, func(q dense.State, _ bool) bool {
		return slices.Contains(states, m.label(q)) || slices.ContainsFunc(slices.Concat(moves, others), func(move [3]string) bool {
			return move[0] == m.label(q) || move[2] == m.label(q)
		})
	})
	d := v.diagram(m, hidden)
	d.markStates(tone, states)
	d.toneMoves(tone, moves...)
	for k, e := range d.Edges {
		if e.Tone != tone {
			continue
		}
		from, to := d.Nodes[e.From].Label, d.Nodes[e.To].Label
		q, _ := m.Names().FindLabel(from)
		var kept, marked []string
		for move := range m.Moves(q) {
			x := ""
			if move.Symbol != dense.Eps {
				x = m.Symbols()[move.Symbol]
			}
			switch {
			case m.label(move.To) != to:
			case slices.Contains(moves, [3]string{from, x, to}):
				marked = append(marked, sign+symbol(x))
			default:
				kept = append(kept, x)
			}
		}
		if kept != nil { // they come last, where a long label is cut
			marked = append(marked, "keep "+symbolList(kept))
		}
		d.Edges[k].Label = strings.Join(marked, ", ")
	}
	return d
}

func (d *diagram) markStates(tone picture.Tone, labels []string) {
	d.toneStates(tone, labels...)
	for i, n := range d.Nodes {
		d.Nodes[i].Heavy = n.Tone == tone
	}
}

// legend explains the marks that d has.
func legend(d *diagram, sign, fate string) (s string) {
	if slices.ContainsFunc(d.Edges, func(e picture.Edge) bool { return e.Tone != picture.Plain }) {
		s += "; " + sign + " marks a move " + fate
	}
	if slices.ContainsFunc(d.Nodes, func(n picture.Node) bool { return n.Heavy }) {
		s += "; heavy states are edited"
	}
	return s
}

// whereToRepair draws an answer with the states marked at which it needs edits.
func (v *viewer) whereToRepair(w repair.Where) []doc.Block {
	m := drawnMachine(w.Answer)
	hidden := m.hiddenStates()
	maps.DeleteFunc(hidden, func(q dense.State, _ bool) bool { return slices.Contains(w.States, m.label(q)) })
	d := v.diagram(m, hidden)
	d.markStates(picture.Mark, w.States)
	return append([]doc.Block{doc.Heading("Where to look")}, v.figure(d.panel("one repair edits each heavy state, or a move from it", true))...)
}
