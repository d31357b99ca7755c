package automata

import (
	"runtime"
	"slices"

	"github.com/hfa-go/hfa/hf"
	"github.com/hfa-go/hfa/internal/automata/dense"
)

// LeftLang returns a DFA for the words that lead from the initial state to q
// (left_lang, §5.1): m with q as its only final state.
func (m *DFA) LeftLang(q hf.Set) *DFA {
	d := m.dense()
	return (*DFA)(d.WithFinal(marked(d.Len(), mustState(d, q))))
}

// RightLang returns a DFA for the words that lead from q to a final state
// (right_lang, §5.1): m with q as its initial state.
func (m *DFA) RightLang(q hf.Set) *DFA {
	d := m.dense()
	return (*DFA)(d.WithInit(mustState(d, q)).WithPadding(false))
}

// PathTo returns the shortest word that leads from the initial state to q, and
// the first of those (path_to, §5.1). If q is not accessible, ok is false.
func (m *DFA) PathTo(q hf.Set) (word string, ok bool) {
	v := IsEmpty(m.LeftLang(q))
	return v.Witness, !v.Holds
}

// Accessible returns m without the states that no word leads to
// (Accessible_dfa, §5.1). The rest come in the order of their [DFA.PathTo] words.
func (m *DFA) Accessible() *DFA { return (*DFA)(accessible(newMeter("Accessible"), m.dense())) }

func accessible(mt *meter, d *dense.Machine) *dense.Machine {
	if inSearchOrder(d) {
		return d
	}
	number := dense.Make[dense.State](d.Len()) // the new number plus one, or zero
	order := dense.Make[dense.State](d.Len())[:0]
	visit := func(q dense.State) dense.State {
		if number[q] == 0 {
			order = append(order, q)
			number[q] = dense.State(len(order))
		}
		return number[q] - 1
	}
	visit(d.Init()[0])
	k := len(d.Symbols())
	rows, final := dense.NewRows(d.Len(), d.NumArcs()), make([]bool, 0, d.Len())
	for done := 0; done < len(order); {
		batch := order[done:min(done+256, len(order))]
		prefetchRows(d, batch, number)
		for _, q := range batch {
			final = append(final, d.Final()[q])
			rows.Arcs = append(rows.Arcs, d.Arcs(q)...)
			rows.End()
		}
		for range batch {
			row := rows.Row(dense.State(done))
			for i, a := range row {
				if int(a.Symbol) != i {
					visit(d.Sink())
				}
				row[i].To = visit(a.To)
			}
			if len(row) < k {
				visit(d.Sink())
			}
			done++
			mt.tick(len(row))
		}
	}
	if 2*len(order) < d.Len() {
		rows = dense.Rows{Offsets: slices.Clone(rows.Offsets), Arcs: slices.Clone(rows.Arcs)}
		order, final = slices.Clone(order), slices.Clone(final)
	}
	sink := dense.None
	if d.Sink() != dense.None {
		sink = number[d.Sink()] - 1
	}
	return rows.DFA(d.Symbols(), d.Names().Select(order), 0, final, sink).WithPadding(d.Padded())
}

// prefetchRows reads what the search is about to need for some states. In loops
// that do nothing else, the processor waits for all that memory at once.
func prefetchRows(d *dense.Machine, states, number []dense.State) {
	rows, final := d.Rows(), d.Final()
	var sum int32
	for _, q := range states {
		sum += rows.Offsets[q]
	}
	for _, q := range states {
		if at := int(rows.Offsets[q]); at < len(rows.Arcs) {
			sum += int32(rows.Arcs[at].To)
		}
	}
	for _, q := range states {
		for _, a := range rows.Row(q) {
			sum += int32(number[a.To])
		}
	}
	some := false
	for _, q := range states {
		some = some != final[q]
	}
	runtime.KeepAlive(sum)
	runtime.KeepAlive(some)
}

// inSearchOrder reports whether accessible would change nothing in d, as is so
// for what most constructions return.
func inSearchOrder(d *dense.Machine) bool {
	reached := dense.State(1) // the states below this have been met
	meet := func(q dense.State) bool {
		if q == reached {
			reached++
		}
		return q < reached
	}
	for q := range dense.State(d.Len()) {
		if q >= reached {
			return false
		}
		row := d.Arcs(q)
		for i, a := range row {
			if int(a.Symbol) != i && !meet(d.Sink()) || !meet(a.To) {
				return false
			}
		}
		if len(row) < len(d.Symbols()) && !meet(d.Sink()) {
			return false
		}
	}
	return d.Init()[0] == 0
}
