package automata

import (
	"cmp"
	"math"
	"slices"

	"github.com/hfa-go/hfa/internal/automata/dense"
)

// Inclusion by antichains (De Wulf, Doyen, Henzinger and Raskin, "Antichains: a
// new algorithm for checking universality of finite automata", 2006).
//
// A claim says that every word accepted from one state is accepted from a set
// of states. The search follows claims symbol by symbol, and drops one when it
// already has a claim for the same state and a smaller set, since whatever
// refutes the first refutes the second. Doing so level by level finds a shortest
// witness; a second pass then moves it to the alphabetically first.
//
// The weak case is many sets of which none includes another. Merging bisimilar
// states first removes the commonest cause, two machines of the same shape.

type claim struct {
	state dense.State
	set   dense.State // a number in the subsetTable
	word  int32       // how the search came here
}

// An antichain files each claim under its state and the set's greatest member.
// A set can include only sets that are filed under one of its own members.
type antichain struct {
	filed map[[2]dense.State][]filedSet
	size  int
}

type filedSet struct {
	sketch uint64 // a bit for each member, modulo 64
	set    dense.State
	depth  int32
}

type antichainSearch struct {
	mt     *meter
	nfa    *dense.Machine
	table  *subsetTable
	moves  dense.Rows    // of the sets that have been followed
	rowOf  []dense.State // a set's row in moves plus one, or zero
	states *stateSet     // scratch
	set    *stateSet     // the set of the claim in hand
	words  wordTree
	// shorter holds the claims of the first pass. Nothing that they cover at a
	// smaller depth lies on a shortest witness.
	shorter *antichain
}

func antichainDifference(mt *meter, a, b *dense.Machine, bothWays bool) ([]dense.Symbol, bool) {
	sum := disjointSum(mt, a, b)
	nfa, image := mergeBisimilar(mt, sum)
	s := &antichainSearch{
		mt: mt, nfa: nfa, table: newSubsetTable(mt, nfa), moves: dense.NewRows(0, 0),
		states: newStateSet(nfa), set: newStateSet(nfa), shorter: new(antichain),
	}
	left, right := image(sum.Init()[:len(a.Init())]), image(sum.Init()[len(a.Init()):])
	start := s.addClaims(nil, left, s.table.closure(right), emptyWord)
	if bothWays {
		start = s.addClaims(start, right, s.table.closure(left), emptyWord)
	}
	met := new(antichain)
	node, found := s.refute(met, slices.Clone(start), 0, math.MaxInt32)
	if !found {
		return nil, false
	}
	s.shorter = met
	return s.firstOfLength(start, s.words.word(node)), true
}

// firstOfLength returns the first witness that is as long as a shortest one.
func (s *antichainSearch) firstOfLength(claims []claim, witness []dense.Symbol) []dense.Symbol {
	for i := range witness {
		next := s.follow(claims)
		last := func(c claim) dense.Symbol { return s.words[c.word].last }
		for {
			earlier := slices.DeleteFunc(slices.Clone(next), func(c claim) bool { return last(c) >= witness[i] })
			node, found := s.refute(new(antichain), earlier, int32(i+1), int32(len(witness)))
			if !found {
				break
			}
			copy(witness, s.words.word(node))
		}
		claims = slices.DeleteFunc(next, func(c claim) bool { return last(c) != witness[i] })
		claims = s.admit(new(antichain), claims, int32(i+1))
	}
	return witness
}

// refute searches from the claims at one depth down to another, and returns the
// word of the first claim that fails outright.
func (s *antichainSearch) refute(met *antichain, level []claim, depth, maxDepth int32) (int32, bool) {
	for ; len(level) > 0; depth++ {
		level = s.admit(met, level, depth)
		for _, c := range level {
			if s.nfa.Final()[c.state] && !anyFinal(s.nfa, s.table.sets.members(c.set)) {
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

// admit files the claims that no other covers, smaller sets first, and returns them.
func (s *antichainSearch) admit(met *antichain, level []claim, depth int32) []claim {
	sets := s.table.sets
	slices.SortFunc(level, func(a, b claim) int {
		s.mt.tick(1)
		if a.set != b.set {
			return cmp.Or(len(sets.members(a.set))-len(sets.members(b.set)), int(a.set-b.set))
		}
		return cmp.Or(int(a.state-b.state), int(a.word-b.word))
	})
	if met.filed == nil {
		met.filed = map[[2]dense.State][]filedSet{}
	}
	kept, previous := level[:0], claim{set: dense.None}
	var sketch uint64
	var greatest dense.State
	for _, c := range level {
		if c.set != previous.set {
			s.set.setTo(sets.members(c.set))
			sketch, greatest = 0, dense.None
			for _, q := range s.set.members {
				sketch, greatest = sketch|1<<(q&63), max(greatest, q)
			}
		} else if c.state == previous.state {
			continue
		}
		previous = c
		if s.set.has(c.state) || s.covered(met, c.state, sketch, depth) || s.covered(s.shorter, c.state, sketch, depth-1) {
			continue
		}
		key := [2]dense.State{c.state, greatest}
		met.filed[key] = append(met.filed[key], filedSet{sketch, c.set, depth})
		met.size++
		s.mt.states(met.size)
		kept = append(kept, c)
	}
	return kept
}

// covered reports whether met holds, at no more than the given depth, a claim
// for state and a subset of s.set.
func (s *antichainSearch) covered(met *antichain, state dense.State, sketch uint64, depth int32) bool {
	if met.size == 0 {
		return false
	}
	under := func(member dense.State) bool {
		filed := met.filed[[2]dense.State{state, member}]
		s.mt.tick(len(filed))
		return slices.ContainsFunc(filed, func(f filedSet) bool {
			return f.sketch&^sketch == 0 && f.depth <= depth && s.set.hasAll(s.table.sets.members(f.set))
		})
	}
	return under(dense.None) || slices.ContainsFunc(s.set.members, under)
}

// follow returns the claims that one more symbol leads to.
func (s *antichainSearch) follow(level []claim) []claim {
	var next []claim
	var targets []dense.State
	for _, c := range level {
		for row := s.nfa.Arcs(c.state); len(row) > 0; {
			x := row[0].Symbol
			if targets, row = leadingTargets(targets[:0], row); x != dense.Eps {
				next = s.addClaims(next, targets, s.next(c.set, x), s.words.extend(c.word, x))
			}
		}
		s.mt.tables(2*len(next)+len(s.words), s.table.sets.total)
	}
	return next
}

// addClaims appends a claim for each state in the ε-closure of states.
func (s *antichainSearch) addClaims(claims []claim, states []dense.State, set dense.State, word int32) []claim {
	s.states.setToClosure(states)
	s.mt.tick(len(s.states.members))
	for _, q := range s.states.members {
		claims = dense.Push(claims, claim{q, set, word})
	}
	return claims
}

// next returns the set that x leads to from a set.
func (s *antichainSearch) next(set dense.State, x dense.Symbol) dense.State {
	for len(s.rowOf) <= int(set) {
		s.rowOf = dense.Push(s.rowOf, 0)
	}
	if s.rowOf[set] == 0 {
		s.table.addRow(&s.moves, set)
		s.rowOf[set] = dense.State(s.moves.Len())
	}
	if on := dense.On(s.moves.Row(s.rowOf[set]-1), x); len(on) > 0 {
		return on[0].To
	}
	return s.table.empty
}
