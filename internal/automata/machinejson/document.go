// Package machinejson reads and writes our JSON format, which docs/formats.md
// describes. Files and encoding/json both go through it, so that they agree.
package machinejson

import (
	"fmt"

	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/automata/regex"
)

// A Kind is the value of the key "kind".
type Kind string

// The kinds of document.
const (
	DFA        Kind = "dfa"
	NFA        Kind = "nfa"
	Expression Kind = "expression"
	Grammar    Kind = "grammar"
)

// A Document is what one JSON text holds.
type Document struct {
	Kind       Kind
	Machine    *dense.Machine    // of a DFA or an NFA
	Expression *regex.Expression // of that kind
	Rules      string            // of a grammar
	Alphabet   []string

	// Read sets these, and Write ignores them.
	States   int // without a dead state that only completes a partial DFA
	Warnings []*Error
}

// An Error is a fault in the text.
type Error struct {
	Line    int // from 1; 0 if no one line is at fault
	Message string
}

func (e *Error) Error() string {
	if e.Line > 1 {
		return fmt.Sprintf("line %d: %s", e.Line, e.Message)
	}
	return e.Message
}

func errorAt(line int, message string, args ...any) *Error {
	return &Error{line, fmt.Sprintf(message, args...)}
}
