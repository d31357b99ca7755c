package format

import (
	"bytes"
	"slices"

	"github.com/hfa-go/hfa/internal/lazyregexp"
)

// headBytes is how much of a file is searched for signs of its format. A longer
// expression or grammar has to be named as one.
const headBytes = 64 << 10

// detect returns the format of a file. How the text begins counts for more than the
// extension, because students rename files.
func detect(data []byte, name string) Format {
	head := skipComments(data)
	head = head[:min(len(head), 4096)]
	begins := func(prefixes ...string) bool {
		return slices.ContainsFunc(prefixes, func(p string) bool { return bytes.HasPrefix(head, []byte(p)) })
	}
	switch {
	case begins("<?xml", "<structure", "<!--Created with JFLAP"):
		return JFLAP
	case begins("{") && bytes.HasPrefix(bytes.TrimSpace(head[1:]), []byte(`"`)):
		if f, _ := Of(name); f == Automatarium {
			return f
		}
		return JSON
	case begins("@NFA-", "@DFA-", "@AFA-"):
		return Mata
	case begins("@NFA", "@DFA", "@NTA"):
		return VATA
	case beginsDOT().Match(head) && bytes.Contains(head, []byte("{")):
		return DOT
	}
	f, ok := Of(name)
	if len(data) <= headBytes && (!ok || f == Table || f == Markdown || f == LaTeX) && !beginsTabular().Match(data) {
		if lines := formulaLines(string(data)); looksLikeGrammar(lines) {
			return Grammar
		} else if looksLikeExpression(lines) {
			return Expression
		}
	}
	if ok && f != Table {
		return f
	}
	if looksLikeATT(head) && !hasStartMark(data) {
		return ATT
	}
	return Table
}

var beginsDOT = lazyregexp.New(`^(digraph|/\*|(?i:(strict\s+)?(di)?graph\s*("[^"]*"|\w*)\s*\{)|strict digraph)`)

// looksLikeATT tells AT&T text, which is often saved as .txt, from a table. All its
// lines begin with a number, while some row of a table begins with -> or *.
func looksLikeATT(head []byte) bool {
	if first := bytes.Fields(firstLine(head)); len(first) == 0 || len(first) == 2 && isNumber(first[1]) && !bytes.HasSuffix(firstLine(head), []byte("\t")) {
		return false // such as "0 1", a table's header
	}
	for line := range bytes.Lines(head) {
		if fields := bytes.Fields(line); len(fields) > 0 && !isNumber(fields[0]) || len(fields) > 1 && onlyMarks(string(fields[1])) {
			return false
		}
	}
	return true
}

// skipComments skips the blank lines and line comments that begin data.
func skipComments(data []byte) []byte {
	for {
		data = bytes.TrimLeft(data, " \t\n")
		if !bytes.HasPrefix(data, []byte("#")) && !bytes.HasPrefix(data, []byte("//")) {
			return data
		}
		_, data, _ = bytes.Cut(data, []byte("\n"))
	}
}
