package regex

import (
	"strings"

	"github.com/hfa-go/hfa/internal/sign"
)

// A Typed is the text that an expression was read from. Unlike the tree, it still
// tells + from |, and has every parenthesis. It is zero if there was no text.
type Typed struct {
	Text  string
	JFLAP bool // the dialect
}

// Typed returns the text that e was read from.
func (e *Expression) Typed() Typed { return e.typed }

// WithTyped returns e with another text as its origin.
func (e *Expression) WithTyped(t Typed) *Expression {
	c := *e
	c.typed = t
	return &c
}

// SplitAtPlus returns the text, in the textbook dialect, cut at each + that is
// neither a symbol nor part of ^+.
func (t Typed) SplitAtPlus() []string {
	text := t.Text
	if t.JFLAP {
		var b strings.Builder
		for _, r := range t.Text {
			switch jflapSign(r) {
			case sign.None:
				b.WriteString(InQuotes(string(r)))
			case sign.Epsilon:
				b.WriteString("ε")
			default:
				b.WriteRune(r)
			}
		}
		text = b.String()
	}
	var parts []string
	start, raised := 0, false
	for at := 0; at < len(text); {
		_, size, _ := ScanSymbol(text[at:])
		size = max(size, 1)
		token := text[at : at+size]
		if at += size; token == "+" && !raised {
			parts, start = append(parts, text[start:at-1]), at
		}
		raised = token == "^" || raised && (token == "{" || token == " ")
	}
	return append(parts, text[start:])
}
