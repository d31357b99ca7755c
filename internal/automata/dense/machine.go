// Package dense is the representation behind automata.DFA and automata.NFA:
// states and symbols are small integers, and the moves of all states lie in one
// array. What each state is as an HF set, and what it is called, is worked out
// only when someone asks; see [Names]. The package also holds the traversals and
// scratch structures that several algorithms share.
//
// Both public types are defined as [Machine], so code in this module converts
// between them and it at no cost. A Machine never changes, and machines share
// storage: callers must not write to a slice that a method returns.
package dense

import (
	"iter"
	"slices"

	"github.com/hfa-go/hfa/internal/minterm"
)

// A State is the position of a state in its machine.
type State int32

// A Symbol is the position of a symbol in its machine's sorted alphabet.
type Symbol int32

const (
	None State  = -1 // no state
	Eps  Symbol = -1 // the symbol of an ε-move
)

// An Arc is one move out of a state.
type Arc struct {
	Symbol Symbol
	To     State
}

// A Machine is the table of a DFA or an NFA.
//
// A DFA may have a sink: a state that stores no arcs, and to which every
// missing arc leads. That keeps it total without costing states × symbols.
//
// A machine may store its arcs over [Classes] of symbols. Its methods speak of
// single symbols all the same, but Arcs and Rows then have to write out an arc for
// each. So algorithms are given [Machine.Plain].
type Machine struct {
	symbols []string
	rows    Rows // by class, if there are classes
	init    []State
	final   []bool
	sink    State
	padded  bool
	names   *Names

	classes    *Classes   // nil if each symbol has its own arcs
	expanded   *expansion // nil if classes is
	ownsSketch bool       // the sketch in names is of this machine
}

// Symbols returns the alphabet, sorted.
func (m *Machine) Symbols() []string { return m.symbols }

// Symbol finds a symbol in the alphabet, or the minterm that holds an assignment.
func (m *Machine) Symbol(x string) (Symbol, bool) {
	if minterm.Is(m.symbols) {
		if found := Positions([]string{x}, m.symbols); len(found) > 0 {
			return found[0], true
		}
	}
	i, ok := slices.BinarySearch(m.symbols, x)
	return Symbol(i), ok
}

// Len returns the number of states.
func (m *Machine) Len() int { return len(m.final) }

// Init returns the initial states, ascending. A DFA has exactly one.
func (m *Machine) Init() []State { return m.init }

// Final says of each state whether it is final.
func (m *Machine) Final() []bool { return m.final }

// Arcs returns the stored moves out of q, sorted by symbol, then by target.
func (m *Machine) Arcs(q State) []Arc { return m.table((*Machine).expandedRows).Row(q) }

// table returns the rows by symbol. Taking expand as a parameter makes it cheap
// enough for the compiler to inline Arcs, which inner loops call.
func (m *Machine) table(expand func(*Machine) *Rows) *Rows {
	if m.classes != nil {
		return expand(m)
	}
	return &m.rows
}

// NumArcs returns the number of stored moves.
func (m *Machine) NumArcs() int {
	if m.classes != nil {
		return m.expanded.arcs
	}
	return len(m.rows.Arcs)
}

// Rows returns the stored moves of all states.
func (m *Machine) Rows() Rows { return *m.table((*Machine).expandedRows) }

// Sink returns the sink of a DFA, or None. A sink may be final.
func (m *Machine) Sink() State { return m.sink }

// Padded reports whether the sink was added to complete a partial table and is
// still dead, so that a picture may leave it out.
func (m *Machine) Padded() bool { return m.padded && !m.final[m.sink] }

// AddedDead returns the dead state that completed a partial table, and so is not
// its author's, or None. An initial state is always the author's.
func (m *Machine) AddedDead() State {
	if m.Padded() && !slices.Contains(m.init, m.sink) {
		return m.sink
	}
	return None
}

// Names returns the HF values and labels of the states.
func (m *Machine) Names() *Names { return m.names }

