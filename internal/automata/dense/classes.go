package dense

import (
	"fmt"
	"iter"
	"slices"
	"sync/atomic"

	"github.com/hfa-go/hfa/internal/limit"
)

// Classes is a partition of an alphabet. A machine that never tells the symbols of
// a class apart may store one arc for them all.
//
// Classes are numbered in the order of their first symbols, and the first symbol
// represents its class. So a search that tries the classes in order meets states
// and words in the same order as one that tries every symbol.
type Classes struct {
	symbols         []string
	representatives []string
	of              []Symbol // each symbol's class
	offsets         []int32  // class c is members[offsets[c]:offsets[c+1]]
	members         []Symbol
	starts          []Symbol // of the runs of consecutive symbols in one class
}

// NewClasses divides a sorted alphabet into the classes of symbols with equal keys.
func NewClasses[K comparable](symbols []string, key func(Symbol) K) *Classes {
	c := &Classes{symbols: symbols, of: make([]Symbol, len(symbols)), offsets: make([]int32, 2), members: make([]Symbol, len(symbols))}
	numbers := map[K]Symbol{}
	var previous K
	var class Symbol
	for x := range Symbol(len(symbols)) {
		if k := key(x); x == 0 || k != previous {
			var known bool
			if class, known = numbers[k]; !known {
				class = Symbol(len(numbers))
				numbers[k], c.representatives, c.offsets = class, append(c.representatives, symbols[x]), append(c.offsets, 0)
			}
			previous, c.starts = k, append(c.starts, x)
		}
		c.of[x] = class
		c.offsets[class+2]++
	}
	Accumulate(c.offsets)
	for x, class := range c.of {
		c.members[c.offsets[class+1]] = Symbol(x)
		c.offsets[class+1]++
	}
	return c
}

// Len returns the number of classes.
func (c *Classes) Len() int { return len(c.representatives) }

// Representatives returns the first symbol of each class. They are sorted.
func (c *Classes) Representatives() []string { return c.representatives }

// Of returns the class of a symbol.
func (c *Classes) Of(x Symbol) Symbol { return c.of[x] }

// Members returns the symbols of a class, ascending.
func (c *Classes) Members(class Symbol) []Symbol {
	return c.members[c.offsets[class]:c.offsets[class+1]]
}

// Lift returns a machine over the representatives as one over the whole alphabet,
// in which every symbol moves as its representative does.
func (c *Classes) Lift(plain *Machine) *Machine {
	if len(plain.symbols) != c.Len() {
		panic(fmt.Sprintf("dense: a machine over %d symbols is lifted to %d classes", len(plain.symbols), c.Len()))
	}
	if c.Len() == len(c.symbols) {
		return plain
	}
	m := *plain
	m.symbols, m.rows, m.classes, m.expanded = c.symbols, plain.Rows(), c, new(expansion)
	for _, a := range m.rows.Arcs {
		m.expanded.arcs += m.ClassSize(a.Symbol)
	}
	if m.ownsSketch { // which shows only the representatives
		m.names.sketch = m.Sketch()
	}
	return &m
}

// Plain returns m over the representatives of its classes alone, with the same
// states. Algorithms run on that, and [Machine.Lift] and [Machine.LiftWord] bring
// their results back. A machine without classes is its own plain machine.
func (m *Machine) Plain() *Machine {
	if m.classes == nil {
		return m
	}
	c := *m
	c.symbols, c.classes, c.expanded, c.ownsSketch = m.classes.representatives, nil, nil, false
	return &c
}

// Lift returns a machine over the alphabet of m.Plain() as one over m's.
func (m *Machine) Lift(plain *Machine) *Machine {
	if m.classes == nil {
		return plain
	}
	return m.classes.Lift(plain)
}

// LiftWord returns a word over the alphabet of m.Plain() as one over m's.
func (m *Machine) LiftWord(word []Symbol) []Symbol {
	if m.classes == nil || word == nil {
		return word
	}
	lifted := make([]Symbol, len(word))
	for i, class := range word {
		lifted[i] = m.Class(class)[0]
	}
	return lifted
}

