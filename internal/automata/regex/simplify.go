package regex

import (
	"cmp"
	"encoding/binary"
	"slices"
)

// A simplifier builds expressions from union, concatenation and star alone,
// applying identities of Kleene algebra as it goes. It makes each tree once, so
// equal trees are equal pointers. No rule makes an expression longer.
type simplifier struct {
	nodes            map[string]*Node
	nothing, epsilon *Node
	work             func(steps int)
}

// maxScan bounds the lists on which rules that compare every pair are tried.
// Past it nobody reads the result, and the time would be quadratic.
const maxScan = 32

func newSimplifier(work func(steps int)) *simplifier {
	s := &simplifier{nodes: map[string]*Node{}, work: work}
	s.nothing, s.epsilon = s.intern(Nothing()), s.intern(Epsilon())
	return s
}

// Simplify returns an expression for n's language that is no longer. The
// expression must have no ^+ and no power.
func Simplify(n *Node, work func(steps int)) *Node { return newSimplifier(work).rebuild(n) }

func (s *simplifier) rebuild(n *Node) *Node {
	sub := make([]*Node, len(n.Sub))
	for i, x := range n.Sub {
		sub[i] = s.rebuild(x)
	}
	switch n.Op {
	case OpUnion:
		return s.union(sub...)
	case OpConcat:
		return s.concat(sub...)
	case OpStar:
		return s.star(sub[0])
	}
	return s.intern(measure(&Node{Op: n.Op, Symbol: n.Symbol}))
}

// intern returns the one node that s keeps for the tree n. The operands of n must
// be interned already.
func (s *simplifier) intern(n *Node) *Node {
	if n.id != 0 {
		return n
	}
	s.work(1 + len(n.Sub))
	key := append([]byte{byte(n.Op)}, n.Symbol...)
	for _, x := range n.Sub {
		key = binary.AppendUvarint(key, uint64(x.id))
	}
	if old, ok := s.nodes[string(key)]; ok {
		return old
	}
	n.id = len(s.nodes) + 1
	s.nodes[string(key)] = n
	return n
}

// parts returns the operands of n, taken as a union or a concatenation as op says.
func parts(n *Node, op Op) []*Node {
	switch {
	case n.Op == op:
		return n.Sub
	case op == OpConcat && n.Op == OpEpsilon, op == OpUnion && n.Op == OpNothing:
		return nil
	}
	return []*Node{n}
}

func (s *simplifier) concat(sub ...*Node) *Node {
	var out []*Node
	for _, x := range sub {
		if x == s.nothing {
			return x
		}
		for _, y := range parts(x, OpConcat) {
			out = s.push(out, y)
		}
	}
	return s.intern(Concat(out...))
}

// push appends y to a concatenation.
func (s *simplifier) push(out []*Node, y *Node) []*Node {
	if len(out) == 0 {
		return append(out, y)
	}
	x, rest := out[len(out)-1], out[:len(out)-1]
	switch {
	case x.Op == OpStar && y.nullable && s.within(y, x): // a*(ε+a) = a*
		return out
	case y.Op == OpStar && x.nullable && s.within(x, y): // (ε+a)a* = a*
		return s.push(rest, y)
	case x.Op == OpStar && y.Op == OpStar:
		if body := parts(y.Sub[0], OpConcat); body[len(body)-1] == x { // a*(ba*)* = (a+b)*
			return s.push(rest, s.star(s.union(x.Sub[0], s.concat(body[:len(body)-1]...))))
		}
		if body := parts(x.Sub[0], OpConcat); body[0] == y { // (a*b)*a* = (a+b)*
			return s.push(rest, s.star(s.union(y.Sub[0], s.concat(body[1:]...))))
		}
	}
	return append(out, y)
}

func (s *simplifier) star(x *Node) *Node {
	var sub []*Node
	var strip func(x *Node)
	strip = func(x *Node) { // (ε+a)* = (a*)* = (aa*)* = a*, and (a*b*)* = (a+b)*
		s.work(1)
		if star := repeated(x); star != nil {
			strip(star)
		} else if x.nullable || x.Op == OpUnion {
			for _, y := range x.Sub {
				strip(y)
			}
		} else {
			sub = append(sub, x)
		}
	}
	strip(x)
	for i := 0; i < len(sub) && 1 < len(sub) && len(sub) <= maxScan; i++ { // (a+aa)* = a*
		others := slices.Delete(slices.Clone(sub), i, i+1)
		if s.within(sub[i], Star(Union(others...))) {
			sub, i = others, i-1
		}
	}
	if x = s.union(sub...); x == s.nothing {
		return s.epsilon
	}
	return s.intern(Star(x))
}

