package decide

import (
	"slices"

	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/limit"
)

// Isomorphism returns the state of b that corresponds to each state of a, or nil,
// for two DFAs of one size. It also reports whether their accessible parts match,
// which takes linear time. The other states need backtracking, whose weak case
// is many states that look alike from nearby; it can take exponential time.
func Isomorphism(mt *limit.Meter, a, b *dense.Machine) (image []dense.State, accessibleMatch bool) {
	if a.Sink() == dense.None || b.Sink() == dense.None {
		a, b = dense.SpellOutSink(mt, a), dense.SpellOutSink(mt, b)
	}
	m := &matching{mt: mt, a: a, b: b, image: slices.Repeat([]dense.State{dense.None}, a.Len()), taken: make([]bool, b.Len())}
	if accessibleMatch = m.match(a.Init()[0], b.Init()[0]); accessibleMatch && m.matchRest() {
		image = m.image
	}
	return image, accessibleMatch
}

// A matching is a partial isomorphism, closed under moves.
type matching struct {
	mt       *limit.Meter
	a, b     *dense.Machine
	image    []dense.State // in b, or None
	taken    []bool        // of b's states
	assigned []dense.State // a's states that have an image, in order
}

// match pairs p with q, and then all that their moves force. If it fails, the
// caller must undo it.
func (m *matching) match(p, q dense.State) bool {
	ok, next := true, len(m.assigned)
	assign := func(_ dense.Symbol, p, q dense.State) {
		switch m.mt.Tick(1); {
		case m.image[p] == q:
		case m.image[p] != dense.None || m.taken[q] || m.a.Final()[p] != m.b.Final()[q]:
			ok = false
		default:
			m.image[p], m.taken[q] = q, true
			m.assigned = append(m.assigned, p)
		}
	}
	for assign(0, p, q); ok && next < len(m.assigned); next++ {
		p := m.assigned[next]
		dense.JointSuccessors(m.a, m.b, p, m.image[p], assign)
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

// matchRest pairs the states that are left by backtracking, trying only
// those of the same colour. They fall into connected components. Any image that
// fits a whole component is as good as another, so the search never goes back
// into a finished component.
func (m *matching) matchRest() bool {
	if len(m.assigned) == m.a.Len() {
		return true
	}
	seedA, seedB := make([]uint64, m.a.Len()), make([]uint64, m.b.Len())
	for i, p := range m.assigned {
		seedA[p], seedB[m.image[p]] = uint64(i+1), uint64(i+1)
	}
	colourA, components := colours(m.mt, m.a, seedA)
	colourB, _ := colours(m.mt, m.b, seedB)
	if !slices.Equal(slices.Sorted(slices.Values(colourA)), slices.Sorted(slices.Values(colourB))) {
		return false
	}
	candidates := map[uint64][]dense.State{}
	for q, colour := range colourB {
		candidates[colour] = append(candidates[colour], dense.State(q))
	}
	var search func(component []dense.State) bool
	search = func(component []dense.State) bool {
		for len(component) > 0 && m.image[component[0]] != dense.None {
			component = component[1:]
		}
		if len(component) == 0 {
			return true
		}
		p, count := component[0], len(m.assigned)
		all := candidates[colourA[p]]
		free := all
		for len(free) > 0 && m.taken[free[0]] {
			free = free[1:]
		}
		candidates[colourA[p]] = free
		for _, q := range free {
			if m.match(p, q) && search(component) {
				return true
			}
			m.undo(count)
		}
		candidates[colourA[p]] = all
		return false
	}
	return !slices.ContainsFunc(components, func(component []dense.State) bool { return !search(component) })
}

// colourRounds is the radius, in moves, of the surroundings that a colour hashes.
const colourRounds = 12

// colours hashes the surroundings of each state, forwards and backwards, and the
// size of its component. A seed is a number shared by two states that are already
// paired, or zero; an isomorphism that keeps the seeds keeps the colours. The
// components are those of the unpaired states.
func colours(mt *limit.Meter, d *dense.Machine, seeds []uint64) (colour []uint64, components [][]dense.State) {
	d = dense.SpellOutSink(mt, d)
	joined := unionFind(dense.Range(d.Len()))
	for q := range dense.State(d.Len()) {
		for _, a := range d.Arcs(q) {
			if seeds[q] == 0 && seeds[a.To] == 0 {
				joined.join(q, a.To)
			}
		}
	}
	components = make([][]dense.State, d.Len())
	for q := range dense.State(d.Len()) {
		components[joined.root(q)] = append(components[joined.root(q)], q)
	}
	colour = make([]uint64, d.Len())
	for q, final := range d.Final() {
		if colour[q] = seeds[q]<<32 | uint64(len(components[joined.root(dense.State(q))]))<<1; final {
			colour[q]++
		}
	}
	for range colourRounds {
		next := make([]uint64, d.Len())
		for q := range dense.State(d.Len()) {
			mt.Tick(len(d.Symbols()))
			next[q] += dense.Mix(colour[q])
			for _, a := range d.Arcs(q) {
				next[q] += dense.Mix(colour[a.To] + uint64(2*a.Symbol+1)*dense.Golden)
				next[a.To] += dense.Mix(colour[q] + uint64(2*a.Symbol+2)*dense.Golden)
			}
		}
		colour = next
	}
	return colour, components
}
