// Package handover carries a machine, or another answer, out of the process that ran a notebook.
//
// Only plain data crosses: symbols, labels, moves, positions, or the text of an
// expression. The receiver checks all of it and builds the machine anew, so
// whatever the sender says, the result is a well-formed machine that the
// student could have typed.
package handover

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/automata/format"
	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/automata/regex"
)

// Answers have tens of states. These limits leave room for a subset
// construction that has exploded, and bound what a grader spends on one.
const (
	maxStates = 200_000
	maxMoves  = 1_000_000 // one for each class of symbols; also states × classes, in a DFA
	maxText   = 1 << 20   // bytes in an expression
	maxBytes  = 32 << 20  // in all

	maxPlaced = 256 // states whose positions are kept; no diagram has more

	maxSymbols = 100_000
	maxSymbol  = 100 // bytes; a counterexample may repeat it once for each state
)

type kind string

const (
	dfaKind        kind = "dfa"
	nfaKind        kind = "nfa"
	expressionKind kind = "expression"
	grammarKind    kind = "grammar" // by its NFA
	otherKind      kind = "other"   // any other language, by its NFA
)

// A Parcel is a language as data, for encoding/json. The zero value is nil.
type Parcel struct {
	Kind     kind
	Symbols  []string
	Text     string             `json:",omitempty"`
	Typed    regex.Typed        `json:",omitzero"`  // what Text was read from; it serves only for hints
	Compact  bool               `json:",omitempty"` // the expression has the machine of Go's dialect
	Classes  []dense.Symbol     `json:",omitempty"` // of the symbols, which are then sorted; Moves read these
	Labels   []string           `json:",omitempty"`
	Init     []dense.State      `json:",omitempty"`
	Final    []dense.State      `json:",omitempty"`
	Moves    [][3]int32         `json:",omitempty"` // from, symbol or -1 for ε, to
	Layout   dense.ListedLayout `json:",omitzero"`
	Warnings []format.Warning   `json:",omitempty"`
}

// Encode packs the value of a variable, which ought to be a language. For a
// [Request] with a question.Probe, it packs the value as a question.Answer.
func Encode(value any) ([]byte, error) {
	if answer, probe, ok := Requested(value); ok {
		return encodeAnswer(answer, probe)
	}
	l, ok := value.(automata.Language)
	if _, isText := value.(string); isText {
		return nil, errors.New("it is a string; automata.MustRegex makes an expression of one")
	} else if !ok && value != nil {
		return nil, fmt.Errorf("it is of type %T, not a machine or an expression", value)
	}
	p, err := Pack(l)
	if err != nil {
		return nil, err
	}
	return json.Marshal(p)
}

// Decode is the inverse of Encode, for data from anywhere.
func Decode(data []byte) (automata.Language, error) {
	if len(data) > maxBytes {
		return nil, fmt.Errorf("it takes more than %d MB to write down", maxBytes>>20)
	}
	var p Parcel
	if err := json.Unmarshal(data, &p); err != nil {
		return nil, errMalformed
	}
	return p.Unpack()
}

// Pack returns l as data, unless it is too large to be an answer.
func Pack(l automata.Language) (p Parcel, err error) {
	switch l {
	case nil, (*automata.DFA)(nil), (*automata.NFA)(nil), (*automata.Expression)(nil), (*automata.Grammar)(nil), (*format.File)(nil):
		return p, nil
	}
	switch l := l.(type) {
	case *format.File:
		p, err = Pack(l.Language)
		p.Warnings = l.Warnings
		return p, err
	case *automata.Expression:
		p = Parcel{Kind: expressionKind, Symbols: l.Alphabet(), Text: l.String(), Compact: (*regex.Expression)(l).Compact()}
		if typed := (*regex.Expression)(l).Typed(); len(typed.Text) <= maxText {
			p.Typed = typed
		}
		return p, checkAlphabet(l.Alphabet())
	case *automata.Grammar:
		return packMachine(grammarKind, l.Alphabet(), (*dense.Machine)(l.NFA()))
	case *automata.DFA:
		return packMachine(dfaKind, l.Alphabet(), (*dense.Machine)(l))
	case *automata.NFA:
		return packMachine(nfaKind, l.Alphabet(), (*dense.Machine)(l))
	}
	n := l.NFA()
	return packMachine(otherKind, n.Alphabet(), (*dense.Machine)(n))
}

// packMachine leaves out the dead state that completed a partial table; Unpack adds it again.
func packMachine(k kind, symbols []string, whole *dense.Machine) (Parcel, error) {
	d := whole.Plain()
	if err := cmp.Or(checkAlphabet(symbols), checkSize(k, d.Len(), d.NumClasses(), d.NumArcs())); err != nil {
		return Parcel{}, err
	}
	omitted := dense.None
	if k == dfaKind {
		omitted = d.AddedDead()
	}
	number := func(q dense.State) dense.State {
		if omitted != dense.None && q > omitted {
			return q - 1
		}
		return q
	}
	p := Parcel{Kind: k, Symbols: symbols}
	for _, q := range d.Init() {
		p.Init = append(p.Init, number(q))
	}
	if d.Len() <= maxPlaced {
		p.Layout = d.Names().LayoutOf(slices.DeleteFunc(dense.Range(d.Len()), func(q dense.State) bool { return q == omitted })).Listed()
	}
	if d != whole {
		for x := range dense.Symbol(len(symbols)) {
			p.Classes = append(p.Classes, whole.ClassOf(x))
		}
	}
	add := func(from dense.State, x dense.Symbol, to dense.State) {
		if to != omitted {
			p.Moves = append(p.Moves, [3]int32{int32(number(from)), int32(x), int32(number(to))})
		}
	}
	for q := range dense.State(d.Len()) {
		if q == omitted {
			continue
		}
		p.Labels = append(p.Labels, d.Names().Label(q))
		if d.Final()[q] {
			p.Final = append(p.Final, number(q))
		}
		if k == dfaKind {
			for x := range dense.Symbol(d.NumClasses()) {
				add(q, x, d.Next(q, x))
			}
			continue
		}
		for _, a := range d.Arcs(q) {
			add(q, a.Symbol, a.To)
		}
	}
	return p, nil
}

