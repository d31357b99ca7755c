// Package regex is the syntax of regular expressions: their trees, the dialects
// that are read and written, their machines, and state elimination.
package regex

import (
	"cmp"
	"slices"
)

const (
	// MaxDepth bounds nesting, and with it the recursion of every walk over a
	// tree. People write ten levels; state elimination writes a few hundred.
	MaxDepth = 10_000
	// MaxStates bounds an expression's machine, which nested powers multiply: twenty
	// characters could otherwise ask for more states than any memory holds.
	MaxStates = 1 << 22
	// sizeCap is the largest size that a Node records, so that sums cannot overflow.
	sizeCap = 1 << 29
)

// An Op says what kind of expression a Node is.
type Op uint8

// The kinds of expression.
const (
	OpNothing Op = iota // ∅
	OpEpsilon           // ε
	OpSymbol
	OpUnion  // of two or more
	OpConcat // of two or more
	OpStar
	OpPlus  // one or more times
	OpPower // exactly Times times
)

// A Node is an immutable expression. Trees may share subtrees.
type Node struct {
	Op     Op
	Symbol string
	Sub    []*Node
	Times  int

	states   int // how many states Thompson's machine has besides its start
	width    int // occurrences of symbols
	depth    int
	nullable bool
	unquoted bool // a symbol that looks like a sign was typed bare, and is printed so
	id       int  // its number in the simplifier that made it, or 0
}

// Nothing returns ∅.
func Nothing() *Node { return measure(&Node{Op: OpNothing}) }

// Epsilon returns ε.
func Epsilon() *Node { return measure(&Node{Op: OpEpsilon}) }

// Symbol returns the expression for the word of the one symbol x.
func Symbol(x string) *Node { return measure(&Node{Op: OpSymbol, Symbol: x}) }

// Union returns the union of any number of expressions.
func Union(sub ...*Node) *Node { return list(OpUnion, OpNothing, sub) }

// Concat returns the concatenation of any number of expressions.
func Concat(sub ...*Node) *Node { return list(OpConcat, OpEpsilon, sub) }

// Star returns x*.
func Star(x *Node) *Node { return measure(&Node{Op: OpStar, Sub: []*Node{x}}) }

// Plus returns x^+.
func Plus(x *Node) *Node { return measure(&Node{Op: OpPlus, Sub: []*Node{x}}) }

// Power returns x^times.
func Power(x *Node, times int) *Node {
	return measure(&Node{Op: OpPower, Sub: []*Node{x}, Times: times})
}

func list(op, unit Op, sub []*Node) *Node {
	switch len(sub) {
	case 0:
		return measure(&Node{Op: unit})
	case 1:
		return sub[0]
	}
	return measure(&Node{Op: op, Sub: slices.Clone(sub)})
}

// measure fills in the sizes of n from those of its operands, and returns n.
func measure(n *Node) *Node {
	var states, width int64
	all, some := true, false
	for _, x := range n.Sub {
		states += int64(x.states)
		width += int64(x.width)
		n.depth = max(n.depth, x.depth+1)
		all, some = all && x.nullable, some || x.nullable
	}
	switch n.Op {
	case OpEpsilon:
		n.nullable = true
	case OpSymbol:
		width = 1
	case OpUnion:
		states, n.nullable = states+int64(len(n.Sub))+1, some
	case OpConcat:
		n.nullable = all
	case OpStar, OpPlus:
		states, n.nullable = states+2, all || n.Op == OpStar
	case OpPower:
		states, n.nullable = states*int64(min(n.Times, sizeCap)), all || n.Times == 0
	}
	n.states, n.width = int(min(max(states, 1), sizeCap)), int(min(width, sizeCap))
	return n
}

// States returns the size of Thompson's machine for n.
func (n *Node) States() int { return n.states + 1 }

// Shorter reports whether n has fewer symbols than other, or as many symbols
// and fewer operators.
func (n *Node) Shorter(other *Node) bool {
	return n.width < other.width || n.width == other.width && n.states < other.states
}

// Substitute returns n with each symbol x replaced by the union of symbols(x).
func (n *Node) Substitute(symbols func(x string) []string) *Node {
	done, unions := map[*Node]*Node{}, map[string]*Node{}
	var substitute func(n *Node) *Node
	substitute = func(n *Node) *Node {
		if n.Op == OpSymbol {
			if unions[n.Symbol] == nil {
				unions[n.Symbol] = Union(leaves(symbols(n.Symbol))...)
			}
			return unions[n.Symbol]
		}
		if done[n] == nil {
			var sub []*Node
			for _, x := range n.Sub {
				sub = append(sub, substitute(x))
			}
			if n.Op == OpUnion {
				sub = flatten(sub, OpUnion)
				slices.SortStableFunc(sub, func(a, b *Node) int { // ε, the symbols in order, and the rest
					return cmp.Or(cmp.Compare(min(a.Op, OpUnion), min(b.Op, OpUnion)), cmp.Compare(a.Symbol, b.Symbol))
				})
			}
			done[n] = measure(&Node{Op: n.Op, Sub: sub, Times: n.Times})
		}
		return done[n]
	}
	return substitute(n)
}

// leaves returns the expression of each symbol.
func leaves(symbols []string) []*Node {
	nodes, pointers := make([]Node, len(symbols)), make([]*Node, len(symbols))
	for i, x := range symbols {
		nodes[i] = Node{Op: OpSymbol, Symbol: x}
		pointers[i] = measure(&nodes[i])
	}
	return pointers
}

// Reverse returns the expression for the reversed words.
func (n *Node) Reverse() *Node {
	if len(n.Sub) == 0 {
		return n
	}
	sub := make([]*Node, len(n.Sub))
	for i, x := range n.Sub {
		sub[i] = x.Reverse()
	}
	if n.Op == OpConcat {
		slices.Reverse(sub)
	}
	return measure(&Node{Op: n.Op, Sub: sub, Times: n.Times})
}
