package theorems

import (
	"fmt"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/hf"
)

// InjRightLangImpEqAppRightIndex decides inj_right_lang_imp_eq_app_right_index
// (§5.3) for m: if no two states have the same right language, the accessible
// states correspond one to one with the classes of eq_app_right.
func InjRightLangImpEqAppRightIndex(m *automata.DFA) Result {
	return standard().injRightLangImpEqAppRightIndex(m)
}

func (lib library) injRightLangImpEqAppRightIndex(m *automata.DFA) Result {
	return run(Result{
		Name: "inj_right_lang_imp_eq_app_right_index", Section: "5.3",
		Statement: "q ↦ the class of path_to q is a bijection from the accessible states to the classes of eq_app_right",
	}, func(c *checker) {
		_, objection := c.indistinguishable(m)
		c.assume("no two states have the same right language", objection)
		d, relation := c.dfa(m), lib.eqAppRight(m)
		owner := map[hf.Set]hf.Set{}
		for _, q := range c.accessible(d).States {
			class := relation.Class(m.Alphabet().Join(lib.path(c, m, q)))
			if p, taken := owner[class]; taken {
				c.refute(commaPair(m.Label(p), m.Label(q)), "the paths to %s and %s are in the same class", m.Label(p), m.Label(q))
			}
			owner[class] = q
		}
		if index := c.index(d); len(owner) != index {
			c.refute(fmt.Sprint(len(owner)), "the paths fall in %s, but the index is %d", count(len(owner), "class"), index)
		}
		c.found("%s and as many classes", count(len(owner), "accessible state"))
	})
}

// assumeMinimal records whether m is minimal, and refutes the check if the
// library says otherwise.
func (lib library) assumeMinimal(c *checker, m *automata.DFA) {
	witness, objection := c.notMinimal(m)
	if claimed := lib.isMinimal(m); claimed && objection != "" {
		c.refute(witness, "IsMinimal reports true, but %s", objection)
	} else if !claimed && objection == "" {
		c.refute(fmt.Sprint(m.NumStates()), "IsMinimal reports false, but all %s are accessible and distinguishable", count(m.NumStates(), "state"))
	}
	c.assume("M is minimal", objection)
}

// MinimalImpIndexEqAppRight decides minimal_imp_index_eq_app_right (§5.3) for m:
// a minimal machine has [automata.MinStates] states.
func MinimalImpIndexEqAppRight(m *automata.DFA) Result {
	return standard().minimalImpIndexEqAppRight(m)
}

func (lib library) minimalImpIndexEqAppRight(m *automata.DFA) Result {
	return run(Result{
		Name: "minimal_imp_index_eq_app_right", Section: "5.3",
		Statement: "M has min_states states, the index of eq_app_right",
	}, func(c *checker) {
		lib.assumeMinimal(c, m)
		index := lib.minStates(m)
		if m.NumStates() != index {
			c.refute(commaPair(fmt.Sprint(m.NumStates()), fmt.Sprint(index)), "M has %s, and min_states is %d", count(m.NumStates(), "state"), index)
		}
		c.found("both are %d", index)
	})
}

// MinimalImpCardStatesLe decides minimal_imp_card_states_le (§5.3): if m is
// minimal and other accepts the same language, other has no fewer states.
func MinimalImpCardStatesLe(m, other *automata.DFA) Result {
	return standard().minimalImpCardStatesLe(m, other)
}

func (lib library) minimalImpCardStatesLe(m, other *automata.DFA) Result {
	return run(Result{
		Name: "minimal_imp_card_states_le", Section: "5.3",
		Statement: "M has no more states than M′",
	}, func(c *checker) {
		lib.assumeMinimal(c, m)
		objection := ""
		if _, word, ok := c.difference(c.dfa(m), c.dfa(other)); ok {
			objection = "they differ on " + word
		}
		c.assume("M′ accepts the same language", objection)
		// With fewer symbols, a machine can do without its dead state.
		if x, ok := missingSymbol(other.Alphabet(), m.Alphabet()); ok {
			c.assume("M′ reads the symbols of M", "it lacks "+x)
		}
		c.found("M has %s, and M′ has %d", count(m.NumStates(), "state"), other.NumStates())
		if m.NumStates() > other.NumStates() {
			c.refute(commaPair(fmt.Sprint(m.NumStates()), fmt.Sprint(other.NumStates())), "%s", c.Detail)
		}
	})
}

// MinimalImpIsomorphicToCanonical decides minimal_imp_isomorphic_to_canonical
// (§5.3) for m. It builds the paper's map iso, which sends a state to the class
// of its path, and checks each condition of dfa_isomorphism against
// [automata.Canonical].
func MinimalImpIsomorphicToCanonical(m *automata.DFA) Result {
	return standard().minimalImpIsomorphicToCanonical(m)
}

func (lib library) minimalImpIsomorphicToCanonical(m *automata.DFA) Result {
	return run(Result{
		Name: "minimal_imp_isomorphic_to_canonical", Section: "5.3",
		Statement: "iso is an isomorphism from M to the canonical DFA of its language",
	}, func(c *checker) {
		lib.assumeMinimal(c, m)
		if witness, objection := c.inaccessible(m); objection != "" {
			c.refute(witness, "%s, so iso has no value there", objection)
		}
		canonical := lib.canonical(m)
		from, to := c.dfa(m), c.dfa(canonical)
		iso, inverse := map[hf.Set]hf.Set{}, map[hf.Set]hf.Set{}
		for _, q := range m.States() {
			image := to.Nextl(to.Init, lib.path(c, m, q))
			if p, taken := inverse[image]; taken {
				c.refute(commaPair(m.Label(p), m.Label(q)), "iso sends both %s and %s to %s", m.Label(p), m.Label(q), canonical.Label(image))
			}
			iso[q], inverse[image] = image, q
		}
		for _, q := range canonical.States() {
			if _, taken := inverse[q]; !taken {
				c.refute(canonical.Label(q), "iso sends no state to %s", canonical.Label(q))
			}
		}
		if iso[from.Init] != to.Init {
			c.refute(m.Label(from.Init), "iso does not preserve the initial state")
		}
		for _, q := range m.States() {
			if from.Final(q) != to.Final(iso[q]) {
				c.refute(m.Label(q), "just one of %s and its image is final", m.Label(q))
			}
			for _, x := range from.Alphabet {
				if iso[from.Nxt(q, x)] != to.Nxt(iso[q], x) {
					c.refute(commaPair(m.Label(q), x), "iso does not preserve the move from %s on %s", m.Label(q), x)
				}
			}
		}
		c.found("a bijection on %s that preserves init, final and nxt", count(len(iso), "state"))
	})
}
