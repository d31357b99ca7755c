package view

import (
	"cmp"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/minterm"
	"github.com/hfa-go/hfa/internal/sign"
)

// This file writes symbols and sets of them.

// maxPlainList is the most characters in a set of a wide alphabet's symbols that is
// left as a plain list, and in one that heads a column.
const maxPlainList = 24

// symbol writes x so that it stands out in a list of symbols; "" is ε.
func symbol(x string) string {
	if minterm.IsSymbol(x) {
		return minterm.Label(x)
	}
	if x == "," || sign.IsEpsilon(x) || x == "…" || strings.TrimSpace(x) != x {
		return "'" + x + "'"
	}
	return cmp.Or(x, "ε")
}

// setMember is like symbol, where x could also be taken for a range, a list, a class or Σ.
func setMember(x string) string {
	if x == "Σ" || x == "'" || x == "{" || x == "}" || strings.ContainsAny(x, "–∖") || strings.Contains(x, ", ") || len(x) > 1 && x[0] == '[' {
		return "'" + x + "'"
	}
	return symbol(x)
}

// ranges writes sorted symbols one by one, but a run of five or more consecutive
// characters of which inRun holds as a–e. It stops after most parts.
func ranges(symbols []string, most int, write func(string) string, inRun func(rune) bool) []string {
	single := func(i int) rune {
		if r, size := utf8.DecodeRuneInString(symbols[i]); size == len(symbols[i]) && r != utf8.RuneError && inRun(r) {
			return r
		}
		return -1
	}
	var parts []string
	for i := 0; i < len(symbols) && len(parts) < most; i++ {
		last := i
		for single(i) >= 0 && last+1 < len(symbols) && single(last+1) == single(last)+1 {
			last++
		}
		if last-i >= 4 {
			parts, i = append(parts, write(symbols[i])+"–"+write(symbols[last])), last
		} else {
			parts = append(parts, write(symbols[i]))
		}
	}
	return parts
}

func isAlphanumeric(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }
func anyCharacter(rune) bool     { return true }

func joined(parts []string) string {
	return list(len(parts), ", ", func(i int) string { return parts[i] })
}

// symbolList writes sorted symbols, with a run of five or more letters or digits as a–e.
func symbolList(symbols []string) string {
	return joined(ranges(symbols, maxListed+1, symbol, isAlphanumeric))
}

func alphabet(symbols []string) string {
	if len(symbols) == 0 {
		return "∅"
	} else if minterm.Is(symbols) {
		return minterm.Describe(symbols)
	}
	parts := ranges(symbols, maxListed+1, symbol, isAlphanumeric)
	if len(parts) > maxListed {
		parts = ranges(symbols, maxListed+1, setMember, anyCharacter)
	}
	return "{" + joined(parts) + "}"
}

func (m machine) wide() bool { return len(m.Symbols()) >= dense.MinWideAlphabet }

// spell returns the text of each symbol, which for Eps is "".
func (m machine) spell(set []dense.Symbol) []string {
	symbols := make([]string, len(set))
	for i, x := range set {
		if x != dense.Eps {
			symbols[i] = m.Symbols()[x]
		}
	}
	return symbols
}

// symbolSet writes some of m's symbols, given ascending and perhaps after Eps. Where
// the alphabet is wide and a list would be long, it uses ranges of any characters, or
// says which symbols are missing, as in Σ∖{0–9}. It stops after most parts. Minterms
// are written as one formula.
func (m machine) symbolSet(set []dense.Symbol, most int) string {
	all, symbols := m.Symbols(), m.spell(set)
	if minterm.Is(all) {
		epsilon, minterms := symbols[:0], symbols
		if symbols[0] == "" {
			epsilon, minterms = symbols[:1], symbols[1:]
		}
		if len(minterms) > 1 {
			if union, ok := minterm.Union(minterms); ok {
				return symbolList(append(epsilon, union))
			}
		}
	}
	if !m.wide() {
		return symbolList(symbols)
	}
	write := func(symbols []string, inRun func(rune) bool) string {
		parts := ranges(symbols, most+1, setMember, inRun)
		if len(parts) > most {
			parts[most] = "…"
		}
		return strings.Join(parts, ", ")
	}
	best := write(symbols, isAlphanumeric)
	if utf8.RuneCountInString(best) <= maxPlainList {
		return best
	}
	best, epsilon := write(symbols, anyCharacter), ""
	if set[0] == dense.Eps {
		set, epsilon = set[1:], "ε, "
	}
	if len(set) == len(all) {
		return epsilon + "Σ"
	}
	if 4*len(set) > len(all) { // else the missing ones are too many to be worth listing
		var missing []string
		for x, name := range all {
			if len(set) > 0 && int(set[0]) == x {
				set = set[1:]
			} else {
				missing = append(missing, name)
			}
		}
		// A range such as !–@ hides what it holds, so it has to be much the shorter.
		if rest := write(missing, anyCharacter); utf8.RuneCountInString(rest) < max(utf8.RuneCountInString(best), maxPlainList) {
			return epsilon + "Σ∖{" + rest + "}"
		}
	}
	return best
}

// edgeLabels writes the labels of a machine's edges, each once.
type edgeLabels struct {
	m     machine
	known map[string]string
}

// of returns the label for some of the machine's classes, which are ascending.
func (l edgeLabels) of(classes []dense.Symbol) string {
	key := fmt.Sprint(classes)
	if _, ok := l.known[key]; !ok {
		l.known[key] = l.m.symbolSet(l.m.SymbolsIn(classes), maxListed)
	}
	return l.known[key]
}
