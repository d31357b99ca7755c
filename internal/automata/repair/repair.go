// Package repair finds the fewest edits that give a machine a wanted language.
// [automata.Repair] defines the edits.
//
// There are two searches, both by iterative deepening: labelling.go finds repairs
// that leave the machine deterministic, and counterexample.go any others. Both are
// exponential in the number of edits, so they count their steps and stop at a fixed
// number. The result therefore never depends on the clock.
package repair

import (
	"cmp"
	"errors"

	"github.com/hfa-go/hfa/internal/automata/decide"
	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/limit"
	"github.com/hfa-go/hfa/internal/minterm"
)

const (
	// mostEdits is more than anyone would call a repair.
	mostEdits = 1000
	// maxCells bounds states × symbols in the tables that a search makes.
	maxCells = 1 << 20
)

// Rules say what a repaired machine must be like, and how hard to look for one.
type Rules struct {
	Deterministic bool
	Complete      bool // it has every move on the language's symbols; this needs Deterministic
	NoEpsilon     bool
	MaxStates     int // no state is added beyond so many; 0 for no limit

	Steps    int // of the search; one takes some nanoseconds
	MaxEdits int // no longer repair is of interest; 0 for no limit
}

// A Result is the outcome of a search.
type Result struct {
	Rules    Rules
	Answer   *dense.Machine
	Repaired *dense.Machine // nil if no repair was found; a DFA if Rules.Deterministic
	Edits    []Edit
	AtLeast  int  // it is proved that no repair has fewer edits
	TooLarge bool // a machine is beyond maxCells, so there was no search
}

// Found reports whether there is a repair, which has no edits if the answer was right.
func (r Result) Found() bool { return r.Repaired != nil }

// Smallest reports whether there is a repair, and none can be shorter.
func (r Result) Smallest() bool { return r.Found() && len(r.Edits) == r.AtLeast }

// OutOfSteps reports whether no repair was found, but a longer search might find one.
func (r Result) OutOfSteps() bool {
	return !r.Found() && !r.TooLarge && r.AtLeast <= cmp.Or(r.Rules.MaxEdits, mostEdits)
}

// CheckAlphabets returns an error unless machines over these alphabets can be repaired.
func CheckAlphabets(answer, language []string) error {
	if minterm.Is(answer) || minterm.Is(language) {
		return minterm.Error("a machine that reads assignments to bits (@NFA-bits) cannot be repaired: an edit changes a move on one symbol, and its moves have formulas")
	}
	return nil
}

// Find repairs a DFA or an NFA to have the language of a minimal DFA. Their alphabets
// must pass CheckAlphabets.
func Find(mt *limit.Meter, answer, minimal *dense.Machine, rules Rules) Result {
	result := Result{Rules: rules, Answer: answer}
	if !sameLanguage(mt, answer, minimal) {
		result.AtLeast = 1
	} else if !rules.Complete && !rules.NoEpsilon && (!rules.Deterministic || answer.Deterministic()) {
		return result.with(answer)
	}
	symbols := union(answer.Symbols(), minimal.Symbols())
	if max(answer.Len(), minimal.Len()) > maxCells/(len(symbols)+1) {
		result.TooLarge = true
		return result
	}
	p := problem{rules: rules, drawn: draftOf(answer, symbols), target: targetOf(minimal, symbols)}
	maxEdits := cmp.Or(rules.MaxEdits, mostEdits)

	var best *draft
	var atLeast int
	if rules.Deterministic {
		best, atLeast = searchLabellings(p, &budget{mt, rules.Steps}, maxEdits)
	} else {
		// A deterministic repair is quick to find, and only shorter ones are then of use.
		if best, _ = searchLabellings(p, &budget{mt, rules.Steps / 32}, maxEdits); best != nil {
			maxEdits = len(p.drawn.editsTo(best)) - 1
		}
		var shorter *draft
		shorter, atLeast = searchCounterexamples(p, &budget{mt, rules.Steps}, maxEdits)
		best = cmp.Or(shorter, best)
	}
	if result.AtLeast = max(result.AtLeast, atLeast); best == nil {
		return result
	}
	result.Edits = p.drawn.editsTo(best)
	if result = result.with(best.machine(answer)); !sameLanguage(mt, result.Repaired, minimal) {
		panic(errors.New("the repair that was found fails its check, which is a fault in hfa"))
	}
	return result
}

func (r Result) with(repaired *dense.Machine) Result {
	if r.Repaired = repaired; r.Rules.Deterministic {
		r.Repaired = repaired.Complete()
	}
	return r
}

func sameLanguage(mt *limit.Meter, a, b *dense.Machine) bool {
	asNFA := func(m *dense.Machine) *dense.Machine {
		if m.Sink() != dense.None && m.Final()[m.Sink()] {
			return dense.SpellOutSink(mt, m)
		}
		return m.Partial()
	}
	a, b = dense.Join(mt, asNFA(a), asNFA(b))
	_, differ := decide.FirstDifference(mt, a.Plain(), b.Plain(), true)
	return !differ
}

// A problem is what both searches start from.
type problem struct {
	rules  Rules
	drawn  *draft
	target target
}

// room returns how many states may be added.
func (p problem) room() int {
	if p.rules.MaxStates == 0 {
		return mostEdits
	}
	return max(0, p.rules.MaxStates-p.drawn.len())
}

// A budget is the steps that a search has left.
type budget struct {
	mt    *limit.Meter
	steps int
}

func (b *budget) spend(steps int) {
	b.steps -= steps
	b.mt.Tick(steps)
}

func (b *budget) spent() bool { return b.steps < 0 }

// A class is a state of the wanted language's minimal DFA.
type class = dense.State

// A target is that DFA, over the symbols of both machines.
type target struct {
	next  [][]class // by class and symbol
	final []bool
	init  class
	dead  class  // it is added if the DFA has none
	size  int    // the classes of the DFA itself
	reads []bool // by symbol: whether it is in the language's own alphabet
}

func targetOf(minimal *dense.Machine, symbols []string) target {
	t := target{init: minimal.Init()[0], dead: class(minimal.Len()), size: minimal.Len(), reads: make([]bool, len(symbols))}
	for c := range class(minimal.Len()) {
		if minimal.IsTrap(c) {
			t.dead = c
		}
	}
	t.final = make([]bool, max(t.size, int(t.dead)+1))
	copy(t.final, minimal.Final())
	t.next = make([][]class, len(t.final))
	for c := range t.next {
		t.next[c] = make([]class, len(symbols))
	}
	for x, symbol := range symbols {
		own, ok := minimal.Symbol(symbol)
		t.reads[x] = ok
		for c, row := range t.next {
			if row[x] = t.dead; ok && c < t.size {
				row[x] = minimal.Next(class(c), own)
			}
		}
	}
	return t
}
