package automata

import "github.com/hfa-go/hfa/internal/automata/dense"

// Star returns the NFA for any number of m's words in a row (§4.3). It has one
// fresh state, labelled "start", which is initial and the only final state. An
// ε-move leads from it to the old initial state, and one back from each old
// final state. As a set, the fresh state is the set of all the old states.
func (m *DFA) Star() *NFA { return star(m) }

// Star is like [DFA.Star].
func (n *NFA) Star() *NFA { return star(n) }

func star(l Language) *NFA {
	mt := newMeter("Star")
	whole := nfaOf(mt, l)
	d := whole.Plain()
	fresh := []dense.State{dense.State(d.Len())}
	rows := withEps(mt, d, func(q dense.State) []dense.State {
		if d.Final()[q] {
			return fresh
		}
		return nil
	})
	for _, q := range d.Init() {
		rows.Add(dense.Eps, q)
	}
	rows.End()
	return (*NFA)(whole.Lift(rows.NFA(d.Symbols(), d.Names().Extend("start"), fresh, dense.Marked(d.Len()+1, fresh...))))
}
