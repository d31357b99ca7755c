package view

import (
	"slices"
	"strconv"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/display/doc"
	"github.com/hfa-go/hfa/internal/display/picture"
)

func outcome(accepted bool) (string, picture.Tone) {
	if accepted {
		return "accepted", picture.Good
	}
	return "rejected", picture.Bad
}

// isFinal reports whether the state with a label is final.
func (m machine) isFinal(label string) bool {
	q, ok := m.Names().FindLabel(label)
	return ok && m.Final()[q]
}

// runDiagram is the diagram of m or, if that would be cut, of the given moves alone.
func (v *viewer) runDiagram(m machine, starts []string, moves [][3]string) *diagram {
	whole := v.diagramWithMoves(m, moves)
	if !whole.cut || len(moves) == 0 {
		return whole
	}
	d := newDiagram(m.summary(), m.Len())
	d.cut, d.seeAll, d.Direction, d.Omits = true, whole.seeAll, whole.Direction, whole.Omits
	var states []dense.State
	node := func(label string) (int, bool) {
		if _, ok := d.node[label]; !ok && len(d.Nodes) < v.partNodes {
			q, _ := m.Names().FindLabel(label)
			states = append(states, q)
			d.addNode(picture.Node{Label: label, Start: m.starts(q), Final: m.Final()[q], Open: true})
		}
		i, ok := d.node[label]
		return i, ok
	}
	if !slices.Contains(starts, moves[0][0]) && len(starts) > 0 {
		node(starts[0])
	}
	var symbols [][]string
	for _, move := range moves {
		from, okFrom := node(move[0])
		to, okTo := node(move[2])
		if !okFrom || !okTo || len(d.Edges) == v.partEdges {
			break
		}
		k, ok := d.edge[[2]int{from, to}]
		if !ok {
			k, symbols = len(d.Edges), append(symbols, nil)
			d.addEdge(picture.Edge{From: from, To: to})
		}
		if at, found := slices.BinarySearch(symbols[k], move[1]); !found {
			symbols[k] = slices.Insert(symbols[k], at, move[1])
			d.Edges[k].Label = symbolList(symbols[k])
		}
	}
	d.Guide = partGuide(m.Names(), states)
	return d
}

func (d *diagram) tonePath(t picture.Tone, moves [][3]string) {
	d.toneMoves(t, moves...)
	for _, move := range moves {
		d.toneStates(t, move[0], move[2])
	}
}

func (v *viewer) run(r automata.RunSteps) []doc.Block {
	m, last := mustMachine(r.Machine), r.States[len(r.States)-1]
	verdict, tone := outcome(r.Accepted)
	explored := slices.Concat(r.Moves...)
	dg := v.runDiagram(m, r.States[0], slices.Concat(r.Path, explored))
	dg.toneStates(picture.Lit, r.States[0]...)

	var why doc.Para
	var caption string
	switch {
	case m.dfa && r.Accepted:
		why = paragraph("the run ends in %s, which is final.", strong(last[0]))
	case m.dfa:
		why = paragraph("the run ends in %s, which is not final.", strong(last[0]))
	case r.Accepted:
		finals := slices.DeleteFunc(slices.Clone(last), func(q string) bool { return !m.isFinal(q) })
		why = paragraph("the machine can end in %s, and %s is final.", strong(braces(last)), strong(finals[0]))
		caption = "Blue: an accepting path. Orange: the other moves that the word allows."
		dg.tonePath(picture.Aside, explored)
		if last = finals[:1]; len(r.Path) > 0 {
			last = []string{r.Path[len(r.Path)-1][2]}
		}
	case len(last) == 0:
		why = paragraph("no path reads all of it.")
	default:
		why = paragraph("the machine can end in %s, and none of these is final.", strong(braces(last)))
	}
	if !m.dfa && !r.Accepted {
		caption = "Blue: every move that the word allows."
		dg.tonePath(picture.Lit, explored)
	}
	dg.tonePath(picture.Lit, r.Path)
	if r.Accepted && !slices.ContainsFunc(dg.Edges, func(e picture.Edge) bool { return e.Tone == picture.Aside }) {
		caption = ""
	}
	dg.toneStates(tone, last...)

	d := document{append(paragraph("%s %s: ", code(word(r.Word)), badge(r.Accepted, verdict)), why...)}
	d.add(v.figure(dg.panel(caption, true))...)
	t := doc.Table{Head: cells("step", "reads", "state"), Align: "rcl"}
	if !m.dfa {
		t.Head[2] = cell("states")
	}
	d.add(v.table(t, len(r.States), "step", func(i int) []doc.Cell {
		row := cells(strconv.Itoa(i), "", braces(r.States[i]))
		if i > 0 {
			row[1] = cell(symbol(r.Symbols[i-1]))
		}
		if m.dfa {
			row[2] = cell(r.States[i][0])
		}
		if i == len(r.States)-1 {
			row[2] = highlighted(row[2].Spans[0].Text, tone)
		}
		return row
	})...)
	return d
}

