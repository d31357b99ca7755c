package automata

import (
	"context"

	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/automata/refine"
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

func (m *DFA) minimize(mt *meter) *DFA { return (*DFA)(collapse(mt, dense.Accessible(mt, m.dense()))) }

// IsMinimal reports whether every state is accessible and no two states have
// the same right language (minimal, §5.1).
func (m *DFA) IsMinimal() bool { return m.minimize(newMeter("IsMinimal")).NumStates() == m.NumStates() }

// collapse returns the quotient of a DFA by eq_right_lang.
func collapse(mt *meter, d *dense.Machine) *dense.Machine {
	return d.Lift(collapsePlain(mt, d.Plain()))
}

func collapsePlain(mt *meter, d *dense.Machine) *dense.Machine {
	p := refine.ByRightLanguage(mt, d)
	names := d.Names().Subsets(len(p.First), p.Members())
	if len(p.First) == d.Len() {
		return d.WithNames(names)
	}
	sink := dense.None
	if d.Sink() != dense.None {
		sink = p.Class[d.Sink()]
	}
	arcs := 0
	for _, q := range p.First {
		arcs += len(d.Arcs(q))
	}
	rows, final := dense.NewRows(len(p.First), arcs), make([]bool, len(p.First))
	for c, q := range p.First {
		final[c] = d.Final()[q]
		for _, a := range d.Arcs(q) {
			if to := p.Class[a.To]; to != sink {
				rows.Add(a.Symbol, to)
			}
		}
		rows.End()
	}
	padded := d.Padded() && len(p.Members()(nil, sink)) == 1
	return rows.DFA(d.Symbols(), names, p.Class[d.Init()[0]], final, sink).WithPadding(padded)
}
