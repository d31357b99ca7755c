package automata

import "github.com/hfa-go/hfa/internal/automata/dense"

// A Verdict answers a question about languages.
type Verdict struct {
	Holds bool
	// Witness is a word that shows why not, if Holds is false. It is the
	// shortest such word, and the alphabetically first of those; "" is ε. It is
	// written for the union of the alphabets; see [Alphabet.Split].
	Witness string

	claim string // the answer in words
}

// String gives the answer as a sentence.
func (v Verdict) String() string {
	switch {
	case v.claim != "":
		return v.claim
	case v.Holds:
		return "holds"
	}
	return "does not hold: the witness is " + showWord(v.Witness)
}

// refuted returns the negative verdict that reads "answer: word fact".
func refuted(alphabet Alphabet, word []dense.Symbol, answer, fact string) Verdict {
	witness := newSpeller(alphabet).word(word)
	return Verdict{Witness: witness, claim: answer + ": " + showWord(witness) + " " + fact}
}
