package literal

import "github.com/hfa-go/hfa/hf"

// These DFAs follow the definitions of ST, S* and the reversal on words, and not
// the paper's constructions, so that those can be checked against them. They are
// only for running and searching, and have no States function.

// stepAll moves each state in qs by x.
func (m DFA) stepAll(qs hf.Set, x string) hf.Set {
	return qs.Map(func(q hf.Set) hf.Set { return m.Nxt(q, x) })
}

// Concatenation accepts ST. Its state after u is ⟨where s is after u, where t is
// after each v such that u = wv with w in S⟩.
func Concatenation(s, t DFA) DFA {
	state := func(q, splits hf.Set) hf.Set {
		if s.Final(q) {
			splits = splits.Insert(t.Init)
		}
		return hf.Pair(q, splits)
	}
	return DFA{jointAlphabet(s.Alphabet, t.Alphabet), nil, state(s.Init, hf.Empty), func(p hf.Set) bool {
		_, splits := Components(p)
		return splits.Filter(t.Final) != hf.Empty
	}, func(p hf.Set, x string) hf.Set {
		q, splits := Components(p)
		return state(s.Nxt(q, x), t.stepAll(splits, x))
	}}
}

// Iteration accepts S*. Its state after u is ⟨1 if u is in S* and otherwise 0,
// where s is after each v such that u = wv with w in S*⟩.
func Iteration(s DFA) DFA {
	return DFA{s.Alphabet, nil, hf.Inr(hf.Of(s.Init)), func(p hf.Set) bool {
		_, in := p.AsInr()
		return in
	}, func(p hf.Set, x string) hf.Set {
		_, splits := Components(p)
		if splits = s.stepAll(splits, x); splits.Filter(s.Final) != hf.Empty {
			return hf.Inr(splits.Insert(s.Init))
		}
		return hf.Inl(splits)
	}}
}

// Reversal accepts the words of S backwards. Its state after u is the set of
// states from which s accepts u backwards.
func Reversal(s DFA) DFA {
	return DFA{s.Alphabet, nil, s.States().Filter(s.Final), func(qs hf.Set) bool { return qs.Has(s.Init) },
		func(qs hf.Set, x string) hf.Set {
			return s.States().Filter(func(p hf.Set) bool { return qs.Has(s.Nxt(p, x)) })
		}}
}
