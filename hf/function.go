package hf

// Function returns f on the given domain as a set: its graph, which holds the
// pair ⟨x,f(x)⟩ for each x in the domain.
func Function(domain Set, f func(x Set) Set) Set {
	needFunction("Function", f == nil)
	return fromUnsorted(domain.images("Function", func(x Set) Set { return Pair(x, f(x)) }))
}

// IsFunction reports whether s is a set of pairs whose first components differ.
func (s Set) IsFunction() bool { return s.Domain().Len() == s.Len() }

// Domain returns the set of first components of the pairs in s.
func (s Set) Domain() Set {
	var firsts []Set
	s.eachPair(func(a, _ Set) { firsts = append(firsts, a) })
	return fromUnsorted(firsts)
}

// Range returns the set of second components of the pairs in s.
func (s Set) Range() Set {
	var seconds []Set
	s.eachPair(func(_, b Set) { seconds = append(seconds, b) })
	return fromUnsorted(seconds)
}

// Apply returns y if s holds exactly one pair ⟨x,y⟩ that starts with x.
// It takes time linear in the size of s.
func (s Set) Apply(x Set) (y Set, ok bool) {
	found := 0
	s.eachPair(func(a, b Set) {
		if a == x {
			y = b
			found++
		}
	})
	if found != 1 {
		return Empty, false
	}
	return y, true
}

func (s Set) eachPair(visit func(a, b Set)) {
	if s.node == nil { // no ordinal is a pair
		return
	}
	var p interruptPoll
	for _, x := range s.sharedElements("") {
		p.step()
		if a, b, ok := x.AsPair(); ok {
			visit(a, b)
		}
	}
}
