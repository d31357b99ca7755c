package syntax

import (
	"bytes"
	"go/token"
	"strings"
	"unicode"
)

// percentLine returns the first line of text and its first word, if text starts with a percent sign.
func percentLine(text []byte) (line, word string) {
	if !bytes.HasPrefix(text, []byte("%")) {
		return "", ""
	}
	first, _, _ := bytes.Cut(text, []byte("\n"))
	return string(first), string(bytes.Fields(first)[0])
}

// readArguments takes in GoNB's lines. The arguments of %% win over those of %args.
func (c *Cell) readArguments(chunks []chunk) *Error {
	fromMain := false
	for _, k := range chunks {
		if k.kind != token.REM {
			continue
		}
		words, ok := splitArguments(k.name)
		if !ok {
			return &Error{k.Start, "an argument has no closing quotation mark"}
		}
		if words[0] == "%args" {
			if !fromMain {
				c.Args = words[1:]
			}
			continue
		}
		if !c.HasMainLine {
			c.HasMainLine, c.MainLine = true, k.Start
		}
		if len(words) > 1 {
			c.Args, fromMain = words[1:], true
		}
	}
	return nil
}

// splitArguments divides a line at spaces outside double quotation marks. Inside them
// a backslash gives \n, \t or the next character. The word // starts a comment.
func splitArguments(line string) (words []string, ok bool) {
	for {
		if line = strings.TrimSpace(line); line == "" || strings.Fields(line)[0] == "//" {
			return words, true
		}
		var word strings.Builder
		quoted, escaped, end := false, false, len(line)
		for i, r := range line {
			if !quoted && unicode.IsSpace(r) {
				end = i
				break
			}
			switch {
			case escaped && r == 'n':
				word.WriteByte('\n')
			case escaped && r == 't':
				word.WriteByte('\t')
			case !escaped && r == '"':
				quoted = !quoted
			case escaped || !quoted || r != '\\':
				word.WriteRune(r)
			}
			escaped = quoted && !escaped && r == '\\'
		}
		if quoted {
			return nil, false
		}
		words, line = append(words, word.String()), line[end:]
	}
}
