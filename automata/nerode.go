package automata

import (
	"context"
	"fmt"
	"slices"

	"github.com/hfa-go/hfa/hf"
	"github.com/hfa-go/hfa/internal/automata/decide"
	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/automata/refine"
)

// EqAppRight relates the words that no suffix separates (eq_app_right, §3.2).
// Its classes are named by the states of [Canonical].
func EqAppRight(l Language) *Relation { return canonical(newMeter("EqAppRight"), l).EqNextl() }

// Canonical returns the DFA of eq_app_right (Canon.DFA, §5.3). Its states are
// ordinals that number the classes in the order of their first words, so it
// depends only on the language and the alphabet. For a minimal m, the map of
// Isomorphic(m, Canonical(m)) is the paper's iso.
//
// It need not make all the subsets of an NFA's states, and so may succeed where
// Determinize passes the budget.
func Canonical(l Language) *DFA { return canonical(newMeter("Canonical"), l) }

// CanonicalContext is [Canonical] with a context and an error.
func CanonicalContext(ctx context.Context, l Language) (*DFA, error) {
	return catch(ctx, "Canonical", func(mt *meter) *DFA { return canonical(mt, l) })
}

func canonical(mt *meter, l Language) *DFA {
	d, minimal := smallDFAOf(mt, l)
	if !minimal {
		d = collapse(mt, d)
	}
	// Files leave out a sink, and whether the dead state is one must not depend on the route taken.
	return (*DFA)(dense.TrapAsSink(mt, d)).Renumber()
}

// MinStates returns the index of eq_app_right (min_states, §5.3), which is the
// least number of states in a DFA for l, a dead state included. It takes the same
// short cuts as [Canonical].
func MinStates(l Language) int {
	mt := newMeter("MinStates")
	if m, ok := held(l).(*DFA); ok { // Index may not need its accessible part
		return refine.Index(mt, m.dense().Plain())
	}
	d, minimal := smallDFAOf(mt, l)
	if minimal {
		return d.Len()
	}
	return refine.Index(mt, d.Plain())
}

// Separate returns the first suffix that puts just one of u and v into l. If
// there is none, eq_app_right relates the two words and ok is false.
func Separate(l Language, u, v string) (suffix string, ok bool) {
	mt := newMeter("Separate")
	d := sparseOf(mt, l)
	after := func(word string) *dense.Machine {
		states := runNFA(mt, d, d.Init(), must(parseWord(d, word)))
		slices.Sort(states)
		return d.Plain().WithInit(states...)
	}
	word, ok := decide.FirstDifference(mt, after(u), after(v), true)
	return newSpeller(d.Symbols()).word(d.LiftWord(word)), ok
}

// A RelationVerdict answers a question about relations on words.
type RelationVerdict struct {
	Holds     bool
	Decided   bool // otherwise Holds is known only for words of up to MaxLength symbols
	MaxLength int
	// If Holds is false, U and V are related, but U·Suffix and V·Suffix are not
	// related as they should be. V is the first such word.
	U, V, Suffix string

	claim string // the answer in words
}

// String gives the answer as a sentence.
func (v RelationVerdict) String() string {
	switch {
	case v.claim == "":
		return Verdict{Holds: v.Holds, Witness: v.V}.String()
	case v.Decided:
		return v.claim
	}
	return fmt.Sprintf("%s, as far as words of up to %d symbols show", v.claim, v.MaxLength)
}

// RightInvariant asks whether related words stay related when the same suffix
// is added to both (right_invariant, §3.2). A relation from a machine always is.
func (r *Relation) RightInvariant(maxLength int) RelationVerdict {
	checkLength("RightInvariant", maxLength)
	verdict := RelationVerdict{Holds: true, Decided: r.checked().machine != nil, MaxLength: maxLength, claim: "right invariant"}
	if verdict.Decided {
		return verdict
	}
	// It is enough to compare each word with the first of its class, on
	// suffixes of one symbol.
	type class struct {
		first string
		next  []hf.Set
	}
	mt, classes := newMeter("RightInvariant"), map[hf.Set]*class{}
	for v := range r.words.all(mt, maxLength-1) {
		name := r.class(v)
		if classes[name] == nil {
			classes[name] = &class{first: v}
			mt.Tables(len(classes)*len(r.words.alphabet), 0)
		}
		c := classes[name]
		for x := range r.words.alphabet {
			mt.Tick(callbackWork)
			suffix := r.words.symbol(dense.Symbol(x))
			if next := r.class(r.words.join(v, suffix)); x == len(c.next) {
				c.next = append(c.next, next)
			} else if next != c.next[x] {
				return RelationVerdict{Decided: true, MaxLength: maxLength, U: c.first, V: v, Suffix: suffix,
					claim: r.notInvariant(c.first, v, suffix)}
			}
		}
	}
	return verdict
}

// Refines asks whether coarser relates all the words that r relates. If both
// come from machines it is decided, whatever maxLength is.
func (r *Relation) Refines(coarser *Relation, maxLength int) RelationVerdict {
	checkLength("Refines", maxLength)
	if a, b := r.Alphabet(), coarser.Alphabet(); !slices.Equal(a, b) {
		panic(fmt.Errorf("Refines: the relations are over different alphabets, %s and %s", a, b))
	}
	mt := newMeter("Refines")
	verdict := RelationVerdict{Decided: r.machine != nil && coarser.machine != nil, MaxLength: maxLength}
	var divided bool
	if verdict.Decided {
		fine, coarse := dense.JoinDFAs(mt, r.machine, coarser.machine)
		u, v, found := decide.FindSplit(mt, fine.Plain(), coarse.Plain())
		verdict.U, verdict.V, divided = r.words.word(fine.LiftWord(u)), r.words.word(fine.LiftWord(v)), found
	} else {
		verdict.U, verdict.V, divided = findSplit(mt, r, coarser, maxLength)
	}
	verdict.Holds, verdict.claim = !divided, "a refinement: each class of the first relation lies in a class of the second"
	if divided {
		verdict.Decided = true
		verdict.claim = fmt.Sprintf("not a refinement: %s and %s are related by the first relation but not by the second", showWord(verdict.U), showWord(verdict.V))
	}
	return verdict
}

// findSplit looks for two words that fine relates and coarse does not.
func findSplit(mt *meter, fine, coarse *Relation, maxLength int) (u, v string, found bool) {
	type first struct {
		word  string
		class hf.Set // under coarse
	}
	firsts := map[hf.Set]first{}
	for word, symbols := range fine.words.all(mt, maxLength) {
		name, class := fine.classOf(word, symbols), coarse.classOf(word, symbols)
		if f, ok := firsts[name]; !ok {
			firsts[name] = first{word, class}
		} else if f.class != class {
			return f.word, word, true
		}
	}
	return "", "", false
}
