package format

import (
	"errors"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/internal/automata/dense"
)

// A draft is a machine that a reader is putting together from named states.
type draft struct {
	labels           []string // must be distinct when finish is called
	init             []dense.State
	final            []bool
	symbols          []string
	symbolAt         map[string]dense.Symbol
	moves            dense.Builder
	nondeterministic bool         // an NFA, whatever its moves
	layout           dense.Layout // how the file draws the machine, if it does
}

func (d *draft) state(label string, initial, final bool) dense.State {
	q := dense.State(len(d.labels))
	d.labels, d.final = append(d.labels, label), append(d.final, final)
	if initial {
		d.init = append(d.init, q)
	}
	return q
}

var errEmptySymbol = errors.New("a symbol cannot be empty")

// symbol adds name to the alphabet, unless it is there.
func (d *draft) symbol(name string) (dense.Symbol, error) {
	x, ok := d.symbolAt[name]
	if ok {
		return x, nil
	}
	if name == "" {
		return dense.Eps, errEmptySymbol
	}
	if d.symbolAt == nil {
		d.symbolAt = map[string]dense.Symbol{}
	}
	x = dense.Symbol(len(d.symbols))
	d.symbolAt[name], d.symbols = x, append(d.symbols, name)
	return x, nil
}

func (d *draft) move(from dense.State, x dense.Symbol, to dense.State) { d.moves.Add(from, x, to) }

func (d *draft) finish(r *reader) {
	m := d.moves.NFA(d.symbols, dense.Named(d.labels), d.init, d.final)
	if !d.layout.IsZero() {
		m = m.WithLayout(d.layout)
	}
	r.setMachine(m, d.nondeterministic)
}

// setMachine makes m the file's machine: a DFA, if it can be one.
func (r *reader) setMachine(m *dense.Machine, nondeterministic bool) {
	m = dense.FindClasses(m)
	r.States, r.Language = m.Len(), (*automata.NFA)(m)
	if !nondeterministic && m.Deterministic() {
		r.Language = (*automata.DFA)(m.Complete())
	}
}

// A namer holds the names that are taken.
type namer map[string]bool

// fresh adds primes to name until it is not taken, and then takes and returns it.
func (n namer) fresh(name string) string {
	for n[name] {
		name += "'"
	}
	n[name] = true
	return name
}
