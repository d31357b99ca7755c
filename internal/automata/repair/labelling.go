package repair

import (
	"math"
	"slices"

	"github.com/hfa-go/hfa/internal/automata/dense"
)

// A DFA has the wanted language just when its reachable states can be labelled with
// classes so that the initial state, finality and every move agree with the minimal
// DFA. So this search chooses labels, not edits. A labelling costs an edit for each
// thing that disagrees, and must give every live class a state, old or new, for the
// moves that disagree to be redirected to. Which state each goes to is never searched.
//
// Labels spread from the initial state. At a move to a state with no label, either
// that state takes the class that the move calls for, or the move is edited. With e
// edits there are some nᵉ such choices for n states, whatever the alphabet.
type labeller struct {
	problem
	*budget

	required []class // those that must have a state
	price    []int   // by class: the edits that make a new state for it
	cheapest []int   // the sums of the lowest 0, 1, … prices of required classes

	label     []class       // by state, or None
	labelled  []dense.State // in the order of labelling
	added     []class       // of the new states
	members   []int         // by class: its states, plus one if it is not required
	uncovered int           // classes whose count of members is zero
	excluded  [][]class     // by state: labels that earlier branches have tried
	trail     []dense.State // the states whose lists in excluded have grown, in order

	bound     int // the most edits that a labelling may cost
	nextBound int // the least cost that was seen to pass it
	atLeast   int // every lower cost is ruled out
	best      *draft
}

// searchLabellings returns the nearest deterministic machine that it finds, or nil,
// and a lower bound on the edits of any.
func searchLabellings(p problem, b *budget, maxEdits int) (best *draft, atLeast int) {
	s := newLabeller(p, b)
	forced := s.forcedEdits()

	// Most of the steps go to raising the lower bound, which ends at the first repair.
	reserve := b.steps / 4
	b.steps -= reserve
	for s.atLeast = forced; s.atLeast <= maxEdits; s.atLeast = min(s.nextBound, maxEdits+1) {
		s.bound, s.nextBound = s.atLeast, math.MaxInt
		if s.start(forced); s.best != nil || b.spent() {
			break
		}
	}
	if s.best != nil || !b.spent() {
		return s.best, s.atLeast
	}
	// The rest go to finding any repair, and then shorter and shorter ones.
	b.steps, s.bound = reserve, maxEdits
	if s.start(forced); !b.spent() {
		s.atLeast = s.bound + 1
	}
	return s.best, s.atLeast
}

func newLabeller(p problem, b *budget) *labeller {
	t, n := p.target, p.drawn.len()
	s := &labeller{
		problem: p, budget: b, price: make([]int, len(t.next)), members: make([]int, len(t.next)),
		label: slices.Repeat([]class{dense.None}, n), excluded: make([][]class, n), cheapest: []int{0},
	}
	for c := range class(len(t.next)) {
		if c == t.dead && c != t.init && !(p.rules.Complete && int(c) < t.size) {
			s.members[c] = 1 // a missing move leads there
			continue
		}
		s.price[c] = 1 + count(t.final[c])
		for x, to := range t.next[c] {
			s.price[c] += count(to != t.dead || s.mustMove(x))
		}
		s.required, s.cheapest = append(s.required, c), append(s.cheapest, s.price[c])
	}
	slices.Sort(s.cheapest)
	for i := range s.required {
		s.cheapest[i+1] += s.cheapest[i]
	}
	s.uncovered = len(s.required)
	return s
}

func count(b bool) int {
	if b {
		return 1
	}
	return 0
}

// mustMove reports whether every state must have a move on x.
func (s *labeller) mustMove(x int) bool { return s.rules.Complete && s.target.reads[x] }

// forcedEdits counts the edits that the rules call for, whatever the language.
func (s *labeller) forcedEdits() int {
	edits := count(len(s.drawn.init) != 1)
	for _, row := range s.drawn.targets {
		edits += len(row[s.drawn.eps()])
		for x, targets := range row[:s.drawn.eps()] {
			edits += max(len(targets)-1, count(len(targets) == 0 && s.mustMove(x)))
		}
	}
	return edits
}

// start keeps the initial state, and then leaves it to cover to choose another.
func (s *labeller) start(cost int) {
	defer s.restore(len(s.trail))
	if init := s.drawn.init; len(init) == 1 {
		s.try(init[0], s.target.init, 0, 0, cost)
		cost++
	}
	s.spread(0, 0, cost)
}

