package automata

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/automata/regex"
	"github.com/hfa-go/hfa/internal/suggest"
)

// NewGrammar reads the rules of a right-linear grammar, one to a line or with
// semicolons between them. The first left side is the start symbol.
//
//	S -> aS | bbA | ε
//	A -> b<odd one>
//	<odd one> -> ∅
//
// A nonterminal starts with a capital letter or stands in angle brackets, and
// may only come last. Anything else is a symbol, with quotes and backslashes as
// in [Regex]; a capital that is a symbol is written 'A'. The arrow may also be →
// or ::=, and ∅ stands for no rule at all. An error is a [*SyntaxError].
func NewGrammar(rules string) (*Grammar, error) {
	p := grammarParser{text: rules}
	if err := p.parse(); err != nil {
		return nil, syntaxError(err)
	}
	return newGrammar(p.names, p.rules, sortedSymbols(p.symbols)), nil
}

// MustGrammar is like [NewGrammar] but panics with its error.
func MustGrammar(rules string) *Grammar { return must(NewGrammar(rules)) }

type grammarParser struct {
	text    string
	pos     int
	names   []string
	rules   [][]production
	symbols []string
	uses    []nonterminalUse // to be looked up once all left sides are known
}

type nonterminalUse struct {
	name               string
	offset, head, rule int
}

const notRightLinear = "the rule is not right-linear: nothing may follow the nonterminal %s"

func (p *grammarParser) parse() *regex.Error {
	if err := regex.CheckUTF8(p.text); err != nil {
		return err
	}
	index := map[string]int{}
	for p.skipBlankRules(); p.pos < len(p.text); p.skipBlankRules() {
		at := p.pos
		name, err := p.nonterminal()
		if err != nil {
			return err
		}
		if name == "" {
			return regex.Errorf(p.text, at, "a rule starts with a nonterminal: a name with a capital, such as S, or one in angle brackets, such as <q0>")
		}
		if !p.accept("->", "→", "::=") {
			return regex.Errorf(p.text, p.pos, "an arrow -> must follow %s", quoteNonterminal(name))
		}
		if _, ok := index[name]; !ok {
			index[name], p.names, p.rules = len(p.names), append(p.names, name), append(p.rules, nil)
		}
		for more := true; more; more = p.accept("|") {
			if err := p.production(index[name]); err != nil {
				return err
			}
			p.skipBlankRules() // the next line may go on with |
		}
	}
	if len(p.names) == 0 {
		return regex.Errorf(p.text, 0, "the grammar has no rules; write them as S -> aS | ε")
	}
	for _, use := range p.uses {
		next, ok := index[use.name]
		if !ok {
			return p.undefined(use)
		}
		p.rules[use.head][use.rule].next = dense.State(next)
	}
	return nil
}

func (p *grammarParser) undefined(use nonterminalUse) *regex.Error {
	// S -> aSb is read as using a nonterminal Sb. The real fault is the b after S.
	for _, name := range p.names {
		if rest, ok := strings.CutPrefix(p.text[use.offset:], name); ok && strings.HasPrefix(use.name, name) {
			if r, _ := utf8.DecodeRuneInString(rest); unicode.IsLetter(r) || slices.Contains(p.symbols, string(r)) {
				return regex.Errorf(p.text, use.offset+len(name), notRightLinear, name)
			}
		}
	}
	hint := suggest.Hint(use.name, p.names)
	if hint == "" {
		hint = "; a symbol of that name is written " + regex.InQuotes(use.name)
	}
	return regex.Errorf(p.text, use.offset, "the nonterminal %s has no rule%s", quoteNonterminal(use.name), hint)
}

func (p *grammarParser) skip(ignore func(rune) bool) {
	p.pos = len(p.text) - len(strings.TrimLeftFunc(p.text[p.pos:], ignore))
}

func (p *grammarParser) skipBlankRules() {
	p.skip(func(r rune) bool { return r == ';' || unicode.IsSpace(r) })
}

// accept skips spaces within the line, and then one of tokens if it is there.
func (p *grammarParser) accept(tokens ...string) bool {
	p.skip(func(r rune) bool { return r != '\n' && unicode.IsSpace(r) })
	for _, token := range tokens {
		if strings.HasPrefix(p.text[p.pos:], token) {
			p.pos += len(token)
			return true
		}
	}
	return false
}

func (p *grammarParser) atEndOfProduction() bool {
	p.accept()
	return p.pos == len(p.text) || strings.IndexByte("|;\n", p.text[p.pos]) >= 0
}

func (p *grammarParser) production(head int) *regex.Error {
	if p.atEndOfProduction() {
		return regex.Errorf(p.text, p.pos, "a right side is missing; the empty word is written ε")
	}
	if at := p.pos; p.accept("∅") {
		if p.atEndOfProduction() {
			return nil
		}
		p.pos = at
	}
	rule, last := production{next: dense.None}, ""
	for !p.atEndOfProduction() {
		at := p.pos
		switch {
		case p.accept("->", "→"):
			return regex.Errorf(p.text, at, "a second arrow is here; start each rule on a new line, or after a semicolon")
		case p.accept("∅"):
			return regex.Errorf(p.text, at, "∅ must be a right side by itself")
		case p.accept("ε", "ϵ", "λ"):
			continue
		case last != "":
			return regex.Errorf(p.text, at, notRightLinear, quoteNonterminal(last))
		}
		name, err := p.nonterminal()
		if err != nil {
			return err
		}
		if last = name; name != "" {
			p.uses = append(p.uses, nonterminalUse{name, at, head, len(p.rules[head])})
			continue
		}
		x, size, fault := regex.ScanSymbol(p.text[at:])
		if fault != nil {
			return regex.Errorf(p.text, at, "%v", fault)
		}
		rule.word, p.symbols, p.pos = append(rule.word, x), append(p.symbols, x), at+size
	}
	p.rules[head] = append(p.rules[head], rule)
	return nil
}

// nonterminal reads a nonterminal and returns its name, or "" if there is none here.
func (p *grammarParser) nonterminal() (string, *regex.Error) {
	at := p.pos
	rest, bracketed := strings.CutPrefix(p.text[at:], "<")
	if !bracketed {
		name := bareName(rest)
		p.pos += len(name)
		return name, nil
	}
	size := max(strings.IndexAny(rest, ">\n"), 0)
	name := rest[:size]
	if strings.HasPrefix(rest, "'") {
		var err error
		if name, size, err = regex.ScanSymbol(rest); err != nil {
			return "", regex.Errorf(p.text, at+1, "%v", err)
		}
	}
	if name == "" || !strings.HasPrefix(rest[size:], ">") {
		return "", regex.Errorf(p.text, at, `a name and > must follow this <; as a symbol it is written \<`)
	}
	p.pos += size + len("<>")
	return name, nil
}

// bareName returns the nonterminal without brackets that text starts with, or "".
func bareName(text string) string {
	if r, _ := utf8.DecodeRuneInString(text); !unicode.IsUpper(r) {
		return ""
	}
	rest := strings.TrimLeftFunc(text, func(r rune) bool {
		return unicode.IsLetter(r) || unicode.IsNumber(r) || strings.ContainsRune("_'′", r)
	})
	return text[:len(text)-len(rest)]
}
