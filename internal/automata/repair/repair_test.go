package repair_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/automata/repair"
	"github.com/hfa-go/hfa/internal/limit"
	"github.com/hfa-go/hfa/internal/testenv"
)

func letters(n int) []string { return strings.Split("abcdefghij"[:n], "") }

func bothAlphabets(a, b table) []string {
	return slices.Compact(slices.Sorted(slices.Values(slices.Concat(a.Alphabet, b.Alphabet))))
}

func machineOf(t table, deterministic bool) automata.Language {
	if deterministic {
		return automata.MustDFA(t)
	}
	return automata.MustNFA(t)
}

// smallCase returns an answer and a reference: near each other, or unrelated and
// perhaps over different alphabets.
func smallCase(r *rand.Rand, maxStates int, deterministic bool) (answer, reference table) {
	random := func() table {
		symbols := pick(r, [][]string{{"a"}, {"a", "b"}, {"a", "b"}, {"b"}})
		if deterministic {
			return randomDFA(r, 1+r.IntN(maxStates), symbols, pick(r, []float64{0, 0.5}))
		}
		return randomNFA(r, 1+r.IntN(maxStates), symbols)
	}
	if reference = random(); r.IntN(2) == 0 {
		return random(), reference
	}
	answer = reference
	for range 1 + r.IntN(4) {
		answer = slip(r, answer, deterministic)
	}
	return answer, reference
}

// applyAll fails the test unless each edit is possible in its turn.
func applyAll(t testing.TB, answer table, edits []automata.Edit) table {
	t.Helper()
	for _, e := range edits {
		var ok bool
		if answer, ok = apply(answer, e); !ok {
			t.Fatalf("cannot %s in %v", e, answer)
		}
	}
	return answer
}

func TestEqualsBruteForce(t *testing.T) {
	for _, c := range []struct {
		name                   string
		deterministic          bool
		cases, maxStates, most int
	}{{"DFA", true, 300, 4, 3}, {"DFA, deeper", true, 60, 2, 5}, {"NFA", false, 200, 4, 2}, {"NFA, deeper", false, 60, 2, 4}} {
		t.Run(c.name, func(t *testing.T) {
			r := testenv.Rand(t)
			allowed := func(t table) bool { return !c.deterministic || isDeterministic(t) }
			for range c.cases {
				answer, reference := smallCase(r, c.maxStates, c.deterministic)
				symbols := bothAlphabets(answer, reference)
				right := func(t table) bool { return allowed(t) && equivalent(t, reference, symbols) }
				got, err := automata.RepairContext(automata.WithBudget(t.Context(), 200_000), machineOf(answer, c.deterministic), automata.MustNFA(reference))
				if err != nil || got.Machine == nil || !right(applyAll(t, answer, got.Edits)) || !automata.Equivalent(got.Machine, automata.MustNFA(reference)).Holds {
					t.Fatalf("%v to %v: %v, %v", answer, reference, got, err)
				}
				readable := symbols
				if !c.deterministic {
					readable = with(symbols, "")
				}
				// The edits are known to work, so what is left is that no fewer do.
				most := min(c.most, len(got.Edits)-1)
				if fewest := bruteForce(answer, readable, most, allowed, right); most >= 0 && fewest <= most || got.AtLeast <= most {
					t.Fatalf("%v to %v: brute force finds %d, and the search %v", answer, reference, fewest, got)
				}
			}
		})
	}
}

func TestRulesEqualBruteForce(t *testing.T) {
	r := testenv.Rand(t)
	for range 200 {
		answer, reference := smallCase(r, 3, r.IntN(3) == 0)
		rules := pick(r, []repair.Rules{{Deterministic: true}, {Deterministic: true, Complete: true}, {NoEpsilon: true}, {}})
		rules.Steps, rules.MaxEdits, rules.MaxStates = 1e7, 6, pick(r, []int{0, len(answer.States)})
		symbols := bothAlphabets(answer, reference)
		right := func(t table) bool {
			for _, q := range t.States {
				for _, x := range reference.Alphabet {
					if rules.Complete && len(after(t, []string{q}, x)) == 0 {
						return false
					}
				}
			}
			return (!rules.Deterministic || isDeterministic(t)) && (rules.MaxStates == 0 || len(t.States) <= rules.MaxStates) &&
				(!rules.NoEpsilon || !slices.ContainsFunc(t.Moves, func(m [3]string) bool { return m[1] == "" })) && equivalent(t, reference, symbols)
		}
		minimal := automata.MustNFA(reference).Determinize().Minimize()
		got := repair.Find(limit.NewMeter(t.Context(), "", nil), (*dense.Machine)(automata.MustNFA(answer)), (*dense.Machine)(minimal), rules)
		var edits []automata.Edit
		for _, e := range got.Edits {
			edits = append(edits, automata.Edit{Kind: automata.EditKind(e.Kind), State: e.State, Symbol: e.Symbol, Old: e.Old, New: e.New})
		}
		most := 2
		if got.Found() {
			most = min(most, len(edits)-1)
		}
		fewest := bruteForce(answer, with(symbols, ""), most, func(table) bool { return true }, right)
		if got.Found() && !right(applyAll(t, answer, edits)) || most >= 0 && fewest <= most || got.AtLeast <= most {
			t.Fatalf("%v to %v under %+v: brute force finds %d, and the search %s %v", answer, reference, rules, fewest, got.Summary(), edits)
		}
	}
}

