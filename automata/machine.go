package automata

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hfa-go/hfa/hf"
	"github.com/hfa-go/hfa/internal/automata/decide"
	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/minterm"
	"github.com/hfa-go/hfa/internal/output"
	"github.com/hfa-go/hfa/internal/sign"
	"github.com/hfa-go/hfa/internal/suggest"
	"github.com/hfa-go/hfa/internal/wordtext"
	"github.com/hfa-go/hfa/internal/wrapped"
)

// A Language is a regular language, however it was given: a [*DFA], an [*NFA],
// an [*Expression] or a [*Grammar]. A value that has a method Unwrap() Language,
// as a *format.File has, is treated everywhere as the language that this returns.
type Language interface {
	Alphabet() Alphabet
	Accepts(word string) bool
	NFA() *NFA
}

// This file holds what DFAs and NFAs do alike.

// A missingError reports a nil or zero value where a made one is needed. The forms
// that take a context return it, and the others panic with it.
type missingError string

func (e missingError) Error() string { return string(e) }

const errNoMachine = missingError("there is no machine here: the value is nil, or was not made by a constructor")

// checked returns d, or panics with a clear error if d is nil or the zero machine.
func checked(d *dense.Machine) *dense.Machine {
	if d == nil || d.Names() == nil {
		panic(errNoMachine)
	}
	return d
}

// held returns l, or what it holds if it is a file. Call it before asking which
// kind of language l is.
func held(l Language) Language {
	if l = wrapped.Inner(l); l == nil {
		panic(errNoMachine)
	}
	return l
}

// nfaOf returns l as an NFA with all of its moves.
func nfaOf(mt *meter, l Language) *dense.Machine {
	l = held(l)
	if m, ok := l.(*DFA); ok {
		return dense.SpellOutSink(mt, m.dense())
	}
	return l.NFA().dense()
}

// sparseOf returns an NFA for l that lacks the moves into a dead sink. It
// serves where only the language matters.
func sparseOf(mt *meter, l Language) *dense.Machine {
	if m, ok := held(l).(*DFA); ok {
		if d := m.dense(); d.Sink() != dense.None && !d.Final()[d.Sink()] {
			return d.Partial()
		}
	}
	return nfaOf(mt, l)
}

// dfaOf returns l if it is a DFA, and otherwise the DFA of its subsets.
func dfaOf(mt *meter, l Language) *dense.Machine {
	if m, ok := held(l).(*DFA); ok {
		return m.dense()
	}
	return determinize(mt, nfaOf(mt, l))
}

// smallDFAOf returns some DFA for l whose states are in the order of their first words,
// and whether it is known to be minimal. It serves where only the language matters.
func smallDFAOf(mt *meter, l Language) (dfa *dense.Machine, minimal bool) {
	if m, ok := held(l).(*DFA); ok {
		return dense.Accessible(mt, m.dense()), false
	}
	d := nfaOf(mt, l)
	dfa, minimal = decide.SmallDFA(mt, d.Plain())
	return d.Lift(dfa), minimal
}

// parseWord returns the positions in d's alphabet of a word's symbols.
func parseWord(d *dense.Machine, word string) ([]dense.Symbol, error) {
	return Alphabet(d.Symbols()).read(word)
}

// accepts is the method Accepts of a machine, which run runs on symbols.
func accepts(d *dense.Machine, word string, run func([]dense.Symbol) bool) bool {
	symbols, stray := wordtext.Split(d.Symbols(), word)
	if stray == "" {
		return run(dense.Positions(symbols, d.Symbols()))
	}
	// The word is rejected. Warn if another reading of it would be accepted.
	alphabet := Alphabet(d.Symbols())
	if sign.IsEpsilon(word) && run(nil) {
		output.Warn(`%q is not read as the empty word, and is rejected because it is not over the alphabet; write "" or "ε"`, word)
	} else if err := alphabet.assignmentFault(stray); err != nil {
		output.Warn("a word is rejected because %v", err)
	} else if strings.TrimSpace(stray) == "" {
		if symbols, stray = wordtext.Split(alphabet, alphabet.dropSpaces(word)); stray == "" && run(dense.Positions(symbols, alphabet)) {
			// The message leaves the word out, so that a loop over words gives it once.
			output.Warn("a word is rejected only because it holds white space, which is not in the alphabet %s; "+
				"if that is meant to separate symbols, leave it out", alphabet)
		}
	}
	return false
}

// AcceptsSymbols reports whether the word made of symbols is in l. Unlike a string,
// a list of symbols is the same word under every alphabet. A word with a symbol
// outside the alphabet is not in l.
func AcceptsSymbols(l Language, symbols []string) bool {
	mt := newMeter("AcceptsSymbols")
	if m, ok := held(l).(*DFA); ok {
		d := m.dense()
		word, known := positions(d, symbols)
		return known && d.Final()[runDFA(d, d.Init()[0], word)]
	}
	return nfaAccepts(mt, nfaOf(mt, l), symbols)
}

func nfaAccepts(mt *meter, d *dense.Machine, symbols []string) bool {
	word, known := positions(d, symbols)
	return known && d.AnyFinal(runNFA(mt, d, d.Init(), word))
}

// positions finds symbols in d's alphabet, and reports whether all are there.
func positions(d *dense.Machine, symbols []string) ([]dense.Symbol, bool) {
	if minterm.Is(d.Symbols()) {
		word, err := minterm.Find[dense.Symbol](d.Symbols(), symbols)
		return word, err == nil
	}
	if slices.ContainsFunc(symbols, func(x string) bool { return !Alphabet(d.Symbols()).has(x) }) {
		return nil, false
	}
	return dense.Positions(symbols, d.Symbols()), true
}

func mustSymbol(d *dense.Machine, x string) dense.Symbol {
	s, ok := d.Symbol(x)
	if !ok && (x == "" || isEpsilonSign(x)) {
		panic(fmt.Errorf("%q is not in the alphabet %s; for where ε-moves lead from a state q, write m.Epsclo(q)", x, Alphabet(d.Symbols())))
	} else if !ok {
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

func labelsOf(d *dense.Machine, states []hf.Set) []string {
	labels := make([]string, len(states))
	for i, q := range mustStates(d, states) {
		labels[i] = d.Names().Label(q)
	}
	return labels
}

func stateCalled(d *dense.Machine, label string) hf.Set {
	return d.Names().Value(must(findState(d, label)))
}

func findState(d *dense.Machine, label string) (dense.State, error) {
	q, ok := d.Names().FindLabel(label)
	if !ok {
		q, ok = d.Names().FindLabel(strings.ReplaceAll(label, ", ", ","))
	}
	if !ok {
		return dense.None, fmt.Errorf("no state is called %q%s", label, suggest.Hint(label, d.Names().Labels()))
	}
	return q, nil
}

// values returns states as HF sets, in the machine's order.
func values(d *dense.Machine, states []dense.State) []hf.Set {
	if !slices.IsSorted(states) {
		states = slices.Sorted(slices.Values(states))
	}
	return d.Names().AppendValues(dense.Make[hf.Set](len(states))[:0], states)
}

// unset is the String of a zero value.
func unset(kind string) string { return "zero " + kind + ", which no constructor made" }

// summary is the String of a machine.
func summary(kind string, d *dense.Machine) string {
	if d != nil && d.Names() == nil {
		return unset(kind)
	}
	d = checked(d)
	noun := "states"
	if d.Len() == 1 {
		noun = "state"
	}
	return fmt.Sprintf("%s with %d %s over %s", kind, d.Len(), noun, Alphabet(d.Symbols()))
}
