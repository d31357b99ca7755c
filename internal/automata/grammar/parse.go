package grammar

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/automata/regex"
	"github.com/hfa-go/hfa/internal/sign"
	"github.com/hfa-go/hfa/internal/suggest"
)

// Parse reads the text that automata.NewGrammar describes. It also returns
// warnings of what may have been meant otherwise.
func Parse(rules string) (Rules, []*regex.Error, *regex.Error) {
	p := &parser{text: rules}
	err := p.parse()
	if err == nil && p.sawName && sign.SpellsWords(p.symbols) {
		p = &parser{text: rules, namesAreLetters: true}
		err = p.parse()
	}
	return Rules{p.names, p.rules, p.symbols}, p.doubts.Warnings, err
}

type parser struct {
	namesAreLetters bool // eps and lambda are not ε in this text
	sawName         bool // one of them was read as ε
	doubts          regex.Doubts

	text    string
	pos     int
	names   []string
	rules   [][]Production
	symbols []string
	uses    []nonterminalUse // to be looked up once all left sides are known
}

type nonterminalUse struct {
	name               string
	offset, head, rule int
}

// noRule marks a production that is to be dropped.
const noRule = dense.None - 1

const notRightLinear = "the rule is not right-linear: nothing may follow the nonterminal %s"

func (p *parser) parse() *regex.Error {
	if err := regex.CheckUTF8(p.text); err != nil {
		return err
	}
	p.doubts.Text = p.text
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
		if !p.accept("::=", "-->", "–>", "—>", "=>", "⟶", "⇒", "↦") && !p.acceptArrow() {
			return regex.Errorf(p.text, p.pos, "an arrow -> must follow %s", quoteNonterminal(name))
		}
		if _, ok := index[name]; !ok {
			index[name], p.names, p.rules = len(p.names), append(p.names, name), append(p.rules, nil)
		}
		for more := true; more; more = p.acceptSign(sign.Bar) {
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
		rule := &p.rules[use.head][use.rule]
		// Λ, Ɛ and Ø are capitals. They are signs unless they have rules.
		switch kind := sign.Whole(use.name); {
		case ok:
			rule.Next = dense.State(next)
		case kind == sign.Empty && len(rule.Word) == 0:
			rule.Next = noRule
		case kind != sign.Epsilon:
			return p.undefined(use)
		}
	}
	for i := range p.rules {
		p.rules[i] = slices.DeleteFunc(p.rules[i], func(rule Production) bool { return rule.Next == noRule })
	}
	return nil
}

func (p *parser) undefined(use nonterminalUse) *regex.Error {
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

func (p *parser) skip(ignore func(rune) bool) {
	p.pos = len(p.text) - len(strings.TrimLeftFunc(p.text[p.pos:], ignore))
}

func (p *parser) skipBlankRules() {
	p.skip(func(r rune) bool { return r == ';' || unicode.IsSpace(r) })
}

// accept skips spaces within the line, and then one of tokens if it is there.
func (p *parser) accept(tokens ...string) bool {
	p.skip(func(r rune) bool { return r != '\n' && unicode.IsSpace(r) })
	for _, token := range tokens {
		if strings.HasPrefix(p.text[p.pos:], token) {
			p.pos += len(token)
			return true
		}
	}
	return false
}

func (p *parser) acceptArrow() bool { return p.accept("->", "→", `\to`, `\rightarrow`) }

// acceptSign is like accept for any spelling of a sign, except one that is also the
// start of a nonterminal.
func (p *parser) acceptSign(wanted sign.Kind) bool {
	p.accept()
	kind, size := sign.Leading(p.text[p.pos:])
	if name := regex.EpsilonNameAt(p.text, p.pos); name != "" && !p.namesAreLetters {
		kind, size = sign.Epsilon, len(name)
	}
	if kind != wanted || bareName(p.text[p.pos:]) != "" {
		return false
	}
	typed := p.text[p.pos : p.pos+size]
	p.sawName = p.sawName || sign.IsEpsilonName(typed)
	p.doubts.ReadAsSign(p.pos, typed, kind)
	p.pos += size
	return true
}

// warnOfSymbol warns of the bare symbol x, which has just been read from an offset,
// if it looks like a sign. It is first if it begins a right side.
func (p *parser) warnOfSymbol(at int, x string, first bool) {
	kind, _ := sign.Leading(x)
	switch name := regex.EpsilonNameAt(p.text, at); {
	case name != "":
		p.doubts.ReadAsLetters(at, name)
	case kind != sign.None && len(x) > 1, !first && (x == "*" || x == "+"):
		p.doubts.ReadAsSymbol(at, x, kind.String())
	case x == "/" && !first && p.text[at-1] == ' ':
		p.doubts.ReadAsSymbol(at, x, "the | between right sides")
	case x == "$" && first && p.atEndOfProduction():
		p.doubts.ReadAsSymbol(at, x, sign.Epsilon.String())
	case doubtfulTerminal(x) != "":
		p.doubts.ReadAsSymbol(at, x, doubtfulTerminal(x))
	}
}

// doubtfulTerminal returns what else x may mean, wherever it stands, or "". ASCII
// punctuation is common among terminals, and is not in doubt.
func doubtfulTerminal(x string) string {
	if r, size := utf8.DecodeRuneInString(x); size > 1 && size == len(x) {
		return sign.DoubtInExpression("", r, "")
	}
	return ""
}

func (p *parser) atEndOfProduction() bool {
	p.accept()
	kind, _ := sign.Leading(p.text[p.pos:])
	return p.pos == len(p.text) || kind == sign.Bar || strings.IndexByte(";\n", p.text[p.pos]) >= 0
}

func (p *parser) production(head int) *regex.Error {
	if p.atEndOfProduction() {
		return regex.Errorf(p.text, p.pos, "a right side is missing; the empty word is written ε")
	}
	if at := p.pos; p.acceptSign(sign.Empty) {
		if p.atEndOfProduction() {
			return nil
		}
		p.pos = at
	}
	rule, last := Production{Next: dense.None}, ""
	for !p.atEndOfProduction() {
		at := p.pos
		switch {
		case p.acceptArrow():
			return regex.Errorf(p.text, at, "a second arrow is here; start each rule on a new line, or after a semicolon")
		case p.acceptSign(sign.Empty):
			return regex.Errorf(p.text, at, "∅ must be a right side by itself")
		case p.acceptSign(sign.Epsilon):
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
		rule.Word, p.symbols, p.pos = append(rule.Word, x), append(p.symbols, x), at+size
		if size == len(x) {
			p.warnOfSymbol(at, x, len(rule.Word) == 1)
		}
	}
	p.rules[head] = append(p.rules[head], rule)
	return nil
}

// nonterminal reads a nonterminal and returns its name, or "" if there is none here.
func (p *parser) nonterminal() (string, *regex.Error) {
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
