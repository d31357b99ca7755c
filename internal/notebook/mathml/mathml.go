// Package mathml turns the LaTeX of notebooks into MathML Core, which browsers
// draw with no script and no network. It knows the notation of lecture notes:
// symbols, scripts, fractions, accents, fonts, fences, text, the amsmath
// environments and \newcommand. Anything else is an error that names it.
package mathml

import (
	"fmt"
	"html"
	"strings"
	"unicode"
	"unicode/utf8"
)

const (
	maxDepth  = 100     // of nesting; written mathematics stays under ten
	maxLength = 1 << 20 // of a formula with its macros expanded; ends a macro that calls itself
)

// A Converter converts the formulas of one document, and remembers the macros
// that they define. The zero value is ready to use.
type Converter struct {
	macros map[string]macro
}

// Convert returns tex as a <math> element, set as a block or within a line.
func (c *Converter) Convert(tex string, block bool) (markup string, err error) {
	defer func() {
		switch e := recover().(type) {
		case nil:
		case syntaxError:
			err = e
		default:
			panic(e)
		}
	}()
	p := parser{Converter: c, rest: tex}
	body := p.table("", "c")
	if block {
		return `<math display="block">` + body + "</math>", nil
	}
	return "<math>" + body + "</math>", nil
}

type syntaxError struct{ error }

func fail(format string, args ...any) { panic(syntaxError{fmt.Errorf(format, args...)}) }

// A class decides the space around an atom, as in TeX.
type class int

const (
	ordinary class = iota
	binary
	relation
	opening
	closing
	punctuation
	function // such as \log
	large    // such as \sum
	blank    // a space, which does not count as a neighbour
)

type atom struct {
	markup string
	class  class
	limits bool // scripts go above and below
}

type parser struct {
	*Converter
	rest   string
	font   string // the font command in force, such as "mathbf"
	script bool   // within a subscript or superscript, where operators get no space around them
	depth  int
	work   int // bytes that macro expansion has copied
}

