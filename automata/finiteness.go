package automata

import "github.com/hfa-go/hfa/internal/automata/decide"

// IsFinite decides whether l has finitely many words. If it has not, the
// witness is the first word that its machine accepts by reading a symbol on a
// cycle; going round that cycle gives ever longer words.
func IsFinite(l Language) Verdict {
	mt := newMeter("IsFinite")
	d := sparseOf(mt, l)
	word, found := decide.FirstWordWithCycle(mt, d)
	if !found {
		return Verdict{Holds: true, claim: "the language is finite"}
	}
	return refuted(d.Symbols(), word, "infinite", "is accepted by way of a cycle")
}
