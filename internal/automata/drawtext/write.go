package drawtext

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/lazyregexp"
)

// String writes d in the fixed form, with no newline at the end.
func (d *Drawing) String() string {
	lines := slices.Clone(d.Opening)
	if len(d.States)+len(d.Symbols) > 0 {
		table := aligned(d.rows())
		lines = append(lines, table[0])
		for q, s := range d.States {
			lines = append(append(lines, s.Comments...), table[q+1])
		}
	}
	return strings.Join(slices.Concat(lines, d.layoutLines(), d.Closing), "\n")
}

const (
	speltPattern = `(?:` + quotedPattern + `|\w+)`
	cellPattern  = `(?:-+|` + speltPattern + `|\{` + speltPattern + `(?:,` + speltPattern + `)*\})`
)

var (
	headerForm = lazyregexp.New(`^ *state(?: +` + speltPattern + `)*(?: +ε)? *$`)
	rowForm    = lazyregexp.New(`^(?: *(?:->\*?|\*)| +)` + speltPattern + `(?: +` + cellPattern + `)* *$`)
)

// IsFixedForm reports whether the lines of a table, without its comments, are as
// [Drawing.String] writes them but for the number of spaces.
func IsFixedForm(lines []string) bool {
	form := headerForm
	for _, line := range lines {
		if strings.TrimSpace(line) == "" {
			continue
		}
		if !form().MatchString(line) {
			return false
		}
		form = rowForm
	}
	return true
}

// rows returns the cells of the header and of each state.
func (d *Drawing) rows() [][]string {
	header := []string{"state"}
	for _, x := range d.Symbols {
		header = append(header, spell(x))
	}
	if slices.ContainsFunc(d.States, func(s State) bool {
		return slices.ContainsFunc(s.Moves, func(a dense.Arc) bool { return a.Symbol == dense.Eps })
	}) {
		header = append(header, "ε")
	}
	// The table reader looks for a state that is called like the whole cell, before
	// it takes the cell for "no move" or for a set.
	none := "-"
	for slices.ContainsFunc(d.States, func(s State) bool { return s.Name == none }) {
		none += "-"
	}
	namesLikeSets := slices.ContainsFunc(d.States, func(s State) bool { return strings.Contains(s.Name, "{") })

	rows := [][]string{header}
	for _, s := range d.States {
		targets := make([][]dense.State, len(header)-1)
		for _, a := range s.Moves {
			column := int(a.Symbol)
			if a.Symbol == dense.Eps {
				column = len(d.Symbols)
			}
			targets[column] = append(targets[column], a.To)
		}
		row := []string{s.marks() + spell(s.Name)}
		for _, states := range targets {
			row = append(row, d.cell(slices.Compact(slices.Sorted(slices.Values(states))), none, namesLikeSets))
		}
		rows = append(rows, row)
	}
	return rows
}

func (s State) marks() string {
	switch {
	case s.Initial && s.Final:
		return "->*"
	case s.Initial:
		return " ->"
	case s.Final:
		return "  *"
	}
	return "   "
}

func (d *Drawing) cell(targets []dense.State, none string, quoteFirst bool) string {
	var names []string
	for _, q := range targets {
		names = append(names, spell(d.States[q].Name))
	}
	switch {
	case len(names) == 0:
		return none
	case len(names) == 1:
		return names[0]
	case quoteFirst:
		names[0] = quote(d.States[targets[0]].Name)
	}
	return "{" + strings.Join(names, ",") + "}"
}

// aligned joins the cells of each row so that they stand in columns.
func aligned(rows [][]string) []string {
	const widest = 40 // one long name should not widen every row
	widths := make([]int, len(rows[0]))
	for _, row := range rows {
		for i, cell := range row {
			widths[i] = max(widths[i], min(widest, utf8.RuneCountInString(cell)))
		}
	}
	var lines []string
	for _, row := range rows {
		var line strings.Builder
		for i, cell := range row {
			fmt.Fprintf(&line, "%-*s  ", widths[i], cell)
		}
		lines = append(lines, strings.TrimRight(line.String(), " "))
	}
	return lines
}

// reserved holds the words that mean something in a table's header.
const reserved = " state states delta nxt eps epsilon varepsilon lambda final accept accepts accepting " +
	"remark remarks note notes comment comments description descriptions meaning meanings "

// spell returns the name of a state or a symbol as it is written.
func spell(name string) string {
	special := func(c rune) bool { return c >= utf8.RuneSelf || c != '_' && !unicode.In(c, unicode.L, unicode.N) }
	if strings.ContainsFunc(name, special) || strings.Contains(reserved, " "+strings.ToLower(name)+" ") {
		return quote(name)
	}
	return name
}

// quote escapes what is invisible, and what the table reader would change when it
// normalises the text.
func quote(name string) string {
	var b strings.Builder
	normal := norm.NFC.IsNormalString(name)
	for _, c := range name {
		switch visible := c == ' ' || unicode.In(c, unicode.L, unicode.N, unicode.P, unicode.S); {
		case c == '"' || c == '\\':
			b.WriteString(`\` + string(c))
		case visible && (normal || c < utf8.RuneSelf):
			b.WriteRune(c)
		case c > 0xffff:
			fmt.Fprintf(&b, `\U%08x`, c)
		default:
			fmt.Fprintf(&b, `\u%04x`, c)
		}
	}
	return `"` + b.String() + `"`
}
