package repair_test

import (
	"fmt"
	"iter"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/hfa-go/hfa/automata"
)

// This file reads the definition of an edit literally, on tables of names. It shares
// nothing with the searches, and compares languages by itself.

type table = automata.Table

func with[T any](list []T, item T) []T { return append(slices.Clip(list), item) }

func except[T comparable](list []T, item T) []T {
	return slices.DeleteFunc(slices.Clone(list), func(other T) bool { return other == item })
}

// apply makes one edit, and reports whether that is possible.
func apply(t table, e automata.Edit) (table, bool) {
	old, new := [3]string{e.State, e.Symbol, e.Old}, [3]string{e.State, e.Symbol, e.New}
	canRemove, canAdd := slices.Contains(t.Moves, old), !slices.Contains(t.Moves, new) && slices.Contains(t.States, e.New)
	ok := slices.Contains(t.States, e.State)
	switch e.Kind {
	case automata.AddState:
		t.States, ok = with(t.States, e.State), !ok
	case automata.MakeInitial:
		t.Init = []string{e.State}
	case automata.MakeFinal:
		t.Final, ok = with(t.Final, e.State), ok && !slices.Contains(t.Final, e.State)
	case automata.MakeNotFinal:
		t.Final, ok = except(t.Final, e.State), slices.Contains(t.Final, e.State)
	case automata.AddMove:
		t.Moves, ok = with(t.Moves, new), ok && canAdd
	case automata.RemoveMove:
		t.Moves, ok = except(t.Moves, old), canRemove
	case automata.RedirectMove:
		t.Moves, ok = with(except(t.Moves, old), new), canRemove && canAdd
	default:
		ok = false
	}
	return t, ok
}

// neighbours yields what one edit makes of t. The symbol "" allows new ε-moves.
func neighbours(t table, symbols []string) iter.Seq[table] {
	edits := []automata.Edit{{Kind: automata.AddState, State: fmt.Sprint("added", len(t.States))}}
	for _, q := range t.States {
		for _, kind := range []automata.EditKind{automata.MakeInitial, automata.MakeFinal, automata.MakeNotFinal} {
			edits = append(edits, automata.Edit{Kind: kind, State: q})
		}
		for _, x := range symbols {
			for _, to := range t.States {
				edits = append(edits, automata.Edit{Kind: automata.AddMove, State: q, Symbol: x, New: to})
			}
		}
	}
	for _, m := range t.Moves {
		edits = append(edits, automata.Edit{Kind: automata.RemoveMove, State: m[0], Symbol: m[1], Old: m[2]})
		for _, to := range t.States {
			edits = append(edits, automata.Edit{Kind: automata.RedirectMove, State: m[0], Symbol: m[1], Old: m[2], New: to})
		}
	}
	return func(yield func(table) bool) {
		for _, e := range edits {
			if next, ok := apply(t, e); ok && !yield(next) {
				return
			}
		}
	}
}

func isDeterministic(t table) bool {
	for i, m := range t.Moves {
		if m[1] == "" || slices.ContainsFunc(t.Moves[:i], func(n [3]string) bool { return m[0] == n[0] && m[1] == n[1] }) {
			return false
		}
	}
	return len(t.Init) == 1
}

// after returns the sorted states that x, and then ε-moves, lead to.
func after(t table, states []string, x string) (targets []string) {
	for _, m := range t.Moves {
		if m[1] == x && slices.Contains(states, m[0]) && !slices.Contains(targets, m[2]) {
			targets = append(targets, m[2])
		}
	}
	return closed(t, targets)
}

func closed(t table, states []string) []string {
	for i := 0; i < len(states); i++ {
		for _, m := range t.Moves {
			if m[0] == states[i] && m[1] == "" && !slices.Contains(states, m[2]) {
				states = append(states, m[2])
			}
		}
	}
	slices.Sort(states)
	return states
}

