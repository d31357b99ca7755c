package theorems

import (
	"slices"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/hf"
)

// A model is a deterministic machine as the definitions describe one: functions
// on HF sets, with no tables. Finitely many of its states can be reached, so a
// claim about every word is decided by visiting them all.
type model struct {
	alphabet automata.Alphabet
	init     hf.Set
	nxt      func(q hf.Set, x string) hf.Set
	final    func(q hf.Set) bool
}

func (m model) nextl(q hf.Set, word []string) hf.Set {
	for _, x := range word {
		q = m.nxt(q, x)
	}
	return q
}

func (m model) accepts(word []string) bool { return m.final(m.nextl(m.init, word)) }

// from returns the model of the right language of q.
func (m model) from(q hf.Set) model {
	m.init = q
	return m
}

// dfa reads m. A symbol outside its alphabet leads to a dead state.
func (c *checker) dfa(m *automata.DFA) model {
	c.admit(m.NumStates())
	c.spend(m.NumStates())
	alphabet, final := m.Alphabet(), hf.Of(m.Final()...)
	dead := hf.Of(m.States()...) // no set is its own element
	return model{alphabet, m.Init(), func(q hf.Set, x string) hf.Set {
		c.spend(1)
		if _, known := slices.BinarySearch(alphabet, x); q == dead || !known {
			return dead
		}
		return m.Nxt(q, x)
	}, final.Has}
}

// nfa reads n as in §4.1: the state after a word is the set nextl(init, word).
func (c *checker) nfa(n *automata.NFA) model {
	c.admit(n.NumStates())
	c.spend(n.NumStates())
	alphabet, states, final := n.Alphabet(), hf.Of(n.States()...), hf.Of(n.Final()...)
	eps := map[hf.Set][]hf.Set{}
	for _, move := range n.Eps() {
		eps[move[0]] = append(eps[move[0]], move[1])
	}
	epsclo := func(pending []hf.Set) hf.Set {
		var reached []hf.Set
		seen := map[hf.Set]bool{}
		for ; len(pending) > 0; pending = pending[1:] {
			c.spend(1)
			if q := pending[0]; !seen[q] {
				seen[q], reached, pending = true, append(reached, q), append(pending, eps[q]...)
			}
		}
		return hf.Of(reached...).Intersect(states)
	}
	return model{alphabet, epsclo(n.Init()), func(qs hf.Set, x string) hf.Set {
		c.spend(1 + qs.Len())
		if _, known := slices.BinarySearch(alphabet, x); !known {
			return hf.Empty
		}
		var next []hf.Set
		for _, q := range qs.Elements() {
			next = append(next, n.Nxt(q, x)...)
		}
		return epsclo(next)
	}, func(qs hf.Set) bool { return qs.Intersect(final) != hf.Empty }}
}

func (c *checker) language(l automata.Language) model {
	if m, ok := l.(*automata.DFA); ok {
		return c.dfa(m)
	}
	return c.nfa(l.NFA())
}

func components(pair hf.Set) (a, b hf.Set) {
	a, b, _ = pair.AsPair()
	return a, b
}

// together runs s and t side by side over the symbols of either, and accepts
// as verdict says.
func together(s, t model, verdict func(inS, inT bool) bool) model {
	alphabet := slices.Concat(s.alphabet, t.alphabet)
	slices.Sort(alphabet)
	return model{slices.Compact(alphabet), hf.Pair(s.init, t.init), func(q hf.Set, x string) hf.Set {
		a, b := components(q)
		return hf.Pair(s.nxt(a, x), t.nxt(b, x))
	}, func(q hf.Set) bool {
		a, b := components(q)
		return verdict(s.final(a), t.final(b))
	}}
}

func differ(a, b bool) bool { return a != b }

// stepAll moves each state in qs by x.
func stepAll(m model, qs hf.Set, x string) hf.Set {
	return qs.Map(func(q hf.Set) hf.Set { return m.nxt(q, x) })
}

// concatenation's state after u is ⟨where s is after u, where t is after each v
// such that u = wv with w in s⟩.
func concatenation(s, t model) model {
	state := func(q, splits hf.Set) hf.Set {
		if s.final(q) {
			splits = splits.Insert(t.init)
		}
		return hf.Pair(q, splits)
	}
	return model{together(s, t, differ).alphabet, state(s.init, hf.Empty), func(p hf.Set, x string) hf.Set {
		q, splits := components(p)
		return state(s.nxt(q, x), stepAll(t, splits, x))
	}, func(p hf.Set) bool {
		_, splits := components(p)
		return splits.Filter(t.final) != hf.Empty
	}}
}

// iteration's state after u is ⟨1 if u is in s* and otherwise 0, where s is
// after each v such that u = wv with w in s*⟩.
func iteration(s model) model {
	return model{s.alphabet, hf.Inr(hf.Of(s.init)), func(p hf.Set, x string) hf.Set {
		_, splits := components(p)
		if splits = stepAll(s, splits, x); splits.Filter(s.final) != hf.Empty {
			return hf.Inr(splits.Insert(s.init))
		}
		return hf.Inl(splits)
	}, func(p hf.Set) bool {
		_, in := p.AsInr()
		return in
	}}
}

// reversal's state after u is the set of states from which s accepts u backwards.
func reversal(s model, states hf.Set) model {
	return model{s.alphabet, states.Filter(s.final), func(qs hf.Set, x string) hf.Set {
		return states.Filter(func(p hf.Set) bool { return qs.Has(s.nxt(p, x)) })
	}, func(qs hf.Set) bool { return qs.Has(s.init) }}
}
