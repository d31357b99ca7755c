package decide

import (
	"math"

	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/automata/refine"
	"github.com/hfa-go/hfa/internal/limit"
)

// A comparison asks for the first word that an NFA accepts from the states left and
// not from the states right, or, with bothWays, from just one of the two.
type comparison struct {
	nfa         *dense.Machine
	left, right []dense.State
	bothWays    bool
	order       *dense.Order // on the NFA's states, or nil
	border      dense.State  // the first state of the second machine, or None once a reduction has mixed the two
}

func newComparison(mt *limit.Meter, a, b *dense.Machine, bothWays bool) comparison {
	sum := dense.DisjointSum(mt, a, b)
	return comparison{sum, sum.Init()[:len(a.Init())], sum.Init()[len(a.Init()):], bothWays, nil, dense.State(a.Len())}
}

// on returns the same question about a reduction of c's NFA.
func (c comparison) on(r refine.Reduction) comparison {
	return comparison{r.NFA, dense.Image(c.left, r.Class), dense.Image(c.right, r.Class), c.bothWays, r.Order, dense.None}
}

// A difference answers a comparison.
type difference struct {
	word  []dense.Symbol
	found bool
}

// search answers c on its NFA as that stands.
func (c comparison) search(mt *limit.Meter) (difference, bool) {
	rows := c.nfa.Rows()
	s, start := newWitnessSearch(mt, c, rows.Transpose())
	length, found := s.shortest(start, math.MaxInt32, nil)
	if !found {
		return difference{}, true
	}
	// The second pass may do about as much as the first did before it takes more care.
	return difference{s.first(start, length, s.met.len()+c.nfa.Len()+4*length), true}, true
}

// arms returns the ways to answer c. None is always best: on the machines of model checkers
// one direction often takes a tenth of the other's time, and a reduction costs more than
// most searches but rescues the worst. So a search in the likelier direction has the start
// to itself, which finds any short witness, and each of the others joins in once about as
// much has been spent as it usually costs.
func (c comparison) arms() []limit.Arm[difference] {
	likely, unlikely := c.search, c.searchBackwards
	if prefersBackwards(c.nfa) {
		likely, unlikely = unlikely, likely
	}
	after := func(reduce func(*limit.Meter, *dense.Machine) refine.Reduction) func(*limit.Meter) (difference, bool) {
		return func(mt *limit.Meter) (difference, bool) { return c.on(reduce(mt, c.nfa)).search(mt) }
	}
	return []limit.Arm[difference]{
		{Run: likely},
		{Run: unlikely, Delay: passes(c.nfa, 64), Handicap: 3},
		{Run: after(refine.ByBisimulation), Delay: passes(c.nfa, 256), Handicap: 3},
		{Run: after(refine.BySimulation), Delay: passes(c.nfa, 128+c.nfa.Len()/32), Handicap: 1},
	}
}
