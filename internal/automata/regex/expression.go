package regex

import (
	"slices"
	"sync"

	"github.com/hfa-go/hfa/internal/automata/dense"
)

// An Expression is a tree with its alphabet. automata.Expression is defined as
// this type, so pointers to the two convert freely.
type Expression struct {
	root    *Node
	symbols []string
	built   *builtMachine // a pointer, so that an Expression may be copied
}

// A builtMachine is what [Expression.Thompson] keeps between calls.
type builtMachine struct {
	once    sync.Once
	machine *dense.Machine
}

// New returns the expression root over symbols, which are sorted and include
// those of root.
func New(root *Node, symbols []string) *Expression {
	return &Expression{root: root, symbols: symbols, built: new(builtMachine)}
}

// Root returns the tree.
func (e *Expression) Root() *Node { return e.root }

// Symbols returns the alphabet, which the caller must not change.
func (e *Expression) Symbols() []string { return e.symbols }

// Thompson returns the machine of Aho, Lam, Sethi and Ullman's Algorithm 3.23,
// numbered in reading order, except that a union of many operands branches from
// one state.
func (e *Expression) Thompson() *dense.Machine {
	e.built.once.Do(func() {
		t := thompson{symbols: e.symbols}
		last := t.build(e.root, 0)
		final := make([]bool, last+1)
		final[last] = true
		e.built.machine = t.arcs.NFA(e.symbols, dense.Ordinals(len(final)), []dense.State{0}, final)
	})
	return e.built.machine
}

type thompson struct {
	symbols []string
	arcs    dense.Builder
	last    dense.State
}

// step adds a state and a move to it on x, and returns the state.
func (t *thompson) step(from dense.State, x dense.Symbol) dense.State {
	t.last++
	t.arcs.Add(from, x, t.last)
	return t.last
}

// build adds the machine for n and returns its final state. No move enters
// start or leaves the final state, so a concatenation can use one operand's
// final state as the start of the next.
func (t *thompson) build(n *Node, start dense.State) dense.State {
	switch n.Op {
	case OpNothing:
		t.last++
		return t.last
	case OpSymbol:
		x, _ := slices.BinarySearch(t.symbols, n.Symbol)
		return t.step(start, dense.Symbol(x))
	case OpUnion:
		ends := make([]dense.State, len(n.Sub))
		for i, x := range n.Sub {
			ends[i] = t.build(x, t.step(start, dense.Eps))
		}
		t.last++
		for _, q := range ends {
			t.arcs.Add(q, dense.Eps, t.last)
		}
		return t.last
	case OpConcat:
		for _, x := range n.Sub {
			start = t.build(x, start)
		}
		return start
	case OpStar, OpPlus:
		first := t.step(start, dense.Eps)
		last := t.build(n.Sub[0], first)
		t.arcs.Add(last, dense.Eps, first)
		final := t.step(last, dense.Eps)
		if n.Op == OpStar {
			t.arcs.Add(start, dense.Eps, final)
		}
		return final
	case OpPower:
		for range n.Times {
			start = t.build(n.Sub[0], start)
		}
		if n.Times > 0 {
			return start
		}
	}
	return t.step(start, dense.Eps)
}