// A short search may find less, but what it claims must be true.
func TestClaimsHoldUnderAnyBudget(t *testing.T) {
	r, outcomes := testenv.Rand(t), map[string]bool{}
	for range 150 {
		deterministic := r.IntN(2) == 0
		answer, reference := smallCase(r, 4, deterministic)
		find := func(steps int) repair.Result {
			minimal := automata.MustNFA(reference).Determinize().Minimize()
			return repair.Find(limit.NewMeter(t.Context(), "", nil), (*dense.Machine)(automata.MustNFA(answer)), (*dense.Machine)(minimal),
				repair.Rules{Deterministic: deterministic, Steps: steps})
		}
		full := find(1e6)
		for steps := 1; steps < 1e5; steps *= 3 {
			got := find(steps)
			if got.AtLeast > len(full.Edits) || got.Found() && len(got.Edits) < full.AtLeast {
				t.Fatalf("%v to %v: in %d steps %s, but in full %s", answer, reference, steps, got.Summary(), full.Summary())
			}
			outcomes[fmt.Sprint(got.Found(), got.Smallest())] = true
		}
	}
	if len(outcomes) != 3 {
		t.Errorf("of none, best found and proved, the cases gave only %v", outcomes)
	}
}

// planted returns a random machine after so many slips, and the machine.
func planted(r *rand.Rand, states, symbols, slips int, deterministic bool) (answer, reference automata.Language) {
	t := randomDFA(r, states, letters(symbols), pick(r, []float64{0, 0, 0.3, 0.9}))
	if !deterministic {
		t = randomNFA(r, states, letters(symbols))
	}
	reference = machineOf(t, deterministic)
	for range slips {
		t = slip(r, t, deterministic)
	}
	return machineOf(t, deterministic), reference
}

func TestNeverLongerThanTheSlips(t *testing.T) {
	r := testenv.Rand(t)
	for range 1000 {
		slips := 1 + r.IntN(3)
		answer, reference := planted(r, 2+r.IntN(11), 1+r.IntN(10), slips, true)
		if got := automata.Repair(answer, reference); !got.Smallest || len(got.Edits) > slips {
			t.Fatalf("%d slips in %v: %v", slips, answer.NFA().Table(), got)
		}
	}
}

// States that no word reaches, and that have no moves, make a machine wide.
func TestWideNFAs(t *testing.T) {
	r := testenv.Rand(t)
	for range 40 {
		reference := randomNFA(r, 4, letters(2))
		answer := slip(r, reference, false)
		small := automata.Repair(automata.MustNFA(answer), automata.MustNFA(reference))
		for i := range 150 {
			answer.States = slices.Insert(slices.Clone(answer.States), r.IntN(len(answer.States)), fmt.Sprint("idle", i))
		}
		if got := automata.Repair(automata.MustNFA(answer), automata.MustNFA(reference)); !got.Smallest || len(got.Edits) != len(small.Edits) {
			t.Fatalf("%v to %v: %v, but without the idle states %v", answer, reference, got, small)
		}
	}
}

func TestInterrupt(t *testing.T) {
	r := testenv.Rand(t)
	answer := automata.MustDFA(randomDFA(r, 40, letters(2), 0))
	ctx, cancel := context.WithCancel(t.Context())
	ctx = limit.WithProgress(ctx, func(string, int) { cancel() })
	for _, l := range []automata.Language{answer, answer.NFA()} {
		if _, err := automata.RepairContext(ctx, l, automata.MustRegex("(a+b)*a(a+b)^4")); !errors.Is(err, context.Canceled) {
			t.Errorf("got %v", err)
		}
	}
}

// BenchmarkRepair repairs random machines, and reports the times of single repairs and
// the share that are proved smallest. A hopeless answer is unrelated to its reference.
//
//	go test ./internal/automata/repair -run '^$' -bench Repair -benchtime 200x
func BenchmarkRepair(b *testing.B) {
	run := func(name string, next func(r *rand.Rand) (answer, reference automata.Language, slips int)) {
		b.Run(name, func(b *testing.B) {
			r, proved := rand.New(rand.NewPCG(1, 2)), 0
			var times []float64
			for b.Loop() {
				answer, reference, slips := next(r)
				start := time.Now()
				got := automata.Repair(answer, reference)
				times = append(times, time.Since(start).Seconds()*1000)
				if got.Smallest {
					proved++
				}
				if got.AtLeast > slips {
					b.Fatalf("%d slips: %v", slips, got)
				}
			}
			slices.Sort(times)
			b.ReportMetric(times[len(times)/2], "median-ms")
			b.ReportMetric(times[len(times)-1], "worst-ms")
			b.ReportMetric(100*float64(proved)/float64(len(times)), "%proved")
		})
	}
	for _, c := range []struct {
		kind                   string
		states, symbols, slips int
	}{{"DFA", 12, 2, 3}, {"DFA", 12, 3, 3}, {"DFA", 12, 10, 3}, {"DFA", 12, 2, 8}, {"DFA", 100, 2, 3}, {"NFA", 6, 2, 3}, {"NFA", 12, 2, 2}, {"NFA", 12, 2, 3}} {
		run(fmt.Sprintf("%s/states=%d/symbols=%d/slips=%d", c.kind, c.states, c.symbols, c.slips), func(r *rand.Rand) (_, _ automata.Language, _ int) {
			answer, reference := planted(r, c.states, c.symbols, c.slips, c.kind == "DFA")
			return answer, reference, c.slips
		})
	}
	for _, kind := range []string{"DFA", "NFA"} {
		run("hopeless/"+kind, func(r *rand.Rand) (_, _ automata.Language, _ int) {
			return machineOf(randomDFA(r, 12, letters(3), 0), kind == "DFA"), automata.MustDFA(randomDFA(r, 12, letters(3), 0)), 100
		})
	}
}
