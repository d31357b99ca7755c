package theorems

import (
	"context"
	"fmt"
	"slices"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/hf"
)

// Pumping decides the pumping lemma (§6) for the split of word that
// m.ExplainPumping finds. It covers every number of repetitions, because the
// states reached by x, xy, xyy, … soon repeat.
func Pumping(m *automata.DFA, word string) Result {
	return run(pumpingResult(), func(c *checker) {
		symbols, err := m.Alphabet().Split(word)
		if err != nil {
			c.giveUp(err)
		}
		standard().pumping(c, m, symbols)
	})
}

func pumpingResult() Result {
	return Result{
		Name: "pumping", Section: "6",
		Statement: "the run's first loop y gives w = xyz with |xy| ≤ |states|, and M accepts every xyⁱz",
	}
}

func (lib library) pumping(c *checker, m *automata.DFA, word []string) {
	d := c.dfa(m)
	w, rejected, short := spell(d.alphabet, word), "", ""
	if !d.accepts(word) {
		rejected = "it rejects " + w
	}
	if len(word) < m.NumStates() {
		short = fmt.Sprintf("%s against %s", count(len(word), "symbol"), count(m.NumStates(), "state"))
	}
	c.assume("M accepts w", rejected)
	c.assume("w has at least as many symbols as M has states", short)
	steps := lib.pump(m, d.alphabet.Join(word))
	if !steps.Found {
		c.refute(w, "the run on %s repeats no state", w)
	}
	x, y, z := c.split(d.alphabet, steps.X), c.split(d.alphabet, steps.Y), c.split(d.alphabet, steps.Z)
	c.found("x = %s, y = %s, z = %s", cut(spell(d.alphabet, x)), cut(spell(d.alphabet, y)), cut(spell(d.alphabet, z)))
	if !slices.Equal(slices.Concat(x, y, z), word) || len(y) == 0 || len(x)+len(y) > m.NumStates() {
		c.refute(w, "%s is not a split of the required form", c.Detail)
	}
	seen := map[hf.Set]bool{}
	for q := d.nextl(d.init, x); !seen[q]; q = d.nextl(q, y) {
		if !d.final(d.nextl(q, z)) {
			pumped := spell(d.alphabet, slices.Concat(x, slices.Repeat(y, len(seen)), z))
			c.refute(pumped, "with %s, M rejects xyⁱz for i = %d", c.Detail, len(seen))
		}
		seen[q] = true
	}
}

// cut shortens a long word for a message.
func cut(word string) string {
	if runes := []rune(word); len(runes) > 40 {
		return string(runes[:39]) + "…"
	}
	return word
}

// pumpSomeWord checks the pumping lemma on a word that meets its hypotheses.
// A finite language has no such word.
func (lib library) pumpSomeWord(m *automata.DFA) (r Result, infinite bool) {
	if automata.IsFinite(m).Holds {
		return Result{}, false
	}
	return run(pumpingResult(), func(c *checker) {
		// Walk through states whose right languages are infinite, then finish.
		d := c.dfa(m)
		var word []string
		q, endless := d.init, map[hf.Set]bool{}
		for len(word) < m.NumStates() {
			for _, x := range d.alphabet {
				next := d.nxt(q, x)
				if _, known := endless[next]; !known {
					c.spend(m.NumStates())
					endless[next] = !automata.IsFinite(m.RightLang(next)).Holds
				}
				if endless[next] {
					word, q = append(word, x), next
					break
				}
			}
		}
		_, rest, _ := c.search(d.from(q), d.final)
		word = append(word, rest...)
		c.Statement += ", for w = " + cut(spell(d.alphabet, word))
		lib.pumping(c, m, word)
	}), true
}

// RegexRoundTrip decides that [automata.RegexOf] keeps the language of l (§6),
// when the expression is printed, parsed and made into a machine again.
func RegexRoundTrip(l automata.Language) Result { return standard().regexRoundTrip(l) }

func (lib library) regexRoundTrip(l automata.Language) Result {
	return run(Result{
		Name: "regex_round_trip", Section: "6",
		Statement: "turning M into an expression, and that into a machine, keeps the language",
	}, func(c *checker) {
		want := c.language(l)
		text := build(c, func(l automata.Language, ctx context.Context) (*automata.Expression, error) {
			return lib.regexOf(ctx, l)
		}, l).String()
		e, err := automata.Regex(text)
		if err != nil {
			c.refute(text, "the expression cannot be read back: %v", err)
		}
		c.sameLanguage("the expression "+cut(text), c.nfa(e.NFA()), "the language of M", want)
		c.found("the expression is %s", cut(text))
	})
}
