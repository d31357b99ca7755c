package automata

import "github.com/hfa-go/hfa/internal/automata/dense"

// A slot is an entry of an open-addressed table of states. Above the state, plus
// one, it holds the upper half of a hash, which also decides its position. So a
// search passes over other entries without looking at what they stand for, and
// the table grows without hashing anything again. An empty slot is zero.
type slot uint64

func newSlot(hash uint64, q dense.State) slot { return slot(hash>>32<<32 | uint64(q+1)) }

func (s slot) state() dense.State       { return dense.State(uint32(s)) - 1 }
func (s slot) matches(hash uint64) bool { return uint64(s)>>32 == hash>>32 }

// A slotTable's length is a power of two.
type slotTable []slot

// home returns where the search for a hash starts.
func (t slotTable) home(hash uint64) int { return int(hash>>32) & (len(t) - 1) }
func (t slotTable) after(i int) int      { return (i + 1) & (len(t) - 1) }

func (t slotTable) add(s slot) {
	i := t.home(uint64(s))
	for t[i] != 0 {
		i = t.after(i)
	}
	t[i] = s
}

// grown returns a larger table with the same entries.
func (t slotTable) grown(size int) slotTable {
	larger := slotTable(dense.Make[slot](size))
	for _, s := range t {
		if s != 0 {
			larger.add(s)
		}
	}
	return larger
}
