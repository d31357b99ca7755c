package decide

import (
	"slices"

	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/limit"
)

// FirstWordWithCycle returns the first word that an NFA accepts by reading a
// symbol on a cycle. There is one just if the language is infinite.
func FirstWordWithCycle(mt *limit.Meter, d *dense.Machine) ([]dense.Symbol, bool) {
	component, _ := strongComponents(mt, d.Rows())

	// Two copies of d: reading a symbol on a cycle leads into the second.
	n := dense.State(d.Len())
	rows := dense.NewRows(2*d.Len(), 2*d.NumArcs())
	for _, shift := range []dense.State{0, n} {
		for q := range n {
			for _, a := range d.Arcs(q) {
				if a.Symbol != dense.Eps && component[q] == component[a.To] {
					rows.Add(a.Symbol, a.To+n)
				} else {
					rows.Add(a.Symbol, a.To+shift)
				}
			}
			rows.EndUnsorted()
		}
	}
	return FirstWord(mt, rows.NFA(d.Symbols(), nil, d.Init(), slices.Concat(make([]bool, n), d.Final())))
}

// strongComponents gives two states the same number if each leads to the other
// (Kosaraju's algorithm, without recursion). It also lists the states, one component
// after another, so that no arc leads to an earlier component.
func strongComponents(mt *limit.Meter, rows dense.Rows) (component, order []dense.State) {
	n := dense.State(rows.Len())
	finished := dense.PostOrder(mt, rows)
	var stack []dense.State
	backward := rows.Transpose()
	component, order = make([]dense.State, n), make([]dense.State, 0, n) // a component is its root plus one
	for _, root := range slices.Backward(finished) {
		if component[root] == 0 {
			component[root], stack = root+1, append(stack, root)
		}
		for len(stack) > 0 {
			q := stack[len(stack)-1]
			row := backward.Row(q)
			stack, order = stack[:len(stack)-1], append(order, q)
			mt.Tick(len(row))
			for _, a := range row {
				if component[a.To] == 0 {
					component[a.To], stack = root+1, append(stack, a.To)
				}
			}
		}
	}
	return component, order
}
