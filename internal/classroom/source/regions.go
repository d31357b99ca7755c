package source

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
)

// A Region is a kind of passage that students must not see. It lies between
// lines that hold "BEGIN " and "END " followed by its name, as in nbgrader.
type Region string

// The kinds of Region.
const (
	Solution    Region = "SOLUTION"
	HiddenTests Region = "HIDDEN TESTS"
	MarkScheme  Region = "MARK SCHEME"
)

// Strip returns text without its regions, and the kinds that it had. A stub,
// indented like the marker, takes the place of each solution. Markers that do
// not pair up, or are nearly right, are errors: they would give a solution away.
// A drawing also loses what else it says of the states in its regions.
func Strip(text, stub string) (stripped string, found []Region, err error) {
	return StripWith(text, func(_, _ string) string { return stub })
}

// A Stub gives the lines that replace a solution. Before is what the copy has above them.
type Stub func(before, solution string) string

// StripWith is [Strip] with a stub made for each solution.
func StripWith(text string, stub Stub) (stripped string, found []Region, err error) {
	if stripped, found, err = stripLines(text, stub); found != nil {
		stripped = stripDrawing(text, stripped, stub)
	}
	return stripped, found, err
}

func stripLines(text string, stub Stub) (stripped string, found []Region, err error) {
	lines := strings.Split(text, "\n")
	var (
		kept   []string
		open   Region
		opened int
	)
	for i, line := range lines {
		begins, region, err := marker(line)
		switch {
		case err != nil:
			return "", nil, fmt.Errorf("line %d: %w", i+1, err)
		case region == "" && open == "":
			kept = append(kept, line)
		case region == "":
		case begins && open == "":
			open, opened, found = region, i+1, append(found, region)
		case !begins && open == region:
			if open = ""; region == Solution {
				begin := lines[opened-1]
				indent := begin[:len(begin)-len(strings.TrimLeft(begin, " \t"))]
				made := stub(strings.Join(kept, "\n"), strings.Join(lines[opened:i], "\n"))
				kept = append(kept, indent+strings.ReplaceAll(made, "\n", "\n"+indent))
			}
		case open == "":
			return "", nil, fmt.Errorf("line %d: END %s has no BEGIN %[2]s before it", i+1, region)
		default:
			return "", nil, fmt.Errorf("line %d: END %s must come first, to close line %d", i+1, open, opened)
		}
	}
	if open != "" {
		return "", nil, fmt.Errorf("line %d: BEGIN %s has no END %[2]s in its cell", opened, open)
	}
	return strings.Join(kept, "\n"), found, nil
}

func marker(line string) (begins bool, region Region, err error) {
	letters := func(s string) string {
		return strings.TrimSuffix(strings.Map(func(r rune) rune {
			if unicode.IsLetter(r) {
				return unicode.ToUpper(r)
			}
			return -1
		}, s), "S")
	}
	own := letters(line)
	for _, region := range []Region{Solution, HiddenTests, MarkScheme} {
		begin, end := "BEGIN "+string(region), "END "+string(region)
		hasBegin, hasEnd := strings.Contains(line, begin), strings.Contains(line, end)
		if hasBegin && hasEnd {
			return false, "", fmt.Errorf("%s and %s need lines of their own", begin, end)
		}
		if hasBegin || hasEnd {
			return hasBegin, region, nil
		}
		if i := slices.IndexFunc([]string{begin, end}, func(m string) bool { return letters(m) == own }); i >= 0 {
			return false, "", fmt.Errorf("%q is not a marker; did you mean %q?", strings.TrimSpace(line), []string{begin, end}[i])
		}
	}
	return false, "", nil
}

// Blank returns the stub for a cell that is a solution as a whole. A first
// line such as "%%machine even" stays.
func Blank(code string, stub Stub) string {
	if words := magic(code); words != nil {
		head := strings.Join(words, " ")
		return head + "\n" + stub(head, "")
	}
	return stub("", code)
}