func checkAlphabet(alphabet []string) error {
	if len(alphabet) > maxSymbols || slices.ContainsFunc(alphabet, func(x string) bool { return len(x) > maxSymbol }) {
		return fmt.Errorf("its alphabet is past the limit of %d symbols, of %d bytes each", maxSymbols, maxSymbol)
	}
	return nil
}

// checkSize counts the symbols that a machine never tells apart as one.
func checkSize(k kind, states, symbols, moves int) error {
	if states > maxStates || moves > maxMoves || k == dfaKind && int64(states)*int64(symbols) > maxMoves {
		return fmt.Errorf("it has %d states and %d symbols; the limit is %d states and %d moves", states, symbols, maxStates, maxMoves)
	}
	return nil
}

var errMalformed = errors.New("what was handed over is not a machine")

// Unpack checks p and returns its language. If p has warnings, that is a
// *format.File that holds them.
func (p Parcel) Unpack() (automata.Language, error) {
	if p.Kind == "" {
		return nil, nil
	}
	l, err := p.language()
	if err != nil || len(p.Warnings) == 0 {
		return l, err
	}
	const mostWarnings, longest = 50, 400
	file := &format.File{Language: l}
	for _, w := range p.Warnings[:min(len(p.Warnings), mostWarnings)] {
		w.File, w.Message = fmt.Sprintf("%.*s", longest, w.File), fmt.Sprintf("%.*s", longest, w.Message)
		file.Warnings = append(file.Warnings, w)
	}
	return file, nil
}

func (p Parcel) language() (automata.Language, error) {
	if !distinct(p.Symbols) || slices.Contains(p.Symbols, "") {
		return nil, errMalformed
	}
	if p.Kind == expressionKind {
		if len(p.Text) > maxText {
			return nil, fmt.Errorf("the expression is longer than %d bytes", maxText)
		}
		parsed, _, err := regex.Parse(p.Text, regex.Options{Alphabet: p.Symbols, Compact: p.Compact})
		if err != nil {
			return nil, errMalformed
		}
		e := (*automata.Expression)(parsed.WithTyped(p.Typed))
		if err := checkAlphabet(e.Alphabet()); err != nil {
			return nil, err
		}
		return e, nil
	}
	d, err := p.machine()
	switch {
	case err != nil:
		return nil, err
	case p.Kind == dfaKind && d.Deterministic():
		return (*automata.DFA)(d.Complete()), nil
	case p.Kind == nfaKind:
		return (*automata.NFA)(d), nil
	case p.Kind == grammarKind:
		return automata.GrammarOf((*automata.NFA)(d)), nil
	case p.Kind == otherKind:
		return struct{ automata.Language }{(*automata.NFA)(d)}, nil
	}
	return nil, errMalformed
}

func (p Parcel) machine() (*dense.Machine, error) {
	n, symbols, lift := len(p.Labels), p.Symbols, dense.FindClasses
	if p.Classes != nil {
		if len(p.Classes) != len(p.Symbols) || !slices.IsSorted(p.Symbols) {
			return nil, errMalformed
		}
		classes := dense.NewClasses(p.Symbols, func(x dense.Symbol) dense.Symbol { return p.Classes[x] })
		symbols, lift = classes.Representatives(), classes.Lift
	}
	if err := cmp.Or(checkAlphabet(p.Symbols), checkSize(p.Kind, n, len(symbols), len(p.Moves))); err != nil {
		return nil, err
	}
	noState := func(q dense.State) bool { return q < 0 || int(q) >= n }
	if !distinct(p.Labels) || slices.ContainsFunc(p.Init, noState) || slices.ContainsFunc(p.Final, noState) {
		return nil, errMalformed
	}
	var b dense.Builder
	for _, m := range p.Moves {
		from, x, to := dense.State(m[0]), dense.Symbol(m[1]), dense.State(m[2])
		if noState(from) || noState(to) || x < dense.Eps || int(x) >= len(symbols) {
			return nil, errMalformed
		}
		b.Add(from, x, to)
	}
	final := make([]bool, n)
	for _, q := range p.Final {
		final[q] = true
	}
	d := lift(b.NFA(symbols, dense.Labelled(n, func(q dense.State) string { return p.Labels[q] }), p.Init, final))
	d, err := p.Layout.Apply(d)
	if err != nil {
		return nil, errMalformed
	}
	return d, nil
}

func distinct(names []string) bool {
	return len(slices.Compact(slices.Sorted(slices.Values(names)))) == len(names)
}
