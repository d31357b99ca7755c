package dense

// A Slot is an entry of a hash table of states, or zero if empty. Its low 32 bits
// are the state plus one. Its high 32 bits are those of the key's hash, and decide
// its position. So a search skips most other entries without comparing keys, and
// the table grows without hashing anything again.
type Slot uint64

func NewSlot(hash uint64, q State) Slot { return Slot(hash>>32<<32 | uint64(q+1)) }

func (s Slot) State() State             { return State(uint32(s)) - 1 }
func (s Slot) Matches(hash uint64) bool { return uint64(s)>>32 == hash>>32 }

// A SlotTable is a hash table with linear probing. Its length is a power of two.
type SlotTable []Slot

// Home returns where the search for a hash starts.
func (t SlotTable) Home(hash uint64) int { return int(hash>>32) & (len(t) - 1) }
func (t SlotTable) After(i int) int      { return (i + 1) & (len(t) - 1) }

func (t SlotTable) Add(s Slot) {
	i := t.Home(uint64(s))
	for t[i] != 0 {
		i = t.After(i)
	}
	t[i] = s
}

// Grown returns a larger table with the same entries.
func (t SlotTable) Grown(size int) SlotTable {
	larger := SlotTable(Make[Slot](size))
	for _, s := range t {
		if s != 0 {
			larger.Add(s)
		}
	}
	return larger
}

// Mix scrambles 64 bits, one to one (the finaliser of SplitMix64). It has no
// seed, so that hashing never makes two runs differ.
func Mix(h uint64) uint64 {
	h = (h ^ h>>30) * 0xbf58476d1ce4e5b9
	h = (h ^ h>>27) * 0x94d049bb133111eb
	return h ^ h>>31
}

// Golden is 2⁶⁴ divided by the golden ratio; its multiples are spread evenly.
const Golden = 0x9e3779b97f4a7c15
