package limit

import (
	"context"
	"fmt"
	"testing"
)

// stopped returns what f panics with, or "".
func stopped(f func()) (why string) {
	defer func() {
		if r := recover(); r != nil {
			why = fmt.Sprint(r)
		}
	}()
	f()
	return ""
}

func TestMeterStopsJustPastItsLimits(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	reported := ""
	ctx = WithProgress(WithBudget(ctx, 10), func(what string, states int) { reported = fmt.Sprint(what, states) })
	mt := NewMeter(ctx, "Star", func(what string, budget int, tables bool) error {
		return fmt.Errorf("%s %d %t", what, budget, tables)
	})
	for i, c := range []struct {
		step func()
		want string
	}{
		{func() { mt.States(11) }, "Star 10 false"},
		{func() { mt.States(10) }, ""},
		{func() { mt.Tables(100_000_000, 50_000_000) }, ""}, // one gigabyte
		{func() { mt.Tables(100_000_000, 50_000_001) }, "Star 10 true"},
		{func() { mt.Tick(tickWork) }, ""},
		{func() { cancel(); mt.Tick(1) }, ""},
		{func() { mt.Tick(tickWork) }, "context canceled"},
	} {
		if got := stopped(c.step); got != c.want {
			t.Errorf("step %d: stopped by %q, want %q", i, got, c.want)
		}
	}
	if reported != "Star10" {
		t.Errorf("the progress was %q", reported)
	}
}

func TestMeterObeysTheAmbientContextAsWellAsItsOwn(t *testing.T) {
	reports := 0
	ambient, interrupt := context.WithCancel(WithProgress(t.Context(), func(string, int) { reports++ }))
	defer Set(ambient)()
	mt := NewMeter(context.Background(), "Star", nil)
	mt.Poll()
	interrupt()
	if got := stopped(mt.Poll); got != "context canceled" || reports != 1 {
		t.Errorf("stopped by %q after %d reports", got, reports)
	}
}
