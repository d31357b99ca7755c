package theorems

import (
	"context"
	"math/big"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/hf"
)

// A library holds the constructions under examination. Checks reach them only
// through it, so that tests can put a wrong one in the place of each.
type library struct {
	code     func(hf.Set) (*big.Int, error)
	fromCode func(*big.Int) hf.Set
	compare  func(a, b hf.Set) int
	of       func(...hf.Set) hf.Set
	elements func(hf.Set) []hf.Set

	dfaNxt func(*automata.DFA, hf.Set, string) hf.Set
	nfaNxt func(*automata.NFA, hf.Set, string) []hf.Set
	nextl  func(*automata.DFA, hf.Set, string) hf.Set

	eqNextl     func(*automata.DFA) *automata.Relation
	eqAppRight  func(automata.Language) *automata.Relation
	relationDFA func(*automata.Relation, context.Context, func(string) bool) (*automata.DFA, error)
	canonical   func(automata.Language) *automata.DFA
	minStates   func(automata.Language) int

	power, determinize           func(*automata.NFA, context.Context) (*automata.DFA, error)
	intersect, union, difference func(*automata.DFA, automata.Language) *automata.DFA
	concat                       func(*automata.DFA, automata.Language) *automata.NFA
	star, reverse                func(*automata.DFA) *automata.NFA

	complement, accessible, collapse, minimize func(*automata.DFA) *automata.DFA

	leftLang        func(*automata.DFA, hf.Set) *automata.DFA
	pathTo          func(*automata.DFA, hf.Set) (string, bool)
	isMinimal       func(*automata.DFA) bool
	apr, brzozowski func(*automata.DFA, context.Context) (*automata.DFA, error)

	pump    func(*automata.DFA, string) automata.PumpingSteps
	regexOf func(context.Context, automata.Language) (*automata.Expression, error)
}

func standard() library {
	return library{
		code:     hf.Set.Code,
		fromCode: hf.FromCode,
		compare:  hf.Compare,
		of:       hf.Of,
		elements: hf.Set.Elements,

		dfaNxt: (*automata.DFA).Nxt,
		nfaNxt: (*automata.NFA).Nxt,
		nextl:  (*automata.DFA).Nextl,

		eqNextl:     (*automata.DFA).EqNextl,
		eqAppRight:  automata.EqAppRight,
		relationDFA: (*automata.Relation).DFAContext,
		canonical:   automata.Canonical,
		minStates:   automata.MinStates,

		power:       (*automata.NFA).PowerContext,
		determinize: (*automata.NFA).DeterminizeContext,
		intersect:   (*automata.DFA).Intersect,
		union:       (*automata.DFA).Union,
		difference:  (*automata.DFA).Difference,
		concat:      (*automata.DFA).Concat,
		star:        (*automata.DFA).Star,
		reverse:     (*automata.DFA).Reverse,

		complement: (*automata.DFA).Complement,
		accessible: (*automata.DFA).Accessible,
		collapse:   (*automata.DFA).Collapse,
		minimize:   (*automata.DFA).Minimize,

		leftLang:   (*automata.DFA).LeftLang,
		pathTo:     (*automata.DFA).PathTo,
		isMinimal:  (*automata.DFA).IsMinimal,
		apr:        (*automata.DFA).APRContext,
		brzozowski: (*automata.DFA).BrzozowskiContext,

		pump:    (*automata.DFA).ExplainPumping,
		regexOf: automata.RegexOfContext,
	}
}
