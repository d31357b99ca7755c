package grade

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/automata/format"
	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/minterm"
	"github.com/hfa-go/hfa/internal/sign"
)

// maxSlips keeps feedback readable when one slip is repeated on every arrow.
const maxSlips = 5

// slips lists what an answer says that its author probably did not mean.
func slips(answer automata.Language, alphabet automata.Alphabet, warnings []format.Warning, wrong bool) []string {
	var notes []string
	for _, w := range warnings[:min(len(warnings), maxSlips)] {
		notes = append(notes, w.String())
	}
	if len(warnings) > maxSlips {
		notes = append(notes, fmt.Sprintf("The file has %d warnings in all.", len(warnings)))
	}
	if !wrong {
		return notes
	}
	own := answer.Alphabet()
	if minterm.Is(own) { // it reads every assignment, however it splits them
		own = alphabet
	}
	var foreign []string
	for _, x := range outside(own, alphabet) {
		if len(warnings) > 0 && slices.ContainsFunc(warnings, func(w format.Warning) bool { return explains(w, x) }) {
			continue
		}
		if note := misread(x, alphabet); note == "" {
			foreign = append(foreign, x)
		} else if len(notes) < maxSlips {
			notes = append(notes, note)
		}
	}
	if len(foreign) > 0 {
		notes = append(notes, fmt.Sprintf("The answer uses %s, but the task's alphabet is %s.", symbolList(foreign), alphabet))
	}
	if unused := outside(alphabet, own); len(unused) > 0 {
		notes = append(notes, fmt.Sprintf("The answer never reads %s.", symbolList(unused)))
	}
	if d := machineOf(answer); d != nil && !slices.Contains(d.Final(), true) && len(warnings) == 0 {
		notes = append(notes, "No state is final, so no word is accepted.")
	}
	return notes
}

// explains reports whether a warning is already about the stray symbol x.
func explains(w format.Warning, x string) bool {
	return x == "," && strings.Contains(w.Message, "comma") || x == " " && strings.Contains(w.Message, "space")
}

// misread explains a symbol outside the alphabet that looks like notation.
func misread(x string, alphabet automata.Alphabet) string {
	switch {
	case x == ",":
		return `A comma is read as a symbol: a label such as "0,1" is three symbols in a row. For a choice, give each symbol a move of its own.`
	case strings.Contains(x, ","):
		return fmt.Sprintf("The label %s is read as one symbol. For a choice, give each symbol a move of its own.", quote(x))
	case sign.IsEpsilon(x):
		return fmt.Sprintf("The label %s is read as a symbol, not as a move that reads nothing. For that, leave the label empty.", quote(x))
	}
	fold := strings.NewReplacer("o", "0", "l", "1", " ", "")
	for _, y := range alphabet {
		if fold.Replace(strings.ToLower(x)) == fold.Replace(strings.ToLower(y)) {
			return fmt.Sprintf("%s is not in the task's alphabet; did you mean %s?", quote(x), quote(y))
		}
	}
	return ""
}

// outside returns the symbols of a that the sorted alphabet b lacks.
func outside(a, b automata.Alphabet) []string {
	return slices.DeleteFunc(slices.Clone(a), func(x string) bool { _, ok := slices.BinarySearch(b, x); return ok })
}

func symbolList(symbols []string) string {
	return list(len(symbols), func(i int) string { return quote(symbols[i]) })
}

// machineOf returns the table of a DFA or an NFA, and otherwise nil.
func machineOf(l automata.Language) *dense.Machine {
	switch m := l.(type) {
	case *automata.DFA:
		return (*dense.Machine)(m)
	case *automata.NFA:
		return (*dense.Machine)(m)
	}
	return nil
}
