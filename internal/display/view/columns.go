package view

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/display/doc"
	"github.com/hfa-go/hfa/internal/display/glyph"
	"github.com/hfa-go/hfa/internal/minterm"
)

// symbolColumns are the columns of a table of moves: one for each symbol of a small
// alphabet, and one for each class of a wide one.
type symbolColumns struct {
	v     *viewer
	sets  [][]dense.Symbol // the symbols of each column
	heads []doc.Cell
	notes []doc.Block // to go under the table
}

func (v *viewer) symbolColumns(m machine) *symbolColumns {
	c, symbols := &symbolColumns{v: v}, m.Symbols()
	classes, bits := m.Machine, minterm.Is(symbols)
	if m.wide() || bits {
		classes = dense.Coarsest(classes)
	}
	// Package format reads a table back if it is whole. So where every symbol could
	// have a column, a head is a plain list, and any other symbol stands alone.
	readable := len(symbols) <= v.columns && !bits
	listed := func(x dense.Symbol) bool {
		return !readable || m.wide() && setMember(symbols[x]) == symbols[x] && strings.TrimFunc(symbols[x], isAlphanumeric) == ""
	}
	list := func(set []dense.Symbol) string {
		return strings.Join(ranges(m.spell(set), len(set), symbol, isAlphanumeric), ", ")
	}
	for class := range dense.Symbol(classes.NumClasses()) {
		together := slices.DeleteFunc(slices.Clone(classes.Class(class)), func(x dense.Symbol) bool { return !listed(x) })
		if readable && len(list(together)) > maxSpan {
			together = nil
		}
		if len(together) > 0 {
			c.sets = append(c.sets, together)
		}
		for _, x := range classes.Class(class) {
			if len(together) == 0 || !listed(x) {
				c.sets = append(c.sets, []dense.Symbol{x})
			}
		}
	}
	slices.SortFunc(c.sets, slices.Compare)

	single := len(c.sets) == len(symbols)
	c.heads = v.columnCells(len(c.sets), func(column int) doc.Cell {
		if readable || single {
			return cell(list(c.sets[column]))
		}
		return cell(c.classHead(m, c.sets[column]))
	})
	if noun := "class"; len(c.sets) > v.columns {
		if single {
			noun = "symbol"
		}
		c.notes = append(c.notes, more(v.columns, len(c.sets), noun))
	}
	return c
}

// classHead returns the head of a class's column. If that would be long, it is [x],
// for the first symbol x, and the class gets a note.
func (c *symbolColumns) classHead(m machine, set []dense.Symbol) string {
	full := m.symbolSet(set, 2*maxListed)
	if len(set) == 1 || minterm.Is(m.Symbols()) && len(full) <= maxSpan || utf8.RuneCountInString(full) <= maxPlainList {
		return full
	}
	name := "[" + glyph.Cut(m.symbolSet(set[:1], 1), maxSpan) + "]"
	c.notes = append(c.notes, note(fmt.Sprintf("%s is %s: %s", name, count(len(set), "symbol"), glyph.Cut(full, maxSpan))))
	return name
}

// cells returns a row's cells, given that of each column's first symbol.
func (c *symbolColumns) cells(at func(x dense.Symbol) doc.Cell) []doc.Cell {
	return c.v.columnCells(len(c.sets), func(column int) doc.Cell { return at(c.sets[column][0]) })
}
