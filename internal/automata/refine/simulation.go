package refine

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/limit"
)

// State r simulates p if it is final when p is, and answers each move of p with a
// move on the same symbol to a state that simulates that move's target. Then r
// accepts every word that p accepts.
//
// The largest such relation is found by refinement, as in Henzinger, Henzinger and
// Kopke, "Computing simulations on finite and infinite graphs" (1995), but with rows
// of bits in place of their counters, and with up to 64 symbols at a time. When the
// row of a state shrinks, the rows of its predecessors are checked against it.
//
// The weak case is a machine with very many states, since the rows take n² bits.

// A bundle stands for the arcs between two states whose symbols lie in one block of 64.
type bundle struct {
	symbols uint64
	block   int32
	other   dense.State
}

// bundles holds the bundles at each state, ordered by block.
type bundles struct {
	offsets []int32
	all     []bundle
}

func (b *bundles) at(q dense.State) []bundle { return b.all[b.offsets[q]:b.offsets[q+1]] }

// bundlesOf bundles the arcs of sorted rows without ε-moves, by source and by target.
func bundlesOf(mt *limit.Meter, rows dense.Rows) (out, in bundles) {
	n := rows.Len()
	out.offsets, in.offsets = make([]int32, n+1), make([]int32, n+2)
	latest := make([]int32, n) // the last bundle into each state, plus one
	for q := range dense.State(n) {
		mt.Tick(len(rows.Row(q)))
		for _, a := range rows.Row(q) {
			block := int32(a.Symbol / 64)
			if i := latest[a.To]; i <= out.offsets[q] || out.all[i-1].block != block {
				out.all = dense.Push(out.all, bundle{0, block, a.To})
				latest[a.To] = int32(len(out.all))
				in.offsets[a.To+2]++
			}
			out.all[latest[a.To]-1].symbols |= 1 << (a.Symbol % 64)
		}
		out.offsets[q+1] = int32(len(out.all))
	}
	dense.Accumulate(in.offsets)
	in.all = make([]bundle, len(out.all))
	for q := range dense.State(n) {
		for _, b := range out.at(q) {
			in.all[in.offsets[b.other+1]] = bundle{b.symbols, b.block, q}
			in.offsets[b.other+1]++
		}
	}
	for q := range dense.State(n) {
		slices.SortFunc(in.at(q), func(a, b bundle) int { return cmp.Compare(a.block, b.block) })
	}
	return out, in
}

type simulator struct {
	mt      *limit.Meter
	out, in bundles
	above   *dense.Relation // row p: the states that may yet simulate p
	checked *dense.Relation // row q of above, when q's predecessors were last checked
	size    []int32         // of each row of above
	known   []int32         // the size of each row of checked, or -1 before the first check

	// While a block of symbols is checked, a state in touched can move on the
	// symbols of its answers to a state that simulates the target.
	answers []uint64
	touched []dense.State
	members []dense.State
}

// simulation returns the relation that holds of p and r if r simulates p, in an
// NFA without ε-moves.
func simulation(mt *limit.Meter, nfa *dense.Machine) *dense.Relation {
	n := nfa.Len()
	mt.Tables(2*n*(n/64+1), 0)
	s := &simulator{mt: mt, size: make([]int32, n), known: slices.Repeat([]int32{-1}, n), answers: make([]uint64, n)}
	s.out, s.in = bundlesOf(mt, nfa.Rows())
	mt.Tick(n * (n / 64)) // first, so that a race pays for the memory only if it gets this far
	s.above, s.checked = dense.NewRelation(n), dense.NewRelation(n)
	s.startFromSymbols(nfa)

	// Successors come first, so a machine without cycles needs just one round.
	order := dense.PostOrder(mt, nfa.Rows())
	for changed := true; changed; {
		changed = false
		mt.Tick(n)
		for _, q := range order {
			for s.size[q] != s.known[q] {
				s.checkPredecessors(q)
				changed = true
			}
		}
	}
	return s.above
}

