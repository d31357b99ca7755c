package refine

import (
	"math/bits"
	"slices"

	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/limit"
)

// A DFA with no cycle but the loops of its sink, such as that of a list of words, needs no
// refinement. Once the states that a state leads to have their classes, its own follows from
// one look into a hash table (Revuz, "Minimisation of acyclic deterministic automata in linear
// time", 1992).

// The values in acyclic.class that are not classes, and the first that is.
const (
	unseen dense.State = iota
	open               // on the path of the search
	sunk               // with the sink's right language, or if there is no sink, the empty one
)

type acyclic struct {
	rows      dense.Rows
	final     []bool
	sinkFinal bool
	class     []dense.State
	members   []dense.State   // one of each class after sunk; a class comes after those that it leads to
	slots     dense.SlotTable // of those members
}

// classifyAcyclic gives every state of a DFA its class, or returns nil as soon as it meets a
// cycle. It searches depth first, from the last state down: moves mostly lead to later
// states, and then the search just reads the table in order.
func classifyAcyclic(mt *limit.Meter, d *dense.Machine) *acyclic {
	n := d.Len()
	a := &acyclic{rows: d.Rows(), final: d.Final(), class: dense.Make[dense.State](n), slots: dense.Make[dense.Slot](2 << bits.Len(uint(n/8)))}
	a.sinkFinal = d.Sink() != dense.None && a.final[d.Sink()]
	type visit struct {
		state dense.State
		arc   int32 // the next to follow
	}
	var path []visit
	offsets, arcs, class := a.rows.Offsets, a.rows.Arcs, a.class
	for root := dense.State(n - 1); root >= 0; root-- {
		if class[root] != unseen {
			continue
		}
		class[root] = open
		for at := (visit{root, offsets[root]}); ; {
			end := offsets[at.state+1]
			for at.arc < end && (class[arcs[at.arc].To] >= sunk || arcs[at.arc].To == at.state) {
				at.arc++
			}
			if at.arc < end {
				to := arcs[at.arc].To
				if class[to] == open {
					return nil
				}
				class[to], path, at = open, dense.Push(path, at), visit{to, offsets[to]}
				continue
			}
			if mt.Tick(int(end - offsets[at.state])); !a.classify(at.state) {
				return nil
			} else if len(path) == 0 {
				break
			}
			at, path = path[len(path)-1], path[:len(path)-1]
		}
	}
	return a
}

// classify gives q its class, once the other states that it leads to have theirs. It
// reports false if q has a loop, and yet is not like the sink.
func (a *acyclic) classify(q dense.State) bool {
	var h uint64
	likeSink, loops := a.final[q] == a.sinkFinal, false
	if !likeSink {
		h = 1
	}
	for _, arc := range a.rows.Row(q) {
		if c := a.class[arc.To]; c > sunk {
			h, likeSink = foldHash(h, arc.Symbol, uint64(c)), false
		} else if c == open {
			loops = true
		}
	}
	if likeSink || loops {
		a.class[q] = sunk
		return likeSink
	}
	h = dense.Mix(h)
	i := a.slots.Home(h)
	for ; a.slots[i] != 0; i = a.slots.After(i) {
		if s := a.slots[i]; s.Matches(h) && a.alike(s.State(), q) {
			a.class[q] = a.class[s.State()]
			return true
		}
	}
	a.members = dense.Push(a.members, q)
	a.slots[i], a.class[q] = dense.NewSlot(h, q), sunk+dense.State(len(a.members))
	if 3*len(a.members) > 2*len(a.slots) {
		a.slots = a.slots.Grown(2 * len(a.slots))
	}
	return true
}

// alike reports whether two states agree in finality, and move into the same classes.
func (a *acyclic) alike(p, q dense.State) bool {
	for left, right := a.rows.Row(p), a.rows.Row(q); ; left, right = left[1:], right[1:] {
		if left, right = a.skipSunk(left), a.skipSunk(right); len(left) == 0 || len(right) == 0 {
			return len(left) == len(right) && a.final[p] == a.final[q]
		}
		if left[0].Symbol != right[0].Symbol || a.class[left[0].To] != a.class[right[0].To] {
			return false
		}
	}
}

func (a *acyclic) skipSunk(row []dense.Arc) []dense.Arc {
	for len(row) > 0 && a.class[row[0].To] == sunk {
		row = row[1:]
	}
	return row
}

// partition numbers the classes in the order of their first states.
func (a *acyclic) partition() Partition {
	p := Partition{Class: a.class, First: make([]dense.State, 0, len(a.members)+1)}
	number := make([]dense.State, len(a.members)+1) // the class plus one, or zero
	for q, c := range a.class {
		if number[c-sunk] == 0 {
			p.First = append(p.First, dense.State(q))
			number[c-sunk] = dense.State(len(p.First))
		}
		p.Class[q] = number[c-sunk] - 1
	}
	return p
}

// accessible returns the number of classes that words lead to from a state. Over at
// least one symbol, every long word leads to the sink's.
func (a *acyclic) accessible(init dense.State) int {
	reached, count := make([]bool, int(sunk)+1+len(a.members)), 1
	reached[a.class[init]] = true
	for i, q := range slices.Backward(a.members) {
		if reached[int(sunk)+1+i] {
			count++
			for _, arc := range a.rows.Row(q) {
				reached[a.class[arc.To]] = true
			}
		}
	}
	return count
}
