package dense

// A PairTable numbers pairs of states in the order in which they are met.
type PairTable struct {
	Pairs [][2]State
	slots SlotTable
}

func NewPairTable() *PairTable { return &PairTable{slots: make(SlotTable, 16)} }

// Number returns the number of a pair, which it adds if it is new.
func (t *PairTable) Number(p, q State) (n State, isNew bool) {
	hash, pair := Mix(uint64(p)<<32|uint64(q)), [2]State{p, q}
	i := t.slots.Home(hash)
	for ; t.slots[i] != 0; i = t.slots.After(i) {
		if slot := t.slots[i]; slot.Matches(hash) && t.Pairs[slot.State()] == pair {
			return slot.State(), false
		}
	}
	n = State(len(t.Pairs))
	t.Pairs, t.slots[i] = Push(t.Pairs, pair), NewSlot(hash, n)
	if 2*len(t.Pairs) > len(t.slots) {
		t.slots = t.slots.Grown(2 * len(t.slots))
	}
	return n, true
}
