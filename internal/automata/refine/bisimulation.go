package refine

import (
	"encoding/binary"
	"slices"

	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/limit"
)

// Bisimulation by the naive refinement (Kanellakis and Smolka, 1983): each round
// groups the states by their class and the classes that their moves lead to.
//
// The weak case is a long chain, which needs a round for each state. Merging only
// saves later work, so it is given up after looking at this many states and arcs.
const bisimulationWork = 1 << 22

// MergeBisimilar returns an NFA in which each state of d has an image with the
// same right language. Dead states have no image, and bisimilar
// states have the same one, if that can be found out quickly. The
// result has neither names nor initial states.
func MergeBisimilar(mt *limit.Meter, d *dense.Machine) (merged *dense.Machine, image func([]dense.State) []dense.State) {
	live := dense.Live(mt, d)
	class, count := bisimilarClasses(mt, d, live)
	rows, final := dense.NewRows(count, 0), make([]bool, count)
	for q := range dense.State(d.Len()) {
		if live[q] && int(class[q]) == rows.Len() {
			final[class[q]] = d.Final()[q]
			addClassMoves(&rows, d.Arcs(q), class, live)
		}
	}
	return rows.NFA(d.Symbols(), nil, nil, final), func(states []dense.State) (images []dense.State) {
		for _, q := range states {
			if live[q] {
				images = append(images, class[q])
			}
		}
		return images
	}
}

// addClassMoves appends a row with the arcs into live states, redirected to their classes.
func addClassMoves(rows *dense.Rows, arcs []dense.Arc, class []dense.State, live []bool) {
	for _, a := range arcs {
		if live[a.To] {
			rows.Add(a.Symbol, class[a.To])
		}
	}
	rows.EndUnsorted()
}

// bisimilarClasses numbers the classes of the live states in order of their
// first states. If it passes bisimulationWork, each state is a class of its own.
func bisimilarClasses(mt *limit.Meter, d *dense.Machine, live []bool) (class []dense.State, count int) {
	class = make([]dense.State, d.Len())
	for _, q := range d.FinalStates() {
		class[q] = 1
	}
	row := dense.NewRows(1, 0)
	var key []byte
	round := d.Len() + d.NumArcs() + 1
	for work := round; work <= bisimulationWork; work += round {
		next, numbers := slices.Clone(class), make(map[string]dense.State, count)
		for q := range dense.State(d.Len()) {
			if !live[q] {
				continue
			}
			mt.Tick(len(d.Arcs(q)))
			row.Offsets, row.Arcs = row.Offsets[:1], row.Arcs[:0]
			addClassMoves(&row, d.Arcs(q), class, live)
			key = binary.LittleEndian.AppendUint32(key[:0], uint32(class[q]))
			for _, a := range row.Arcs {
				key = binary.LittleEndian.AppendUint64(key, uint64(a.Symbol)<<32|uint64(a.To))
			}
			c, known := numbers[string(key)]
			if !known {
				c = dense.State(len(numbers))
				numbers[string(key)] = c
			}
			next[q] = c
		}
		if class = next; len(numbers) == count {
			return class, count
		}
		count = len(numbers)
	}
	count = 0
	for q := range class {
		if live[q] {
			class[q] = dense.State(count)
			count++
		}
	}
	return class, count
}
