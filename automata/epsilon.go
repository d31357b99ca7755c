package automata

import "github.com/hfa-go/hfa/internal/automata/dense"

// RemoveEps returns an NFA for the same language with no ε-moves. It has the
// same states and initial states. A state gets the moves of every state in its
// ε-closure, and is final if one of those is.
func (n *NFA) RemoveEps() *NFA {
	d := n.dense()
	return (*NFA)(d.Lift(dense.RemoveEps(newMeter("RemoveEps"), d.Plain())))
}
