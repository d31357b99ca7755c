package subset

import (
	"math/bits"

	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/limit"
)

// For a small NFA a set is one machine word, and a move is one table look-up for
// each of its bytes. The weak case is a large alphabet with few moves.
const (
	maxBitStates  = 64
	maxBitSymbols = 16 // every symbol is tried from every set
	minBitStates  = 8  // below this, filling the tables costs more than it saves
)

// determinizeBits gives the same machine as a Table does.
func determinizeBits(mt *limit.Meter, nfa *dense.Machine) *dense.Machine {
	closures := bitClosures(nfa)
	moves := bitMoves(nfa, closures)
	var initial, accepting uint64
	for _, q := range nfa.Init() {
		initial |= closures[q]
	}
	for _, q := range nfa.FinalStates() {
		accepting |= 1 << q
	}

	table := bitTable{width: nfa.Len(), slots: make([]dense.State, 16)}
	table.number(initial)
	rows, sink := dense.NewRows(0, 0), dense.None
	for s := 0; s < len(table.sets); s++ {
		set := table.sets[s]
		if set == 0 {
			sink = dense.State(s)
		}
		for x, byByte := range moves {
			var next uint64
			for i := range byByte {
				next |= byByte[i][byte(set>>(8*i&63))]
			}
			if to := table.number(next); next != 0 {
				rows.Add(dense.Symbol(x), to)
			}
		}
		rows.End()
		mt.States(len(table.sets))
		mt.Tick(len(moves))
	}

	sets := table.sets
	final := make([]bool, len(sets))
	for s, set := range sets {
		final[s] = set&accepting != 0
	}
	names := nfa.Names().Subsets(len(sets), func(members []dense.State, s dense.State) []dense.State {
		for set := sets[s]; set != 0; set &= set - 1 {
			members = append(members, dense.State(bits.TrailingZeros64(set)))
		}
		return members
	})
	return rows.DFA(nfa.Symbols(), names, 0, final, sink)
}

// bitClosures returns the ε-closure of each state.
func bitClosures(nfa *dense.Machine) []uint64 {
	closures, set := make([]uint64, nfa.Len()), dense.NewStateSet(nfa)
	for q := range closures {
		set.SetToClosure([]dense.State{dense.State(q)})
		for _, p := range set.Members {
			closures[q] |= 1 << p
		}
	}
	return closures
}

// bitMoves returns where each symbol leads from each value of each byte of a set.
func bitMoves(nfa *dense.Machine, closures []uint64) [][][256]uint64 {
	moves := make([][][256]uint64, len(nfa.Symbols()))
	for x := range moves {
		moves[x] = make([][256]uint64, (nfa.Len()+7)/8)
		for q := range dense.State(nfa.Len()) {
			var next uint64
			for _, a := range dense.On(nfa.Arcs(q), dense.Symbol(x)) {
				next |= closures[a.To]
			}
			table, bit := &moves[x][q/8], 1<<(q%8)
			for lower := range bit {
				table[bit|lower] = table[lower] | next
			}
		}
	}
	return moves
}

// A bitTable numbers sets in the order in which they are met.
type bitTable struct {
	width  int // of a set, in bits
	sets   []uint64
	slots  []dense.State // open addressing: a set's number plus one, or zero
	direct bool          // there is a slot for every possible set, so a set is its own hash
}

func (t *bitTable) hash(set uint64) uint64 {
	if t.direct {
		return set
	}
	return dense.Mix(set)
}

// number returns the number of a set, which it adds if it is new.
func (t *bitTable) number(set uint64) dense.State {
	mask := uint64(len(t.slots) - 1)
	i := t.hash(set) & mask
	for ; t.slots[i] != 0; i = (i + 1) & mask {
		if s := t.slots[i] - 1; t.direct || t.sets[s] == set {
			return s
		}
	}
	t.sets = dense.Push(t.sets, set)
	t.slots[i] = dense.State(len(t.sets))
	if !t.direct && 2*len(t.sets) > len(t.slots) {
		size := 2 * len(t.slots)
		// A slot for every possible set avoids collisions, which is worth up to 16 times the memory.
		if t.direct = t.width <= bits.Len(uint(size))+3; t.direct {
			size = 1 << t.width
		}
		t.rehash(size)
	}
	return dense.State(len(t.sets) - 1)
}

func (t *bitTable) rehash(size int) {
	t.slots = dense.Make[dense.State](size)
	mask := uint64(size - 1)
	for s, set := range t.sets {
		i := t.hash(set) & mask
		for t.slots[i] != 0 {
			i = (i + 1) & mask
		}
		t.slots[i] = dense.State(s + 1)
	}
}
