package format

import (
	"slices"
	"strings"

	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/automata/drawtext"
)

// This file reads a table for the editor of a %%draw cell, which will write it anew
// and so must know of everything in it.

func init() { drawtext.Read = readDrawing }

func readDrawing(text string) (*drawtext.Drawing, error) {
	lines := strings.Split(string(unixLines([]byte(text))), "\n")
	var content []int
	for i, line := range tableLines(strings.Join(lines, "\n")) {
		if strings.TrimFunc(line, isPadding) != "" {
			content = append(content, i)
		}
	}
	if content == nil {
		return emptyDrawing(lines), nil
	}
	r, err := readLines(lines)
	if err == nil {
		return r.drawing(lines)
	}
	// Under the editor's own header, a quoted name may have suggested another notation.
	headed := strings.HasPrefix(strings.TrimSpace(lines[content[0]]), "state")
	if refusal := inFile(err, ""); r.marked || refusal.Message != noInitialState && !headed {
		return nil, refusal
	}

	// The reader finds the header by way of an initial state, so lend the table one:
	// its last row, or a new row if it has only a header.
	lent, last, onlyHeader := slices.Clone(lines), content[len(content)-1], len(content) == 1
	if onlyHeader {
		lent = append(lent, `->" "`)
	} else {
		rest := strings.TrimLeft(lent[last], " \t|")
		lent[last] = strings.TrimSuffix(lent[last], rest) + "->" + rest
	}
	r, err = readLines(lent)
	if err != nil && onlyHeader {
		return nil, errorAt(last+1, `a table has a header, such as "state a b", and below it a row for each state`)
	} else if err != nil {
		return nil, inFile(err, "")
	}
	d, err := r.drawing(lines)
	if err != nil {
		return nil, err
	}
	row := &d.States[len(d.States)-1]
	if row.Initial = false; onlyHeader {
		d.Closing = row.Comments
		d.Keep(nil)
	}
	return d, nil
}

func readLines(lines []string) (*reader, error) {
	r := &reader{options: options{format: Table}}
	return r, r.read([]byte(strings.Join(lines, "\n")))
}

// emptyDrawing is that of a text with only comments. What is drawn in it will go
// before an assignment's closing marker.
func emptyDrawing(lines []string) *drawtext.Drawing {
	lines = slices.DeleteFunc(lines, func(line string) bool { return !drawtext.IsComment(line) || drawtext.IsLayout(line) })
	if end := slices.IndexFunc(lines, func(line string) bool { return strings.Contains(line, "END SOLUTION") }); end >= 0 {
		return &drawtext.Drawing{Opening: lines[:end:end], Closing: lines[end:]}
	}
	return &drawtext.Drawing{Opening: lines}
}

// drawing returns the table that r has read, with the comments among its lines.
func (r *reader) drawing(lines []string) (*drawtext.Drawing, error) {
	t := r.table
	if t == nil {
		return nil, errorAt(0, "this is not a transition table")
	}
	layout, late := drawtext.ReadLayout(string(composed([]byte(strings.Join(lines, "\n")))), t.index)
	if late != nil {
		return nil, errorAt(late.Line, "%v", late)
	}
	d := drawtext.Of(machineOf(r.Language))
	d.Layout = layout
	// A machine sorts its symbols, and a drawing keeps the order of its columns.
	for _, s := range d.States {
		for i, a := range s.Moves {
			if a.Symbol != dense.Eps {
				s.Moves[i].Symbol = t.draft.symbolAt[d.Symbols[a.Symbol]]
			}
		}
	}
	d.Symbols = t.draft.symbols

	next := 0
	// upTo returns the comments among the lines that are left before the given one.
	upTo := func(line int) (comments []string) {
		for ; next < min(line-1, len(lines)); next++ {
			switch text := strings.TrimFunc(lines[next], isPadding); {
			case drawtext.IsLayout(text):
			case drawtext.IsComment(lines[next]):
				comments = append(comments, lines[next])
			case tableLines(text)[0] != "" || strings.HasPrefix(text, "# "):
				comments = append(comments, "// "+text)
			}
		}
		next = max(next, line)
		return comments
	}
	d.Opening = append(upTo(t.header.line), t.endComment(t.header.row, lines)...)
	for q, row := range t.rows[t.header.at+1:] {
		d.States[q].Comments = slices.Concat(upTo(row.line), t.remarks(row), t.endComment(row, lines))
	}
	d.Closing = upTo(len(lines) + 1)
	return d, nil
}

// remarks returns what a row has in columns of remarks, as comments.
func (t *tableReader) remarks(r row) (comments []string) {
	for i, heading := range t.header.cells {
		if _, isSymbol := t.draft.symbolAt[nameIn(heading)]; isSymbol || !isRemarks(heading) || r.cell(i) == "" {
			continue
		}
		words := r.cells[i : i+1]
		if t.separator == blank && i == len(t.header.cells)-1 {
			words = r.cells[i:]
		}
		comments = append(comments, "// "+strings.ReplaceAll(strings.Join(words, " "), "\n", " "))
	}
	return comments
}

// endComment returns the comment at the end of a row's line, if there is one.
func (t *tableReader) endComment(r row, lines []string) []string {
	if t.separator != blank || r.line > len(lines) {
		return nil
	}
	if _, comment := splitBlanks(lines[r.line-1]); comment != "" && !drawtext.IsLayout(comment) {
		return []string{comment}
	}
	return nil
}
