package repair

import (
	"slices"

	"github.com/hfa-go/hfa/internal/automata/dense"
)

// A cell holds the targets of one state on one symbol, or the final states.
type cell[W width] struct {
	now     set[W]
	settled set[W] // changed already, or tried by an earlier branch
	// lost is by how many the moves removed outnumber those added. A removal and an
	// addition together are one edit, a redirection, so the second of them is free.
	lost int
}

// A choice is whether a cell holds a state.
type choice[W width] struct {
	cell  *cell[W]
	state int
}

// An nfaSearch lets each word that the machine gets wrong say which edits to try. Any
// repair breaks the accepting run of a word that is wrongly accepted, and leads out of
// the states that a wrongly rejected word visits. The second kind has many more
// branches, since a new move may go anywhere, so the first is preferred.
type nfaSearch[W width] struct {
	problem
	*budget

	states int
	init   set[W]
	final  cell[W]
	moves  [][]cell[W] // by state and symbol, as in a draft; it may have rows beyond the states
	eps    int
	spare  int // the additions that would be free
	trail  []choice[W]

	queue  []pair[W]
	latest []int32 // by class: its last pair in the queue, plus one
}

// searchCounterexamples returns the nearest machine, or nil if it finds none within
// maxEdits, and a lower bound on the edits of any.
func searchCounterexamples(p problem, b *budget, maxEdits int) (best *draft, atLeast int) {
	const room = 16 // for added states; no search goes so deep
	switch n := p.drawn.len() + room; {
	case n <= set[narrow]{}.capacity():
		return deepen[narrow](p, b, maxEdits)
	case n <= set[wide]{}.capacity():
		return deepen[wide](p, b, maxEdits)
	}
	return nil, 0
}

