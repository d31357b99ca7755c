package dense

import "slices"

// A StateSet is a set of one machine's states that is emptied in constant time,
// for algorithms that go through many sets.
type StateSet struct {
	d       *Machine
	Members []State  // in order of arrival
	stamp   []uint32 // q is a member if stamp[q] == now
	now     uint32
	NoEps   bool // d is known to have no ε-moves
}

func NewStateSet(d *Machine) *StateSet {
	return &StateSet{d: d, stamp: make([]uint32, d.Len()), now: 1}
}

func (s *StateSet) Has(q State) bool { return s.stamp[q] == s.now }

func (s *StateSet) HasAll(states []State) bool {
	for _, q := range states {
		if !s.Has(q) {
			return false
		}
	}
	return true
}

func (s *StateSet) Add(q State) {
	if !s.Has(q) {
		s.stamp[q] = s.now
		s.Members = append(s.Members, q)
	}
}

// SetTo replaces the members by states, which must not share their storage.
func (s *StateSet) SetTo(states []State) {
	s.Members = s.Members[:0]
	if s.now++; s.now == 0 {
		clear(s.stamp)
		s.now = 1
	}
	for _, q := range states {
		s.Add(q)
	}
}

// SetToClosure replaces the members by the ε-closure of states.
func (s *StateSet) SetToClosure(states []State) {
	s.SetTo(states)
	s.CloseFrom(0)
}

// CloseFrom adds the states that ε-moves lead to from Members[i:].
func (s *StateSet) CloseFrom(i int) {
	for ; !s.NoEps && i < len(s.Members); i++ {
		for _, a := range s.d.rows.Row(s.Members[i]) {
			if a.Symbol != Eps {
				break
			}
			s.Add(a.To)
		}
	}
}

// FinalStates returns the final states, ascending.
func (m *Machine) FinalStates() []State {
	var states []State
	for q, final := range m.final {
		if final {
			states = append(states, State(q))
		}
	}
	return states
}

// AnyFinal reports whether one of states is final.
func (m *Machine) AnyFinal(states []State) bool {
	return slices.ContainsFunc(states, func(q State) bool { return m.final[q] })
}

// Marked returns n flags, of which those of states are set.
func Marked(n int, states ...State) []bool {
	flags := make([]bool, n)
	for _, q := range states {
		flags[q] = true
	}
	return flags
}
