package decide

import (
	"slices"

	"github.com/hfa-go/hfa/internal/automata/dense"
)

// The second pass of a witnessSearch goes depth first, which is quickest where witnesses are
// many. But it meets large sets before their subsets, and so may lose itself among
// exponentially many words. It therefore has a credit, which each claim that it admits uses up.

// first returns the first witness by way of the starting claims, given the length of the shortest.
func (s *witnessSearch) first(start []claim, length, credit int) []dense.Symbol {
	if lengthsPay(s.nfa, length) {
		// A set that was cut down for one depth says nothing about another.
		met, lengths := newAntichain(s.mt, s.question, s.sets), lengthsOf(s.mt, s.nfa, s.distance)
		met.sameDepthOnly = true
		if word, ok := s.descend(start, length, met, lengths, func([]claim) bool { return met.len() < credit }); ok {
			return word
		}
	}
	s.met.deepen() // a claim that a shallower one subsumes is on no shortest witness
	credit += s.met.len()
	word, _ := s.descend(start, length, s.met, lengthRange{}, func(claims []claim) bool {
		// Without credit, the first pass looks into each branch. If it finds no witness, its
		// claims stay in the antichain, and so close that branch and those that it subsumes.
		if before := s.met.len(); before >= credit {
			if _, found := s.shortest(claims, length, nil); found {
				credit = s.met.len()
				s.met.truncate(before)
			}
		}
		return true
	})
	return word
}

// A branch is a word that descend has yet to enter.
type branch struct {
	symbol   dense.Symbol // its last
	from, to int32        // where the claims of the rest of it lie in the path
}

// descend goes through the words of a length in alphabetical order, and returns the first
// witness, which must exist. It passes the claims of each prefix to enter, and gives up if that returns false.
func (s *witnessSearch) descend(start []claim, length int, met *antichain, lengths lengthRange, enter func([]claim) bool) ([]dense.Symbol, bool) {
	word := make([]dense.Symbol, length)
	path := slices.Clone(start) // the claims of each prefix of the current word
	var branches []branch       // the earliest word is last
	var symbols []dense.Symbol
	for from := 0; ; {
		current := slices.DeleteFunc(path[from:], func(c claim) bool { return s.bound(c) > length })
		if !enter(current) {
			return nil, false
		}
		path, symbols = path[:from], symbols[:0]
		for _, c := range current {
			if int(c.depth) == length && s.nearest(c.set) > 0 {
				return word, true
			} else if met.admit(c) {
				path, symbols = append(path, c), s.appendSymbols(symbols, c, length)
			}
		}
		slices.Sort(symbols)
		for _, x := range slices.Backward(slices.Compact(symbols)) {
			branches = dense.Push(branches, branch{x, int32(from), int32(len(path))})
		}

		b := branches[len(branches)-1]
		branches, path, from = branches[:len(branches)-1], path[:b.to], int(b.to)
		depth := path[b.from].depth + 1
		word[depth-1] = b.symbol
		parent, set := dense.None, dense.None // the claims of one word share a set, or two
		for _, c := range path[b.from:] {
			if c.set != parent {
				parent = c.set
				s.targets = s.nfa.AppendTargets(s.targets[:0], s.sets.Members(parent), b.symbol)
				s.mt.Tick(4 * len(s.sets.Members(parent)))
				set = s.sets.Closure(lengths.keep(s.targets, length-int(depth)))
			}
			s.targets = s.nfa.AppendTargets(s.targets[:0], []dense.State{c.state}, b.symbol)
			path = s.appendClaims(path, s.targets, set, depth)
		}
		s.mt.Tables(2*(len(path)+len(branches)), s.sets.TotalMembers())
	}
}

// appendSymbols appends those on which a claim's state can go on to accept a word of the given length.
func (s *witnessSearch) appendSymbols(symbols []dense.Symbol, c claim, length int) []dense.Symbol {
	s.mt.Tick(len(s.nfa.Arcs(c.state)))
	for _, a := range s.nfa.Arcs(c.state) {
		if a.Symbol != dense.Eps && s.bound(claim{state: a.To, depth: c.depth + 1}) <= length {
			symbols = append(symbols, a.Symbol)
		}
	}
	return symbols
}
