package question

import (
	"context"
	"fmt"
	"slices"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/internal/automata/dense"
)

// Subsets asks for the table of the subset construction on m.
func Subsets(m automata.Language) Question {
	if _, err := givenMachine(m); err != nil {
		return Question{err: err}
	}
	n, err := automata.NewNFA(asTyped(m))
	if err != nil {
		return Question{err: err}
	}
	k := &subsets{n}
	_, err = neededRows(k.rule())
	return Question{kind: k, err: err}
}

type subsets struct{ NFA *automata.NFA }

func (*subsets) Wants() (description, example string) {
	return "a table as in a %%machine cell, with a row for each set of states", `"a b \n -> {x} {x,y} ∅ \n * {x,y} {x} {x}"`
}

func (k *subsets) Mark(_ context.Context, a Answer) (Result, error) {
	a, err := tableOf(a)
	if err != nil {
		return Result{}, err
	}
	rule := k.rule()
	r, err := markTable(rule, a)
	// The NFA's own rows read as sets of one state, but handing it back must not pay.
	if !r.Correct() && !slices.ContainsFunc(a.Table.States, func(name string) bool { return !slices.Contains(rule.names.Labels, name) }) {
		r.Right = 0
	}
	return r, err
}

func (k *subsets) rule() subsetRule {
	d := (*dense.Machine)(k.NFA)
	return subsetRule{d, statesOf(d).finder(), dense.NewStateSet(d)}
}

// A subsetRule takes the ε-closure at the start and after each symbol.
type subsetRule struct {
	nfa     *dense.Machine
	names   finder
	scratch *dense.StateSet
}

func (s subsetRule) closure(set []dense.State) row {
	s.scratch.SetToClosure(set)
	return asSet(s.scratch.Members)
}

func (s subsetRule) alphabet() automata.Alphabet { return s.nfa.Symbols() }
func (s subsetRule) start() row                  { return s.closure(s.nfa.Init()) }
func (s subsetRule) final(r row) bool            { return s.nfa.AnyFinal(r) }
func (s subsetRule) dead(r row) bool             { return len(r) == 0 }
func (s subsetRule) label(r row) string          { return cut(s.nfa.Names().SetLabel(r)) }
func (s subsetRule) startRule() string           { return "the ε-closure of the NFA's initial states" }
func (s subsetRule) finalRule() string           { return "a set is final just when it holds a final state" }

func (s subsetRule) next(r row, x dense.Symbol) row {
	return s.closure(s.nfa.AppendTargets(nil, r, x))
}

func (s subsetRule) read(names ...string) (row, error) {
	var union []dense.State
	for _, name := range names {
		set, err := s.names.inText(name)
		if err != nil {
			return nil, fmt.Errorf("a row is named by a set of the NFA's states, such as %s or ∅, and %w", s.label(dense.Range(min(2, s.nfa.Len()))), err)
		}
		union = append(union, set...)
	}
	return asSet(union), nil
}

func (s subsetRule) explain(got, want row, symbol string) string {
	if i := slices.IndexFunc(got, func(q dense.State) bool { return !slices.Contains(want, q) }); i >= 0 {
		return fmt.Sprintf("from no state of that row can the NFA read %s and be in %s", symbol, s.names.label(got[i]))
	} else if !slices.Equal(s.closure(got), got) {
		return "the set is not closed: an ε-move leads out of it"
	}
	return fmt.Sprintf("a state is missing. Follow %s from each state of the row", symbol)
}
