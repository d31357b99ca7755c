package repair

import (
	"slices"
	"strconv"

	"github.com/hfa-go/hfa/internal/automata/dense"
)

// A draft is a machine as its author drew it, or as a search has changed it.
type draft struct {
	symbols []string
	labels  []string
	init    []dense.State
	final   []bool
	targets [][][]dense.State // by state and symbol, ascending; the ε-moves come last
}

func (d *draft) len() int { return len(d.final) }

// eps returns the column of the ε-moves.
func (d *draft) eps() int { return len(d.symbols) }

func union(a, b []string) []string {
	return slices.Compact(slices.Sorted(slices.Values(slices.Concat(a, b))))
}

// draftOf returns m over more symbols, without the dead state that completed its table.
func draftOf(m *dense.Machine, symbols []string) *draft {
	d := &draft{symbols: symbols}
	kept := make([]dense.State, m.Len())
	for q := range dense.State(m.Len()) {
		if kept[q] = dense.None; !isPadding(m, q) {
			kept[q] = d.addLabelled(m.Names().Label(q))
			d.final[kept[q]] = m.Final()[q]
		}
	}
	for _, q := range m.Init() {
		d.init = append(d.init, kept[q])
	}
	column := dense.Positions(m.Symbols(), symbols)
	for q, from := range kept {
		for move := range m.Moves(dense.State(q)) {
			x := d.eps()
			if move.Symbol != dense.Eps {
				x = int(column[move.Symbol])
			}
			if from != dense.None && kept[move.To] != dense.None {
				d.targets[from][x] = append(d.targets[from][x], kept[move.To])
			}
		}
	}
	return d
}

func isPadding(m *dense.Machine, q dense.State) bool {
	for move := range m.Moves(q) {
		if move.To != q {
			return false
		}
	}
	return !m.Final()[q] && m.Names().IsPadding(q) && !slices.Contains(m.Init(), q)
}

func (d *draft) addLabelled(label string) dense.State {
	d.labels, d.final = append(d.labels, label), append(d.final, false)
	d.targets = append(d.targets, make([][]dense.State, len(d.symbols)+1))
	return dense.State(d.len() - 1)
}

// blank returns d's states and some new ones, with no moves, and none initial or final.
func (d *draft) blank(added int) *draft {
	b, taken := &draft{symbols: d.symbols}, map[string]bool{}
	for _, label := range d.labels {
		b.addLabelled(label)
		taken[label] = true
	}
	for i := 1; b.len() < d.len()+added; i++ {
		label := "new"
		if i > 1 {
			label += strconv.Itoa(i)
		}
		if !taken[label] {
			b.addLabelled(label)
		}
	}
	return b
}

// isTrap reports whether q is not final and cannot be left.
func (d *draft) isTrap(q dense.State) bool {
	return !d.final[q] && !slices.ContainsFunc(d.targets[q], func(to []dense.State) bool {
		return len(to) > 1 || len(to) == 1 && to[0] != q
	})
}

// machine returns d as an NFA that is drawn like the answer it was made from. The
// alphabet gains the symbols of new moves, and loses any whose last move is gone.
func (d *draft) machine(answer *dense.Machine) *dense.Machine {
	wasRead := make([]bool, len(answer.Symbols()))
	for _, a := range answer.Rows().Arcs {
		if a.Symbol != dense.Eps {
			wasRead[a.Symbol] = true
		}
	}
	var b dense.Builder
	var symbols []string
	addMoves := func(column int, x dense.Symbol) (added bool) {
		for q, row := range d.targets {
			for _, to := range row[column] {
				b.Add(dense.State(q), x, to)
				added = true
			}
		}
		return added
	}
	addMoves(d.eps(), dense.Eps)
	for column, symbol := range d.symbols {
		x, own := answer.Symbol(symbol)
		if addMoves(column, dense.Symbol(len(symbols))) || own && !wasRead[x] {
			symbols = append(symbols, symbol)
		}
	}
	m := b.NFA(symbols, dense.Named(d.labels), d.init, d.final)

	was := slices.Repeat([]dense.State{dense.None}, len(d.labels))
	for q, label := range d.labels {
		if earlier, ok := answer.Names().FindLabel(label); ok {
			was[q] = earlier
		}
	}
	return m.WithLayout(answer.Names().LayoutOf(was))
}
