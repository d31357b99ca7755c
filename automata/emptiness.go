package automata

import "github.com/hfa-go/hfa/internal/automata/decide"

// IsEmpty decides whether l has no words. If it has, the witness is its first.
func IsEmpty(l Language) Verdict {
	mt := newMeter("IsEmpty")
	d := sparseOf(mt, l)
	word, found := decide.FirstWord(mt, d.Plain())
	if !found {
		return Verdict{Holds: true, claim: "the language is empty"}
	}
	return refuted(d.Symbols(), d.LiftWord(word), "not empty", "is in the language")
}
