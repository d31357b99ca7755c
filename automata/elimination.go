package automata

import (
	"slices"

	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/automata/regex"
)

// workLimit returns a function that counts steps of building expressions. A step
// allocates, so each also counts as two arcs against the meter's limit on memory.
func workLimit(mt *meter) func(steps int) {
	total := 0
	return func(steps int) {
		total += steps
		mt.Tick(steps)
		mt.Tables(2*total, 0)
	}
}

// eliminate removes the states of an NFA. If watch is not nil, it is called at the
// start, with removed = None, and after each removal. An expression counts against
// the budget with the number of states that its NFA would have.
func eliminate(mt *meter, d *dense.Machine, watch func(e *regex.Elimination, removed dense.State, changed []regex.Edge)) *regex.Node {
	var e *regex.Elimination
	count := workLimit(mt)
	e = regex.NewElimination(d, dense.Useful(mt, d), func(steps int) {
		if count(steps); e != nil {
			mt.States(e.Size())
		}
	})
	removed, changed := dense.None, []regex.Edge(nil)
	for {
		if mt.States(e.Size()); watch != nil {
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
	for q, useful := range dense.Useful(mt, d) {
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
