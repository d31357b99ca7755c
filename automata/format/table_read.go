package format

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/automata/drawtext"
	"github.com/hfa-go/hfa/internal/lazyregexp"
	"github.com/hfa-go/hfa/internal/limit"
	"github.com/hfa-go/hfa/internal/sign"
	"github.com/hfa-go/hfa/internal/suggest"
)

const (
	noHeader       = "the table has no header: above the states, write a row that lists the symbols"
	noInitialState = "the table has no initial state: write -> before the name in its row"
	secondTable    = "a second transition table begins here, after that on line %d; a file holds one machine"
)

// readTable reads $…$ as mathematics, and @ or an arrow after a name as a mark. If
// that gives no machine, they may be parts of names, so it tries a literal reading.
func readTable(r *reader, data []byte) error {
	text := string(composed(data))
	lines := tableLines(text)
	best, marked := r.bestReading(text, lines, false)
	if best == nil || best.fault != nil || best.joined {
		if literal, _ := r.bestReading(text, lines, true); literal != nil && literal.fault == nil && (best == nil || !best.doubtfulMarks) {
			best = literal
		}
	}
	r.marked = best != nil || marked > 0
	if best != nil && best.fault == nil {
		best.draft.layout, _ = drawtext.ReadLayout(text, best.index) // a later version's is just comments
		return best.finish(r)
	}
	// A document's other text may have bars and arrows of its own.
	if t, err := tableInMarkdown(text); err != nil {
		return err
	} else if t != nil {
		return t.finish(r)
	}
	if len(data) <= maxDrawnBytes && beginsTabular().MatchString(text) {
		r.Format = LaTeX
		return readLaTeX(r, data)
	}
	// A grammar with a title or a slip gets a grammar's error.
	if rules := formulaLines(text[:min(len(text), headBytes)]); r.format == "" && 2*countRules(rules) > len(filled(rules)) && !looksLikeNotes(rules) {
		r.Format = Grammar
		return readGrammar(r, data)
	}
	switch {
	case best != nil && r.missingRows:
		// Only now, because the cells that name rows settle the separator and the header.
		again := &tableReader{grid: best.grid, header: best.header, index: map[string]dense.State{}, addsRows: true}
		again.read()
		return again.finish(r)
	case best != nil:
		return best.finish(r)
	case marked > 0:
		return errorAt(marked, noHeader)
	case strings.Contains(text, "#NAME?"):
		return errorAt(lineAt([]byte(text), strings.Index(text, "#NAME?")), "a spreadsheet took a cell for a formula and saved #NAME?; mark the start state as >q0 there")
	}
	return r.refuseUnmarked(lines)
}

// finish makes the machine that t read the file's, or returns t's fault.
func (t *tableReader) finish(r *reader) error {
	if t.fault != nil {
		return cmp.Or(refuseOtherTable(t.rows), error(t.fault))
	}
	for _, w := range t.warnings {
		r.warn(w.Line, "%s", w.Message)
	}
	r.table = t
	t.draft.finish(r)
	r.States -= t.added
	return nil
}

// bestReading tries each separator, and takes the one under which most cells name
// rows, whether that gives a machine or a fault. It also returns the line of a
// start mark, or 0.
func (r *reader) bestReading(text string, lines []string, literal bool) (best *tableReader, marked int) {
	// A drawing's quoted names may hold any separator or mark, so none is guessed at.
	if strings.Contains(text, `"`) && drawtext.IsFixedForm(lines) {
		g := cutGrid(lines, blank, literal)
		if g == nil {
			return nil, 0
		}
		if t := g.read(); t != nil && t.fault == nil {
			return t, g.rows[g.start].line
		}
	}
	for _, separator := range [...]rune{'|', '\t', ';', ',', blank} {
		if separator != blank && separator != ',' && !strings.ContainsRune(text, separator) {
			continue
		}
		g := cutGrid(lines, separator, literal)
		if g == nil {
			continue
		}
		marked = g.rows[g.start].line
		if t := g.read(); t != nil && (best == nil || t.score() > best.score()) {
			best = t
		}
		if best == nil || best.fault != nil || best.wrongSeparator() {
			continue
		}
		// A saved sheet may have too few moves to confirm the separator. A corner cell
		// such as "state" confirms it too.
		sheet := (r.Format == CSV || r.Format == TSV) && isCorner(best.header.cell(0)) && len(best.header.cells) > 1
		if sheet || best.validCells >= len(best.draft.labels) {
			break
		}
	}
	return best, marked
}

