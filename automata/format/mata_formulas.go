package format

import (
	"bytes"
	"slices"
	"strings"

	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/lazyregexp"
)

// This file reads the formulas that Mata allows for sets of states, and its constants in an explicit NFA.

const mataTrue, mataFalse = `\true`, `\false`

// A dialect is known by the signs that cannot be inside the name of a state, unless it is quoted.
type dialect string

const (
	vataDialect     dialect = ""
	explicitDialect dialect = "!&|"
	bitsDialect     dialect = "!&|()"
)

// isFormula tells a formula from a list of states.
func isFormula(line []byte, d dialect) bool {
	// A list may be megabytes long, and a search for one byte is the fastest.
	if !slices.ContainsFunc([]byte(`!&|\`+d), func(c byte) bool { return bytes.IndexByte(line, c) >= 0 }) {
		return false
	}
	for f, rest := nextField(line); f.text != nil; f, rest = nextField(rest) {
		text := string(f.text)
		if !f.quoted && (text == mataTrue || text == mataFalse || strings.ContainsAny(text[:1], "!&|") || strings.ContainsAny(text, string(d))) {
			return true
		}
	}
	return false
}

// statesOfFormula reads the formulas that stand for a set of states: a constant, a
// disjunction of states, or a conjunction of negated ones. With allBut, the set is
// the states that are not named.
func statesOfFormula(line []byte) (names [][]byte, allBut, ok bool) {
	var shape []byte // the formula with q for each state, and T and F for the constants
	for f, rest := nextField(line); f.text != nil; f, rest = nextField(rest) {
		if f.unclosed || len(f.text) == 0 {
			return nil, false, false
		}
		for text := f.text; len(text) > 0; {
			n := bytes.IndexAny(text, "!&|()")
			if n < 0 || f.quoted {
				n = len(text)
			}
			switch word := string(text[:n]); {
			case n == 0:
				n, shape = 1, append(shape, text[0])
			case word == mataTrue && !f.quoted:
				shape = append(shape, 'T')
			case word == mataFalse && !f.quoted:
				shape = append(shape, 'F')
			case word[0] == '"' && !f.quoted:
				return nil, false, false
			default:
				names, shape = append(names, text[:n]), append(shape, 'q')
			}
			text = text[n:]
		}
	}
	allBut = noneOfStates().Match(shape)
	return names, allBut, allBut || anyOfStates().Match(shape)
}

var (
	anyOfStates  = lazyregexp.New(`^\(*(F|q(\)*\|\(*q)*)\)*$`)
	noneOfStates = lazyregexp.New(`^\(*(T|!q(\)*&\(*!q)*|!\(q(\|q)*\))\)*$`)
)

// isBareSymbol reports whether the first use of a symbol is without quotes.
func isBareSymbol(data []byte, u use) bool {
	line := firstLine(data[bytes.LastIndexByte(data[:u.at], '\n')+1:])
	_, line = nextField(line)
	symbol, _ := nextField(line)
	return !symbol.quoted
}

// expandConstants replaces each move on \true by one on every symbol, and drops
// those on \false.
func expandConstants(m *dense.Machine) (*dense.Machine, error) {
	symbols := slices.DeleteFunc(slices.Clone(m.Symbols()), func(x string) bool { return x == mataTrue || x == mataFalse })
	var b dense.Builder
	implied := 0
	for q := range dense.State(m.Len()) {
		for _, a := range m.Arcs(q) {
			if a.Symbol == dense.Eps {
				b.Add(q, a.Symbol, a.To)
			} else if x, ok := slices.BinarySearch(symbols, m.Symbols()[a.Symbol]); ok {
				b.Add(q, dense.Symbol(x), a.To)
			} else if m.Symbols()[a.Symbol] == mataTrue {
				if len(symbols) == 0 {
					return nil, errorAt(0, `a move on \true reads any symbol, but the file names none; list them after %%Alphabet-enum`)
				} else if implied += len(symbols); implied > maxImpliedMoves {
					return nil, errorAt(0, `the moves on \true stand for more than the limit of %d moves`, maxImpliedMoves)
				}
				for x := range symbols {
					b.Add(q, dense.Symbol(x), a.To)
				}
			}
		}
	}
	return b.NFA(symbols, m.Names(), m.Init(), m.Final()), nil
}
