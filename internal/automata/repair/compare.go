package repair

import (
	"math/bits"
	"slices"
)

// This file runs the machine that an nfaSearch is changing. Package decide would
// need it built anew for each of the millions of candidates.

// A pair is where one word leads, in the machine and in the target.
type pair[W width] struct {
	states set[W]
	class  class
	symbol int32 // the word's last
	parent int32 // the pair of the word without it
	before int32 // the previous pair of this class, plus one
}

// counterexample returns a short word that the machine gets wrong, if there is one. It
// may be told to look past the wrongly rejected words for a wrongly accepted one.
func (s *nfaSearch[W]) counterexample(preferAccepted bool) (word []int, accepted, wrong bool) {
	s.spend(8)
	s.queue = s.queue[:0]
	s.visit(pair[W]{states: s.closure(s.init), class: s.target.init})
	found := -1
	for i := 0; i < len(s.queue) && !s.spent(); i++ {
		p := s.queue[i]
		if accepts := p.states.meets(s.final.now); accepts != s.target.final[p.class] && (accepts || found < 0) {
			if found, accepted = i, accepts; accepts || !preferAccepted {
				break
			}
		}
		if p.states.empty() && found >= 0 {
			continue // no word is accepted from here
		}
		for x, c := range s.target.next[p.class] {
			s.visit(pair[W]{states: s.closure(s.targets(p.states, x)), class: c, symbol: int32(x), parent: int32(i)})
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
func (s *nfaSearch[W]) visit(p pair[W]) {
	steps, i := 2, s.latest[p.class]
	for ; i > 0 && s.queue[i-1].states != p.states; i = s.queue[i-1].before {
		steps++
	}
	if s.spend(steps); i == 0 {
		p.before, s.latest[p.class] = s.latest[p.class], int32(len(s.queue)+1)
		s.queue = append(s.queue, p)
	}
}

// targets returns where one move on x leads from some states.
func (s *nfaSearch[W]) targets(from set[W], x int) (to set[W]) {
	for i := range len(from.words) {
		for word := from.words[i]; word != 0; word &= word - 1 {
			to = to.or(s.moves[64*i+bits.TrailingZeros64(word)][x].now)
			s.steps--
		}
	}
	return to
}

func (s *nfaSearch[W]) closure(states set[W]) set[W] {
	for {
		more := states.or(s.targets(states, s.eps))
		if more == states {
			return states
		}
		states = more
	}
}

// accepting returns, for each i, the states from which word[i:] is accepted.
func (s *nfaSearch[W]) accepting(word []int) []set[W] {
	sources := func(x int, to set[W]) (from set[W]) {
		s.spend(s.states)
		for q, row := range s.moves[:s.states] {
			if row[x].now.meets(to) {
				from = from.flip(q)
			}
		}
		return from
	}
	sets := make([]set[W], len(word)+1)
	states := s.final.now
	for i := len(word); i >= 0; i-- {
		for sets[i] != states {
			sets[i] = states
			states = states.or(sources(s.eps, states))
		}
		if i > 0 {
			states = sources(word[i-1], states)
		}
	}
	return sets
}
