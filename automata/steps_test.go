package automata_test

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/hf"
	"github.com/hfa-go/hfa/internal/machinetest"
)

func labelsOf(n *automata.NFA, states []hf.Set) (labels []string) {
	for _, q := range states {
		labels = append(labels, n.Label(q))
	}
	return labels
}

func statesOf(n *automata.NFA, labels []string) (states []hf.Set) {
	for _, label := range labels {
		states = append(states, n.State(label))
	}
	return states
}

func isMove(n *automata.NFA, move [3]string) bool {
	from, to := n.State(move[0]), n.State(move[2])
	if move[1] == "" {
		return slices.Contains(n.Eps(), [2]hf.Set{from, to})
	}
	return slices.Contains(n.Nxt(from, move[1]), to)
}

func drawWord(t *rapid.T, l automata.Language) string {
	return strings.Join(rapid.SliceOfN(rapid.SampledFrom(l.Alphabet()), 0, 8).Draw(t, "word"), "")
}

func TestExplainRun(t *testing.T) {
	machinetest.Check(t, func(t *rapid.T) {
		l := machinetest.Language(t, 5)
		n, word := l.NFA(), drawWord(t, l)
		run := l.(interface {
			ExplainRun(string) automata.RunSteps
		}).ExplainRun(word)
		if run.Accepted != l.Accepts(word) || len(run.States) != len(word)+1 || strings.Join(run.Symbols, "") != word {
			t.Fatalf("got %+v", run)
		}
		for i, states := range run.States {
			if want := labelsOf(n, n.Nextl(n.Init(), word[:i])); !slices.Equal(states, want) {
				t.Fatalf("after %d symbols: got %v, want %v", i, states, want)
			}
			for _, move := range run.Moves[i] {
				if !isMove(n, move) || !slices.Contains(states, move[2]) {
					t.Fatalf("after %d symbols: the move %q", i, move)
				}
			}
		}
		at, read := labelsOf(n, n.Init()), ""
		for _, move := range run.Path {
			if !slices.Contains(at, move[0]) || !isMove(n, move) {
				t.Fatalf("%q is not a path", run.Path)
			}
			at, read = []string{move[2]}, read+move[1]
		}
		if run.Accepted && (read != word || !slices.ContainsFunc(n.Final(), func(q hf.Set) bool { return slices.Contains(at, n.Label(q)) })) {
			t.Fatalf("%q does not accept %q", run.Path, word)
		}
	})
}

func TestExplainClosure(t *testing.T) {
	machinetest.Check(t, func(t *rapid.T) {
		n := machinetest.NFA(t, 7)
		steps := n.ExplainClosure(n.Init()...)
		if !slices.Equal(steps.Closure, labelsOf(n, n.Epsclo(n.Init()...))) {
			t.Fatalf("got %v", steps.Closure)
		}
		var within []string
		next := labelsOf(n, n.Init())
		for i, round := range steps.Rounds {
			if slices.Sort(next); !slices.Equal(round, slices.Compact(next)) || i > 0 && len(steps.Moves[i]) < len(round) {
				t.Fatalf("round %d: got %v, want %v", i, round, next)
			}
			within, next = append(within, round...), nil
			for _, move := range n.Eps() {
				if to := n.Label(move[1]); slices.Contains(within, n.Label(move[0])) && !slices.Contains(within, to) {
					next = append(next, to)
				}
			}
		}
		if len(next) > 0 {
			t.Fatalf("the rounds stop before %v", next)
		}
	})
}

func TestExplainDeterminize(t *testing.T) {
	machinetest.Check(t, func(t *rapid.T) {
		n := machinetest.NFA(t, 6)
		steps, m := n.ExplainDeterminize(), n.Determinize()
		if !reflect.DeepEqual(steps.Result.Table(), m.Table()) || len(steps.Rows) != m.NumStates() {
			t.Fatalf("got %v", steps.Result.Table())
		}
		found := []string{m.Label(m.Init())}
		for i, row := range steps.Rows {
			q := m.State(row.Label)
			if row.Label != found[i] || q != hf.Of(statesOf(n, row.States)...) || row.Final != slices.Contains(m.Final(), q) {
				t.Fatalf("row %d is %+v", i, row)
			}
			for _, move := range row.Moves {
				var reached []hf.Set
				for _, p := range q.Elements() {
					reached = append(reached, n.Nxt(p, move.Symbol)...)
				}
				to := m.Nxt(q, move.Symbol)
				if hf.Of(statesOf(n, move.Reached)...) != hf.Of(reached...) || hf.Of(statesOf(n, move.Closure)...) != to ||
					move.To != m.Label(to) || move.New == slices.Contains(found, move.To) {
					t.Fatalf("row %d has %+v", i, move)
				}
				if move.New {
					found = append(found, move.To)
				}
			}
		}
	})
}