func equivalent(a, b table, symbols []string) bool {
	accepts := func(t table, states []string) bool {
		return slices.ContainsFunc(states, func(q string) bool { return slices.Contains(t.Final, q) })
	}
	pairs := [][2][]string{{closed(a, slices.Clone(a.Init)), closed(b, slices.Clone(b.Init))}}
	for i := 0; i < len(pairs); i++ {
		if accepts(a, pairs[i][0]) != accepts(b, pairs[i][1]) {
			return false
		}
		for _, x := range symbols {
			next := [2][]string{after(a, pairs[i][0], x), after(b, pairs[i][1], x)}
			if !slices.ContainsFunc(pairs, func(p [2][]string) bool { return slices.Equal(p[0], next[0]) && slices.Equal(p[1], next[1]) }) {
				pairs = append(pairs, next)
			}
		}
	}
	return true
}

func fingerprint(t table) string {
	parts := slices.Clone(t.Final)
	for _, m := range t.Moves {
		parts = append(parts, m[0]+" "+m[1]+" "+m[2])
	}
	slices.Sort(parts)
	return strings.Join(slices.Concat(t.States, []string{"|"}, t.Init, []string{"|"}, parts), ",")
}

// bruteForce returns the fewest edits that make t right, or most+1 if that is more than
// most. It passes only through tables that are allowed.
func bruteForce(t table, symbols []string, most int, allowed, right func(table) bool) int {
	seen, level := map[string]bool{fingerprint(t): true}, []table{t}
	if right(t) {
		return 0
	}
	for edits := 1; edits <= most; edits++ {
		var next []table
		for _, t := range level {
			for n := range neighbours(t, symbols) {
				if !allowed(n) {
					continue
				}
				if right(n) {
					return edits
				}
				if edits < most && !seen[fingerprint(n)] {
					seen[fingerprint(n)], next = true, append(next, n)
				}
			}
		}
		level = next
	}
	return most + 1
}

func pick[T any](r *rand.Rand, list []T) T { return list[r.IntN(len(list))] }

// randomDFA has every state reachable, and lacks each other move with some chance.
func randomDFA(r *rand.Rand, states int, symbols []string, missing float64) table {
	t := table{Alphabet: symbols, Init: []string{"q0"}}
	var open [][2]string
	for i := range states {
		q := fmt.Sprint("q", i)
		if i > 0 {
			from := pick(r, open)
			t.Moves, open = append(t.Moves, [3]string{from[0], from[1], q}), except(open, from)
		}
		for _, x := range symbols {
			open = append(open, [2]string{q, x})
		}
		if t.States = append(t.States, q); r.IntN(2) == 0 {
			t.Final = append(t.Final, q)
		}
	}
	for _, from := range open {
		if r.Float64() >= missing {
			t.Moves = append(t.Moves, [3]string{from[0], from[1], pick(r, t.States)})
		}
	}
	return t
}

// randomNFA may have ε-moves, and any number of initial states.
func randomNFA(r *rand.Rand, states int, symbols []string) table {
	t := randomDFA(r, states, symbols, 0.6)
	for range r.IntN(states + 1) {
		if m := [3]string{pick(r, t.States), pick(r, with(symbols, "")), pick(r, t.States)}; !slices.Contains(t.Moves, m) {
			t.Moves = append(t.Moves, m)
		}
	}
	switch r.IntN(8) {
	case 0:
		t.Init = nil
	case 1, 2:
		t.Init = slices.Compact(with(t.Init, pick(r, t.States)))
	}
	return t
}

// slip makes one random edit that one edit undoes.
func slip(r *rand.Rand, t table, deterministic bool) table {
	symbols := t.Alphabet
	if !deterministic {
		symbols = with(symbols, "")
	}
	kinds := append(slices.Repeat([]automata.EditKind{automata.RedirectMove}, 4),
		automata.RemoveMove, automata.AddMove, automata.MakeFinal, automata.MakeNotFinal, automata.MakeInitial)
	for {
		e := automata.Edit{Kind: pick(r, kinds), State: pick(r, t.States), Symbol: pick(r, symbols), New: pick(r, t.States)}
		if (e.Kind == automata.RedirectMove || e.Kind == automata.RemoveMove) && len(t.Moves) > 0 {
			m := pick(r, t.Moves)
			e.State, e.Symbol, e.Old = m[0], m[1], m[2]
		}
		edited, ok := apply(t, e)
		if ok && (e.Kind != automata.MakeInitial || len(t.Init) == 1) && (!deterministic || isDeterministic(edited)) {
			return edited
		}
	}
}