// read returns the reading under the first candidate header that gives a machine, or
// else the one with the most valid cells and fewest faults.
// It returns nil if no row can be the header.
func (g *grid) read() (best *tableReader) {
	highest := g.start
	for _, h := range g.headers() {
		t := &tableReader{grid: g, header: h, index: map[string]dense.State{}}
		t.read()
		if highest < h.at && g.couldBeState(h, t.isState) {
			continue
		}
		if t.fault == nil {
			return t
		}
		if highest = min(highest, h.at); best == nil || t.validCells-t.faults > best.validCells-best.faults {
			best = t
		}
	}
	return best
}

// A tableReader reads a grid under one guess at its header.
type tableReader struct {
	*grid
	header        header
	draft         draft
	index         map[string]dense.State // by name
	byCanonical   map[string]dense.State // by name without spaces, for names with brackets
	entered       []bool                 // whether a cell names the state
	validCells    int                    // cells that name states, or say that there is no move
	addsRows      bool                   // a target with no row becomes a state, and is no fault
	added         int                    // how many did
	faults        int
	doubtfulMarks bool   // the fault is that the marks could be read in two ways
	fault         *Error // the first
	warnings      []*Error
}

// score ranks the readings of a table under different separators, by their valid
// cells. A reading with no fault counts double.
func (t *tableReader) score() int {
	if t.wrongSeparator() {
		return -1
	}
	if t.fault == nil {
		return 4*t.validCells + 1
	}
	return 2 * t.validCells
}

// wrongSeparator reports whether the table was cut at a character that belongs within
// its cells. A cell of the header then holds a gap between columns, or half of a
// quotation. In a table with no symbols, the name of a state holds that half.
func (t *tableReader) wrongSeparator() bool {
	if t.separator != blank && len(t.header.cells) == 1 && slices.ContainsFunc(t.rows, func(r row) bool {
		_, name := cutMarks(r.cell(0))
		_, quoted := unquote(name)
		return !quoted && strings.HasPrefix(name, `"`)
	}) {
		return true
	}
	return t.separator != blank && slices.ContainsFunc(t.header.cells, func(cell string) bool {
		_, quoted := unquote(cell)
		return !quoted && (strings.Contains(cell, "  ") || len(cell) > 1 && strings.Count(cell, `"`)%2 == 1)
	})
}

func (t *tableReader) fail(line int, message string, args ...any) {
	if t.faults++; t.fault == nil {
		t.fault = errorAt(line, message, args...)
	}
}

func (t *tableReader) read() {
	body := t.rows[t.header.at+1:]
	t.readStates(body)
	columns := t.readColumns(body)
	t.entered = make([]bool, len(body))
	implied := 0
	for q, r := range body {
		if q%1024 == 0 {
			limit.Check()
		}
		if t.fault != nil && q > 1000 {
			return // enough to compare this guess with the others
		}
		t.checkWidth(dense.State(q), r)
		for i, cell := range r.cells {
			if i == t.nameAt || i >= len(columns) || columns[i] == nil {
				continue
			}
			targets := t.targets(dense.State(q), r, i, cell)
			if implied += len(targets) * (len(columns[i]) - 1); implied > maxImpliedMoves {
				t.fail(r.line, "columns for several symbols stand for more than the limit of %d moves", maxImpliedMoves)
				return
			}
			for _, to := range targets {
				t.entered[to] = true
				for _, x := range columns[i] {
					t.draft.move(dense.State(q), x, to)
				}
			}
		}
	}
	t.warnOfLikelyMistakes(body)
}

// readStates makes one state for each row, faulty or not.
func (t *tableReader) readStates(body []row) {
	t.byCanonical = map[string]dense.State{}
	for i, marked := range t.markedNames(body) {
		r, m, cell := body[i], marked.marks, marked.name
		name := nameIn(cell)
		q := t.draft.state(name, m.start, m.final)
		if earlier, ok := t.index[name]; ok {
			t.fail(r.line, "state %s already has a row, on line %d", excerpt(name), body[earlier].line)
		} else if name == "" {
			t.fail(r.line, "the row has no state's name in column %d", t.nameAt+1)
		} else {
			t.index[name] = q
		}
		if strings.ContainsAny(name, "{(⟨[") {
			t.byCanonical[canonicalName(name)] = q
		}
	}
}

// canonicalName gives the same text for names that differ only in their spaces or, if
// they are sets, in the order of their members.
func canonicalName(name string) string {
	name = strings.ReplaceAll(name, " ", "")
	if !strings.HasPrefix(name, "{") || !strings.HasSuffix(name, "}") {
		return name
	}
	members := splitList(name[1:len(name)-1], func(c rune) bool { return c == ',' })
	slices.Sort(members)
	return "{" + strings.Join(members, ",") + "}"
}

