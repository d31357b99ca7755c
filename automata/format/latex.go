package format

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/hfa-go/hfa/internal/lazyregexp"
	"github.com/hfa-go/hfa/internal/limit"
)

// This file cuts LaTeX's tables into rows of cells.

var (
	beginsTabular = lazyregexp.New(`\\begin\s*\{(tabular[*xy]?|longtable|array|tblr|NiceTabular|NiceArray|[pb]?matrix)\}`)
	texComment    = lazyregexp.New(`(?m)^((?:[^%\\\n]|\\.)*)%.*`)
)

// texRules gives the number of arguments of the commands that stand between rows.
var texRules = map[string]int{
	`\hline`: 0, `\toprule`: 0, `\midrule`: 0, `\bottomrule`: 0, `\hdashline`: 0, `\addlinespace`: 0, `\endhead`: 0,
	`\cline`: 1, `\cmidrule`: 1, `\hhline`: 1, `\Xhline`: 1, `\noalign`: 1, `\rowcolor`: 1, `\caption`: 1, `\specialrule`: 3,
}

// A tabular is one table of a document.
type tabular struct {
	line    int
	math    bool // its cells are mathematics, as in an array
	rows    []row
	unknown []texCommand // for each row that has one, a command that is not known
}

type texCommand struct {
	line int
	name string
}

// readLaTeX reads the one table of a document that has a start mark.
func readLaTeX(r *reader, data []byte) error {
	text := texComment().ReplaceAllString(string(composed(data)), "$1")
	if !strings.Contains(text, `\begin`) && strings.Contains(text, "&") { // rows for \input
		text = `\begin{tabular}{}` + text + `\end{tabular}`
	}
	tables, err := tabulars(text)
	if err != nil {
		return err
	} else if len(tables) == 0 {
		return errorAt(0, `the LaTeX has no tabular or array; only a transition table can be read from it`)
	}
	var chosen tabular
	var g *grid
	for _, t := range tables {
		// Another table may have arrows in its cells, but not as a transition table has.
		if marked := newGrid(t.rows, '&', false); marked != nil && marked.start > 0 && g != nil {
			return errorAt(t.line, secondTable, chosen.line)
		} else if marked != nil && (marked.start > 0 || len(tables) == 1) {
			chosen, g = t, marked
		}
	}
	if g == nil {
		return refuseUnmarkedTabulars(text, tables)
	}
	t := g.read()
	if t == nil {
		return errorAt(g.rows[g.start].line, noHeader)
	}
	names := strings.Join(slices.Concat(t.draft.labels, t.draft.symbols), "\n")
	for _, u := range chosen.unknown[:min(len(chosen.unknown), maxWarnings)] {
		if strings.Contains(names, u.name) {
			r.warn(u.line, "the command %s is not known, so it is read as part of a name; macros are not expanded", u.name)
		}
	}
	return t.finish(r)
}

// refuseUnmarkedTabulars says what is wrong with a document in which no table has a start mark.
func refuseUnmarkedTabulars(text string, tables []tabular) error {
	for _, t := range tables {
		if refusal := refuseOtherTable(t.rows); refusal != nil {
			return refusal
		}
		hint := ""
		if len(t.unknown) > 0 {
			hint = "; the command " + t.unknown[0].name + " is not known, and macros are not expanded"
		}
		if len(t.rows) > 1 && (hint != "" || cellsNameRows(t.rows)) {
			return errorAt(t.line, `the table has no initial state: write $\to$ before the name in its row%s`, hint)
		}
	}
	if at := strings.Index(text, `\begin{tikzpicture}`); at >= 0 {
		return errorAt(lineAt([]byte(text), at), "this is a TikZ picture, which cannot be read; %s", useInstead)
	}
	return errorAt(tables[0].line, "no table here is a transition table, with a row for each state and a column for each symbol")
}

// tabulars returns the tables in text, which has no comments.
func tabulars(text string) ([]tabular, error) {
	var tables []tabular
	for line, spanned := 1, 0; ; {
		at := beginsTabular().FindStringSubmatchIndex(text)
		if at == nil {
			return tables, nil
		}
		name, arguments := text[at[2]:at[3]], 1
		if strings.HasSuffix(name, "matrix") {
			arguments = 0
		} else if strings.HasPrefix(name, "tabular") && name != "tabular" {
			arguments = 2 // the width comes first
		}
		t := tabular{line: line + strings.Count(text[:at[0]], "\n")}
		rest := skipArguments(text[at[1]:], arguments)
		// Columns can be declared to be mathematics, as in >{$}c<{$}.
		t.math = arguments == 0 || strings.HasSuffix(name, "rray") || strings.Contains(text[at[1]:len(text)-len(rest)], "$")
		body, after, closed := strings.Cut(rest, `\end{`+name+`}`)
		if !closed {
			return nil, errorAt(t.line, `\begin{%s} has no \end{%[1]s}`, name)
		}
		line += strings.Count(text[:len(text)-len(rest)], "\n")
		if beginsTabular().MatchString(body) && !strings.Contains(body, `\end{`) {
			text = rest // a table that only lays out others
			continue
		}
		if err := t.cut(body, line, &spanned); err != nil {
			return nil, err
		}
		tables, text, line = append(tables, t), after, line+strings.Count(body, "\n")
	}
}

// cut fills in the rows from the body of the environment, which begins on the given
// line. It adds the cells that \multicolumn stands for to spanned.
func (t *tabular) cut(body string, line int, spanned *int) error {
	var cell strings.Builder
	var current row
	span, unknown := 1, ""
	endCell := func() {
		shown := plainTeX(cell.String(), t.math)
		current.cells = append(current.cells, slices.Repeat([]string{shown.text}, span)...)
		span, unknown = 1, cmp.Or(shown.unknown, unknown)
		cell.Reset()
	}
	endRow := func() {
		limit.Check()
		if endCell(); unknown != "" {
			t.unknown = append(t.unknown, texCommand{current.line, unknown})
		}
		t.rows = appendRow(t.rows, current.line, current.cells)
		current, unknown = row{}, ""
	}
	for body != "" {
		token, rest := texToken(body)
		arguments, isRule := texRules[token]
		if current.line == 0 && !isRule && strings.TrimSpace(token) != "" {
			current.line = line
		}
		switch {
		case isRule:
			rest = skipArguments(rest, arguments)
		case token == `\\` || token == `\tabularnewline` || token == `\cr`:
			rest = rest[len(rowGap().FindString(rest)):]
			endRow()
		case token == "&":
			endCell()
		case token == `\multicolumn`:
			var columns string
			columns, rest = texArgument(rest)
			_, rest = texArgument(rest)
			span, _ = strconv.Atoi(strings.TrimSpace(columns))
			if *spanned += span; span < 1 || span > maxImpliedMoves || *spanned > maxImpliedMoves {
				return errorAt(line, `\multicolumn cannot span %s columns`, excerpt(columns))
			}
		case token == "{":
			_, rest = texArgument(body)
			fallthrough
		default:
			cell.WriteString(body[:len(body)-len(rest)])
		}
		line, body = line+strings.Count(body[:len(body)-len(rest)], "\n"), rest
	}
	endRow()
	return nil
}

// rowGap matches the * or [2pt] that may follow the end of a row. A star that
// something follows on its line is the mark of the next row.
var rowGap = lazyregexp.New(`^(\*? *\[ *-?[0-9.]+ *(\\?[a-z]+) *\]|\*[ \t]*(\n|\z))`)
