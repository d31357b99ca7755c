package subset

import (
	"math"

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
	order   *dense.Order // nil, or what each set is pruned by

	targets []dense.State // scratch

	// For Next alone:
	asked   *dense.PairTable // of a set and a symbol
	answers []dense.State    // to each of those
	alone   []dense.State    // of each state: the number of its closure plus one, or zero
}

// NewTable returns a table that has no sets yet. If there is an order, the NFA must have
// no ε-moves, and the table keeps only the maximal members of each set.
func NewTable(mt *limit.Meter, nfa *dense.Machine, order *dense.Order) *Table {
	t := &Table{setTable: newSetTable[dense.State](mt), nfa: nfa, scratch: dense.NewStateSet(nfa), fan: dense.NewFanOut(len(nfa.Symbols())), order: order}
	t.scratch.NoEps = !nfa.HasEps()
	return t
}

// Closure returns the number of the ε-closure of states.
func (t *Table) Closure(states []dense.State) dense.State {
	t.scratch.SetToClosure(states)
	if t.order != nil && len(t.scratch.Members) > 1 {
		maximal, steps := t.order.Maximal(append(t.targets[:0], t.scratch.Members...))
		t.scratch.SetTo(maximal)
		t.targets = maximal
		t.mt.Tick(steps)
	}
	members := t.scratch.Members
	t.mt.Tick(lookUpWork + len(states) + 2*len(members))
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

// Next returns the set that x leads to from set s. It follows no other symbol, which
// suits a search that wants few of a set's moves.
func (t *Table) Next(s dense.State, x dense.Symbol) dense.State {
	if t.asked == nil {
		t.asked, t.alone = dense.NewPairTable(), make([]dense.State, t.nfa.Len())
	}
	members := t.sets.members(s)
	if len(members) <= fewMembers {
		return t.follow(members, x)
	}
	move, isNew := t.asked.Number(s, dense.State(x))
	if isNew {
		t.answers = dense.Push(t.answers, t.follow(members, x))
	}
	return t.answers[move]
}

// fewMembers is the size up to which a set's moves are worked out each time, and not stored.
const fewMembers = 4

func (t *Table) follow(members []dense.State, x dense.Symbol) dense.State {
	t.mt.Tick(4 * len(members))
	t.mt.Tables(4*len(t.answers), t.sets.total)
	t.targets = t.nfa.AppendTargets(t.targets[:0], members, x)
	if len(t.targets) != 1 {
		return t.Closure(t.targets)
	}
	q := t.targets[0]
	if t.alone[q] == 0 {
		t.alone[q] = t.Closure(t.targets) + 1
	}
	return t.alone[q] - 1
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
	sets := t.sets
	names := t.nfa.Names().Subsets(t.len(), func(list []dense.State, s dense.State) []dense.State { return append(list, sets.members(s)...) })
	return rows.DFA(t.nfa.Symbols(), names, init, final, t.empty)
}
