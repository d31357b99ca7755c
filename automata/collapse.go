package automata

import (
	"context"
	"sync"

	"github.com/hfa-go/hfa/internal/automata/dense"
)

// Collapse returns m with states merged when they have the same right language
// (Collapse_dfa, §5.2). Its states are the classes, as sets. Inaccessible states
// stay, so the result need not be minimal.
func (m *DFA) Collapse() *DFA { return (*DFA)(collapse(newMeter("Collapse"), m.dense())) }

// Minimize returns the minimal DFA for m's language as
// m.Accessible().Collapse(). For a fixed alphabet it takes O(n log n) time.
func (m *DFA) Minimize() *DFA { return m.minimize(newMeter("Minimize")) }

// MinimizeContext is [DFA.Minimize] with a context and an error.
func (m *DFA) MinimizeContext(ctx context.Context) (*DFA, error) {
	return catch(ctx, "Minimize", m.minimize)
}

func (m *DFA) minimize(mt *meter) *DFA { return (*DFA)(collapse(mt, accessible(mt, m.dense()))) }

// IsMinimal reports whether every state is accessible and no two states have
// the same right language (minimal, §5.1).
func (m *DFA) IsMinimal() bool { return m.minimize(newMeter("IsMinimal")).NumStates() == m.NumStates() }

func collapse(mt *meter, d *dense.Machine) *dense.Machine {
	p := rightLangClasses(mt, d)
	names := d.Names().Subsets(len(p.first), p.members())
	if len(p.first) == d.Len() {
		return d.WithNames(names)
	}
	sink := dense.None
	if d.Sink() != dense.None {
		sink = p.class[d.Sink()]
	}
	arcs := 0
	for _, q := range p.first {
		arcs += len(d.Arcs(q))
	}
	rows, final := dense.NewRows(len(p.first), arcs), make([]bool, len(p.first))
	for c, q := range p.first {
		final[c] = d.Final()[q]
		for _, a := range d.Arcs(q) {
			if to := p.class[a.To]; to != sink {
				rows.Add(a.Symbol, to)
			}
		}
		rows.End()
	}
	padded := d.Padded() && len(p.members()(sink)) == 1
	return rows.DFA(d.Symbols(), names, p.class[d.Init()[0]], final, sink).WithPadding(padded)
}

// A partition sorts states into classes, numbered in order of their first states.
type partition struct {
	class []dense.State // of each state
	first []dense.State // of each class
}

// members returns a function that lists the states of a class.
func (p partition) members() func(class dense.State) []dense.State {
	class, count := p.class, len(p.first)
	group := sync.OnceValues(func() ([]dense.State, []int32) { return groupByClass(class, count) })
	return func(c dense.State) []dense.State {
		states, offsets := group()
		return states[offsets[c]:offsets[c+1]]
	}
}

// groupByClass lists all states so that class c is states[offsets[c]:offsets[c+1]].
func groupByClass(class []dense.State, count int) (states []dense.State, offsets []int32) {
	offsets = make([]int32, count+2)
	for _, c := range class {
		offsets[c+2]++
	}
	for c := 1; c < len(offsets); c++ {
		offsets[c] += offsets[c-1]
	}
	states = dense.Make[dense.State](len(class))
	for q, c := range class {
		states[offsets[c+1]] = dense.State(q)
		offsets[c+1]++
	}
	return states, offsets[:count+1]
}
