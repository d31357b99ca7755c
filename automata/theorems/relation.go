package theorems

import (
	"fmt"
	"slices"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/hf"
)

// maxClasses is where the search for the classes of a function stops. The words
// of a relation of infinite index grow without end, so the cost is quadratic.
const maxClasses = 1 << 10

// A survey is a relation R and a language L, examined on a list of words. When
// R is right invariant, those words reach every combination of a class of R and
// a state of L's machine, so that what holds of them holds of every word.
type survey struct {
	language model // over the alphabet of R
	words    [][]string
	class    []hf.Set // of each word
	index    int      // how many classes were met
	tested   string   // "" if R is known to be right invariant

	// Why R is not a Myhill-Nerode relation for L, if it is not.
	notInvariant, notUnion flaw
	endless                bool
}

type flaw struct{ witness, objection string }

func missingSymbol(alphabet, wanted automata.Alphabet) (string, bool) {
	for _, x := range wanted {
		if _, ok := slices.BinarySearch(alphabet, x); !ok {
			return x, true
		}
	}
	return "", false
}

func (c *checker) survey(l automata.Language, r *automata.Relation, maxLength int) *survey {
	s := &survey{language: c.language(l)}
	alphabet := r.Alphabet()
	if x, ok := missingSymbol(alphabet, l.Alphabet()); ok {
		c.giveUp(fmt.Errorf("the language has the symbol %q, and the relation does not", x))
	}
	s.language.alphabet = alphabet
	limit := maxStates
	if !r.RightInvariant(0).Decided { // r is some function, and not a machine's relation
		s.tested, limit = upToLength(maxLength), maxClasses
		s.words = c.words(alphabet, maxLength)
	} else {
		s.words = [][]string{nil}
	}
	classOf := func(word []string) hf.Set {
		c.spend(1 + len(word)/8)
		return r.Class(alphabet.Join(word))
	}

	// Extend the first word of each combination by each symbol, and compare the
	// extensions of every word with those of the first word in its class.
	given := len(s.words)
	first := map[hf.Set][]string{}
	combinations := map[[2]hf.Set]bool{}
	for i := 0; i < len(s.words); i++ {
		word := s.words[i]
		class := classOf(word)
		s.class = append(s.class, class)
		earlier, seen := first[class]
		if !seen {
			first[class], earlier = word, word
			s.endless = len(first) > limit
		}
		u, v := spell(alphabet, earlier), spell(alphabet, word)
		state := s.language.nextl(s.language.init, word)
		if s.notUnion.objection == "" && s.language.accepts(earlier) != s.language.final(state) {
			s.notUnion = flaw{both(u, v), fmt.Sprintf("%s and %s are related, but just one is in L", u, v)}
		}
		fresh := !combinations[[2]hf.Set{class, state}]
		combinations[[2]hf.Set{class, state}] = true
		for _, x := range alphabet {
			if seen && s.notInvariant.objection == "" && classOf(extend(earlier, x)) != classOf(extend(word, x)) {
				s.notInvariant = flaw{both(u, v), fmt.Sprintf("%s and %s are related, but not when %s is appended", u, v, x)}
			}
			// The given words already include the extensions of all but the longest.
			if fresh && !s.endless && (i >= given || s.tested == "" || len(word) == maxLength) {
				s.words = append(s.words, extend(word, x))
			}
		}
	}
	if s.index = len(first); s.endless && s.tested == "" {
		c.admit(s.index)
	}
	return s
}

// assumeMyhillNerode records the three conditions as hypotheses. If the classes
// do not run out, nothing can be said of the index, and the check ends.
func (c *checker) assumeMyhillNerode(s *survey) {
	hypothesis := func(statement string, f flaw) {
		c.assume(statement, f.objection)
		if f.objection == "" {
			c.Hypotheses[len(c.Hypotheses)-1].Tested = s.tested
		}
	}
	hypothesis("R is right invariant", s.notInvariant)
	hypothesis("L is a union of classes of R", s.notUnion)
	if s.endless {
		c.giveUp(fmt.Errorf("the relation has more than %d classes, so its index may be infinite", maxClasses))
	}
	hypothesis("R has finite index", flaw{})
	c.Hypotheses[len(c.Hypotheses)-1].Detail = count(s.index, "class")
	c.Tested = s.tested
}

// concludeMyhillNerode refutes the check unless the three conditions are met.
func (c *checker) concludeMyhillNerode(s *survey) {
	for _, f := range []flaw{s.notInvariant, s.notUnion} {
		if f.objection != "" {
			c.refute(f.witness, "%s", f.objection)
		}
	}
	if s.endless {
		c.giveUp(fmt.Errorf("the relation has more than %d classes", maxClasses))
	}
	c.Tested = s.tested
	c.found("it is right invariant, it has %s, and L is a union of some of them", count(s.index, "class"))
}
