package subset

import (
	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/limit"
)

// A setTable numbers sets in the order in which they are inserted. The caller
// chooses how a set is written as a slice, hashed and compared. ∅ must hash to 0.
type setTable[T any] struct {
	mt    *limit.Meter
	sets  *setList[T]
	slots dense.SlotTable
	empty dense.State // the number of ∅, or None
}

func newSetTable[T any](mt *limit.Meter) setTable[T] {
	return setTable[T]{mt: mt, sets: new(setList[T]), slots: make(dense.SlotTable, 16), empty: dense.None}
}

func (t *setTable[T]) len() int { return len(t.sets.spans) }

// find returns the number of the set that has a hash and passes equal, or None.
func (t *setTable[T]) find(hash uint64, equal func(known []T) bool) dense.State {
	for i := t.slots.Home(hash); t.slots[i] != 0; i = t.slots.After(i) {
		if s := t.slots[i].State(); t.slots[i].Matches(hash) && equal(t.sets.members(s)) {
			return s
		}
	}
	return dense.None
}

// insert copies a set that is not in the table into it, and returns its number.
func (t *setTable[T]) insert(hash uint64, set []T) dense.State {
	s := dense.State(t.len())
	t.mt.States(t.len() + 1)
	t.sets.add(set)
	if len(set) == 0 {
		t.empty = s
	}
	if t.slots.Add(dense.NewSlot(hash, s)); 2*t.len() > len(t.slots) {
		t.slots = t.slots.Grown(2 * len(t.slots))
	}
	return s
}

// numberEmptyIf inserts ∅ if a row has skipped a symbol. A move into ∅ is not
// stored, but ∅ takes its turn in the numbering as if the move were there.
func (t *setTable[T]) numberEmptyIf(skipped bool) {
	if skipped && t.empty == dense.None {
		t.insert(0, nil)
	}
}

// A setList stores sets in large blocks, so that growth copies none of them.
type setList[T any] struct {
	blocks [][]T
	spans  []setSpan
	total  int
}

type setSpan struct{ block, start, end int32 }

const maxSetBlock = 1 << 20

func (l *setList[T]) members(s dense.State) []T {
	span := l.spans[s]
	return l.blocks[span.block][span.start:span.end]
}

func (l *setList[T]) add(members []T) {
	last := len(l.blocks) - 1
	if last < 0 || len(l.blocks[last])+len(members) > cap(l.blocks[last]) {
		l.blocks = append(l.blocks, dense.Make[T](len(members) + min(l.total+32, maxSetBlock))[:0])
		last++
	}
	start := len(l.blocks[last])
	l.blocks[last] = append(l.blocks[last], members...)
	l.spans = dense.Push(l.spans, setSpan{int32(last), int32(start), int32(start + len(members))})
	l.total += len(members)
}
