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
// memory can reach the number of states times the length. The NFA may have classes of
// symbols, and its words are over its whole alphabet.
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
	rows := d.Plain().Rows()
	rows = rows.Transpose()
	rows.Normalize()
	backward := rows.NFA(d.Plain().Symbols(), d.Names(), nil, d.Final())
	e := &Enumerator{mt: mt, d: d, backward: backward, useful: dense.Useful(mt, d),
		before: dense.NewStateSet(backward), after: dense.NewStateSet(d), fan: dense.NewFanOut(d.NumClasses())}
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
	// A branch is the ways to go on after one prefix of the word.
	type branch struct {
		symbols []dense.Symbol                 // those not tried yet, ascending
		after   map[dense.Symbol][]dense.State // where each class leads
	}
	return func(yield func([]dense.Symbol) bool) {
		if !e.Reaches(length) {
			return
		}
		// viable returns the states in the ε-closure of targets that can finish a prefix of n symbols.
		viable := func(n int, targets []dense.State) []dense.State {
			e.after.SetToClosure(targets)
			e.mt.Tick(len(e.after.Members))
			return slices.DeleteFunc(slices.Clone(e.after.Members), func(q dense.State) bool {
				_, finishes := slices.BinarySearch(e.finishing[length-n], q)
				return !finishes
			})
		}
		var stack []branch // one for each symbol of the prefix
		word := make([]dense.Symbol, length)
		for states := viable(0, e.d.Init()); len(states) > 0; {
			if len(stack) < length {
				e.mt.Tick(e.fan.Gather(e.d.Plain().Rows(), states))
				var classes []dense.Symbol
				after := map[dense.Symbol][]dense.State{}
				for _, class := range e.fan.Symbols {
					if next := viable(len(stack)+1, e.fan.Targets[class]); len(next) > 0 {
						classes, after[class] = append(classes, class), next
					}
				}
				stack = append(stack, branch{e.d.SymbolsIn(classes), after})
			} else if e.mt.Tick(1); !yield(word) {
				return
			}
			for len(stack) > 0 && len(stack[len(stack)-1].symbols) == 0 {
				stack = stack[:len(stack)-1]
			}
			if len(stack) == 0 {
				return
			}
			top := &stack[len(stack)-1]
			word[len(stack)-1], states, top.symbols = top.symbols[0], top.after[e.d.ClassOf(top.symbols[0])], top.symbols[1:]
		}
	}
}
