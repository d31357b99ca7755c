package minterm

import (
	"bytes"
	"strconv"
	"strings"
)

// Nothing but its spelling marks a minterm, so that must be one that no ordinary symbol has by chance.
const opening, closing = "@NFA-bits(", ")"

// IsSymbol reports whether x is written as a minterm.
func IsSymbol(x string) bool { return strings.HasPrefix(x, opening) && strings.HasSuffix(x, closing) }

// parts returns the pieces of a symbol. The last two may be empty.
func parts(x string) (first, formula, definitions string) {
	body := strings.TrimSuffix(strings.TrimPrefix(x, opening), closing)
	first, formula, _ = strings.Cut(body, "|")
	formula, definitions, _ = strings.Cut(formula, ";")
	return first, formula, definitions
}

// First returns the first assignment in a minterm. Any other symbol is returned as it is.
func First(x string) string {
	if IsSymbol(x) {
		x, _, _ = parts(x)
	}
	return x
}

// Label writes a minterm for people: as its formula, or if that is long, by an example.
func Label(x string) string {
	const maxBytes = 120
	if formula, ok := Formula(x, maxBytes); ok {
		return formula
	}
	return "like " + First(x)
}

// Formula returns a minterm as a formula in Mata's syntax, which cannot share parts.
// It reports false if that would take more than maxBytes.
func Formula(x string, maxBytes int) (string, bool) {
	first, formula, definitions := parts(x)
	if formula == "" {
		return first, true
	}
	defined := map[string]string{}
	expand := func(text string) (string, bool) {
		var b strings.Builder
		for i := strings.IndexByte(text, '$'); i >= 0 && b.Len() <= maxBytes; i = strings.IndexByte(text, '$') {
			end := nameEnd(text, i+1)
			b.WriteString(text[:i] + "(" + defined[text[i:end]] + ")")
			text = text[end:]
		}
		return b.String() + text, b.Len()+len(text) <= maxBytes
	}
	for definition := range strings.SplitSeq(definitions, ";") {
		name, value, _ := strings.Cut(definition, "=")
		var ok bool
		if defined[name], ok = expand(value); !ok {
			return "", false
		}
	}
	return expand(formula)
}

// name returns the symbol for a set that is not empty.
func (s *Splitter) name(set ref) string {
	text, single := []byte(opening), true
	f := set
	for level, variable := range s.variables {
		if level > 0 {
			text = append(text, '&')
		}
		low, high := s.cofactors(f, int32(level))
		single = single && (low == none || high == none)
		if f = high; low != none {
			f, text = low, append(text, '!')
		}
		text = append(text, variable...)
	}
	if len(s.variables) == 0 {
		text = append(text, trueWord...)
	}
	if !single {
		p := printer{Splitter: s, uses: map[ref]int{}, names: map[ref]string{}}
		p.countUses(set)
		text = append(p.print(append(text, '|'), set), p.definitions...)
	}
	return string(text) + closing
}

// A printer writes one set as a formula. A part that is needed twice and is not short
// is defined once, under a name such as $1, so that the text grows only as the
// diagram does.
type printer struct {
	*Splitter
	uses        map[ref]int
	names       map[ref]string
	definitions []byte
}

// maxRepeatedBytes is the length of the longest part that is written out each time.
const maxRepeatedBytes = 24

func (p *printer) countUses(f ref) {
	if p.uses[f]++; p.uses[f] == 1 && f > all {
		p.countUses(p.nodes[f].low)
		p.countUses(p.nodes[f].high)
	}
}

// print appends the formula for a set that is not empty.
func (p *printer) print(text []byte, f ref) []byte {
	if f == all {
		return append(text, trueWord...)
	} else if name, ok := p.names[f]; ok {
		return append(text, name...)
	}
	n, start := p.nodes[f], len(text)
	variable := p.variables[n.level]
	switch {
	case n.low == none:
		text = p.conjoin(append(text, variable...), n.high)
	case n.high == none:
		text = p.conjoin(append(text, "!"+variable...), n.low)
	case n.low == all:
		text = p.print(append(text, "!"+variable+"|"...), n.high)
	case n.high == all:
		text = p.print(append(text, variable+"|"...), n.low)
	default:
		text = p.conjoin(append(text, "!"+variable...), n.low)
		text = p.conjoin(append(text, "|"+variable...), n.high)
	}
	if p.uses[f] == 1 || len(text)-start <= maxRepeatedBytes {
		return text
	}
	name := "$" + strconv.Itoa(len(p.names)+1)
	p.names[f], p.definitions = name, append(append(p.definitions, ";"+name+"="...), text[start:]...)
	return append(text[:start], name...)
}

// conjoin appends "and f" to a literal.
func (p *printer) conjoin(text []byte, f ref) []byte {
	if f == all {
		return text
	}
	if n := p.nodes[f]; n.low == none || n.high == none {
		return p.print(append(text, '&'), f)
	}
	start := len(text)
	if text = p.print(append(text, "&("...), f); !bytes.ContainsRune(text[start:], '|') { // a name
		return append(text[:start+1], text[start+2:]...)
	}
	return append(text, ')')
}
