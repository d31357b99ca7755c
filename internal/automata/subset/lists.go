package subset

import (
	"math"
	"slices"

	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/limit"
)

// A Table numbers the ε-closed sets of an NFA's states in the order in
// which they are met. Members are never sorted: the hash of a set is the sum of
// its members' hashes, and sets are compared by loading one into a StateSet.
// This store suits an NFA of any size, but is the slowest when sets are large.
type Table struct {
	setTable[dense.State]
	nfa     *dense.Machine
	scratch *dense.StateSet
	fan     *dense.FanOut
	moves   dense.Rows    // of the sets that Next has followed
	rowOf   []dense.State // a set's row in moves plus one, or zero
}

// NewTable returns a table that has no sets yet.
func NewTable(mt *limit.Meter, nfa *dense.Machine) *Table {
	t := &Table{newSetTable[dense.State](mt), nfa, dense.NewStateSet(nfa), dense.NewFanOut(len(nfa.Symbols())), dense.NewRows(0, 0), nil}
	t.scratch.NoEps = !hasEps(nfa)
	return t
}

func hasEps(d *dense.Machine) bool {
	return slices.ContainsFunc(d.Rows().Arcs, func(a dense.Arc) bool { return a.Symbol == dense.Eps })
}

// Closure returns the number of the ε-closure of states.
func (t *Table) Closure(states []dense.State) dense.State {
	t.scratch.SetToClosure(states)
	members := t.scratch.Members
	t.mt.Tick(len(members))
	var hash uint64
	for _, q := range members {
		h := uint64(q+1) * dense.Golden
		hash += (h ^ h>>29) * h
	}
	hash = dense.Mix(hash)
	s := t.find(hash, func(known []dense.State) bool { return len(known) == len(members) && t.scratch.HasAll(known) })
	if s == dense.None {
		s = t.insert(hash, members)
	}
	return s
}

// Members returns the states in set s, in no particular order.
func (t *Table) Members(s dense.State) []dense.State { return t.sets.members(s) }

// TotalMembers returns the sum of the sizes of all sets.
func (t *Table) TotalMembers() int { return t.sets.total }

// Next returns the set that x leads to from set s.
func (t *Table) Next(s dense.State, x dense.Symbol) dense.State {
	for len(t.rowOf) <= int(s) {
		t.rowOf = dense.Push(t.rowOf, 0)
	}
	if t.rowOf[s] == 0 {
		t.addRow(&t.moves, s)
		t.rowOf[s] = dense.State(t.moves.Len())
	}
	if on := dense.On(t.moves.Row(t.rowOf[s]-1), x); len(on) > 0 {
		return on[0].To
	}
	return t.empty
}

// addRow appends the moves of set s to rows, apart from those into ∅.
func (t *Table) addRow(rows *dense.Rows, s dense.State) {
	t.mt.Tick(t.fan.Gather(t.nfa.Rows(), t.sets.members(s)))
	for i, x := range t.fan.Symbols {
		t.numberEmptyIf(i < int(x))
		rows.Add(x, t.Closure(t.fan.Targets[x]))
	}
	t.numberEmptyIf(len(t.fan.Symbols) < len(t.nfa.Symbols()))
	rows.End()
	t.mt.Tables(len(rows.Arcs), t.sets.total)
}

// explore adds the initial set, and follows up to maxDepth symbols from all sets in
// the table. The sets that lie at that depth get empty rows.
func (t *Table) explore(maxDepth int) (init dense.State, rows dense.Rows, final []bool) {
	init, rows = t.Closure(t.nfa.Init()), dense.NewRows(0, 0)
	for depth := 0; rows.Len() < t.len(); depth++ {
		for s, end := dense.State(rows.Len()), t.len(); int(s) < end; s++ {
			final = dense.Push(final, t.nfa.AnyFinal(t.Members(s)))
			if depth < maxDepth {
				t.addRow(&rows, s)
			} else {
				rows.End()
			}
		}
	}
	return init, rows, final
}

// dfa returns the DFA on the sets in the table and all that they lead to.
func (t *Table) dfa() *dense.Machine {
	init, rows, final := t.explore(math.MaxInt)
	return rows.DFA(t.nfa.Symbols(), t.nfa.Names().Subsets(t.len(), t.sets.members), init, final, t.empty)
}
