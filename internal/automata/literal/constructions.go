package literal

import (
	"slices"

	"github.com/hfa-go/hfa/hf"
)

// NFA returns m as an NFA with the same states.
func (m DFA) NFA() NFA {
	return NFA{m.Alphabet, m.States(), hf.Of(m.Init), m.States().Filter(m.Final), func(q hf.Set, x string) []hf.Set {
		return hf.Of(m.Nxt(q, x)).Intersect(m.States()).Elements()
	}, func(hf.Set) []hf.Set { return nil }}
}

// Power is Power_dfa (§4.2). Its state after a word is the NFA's nextl(init, word).
func (n NFA) Power() DFA {
	closure := func(qs hf.Set) hf.Set { return n.epsclo(qs.Elements()) }
	return DFA{n.Alphabet, func() hf.Set { return n.States.Powerset().Map(closure) }, closure(n.Init),
		func(qs hf.Set) bool { return qs.Intersect(n.Final) != hf.Empty },
		func(qs hf.Set, x string) hf.Set {
			var next []hf.Set
			for _, q := range qs.Elements() {
				next = append(next, n.Nxt(q, x)...)
			}
			return n.epsclo(next)
		}}
}

// Complement exchanges the final states and the others (§4.3).
func (m DFA) Complement() DFA {
	return DFA{m.Alphabet, m.States, m.Init, func(q hf.Set) bool { return !m.Final(q) }, m.Nxt}
}

// Product runs s and t side by side over the symbols of either (§4.3), and
// accepts as verdict says.
func Product(s, t DFA, verdict func(inS, inT bool) bool) DFA {
	return DFA{jointAlphabet(s.Alphabet, t.Alphabet), func() hf.Set { return s.States().Product(t.States()) }, hf.Pair(s.Init, t.Init),
		func(pair hf.Set) bool {
			p, q := Components(pair)
			return verdict(s.Final(p), t.Final(q))
		}, func(pair hf.Set, x string) hf.Set {
			p, q := Components(pair)
			return hf.Pair(s.Nxt(p, x), t.Nxt(q, x))
		}}
}

// Sum puts s and t side by side, on the disjoint sum of their states.
func Sum(s, t NFA) NFA {
	within := func(state hf.Set, moves func(n NFA, q hf.Set) []hf.Set) []hf.Set {
		if q, left := state.AsInl(); left {
			return hf.Of(moves(s, q)...).Map(hf.Inl).Elements()
		}
		q, _ := state.AsInr()
		return hf.Of(moves(t, q)...).Map(hf.Inr).Elements()
	}
	return NFA{jointAlphabet(s.Alphabet, t.Alphabet), s.States.Sum(t.States), s.Init.Sum(t.Init), s.Final.Sum(t.Final),
		func(state hf.Set, x string) []hf.Set {
			return within(state, func(n NFA, q hf.Set) []hf.Set { return n.Nxt(q, x) })
		}, func(state hf.Set) []hf.Set { return within(state, func(n NFA, q hf.Set) []hf.Set { return n.Eps(q) }) }}
}

// Concat is the NFA of regular_conc (§4.3).
func Concat(s, t NFA) NFA {
	n := Sum(s, t)
	n.Init, n.Final = s.Init.Map(hf.Inl), t.Final.Map(hf.Inr)
	return n.withEps(s.Final.Map(hf.Inl), t.Init.Map(hf.Inr))
}

// Star adds one fresh state, which is initial and the only final one (§4.3).
func (n NFA) Star() NFA {
	fresh := hf.Of(n.States)
	return NFA{n.Alphabet, n.States.Union(fresh), fresh, fresh, func(q hf.Set, x string) []hf.Set {
		if fresh.Has(q) {
			return nil
		}
		return n.Nxt(q, x)
	}, n.Eps}.withEps(fresh, n.Init).withEps(n.Final, fresh)
}

// withEps adds an ε-move from each of sources to each of targets.
func (n NFA) withEps(sources, targets hf.Set) NFA {
	eps := n.Eps
	n.Eps = func(q hf.Set) []hf.Set {
		if sources.Has(q) {
			return slices.Concat(eps(q), targets.Elements())
		}
		return eps(q)
	}
	return n
}

// Accessible is Accessible_dfa (§5.1).
func (m DFA) Accessible() DFA {
	states := hf.Of(m.Search(nil, NoLimit).States...)
	m.States = func() hf.Set { return states }
	return m
}

// Collapse is Collapse_dfa (§5.2), whose states are the classes of eq_right_lang.
func (m DFA) Collapse() DFA {
	number, _ := m.RightLangs(m.States().Elements(), func() {})
	class := func(q hf.Set) hf.Set { return m.States().Filter(func(p hf.Set) bool { return number[p] == number[q] }) }
	return DFA{m.Alphabet, func() hf.Set { return m.States().Map(class) }, class(m.Init), m.States().Filter(m.Final).Map(class).Has,
		func(qs hf.Set, x string) hf.Set {
			return qs.Map(func(q hf.Set) hf.Set { return class(m.Nxt(q, x)) }).Flatten()
		}}
}

// Reverse is Reverse_nfa (§5.4).
func (m DFA) Reverse() NFA {
	n := m.NFA()
	n.Init, n.Final, n.Nxt = n.Final, n.Init, func(q hf.Set, x string) []hf.Set {
		return n.States.Filter(func(p hf.Set) bool { return m.Nxt(p, x) == q }).Elements()
	}
	return n
}

// APR is the accessible part of the powerset of the reversal (§5.4).
func (m DFA) APR() DFA { return m.Reverse().Power().Accessible() }

// RemoveEps gives each state the moves of its ε-closure, and makes it final if
// that closure holds a final state.
func (n NFA) RemoveEps() NFA {
	closure := func(q hf.Set) hf.Set { return n.epsclo([]hf.Set{q}) }
	final := n.States.Filter(func(q hf.Set) bool { return closure(q).Intersect(n.Final) != hf.Empty })
	return NFA{n.Alphabet, n.States, n.Init, final, func(q hf.Set, x string) (next []hf.Set) {
		for _, p := range closure(q).Elements() {
			next = append(next, n.Nxt(p, x)...)
		}
		return next
	}, func(hf.Set) []hf.Set { return nil }}
}

// Intersection is the product of two NFAs, which read each symbol together and
// take their ε-moves one at a time.
func Intersection(s, t NFA) NFA {
	return NFA{jointAlphabet(s.Alphabet, t.Alphabet), s.States.Product(t.States), s.Init.Product(t.Init), s.Final.Product(t.Final),
		func(pair hf.Set, x string) []hf.Set {
			p, q := Components(pair)
			return hf.Of(s.Nxt(p, x)...).Product(hf.Of(t.Nxt(q, x)...)).Elements()
		}, func(pair hf.Set) []hf.Set {
			p, q := Components(pair)
			return hf.Of(s.Eps(p)...).Product(hf.Of(q)).Union(hf.Of(p).Product(hf.Of(t.Eps(q)...))).Elements()
		}}
}
