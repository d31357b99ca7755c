package format

import (
	"slices"
	"strings"
)

// This file finds the header of a table among the titles above it.

// maxTitleRows bounds the search for the header, which reads the table once for
// each guess.
const maxTitleRows = 20

// A grid is a table cut into cells at one separator. Its corner is the cell that
// heads the column of states, such as "state" or "δ".
type grid struct {
	separator rune
	literal   bool  // $, @ and marks after a name are parts of names
	joined    bool  // a cell of its own was taken for such a mark
	raw       []row // as cut at the separator; a header is read from these
	rows      []row // with cells such as {p, q} rejoined; states are read from these
	start     int   // the first row with a start mark
	nameAt    int   // the column of the states' names
	width     int   // the commonest number of cells in a state's row
}

// cutGrid cuts lines at separator. It returns nil if no row has a start mark, or no
// state's row has the separator.
func cutGrid(lines []string, separator rune, literal bool) *grid {
	g := newGrid(splitRows(lines, separator, literal), separator, literal)
	if g == nil {
		return nil
	}
	noSymbols := len(g.raw[0].cells) == 1 && isCorner(g.raw[0].cells[0])
	if separator != blank && g.width == 0 && !noSymbols && !strings.ContainsRune(lines[g.rows[g.start].line-1], separator) {
		return nil
	}
	return g
}

// newGrid returns nil if no row has a start mark.
func newGrid(raw []row, separator rune, literal bool) *grid {
	g := &grid{separator: separator, literal: literal, raw: raw, rows: slices.Clone(raw)}
	for i, r := range g.rows {
		if separator == blank {
			r.cells = g.joinMarks(r.cells)
		}
		if separator != '&' {
			g.rows[i].cells = rejoin(r.cells, separator)
		}
	}
	if !g.findStart(g.startCell) && (literal || !g.findStart(g.startAfterName)) {
		return nil
	}
	widths := map[int]int{}
	for _, r := range g.rows[g.start:] {
		if n := len(r.cells); n > 1 {
			if widths[n]++; widths[n] > widths[g.width] || widths[n] == widths[g.width] && n > g.width {
				g.width = n
			}
		}
	}
	return g
}

// joinMarks makes one cell of a name and the marks that spaces divide from it.
func (g *grid) joinMarks(cells []string) []string {
	n := 0
	for n+1 < len(cells) && g.onlyMarks(cells[n]) {
		g.joined = g.joined || !onlyMarks(cells[n])
		n++
	}
	name, rest := strings.Join(cells[:n+1], ""), cells[n+1:]
	for i := 0; i < 2 && len(rest) > 0; i++ {
		if i == 0 && rest[0] == "*" {
			name = "*" + name
		} else if _, left := cutTrailingMarks("q" + rest[0]); left == "q" && !g.literal {
			name, g.joined = name+rest[0], true
		} else {
			break
		}
		rest = rest[1:]
	}
	return append([]string{name}, rest...)
}

// findStart looks for the first row in which find sees the name of a start state.
func (g *grid) findStart(find func(row int) (nameAt int, ok bool)) bool {
	for i := range g.rows {
		if at, ok := find(i); ok {
			g.start, g.nameAt = i, at
			return true
		}
	}
	return false
}

// startAfterName finds the name in a row that has an arrow after it, in its cell or
// the next. The header comes first, and may have an arrow too, as in "Input →".
func (g *grid) startAfterName(i int) (int, bool) {
	r := g.rows[i]
	at := slices.IndexFunc(r.cells, func(cell string) bool { return !g.onlyMarks(cell) })
	if i == 0 || at < 0 {
		return 0, false
	}
	cell := r.cells[at]
	if onlyMarks(r.cell(at + 1)) {
		cell += r.cell(at + 1)
	}
	after, name := cutTrailingMarks(cell)
	return at, (after.start || after.right || after.left) && !isCorner(name) && !isOneOf(name, "input", "inputs", "symbol", "σ")
}

// startCell finds the name in a row that has a start mark. Names are in the
// first column, after any columns of marks, or else in the last.
func (g *grid) startCell(row int) (int, bool) {
	cells, start := g.rows[row].cells, false
	for i, cell := range cells {
		m, rest := g.cutMarks(cell)
		if start = start || m.start; rest == "" {
			continue
		}
		if start {
			return i, true
		}
		break
	}
	m, rest := cutMarks(cells[len(cells)-1])
	return len(cells) - 1, m.start && rest != "" && !strings.HasPrefix(rest, "=") && !strings.ContainsAny(rest, ">")
}

