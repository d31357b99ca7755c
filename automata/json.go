package automata

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"unicode"

	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/automata/grammar"
	"github.com/hfa-go/hfa/internal/automata/machinejson"
	"github.com/hfa-go/hfa/internal/automata/regex"
	"github.com/hfa-go/hfa/internal/limit"
	"github.com/hfa-go/hfa/internal/wrapped"
)

// The MarshalJSON methods have value receivers. Otherwise a variable of type DFA, as
// json.Unmarshal fills, would be written as {}.

// MarshalJSON writes m in the JSON format of package format, which keeps its
// labels and the HF sets that its states are.
func (m DFA) MarshalJSON() ([]byte, error) {
	return marshal(&m, machinejson.Document{Kind: machinejson.DFA, Machine: (*dense.Machine)(&m)})
}

// MarshalJSON is like [DFA.MarshalJSON].
func (n NFA) MarshalJSON() ([]byte, error) {
	return marshal(&n, machinejson.Document{Kind: machinejson.NFA, Machine: (*dense.Machine)(&n)})
}

// MarshalJSON writes e and its alphabet in the JSON format of package format.
func (e Expression) MarshalJSON() ([]byte, error) {
	return marshal(&e, machinejson.Document{Kind: machinejson.Expression, Expression: (*regex.Expression)(&e)})
}

// MarshalJSON writes g and its alphabet in the JSON format of package format.
func (g Grammar) MarshalJSON() ([]byte, error) {
	if wrapped.Missing[Language](&g) {
		return nil, errNoMachine
	}
	return marshal(&g, machinejson.Document{Kind: machinejson.Grammar, Rules: g.String()})
}

// MarshalJSON writes the DFA whose eq_nextl r is. A relation from [NewRelation]
// is a Go function, and gives an error.
func (r Relation) MarshalJSON() ([]byte, error) {
	switch {
	case r.class == nil && r.machine == nil:
		return nil, errNoRelation
	case r.machine == nil:
		return nil, errors.New("a relation that is given by a function cannot be written as JSON; write its DFA")
	}
	return (*DFA)(r.machine).MarshalJSON()
}

func marshal(l Language, d machinejson.Document) ([]byte, error) {
	if wrapped.Missing(l) {
		return nil, errNoMachine
	}
	d.Alphabet = l.Alphabet()
	return catchWithError(limit.Context(), "MarshalJSON", func(*meter) ([]byte, error) {
		var out bytes.Buffer
		err := machinejson.Write(&out, d, mayNormalise, func(int) error { return nil })
		return out.Bytes(), err
	})
}

// mayNormalise is false for the characters, common in labels, that Unicode
// normalisation is known to leave alone. Package format normalises what it reads.
func mayNormalise(c rune) bool {
	plain := c < 0x300 || 'Α' <= c && c <= 'ω' || c == '⟨' || c == '⟩' || c == '∅' || c == '→' || c == '′'
	return !plain || !unicode.IsPrint(c)
}

// UnmarshalJSON replaces m by the DFA that [DFA.MarshalJSON] or package format
// wrote. Machines never change otherwise, so read into a new variable.
func (m *DFA) UnmarshalJSON(data []byte) error {
	return unmarshal(m, data, func(d machinejson.Document) error {
		if d.Kind != machinejson.DFA {
			return wrongKind(d, "a DFA")
		}
		*m = *(*DFA)(d.Machine)
		return nil
	})
}

// UnmarshalJSON is like [DFA.UnmarshalJSON]. It takes the JSON of any language,
// and keeps that language's NFA.
func (n *NFA) UnmarshalJSON(data []byte) error {
	return unmarshal(n, data, func(d machinejson.Document) error {
		l, err := languageIn(d)
		if err == nil {
			*n = *l.NFA()
		}
		return err
	})
}

// UnmarshalJSON is like [DFA.UnmarshalJSON].
func (e *Expression) UnmarshalJSON(data []byte) error {
	return unmarshal(e, data, func(d machinejson.Document) error {
		if d.Kind != machinejson.Expression {
			return wrongKind(d, "an expression")
		}
		*e = Expression(*d.Expression)
		return nil
	})
}

