package theorems

import (
	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/hf"
	"github.com/hfa-go/hfa/internal/automata/literal"
)

// LeftLangDisjoint decides that no word is in the left languages of two states
// of m (§5.1), by confirming that each m.LeftLang(q) accepts just the words that
// lead to q.
func LeftLangDisjoint(m *automata.DFA) Result { return standard().leftLangDisjoint(m) }

func (lib library) leftLangDisjoint(m *automata.DFA) Result {
	return run(Result{
		Name: "left_lang_disjoint", Section: "5.1",
		Statement: "different states have disjoint left languages",
	}, func(c *checker) {
		d := c.dfa(m)
		// The loop takes time quadratic in the states. If it would run out of steps,
		// give up now.
		if m.NumStates() > maxSteps/m.NumStates()/(1+2*len(d.Alphabet)) {
			c.spend(maxSteps)
		}
		for _, q := range m.States() {
			d.Final = func(p hf.Set) bool { return p == q }
			c.sameLanguage("left_lang "+m.Label(q), c.dfa(lib.leftLang(m, q)), "the set of words that lead to "+m.Label(q), d)
		}
		c.found("every word is in exactly one of the %s", count(m.NumStates(), "left language"))
	})
}

// NextlPathTo decides nextl_path_to (§5.1) for every accessible state of m.
func NextlPathTo(m *automata.DFA) Result { return standard().nextlPathTo(m) }

func (lib library) nextlPathTo(m *automata.DFA) Result {
	return run(Result{
		Name: "nextl_path_to", Section: "5.1",
		Statement: "nextl init (path_to q) = q for every accessible state q",
	}, func(c *checker) {
		d := c.dfa(m)
		reached := c.accessible(d)
		for _, q := range reached.States {
			path := lib.path(c, m, q)
			if end := d.Nextl(d.Init, path); end != q {
				c.refute(m.Label(q), "path_to %s is %s, which leads to %s", m.Label(q), spell(d.Alphabet, path), m.Label(end))
			}
		}
		for _, q := range m.States() {
			if reached.Has(q) {
				continue
			}
			c.spend(1 + m.NumStates()/16)
			if _, ok := lib.pathTo(m, q); ok {
				c.refute(m.Label(q), "%s is not accessible, but path_to gives a word", m.Label(q))
			}
		}
		c.found("%d accessible of %s, each reached by its path", len(reached.States), count(m.NumStates(), "state"))
	})
}

// path returns path_to q for an accessible q.
func (lib library) path(c *checker, m *automata.DFA, q hf.Set) []string {
	c.spend(1 + m.NumStates()/16) // it may search the whole machine
	word, ok := lib.pathTo(m, q)
	if !ok {
		c.refute(m.Label(q), "%s is accessible, but path_to gives no word", m.Label(q))
	}
	return c.split(m.Alphabet(), word)
}

// AccessibleLanguage decides Accessible_language (§5.1) for m.Accessible(), and
// that its states are just the accessible ones, each with the left and the right
// language that it has in m.
func AccessibleLanguage(m *automata.DFA) Result { return standard().accessibleLanguage(m) }

func (lib library) accessibleLanguage(m *automata.DFA) Result {
	return run(Result{
		Name: "Accessible_language", Section: "5.1",
		Statement: "Accessible_dfa accepts the same words as M",
	}, func(c *checker) {
		const name = "Accessible_dfa"
		want, smaller := c.dfa(m), lib.accessible(m)
		got := c.dfa(smaller)
		c.sameLanguage(name, got, "the language of M", want)
		c.sameSets(name, smaller, "a state", got.States(), c.accessiblePart(want).States())

		// Each state keeps its left language if every word leads both machines to one state.
		apart := c.search(literal.Product(got, want, differ), func(pair hf.Set) bool {
			p, q := literal.Components(pair)
			return p != q
		})
		// A right language can then not change: the moves are the same, and so, since
		// the language is, are the final states.
		if apart.Found {
			word, q := spell(want.Alphabet, apart.Word), want.Nextl(want.Init, apart.Word)
			if _, suffix, changed := c.difference(got.From(q), want.From(q)); changed {
				c.refute(commaPair(m.Label(q), suffix), "%s is in the right language of %s in just one of M and %s", suffix, m.Label(q), name)
			}
			c.refute(commaPair(m.Label(q), word), "%s is in the left language of %s in M, but not in %s", word, m.Label(q), name)
		}
		c.found("no word separates M, with %s, from %s, with %d", count(m.NumStates(), "state"), name, smaller.NumStates())
	})
}

// ExtLanguageCollapseDFA decides ext_language_Collapse_dfa (§5.2) for m.Collapse(),
// and that no two of its states are indistinguishable. It compares that machine,
// and m.Minimize(), with the definition.
func ExtLanguageCollapseDFA(m *automata.DFA) Result { return standard().extLanguageCollapseDFA(m) }

func (lib library) extLanguageCollapseDFA(m *automata.DFA) Result {
	return run(Result{
		Name: "ext_language_Collapse_dfa", Section: "5.2",
		Statement: "Collapse_dfa accepts the same words as M",
	}, func(c *checker) {
		const name = "Collapse_dfa"
		want, smaller := c.dfa(m), lib.collapse(m)
		c.sameLanguage(name, c.dfa(smaller), "the language of M", want)
		if witness, objection := c.indistinguishable(smaller); objection != "" {
			c.refute(witness, "in %s, %s", name, objection)
		}
		c.found("no word separates M, with %s, from %s, with %d", count(m.NumStates(), "state"), name, smaller.NumStates())
		c.compareRecords(func(c *checker) {
			c.sameDFA(name, smaller, c.collapsed(c.dfa(m)))
			c.sameDFA("M.Minimize()", lib.minimize(m), c.collapsed(c.accessiblePart(c.dfa(m))))
		})
	})
}
