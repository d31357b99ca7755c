package main

import (
	"cmp"
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// A machine starts in state 0. Its symbols count from 1, and 0 is ε.
type machine struct {
	arcs          []arc // those of state 0 first
	final         []int
	deterministic bool
}

type arc struct{ from, symbol, to int }

// A workload makes a machine when it is needed.
type workload struct {
	name string
	make func() machine
}

// A family is one kind of machine in two sizes, about ten times apart.
type family struct {
	large, small workload
	growth       float64 // the exact factor, if it is not that of the moves
}

func families() []family {
	return []family{
		{workload{"nth20", func() machine { return nthFromEnd(20) }}, workload{"nth17", func() machine { return nthFromEnd(17) }}, 8},
		{workload{"random1m", func() machine { return randomDFA(1_000_000) }}, workload{"random100k", func() machine { return randomDFA(100_000) }}, 0},
		{workload{"fibonacci", func() machine { return fibonacciCycle(27) }}, workload{"fibonacci22", func() machine { return fibonacciCycle(22) }}, 0},
		{workload{"trie", func() machine { return trie(100_000) }}, workload{"trie10k", func() machine { return trie(10_000) }}, 0},
	}
}

// nthFromEnd accepts the words whose n-th symbol from the end is 1. It has n+1
// states, and its minimal DFA 2^n.
func nthFromEnd(n int) machine {
	m := machine{arcs: []arc{{0, 1, 0}, {0, 2, 0}, {0, 1, 1}}, final: []int{n}}
	for q := 1; q < n; q++ {
		m.arcs = append(m.arcs, arc{q, 1, q + 1}, arc{q, 2, q + 1})
	}
	return m
}

// randomDFA is complete over two symbols, with about half of its states final.
func randomDFA(n int) machine {
	m, random := machine{deterministic: true}, rand.New(rand.NewPCG(1, 1))
	for q := range n {
		m.arcs = append(m.arcs, arc{q, 1, random.IntN(n)}, arc{q, 2, random.IntN(n)})
		if random.IntN(2) == 0 {
			m.final = append(m.final, q)
		}
	}
	return m
}

// fibonacciCycle is a cycle whose final states spell the k-th Fibonacci word:
// the worst case of Hopcroft's algorithm, and quadratic for Moore's. Each of two
// symbols moves one step on, since with one hfa would not need either algorithm.
func fibonacciCycle(k int) machine {
	previous, word := "1", "0"
	for range k {
		previous, word = word, word+previous
	}
	m := machine{deterministic: true}
	for q, c := range word {
		next := (q + 1) % len(word)
		if m.arcs = append(m.arcs, arc{q, 1, next}, arc{q, 2, next}); c == '1' {
			m.final = append(m.final, q)
		}
	}
	return m
}

// trie is the partial DFA of random words of 4 to 11 symbols out of 26, the
// early ones being the commoner.
func trie(words int) machine {
	child, final, random := map[[2]int]int{}, map[int]bool{}, rand.New(rand.NewPCG(1, 1))
	m := machine{deterministic: true}
	for range words {
		q := 0
		for range 4 + random.IntN(8) {
			u := random.Float64()
			step := [2]int{q, 1 + int(u*u*26)}
			if child[step] == 0 {
				child[step] = len(m.arcs) + 1
				m.arcs = append(m.arcs, arc{q, step[1], child[step]})
			}
			q = child[step]
		}
		final[q] = true
	}
	slices.SortFunc(m.arcs, func(a, b arc) int { return cmp.Or(a.from-b.from, a.symbol-b.symbol) })
	m.final = slices.Sorted(maps.Keys(final))
	return m
}

// An input is a machine on disk, in the form that each program reads best.
type input struct {
	att, mata, foma        string // paths
	symbols, moves         int
	deterministic, epsilon bool
}

func (b *bench) save(name string, m machine) (input, error) {
	stem := filepath.Join(b.scratch, name)
	in := input{att: stem + ".att", mata: stem + ".mata", foma: stem + ".foma.att", moves: len(m.arcs), deterministic: m.deterministic}
	var att, mata, foma strings.Builder
	mata.WriteString("@NFA-explicit\n%Alphabet-auto\n%Initial q0\n%Final")
	for _, q := range m.final {
		fmt.Fprintf(&mata, " q%d", q)
	}
	mata.WriteByte('\n')
	symbols := map[int]bool{}
	for _, a := range m.arcs {
		fmt.Fprintf(&att, "%d\t%d\t%d\n", a.from, a.to, a.symbol)
		// foma takes a line of three columns for a final state.
		if a.symbol == 0 {
			in.epsilon = true
			fmt.Fprintf(&foma, "%d\t%d\t@0@\t@0@\n", a.from, a.to)
			fmt.Fprintf(&mata, "q%d () q%d\n", a.from, a.to)
			continue
		}
		symbols[a.symbol] = true
		fmt.Fprintf(&foma, "%d\t%d\t%d\t%[3]d\n", a.from, a.to, a.symbol)
		fmt.Fprintf(&mata, "q%d %d q%d\n", a.from, a.symbol, a.to)
	}
	for _, q := range m.final {
		fmt.Fprintln(&att, q)
		fmt.Fprintln(&foma, q)
	}
	in.symbols = len(symbols)
	for path, text := range map[string]string{in.att: att.String(), in.mata: mata.String(), in.foma: foma.String()} {
		if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
			return in, err
		}
	}
	return in, nil
}
