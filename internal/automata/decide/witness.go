package decide

import (
	"slices"

	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/automata/subset"
	"github.com/hfa-go/hfa/internal/limit"
)

// The search for the first word that refutes a claim, in two passes.
//
// The first finds the word's length. It is an A* search: a witness by way of a claim is
// at least as long as the claim's depth plus its state's distance from a final state, and
// claims are followed in order of that bound. It ends at a claim whose state is nearer to
// a final state than any member of its set is. The second pass goes through the words of
// that length in alphabetical order.
//
// The weak case is many sets of which none includes another.

type witnessSearch struct {
	mt       *limit.Meter
	question comparison
	nfa      *dense.Machine // the question's, without the moves to dead states
	distance []int32        // of each state from a final state
	nearests []int32        // the answers of nearest
	sets     *subset.Table
	met      *antichain
	closure  *dense.StateSet // scratch
	targets  []dense.State   // scratch
}

// newWitnessSearch also returns the claims that say what is compared. Backward
// holds the NFA's arcs turned round.
func newWitnessSearch(mt *limit.Meter, c comparison, backward dense.Rows) (*witnessSearch, []claim) {
	s := &witnessSearch{mt: mt, question: c, distance: dense.Distances(mt, c.nfa, backward)}
	s.nfa = withoutMovesToDead(c.nfa, s.distance)
	s.sets, s.closure = subset.NewTable(mt, s.nfa, c.order), dense.NewStateSet(s.nfa)
	s.closure.NoEps = !s.nfa.HasEps()
	s.met = newAntichain(mt, c, s.sets)
	start := s.appendClaims(nil, c.left, s.sets.Closure(c.right), 0)
	if c.bothWays {
		start = s.appendClaims(start, c.right, s.sets.Closure(c.left), 0)
	}
	return s, slices.DeleteFunc(start, func(c claim) bool { return s.distance[c.state] == dense.Never })
}

func withoutMovesToDead(nfa *dense.Machine, distance []int32) *dense.Machine {
	if !slices.Contains(distance, dense.Never) {
		return nfa
	}
	rows := dense.NewRows(nfa.Len(), nfa.NumArcs())
	for q := range dense.State(nfa.Len()) {
		for _, a := range nfa.Arcs(q) {
			if distance[a.To] != dense.Never {
				rows.Add(a.Symbol, a.To)
			}
		}
		rows.End()
	}
	return rows.NFA(nfa.Symbols(), nil, nfa.Init(), nfa.Final())
}

// appendClaims appends a claim for each state in the ε-closure of states.
func (s *witnessSearch) appendClaims(claims []claim, states []dense.State, set dense.State, depth int32) []claim {
	if !s.closure.NoEps {
		s.closure.SetToClosure(states)
		states = s.closure.Members
	}
	for _, q := range states {
		claims = dense.Push(claims, claim{q, set, depth})
	}
	s.mt.Tick(len(states))
	return claims
}

// follow appends the claims that one more symbol makes of a claim.
func (s *witnessSearch) follow(claims []claim, c claim) []claim {
	for row := s.nfa.Arcs(c.state); len(row) > 0; {
		x := row[0].Symbol
		if s.targets, row = dense.LeadingTargets(s.targets[:0], row); x != dense.Eps {
			claims = s.appendClaims(claims, s.targets, s.sets.Next(c.set, x), c.depth+1)
		}
	}
	return claims
}

// bound returns the least length that a witness by way of a claim can have.
func (s *witnessSearch) bound(c claim) int { return int(c.depth) + int(s.distance[c.state]) }

// nearest returns the length of the shortest word that a set accepts.
func (s *witnessSearch) nearest(set dense.State) int32 {
	for next := dense.State(len(s.nearests)); next <= set; next++ {
		least := int32(dense.Never)
		for _, q := range s.sets.Members(next) {
			least = min(least, s.distance[q])
		}
		s.nearests = dense.Push(s.nearests, least)
	}
	return s.nearests[set]
}

// shortest returns the length of the shortest witness by way of some claims, if it is at most maxLength.
// Given a function visit, it goes on to the end of every witness of that length, and calls visit on all the claims that it follows.
func (s *witnessSearch) shortest(start []claim, maxLength int, visit func(claim)) (length int, found bool) {
	// Claims are followed by bound, and then by depth. So all the claims that could
	// supersede one have been admitted by the time that its turn comes.
	var waiting [][]claim // by bound, less the least
	least := maxLength
	for _, c := range start {
		least = min(least, s.bound(c))
	}
	var fresh []claim // those of the current bound that were met under it, which come in order of depth
	length = -1
	meet := func(claims []claim) {
		for _, c := range claims {
			switch bound := s.bound(c); {
			case bound > maxLength || !s.met.admit(c):
			case bound == length:
				fresh = dense.Push(fresh, c)
			default:
				for len(waiting) <= bound-least {
					waiting = dense.Push(waiting, nil)
				}
				waiting[bound-least] = dense.Push(waiting[bound-least], c)
			}
		}
	}
	meet(start)
	var next []claim
	for length = least; length-least < len(waiting); length++ {
		old := waiting[length-least]
		waiting[length-least], fresh = nil, fresh[:0]
		s.mt.Tick(16 * len(old))
		slices.SortFunc(old, func(a, b claim) int { return int(a.depth - b.depth) })
		for i := 0; i < len(fresh) || len(old) > 0; {
			var c claim
			if i < len(fresh) && (len(old) == 0 || fresh[i].depth < old[0].depth) {
				c, i = fresh[i], i+1
			} else {
				c, old = old[0], old[1:]
			}
			if s.distance[c.state] < s.nearest(c.set) {
				if found, maxLength = true, length; visit == nil {
					break
				}
			}
			if s.met.superseded(c) {
				continue
			}
			if visit != nil {
				visit(c)
			}
			next = s.follow(next[:0], c)
			meet(next)
		}
		if found {
			return length, true
		}
	}
	return 0, false
}
