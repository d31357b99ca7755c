package view

import (
	"slices"

	"github.com/hfa-go/hfa/internal/automata/dense"
)

type stateSet map[dense.State]bool

// hiddenStates returns the states that a picture is clearer without: the dead state
// that completed a partial table, and what constructions made of it, so long as it
// plays no part. Of a large machine it returns only those near the start.
func (m machine) hiddenStates() stateSet {
	hidden := stateSet{}
	states, accessible := m.search(2*maxNodes, nil)
	if sink := m.Sink(); sink != dense.None && !slices.Contains(states, sink) {
		states = append(states, sink)
	}
	// Padding is hidden unless it can reach a final state or one that is no padding.
	sources := map[dense.State][]dense.State{}
	var alive []dense.State
	for _, q := range states {
		if !m.Final()[q] && m.Names().IsPadding(q) {
			hidden[q] = true
		}
	}
	for k, q := range states {
		if !hidden[q] || !m.dfa && k >= accessible { // reversal turns a dead state into an inaccessible one
			continue
		}
		last := dense.None
		for move := range m.Plain().Moves(q) {
			if !hidden[move.To] {
				alive = append(alive, q)
				break
			} else if move.To != last {
				sources[move.To], last = append(sources[move.To], q), move.To
			}
		}
	}
	for i := 0; i < len(alive); i++ {
		if q := alive[i]; hidden[q] {
			delete(hidden, q)
			alive = append(alive, sources[q]...)
		}
	}
	for q := range hidden {
		if _, placed := m.Names().Position(q); placed || m.starts(q) {
			delete(hidden, q)
		}
	}
	return hidden
}
