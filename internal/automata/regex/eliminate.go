package regex

import (
	"cmp"
	"container/heap"
	"maps"
	"slices"

	"github.com/hfa-go/hfa/internal/automata/dense"
)

// An Edge of an Elimination carries an expression.
type Edge struct {
	From, To dense.State
	Label    *Node
}

// An Elimination is Brzozowski and McCluskey's state elimination. It removes
// next the state that adds the fewest symbols, which is Delgado and Morais's
// heuristic. Some languages have only expressions exponentially longer than
// their machines, whatever the order.
type Elimination struct {
	// Start and End are the fresh states, numbered after the machine's own.
	Start, End dense.State

	s        *simplifier
	vertices []vertex
	queue    candidates
	states   int64 // the sum of States over all labels
}

type vertex struct {
	in, out           map[dense.State]*Node // without the loop
	loop              *Node
	inWidth, outWidth int64
	inSize, outSize   int64
	version           int
}

// NewElimination starts on the states of the NFA m that are marked useful. It
// calls work as it goes, so that the caller can stop it by panicking.
func NewElimination(m *dense.Machine, useful []bool, work func(steps int)) *Elimination {
	n := dense.State(m.Len())
	e := &Elimination{Start: n, End: n + 1, s: newSimplifier(work), vertices: make([]vertex, n+2)}
	for _, q := range m.Init() {
		if useful[q] {
			e.set(e.Start, q, e.s.epsilon)
		}
	}
	for q := range n {
		if !useful[q] {
			continue
		}
		labels := map[dense.State][]*Node{}
		for _, arc := range m.Arcs(q) {
			if !useful[arc.To] {
				continue
			}
			label := e.s.epsilon
			if arc.Symbol != dense.Eps {
				label = e.s.intern(Symbol(m.Symbols()[arc.Symbol]))
			}
			labels[arc.To] = append(labels[arc.To], label)
		}
		for to, sub := range labels {
			e.set(q, to, e.s.union(sub...))
		}
		if m.Final()[q] {
			e.set(q, e.End, e.s.epsilon)
		}
	}
	for q := range n {
		if useful[q] {
			e.enqueue(q)
		}
	}
	return e
}

func (e *Elimination) label(from, to dense.State) *Node {
	if from == to {
		return cmp.Or(e.vertices[from].loop, e.s.nothing)
	}
	return cmp.Or(e.vertices[from].out[to], e.s.nothing)
}

// set replaces the label of an edge; ∅ deletes it.
func (e *Elimination) set(from, to dense.State, label *Node) {
	p, q, old := &e.vertices[from], &e.vertices[to], e.label(from, to)
	width, size := int64(label.width-old.width), int64(label.states-old.states)
	e.states += size
	switch {
	case from == to:
		p.loop = label
		return
	case label == e.s.nothing:
		delete(p.out, to)
		delete(q.in, from)
	default:
		if p.out == nil {
			p.out = map[dense.State]*Node{}
		}
		if q.in == nil {
			q.in = map[dense.State]*Node{}
		}
		p.out[to], q.in[from] = label, label
	}
	p.outWidth, p.outSize = p.outWidth+width, p.outSize+size
	q.inWidth, q.inSize = q.inWidth+width, q.inSize+size
}

func (e *Elimination) enqueue(q dense.State) {
	if q >= e.Start {
		return
	}
	v := &e.vertices[q]
	v.version++
	in, out, loop := int64(len(v.in)), int64(len(v.out)), int64(e.label(q, q).width)
	heap.Push(&e.queue, candidate{
		added:   v.inWidth*(out-1) + v.outWidth*(in-1) + loop*(in*out-1),
		edges:   in * out,
		size:    v.inSize + v.outSize,
		state:   q,
		version: v.version,
	})
}

// Size returns how many states Thompson's machines for all the labels have.
func (e *Elimination) Size() int { return int(min(e.states, sizeCap)) }

// Remove eliminates one state, and returns it with the edges that this changed.
// It returns dense.None when only Start and End are left.
func (e *Elimination) Remove() (removed dense.State, changed []Edge) {
	for len(e.queue) > 0 {
		if c := heap.Pop(&e.queue).(candidate); c.version == e.vertices[c.state].version {
			return c.state, e.remove(c.state)
		}
	}
	return dense.None, nil
}

func (e *Elimination) remove(q dense.State) (changed []Edge) {
	v := &e.vertices[q]
	sources, targets := slices.Sorted(maps.Keys(v.in)), slices.Sorted(maps.Keys(v.out))
	loop := e.s.star(e.label(q, q))
	for _, from := range sources {
		for _, to := range targets {
			old := e.label(from, to)
			label := e.s.concat(v.in[from], loop, v.out[to])
			if old != e.s.nothing {
				label = e.s.union(old, label)
			}
			if label != old {
				e.set(from, to, label)
				changed = append(changed, Edge{from, to, label})
			}
		}
	}
	e.set(q, q, e.s.nothing)
	for _, from := range sources {
		e.set(from, q, e.s.nothing)
	}
	for _, to := range targets {
		e.set(q, to, e.s.nothing)
	}
	for _, p := range slices.Concat(sources, targets) {
		e.enqueue(p)
	}
	return changed
}

// Edges returns the edges that leave q, in order of their targets.
func (e *Elimination) Edges(q dense.State) []Edge {
	var edges []Edge
	for _, to := range slices.Sorted(slices.Values(append(slices.Collect(maps.Keys(e.vertices[q].out)), q))) {
		if label := e.label(q, to); label != e.s.nothing {
			edges = append(edges, Edge{q, to, label})
		}
	}
	return edges
}

// Result returns the label from Start to End.
func (e *Elimination) Result() *Node { return e.label(e.Start, e.End) }

type candidate struct {
	added, edges int64 // the symbols that removing the state adds, and the edges that it changes
	size         int64 // breaks ties: with short labels first, a chain takes n log n steps
	state        dense.State
	version      int // stale if the state has been queued again since
}

type candidates []candidate

func (h candidates) Len() int      { return len(h) }
func (h candidates) Swap(i, j int) { h[i], h[j] = h[j], h[i] }
func (h *candidates) Push(c any)   { *h = append(*h, c.(candidate)) }

func (h candidates) Less(i, j int) bool {
	a, b := h[i], h[j]
	return cmp.Or(cmp.Compare(a.added, b.added), cmp.Compare(a.edges, b.edges), cmp.Compare(a.size, b.size), cmp.Compare(a.state, b.state)) < 0
}

func (h *candidates) Pop() any {
	c := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return c
}
