package question

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/hfa-go/hfa/internal/lazyregexp"
	"github.com/hfa-go/hfa/internal/sign"
)

// bracketsIn returns the characters that may enclose a set or a pair in a text. Those
// of <p,q> do, but not those of states called <2 and >2.
func bracketsIn(text string) (openers, closers string) {
	if strings.Count(text, "<") != strings.Count(text, ">") || comparison().MatchString(text) {
		return "{([⟨", "})]⟩"
	}
	return "{([⟨<", "})]⟩>"
}

var comparison = lazyregexp.New(`>[\pL\pN=]`)

func isComma(r rune) bool { return r == ',' || r == ';' }

// splitOutside cuts text at the separators that no bracket encloses. It trims the
// parts, and drops the empty ones.
func splitOutside(text string, separates func(rune) bool) []string {
	var parts []string
	openers, closers := bracketsIn(text)
	depth, start := 0, 0
	for i, r := range text {
		switch {
		case strings.ContainsRune(openers, r):
			depth++
		case strings.ContainsRune(closers, r):
			depth = max(0, depth-1)
		case depth == 0 && separates(r):
			parts, start = append(parts, strings.TrimSpace(text[start:i])), i+utf8.RuneLen(r)
		}
	}
	return slices.DeleteFunc(append(parts, strings.TrimSpace(text[start:])), func(part string) bool { return part == "" })
}

// unbracket removes a pair of brackets from around all of text, and returns the
// opening one. If there is no such pair, that is 0.
func unbracket(text string) (inside string, opener rune) {
	text = strings.TrimSpace(text)
	opener, size := utf8.DecodeRuneInString(text)
	openers, closers := bracketsIn(text)
	depth := 0
	for i, r := range text {
		if strings.ContainsRune(openers, r) {
			depth++
		} else if strings.ContainsRune(closers, r) {
			depth--
		}
		if depth <= 0 {
			if i > 0 && i+utf8.RuneLen(r) == len(text) {
				return text[size:i], opener
			}
			break
		}
	}
	return text, 0
}

// standardSpelling writes alike the names that a reader takes for the same: q₀,
// q_0 and q0; {q, p} and {p,q}; (p,q) and ⟨p,q⟩; ∅ and {}.
func standardSpelling(name string, depth int) string {
	const deepest = 8
	inside, opener := unbracket(name)
	if sign.IsEmpty(strings.TrimSpace(name)) {
		return "{}"
	} else if opener == 0 || depth == deepest {
		return strings.Map(func(r rune) rune {
			if r == '_' {
				return -1
			} else if '₀' <= r && r <= '₉' {
				return r - '₀' + '0'
			}
			return r
		}, inside)
	}
	parts := splitOutside(inside, func(r rune) bool { return isComma(r) || unicode.IsSpace(r) })
	for i, part := range parts {
		parts[i] = standardSpelling(part, depth+1)
	}
	if opener != '{' {
		return "(" + strings.Join(parts, ",") + ")"
	}
	slices.Sort(parts)
	return "{" + strings.Join(slices.Compact(parts), ",") + "}"
}
