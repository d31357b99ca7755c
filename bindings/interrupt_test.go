package bindings

import (
	"context"
	"errors"
	"sync/atomic"
	"testing"
	"time"

	"github.com/hfa-go/hfa/internal/kernel/cell"
	"github.com/hfa-go/hfa/internal/limit"
)

func mustRun(t *testing.T, s *cell.Session, code string) []any {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), 30*time.Second)
	defer cancel()
	result, err := s.Run(ctx, "In", code)
	if err != nil {
		t.Fatalf("%s\n%v", code, err)
	}
	return result.Values
}

func TestStoppingACellSparesEarlierLibraryCalls(t *testing.T) {
	s := cell.New(cell.Options{})
	defer s.Reset()
	mustRun(t, s, "n := automata.MustRegex(`(a+b)*a(a+b)^12`).NFA()\nrounds := make(chan int)\n"+
		"go func() { for { n.Determinize(); select { case rounds <- 1: default: } } }()")
	mustRun(t, s, "pulled := make(chan int)\nnext, _ := iter.Pull(func(yield func(int) bool) { for yield(n.Determinize().NumStates()) {} })\n"+
		"go func() { for { v, _ := next(); select { case pulled <- v: default: } } }()")
	for _, code := range []string{"panic(1)", "os.Exit(1)", "for {}"} {
		var reports atomic.Int64
		ctx, cancel := context.WithTimeout(limit.WithProgress(t.Context(), func(string, int) { reports.Add(1) }), 200*time.Millisecond)
		if _, err := s.Run(ctx, "In", "time.Sleep(20 * time.Millisecond)\n"+code); err == nil || reports.Load() > 0 {
			t.Errorf("%s: error %v, and %d reports of another cell's progress", code, err, reports.Load())
		}
		cancel()
		mustRun(t, s, "<-rounds + <-rounds + <-pulled + <-pulled")
	}
}

func TestInterruptStopsCallsThatHaveTheirOwnContext(t *testing.T) {
	s := cell.New(cell.Options{})
	defer s.Reset()
	mustRun(t, s, "n := automata.MustRegex(`(a+b)*a(a+b)^19`).NFA()\nbg := context.Background()\nended := make(chan bool, 1)\n"+
		"old := func() { n.DeterminizeContext(bg) }")
	for _, call := range []string{
		"n.DeterminizeContext(bg)", "old()", "automata.CountsContext(bg, n, 30)", "automata.MinStates(n)",
		"grade.Assess(bg, automata.MustRegex(`a`), grade.Task{Language: n, Partial: true})",
		"automata.MustRegex(`a`).NFA().Determinize().UnionContext(automata.WithBudget(bg, 4e6), n)",
	} {
		for _, how := range []string{"work()", "go work(); select {}"} {
			ctx, interrupt := context.WithCancel(t.Context())
			_, err := s.Run(limit.WithProgress(ctx, func(string, int) { interrupt() }), "In",
				"work := func() { defer func() { ended <- true }(); "+call+" }\n"+how)
			interrupt()
			if e, ok := errors.AsType[*cell.Error](err); !ok || e.Kind != cell.Interrupted {
				t.Fatalf("%s: got %v", call, err)
			}
			mustRun(t, s, "<-ended")
		}
	}
}
