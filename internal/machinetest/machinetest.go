// Package machinetest draws random machines for property tests.
package machinetest

import (
	"strconv"
	"testing"

	"pgregory.net/rapid"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/internal/testenv"
)

// Check is [testenv.Check].
func Check(t *testing.T, property func(*rapid.T)) {
	t.Helper()
	testenv.Check(t, property)
}

// DFA draws a DFA with up to maxStates states, over part of {a, b, c}. It may
// have inaccessible states, a dead state added to a partial table, or such a
// state made final by a complement.
func DFA(t *rapid.T, maxStates int) *automata.DFA {
	table, state := skeleton(t, maxStates)
	table.Init = []string{state.Draw(t, "init")}
	partial := rapid.Bool().Draw(t, "partial")
	for _, q := range table.States {
		for _, x := range table.Alphabet {
			if !partial || rapid.IntRange(0, 3).Draw(t, "present") > 0 {
				table.Moves = append(table.Moves, [3]string{q, x, state.Draw(t, "to")})
			}
		}
	}
	m := automata.MustDFA(table)
	if rapid.IntRange(0, 3).Draw(t, "complement") == 3 {
		return m.Complement()
	}
	return m
}

// NFA draws an NFA with up to maxStates states, over part of {a, b, c}. It may
// have ε-moves and ε-cycles, and any number of initial states.
func NFA(t *rapid.T, maxStates int) *automata.NFA {
	table, state := skeleton(t, maxStates)
	for range rapid.SampledFrom([]int{1, 1, 1, 2, 3, 0}).Draw(t, "initial states") {
		table.Init = append(table.Init, state.Draw(t, "init"))
	}
	symbol := rapid.SampledFrom(table.Alphabet)
	for _, q := range table.States {
		for range rapid.IntRange(0, 4).Draw(t, "moves") {
			table.Moves = append(table.Moves, [3]string{q, symbol.Draw(t, "symbol"), state.Draw(t, "to")})
		}
	}
	for range rapid.IntRange(0, len(table.States)).Draw(t, "ε-moves") {
		table.Moves = append(table.Moves, [3]string{state.Draw(t, "from"), "", state.Draw(t, "to")})
	}
	return automata.MustNFA(table)
}

// Language draws a DFA or an NFA.
func Language(t *rapid.T, maxStates int) automata.Language {
	if rapid.Bool().Draw(t, "deterministic") {
		return DFA(t, maxStates)
	}
	return NFA(t, maxStates)
}

func skeleton(t *rapid.T, maxStates int) (automata.Table, *rapid.Generator[string]) {
	alphabets := []automata.Alphabet{{"a", "b"}, {"a", "b"}, {"a"}, {"b", "c"}, {"a", "b", "c"}}
	table := automata.Table{Alphabet: rapid.SampledFrom(alphabets).Draw(t, "alphabet")}
	// Rapid favours small numbers, and one state is the dullest case.
	for q := range maxStates - rapid.IntRange(0, maxStates-1).Draw(t, "fewer states") {
		table.States = append(table.States, strconv.Itoa(q))
		if rapid.Bool().Draw(t, "final") {
			table.Final = append(table.Final, strconv.Itoa(q))
		}
	}
	return table, rapid.SampledFrom(table.States)
}

// Words lists all words of up to maxLength symbols, shortest first and then
// alphabetically. The alphabet must be sorted and its symbols single characters.
func Words(alphabet automata.Alphabet, maxLength int) []string {
	words := []string{""}
	for start := 0; maxLength > 0; maxLength-- {
		end := len(words)
		for _, w := range words[start:end] {
			for _, x := range alphabet {
				words = append(words, w+x)
			}
		}
		start = end
	}
	return words
}
