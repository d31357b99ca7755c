package dense

import (
	"math"
	"slices"

	"github.com/hfa-go/hfa/internal/limit"
)

// Merge returns an NFA with a state for each class of an NFA's states, and no names.
// Classes are numbered in order of their first states, and each has the moves and the
// finality of that state. A state whose class is None is left out.
func Merge(mt *limit.Meter, d *Machine, class []State) *Machine {
	rows := NewRows(d.Len(), d.NumArcs())
	var final []bool
	for q, c := range class {
		if int(c) != rows.Len() {
			continue
		}
		row := d.Arcs(State(q))
		mt.Tick(len(row))
		for _, a := range row {
			if to := class[a.To]; to != None {
				rows.Add(a.Symbol, to)
			}
		}
		rows.EndUnsorted()
		final = append(final, d.Final()[q])
	}
	return rows.NFA(d.Symbols(), nil, Image(d.Init(), class), final)
}

// Image returns the classes of some states, ascending and without None.
func Image(states, class []State) []State {
	var image []State
	for _, q := range states {
		if class[q] != None {
			image = append(image, class[q])
		}
	}
	slices.Sort(image)
	return slices.Compact(image)
}

// Keeping returns the classes with which [Merge] keeps just the marked states.
func Keeping(marked []bool) []State {
	class, count := make([]State, len(marked)), State(0)
	for q, keep := range marked {
		if class[q] = None; keep {
			class[q] = count
			count++
		}
	}
	return class
}

// HasEps reports whether m has an ε-move.
func (m *Machine) HasEps() bool {
	for q := range State(m.Len()) {
		if row := m.rows.Row(q); len(row) > 0 && row[0].Symbol == Eps {
			return true
		}
	}
	return false
}

// RemoveEps gives each state of an NFA the moves of every state in its ε-closure in
// place of its ε-moves, and makes it final if one of those is.
func RemoveEps(mt *limit.Meter, d *Machine) *Machine {
	if !d.HasEps() {
		return d
	}
	rows, final, closure := NewRows(d.Len(), d.NumArcs()), make([]bool, d.Len()), NewStateSet(d)
	for q := range State(d.Len()) {
		closure.SetToClosure([]State{q})
		for _, p := range closure.Members {
			mt.Tick(len(d.Arcs(p)))
			for _, a := range d.Arcs(p) {
				if a.Symbol != Eps {
					rows.Add(a.Symbol, a.To)
				}
			}
		}
		rows.EndUnsorted()
		mt.Tables(len(rows.Arcs), 0)
		final[q] = d.AnyFinal(closure.Members)
	}
	return rows.NFA(d.Symbols(), d.Names(), d.Init(), final)
}

// Reverse returns an NFA with every move turned round, and the initial and final states exchanged.
func Reverse(d *Machine) *Machine {
	forward := d.Rows()
	rows := forward.Transpose()
	rows.Normalize()
	return rows.NFA(d.Symbols(), d.Names(), d.FinalStates(), Marked(d.Len(), d.Init()...))
}

// Never is the distance of a state from which no word is accepted.
const Never = math.MaxInt32

// Distances returns the length of the shortest word that an NFA accepts from each state,
// given its arcs turned round.
func Distances(mt *limit.Meter, d *Machine, backward Rows) []int32 {
	distance := slices.Repeat([]int32{Never}, d.Len())
	level, next := d.FinalStates(), []State(nil)
	for _, q := range level {
		distance[q] = 0
	}
	for at := int32(0); len(level) > 0; at++ {
		for i := 0; i < len(level); i++ {
			if distance[level[i]] < at { // an ε-move has brought it nearer
				continue
			}
			row := backward.Row(level[i])
			mt.Tick(len(row))
			for _, a := range row {
				if a.Symbol == Eps && distance[a.To] > at {
					distance[a.To], level = at, append(level, a.To)
				} else if distance[a.To] == Never {
					distance[a.To], next = at+1, append(next, a.To)
				}
			}
		}
		level, next = next, level[:0]
	}
	return distance
}

// PostOrder lists all states as a depth-first search finishes them. So a state comes
// after those that it leads to, unless they also lead back to it.
func PostOrder(mt *limit.Meter, rows Rows) []State {
	n := State(rows.Len())
	finished := make([]State, 0, n)
	seen := make([]bool, n)
	nextArc := slices.Clone(rows.Offsets)
	var stack []State
	for root := range n {
		if !seen[root] {
			seen[root], stack = true, append(stack, root)
		}
		for len(stack) > 0 {
			mt.Tick(1)
			q := stack[len(stack)-1]
			if nextArc[q] == rows.Offsets[q+1] {
				stack, finished = stack[:len(stack)-1], append(finished, q)
				continue
			}
			if to := rows.Arcs[nextArc[q]].To; !seen[to] {
				seen[to], stack = true, append(stack, to)
			}
			nextArc[q]++
		}
	}
	return finished
}
