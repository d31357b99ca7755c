// Package glyph measures users' text, and keeps it text in XML and LaTeX.
package glyph

import (
	"strings"
	"unicode"

	"golang.org/x/text/width"
)

// Clean makes s one line that XML allows. A control character becomes its
// visible sign, such as ␊, and what cannot be shown becomes U+FFFD.
func Clean(s string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r < ' ':
			return '␀' + r
		case unicode.IsControl(r), r == 0xFFFE, r == 0xFFFF, r == '\u2028', r == '\u2029':
			return unicode.ReplacementChar
		}
		return r
	}, s)
}

// Cut shortens s to at most n characters, of which the last is then "…".
func Cut(s string, n int) string {
	count, end := 0, 0
	for i := range s {
		if count++; count == n {
			end = i
		} else if count > n {
			return s[:end] + "…"
		}
	}
	return s
}

// XML returns s as the content of an XML or HTML element, or of an attribute
// in double quotes.
func XML(s string) string {
	var b strings.Builder
	for _, r := range Clean(s) {
		switch r {
		case '&':
			b.WriteString("&amp;")
		case '<':
			b.WriteString("&lt;")
		case '>':
			b.WriteString("&gt;")
		case '"':
			b.WriteString("&quot;")
		default:
			b.WriteRune(r)
		}
	}
	return b.String()
}

// NoMathJax is the class attribute that stops notebook pages from typesetting
// text between dollar signs.
const NoMathJax = ` class="tex2jax_ignore mathjax_ignore"`

// Columns returns the width of s in a terminal.
func Columns(s string) int {
	n := 0
	for _, r := range s {
		n += columns(r)
	}
	return n
}

func columns(r rune) int {
	if r < 0x300 {
		return 1
	}
	if unicode.In(r, unicode.Mn, unicode.Me, unicode.Cf) {
		return 0
	}
	if kind := width.LookupRune(r).Kind(); kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
		return 2
	}
	return 1
}

// Ems estimates the width of s in a font like Times, in units of the font's
// size. It errs on the wide side, because the reader's browser picks the font.
func Ems(s string) float64 {
	ems := 0.0
	for _, r := range s {
		switch n := columns(r); {
		case n == 0:
		case n == 2:
			ems += 1.05
		case strings.ContainsRune(" ,.:;'|ijlt", r):
			ems += 0.29
		case strings.ContainsRune("()[]!/\\-frI⟨⟩ⁿ", r), '₀' <= r && r <= '₉':
			ems += 0.39
		case strings.ContainsRune("mw%@MW…→", r):
			ems += 0.92
		case unicode.IsUpper(r), r == '&', r >= 0x2100:
			ems += 0.76
		case strings.ContainsRune("+<=>", r):
			ems += 0.6
		default:
			ems += 0.52
		}
	}
	return ems
}
