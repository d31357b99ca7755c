package theorems

import (
	"context"
	"errors"
	"fmt"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/hf"
)

const finiteIndex = "eq_app_right L has finite index"

// MNEqAppRight decides MN_eq_app_right (§3.2) for [automata.EqAppRight] of l.
func MNEqAppRight(l automata.Language) Result { return standard().mnEqAppRight(l) }

func (lib library) mnEqAppRight(l automata.Language) Result {
	return run(Result{
		Name: "MN_eq_app_right", Section: "3.2",
		Statement: "eq_app_right L is a Myhill-Nerode relation for L",
	}, func(c *checker) {
		index := c.assumeFiniteIndex(l)
		s := c.sampleRelation(l, lib.eqAppRight(l), 0)
		c.concludeMyhillNerode(s)
		if s.index != index {
			c.refute(fmt.Sprint(s.index), "the relation has %s, but L has %s", count(s.index, "class"), count(index, "right language"))
		}
	})
}

func (c *checker) assumeFiniteIndex(l automata.Language) int {
	index := c.index(c.language(l))
	c.Hypotheses = append(c.Hypotheses, Hypothesis{Statement: finiteIndex, Holds: true, Detail: count(index, "class")})
	return index
}

// MNRefinesEqAppRight checks MN_refines_eq_app_right (§3.2): a Myhill-Nerode
// relation for l relates only words that no suffix separates.
//
// For a relation that comes from a machine this is decided, and maxLength is
// not used. One from [automata.NewRelation] is tested on every word up to
// maxLength, and on the longer words that it takes to meet all its classes.
func MNRefinesEqAppRight(l automata.Language, r *automata.Relation, maxLength int) Result {
	return standard().mnRefinesEqAppRight(l, r, maxLength)
}

func (lib library) mnRefinesEqAppRight(l automata.Language, r *automata.Relation, maxLength int) Result {
	return run(Result{Name: "MN_refines_eq_app_right", Section: "3.2", Statement: "R ⊆ eq_app_right L"}, func(c *checker) {
		s := c.sampleRelation(l, r, maxLength)
		c.assumeMyhillNerode(s)
		d, coarsest := s.language, lib.eqAppRight(c.dfaOver(l, r))
		rightLang, index := c.rightLangs(d, c.accessible(d).States)
		first := map[hf.Set][]string{}
		for i, v := range s.words {
			u, seen := first[s.class[i]]
			if !seen {
				first[s.class[i]] = v
				continue
			}
			p, q := d.Nextl(d.Init, u), d.Nextl(d.Init, v)
			uText, vText := spell(d.Alphabet, u), spell(d.Alphabet, v)
			if rightLang[p] != rightLang[q] {
				_, suffix, _ := c.difference(d.From(p), d.From(q))
				c.refute(commaPair(uText, vText), "R relates %s and %s, which the suffix %s separates", uText, vText, suffix)
			}
			if coarsest.Class(r.Alphabet().Join(u)) != coarsest.Class(r.Alphabet().Join(v)) {
				c.refute(commaPair(uText, vText), "R relates %s and %s, but EqAppRight does not", uText, vText)
			}
		}
		c.found("R has %s, each within one of the %d of eq_app_right L", count(s.index, "class"), index)
	})
}

// dfaOver returns a DFA for l over the alphabet of r, which includes that of l.
func (c *checker) dfaOver(l automata.Language, r *automata.Relation) *automata.DFA {
	return c.asDFA(l).WithAlphabet(r.Alphabet()...)
}

// MNImpDFA checks MN_imp_dfa (§3.4): the DFA of a Myhill-Nerode relation for l
// accepts l, and has one state for each class. See [MNRefinesEqAppRight] for
// maxLength.
func MNImpDFA(l automata.Language, r *automata.Relation, maxLength int) Result {
	return standard().mnImpDFA(l, r, maxLength)
}

