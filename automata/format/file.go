package format

import (
	"errors"
	"fmt"
	"sync"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/internal/output"
	"github.com/hfa-go/hfa/internal/wrapped"
)

// A File is a machine that was read, with what else its file said. It is an
// [automata.Language], so it can be compared, shown and written as it is.
type File struct {
	// Language is what the author wrote: an *automata.Expression or Grammar; an
	// *automata.DFA if there is one initial state and at most one move for each
	// state and symbol; otherwise an *automata.NFA. JSON records which it is.
	automata.Language

	Format Format

	// States counts the states in the file. It leaves out the dead state that
	// completes a partial DFA and the states within a JFLAP label of several
	// characters. It is 0 for an expression or a grammar.
	States int

	Warnings []Warning

	// Layout has JFLAP's position and label for each state, under the state's
	// name, and Notes has the notes. [Write] puts both back.
	Layout map[string]Place
	Notes  []Place

	drawn    *drawing   // JFLAP's arrows as their author drew them
	warnOnce *sync.Once // shows Warnings in a notebook; nil in a File made by hand
}

// A Place is a point on JFLAP's canvas, with the text that stands there.
type Place struct {
	X, Y float64
	Text string
}

var errNoFile = errors.New("there is no machine here: the File is nil or empty, as it is when Read returns an error")

// Unwrap returns f.Language, and panics with an error if there is none. Every
// function that takes a language calls it, and so treats f as what it holds. In a
// notebook the first call shows the warnings, which might otherwise go unseen.
func (f File) Unwrap() automata.Language {
	if f.Language == nil {
		panic(errNoFile)
	}
	if f.warnOnce != nil && output.CurrentSink() != nil {
		f.warnOnce.Do(func() {
			for _, w := range f.Warnings {
				output.Warn("%s", w)
			}
		})
	}
	return f.Language
}

// These three have value receivers so that a File, like a *File, is a Language.

// Alphabet returns the symbols, sorted.
func (f File) Alphabet() automata.Alphabet { return f.Unwrap().Alphabet() }

// Accepts reports whether a word is in the language.
func (f File) Accepts(word string) bool { return f.Unwrap().Accepts(word) }

// NFA returns what the file holds, as an NFA.
func (f File) NFA() *automata.NFA { return f.Unwrap().NFA() }

// DFA returns the file's DFA, or else determinises what it holds.
func (f *File) DFA() *automata.DFA {
	if f == nil {
		panic(errNoFile)
	}
	if m, ok := wrapped.Inner(f.Unwrap()).(*automata.DFA); ok {
		return m
	}
	return f.NFA().Determinize()
}

// MarshalJSON writes the machine that f holds, in the format [JSON].
func (f File) MarshalJSON() ([]byte, error) { return encode(&f, JSON) }

// UnmarshalJSON replaces f by what [Parse] makes of data in the format [JSON].
func (f *File) UnmarshalJSON(data []byte) error {
	if f == nil {
		return errors.New("JSON cannot be read into a nil pointer")
	}
	if string(data) == "null" {
		return nil
	}
	read, err := Parse(string(data), As(JSON))
	if err == nil {
		*f = *read
	}
	return err
}

// String describes the machine, and then gives each warning on a line.
func (f *File) String() string {
	if f == nil {
		return "<nil>"
	}
	text := fmt.Sprint(f.Language)
	for _, w := range f.Warnings {
		text += "\nwarning: " + w.String()
	}
	return text
}
