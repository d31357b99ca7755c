package automata

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/hfa-go/hfa/hf"
	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/automata/subset"
	"github.com/hfa-go/hfa/internal/suggest"
)

// A Language is a regular language, however it was given: a [*DFA], an [*NFA],
// an [*Expression] or a [*Grammar].
type Language interface {
	Alphabet() Alphabet
	Accepts(word string) bool
	NFA() *NFA
}

// This file holds what DFAs and NFAs do alike.

var errNoMachine = errors.New("there is no machine here: the value is nil, or was not made by a constructor")

// checked turns the use of a nil or zero machine into a message.
func checked(d *dense.Machine) *dense.Machine {
	if d == nil || d.Names() == nil {
		panic(errNoMachine)
	}
	return d
}

// nfaOf returns l as an NFA with all of its moves.
func nfaOf(mt *meter, l Language) *dense.Machine {
	switch l := l.(type) {
	case nil:
		panic(errNoMachine)
	case *DFA:
		return dense.SpellOutSink(mt, l.dense())
	}
	return l.NFA().dense()
}

// sparseOf returns an NFA for l that lacks the moves into a dead sink. It
// serves where only the language matters.
func sparseOf(mt *meter, l Language) *dense.Machine {
	if m, ok := l.(*DFA); ok {
		if d := m.dense(); d.Sink() != dense.None && !d.Final()[d.Sink()] {
			return d.Partial()
		}
	}
	return nfaOf(mt, l)
}

// dfaOf returns l if it is a DFA, and otherwise the DFA of its subsets.
func dfaOf(mt *meter, l Language) *dense.Machine {
	if m, ok := l.(*DFA); ok {
		return m.dense()
	}
	return subset.Determinize(mt, nfaOf(mt, l))
}

// parseWord returns the positions in d's alphabet of a word's symbols.
func parseWord(d *dense.Machine, word string) ([]dense.Symbol, error) {
	symbols, err := Alphabet(d.Symbols()).Split(word)
	return dense.Positions(symbols, d.Symbols()), err
}

func mustSymbol(d *dense.Machine, x string) dense.Symbol {
	s, ok := d.Symbol(x)
	if !ok {
		panic(fmt.Errorf("%q is not in the alphabet %s", x, Alphabet(d.Symbols())))
	}
	return s
}

func mustState(d *dense.Machine, q hf.Set) dense.State {
	s, ok := d.Names().Find(q)
	if !ok {
		panic(fmt.Errorf("the set %v is not a state of this machine", q))
	}
	return s
}

func mustStates(d *dense.Machine, qs []hf.Set) []dense.State {
	states := make([]dense.State, len(qs))
	for i, q := range qs {
		states[i] = mustState(d, q)
	}
	return states
}

func stateCalled(d *dense.Machine, label string) hf.Set {
	q, ok := d.Names().FindLabel(label)
	if !ok {
		q, ok = d.Names().FindLabel(strings.ReplaceAll(label, ", ", ","))
	}
	if !ok {
		panic(fmt.Errorf("no state is called %q%s", label, suggest.Hint(label, d.Names().Labels())))
	}
	return d.Names().Value(q)
}

// values returns states as HF sets, in the machine's order.
func values(d *dense.Machine, states []dense.State) []hf.Set {
	sets := make([]hf.Set, len(states))
	for i, q := range slices.Sorted(slices.Values(states)) {
		sets[i] = d.Names().Value(q)
	}
	return sets
}

// summary is the String of a machine.
func summary(kind string, d *dense.Machine) string {
	noun := "states"
	if d.Len() == 1 {
		noun = "state"
	}
	return fmt.Sprintf("%s with %d %s over %s", kind, d.Len(), noun, Alphabet(d.Symbols()))
}
