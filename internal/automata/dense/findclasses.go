package dense

import "slices"

// MinWideAlphabet is the size from which an alphabet is searched for classes, and
// shown by them. A textbook's alphabets are smaller.
const MinWideAlphabet = 9

// FindClasses returns m with its arcs stored over the fewest classes, if that saves
// at least a quarter of the symbols, and otherwise m. It takes linear time, and
// stops as soon as the first states have told too many symbols apart.
func FindClasses(m *Machine) *Machine {
	if len(m.symbols) < MinWideAlphabet {
		return m
	}
	return mergeClasses(m, min(3*len(m.symbols)/4, m.NumClasses()-1))
}

// Coarsest is [FindClasses] for any saving. So the classes of the result depend
// only on m's moves, and not on how m was made.
func Coarsest(m *Machine) *Machine { return mergeClasses(m, m.NumClasses()-1) }

// mergeClasses returns m over the fewest classes, or as it is if they are more than most.
func mergeClasses(m *Machine, most int) *Machine {
	// Each of m's classes has a hash of all the pairs of states that it joins.
	hashes := make([]uint64, m.NumClasses())
	tooMany := func() bool { return len(slices.Compact(slices.Sorted(slices.Values(hashes)))) > most }
	nextLook := 8 * len(hashes)
	for q := range State(m.Len()) {
		for _, a := range m.rows.Row(q) {
			if a.Symbol != Eps && a.To != m.sink {
				hashes[a.Symbol] += Mix(uint64(q+1)<<32 | uint64(a.To))
			}
		}
		if int(m.rows.Offsets[q+1]) >= nextLook {
			if nextLook *= 2; tooMany() {
				return m
			}
		}
	}
	if tooMany() {
		return m
	}
	classes := NewClasses(m.symbols, func(x Symbol) uint64 { return hashes[m.ClassOf(x)] })
	merged := make([]Symbol, len(hashes))
	parts := make([]int, classes.Len())
	for old := range Symbol(len(hashes)) {
		merged[old] = classes.Of(m.Class(old)[0])
		parts[merged[old]]++
	}
	rows := NewRows(m.Len(), 0)
	for q := range State(m.Len()) {
		count := 0
		for _, a := range m.rows.Row(q) {
			if a.Symbol == Eps {
				rows.Add(Eps, a.To)
			} else if a.To != m.sink {
				rows.Add(merged[a.Symbol], a.To)
				count++
			}
		}
		rows.EndUnsorted()
		// Hashes can collide, so check that each new arc replaces one for every part of its class.
		for _, a := range rows.Row(q) {
			if a.Symbol != Eps {
				count -= parts[a.Symbol]
			}
		}
		if count != 0 {
			return m
		}
	}
	return classes.Lift(m.withRows(classes.representatives, rows))
}
