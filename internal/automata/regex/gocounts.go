package regex

import (
	"errors"
	"fmt"
	"regexp/syntax"
	"strconv"
	"strings"

	"github.com/hfa-go/hfa/internal/lazyregexp"
)

// ParseGo is syntax.Parse for Perl's syntax, without that package's limit of 1000
// on a count and on the product of nested counts. An error is a *syntax.Error.
func ParseGo(pattern string) (*syntax.Regexp, error) {
	re, err := syntax.Parse(pattern, syntax.Perl)
	if fault, ok := errors.AsType[*syntax.Error](err); ok && (fault.Code == syntax.ErrInvalidRepeatSize || fault.Code == syntax.ErrLarge) {
		return parseLargeCounts(pattern, err)
	}
	return re, err
}

// goToken matches a count, or something in which braces are no count. For a count
// the groups are its minimum, its comma, its maximum, and an operator that follows it.
var goToken = lazyregexp.New(`(?s)\\Q.*?(?:\\E|$)|\\[pPx]\{[^}]*\}|\\.|\[\^?\]?(?:\[:\^?[a-z]+:\]|\\.|[^\]])*\]|` +
	`\{(0|[1-9]\d*)(?:(,)(0|[1-9]\d*)?)?\}\??([*+?]|\{(?:0|[1-9]\d*)(?:,(?:0|[1-9]\d*)?)?\})?`)

// parseLargeCounts has package syntax parse the pattern with each count replaced by
// {0,1} and an empty named group. The name leads back to the count, which is then put
// into the tree. If that fails, the error is refusal.
func parseLargeCounts(pattern string, refusal error) (*syntax.Regexp, error) {
	type count struct {
		text     string
		min, max int
		end      int // in the changed pattern
	}
	prefix := "count"
	for strings.Contains(pattern, prefix) {
		prefix += "_"
	}
	var counts []count
	var changed strings.Builder
	done := 0
	for _, at := range goToken().FindAllStringSubmatchIndex(pattern, -1) {
		group := func(i int) string { return pattern[max(at[2*i], 0):max(at[2*i+1], 0)] }
		if group(1) == "" {
			continue
		}
		c := count{text: group(0), max: -1}
		c.min, _ = strconv.Atoi(group(1)) // a number out of range gives the largest int
		if group(2) == "" {
			c.max = c.min
		} else if group(3) != "" {
			c.max, _ = strconv.Atoi(group(3))
		}
		switch {
		case group(4) != "":
			return nil, &syntax.Error{Code: syntax.ErrInvalidRepeatOp, Expr: c.text}
		case c.max >= 0 && c.min > c.max || max(c.min, c.max) > MaxStates:
			return nil, &syntax.Error{Code: syntax.ErrInvalidRepeatSize, Expr: c.text}
		}
		fmt.Fprintf(&changed, "%s{0,1}(?P<%s%d>)", pattern[done:at[0]], prefix, len(counts))
		c.end, done = changed.Len(), at[1]
		counts = append(counts, c)
	}
	text := changed.String() + pattern[done:]

	re, err := syntax.Parse(text, syntax.Perl)
	if fault, ok := errors.AsType[*syntax.Error](err); ok {
		// Quote the pattern as it was written.
		if before, isCount := strings.CutSuffix(fault.Expr, "{0,1}"); isCount {
			for _, c := range counts {
				_, err := syntax.Parse(text[:c.end], syntax.Perl)
				if same, ok := errors.AsType[*syntax.Error](err); ok && *same == *fault {
					return nil, &syntax.Error{Code: fault.Code, Expr: before + c.text}
				}
			}
		}
		if !strings.Contains(pattern, fault.Expr) {
			fault.Expr = pattern
		}
		return nil, fault
	}

	restored := 0
	var restore func(re *syntax.Regexp)
	restore = func(re *syntax.Regexp) {
		kept := re.Sub[:0]
		for _, x := range re.Sub {
			number, isMark := strings.CutPrefix(x.Name, prefix)
			if last := len(kept) - 1; isMark && re.Op == syntax.OpConcat && last >= 0 && kept[last].Op == syntax.OpRepeat {
				i, _ := strconv.Atoi(number)
				kept[last].Min, kept[last].Max = counts[i].min, counts[i].max
				restored++
			} else {
				restore(x)
				kept = append(kept, x)
			}
		}
		re.Sub = kept
	}
	if restore(re); restored != len(counts) {
		return nil, refusal
	}
	return re, nil
}
