package view

import (
	"fmt"
	"slices"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/display/doc"
	"github.com/hfa-go/hfa/internal/display/picture"
)

func (v *viewer) determinize(s automata.DeterminizeSteps) []doc.Block {
	from, to := mustMachine(s.Machine), mustMachine(s.Result)
	d := document{paragraph("%s: from an NFA with %s to a DFA with %s.",
		strong("Subset construction"), text(count(from.Len(), "state")), text(number(to.Len())))}
	d.add(v.figure(v.diagram(from, nil).panel("the NFA", true))...)

	shown := s.Rows[:v.rowsShown(len(s.Rows))]
	renamed := slices.ContainsFunc(shown, func(r automata.SubsetRow) bool { return r.Label != braces(r.States) })
	t := doc.Table{Head: cells("", "state"), Align: "rl"}
	if renamed {
		t.Head = append(t.Head, cell("subset"))
	}
	columns := v.symbolColumns(from)
	t.Head = append(t.Head, columns.heads...)
	closes := false
	d.add(v.table(t, len(s.Rows), "row", func(i int) []doc.Cell {
		r := s.Rows[i]
		row := []doc.Cell{cell(doc.Marks(i == 0, r.Final)), head(r.Label)}
		if renamed {
			row = append(row, cell(braces(r.States)))
		}
		return append(row, columns.cells(func(x dense.Symbol) doc.Cell {
			move := r.Moves[x]
			var c doc.Cell
			if len(move.Closure) != len(move.Reached) {
				c.Spans, closes = append(c.Spans, toned(text(braces(move.Reached)+" ⇒ "), picture.Faint)), true
			} else if renamed {
				c.Spans = append(c.Spans, toned(text(braces(move.Reached)+" = "), picture.Faint))
			}
			if move.New {
				c.Spans = append(c.Spans, toned(strong(move.To), picture.Lit))
			} else {
				c.Spans = append(c.Spans, text(move.To))
			}
			return c
		})...)
	})...)
	d.add(columns.notes...)
	key := "A marked subset is met for the first time, and becomes a later row."
	if closes {
		key += " S ⇒ T: the symbol reaches S, whose ε-closure is T."
	}
	d.add(note(key))
	d.add(v.figure(v.diagram(to, nil).panel("the DFA", true))...)
	return d
}

func (v *viewer) brzozowski(s automata.BrzozowskiSteps) []doc.Block {
	stages := []struct {
		name    string
		machine automata.Language
	}{
		{"the given DFA", s.Machine},
		{"1. reversed", s.Reversed},
		{"2. determinised (APR)", s.APR},
		{"3. reversed again", s.ReversedAgain},
		{"4. determinised: minimal", s.Result},
	}
	d := document{paragraph("%s: reverse and determinise, twice.", strong("Brzozowski's algorithm"))}
	var panels []doc.Panel
	t := doc.Table{Head: cells("stage", "states", "language"), Align: "lrl"}
	for i, stage := range stages {
		m := mustMachine(stage.machine)
		panels = append(panels, v.diagram(m, nil).panel(stage.name, false))
		language := "L"
		if i == 1 || i == 2 {
			language = "L reversed"
		}
		t.Rows = append(t.Rows, cells(stage.name, number(m.Len()), language))
	}
	d.add(v.figure(panels...)...)
	d.add(t)
	return d
}

func (v *viewer) elimination(s automata.EliminationSteps) []doc.Block {
	d := document{paragraph("%s: add the states %s and %s, then remove the others one by one.", strong("State elimination"), strong(s.Start), strong(s.End))}
	if len(s.Useless) > 0 {
		d.add(paragraph("No accepting path passes through %s.", text(list(len(s.Useless), ", ", func(i int) string { return s.Useless[i] }))))
	}
	// A picture of every stage of a long elimination would bury the answer.
	pictures := max(2, v.partNodes*2/3)
	var panels []doc.Panel
	var stages []*diagram
	for i, stage := range s.Stages {
		if len(stage.States) > v.nodes || len(stage.Edges) > v.edges || i > 0 && i <= len(s.Stages)-pictures {
			continue
		}
		caption := "the start"
		if i > 0 {
			caption = fmt.Sprintf("%d. without %s", i, stage.Removed)
		}
		dg := stageDiagram(s, stage)
		if i+1 < len(s.Stages) {
			dg.toneStates(picture.Mark, s.Stages[i+1].Removed)
		}
		panels, stages = append(panels, dg.panel(caption, true)), append(stages, dg)
	}
	if panels != nil {
		v.holdStill(s, stages)
		d.add(v.figure(panels...)...)
		d.add(note("Orange: the state that goes next. Blue: the edges that have just changed."))
	}
	if len(panels) < len(s.Stages) {
		d.add(more(len(panels), len(s.Stages), "diagram"))
	}
	t := doc.Table{Head: cells("step", "removes", "new edges"), Align: "rl"}
	if steps := s.Stages[min(1, len(s.Stages)):]; len(steps) > 0 {
		d.add(v.table(t, len(steps), "step", func(i int) []doc.Cell {
			var edges doc.Cell
			for k, e := range steps[i].Changed {
				if k > 0 {
					edges.Spans = append(edges.Spans, text(";  "))
				}
				if k == v.columns/3 {
					edges.Spans = append(edges.Spans, text("…"))
					break
				}
				edges.Spans = append(edges.Spans, toned(text(e[0]+" → "+e[2]+": "), picture.Faint), code(e[1]))
			}
			return append(cells(number(i+1), steps[i].Removed), edges)
		})...)
	}
	d.add(paragraph("The expression is %s", toned(v.expression(fmt.Sprint(s.Result)), picture.Good)))
	return d
}

// holdStill has each stage drawn with its states where they are in the first one,
// which in turn follows the machine's own diagram.
func (v *viewer) holdStill(s automata.EliminationSteps, stages []*diagram) {
	first := stages[0]
	frame := &picture.Graph{Nodes: first.Nodes, Edges: first.Edges}
	if m, ok := machineOf(s.Machine); ok {
		if own := v.diagram(m, m.hiddenStates()); !own.cut {
			frame.Guide, frame.Direction = first.like(own.Graph, own.node), own.Direction
		}
	}
	var room []picture.Edge
	for _, d := range stages {
		for _, e := range d.Edges {
			room = append(room, picture.Edge{From: first.node[d.Nodes[e.From].Label], To: first.node[d.Nodes[e.To].Label], Label: e.Label})
		}
	}
	roomy := first.like(frame, first.node)
	roomy.Room = room
	frame = &picture.Graph{Nodes: first.Nodes, Edges: first.Edges, Guide: roomy, Direction: frame.Direction}
	for _, d := range stages {
		d.Guide, d.Direction = d.like(frame, first.node), frame.Direction
	}
}

func stageDiagram(s automata.EliminationSteps, stage automata.EliminationStage) *diagram {
	d := newDiagram(count(len(stage.States), "state")+" joined by expressions", len(stage.States))
	for _, q := range stage.States {
		d.addNode(picture.Node{Label: q, Start: q == s.Start, Final: q == s.End})
	}
	for _, e := range stage.Edges {
		d.addEdge(picture.Edge{From: d.node[e[0]], To: d.node[e[2]], Label: e[1]})
	}
	if stage.Removed != "" {
		d.toneMoves(picture.Lit, stage.Changed...)
	}
	return d
}
