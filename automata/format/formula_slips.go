package format

import (
	"strings"

	"github.com/hfa-go/hfa/internal/lazyregexp"
)

// This file warns of the habits of other notations, which in an expression or a
// grammar are legal but stand for symbols.

var (
	quotedSymbol = lazyregexp.New(`'(\\.|[^'\\])+'|\\.`)
	enclosed     = lazyregexp.New(`^\s*(".+"|/.+/)$`)
	// emptyWordChoice matches a choice that is all of it another book's sign for ε.
	emptyWordChoice = lazyregexp.New(`(?:^|[(|+∪>→=])\s*(e|#|\^|_|null|nil|empty)\s*(?:$|[)|+∪;])`)
	// Alphabets that go as far as d may well have an e.
	lateLetter      = lazyregexp.New(`[d-w]`)
	doubleQuoted    = lazyregexp.New(`"[^"]*"|“[^”]*”`)
	rulePunctuation = lazyregexp.New(`[\pL\pN]([,.])$|[\pL\pN](,) +[\pL\pN]|\s(\(\d+\))$`)
)

// unquoted hides the symbols that are in quotes or escaped.
func unquoted(line string) string { return quotedSymbol().ReplaceAllString(line, "0") }

// warnOfEmptyWord warns of a choice such as the e of S -> aS | e, if the text has no
// other use for it.
func (r *reader) warnOfEmptyWord(lines []string) {
	all := unquoted(strings.Join(lines, "\n"))
	if strings.ContainsAny(all, "ελ") {
		return
	}
	var others strings.Builder
	for line := range strings.SplitSeq(all, "\n") {
		others.WriteString(emptyWordChoice().ReplaceAllString(isRuleLine().ReplaceAllString(line, ""), "|"))
	}
	rest := notWords().ReplaceAllString(others.String(), "")
	hasLateLetter := lateLetter().MatchString(rest)
	for i, line := range lines {
		m := emptyWordChoice().FindStringSubmatch(unquoted(line))
		if m == nil {
			continue
		}
		if !strings.Contains(rest, m[1]) && (m[1] != "e" || !hasLateLetter) {
			r.warn(i+1, "%s is not read as the empty word, which is written ε; to keep it as it is without this warning, put each symbol in single quotes", m[1])
		}
		return
	}
}

// warnOfPunctuation warns of BNF's double quotes, and of commas, full stops and
// numbers in brackets among a grammar's rules.
func (r *reader) warnOfPunctuation(lines []string) {
	for i, line := range lines {
		line = unquoted(line)
		if quoted := doubleQuoted().FindString(line); quoted != "" {
			r.warn(i+1, "the double quotes of %s are read as symbols; write a terminal bare, or in single quotes", quoted)
			return
		} else if m := rulePunctuation().FindStringSubmatch(line); m != nil {
			r.warn(i+1, "%s is read as part of the word; | divides choices, and nothing ends a rule. To keep it without this warning, put it in single quotes", excerpt(m[1]+m[2]+m[3]))
			return
		}
	}
}
