package automata

import (
	"errors"
	"fmt"
	"slices"

	"github.com/hfa-go/hfa/hf"
	"github.com/hfa-go/hfa/internal/automata/dense"
)

// An Isomorphism answers whether two DFAs are the same but for what their
// states are (dfa_isomorphism, §5.3).
type Isomorphism struct {
	Holds    bool
	From, To *DFA
	Reason   string // why not, if Holds is false

	image []dense.State
}

// Map returns the state of To that corresponds to the state q of From. It
// panics if Holds is false.
func (iso Isomorphism) Map(q hf.Set) hf.Set {
	if iso.image == nil {
		panic(errors.New("there is no map, because the machines are " + iso.String()))
	}
	return iso.To.dense().Names().Value(iso.image[mustState(iso.From.dense(), q)])
}

// String gives the answer as a sentence.
func (iso Isomorphism) String() string {
	if iso.Holds {
		return "isomorphic: renaming the states turns one machine into the other"
	}
	return "not isomorphic: " + iso.Reason
}

// Isomorphic looks for a bijection from a's states to b's that keeps the initial
// state, the final states and the moves. For accessible states it is forced, and
// found in linear time. Inaccessible ones take a search, which can be long.
func Isomorphic(a, b *DFA) Isomorphism {
	iso := Isomorphism{From: a, To: b}
	from, to := a.dense(), b.dense()
	switch {
	case !slices.Equal(from.Symbols(), to.Symbols()):
		iso.Reason = fmt.Sprintf("the alphabets are %s and %s", a.Alphabet(), b.Alphabet())
	case from.Len() != to.Len():
		iso.Reason = fmt.Sprintf("the numbers of states are %d and %d", from.Len(), to.Len())
	default:
		m := newMatching(newMeter("Isomorphic"), from, to)
		if !m.match(from.Init()[0], to.Init()[0]) {
			iso.Reason = "they accept the same words, but their accessible states cannot be paired off"
			if v := Equivalent(a, b); !v.Holds {
				iso.Reason = showWord(v.Witness) + " is accepted by only one of them"
			}
		} else if !m.matchRest() {
			iso.Reason = "their accessible states correspond, but the others cannot be paired off"
		} else {
			iso.Holds, iso.image = true, m.image
		}
	}
	return iso
}

// A matching is a partial isomorphism, closed under moves.
type matching struct {
	mt       *meter
	a, b     *dense.Machine
	image    []dense.State // in b, or None
	taken    []bool        // of b's states
	assigned []dense.State // a's states that have an image, in order
}

func newMatching(mt *meter, a, b *dense.Machine) *matching {
	if a.Sink() == dense.None || b.Sink() == dense.None {
		a, b = spellOutSink(mt, a), spellOutSink(mt, b)
	}
	return &matching{mt: mt, a: a, b: b, image: slices.Repeat([]dense.State{dense.None}, a.Len()), taken: make([]bool, b.Len())}
}

// match pairs p with q, and then all that their moves force. If it fails, the
// caller must undo it.
func (m *matching) match(p, q dense.State) bool {
	ok, next := true, len(m.assigned)
	assign := func(_ dense.Symbol, p, q dense.State) {
		switch m.mt.tick(1); {
		case m.image[p] == q:
		case m.image[p] != dense.None || m.taken[q] || m.a.Final()[p] != m.b.Final()[q]:
			ok = false
		default:
			m.image[p], m.taken[q] = q, true
			m.assigned = append(m.assigned, p)
		}
	}
	for assign(0, p, q); ok && next < len(m.assigned); next++ {
		p, stored := m.assigned[next], 0
		jointMoves(m.a, m.b, p, m.image[p], func(x dense.Symbol, p, q dense.State) {
			assign(x, p, q)
			stored++
		})
		if stored < len(m.a.Symbols()) {
			assign(0, m.a.Sink(), m.b.Sink())
		}
	}
	return ok
}

// undo goes back to when only count states had an image.
func (m *matching) undo(count int) {
	for _, p := range m.assigned[count:] {
		m.taken[m.image[p]], m.image[p] = false, dense.None
	}
	m.assigned = m.assigned[:count]
}

// matchRest pairs the states that are left by trial and error, trying only
// those of the same colour. They fall into islands that no move joins. Any
// partner that fits a whole island is as good as another, so the search never
// goes back on a finished one.
func (m *matching) matchRest() bool {
	if len(m.assigned) == m.a.Len() {
		return true
	}
	seedA, seedB := make([]uint64, m.a.Len()), make([]uint64, m.b.Len())
	for i, p := range m.assigned {
		seedA[p], seedB[m.image[p]] = uint64(i+1), uint64(i+1)
	}
	colourA, islands := colours(m.mt, m.a, seedA)
	colourB, _ := colours(m.mt, m.b, seedB)
	if !slices.Equal(slices.Sorted(slices.Values(colourA)), slices.Sorted(slices.Values(colourB))) {
		return false
	}
	candidates := map[uint64][]dense.State{}
	for q, colour := range colourB {
		candidates[colour] = append(candidates[colour], dense.State(q))
	}
	var search func(island []dense.State) bool
	search = func(island []dense.State) bool {
		for len(island) > 0 && m.image[island[0]] != dense.None {
			island = island[1:]
		}
		if len(island) == 0 {
			return true
		}
		p, count := island[0], len(m.assigned)
		all := candidates[colourA[p]]
		free := all
		for len(free) > 0 && m.taken[free[0]] {
			free = free[1:]
		}
		candidates[colourA[p]] = free
		for _, q := range free {
			if m.match(p, q) && search(island) {
				return true
			}
			m.undo(count)
		}
		candidates[colourA[p]] = all
		return false
	}
	return !slices.ContainsFunc(islands, func(island []dense.State) bool { return !search(island) })
}

// colourRounds is how far around a state its colour looks.
const colourRounds = 12

// colours hashes the surroundings of each state, forwards and backwards, and the
// size of its island. An isomorphism that keeps the seeds keeps the colours. The
// islands are those of the states whose seed is zero.
func colours(mt *meter, d *dense.Machine, seeds []uint64) (colour []uint64, islands [][]dense.State) {
	d = spellOutSink(mt, d)
	joined := forest(dense.Range(d.Len()))
	for q := range dense.State(d.Len()) {
		for _, a := range d.Arcs(q) {
			if seeds[q] == 0 && seeds[a.To] == 0 {
				joined.join(q, a.To)
			}
		}
	}
	islands = make([][]dense.State, d.Len())
	for q := range dense.State(d.Len()) {
		islands[joined.root(q)] = append(islands[joined.root(q)], q)
	}
	colour = make([]uint64, d.Len())
	for q, final := range d.Final() {
		if colour[q] = seeds[q]<<32 | uint64(len(islands[joined.root(dense.State(q))]))<<1; final {
			colour[q]++
		}
	}
	for range colourRounds {
		next := make([]uint64, d.Len())
		for q := range dense.State(d.Len()) {
			mt.tick(len(d.Symbols()))
			next[q] += mix(colour[q])
			for _, a := range d.Arcs(q) {
				next[q] += mix(colour[a.To] + uint64(2*a.Symbol+1)*golden)
				next[a.To] += mix(colour[q] + uint64(2*a.Symbol+2)*golden)
			}
		}
		colour = next
	}
	return colour, islands
}
