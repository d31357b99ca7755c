package view

import (
	"slices"
	"strings"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/automata/format"
	"github.com/hfa-go/hfa/internal/automata/repair"
	"github.com/hfa-go/hfa/internal/display/doc"
	"github.com/hfa-go/hfa/internal/display/glyph"
	"github.com/hfa-go/hfa/internal/display/picture"
	"github.com/hfa-go/hfa/internal/wordtext"
)

// automata shows a value of package automata. It returns nil for any other.
func (v *viewer) automata(x any) []doc.Block {
	if m, ok := machineOf(x); ok {
		return v.machine(m)
	}
	switch x := x.(type) {
	case automata.Verdict:
		symbols := x.Symbols()
		return verdict(x.Holds, x.String(), wordtext.ShowSymbols(symbols, true), wordtext.ShowSymbols(symbols, false))
	case automata.RelationVerdict:
		return verdict(x.Holds, x.String())
	case *automata.Relation:
		return v.relation(x)
	case []automata.Class:
		return v.classes(x)
	case automata.Class:
		return v.classes([]automata.Class{x})
	case automata.Isomorphism:
		return v.isomorphism(x)
	case automata.RunSteps:
		return v.run(x)
	case automata.ClosureSteps:
		return v.closure(x)
	case automata.PumpingSteps:
		return v.pumping(x)
	case automata.DeterminizeSteps:
		return v.determinize(x)
	case automata.BrzozowskiSteps:
		return v.brzozowski(x)
	case automata.EliminationSteps:
		return v.elimination(x)
	case automata.PairSteps:
		return v.pairs(x)
	case automata.RefinementSteps:
		return v.refinement(x)
	case automata.ObservationTable:
		return v.observations(x, automata.ObservationTable{})
	case repair.Result:
		return v.repair(x)
	case repair.Where:
		return v.whereToRepair(x)
	case automata.Separation:
		return v.separation(x)
	case automata.Learning:
		return v.learning(x)
	case automata.LearningRound:
		return v.learningRound(x)
	}
	return nil
}

// file shows what was read, and then what may have been misread.
func (v *viewer) file(f *format.File) []doc.Block {
	d := document(v.of(f.Language))
	for i, w := range f.Warnings {
		if i == v.partRows {
			d.add(more(i, len(f.Warnings), "warning"))
			break
		}
		d.add(paragraph("%s: %s", toned(strong("warning"), picture.Mark), text(w.String())))
	}
	return d
}

// verdict shows a sentence of the form "answer: reason". If the reason begins
// with one of the ways to write the witness, that is set as code.
func verdict(holds bool, sentence string, witnesses ...string) []doc.Block {
	answer, reason, found := strings.Cut(sentence, ": ")
	p := doc.Para{badge(holds, answer)}
	if i := slices.IndexFunc(witnesses, func(w string) bool { return strings.HasPrefix(reason, w+" ") }); i >= 0 && !holds {
		p = append(p, text(": "), toned(code(witnesses[i]), picture.Lit), text(reason[len(witnesses[i]):]))
	} else if found {
		p = append(p, text(": "+reason))
	}
	return []doc.Block{p}
}

// picture is the figure of a machine that no table repeats.
func (v *viewer) picture(m machine, caption string) []doc.Block {
	return v.figure(v.diagram(m, m.hiddenStates()).panel(caption, false))
}

func (d *diagram) panel(caption string, repeated bool) doc.Panel {
	return doc.Panel{Graph: d.Graph, Caption: d.caption(caption), Repeated: repeated}
}

func (v *viewer) isomorphism(iso automata.Isomorphism) []doc.Block {
	from, to := mustMachine(iso.From), mustMachine(iso.To)
	a, b := v.diagram(from, nil), v.diagram(to, nil)
	d := document(verdict(iso.Holds, iso.String()))
	if !iso.Holds {
		d.add(v.figure(a.panel("first machine", false), b.panel("second machine", false))...)
		return d
	}
	states := from.nearest(v.rowsShown(from.Len()), nil)
	table := v.table(doc.Table{Head: cells("first", "", "second"), Align: "rcl"}, from.Len(), "state", func(i int) []doc.Cell {
		p, q := from.label(states[i]), iso.To.Label(iso.Map(from.Names().Value(states[i])))
		row := cells(p, "↦", q)
		if i < picture.Classes {
			a.toneStates(picture.Class(i), p)
			b.toneStates(picture.Class(i), q)
			row[0].Tone, row[2].Tone = picture.Class(i), picture.Class(i)
		}
		return row
	})
	d.add(v.figure(a.panel("first machine", true), b.panel("second machine", true))...)
	d.add(table...)
	return d
}

// expression is a span for an expression's text, which may be far longer than a name.
func (v *viewer) expression(s string) doc.Span {
	s = glyph.Cut(s, v.text/5)
	v.spent += len(s)
	return doc.Span{Text: s, Code: true}
}