// Next returns the state that a DFA moves to from q on x.
func (m *Machine) Next(q State, x Symbol) State {
	row, x := m.rows.Row(q), m.ClassOf(x)
	if len(row) == m.NumClasses() {
		return row[x].To
	}
	if on := On(row, x); len(on) > 0 {
		return on[0].To
	}
	return m.sink
}

// Moves yields every move from q, including those into the sink, which are not stored.
func (m *Machine) Moves(q State) iter.Seq[Arc] {
	return func(yield func(Arc) bool) {
		stored := m.rows.Row(q)
		if m.classes != nil {
			stored = m.appendExpanded(nil, q)
		}
		count := len(stored)
		if m.sink != None {
			count = len(m.symbols)
		}
		for x := range Symbol(count) {
			move := Arc{x, m.sink}
			if m.sink == None || len(stored) > 0 && stored[0].Symbol == x {
				move, stored = stored[0], stored[1:]
			}
			if !yield(move) {
				return
			}
		}
	}
}

// On returns the arcs of a sorted row that read x.
func On(row []Arc, x Symbol) []Arc {
	// A binary search that makes no calls, and ends in a scan, which is quicker among a few arcs.
	start := 0
	for size := len(row); size > 8; size -= size / 2 {
		if row[start+size/2].Symbol < x {
			start += size / 2
		}
	}
	for start < len(row) && row[start].Symbol < x {
		start++
	}
	end := start
	for end < len(row) && row[end].Symbol == x {
		end++
	}
	return row[start:end]
}

// Deterministic reports whether m has one initial state, no ε-move and no
// choice of moves. It may be partial.
func (m *Machine) Deterministic() bool {
	for q := range State(m.Len()) {
		previous := Eps
		for _, a := range m.rows.Row(q) {
			if a.Symbol == previous {
				return false
			}
			previous = a.Symbol
		}
	}
	return len(m.init) == 1
}

// Complete returns a deterministic machine as a DFA: itself if it is total,
// otherwise with one more state, a dead one, as its sink.
func (m *Machine) Complete() *Machine {
	if m.sink != None || m.NumArcs() == m.Len()*len(m.symbols) {
		return m
	}
	c := *m.Plain()
	c.rows.Offsets = append(slices.Clip(m.rows.Offsets), int32(len(m.rows.Arcs)))
	c.final = append(slices.Clip(m.final), false)
	c.sink, c.padded, c.names = State(m.Len()), true, m.names.Extend("dead")
	c.names.dead = c.sink + 1
	return m.Lift(c.sketched())
}

// Partial returns a DFA's stored arcs as an NFA. It has the same language
// unless the sink is final.
func (m *Machine) Partial() *Machine {
	c := *m
	c.sink, c.padded = None, false
	return &c
}

// withRows returns a machine without classes that has m's states, and other symbols and arcs.
func (m *Machine) withRows(symbols []string, rows Rows) *Machine {
	return &Machine{symbols: symbols, rows: rows, init: m.init, final: m.final, sink: m.sink, padded: m.padded, names: m.names}
}

// WithInit returns m with other initial states, which must be ascending.
func (m *Machine) WithInit(init ...State) *Machine {
	c := *m
	c.init = init
	return &c
}

// WithFinal returns m with other final states.
func (m *Machine) WithFinal(final []bool) *Machine {
	c := *m
	c.final = final
	return &c
}

// WithNames returns m with other values and labels for its states.
func (m *Machine) WithNames(names *Names) *Machine {
	c := *m
	c.names = names
	return c.sketched()
}

// WithPadding returns m with its sink, if any, marked as [Machine.Padded] or not.
func (m *Machine) WithPadding(padded bool) *Machine {
	c := *m
	if c.padded = padded && m.sink != None; c.padded && !m.names.IsPadding(m.sink) {
		names := m.names.alias()
		names.dead = m.sink + 1
		return c.WithNames(names)
	}
	return &c
}
