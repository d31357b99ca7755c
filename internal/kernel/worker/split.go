package worker

import (
	"strings"
	"unicode"

	"github.com/hfa-go/hfa/internal/kernel/cell"
)

type partKind int

const (
	goPart partKind = iota
	magicPart
	shellPart
)

// A part is a stretch of Go, or one line of a cell that is not Go.
type part struct {
	kind  partKind
	line  int    // of a magic or command, from 1
	name  string // of a magic
	text  string // Go, at its own line and column; a command; or a magic's arguments
	timed bool
}

// split divides a cell at its %magic and !command lines. Such a line counts
// only where a Go statement could start: not in a block, string or comment.
func split(code string, isNegation negationTest) []part {
	var (
		parts     []part
		source    strings.Builder // the Go part so far
		timed     bool
		statement bool // the timing ends with the first complete statement
	)
	finish := func(next int) {
		if hasCode(source.String()) {
			parts = append(parts, part{text: source.String(), timed: timed})
		}
		source.Reset()
		source.WriteString(strings.Repeat("\n", next-1))
		timed, statement = false, false
	}
	atStatement := func() bool {
		status, _ := cell.IsComplete(source.String())
		return status != "incomplete"
	}

	number, offset := 0, 0
	for line := range strings.Lines(code) {
		number++
		offset += len(line)
		if bare := Uncomment(line); bare != line && atStatement() {
			line = bare
		}
		text := strings.TrimSpace(line)
		word, args := cutWord(text)
		switch {
		case !strings.HasPrefix(text, "%") && !strings.HasPrefix(text, "!") || !atStatement():
			source.WriteString(line)
		case word == "%time" || word == "%%time":
			finish(number)
			timed, statement = true, args != ""
			source.WriteString(strings.Replace(line, word, strings.Repeat(" ", len(word)), 1))
		case word == "%%" || word == "%main" || word == "%args":
			source.WriteString(line)
		case strings.HasPrefix(word, "%%"): // the rest belongs to a cell magic
			source.WriteString(line + code[offset:])
			finish(1)
			return parts
		case text[0] == '%':
			finish(number + 1)
			parts = append(parts, part{kind: magicPart, line: number, name: word[1:], text: args})
		case isNegation(goOf(parts)+source.String(), text):
			source.WriteString(line)
		default:
			finish(number + 1)
			parts = append(parts, part{kind: shellPart, line: number, text: strings.TrimSpace(text[1:])})
		}
		if statement && atStatement() {
			finish(number + 1)
		}
	}
	finish(1)
	return parts
}

// Uncomment blanks out the "//gonb:" with which GoNB lets a magic or command pass for a comment.
func Uncomment(line string) string {
	const prefix = "//gonb:"
	if rest, ok := strings.CutPrefix(strings.TrimSpace(line), prefix); ok && strings.IndexAny(rest, "%!") == 0 {
		return strings.Replace(line, prefix, strings.Repeat(" ", len(prefix)), 1)
	}
	return line
}

func cutWord(s string) (word, rest string) {
	if i := strings.IndexFunc(s, unicode.IsSpace); i >= 0 {
		return s[:i], strings.TrimSpace(s[i:])
	}
	return s, ""
}

// hasCode reports whether source is more than blank lines and line comments.
func hasCode(source string) bool {
	for line := range strings.Lines(source) {
		if line = strings.TrimSpace(line); line != "" && !strings.HasPrefix(line, "//") {
			return true
		}
	}
	return false
}

func isNameRune(r rune) bool { return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) }

// A negationTest tells Go such as !ok from a command such as !ls, given the Go
// that comes before the line in its cell.
type negationTest = func(before, line string) bool

// helpTopic recognises a cell of the form "name?" or "?name".
func helpTopic(code string) (string, bool) {
	code = strings.TrimSpace(code)
	topic := strings.Trim(code, "?")
	isName := topic != "" && strings.TrimFunc(topic, func(r rune) bool { return isNameRune(r) || r == '.' || r == '%' }) == ""
	return topic, isName && topic != code
}

// IsComplete is cell.IsComplete for a cell that may hold magics and commands.
func IsComplete(code string) (status, indent string) {
	if _, ok := helpTopic(code); ok {
		return "complete", ""
	}
	parts := split(code, cell.LooksLikeNegation)
	if n := len(parts); n > 0 && parts[n-1].kind == goPart {
		return cell.IsComplete(parts[n-1].text)
	}
	if text := strings.TrimSpace(code); text == "%time" || text == "%%time" {
		return "incomplete", ""
	}
	return "complete", ""
}

// GoSource returns a cell's Go, at the same lines and columns, without its
// line magics and commands.
func GoSource(code string, isNegation negationTest) string {
	if _, ok := helpTopic(code); ok {
		return ""
	}
	return goOf(split(code, isNegation))
}

// goOf joins the parts that are Go.
func goOf(parts []part) string {
	var source strings.Builder
	lines := 0
	for _, p := range parts {
		if p.kind == goPart {
			source.WriteString(p.text[lines:])
			lines = strings.Count(p.text, "\n")
		}
	}
	return source.String()
}