func deepen[W width](p problem, b *budget, maxEdits int) (best *draft, atLeast int) {
	s := &nfaSearch[W]{problem: p, budget: b, states: p.drawn.len(), eps: p.drawn.eps(), latest: make([]int32, len(p.target.next))}
	forced := 0
	for q, row := range p.drawn.targets {
		s.moves = append(s.moves, make([]cell[W], len(row)))
		for x, targets := range row {
			if x == s.eps && p.rules.NoEpsilon {
				forced += len(targets)
			} else {
				s.moves[q][x].now = setOf[W](targets...)
			}
		}
		if p.drawn.final[q] {
			s.final.now = s.final.now.flip(q)
		}
	}
	// Every edit might add a state, and a search without room for them would prove nothing.
	for atLeast = forced; atLeast <= min(maxEdits, forced+s.init.capacity()-p.drawn.len()); atLeast++ {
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
func (s *nfaSearch[W]) start(left int) bool {
	drawn := setOf[W](s.drawn.init...)
	if s.init = drawn; s.search(left) {
		return true
	}
	startAt := func(q, left int) bool {
		s.init = setOf[W](dense.State(q))
		return left >= 0 && s.init != drawn && s.search(left)
	}
	for q := range s.states {
		if startAt(q, left-1) {
			return true
		}
	}
	return left >= 2 && s.withNewState(func(q int) bool { return startAt(q, left-2) })
}

func (s *nfaSearch[W]) withNewState(search func(q int) bool) bool {
	if s.states-s.drawn.len() == s.room() {
		return false
	}
	if len(s.moves) == s.states {
		s.moves = append(s.moves, make([]cell[W], s.eps+1))
	}
	if s.states++; search(s.states - 1) {
		return true
	}
	s.states--
	return false
}

func (s *nfaSearch[W]) search(left int) (repaired bool) {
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
		c.cell.settled = c.cell.settled.flip(c.state)
	}
	s.trail = s.trail[:length]
	return repaired
}

// price returns the edits that it takes to reverse a choice.
func (s *nfaSearch[W]) price(c choice[W]) int {
	if c.cell.now.has(c.state) {
		return count(c.cell.lost >= 0)
	}
	return count(c.cell.lost <= 0)
}

// try searches on with a choice reversed. If that fails, it settles the choice as it was.
func (s *nfaSearch[W]) try(c choice[W], left int) bool {
	s.spend(1)
	if left -= s.price(c); left < 0 || c.cell.settled.has(c.state) || s.spent() {
		return false
	}
	c.cell.settled, s.trail = c.cell.settled.flip(c.state), append(s.trail, c)
	s.reverse(c)
	if s.search(left) {
		return true
	}
	s.reverse(c)
	return false
}

func (s *nfaSearch[W]) reverse(c choice[W]) {
	if c.cell.now = c.cell.now.flip(c.state); c.cell == &s.final {
		return // each change of finality is an edit of its own
	}
	s.spare -= max(0, c.cell.lost)
	c.cell.lost += 1 - 2*count(c.cell.now.has(c.state))
	s.spare += max(0, c.cell.lost)
}

// reject tries to take away each part of a run that accepts word.
func (s *nfaSearch[W]) reject(word []int, left int) bool {
	visited := make([]set[W], len(word)+1)
	var run []choice[W] // from its end
	var follow func(i, q int) bool
	follow = func(i, q int) bool {
		if s.spend(8); visited[i].has(q) {
			return false
		}
		visited[i] = visited[i].flip(q)
		if i == len(word) && s.final.now.has(q) {
			run = append(run, choice[W]{&s.final, q})
			return true
		}
		through := func(c *cell[W], next int) bool {
			for _, to := range c.now.members() {
				if follow(next, to) {
					run = append(run, choice[W]{c, to})
					return true
				}
			}
			return false
		}
		return i < len(word) && through(&s.moves[q][word[i]], i+1) || through(&s.moves[q][s.eps], i)
	}
	return slices.ContainsFunc(s.init.members(), func(q int) bool { return follow(0, q) }) &&
		slices.ContainsFunc(run, func(c choice[W]) bool { return s.try(c, left) })
}

// accept tries each addition that could be the first new part of a run that accepts word.
func (s *nfaSearch[W]) accept(word []int, left int) bool {
	reached := make([]set[W], len(word)+1)
	reached[0] = s.closure(s.init)
	for i, x := range word {
		reached[i+1] = s.closure(s.targets(reached[i], x))
	}
	for _, q := range reached[len(word)].members() {
		if s.try(choice[W]{&s.final, q}, left) {
			return true
		}
	}
	accepting := s.accepting(word)
	for i, x := range word {
		if slices.Index(word, x) < i {
			continue
		}
		var from, to set[W]
		for j := i; j < len(word); j++ {
			if s.spend(1); word[j] == x {
				from, to = from.or(reached[j]), to.or(accepting[j+1])
			}
		}
		if s.addMove(from, x, to, left) {
			return true
		}
	}
	var from, to set[W]
	for i := range reached {
		from, to = from.or(reached[i]), to.or(accepting[i])
	}
	return !s.rules.NoEpsilon && s.addMove(from, s.eps, to, left)
}

// addMove tries each new move on x from some states. If nothing more could be added
// after it, it has to lead to one of the states that can finish the word.
func (s *nfaSearch[W]) addMove(from set[W], x int, finishing set[W], left int) bool {
	additions := left + s.spare
	for _, q := range from.members() {
		c := &s.moves[q][x]
		if left == 0 && c.lost <= 0 {
			continue
		}
		s.spend(s.states)
		for to := range s.states {
			if !c.now.has(to) && (x != s.eps || to != q) && (additions > 1 || finishing.has(to)) && s.try(choice[W]{c, to}, left) {
				return true
			}
		}
		// A new state takes an edit to make, a move to reach, and one more addition to be of use.
		if additions >= 3 && left >= 1 && s.withNewState(func(to int) bool { return s.try(choice[W]{c, to}, left-1) }) {
			return true
		}
	}
	return false
}

func (s *nfaSearch[W]) repaired() *draft {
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
