package refine

import (
	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/limit"
)

// Hopcroft's algorithm ("An n log n algorithm for minimizing states in a finite
// automaton", 1971), on a refinable partition as in Valmari's "Fast brief
// practical DFA minimization" (2012). It takes O(m log n) steps for m stored
// arcs, but each is a likely cache miss, which is why Moore's rounds go first.
//
// One block may stay off the worklist, since splitting by all the others has the
// same effect. That block is the sink's, whose incoming arcs are not stored. A state
// leaves it only once, so the bound holds even when the part that leaves is the larger.

// A blockRange is a block's part of refinable.states, with its marked states first.
type blockRange struct{ start, marked, end int32 }

type blockPlace struct {
	block    dense.State
	position int32 // in refinable.states
}

// A refinable is a partition whose blocks can be split in time proportional to
// the states marked in them.
type refinable struct {
	states   []dense.State
	places   []blockPlace // of each state
	blocks   []blockRange
	touched  []dense.State // the blocks with marked states
	worklist []dense.State // the blocks that have yet to split the others
	sink     dense.State
}

// hopcroft returns the coarsest stable refinement of p, in p's storage.
func hopcroft(mt *limit.Meter, d *dense.Machine, p Partition) Partition {
	r := newRefinable(p, d.Sink())
	forward := d.Rows()
	backward := forward.Transpose()
	fan := dense.NewFanOut(len(d.Symbols()))
	for len(r.worklist) > 0 {
		splitter := r.blocks[r.worklist[len(r.worklist)-1]]
		r.worklist = r.worklist[:len(r.worklist)-1]
		mt.Tick(fan.Gather(backward, r.states[splitter.start:splitter.end]))
		for _, x := range fan.Symbols {
			r.mark(fan.Targets[x])
			r.split()
		}
	}
	number := make([]dense.State, len(r.blocks)) // the class plus one, or zero
	p.First = p.First[:0]
	for q, place := range r.places {
		if number[place.block] == 0 {
			p.First = append(p.First, dense.State(q))
			number[place.block] = dense.State(len(p.First))
		}
		p.Class[q] = number[place.block] - 1
	}
	return p
}

func newRefinable(p Partition, sink dense.State) *refinable {
	states, offsets := groupByClass(p.Class, len(p.First))
	r := &refinable{states: states, places: dense.Make[blockPlace](len(states)), blocks: dense.Make[blockRange](len(states))[:0], sink: sink}
	for i, q := range states {
		r.places[q] = blockPlace{p.Class[q], int32(i)}
	}
	var omitted dense.State
	for c := range dense.State(len(p.First)) {
		r.blocks = append(r.blocks, blockRange{offsets[c], offsets[c], offsets[c+1]})
		if offsets[c+1]-offsets[c] > offsets[omitted+1]-offsets[omitted] {
			omitted = c
		}
	}
	if sink != dense.None {
		omitted = p.Class[sink]
	}
	for c := range dense.State(len(p.First)) {
		if c != omitted {
			r.worklist = append(r.worklist, c)
		}
	}
	return r
}

// mark moves states, which must be distinct and unmarked, to the front of their blocks.
func (r *refinable) mark(states []dense.State) {
	for _, q := range states {
		place := &r.places[q]
		b := &r.blocks[place.block]
		if b.marked == b.start {
			r.touched = append(r.touched, place.block)
		}
		if place.position != b.marked {
			other := r.states[b.marked]
			r.states[place.position], r.places[other].position = other, place.position
			r.states[b.marked], place.position = q, b.marked
		}
		b.marked++
	}
}

// split separates the marked states of each block from the others.
func (r *refinable) split() {
	for _, c := range r.touched {
		b := r.blocks[c]
		if b.marked == b.end {
			r.blocks[c].marked = b.start
			continue
		}
		leaves, stays := blockRange{b.start, b.start, b.marked}, blockRange{b.marked, b.marked, b.end}
		holdsSink := r.sink != dense.None && r.places[r.sink].block == c // and the sink is never marked
		if !holdsSink && b.marked-b.start > b.end-b.marked {
			leaves, stays = stays, leaves
		}
		fresh := dense.State(len(r.blocks))
		r.blocks[c] = stays
		r.blocks = append(r.blocks, leaves)
		r.worklist = append(r.worklist, fresh)
		for _, q := range r.states[leaves.start:leaves.end] {
			r.places[q].block = fresh
		}
	}
	r.touched = r.touched[:0]
}