func (v *viewer) closure(c automata.ClosureSteps) []doc.Block {
	var from []string
	if len(c.Rounds) > 0 {
		from = c.Rounds[0]
	}
	moves := slices.Concat(c.Moves...)
	dg := v.runDiagram(mustMachine(c.Machine), from, moves)
	dg.tonePath(picture.Lit, moves)
	dg.toneStates(picture.Mark, from...)

	d := document{paragraph("The ε-closure of %s is %s.", text(braces(from)), strong(braces(c.Closure)))}
	d.add(v.figure(dg.panel("Orange: the given states. Blue: those that ε-moves add.", true))...)
	d.add(v.table(doc.Table{Head: cells("ε-moves", "new states", "by"), Align: "rl"}, len(c.Rounds), "round", func(i int) []doc.Cell {
		by := list(len(c.Moves[i]), ", ", func(k int) string { return c.Moves[i][k][0] + " → " + c.Moves[i][k][2] })
		return cells(strconv.Itoa(i), braces(c.Rounds[i]), by)
	})...)
	return d
}

func (v *viewer) pumping(p automata.PumpingSteps) []doc.Block {
	m := mustMachine(p.Machine)
	if !p.Found {
		return append([]doc.Block{paragraph("The run of %s repeats no state, so there is nothing to pump. Any word of %s or more must repeat one.",
			code(word(p.Run.Word)), text(count(m.Len(), "symbol")))}, v.run(p.Run)...)
	}
	dg := v.runDiagram(m, p.Run.States[0], p.Run.Path)
	dg.tonePath(picture.Lit, p.Run.Path)
	dg.tonePath(picture.Mark, p.Loop)

	y := toned(code(word(p.Y)), picture.Mark)
	d := document{paragraph("%s = xyz with x = %s, y = %s and z = %s. Reading y leads from %s back to it, so y can be left out or repeated.",
		code(word(p.Run.Word)), code(word(p.X)), y, code(word(p.Z)), strong(p.State))}
	d.add(v.figure(dg.panel("Orange: the loop that reads y. Blue: the rest of the run.", true))...)
	verdict, _ := outcome(p.Run.Accepted)
	d.add(v.table(doc.Table{Head: cells("i", "xyⁱz", ""), Align: "rl"}, len(p.Pumped), "word", func(i int) []doc.Cell {
		pumped := []doc.Span{code(word(p.Pumped[i]))}
		if start, end := len(p.X), len(p.Pumped[i])-len(p.Z); i > 0 {
			w := p.Pumped[i]
			pumped = []doc.Span{code(w[:start]), toned(code(w[start:end]), picture.Mark), code(w[end:])}
		}
		return []doc.Cell{cell(strconv.Itoa(i)), {Spans: pumped}, cell(verdict)}
	})...)
	return d
}
