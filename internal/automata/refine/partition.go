// Package refine finds the states of a machine that can be merged, by refining a
// partition until no class has to be split. [ByRightLanguage] does so for a DFA,
// with Revuz's algorithm or else Moore's and then Hopcroft's, and [ByBisimulation] for an NFA.
// [BySimulation] refines a relation instead, which costs more and merges more.
package refine

import (
	"sync"

	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/limit"
)

// A Partition sorts states into classes, numbered in order of their first states.
type Partition struct {
	Class []dense.State // of each state
	First []dense.State // of each class
}

// ByRightLanguage returns the classes of eq_right_lang (§5.2) in a DFA.
func ByRightLanguage(mt *limit.Meter, d *dense.Machine) Partition {
	mt.Made = d.Len()
	if a := classifyAcyclic(mt, d); a != nil {
		return a.partition()
	}
	return refineByRounds(mt, d)
}

// Index returns how many of those classes are accessible, which is the size of the minimal DFA.
func Index(mt *limit.Meter, d *dense.Machine) int {
	mt.Made = d.Len()
	if a := classifyAcyclic(mt, d); a != nil && len(d.Symbols()) > 0 {
		return a.accessible(d.Init()[0])
	}
	return len(refineByRounds(mt, dense.Accessible(mt, d)).First)
}

// ByKey puts those of 0 to n-1 together that have the same key.
func ByKey[K comparable](n int, key func(dense.State) K) Partition {
	p, classes := Partition{Class: make([]dense.State, n)}, map[K]dense.State{}
	for q := range dense.State(n) {
		k := key(q)
		if _, ok := classes[k]; !ok {
			classes[k], p.First = dense.State(len(p.First)), append(p.First, q)
		}
		p.Class[q] = classes[k]
	}
	return p
}

// Members returns a function that appends the states of a class to a list.
func (p Partition) Members() func(list []dense.State, class dense.State) []dense.State {
	class, count := p.Class, len(p.First)
	group := sync.OnceValues(func() ([]dense.State, []int32) { return groupByClass(class, count) })
	return func(list []dense.State, c dense.State) []dense.State {
		states, offsets := group()
		return append(list, states[offsets[c]:offsets[c+1]]...)
	}
}

// groupByClass lists all states so that class c is states[offsets[c]:offsets[c+1]].
func groupByClass(class []dense.State, count int) (states []dense.State, offsets []int32) {
	offsets = make([]int32, count+2)
	for _, c := range class {
		offsets[c+2]++
	}
	dense.Accumulate(offsets)
	states = dense.Make[dense.State](len(class))
	for q, c := range class {
		states[offsets[c+1]] = dense.State(q)
		offsets[c+1]++
	}
	return states, offsets[:count+1]
}
