package regex

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/hfa-go/hfa/internal/sign"
)

// This file tells the parser what comes next in the text: a sign or a symbol.

// alwaysSigns have been escaped, as symbols, in every expression that any release
// wrote. Any other sign that a file's alphabet lists is a symbol in that file.
const alwaysSigns = `+|∪*∗·⋅∘εϵλΣ∅^⁺()`

// end is what peek returns when there is nothing more to read.
const end sign.Kind = 255

// peek skips spaces and returns the kind of the next sign, or sign.None for a
// symbol. Every spelling of union is sign.Union.
func (p *parser) peek() sign.Kind {
	if !p.jflap {
		p.pos = len(p.text) - len(strings.TrimLeftFunc(p.text[p.pos:], unicode.IsSpace))
	}
	if p.err != nil || p.pos == len(p.text) {
		return end
	}
	kind, _ := p.next()
	if kind == sign.Bar {
		return sign.Union
	}
	return kind
}

// next returns the kind and the length of what stands at p.pos.
func (p *parser) next() (sign.Kind, int) {
	rest := p.text[p.pos:]
	if p.jflap {
		r, size := utf8.DecodeRuneInString(rest)
		return jflapSign(r), size
	}
	if name := EpsilonNameAt(p.text, p.pos); name != "" && !p.namesAreLetters && !p.allDeclared(name) {
		return sign.Epsilon, len(name)
	}
	if strings.HasPrefix(rest, "<eps>") && !p.allDeclared("<eps>") { // as OpenFst writes it
		return sign.Epsilon, len("<eps>")
	}
	kind, size := sign.Leading(rest)
	if kind != sign.None && !strings.Contains(alwaysSigns, rest[:size]) && p.allDeclared(rest[:size]) {
		return sign.None, size
	}
	return kind, size
}

// allDeclared reports whether the given alphabet lists each character of text.
func (p *parser) allDeclared(text string) bool {
	for c := range strings.SplitSeq(text, "") {
		if _, ok := slices.BinarySearch(p.Alphabet, c); !ok {
			return false
		}
	}
	return true
}

// take consumes one sign or character and returns it as it was typed.
func (p *parser) take() string {
	_, size := p.next()
	p.pos += size
	return p.text[p.pos-size : p.pos]
}

// EpsilonNameAt returns the name of ε, such as eps, that stands at an offset of
// text with no letter on either side, or "" if there is none.
func EpsilonNameAt(text string, at int) string {
	if before, _ := utf8.DecodeLastRuneInString(text[:at]); unicode.IsLetter(before) {
		return ""
	}
	rest := text[at:min(len(text), at+len("varepsilon")+utf8.UTFMax)]
	if name := rest[:len(rest)-len(strings.TrimLeftFunc(rest, unicode.IsLetter))]; sign.IsEpsilonName(name) {
		return name
	}
	return ""
}

// A Doubts collects warnings about a text in which one thing was read and another
// may have been meant. Expressions and grammars share their wording.
type Doubts struct {
	Text     string
	Warnings []*Error
	about    []string // what has been warned of, so that each is once
}

func (d *Doubts) warn(at int, typed, format string, args ...any) {
	const most = 10
	if len(d.about) < most && !slices.Contains(d.about, typed) {
		d.about, d.Warnings = append(d.about, typed), append(d.Warnings, Errorf(d.Text, at, format, args...))
	}
}

// ReadAsSymbol warns that the symbol x, at an offset, may have been meant otherwise.
func (d *Doubts) ReadAsSymbol(at int, x, meaning string) {
	d.warn(at, x, `%s is read as a symbol, not as %s; to keep it a symbol without this warning, write %s`, x, meaning, InQuotes(x))
}

// ReadAsLetters warns that a name of ε, at an offset, was not read as ε.
func (d *Doubts) ReadAsLetters(at int, name string) {
	d.warn(at, name, "%s is read as %d symbols, not as the empty word; write ε for that, or else '%s'%s", name, len(name), name[:1], name[1:])
}

// ReadAsSign warns of a sign that could be text: a name such as eps, or a letter
// such as ɛ or Ø within a word. It says nothing of any other sign.
func (d *Doubts) ReadAsSign(at int, typed string, kind sign.Kind) {
	r, _ := utf8.DecodeRuneInString(typed)
	before, _ := utf8.DecodeLastRuneInString(d.Text[:at])
	after, _ := utf8.DecodeRuneInString(d.Text[at+len(typed):])
	switch {
	case sign.IsEpsilonName(typed):
		d.warn(at, typed, "%s is read as %s; for its letters, write '%s'%s", typed, kind, typed[:1], typed[1:])
	case unicode.IsLetter(r) && !strings.Contains(alwaysSigns, typed) && (unicode.IsLetter(before) || unicode.IsLetter(after)):
		d.warn(at, typed, "%s is read as %s; as a symbol it is written %s", typed, kind, InQuotes(typed))
	}
}