// repeated returns a* if x is aa* or a*a, and otherwise nil.
func repeated(x *Node) *Node {
	if x.Op != OpConcat {
		return nil
	}
	last := len(x.Sub) - 1
	if y := x.Sub[last]; y.Op == OpStar && slices.Equal(parts(y.Sub[0], OpConcat), x.Sub[:last]) {
		return y
	}
	if y := x.Sub[0]; y.Op == OpStar && slices.Equal(parts(y.Sub[0], OpConcat), x.Sub[1:]) {
		return y
	}
	return nil
}

func (s *simplifier) union(sub ...*Node) *Node {
	var out []*Node
	for _, x := range sub {
		out = append(out, parts(x, OpUnion)...)
	}
	s.work(len(out))
	slices.SortFunc(out, order)
	out = slices.Compact(out)
	if slices.ContainsFunc(out, func(x *Node) bool { return x.nullable }) {
		for i, x := range out {
			if star := repeated(x); star != nil { // ε+aa* = a*
				out[i] = star
				return s.union(out...)
			}
		}
	}
	for i := 0; i < len(out) && len(out) <= maxScan; i++ { // a+a* = a*
		if slices.ContainsFunc(out, func(y *Node) bool { return y != out[i] && s.within(out[i], y) }) {
			out, i = slices.Delete(out, i, i+1), i-1
		}
	}
	for _, left := range []bool{true, false} {
		if factored := s.factor(out, left); len(factored) < len(out) {
			return s.union(factored...)
		}
	}
	return s.intern(Union(out...))
}

// order puts alternatives as a person would: ε, short before long, a before b.
func order(x, y *Node) int {
	if x == y {
		return 0
	}
	if c := cmp.Or(cmp.Compare(x.width, y.width), cmp.Compare(x.Op, y.Op), cmp.Compare(x.Symbol, y.Symbol)); c != 0 {
		return c
	}
	return slices.CompareFunc(x.Sub, y.Sub, order)
}

// factor applies ab+ac = a(b+c) to alternatives, or its mirror image.
func (s *simplifier) factor(alternatives []*Node, left bool) []*Node {
	// cut returns the first n of xs, or the last n if left is false, and the rest.
	cut := func(xs []*Node, n int) (near, far []*Node) {
		if left {
			return xs[:n], xs[n:]
		}
		return xs[len(xs)-n:], xs[:len(xs)-n]
	}
	at := func(xs []*Node, i int) *Node {
		switch {
		case i >= len(xs):
			return nil
		case left:
			return xs[i]
		}
		return xs[len(xs)-1-i]
	}
	groups := map[*Node][]*Node{}
	for _, x := range alternatives {
		key := at(parts(x, OpConcat), 0)
		groups[key] = append(groups[key], x)
	}
	var out []*Node
	for _, x := range alternatives {
		first := parts(x, OpConcat)
		group := groups[at(first, 0)]
		if group[0] != x {
			continue
		}
		if len(group) == 1 {
			out = append(out, x)
			continue
		}
		shared := len(first)
		for _, y := range group[1:] {
			i := 0
			for ys := parts(y, OpConcat); i < shared && at(ys, i) == at(first, i); {
				i++
			}
			shared = i
		}
		rests := make([]*Node, len(group))
		for i, y := range group {
			_, rest := cut(parts(y, OpConcat), shared)
			rests[i] = s.concat(rest...)
		}
		near, _ := cut(first, shared)
		common, rest := s.concat(near...), s.union(rests...)
		switch {
		case len(group) == 2 && x.Op == OpSymbol && rest.Op == OpUnion && !rests[1].nullable && rests[1].Op != OpUnion:
			out = append(out, group...) // a+ab reads better than a(ε+b)
		case left:
			out = append(out, s.concat(common, rest))
		default:
			out = append(out, s.concat(rest, common))
		}
	}
	return out
}

// within is a quick and incomplete test that the language of x is a subset of that
// of y. True is certain; false may only mean that the test gave up.
func (s *simplifier) within(x, y *Node) bool {
	budget := 200
	var in func(x, y *Node) bool
	each := func(xs []*Node, y *Node) bool {
		return !slices.ContainsFunc(xs, func(x *Node) bool { return !in(x, y) })
	}
	in = func(x, y *Node) bool {
		switch budget--; {
		case x == y:
			return true
		case x.Op == OpEpsilon:
			return y.nullable
		case budget < 0 || x.nullable && !y.nullable || len(y.Sub) > maxScan:
			return false
		case x.Op == OpUnion:
			return each(x.Sub, y)
		case y.Op == OpUnion:
			return slices.ContainsFunc(y.Sub, func(y *Node) bool { return in(x, y) })
		case y.Op == OpStar:
			return in(x, y.Sub[0]) || len(x.Sub) > 0 && each(x.Sub, y)
		case y.Op == OpConcat: // match the factors in order; those of y left over must allow ε
			xs := parts(x, OpConcat)
			for _, y := range y.Sub {
				if len(xs) > 0 && in(xs[0], y) {
					xs = xs[1:]
				} else if !y.nullable {
					return false
				}
			}
			return len(xs) == 0
		}
		return false
	}
	s.work(1)
	return in(x, y)
}
