package repair

import (
	"math/bits"

	"github.com/hfa-go/hfa/internal/automata/dense"
)

// The NFAs that are searched have sets of states that are arrays of bits, and so cost no
// allocation. Most fit in one word. JFLAP's labels of several characters can make larger ones.
type (
	narrow = [1]uint64
	wide   = [4]uint64
	width  interface{ narrow | wide }
)

type set[W width] struct{ words W }

func (s set[W]) capacity() int  { return 64 * len(s.words) }
func (s set[W]) has(q int) bool { return s.words[q>>6]>>(q&63)&1 != 0 }
func (s set[W]) empty() bool    { return s == set[W]{} }

// flip returns s with q if it lacks it, and otherwise without.
func (s set[W]) flip(q int) set[W] {
	s.words[q>>6] ^= 1 << (q & 63)
	return s
}

func (s set[W]) or(t set[W]) set[W] {
	for i := range len(s.words) {
		s.words[i] |= t.words[i]
	}
	return s
}

func (s set[W]) meets(t set[W]) bool {
	for i := range len(s.words) {
		if s.words[i]&t.words[i] != 0 {
			return true
		}
	}
	return false
}

func (s set[W]) members() (states []int) {
	for i := range len(s.words) {
		for word := s.words[i]; word != 0; word &= word - 1 {
			states = append(states, 64*i+bits.TrailingZeros64(word))
		}
	}
	return states
}

func (s set[W]) states() (states []dense.State) {
	for _, q := range s.members() {
		states = append(states, dense.State(q))
	}
	return states
}

func setOf[W width](states ...dense.State) (s set[W]) {
	for _, q := range states {
		s = s.flip(int(q))
	}
	return s
}
