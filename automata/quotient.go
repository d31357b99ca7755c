package automata

import (
	"slices"

	"github.com/hfa-go/hfa/internal/automata/dense"
)

// LeftQuotient returns an NFA for the words v such that uv is in l for some u
// in prefixes. It is l's machine, started wherever such a u leads.
func LeftQuotient(prefixes, l Language) *NFA {
	mt := newMeter("LeftQuotient")
	by, d := overOneAlphabet(mt, prefixes, l)
	return (*NFA)(d.WithInit(statesAfter(mt, d, by)...))
}

// RightQuotient returns an NFA for the words u such that uv is in l for some v
// in suffixes. It is l's machine, accepting wherever such a v would finish.
func RightQuotient(l, suffixes Language) *NFA {
	mt := newMeter("RightQuotient")
	d, by := overOneAlphabet(mt, l, suffixes)
	return (*NFA)(d.WithFinal(dense.Marked(d.Len(), statesAfter(mt, reverse(d), reverse(by))...)))
}

// statesAfter returns the states of d, ascending, that the words of by lead to.
// Both are NFAs over one alphabet, with the same classes.
func statesAfter(mt *meter, d, by *dense.Machine) []dense.State {
	d, by = d.Plain(), by.Plain()
	var found []dense.State
	met := dense.NewPairTable()
	visit := func(p, q dense.State) {
		met.Number(p, q)
		mt.Tick(1)
		mt.States(len(met.Pairs))
	}
	for _, p := range d.Init() {
		for _, q := range by.Init() {
			visit(p, q)
		}
	}
	for i := 0; i < len(met.Pairs); i++ {
		p, q := met.Pairs[i][0], met.Pairs[i][1]
		if by.Final()[q] {
			found = append(found, p)
		}
		for _, b := range dense.On(by.Arcs(q), dense.Eps) {
			visit(p, b.To)
		}
		mt.Tick(len(d.Arcs(p)))
		for _, a := range d.Arcs(p) {
			if a.Symbol == dense.Eps {
				visit(a.To, q)
				continue
			}
			for _, b := range dense.On(by.Arcs(q), a.Symbol) {
				visit(a.To, b.To)
			}
		}
	}
	slices.Sort(found)
	return slices.Compact(found)
}
