package regex

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/hfa-go/hfa/internal/sign"
)

// Options say how [Parse] reads a text.
type Options struct {
	// Alphabet is added to the expression's own. What it lists is a symbol even
	// where it looks like a sign, and gets no warning.
	Alphabet []string
	// Intersect returns an expression for the words of both a and b. If it is
	// nil, ∩ is refused.
	Intersect func(a, b *Expression) (*Node, error)
	// Compact gives the expression the machine of [NewCompact].
	Compact bool
}

// Parse reads the textbook dialect, which automata.Regex describes. It also
// returns warnings of what may have been meant otherwise. An error is an *Error.
func Parse(text string, options Options) (*Expression, []*Error, error) {
	options.Alphabet = slices.Sorted(slices.Values(options.Alphabet))
	p := &parser{text: text, Options: options}
	e, err := p.parse()
	if err == nil && p.sawName && sign.SpellsWords(slices.Collect(maps.Keys(p.symbols))) {
		p = &parser{text: text, Options: options, namesAreLetters: true}
		e, err = p.parse()
	}
	if err == nil && options.Compact {
		if e, err = NewCompact(e.root, e.symbols); err != nil {
			err = Errorf(text, 0, "the expression is too large: %v", err)
		}
	}
	return e, p.doubts.Warnings, err
}

// A parser descends this grammar, and stops at its first error:
//
//	union        = intersection {"+" intersection}
//	intersection = concat {"∩" concat}
//	concat       = repeat {repeat}
//	repeat       = atom {"*" | "^+" | "^" number}
//	atom         = symbol | "ε" | "∅" | "(" union ")"
type parser struct {
	Options
	text            string
	jflap           bool
	namesAreLetters bool // eps and lambda are not ε in this text
	sawName         bool // one of them was read as ε
	pos             int
	open            int // how many parentheses are not yet closed
	symbols         map[string]*Node
	doubts          Doubts
	err             *Error
}

func (p *parser) parse() (*Expression, error) {
	p.symbols, p.doubts.Text = map[string]*Node{}, p.text
	p.err = CheckUTF8(p.text)
	root := p.union()
	if p.peek() == sign.Close {
		p.fail(p.pos, "this ) closes nothing")
	}
	if p.err != nil {
		return nil, p.err
	}
	return p.expression(root).WithTyped(Typed{p.text, p.jflap}), nil
}

// expression returns n over the symbols that are known so far.
func (p *parser) expression(n *Node) *Expression {
	symbols := slices.AppendSeq(slices.Clone(p.Alphabet), maps.Keys(p.symbols))
	slices.Sort(symbols)
	return New(n, slices.Compact(symbols))
}

func (p *parser) fail(offset int, format string, args ...any) *Node {
	if p.err == nil {
		p.err = Errorf(p.text, offset, format, args...)
	}
	return Nothing()
}

func (p *parser) atBoundary() bool {
	k := p.peek()
	return k == end || k == sign.Union || k == sign.Intersection || k == sign.Close
}

// bounded returns n, or fails at offset if n is too deep or too large.
func (p *parser) bounded(n *Node, offset int) *Node {
	switch {
	case n.depth > MaxDepth:
		return p.fail(offset, "the expression is nested more than %d deep", MaxDepth)
	case p.overLimit(n.States()):
		return p.tooLarge(offset)
	}
	return n
}

// overLimit reports whether Thompson's machine is wanted and may not have so many states.
func (p *parser) overLimit(states int) bool { return states > MaxStates && !p.Compact }

func (p *parser) tooLarge(offset int) *Node {
	return p.fail(offset, "the expression is too large: its machine would have more than %d states", MaxStates)
}

func (p *parser) union() *Node {
	start := p.pos
	sub := []*Node{p.intersection()}
	for states := 0; p.peek() == sign.Union; {
		at := p.pos
		typed := p.take()
		switch {
		case !p.atBoundary():
		case typed == "+" && !p.jflap:
			return p.fail(at, `+ is union here, and nothing follows it; for "one or more" write ^+, or use GoRegex`)
		default:
			return p.fail(at, "nothing follows %s; the empty word is written %s", typed, p.epsilon())
		}
		x := p.intersection()
		if states += x.States(); p.overLimit(states) {
			return p.tooLarge(at)
		}
		sub = append(sub, x)
	}
	return p.bounded(Union(sub...), start)
}

func (p *parser) intersection() *Node {
	n := p.concat()
	for p.peek() == sign.Intersection {
		at := p.pos
		typed := p.take()
		if p.Intersect == nil {
			return p.fail(at, "%s cannot be read here; as a symbol it is written %s", typed, InQuotes(typed))
		} else if p.atBoundary() {
			return p.fail(at, "nothing follows %s", typed)
		}
		other := p.concat()
		if p.err != nil {
			break
		}
		both, err := p.Intersect(p.expression(n), p.expression(other))
		if err != nil {
			return p.fail(at, "%v", err)
		}
		n = p.bounded(both, at)
	}
	return n
}

func (p *parser) concat() *Node {
	start := p.pos
	sub := []*Node{p.repeat()}
	for states := 0; !p.atBoundary(); {
		at := p.pos
		if p.peek() == sign.Concat {
			if typed := p.take(); p.atBoundary() {
				return p.fail(at, "nothing follows %s", typed)
			}
		}
		x := p.repeat()
		if states += x.states; p.overLimit(states) {
			return p.tooLarge(at)
		}
		sub = append(sub, x)
	}
	return p.bounded(Concat(sub...), start)
}

