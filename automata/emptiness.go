package automata

import (
	"slices"

	"github.com/hfa-go/hfa/internal/automata/decide"
	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/wordtext"
)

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

// Disjoint decides whether no word is in all of two or more languages. If one is, the
// witness is the first. It determinises nothing, and makes only the pairs of states
// that some word leads to.
func Disjoint(a, b Language, more ...Language) Verdict {
	mt := newMeter("Disjoint")
	nfas := []*dense.Machine{sparseOf(mt, a), sparseOf(mt, b)}
	for _, l := range more {
		nfas = append(nfas, sparseOf(mt, l))
	}
	joint := nfas[0] // gains the symbols and the classes of all
	for _, d := range nfas[1:] {
		joint, _ = dense.Join(mt, joint, d)
	}
	plain := make([]*dense.Machine, len(nfas))
	for i, d := range nfas {
		_, d = dense.Join(mt, joint, d)
		plain[i] = d.Plain()
	}
	word, found := decide.FirstCommonWord(mt, plain)
	if !found {
		return Verdict{Holds: true, claim: "disjoint: no word is in all of the languages"}
	}
	return refuted(joint.Symbols(), joint.LiftWord(word), "not disjoint", "is in all of the languages").speltForAll(nfas)
}

// speltForAll returns v with its witness spelt, if that can be done, so that every NFA reads
// it alike by its own alphabet. One whose symbols are single characters reads no spaces.
func (v Verdict) speltForAll(nfas []*dense.Machine) Verdict {
	if !slices.ContainsFunc(nfas, func(d *dense.Machine) bool { return !wordtext.Spaced(d.Symbols()) }) {
		return v
	}
	symbols := v.Symbols()
	text := wordtext.Join(symbols, false)
	for _, d := range nfas {
		if read, stray := wordtext.Split(d.Symbols(), text); stray != "" || !slices.Equal(read, symbols) {
			return v
		}
	}
	v.Witness = text
	return v
}
