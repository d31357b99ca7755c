package limit

import (
	"context"
	"fmt"
	"testing"
)

func raceMeter(ctx context.Context) *Meter {
	return NewMeter(WithBudget(ctx, 10), "Star", func(what string, budget int, tables bool) error {
		return fmt.Errorf("%s %d %t", what, budget, tables)
	})
}

// walker takes some turns, and counts them in taken. It counts in ended when it returns or is unwound.
func walker(name string, turns int, taken, ended *int) func(*Meter) (string, bool) {
	return func(mt *Meter) (string, bool) {
		defer func() { *ended++ }()
		for range turns {
			*taken++
			mt.Tick(tickWork - 1)
		}
		return name, true
	}
}

func TestArmsTakeTurnsByTheirWork(t *testing.T) {
	var taken [4]int
	ended := 0
	got := Race(raceMeter(t.Context()),
		Arm[string]{Run: walker("slow", 1000, &taken[0], &ended)},
		Arm[string]{Run: walker("quick", 20, &taken[1], &ended), Delay: 10 * tickWork},
		Arm[string]{Run: walker("handicapped", 20, &taken[2], &ended), Handicap: 2},
		Arm[string]{Run: walker("late", 1, &taken[3], &ended), Delay: 100 * tickWork},
	)
	if got != "quick" || taken != [4]int{31, 20, 10, 0} || ended != 3 {
		t.Errorf("%s won, after %v turns; %d arms ended", got, taken, ended)
	}
}

func TestArmsDropOut(t *testing.T) {
	large := Arm[string]{Run: func(mt *Meter) (string, bool) { mt.States(11); return "large", true }}
	useless := Arm[string]{Run: func(*Meter) (string, bool) { return "useless", false }}
	nested := Arm[string]{Run: func(mt *Meter) (string, bool) { return Race(mt, large, useless), true }}
	late := Arm[string]{Run: walker("late", 3, new(int), new(int)), Delay: 1 << 30}
	if got := Race(raceMeter(t.Context()), large, useless, nested, late); got != "late" {
		t.Errorf("%s won", got)
	}
	if got := stopped(func() { Race(raceMeter(t.Context()), nested, useless) }); got != "Star 10 false" {
		t.Errorf("with no arm left, got %q", got)
	}
}

func TestARaceStopsAllItsArms(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	for want, last := range map[string]func(){"a bug": func() { panic("a bug") }, "context canceled": cancel} {
		ended, mt := 0, raceMeter(ctx)
		if want == "a bug" {
			mt = raceMeter(t.Context())
		}
		endless := Arm[string]{Run: walker("", 1<<30, new(int), &ended)}
		nested := Arm[string]{Run: func(mt *Meter) (string, bool) { return Race(mt, endless, endless), true }}
		got := stopped(func() {
			Race(mt, nested, Arm[string]{Delay: 10 * tickWork, Run: func(*Meter) (string, bool) { last(); return "", false }})
		})
		if got != want || ended != 2 {
			t.Errorf("got %q with %d arms ended, want %q", got, ended, want)
		}
	}
}
