package dense

import "slices"

// AppendTargets appends where one move on x leads from states, with repeats.
func (m *Machine) AppendTargets(targets, states []State, x Symbol) []State {
	class := m.ClassOf(x)
	for _, q := range states {
		for _, a := range On(m.rows.Row(q), class) {
			targets = append(targets, a.To)
		}
	}
	return targets
}

// LeadingTargets appends the targets of the arcs that read the same symbol as
// the first in a row, and returns the rest of the row.
func LeadingTargets(targets []State, row []Arc) ([]State, []Arc) {
	for x := row[0].Symbol; len(row) > 0 && row[0].Symbol == x; row = row[1:] {
		targets = append(targets, row[0].To)
	}
	return targets, row
}

// A FanOut groups the moves out of a set of states by their symbols. Its cost
// depends on the moves, not on the size of the alphabet.
type FanOut struct {
	Symbols []Symbol  // those read by some move, ascending
	Targets [][]State // by symbol, with repeats
}

func NewFanOut(symbols int) *FanOut { return &FanOut{Targets: make([][]State, symbols)} }

// Gather collects the arcs of states, ε-moves apart, and returns their number.
func (f *FanOut) Gather(rows Rows, states []State) int {
	f.reset()
	count := f.add(rows, states)
	if len(f.Symbols) > 1 {
		slices.Sort(f.Symbols)
	}
	return count
}

// GatherScattered is Gather for states of a table that is too large for the processor's
// cache. It leaves f.Symbols in the order in which they are met.
func (f *FanOut) GatherScattered(rows Rows, states []State) (count int) {
	f.reset()
	for batch := range slices.Chunk(states, prefetched) {
		rows.prefetch(batch)
		count += f.add(rows, batch)
	}
	return count
}

func (f *FanOut) reset() {
	for _, x := range f.Symbols {
		f.Targets[x] = f.Targets[x][:0]
	}
	f.Symbols = f.Symbols[:0]
}

func (f *FanOut) add(rows Rows, states []State) int {
	targets, count := f.Targets, 0
	for _, q := range states {
		row := rows.Row(q)
		count += len(row)
		for _, a := range row {
			if a.Symbol == Eps {
				continue
			}
			list := &targets[a.Symbol]
			if len(*list) == 0 {
				f.Symbols = append(f.Symbols, a.Symbol)
			}
			*list = append(*list, a.To)
		}
	}
	return count
}

// JointMoves visits the moves of two DFAs over one alphabet from p and q, in
// order of their symbols, leaving out those on which neither stores an arc.
func JointMoves(a, b *Machine, p, q State, visit func(x Symbol, p, q State)) {
	left, right := a.Arcs(p), b.Arcs(q)
	for len(left) > 0 || len(right) > 0 {
		switch {
		case len(right) == 0 || len(left) > 0 && left[0].Symbol < right[0].Symbol:
			visit(left[0].Symbol, left[0].To, b.Sink())
			left = left[1:]
		case len(left) == 0 || right[0].Symbol < left[0].Symbol:
			visit(right[0].Symbol, a.Sink(), right[0].To)
			right = right[1:]
		default:
			visit(left[0].Symbol, left[0].To, right[0].To)
			left, right = left[1:], right[1:]
		}
	}
}

// JointSuccessors is like [JointMoves], but also visits the pair of sinks, at the first
// symbol that leads there. So the caller meets every pair that follows p and q.
func JointSuccessors(a, b *Machine, p, q State, visit func(x Symbol, p, q State)) {
	var next Symbol
	gapSeen := false
	JointMoves(a, b, p, q, func(x Symbol, p, q State) {
		if x != next && !gapSeen {
			gapSeen = true
			visit(next, a.Sink(), b.Sink())
		}
		visit(x, p, q)
		next = x + 1
	})
	if int(next) < len(a.Symbols()) && !gapSeen {
		visit(next, a.Sink(), b.Sink())
	}
}
