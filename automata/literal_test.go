package automata_test

import (
	"maps"
	"slices"

	"pgregory.net/rapid"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/hf"
)

// This file reads the paper's definitions as literally as Go allows, on HF sets
// and with no thought for speed. The real constructions are compared with it.

type litDFA struct {
	alphabet      automata.Alphabet
	states, final hf.Set
	init          hf.Set
	nxt           func(q hf.Set, x string) hf.Set
}

type litNFA struct {
	alphabet            automata.Alphabet
	states, init, final hf.Set
	nxt                 func(q hf.Set, x string) hf.Set
	eps                 hf.Set // of pairs
}

func readDFA(m *automata.DFA) litDFA {
	return litDFA{m.Alphabet(), hf.Of(m.States()...), hf.Of(m.Final()...), m.Init(), m.Nxt}
}

func readNFA(n *automata.NFA) litNFA {
	var eps []hf.Set
	for _, move := range n.Eps() {
		eps = append(eps, hf.Pair(move[0], move[1]))
	}
	return litNFA{n.Alphabet(), hf.Of(n.States()...), hf.Of(n.Init()...), hf.Of(n.Final()...), func(q hf.Set, x string) hf.Set {
		if !slices.Contains(n.Alphabet(), x) {
			return hf.Empty
		}
		return hf.Of(n.Nxt(q, x)...)
	}, hf.Of(eps...)}
}

func setImage(s hf.Set, f func(hf.Set) hf.Set) hf.Set {
	var out []hf.Set
	for _, x := range s.Elements() {
		out = append(out, f(x))
	}
	return hf.Of(out...)
}

func setUnion(s hf.Set, f func(hf.Set) hf.Set) hf.Set {
	var out []hf.Set
	for _, x := range s.Elements() {
		out = append(out, f(x).Elements()...)
	}
	return hf.Of(out...)
}

func setWhere(s hf.Set, keep func(hf.Set) bool) hf.Set {
	return hf.Of(slices.DeleteFunc(slices.Clone(s.Elements()), func(x hf.Set) bool { return !keep(x) })...)
}

func unpair(p hf.Set) (hf.Set, hf.Set) {
	a, b, _ := p.AsPair()
	return a, b
}

func closeUnder(s hf.Set, step func(hf.Set) hf.Set) hf.Set {
	for {
		larger := s.Union(setUnion(s, step))
		if larger == s {
			return s
		}
		s = larger
	}
}

func (n litNFA) epsclo(Q hf.Set) hf.Set {
	return n.states.Intersect(closeUnder(Q, func(q hf.Set) hf.Set {
		return setUnion(n.eps, func(move hf.Set) hf.Set {
			if from, to := unpair(move); from == q {
				return hf.Of(to)
			}
			return hf.Empty
		})
	}))
}

func (n litNFA) nextl(Q hf.Set, word string) hf.Set {
	if word == "" {
		return n.epsclo(Q)
	}
	return n.nextl(setUnion(n.epsclo(Q), func(q hf.Set) hf.Set { return n.nxt(q, word[:1]) }), word[1:])
}

func (n litNFA) power() litDFA {
	meetsFinal := func(Q hf.Set) bool { return Q.Intersect(n.final) != hf.Empty }
	return litDFA{
		alphabet: n.alphabet,
		states:   setImage(n.states.Powerset(), n.epsclo),
		init:     n.epsclo(n.init),
		final:    setImage(setWhere(n.states.Powerset(), meetsFinal), n.epsclo),
		nxt: func(Q hf.Set, x string) hf.Set {
			return setUnion(n.epsclo(Q), func(q hf.Set) hf.Set { return n.epsclo(n.nxt(q, x)) })
		},
	}
}

func (m litDFA) nextl(q hf.Set, word string) hf.Set {
	for _, x := range word {
		q = m.nxt(q, string(x))
	}
	return q
}

func (m litDFA) asNFA() litNFA {
	return litNFA{alphabet: m.alphabet, states: m.states, init: hf.Of(m.init), final: m.final, nxt: func(q hf.Set, x string) hf.Set {
		if !slices.Contains(m.alphabet, x) {
			return hf.Empty
		}
		return hf.Of(m.nxt(q, x))
	}}
}

func (m litDFA) accessible() litDFA {
	m.states = closeUnder(hf.Of(m.init), func(q hf.Set) (next hf.Set) {
		for _, x := range m.alphabet {
			next = next.Union(hf.Of(m.nxt(q, x)))
		}
		return next
	})
	m.final = m.final.Intersect(m.states)
	return m
}

// sameRightLang looks at every pair of states that a word leads to from p and q.
func (m litDFA) sameRightLang(p, q hf.Set) bool {
	seen := map[[2]hf.Set]bool{{p, q}: true}
	for todo := slices.Collect(maps.Keys(seen)); len(todo) > 0; todo = todo[1:] {
		if m.final.Has(todo[0][0]) != m.final.Has(todo[0][1]) {
			return false
		}
		for _, x := range m.alphabet {
			if next := [2]hf.Set{m.nxt(todo[0][0], x), m.nxt(todo[0][1], x)}; !seen[next] {
				seen[next], todo = true, append(todo, next)
			}
		}
	}
	return true
}

