package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/hfa-go/hfa/automata/format"
	"github.com/hfa-go/hfa/internal/automata/dense"
)

// An armcPair is an entry of the corpus's expected.json.
type armcPair struct {
	A, B  string
	ASize int  `json:"a_min_states"`
	BSize int  `json:"b_min_states"`
	AInB  bool `json:"a_in_b"`
	BInA  bool `json:"b_in_a"`
}

func (b *bench) armc() error {
	if os.Getenv("HFA_CORPUS") == "" {
		return errors.New("HFA_CORPUS does not name the folder that holds armc/")
	}
	folder := filepath.Join(os.Getenv("HFA_CORPUS"), "armc")
	data, err := os.ReadFile(filepath.Join(folder, "expected.json"))
	if err != nil {
		return err
	}
	var pairs []armcPair
	if err := json.Unmarshal(data, &pairs); err != nil {
		return err
	}
	b.printf("hfa reads the original VATA files; the peers get them as numeric AT&T text, converted beforehand.\n\n")
	b.head("NFA", "minimal states", "hfa", "foma", "OpenFst", "hfa / faster peer")
	var ours, theirs time.Duration
	var ratios []float64
	for _, p := range pairs {
		for i, file := range []string{p.A, p.B} {
			r, err := b.raceFile(filepath.Join(folder, file))
			if err != nil {
				return err
			}
			if want := []int{p.ASize, p.BSize}[i]; r.states != want {
				return fmt.Errorf("%s: %d minimal states, but %d are expected", file, r.states, want)
			}
			faster := min(r.foma.time, r.openFst.time)
			ours, theirs, ratios = ours+r.hfa[0].time, theirs+faster, append(ratios, ratio(r.hfa[0].time, faster))
			b.row(strings.TrimSuffix(file, ".vtf"), thousands(r.states), r.hfa[0].String(), r.foma.String(), r.openFst.String(),
				fmt.Sprintf("%.2f", ratios[len(ratios)-1]))
		}
	}
	b.printf("\nhfa's time over the faster peer's is %.2f for all files together, and %.2f as a geometric mean.\n\n", ratio(ours, theirs), geometricMean(ratios))
	return b.inclusions(folder, pairs)
}

// raceFile races on a file that only hfa reads.
func (b *bench) raceFile(path string) (race, error) {
	f, err := format.Read(path)
	if err != nil {
		return race{}, err
	}
	d := (*dense.Machine)(f.NFA())
	// State 0 has to be the one initial state. A sole one is rotated there;
	// several get a fresh one before them.
	var m machine
	number := func(q dense.State) int { return int(q) + 1 }
	if init := d.Init(); len(init) == 1 {
		number = func(q dense.State) int { return (int(q-init[0]) + d.Len()) % d.Len() }
	} else {
		for _, q := range init {
			m.arcs = append(m.arcs, arc{0, 0, number(q)})
		}
	}
	for q := range dense.State(d.Len()) {
		for _, a := range d.Arcs(q) {
			m.arcs = append(m.arcs, arc{number(q), int(a.Symbol) + 1, number(a.To)})
		}
		if d.Final()[q] {
			m.final = append(m.final, number(q))
		}
	}
	slices.SortStableFunc(m.arcs, func(a, b arc) int { return a.from - b.from })
	in, err := b.save("converted", m)
	if err != nil {
		return race{}, err
	}
	in.symbols = len(d.Symbols())
	return b.race(filepath.Base(path), in, path)
}

func (b *bench) inclusions(folder string, pairs []armcPair) error {
	b.head("pair", "a ⊆ b", "hfa", "b ⊆ a", "hfa")
	for _, p := range pairs {
		name, x, y := strings.TrimSuffix(p.A, ".a.vtf"), filepath.Join(folder, p.A), filepath.Join(folder, p.B)
		m, err := b.measure("inclusions of "+name, pipeline{{b.hfa, "subset", x, y}}, pipeline{{b.hfa, "subset", y, x}})
		if err != nil {
			return err
		}
		if m[0].refused == p.AInB || m[1].refused == p.BInA {
			return fmt.Errorf("%s: the inclusions are not the expected ones", name)
		}
		b.row(name, yesOrNo[p.AInB], m[0].String(), yesOrNo[p.BInA], m[1].String())
	}
	return nil
}

func (b *bench) equivalence() error {
	const n = 40
	original := nthFromEnd(n)
	rename := func(q int) int { return q * 17 % (n + 1) } // n+1 is prime
	renamed := machine{final: []int{rename(n)}}
	for _, a := range original.arcs {
		renamed.arcs = append(renamed.arcs, arc{rename(a.from), a.symbol, rename(a.to)})
	}
	x, err := b.save("nth40", original)
	if err != nil {
		return err
	}
	y, err := b.save("nth40-renamed", renamed)
	if err != nil {
		return err
	}
	m, err := b.measure("nth40", pipeline{{b.hfa, "equiv", x.att, y.mata}})
	if err != nil {
		return err
	}
	if m[0].refused {
		return fmt.Errorf("a machine is said to differ from its renamed copy on %q", m[0].output)
	}
	b.printf("The 41-state NFA for \"the 40th symbol from the end is a\" against a renamed copy. The peers would have to build its 2^40 subsets.\n\n")
	b.head("hfa equiv")
	b.row(m[0].String())
	return nil
}
