package automata

import (
	"slices"

	"github.com/hfa-go/hfa/internal/dense"
)

// A subsetTable numbers the ε-closed sets of an NFA's states in the order in
// which they are met. Members are never sorted: the hash of a set is the sum of
// its members' hashes, and sets are compared through the stamps of a stateSet.
type subsetTable struct {
	mt      *meter
	nfa     *dense.Machine
	scratch *stateSet
	fan     *fanOut
	sets    *setList
	hashes  []uint64
	slots   []dense.State // open addressing: a set's number plus one, or zero
	empty   dense.State   // the number of ∅, or None
}

// A setList stores sets in large blocks, so that growth copies none of them.
type setList struct {
	blocks [][]dense.State
	spans  []setSpan
	total  int
}

type setSpan struct{ block, start, end int32 }

const maxSetBlock = 1 << 18

func (l *setList) members(s dense.State) []dense.State {
	span := l.spans[s]
	return l.blocks[span.block][span.start:span.end]
}

func (l *setList) add(members []dense.State) {
	last := len(l.blocks) - 1
	if last < 0 || len(l.blocks[last])+len(members) > cap(l.blocks[last]) {
		l.blocks = append(l.blocks, make([]dense.State, 0, len(members)+min(l.total+32, maxSetBlock)))
		last++
	}
	start := len(l.blocks[last])
	l.blocks[last] = append(l.blocks[last], members...)
	l.spans = dense.Push(l.spans, setSpan{int32(last), int32(start), int32(start + len(members))})
	l.total += len(members)
}

func newSubsetTable(mt *meter, nfa *dense.Machine) *subsetTable {
	t := &subsetTable{
		mt: mt, nfa: nfa, scratch: newStateSet(nfa), fan: newFanOut(len(nfa.Symbols())),
		sets: new(setList), slots: make([]dense.State, 16), empty: dense.None,
	}
	t.scratch.noEps = !hasEps(nfa)
	return t
}

func hasEps(d *dense.Machine) bool {
	return slices.ContainsFunc(d.Rows().Arcs, func(a dense.Arc) bool { return a.Symbol == dense.Eps })
}

func (t *subsetTable) len() int { return len(t.hashes) }

// closure returns the number of the ε-closure of states.
func (t *subsetTable) closure(states []dense.State) dense.State {
	t.scratch.setToClosure(states)
	members := t.scratch.members
	t.mt.tick(len(members))
	var hash uint64
	for _, q := range members {
		h := uint64(q+1) * golden
		hash += (h ^ h>>29) * h
	}
	hash = mix(hash)
	mask := uint64(len(t.slots) - 1)
	i := hash & mask
	for ; t.slots[i] != 0; i = (i + 1) & mask {
		if s := t.slots[i] - 1; t.hashes[s] == hash {
			if known := t.sets.members(s); len(known) == len(members) && t.scratch.hasAll(known) {
				return s
			}
		}
	}
	s := dense.State(t.len())
	t.mt.states(t.len() + 1)
	t.sets.add(members)
	t.hashes = dense.Push(t.hashes, hash)
	t.slots[i] = s + 1
	if len(members) == 0 {
		t.empty = s
	}
	if 2*t.len() > len(t.slots) {
		t.slots = rehash(len(t.slots)*2, t.len(), func(s int) uint64 { return t.hashes[s] })
	}
	return s
}

// rehash returns an open-addressed table of the numbers 0 to n-1, each plus one.
func rehash(size, n int, hash func(int) uint64) []dense.State {
	slots, mask := make([]dense.State, size), uint64(size-1)
	for s := range n {
		i := hash(s) & mask
		for slots[i] != 0 {
			i = (i + 1) & mask
		}
		slots[i] = dense.State(s + 1)
	}
	return slots
}

// addRow appends the moves of set s to rows. Those into ∅ are left out, but ∅
// gets its number where the first of them would stand.
func (t *subsetTable) addRow(rows *dense.Rows, s dense.State) {
	t.mt.tick(t.fan.gather(t.nfa.Rows(), t.sets.members(s)))
	for i, x := range t.fan.symbols {
		if int(x) != i && t.empty == dense.None {
			t.closure(nil)
		}
		rows.Add(x, t.closure(t.fan.targets[x]))
	}
	if len(t.fan.symbols) < len(t.nfa.Symbols()) && t.empty == dense.None {
		t.closure(nil)
	}
	rows.End()
	t.mt.tables(len(rows.Arcs), t.sets.total)
}

// dfa returns the DFA on the sets in the table and all that they lead to.
func (t *subsetTable) dfa() *dense.Machine {
	init := t.closure(t.nfa.Init())
	rows := dense.NewRows(0, 0)
	var final []bool
	for s := dense.State(0); int(s) < t.len(); s++ {
		final = dense.Push(final, anyFinal(t.nfa, t.sets.members(s)))
		t.addRow(&rows, s)
	}
	return rows.DFA(t.nfa.Symbols(), t.nfa.Names().Subsets(t.len(), t.sets.members), init, final, t.empty)
}
