package view

import (
	"fmt"
	"slices"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/display/doc"
	"github.com/hfa-go/hfa/internal/display/picture"
)

// A machine is a DFA or an NFA, read through its dense table so that the work
// depends on what is shown and not on the machine's size.
type machine struct {
	*dense.Machine
	dfa bool
}

func machineOf(x any) (machine, bool) {
	switch m := x.(type) {
	case *automata.DFA:
		return machine{(*dense.Machine)(m), true}, m != nil && (*dense.Machine)(m).Names() != nil
	case *automata.NFA:
		return machine{(*dense.Machine)(m), false}, m != nil && (*dense.Machine)(m).Names() != nil
	}
	return machine{}, false
}

func mustMachine(l automata.Language) machine {
	m, _ := machineOf(l)
	return m
}

func (m machine) label(q dense.State) string { return m.Names().Label(q) }

func (m machine) starts(q dense.State) bool { return slices.Contains(m.Init(), q) }

func (m machine) summary() string {
	kind := "NFA"
	if m.dfa {
		kind = "DFA"
	}
	return fmt.Sprintf("%s with %s over %s", kind, count(m.Len(), "state"), alphabet(m.Symbols()))
}

// nearest returns up to n states that are not hidden: those closest to the
// start, in order of distance, and then the inaccessible ones.
func (m machine) nearest(n int, hidden stateSet) []dense.State {
	found, _ := m.search(n, hidden)
	return found
}

// search is like nearest, and also returns how many of the states are accessible.
func (m machine) search(n int, hidden stateSet) (found []dense.State, accessible int) {
	seen := stateSet{}
	visit := func(q dense.State) bool {
		if !seen[q] && !hidden[q] && len(found) < n {
			seen[q], found = true, append(found, q)
		}
		return len(found) < n
	}
	for _, q := range m.Init() {
		visit(q)
	}
	for i := 0; i < len(found); i++ {
		for move := range m.Plain().Moves(found[i]) {
			if !visit(move.To) {
				break
			}
		}
	}
	accessible = len(found)
	for q := 0; q < m.Len() && visit(dense.State(q)); q++ {
	}
	return found, accessible
}

// machine shows the diagram, a summary and the table.
func (v *viewer) machine(m machine) []doc.Block {
	hidden := m.hiddenStates()
	dg := v.diagram(m, hidden)
	d := document(v.repeatedFigure(dg.Graph, dg.caption("")))
	summary := doc.Para{text(m.summary())}
	if len(hidden) == 1 {
		summary = append(summary, toned(text("; the dead state is not drawn"), picture.Faint))
	} else if len(hidden) > 1 {
		summary = append(summary, toned(text("; the dead states are not drawn"), picture.Faint))
	}
	d.add(summary)
	d.add(v.transitions(m)...)
	if dg.cut && m.Len() <= v.rows {
		d.add(note("The diagram is cut. " + howToSeeMore))
	}
	return d
}

func (v *viewer) transitions(m machine) []doc.Block {
	states := m.nearest(v.rowsShown(m.Len()), nil)
	if len(states) == m.Len() {
		slices.Sort(states)
	}
	columns, plain := v.symbolColumns(m), m.Plain()
	t := doc.Table{Align: "rlc", Head: cells("", "state")}
	t.Head = append(t.Head, columns.heads...)
	silent := slices.ContainsFunc(states, func(q dense.State) bool {
		return len(plain.Arcs(q)) > 0 && plain.Arcs(q)[0].Symbol == dense.Eps
	})
	if silent {
		t.Head = append(t.Head, cell("ε"))
	}
	blocks := v.table(t, m.Len(), "state", func(i int) []doc.Cell {
		q := states[i]
		row := []doc.Cell{cell(doc.Marks(m.starts(q), m.Final()[q])), head(m.label(q))}
		row = append(row, columns.cells(func(x dense.Symbol) doc.Cell { return m.targets(q, x) })...)
		if silent {
			row = append(row, m.targets(q, dense.Eps))
		}
		return row
	})
	return append(blocks, columns.notes...)
}

func (m machine) targets(q dense.State, x dense.Symbol) doc.Cell {
	if m.dfa {
		return cell(m.label(m.Next(q, x)))
	}
	var names []string
	arcs := dense.On(m.Plain().Arcs(q), m.ClassOf(x))
	for _, a := range arcs[:min(len(arcs), maxListed+1)] {
		names = append(names, m.label(a.To))
	}
	if names == nil {
		return doc.Cell{Spans: []doc.Span{text("∅")}, Tone: picture.Faint}
	}
	return cell(braces(names))
}
