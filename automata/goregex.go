package automata

import (
	"errors"
	"fmt"
	"regexp/syntax"
	"strings"
	"unicode/utf8"

	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/automata/regex"
	"github.com/hfa-go/hfa/internal/limit"
	"github.com/hfa-go/hfa/internal/output"
	"github.com/hfa-go/hfa/internal/sign"
)

// GoRegex reads a pattern of Go's package regexp, with its classes, counts,
// flags and anchors. The language is the words over the alphabet that the
// pattern matches from end to end: . and [^a] range over the alphabet, and a
// character outside it matches nothing. Each symbol must be one character.
//
// In the expression's NFA a class is one move, however many symbols it holds, and
// the size is linear in a count. A count may pass regexp's limit of 1000.
func GoRegex(pattern string, alphabet Alphabet) (*Expression, error) {
	alphabet, err := checkedAlphabet(alphabet)
	if err != nil {
		return nil, err
	}
	if len(alphabet) == 0 {
		return nil, errors.New(`GoRegex needs an alphabet, such as automata.Alphabet{"a", "b"}`)
	}
	for _, x := range alphabet {
		if _, size := utf8.DecodeRuneInString(x); size != len(x) || !utf8.ValidString(x) {
			return nil, fmt.Errorf("GoRegex matches characters, and the symbol %q is not one character", x)
		}
	}
	re, err := regex.ParseGo(pattern)
	if err != nil {
		return nil, goSyntaxError(pattern, err)
	}
	var tooLarge error
	e, err := catch(limit.Context(), "GoRegex", func(mt *meter) (e *regex.Expression) {
		e, tooLarge = regex.FromGo(re, alphabet, workLimit(mt), func(d *dense.Machine) *regex.Node { return shortExpression(mt, d) })
		return e
	})
	if err != nil {
		return nil, err
	}
	if tooLarge != nil {
		return nil, syntaxError(regex.Errorf(pattern, 0, "the pattern is too large: %v", tooLarge))
	}
	warnOfSigns(pattern, alphabet)
	return (*Expression)(e), nil
}

// warnOfSigns warns of the textbook's signs in a pattern, where they match nothing.
func warnOfSigns(pattern string, alphabet Alphabet) {
	for at, r := range pattern {
		if kind := sign.Of(r); r >= utf8.RuneSelf && kind != sign.None && kind != sign.Empty && !alphabet.has(string(r)) &&
			strings.LastIndex(pattern[:at], "[") <= strings.LastIndex(pattern[:at], "]") {
			output.Warn("in %.40s: to GoRegex %c is a character outside the alphabet, not %s, so it matches nothing", pattern, r, kind)
		}
	}
}

// MustGoRegex is like [GoRegex] but panics with its error.
func MustGoRegex(pattern string, alphabet Alphabet) *Expression {
	return must(GoRegex(pattern, alphabet))
}

// goSyntaxError gives a place to an error of regexp/syntax, which holds only
// the offending text. That text may also occur earlier and be harmless there,
// so the place is the first occurrence at which the pattern has that fault.
func goSyntaxError(pattern string, err error) error {
	fault, ok := errors.AsType[*syntax.Error](err)
	if !ok {
		return err
	}
	const tries = 100 // each parses the pattern again
	at := max(strings.Index(pattern, fault.Expr), 0)
	for try := 0; try < tries && fault.Expr != "" && at+len(fault.Expr) < len(pattern); try++ {
		_, err := regex.ParseGo(pattern[:at+len(fault.Expr)])
		next := strings.Index(pattern[at+1:], fault.Expr)
		if same, ok := errors.AsType[*syntax.Error](err); next < 0 || ok && *same == *fault {
			break
		}
		at += 1 + next
	}
	switch {
	case fault.Expr == "":
		return syntaxError(regex.Errorf(pattern, max(len(pattern)-1, 0), "%s", fault.Code))
	case fault.Expr == pattern:
		return syntaxError(regex.Errorf(pattern, 0, "%s", fault.Code))
	}
	return syntaxError(regex.Errorf(pattern, at, "%s: %.40s", fault.Code, fault.Expr))
}
