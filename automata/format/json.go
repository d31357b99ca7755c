package format

import (
	"errors"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/internal/automata/machinejson"
	"github.com/hfa-go/hfa/internal/automata/regex"
)

func readJSON(r *reader, data []byte) error {
	data = composed(data)
	d, err := machinejson.Read(data)
	if fault, ok := errors.AsType[*machinejson.Error](err); ok {
		return errorAt(fault.Line, "%s", fault.Message)
	} else if err != nil {
		return err
	}
	for _, w := range d.Warnings {
		r.warn(w.Line, "%s", w.Message)
	}
	switch r.States = d.States; d.Kind {
	case machinejson.DFA:
		r.Language = (*automata.DFA)(d.Machine)
	case machinejson.NFA:
		r.Language = (*automata.NFA)(d.Machine)
	case machinejson.Expression:
		r.Language = (*automata.Expression)(d.Expression)
	case machinejson.Grammar:
		g := new(automata.Grammar)
		r.Language = g
		return g.UnmarshalJSON(data)
	}
	return nil
}

func writeJSON(w *writer) error {
	d := machinejson.Document{Kind: machinejson.NFA, Alphabet: w.language.Alphabet()}
	switch l := w.language.(type) {
	case *automata.Expression:
		d.Kind, d.Expression = machinejson.Expression, (*regex.Expression)(l)
	case *automata.DFA:
		d.Kind, d.Machine = machinejson.DFA, machineOf(l)
	default:
		d.Machine = machineOf(l)
	}
	return machinejson.Write(&w.Buffer, d, needsEscape, w.fits)
}
