package dense

import "math/bits"

// Bits is a set of states, with a bit for each state of its machine.
type Bits []uint64

// NewBits returns the empty set for a machine with n states.
func NewBits(n int) Bits { return make(Bits, (n+63)/64) }

func (b Bits) Has(q State) bool { return b[uint32(q)/64]>>(uint32(q)%64)&1 != 0 }
func (b Bits) Add(q State)      { b[uint32(q)/64] |= 1 << (uint32(q) % 64) }
func (b Bits) Remove(q State)   { b[uint32(q)/64] &^= 1 << (uint32(q) % 64) }

// Len returns the number of members.
func (b Bits) Len() (n int) {
	for _, word := range b {
		n += bits.OnesCount64(word)
	}
	return n
}

// Intersect removes the members that other lacks.
func (b Bits) Intersect(other Bits) {
	for i, word := range other[:len(b)] {
		b[i] &= word
	}
}

// Unite adds the members of other.
func (b Bits) Unite(other Bits) {
	for i, word := range other[:len(b)] {
		b[i] |= word
	}
}

// Subtract removes the members that other has.
func (b Bits) Subtract(other Bits) {
	for i, word := range other[:len(b)] {
		b[i] &^= word
	}
}

// AppendTo appends the members to states, ascending.
func (b Bits) AppendTo(states []State) []State {
	for i, word := range b {
		for ; word != 0; word &= word - 1 {
			states = append(states, State(64*i+bits.TrailingZeros64(word)))
		}
	}
	return states
}

// A Relation on a machine's states holds a row of bits for each.
type Relation struct {
	width int // of a row, in words
	words []uint64
}

// NewRelation returns the empty relation on n states.
func NewRelation(n int) *Relation {
	width := (n + 63) / 64
	return &Relation{width, Make[uint64](n * width)}
}

// Row returns the states that p is related to. Changing it changes the relation.
func (r *Relation) Row(p State) Bits { return r.words[int(p)*r.width:][:r.width] }
