package minterm

import (
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"
)

const (
	trueWord, falseWord = `\true`, `\false`

	// maxNesting bounds parentheses, and so the parser's stack. A formula that a
	// program prints from a decision diagram nests twice for each variable.
	maxNesting = 4 * maxVariables
)

// inName says which bytes the name of a variable may hold.
var inName = func() (in [256]bool) {
	for _, c := range "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_.'[]" {
		in[c] = true
	}
	return in
}()

// nameEnd returns the offset at which the name at text[i:] ends.
func nameEnd(text string, i int) int {
	for i < len(text) && inName[text[i]] {
		i++
	}
	return i
}

// A parser reads formulas into a diagram. ! binds tightest, then &, then |.
type parser struct {
	*diagram
	variable func(name string) (ref, error)
	groups   map[string]ref // the value of each innermost pair of parentheses so far; may be nil
	defined  map[string]ref // the shared parts of the symbol that is being read

	text     string
	at       int
	operands []ref // of the operators that are still open
	err      error
}

func (p *parser) formula(text string) (ref, error) {
	p.text, p.at, p.operands, p.err = text, 0, p.operands[:0], nil
	f := p.series(or, 0)
	if p.peek(); p.at < len(p.text) {
		p.expected("& or |")
	}
	return f, p.err
}

// peek skips blanks, and returns the next byte, or 0 at the end.
func (p *parser) peek() byte {
	for ; p.at < len(p.text); p.at++ {
		if c := p.text[p.at]; c != ' ' && c != '\t' {
			return c
		}
	}
	return 0
}

// fail keeps the first error, and skips the rest of the text.
func (p *parser) fail(err error) ref {
	if p.at = len(p.text); p.err == nil {
		p.err = err
	}
	return none
}

func (p *parser) expected(what string) ref {
	if p.at == len(p.text) {
		return p.fail(fmt.Errorf("it ends where %s should come", what))
	}
	_, size := utf8.DecodeRuneInString(p.text[p.at:])
	return p.fail(fmt.Errorf("it has %.40q where %s should come", p.text[p.at:nameEnd(p.text, p.at+size)], what))
}

// series reads operands with one operator between them.
func (p *parser) series(op operator, depth int) ref {
	first, sign := len(p.operands), byte('|')
	for {
		var f ref
		if op == or {
			f = p.series(and, depth)
		} else {
			f, sign = p.factor(depth), '&'
		}
		if p.operands = append(p.operands, f); p.peek() != sign {
			break
		}
		p.at++
	}
	f := p.fold(op, p.operands[first:])
	p.operands = p.operands[:first]
	return f
}

func (p *parser) factor(depth int) (f ref) {
	negated := false
	for ; p.peek() == '!'; p.at++ {
		negated = !negated
	}
	if p.peek() == '(' {
		f = p.group(depth + 1)
	} else {
		f = p.atom()
	}
	if negated {
		return p.not(f)
	}
	return f
}

// group reads a formula in parentheses. Long disjunctions are mostly made of the
// same few conjunctions, so those are read once.
func (p *parser) group(depth int) ref {
	if depth > maxNesting {
		return p.fail(fmt.Errorf("its parentheses nest more than %d deep", maxNesting))
	}
	p.at++
	inner := ""
	if rest := p.text[p.at:]; p.groups != nil {
		if n := strings.IndexAny(rest, "()"); n > 0 && rest[n] == ')' {
			inner = rest[:n]
		}
		if f, ok := p.groups[inner]; ok {
			p.at += len(inner) + 1
			return f
		}
	}
	f := p.series(or, depth)
	if p.peek() != ')' {
		return p.expected("&, | or )")
	}
	if p.at++; inner != "" {
		p.groups[inner] = f
	}
	return f
}

func (p *parser) atom() ref {
	start, c := p.at, p.peek()
	if !inName[c] && c != '\\' && (c != '$' || p.defined == nil) {
		return p.expected("a variable")
	}
	p.at = nameEnd(p.text, start+1)
	switch word := p.text[start:p.at]; {
	case word == trueWord, word == "true": // early versions of Mata's format had no backslash
		return all
	case word == falseWord, word == "false":
		return none
	case inName[c]:
		f, err := p.variable(word)
		if err != nil {
			return p.fail(err)
		}
		return f
	default:
		if f, ok := p.defined[word]; ok {
			return f
		}
		return p.fail(fmt.Errorf(`it has %.40s, but the only constants are \true and \false`, word))
	}
}

// symbol reads the set that a symbol stands for.
func (p *parser) symbol(x string) (ref, error) {
	first, formula, definitions := parts(x)
	one, err := p.formula(first) // this comes first, to give the variables their order
	if err != nil || formula == "" {
		return one, err
	}
	if definitions != "" {
		p.defined = map[string]ref{}
		defer func() { p.defined = nil }()
		for definition := range strings.SplitSeq(definitions, ";") {
			name, value, _ := strings.Cut(definition, "=")
			if p.defined[name], err = p.formula(value); err != nil {
				return none, err
			}
		}
	}
	f, err := p.formula(formula)
	if err == nil && p.apply(and, one, f) != one {
		err = errors.New("its assignment does not satisfy its formula")
	}
	return f, err
}