// readColumns returns the symbols of each column, or nil for one with no moves.
func (t *tableReader) readColumns(body []row) [][]dense.Symbol {
	columns := make([][]dense.Symbol, len(t.header.cells))
	filled, named, unmarked := make([]bool, len(columns)), make([]bool, len(columns)), make([]bool, len(columns))
	for _, r := range body {
		for i, cell := range r.cells[:min(len(r.cells), len(columns))] {
			filled[i] = filled[i] || cell != ""
			unmarked[i] = unmarked[i] || !t.onlyMarks(cell)
			named[i] = named[i] || t.isState(cell) || strings.HasPrefix(cell, "{")
		}
	}
	seen := map[string]bool{}
	for i, heading := range t.header.cells {
		switch {
		case i == t.nameAt, heading == "" && !filled[i]:
			continue
		case i < t.nameAt && !unmarked[i] && (filled[i] || isFinalHeading(heading)):
			continue
		case i == t.nameAt+1 && heading == "" && !unmarked[i] && !t.literal:
			continue
		case heading == "":
			t.fail(t.header.line, "column %d has cells but no symbol", i+1)
			continue
		case isOneOf(heading, "#name?", "#error!", "#ref!", "#value!", "#div/0!", "#n/a"):
			t.fail(t.header.line, "column %d is headed by the spreadsheet error %s, not by a symbol", i+1, heading)
		case isRemarks(heading) && !named[i]:
			continue
		case isFinalHeading(heading) && !slices.Contains(t.draft.final, true):
			t.fail(t.header.line, "column %s is not a symbol; write * before the name of each final state instead", excerpt(heading))
		}
		for _, part := range t.headingParts(i) {
			name, x := "", dense.Eps
			if !sign.IsEpsilon(part) {
				var err error
				name = nameIn(part)
				if x, err = t.draft.symbol(name); err != nil {
					t.fail(t.header.line, "column %d: %v", i+1, err)
				}
				if _, quoted := unquote(part); !quoted && isNotation(name) {
					t.warn(t.header.line, "the heading %s is read as one symbol; head a column with the bare symbol, or several as 0,1", excerpt(name))
				} else if !quoted && t.separator != '&' && isCommand().MatchString(name) {
					t.warn(t.header.line, "the heading %s is read as one symbol; macros are not expanded", name)
				} else if meant := sign.Doubt(name); !quoted && meant != "" {
					t.warn(t.header.line, "the heading %s is read as one symbol, not as %s; to keep it a symbol without this warning, write it in double quotes", name, meant)
				}
			}
			if seen[name] {
				t.fail(t.header.line, "two columns are for %s", excerpt(part))
			}
			seen[name] = true
			columns[i] = append(columns[i], x)
		}
	}
	return columns
}

// wasWrittenBare matches the ranges, such as a..z and a-zA-Z, that the first release
// took for one symbol and wrote without quotes.
var wasWrittenBare = lazyregexp.New(`^\pL(\.{2,}|…)\pL$|^\pL-\pL([\pL\pN]-[\pL\pN])+$`)

// headingParts returns the symbols that head a column, as they are typed.
func (t *tableReader) headingParts(column int) []string {
	heading := t.header.cells[column]
	if isEllipsis(heading) && column > 0 {
		if _, _, ok := rangeEnds(t.header.cell(column-1), t.header.cell(column+1)); ok {
			t.fail(t.header.line, `column %d is headed %s; give each symbol a column, or head one column "0,1,...,9", which in CSV needs those quotes`, column+1, excerpt(heading))
		}
	}
	if stackHeadingMove().MatchString(heading) {
		t.fail(t.header.line, "the heading %s is a move of a pushdown automaton; only finite automata can be read", excerpt(heading))
	}
	parts, err := expandRanges(heading)
	if err != nil {
		t.fail(t.header.line, "the heading %s %v; if it is one symbol, put it in double quotes", excerpt(heading), err)
	}
	if parts != nil && t.header.cell(t.nameAt) == "state" && wasWrittenBare().MatchString(heading) {
		t.warn(t.header.line, "the heading %s is read as a range of %d symbols; if it is one symbol, put it in double quotes, and if a range, in square brackets", heading, len(parts))
	}
	if parts == nil {
		parts = splitList(heading, func(c rune) bool { return c == ',' })
	}
	if len(parts) < 2 {
		return []string{heading}
	}
	return parts
}