// try searches on with q labelled c, from the move of the i-th labelled state on x.
// After that, q cannot take that label until the caller restores the trail.
func (s *labeller) try(q dense.State, c class, i, x, cost int) {
	s.spend(1 + len(s.excluded[q]))
	if s.label[q] != dense.None || slices.Contains(s.excluded[q], c) {
		return
	}
	s.label[q], s.labelled = c, append(s.labelled, q)
	s.join(c)
	s.spread(i, x, cost+count(s.drawn.final[q] != s.target.final[c]))
	s.leave(c)
	s.label[q], s.labelled = dense.None, s.labelled[:len(s.labelled)-1]
	s.excluded[q], s.trail = append(s.excluded[q], c), append(s.trail, q)
}

func (s *labeller) join(c class) {
	s.uncovered -= count(s.members[c] == 0)
	s.members[c]++
}

func (s *labeller) leave(c class) {
	s.members[c]--
	s.uncovered += count(s.members[c] == 0)
}

func (s *labeller) restore(length int) {
	for _, q := range s.trail[length:] {
		s.excluded[q] = s.excluded[q][:len(s.excluded[q])-1]
	}
	s.trail = s.trail[:length]
}

// viable reports whether a labelling that has cost so much can still be of use.
func (s *labeller) viable(cost int) bool {
	lacking := max(0, s.uncovered-(len(s.label)-len(s.labelled))) // states that must be added
	if s.spent() || s.bound < s.atLeast || len(s.added)+lacking > s.room() {
		return false
	}
	if cost += s.cheapest[lacking]; cost > s.bound {
		s.nextBound = min(s.nextBound, cost)
		return false
	}
	return true
}

// spread settles the moves of the labelled states, from that of the i-th on x.
func (s *labeller) spread(i, x, cost int) {
	if !s.viable(cost) {
		return
	}
	defer s.restore(len(s.trail))
	for ; i < len(s.labelled); i, x = i+1, 0 {
		q := s.labelled[i]
		for wanted := s.target.next[s.label[q]]; x < len(wanted); x++ {
			targets := s.drawn.targets[q][x]
			s.spend(1 + len(targets))
			if s.agreeing(targets, wanted[x]) != dense.None || len(targets) == 0 && (wanted[x] == s.target.dead || s.mustMove(x)) {
				continue
			}
			for _, to := range targets {
				s.try(to, wanted[x], i, x+1, cost)
			}
			if cost++; !s.viable(cost) {
				return
			}
		}
	}
	s.cover(cost)
}

// agreeing returns the first of some states that is labelled c, or None.
func (s *labeller) agreeing(states []dense.State, c class) dense.State {
	for _, q := range states {
		if s.label[q] == c {
			return q
		}
	}
	return dense.None
}

// cover gives a state to the first class that lacks one. If none does, the labelling is a repair.
func (s *labeller) cover(cost int) {
	if s.uncovered == 0 {
		s.spend(len(s.label) * len(s.drawn.symbols))
		s.best, s.bound = s.repaired(), cost-1
		return
	}
	first := slices.IndexFunc(s.required, func(c class) bool { return s.members[c] == 0 })
	s.spend(first)
	c, settled := s.required[first], len(s.labelled)
	for q := range dense.State(len(s.label)) {
		s.try(q, c, settled, 0, cost)
	}
	s.added = append(s.added, c)
	s.join(c)
	s.spread(settled, 0, cost+s.price[c])
	s.leave(c)
	s.added = s.added[:len(s.added)-1]
}

// repaired returns the machine that the labelling describes.
func (s *labeller) repaired() *draft {
	t, n := s.target, s.drawn.len()
	stateOf := slices.Repeat([]dense.State{dense.None}, len(t.next)) // where edited moves go
	for q := range dense.State(n) {
		if s.label[q] == dense.None && s.drawn.isTrap(q) {
			stateOf[t.dead] = q // a dead state that was drawn stays in use
		}
	}
	for i, c := range s.added {
		stateOf[c] = dense.State(n + i)
	}
	for _, q := range slices.Backward(s.labelled) {
		stateOf[s.label[q]] = q
	}

	d := s.drawn.blank(len(s.added))
	d.init = []dense.State{stateOf[t.init]}
	for i, c := range slices.Concat(s.label, s.added) {
		q := dense.State(i)
		d.final[q] = c == dense.None && s.drawn.final[q] || c != dense.None && t.final[c]
		for x := range d.symbols {
			var old []dense.State
			if i < n {
				old = s.drawn.targets[q][x]
			}
			to := dense.None
			switch {
			case c == dense.None && len(old) > 0: // no word leads to q
				to = old[0]
			case c == dense.None && s.mustMove(x):
				to = q
			case c == dense.None:
			case s.agreeing(old, t.next[c][x]) != dense.None:
				to = s.agreeing(old, t.next[c][x])
			case t.next[c][x] != t.dead || s.mustMove(x) || len(old) > 0 && t.reads[x]:
				to = stateOf[t.next[c][x]]
			}
			if to != dense.None {
				d.targets[q][x] = []dense.State{to}
			}
		}
	}
	return d
}
