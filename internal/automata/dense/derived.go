package dense

import (
	"slices"
	"strings"
	"sync"

	"github.com/hfa-go/hfa/hf"
)

// Subsets names count states that are sets of n's states, which appendMembers lists in any order.
func (n *Names) Subsets(count int, appendMembers func(members []State, q State) []State) *Names {
	return &Names{n: count, derived: true, recipe: subsets{n, appendMembers}}
}

type subsets struct {
	of            *Names
	appendMembers func(members []State, q State) []State
}

func (s subsets) members(q State) []State { return s.appendMembers(nil, q) }

func (s subsets) value(q State) hf.Set {
	scratch := memberLists.Get().(*memberList)
	defer memberLists.Put(scratch)
	scratch.states = s.appendMembers(scratch.states[:0], q)
	scratch.sets = s.of.AppendValues(scratch.sets[:0], scratch.states)
	return hf.Of(scratch.sets...)
}

// A memberList is scratch space for the members of one subset.
type memberList struct {
	states []State
	sets   []hf.Set
}

var memberLists = sync.Pool{New: func() any { return new(memberList) }}

func (s subsets) nesting() int { return s.of.nesting() + 1 }

func (s subsets) label(q State) string {
	members := s.members(q)
	if len(members) > maxLabelWidth {
		return ""
	}
	return s.of.SetLabel(members)
}

// SetLabel writes a set of states as {p,q}, in the machine's order, or as ∅.
func (n *Names) SetLabel(members []State) string {
	if len(members) == 0 {
		return "∅"
	}
	labels := make([]string, len(members))
	for i, q := range slices.Sorted(slices.Values(members)) {
		labels[i] = n.Label(q)
	}
	return "{" + strings.Join(labels, ",") + "}"
}

// Pairs names the states of a product: ⟨p,q⟩ is state p*right.Len()+q.
func Pairs(left, right *Names) *Names {
	return &Names{n: left.n * right.n, derived: true, recipe: pairs{left, right, nil}}
}

// SomePairs names the listed pairs, of a product that may be too large to number.
func SomePairs(left, right *Names, listed [][2]State) *Names {
	return &Names{n: len(listed), derived: true, recipe: pairs{left, right, listed}}
}

type pairs struct {
	left, right *Names
	listed      [][2]State // nil for all pairs
}

func (p pairs) split(q State) (State, State) {
	if p.listed != nil {
		return p.listed[q][0], p.listed[q][1]
	}
	return q / State(p.right.n), q % State(p.right.n)
}

func (p pairs) nesting() int { return max(p.left.nesting(), p.right.nesting()) + 1 }

func (p pairs) value(q State) hf.Set {
	l, r := p.split(q)
	return hf.Pair(p.left.Value(l), p.right.Value(r))
}

func (p pairs) label(q State) string {
	l, r := p.split(q)
	return "⟨" + p.left.Label(l) + "," + p.right.Label(r) + "⟩"
}

// Sum names the states of a disjoint sum: each Inl p, then each Inr q.
func Sum(left, right *Names) *Names {
	return &Names{n: left.n + right.n, derived: true, recipe: sum{left, right}}
}

type sum struct{ left, right *Names }

func (s sum) nesting() int { return max(s.left.nesting(), s.right.nesting()) + 1 }

func (s sum) value(q State) hf.Set {
	if r := q - State(s.left.n); r >= 0 {
		return hf.Inr(s.right.Value(r))
	}
	return hf.Inl(s.left.Value(q))
}

func (s sum) label(q State) string {
	if r := q - State(s.left.n); r >= 0 {
		return "Inr " + s.right.Label(r)
	}
	return "Inl " + s.left.Label(q)
}

// Select names some of n's states, in a new order. Whether their labels are
// readable is judged afresh, without the states left out.
func (n *Names) Select(states []State) *Names {
	// A selection of a selection skips the first, unless a picture would miss it.
	if earlier, ok := n.recipe.(selection); ok && n.layout == nil && n.dead == 0 && (n.sketch == nil || earlier.of.sketch != nil) {
		composed := make([]State, len(states))
		for i, q := range states {
			composed[i] = earlier.states[q]
		}
		n, states = earlier.of, composed
	}
	return &Names{n: len(states), derived: n.derived, recipe: selection{n, states}}
}

type selection struct {
	of     *Names
	states []State
}

func (s selection) value(q State) hf.Set { return s.of.Value(s.states[q]) }
func (s selection) label(q State) string { return s.of.recipe.label(s.states[q]) }
func (s selection) nesting() int         { return s.of.recipe.nesting() }

// Extend names n's states and one more after them. The new state is the set of
// all the others, which is none of them because no set is a member of itself.
// Its label gets primes until no other state has it.
func (n *Names) Extend(label string) *Names {
	return &Names{n: n.n + 1, recipe: extension{n, sync.OnceValue(func() string {
		taken := map[string]bool{}
		for q := range State(n.n) {
			if l := n.Label(q); strings.HasPrefix(l, label) {
				taken[l] = true
			}
		}
		for taken[label] {
			label += "′"
		}
		return label
	})}}
}

type extension struct {
	of    *Names
	fresh func() string // the new state's label
}

func (e extension) nesting() int { return e.of.nesting() }

func (e extension) value(q State) hf.Set {
	if int(q) < e.of.n {
		return e.of.Value(q)
	}
	return hf.Of(e.of.AppendValues(nil, Range(e.of.n))...)
}

func (e extension) label(q State) string {
	if int(q) < e.of.n {
		return e.of.Label(q)
	}
	return e.fresh()
}

// Range returns the states 0 to n-1.
func Range(n int) []State {
	states := Make[State](n)
	for q := range states {
		states[q] = State(q)
	}
	return states
}
