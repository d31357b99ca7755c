// Package doc is the form that every value takes on its way to the reader: a
// list of paragraphs, tables and figures, which can be written as text, HTML,
// LaTeX or notebook outputs. All strings in it are plain text, except in Raw.
package doc

import (
	"github.com/hfa-go/hfa/internal/display/picture"
	"github.com/hfa-go/hfa/internal/output"
)

// A Block is a Para, Heading, Pre, Table, Figure, Row or Raw.
type Block interface{ block() }

// A Span is a piece of a line.
type Span struct {
	Text   string
	Strong bool
	Code   bool
	Below  bool // it starts a new line, where the medium has room
	Tone   picture.Tone
}

// A Para is a paragraph.
type Para []Span

// A Heading names the blocks after it.
type Heading string

// Pre is text whose lines and spaces matter.
type Pre string

// A Cell is one entry of a table.
type Cell struct {
	Spans []Span
	Tone  picture.Tone // of its background
	Head  bool         // it names its row
}

// A Table has rows of any lengths.
type Table struct {
	Head  []Cell // may be nil
	Rows  [][]Cell
	Align string // 'l', 'c' or 'r' for each column; the last stands for the rest
	Rule  []int  // rows with a line above them
}

// A Figure is graphs side by side. They are laid out only if they are drawn.
type Figure []Panel

// A Panel is a graph and the words under it.
type Panel struct {
	Graph   *picture.Graph
	Caption string
	// Repeated says that a table gives the same facts, so plain text omits the graph.
	Repeated bool
}

// A Row is documents side by side.
type Row [][]Block

// Raw is a user's own content, by MIME type, to be passed on as it is.
type Raw output.Bundle

func (Para) block()    {}
func (Heading) block() {}
func (Pre) block()     {}
func (Table) block()   {}
func (Figure) block()  {}
func (Row) block()     {}
func (Raw) block()     {}

// Flatten returns blocks with each Row replaced by its contents.
func Flatten(blocks []Block) []Block {
	var flat []Block
	for _, b := range blocks {
		row, ok := b.(Row)
		if !ok {
			flat = append(flat, b)
		}
		for _, column := range row {
			flat = append(flat, Flatten(column)...)
		}
	}
	return flat
}

// all returns the rows of t, its head first.
func (t Table) all() [][]Cell {
	if t.Head == nil {
		return t.Rows
	}
	return append([][]Cell{t.Head}, t.Rows...)
}

func (t Table) columns() int {
	n := 0
	for _, row := range t.all() {
		n = max(n, len(row))
	}
	return n
}

func (t Table) align(column int) byte {
	if t.Align == "" {
		return 'l'
	}
	return t.Align[min(column, len(t.Align)-1)]
}
