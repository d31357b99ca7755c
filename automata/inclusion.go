package automata

import (
	"context"
	"strings"

	"github.com/hfa-go/hfa/internal/automata/decide"
	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/minterm"
	"github.com/hfa-go/hfa/internal/wordtext"
)

// Equivalent decides whether a and b have the same words. If they do not, the
// witness is the first word that is in just one of them. NFAs are compared as
// they are, without being determinised.
func Equivalent(a, b Language) Verdict { return equivalent(newMeter("Equivalent"), a, b) }

// EquivalentContext is [Equivalent] with a context and an error.
func EquivalentContext(ctx context.Context, a, b Language) (Verdict, error) {
	return catch(ctx, "Equivalent", func(mt *meter) Verdict { return equivalent(mt, a, b) })
}

// Subset decides whether every word of smaller is in bigger. If not, the
// witness is the first word that is in smaller alone.
func Subset(smaller, bigger Language) Verdict { return included(newMeter("Subset"), smaller, bigger) }

// SubsetContext is [Subset] with a context and an error.
func SubsetContext(ctx context.Context, smaller, bigger Language) (Verdict, error) {
	return catch(ctx, "Subset", func(mt *meter) Verdict { return included(mt, smaller, bigger) })
}

const (
	onlyInFirst  = "is in the first language but not in the second"
	onlyInSecond = "is in the second language but not in the first"
)

func equivalent(mt *meter, a, b Language) Verdict {
	ownA, ownB := sparseOf(mt, a), sparseOf(mt, b)
	first, second := dense.Join(mt, ownA, ownB)
	word, found := decide.FirstDifference(mt, first.Plain(), second.Plain(), true)
	word = first.LiftWord(word)
	switch {
	case !found:
		return Verdict{Holds: true, claim: "equivalent: the two languages are the same"}
	case first.AnyFinal(runNFA(mt, first, first.Init(), word)):
		return refuted(first.Symbols(), word, "not equivalent", onlyInFirst).spelt(mt, ownA, ownB)
	}
	return refuted(first.Symbols(), word, "not equivalent", onlyInSecond).spelt(mt, ownB, ownA)
}

func included(mt *meter, smaller, bigger Language) Verdict {
	ownSmaller, ownBigger := sparseOf(mt, smaller), sparseOf(mt, bigger)
	first, second := dense.Join(mt, ownSmaller, ownBigger)
	word, found := decide.FirstDifference(mt, first.Plain(), second.Plain(), false)
	if !found {
		return Verdict{Holds: true, claim: "a subset: every word of the first language is in the second"}
	}
	return refuted(first.Symbols(), first.LiftWord(word), "not a subset", onlyInFirst).spelt(mt, ownSmaller, ownBigger)
}

// spelt returns v with its witness spelt so that the NFA owner accepts it and the
// NFA other does not, when each reads it by its own alphabet. If no spelling does
// that, the sentence lists the symbols.
func (v Verdict) spelt(mt *meter, owner, other *dense.Machine) Verdict {
	if minterm.Is(owner.Symbols()) { // every machine reads assignments alike
		return v
	}
	symbols, inOther := v.Symbols(), func(symbols []string) bool { return nfaAccepts(mt, other, symbols) }
	v.Witness = wordtext.Witness(symbols, owner.Symbols(), other.Symbols(), inOther)
	if !wordtext.Separates(v.Witness, symbols, owner.Symbols(), other.Symbols(), inOther) {
		list := wordtext.List(symbols)
		v.claim = strings.TrimSuffix(v.claim, list) + list
	}
	return v
}

// overOneAlphabet returns NFAs for two languages, over the union of their alphabets
// and with the same classes.
func overOneAlphabet(mt *meter, a, b Language) (first, second *dense.Machine) {
	return dense.Join(mt, sparseOf(mt, a), sparseOf(mt, b))
}
