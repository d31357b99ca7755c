package dense

import (
	"slices"
	"strings"

	"github.com/hfa-go/hfa/internal/minterm"
)

// A Builder collects arcs in any order, with repeats. Its zero value is ready
// for use, and making a machine empties it.
type Builder struct {
	from []State
	arcs []Arc
}

// Grow makes room for n more arcs.
func (b *Builder) Grow(n int) {
	b.from, b.arcs = slices.Grow(b.from, n), slices.Grow(b.arcs, n)
}

// Len returns the number of arcs added.
func (b *Builder) Len() int { return len(b.arcs) }

// Add adds an arc. Its symbol is Eps or a position in the list of symbols that
// is given at the end.
func (b *Builder) Add(from State, x Symbol, to State) {
	b.from, b.arcs = Push(b.from, from), Push(b.arcs, Arc{x, to})
}

// NFA returns the machine on len(final) states with the arcs added. The
// symbols must be distinct; they and init may come in any order.
func (b *Builder) NFA(symbols []string, names *Names, init []State, final []bool) *Machine {
	symbols = b.sortSymbols(symbols)
	offsets := make([]int32, len(final)+2)
	for _, q := range b.from {
		offsets[q+2]++
	}
	Accumulate(offsets)
	rows := Rows{offsets[1:], b.arcs}
	if !slices.IsSorted(b.from) {
		rows = Rows{offsets[:len(final)+1], make([]Arc, len(b.arcs))}
		for i, q := range b.from {
			rows.Arcs[offsets[q+1]] = b.arcs[i]
			offsets[q+1]++
		}
	}
	*b = Builder{}
	rows.Normalize()
	return rows.NFA(symbols, names, slices.Compact(slices.Sorted(slices.Values(init))), final)
}

// DFA is like NFA for arcs that are deterministic. A partial table gains a
// dead state. To find out whether the arcs are deterministic, call NFA, then
// [Machine.Deterministic] and [Machine.Complete].
func (b *Builder) DFA(symbols []string, names *Names, init State, final []bool) *Machine {
	return b.NFA(symbols, names, []State{init}, final).Complete()
}

// sortSymbols returns the symbols sorted, and renumbers the arcs to match.
func (b *Builder) sortSymbols(symbols []string) []string {
	if slices.IsSorted(symbols) {
		return slices.Clone(symbols)
	}
	sorted := slices.SortedFunc(slices.Values(symbols), strings.Compare)
	position := Positions(symbols, sorted)
	for i, a := range b.arcs {
		if a.Symbol != Eps {
			b.arcs[i].Symbol = position[a.Symbol]
		}
	}
	return sorted
}

// Positions returns where each of symbols stands in a sorted alphabet that
// holds them all. Over minterms, an assignment stands where its minterm does.
func Positions(symbols, alphabet []string) []Symbol {
	if minterm.Is(alphabet) {
		position, _ := minterm.Find[Symbol](alphabet, symbols)
		return position
	}
	position := make([]Symbol, len(symbols))
	for i, x := range symbols {
		j, _ := slices.BinarySearch(alphabet, x)
		position[i] = Symbol(j)
	}
	return position
}
