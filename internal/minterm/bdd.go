package minterm

import (
	"math"
	"math/big"

	"github.com/hfa-go/hfa/internal/limit"
)

// A ref is a set of assignments: a node of a [diagram]. Equal sets have equal refs.
type ref int32

const (
	none ref = iota // the constant false
	all             // the constant true
)

// A node tests the variable at a level. The constants lie below every variable.
type node struct {
	level     int32
	low, high ref // if the variable is false, and if it is true
}

type operator int32

const (
	and operator = iota + 1
	or
	xor
)

// An application is a result of [diagram.apply], remembered until another takes its slot.
type application struct {
	op           operator
	f, g, result ref
}

// A diagram holds reduced ordered binary decision diagrams (Bryant, 1986), which
// share their nodes. It never reorders its variables, so a formula that ties
// together variables which lie far apart may pass the budget.
type diagram struct {
	mt     *limit.Meter
	nodes  []node
	unique []ref         // a hash table of the nodes, with none in its empty slots
	cache  []application // as long as unique
}

func newDiagram(mt *limit.Meter) diagram {
	const slots = 256
	constant := node{level: math.MaxInt32}
	return diagram{mt, []node{constant, constant}, make([]ref, slots), make([]application, slots)}
}

// slot returns where three numbers belong in either table.
func (d *diagram) slot(a int32, b, c ref) int {
	const odd = 0x9e3779b97f4a7c15
	return int((uint64(b)<<32|uint64(c)+uint64(a)*odd>>8)*odd>>32) & (len(d.unique) - 1)
}

// find returns the slot of the hash table that holds n, or else would.
func (d *diagram) find(n node) *ref {
	i := d.slot(n.level, n.low, n.high)
	for d.unique[i] != none && d.nodes[d.unique[i]] != n {
		i = (i + 1) & (len(d.unique) - 1)
	}
	return &d.unique[i]
}

// branch returns the set that is low where a variable is false, and high where it is
// true. Both test only later variables.
func (d *diagram) branch(level int32, low, high ref) ref {
	if low == high {
		return low
	}
	n := node{level, low, high}
	slot := d.find(n)
	if *slot == none {
		*slot, d.nodes = ref(len(d.nodes)), append(d.nodes, n)
		if 2*len(d.nodes) > len(d.unique) {
			d.grow()
		}
	}
	return *slot
}

func (d *diagram) grow() {
	slots := 2 * len(d.unique)
	d.mt.Tables(0, 4*slotWords*slots) // a quarter of the budget, which leaves room for the splitting
	d.unique, d.cache = make([]ref, slots), make([]application, slots)
	for f := all + 1; int(f) < len(d.nodes); f++ {
		*d.find(d.nodes[f]) = f
	}
}

// slotWords is how many four-byte words a diagram takes for each slot of its tables.
const slotWords = 7

// cofactors returns f with the variable at a level made false, and made true. No
// earlier variable may matter to f.
func (d *diagram) cofactors(f ref, level int32) (low, high ref) {
	if n := d.nodes[f]; n.level == level {
		return n.low, n.high
	}
	return f, f
}

func (d *diagram) not(f ref) ref { return d.apply(xor, all, f) }

func (d *diagram) apply(op operator, f, g ref) ref {
	f, g = min(f, g), max(f, g)
	switch {
	case f == g && op == xor:
		return none
	case f == g, f == none && op == and, f == all && op == or:
		return f
	case f == none, f == all && op == and:
		return g
	}
	if known := d.cache[d.slot(int32(op), f, g)]; known.op == op && known.f == f && known.g == g {
		return known.result
	}
	d.mt.Tick(1)
	level := min(d.nodes[f].level, d.nodes[g].level)
	f0, f1 := d.cofactors(f, level)
	g0, g1 := d.cofactors(g, level)
	result := d.branch(level, d.apply(op, f0, g0), d.apply(op, f1, g1))
	d.cache[d.slot(int32(op), f, g)] = application{op, f, g, result}
	return result
}

// fold joins one or more sets by an operator, in halves, so that a long list
// costs little more than its length.
func (d *diagram) fold(op operator, sets []ref) ref {
	if len(sets) == 1 {
		return sets[0]
	}
	return d.apply(op, d.fold(op, sets[:len(sets)/2]), d.fold(op, sets[len(sets)/2:]))
}

// sizes returns how many assignments to so many variables each set holds.
func (d *diagram) sizes(sets []ref, variables int) []*big.Int {
	known := map[ref]*big.Int{none: new(big.Int), all: new(big.Int).Lsh(big.NewInt(1), uint(variables))}
	var size func(ref) *big.Int
	size = func(f ref) *big.Int {
		if known[f] == nil {
			d.mt.Tick(1 + variables/64)
			d.mt.Tables(len(known)*(8+variables/64), 0)
			sum := new(big.Int).Add(size(d.nodes[f].low), size(d.nodes[f].high))
			known[f] = sum.Rsh(sum, 1)
		}
		return known[f]
	}
	sizes := make([]*big.Int, len(sets))
	for i, f := range sets {
		sizes[i] = size(f)
	}
	return sizes
}
