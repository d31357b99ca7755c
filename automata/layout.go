package automata

import (
	"fmt"
	"maps"
	"slices"

	"github.com/hfa-go/hfa/internal/automata/dense"
)

// A Layout says how package display is to draw a machine, in SVG and TikZ alike.
// The zero Layout has it drawn afresh, whatever file or machine it came from.
type Layout struct {
	// At gives {x, y} for states, by label, with x to the right and y down. Any unit
	// will do, since the picture is scaled to suit its labels. A state that is left
	// out, or that would cover another, is put where there is room.
	At map[string][2]float64

	// Direction is the way that the picture runs from its start arrow: "right",
	// "down", "left" or "up". It does not move the states in At.
	Direction string
}

// WithLayout returns m to be drawn as l says. Its runs, its reversal, its
// complement and its accessible part are drawn with the states in the same places.
// It panics with an error if l names a state that m lacks.
func (m *DFA) WithLayout(l Layout) *DFA { return (*DFA)(l.apply(m.dense())) }

// WithLayout is like [DFA.WithLayout].
func (n *NFA) WithLayout(l Layout) *NFA { return (*NFA)(l.apply(n.dense())) }

func (l Layout) apply(d *dense.Machine) *dense.Machine {
	if l.Direction != "" && !slices.Contains(dense.Directions, l.Direction) {
		panic(fmt.Errorf(`WithLayout: the direction is %q, but must be "right", "down", "left" or "up"`, l.Direction))
	}
	at := map[dense.State][2]float64{}
	for _, label := range slices.Sorted(maps.Keys(l.At)) {
		q, err := findState(d, label)
		if err != nil {
			panic(fmt.Errorf("WithLayout: %w", err))
		}
		p := l.At[label]
		if !dense.InRange(p) {
			panic(fmt.Errorf("WithLayout: state %q is at %v, but a coordinate must be a number between -1e9 and 1e9", label, p))
		}
		at[q] = p
	}
	return d.WithLayout(dense.Layout{At: at, Direction: l.Direction})
}
