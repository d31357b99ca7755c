package automata

import (
	"fmt"
	"maps"
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/output"
	"github.com/hfa-go/hfa/internal/sign"
	"github.com/hfa-go/hfa/internal/suggest"
	"github.com/hfa-go/hfa/internal/wordtext"
)

// A Table describes a machine by the names of its states. Pass it to [NewDFA]
// or [NewNFA]. A DFA's table may be partial: missing moves lead to a dead state.
//
// If all the names are numerals, each state is the ordinal that its name says.
// Otherwise the states are the ordinals 0, 1, … in order.
type Table struct {
	// Alphabet may be left out, and is then the symbols that the moves read.
	Alphabet Alphabet
	// States may be left out, and is then the initial states and those that the
	// moves mention, in order of appearance.
	States []string
	Init   []string
	Final  []string
	// Each move is {from, symbol, to}. An ε-move has the symbol "", or one such
	// as "ε", "λ" or "eps" that Alphabet does not list. With no Alphabet, all but
	// "ε" get a warning, and stay symbols where ε would make no sense: in a DFA, on
	// loops alone, beside "" or "ε", or among symbols such as "α" or "let".
	Moves [][3]string
}

// Table returns m's table under its labels, with every state and move.
func (m *DFA) Table() Table { return tableOf(nfaOf(newMeter("Table"), m)) }

// Table returns n's table under its labels. An ε-move has the symbol "".
func (n *NFA) Table() Table { return tableOf(n.dense()) }

func tableOf(d *dense.Machine) Table {
	t := Table{Alphabet: slices.Clone(d.Symbols()), States: d.Names().Labels()}
	for _, q := range d.Init() {
		t.Init = append(t.Init, t.States[q])
	}
	for q, from := range t.States {
		if d.Final()[q] {
			t.Final = append(t.Final, from)
		}
		for _, a := range d.Arcs(dense.State(q)) {
			symbol := ""
			if a.Symbol != dense.Eps {
				symbol = t.Alphabet[a.Symbol]
			}
			t.Moves = append(t.Moves, [3]string{from, symbol, t.States[a.To]})
		}
	}
	return t
}

func (t Table) dfa() (*dense.Machine, error) {
	d, err := t.machine(true)
	if err != nil {
		return nil, err
	}
	if len(d.Init()) != 1 {
		return nil, axiomError("init", "a DFA has one initial state, and the table gives %d", len(d.Init()))
	}
	label := d.Names().Label
	for q := range dense.State(d.Len()) {
		row := d.Arcs(q)
		for i, a := range row {
			if a.Symbol == dense.Eps {
				return nil, axiomError("nxt", "state %q has an ε-move, which only an NFA may have", label(q))
			}
			if i > 0 && row[i-1].Symbol == a.Symbol {
				return nil, axiomError("nxt", "state %q moves on %q to both %q and %q, which only an NFA may do",
					label(q), d.Symbols()[a.Symbol], label(row[i-1].To), label(a.To))
			}
		}
	}
	return d.Complete(), nil
}

func (t Table) nfa() (*dense.Machine, error) { return t.machine(false) }

func (t Table) machine(forDFA bool) (*dense.Machine, error) {
	alphabet, err := t.symbols(forDFA)
	if err != nil {
		return nil, err
	}
	names, index := t.states()
	if _, ok := index[""]; ok {
		return nil, fmt.Errorf("the table has a state with an empty name")
	}
	unknown := func(axiom, place, name string) error {
		return axiomError(axiom, "%s: no state is called %q%s", place, name, suggest.Hint(name, names))
	}
	init, missing, ok := lookUp(index, t.Init)
	if !ok {
		return nil, unknown("init", "Init", missing)
	}
	final, missing, ok := lookUp(index, t.Final)
	if !ok {
		return nil, unknown("final", "Final", missing)
	}
	var b dense.Builder
	b.Grow(len(t.Moves))
	for i, move := range t.Moves {
		ends, missing, ok := lookUp(index, []string{move[0], move[2]})
		if !ok {
			return nil, unknown("nxt", fmt.Sprintf("move %d %q", i+1, move), missing)
		}
		x, ok := slices.BinarySearch(alphabet, move[1])
		if !ok && move[1] != "" && !sign.IsEpsilon(move[1]) {
			return nil, fmt.Errorf("move %d %q: %q is not in the alphabet %s", i+1, move, move[1], alphabet)
		}
		if !ok {
			x = int(dense.Eps)
		}
		b.Add(ends[0], dense.Symbol(x), ends[1])
	}
	return b.NFA(alphabet, dense.Named(names), init, dense.Marked(len(names), final...)), nil
}

func (t Table) symbols(forDFA bool) (Alphabet, error) {
	if len(t.Alphabet) > 0 {
		return checkedAlphabet(t.Alphabet)
	}
	leaves := map[string]bool{} // for each label, whether some move on it changes the state
	for _, move := range t.Moves {
		leaves[move[1]] = leaves[move[1]] || move[0] != move[2]
	}
	labels := slices.Sorted(maps.Keys(leaves))
	plain := slices.DeleteFunc(slices.Clone(labels), sign.IsEpsilon)
	// meantAsSymbol reports whether x, which looks like ε, would make no sense as ε
	// or stands among symbols like it.
	meantAsSymbol := func(x string) bool {
		alike := wordtext.Spaced(plain)
		if isEpsilonSign(x) {
			alike = slices.ContainsFunc(plain, isLetterBeyondASCII)
		}
		return alike || forDFA || !leaves[x] || leaves[""] || leaves["ε"]
	}
	var alphabet Alphabet
	for _, x := range labels {
		switch meant := sign.Doubt(x); {
		case x == "" || x == "ε":
			continue
		case sign.IsEpsilon(x) && !meantAsSymbol(x):
			output.Warn(`%q is read as ε; write "ε" or "" to end this warning, or list it in the table's Alphabet if it is a symbol`, x)
			continue
		case meant != "":
			output.Warn("%q is read as a symbol, not as %s; to keep it a symbol without this warning, list it in the table's Alphabet", x, meant)
		}
		alphabet = append(alphabet, x)
	}
	return alphabet, nil
}

func isLetterBeyondASCII(symbol string) bool {
	r, _ := utf8.DecodeRuneInString(symbol)
	return r >= utf8.RuneSelf && unicode.IsLetter(r)
}

func (t Table) states() (names []string, index map[string]dense.State) {
	index = map[string]dense.State{}
	add := func(more ...string) {
		for _, name := range more {
			if _, known := index[name]; !known {
				index[name] = dense.State(len(names))
				names = append(names, name)
			}
		}
	}
	if add(t.States...); len(names) == 0 {
		add(t.Init...)
		for _, move := range t.Moves {
			add(move[0], move[2])
		}
	}
	return names, index
}
