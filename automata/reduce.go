package automata

import (
	"context"

	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/automata/refine"
)

// Reduce returns an NFA for the same language with no more states and no ε-moves,
// by simulation. A state simulates another if it is final when the other is, and can
// match each of the other's moves with one to a state that simulates that move's target.
//
// Its states are the sets of states of n.RemoveEps() that simulate each other. Of two
// moves from one state on one symbol, or of two initial states, one is dropped if the
// other's state simulates its own. So are the states that then lie on no accepting
// path. The result need not be the smallest NFA, but it often has far fewer
// subsets than n. Reduce takes memory for two bits for each pair of states.
func (n *NFA) Reduce() *NFA { return reduce(newMeter("Reduce"), n) }

// ReduceContext is [NFA.Reduce] with a context and an error.
func (n *NFA) ReduceContext(ctx context.Context) (*NFA, error) {
	return catch(ctx, "Reduce", func(mt *meter) *NFA { return reduce(mt, n) })
}

func reduce(mt *meter, l Language) *NFA {
	d := sparseOf(mt, l)
	r := refine.Reduce(mt, d.Plain())
	members := make([][]dense.State, r.NFA.Len())
	for q, c := range r.Class {
		if c != dense.None {
			members[c] = append(members[c], dense.State(q))
		}
	}
	names := d.Names().Subsets(len(members), func(list []dense.State, c dense.State) []dense.State { return append(list, members[c]...) })
	return (*NFA)(d.Lift(r.NFA.WithNames(names)))
}
