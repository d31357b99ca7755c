package format

import (
	"bytes"
	"encoding/json"
	"errors"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/internal/automata/machinejson"
	"github.com/hfa-go/hfa/internal/automata/regex"
	"github.com/hfa-go/hfa/internal/lazyregexp"
)

func readJSON(r *reader, data []byte) error {
	data = composed(data)
	d, err := machinejson.Read(data)
	if fault, ok := errors.AsType[*machinejson.Error](err); ok {
		return r.readOtherJSON(data, errorAt(fault.Line, "%s", fault.Message))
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

// readOtherJSON reads JSON that our own reader refused with the given fault. That
// fault stands unless the keys are another program's.
func (r *reader) readOtherJSON(data []byte, fault error) error {
	if len(data) > maxDrawnBytes || !json.Valid(data) {
		return fault
	}
	root, err := parseJSON(data)
	has := func(key string) bool { return root.get(key) != nil }
	switch {
	case isOwnJSON().Match(data), has("nbformat"), has("kind") && has("alphabet") && (has("moves") || has("expression")):
		return fault
	case err != nil:
		return err
	case has("input_symbols"):
		r.Format = AutomataLib
		return r.readAutomataLib(root)
	case has("projectType"), has("states") && root.get("config").get("type") != nil, has("projects") && has("meta"):
		r.Format = Automatarium
		return r.readAutomatarium(root)
	case has("nodes") && has("links") && bytes.Contains(data, []byte(`"isAcceptState"`)):
		return errorAt(0, "this is the JSON of Finite State Machine Designer, which cannot be read; %s", useInstead)
	}
	return errorAt(0, `this JSON is not a machine of ours, which has "format": "hfa", nor of automata-lib or Automatarium; other JSON cannot be read`)
}

var isOwnJSON = lazyregexp.New(`(?i)"format"\s*:\s*"\s*hfa`)
