package hf

import (
	"fmt"
	"math"
	"math/bits"
	"slices"
)

// Rank returns how deeply s is nested: 0 for ∅, and otherwise one more than the
// greatest rank of an element. The ordinal n has rank n. A rank that does not
// fit in an int is given as math.MaxInt.
func (s Set) Rank() int { return int(min(s.rank(), math.MaxInt)) }

// SubsetOf reports whether s ⊆ t.
func (s Set) SubsetOf(t Set) bool {
	if s.Len() > t.Len() {
		return false
	}
	if s == t || s.node == nil && t.node == nil {
		return true
	}
	var p interruptPoll
	for i := range s.Len() {
		p.step()
		if !t.Has(s.at(i)) {
			return false
		}
	}
	return true
}

// Insert returns s ∪ {x}. The successor of an ordinal n is n.Insert(n).
func (s Set) Insert(x Set) Set {
	if s.Has(x) {
		return s
	}
	if s == x && s.node == nil && s.ord < math.MaxInt {
		return Ord(s.ord + 1)
	}
	elements := s.sharedElements("Insert")
	i, _ := slices.BinarySearchFunc(elements, x, Compare)
	return fromSorted(slices.Concat(elements[:i], []Set{x}, elements[i:]))
}

// Union returns s ∪ t.
func (s Set) Union(t Set) Set {
	if s.Len() < t.Len() {
		s, t = t, s
	}
	extra := t.Difference(s)
	if extra == Empty {
		return s
	}
	if extra.Len() == 1 {
		return s.Insert(extra.at(0))
	}
	a, b := s.sharedElements("Union"), extra.sharedElements("Union")
	merged := make([]Set, 0, len(a)+len(b))
	for p := interruptPoll(0); len(a) > 0 && len(b) > 0; p.step() {
		if Compare(a[0], b[0]) > 0 {
			a, b = b, a
		}
		merged, a = append(merged, a[0]), a[1:]
	}
	return fromSorted(append(append(merged, a...), b...))
}

// Intersect returns s ∩ t.
func (s Set) Intersect(t Set) Set {
	if s.node == nil && t.node == nil {
		return Ord(min(s.ord, t.ord))
	}
	if s.Len() > t.Len() {
		s, t = t, s
	}
	return s.filter("Intersect", t.Has)
}

// Difference returns the elements of s that are not in t.
func (s Set) Difference(t Set) Set {
	if s.Intersect(t) == Empty {
		return s
	}
	if s.node != nil || t.node != nil {
		return s.filter("Difference", func(x Set) bool { return !t.Has(x) })
	}
	checkSize("Difference", s.ord-t.ord)
	var rest []Set
	for n := t.ord; n < s.ord; n++ {
		rest = append(rest, Ord(n))
	}
	return fromSorted(rest)
}

// Flatten returns ⋃s, the union of the elements of s.
func (s Set) Flatten() Set {
	if s.node == nil {
		return Ord(max(s.ord-1, 0))
	}
	var p interruptPoll
	ordinal, members := Empty, map[Set]bool{}
	for _, x := range s.sharedElements("Flatten") {
		if x.node == nil {
			ordinal = x // ordinals ascend, and the last includes all the others
			continue
		}
		for _, y := range x.sharedElements("Flatten") {
			p.step()
			members[y] = true
		}
	}
	rest := make([]Set, 0, len(members))
	for y := range members {
		rest = append(rest, y)
	}
	return ordinal.Union(fromUnsorted(rest))
}

// Filter returns {x ∈ s | keep(x)}. It calls keep in ascending order.
func (s Set) Filter(keep func(x Set) bool) Set { return s.filter("Filter", keep) }

func (s Set) filter(op string, keep func(Set) bool) Set {
	needFunction(op, keep == nil)
	var p interruptPoll
	var kept []Set
	for _, x := range s.sharedElements(op) {
		p.step()
		if keep(x) {
			kept = append(kept, x)
		}
	}
	return fromSorted(kept)
}

func needFunction(op string, isNil bool) {
	if isNil {
		panic(fmt.Errorf("hf: %s needs a function, and was given nil", op))
	}
}

// Map returns {f(x) | x ∈ s}. It calls f in ascending order.
func (s Set) Map(f func(x Set) Set) Set { return fromUnsorted(s.images("Map", f)) }

func (s Set) images(op string, f func(Set) Set) []Set {
	needFunction(op, f == nil)
	var p interruptPoll
	elements := s.sharedElements(op)
	images := make([]Set, len(elements))
	for i, x := range elements {
		p.step()
		images[i] = f(x)
	}
	return images
}

// Powerset returns the set of all subsets of s.
// It refuses a result past [MaxElements].
func (s Set) Powerset() Set {
	if s.Len() >= bits.Len(MaxElements) {
		panic(tooMany(fmt.Sprintf("Powerset of %d elements", s.Len())))
	}
	// Counting in binary over ascending elements gives ascending subsets.
	var p interruptPoll
	elements := s.sharedElements("Powerset")
	subsets, subset := make([]Set, 1<<len(elements)), make([]Set, 0, len(elements))
	for chosen := range subsets {
		p.step()
		subset = subset[:0]
		for rest := uint(chosen); rest != 0; rest &= rest - 1 {
			subset = append(subset, elements[bits.TrailingZeros(rest)])
		}
		subsets[chosen] = fromSorted(subset)
	}
	return fromSorted(subsets)
}

// Product returns s × t, the set of pairs ⟨a,b⟩ with a ∈ s and b ∈ t.
// It refuses a result past [MaxElements].
func (s Set) Product(t Set) Set {
	if s == Empty || t == Empty {
		return Empty
	}
	if s.Len() > MaxElements/t.Len() {
		panic(tooMany(fmt.Sprintf("Product of %d by %d elements", s.Len(), t.Len())))
	}
	var p interruptPoll
	pairs := make([]Set, 0, s.Len()*t.Len())
	for i := range s.Len() {
		for j := range t.Len() {
			p.step()
			pairs = append(pairs, Pair(s.at(i), t.at(j)))
		}
	}
	return fromUnsorted(pairs)
}

// Sum returns the disjoint sum s + t: Inl a for a ∈ s, and Inr b for b ∈ t.
// It refuses a result past [MaxElements].
func (s Set) Sum(t Set) Set {
	if s.Len() > MaxElements-t.Len() {
		panic(tooMany("Sum"))
	}
	return fromUnsorted(append(s.images("Sum", Inl), t.images("Sum", Inr)...))
}

// Quotient returns the set of classes of s under the equivalence that relates
// x and y when key(x) == key(y). Every equivalence can be given in this way.
func (s Set) Quotient(key func(x Set) Set) Set {
	needFunction("Quotient", key == nil)
	var p interruptPoll
	var members [][]Set
	index := map[Set]int{}
	for _, x := range s.sharedElements("Quotient") {
		p.step()
		k := key(x)
		i, seen := index[k]
		if !seen {
			i, index[k] = len(members), len(members)
			members = append(members, nil)
		}
		members[i] = append(members[i], x)
	}
	classes := make([]Set, len(members))
	for i, class := range members {
		p.step()
		classes[i] = fromSorted(class)
	}
	return fromUnsorted(classes)
}

// Representatives returns the least element of each class of s.Quotient(key).
// A least element can stand for a class that is too large to be an HF set,
// which is how [Int] and [Rat] are defined.
func (s Set) Representatives(key func(x Set) Set) Set {
	needFunction("Representatives", key == nil)
	seen := map[Set]bool{}
	return s.filter("Representatives", func(x Set) bool {
		k := key(x)
		first := !seen[k]
		seen[k] = true
		return first
	})
}
