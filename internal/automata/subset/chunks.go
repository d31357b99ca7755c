package subset

import (
	"encoding/binary"
	"math/bits"
	"runtime"
	"slices"

	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/limit"
	"github.com/hfa-go/hfa/internal/parallel"
)

// NFAs of up to some thousands of states, such as model checkers make, have
// large subsets, and their time goes into uniting them. Here a set is a bit set
// without its empty words, all symbols are followed in one pass over a set's
// members, and the cores share that work. Sets are numbered afterwards, in
// order, so the result does not depend on the number of cores. The weak case is
// small sets over many states and symbols: each scans a whole chunkUnion.
const (
	maxChunkWords = 1 << 15 // symbols × words in a set: what stays in the cache
	maxChunkMoves = 1 << 22 // chunks in all moves, after ε-closure
	chunkBatch    = 1024    // sets followed at a time
	lookUpWork    = 32      // steps that one search of the table is worth
	maxBatchWork  = 1 << 26 // steps in a batch, which cannot be interrupted
)

// A chunk is one 32-bit word of a bit set, with the word's position in its high half.
type chunk uint64

func (c chunk) position() uint32 { return uint32(c >> 32) }
func (c chunk) word() uint32     { return uint32(c) }

// A chunkUnion is a full bit set in which the union of many chunks is collected.
type chunkUnion struct {
	words []uint32
	used  []byte // of each word: 1 if it is not zero
}

func newChunkUnion(words int) *chunkUnion {
	return &chunkUnion{words: make([]uint32, words), used: make([]byte, (words+31)/32*32)}
}

func (u *chunkUnion) add(chunks []chunk) {
	words, used := u.words, u.used[:len(u.words)]
	for _, c := range chunks {
		words[c.position()] |= c.word()
		used[c.position()] = 1
	}
}

func (u *chunkUnion) addStates(offset int, states []dense.State) {
	for _, q := range states {
		u.add([]chunk{chunk(offset+int(q/32))<<32 | 1<<(q%32)})
	}
}

// drain appends the union's chunks to out, in order, and empties the union.
func (u *chunkUnion) drain(out []chunk) []chunk {
	words, used := u.words, u.used
	for start := 0; start < len(used); start += 32 {
		flags, le := (*[32]byte)(used[start:]), binary.LittleEndian
		a, b, c, d := le.Uint64(flags[0:]), le.Uint64(flags[8:]), le.Uint64(flags[16:]), le.Uint64(flags[24:])
		if a|b|c|d == 0 {
			continue
		}
		*flags = [32]byte{}
		for present := lowBits(a) | lowBits(b)<<8 | lowBits(c)<<16 | lowBits(d)<<24; present != 0; present &= present - 1 {
			p := start + bits.TrailingZeros64(present)
			out = append(out, chunk(p)<<32|chunk(words[p]))
			words[p] = 0
		}
	}
	return out
}

// lowBits packs eight bytes, each zero or one, into eight bits.
func lowBits(flags uint64) uint64 { return flags * 0x0102040810204080 >> 56 }

// A chunkTable numbers sets that are written as chunks.
type chunkTable struct {
	setTable[chunk]
	shift int          // each symbol has 1<<shift words in a union
	moves [][]chunk    // of each state: its closed targets on all symbols
	total int          // chunks in moves
	order *dense.Order // nil, or what each set is pruned by
}

// A chunkWorker holds the moves that one core finds for a range of sets.
type chunkWorker struct {
	union *chunkUnion
	rows  dense.Rows // a target that the table did not have yet is None
	fresh []chunk    // those targets, one after another
	sizes []int32    // of each of those targets, in chunks
	work  int

	members []dense.State // scratch
	targets []chunk       // scratch
}

// determinizeChunks gives the same machine as a Table does, or nil if the
// NFA is too large for this method.
func determinizeChunks(mt *limit.Meter, nfa *dense.Machine, order *dense.Order) *dense.Machine {
	t := &chunkTable{setTable: newSetTable[chunk](mt), order: order, shift: bits.Len(uint(nfa.Len() / 32))}
	k := len(nfa.Symbols())
	words := max(k, 1) << t.shift
	if words > maxChunkWords {
		return nil
	}
	union, closure := newChunkUnion(words), dense.NewStateSet(nfa)
	if !t.closeMoves(nfa, union, closure) {
		return nil
	}
	closure.SetToClosure(nfa.Init())
	union.addStates(0, closure.Members)
	initial, _ := t.prune(union.drain(nil))
	t.number(initial)
	union.addStates(0, nfa.FinalStates())
	accepting := union.words

	workers := make([]chunkWorker, runtime.GOMAXPROCS(0))
	rows := dense.NewRows(0, 0)
	var final []bool
	batch := min(chunkBatch, maxBatchWork/(t.total+8*words))
	for workPerSet := 0; rows.Len() < t.len(); {
		// While the table is small, a large batch would find few of its targets there.
		first, count := rows.Len(), min(batch, t.len()-rows.Len(), 1+t.len()/8)
		parts := parallel.Ranges(count, count*workPerSet, len(workers), func(part, from, to int) {
			t.follow(&workers[part], words, first+from, first+to)
		})
		work := 0
		for _, w := range workers[:parts] {
			t.addRows(&rows, &w, k)
			work += w.work
		}
		for s := first; s < first+count; s++ {
			final = dense.Push(final, slices.ContainsFunc(t.sets.members(dense.State(s)), func(c chunk) bool {
				return c.word()&accepting[c.position()] != 0
			}))
		}
		workPerSet = work / count
		mt.Tick(work)
	}
	sets := t.sets
	names := nfa.Names().Subsets(t.len(), func(list []dense.State, s dense.State) []dense.State { return appendMembers(list, sets.members(s)) })
	return rows.DFA(nfa.Symbols(), names, 0, final, t.empty)
}

