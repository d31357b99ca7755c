package automata

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/hfa-go/hfa/hf"
	"github.com/hfa-go/hfa/internal/automata/dense"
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
		return spellOutSink(mt, l.dense())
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
	return determinize(mt, nfaOf(mt, l))
}

// spellOutSink returns a DFA with every move stored, and so without a sink.
func spellOutSink(mt *meter, d *dense.Machine) *dense.Machine {
	if d.Sink() == dense.None {
		return d
	}
	k := len(d.Symbols())
	mt.tables(d.Len()*k, 0)
	rows := dense.NewRows(d.Len(), d.Len()*k)
	for q := range dense.State(d.Len()) {
		mt.tick(k)
		stored := d.Arcs(q)
		for x := range dense.Symbol(k) {
			to := d.Sink()
			if len(stored) > 0 && stored[0].Symbol == x {
				to, stored = stored[0].To, stored[1:]
			}
			rows.Add(x, to)
		}
		rows.End()
	}
	return rows.NFA(d.Symbols(), d.Names(), d.Init(), d.Final())
}

// widenNFA returns d's stored arcs over a sorted alphabet that includes its own.
func widenNFA(d *dense.Machine, alphabet Alphabet) *dense.Machine {
	if len(alphabet) == len(d.Symbols()) {
		return d
	}
	position := dense.Positions(d.Symbols(), alphabet)
	rows := d.Rows()
	rows.Arcs = slices.Clone(rows.Arcs)
	for i, a := range rows.Arcs {
		if a.Symbol != dense.Eps {
			rows.Arcs[i].Symbol = position[a.Symbol]
		}
	}
	return rows.NFA(alphabet, d.Names(), d.Init(), d.Final())
}

// widenDFA returns d over a sorted alphabet that includes its own. The new
// symbols lead to a dead state, which is added if d has none.
func widenDFA(mt *meter, d *dense.Machine, alphabet Alphabet) *dense.Machine {
	if len(alphabet) == len(d.Symbols()) {
		return d
	}
	dead, padded := d.Sink(), d.Padded()
	if dead == dense.None || d.Final()[dead] {
		d = spellOutSink(mt, d)
		dead = findTrap(d)
	}
	wide := widenNFA(d, alphabet)
	if dead == dense.None {
		return wide.Complete()
	}
	rows := dense.NewRows(d.Len(), d.NumArcs())
	for q := range dense.State(d.Len()) {
		if q != dead {
			rows.Arcs = append(rows.Arcs, wide.Arcs(q)...)
		}
		rows.End()
	}
	return rows.DFA(alphabet, d.Names(), d.Init()[0], d.Final(), dead).WithPadding(padded)
}

// findTrap returns the first state that is not final and cannot be left.
func findTrap(d *dense.Machine) dense.State {
	for q := range dense.State(d.Len()) {
		if !d.Final()[q] && !slices.ContainsFunc(d.Arcs(q), func(a dense.Arc) bool { return a.To != q }) {
			return q
		}
	}
	return dense.None
}

// parseWord returns the positions in d's alphabet of a word's symbols.
func parseWord(d *dense.Machine, word string) ([]dense.Symbol, error) {
	symbols, err := Alphabet(d.Symbols()).Split(word)
	return dense.Positions(symbols, d.Symbols()), err
}

// spellWord is the inverse of parseWord.
func spellWord(alphabet Alphabet, word []dense.Symbol) string {
	symbols := make([]string, len(word))
	for i, x := range word {
		symbols[i] = alphabet[x]
	}
	return alphabet.Join(symbols)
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

func finalStates(d *dense.Machine) []dense.State {
	var states []dense.State
	for q, final := range d.Final() {
		if final {
			states = append(states, dense.State(q))
		}
	}
	return states
}

func anyFinal(d *dense.Machine, states []dense.State) bool {
	return slices.ContainsFunc(states, func(q dense.State) bool { return d.Final()[q] })
}

// marked returns n flags, of which those of states are set.
func marked(n int, states ...dense.State) []bool {
	flags := make([]bool, n)
	for _, q := range states {
		flags[q] = true
	}
	return flags
}

func summary(kind string, d *dense.Machine) string {
	noun := "states"
	if d.Len() == 1 {
		noun = "state"
	}
	return fmt.Sprintf("%s with %d %s over %s", kind, d.Len(), noun, Alphabet(d.Symbols()))
}
