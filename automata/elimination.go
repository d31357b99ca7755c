package automata

import (
	"slices"

	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/automata/regex"
)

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
