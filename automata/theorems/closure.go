package theorems

import (
	"fmt"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/hf"
	"github.com/hfa-go/hfa/internal/automata/literal"
)

// PowerLanguage decides Power_language (§4.2) for n.Power(). It compares that
// machine, and n.Determinize(), with the definition.
func PowerLanguage(n *automata.NFA) Result { return standard().powerLanguage(n) }

func (lib library) powerLanguage(n *automata.NFA) Result {
	return run(Result{
		Name: "Power_language", Section: "4.2",
		Statement: "Power_dfa accepts the same words as the NFA",
	}, func(c *checker) {
		nfa := c.nfa(n)
		power := build(c, lib.power, n)
		c.sameLanguage("Power_dfa", c.dfa(power), "the language of the NFA", nfa)
		c.found("no word separates the NFA, with %s, from Power_dfa, with %d", count(n.NumStates(), "state"), power.NumStates())
		c.compareRecords(func(c *checker) {
			want := c.nfa(n)
			c.sameDFA("Determinize", build(c, lib.determinize, n), c.accessiblePart(want))
			want.States = func() hf.Set { return c.closedSets(n) }
			c.sameDFA("Power_dfa", power, want)
		})
	})
}

// RegularInt decides regular_Int (§4.3) for s.Intersect(t).
func RegularInt(s, t *automata.DFA) Result { return standard().regularInt(s, t) }

func (lib library) regularInt(s, t *automata.DFA) Result {
	return product("regular_Int", "S ∩ T", s, t, lib.intersect, func(inS, inT bool) bool { return inS && inT })
}

// RegularUn decides the like of regular_Int (§4.3) for s.Union(t).
func RegularUn(s, t *automata.DFA) Result { return standard().regularUn(s, t) }

func (lib library) regularUn(s, t *automata.DFA) Result {
	return product("regular_Un", "S ∪ T", s, t, lib.union, func(inS, inT bool) bool { return inS || inT })
}

// RegularDiff decides the like of regular_Int (§4.3) for s.Difference(t).
func RegularDiff(s, t *automata.DFA) Result { return standard().regularDiff(s, t) }

func (lib library) regularDiff(s, t *automata.DFA) Result {
	return product("regular_Diff", "S − T", s, t, lib.difference, func(inS, inT bool) bool { return inS && !inT })
}

func product(name, language string, s, t *automata.DFA,
	construct func(*automata.DFA, automata.Language) *automata.DFA, verdict func(inS, inT bool) bool,
) Result {
	return run(Result{Name: name, Section: "4.3", Statement: "the product machine accepts " + language}, func(c *checker) {
		c.assume("S and T are regular", "")
		want := literal.Product(c.dfa(s), c.dfa(t), verdict)
		c.limitStates(min(s.NumStates(), maxStates/t.NumStates()+1) * t.NumStates())
		m := construct(s, t)
		c.sameLanguage("the product", c.dfa(m), language, want)
		c.found("its %s give the right answer on every word", count(m.NumStates(), "state"))
		c.compareRecords(func(c *checker) {
			s, t := overOneAlphabet(s, t)
			c.sameDFA("the product", m, literal.Product(c.dfa(s), c.dfa(t), verdict))
		})
	})
}

// overOneAlphabet gives each machine the symbols of the other. The paper has one
// alphabet, and a machine may need a dead state to read it.
func overOneAlphabet(s, t *automata.DFA) (_, _ *automata.DFA) {
	return s.WithAlphabet(t.Alphabet()...), t.WithAlphabet(s.Alphabet()...)
}

// RegularCompl decides the like of regular_Int (§4.3) for s.Complement().
func RegularCompl(s *automata.DFA) Result { return standard().regularCompl(s) }

func (lib library) regularCompl(s *automata.DFA) Result {
	return run(Result{
		Name: "regular_Compl", Section: "4.3",
		Statement: "exchanging the final and the other states gives a DFA for Σ* − S",
	}, func(c *checker) {
		c.assume("S is regular", "")
		want := c.dfa(s).Complement()
		m := lib.complement(s)
		c.sameLanguage("the new machine", c.dfa(m), "Σ* − S", want)
		c.found("every word is accepted by exactly one of the two machines")
		c.compareRecords(func(c *checker) { c.sameDFA("the new machine", m, c.dfa(s).Complement()) })
	})
}

// RegularConc decides regular_conc (§4.3) for s.Concat(t), together with the two
// invariants of its proof: after a word u, the NFA's one Inl state is where s is
// after u, and its Inr states are where t is after each v such that u = wv and
// s accepts w.
func RegularConc(s, t *automata.DFA) Result { return standard().regularConc(s, t) }

func (lib library) regularConc(s, t *automata.DFA) Result {
	return run(Result{
		Name: "regular_conc", Section: "4.3",
		Statement: "the NFA on the disjoint sum accepts ST: its Inl states follow S, and its Inr states follow T from every prefix in S",
	}, func(c *checker) {
		c.assume("S and T are regular", "")
		c.limitStates(s.NumStates() + t.NumStates())
		s, t := overOneAlphabet(s, t)
		n := lib.concat(s, t)
		got, want := c.nfa(n), literal.Concatenation(c.dfa(s), c.dfa(t))
		c.sameLanguage("the NFA", got, "ST", want)
		var broken string
		visited := c.search(literal.Product(got, want, differ), func(p hf.Set) bool {
			reached, expected := literal.Components(p)
			q, splits := literal.Components(expected)
			left := reached.Filter(func(r hf.Set) bool { _, ok := r.AsInl(); return ok })
			if left != hf.Of(hf.Inl(q)) {
				broken = fmt.Sprintf("the Inl states are not just Inl %s", s.Label(q))
			} else if reached.Difference(left) != splits.Map(hf.Inr) {
				broken = "the Inr states are not those that the splits of the word give"
			}
			return broken != ""
		})
		if word := spell(got.Alphabet, visited.Word); visited.Found {
			c.refute(word, "after %s, %s", word, broken)
		}
		c.found("the language is right, and both invariants hold in the %s of states that the NFA can be in", count(len(visited.States), "set"))
		c.compareRecords(func(c *checker) { c.sameNFA("the NFA", n, literal.Concat(c.asNFA(s), c.asNFA(t))) })
	})
}

// RegularStar decides the like of regular_conc (§4.3) for s.Star().
func RegularStar(s *automata.DFA) Result { return standard().regularStar(s) }

func (lib library) regularStar(s *automata.DFA) Result {
	return run(Result{Name: "regular_star", Section: "4.3", Statement: "the NFA with one fresh state accepts S*"}, func(c *checker) {
		c.assume("S is regular", "")
		want := literal.Iteration(c.dfa(s))
		n := lib.star(s)
		c.sameLanguage("the NFA", c.nfa(n), "S*", want)
		c.found("it accepts a word exactly when that splits into words of S")
		c.compareRecords(func(c *checker) { c.sameNFA("the NFA", n, c.asNFA(s).Star()) })
	})
}
