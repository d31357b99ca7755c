package repair

import (
	"iter"
	"math/bits"
	"slices"

	"github.com/hfa-go/hfa/internal/automata/dense"
)

// A set of states is one word, which bounds the NFAs that are searched.
type set uint64

const maxNFAStates = 64

func only(q int) set         { return 1 << q }
func (s set) has(q int) bool { return s&only(q) != 0 }
func (s set) len() int       { return bits.OnesCount64(uint64(s)) }

func (s set) all() iter.Seq[int] {
	return func(yield func(int) bool) {
		for ; s != 0 && yield(bits.TrailingZeros64(uint64(s))); s &= s - 1 {
		}
	}
}

func setOf(states []dense.State) (s set) {
	for _, q := range states {
		s |= only(int(q))
	}
	return s
}

func (s set) states() (states []dense.State) {
	for q := range s.all() {
		states = append(states, dense.State(q))
	}
	return states
}

// A cell holds the targets of one state on one symbol, or the final states.
type cell struct {
	now, drawn set
	settled    set // changed already, or tried by an earlier branch
}

// lost returns by how many the moves removed outnumber those added. A removal and an
// addition together are one edit, a redirection, so the second of them is free.
func (c *cell) lost() int { return c.drawn.len() - c.now.len() }

// An nfaSearch lets each word that the machine gets wrong say which edits to try. Any
// repair breaks the accepting run of a word that is wrongly accepted, and leads out of
// the states that a wrongly rejected word visits. The second kind has many more
// branches, since a new move may go anywhere, so the first is preferred.
type nfaSearch struct {
	problem
	*budget

	states int
	init   set
	final  cell
	moves  [][]cell // by state and symbol, as in a draft
	eps    int
	spare  int // the additions that would be free
	trail  []choice

	queue  []pair
	latest []int32 // by class: its last pair in the queue, plus one
}

// A choice is whether a cell holds a state.
type choice struct {
	cell  *cell
	state int
}

// searchCounterexamples returns the nearest machine, or nil if it finds none within
// maxEdits, and a lower bound on the edits of any.
func searchCounterexamples(p problem, b *budget, maxEdits int) (best *draft, atLeast int) {
	n := p.drawn.len()
	if n > maxNFAStates {
		return nil, 0
	}
	s := &nfaSearch{problem: p, budget: b, states: n, eps: p.drawn.eps(), latest: make([]int32, len(p.target.next))}
	for range maxNFAStates {
		s.moves = append(s.moves, make([]cell, s.eps+1))
	}
	forced := 0
	for q, row := range p.drawn.targets {
		for x, targets := range row {
			if x == s.eps && p.rules.NoEpsilon {
				forced += len(targets)
			} else {
				s.moves[q][x] = cell{now: setOf(targets), drawn: setOf(targets)}
			}
		}
		s.final.now |= set(count(p.drawn.final[q])) << q
	}
	// Every edit might add a state, and past a word's worth the search would prove nothing.
	for atLeast = forced; atLeast <= min(maxEdits, forced+maxNFAStates-n); atLeast++ {
		if s.start(atLeast - forced) {
			return s.repaired(), atLeast
		} else if b.spent() {
			break
		}
	}
	return nil, atLeast
}

// start tries each choice of initial states. Like the methods below, it reports whether
// the edits that are left can repair the machine, and if so leaves it repaired.
func (s *nfaSearch) start(left int) bool {
	drawn := setOf(s.drawn.init)
	if s.init = drawn; s.search(left) {
		return true
	}
	for q := 0; q < s.states && left >= 1; q++ {
		if s.init = only(q); s.init != drawn && s.search(left-1) {
			return true
		}
	}
	s.init = only(s.states)
	return left >= 2 && s.withNewState(func() bool { return s.search(left - 2) })
}

func (s *nfaSearch) withNewState(search func() bool) bool {
	if s.states-s.drawn.len() == s.room() {
		return false
	}
	if s.states++; search() {
		return true
	}
	s.states--
	return false
}

func (s *nfaSearch) search(left int) (repaired bool) {
	word, accepted, wrong := s.counterexample(left > 0)
	if s.spent() || !wrong {
		return !s.spent()
	}
	length := len(s.trail)
	if accepted {
		repaired = s.reject(word, left)
	} else if left > 0 || s.spare > 0 {
		repaired = s.accept(word, left)
	}
	for _, c := range s.trail[length:] {
		c.cell.settled &^= only(c.state)
	}
	s.trail = s.trail[:length]
	return repaired
}