func (p *parser) repeat() *Node {
	n := p.atom()
	for {
		k := p.peek()
		at := p.pos
		switch k {
		case sign.Star:
			p.take()
			n = Star(n)
		case sign.Plus:
			p.take()
			n = Plus(n)
		case sign.Superscript:
			digits, raised := "", []rune(sign.Superscript.Characters())
			for k == sign.Superscript {
				digits += strconv.Itoa(slices.Index(raised, []rune(p.take())[0]))
				k, _ = p.next()
			}
			n = p.power(n, digits, at)
		case sign.Caret:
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
	braced := p.accept("{")
	k := p.peek()
	rest := p.text[p.pos:]
	switch digits := rest[:len(rest)-len(strings.TrimLeftFunc(rest, isDigit))]; {
	case k == sign.Star:
		p.take()
		n = Star(n)
	case p.accept("+"):
		n = Plus(n)
	case digits != "":
		p.pos += len(digits)
		n = p.power(n, digits, at)
	default:
		return p.fail(at, "^ must be followed by + or by a number, as in a^+ and a^3")
	}
	if braced && !p.accept("}") {
		return p.fail(at, "the { after this ^ is never closed")
	}
	return n
}

// accept skips spaces, and then text if it comes next.
func (p *parser) accept(text string) bool {
	found := p.peek() != end && strings.HasPrefix(p.text[p.pos:], text)
	if found {
		p.pos += len(text)
	}
	return found
}

func (p *parser) power(n *Node, digits string, at int) *Node {
	times, err := strconv.Atoi(digits)
	if err != nil || times > MaxStates {
		return p.tooLarge(at)
	}
	return Power(n, times)
}

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

func (p *parser) epsilon() string {
	if p.jflap {
		return "!"
	}
	return "ε"
}

func (p *parser) atom() *Node {
	k := p.peek()
	at := p.pos
	switch k {
	case sign.None:
		return p.symbol()
	case end:
		return p.fail(at, "the expression is empty; the empty word is written %s", p.epsilon())
	case sign.Open:
		return p.group()
	case sign.Close:
		return p.fail(at, "this ) closes nothing")
	case sign.Sigma:
		typed := p.take()
		return p.fail(at, `write %s out as the union of its symbols, such as (a+b); as a symbol it is written \%s`, typed, strings.Replace(typed, `\Sigma`, "Σ", 1))
	case sign.Epsilon, sign.Empty:
		typed := p.take()
		p.sawName = p.sawName || sign.IsEpsilonName(typed)
		if p.doubts.ReadAsSign(at, typed, k); k == sign.Empty {
			return Nothing()
		}
		return Epsilon()
	}
	if at == 0 && strings.HasPrefix(p.text, "^") {
		return p.fail(at, "nothing comes before ^; an expression always matches the whole word, so leave out ^ and $")
	}
	return p.fail(at, "nothing comes before %s", p.take())
}

// textbookForm shows how to say what one of the characters in goOnly says in Go.
func textbookForm(c byte) string {
	switch c {
	case '?':
		return "a? is written (a+ε)"
	case '[', ']':
		return "[ab] is written (a+b)"
	}
	return "a{3} is written a^3"
}

func (p *parser) group() *Node {
	at := p.pos
	p.take()
	if p.open++; p.open > MaxDepth {
		return p.fail(at, "the expression is nested more than %d deep", MaxDepth)
	}
	switch p.peek() {
	case sign.Close:
		return p.fail(at, "the parentheses are empty; the empty word is written %s", p.epsilon())
	case end:
		return p.fail(at, "this ( is never closed")
	}
	n := p.union()
	if p.peek() != sign.Close {
		return p.fail(at, "this ( is never closed")
	}
	p.take()
	p.open--
	return n
}

func (p *parser) symbol() *Node {
	at, rest := p.pos, p.text[p.pos:]
	if p.jflap {
		return p.leaf(p.take())
	}
	switch {
	case strings.IndexByte(goOnly, rest[0]) >= 0:
		return p.fail(at, `%c belongs to the other dialect, GoRegex; here %s, and the symbol is written \%[1]c`, rest[0], textbookForm(rest[0]))
	case strings.HasPrefix(rest, ".*"):
		return p.fail(at, `.* belongs to the other dialect, GoRegex; any number of full stops is written \.*`)
	}
	x, size, err := ScanSymbol(rest)
	if err != nil {
		return p.fail(at, "%v", err)
	}
	p.pos += size
	if name := EpsilonNameAt(p.text, at); name != "" && !p.allDeclared(name) {
		p.doubts.ReadAsLetters(at, name)
	}
	n := p.leaf(x)
	if meaning := sign.DoubtInExpression(p.text[:at], []rune(x)[0], p.text[p.pos:]); meaning != "" && size == len(x) {
		if !p.allDeclared(x) {
			p.doubts.ReadAsSymbol(at, x, meaning)
		}
		n = Symbol(x)
		n.unquoted = true
	}
	return n
}

// leaf adds x to the alphabet, and returns the node for it.
func (p *parser) leaf(x string) *Node {
	if p.symbols[x] == nil {
		p.symbols[x] = Symbol(x)
	}
	return p.symbols[x]
}
