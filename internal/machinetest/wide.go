package machinetest

import (
	"strings"

	"pgregory.net/rapid"

	"github.com/hfa-go/hfa/automata"
)

// WideDFA is like [DFA], over 12 to 20 symbols that fall into a few scattered
// classes. Those of two machines overlap, and their alphabets may differ.
func WideDFA(t *rapid.T, maxStates int) *automata.DFA {
	table, state, sets := wideSkeleton(t, maxStates)
	table.Init = []string{state.Draw(t, "init")}
	partial := rapid.Bool().Draw(t, "partial")
	for _, q := range table.States {
		next := map[string]string{}
		moves := rapid.SliceOfN(sets, 0, 2).Draw(t, "sets")
		if !partial {
			moves = append([]automata.Alphabet{table.Alphabet}, moves...)
		}
		for _, set := range moves {
			to := state.Draw(t, "to")
			for _, x := range set {
				next[x] = to
			}
		}
		for x, to := range next {
			table.Moves = append(table.Moves, [3]string{q, x, to})
		}
	}
	m := automata.MustDFA(table)
	if rapid.IntRange(0, 3).Draw(t, "complement") == 3 {
		return m.Complement()
	}
	return m
}

// WideNFA is like [NFA], over the symbols of [WideDFA].
func WideNFA(t *rapid.T, maxStates int) *automata.NFA {
	table, state, sets := wideSkeleton(t, maxStates)
	table.Init = rapid.SliceOfN(state, 1, 2).Draw(t, "init")
	for _, q := range table.States {
		for _, set := range rapid.SliceOfN(sets, 0, 3).Draw(t, "sets") {
			to := state.Draw(t, "to")
			for _, x := range set {
				table.Moves = append(table.Moves, [3]string{q, x, to})
			}
		}
	}
	for range rapid.IntRange(0, len(table.States)).Draw(t, "ε-moves") {
		table.Moves = append(table.Moves, [3]string{state.Draw(t, "from"), "", state.Draw(t, "to")})
	}
	return automata.MustNFA(table)
}

// wideSkeleton is like skeleton, and also returns the sets of symbols that moves may read.
func wideSkeleton(t *rapid.T, maxStates int) (automata.Table, *rapid.Generator[string], *rapid.Generator[automata.Alphabet]) {
	table, state := skeleton(t, maxStates)
	table.Alphabet = strings.Split(rapid.SampledFrom([]string{"abcdefghijklmnop", "abcdefghijklmnop", "efghijklmnop", "0123cdefghijklmnopqr"}).Draw(t, "symbols"), "")
	sets := []automata.Alphabet{table.Alphabet, nil, nil, nil}
	for _, x := range table.Alphabet {
		for i := 1; i < len(sets); i++ {
			if rapid.Bool().Draw(t, "member") {
				sets[i] = append(sets[i], x)
			}
		}
	}
	return table, state, rapid.SampledFrom(sets)
}
