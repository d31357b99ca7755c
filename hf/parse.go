package hf

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/hfa-go/hfa/internal/sign"
)

// A SyntaxError reports text that is not set notation.
type SyntaxError struct {
	Line, Column int    // of the fault, from 1; columns count characters
	Reason       string // what is wrong there
}

// Error gives the place and the reason.
func (e *SyntaxError) Error() string {
	if e.Line > 1 {
		return fmt.Sprintf("hf: line %d, column %d: %s", e.Line, e.Column, e.Reason)
	}
	return fmt.Sprintf("hf: column %d: %s", e.Column, e.Reason)
}

// Parse reads a set in any [Notation], or in a mixture of them:
//
//	∅  {}                the empty set
//	3                    an ordinal
//	{a, b, c}            a set, in any order
//	⟨a,b⟩  <a,b>  (a,b)  a pair; ⟨a,b,c⟩ is ⟨a,⟨b,c⟩⟩
//	[a, b, c]            a list
//	Inl a  Inr b         the injections; brackets may group, as in Inl(a)
//
// White space between tokens is ignored. The error is a [*SyntaxError].
func Parse(text string) (Set, error) {
	p := parser{text: text}
	for {
		p.poll.step()
		complete, err := p.operand()
		if err != nil {
			return Empty, err
		}
		if !complete {
			continue
		}
		if err := p.afterOperand(); err != nil {
			return Empty, err
		}
		if len(p.open) == 0 {
			return p.values[0], nil
		}
	}
}

// MustParse is like [Parse] but panics with the error.
func MustParse(text string) Set {
	s, err := Parse(text)
	if err != nil {
		panic(err)
	}
	return s
}

// A parser keeps its own stacks, so that nesting is limited by memory alone.
type parser struct {
	text       string
	start, end int // of the last token
	open       []opening
	values     []Set
	poll       interruptPoll
}

// An opening is a bracket or an injection that still awaits an operand.
type opening struct {
	token, closer string // an injection has no closer
	first         int    // where its operands start in values
}

// next returns a run of letters, a run of digits, one other character, or ""
// at the end of the text.
func (p *parser) next() string {
	rest := strings.TrimLeftFunc(p.text[p.end:], unicode.IsSpace)
	p.start = len(p.text) - len(rest)
	r, size := utf8.DecodeRuneInString(rest)
	if isDigit(r) {
		size = len(rest) - len(strings.TrimLeftFunc(rest, isDigit))
	} else if unicode.IsLetter(r) {
		size = len(rest) - len(strings.TrimLeftFunc(rest, unicode.IsLetter))
	}
	p.end = p.start + size
	return rest[:size]
}

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

func closerOf(token string) string {
	switch token {
	case "{":
		return "}"
	case "[":
		return "]"
	case "(":
		return ")"
	case "<":
		return ">"
	case "⟨":
		return "⟩"
	}
	return ""
}

// operand reads the first token of a set, and reports whether that was all of it.
func (p *parser) operand() (complete bool, err error) {
	token := p.next()
	closer := closerOf(token)
	switch {
	case sign.Whole(token) == sign.Empty:
		p.values = append(p.values, Empty)
		return true, nil
	case token != "" && isDigit(rune(token[0])):
		n, err := strconv.Atoi(token)
		if err != nil {
			return false, p.errorf("the ordinal %s is too large", describe(token))
		}
		p.values = append(p.values, Ord(n))
		return true, nil
	case token == "{" || token == "[":
		end := p.end
		if p.next() == closer {
			p.values = append(p.values, Empty)
			return true, nil
		}
		p.end = end
	case token == "…":
		return false, p.errorf("this text was cut short when it was printed; Text with a higher limit gives all of it")
	case closer == "" && token != "Inl" && token != "Inr":
		return false, p.errorf("found %s where a set should be, such as ∅, 3, {0,2} or ⟨0,1⟩", describe(token))
	}
	p.open = append(p.open, opening{token, closer, len(p.values)})
	return false, nil
}

// afterOperand completes each bracket and injection that ends after the operand just
// read. It stops at a comma or at the end of the text.
func (p *parser) afterOperand() error {
	for len(p.open) > 0 {
		p.poll.step()
		top := p.open[len(p.open)-1]
		if top.closer != "" {
			token := p.next()
			if token == "," {
				return nil
			}
			if token != top.closer {
				return p.errorf("found %s where \",\" or %q should be", describe(token), top.closer)
			}
		}
		s, err := p.build(top.token, p.values[top.first:])
		if err != nil {
			return err
		}
		p.values = append(p.values[:top.first], s)
		p.open = p.open[:len(p.open)-1]
	}
	if token := p.next(); token != "" {
		return p.errorf("found %s after the end of the set", describe(token))
	}
	return nil
}

func (p *parser) build(token string, parts []Set) (Set, error) {
	switch token {
	case "{":
		return Of(parts...), nil
	case "[":
		return List(parts...), nil
	case "Inl":
		return Inl(parts[0]), nil
	case "Inr":
		return Inr(parts[0]), nil
	}
	if len(parts) == 1 && token != "(" {
		return Empty, p.errorf("a pair needs two components, and this has one")
	}
	tuple := parts[len(parts)-1]
	for _, x := range slices.Backward(parts[:len(parts)-1]) {
		p.poll.step()
		tuple = Pair(x, tuple)
	}
	return tuple, nil
}

func describe(token string) string {
	if token == "" {
		return "the end of the text"
	}
	return fmt.Sprintf("%.30q", token)
}

// errorf returns an error at the last token.
func (p *parser) errorf(format string, args ...any) error {
	before := p.text[:p.start]
	return &SyntaxError{
		Line:   1 + strings.Count(before, "\n"),
		Column: 1 + utf8.RuneCountInString(before[strings.LastIndexByte(before, '\n')+1:]),
		Reason: fmt.Sprintf(format, args...),
	}
}
