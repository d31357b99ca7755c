package editor

import (
	"context"
	"go/token"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/automata/format"
	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/automata/drawtext"
	"github.com/hfa-go/hfa/internal/wrapped"
)

// Cell returns a %%draw cell that gives a variable the machine l, or else l's NFA.
// The notes and labels of a JFLAP file become comments.
func Cell(ctx context.Context, variable string, l automata.Language) (string, error) {
	var m *dense.Machine
	if dfa, ok := wrapped.Inner(l).(*automata.DFA); ok {
		m = (*dense.Machine)(dfa)
	} else {
		m = (*dense.Machine)(l.NFA())
	}
	// A machine that is far too large is refused before its moves are listed.
	if m.Len() > maxStates+1 || len(m.Symbols()) > maxSymbols {
		return "", errTooLarge
	}
	d := drawtext.Of(m)
	if err := checkSize(d); err != nil {
		return "", err
	}
	if !d.Layout.IsZero() {
		m = d.Machine() // in pixels now
	}
	if err := place(ctx, d, m); err != nil {
		return "", err
	}
	if file, ok := l.(*format.File); ok {
		for _, note := range file.Notes {
			d.Opening = append(d.Opening, comments(note.Text)...)
		}
		for q, s := range d.States {
			d.States[q].Comments = comments(file.Layout[s.Name].Text)
		}
	}
	return "%%draw " + variable + "\n" + d.String(), nil
}

func comments(text string) (lines []string) {
	for line := range strings.FieldsFuncSeq(text, func(c rune) bool { return c == '\n' || c == '\r' }) {
		lines = append(lines, strings.TrimSpace("// "+line))
	}
	return lines
}

// VariableFor returns a name for the variable that holds a file's machine: even-zeros.jff
// gives evenZeros. If that is no name, or would hide one that cells need, it returns "m".
func VariableFor(path string) string {
	stem := strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))
	var name []rune
	for word := range strings.FieldsFuncSeq(stem, func(c rune) bool { return c != '_' && !unicode.IsLetter(c) && !unicode.IsDigit(c) }) {
		letters := []rune(word)
		if len(name) > 0 {
			letters[0] = unicode.ToUpper(letters[0])
		}
		name = append(name, letters...)
	}
	taken := []string{"_", "automata", "display", "fmt", "format", "grade", "hf", "theorems"}
	if !token.IsIdentifier(string(name)) || slices.Contains(taken, string(name)) {
		return "m"
	}
	return string(name)
}
