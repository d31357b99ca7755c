package automata_test

import (
	"context"
	"errors"
	"reflect"
	"runtime"
	"strconv"
	"strings"
	"testing"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/internal/limit"
	"github.com/hfa-go/hfa/internal/testenv"
)

func TestBudgetStopsExplosions(t *testing.T) {
	wide, counter := nthFromEnd(40), nthFromEnd(6).Determinize()
	mirror := wide.Reverse().Determinize()
	ctx := automata.WithBudget(t.Context(), 1000)
	defer automata.SetBudget(automata.SetBudget(1000))
	for name, c := range map[string]struct {
		chained func() *automata.DFA
		checked func(context.Context) (*automata.DFA, error)
	}{
		"Power":       {wide.Power, wide.PowerContext},
		"Determinize": {wide.Determinize, nthFromEnd(70).DeterminizeContext},
		"APR":         {mirror.APR, mirror.APRContext},
		"Brzozowski":  {mirror.Brzozowski, mirror.BrzozowskiContext},
		"Union": {func() *automata.DFA { return counter.Union(counter) },
			func(ctx context.Context) (*automata.DFA, error) { return counter.UnionContext(ctx, counter) }},
	} {
		_, returned := c.checked(ctx)
		for _, err := range []error{returned, panicOf(func() { c.chained() })} {
			if e, ok := errors.AsType[*automata.BudgetError](err); !ok || e.Construction != name || e.Budget != 1000 {
				t.Errorf("%s: got %v", name, err)
			}
		}
	}
}

func TestContextFormsGiveTheSameMachines(t *testing.T) {
	a, b := nthFromEnd(2).Determinize(), nthFromEnd(3).WithAlphabet("c")
	table := func(m *automata.DFA, err error) automata.Table {
		if err != nil {
			t.Fatal(err)
		}
		return m.Table()
	}
	ctx := t.Context()
	got := []automata.Table{table(a.MinimizeContext(ctx)), table(a.IntersectContext(ctx, b)), table(a.UnionContext(ctx, b)), table(a.DifferenceContext(ctx, b))}
	want := []automata.Table{a.Minimize().Table(), a.Intersect(b).Table(), a.Union(b).Table(), a.Difference(b).Table()}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestBudgetCountsMovesToo(t *testing.T) {
	// Reversal must store the 144 million moves that lead to the dead state.
	table := automata.Table{Init: []string{"0"}}
	for q := range 12_000 {
		table.Moves = append(table.Moves, [3]string{strconv.Itoa(q), strconv.Itoa(q), "0"})
	}
	err := panicOf(func() { automata.MustDFA(table).Reverse() })
	if _, ok := errors.AsType[*automata.BudgetError](err); !ok || !strings.Contains(err.Error(), "Reverse needs larger tables") {
		t.Errorf("got %v", err)
	}
}

func TestCancellationStopsWorkUnderWay(t *testing.T) {
	large := nthFromEnd(16).Determinize()
	cancelling := func() context.Context {
		ctx, cancel := context.WithCancel(t.Context())
		return limit.WithProgress(ctx, func(string, int) { cancel() })
	}
	if _, err := nthFromEnd(40).DeterminizeContext(cancelling()); !errors.Is(err, context.Canceled) {
		t.Errorf("DeterminizeContext: got %v", err)
	}
	for name, call := range map[string]func(){
		"Minimize":   func() { large.Minimize() },
		"Brzozowski": func() { large.Brzozowski() },
		"Equivalent": func() { automata.Equivalent(large, large) },
		"Subset":     func() { automata.Subset(nthFromEnd(16), large) },
		"IsFinite":   func() { automata.IsFinite(large) },
		"Isomorphic": func() { automata.Isomorphic(large, large) },
		"Star":       func() { large.Star() },
		"States":     func() { large.Minimize().States() },
	} {
		restore := limit.Set(cancelling())
		if err := panicOf(call); !errors.Is(err, context.Canceled) {
			t.Errorf("%s: got %v", name, err)
		}
		restore()
	}
}

func heapInUse() int {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return int(stats.HeapAlloc)
}

func TestLongChainsStaySmall(t *testing.T) {
	// One state with 2,000 moves: 16 kB for each table that is kept alive.
	table := automata.Table{Init: []string{"p"}, Final: []string{"p"}}
	for x := range 2000 {
		table.Moves = append(table.Moves, [3]string{"p", strconv.Itoa(x), "p"})
	}
	m, before := automata.MustDFA(table), heapInUse()
	for range 200 {
		m = m.Intersect(m).Brzozowski().Minimize()
	}
	if grown := heapInUse() - before; grown > 1<<20 {
		t.Errorf("800 constructions keep %d bytes alive", grown)
	}
	if label := m.Label(m.Init()); len(label) > 30 {
		t.Errorf("the label is %q", label)
	}
}

// With every move stored, these 20,000 states and symbols would pass the limit
// on tables, which is 125 million moves.
func TestSparseAlphabetsCostOnlyTheirMoves(t *testing.T) {
	testenv.Slow(t, "builds very large machines")
	const n = 20_000
	table := automata.Table{Init: []string{"0"}, Final: []string{strconv.Itoa(n)}}
	var symbols []string
	for q := range n {
		symbols = append(symbols, "x"+strconv.Itoa(q))
		table.Moves = append(table.Moves, [3]string{strconv.Itoa(q), symbols[q], strconv.Itoa(q + 1)})
	}
	m := automata.MustNFA(table).Determinize()
	a, b := m.Complement().Minimize().Complement(), m.Brzozowski()
	if a.NumStates() != n+2 || !automata.Isomorphic(a, b).Holds || !automata.Equivalent(a, b).Holds || !automata.IsFinite(a).Holds {
		t.Errorf("got a %v and a %v", a, b)
	}
	if automata.IsEmpty(b).Witness != strings.Join(symbols, " ") {
		t.Error("the witness is not the one word")
	}
}

func TestAMillionStates(t *testing.T) {
	m := nthFromEnd(20).Determinize().Minimize()
	word := "a" + strings.Repeat("b", 19)
	if m.NumStates() != 1<<20 || !m.Accepts(word) || m.Accepts(word+"b") {
		t.Fatalf("got a %v", m)
	}
	if got := m.Nextl(m.Init(), word).String(); got != "{{0,20}}" && got != "{{0, 20}}" {
		t.Errorf("the state after %s is %s", word, got)
	}
}
