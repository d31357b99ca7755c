package automata

import (
	"slices"

	"github.com/hfa-go/hfa/internal/automata/dense"
)

// A stateSet is a set of one machine's states that is emptied in constant time,
// for algorithms that go through many sets.
type stateSet struct {
	d       *dense.Machine
	members []dense.State // in order of arrival
	stamp   []uint32      // q is a member if stamp[q] == now
	now     uint32
	noEps   bool // d is known to have no ε-moves
}

func newStateSet(d *dense.Machine) *stateSet {
	return &stateSet{d: d, stamp: make([]uint32, d.Len()), now: 1}
}

func (s *stateSet) has(q dense.State) bool { return s.stamp[q] == s.now }

func (s *stateSet) hasAll(states []dense.State) bool {
	for _, q := range states {
		if !s.has(q) {
			return false
		}
	}
	return true
}

func (s *stateSet) add(q dense.State) {
	if !s.has(q) {
		s.stamp[q] = s.now
		s.members = append(s.members, q)
	}
}

// setTo replaces the members by states, which must not share their storage.
func (s *stateSet) setTo(states []dense.State) {
	s.members = s.members[:0]
	if s.now++; s.now == 0 {
		clear(s.stamp)
		s.now = 1
	}
	for _, q := range states {
		s.add(q)
	}
}

// setToClosure replaces the members by the ε-closure of states.
func (s *stateSet) setToClosure(states []dense.State) {
	s.setTo(states)
	s.closeFrom(0)
}

// closeFrom adds the states that ε-moves lead to from members[i:].
func (s *stateSet) closeFrom(i int) {
	for ; !s.noEps && i < len(s.members); i++ {
		for _, a := range s.d.Arcs(s.members[i]) {
			if a.Symbol != dense.Eps {
				break
			}
			s.add(a.To)
		}
	}
}

// leadingTargets appends the targets of the arcs that read the same symbol as
// the first in a row, and returns the rest of the row.
func leadingTargets(targets []dense.State, row []dense.Arc) ([]dense.State, []dense.Arc) {
	for x := row[0].Symbol; len(row) > 0 && row[0].Symbol == x; row = row[1:] {
		targets = append(targets, row[0].To)
	}
	return targets, row
}

// A fanOut sorts the moves out of a set of states by their symbols. Its cost
// depends on the moves, not on the size of the alphabet.
type fanOut struct {
	symbols []dense.Symbol  // those read by some move, ascending
	targets [][]dense.State // by symbol, with repeats
}

func newFanOut(symbols int) *fanOut { return &fanOut{targets: make([][]dense.State, symbols)} }

// gather collects the arcs of states, ε-moves apart, and returns their number.
func (f *fanOut) gather(rows dense.Rows, states []dense.State) int {
	for _, x := range f.symbols {
		f.targets[x] = f.targets[x][:0]
	}
	f.symbols = f.symbols[:0]
	targets, count := f.targets, 0
	for _, q := range states {
		row := rows.Row(q)
		count += len(row)
		for _, a := range row {
			if a.Symbol == dense.Eps {
				continue
			}
			list := &targets[a.Symbol]
			if len(*list) == 0 {
				f.symbols = append(f.symbols, a.Symbol)
			}
			*list = append(*list, a.To)
		}
	}
	if len(f.symbols) > 1 {
		slices.Sort(f.symbols)
	}
	return count
}

// A forest holds disjoint sets of states as trees, by each state's parent.
type forest []dense.State

func (f forest) root(q dense.State) dense.State {
	for f[q] != q {
		f[q] = f[f[q]]
		q = f[q]
	}
	return q
}

// join unites the sets of p and q, and reports whether they were two.
func (f forest) join(p, q dense.State) bool {
	p, q = f.root(p), f.root(q)
	f[q] = p
	return p != q
}

// mix scrambles 64 bits, one to one (the finaliser of SplitMix64). It has no
// seed, so that hashing never makes two runs differ.
func mix(h uint64) uint64 {
	h = (h ^ h>>30) * 0xbf58476d1ce4e5b9
	h = (h ^ h>>27) * 0x94d049bb133111eb
	return h ^ h>>31
}

// golden is 2⁶⁴ divided by the golden ratio; its multiples are spread evenly.
const golden = 0x9e3779b97f4a7c15
