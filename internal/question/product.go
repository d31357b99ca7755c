package question

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"unicode"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/internal/automata/dense"
)

// Product asks for the table of the product of two DFAs, in which accept says
// whether a pair is final.
func Product(a, b automata.Language, accept func(inA, inB bool) bool) Question {
	first, err := givenDFA(a)
	if err != nil {
		return Question{err: err}
	}
	second, err := givenDFA(b)
	if err != nil {
		return Question{err: err}
	} else if accept == nil {
		return faulty("it has no function to say which pairs are final")
	}
	k := &product{DFAs: [2]*automata.DFA{first.WithAlphabet(second.Alphabet()...), second.WithAlphabet(first.Alphabet()...)}}
	for i := range 4 {
		k.Accept[i/2][i%2] = accept(i/2 == 1, i%2 == 1)
	}
	_, err = neededRows(k.rule())
	return Question{kind: k, err: err}
}

type product struct {
	DFAs   [2]*automata.DFA // over one alphabet
	Accept [2][2]bool       // by whether each state of a pair is final
}

func (*product) Wants() (description, example string) {
	return "a table as in a %%machine cell, with a row for each pair of states", `"a b \n -> (x,u) (y,u) (x,u) \n * (y,u) (x,u) (y,u)"`
}

func (k *product) Mark(_ context.Context, a Answer) (Result, error) { return markTable(k.rule(), a) }

func (k *product) rule() productRule {
	p := productRule{accept: k.Accept}
	for i, m := range k.DFAs {
		p.dfas[i] = (*dense.Machine)(m)
		p.names[i] = statesOf(p.dfas[i]).finder()
	}
	return p
}

type productRule struct {
	dfas   [2]*dense.Machine
	names  [2]finder
	accept [2][2]bool
}

func (p productRule) alphabet() automata.Alphabet { return p.dfas[0].Symbols() }
func (p productRule) start() row                  { return row{p.dfas[0].Init()[0], p.dfas[1].Init()[0]} }
func (p productRule) startRule() string           { return "the pair of the two initial states" }

func (p productRule) label(r row) string {
	return "(" + p.names[0].label(r[0]) + "," + p.names[1].label(r[1]) + ")"
}

func (p productRule) final(r row) bool {
	bit := map[bool]int{true: 1}
	return len(r) > 0 && p.accept[bit[p.dfas[0].Final()[r[0]]]][bit[p.dfas[1].Final()[r[1]]]]
}

func (p productRule) finalRule() string {
	switch p.accept {
	case [2][2]bool{{false, false}, {false, true}}:
		return "a pair is final just when both of its states are"
	case [2][2]bool{{false, true}, {true, true}}:
		return "a pair is final just when at least one of its states is"
	}
	return "the question's rule for final pairs says otherwise"
}

func (p productRule) next(r row, x dense.Symbol) row {
	if len(r) == 0 {
		return nil
	}
	return row{p.dfas[0].Next(r[0], x), p.dfas[1].Next(r[1], x)}
}

// dead holds if a given machine has had no move, and the other cannot make the pair final alone.
func (p productRule) dead(r row) bool {
	if len(r) == 0 {
		return true
	}
	first, second := r[0] == p.names[0].Dead, r[1] == p.names[1].Dead
	return !p.accept[0][0] && (first && second || first && !p.accept[0][1] || second && !p.accept[1][0])
}

func (p productRule) read(names ...string) (row, error) {
	if len(names) > 1 {
		return nil, errors.New("a cell of a product holds one pair")
	} else if len(names) == 0 || meansNothing(names[0]) {
		return nil, nil
	}
	inside, _ := unbracket(names[0])
	parts := splitOutside(inside, isComma)
	if len(parts) != 2 {
		parts = splitOutside(inside, func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune("×/|", r) })
	}
	if len(parts) == 2 {
		pair := row{p.names[0].find(parts[0]), p.names[1].find(parts[1])}
		for i, which := range []string{"first", "second"} {
			if pair[i] == dense.None {
				return nil, fmt.Errorf("in the %s machine, %w", which, p.names[i].unknown(parts[i]))
			}
		}
		return pair, nil
	}
	var readings []row // of two names run together, as in q0r1
	for i := range min(len(inside), 100) {
		if pair := (row{p.names[0].find(inside[:i]), p.names[1].find(inside[i:])}); i > 0 && pair[0] != dense.None && pair[1] != dense.None {
			readings = append(readings, pair)
		}
	}
	if len(readings) == 0 || readings[0].id() != readings[len(readings)-1].id() {
		return nil, fmt.Errorf("a row is named by a state of each machine, such as %s", p.label(row{0, 0}))
	}
	return readings[0], nil
}

func (p productRule) explain(got, want row, symbol string) string {
	switch {
	case len(got) == 0:
		return "the move is missing"
	case len(want) == 0:
		return "no move leaves a dead state"
	case got[0] != want[0]:
		return fmt.Sprintf("on %s the first machine does not go to %s", symbol, p.names[0].label(got[0]))
	}
	return fmt.Sprintf("on %s the second machine does not go to %s", symbol, p.names[1].label(got[1]))
}