func (m litDFA) collapse() litDFA {
	classes := map[hf.Set]hf.Set{}
	for _, q := range m.states.Elements() {
		classes[q] = setWhere(m.states, func(p hf.Set) bool { return m.sameRightLang(p, q) })
	}
	class := func(q hf.Set) hf.Set { return classes[q] }
	return litDFA{m.alphabet, setImage(m.states, class), setImage(m.final, class), class(m.init), func(Q hf.Set, x string) hf.Set {
		return setUnion(Q, func(q hf.Set) hf.Set { return class(m.nxt(q, x)) })
	}}
}

func (m litDFA) reverse() litNFA {
	return litNFA{alphabet: m.alphabet, states: m.states, init: m.final, final: hf.Of(m.init), nxt: func(q hf.Set, x string) hf.Set {
		return setWhere(m.states, func(p hf.Set) bool { return m.nxt(p, x) == q })
	}}
}

func (m litDFA) apr() litDFA { return m.reverse().power().accessible() }

func litProduct(s, t litDFA, accept func(bool, bool) bool) litDFA {
	states := setUnion(s.states, func(p hf.Set) hf.Set {
		return setImage(t.states, func(q hf.Set) hf.Set { return hf.Pair(p, q) })
	})
	final := setWhere(states, func(pair hf.Set) bool {
		p, q := unpair(pair)
		return accept(s.final.Has(p), t.final.Has(q))
	})
	return litDFA{s.alphabet, states, final, hf.Pair(s.init, t.init), func(pair hf.Set, x string) hf.Set {
		p, q := unpair(pair)
		return hf.Pair(s.nxt(p, x), t.nxt(q, x))
	}}
}

func jointAlphabet(a, b automata.Alphabet) automata.Alphabet {
	return slices.Compact(slices.Sorted(slices.Values(slices.Concat(a, b))))
}

func litSum(s, t litNFA) litNFA {
	tagged := func(f, g hf.Set) hf.Set { return setImage(f, hf.Inl).Union(setImage(g, hf.Inr)) }
	moves := func(eps hf.Set, tag func(hf.Set) hf.Set) hf.Set {
		return setImage(eps, func(move hf.Set) hf.Set {
			from, to := unpair(move)
			return hf.Pair(tag(from), tag(to))
		})
	}
	return litNFA{jointAlphabet(s.alphabet, t.alphabet), tagged(s.states, t.states), tagged(s.init, t.init), tagged(s.final, t.final),
		func(q hf.Set, x string) hf.Set {
			side, q := unpair(q)
			if side == hf.Ord(0) {
				return setImage(s.nxt(q, x), hf.Inl)
			}
			return setImage(t.nxt(q, x), hf.Inr)
		}, moves(s.eps, hf.Inl).Union(moves(t.eps, hf.Inr))}
}

func litConcat(s, t litNFA) litNFA {
	n := litSum(s, t)
	n.init, n.final = setImage(s.init, hf.Inl), setImage(t.final, hf.Inr)
	n.eps = n.eps.Union(setImage(s.final, hf.Inl).Product(setImage(t.init, hf.Inr)))
	return n
}

func (n litNFA) star() litNFA {
	fresh := hf.Of(n.states)
	return litNFA{n.alphabet, n.states.Union(fresh), fresh, fresh, func(q hf.Set, x string) hf.Set {
		if fresh.Has(q) {
			return hf.Empty
		}
		return n.nxt(q, x)
	}, n.eps.Union(fresh.Product(n.init)).Union(n.final.Product(fresh))}
}

func wantDFA(t *rapid.T, what string, got *automata.DFA, want litDFA) {
	t.Helper()
	wantNFA(t, what, got.NFA(), want.asNFA())
	for _, q := range got.States() {
		for _, x := range want.alphabet {
			if got.Nxt(q, x) != want.nxt(q, x) {
				t.Fatalf("%s: nxt %v %s is %v, want %v", what, q, x, got.Nxt(q, x), want.nxt(q, x))
			}
		}
	}
}

func wantNFA(t *rapid.T, what string, n *automata.NFA, want litNFA) {
	t.Helper()
	got := readNFA(n)
	if !slices.Equal(got.alphabet, want.alphabet) || n.NumStates() != want.states.Len() {
		t.Fatalf("%s: got %v, want %d states over %v", what, n, want.states.Len(), want.alphabet)
	}
	if g, w := [...]hf.Set{got.states, got.init, got.final, got.eps}, [...]hf.Set{want.states, want.init, want.final, want.eps}; g != w {
		t.Fatalf("%s: states, init, final and eps are\n%v, want\n%v", what, g, w)
	}
	for _, q := range n.States() {
		if n.State(n.Label(q)) != q {
			t.Fatalf("%s: two states have the label %q", what, n.Label(q))
		}
		for _, x := range want.alphabet {
			if got.nxt(q, x) != want.nxt(q, x) {
				t.Fatalf("%s: nxt %v %s is %v, want %v", what, q, x, got.nxt(q, x), want.nxt(q, x))
			}
		}
	}
}
