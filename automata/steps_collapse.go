package automata

import (
	"encoding/binary"

	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/automata/refine"
)

// ExplainPairs is [DFA.Collapse] by the table-filling method. It marks the pairs
// of states that ε distinguishes, and then those that move to a marked pair.
// Inaccessible states take part; call [DFA.Accessible] first to minimise.
func (m *DFA) ExplainPairs() PairSteps {
	mt := newMeter("ExplainPairs")
	d := m.dense()
	record := newRecorder(mt, d.Names())
	record.count(d.Len() * (d.Len() - 1) / 2)
	steps := PairSteps{Machine: m, States: record.set(dense.Range(d.Len())), Marks: make([][]PairMark, d.Len())}
	mark := func(p, q dense.State) *PairMark { return &steps.Marks[max(p, q)][min(p, q)] }

	var queue [][2]dense.State
	for p := range dense.State(d.Len()) {
		mt.Tick(int(p))
		steps.Marks[p] = make([]PairMark, p)
		for q := range p {
			if d.Final()[p] != d.Final()[q] {
				mark(p, q).Distinct, queue = true, append(queue, [2]dense.State{p, q})
			}
		}
	}
	plain, backward, words := d.Plain(), reverse(nfaOf(mt, m)).Plain(), newSpeller(d.Symbols())
	for i := 0; i < len(queue); i++ {
		p, q := queue[i][0], queue[i][1]
		here := mark(p, q)
		for x := dense.Symbol(0); here.Round > 0 && here.Suffix == ""; x++ {
			mt.Tick(1)
			if p, q := plain.Next(p, x), plain.Next(q, x); p != q && mark(p, q).Distinct && mark(p, q).Round < here.Round {
				here.Suffix = record.text(words.join(words.symbol(d.Class(x)[0]), mark(p, q).Suffix))
			}
		}
		mt.Tick(len(backward.Arcs(p)))
		for _, a := range backward.Arcs(p) {
			for _, b := range dense.On(backward.Arcs(q), a.Symbol) {
				if mt.Tick(1); !mark(a.To, b.To).Distinct {
					*mark(a.To, b.To) = PairMark{Distinct: true, Round: here.Round + 1}
					queue = append(queue, [2]dense.State{a.To, b.To})
				}
			}
		}
	}
	steps.Classes, steps.Result = record.blocks(refine.ByRightLanguage(mt, d)), (*DFA)(collapse(mt, d))
	return steps
}

// ExplainRefinement is [DFA.Collapse] by Moore's method. It divides the final
// states from the others, then splits each block whose states move to different
// blocks, until none does. Inaccessible states take part.
func (m *DFA) ExplainRefinement() RefinementSteps {
	mt := newMeter("ExplainRefinement")
	d := m.dense()
	record := newRecorder(mt, d.Names())
	steps := RefinementSteps{Machine: m}
	p := refine.ByKey(d.Len(), func(q dense.State) bool { return d.Final()[q] })
	for {
		record.count(d.Len() * len(d.Symbols()))
		round := RefinementRound{Blocks: record.blocks(p), Next: map[string][]int{}}
		finer := refine.ByKey(d.Len(), func(q dense.State) string {
			next := make([]int, len(d.Symbols()))
			key := binary.AppendUvarint(nil, uint64(p.Class[q]))
			for x := range next {
				next[x] = int(p.Class[d.Next(q, dense.Symbol(x))])
				key = binary.AppendUvarint(key, uint64(next[x]))
			}
			round.Next[record.label(q)] = next
			return string(key)
		})
		steps.Rounds = append(steps.Rounds, round)
		if len(finer.First) == len(p.First) {
			steps.Result = (*DFA)(collapse(mt, d))
			return steps
		}
		p = finer
	}
}
