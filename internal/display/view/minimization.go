package view

import (
	"fmt"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/display/doc"
	"github.com/hfa-go/hfa/internal/display/picture"
)

// merging shows which states are alike, and the machine in which they are one.
func (v *viewer) merging(from, to *automata.DFA, classes [][]string) []doc.Block {
	before, after := v.diagram(mustMachine(from), nil), v.diagram(mustMachine(to), nil)
	if from.NumStates() == to.NumStates() {
		return append([]doc.Block{paragraph("Every two states can be told apart, so none merge.")}, v.figure(before.panel("", true))...)
	}
	tones := before.toneClasses(classes)
	p := paragraph("The classes are ")
	for i, class := range classes {
		if i == maxListed {
			p = append(p, text("… "))
			break
		}
		p = append(p, toned(text(braces(class)), tones[i]), text(" "))
	}
	p = append(p, text(fmt.Sprintf("(%s become %s).", count(from.NumStates(), "state"), number(to.NumStates()))))
	// Walking both machines in step finds the class of each accessible state,
	// whatever the collapsed machine calls it.
	a, b := mustMachine(from), mustMachine(to)
	image := map[dense.State]dense.State{a.Init()[0]: b.Init()[0]}
	was := map[int]int{} // a class stands where its first member stood
	for _, q := range a.nearest(len(before.Nodes), nil) {
		class, accessible := image[q]
		if !accessible {
			continue
		}
		if i, ok := before.node[a.label(q)]; ok {
			after.toneStates(before.Nodes[i].Tone, b.label(class))
			if k, ok := after.node[b.label(class)]; ok {
				if _, placed := was[k]; !placed {
					was[k] = i
				}
			}
		}
		for move := range a.Plain().Moves(q) {
			image[move.To] = b.Next(class, a.Class(move.Symbol)[0])
		}
	}
	if !before.cut && !after.cut {
		after.Guide, after.Direction = picture.Like{Graph: before.Graph, Was: was}, before.Direction
	}
	return append([]doc.Block{p}, v.figure(before.panel("before", true), after.panel("collapsed", false))...)
}

func (v *viewer) pairs(s automata.PairSteps) []doc.Block {
	d := document{paragraph("%s: each entry is the shortest suffix that is accepted from just one of the two states.", strong("Distinguishable pairs"))}
	if n := len(s.States); n > 1 {
		columns := v.rowsShown(n - 1)
		t := doc.Table{Head: cells(""), Align: "lc"}
		t.Head = append(t.Head, v.columnCells(columns, func(j int) doc.Cell { return cell(s.States[j]) })...)
		d.add(v.table(t, n-1, "row", func(i int) []doc.Cell {
			return append([]doc.Cell{head(s.States[i+1])}, v.columnCells(i+1, func(j int) doc.Cell {
				if mark := s.Marks[i+1][j]; mark.Distinct {
					return cell(word(mark.Suffix))
				}
				return highlighted("≈", picture.Good)
			})...)
		})...)
		d.add(note("A pair is marked in the round that is the length of its suffix. ≈: no suffix tells the two apart."))
	}
	d.add(v.merging(s.Machine, s.Result, s.Classes)...)
	return d
}

func (v *viewer) refinement(s automata.RefinementSteps) []doc.Block {
	d := document{paragraph("%s: a block splits when a symbol leads its states into different blocks.", strong("Partition refinement"))}
	m := mustMachine(s.Machine)
	// Each round of a small machine gets a table of its own; otherwise it gets a row.
	if len(s.Rounds)*m.Len() <= 2*v.rows {
		var row doc.Row
		columns := v.symbolColumns(m)
		for k := range s.Rounds {
			row = append(row, v.round(s, k, columns))
		}
		d.add(row)
		d.add(columns.notes...)
	} else {
		d.add(v.table(doc.Table{Head: cells("round", "blocks", "partition"), Align: "rrl"}, len(s.Rounds), "round", func(k int) []doc.Cell {
			blocks := s.Rounds[k].Blocks
			return cells(number(k), number(len(blocks)), list(len(blocks), " ", func(i int) string { return braces(blocks[i]) }))
		})...)
	}
	d.add(v.merging(s.Machine, s.Result, s.Rounds[len(s.Rounds)-1].Blocks)...)
	return d
}

// round tabulates the blocks of round k, and the block that each move enters.
func (v *viewer) round(s automata.RefinementSteps, k int, columns *symbolColumns) []doc.Block {
	r := s.Rounds[k]
	name := func(block int) string { return fmt.Sprintf("B%d", block+1) }
	t := doc.Table{Head: cells("block", "state"), Align: "llc"}
	t.Head = append(t.Head, columns.heads...)
	type member struct{ block, place int }
	var members []member
	for i, block := range r.Blocks {
		if i > 0 {
			t.Rule = append(t.Rule, len(members))
		}
		for j := range block {
			members = append(members, member{i, j})
		}
	}
	title := paragraph("%s", strong(fmt.Sprintf("Round %d", k)))
	if k == len(s.Rounds)-1 {
		title = append(title, text(": stable"))
	}
	return append([]doc.Block{title}, v.table(t, len(members), "state", func(i int) []doc.Cell {
		block := r.Blocks[members[i].block]
		q := block[members[i].place]
		row := []doc.Cell{cell(""), head(q)}
		if members[i].place == 0 {
			row[0] = cell(name(members[i].block))
		}
		return append(row, columns.cells(func(x dense.Symbol) doc.Cell {
			if to := r.Next[q][x]; to != r.Next[block[0]][x] {
				return highlighted(name(to), picture.Mark)
			}
			return cell(name(r.Next[q][x]))
		})...)
	})...)
}
