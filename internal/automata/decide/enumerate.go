package decide

import (
	"iter"
	"slices"

	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/limit"
)

// An Enumerator lists an NFA's words of one length after another, without
// determinising it (Ackerman and Shallit's enumeration of cross-sections). It
// follows no prefix in vain, so the wait for the next word is polynomial. Its
// memory can reach the number of states times the length.
type Enumerator struct {
	mt          *limit.Meter
	d, backward *dense.Machine
	useful      []bool
	// finishing[k] holds, ascending, the accessible states from which some word of
	// exactly k symbols is accepted. It is extended as needed, up to the first empty set.
	finishing [][]dense.State
	stored    int // the size of finishing, in states
	before    *dense.StateSet
	after     *dense.StateSet
	fan       *dense.FanOut
}

func NewEnumerator(mt *limit.Meter, d *dense.Machine) *Enumerator {
	rows := d.Rows()
	rows = rows.Transpose()
	rows.Normalize()
	backward := rows.NFA(d.Symbols(), d.Names(), nil, d.Final())
	e := &Enumerator{mt: mt, d: d, backward: backward, useful: dense.Useful(mt, d),
		before: dense.NewStateSet(backward), after: dense.NewStateSet(d), fan: dense.NewFanOut(len(d.Symbols()))}
	e.addFinishing(d.FinalStates())
	return e
}

// addFinishing appends the set of the useful states from which ε-moves lead to one of states.
func (e *Enumerator) addFinishing(states []dense.State) {
	e.before.SetToClosure(states)
	set := slices.DeleteFunc(slices.Clone(e.before.Members), func(q dense.State) bool { return !e.useful[q] })
	slices.Sort(set)
	const sliceHeader = 6 // as large as so many states
	e.finishing, e.stored = append(e.finishing, set), e.stored+cap(set)+sliceHeader
	e.mt.Tick(len(states) + cap(set))
	e.mt.Tables(0, e.stored)
}

// Reaches reports whether some accepted word has at least length symbols.
func (e *Enumerator) Reaches(length int) bool {
	for len(e.finishing) <= length {
		last := e.finishing[len(e.finishing)-1]
		if len(last) == 0 {
			return false
		}
		var sources []dense.State
		for _, q := range last {
			for _, a := range e.backward.Arcs(q) {
				if a.Symbol != dense.Eps {
					sources = append(sources, a.To)
				}
			}
		}
		e.addFinishing(sources)
	}
	return len(e.finishing[length]) > 0
}

// Words yields the accepted words of a length, alphabetically. Each is
// overwritten by the next.
func (e *Enumerator) Words(length int) iter.Seq[[]dense.Symbol] {
	// A prefix is the word so far up to some length, followed by one symbol.
	type prefix struct {
		length int
		last   dense.Symbol
		states []dense.State // where it leads, of those that can finish in the symbols left
	}
	return func(yield func([]dense.Symbol) bool) {
		if !e.Reaches(length) {
			return
		}
		var stack []prefix
		push := func(n int, last dense.Symbol, targets []dense.State) {
			e.after.SetToClosure(targets)
			e.mt.Tick(len(e.after.Members))
			states := slices.DeleteFunc(slices.Clone(e.after.Members), func(q dense.State) bool {
				_, finishes := slices.BinarySearch(e.finishing[length-n], q)
				return !finishes
			})
			if len(states) > 0 {
				stack = append(stack, prefix{n, last, states})
			}
		}
		word := make([]dense.Symbol, length)
		for push(0, dense.Eps, e.d.Init()); len(stack) > 0; {
			p := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			if p.length > 0 {
				word[p.length-1] = p.last
			}
			if p.length < length {
				e.mt.Tick(e.fan.Gather(e.d.Rows(), p.states))
				for _, x := range slices.Backward(e.fan.Symbols) {
					push(p.length+1, x, e.fan.Targets[x])
				}
			} else if !yield(word) {
				return
			}
		}
	}
}
