package automata

import (
	"fmt"
	"maps"
	"slices"

	"github.com/hfa-go/hfa/internal/automata/dense"
)

// Image returns an NFA for l's words with each symbol x replaced by the word
// h[x], which may be empty. Those words are over the given alphabet, or, if it
// is nil, over their own characters. The states are ordinals: l's, then new ones.
func Image(l Language, h map[string]string, alphabet Alphabet) *NFA {
	mt := newMeter("Image")
	d := sparseOf(mt, l)
	words := make([]string, len(d.Symbols()))
	for i, x := range d.Symbols() {
		word, ok := h[x]
		if !ok {
			panic(fmt.Errorf("Image: the homomorphism has no word for the symbol %q", x))
		}
		words[i] = word
	}
	alphabet, images := splitWords(mt, alphabet, words...)
	var b dense.Builder
	final := slices.Clone(d.Final())
	for q := range dense.State(d.Len()) {
		for _, a := range d.Arcs(q) {
			word := []dense.Symbol{dense.Eps}
			if a.Symbol != dense.Eps && len(images[a.Symbol]) > 0 {
				word = images[a.Symbol]
			}
			mt.States(len(final) + len(word) - 1)
			mt.Tick(len(word))
			from := q
			for _, x := range word[:len(word)-1] {
				b.Add(from, x, dense.State(len(final)))
				from, final = dense.State(len(final)), append(final, false)
			}
			b.Add(from, word[len(word)-1], a.To)
		}
	}
	return (*NFA)(dense.FindClasses(b.NFA(alphabet, dense.Ordinals(len(final)), d.Init(), final)))
}

// Preimage returns an NFA for the words that are in l once each symbol x is
// replaced by the word h[x]. Its alphabet is the keys of h, and it has l's states.
func Preimage(l Language, h map[string]string) *NFA {
	mt := newMeter("Preimage")
	d := sparseOf(mt, l)
	alphabet := must(checkedAlphabet(slices.Collect(maps.Keys(h))))

	// A state tries only the symbols whose words begin with the class of one of its moves.
	// Those with empty words are filed under ε. A word that is not over l's
	// alphabet leads nowhere.
	images, byFirst := make([][]dense.Symbol, len(alphabet)), map[dense.Symbol][]dense.Symbol{}
	for x, symbol := range alphabet {
		mt.Tick(len(d.Symbols()))
		if word, err := parseWord(d, h[symbol]); err == nil {
			images[x] = word
			first := d.ClassOf(append(slices.Clip(word), dense.Eps)[0])
			byFirst[first] = append(byFirst[first], dense.Symbol(x))
		}
	}
	rows, set := dense.NewRows(d.Len(), 0), dense.NewStateSet(d)
	for q := range dense.State(d.Len()) {
		for _, x := range byFirst[dense.Eps] {
			rows.Add(x, q)
		}
		for _, a := range d.Plain().Arcs(q) {
			if a.Symbol == dense.Eps {
				rows.Add(dense.Eps, a.To)
				continue
			}
			for _, x := range byFirst[a.Symbol] {
				set.SetTo([]dense.State{a.To})
				for _, y := range images[x][1:] {
					set.CloseFrom(0)
					mt.Tick(len(set.Members))
					set.SetTo(d.AppendTargets(nil, set.Members, y))
				}
				for _, to := range set.Members {
					rows.Add(x, to)
				}
				mt.Tick(len(set.Members))
				mt.Tables(len(rows.Arcs), 0)
			}
		}
		rows.EndUnsorted()
		mt.Tick(len(rows.Row(q)))
		mt.Tables(len(rows.Arcs), 0)
	}
	return (*NFA)(dense.FindClasses(rows.NFA(alphabet, d.Names(), d.Init(), d.Final())))
}
