package format

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/sign"
)

func writeTable(w *writer) error {
	v := newView(w.language, hideAddedSink)
	if len(v.init) == 0 {
		v.singleStart()
	}
	// Every cell takes at least a separator.
	if err := w.fits(v.m.Len() * (len(v.symbols) + 2)); err != nil {
		return err
	}
	rows := tableRows(v, w.format)
	switch w.format {
	case CSV, TSV:
		out := csv.NewWriter(w)
		if w.format == TSV {
			out.Comma = '\t'
		}
		if err := out.WriteAll(rows); err != nil {
			return err
		}
		// Excel reads UTF-8 only after a byte-order mark.
		if utf8.RuneCount(w.Bytes()) < w.Len() {
			w.Buffer = *bytes.NewBuffer(append([]byte("\ufeff"), w.Bytes()...))
		}
		return nil
	case Markdown:
		for _, cells := range rows {
			for i, cell := range cells {
				cells[i] = escapeMarkdown(cell)
			}
		}
		rows = slices.Insert(rows, 1, slices.Repeat([]string{"---"}, len(rows[0])))
		return writeAligned(w, rows, "| ", " | ", " |")
	}
	return writeAligned(w, rows, "", "  ", "")
}

func tableRows(v *view, f Format) [][]string {
	names, taken := make([]string, v.bound()), map[string]bool{}
	spelling := f
	if len(v.symbols) == 0 {
		spelling = Table // one column shows no separator, so a space would be taken for it
	}
	for q := range v.states() {
		names[q] = spell(v.label(q), spelling)
		taken[canonicalName(v.label(q))] = true
	}
	// A spreadsheet takes a cell that begins with - for a formula.
	arrow, none := ">", ""
	if f == Table || f == Markdown {
		arrow, none = "->", "-"
		for taken[none] {
			none += "-"
		}
	}
	head := []string{"state"}
	for _, x := range v.symbols {
		if isNotation(x) || sign.Doubt(x) != "" {
			head = append(head, quote(x))
		} else {
			head = append(head, spell(x, f))
		}
	}
	rows, hasEps := [][]string{head}, v.hasEps()
	if hasEps {
		rows[0] = append(head, "ε")
	}
	for q := range v.states() {
		cells := slices.Repeat([]string{none}, len(rows[0]))
		cells[0] = names[q]
		if v.isFinal(q) {
			cells[0] = "*" + cells[0]
		}
		if v.isInit(q) {
			cells[0] = arrow + cells[0]
		}
		if f == Table {
			cells[0] = strings.Repeat(" ", 3-len(cells[0])+len(names[q])) + cells[0]
		}
		for arcs := v.arcs(q); len(arcs) > 0; {
			var members, quoted []string
			x := arcs[0].Symbol
			for ; len(arcs) > 0 && arcs[0].Symbol == x; arcs = arcs[1:] {
				members = append(members, names[arcs[0].To])
				quoted = append(quoted, v.label(arcs[0].To))
			}
			cell := members[0]
			if len(members) > 1 {
				// If a state is itself called {p,q}, quote a member so that the cell reads as a set.
				if cell = "{" + strings.Join(members, ",") + "}"; taken[canonicalName(cell)] {
					members[0] = quote(quoted[0])
					cell = "{" + strings.Join(members, ",") + "}"
				}
			}
			if x == dense.Eps {
				cells[len(cells)-1] = cell
			} else {
				cells[1+x] = cell
			}
		}
		rows = append(rows, cells)
	}
	return rows
}

// spell returns a name as it is if it will be read back so, and else in quotes.
func spell(name string, f Format) string {
	m, _ := cutMarks(name)
	plain := name != "" && m == marks{} && nameIn(name) == name && name == strings.TrimSpace(name) &&
		!sign.IsEpsilon(name) && !isCorner(name) && !isRemarks(name) && !isFinalHeading(name) &&
		!strings.ContainsAny(name[:1], "=+-@#'`/<") && !strings.HasSuffix(name, "*") &&
		!strings.ContainsAny(name, "\"|│;") && !strings.ContainsFunc(name, needsEscape) && strings.Trim(name, ruleCharacters) != "" &&
		!(f == Table && strings.Contains(name, " ")) && !strings.Contains(name, "  ")
	if after, _ := cutTrailingMarks(name); after != (trailingMarks{}) || strings.ContainsAny(name, `$\`) && len(name) > 1 || isEllipsis(name) {
		plain = false
	}
	// Commas are safe only within brackets, which have to match.
	depth := 0
	for _, c := range name {
		depth += depthChange(c)
		plain = plain && depth >= 0 && (c != ',' || depth > 0)
	}
	if plain && depth == 0 {
		return name
	}
	return quote(name)
}

func quote(name string) string {
	var b strings.Builder
	b.WriteByte('"')
	for _, c := range name {
		switch {
		case c == '"' || c == '\\':
			b.WriteString(`\` + string(c))
		case needsEscape(c) && c > 0xffff:
			fmt.Fprintf(&b, `\U%08x`, c)
		case needsEscape(c):
			fmt.Fprintf(&b, `\u%04x`, c)
		default:
			b.WriteRune(c)
		}
	}
	return b.String() + `"`
}

func escapeMarkdown(cell string) string {
	var b strings.Builder
	if rest, ok := strings.CutPrefix(cell, "->"); ok {
		b.WriteString("→ ")
		cell = rest
	}
	for _, c := range cell {
		if strings.ContainsRune(markdownPunctuation, c) {
			b.WriteByte('\\')
		}
		b.WriteRune(c)
	}
	return b.String()
}

func writeAligned(w *writer, rows [][]string, before, between, after string) error {
	// One long name should not widen every row.
	const widest = 40
	widths := make([]int, len(rows[0]))
	for _, cells := range rows {
		for i, cell := range cells {
			widths[i] = max(widths[i], min(widest, utf8.RuneCountInString(cell)))
		}
	}
	for _, cells := range rows {
		w.WriteString(before)
		for i, cell := range cells {
			if i > 0 {
				w.WriteString(between)
			}
			w.WriteString(cell)
			if i < len(cells)-1 || after != "" {
				w.WriteString(strings.Repeat(" ", max(0, widths[i]-utf8.RuneCountInString(cell))))
			}
		}
		w.WriteString(after + "\n")
		if err := w.fits(w.Len()); err != nil {
			return err
		}
	}
	return nil
}
