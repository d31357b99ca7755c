// Package drawtext is the text of a %%draw cell: a transition table in one fixed
// form, with its layout in comments. docs/drawing.md describes it. The editor's
// script writes the same form, so a change here is a change there.
package drawtext

import (
	"slices"

	"github.com/hfa-go/hfa/internal/automata/dense"
)

// A Drawing is a machine, perhaps unfinished, with all else that its text says.
type Drawing struct {
	Opening []string // the comments above the header, each a whole line
	Symbols []string // in the order of their columns
	States  []State
	Layout  dense.Layout // in pixels
	Closing []string     // the comments below the table
}

// A State is one row.
type State struct {
	Comments       []string // above the row
	Name           string
	Initial, Final bool
	Moves          []dense.Arc // a symbol is dense.Eps or a position in Symbols
}

// Read reads any table that package format reads, and also one with no initial
// state or no state at all. Titles and remarks become comments. Package format
// sets it, so that its table reader can serve here without being exported.
var Read func(text string) (*Drawing, error)

// Of returns m as a drawing, without a dead state that only completes its table.
func Of(m *dense.Machine) *Drawing {
	states := Shown(m)
	d := &Drawing{Symbols: m.Symbols(), Layout: m.Names().LayoutOf(states).InPixels()}
	for _, q := range states {
		s := State{Name: m.Names().Label(q), Initial: slices.Contains(m.Init(), q), Final: m.Final()[q]}
		for move := range m.Moves(q) {
			if to, shown := slices.BinarySearch(states, move.To); shown {
				s.Moves = append(s.Moves, dense.Arc{Symbol: move.Symbol, To: dense.State(to)})
			}
		}
		d.States = append(d.States, s)
	}
	return d
}

// Shown returns the states of m that its drawing has, in order.
func Shown(m *dense.Machine) []dense.State {
	return slices.DeleteFunc(dense.Range(m.Len()), func(q dense.State) bool {
		return q == m.AddedDead()
	})
}

// Machine returns d as an NFA, with its layout.
func (d *Drawing) Machine() *dense.Machine {
	var (
		moves  dense.Builder
		labels []string
		init   []dense.State
		final  []bool
	)
	for q, s := range d.States {
		labels, final = append(labels, s.Name), append(final, s.Final)
		if s.Initial {
			init = append(init, dense.State(q))
		}
		for _, a := range s.Moves {
			moves.Add(dense.State(q), a.Symbol, a.To)
		}
	}
	m := moves.NFA(d.Symbols, dense.Named(labels), init, final)
	if d.Layout.IsZero() {
		return m
	}
	return m.WithLayout(d.Layout)
}

// HasInitial reports whether some state is initial, without which d is unfinished.
func (d *Drawing) HasInitial() bool {
	return slices.ContainsFunc(d.States, func(s State) bool { return s.Initial })
}

// Joins reports whether d has an arrow from one state to another.
func (d *Drawing) Joins(from, to dense.State) bool {
	return slices.ContainsFunc(d.States[from].Moves, func(a dense.Arc) bool { return a.To == to })
}

// Keep removes all states but the given ones, which are ascending, together with the
// moves, positions and bends that mention them.
func (d *Drawing) Keep(states []dense.State) {
	d.Layout = d.Machine().Names().LayoutOf(states)
	var kept []State
	for _, q := range states {
		s := d.States[q]
		s.Moves = nil
		for _, a := range d.States[q].Moves {
			if to, ok := slices.BinarySearch(states, a.To); ok {
				s.Moves = append(s.Moves, dense.Arc{Symbol: a.Symbol, To: dense.State(to)})
			}
		}
		kept = append(kept, s)
	}
	d.States = kept
}
