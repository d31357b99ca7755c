package regex

import (
	"encoding/binary"
	"slices"

	"github.com/hfa-go/hfa/internal/automata/dense"
)

// A run through x{m,n} may stop after any copy of x from the mth on. The cheapest way
// to let it is an ε-move from each such copy straight to the end. Subsets then stay
// small, so long as the word read so far settles which copy the machine is in, as in
// .{0,n}. If the copies overlap, as in .*a.{0,n}, every choice of them can be a subset
// of its own. There are two remedies:
//
//   - An earlier copy can do all that a later one can. A subset construction that keeps
//     only the earliest has small subsets, and its DFA serves if it is not much larger.
//   - An ε-move from each copy to the next, as in Thompson's machine for (ε+x)^n. A
//     subset then holds all copies from some one on. Such subsets are few, but large.
//
// Neither helps with the m compulsory copies, of which .*a.{m,n} reaches every choice.
// So where copies overlap, the compulsory ones go last. They are then entered after each
// of the optional ones, and a subset holds only unbroken stretches of them.

const (
	// The search for overlaps may take so many steps for each arc, and in all.
	overlapWork, maxOverlapWork = 64, 1 << 26
	// A smaller machine stays an NFA, in which a reader can recognise the pattern.
	minDeterminized = 256
	// A DFA may have so many times the states of the NFA that it replaces.
	maxGrowth = 4
)

// A rowOfCopies is the compulsory or the optional copies of a repeated term. They have
// the states from first to last, and are numbered alike.
type rowOfCopies struct {
	term        *term
	first, last dense.State
	stride      dense.State // the states of one copy
	height      int         // how deep other rows are nested in it
	compulsory  bool
}

// settleOverlaps returns a machine for t that is cheap to determinise, given m, which c has just built.
func (c *compactBuilder) settleOverlaps(t *term, m *dense.Machine) *dense.Machine {
	if len(c.rows) == 0 {
		return m
	}
	dfa := determinizeEarliest(m, c.rows, c.overlapping)
	if len(c.overlapping) == 0 {
		return m
	}
	if m.Len() >= minDeterminized {
		serves := func(dfa *dense.Machine) bool { return dfa != nil && dfa.Len() <= maxGrowth*m.Len() }
		willMove := func(r rowOfCopies) bool { return r.compulsory && c.overlapping[r.term] }
		if !serves(dfa) && slices.ContainsFunc(c.rows, willMove) {
			reordered := c.machine(t, m.Symbols())
			dfa = determinizeEarliest(reordered, c.rows, c.overlapping)
		}
		if serves(dfa) {
			return dfa
		}
	}
	c.chained = true
	return c.machine(t, m.Symbols())
}

// determinizeEarliest is the subset construction, but of the states that are at the
// same place in different optional copies it keeps only the first. It adds the repeats whose
// copies meet to overlapping, and returns a partial DFA. If that takes too long, it adds
// them all and returns nil.
func determinizeEarliest(m *dense.Machine, copies []rowOfCopies, overlapping map[*term]bool) *dense.Machine {
	// A level is the rows of one height, which share no states.
	type level struct {
		row    []int32 // of each state: an index in copies plus one, or zero
		places *dense.StateSet
	}
	var levels []level
	for i, r := range copies {
		if r.height == len(levels) {
			levels = append(levels, level{make([]int32, m.Len()), dense.NewStateSet(m)})
		}
		for q := r.first; q < r.last; q++ { // the last state also has the moves of what follows
			levels[r.height].row[q] = int32(i + 1)
		}
	}
	isLater := func(q dense.State) (later bool) {
		for _, l := range levels {
			if i := l.row[q]; i > 0 {
				r := &copies[i-1]
				if place := r.first + (q-r.first)%r.stride; l.places.Has(place) {
					later, overlapping[r.term] = later || !r.compulsory, true
				} else {
					l.places.Add(place)
				}
			}
		}
		return later
	}

	work := min(overlapWork*m.NumArcs()+1<<16, maxOverlapWork)
	closure, numbers := dense.NewStateSet(m), map[string]dense.State{}
	var queue [][]dense.State
	var key []byte
	number := func(targets []dense.State) dense.State {
		closure.SetToClosure(targets)
		work -= len(closure.Members)
		for _, l := range levels {
			l.places.SetTo(nil)
		}
		slices.Sort(closure.Members)
		var members []dense.State
		key = key[:0]
		for _, q := range closure.Members {
			if !isLater(q) {
				members, key = append(members, q), binary.AppendUvarint(key, uint64(q))
			}
		}
		s, known := numbers[string(key)]
		if !known {
			s = dense.State(len(numbers))
			numbers[string(key)], queue = s, append(queue, members)
		}
		return s
	}
	rows, fan := dense.NewRows(0, 0), dense.NewFanOut(len(m.Symbols()))
	var final []bool
	for number(m.Init()); len(queue) > 0; queue = queue[1:] {
		if work -= fan.Gather(m.Rows(), queue[0]); work < 0 || len(numbers) > MaxStates {
			for _, r := range copies {
				overlapping[r.term] = true
			}
			return nil
		}
		for _, x := range fan.Symbols {
			rows.Add(x, number(fan.Targets[x]))
		}
		rows.End()
		final = append(final, m.AnyFinal(queue[0]))
	}
	return rows.NFA(m.Symbols(), dense.Ordinals(len(final)), []dense.State{0}, final)
}
