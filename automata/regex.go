package automata

import (
	"errors"
	"slices"

	"github.com/hfa-go/hfa/internal/automata/regex"
)

// An Expression is a regular expression with its alphabet. Make one with
// [Regex], [GoRegex] or [RegexOf].
type Expression regex.Expression

// Regex reads a regular expression as textbooks write them:
//
//	a+b  a|b  a∪b   union
//	ab   a·b        concatenation
//	a*   a^+  a^3   any number of times, at least once, exactly three times
//	ε    λ          the empty word
//	∅               the empty language
//	\+   \(   \\    the symbols +, ( and \, and so for any other sign
//	'if' ' '  '\n'  one symbol in quotes, with Go's escapes
//
// Spaces are ignored, and any other character is a symbol. The alphabet is the
// symbols that occur. So that no other dialect is misread, ? [ ] { } and Σ
// need a backslash. An expression may nest 10,000 deep, and its machine may
// have 4,194,304 states. An error is a [*SyntaxError].
func Regex(text string) (*Expression, error) {
	e, err := regex.Parse(text)
	if at, ok := errors.AsType[*regex.Error](err); ok {
		return nil, syntaxError(at)
	}
	return (*Expression)(e), err
}

// MustRegex is like [Regex] but panics with its error.
func MustRegex(text string) *Expression { return must(Regex(text)) }

func (e *Expression) syntax() *regex.Expression {
	if e == nil || (*regex.Expression)(e).Root() == nil {
		panic(errors.New("there is no expression here: the value is nil, or was not made by Regex"))
	}
	return (*regex.Expression)(e)
}

// Alphabet returns the symbols, sorted.
func (e *Expression) Alphabet() Alphabet { return slices.Clone(e.syntax().Symbols()) }

// WithAlphabet returns e with more symbols in its alphabet.
func (e *Expression) WithAlphabet(symbols ...string) *Expression {
	return (*Expression)(regex.New(e.syntax().Root(), must(checkedAlphabet(slices.Concat(symbols, e.syntax().Symbols())))))
}

// Accepts reports whether a word is in the language.
func (e *Expression) Accepts(word string) bool { return e.NFA().Accepts(word) }

// NFA returns Thompson's machine, with the states 0, 1, … in reading order. The
// first is initial and the last is final. Concatenation joins two machines at
// a shared state, and a union of several parts is a single fork.
func (e *Expression) NFA() *NFA { return (*NFA)(e.syntax().Thompson()) }

// String writes e so that [Regex] reads it back.
func (e *Expression) String() string { return e.syntax().Root().String() }

// A SyntaxError is a fault in the text of an expression or a grammar.
type SyntaxError struct {
	Text         string
	Line, Column int // from 1, in characters
	Reason       string
}

func syntaxError(at *regex.Error) error { return (*SyntaxError)(at) }

func (e *SyntaxError) Error() string { return (*regex.Error)(e).Error() }
