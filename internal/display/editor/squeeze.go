package editor

import (
	"strings"

	"github.com/hfa-go/hfa/internal/lazyregexp"
)

// literalOrGap matches what squeeze must keep whole, or in its group, what it may drop.
var literalOrGap = lazyregexp.New(strings.Join([]string{
	`((?:\s|//.*|/\*(?s:.*?)\*/)+)`,
	`"(?:\\.|[^"\\])*"`,
	`'(?:\\.|[^'\\])*'`,
	"`(?:\\\\.|\\$\\{(?:[^`{}]|`[^`]*`)*\\}|[^`\\\\])*`", // a template, with others one deep in it
	`/=?\s`, // a division
	`/(?:\\.|\[(?:\\.|[^]\\])*\]|[^/\\\n])+/`,
}, "|"))

// squeeze puts JavaScript on one line, with no comments or needless spaces, since every
// output stores it. The code must be formatted as Biome leaves it: statements end in
// semicolons, and a slash that divides has white space after it.
func squeeze(code string) string {
	var b strings.Builder
	copied := 0
	for _, m := range literalOrGap().FindAllStringSubmatchIndex(code, -1) {
		start, end := m[2], m[3]
		if start < 0 {
			continue
		}
		b.WriteString(code[copied:start])
		if copied = end; start > 0 && end < len(code) && wouldFuse(code[start-1], code[end]) {
			b.WriteByte(' ')
		}
	}
	return b.String() + code[copied:]
}

// wouldFuse reports whether tokens that end and begin with these bytes need a space between them.
func wouldFuse(a, b byte) bool {
	inName := func(c byte) bool { return !strings.Contains("!\"%&'()*+,-./:;<=>?[]^`{|}~", string(rune(c))) }
	return inName(a) && inName(b) || a == b && (a == '+' || a == '-' || a == '/')
}
