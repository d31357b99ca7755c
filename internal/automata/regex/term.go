package regex

import (
	"encoding/binary"
	"slices"

	"github.com/hfa-go/hfa/internal/automata/dense"
)

// A term is an expression in the form from which its compact machine is built. A
// union of symbols is one set, and every kind of repetition has two bounds.
type term struct {
	kind     termKind
	sub      []*term
	set      []dense.Symbol // ascending
	min, max int            // of a repeat; max may be unbounded

	id       int
	nullable bool
	states   int // a bound on those of its machine, up to sizeCap
}

type termKind uint8

const (
	termNothing termKind = iota // only as a whole expression
	termEpsilon                 // likewise
	termSet
	termUnion
	termConcat
	termRepeat
)

// unbounded is the maximum of a star. Other bounds stop at sizeCap.
const unbounded = sizeCap + 1

func addBounds(a, b int) int {
	if a == unbounded || b == unbounded {
		return unbounded
	}
	return min(a+b, sizeCap)
}

func multiplyBounds(a, b int) int {
	if a != 0 && b != 0 && (a == unbounded || b == unbounded) {
		return unbounded
	}
	return int(min(int64(a)*int64(b), sizeCap))
}

// A termTable makes terms, and makes equal ones the same pointer. It joins
// repetitions of one term, whether nested or side by side. Left apart, they could
// share out a word in many ways, and the subset construction would track them all.
type termTable struct {
	symbols          []string
	nothing, epsilon *term
	sets             []*term
	byKey            map[string]*term
	byNode           map[*Node]*term
}

func newTermTable(symbols []string) *termTable {
	tt := &termTable{symbols: symbols, byKey: map[string]*term{}, byNode: map[*Node]*term{}}
	tt.nothing, tt.epsilon = tt.intern(term{kind: termNothing, states: 1}), tt.intern(term{kind: termEpsilon, nullable: true, states: 1})
	return tt
}

func (tt *termTable) intern(t term) *term {
	key := append(make([]byte, 0, 16+4*len(t.set)), byte(t.kind))
	key = binary.AppendUvarint(binary.AppendUvarint(key, uint64(t.min)), uint64(t.max))
	for _, x := range t.sub {
		key = binary.AppendUvarint(key, uint64(x.id))
	}
	for _, x := range t.set {
		key = binary.LittleEndian.AppendUint32(key, uint32(x))
	}
	if known, ok := tt.byKey[string(key)]; ok {
		return known
	}
	t.id, tt.byKey[string(key)] = len(tt.byKey), &t
	if t.kind == termSet {
		tt.sets = append(tt.sets, &t)
	}
	return &t
}

// of returns the term for the language of n.
func (tt *termTable) of(n *Node) *term {
	t, known := tt.byNode[n]
	if known {
		return t
	}
	switch n.Op {
	case OpNothing:
		t = tt.nothing
	case OpEpsilon:
		t = tt.epsilon
	case OpSymbol, OpUnion:
		t = tt.union(parts(n, OpUnion))
	case OpConcat:
		t = tt.concat(n.Sub)
	case OpStar:
		t = tt.repeat(tt.of(n.Sub[0]), 0, unbounded)
	case OpPlus:
		t = tt.repeat(tt.of(n.Sub[0]), 1, unbounded)
	case OpPower:
		t = tt.repeat(tt.of(n.Sub[0]), n.Times, n.Times)
	}
	tt.byNode[n] = t
	return t
}

func (tt *termTable) union(operands []*Node) *term {
	u, least := term{kind: termUnion, states: 1}, 1
	add := func(t *term) {
		u.sub, u.nullable, u.states = append(u.sub, t), u.nullable || t.nullable, addBounds(u.states, t.states)
	}
	var set []dense.Symbol
	x := -1
	for _, n := range operands {
		if n.Op == OpSymbol {
			if x++; x == len(tt.symbols) || tt.symbols[x] != n.Symbol { // a class is mostly runs of symbols
				x, _ = slices.BinarySearch(tt.symbols, n.Symbol)
			}
			set = append(set, dense.Symbol(x))
		} else if t := tt.of(n); t == tt.epsilon {
			least = 0
		} else if t != tt.nothing {
			add(t)
		}
	}
	if slices.Sort(set); set != nil {
		add(tt.intern(term{kind: termSet, set: slices.Compact(set), states: 1}))
	}
	return tt.repeat(tt.list(u, tt.nothing), least, 1)
}

func (tt *termTable) concat(operands []*Node) *term {
	c := term{kind: termConcat, nullable: true}
	for _, n := range operands {
		t := tt.of(n)
		if t == tt.nothing {
			return t
		}
		if t == tt.epsilon {
			continue
		}
		for len(c.sub) > 0 {
			x, least, most := t.repetition()
			before := len(c.sub) - 1
			y, fewest, oftenest := c.sub[before].repetition()
			if start := len(c.sub) - len(x.sub); x.kind == termConcat && start >= 0 && slices.Equal(c.sub[start:], x.sub) {
				y, fewest, oftenest, before = x, 1, 1, start
			}
			if x != y {
				break
			}
			t, c.sub = tt.repeat(x, addBounds(least, fewest), addBounds(most, oftenest)), c.sub[:before]
		}
		c.sub = append(c.sub, t)
	}
	for _, t := range c.sub {
		if c.states = addBounds(c.states, t.states); c.nullable {
			c.states = addBounds(c.states, 1)
		}
		c.nullable = c.nullable && t.nullable
	}
	return tt.list(c, tt.epsilon)
}

// list returns a union or concatenation, unless it has fewer than two operands.
func (tt *termTable) list(t term, unit *term) *term {
	switch len(t.sub) {
	case 0:
		return unit
	case 1:
		return t.sub[0]
	}
	return tt.intern(t)
}

// repetition returns t as some term with bounds on how often it is repeated.
func (t *term) repetition() (x *term, least, most int) {
	if t.kind == termRepeat {
		return t.sub[0], t.min, t.max
	}
	return t, 1, 1
}

func (tt *termTable) repeat(x *term, least, most int) *term {
	switch {
	case most == 0 || x == tt.epsilon || x == tt.nothing && least == 0:
		return tt.epsilon
	case x == tt.nothing || most == 1 && (least == 1 || x.nullable):
		return x
	case x.nullable:
		least = 0
	}
	if y, a, b := x.repetition(); y != x {
		// Some i copies of y{a,b} are y{ia,ib}. The gap to the next i only narrows as i grows.
		gapless := func(i int) bool { return i == most || multiplyBounds(i+1, a)-1 <= multiplyBounds(i, b) }
		if gapless(least) {
			return tt.repeat(y, multiplyBounds(least, a), multiplyBounds(most, b))
		}
		if least == 0 && most > 1 && gapless(1) {
			return tt.repeat(tt.repeat(x, 1, most), 0, 1)
		}
	}
	states := multiplyBounds(most, x.states)
	if most == unbounded {
		states = addBounds(multiplyBounds(max(least, 1), x.states), 2)
	}
	return tt.intern(term{kind: termRepeat, sub: []*term{x}, min: least, max: most, nullable: least == 0, states: states})
}
