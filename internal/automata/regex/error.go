package regex

import (
	"fmt"
	"strings"
	"unicode/utf8"
)

// An Error is a fault at a place in a text. Lines and columns count from 1,
// and a column is a character.
type Error struct {
	Text         string
	Line, Column int
	Reason       string
}

// Errorf returns an error at a byte offset of text.
func Errorf(text string, offset int, format string, args ...any) *Error {
	before := text[:offset]
	return &Error{
		Text:   text,
		Line:   1 + strings.Count(before, "\n"),
		Column: 1 + utf8.RuneCountInString(before[strings.LastIndexByte(before, '\n')+1:]),
		Reason: fmt.Sprintf(format, args...),
	}
}

func (e *Error) Error() string {
	if strings.Contains(e.Text, "\n") {
		return fmt.Sprintf("line %d, column %d: %s", e.Line, e.Column, e.Reason)
	}
	return fmt.Sprintf("column %d: %s", e.Column, e.Reason)
}

// CheckUTF8 returns an error at the first byte of text that is no character.
func CheckUTF8(text string) *Error {
	for i, r := range text {
		if r == utf8.RuneError && !strings.HasPrefix(text[i:], "\uFFFD") {
			return Errorf(text, i, "the byte %#x is not UTF-8", text[i])
		}
	}
	return nil
}
