package format

import (
	"fmt"

	"github.com/hfa-go/hfa/automata"
)

// A File is a machine that was read, with what else its file said. It is an
// [automata.Language], so it can be compared, shown and written as it is.
type File struct {
	// Language is what the author wrote: an *automata.Expression; an
	// *automata.DFA if there is one initial state and at most one move for each
	// state and symbol; otherwise an *automata.NFA. JSON records which it is.
	automata.Language

	Format Format

	// States counts the states in the file. It leaves out the dead state that
	// completes a partial DFA and the states within a JFLAP label of several
	// characters. It is 0 for an expression.
	States int

	Warnings []Warning

	// Layout has JFLAP's position and label for each state, under the state's
	// name, and Notes has the notes. [Write] puts both back.
	Layout map[string]Place
	Notes  []Place

	drawn *drawing // JFLAP's arrows as their author drew them
}

// A Place is a point on JFLAP's canvas, with the text that stands there.
type Place struct {
	X, Y float64
	Text string
}

// DFA returns the file's DFA, or else determinises what it holds.
func (f *File) DFA() *automata.DFA {
	if m, ok := f.Language.(*automata.DFA); ok {
		return m
	}
	return f.NFA().Determinize()
}

// String describes the machine, and then gives each warning on a line.
func (f *File) String() string {
	text := fmt.Sprint(f.Language)
	for _, w := range f.Warnings {
		text += "\nwarning: " + w.String()
	}
	return text
}