// NumClasses returns the number of symbols of m.Plain().
func (m *Machine) NumClasses() int {
	if m.classes == nil {
		return len(m.symbols)
	}
	return m.classes.Len()
}

// ClassOf returns the symbol of m.Plain() that stands for x, which may be Eps.
func (m *Machine) ClassOf(x Symbol) Symbol {
	if m.classes == nil || x == Eps {
		return x
	}
	return m.classes.of[x]
}

// Class returns the symbols, ascending, for which one of m.Plain(), or Eps, stands.
func (m *Machine) Class(class Symbol) []Symbol {
	if m.classes == nil || class == Eps {
		return []Symbol{class}
	}
	return m.classes.Members(class)
}

// SymbolsIn returns the symbols, ascending, of some classes that are given ascending.
// The result may share storage with classes or with m.
func (m *Machine) SymbolsIn(classes []Symbol) []Symbol {
	if m.classes == nil {
		return classes
	}
	if len(classes) == 1 {
		return m.Class(classes[0])
	}
	var symbols []Symbol
	for _, class := range classes {
		symbols = append(symbols, m.Class(class)...)
	}
	slices.Sort(symbols)
	return symbols
}

// ClassSize returns len(m.Class(class)).
func (m *Machine) ClassSize(class Symbol) int {
	if m.classes == nil || class == Eps {
		return 1
	}
	return len(m.classes.Members(class))
}

// A Run is the moves of a DFA's state on consecutive symbols that lead to one state.
type Run struct {
	First Symbol
	Len   int
	To    State
}

// Runs yields all moves of a DFA from q, in order. A stretch of the alphabet that
// lies in one class, or has no stored arcs, takes one step.
func (m *Machine) Runs(q State) iter.Seq[Run] {
	return func(yield func(Run) bool) {
		end := Symbol(len(m.symbols))
		if m.classes != nil {
			for i, first := range m.classes.starts {
				next := end
				if i+1 < len(m.classes.starts) {
					next = m.classes.starts[i+1]
				}
				if !yield(Run{first, int(next - first), m.Next(q, first)}) {
					return
				}
			}
			return
		}
		var gap Symbol // the first of the symbols that lead to the sink
		for _, a := range m.rows.Row(q) {
			if gap < a.Symbol && !yield(Run{gap, int(a.Symbol - gap), m.sink}) || !yield(Run{a.Symbol, 1, a.To}) {
				return
			}
			gap = a.Symbol + 1
		}
		if gap < end {
			yield(Run{gap, int(end - gap), m.sink})
		}
	}
}

// Expanded returns m without classes, with an arc for each symbol.
func (m *Machine) Expanded() *Machine { return m.withRows(m.symbols, m.Rows()) }

// An expansion holds an arc for each symbol, for code that asks a machine with
// classes for its arcs. The rows are made when they are first needed.
type expansion struct {
	arcs int
	rows atomic.Pointer[Rows]
}

// OverBudget makes the error with which an expansion that is too large panics.
// Package automata sets it, so that the error has its public type.
var OverBudget = func(what string, budget int, _ bool) error {
	return fmt.Errorf("%s passes the budget of %d states", what, budget)
}

func (m *Machine) expandedRows() *Rows {
	if rows := m.expanded.rows.Load(); rows != nil {
		return rows
	}
	mt := limit.NewMeter(limit.Context(), "Listing the moves on each symbol", OverBudget)
	mt.Tables(m.expanded.arcs, 0)
	rows := NewRows(m.Len(), m.expanded.arcs)
	for q := range State(m.Len()) {
		rows.Arcs = m.appendExpanded(rows.Arcs, q)
		rows.End()
		mt.Tick(len(rows.Row(q)))
	}
	m.expanded.rows.Store(&rows)
	return &rows
}

// appendExpanded appends the stored moves out of q, with an arc for each symbol.
func (m *Machine) appendExpanded(arcs []Arc, q State) []Arc {
	start := len(arcs)
	for _, a := range m.rows.Row(q) {
		for _, x := range m.Class(a.Symbol) {
			arcs = append(arcs, Arc{x, a.To})
		}
	}
	normalize(arcs[start:])
	return arcs
}