// A header is a guess at which row names the symbols.
type header struct {
	at int
	row
}

// headers lists the rows that may be the header, the likeliest first: those
// whose corner says so, then those with no corner, then the rest.
func (g *grid) headers() []header {
	var ranks [3][]header
	// A cell "Q" is the corner, unless the states are named by capital letters.
	_, start := cutMarks(g.rows[g.start].cell(g.nameAt))
	lettered := len(start) == 1 && 'A' <= start[0] && start[0] <= 'Z'
	top := true // nothing above could be a row of the table
	for i := range min(g.start, maxTitleRows) {
		h := header{i, g.raw[i]}
		// A heading such as "0, 1" was cut at its space, unless the comma is a symbol.
		if joined := rejoin(h.cells, blank); g.separator == blank && len(h.cells) > g.width-1 && len(joined) >= g.width-1 && !slices.Contains(h.cells, ",") {
			h.cells = joined
		}
		cornerless := top && g.nameAt == 0 && beginsAlphabet(h.cells)
		top = top && (len(h.cells) == 1 || g.separator == blank && len(h.cells) > g.width)
		corner := h.cell(g.nameAt)
		m, _ := cutMarks(corner)
		switch filled := len(slices.DeleteFunc(slices.Clone(h.cells), func(c string) bool { return c == "" })); {
		case isCorner(corner) && (filled > 1 || g.width == 0), corner == "Q" && !lettered && (g.separator != blank || filled == g.width):
			ranks[0] = append(ranks[0], h)
		case cornerless, g.separator == blank && len(h.cells) == g.width-1:
			h.cells = append([]string{""}, h.cells...)
			ranks[1] = append(ranks[1], h)
		case corner == "" && !onlyMarks(strings.Join(h.cells, "")):
			ranks[1] = append(ranks[1], h)
		case filled > 1 && !m.final:
			ranks[2] = append(ranks[2], h)
		}
	}
	if len(ranks[0]) > 0 {
		// Once a row has a corner, the only other candidate is the second line of a
		// header that takes two.
		ranks[1] = slices.DeleteFunc(ranks[1], func(h header) bool { return g.separator == blank || h.at < ranks[0][0].at })
		ranks[2] = nil
	}
	// A title seldom has as many cells as the table.
	widthDiffers := func(h header) int { return min(1, max(g.width-len(h.cells), len(h.cells)-g.width)) }
	slices.SortStableFunc(ranks[2], func(a, b header) int { return widthDiffers(a) - widthDiffers(b) })
	all := slices.Concat(ranks[:]...)
	if len(all) == 0 && g.separator == blank && g.start > 0 && isUnmarked(g.raw[0]) {
		// The first row has too few cells for a header. Reading it as one gives the
		// error that says so.
		return []header{{0, row{g.raw[0].line, append([]string{""}, g.raw[0].cells...)}}}
	}
	return all
}

// beginsAlphabet reports whether cells begin as "a b" or "0 1" do. The first is
// then a symbol and no corner, however many cells the rows below have.
func beginsAlphabet(cells []string) bool {
	if len(cells) < 2 {
		return false
	}
	x, y := strings.TrimSuffix(cells[0], ","), strings.TrimSuffix(cells[1], ",")
	return len(x) == 1 && len(y) == 1 && (isNumber(x) || 'a' <= x[0] && x[0] <= 'z') && (x[0]+1 == y[0] || y[0]+1 == x[0])
}

func isUnmarked(r row) bool {
	m, _ := cutMarks(r.cells[0])
	return m == marks{}
}

// couldBeState reports whether the candidate header h looks like the row of a state.
// Taking such a row for the header would hide a fault in it.
func (g *grid) couldBeState(h header, isState func(cell string) bool) bool {
	r := g.rows[h.at]
	if name := r.cell(g.nameAt); name == "" || isCorner(name) || isState(name) {
		return false
	}
	return slices.ContainsFunc(r.cells, func(cell string) bool {
		return isState(cell) || cell != "" && isNoMove(cell) || strings.HasPrefix(cell, "{") && strings.HasSuffix(cell, "}")
	})
}
