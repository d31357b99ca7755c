package key

import (
	"cmp"
	"context"
	"slices"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/internal/automata/dense"
)

// Everything returns the DFA for all words over an alphabet.
func Everything(alphabet automata.Alphabet) *automata.DFA {
	var b dense.Builder
	for x := range alphabet {
		b.Add(0, dense.Symbol(x), 0)
	}
	return (*automata.DFA)(dense.FindClasses(b.DFA(alphabet, dense.Ordinals(1), 0, []bool{true})))
}

// FirstOutside returns the symbols of the first word of a that b lacks. The
// result is nil only if there is none.
func FirstOutside(ctx context.Context, a, b automata.Language) ([]string, error) {
	v, err := automata.SubsetContext(ctx, a, b)
	if err != nil || v.Holds {
		return nil, err
	}
	return v.Symbols(), nil
}

// CompareWords orders words by length, and then alphabetically.
func CompareWords(a, b []string) int { return cmp.Or(len(a)-len(b), slices.Compare(a, b)) }
