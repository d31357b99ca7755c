package view

import (
	"fmt"
	"math/big"
	"reflect"
	"slices"
	"strings"

	"github.com/hfa-go/hfa/internal/display/doc"
	"github.com/hfa-go/hfa/internal/display/glyph"
	"github.com/hfa-go/hfa/internal/display/gotext"
	"github.com/hfa-go/hfa/internal/display/picture"
	"github.com/hfa-go/hfa/internal/wordtext"
)

// Row is values side by side.
type Row []any

func (r Row) blocks(v *viewer) []doc.Block {
	return v.each(len(r), func(i int) any { return r[i] }, beside)
}

// beside sets columns side by side. If each is just a diagram they become one
// picture, which every front end can show.
func beside(columns [][]doc.Block) []doc.Block {
	var all doc.Figure
	for _, column := range columns {
		f, ok := onlyFigure(column)
		if !ok {
			return []doc.Block{doc.Row(columns)}
		}
		all = append(all, f...)
	}
	if all == nil {
		return nil
	}
	return []doc.Block{all}
}

func onlyFigure(blocks []doc.Block) (doc.Figure, bool) {
	if len(blocks) != 1 {
		return nil, false
	}
	f, ok := blocks[0].(doc.Figure)
	return f, ok
}

// Column is values one under another.
type Column []any

func (c Column) blocks(v *viewer) []doc.Block {
	return v.each(len(c), func(i int) any { return c[i] }, stack)
}

func stack(parts [][]doc.Block) []doc.Block { return slices.Concat(parts...) }

// Caption is a value with words that name it.
type Caption struct {
	Text  string
	Value any
}

func (c Caption) blocks(v *viewer) []doc.Block {
	blocks := v.of(c.Value)
	if f, ok := onlyFigure(blocks); ok && len(f) == 1 {
		addCaption(&f[0], c.Text)
		return blocks
	}
	return append([]doc.Block{doc.Heading(glyph.Cut(c.Text, maxSpan))}, blocks...)
}

func addCaption(p *doc.Panel, s string) { p.Caption = strings.TrimSuffix(s+": "+p.Caption, ": ") }

// Only is a value's diagrams without the rest, or the rest without them.
type Only struct {
	Value    any
	Diagrams bool
}

func (o Only) blocks(v *viewer) []doc.Block {
	laidOut, blocks := v.laidOut, v.of(o.Value)
	if !o.Diagrams {
		v.laidOut = laidOut
	}
	if kept := o.filter(blocks); len(kept) > 0 {
		return kept
	}
	return blocks
}

func (o Only) filter(blocks []doc.Block) []doc.Block {
	var kept []doc.Block
	for i, b := range blocks {
		switch b := b.(type) {
		case doc.Figure:
			if !o.Diagrams {
				continue
			}
			for k := range b {
				b[k].Repeated = false
			}
			if heading, ok := blocks[max(0, i-1)].(doc.Heading); ok && len(b) == 1 {
				addCaption(&b[0], string(heading))
			}
			kept = append(kept, b)
		case doc.Row:
			var row doc.Row
			for _, column := range b {
				if c := o.filter(column); c != nil {
					row = append(row, c)
				}
			}
			kept = append(kept, beside(row)...)
		default:
			if !o.Diagrams {
				kept = append(kept, b)
			}
		}
	}
	return kept
}

// Limit is a value of which up to N states, rows or elements are shown.
type Limit struct {
	Value any
	N     int
}

func (l Limit) blocks(v *viewer) []doc.Block {
	// A value with its own limit gets a fresh viewer, so it uses up none of v's limits.
	inner := viewer{limits: limitsFor(l.N), depth: v.depth}
	return inner.of(l.Value)
}

// Raw is content by MIME type.
type Raw map[string]string

func (r Raw) blocks(v *viewer) []doc.Block {
	size := 0
	for _, content := range r {
		size += len(content)
	}
	// Markup cannot be cut short, so it is shown whole or not at all. The limit is
	// generous because a user's picture may be far larger than our own output.
	if limit := 32 * v.allText; size > limit {
		return []doc.Block{note(fmt.Sprintf("Content of %s is left out: the limit is %s. display.Limit(value, %d) shows it.",
			count(size, "byte"), number(limit), size/(32*textPerItem)+1))}
	}
	v.spent += size / 32
	return []doc.Block{doc.Raw(r)}
}

// Table is a user's table.
type Table struct {
	Header []string
	Rows   [][]any
}

func (t Table) blocks(v *viewer) []doc.Block {
	table := doc.Table{}
	columns := len(t.Header)
	if columns > 0 {
		table.Head = v.columnCells(columns, func(j int) doc.Cell { return cell(t.Header[j]) })
	}
	shown := t.Rows[:v.rowsShown(len(t.Rows))]
	for _, row := range shown {
		columns = max(columns, len(row))
	}
	for j := range min(columns, v.columns+1) {
		if slices.ContainsFunc(shown, func(row []any) bool { return j < len(row) && !numeric(row[j]) }) {
			table.Align += "l"
		} else {
			table.Align += "r"
		}
	}
	return v.table(table, len(t.Rows), "row", func(i int) []doc.Cell {
		return v.columnCells(len(t.Rows[i]), func(j int) doc.Cell {
			x := t.Rows[i][j]
			if x == "" {
				return cell("")
			}
			s, _ := gotext.Format(x, gotext.Options{Items: maxListed, Bytes: 4 * maxSpan, Special: brief})
			return cell(s)
		})
	})
}

func numeric(x any) bool {
	_, big := x.(*big.Int)
	r := reflect.ValueOf(x)
	return big || r.CanInt() || r.CanUint() || r.CanFloat()
}

// Words is a list of words.
type Words []string

func (ws Words) blocks(v *viewer) []doc.Block {
	if len(ws) == 0 {
		return []doc.Block{paragraph("no words")}
	}
	p := doc.Para{toned(text(count(len(ws), "word")+": "), picture.Faint)}
	shown := 0
	for ; shown < min(len(ws), v.items) && v.spent < v.allText; shown++ {
		if shown > 0 {
			p = append(p, text(", "))
		}
		p = append(p, text(wordtext.ShowInList(ws[shown])))
		v.spent += len(p[len(p)-1].Text)
	}
	if shown < len(ws) {
		return []doc.Block{append(p, text(", …")), more(shown, len(ws), "word")}
	}
	return []doc.Block{p}
}
