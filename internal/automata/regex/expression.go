package regex

import (
	"slices"
	"sync"

	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/minterm"
)

// An Expression is a tree with its alphabet. automata.Expression is defined as
// this type, so pointers to the two convert freely.
type Expression struct {
	root    *Node
	symbols []string
	typed   Typed
	built   *builtMachine  // a pointer, so that an Expression may be copied
	compact *dense.Machine // from [NewCompact], in place of built
}

// A builtMachine is what [Expression.Machine] keeps between calls.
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

// Compact reports whether e was made by [NewCompact].
func (e *Expression) Compact() bool { return e.compact != nil }

// Over returns e over sorted symbols that include its own.
func (e *Expression) Over(symbols []string) (*Expression, error) {
	if len(symbols) > len(e.symbols) && (minterm.Is(e.symbols) || minterm.Is(symbols)) {
		return nil, minterm.Error("an expression over assignments to bits cannot be given more symbols; call WithAlphabet on its NFA")
	}
	if e.Compact() {
		return NewCompact(e.root, symbols)
	}
	return New(e.root, symbols), nil
}

// Machine returns e's compact machine, if it has one. Otherwise it returns Thompson's,
// as in Aho, Lam, Sethi and Ullman's Algorithm 3.23, numbered in reading order, except
// that a union of many operands branches from one state.
func (e *Expression) Machine() *dense.Machine {
	if e.Compact() {
		return e.compact
	}
	e.built.once.Do(func() {
		t := thompson{symbols: e.symbols}
		last := t.build(e.root, 0)
		final := make([]bool, last+1)
		final[last] = true
		e.built.machine = dense.FindClasses(t.arcs.NFA(e.symbols, dense.Ordinals(len(final)), []dense.State{0}, final))
	})
	return e.built.machine
}

// numberedArcs collects the moves of a machine whose states are numbered as they are added.
type numberedArcs struct {
	arcs dense.Builder
	last dense.State
}

// step adds a state and a move to it on x, and returns the state.
func (t *numberedArcs) step(from dense.State, x dense.Symbol) dense.State {
	t.last++
	t.arcs.Add(from, x, t.last)
	return t.last
}

// merge adds a state and ε-moves to it from the given ones, and returns the state.
func (t *numberedArcs) merge(from ...dense.State) dense.State {
	t.last++
	for _, q := range from {
		t.arcs.Add(q, dense.Eps, t.last)
	}
	return t.last
}

type thompson struct {
	numberedArcs
	symbols []string
}

// build adds the machine for n and returns its final state. No move enters
// start or leaves the final state, so a concatenation can use one operand's
// final state as the start of the next.
func (t *thompson) build(n *Node, start dense.State) dense.State {
	switch n.Op {
	case OpNothing:
		return t.merge()
	case OpSymbol:
		x, _ := slices.BinarySearch(t.symbols, n.Symbol)
		return t.step(start, dense.Symbol(x))
	case OpUnion:
		ends := make([]dense.State, len(n.Sub))
		for i, x := range n.Sub {
			ends[i] = t.build(x, t.step(start, dense.Eps))
		}
		return t.merge(ends...)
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
