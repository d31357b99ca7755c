package hf

// Pair returns Kuratowski's ordered pair ⟨a,b⟩ = {{a},{a,b}}.
func Pair(a, b Set) Set {
	single := fromSorted([]Set{a})
	if a == b {
		return fromSorted([]Set{single})
	}
	// {a} ⊂ {a,b}, and the order extends ⊂.
	return fromSorted([]Set{single, fromUnsorted([]Set{a, b})})
}

// AsPair returns a and b if s is the pair ⟨a,b⟩.
func (s Set) AsPair() (a, b Set, ok bool) {
	if s.Len() < 1 || s.Len() > 2 || s.at(0).Len() != 1 {
		return Empty, Empty, false
	}
	a = s.at(0).at(0)
	if s.Len() == 1 {
		return a, a, true
	}
	switch both := s.at(1); {
	case both.Len() != 2:
	case both.at(0) == a:
		return a, both.at(1), true
	case both.at(1) == a:
		return a, both.at(0), true
	}
	return Empty, Empty, false
}

// Inl returns ⟨0,a⟩, the copy of a on the left of a disjoint sum.
func Inl(a Set) Set { return Pair(Ord(0), a) }

// Inr returns ⟨1,b⟩, the copy of b on the right of a disjoint sum.
func Inr(b Set) Set { return Pair(Ord(1), b) }

// AsInl returns a if s is Inl(a).
func (s Set) AsInl() (a Set, ok bool) { return s.tagged(Ord(0)) }

// AsInr returns b if s is Inr(b).
func (s Set) AsInr() (b Set, ok bool) { return s.tagged(Ord(1)) }

func (s Set) tagged(tag Set) (Set, bool) {
	if first, second, ok := s.AsPair(); ok && first == tag {
		return second, true
	}
	return Empty, false
}

// List returns the list of items as nested pairs: the empty list is 0, and x
// followed by the list xs is ⟨x,xs⟩.
func List(items ...Set) Set {
	var p interruptPoll
	list := Empty
	for i := len(items) - 1; i >= 0; i-- {
		p.step()
		list = Pair(items[i], list)
	}
	return list
}

// AsList returns the items of s if s is a list.
func (s Set) AsList() (items []Set, ok bool) {
	for s != Empty {
		var head Set
		if head, s, ok = s.AsPair(); !ok {
			return nil, false
		}
		items = append(items, head)
	}
	return items, true
}
