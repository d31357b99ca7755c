package hf

import (
	"math"
	"slices"
)

// A node is the one stored copy of a set that is neither an ordinal nor a mask.
type node struct {
	// One of these lists the elements, strictly ascending. Numbers take a
	// quarter of the room, and the collector need not read them.
	elements []Set
	ordinals []int32

	hash uint64
	rank uint64
}

func newNode(elements []Set, hash uint64) *node {
	var n *node
	if slices.ContainsFunc(elements, func(x Set) bool { return x.node != nil || x.ord > math.MaxInt32 }) {
		n = withElements(len(elements))
		copy(n.elements, elements)
	} else {
		n = &node{ordinals: make([]int32, len(elements))}
		for i, x := range elements {
			n.ordinals[i] = int32(x.ord)
		}
	}
	n.hash, n.rank = hash, elements[len(elements)-1].rank()+1
	return n
}

// withElements returns a node with room for n elements, in one allocation if they are few.
func withElements(n int) *node {
	switch {
	case n <= 2:
		return withArray(func(a *[2]Set) []Set { return a[:n] })
	case n <= 6:
		return withArray(func(a *[6]Set) []Set { return a[:n] })
	case n <= 10:
		return withArray(func(a *[10]Set) []Set { return a[:n] })
	case n <= 14:
		return withArray(func(a *[14]Set) []Set { return a[:n] })
	}
	return &node{elements: make([]Set, n)}
}

func withArray[Array any](slice func(*Array) []Set) *node {
	both := new(struct {
		node
		array Array
	})
	both.elements = slice(&both.array)
	return &both.node
}

func (n *node) len() int { return len(n.elements) + len(n.ordinals) }

func (n *node) at(i int) Set {
	if n.elements == nil {
		return Set{ord: int(n.ordinals[i])}
	}
	return n.elements[i]
}

func (n *node) equal(elements []Set) bool {
	if n.elements == nil {
		return slices.EqualFunc(n.ordinals, elements, func(k int32, x Set) bool { return x == Set{ord: int(k)} })
	}
	return slices.Equal(n.elements, elements)
}
