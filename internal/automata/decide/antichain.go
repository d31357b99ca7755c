package decide

import (
	"cmp"
	"math"
	"slices"

	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/automata/refine"
	"github.com/hfa-go/hfa/internal/automata/subset"
	"github.com/hfa-go/hfa/internal/limit"
)

// Inclusion by antichains (De Wulf, Doyen, Henzinger and Raskin, "Antichains: a
// new algorithm for checking universality of finite automata", 2006).
//
// A claim says that every word accepted from one state is accepted from a set
// of states. The search follows claims symbol by symbol, and drops one that is
// subsumed by a claim for the same state and a smaller set, since whatever
// refutes the first refutes the second. Doing so level by level finds a shortest
// witness; a second pass then finds the alphabetically first of that length.
//
// The weak case is many sets of which none includes another. Merging bisimilar
// states first removes the commonest cause, two machines of the same shape.

type claim struct {
	state dense.State
	set   dense.State // a number in the subset.Table
	word  int32       // the node of the word that led to this claim
}

// An antichain indexes claims by their state and their set's greatest member. So
// the subsets of a set, ∅ apart, lie in the buckets of its own members.
type antichain struct {
	buckets map[[2]dense.State][]entry
	size    int
}

type entry struct {
	signature uint64 // a bit for each member, modulo 64
	set       dense.State
	depth     int32
}

type antichainSearch struct {
	mt     *limit.Meter
	nfa    *dense.Machine
	table  *subset.Table
	states *dense.StateSet // scratch
	set    *dense.StateSet // the set of the claim that admit is testing
	words  dense.WordTree
	// firstPass holds the claims of the first pass. A claim that one of them
	// subsumes at a smaller depth cannot lie on a shortest witness.
	firstPass *antichain
}

// antichainDifference is FirstDifference for any two NFAs.
func antichainDifference(mt *limit.Meter, a, b *dense.Machine, bothWays bool) ([]dense.Symbol, bool) {
	sum := dense.DisjointSum(mt, a, b)
	nfa, image := refine.MergeBisimilar(mt, sum)
	s := &antichainSearch{
		mt: mt, nfa: nfa, table: subset.NewTable(mt, nfa),
		states: dense.NewStateSet(nfa), set: dense.NewStateSet(nfa), firstPass: new(antichain),
	}
	left, right := image(sum.Init()[:len(a.Init())]), image(sum.Init()[len(a.Init()):])
	start := s.addClaims(nil, left, s.table.Closure(right), dense.EmptyWord)
	if bothWays {
		start = s.addClaims(start, right, s.table.Closure(left), dense.EmptyWord)
	}
	visited := new(antichain)
	node, found := s.refute(visited, slices.Clone(start), 0, math.MaxInt32)
	if !found {
		return nil, false
	}
	s.firstPass = visited
	return s.firstOfLength(start, s.words.Word(node)), true
}

// firstOfLength returns the first witness that is as long as a shortest one.
func (s *antichainSearch) firstOfLength(claims []claim, witness []dense.Symbol) []dense.Symbol {
	for i := range witness {
		next := s.follow(claims)
		last := func(c claim) dense.Symbol { return s.words.Last(c.word) }
		for {
			earlier := slices.DeleteFunc(slices.Clone(next), func(c claim) bool { return last(c) >= witness[i] })
			node, found := s.refute(new(antichain), earlier, int32(i+1), int32(len(witness)))
			if !found {
				break
			}
			copy(witness, s.words.Word(node))
		}
		claims = slices.DeleteFunc(next, func(c claim) bool { return last(c) != witness[i] })
		claims = s.admit(new(antichain), claims, int32(i+1))
	}
	return witness
}

// refute searches from the claims at one depth down to another, and returns the
// word of the first claim that ε refutes: its state is final and no member is.
func (s *antichainSearch) refute(visited *antichain, level []claim, depth, maxDepth int32) (int32, bool) {
	for ; len(level) > 0; depth++ {
		level = s.admit(visited, level, depth)
		for _, c := range level {
			if s.nfa.Final()[c.state] && !s.nfa.AnyFinal(s.table.Members(c.set)) {
				return c.word, true
			}
		}
		if depth == maxDepth {
			break
		}
		level = s.follow(level)
	}
	return 0, false
}

// admit adds to visited the claims that no other subsumes, smaller sets first, and returns them.
func (s *antichainSearch) admit(visited *antichain, level []claim, depth int32) []claim {
	sets := s.table
	slices.SortFunc(level, func(a, b claim) int {
		s.mt.Tick(1)
		if a.set != b.set {
			return cmp.Or(len(sets.Members(a.set))-len(sets.Members(b.set)), int(a.set-b.set))
		}
		return cmp.Or(int(a.state-b.state), int(a.word-b.word))
	})
	if visited.buckets == nil {
		visited.buckets = map[[2]dense.State][]entry{}
	}
	kept, previous := level[:0], claim{set: dense.None}
	var signature uint64
	var greatest dense.State
	for _, c := range level {
		if c.set != previous.set {
			s.set.SetTo(sets.Members(c.set))
			signature, greatest = 0, dense.None
			for _, q := range s.set.Members {
				signature, greatest = signature|1<<(q&63), max(greatest, q)
			}
		} else if c.state == previous.state {
			continue
		}
		previous = c
		if s.set.Has(c.state) || s.subsumed(visited, c.state, signature, depth) || s.subsumed(s.firstPass, c.state, signature, depth-1) {
			continue
		}
		key := [2]dense.State{c.state, greatest}
		visited.buckets[key] = append(visited.buckets[key], entry{signature, c.set, depth})
		visited.size++
		s.mt.States(visited.size)
		kept = append(kept, c)
	}
	return kept
}

// subsumed reports whether visited holds, at no more than the given depth, a claim
// for state and a subset of s.set.
func (s *antichainSearch) subsumed(visited *antichain, state dense.State, signature uint64, depth int32) bool {
	if visited.size == 0 {
		return false
	}
	inBucket := func(member dense.State) bool {
		bucket := visited.buckets[[2]dense.State{state, member}]
		s.mt.Tick(len(bucket))
		return slices.ContainsFunc(bucket, func(f entry) bool {
			return f.signature&^signature == 0 && f.depth <= depth && s.set.HasAll(s.table.Members(f.set))
		})
	}
	return inBucket(dense.None) || slices.ContainsFunc(s.set.Members, inBucket)
}

// follow returns the claims that one more symbol leads to.
func (s *antichainSearch) follow(level []claim) []claim {
	var next []claim
	var targets []dense.State
	for _, c := range level {
		for row := s.nfa.Arcs(c.state); len(row) > 0; {
			x := row[0].Symbol
			if targets, row = dense.LeadingTargets(targets[:0], row); x != dense.Eps {
				next = s.addClaims(next, targets, s.table.Next(c.set, x), s.words.Extend(c.word, x))
			}
		}
		s.mt.Tables(2*len(next)+len(s.words), s.table.TotalMembers())
	}
	return next
}

// addClaims appends a claim for each state in the ε-closure of states.
func (s *antichainSearch) addClaims(claims []claim, states []dense.State, set dense.State, word int32) []claim {
	s.states.SetToClosure(states)
	s.mt.Tick(len(s.states.Members))
	for _, q := range s.states.Members {
		claims = dense.Push(claims, claim{q, set, word})
	}
	return claims
}
