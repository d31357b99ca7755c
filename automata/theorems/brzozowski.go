package theorems

import (
	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/internal/automata/literal"
)

// ReverseLanguage decides that m.Reverse() accepts just the words of m, written
// backwards (§5.4).
func ReverseLanguage(m *automata.DFA) Result { return standard().reverseLanguage(m) }

func (lib library) reverseLanguage(m *automata.DFA) Result {
	return run(Result{
		Name: "Reverse_language", Section: "5.4",
		Statement: "Reverse_nfa M accepts the reverses of the words that M accepts",
	}, func(c *checker) {
		want := literal.Reversal(c.dfa(m))
		n := lib.reverse(m)
		c.sameLanguage("Reverse_nfa M", c.nfa(n), "the reversed language", want)
		c.found("it accepts a word exactly when M accepts that word backwards")
		c.compareRecords(func(c *checker) { c.sameNFA("Reverse_nfa M", n, c.dfa(m).Reverse()) })
	})
}

func (c *checker) assumeAccessible(m *automata.DFA) {
	_, objection := c.inaccessible(m)
	c.assume("every state of M is accessible", objection)
}

// InjOnRightLangPR decides inj_on_right_lang_PR (§5.4) for m.Reverse().Power(),
// which has a state for every set of states of m.
func InjOnRightLangPR(m *automata.DFA) Result { return standard().injOnRightLangPR(m) }

func (lib library) injOnRightLangPR(m *automata.DFA) Result {
	return run(Result{
		Name: "inj_on_right_lang_PR", Section: "5.4",
		Statement: "no two states of Power_dfa (Reverse_nfa M) have the same right language",
	}, func(c *checker) {
		c.assumeAccessible(m)
		c.limitStates(1 << min(m.NumStates(), 30))
		power := build(c, lib.power, lib.reverse(m))
		if witness, objection := c.indistinguishable(power); objection != "" {
			c.refute(witness, "%s", objection)
		}
		c.found("%s with as many right languages", count(power.NumStates(), "state"))
	})
}

// MinimalAPR decides minimal_APR (§5.4) for m.APR(), and that it accepts the
// reversed language.
func MinimalAPR(m *automata.DFA) Result { return standard().minimalAPR(m) }

func (lib library) minimalAPR(m *automata.DFA) Result {
	return run(Result{Name: "minimal_APR", Section: "5.4", Statement: "APR M is minimal, for the reversed language"}, func(c *checker) {
		c.assumeAccessible(m)
		apr := build(c, lib.apr, m)
		c.sameLanguage("APR M", c.dfa(apr), "the reversed language", literal.Reversal(c.dfa(m)))
		c.minimal("APR M", apr)
		c.compareRecords(func(c *checker) { c.sameDFA("APR M", apr, c.apr(c.dfa(m))) })
	})
}

// MinimalBrzozowski decides minimal_Brzozowski (§5.4) for m.Brzozowski(), and
// that it accepts the language of m.
func MinimalBrzozowski(m *automata.DFA) Result { return standard().minimalBrzozowski(m) }

func (lib library) minimalBrzozowski(m *automata.DFA) Result {
	return run(Result{
		Name: "minimal_Brzozowski", Section: "5.4",
		Statement: "APR (APR M) is minimal, for the language of M",
	}, func(c *checker) {
		want := c.dfa(m)
		result := build(c, lib.brzozowski, m)
		c.sameLanguage("APR (APR M)", c.dfa(result), "the language of M", want)
		c.minimal("APR (APR M)", result)
		c.compareRecords(func(c *checker) { c.sameDFA("APR (APR M)", result, c.apr(c.countMoves(c.apr(c.dfa(m))))) })
	})
}

func (c *checker) minimal(name string, m *automata.DFA) {
	if witness, objection := c.notMinimal(m); objection != "" {
		c.refute(witness, "in %s, %s", name, objection)
	}
	c.found("%s has %s, none inaccessible and no two alike", name, count(m.NumStates(), "state"))
}