func (lib library) mnImpDFA(l automata.Language, r *automata.Relation, maxLength int) Result {
	return run(Result{
		Name: "MN_imp_dfa", Section: "3.4",
		Statement: "the DFA of R accepts L, and has one state for each class",
	}, func(c *checker) {
		s := c.sampleRelation(l, r, maxLength)
		c.assumeMyhillNerode(s)
		for _, f := range []violation{s.notInvariant, s.notUnion} {
			if f.objection != "" {
				c.refute(f.witness, "there is no such DFA, since %s", f.objection)
			}
		}
		// The construction tests R on words of its own, which may be longer than maxLength.
		m := build(c, func(r *automata.Relation, ctx context.Context) (*automata.DFA, error) {
			return lib.relationDFA(r, ctx, c.dfaOver(l, r).Accepts)
		}, r)
		c.sameLanguage("the DFA of R", c.dfa(m), "L", s.language)
		c.found("it accepts exactly L, with %s for %s", count(m.NumStates(), "state"), count(s.index, "class"))
		if m.NumStates() != s.index {
			c.refute(commaPair(fmt.Sprint(m.NumStates()), fmt.Sprint(s.index)), "%s", c.Detail)
		}
	})
}

// L1_2 decides the step (1) ⇒ (2) of the Myhill-Nerode theorem (§3.4) for m:
// m.EqNextl() is a Myhill-Nerode relation for its language.
func L1_2(m *automata.DFA) Result { return standard().l1_2(m) }

func (lib library) l1_2(m *automata.DFA) Result {
	return run(Result{Name: "L1_2", Section: "3.4", Statement: "L has a Myhill-Nerode relation, namely eq_nextl"}, func(c *checker) {
		c.assume("L is regular", "")
		c.limitStates(m.NumStates())
		c.concludeMyhillNerode(c.sampleRelation(m, lib.eqNextl(m), 0))
	})
}

// L2_3 checks the step (2) ⇒ (3) of the Myhill-Nerode theorem (§3.4): no
// Myhill-Nerode relation for l has fewer classes than eq_app_right. See
// [MNRefinesEqAppRight] for maxLength.
func L2_3(l automata.Language, r *automata.Relation, maxLength int) Result {
	return standard().l2_3(l, r, maxLength)
}

func (lib library) l2_3(l automata.Language, r *automata.Relation, maxLength int) Result {
	return run(Result{Name: "L2_3", Section: "3.4", Statement: finiteIndex + ", no greater than that of R"}, func(c *checker) {
		s := c.sampleRelation(l, r, maxLength)
		c.assumeMyhillNerode(s)
		index := lib.eqAppRight(c.dfaOver(l, r)).Index()
		if want := c.index(s.language); index != want {
			c.refute(fmt.Sprint(index), "the index is given as %d, but L has %s", index, count(want, "right language"))
		}
		c.found("eq_app_right L has %s, and R has %d", count(index, "class"), s.index)
		if index > s.index && s.tested != "" && s.notInvariant.objection != "" {
			c.giveUp(errors.New("without right invariance, the search may have missed some classes of R"))
		} else if index > s.index {
			c.refute(commaPair(fmt.Sprint(index), fmt.Sprint(s.index)), "%s", c.Detail)
		}
	})
}

// L3_1 decides the step (3) ⇒ (1) of the Myhill-Nerode theorem (§3.4) for l:
// [automata.Canonical], the DFA of eq_app_right, accepts l.
func L3_1(l automata.Language) Result { return standard().l3_1(l) }

func (lib library) l3_1(l automata.Language) Result {
	return run(Result{Name: "L3_1", Section: "3.4", Statement: "L is regular: the DFA of eq_app_right L accepts it"}, func(c *checker) {
		index := c.assumeFiniteIndex(l)
		m := lib.canonical(l)
		c.sameLanguage("the canonical DFA", c.dfa(m), "L", c.language(l))
		c.sameSets("the canonical DFA", m, "a state", hf.Of(m.States()...), hf.Ord(index))
		c.found("the canonical DFA has %s, and accepts exactly L", count(m.NumStates(), "state"))
	})
}
