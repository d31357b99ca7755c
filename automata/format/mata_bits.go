package format

import (
	"bytes"
	"fmt"
	"strings"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/limit"
	"github.com/hfa-go/hfa/internal/minterm"
)

// This file reads and writes the moves of Mata's @NFA-bits, which are labelled by
// formulas. Package minterm says what the symbols of such a machine are.

// scanBits is scanVATA for @NFA-bits. It takes the text of each formula as a symbol.
func (p *part) scanBits() {
	for i, text := 0, p.text; i < len(text) && p.fault == nil; {
		end := lineEnd(text, i)
		if from, rest := nextField(text[i:end]); from.text == nil || from.isKey() {
			p.generalVATALine(text[i:end], i, bitsDialect)
		} else if formula, to := cutLastField(rest); from.unclosed || to.unclosed {
			p.fail(i, "the quote is never closed")
		} else if len(from.text) == 0 || len(formula) == 0 || len(to.text) == 0 || !to.quoted && bytes.ContainsAny(to.text, `!&|()\`) {
			p.fail(i, `a move is "source formula target", with a space before the target`)
		} else {
			p.add(p.vataState(from.text), p.symbol(formula, i), p.vataState(to.text))
		}
		i = end + 1
	}
}

// cutLastField returns the last field of a line, and what precedes it.
func cutLastField(line []byte) (before []byte, last field) {
	start := 0
	if bytes.IndexByte(line, '"') < 0 && bytes.IndexByte(line, '#') < 0 { // then the long formula need not be scanned
		start = 1 + bytes.LastIndexAny(bytes.TrimRight(line, " \t"), " \t")
	}
	for at := start; ; {
		f, rest := nextField(line[at:])
		if f.text == nil {
			return bytes.Trim(line[:start], " \t"), last
		}
		last, start, at = f, at, len(line)-len(rest)
	}
}

// checkVariable returns why a name in a formula cannot be a variable. Those that the file
// lists are not checked.
func (h alphabetKeys) checkVariable(name string) error {
	switch {
	case len(h.lists) > 0:
		return fmt.Errorf("the variable %s is not in the declared alphabet", excerpt(name))
	case h.marked && name[0] != 'a':
		return fmt.Errorf("the alphabet is marked, so the variable %s should begin with a", excerpt(name))
	case !h.auto && name[0] == 'q' && isNumber(name[1:]):
		return fmt.Errorf("%s is named like a state, and a move has one target; if it is a variable, add the line %%Alphabet-auto", excerpt(name))
	}
	return nil
}

// bitsMachine joins the parts of an @NFA-bits file, and gives each move one symbol for
// each minterm of its formula.
func (l *listing) bitsMachine(h alphabetKeys) (m *dense.Machine, err error) {
	defer func() {
		r := recover()
		if overBudget, ok := r.(*Error); ok {
			err = overBudget
		} else if r != nil {
			panic(r)
		}
	}()
	mt := limit.NewMeter(limit.Context(), "Splitting the assignments", func(_ string, budget int, _ bool) error {
		return errorAt(0, "the formulas split the assignments too finely for the budget of %d states; --budget or automata.SetBudget raises it", budget)
	})
	uses := l.uses()
	formulas := make([]string, len(uses))
	for i, u := range uses {
		formulas[i] = u.name
	}
	splitter := minterm.NewSplitter(mt, formulas)
	splitter.Vet = h.checkVariable
	for _, k := range h.lists {
		for _, name := range k.values {
			if err := splitter.Declare(name); err != nil {
				return nil, errorAt(lineAt(l.data, k.at), "%v", err)
			}
		}
	}
	for _, u := range uses {
		if err := splitter.Add(u.name); err != nil {
			return nil, errorAt(lineAt(l.data, u.at), "the formula %s cannot be read: %v", excerpt(u.name), err)
		}
	}
	alphabet, holding := splitter.Split()

	m = l.machine(nil, func(formula string) string { return formula })
	position, images := dense.Positions(formulas, m.Symbols()), make([][]dense.Symbol, len(formulas))
	for x, ids := range holding {
		for _, id := range ids {
			images[position[id]] = append(images[position[id]], dense.Symbol(x))
		}
	}
	return dense.Substitute(mt, m, alphabet, images), nil
}

// bitsLabels returns the formula for each minterm of an alphabet.
func bitsLabels(alphabet []string) ([]string, error) {
	const maxFormulaBytes = 1 << 20 // it is written once for each move
	labels := make([]string, len(alphabet))
	for i, x := range alphabet {
		formula, ok := minterm.Formula(x, maxFormulaBytes)
		if !ok {
			return nil, errorAt(0, "as %s a formula would be longer than %d MiB; JSON and VATA can hold this machine", Mata, maxFormulaBytes>>20)
		}
		labels[i] = "(" + strings.NewReplacer("&", " & ", "|", " | ").Replace(formula) + ")"
	}
	return labels, nil
}

// withoutEps returns l with no ε-moves, which @NFA-bits cannot have.
func withoutEps(l automata.Language) automata.Language {
	if machineOf(l).HasEps() {
		return l.NFA().RemoveEps()
	}
	return l
}