// UnmarshalJSON is like [DFA.UnmarshalJSON].
func (g *Grammar) UnmarshalJSON(data []byte) error {
	return unmarshal(g, data, func(d machinejson.Document) error {
		if d.Kind != machinejson.Grammar {
			return wrongKind(d, "a grammar")
		}
		read, err := grammarIn(d)
		if err == nil {
			*g = *read
		}
		return err
	})
}

// UnmarshalJSON replaces r by eq_nextl of the DFA that data holds.
func (r *Relation) UnmarshalJSON(data []byte) error {
	return unmarshal(r, data, func(d machinejson.Document) error {
		if d.Kind != machinejson.DFA {
			return wrongKind(d, "the DFA of a relation")
		}
		*r = *(*DFA)(d.Machine).EqNextl()
		return nil
	})
}

// unmarshal reads data and passes it to store. As is usual, null changes nothing.
func unmarshal[T any](into *T, data []byte, store func(machinejson.Document) error) error {
	if into == nil {
		return errNilTarget
	}
	if string(data) == "null" {
		return nil
	}
	d, err := machinejson.Read(data)
	if err != nil {
		return err
	}
	return store(d)
}

func wrongKind(d machinejson.Document, wanted string) error {
	return fmt.Errorf(`the JSON has "kind": %q, and %s is wanted; an *automata.NFA or a *format.File takes any kind`, d.Kind, wanted)
}

func languageIn(d machinejson.Document) (Language, error) {
	switch d.Kind {
	case machinejson.DFA:
		return (*DFA)(d.Machine), nil
	case machinejson.NFA:
		return (*NFA)(d.Machine), nil
	case machinejson.Expression:
		return (*Expression)(d.Expression), nil
	}
	return grammarIn(d)
}

func grammarIn(d machinejson.Document) (*Grammar, error) {
	p, _, err := grammar.Parse(d.Rules)
	if err != nil {
		return nil, fmt.Errorf("in the grammar: %w", syntaxError(err))
	}
	return newGrammar(p.Names, p.Productions, sortedSymbols(p.Symbols, d.Alphabet)), nil
}

// A languageField reads JSON into a field of type Language, which encoding/json
// cannot do because it does not know which type to make.
type languageField struct{ into *Language }

func (f *languageField) UnmarshalJSON(data []byte) error {
	return unmarshal(f, data, func(d machinejson.Document) (err error) {
		*f.into, err = languageIn(d)
		return err
	})
}

// UnmarshalJSON reads what encoding/json writes for s, its Machine included.
func (s *RunSteps) UnmarshalJSON(data []byte) error {
	if s == nil {
		return errNilTarget
	}
	type fields RunSteps
	return json.Unmarshal(data, &struct {
		*fields
		Machine languageField
	}{(*fields)(s), languageField{&s.Machine}})
}

// UnmarshalJSON reads what encoding/json writes for s, its Machine included.
func (s *EliminationSteps) UnmarshalJSON(data []byte) error {
	if s == nil {
		return errNilTarget
	}
	type fields EliminationSteps
	return json.Unmarshal(data, &struct {
		*fields
		Machine languageField
	}{(*fields)(s), languageField{&s.Machine}})
}

// verdictJSON is a Verdict with what it keeps to itself made plain.
type verdictJSON struct {
	Holds    bool
	Witness  string
	Symbols  []string `json:",omitempty"`
	Sentence string   `json:",omitempty"`
}

// MarshalJSON writes Holds and Witness, and with them v's Symbols and its sentence.
func (v Verdict) MarshalJSON() ([]byte, error) {
	return json.Marshal(verdictJSON{v.Holds, v.Witness, v.Symbols(), v.claim})
}

// UnmarshalJSON reads what [Verdict.MarshalJSON] writes.
func (v *Verdict) UnmarshalJSON(data []byte) error {
	if v == nil {
		return errNilTarget
	}
	read := verdictJSON{v.Holds, v.Witness, nil, ""}
	if err := json.Unmarshal(data, &read); err != nil || string(data) == "null" {
		return err
	}
	*v = Verdict{read.Holds, read.Witness, read.Sentence, packSymbols(read.Symbols)}
	return nil
}

var errNilTarget = errors.New("JSON cannot be read into a nil pointer")
