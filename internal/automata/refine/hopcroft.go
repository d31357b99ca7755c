package refine

import (
	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/limit"
)

// Hopcroft's algorithm ("An n log n algorithm for minimizing states in a finite
// automaton", 1971). It takes O(m log n) steps for m stored arcs, but each is a likely
// cache miss, which is why Moore's rounds go first.
//
// A state that leaves its block is not taken off that block's list, which would cost
// two more misses. It is dropped when the list is next read. Lists thus keep their
// order, and a machine with regular moves is read in a regular order.
//
// One block may stay off the worklist, since splitting by all the others has the
// same effect. That block is the sink's, whose incoming arcs are not stored. A state
// leaves it only once, so the bound holds even when the part that leaves is the larger.

// A block is a class of a refinable partition.
type block struct {
	start, end int32 // of its list, which may also hold states that have left it
	size       int32
	marked     int32 // during a split: first how many states are marked, then the block that they go to, or 0
}

// A refinable is a partition whose blocks can be split in time proportional to
// the states marked in them.
type refinable struct {
	blockOf  []dense.State
	blocks   []block
	lists    []dense.State // of the blocks, in their order, with room for twice as many again
	touched  []dense.State // the blocks with marked states
	worklist []dense.State // the blocks that have yet to split the others
	waiting  []bool        // of each block: whether it is on the worklist
	sink     dense.State
}

// hopcroft returns the coarsest stable refinement of p, in p's storage.
func hopcroft(mt *limit.Meter, d *dense.Machine, p Partition) Partition {
	r := newRefinable(p, d.Sink())
	forward := d.Rows()
	backward := forward.Transpose()
	fan := dense.NewFanOut(len(d.Symbols()))
	for len(r.worklist) > 0 {
		splitter := r.worklist[len(r.worklist)-1]
		r.worklist, r.waiting[splitter] = r.worklist[:len(r.worklist)-1], false
		mt.Tick(fan.GatherScattered(backward, r.members(splitter)))
		for _, x := range fan.Symbols {
			r.split(fan.Targets[x])
		}
	}
	p.First = dense.Make[dense.State](len(r.blocks))[:0]
	for q, c := range r.blockOf {
		b := &r.blocks[c]
		if b.marked == 0 { // now the class plus one
			p.First = append(p.First, dense.State(q))
			b.marked = int32(len(p.First))
		}
		p.Class[q] = dense.State(b.marked - 1)
	}
	return p
}

func newRefinable(p Partition, sink dense.State) *refinable {
	n := len(p.Class)
	states, offsets := groupByClass(p.Class, len(p.First))
	r := &refinable{blockOf: p.Class, blocks: dense.Make[block](n)[:0], lists: append(dense.Make[dense.State](3 * n)[:0], states...), waiting: make([]bool, n), sink: sink}
	var omitted dense.State
	for c := range dense.State(len(p.First)) {
		r.blocks = append(r.blocks, block{start: offsets[c], end: offsets[c+1], size: offsets[c+1] - offsets[c]})
		if r.blocks[c].size > r.blocks[omitted].size {
			omitted = c
		}
	}
	if sink != dense.None {
		omitted = p.Class[sink]
	}
	for c := range dense.State(len(p.First)) {
		if c != omitted {
			r.wait(c)
		}
	}
	return r
}

func (r *refinable) wait(c dense.State) { r.worklist, r.waiting[c] = append(r.worklist, c), true }

// members returns the states of a block.
func (r *refinable) members(c dense.State) []dense.State {
	b := &r.blocks[c]
	if b.end-b.start > b.size {
		r.moveList(c, b.start)
	}
	return r.lists[b.start:b.end]
}

// moveList drops from a block's list the states that have left, and moves it to a
// start that is no later than its own.
func (r *refinable) moveList(c dense.State, start int32) {
	b, lists, blockOf, end := &r.blocks[c], r.lists, r.blockOf, start
	for _, q := range lists[b.start:b.end] {
		if lists[end] = q; blockOf[q] == c {
			end++
		}
	}
	b.start, b.end = start, end
}

// compact leaves each state on just one list.
func (r *refinable) compact() {
	var end int32
	for c := range r.blocks {
		r.moveList(dense.State(c), end)
		end = r.blocks[c].end
	}
	r.lists = r.lists[:end]
}

// split separates some distinct states from the others of their blocks.
func (r *refinable) split(states []dense.State) {
	blockOf, blocks, touched := r.blockOf, r.blocks, r.touched[:0]
	for _, q := range states {
		b := &blocks[blockOf[q]]
		if b.marked == 0 {
			touched = append(touched, blockOf[q])
		}
		b.marked++
	}
	if r.touched = touched; len(r.lists)+len(states) > cap(r.lists) {
		r.compact()
	}
	for _, c := range touched {
		if b := &blocks[c]; b.marked == b.size {
			b.marked = 0
		} else {
			b.marked = int32(r.splitOff(c, b.marked))
		}
	}
	if len(r.blocks) == len(blocks) {
		return
	}
	blocks, lists := r.blocks, r.lists
	for _, q := range states {
		if fresh := blocks[blockOf[q]].marked; fresh != 0 {
			b := &blocks[fresh]
			blockOf[q], lists[b.end] = dense.State(fresh), q
			b.end++
		}
	}
	for _, c := range touched {
		blocks[c].marked = 0
	}
}

// splitOff returns a new block, with room on its list for so many states of another.
func (r *refinable) splitOff(c dense.State, size int32) dense.State {
	fresh, start := dense.State(len(r.blocks)), int32(len(r.lists))
	r.blocks, r.lists = append(r.blocks, block{start: start, end: start, size: size}), r.lists[:start+size]
	r.blocks[c].size -= size
	// The sink is never marked, so it stays in c.
	if r.waiting[c] || size <= r.blocks[c].size || r.sink != dense.None && r.blockOf[r.sink] == c {
		r.wait(fresh)
	} else {
		r.wait(c)
	}
	return fresh
}
