package theorems

import (
	"fmt"
	"slices"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/hf"
	"github.com/hfa-go/hfa/internal/automata/literal"
)

// maxClasses is where the search for the classes of a function stops. The words
// of a relation of infinite index grow without end, so the cost is quadratic.
const maxClasses = 1 << 10

// A relationSample is a relation R and a language L, examined on a list of words. When
// R is right invariant, those words reach every combination of a class of R and
// a state of L's machine, so that what holds of them holds of every word.
type relationSample struct {
	language literal.DFA // over the alphabet of R
	words    [][]string
	class    []hf.Set // of each word
	index    int      // how many classes were met
	tested   string   // "" if R is known to be right invariant

	// Why R is not a Myhill-Nerode relation for L, if it is not.
	notInvariant, notUnion violation
	tooManyClasses         bool
}

// A violation is a pair of words that breaks a condition, with a sentence that says
// how. Both are "" if the condition is met.
type violation struct{ witness, objection string }

func missingSymbol(alphabet, wanted automata.Alphabet) (string, bool) {
	for _, x := range wanted {
		if _, ok := slices.BinarySearch(alphabet, x); !ok {
			return x, true
		}
	}
	return "", false
}

// sampleRelation examines r on every word up to maxLength, if r comes from a
// function, and on the words that it takes to meet each pair of a class and a state.
func (c *checker) sampleRelation(l automata.Language, r *automata.Relation, maxLength int) *relationSample {
	s := &relationSample{language: c.language(l)}
	alphabet := r.Alphabet()
	if x, ok := missingSymbol(alphabet, l.Alphabet()); ok {
		c.giveUp(fmt.Errorf("the language has the symbol %q, and the relation does not", x))
	}
	s.language.Alphabet = alphabet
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
			s.tooManyClasses = len(first) > limit
		}
		u, v := spell(alphabet, earlier), spell(alphabet, word)
		state := s.language.Nextl(s.language.Init, word)
		if s.notUnion.objection == "" && s.language.Accepts(earlier) != s.language.Final(state) {
			s.notUnion = violation{commaPair(u, v), fmt.Sprintf("%s and %s are related, but just one is in L", u, v)}
		}
		fresh := !combinations[[2]hf.Set{class, state}]
		combinations[[2]hf.Set{class, state}] = true
		for _, x := range alphabet {
			if seen && s.notInvariant.objection == "" && classOf(extend(earlier, x)) != classOf(extend(word, x)) {
				s.notInvariant = violation{commaPair(u, v), fmt.Sprintf("%s and %s are related, but not when %s is appended", u, v, x)}
			}
			// The given words already include the extensions of all but the longest.
			if fresh && !s.tooManyClasses && (i >= given || s.tested == "" || len(word) == maxLength) {
				s.words = append(s.words, extend(word, x))
			}
		}
	}
	if s.index = len(first); s.tooManyClasses && s.tested == "" {
		c.limitStates(s.index)
	}
	return s
}

// assumeMyhillNerode records the three conditions as hypotheses. If the search
// kept finding classes, nothing can be said of the index, and the check ends.
func (c *checker) assumeMyhillNerode(s *relationSample) {
	hypothesis := func(statement string, f violation) {
		c.assume(statement, f.objection)
		if f.objection == "" {
			c.Hypotheses[len(c.Hypotheses)-1].Tested = s.tested
		}
	}
	hypothesis("R is right invariant", s.notInvariant)
	hypothesis("L is a union of classes of R", s.notUnion)
	if s.tooManyClasses {
		c.giveUp(fmt.Errorf("the relation has more than %d classes, so its index may be infinite", maxClasses))
	}
	hypothesis("R has finite index", violation{})
	c.Hypotheses[len(c.Hypotheses)-1].Detail = count(s.index, "class")
	c.Tested = s.tested
}

// concludeMyhillNerode refutes the check unless the three conditions are met.
func (c *checker) concludeMyhillNerode(s *relationSample) {
	for _, f := range []violation{s.notInvariant, s.notUnion} {
		if f.objection != "" {
			c.refute(f.witness, "%s", f.objection)
		}
	}
	if s.tooManyClasses {
		c.giveUp(fmt.Errorf("the relation has more than %d classes", maxClasses))
	}
	c.Tested = s.tested
	c.found("it is right invariant, it has %s, and L is a union of some of them", count(s.index, "class"))
}
