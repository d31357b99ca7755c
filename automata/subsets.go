package automata

import (
	"slices"

	"github.com/hfa-go/hfa/internal/automata/dense"
)

// A subsetTable numbers the ε-closed sets of an NFA's states in the order in
// which they are met. Members are never sorted: the hash of a set is the sum of
// its members' hashes, and sets are compared through the stamps of a stateSet.
type subsetTable struct {
	setTable[dense.State]
	nfa     *dense.Machine
	scratch *stateSet
	fan     *fanOut
}

func newSubsetTable(mt *meter, nfa *dense.Machine) *subsetTable {
	t := &subsetTable{newSetTable[dense.State](mt), nfa, newStateSet(nfa), newFanOut(len(nfa.Symbols()))}
	t.scratch.noEps = !hasEps(nfa)
	return t
}

func hasEps(d *dense.Machine) bool {
	return slices.ContainsFunc(d.Rows().Arcs, func(a dense.Arc) bool { return a.Symbol == dense.Eps })
}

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
	s := t.find(hash, func(known []dense.State) bool { return len(known) == len(members) && t.scratch.hasAll(known) })
	if s == dense.None {
		s = t.insert(hash, members)
	}
	return s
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
