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
	"slices"
)

// A Set is a hereditarily finite set. The zero value is the empty set.
type Set struct {
	// Each set has one representation: an ordinal is its value and no node,
	// and any other set is an interned node and ord == 0.
	ord  int
	node *node
}

// Empty is the empty set ∅, which is also the ordinal 0.
var Empty Set

// Of returns the set of the given elements. Order and repetition do not matter.
func Of(elements ...Set) Set {
	return fromUnsorted(slices.Clone(elements))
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
	return s.ord, s.node == nil
}

// Len returns the number of elements of s.
func (s Set) Len() int {
	if s.node == nil {
		return s.ord
	}
	return len(s.node.elements)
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
	if s.node == nil {
		return Set{ord: i}
	}
	return s.node.elements[i]
}

// Elements returns the elements of s in ascending order, in a new slice.
// It refuses an ordinal past [MaxElements]; [Set.At] has no such limit.
func (s Set) Elements() []Set {
	if s.node != nil {
		return slices.Clone(s.node.elements)
	}
	return s.sharedElements("Elements")
}

// sharedElements returns the elements of s in a slice that the caller must not
// change. If they are too many to list, the SizeError names the operation op.
func (s Set) sharedElements(op string) []Set {
	if s.node != nil {
		return s.node.elements
	}
	checkSize(op, s.ord)
	elements := make([]Set, s.ord)
	for i := range elements {
		elements[i].ord = i
	}
	return elements
}

// Has reports whether x ∈ s.
func (s Set) Has(x Set) bool {
	if s.node == nil {
		return x.node == nil && x.ord < s.ord
	}
	_, found := slices.BinarySearchFunc(s.node.elements, x, Compare)
	return found
}

// rank is 0 for ∅, and otherwise one more than the greatest rank of an element.
// It is unsigned so that sets around Ord(math.MaxInt) have one too.
func (s Set) rank() uint64 {
	if s.node == nil {
		return uint64(s.ord)
	}
	return s.node.rank
}

// fromUnsorted returns the set of elements, and may reorder and keep the slice.
func fromUnsorted(elements []Set) Set {
	sortSets(elements)
	return fromSorted(slices.Compact(elements))
}

// fromSorted returns the set of elements, which are strictly ascending.
// It may keep the slice.
func fromSorted(elements []Set) Set {
	for i, x := range elements {
		if x != (Set{ord: i}) {
			return Set{node: intern(elements)}
		}
	}
	return Set{ord: len(elements)}
}
