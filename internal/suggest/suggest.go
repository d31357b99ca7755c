// Package suggest finds the name that a misspelt one was meant to be.
package suggest

import (
	"fmt"
	"strings"
)

// maxLength keeps the quadratic distance cheap; nobody mistypes a longer name.
const maxLength = 100

// Nearest returns the first candidate closest to name, if that is close enough
// to be a slip: a change of case, or one edit for every three characters.
func Nearest(name string, candidates []string) (string, bool) {
	typed := []rune(strings.ToLower(name))
	if len(typed) > maxLength {
		return "", false
	}
	best, found, limit := "", false, len(typed)/3
	for _, c := range candidates {
		if c == name || len(c) > 4*maxLength {
			continue
		}
		if d := distance(typed, []rune(strings.ToLower(c))); d <= limit {
			best, found, limit = c, true, d-1
		}
	}
	return best, found
}

// Hint returns `; did you mean "x"?` for the nearest candidate, or "".
func Hint(name string, candidates []string) string {
	if c, ok := Nearest(name, candidates); ok {
		return fmt.Sprintf("; did you mean %q?", c)
	}
	return ""
}

// distance counts insertions, deletions, replacements and swaps of neighbours.
func distance(a, b []rune) int {
	older, old, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range a {
		older, old, row = old, row, older
		row[0] = i + 1
		for j := range b {
			d := old[j]
			if a[i] != b[j] {
				d = 1 + min(d, old[j+1], row[j])
			}
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				d = min(d, older[j-1]+1)
			}
			row[j+1] = d
		}
	}
	return row[len(b)]
}
