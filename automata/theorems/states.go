package theorems

import (
	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/hf"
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

// AccessibleLanguage decides Accessible_language (§5.1) for m.Accessible().
func AccessibleLanguage(m *automata.DFA) Result { return standard().accessibleLanguage(m) }

func (lib library) accessibleLanguage(m *automata.DFA) Result {
	return sameLanguageAfter("Accessible_language", "5.1", "Accessible_dfa", lib.accessible, m)
}

// ExtLanguageCollapseDFA decides ext_language_Collapse_dfa (§5.2) for m.Collapse().
func ExtLanguageCollapseDFA(m *automata.DFA) Result { return standard().extLanguageCollapseDFA(m) }

func (lib library) extLanguageCollapseDFA(m *automata.DFA) Result {
	return sameLanguageAfter("ext_language_Collapse_dfa", "5.2", "Collapse_dfa", lib.collapse, m)
}

func sameLanguageAfter(name, section, construction string, construct func(*automata.DFA) *automata.DFA, m *automata.DFA) Result {
	return run(Result{Name: name, Section: section, Statement: construction + " accepts the same words as M"}, func(c *checker) {
		want := c.dfa(m)
		smaller := construct(m)
		c.sameLanguage(construction, c.dfa(smaller), "the language of M", want)
		c.found("no word separates M, with %s, from %s, with %d", count(m.NumStates(), "state"), construction, smaller.NumStates())
	})
}
