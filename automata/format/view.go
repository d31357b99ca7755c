package format

import (
	"iter"
	"slices"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/limit"
)

// A view is a machine as a writer lists it: perhaps without its dead state, and
// perhaps with a fresh initial one.
type view struct {
	m       *dense.Machine
	symbols []string
	init    []dense.State
	hidden  dense.State // the dead state, if it is left out
	fresh   dense.State // the added initial state, if any
	scratch []dense.Arc
}

// A sinkPolicy says when a DFA's dead state is left out. Reading adds it again.
type sinkPolicy int

const (
	hideAddedSink sinkPolicy = iota // if it was only added to complete the table
	hideAnySink                     // whenever the machine stores no moves for it
)

// machineOf returns l's table. A DFA's keeps its sink.
func machineOf(l automata.Language) *dense.Machine {
	if m, ok := l.(*automata.DFA); ok {
		return (*dense.Machine)(m)
	}
	return (*dense.Machine)(l.NFA())
}

func newView(l automata.Language, d sinkPolicy) *view {
	m := machineOf(l)
	v := &view{m: m, symbols: m.Symbols(), init: m.Init(), hidden: dense.None, fresh: dense.None}
	if sink := m.Sink(); sink != dense.None && !m.Final()[sink] && !v.isInit(sink) && (d == hideAnySink || m.Padded()) {
		v.hidden = sink
	}
	return v
}

// keepAlphabet shows the dead state if some symbol leads only there. A format that
// declares no alphabet would otherwise lose that symbol.
func (v *view) keepAlphabet() {
	if v.hidden == dense.None {
		return
	}
	used := make([]bool, len(v.symbols))
	for _, a := range v.m.Rows().Arcs {
		used[a.Symbol] = used[a.Symbol] || a.To != v.hidden
	}
	if slices.Contains(used, false) {
		v.hidden = dense.None
	}
}

// singleStart adds an initial state with ε-moves to the old ones, unless there
// is exactly one.
func (v *view) singleStart() {
	if len(v.init) != 1 {
		v.fresh = dense.State(v.m.Len())
		v.init = []dense.State{v.fresh}
	}
}

// bound returns a number above that of every state, the added initial one included.
func (v *view) bound() int { return v.m.Len() + 1 }

func (v *view) states() iter.Seq[dense.State] {
	return func(yield func(dense.State) bool) {
		if v.fresh != dense.None && !yield(v.fresh) {
			return
		}
		for q := range dense.State(v.m.Len()) {
			if q%1024 == 0 {
				limit.Check()
			}
			if q != v.hidden && !yield(q) {
				return
			}
		}
	}
}

func (v *view) label(q dense.State) string {
	if q != v.fresh {
		return v.m.Names().Label(q)
	}
	for label := "start"; ; label += "'" {
		if _, taken := v.m.Names().FindLabel(label); !taken {
			return label
		}
	}
}

func (v *view) isInit(q dense.State) bool {
	_, ok := slices.BinarySearch(v.init, q)
	return ok
}

func (v *view) isFinal(q dense.State) bool { return q != v.fresh && v.m.Final()[q] }

func (v *view) hasEps() bool {
	return v.fresh != dense.None && len(v.m.Init()) > 0 ||
		slices.ContainsFunc(v.m.Rows().Arcs, func(a dense.Arc) bool { return a.Symbol == dense.Eps })
}

// arcs returns the moves out of q in order. The next call overwrites them.
func (v *view) arcs(q dense.State) []dense.Arc {
	arcs := v.scratch[:0]
	switch {
	case q == v.fresh:
		for _, to := range v.m.Init() {
			arcs = append(arcs, dense.Arc{Symbol: dense.Eps, To: to})
		}
	case v.m.Sink() != v.hidden:
		for x := range dense.Symbol(len(v.symbols)) {
			arcs = append(arcs, dense.Arc{Symbol: x, To: v.m.Next(q, x)})
		}
	default:
		for _, a := range v.m.Arcs(q) {
			if a.To != v.hidden {
				arcs = append(arcs, a)
			}
		}
	}
	v.scratch = arcs
	return arcs
}
