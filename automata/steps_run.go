package automata

import (
	"slices"

	"github.com/hfa-go/hfa/hf"
	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/wordtext"
)

// ExplainRun follows a word through m, state by state.
func (m *DFA) ExplainRun(word string) RunSteps { return m.explainRun(newMeter("ExplainRun"), word) }

func (m *DFA) explainRun(mt *meter, word string) RunSteps {
	d := m.dense()
	record := newRecorder(mt, d.Names())
	q := d.Init()[0]
	run := RunSteps{Machine: m, States: [][]string{{record.label(q)}}, Moves: [][][3]string{nil}}
	symbols := must(Alphabet(d.Symbols()).readSymbols(word))
	for i, x := range dense.Positions(symbols, d.Symbols()) {
		move := record.move(q, symbols[i], d.Next(q, x))
		run.Symbols = append(run.Symbols, move[1])
		run.States = append(run.States, []string{move[2]})
		run.Moves = append(run.Moves, [][3]string{move})
		run.Path = append(run.Path, move)
		q = d.Next(q, x)
	}
	run.Word, run.Accepted = wordAsRun(d, word, run.Symbols), d.Final()[q]
	return run
}

// ExplainRun follows a word through n, with the set of states after each symbol.
func (n *NFA) ExplainRun(word string) RunSteps {
	d := n.dense()
	record := newRecorder(newMeter("ExplainRun"), d.Names())
	run := RunSteps{Machine: n}

	// A visit is a state at one position, and the move that first led to it.
	type visit struct {
		state  dense.State
		symbol string
		parent int
	}
	var visits []visit
	for _, q := range d.Init() {
		visits = append(visits, visit{state: q, parent: -1})
	}
	set := dense.NewStateSet(d)
	set.SetTo(d.Init())
	var moves [][3]string
	follow := func(v int, x dense.Symbol, symbol string) {
		for _, a := range dense.On(d.Plain().Arcs(visits[v].state), d.ClassOf(x)) {
			moves = append(moves, record.move(visits[v].state, symbol, a.To))
			if !set.Has(a.To) {
				set.Add(a.To)
				visits = append(visits, visit{a.To, symbol, v})
			}
		}
	}
	first := 0 // of the visits at this position
	endPosition := func() {
		for v := first; v < len(visits); v++ {
			follow(v, dense.Eps, "")
		}
		record.count(1)
		run.States, run.Moves, moves = append(run.States, record.set(set.Members)), append(run.Moves, moves), nil
	}
	endPosition()
	symbols := must(Alphabet(d.Symbols()).readSymbols(word))
	for i, x := range dense.Positions(symbols, d.Symbols()) {
		run.Symbols = append(run.Symbols, symbols[i])
		set.SetTo(nil)
		for last := len(visits); first < last; first++ {
			follow(first, x, symbols[i])
		}
		endPosition()
	}
	run.Word = wordAsRun(d, word, run.Symbols)
	if i := slices.IndexFunc(visits[first:], func(v visit) bool { return d.Final()[v.state] }); i >= 0 {
		run.Accepted = true
		for v := visits[first+i]; v.parent >= 0; v = visits[v.parent] {
			run.Path = append(run.Path, record.move(visits[v.parent].state, v.symbol, v.state))
		}
		slices.Reverse(run.Path)
	}
	return run
}

// wordAsRun returns word, unless Accepts would not read it as symbols: then it
// returns the word that they make, so that the record is true of the word it shows.
func wordAsRun(d *dense.Machine, word string, symbols []string) string {
	if _, stray := wordtext.Split(d.Symbols(), word); stray != "" || len(symbols) == 0 {
		return Alphabet(d.Symbols()).Join(symbols)
	}
	return word
}

// ExplainClosure finds [NFA.Epsclo] of the given states, one ε-move at a time.
func (n *NFA) ExplainClosure(states ...hf.Set) ClosureSteps {
	d := n.dense().Plain()
	record := newRecorder(newMeter("ExplainClosure"), d.Names())
	set := dense.NewStateSet(d)
	set.SetTo(mustStates(d, states))
	steps := ClosureSteps{Machine: n, Rounds: [][]string{record.set(set.Members)}, Moves: [][][3]string{nil}}
	for done := 0; ; {
		round := slices.Sorted(slices.Values(set.Members[done:]))
		done = len(set.Members)
		var moves [][3]string
		var fresh []dense.State
		for _, q := range round {
			for _, a := range dense.On(d.Arcs(q), dense.Eps) {
				if !set.Has(a.To) {
					moves, fresh = append(moves, record.move(q, "", a.To)), append(fresh, a.To)
				}
			}
		}
		if len(fresh) == 0 {
			steps.Closure = record.set(set.Members)
			return steps
		}
		for _, q := range fresh {
			set.Add(q)
		}
		steps.Rounds, steps.Moves = append(steps.Rounds, record.set(set.Members[done:])), append(steps.Moves, moves)
	}
}

// ExplainPumping splits a word as the pumping lemma does (§6), at the first
// state that its run visits twice.
func (m *DFA) ExplainPumping(word string) PumpingSteps {
	steps := PumpingSteps{Machine: m, Run: m.explainRun(newMeter("ExplainPumping"), word)}
	symbols, alphabet := steps.Run.Symbols, m.Alphabet()
	seen := map[string]int{}
	for j, states := range steps.Run.States {
		i, again := seen[states[0]]
		if !again {
			seen[states[0]] = j
			continue
		}
		x, y, z := symbols[:i], symbols[i:j], symbols[j:]
		steps.Found, steps.State, steps.Loop = true, states[0], slices.Clone(steps.Run.Path[i:j])
		steps.X, steps.Y, steps.Z = alphabet.Join(x), alphabet.Join(y), alphabet.Join(z)
		for times := range 4 {
			steps.Pumped = append(steps.Pumped, alphabet.Join(slices.Concat(x, slices.Repeat(y, times), z)))
		}
		break
	}
	return steps
}