// price returns the edits that it takes to reverse a choice.
func (s *nfaSearch) price(c choice) int {
	if c.cell.now.has(c.state) {
		return count(c.cell == &s.final || c.cell.lost() >= 0)
	}
	return count(c.cell == &s.final || c.cell.lost() <= 0)
}

// try searches on with a choice reversed. If that fails, it settles the choice as it was.
func (s *nfaSearch) try(c choice, left int) bool {
	s.spend(1)
	if left -= s.price(c); left < 0 || c.cell.settled.has(c.state) || s.spent() {
		return false
	}
	c.cell.settled |= only(c.state)
	s.trail = append(s.trail, c)
	s.reverse(c)
	if s.search(left) {
		return true
	}
	s.reverse(c)
	return false
}

func (s *nfaSearch) reverse(c choice) {
	s.spare -= max(0, c.cell.lost()) // never positive for the final states, none of which count as drawn
	c.cell.now ^= only(c.state)
	s.spare += max(0, c.cell.lost())
}

// reject tries to take away each part of a run that accepts word.
func (s *nfaSearch) reject(word []int, left int) bool {
	visited := make([]set, len(word)+1)
	var run []choice // from its end
	var follow func(i, q int) bool
	follow = func(i, q int) bool {
		if s.spend(2); visited[i].has(q) {
			return false
		}
		visited[i] |= only(q)
		if i == len(word) && s.final.now.has(q) {
			run = append(run, choice{&s.final, q})
			return true
		}
		through := func(c *cell, next int) bool {
			for to := range c.now.all() {
				if follow(next, to) {
					run = append(run, choice{c, to})
					return true
				}
			}
			return false
		}
		return i < len(word) && through(&s.moves[q][word[i]], i+1) || through(&s.moves[q][s.eps], i)
	}
	for q := range s.init.all() {
		if follow(0, q) {
			break
		}
	}
	return slices.ContainsFunc(run, func(c choice) bool { return s.try(c, left) })
}

// accept tries each addition that could be the first new part of a run that accepts word.
func (s *nfaSearch) accept(word []int, left int) bool {
	reached := []set{s.closure(s.init)}
	for i, x := range word {
		reached = append(reached, s.step(reached[i], x))
	}
	for q := range reached[len(word)].all() {
		if s.try(choice{&s.final, q}, left) {
			return true
		}
	}
	accepting := s.accepting(word)
	var visited, finishing set
	for i := range reached {
		visited, finishing = visited|reached[i], finishing|accepting[i]
	}
	for i, x := range word {
		if slices.Index(word, x) < i {
			continue
		}
		var from, to set
		for j := i; j < len(word); j++ {
			if s.spend(1); word[j] == x {
				from, to = from|reached[j], to|accepting[j+1]
			}
		}
		if s.addMove(from, x, to, left) {
			return true
		}
	}
	return !s.rules.NoEpsilon && s.addMove(visited, s.eps, finishing, left)
}

// addMove tries each new move on x from some states. If nothing more could be added
// after it, it has to lead to one of the states that can finish the word.
func (s *nfaSearch) addMove(from set, x int, finishing set, left int) bool {
	for q := range from.all() {
		c := &s.moves[q][x]
		targets := (only(s.states) - 1) &^ c.now
		if x == s.eps {
			targets &^= only(q)
		}
		switch free := c.lost() > 0; {
		case left == 0 && !free:
			continue
		case left+s.spare == 1:
			targets &= finishing
		}
		for to := range targets.all() {
			if s.try(choice{c, to}, left) {
				return true
			}
		}
		// A new state needs one edit to make it, and at least one to be of any use.
		if left+s.spare >= 3 && left >= 1 && s.withNewState(func() bool { return s.try(choice{c, s.states - 1}, left-1) }) {
			return true
		}
	}
	return false
}

func (s *nfaSearch) repaired() *draft {
	d := s.drawn.blank(s.states - s.drawn.len())
	d.init = s.init.states()
	for q, row := range d.targets {
		d.final[q] = s.final.now.has(q)
		for x := range row {
			row[x] = s.moves[q][x].now.states()
		}
	}
	return d
}