func TestExplainPairsAndRefinement(t *testing.T) {
	machinetest.Check(t, func(t *rapid.T) {
		m := machinetest.DFA(t, 8)
		pairs, refinement := m.ExplainPairs(), m.ExplainRefinement()
		blockOf := func(blocks [][]string, label string) int {
			return slices.IndexFunc(blocks, func(block []string) bool { return slices.Contains(block, label) })
		}
		last := 0
		for i, p := range pairs.States {
			for j, q := range pairs.States[:i] {
				v, mark := automata.Equivalent(m.RightLang(m.State(p)), m.RightLang(m.State(q))), pairs.Marks[i][j]
				if mark != (automata.PairMark{Distinct: !v.Holds, Suffix: v.Witness, Round: len(v.Witness)}) {
					t.Fatalf("%s, %s: got %+v, but %v", p, q, mark, v)
				}
				last = max(last, mark.Round)
				for k, round := range refinement.Rounds {
					if apart := blockOf(round.Blocks, p) != blockOf(round.Blocks, q); apart != (mark.Distinct && mark.Round <= k) {
						t.Fatalf("%s, %s in round %d: %v", p, q, k, round.Blocks)
					}
				}
			}
			for _, round := range refinement.Rounds {
				for k, x := range m.Alphabet() {
					if round.Next[p][k] != blockOf(round.Blocks, m.Label(m.Nxt(m.State(p), x))) {
						t.Fatalf("%s on %s in %+v", p, x, round)
					}
				}
			}
		}
		want := m.Collapse().Table()
		if len(refinement.Rounds) != last+1 || !reflect.DeepEqual(refinement.Rounds[last].Blocks, pairs.Classes) ||
			!reflect.DeepEqual(pairs.Result.Table(), want) || !reflect.DeepEqual(refinement.Result.Table(), want) {
			t.Fatalf("%+v ends unlike %v", refinement.Rounds, pairs.Classes)
		}
	})
}

func TestExplainBrzozowski(t *testing.T) {
	machinetest.Check(t, func(t *rapid.T) {
		m := machinetest.DFA(t, 5)
		s := m.ExplainBrzozowski()
		got := []automata.Table{s.Reversed.Table(), s.APR.Table(), s.ReversedAgain.Table(), s.Result.Table(), s.Result.Table()}
		want := []automata.Table{m.Reverse().Table(), s.Reversed.Determinize().Table(), s.APR.Reverse().Table(), s.ReversedAgain.Determinize().Table(), m.Brzozowski().Table()}
		if !reflect.DeepEqual(got, want) {
			t.Fatalf("got %v, want %v", got, want)
		}
	})
}

// stageMachine puts the machine of each expression in place of its edge.
func stageMachine(steps automata.EliminationSteps, stage automata.EliminationStage) *automata.NFA {
	table := automata.Table{Init: []string{steps.Start}, Final: []string{steps.End}, Moves: [][3]string{{steps.End, "", steps.End}}}
	for _, edge := range stage.Edges {
		inner, prefix := automata.MustRegex(edge[1]).NFA().Table(), strings.Join(edge[:], "/")+"/"
		table.Moves = append(table.Moves, [3]string{edge[0], "", prefix + inner.Init[0]}, [3]string{prefix + inner.Final[0], "", edge[2]})
		for _, move := range inner.Moves {
			table.Moves = append(table.Moves, [3]string{prefix + move[0], move[1], prefix + move[2]})
		}
	}
	return automata.MustNFA(table)
}

func TestEveryStageOfEliminationKeepsTheLanguage(t *testing.T) {
	machinetest.Check(t, func(t *rapid.T) {
		n, m := awkwardLanguage(t, 5).NFA(), machinetest.DFA(t, 5)
		for _, steps := range []automata.EliminationSteps{n.ExplainElimination(), m.ExplainElimination()} {
			if len(steps.Stages)-1+len(steps.Useless) != steps.Machine.NFA().NumStates() || !automata.Equivalent(steps.Result, steps.Machine).Holds {
				t.Fatalf("got %+v", steps)
			}
			for i, stage := range steps.Stages {
				if v := automata.Equivalent(stageMachine(steps, stage), steps.Machine); !v.Holds || len(stage.States) != len(steps.Stages)+1-i {
					t.Fatalf("%+v: %v", stage, v)
				}
				for _, edge := range stage.Edges {
					if isNew := i > 0 && !slices.Contains(steps.Stages[i-1].Edges, edge); isNew != slices.Contains(stage.Changed, edge) {
						t.Fatalf("%q in %+v", edge, stage)
					}
				}
			}
		}
	})
}

func TestExplainPumping(t *testing.T) {
	machinetest.Check(t, func(t *rapid.T) {
		m := machinetest.DFA(t, 5)
		word := drawWord(t, m)
		s := m.ExplainPumping(word)
		if !s.Found {
			if len(word) >= m.NumStates() {
				t.Fatalf("%q is long enough", word)
			}
			return
		}
		q := m.State(s.State)
		if s.X+s.Y+s.Z != word || s.Y == "" || len(s.X+s.Y) > m.NumStates() || m.Nextl(m.Init(), s.X) != q || m.Nextl(q, s.Y) != q || len(s.Loop) != len(s.Y) {
			t.Fatalf("got %+v", s)
		}
		for i, w := range s.Pumped {
			if w != s.X+strings.Repeat(s.Y, i)+s.Z || m.Accepts(w) != s.Run.Accepted {
				t.Fatalf("pumped to %q", s.Pumped)
			}
		}
	})
}
