package dense

import (
	"cmp"
	"runtime"
	"slices"
)

// Rows holds the arcs of consecutive states. A construction that finds its
// arcs state by state appends them here; one that does not uses a [Builder].
type Rows struct {
	Offsets []int32 // row q is Arcs[Offsets[q]:Offsets[q+1]]
	Arcs    []Arc
}

// NewRows returns no rows, with room for the given numbers of states and arcs.
func NewRows(states, arcs int) Rows {
	return Rows{Offsets: Make[int32](states + 1)[:1], Arcs: Make[Arc](arcs)[:0]}
}

// Len returns the number of finished rows.
func (r *Rows) Len() int { return len(r.Offsets) - 1 }

// Row returns the arcs of q.
func (r *Rows) Row(q State) []Arc { return r.Arcs[r.Offsets[q]:r.Offsets[q+1]] }

// prefetched is how many rows are worth reading ahead at once.
const prefetched = 256

// prefetch reads the start of some rows. In loops that do nothing else, the
// processor waits for all that memory at once.
func (r *Rows) prefetch(states []State) {
	offsets, arcs := r.Offsets, r.Arcs
	var sum int32
	for _, q := range states {
		sum += offsets[q]
	}
	for _, q := range states {
		if at := int(offsets[q]); at < len(arcs) {
			sum += int32(arcs[at].To)
		}
	}
	runtime.KeepAlive(sum)
}

// Add appends an arc to the unfinished row.
func (r *Rows) Add(x Symbol, to State) { r.Arcs = Push(r.Arcs, Arc{x, to}) }

// End finishes a row whose arcs were added in order and without repeats.
func (r *Rows) End() { r.Offsets = Push(r.Offsets, int32(len(r.Arcs))) }

// EndUnsorted finishes a row whose arcs were added in any order.
func (r *Rows) EndUnsorted() {
	start := int(r.Offsets[r.Len()])
	r.Arcs = r.Arcs[:start+len(normalize(r.Arcs[start:]))]
	r.End()
}

// NFA returns the machine with these rows. Symbols and init must be sorted.
func (r Rows) NFA(symbols []string, names *Names, init []State, final []bool) *Machine {
	return (&Machine{symbols: symbols, rows: r, init: init, final: final, sink: None, names: names}).sketched()
}

// DFA returns the machine with these rows, which must be total if sink is None.
// The sink's row must be empty, and symbols sorted.
func (r Rows) DFA(symbols []string, names *Names, init State, final []bool, sink State) *Machine {
	return (&Machine{symbols: symbols, rows: r, init: []State{init}, final: final, sink: sink, names: names}).sketched()
}

// Transpose returns the arcs turned round. Each row is ordered by target only;
// see [Rows.Normalize].
func (r *Rows) Transpose() Rows {
	offsets := Make[int32](len(r.Offsets) + 1)
	for _, a := range r.Arcs {
		offsets[a.To+2]++
	}
	Accumulate(offsets)
	arcs := Make[Arc](len(r.Arcs))
	for q := range State(r.Len()) {
		for _, a := range r.Row(q) {
			arcs[offsets[a.To+1]] = Arc{a.Symbol, q}
			offsets[a.To+1]++
		}
	}
	return Rows{offsets[:len(r.Offsets)], arcs}
}

// Normalize sorts each row and drops repeated arcs, in place.
func (r *Rows) Normalize() {
	var start, end int32
	for q := range r.Len() {
		row := normalize(r.Arcs[start:r.Offsets[q+1]])
		if start != end {
			copy(r.Arcs[end:], row)
		}
		start, end = r.Offsets[q+1], end+int32(len(row))
		r.Offsets[q+1] = end
	}
	r.Arcs = r.Arcs[:end]
}

func normalize(row []Arc) []Arc {
	for i := 1; i < len(row); i++ {
		if compareArcs(row[i-1], row[i]) >= 0 {
			slices.SortFunc(row, compareArcs)
			return slices.Compact(row)
		}
	}
	return row
}

func compareArcs(a, b Arc) int {
	return cmp.Compare(int64(a.Symbol)<<32|int64(a.To), int64(b.Symbol)<<32|int64(b.To))
}

// Accumulate replaces counts by their prefix sums.
func Accumulate(counts []int32) {
	for i := 1; i < len(counts); i++ {
		counts[i] += counts[i-1]
	}
}