// closeMoves fills t.moves, or returns false if they would pass maxChunkMoves.
func (t *chunkTable) closeMoves(nfa *dense.Machine, union *chunkUnion, closure *dense.StateSet) bool {
	all := make([]chunk, 0, min(nfa.NumArcs(), maxChunkMoves))
	var targets []dense.State
	t.moves = make([][]chunk, nfa.Len())
	for q := range t.moves {
		for row := nfa.Arcs(dense.State(q)); len(row) > 0; {
			x := row[0].Symbol
			if targets, row = dense.LeadingTargets(targets[:0], row); x != dense.Eps {
				closure.SetToClosure(targets)
				union.addStates(int(x)<<t.shift, closure.Members)
				t.mt.Tick(len(closure.Members))
			}
		}
		start := len(all)
		if all = union.drain(all); len(all) > maxChunkMoves {
			return false
		}
		t.moves[q] = all[start:]
	}
	t.total = len(all)
	return true
}

func appendMembers(members []dense.State, set []chunk) []dense.State {
	for _, c := range set {
		for word := c.word(); word != 0; word &= word - 1 {
			members = append(members, dense.State(32*int(c.position())+bits.TrailingZeros32(word)))
		}
	}
	return members
}

// follow finds the moves of the sets in the range [from, to). It only reads the table.
func (t *chunkTable) follow(shared *chunkWorker, words, from, to int) {
	// Work on a local copy, so that cores do not write to one cache line (false sharing).
	w := *shared
	if w.union == nil {
		w.union, w.rows = newChunkUnion(words), dense.NewRows(0, 0)
	}
	w.rows.Offsets, w.rows.Arcs, w.fresh, w.sizes, w.work = w.rows.Offsets[:1], w.rows.Arcs[:0], w.fresh[:0], w.sizes[:0], 0
	members, targets := w.members, w.targets
	for s := from; s < to; s++ {
		members = appendMembers(members[:0], t.sets.members(dense.State(s)))
		for _, q := range members {
			w.union.add(t.moves[q])
			w.work += len(t.moves[q])
		}
		targets = w.union.drain(targets[:0])
		for rest := targets; len(rest) > 0; {
			x, n := rest[0].position()>>t.shift, 0
			for ; n < len(rest) && rest[n].position()>>t.shift == x; n++ {
				rest[n] -= chunk(x<<t.shift) << 32
			}
			set, steps := t.prune(rest[:n])
			target := t.lookUp(set)
			w.work += lookUpWork + 3*n + steps
			if target == dense.None {
				w.fresh, w.sizes = append(w.fresh, set...), append(w.sizes, int32(len(set)))
			}
			w.rows.Add(dense.Symbol(x), target)
			rest = rest[n:]
		}
		w.rows.End()
	}
	w.members, w.targets = members, targets
	*shared = w
}

// prune drops from a set, in place, the members that are below another in the table's
// order. It also returns the steps that this took.
func (t *chunkTable) prune(set []chunk) (maximal []chunk, steps int) {
	if t.order == nil {
		return set, 0
	}
	for i := range set {
		for rest := set[i].word(); rest != 0; rest &= (rest - 1) & set[i].word() {
			below := t.order.Below(dense.State(32*int(set[i].position()) + bits.TrailingZeros32(rest)))
			if steps++; below == nil {
				continue
			}
			for j, c := range set {
				set[j] &^= chunk(uint32(below[c.position()/2] >> (c.position() % 2 * 32)))
			}
			steps += len(set)
		}
	}
	return slices.DeleteFunc(set, func(c chunk) bool { return c.word() == 0 }), steps
}

// addRows numbers the sets that a worker met, and appends its moves to rows.
func (t *chunkTable) addRows(rows *dense.Rows, w *chunkWorker, symbols int) {
	fresh, sizes := w.fresh, w.sizes
	for s := range dense.State(w.rows.Len()) {
		row := w.rows.Row(s)
		for i, a := range row {
			t.numberEmptyIf(i < int(a.Symbol))
			if a.To == dense.None {
				a.To = t.number(fresh[:sizes[0]])
				fresh, sizes = fresh[sizes[0]:], sizes[1:]
			}
			rows.Add(a.Symbol, a.To)
		}
		t.numberEmptyIf(len(row) < symbols)
		rows.End()
	}
	t.mt.Tables(len(rows.Arcs)+t.sets.total, 0)
}

func hashChunks(set []chunk) (hash uint64) {
	for _, c := range set {
		hi, lo := bits.Mul64(uint64(c), dense.Golden)
		hash += hi ^ lo
	}
	return dense.Mix(hash)
}

func (t *chunkTable) lookUp(set []chunk) dense.State {
	return t.find(hashChunks(set), func(known []chunk) bool { return slices.Equal(known, set) })
}

func (t *chunkTable) number(set []chunk) dense.State {
	if s := t.lookUp(set); s != dense.None {
		return s
	}
	return t.insert(hashChunks(set), set)
}
