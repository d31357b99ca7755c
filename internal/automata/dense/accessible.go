package dense

import (
	"runtime"
	"slices"

	"github.com/hfa-go/hfa/internal/limit"
)

// Accessible returns a DFA without the states that no word leads to. The rest are
// numbered breadth first, by symbol.
func Accessible(mt *limit.Meter, d *Machine) *Machine {
	if d.classes != nil {
		return d.Lift(Accessible(mt, d.Plain()))
	}
	if inSearchOrder(d) {
		return d
	}
	number := Make[State](d.Len()) // the new number plus one, or zero
	order := Make[State](d.Len())[:0]
	visit := func(q State) State {
		if number[q] == 0 {
			order = append(order, q)
			number[q] = State(len(order))
		}
		return number[q] - 1
	}
	visit(d.Init()[0])
	k := len(d.Symbols())
	rows, final := NewRows(d.Len(), d.NumArcs()), make([]bool, 0, d.Len())
	for done := 0; done < len(order); {
		batch := order[done:min(done+prefetched, len(order))]
		prefetchRows(d, batch, number)
		for _, q := range batch {
			final = append(final, d.Final()[q])
			rows.Arcs = append(rows.Arcs, d.Arcs(q)...)
			rows.End()
		}
		for range batch {
			row := rows.Row(State(done))
			for i, a := range row {
				if int(a.Symbol) != i {
					visit(d.Sink())
				}
				row[i].To = visit(a.To)
			}
			if len(row) < k {
				visit(d.Sink())
			}
			done++
			mt.Tick(len(row))
		}
	}
	if 2*len(order) < d.Len() { // free the spare capacity
		rows = Rows{Offsets: slices.Clone(rows.Offsets), Arcs: slices.Clone(rows.Arcs)}
		order, final = slices.Clone(order), slices.Clone(final)
	}
	sink := None
	if d.Sink() != None {
		sink = number[d.Sink()] - 1
	}
	return rows.DFA(d.Symbols(), d.Names().Select(order), 0, final, sink).WithPadding(d.Padded())
}

// prefetchRows reads what the search is about to need for some states.
func prefetchRows(d *Machine, states, number []State) {
	rows, final := d.Rows(), d.Final()
	rows.prefetch(states)
	var sum int32
	for _, q := range states {
		for _, a := range rows.Row(q) {
			sum += int32(number[a.To])
		}
	}
	some := false
	for _, q := range states {
		some = some != final[q]
	}
	runtime.KeepAlive(sum)
	runtime.KeepAlive(some)
}

// inSearchOrder reports whether Accessible would change nothing in d, which holds
// for the results of most constructions.
func inSearchOrder(d *Machine) bool {
	reached := State(1) // the states below this have been met
	meet := func(q State) bool {
		if q == reached {
			reached++
		}
		return q < reached
	}
	for q := range State(d.Len()) {
		if q >= reached {
			return false
		}
		row := d.Arcs(q)
		for i, a := range row {
			if int(a.Symbol) != i && !meet(d.Sink()) || !meet(a.To) {
				return false
			}
		}
		if len(row) < len(d.Symbols()) && !meet(d.Sink()) {
			return false
		}
	}
	return d.Init()[0] == 0
}

// reachable says of each state whether a path leads to it from one of the given states.
func reachable(mt *limit.Meter, rows Rows, from []State) []bool {
	seen := Marked(rows.Len(), from...)
	queue := append(make([]State, 0, rows.Len()), from...)
	for i := 0; i < len(queue); i++ {
		row := rows.Row(queue[i])
		mt.Tick(len(row))
		for _, a := range row {
			if !seen[a.To] {
				seen[a.To] = true
				queue = append(queue, a.To)
			}
		}
	}
	return seen
}

// Live says of each state of an NFA whether some word leads from it to a
// final state.
func Live(mt *limit.Meter, d *Machine) []bool {
	return reachable(mt, d.rows.Transpose(), d.FinalStates())
}

// Useful says of each state of an NFA whether an accepting path visits it.
func Useful(mt *limit.Meter, d *Machine) []bool {
	useful := Live(mt, d)
	for q, reached := range reachable(mt, d.rows, d.Init()) {
		useful[q] = useful[q] && reached
	}
	return useful
}
