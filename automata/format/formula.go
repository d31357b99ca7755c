package format

import (
	"errors"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/internal/automata/grammar"
	"github.com/hfa-go/hfa/internal/automata/regex"
	"github.com/hfa-go/hfa/internal/lazyregexp"
	"github.com/hfa-go/hfa/internal/sign"
)

// This file reads an expression or a grammar from plain text, and tells those from prose.

// formulaLines returns the lines of text, with comments emptied, and without the
// backticks or dollar signs that enclose a line.
func formulaLines(text string) []string {
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		if at := endComment().FindStringIndex(line); at != nil && hasWords(line[at[1]:]) {
			line = line[:at[0]]
		}
		trimmed := strings.TrimFunc(line, isPadding)
		if isComment().MatchString(trimmed) {
			lines[i] = ""
		} else if math, end := mathAt(trimmed, 0); end > 0 && end == len(trimmed) {
			lines[i] = plainTeX(math, true).text
		} else if code := strings.Trim(trimmed, "`"); len(code) == len(trimmed)-2 && trimmed[0] == '`' {
			lines[i] = code
		} else {
			lines[i] = strings.TrimRightFunc(line, isPadding)
		}
	}
	return lines
}

var (
	isComment = lazyregexp.New("^(#+ |% |//|```|\\$\\$$|\\\\[][]$)")
	// endComment matches the start of a remark after a formula, in which # may be a symbol.
	endComment = lazyregexp.New(`\s//\s|(\s\s|\t)#\s`)
	// isRuleLine matches a line that begins with a nonterminal and an arrow.
	isRuleLine = lazyregexp.New(`^\s*(\p{Lu}[\pL\pN_'′]*|<[^>]+>)\s*(--?>|::=|=>|[→⟶⇒↦]|\\to|\\rightarrow)`)
	// namePrefix matches the "R =" or "q1:" that may stand before an expression.
	namePrefix = lazyregexp.New(`^\s*\pL[\pL\pN_]*(\(\w+\))?\s*(:=|=|:)`)
	// notWords matches the letters of an expression or a grammar that spell no word.
	notWords  = lazyregexp.New(`'[^']*'|\\\pL+|<[^>]*>|\b(?i:eps|epsilon|lambda)\b`)
	letterRun = lazyregexp.New(`\pL{2,}`)
)

func filled(lines []string) []string {
	return slices.DeleteFunc(slices.Clone(lines), func(line string) bool { return line == "" })
}

// spellsWord reports whether a run of letters has one that exercises seldom use as
// a symbol, and so is likely to be a word of some language.
func spellsWord(letters string) bool {
	return strings.ContainsFunc(strings.ToLower(letters), func(c rune) bool {
		return !strings.ContainsRune("abcdxyz", c) && sign.Of(c) == sign.None && sign.Of(unicode.ToUpper(c)) == sign.None
	})
}

// hasWords reports whether text has a word of three letters or more, or a shorter
// one that a space divides from other letters or digits.
func hasWords(text string) bool {
	text = notWords().ReplaceAllString(text, "·")
	isAlphanumeric := func(c rune, _ int) bool { return unicode.IsLetter(c) || unicode.IsDigit(c) }
	return slices.ContainsFunc(letterRun().FindAllStringIndex(text, -1), func(at []int) bool {
		before, word, after := text[:at[0]], text[at[0]:at[1]], text[at[1]:]
		return spellsWord(word) && (utf8.RuneCountInString(word) > 2 ||
			strings.HasSuffix(before, " ") && isAlphanumeric(utf8.DecodeLastRuneInString(strings.TrimRight(before, " "))) ||
			strings.HasPrefix(after, " ") && isAlphanumeric(utf8.DecodeRuneInString(strings.TrimLeft(after, " "))))
	})
}

// looksLikeExpression reports whether lines hold a single formula. One with words in
// it counts only if it has no spaces and a starred group, as (if|else)* has.
func looksLikeExpression(lines []string) bool {
	if lines = filled(lines); len(lines) != 1 || isRuleLine().MatchString(lines[0]) {
		return false
	}
	text := strings.TrimSpace(namePrefix().ReplaceAllString(lines[0], ""))
	if m, _ := cutMarks(text); m != (marks{}) || hasWords(text) && (strings.Contains(text, " ") || !strings.Contains(text, ")*")) {
		return false
	}
	if sign.Doubt(text) != "" || strings.Trim(text, "abc") == "" && text != "" || strings.Trim(text, "(abc01)?") == "" && strings.ContainsAny(text, "(?") && strings.ContainsAny(text, "abc01") {
		return true
	}
	operator := false
	for at := range text {
		kind, _ := sign.Leading(text[at:])
		operator = operator || at > 0 && kind != sign.None && kind != sign.Open && kind != sign.Close
	}
	return (operator || text != "" && text[0] == '(' && isNumber(strings.Trim(text, "()"))) && !strings.HasPrefix(text, "|") &&
		strings.ContainsFunc(text, func(c rune) bool { return unicode.IsLetter(c) || unicode.IsDigit(c) })
}

