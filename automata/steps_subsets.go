package automata

import (
	"slices"

	"github.com/hfa-go/hfa/internal/automata/dense"
)

// ExplainDeterminize is [NFA.Determinize] with the table that one fills in by hand.
func (n *NFA) ExplainDeterminize() DeterminizeSteps {
	mt := newMeter("ExplainDeterminize")
	d := n.dense()
	result := determinize(mt, d)
	record := newRecorder(mt, d.Names())
	record.count(result.Len() * len(d.Symbols()))
	steps := DeterminizeSteps{Machine: n, Result: (*DFA)(result)}

	set, fan := dense.NewStateSet(d), dense.NewFanOut(d.NumClasses())
	set.SetToClosure(d.Init())
	queue := slices.Clone(result.Init())
	members := map[dense.State][]dense.State{queue[0]: slices.Clone(set.Members)}
	for i := 0; i < len(queue); i++ {
		s := queue[i]
		row := SubsetRow{Label: result.Names().Label(s), States: record.set(members[s]), Final: result.Final()[s]}
		mt.Tick(fan.Gather(d.Plain().Rows(), members[s]))
		for x, symbol := range d.Symbols() {
			class := d.ClassOf(dense.Symbol(x))
			if first := d.Class(class)[0]; int(first) < x {
				same := row.Moves[first]
				same.Symbol, same.New = symbol, false
				row.Moves = append(row.Moves, same)
				continue
			}
			to := result.Next(s, dense.Symbol(x))
			move := SubsetMove{Symbol: symbol, To: result.Names().Label(to)}
			set.SetTo(fan.Targets[class])
			move.Reached = record.set(set.Members)
			set.CloseFrom(0)
			move.Closure = record.set(set.Members)
			if _, met := members[to]; !met {
				move.New, members[to], queue = true, slices.Clone(set.Members), append(queue, to)
			}
			row.Moves = append(row.Moves, move)
		}
		steps.Rows = append(steps.Rows, row)
	}
	return steps
}

// ExplainBrzozowski is [DFA.Brzozowski] with the machines on the way.
func (m *DFA) ExplainBrzozowski() BrzozowskiSteps {
	mt := newMeter("ExplainBrzozowski")
	steps := BrzozowskiSteps{Machine: m, Reversed: (*NFA)(reverse(nfaOf(mt, m))), APR: m.apr(mt)}
	steps.ReversedAgain, steps.Result = (*NFA)(reverse(nfaOf(mt, steps.APR))), steps.APR.apr(mt)
	return steps
}
