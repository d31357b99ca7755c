// Package bindings makes hfa's own packages available to cells, with their
// documentation, and adds the magics %%machine, %%draw and %draw. A kernel gets them by importing it:
//
//	import _ "github.com/hfa-go/hfa/bindings"
//
// The packages are hf, automata, theorems, format, display and grade. Importing
// bindings costs next to nothing: a package is looked at when a cell first uses it.
package bindings

//go:generate go run ./internal/generate

import (
	"go/constant"

	"github.com/hfa-go/hfa/internal/kernel/cell"
)

func init() {
	for _, p := range packages() {
		if p.Name == "format" {
			p.Restricted = confinedFormat
		}
		cell.Register(p)
	}
	cell.SetVocabulary(vocabulary())
	cell.RegisterMagic(cell.Magic{
		Name:   "machine",
		Usage:  "%%machine NAME",
		Help:   "Define a DFA or an NFA by the transition table on the lines below.",
		Expand: expandMachine,
	})
	cell.RegisterMagic(cell.Magic{
		Name:   "draw",
		Usage:  "%%draw NAME",
		Help:   "Define a DFA or an NFA by drawing it. Run the cell to open the editor.",
		Expand: expandDraw,
		Show:   showDraw,
		Writer: &cell.Writer{
			Usage: "%draw [NAME =] MACHINE",
			Help:  "Write a %%draw cell for a machine, or for a file whose name is in quotes.",
			Plan:  planDraw,
		},
	})
}

// untyped undoes the default type that a constant takes on as a value. One that
// has a type of its own, from the expression that defines it, is left as it is.
func untyped(value any) any {
	switch v := value.(type) {
	case int:
		return constant.MakeInt64(int64(v))
	case float64:
		return constant.MakeFloat64(v)
	case string, bool:
		return constant.Make(v)
	}
	return value
}
