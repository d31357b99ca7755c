// Package oneormore finds out whether a wrong expression would be right if some of
// its + signs meant "one or more", as they do in programming, and not union.
package oneormore

import (
	"context"
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/internal/automata/regex"
)

// A hint is a courtesy, so these keep its cost to a small multiple of marking.
const (
	// MaxText is the longest text, in bytes, that is looked at.
	MaxText        = 400
	maxStates      = 1000 // in Thompson's machine of a reading
	maxReadings    = 512  // all there are for nine signs, and any two of thirty
	maxComparisons = 24
	budget         = 20_000 // states, for one comparison
)

// A Target is the language that is asked for.
type Target interface {
	// Compare decides whether answer has the language. It also returns the
	// first words known to be wrongly accepted and rejected, or nil for none.
	Compare(ctx context.Context, answer automata.Language) (same bool, accepted, rejected []string, err error)
}

// Hint returns a sentence with a reading of the text that has exactly the target's
// language, or "" if it finds none. The text need not parse as it stands.
func Hint(ctx context.Context, typed regex.Typed, want Target) string {
	if len(typed.Text) > MaxText {
		return ""
	}
	ctx = automata.WithBudget(ctx, budget)
	var in, out [][]string // words that earlier readings got wrong, which rule out most others cheaply
	tried, compared := 0, 0
	for text := range readings(typed.SplitAtPlus()) {
		if tried++; tried > maxReadings || compared == maxComparisons {
			break
		}
		parsed, _, err := regex.Parse(text, regex.Options{})
		if err != nil || parsed.Root().States() > maxStates {
			continue
		}
		e := (*automata.Expression)(parsed)
		accepts := func(word []string) bool { return automata.AcceptsSymbols(e, word) }
		if slices.ContainsFunc(out, accepts) || slices.ContainsFunc(in, func(word []string) bool { return !accepts(word) }) {
			continue
		}
		compared++
		same, accepted, rejected, err := want.Compare(ctx, e)
		if err != nil {
			break
		} else if same {
			return sentence(text, typed.JFLAP)
		}
		if accepted != nil {
			out = append(out, accepted)
		}
		if rejected != nil {
			in = append(in, rejected)
		}
	}
	return ""
}

func sentence(text string, jflap bool) string {
	const start = `The expression would be right if + meant "one or more", but + is union. `
	if !jflap {
		return start + fmt.Sprintf(`"One or more" is written ^+, as in %s.`, strings.TrimSpace(text))
	}
	return start + `JFLAP has no sign for "one or more": write aa* for one or more a.`
}

// Dangles reports whether the text has a + that no operand follows, and so cannot be parsed.
func Dangles(typed regex.Typed) bool {
	return slices.ContainsFunc(typed.SplitAtPlus()[1:], lacksOperand)
}

func lacksOperand(afterPlus string) bool {
	next := strings.TrimSpace(afterPlus)
	return next == "" || strings.ContainsRune(")*|", rune(next[0]))
}

// readings joins parts with + or ^+. A sign that no operand follows can only be ^+.
// Of the others, first none is ^+, then all, and then one, two and so on.
func readings(parts []string) iter.Seq[string] {
	return func(yield func(string) bool) {
		joined := slices.Clone(parts)
		var free []int // the parts whose sign can be either
		for i := 1; i < len(parts); i++ {
			if lacksOperand(parts[i]) {
				joined[i] = "^+" + parts[i]
			} else {
				joined[i], free = "+"+parts[i], append(free, i)
			}
		}
		// choose yields every way to make n of some signs ^+.
		var choose func(n int, signs []int) bool
		choose = func(n int, signs []int) bool {
			if n == 0 {
				return yield(strings.Join(joined, ""))
			}
			for k, i := range signs[:len(signs)-n+1] {
				joined[i] = "^+" + parts[i]
				more := choose(n-1, signs[k+1:])
				if joined[i] = "+" + parts[i]; !more {
					return false
				}
			}
			return true
		}
		if forced := len(parts) - 1 - len(free); forced > 0 && !choose(0, free) || len(free) == 0 || !choose(len(free), free) {
			return
		}
		for n := 1; n < len(free) && choose(n, free); n++ {
		}
	}
}
