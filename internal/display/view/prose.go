package view

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/hfa-go/hfa/internal/display/doc"
	"github.com/hfa-go/hfa/internal/display/glyph"
	"github.com/hfa-go/hfa/internal/display/picture"
	"github.com/hfa-go/hfa/internal/wordtext"
)

const (
	// maxSpan is the most characters in one piece of a sentence or cell.
	maxSpan = 400
	// cellCost is about the size of a cell's markup, in bytes.
	cellCost = 40
	// maxListed is the most names in one list or set.
	maxListed = 24
)

func text(s string) doc.Span   { return doc.Span{Text: glyph.Cut(s, maxSpan)} }
func strong(s string) doc.Span { return doc.Span{Text: glyph.Cut(s, maxSpan), Strong: true} }
func code(s string) doc.Span   { return doc.Span{Text: glyph.Cut(s, maxSpan), Code: true} }

func toned(s doc.Span, t picture.Tone) doc.Span {
	s.Tone = t
	return s
}

func below(s doc.Span) doc.Span {
	s.Below = true
	return s
}

// paragraph makes a paragraph from a format in which each %s stands for a span.
func paragraph(format string, spans ...doc.Span) doc.Para {
	var p doc.Para
	for i, part := range strings.Split(format, "%s") {
		if i > 0 {
			p = append(p, spans[i-1])
		}
		if part != "" {
			p = append(p, doc.Span{Text: part})
		}
	}
	return p
}

// note makes a paragraph that helps to read a table or picture.
func note(s string) doc.Para { return doc.Para{{Text: s, Tone: picture.Faint}} }

const howToSeeMore = "display.Limit(value, n) shows up to n."

func more(shown, n int, noun string) doc.Para {
	return note(fmt.Sprintf("Showing %s of %s. %s", number(shown), count(n, noun), howToSeeMore))
}

// number writes n with commas between thousands.
func number(n int) string {
	s := strconv.Itoa(n)
	for i := len(s) - 3; i > 0 && s[i-1] != '-'; i -= 3 {
		s = s[:i] + "," + s[i:]
	}
	return s
}

func count(n int, noun string) string {
	switch {
	case n == 1:
	case strings.HasSuffix(noun, "s"), strings.HasSuffix(noun, "x"):
		noun += "es"
	default:
		noun += "s"
	}
	return number(n) + " " + noun
}

// word writes the empty word as ε, and quotes a word that would be unclear.
func word(w string) string { return wordtext.Show(w) }

// list joins the first few of n items.
func list(n int, separator string, item func(i int) string) string {
	var parts []string
	for i := range min(n, maxListed) {
		parts = append(parts, glyph.Cut(item(i), maxSpan))
	}
	if n > maxListed {
		parts = append(parts, "…")
	}
	return strings.Join(parts, separator)
}

func braces(names []string) string {
	if len(names) == 0 {
		return "∅"
	}
	return "{" + list(len(names), ",", func(i int) string { return names[i] }) + "}"
}

func cell(s string) doc.Cell { return doc.Cell{Spans: []doc.Span{text(s)}} }
func head(s string) doc.Cell { return doc.Cell{Spans: []doc.Span{text(s)}, Head: true} }

// highlighted makes a cell that stands out, even where its colour is lost.
func highlighted(s string, t picture.Tone) doc.Cell {
	return doc.Cell{Spans: []doc.Span{strong(s)}, Tone: t}
}

func cells(texts ...string) []doc.Cell {
	row := make([]doc.Cell, len(texts))
	for i, s := range texts {
		row[i] = cell(s)
	}
	return row
}

// columnCells returns the cells for as many of n columns as are shown.
func (v *viewer) columnCells(n int, at func(column int) doc.Cell) []doc.Cell {
	var row []doc.Cell
	for j := range min(n, v.columns) {
		row = append(row, at(j))
	}
	if n > v.columns {
		row = append(row, cell("…"))
	}
	return row
}

// rowsShown is how many of n rows a table shows.
func (v *viewer) rowsShown(n int) int {
	if n > v.rows {
		return v.partRows
	}
	return n
}

// table fills t with as many of n rows as the limits allow, and says if that is not all.
func (v *viewer) table(t doc.Table, n int, noun string, row func(i int) []doc.Cell) []doc.Block {
	for i := 0; i < v.rowsShown(n) && v.spent < v.allText; i++ {
		r := row(i)
		for _, c := range r {
			v.spent += cellCost
			for _, s := range c.Spans {
				v.spent += len(s.Text)
			}
		}
		t.Rows = append(t.Rows, r)
	}
	if len(t.Rows) < n {
		shown := len(t.Rows)
		t.Rows = append(t.Rows, cells(slices.Repeat([]string{"⋮"}, min(2, max(1, len(t.Head))))...))
		return []doc.Block{t, more(shown, n, noun)}
	}
	return []doc.Block{t}
}

// A document is blocks being gathered.
type document []doc.Block

func (d *document) add(blocks ...doc.Block) { *d = append(*d, blocks...) }
