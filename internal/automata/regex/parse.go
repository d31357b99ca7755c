package regex

import (
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Parse reads the textbook dialect, which automata.Regex describes. An error
// is an *Error.
func Parse(text string) (*Expression, error) {
	return (&parser{text: text}).parse()
}

// A parser descends this grammar, and stops at its first error:
//
//	union  = concat {"+" concat}
//	concat = repeat {repeat}
//	repeat = atom {"*" | "^+" | "^" number}
//	atom   = symbol | "ε" | "∅" | "(" union ")"
type parser struct {
	text    string
	jflap   bool
	pos     int
	open    int // how many parentheses are not yet closed
	symbols map[string]*Node
	err     *Error
}

// end is what peek returns when there is nothing more to read.
const end rune = -1

func (p *parser) parse() (*Expression, error) {
	p.symbols = map[string]*Node{}
	p.err = CheckUTF8(p.text)
	root := p.union()
	if p.peek() == ')' {
		p.fail(p.pos, "this ) closes nothing")
	}
	if p.err != nil {
		return nil, p.err
	}
	return New(root, slices.Sorted(maps.Keys(p.symbols))), nil
}

func (p *parser) fail(offset int, format string, args ...any) *Node {
	if p.err == nil {
		p.err = Errorf(p.text, offset, format, args...)
	}
	return Nothing()
}

// peek skips spaces and returns the next character, or for an operator its usual
// spelling. In JFLAP's dialect any symbol reads as 'a'.
func (p *parser) peek() rune {
	for p.err == nil && p.pos < len(p.text) {
		r, size := utf8.DecodeRuneInString(p.text[p.pos:])
		switch {
		case p.jflap:
			return jflapToken(r)
		case unicode.IsSpace(r):
			p.pos += size
			continue
		}
		for _, spellings := range [...]string{unions, stars, dots, epsilons} {
			if strings.ContainsRune(spellings, r) {
				r, _ = utf8.DecodeRuneInString(spellings)
			}
		}
		return r
	}
	return end
}

// take consumes one character and returns it as it was typed.
func (p *parser) take() string {
	_, size := utf8.DecodeRuneInString(p.text[p.pos:])
	p.pos += size
	return p.text[p.pos-size : p.pos]
}

func (p *parser) atBoundary() bool {
	r := p.peek()
	return r == end || r == '+' || r == ')'
}

// bounded returns n, or fails at offset if n is too deep or too large.
func (p *parser) bounded(n *Node, offset int) *Node {
	switch {
	case n.depth > MaxDepth:
		return p.fail(offset, "the expression is nested more than %d deep", MaxDepth)
	case n.States() > MaxStates:
		return p.tooLarge(offset)
	}
	return n
}

func (p *parser) tooLarge(offset int) *Node {
	return p.fail(offset, "the expression is too large: its machine would have more than %d states", MaxStates)
}

func (p *parser) union() *Node {
	start := p.pos
	sub := []*Node{p.concat()}
	for states := 0; p.peek() == '+'; {
		at := p.pos
		sign := p.take()
		switch {
		case !p.atBoundary():
		case sign == "+" && !p.jflap:
			return p.fail(at, `+ is union here, and nothing follows it; for "one or more" write ^+, or use GoRegex`)
		default:
			return p.fail(at, "nothing follows %s; the empty word is written %s", sign, p.epsilon())
		}
		x := p.concat()
		if states += x.States(); states > MaxStates {
			return p.tooLarge(at)
		}
		sub = append(sub, x)
	}
	return p.bounded(Union(sub...), start)
}

func (p *parser) concat() *Node {
	start := p.pos
	sub := []*Node{p.repeat()}
	for states := 0; !p.atBoundary(); {
		at := p.pos
		if p.peek() == '·' {
			if sign := p.take(); p.atBoundary() {
				return p.fail(at, "nothing follows %s", sign)
			}
		}
		x := p.repeat()
		if states += x.states; states > MaxStates {
			return p.tooLarge(at)
		}
		sub = append(sub, x)
	}
	return p.bounded(Concat(sub...), start)
}

func (p *parser) repeat() *Node {
	n := p.atom()
	for {
		r := p.peek()
		at := p.pos
		switch r {
		case '*':
			p.take()
			n = Star(n)
		case '⁺':
			p.take()
			n = Plus(n)
		case '^':
			p.take()
			n = p.exponent(n, at)
		default:
			return n
		}
		n = p.bounded(n, at)
	}
}

// exponent reads what follows ^, which may be in braces as in LaTeX.
func (p *parser) exponent(n *Node, at int) *Node {
	braced := p.peek() == '{'
	if braced {
		p.take()
	}
	switch r := p.peek(); {
	case r == '*':
		p.take()
		n = Star(n)
	case r == '+' && p.take() == "+":
		n = Plus(n)
	case isDigit(r):
		rest := p.text[p.pos:]
		digits := rest[:len(rest)-len(strings.TrimLeftFunc(rest, isDigit))]
		times, err := strconv.Atoi(digits)
		if err != nil || times > MaxStates {
			return p.tooLarge(at)
		}
		p.pos += len(digits)
		n = Power(n, times)
	default:
		return p.fail(at, "^ must be followed by + or by a number, as in a^+ and a^3")
	}
	if braced {
		if p.peek() != '}' {
			return p.fail(at, "the { after this ^ is never closed")
		}
		p.take()
	}
	return n
}

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

func (p *parser) epsilon() string {
	if p.jflap {
		return "!"
	}
	return "ε"
}

func (p *parser) atom() *Node {
	r := p.peek()
	at := p.pos
	switch r {
	case end:
		return p.fail(at, "the expression is empty; the empty word is written %s", p.epsilon())
	case ')':
		return p.fail(at, "this ) closes nothing")
	case '+', '*', '·', '^', '⁺':
		return p.fail(at, "nothing comes before %s", p.take())
	case 'ε':
		p.take()
		return Epsilon()
	case '∅':
		p.take()
		return Nothing()
	case '(':
		return p.group()
	case '?', '[', ']', '{', '}':
		return p.fail(at, `%c belongs to the other dialect, GoRegex; as a symbol it is written \%[1]c`, r)
	case 'Σ':
		return p.fail(at, `write Σ out as the union of its symbols, such as (a+b); as a symbol it is written \Σ`)
	case '.':
		if strings.HasPrefix(p.text[at:], ".*") {
			return p.fail(at, `.* belongs to the other dialect, GoRegex; any number of full stops is written \.*`)
		}
	}
	return p.symbol()
}

func (p *parser) group() *Node {
	at := p.pos
	p.take()
	if p.open++; p.open > MaxDepth {
		return p.fail(at, "the expression is nested more than %d deep", MaxDepth)
	}
	switch p.peek() {
	case ')':
		return p.fail(at, "the parentheses are empty; the empty word is written %s", p.epsilon())
	case end:
		return p.fail(at, "this ( is never closed")
	}
	n := p.union()
	if p.peek() != ')' {
		return p.fail(at, "this ( is never closed")
	}
	p.take()
	p.open--
	return n
}

func (p *parser) symbol() *Node {
	at := p.pos
	var x string
	if p.jflap {
		x = p.take()
	} else {
		symbol, size, err := ScanSymbol(p.text[at:])
		if err != nil {
			return p.fail(at, "%v", err)
		}
		x, p.pos = symbol, at+size
	}
	if p.symbols[x] == nil {
		p.symbols[x] = Symbol(x)
	}
	return p.symbols[x]
}