// countRules counts the lines that are rules or go on with one.
func countRules(lines []string) (n int) {
	for _, line := range lines {
		if isRuleLine().MatchString(line) || n > 0 && strings.HasPrefix(strings.TrimSpace(line), "|") {
			n++
		}
	}
	return n
}

// looksLikeGrammar reports whether every line is a rule.
func looksLikeGrammar(lines []string) bool {
	lines = filled(lines)
	return len(lines) > 0 && countRules(lines) == len(lines) && !looksLikeNotes(lines)
}

// looksLikeNotes recognises lines such as "TODO -> ask the tutor", which have the
// shape of rules, but have words, and neither a choice nor a nonterminal on the right.
func looksLikeNotes(lines []string) bool {
	heads, words, structured := map[string]bool{}, false, false
	for _, line := range lines {
		if m := isRuleLine().FindStringSubmatch(line); m != nil {
			heads[m[1]] = true
		}
	}
	for _, line := range lines {
		if !isRuleLine().MatchString(line) {
			continue
		}
		body := strings.TrimSpace(isRuleLine().ReplaceAllString(line, ""))
		last := max(0, strings.IndexFunc(body, func(c rune) bool { return c == '<' || unicode.IsUpper(c) }))
		structured = structured || strings.Contains(body, "|") || heads[body[last:]]
		words = words || hasWords(strings.Join(strings.FieldsFunc(body, unicode.IsUpper), "·"))
	}
	return words && !structured
}

func readExpression(r *reader, data []byte) error {
	lines := formulaLines(string(composed(data)))
	at := slices.IndexFunc(lines, func(line string) bool { return line != "" })
	if at < 0 {
		return errorAt(0, "the file has only comments")
	}
	if more := slices.IndexFunc(lines[at+1:], func(line string) bool { return line != "" }); more >= 0 {
		return errorAt(at+more+2, `a second line of text begins here; an expression takes one line, and a comment begins with "# "`)
	}
	if prefix := namePrefix().FindString(lines[at]); prefix != "" {
		r.warn(at+1, "%s is read as the name of the expression; if it is part of it, put its sign in quotes", excerpt(prefix))
		lines[at] = strings.Repeat(" ", utf8.RuneCountInString(prefix)) + formulaLines(lines[at][len(prefix):])[0]
	}
	e, warnings, err := regex.Parse(strings.Join(lines[:at+1], "\n"), regex.Options{Intersect: intersect})
	if fault, ok := errors.AsType[*regex.Error](err); ok {
		return syntaxFault("expression", fault)
	} else if err != nil {
		return err
	}
	r.warnOfSyntax(warnings)
	if enclosed().MatchString(lines[at]) {
		r.warn(at+1, "the %c at each end is read as a symbol; write the expression with nothing round it", strings.TrimSpace(lines[at])[0])
	}
	r.warnOfEmptyWord(lines)
	r.Language = (*automata.Expression)(e)
	return nil
}

// intersect returns an expression for the words of both a and b.
func intersect(a, b *regex.Expression) (*regex.Node, error) {
	both, err := automata.Regex("(" + a.Root().String() + ")∩(" + b.Root().String() + ")")
	if err != nil {
		return nil, err
	}
	return (*regex.Expression)(both).Root(), nil
}

func readGrammar(r *reader, data []byte) error {
	lines := formulaLines(string(composed(data)))
	rules, warnings, fault := grammar.Parse(strings.Join(lines, "\n"))
	if fault != nil {
		return syntaxFault("grammar", fault)
	}
	r.warnOfSyntax(warnings)
	r.warnOfEmptyWord(lines)
	r.warnOfPunctuation(lines)
	if slices.Index(rules.Names, "S") > 0 {
		r.warn(0, "the start symbol is %s, not S, since its rule comes first", excerpt(rules.Names[0]))
	}
	return r.setGrammar(rules)
}

// setGrammar makes rules the file's language. Written out afresh, they have every
// doubtful symbol in quotes, so NewGrammar repeats no warning.
func (r *reader) setGrammar(rules grammar.Rules) error {
	g, err := automata.NewGrammar(rules.String())
	if err == nil {
		r.Language = g
	}
	return err
}

func syntaxFault(what string, fault *regex.Error) error {
	return errorAt(fault.Line, "in the %s, column %d: %s", what, fault.Column, fault.Reason)
}

func (r *reader) warnOfSyntax(warnings []*regex.Error) {
	for _, w := range warnings {
		r.warn(w.Line, "%s", w.Reason)
	}
}
