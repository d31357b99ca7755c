// Package hf implements the hereditarily finite sets: finite sets whose
// elements are, in turn, hereditarily finite sets. Starting from nothing but
// the empty set they give numbers, pairs, lists, functions and the states of
// every machine in package automata (§2 of the paper).
//
// A [Set] is an immutable value. Equal sets are stored once, so == is
// extensional equality, takes constant time and makes sets usable as map keys.
// Sets that nothing refers to are garbage collected. Everything here is safe
// for concurrent use.
//
// An ordinal takes constant space, whatever its value. No operation recurses
// over a set or unfolds its shared parts, so a set may be nested a million deep
// or be exponentially long when written out.
//
// An operation that would list more than [MaxElements] elements panics with a
// [*SizeError]. One whose argument has the wrong form, such as Ord(-1), panics
// with an error that says so; the As methods test a form without panicking. In
// a notebook, long operations can be interrupted.
package hf

import (
	"fmt"
	"math/bits"
	"slices"
	"sort"
)

// A Set is a hereditarily finite set. The zero value is the empty set.
type Set struct {
	// Each set has one representation, the first of these that fits.
	//
	//	an ordinal                       ord is its value, and node is nil
	//	a set of ordinals below maskBits ord has a bit for each, and node is masked
	//	any other set                    ord is 0, and node is interned
	ord  int
	node *node
}

// The states of most subset constructions are sets of small ordinals. As masks
// they need neither memory nor a search of the table.
const maskBits = bits.UintSize - 1

var masked = new(node)

// fromMask returns the set of the ordinals whose bits are set.
func fromMask(mask uint) Set {
	if mask&(mask+1) == 0 {
		return Set{ord: bits.Len(mask)}
	}
	return Set{ord: int(mask), node: masked}
}

// Empty is the empty set ∅, which is also the ordinal 0.
var Empty Set

// Of returns the set of the given elements. Order and repetition do not matter.
func Of(elements ...Set) Set {
	if mask, ok := maskOf(elements); ok {
		return fromMask(mask)
	}
	if ascending(elements) {
		return fromSorted(elements)
	}
	var few [16]Set
	return fromUnsorted(append(few[:0], elements...))
}

func ascending(sets []Set) bool {
	var p interruptPoll
	for i := 1; i < len(sets); i++ {
		p.step()
		a, b := sets[i-1], sets[i]
		if ordinals := a.node == nil && b.node == nil; ordinals && a.ord >= b.ord || !ordinals && Compare(a, b) >= 0 {
			return false
		}
	}
	return true
}

func maskOf(elements []Set) (mask uint, ok bool) {
	for _, x := range elements {
		if x.node != nil || x.ord >= maskBits {
			return 0, false
		}
		mask |= 1 << x.ord
	}
	return mask, true
}

// Ord returns the von Neumann ordinal n, the set {0, 1, …, n-1}.
// It panics if n is negative.
func Ord(n int) Set {
	if n < 0 {
		panic(fmt.Errorf("hf.Ord(%d): an ordinal cannot be negative; hf.Int makes integers", n))
	}
	return Set{ord: n}
}

// AsOrd returns n if s is the ordinal n.
func (s Set) AsOrd() (n int, ok bool) {
	if s.node != nil {
		return 0, false
	}
	return s.ord, true
}

// Len returns the number of elements of s.
func (s Set) Len() int {
	switch s.node {
	case nil:
		return s.ord
	case masked:
		return bits.OnesCount(uint(s.ord))
	}
	return s.node.len()
}

// At returns the element of s that has i smaller ones, in constant time.
// It panics unless 0 ≤ i < s.Len().
func (s Set) At(i int) Set {
	if i < 0 || i >= s.Len() {
		panic(fmt.Errorf("hf: no element at position %d in a set of size %d", i, s.Len()))
	}
	return s.at(i)
}

func (s Set) at(i int) Set {
	switch s.node {
	case nil:
		return Set{ord: i}
	case masked:
		rest := uint(s.ord)
		for range i {
			rest &= rest - 1
		}
		return Set{ord: bits.TrailingZeros(rest)}
	}
	return s.node.at(i)
}

// Elements returns the elements of s in ascending order, in a new slice.
// It refuses an ordinal past [MaxElements]; [Set.At] has no such limit.
func (s Set) Elements() []Set {
	if s.node != nil && s.node.elements != nil {
		return slices.Clone(s.node.elements)
	}
	return s.sharedElements("Elements")
}

// sharedElements returns the elements of s in a slice that the caller must not
// change. If they are too many to list, the SizeError names the operation op.
func (s Set) sharedElements(op string) []Set {
	if s.node != nil && s.node.elements != nil {
		return s.node.elements
	}
	if s.node == nil {
		checkSize(op, s.ord)
	}
	elements := make([]Set, s.Len())
	for i := range elements {
		elements[i] = s.at(i)
	}
	return elements
}

// Has reports whether x ∈ s.
func (s Set) Has(x Set) bool {
	switch s.node {
	case nil:
		return x.node == nil && x.ord < s.ord
	case masked:
		return x.node == nil && s.ord>>x.ord&1 == 1
	}
	_, found := sort.Find(s.node.len(), func(i int) int { return Compare(x, s.node.at(i)) })
	return found
}

// rank is 0 for ∅, and otherwise one more than the greatest rank of an element.
// It is unsigned so that sets around Ord(math.MaxInt) have one too.
func (s Set) rank() uint64 {
	switch s.node {
	case nil:
		return uint64(s.ord)
	case masked:
		return uint64(bits.Len(uint(s.ord)))
	}
	return s.node.rank
}

// fromUnsorted returns the set of elements, and may reorder the slice.
func fromUnsorted(elements []Set) Set {
	sortSets(elements)
	return fromSorted(slices.Compact(elements))
}

// fromSorted returns the set of elements, which are strictly ascending.
func fromSorted(elements []Set) Set {
	if mask, ok := maskOf(elements); ok {
		return fromMask(mask)
	}
	for i, x := range elements {
		if x != (Set{ord: i}) {
			return Set{node: intern(elements)}
		}
	}
	return Set{ord: len(elements)}
}
