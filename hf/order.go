package hf

import (
	"cmp"
	"slices"
)

// Compare returns -1, 0 or +1 as a is less than, equal to or greater than b in
// the order of their codes (§2), which extends both ∈ and ⊂. It computes no
// code: the greater set is the one that holds the greatest element on which the
// two differ. The time is at most linear in the stored size of the sets.
func Compare(a, b Set) int {
	for p := interruptPoll(0); a != b; p.step() {
		// The sets below any rank are an initial segment of the order.
		if c := cmp.Compare(a.rank(), b.rank()); c != 0 {
			return c
		}
		if a.node == masked && b.node == masked {
			return cmp.Compare(a.ord, b.ord)
		}
		i, j := a.Len()-1, b.Len()-1
		for i >= 0 && j >= 0 && a.at(i) == b.at(j) {
			i, j = i-1, j-1
		}
		if i < 0 || j < 0 {
			return cmp.Compare(i, j)
		}
		a, b = a.at(i), b.at(j)
	}
	return 0
}

// sortSets sorts sets in ascending order.
func sortSets(sets []Set) {
	if len(sets) <= 16 {
		slices.SortFunc(sets, Compare)
		return
	}
	var p interruptPoll
	slices.SortFunc(sets, func(a, b Set) int {
		p.step()
		return Compare(a, b)
	})
}
