package repair

import "slices"

// This file runs the machine that an nfaSearch is changing. Package decide would
// need it built anew for each of the millions of candidates.

// A pair is where one word leads, in the machine and in the target.
type pair struct {
	states set
	class  class
	symbol int32 // the word's last
	parent int32 // the pair of the word without it
	before int32 // the previous pair of this class, plus one
}

// counterexample returns a short word that the machine gets wrong, if there is one. It
// may be told to look past the wrongly rejected words for a wrongly accepted one.
func (s *nfaSearch) counterexample(preferAccepted bool) (word []int, accepted, wrong bool) {
	s.spend(8)
	s.queue = s.queue[:0]
	s.visit(pair{states: s.closure(s.init), class: s.target.init})
	found := -1
	for i := 0; i < len(s.queue) && !s.spent(); i++ {
		p := s.queue[i]
		if accepts := p.states&s.final.now != 0; accepts != s.target.final[p.class] && (accepts || found < 0) {
			if found, accepted = i, accepts; accepts || !preferAccepted {
				break
			}
		}
		for x, c := range s.target.next[p.class] {
			s.visit(pair{states: s.step(p.states, x), class: c, symbol: int32(x), parent: int32(i)})
		}
	}
	for _, p := range s.queue {
		s.latest[p.class] = 0
	}
	for i := found; i > 0; i = int(s.queue[i].parent) {
		word = append(word, int(s.queue[i].symbol))
	}
	slices.Reverse(word)
	return word, accepted, found >= 0
}

// visit adds p to the queue, unless it has been there.
func (s *nfaSearch) visit(p pair) {
	for i := s.latest[p.class]; i > 0; i = s.queue[i-1].before {
		if s.steps--; s.queue[i-1].states == p.states {
			return
		}
	}
	s.spend(2)
	p.before, s.latest[p.class] = s.latest[p.class], int32(len(s.queue)+1)
	s.queue = append(s.queue, p)
}

// step returns where x, and then ε-moves, lead from some states.
func (s *nfaSearch) step(from set, x int) (to set) {
	s.spend(1 + from.len())
	for q := range from.all() {
		to |= s.moves[q][x].now
	}
	return s.closure(to)
}

func (s *nfaSearch) closure(states set) set {
	for done := set(0); done != states; {
		fresh := states &^ done
		done = states
		for q := range fresh.all() {
			states |= s.moves[q][s.eps].now
		}
	}
	return states
}

// accepting returns, for each i, the states from which word[i:] is accepted.
func (s *nfaSearch) accepting(word []int) []set {
	sources := func(x int, to set) (from set) {
		s.spend(s.states)
		for q, row := range s.moves[:s.states] {
			if row[x].now&to != 0 {
				from |= only(q)
			}
		}
		return from
	}
	sets := make([]set, len(word)+1)
	states := s.final.now
	for i := len(word); i >= 0; i-- {
		for sets[i] != states {
			sets[i] = states
			states |= sources(s.eps, states)
		}
		if i > 0 {
			states = sources(word[i-1], states)
		}
	}
	return sets
}
