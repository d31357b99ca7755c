package format

import (
	"bytes"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/hfa-go/hfa/internal/sign"
)

// This file has the vocabulary of tables: marks, names and special words.

type marks struct{ start, final bool }

// spellings lists the ways to mark a state initial or final, besides the stars. A
// mark comes before any shorter one that is a prefix of it.
var spellings = [...]struct {
	text string
	marks
}{
	{"<->", marks{true, true}}, {"↔", marks{true, true}},
	{"->", marks{start: true}}, {"-->", marks{start: true}}, {"→", marks{start: true}}, {">", marks{start: true}},
	{"=>", marks{start: true}}, {"⇒", marks{start: true}}, {"⟶", marks{start: true}},
	{"–>", marks{start: true}}, {"—>", marks{start: true}}, // as word processors correct ->
	{"'->", marks{start: true}}, // the quote keeps a spreadsheet from seeing a formula
	{`$\to$`, marks{start: true}}, {`$\rightarrow$`, marks{start: true}},
	{"<-", marks{final: true}}, {"←", marks{final: true}},
}

// cutMarks separates the marks that begin a cell from the rest.
func cutMarks(cell string) (m marks, rest string) {
	for found := true; found; {
		found = false
		if r, size := utf8.DecodeRuneInString(cell); r == '*' || r >= utf8.RuneSelf && sign.Of(r) == sign.Star {
			m.final, cell, found = true, strings.TrimLeftFunc(cell[size:], isPadding), true
		}
		for _, s := range spellings {
			if rest, ok := strings.CutPrefix(cell, s.text); ok {
				m = marks{m.start || s.start, m.final || s.final}
				cell, found = strings.TrimLeftFunc(rest, isPadding), true
				break
			}
		}
	}
	return m, cell
}

func onlyMarks(cell string) bool {
	_, rest := cutMarks(cell)
	return rest == ""
}

// hasStartMark reports whether some line begins as a table's start state does.
func hasStartMark(data []byte) bool {
	for line := range bytes.Lines(data) {
		if line = bytes.TrimLeft(line, " \t"); len(line) > 0 && !isNumber(line[:1]) {
			if m, _ := cutMarks(string(line)); m.start {
				return true
			}
		}
	}
	return false
}

// unquote returns what a cell in quotes, with Go's escapes, stands for.
func unquote(cell string) (string, bool) {
	if !strings.HasPrefix(cell, `"`) {
		return "", false
	}
	name, err := strconv.Unquote(cell)
	return name, err == nil
}

// nameIn returns the state or symbol that a cell spells. Outside quotes it
// undoes what keyboards and spreadsheets do: ｑ is q, and 1.0 and 1E+00 are 1.
func nameIn(cell string) string {
	if name, ok := unquote(cell); ok {
		return name
	}
	cell = strings.Map(func(c rune) rune {
		if '！' <= c && c <= '～' {
			return c - '！' + '!'
		}
		return c
	}, cell)
	whole, fraction, _ := strings.Cut(cell, ".")
	if isNumber(whole) && fraction != "" && strings.Trim(fraction, "0") == "" {
		return whole
	}
	if strings.Contains(cell, "E+") && isNumber(cell[:1]) {
		if x, err := strconv.ParseFloat(cell, 64); err == nil && x < 1e9 && x == float64(int(x)) {
			return strconv.Itoa(int(x))
		}
	}
	return cell
}

func isOneOf(cell string, words ...string) bool {
	return slices.Contains(words, strings.ToLower(cell))
}

// isNoMove recognises a cell that leads nowhere, unless a state is so called.
func isNoMove(cell string) bool {
	return strings.Trim(cell, "-") == "" || sign.IsEmpty(cell) || isOneOf(cell, "{}", "{ }", "–", "—", "−")
}

// isCorner recognises the heading of the column of states.
func isCorner(cell string) bool {
	cell = strings.ToLower(strings.TrimSuffix(strings.TrimPrefix(cell, "**"), "**"))
	return isOneOf(cell, "state", "states", "δ", "delta", `$\delta$`, "nxt", "current state", "present state") ||
		strings.HasPrefix(cell, `state\`) || strings.HasPrefix(cell, "state/") || strings.HasPrefix(cell, `q\`)
}

func isRemarks(heading string) bool {
	return isOneOf(strings.TrimSuffix(strings.ToLower(heading), "s"), "remark", "note", "comment", "description", "meaning")
}

func isFinalHeading(heading string) bool {
	return isOneOf(strings.TrimSuffix(heading, "?"), "final", "accept", "accepts", "accepting")
}

// isDashed recognises a range such as a-zA-Z, or what may be meant as one, such as 10-19.
func isDashed(text string) bool {
	low, high, _ := strings.Cut(text, "-")
	return strings.ContainsAny(text, "-–—−") && (isNumber(low) && isNumber(high) || dashRanges(text) != nil)
}

// isNotation recognises text such as "0/1", "a-z", "Input 0" or "ε-closure",
// which is seldom meant as the name of one symbol.
func isNotation(text string) bool {
	letters := []rune(text)
	return len(letters) > 1 && (strings.ContainsAny(text, " =|+/*$'‘’“”{}[]()") || hasEllipsis(text) || isDashed(text) ||
		len(letters) == 3 && (letters[1] == '-' || letters[1] == '–') || strings.HasPrefix(text, "ε"))
}
