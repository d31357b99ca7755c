package drawtext

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/lazyregexp"
)

// This file reads and writes the comments that hold a layout.

const (
	layoutMark    = "//@"
	version       = 1
	maxCoordinate = 999_999
)

func (d *Drawing) layoutLines() []string {
	if len(d.States) == 0 {
		return nil
	}
	lines := []string{fmt.Sprintf("%s layout %d", layoutMark, version)}
	whole := func(x float64) int { return int(math.Round(max(-maxCoordinate, min(x, maxCoordinate)))) }
	for q, s := range d.States {
		if p, ok := d.Layout.At[dense.State(q)]; ok {
			lines = append(lines, fmt.Sprintf("%s %s at %d %d", layoutMark, spell(s.Name), whole(p[0]), whole(p[1])))
		}
	}
	for _, ends := range d.Layout.Arrows() {
		from, to, degrees := spell(d.States[ends[0]].Name), spell(d.States[ends[1]].Name), whole(d.Layout.Bends[ends])
		switch {
		case !d.Joins(ends[0], ends[1]):
		case ends[0] == ends[1]:
			lines = append(lines, fmt.Sprintf("%s %s loop %d", layoutMark, from, degrees%360))
		default:
			lines = append(lines, fmt.Sprintf("%s %s to %s bend %d", layoutMark, from, to, degrees))
		}
	}
	return lines
}

// A layoutLine is a comment of one of the four forms.
type layoutLine struct {
	keyword  string // "layout", "at", "bend" or "loop"
	from, to string // the states that it names
	x, y     float64
}

const (
	quotedPattern = `"(?:[^"\\]|\\.)+"`
	namePattern   = `(` + quotedPattern + `|[^\s"]+)`
	numberPattern = `\s+(-?\d{1,6})`
)

var layoutForms = lazyregexp.New(`^` + layoutMark + `\s*(?:` + namePattern + `\s+(?:to\s+` + namePattern + `\s+)?)?(layout|at|bend|loop)` +
	numberPattern + `(?:` + numberPattern + `)?$`)

func parseLayoutLine(line string) (l layoutLine, ok bool) {
	if !strings.Contains(line, layoutMark) {
		return l, false
	}
	m := layoutForms().FindStringSubmatch(strings.TrimSpace(line))
	if m == nil {
		return l, false
	}
	name := func(spelt string) string {
		if name, err := strconv.Unquote(spelt); err == nil && spelt[0] == '"' {
			return name
		}
		return spelt
	}
	l = layoutLine{keyword: m[3], from: name(m[1]), to: name(m[2])}
	l.x, _ = strconv.ParseFloat(m[4], 64)
	l.y, _ = strconv.ParseFloat(m[5], 64)
	if (l.from == "") != (l.keyword == "layout") || (l.to != "") != (l.keyword == "bend") || (m[5] != "") != (l.keyword == "at") {
		return l, false
	}
	switch l.keyword {
	case "bend":
		return l, l.from != l.to && dense.IsBend(false, l.x)
	case "loop":
		l.to = l.from
		return l, dense.IsBend(true, l.x)
	}
	return l, true
}

// IsComment reports whether a line of a table is a comment.
func IsComment(line string) bool {
	return strings.HasPrefix(line, "# ") || strings.HasPrefix(strings.TrimSpace(line), "//")
}

// IsLayout reports whether a line is part of a layout, and not a remark.
func IsLayout(line string) bool {
	_, ok := parseLayoutLine(line)
	return ok
}

// LooksLikeLayout reports whether a line begins as those of a layout do, whatever follows.
func LooksLikeLayout(line string) bool { return strings.HasPrefix(strings.TrimSpace(line), layoutMark) }

// A VersionError says that a layout is of a version that this release does not know.
type VersionError struct{ Line, Version int }

func (e *VersionError) Error() string {
	return fmt.Sprintf("this layout is of version %d, and this hfa reads version %d; upgrade hfa, or delete the lines that begin with %s", e.Version, version, layoutMark)
}

// ReadLayout returns the layout in the comments of a table with the given states.
// It passes over what is said of other states.
func ReadLayout(text string, states map[string]dense.State) (dense.Layout, *VersionError) {
	if !strings.Contains(text, layoutMark) {
		return dense.Layout{}, nil
	}
	layout := dense.Layout{At: map[dense.State][2]float64{}, Pixels: true, Bends: map[[2]dense.State]float64{}}
	for i, line := range strings.Split(text, "\n") {
		l, ok := parseLayoutLine(line)
		from, hasFrom := states[l.from]
		to, hasTo := states[l.to]
		switch {
		case ok && l.keyword == "layout" && l.x != version:
			return dense.Layout{}, &VersionError{i + 1, int(l.x)}
		case !ok || !hasFrom:
		case l.keyword == "at":
			layout.At[from] = [2]float64{l.x, l.y}
		case hasTo:
			layout.Bends[[2]dense.State{from, to}] = l.x
		}
	}
	return layout, nil
}