// startFromSymbols lets r simulate p if it is final when p is, and can read every symbol that p can.
func (s *simulator) startFromSymbols(nfa *dense.Machine) {
	n := nfa.Len()
	// A state's abilities are its symbols, and one more if it is final.
	accepting := dense.Symbol(len(nfa.Symbols()))
	var abilities []dense.Symbol
	list := func(q dense.State) []dense.Symbol {
		abilities = abilities[:0]
		for _, a := range nfa.Arcs(q) {
			abilities = append(abilities, a.Symbol)
		}
		if nfa.Final()[q] {
			abilities = append(abilities, accepting)
		}
		return slices.Compact(abilities)
	}
	s.mt.Tables((2*n+int(accepting))*(n/64+1), 0)
	all, able := dense.NewBits(n), make([]dense.Bits, accepting+1)
	for q := range dense.State(n) {
		all.Add(q)
		for _, x := range list(q) {
			if able[x] == nil {
				able[x] = dense.NewBits(n)
			}
			able[x].Add(q)
		}
	}
	var previous []dense.Symbol
	for p := range dense.State(n) {
		row, needed := s.above.Row(p), list(p)
		if p > 0 && slices.Equal(needed, previous) {
			copy(row, s.above.Row(p-1))
		} else {
			copy(row, all)
			for _, x := range needed {
				row.Intersect(able[x])
			}
			s.mt.Tick(len(needed) * len(row) / 2)
		}
		s.size[p], previous = int32(row.Len()), append(previous[:0], needed...)
		s.mt.Tick(len(row) + len(needed))
	}
}

// checkPredecessors removes from the rows of q's predecessors the states that have
// no answer to their moves into q. It works from q's row or from what that row has
// lost since the last check, whichever is cheaper.
func (s *simulator) checkPredecessors(q dense.State) {
	row, checked := s.above.Row(q), s.checked.Row(q)
	degree := 1 + len(s.out.all)/len(s.size)
	byLosses := s.known[q] >= 0 && int(s.known[q]-s.size[q])*degree < int(s.size[q])+len(row)
	if byLosses {
		checked.Subtract(row)
		s.members = checked.AppendTo(s.members[:0])
	} else {
		s.members = row.AppendTo(s.members[:0])
	}
	copy(checked, row)
	s.known[q] = s.size[q]
	s.mt.Tick(len(row))

	for in := s.in.at(q); len(in) > 0; {
		block, count, symbols := in[0].block, 0, uint64(0)
		for ; count < len(in) && in[count].block == block; count++ {
			symbols |= in[count].symbols
		}
		s.gatherPredecessors(block, symbols)
		if byLosses {
			s.recheckTouched(checked, in[:count])
		} else {
			s.keepAnswering(in[:count])
		}
		for _, r := range s.touched {
			s.answers[r] = 0
		}
		in = in[count:]
	}
}

// gatherPredecessors fills touched and answers from the moves into members on some symbols.
func (s *simulator) gatherPredecessors(block int32, symbols uint64) {
	touched, answers, work := s.touched[:0], s.answers, 0
	for _, t := range s.members {
		in := s.in.at(t)
		work += 1 + len(in)
		for _, b := range in {
			if b.symbols&symbols != 0 && b.block == block {
				if answers[b.other] == 0 {
					touched = append(touched, b.other)
				}
				answers[b.other] |= b.symbols
			}
		}
	}
	s.touched = touched
	s.mt.Tick(work)
}

// keepAnswering leaves in the row of each move's source only the states that answer it.
func (s *simulator) keepAnswering(moves []bundle) {
	answers := s.answers
	for _, move := range moves {
		row, size := s.above.Row(move.other), 0
		s.mt.Tick(len(row)/2 + int(s.size[move.other]))
		for i, word := range row {
			if word == 0 {
				continue
			}
			for rest := word; rest != 0; rest &= rest - 1 {
				if move.symbols&^answers[64*i+bits.TrailingZeros64(rest)] != 0 {
					word &^= rest & -rest
				}
			}
			row[i] = word
			size += bits.OnesCount64(word)
		}
		s.size[move.other] = int32(size)
	}
}

// recheckTouched removes the touched states, which have lost an answer, from the row
// of each move's source, unless they have another answer that leads into targets.
func (s *simulator) recheckTouched(targets dense.Bits, moves []bundle) {
	block, work := moves[0].block, 0
	for _, r := range s.touched {
		lost, out := s.answers[r], s.out.at(r)
		for _, b := range out {
			if b.symbols&lost != 0 && b.block == block && targets.Has(b.other) {
				lost &^= b.symbols
			}
		}
		if work += len(out); lost == 0 {
			continue
		}
		for _, move := range moves {
			if row := s.above.Row(move.other); move.symbols&lost != 0 && row.Has(r) {
				row.Remove(r)
				s.size[move.other]--
			}
		}
		work += len(moves)
	}
	s.mt.Tick(work)
}
