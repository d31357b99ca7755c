package decide

import (
	"slices"

	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/automata/refine"
	"github.com/hfa-go/hfa/internal/automata/subset"
	"github.com/hfa-go/hfa/internal/limit"
)

// Where only the language matters, any DFA for it will do, and the subsets of the NFA's
// own states may be exponentially more than are needed. No one way round that is always
// best, so several race. An arm that has found a better NFA ends the race, and returns
// the work that is left.

// SmallDFA returns some DFA for an NFA's language, and whether it is known to be minimal.
// Its states are in the order of their first words, and have no names to rely on.
func SmallDFA(mt *limit.Meter, nfa *dense.Machine) (dfa *dense.Machine, minimal bool) {
	if nfa.Deterministic() {
		return dense.Accessible(mt, nfa.WithNames(dense.Ordinals(nfa.Len())).Complete().WithPadding(false)), false
	}
	dfa = limit.Race(mt,
		limit.Arm[rest]{Run: func(mt *limit.Meter) (rest, bool) { return done(forwards(mt, nfa)), true }},
		limit.Arm[rest]{Delay: passes(nfa, 384), Handicap: backwardsHandicap, Run: func(mt *limit.Meter) (rest, bool) {
			finish := backwards(mt, nfa)
			return func(mt *limit.Meter) *dense.Machine { minimal = true; return finish(mt) }, true
		}},
	)(mt)
	return dfa, minimal
}

// A rest is what remains to be done once a race has been won.
type rest func(*limit.Meter) *dense.Machine

func done(dfa *dense.Machine) rest { return func(*limit.Meter) *dense.Machine { return dfa } }

// backwardsHandicap gives the reversed machine a fifth of the steps. It seldom wins, and then by far.
const backwardsHandicap = 3

// forwards determinises an NFA as it stands, or trimmed, or reduced by simulation. A reduction
// waits until the sets have cost some dozens of passes, since it would throw them away. From
// then on it gets two steps for each of theirs, because it usually pays.
func forwards(mt *limit.Meter, nfa *dense.Machine) *dense.Machine {
	return limit.Race(mt,
		limit.Arm[rest]{Handicap: 1, Run: func(mt *limit.Meter) (rest, bool) { return done(subset.Determinize(mt, nfa)), true }},
		limit.Arm[rest]{Delay: passes(nfa, 8), Run: func(mt *limit.Meter) (rest, bool) { return trimmed(mt, nfa) }},
		limit.Arm[rest]{Delay: passes(nfa, 96+nfa.Len()/32), Run: func(mt *limit.Meter) (rest, bool) { return simulated(mt, nfa) }},
	)(mt)
}

// trimmed starts again without the dead states, if a move leads to one.
func trimmed(mt *limit.Meter, nfa *dense.Machine) (rest, bool) {
	live := dense.Live(mt, nfa)
	if !slices.ContainsFunc(nfa.Rows().Arcs, func(a dense.Arc) bool { return !live[a.To] }) {
		return nil, false
	}
	return func(mt *limit.Meter) *dense.Machine { return forwards(mt, refine.Trim(mt, nfa).NFA) }, true
}

// simulated starts again with sets of maximal states, if any state simulates another.
// There are never more of those than of the NFA's own sets.
func simulated(mt *limit.Meter, nfa *dense.Machine) (rest, bool) {
	r := refine.BySimulation(mt, nfa)
	if r.Order != nil {
		return func(mt *limit.Meter) *dense.Machine { return subset.Pruned(mt, r.NFA, r.Order) }, true
	}
	return func(mt *limit.Meter) *dense.Machine { return subset.Determinize(mt, r.NFA) }, r.NFA.Len() < nfa.Len()
}

// backwards makes the minimal DFA by determinising the reverse of a DFA for the reversed
// language (Brzozowski, 1962). If a set of the states of the machine in the middle fits in
// a word, no other way can be much quicker, so the second half is left for after the race.
func backwards(mt *limit.Meter, nfa *dense.Machine) rest {
	mirror := forwards(mt, dense.Reverse(nfa))
	middle := dense.Reverse(dense.Merge(mt, mirror.Partial(), refine.ByRightLanguage(mt, mirror).Class))
	if middle.Len() > 64 {
		return done(subset.Determinize(mt, middle))
	}
	return func(mt *limit.Meter) *dense.Machine { return subset.Determinize(mt, middle) }
}

// DFAWithin returns a DFA that agrees with an NFA on words of up to maxLength symbols.
func DFAWithin(mt *limit.Meter, nfa *dense.Machine, maxLength int) *dense.Machine {
	type arm = limit.Arm[*dense.Machine]
	return limit.Race(mt,
		arm{Run: func(mt *limit.Meter) (*dense.Machine, bool) { return subset.Within(mt, nfa, maxLength), true }},
		arm{Delay: passes(nfa, 32), Handicap: 1, Run: func(mt *limit.Meter) (*dense.Machine, bool) {
			dfa, _ := SmallDFA(mt, nfa)
			return dfa, true
		}},
	)
}
