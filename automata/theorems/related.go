package theorems

import (
	"context"
	"fmt"
	"slices"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/hf"
	"github.com/hfa-go/hfa/internal/automata/regex"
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
	w, rejected, short := spell(d.Alphabet, word), "", ""
	if !d.Accepts(word) {
		rejected = "it rejects " + w
	}
	if len(word) < m.NumStates() {
		short = fmt.Sprintf("%s against %s", count(len(word), "symbol"), count(m.NumStates(), "state"))
	}
	c.assume("M accepts w", rejected)
	c.assume("w has at least as many symbols as M has states", short)
	steps := lib.pump(m, m.Alphabet().Join(word))
	if !steps.Found {
		c.refute(w, "the run on %s repeats no state", w)
	}
	x, y, z := c.split(d.Alphabet, steps.X), c.split(d.Alphabet, steps.Y), c.split(d.Alphabet, steps.Z)
	c.found("x = %s, y = %s, z = %s", shorten(spell(d.Alphabet, x)), shorten(spell(d.Alphabet, y)), shorten(spell(d.Alphabet, z)))
	if !slices.Equal(slices.Concat(x, y, z), word) || len(y) == 0 || len(x)+len(y) > m.NumStates() {
		c.refute(w, "%s is not a split of the required form", c.Detail)
	}
	seen := map[hf.Set]bool{}
	for q := d.Nextl(d.Init, x); !seen[q]; q = d.Nextl(q, y) {
		if !d.Final(d.Nextl(q, z)) {
			pumped := spell(d.Alphabet, slices.Concat(x, slices.Repeat(y, len(seen)), z))
			c.refute(pumped, "with %s, M rejects xyⁱz for i = %d", c.Detail, len(seen))
		}
		seen[q] = true
	}
}

// shorten cuts a long word to fit a message.
func shorten(word string) string {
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
		// Take as many moves as m has states, among the states whose right languages
		// are infinite, and then the shortest way to a final state.
		d := c.dfa(m)
		var word []string
		q, infiniteFrom := d.Init, map[hf.Set]bool{}
		for len(word) < m.NumStates() {
			for _, x := range d.Alphabet {
				next := d.Nxt(q, x)
				if _, known := infiniteFrom[next]; !known {
					c.spend(m.NumStates())
					infiniteFrom[next] = !automata.IsFinite(m.RightLang(next)).Holds
				}
				if infiniteFrom[next] {
					word, q = append(word, x), next
					break
				}
			}
		}
		word = append(word, c.search(d.From(q), d.Final).Word...)
		c.Statement += ", for w = " + shorten(spell(d.Alphabet, word))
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
		e, _, err := regex.Parse(text, regex.Options{})
		if err != nil {
			c.refute(text, "the expression cannot be read back: %v", err)
		}
		c.sameLanguage("the expression "+shorten(text), c.nfa((*automata.Expression)(e).NFA()), "the language of M", want)
		c.found("the expression is %s", shorten(text))
	})
}