// token returns the token at the start of s: a command or one character.
func token(s string) string {
	if !strings.HasPrefix(s, `\`) {
		_, size := utf8.DecodeRuneInString(s)
		return s[:size]
	}
	n := 1
	for n < len(s) && isLetter(rune(s[n])) {
		n++
	}
	if n == 1 {
		_, size := utf8.DecodeRuneInString(s[1:])
		n += size
	}
	return s[:n]
}

func isLetter(r rune) bool { return 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' }

// peek skips spaces and comments and returns the next token, or "" at the end.
func (p *parser) peek() string {
	for {
		p.rest = strings.TrimLeftFunc(p.rest, unicode.IsSpace)
		if !strings.HasPrefix(p.rest, "%") {
			return token(p.rest)
		}
		_, p.rest, _ = strings.Cut(p.rest, "\n")
	}
}

// peekExpanded is peek after the expansion of any macro there.
func (p *parser) peekExpanded() string {
	for p.expand() {
	}
	return p.peek()
}

func (p *parser) next() string {
	t := p.peek()
	p.rest = p.rest[len(t):]
	return t
}

func (p *parser) accept(t string) bool {
	if p.peek() != t {
		return false
	}
	p.next()
	return true
}

func (p *parser) expect(t string) {
	if !p.accept(t) {
		fail("missing %s", t)
	}
}

// raw returns the next argument unparsed: a group without its braces, or a token.
func (p *parser) raw() string {
	if p.accept("{") {
		return p.until("}")
	}
	if endsRow(p.peek()) {
		fail("missing argument")
	}
	return p.next()
}

// optional returns an argument in square brackets, unparsed.
func (p *parser) optional() (string, bool) {
	if !p.accept("[") {
		return "", false
	}
	return p.until("]"), true
}

// until consumes and returns the text up to the first end outside braces.
func (p *parser) until(end string) string {
	for i, open := 0, 0; i < len(p.rest); {
		t := token(p.rest[i:])
		switch {
		case t == end && open == 0:
			text := p.rest[:i]
			p.rest = p.rest[i+len(t):]
			return text
		case t == "{":
			open++
		case t == "}":
			open--
		}
		i += len(t)
	}
	fail("missing %s", end)
	return ""
}

// convertPiece converts tex, a piece cut from the formula.
func (p *parser) convertPiece(tex string) string {
	after := p.rest
	p.rest = tex
	markup := p.row()
	if t := p.peek(); t != "" {
		fail("unexpected %s", t)
	}
	p.rest = after
	return markup
}

// argument converts the next group or token.
func (p *parser) argument() string {
	if t := p.peekExpanded(); endsRow(t) {
		fail("missing argument")
	} else if len(t) == 1 && t != "{" {
		return p.convertPiece(p.next()) // x^12 raises the 1 alone
	}
	return p.atom(opening).markup
}

// asScript calls convert with the tight spacing of a subscript or superscript.
func (p *parser) asScript(convert func() string) string {
	defer func(was bool) { p.script = was }(p.script)
	p.script = true
	return convert()
}

func endsRow(t string) bool {
	switch t {
	case "", "}", "&", `\\`, `\end`, `\right`:
		return true
	}
	return false
}

// row converts atoms and their scripts, up to whatever ends the group.
func (p *parser) row() string {
	return p.rowAfter(opening)
}

func (p *parser) rowAfter(previous class) string {
	defer func(font string) { p.font = font }(p.font)
	var b strings.Builder
	for !endsRow(p.peekExpanded()) {
		a := p.atom(previous)
		if previous == function && (a.class == ordinary || a.class == function) || a.class == function && (previous == ordinary || previous == closing) {
			b.WriteString(space("0.167em"))
		}
		b.WriteString(p.scripts(a))
		if a.class != blank {
			previous = a.class
		}
	}
	return element("mrow", b.String())
}

// scripts attaches the primes, subscript and superscript that follow a.
func (p *parser) scripts(a atom) string {
	var primes, sub, sup string
	for {
		switch t := p.peek(); {
		case p.accept("'"):
			primes += "′"
		case p.accept(`\limits`), p.accept(`\nolimits`):
			a.limits = t == `\limits`
		case t == "_" && sub != "", t == "^" && sup != "":
			fail("a second %s needs braces", t)
		case p.accept("_"):
			sub = p.asScript(p.argument)
		case p.accept("^"):
			sup = p.asScript(p.argument)
		default:
			if primes != "" { // a font's prime is raised already
				a.markup = element("mrow", a.markup, element(`mi mathvariant="normal"`, primes))
			}
			return attach(a, sub, sup)
		}
	}
}

func attach(a atom, sub, sup string) string {
	below, above, both := "msub", "msup", "msubsup"
	if a.limits {
		below, above, both = "munder", "mover", "munderover"
	}
	switch {
	case sub == "" && sup == "":
		return a.markup
	case sup == "":
		return element(below, a.markup, sub)
	case sub == "":
		return element(above, a.markup, sup)
	}
	return element(both, a.markup, sub, sup)
}

// atom converts one symbol, group or command with its arguments.
func (p *parser) atom(previous class) atom {
	if p.depth++; p.depth > maxDepth {
		fail("nested more than %d deep", maxDepth)
	}
	defer func() { p.depth-- }()
	if t := p.peek(); t == "^" || t == "_" || t == "'" {
		return atom{markup: element("mrow")}
	}
	t := p.next()
	r, _ := utf8.DecodeRuneInString(t)
	if char, c, ok := lookup(t); ok {
		return p.symbol(char, c, previous)
	}
	switch {
	case t == "{":
		markup := p.row()
		p.expect("}")
		return atom{markup: markup}
	case t == "~":
		return atom{markup: space("0.25em"), class: blank}
	case r == '\\':
		return p.command(t[1:])
	case unicode.IsDigit(r):
		return atom{markup: p.styled("mn", t+p.run(func(r rune) bool { return unicode.IsDigit(r) || r == '.' }))}
	case isLetter(r) && p.font != "":
		t += p.run(isLetter)
	}
	return atom{markup: p.styled("mi", t)}
}

// run consumes and returns the leading characters that satisfy in.
func (p *parser) run(in func(rune) bool) string {
	rest := strings.TrimLeftFunc(p.rest, in)
	text := p.rest[:len(p.rest)-len(rest)]
	p.rest = rest
	return text
}

func (p *parser) symbol(char string, c, previous class) atom {
	if c == binary && (previous != ordinary && previous != closing || endsRow(p.peek())) {
		return atom{markup: operator(char, "0", "0")} // a sign, as in -1
	}
	left, right := "0", "0"
	switch {
	case char == "⋯" || char == "…":
		return atom{markup: operator(char, "0.167em", "0.167em")}
	case c == ordinary:
		return atom{markup: p.styled("mi", char)}
	case c == large:
		return atom{markup: element("mo", char), class: large, limits: char != "∫"}
	case p.script, previous == opening && endsRow(p.peek()): // as in L/{\sim}
	case c == binary:
		left, right = "0.222em", "0.222em"
	case c == relation && previous == relation: // as in :=
		return atom{markup: element("mrow", space("-0.278em"), operator(char, "0", "0.278em")), class: c}
	case c == relation:
		left, right = "0.278em", "0.278em"
	case c == punctuation:
		right = "0.167em"
	}
	return atom{markup: operator(char, left, right), class: c}
}

func operator(char, left, right string) string {
	return element(`mo stretchy="false" lspace="`+left+`" rspace="`+right+`"`, html.EscapeString(char))
}

func space(width string) string {
	if strings.HasPrefix(width, "-") {
		return element(`mspace style="margin-left:` + width + `"`)
	}
	return element(`mspace width="` + width + `"`)
}

// element wraps children in a tag, which may carry attributes.
func element(tag string, children ...string) string {
	name, _, _ := strings.Cut(tag, " ")
	return "<" + tag + ">" + strings.Join(children, "") + "</" + name + ">"
}
