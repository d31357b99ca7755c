package automata

import (
	"context"
	"slices"

	"github.com/hfa-go/hfa/internal/automata/decide"
	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/automata/regex"
	"github.com/hfa-go/hfa/internal/automata/subset"
)

// RegexOf returns a short expression for l (§6), though not always the
// shortest. It eliminates the states of a few machines for l, such as its
// minimal DFA and that of its reversal, simplifying as it goes, and keeps the
// best result. Some machines have only exponentially longer expressions.
func RegexOf(l Language) *Expression { return regexOf(newMeter("RegexOf"), l) }

// RegexOfContext is [RegexOf] with a context and an error.
func RegexOfContext(ctx context.Context, l Language) (*Expression, error) {
	return catch(ctx, "RegexOf", func(mt *meter) *Expression { return regexOf(mt, l) })
}

func regexOf(mt *meter, l Language) *Expression {
	d := sparseOf(mt, l)
	best := shortExpression(mt, d)
	if e, ok := held(l).(*Expression); ok && !best.Shorter(e.syntax().Root()) {
		return e
	}
	mt.States(best.States())
	return (*Expression)(regex.New(best, d.Symbols()))
}

// shortExpression eliminates the states of each candidate for the NFA d, and returns
// the shortest result. It abandons a candidate that grows far past the best so far.
// Over a wide alphabet it does so for one symbol of each class, and puts in the others afterwards.
func shortExpression(mt *meter, d *dense.Machine) *regex.Node {
	if len(d.Symbols()) < dense.MinWideAlphabet {
		return shortestElimination(mt, d.Expanded())
	}
	d = dense.Coarsest(d)
	return shortestElimination(mt, d.Plain()).Substitute(func(representative string) (symbols []string) {
		x, _ := d.Symbol(representative)
		for _, y := range d.Class(d.ClassOf(x)) {
			symbols = append(symbols, d.Symbols()[y])
		}
		return symbols
	})
}

func shortestElimination(mt *meter, d *dense.Machine) *regex.Node {
	var best *regex.Node
	var failure error
	for _, c := range candidatesFor(mt, d) {
		budget := mt.Budget
		if best != nil {
			budget = 10*best.States() + 1000
		}
		root, err := attempt(mt, budget, func(mt *meter) *regex.Node { return eliminate(mt, c.machine, nil) })
		if err != nil {
			failure = err
			continue
		}
		if c.reversed {
			root = regex.Simplify(root.Reverse(), workLimit(mt))
		}
		if best == nil || root.Shorter(best) {
			best = root
		}
	}
	if best == nil {
		panic(failure)
	}
	return best
}

// A candidate is an NFA for a language, or for its words written backwards.
type candidate struct {
	machine  *dense.Machine
	reversed bool
}

// maxCandidateStates is the size past which a machine is not determinised in the
// hope of a shorter expression. Nobody reads the result, and the attempt could
// cost the square of the size.
const maxCandidateStates = 5000

// candidatesFor returns machines for the language of the NFA d, smallest first.
func candidatesFor(mt *meter, d *dense.Machine) []candidate {
	candidates := []candidate{{machine: d}}
	try := func(reversed bool, construct func(*meter) *dense.Machine) {
		if d.Len() > maxCandidateStates {
			return
		}
		if m, err := attempt(mt, 4*d.Len()+64, construct); err == nil && m != nil {
			candidates = append(candidates, candidate{m, reversed})
		}
	}
	if d.Deterministic() {
		candidates[0].machine = minimalPartial(mt, d.Complete())
	} else {
		try(false, func(mt *meter) *dense.Machine { return minimalPartial(mt, subset.Determinize(mt, d)) })
	}
	forward := candidates[len(candidates)-1].machine
	try(true, func(mt *meter) *dense.Machine { return minimalPartial(mt, subset.Determinize(mt, reverse(forward))) })
	try(false, func(mt *meter) *dense.Machine { return substringSearch(mt, forward) })
	slices.SortStableFunc(candidates, func(a, b candidate) int { return a.machine.Len() - b.machine.Len() })
	return candidates
}

// minimalPartial minimises a DFA and leaves out the moves into a dead sink.
func minimalPartial(mt *meter, dfa *dense.Machine) *dense.Machine {
	return sparseOf(mt, (*DFA)(dfa).minimize(mt))
}

// substringSearch returns an NFA shaped like Σ*MΣ* for the language of a minimal
// DFA, or nil if it is not of that form. Such languages are common in courses,
// and every DFA hides their shape. M is the words of the language that have no
// proper substring in it.
func substringSearch(mt *meter, d *dense.Machine) *dense.Machine {
	if !d.Deterministic() || d.NumArcs() != d.Len()*len(d.Symbols()) || len(d.FinalStates()) != 1 {
		return nil
	}
	// A pair is the states after a word and after all of it but its first symbol.
	pairs := [][2]dense.State{{d.Init()[0], dense.None}}
	number := map[[2]dense.State]dense.State{}
	var b dense.Builder
	var final []bool
	for i := 0; i < len(pairs); i++ {
		p, q := pairs[i][0], pairs[i][1]
		final = append(final, d.Final()[p])
		mt.States(len(pairs))
		mt.Tick(len(d.Symbols()))
		for _, a := range d.Arcs(p) {
			next := [2]dense.State{a.To, d.Init()[0]}
			if q != dense.None {
				next[1] = d.Next(q, a.Symbol)
			}
			if d.Final()[p] || d.Final()[next[1]] {
				continue
			}
			if _, ok := number[next]; !ok {
				number[next], pairs = dense.State(len(pairs)), append(pairs, next)
			}
			b.Add(dense.State(i), a.Symbol, number[next])
		}
	}
	m := minimalPartial(mt, b.DFA(d.Symbols(), dense.Ordinals(len(pairs)), 0, final))
	for q := range dense.State(m.Len()) {
		for _, a := range m.Arcs(q) {
			b.Add(q, a.Symbol, a.To)
		}
	}
	for _, q := range append(m.FinalStates(), m.Init()...) {
		for x := range d.Symbols() {
			b.Add(q, dense.Symbol(x), q)
		}
	}
	search := b.NFA(d.Symbols(), m.Names(), m.Init(), m.Final())
	if _, differs := decide.FirstDifference(mt, search, d, true); differs {
		return nil
	}
	return search
}

// attempt runs a construction that may fail for its size, under a budget no
// larger than mt's. Cancellation still stops everything.
func attempt[T any](mt *meter, budget int, construct func(*meter) T) (T, error) {
	result, err := catch(WithBudget(mt.Context, min(budget, mt.Budget)), mt.What, construct)
	if err != nil {
		mt.Poll()
	}
	return result, err
}