func (t *tableReader) checkWidth(q dense.State, r row) {
	have, want := len(r.cells), max(len(t.header.cells), t.nameAt+1)
	if have == want || have < want && t.separator != blank {
		return
	}
	if t.separator == blank && isRemarks(t.header.cell(want-1)) && have >= want-1 {
		return
	}
	if have == 1 && (t.draft.final[q] || t.header.at+1+int(q) >= t.start) {
		return // a state with no moves at all
	}
	advice := "write - where there is no move"
	if have > want {
		advice = "write several states as {p,q}, and a name with spaces in quotes"
		if slices.ContainsFunc(r.cells[t.nameAt+1:], func(cell string) bool { return cell != "" && onlyMarks(cell) }) {
			advice = "write -> and * before the state's name"
		}
	}
	t.fail(r.line, "row %s has %s, but the header on line %d has %s; %s",
		excerpt(t.draft.labels[q]), count(have-1, "cell"), t.header.line, count(want-1, "symbol"), advice)
}

func count(n int, thing string) string {
	if n == 1 {
		return "1 " + thing
	}
	return fmt.Sprintf("%d %ss", n, thing)
}

func (t *tableReader) isState(cell string) bool {
	_, ok := t.lookUp(cell)
	return ok
}

func (t *tableReader) lookUp(cell string) (dense.State, bool) {
	if strings.HasPrefix(cell, `{"`) {
		return 0, false // always a set
	}
	name := nameIn(cell)
	if q, ok := t.index[name]; ok {
		return q, true
	}
	if len(t.byCanonical) > 0 {
		if q, ok := t.byCanonical[canonicalName(name)]; ok {
			return q, true
		}
	}
	_, unmarked := cutMarks(strings.TrimSuffix(cell, "*"))
	q, ok := t.index[nameIn(unmarked)]
	if !ok && !t.literal {
		_, unmarked = t.cutMarks(cell)
		_, unmarked = cutTrailingMarks(unmarked)
		q, ok = t.index[nameIn(unmarked)]
	}
	return q, ok
}

// targets reads a cell as a state's name, or failing that as a list of them.
func (t *tableReader) targets(from dense.State, r row, column int, cell string) []dense.State {
	if q, ok := t.lookUp(cell); ok {
		t.validCells++
		return []dense.State{q}
	}
	if isNoMove(cell) {
		t.validCells += min(1, len(cell))
		return nil
	}
	list, braced := cell, isBraced(cell)
	if braced {
		list = cell[1 : len(cell)-1]
	}
	var states []dense.State
	for _, part := range splitList(list, func(c rune) bool { return c == ',' || c == ';' }) {
		names := []string{part}
		if braced && !t.isState(part) {
			names = splitList(part, unicode.IsSpace)
		}
		for _, name := range names {
			q, ok := t.lookUp(name)
			if !ok && t.addsRows {
				return []dense.State{t.addRow(r.line, nameIn(cell))}
			} else if !ok {
				if braced && isBraced(t.draft.labels[from]) {
					name = cell // the rows are named by sets, as in a subset construction
				}
				t.unknown(from, r, column, nameIn(name))
				return nil
			}
			states = append(states, q)
		}
	}
	if len(states) == 0 && !braced {
		t.unknown(from, r, column, cell)
	}
	t.validCells++
	return states
}

// addRow makes a state, with no moves, of a target that has no row.
func (t *tableReader) addRow(line int, name string) dense.State {
	q, ok := t.index[name]
	if !ok {
		q = t.draft.state(name, false, false)
		t.index[name], t.entered, t.added = q, append(t.entered, true), t.added+1
		t.warn(line, "%s has no row, and is read as a state that has no moves", excerpt(name))
	}
	if strings.ContainsAny(name, "{(⟨[") {
		t.byCanonical[canonicalName(name)] = q
	}
	return q
}

func isBraced(s string) bool { return strings.HasPrefix(s, "{") && strings.HasSuffix(s, "}") }

func (t *tableReader) unknown(from dense.State, r row, column int, name string) {
	if t.fault != nil {
		t.faults++
		return
	}
	hint := suggest.Hint(name, t.draft.labels[:min(len(t.draft.labels), 1000)])
	if strings.IndexAny(name, "{(⟨[") == 0 || hint == "" { // a similar set or pair is no slip of the pen
		hint = "; every state needs a row"
	}
	t.fail(r.line, "row %s, column %s: no state is called %s%s",
		excerpt(t.draft.labels[from]), excerpt(t.header.cell(column)), excerpt(name), hint)
}
