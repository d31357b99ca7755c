package automata

import (
	"context"
	"slices"

	"github.com/hfa-go/hfa/internal/dense"
	"github.com/hfa-go/hfa/internal/regex"
)

// RegexOf returns a short expression for l (§6), though not always the
// shortest. It eliminates the states of l's machine, of its minimal DFA and of
// the minimal DFA for the reversed words, simplifying as it goes, and keeps the
// best result. Some machines have only exponentially longer expressions.
func RegexOf(l Language) *Expression { return regexOf(newMeter("RegexOf"), l) }

// RegexOfContext is [RegexOf] with a context and an error.
func RegexOfContext(ctx context.Context, l Language) (*Expression, error) {
	return catch(ctx, "RegexOf", func(mt *meter) *Expression { return regexOf(mt, l) })
}

func regexOf(mt *meter, l Language) *Expression {
	d := sparseOf(mt, l)
	best := shortExpression(mt, d)
	if e, ok := l.(*Expression); ok && !best.Shorter(e.syntax().Root()) {
		return e
	}
	return (*Expression)(regex.New(best, d.Symbols()))
}

// maxRivalStates is the size past which a machine is not determinised in the
// hope of a shorter expression. Nobody reads the result, and the attempt could
// cost the square of the size.
const maxRivalStates = 5000

func shortExpression(mt *meter, d *dense.Machine) *regex.Node {
	type rival struct {
		machine  *dense.Machine
		reversed bool
	}
	minimal := func(mt *meter, dfa *dense.Machine) *dense.Machine {
		return sparseOf(mt, (*DFA)(dfa).minimize(mt))
	}
	rivals := []rival{{d, false}}
	if d.Deterministic() {
		rivals[0].machine = minimal(mt, d.Complete())
	}
	for _, reversed := range []bool{false, true} {
		if d.Len() > maxRivalStates || !reversed && d.Deterministic() {
			continue
		}
		nfa := rivals[0].machine
		if reversed {
			nfa = reverse(nfa)
		}
		if m, err := attempt(mt, 2*d.Len()+64, func(mt *meter) *dense.Machine { return minimal(mt, determinize(mt, nfa)) }); err == nil {
			rivals = append(rivals, rival{m, reversed})
		}
	}
	slices.SortStableFunc(rivals, func(a, b rival) int { return a.machine.Len() - b.machine.Len() })

	var best *regex.Node
	var failure error
	for _, r := range rivals {
		budget := mt.budget
		if best != nil {
			budget = 10*best.States() + 1000
		}
		root, err := attempt(mt, budget, func(mt *meter) *regex.Node { return eliminate(mt, r.machine, nil) })
		if err != nil {
			failure = err
			continue
		}
		if r.reversed {
			root = regex.Simplify(root.Reverse(), workLimit(mt))
		}
		if best == nil || root.Shorter(best) {
			best = root
		}
	}
	if best == nil {
		panic(failure)
	}
	return best
}

// attempt runs a construction that may fail for its size, under a budget no
// larger than mt's. Cancellation still stops everything.
func attempt[T any](mt *meter, budget int, construct func(*meter) T) (T, error) {
	result, err := catch(WithBudget(mt.ctx, min(budget, mt.budget)), mt.what, construct)
	if err != nil {
		mt.poll()
	}
	return result, err
}

// workLimit returns a function that counts steps which each leave a little in
// memory, and stops the construction when they would fill its tables.
func workLimit(mt *meter) func(steps int) {
	total := 0
	return func(steps int) {
		total += steps
		mt.tick(steps)
		mt.tables(2*total, 0)
	}
}

// usefulStates says of each state of an NFA whether an accepting path visits it.
func usefulStates(mt *meter, d *dense.Machine) []bool {
	useful := liveStates(mt, d)
	for q, reached := range reachable(mt, d.Rows(), d.Init()) {
		useful[q] = useful[q] && reached
	}
	return useful
}

// eliminate removes the states of an NFA. If watch is not nil, it sees the
// beginning, where removed is None, and then each removal. The size of an
// expression, for the budget, is that of its machine.
func eliminate(mt *meter, d *dense.Machine, watch func(e *regex.Elimination, removed dense.State, changed []regex.Edge)) *regex.Node {
	var e *regex.Elimination
	limit := workLimit(mt)
	e = regex.NewElimination(d, usefulStates(mt, d), func(steps int) {
		if limit(steps); e != nil {
			mt.states(e.Size())
		}
	})
	removed, changed := dense.None, []regex.Edge(nil)
	for {
		if mt.states(e.Size()); watch != nil {
			watch(e, removed, changed)
		}
		if removed, changed = e.Remove(); removed == dense.None {
			return e.Result()
		}
	}
}

// ExplainElimination turns m into an expression by removing its states one by
// one, each time the one that adds least. [RegexOf] may find a shorter result.
func (m *DFA) ExplainElimination() EliminationSteps { return explainElimination(m) }

// ExplainElimination is like [DFA.ExplainElimination].
func (n *NFA) ExplainElimination() EliminationSteps { return explainElimination(n) }

func explainElimination(l Language) EliminationSteps {
	mt := newMeter("ExplainElimination")
	d := sparseOf(mt, l)
	record := newRecorder(mt, d.Names().Extend("start").Extend("end"))
	start, end := dense.State(d.Len()), dense.State(d.Len()+1)
	steps := EliminationSteps{Machine: l, Start: record.label(start), End: record.label(end)}
	left := []dense.State{start}
	for q, useful := range usefulStates(mt, d) {
		if useful {
			left = append(left, dense.State(q))
		} else {
			steps.Useless = append(steps.Useless, record.label(dense.State(q)))
		}
	}
	left = append(left, end)
	texts := map[*regex.Node]string{}
	spell := func(moves [][3]string, edges []regex.Edge) [][3]string {
		for _, edge := range edges {
			if texts[edge.Label] == "" {
				texts[edge.Label] = edge.Label.String()
				record.text(texts[edge.Label])
			}
			moves = append(moves, record.move(edge.From, texts[edge.Label], edge.To))
		}
		return moves
	}
	root := eliminate(mt, d, func(e *regex.Elimination, removed dense.State, changed []regex.Edge) {
		stage := EliminationStage{Changed: spell(nil, changed)}
		if removed != dense.None {
			stage.Removed = record.label(removed)
			left = slices.DeleteFunc(left, func(q dense.State) bool { return q == removed })
		}
		for _, q := range left {
			stage.States = append(stage.States, record.label(q))
			stage.Edges = spell(stage.Edges, e.Edges(q))
		}
		steps.Stages = append(steps.Stages, stage)
	})
	steps.Result = (*Expression)(regex.New(root, d.Symbols()))
	return steps
}
