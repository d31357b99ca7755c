package automata

import (
	"errors"
	"slices"
	"strings"

	"github.com/hfa-go/hfa/internal/automata/regex"
	"github.com/hfa-go/hfa/internal/limit"
	"github.com/hfa-go/hfa/internal/output"
)

// An Expression is a regular expression with its alphabet. Make one with
// [Regex], [GoRegex] or [RegexOf].
type Expression regex.Expression

// Regex reads a regular expression as textbooks write them:
//
//	a+b  a|b  a∪b   union
//	a∩b             intersection, which binds more tightly than union
//	ab   a·b        concatenation
//	a*   a^+  a^3   any number of times, at least once, exactly three times
//	ε    λ   eps    the empty word
//	∅               the empty language
//	\+   \(   \\    the symbols +, ( and \, and so for any other sign
//	'if' ' '  '\n'  one symbol in quotes, with Go's escapes
//
// A sign may also be typed as a lookalike, such as ɛ, Ø, ∣ or a³, or as in LaTeX.
// Spaces are ignored, and any other character is a symbol. One that some books use
// as a sign, such as . & or $, gets a warning unless it is quoted. The alphabet is
// the symbols that occur. So that no other dialect is misread, ? [ ] { } and Σ
// need a backslash. An expression may nest 10,000 deep, and its machine may
// have 4,194,304 states. An error is a [*SyntaxError].
func Regex(text string) (*Expression, error) {
	e, warnings, err := regex.Parse(text, regex.Options{Intersect: intersectExpressions})
	if at, ok := errors.AsType[*regex.Error](err); ok {
		return nil, syntaxError(at)
	}
	warn(warnings)
	return (*Expression)(e), err
}

// warn shows the warnings about the text of an expression or a grammar.
func warn(warnings []*regex.Error) {
	for _, w := range warnings {
		line := strings.TrimSpace(strings.Split(w.Text, "\n")[w.Line-1])
		output.Warn("in %.40s: %s", line, w.Reason)
	}
}

// intersectExpressions returns an expression for the words of both a and b.
func intersectExpressions(a, b *regex.Expression) (*regex.Node, error) {
	root, err := catch(limit.Context(), "The intersection", func(mt *meter) *regex.Node {
		product := canonical(mt, (*Expression)(a)).product(canonical(mt, (*Expression)(b)), both)(mt)
		return shortExpression(mt, sparseOf(mt, product.minimize(mt)))
	})
	limit.Check()
	return root, err
}

// MustRegex is like [Regex] but panics with its error.
func MustRegex(text string) *Expression { return must(Regex(text)) }

func (e *Expression) syntax() *regex.Expression {
	if e == nil || (*regex.Expression)(e).Root() == nil {
		panic(missingError("there is no expression here: the value is nil, or was not made by Regex"))
	}
	return (*regex.Expression)(e)
}

// Alphabet returns the symbols, sorted.
func (e *Expression) Alphabet() Alphabet { return slices.Clone(e.syntax().Symbols()) }

// WithAlphabet returns e with more symbols in its alphabet.
func (e *Expression) WithAlphabet(symbols ...string) *Expression {
	return (*Expression)(must(e.syntax().Over(must(checkedAlphabet(slices.Concat(symbols, e.syntax().Symbols()))))).WithTyped(e.syntax().Typed()))
}

// Accepts reports whether a word is in the language.
func (e *Expression) Accepts(word string) bool { return e.NFA().Accepts(word) }

// NFA returns Thompson's machine, with the states 0, 1, … in reading order. The
// first is initial and the last is final. Concatenation joins two machines at
// a shared state, and a union of several parts is a single fork. An expression
// from [GoRegex] has a smaller machine of its own.
func (e *Expression) NFA() *NFA { return (*NFA)(e.syntax().Machine()) }

// String writes e so that [Regex] reads it back.
func (e *Expression) String() string {
	if e != nil && (*regex.Expression)(e).Root() == nil {
		return unset("Expression")
	}
	return e.syntax().Root().String()
}

// A SyntaxError is a fault in the text of an expression or a grammar.
type SyntaxError struct {
	Text         string
	Line, Column int // from 1, in characters
	Reason       string
}

func syntaxError(at *regex.Error) error { return (*SyntaxError)(at) }

func (e *SyntaxError) Error() string { return (*regex.Error)(e).Error() }
