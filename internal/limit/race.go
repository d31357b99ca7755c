package limit

import (
	"errors"
	"iter"
	"math"
)

// An Arm is one way to a result, in a [Race] with others.
type Arm[T any] struct {
	// Run returns false if this way turns out to lead nowhere.
	Run func(*Meter) (result T, ok bool)
	// Delay is how many steps an arm with no delay takes before this one begins.
	Delay int
	// Handicap is how many times each of its steps counts, beyond once.
	Handicap int
}

// Race lets arms take turns until one has a result, and returns that. The arm that
// is furthest behind goes next, so the race costs a fixed multiple of what the best
// arm costs alone. Turns are measured in steps of [Meter.Tick] and never in time, so
// the same arm wins every time.
//
// Each arm has mt's budget to itself, and drops out if it passes that. If all drop
// out, Race stops mt for its budget, so at least one must never return false.
func Race[T any](mt *Meter, arms ...Arm[T]) T {
	runners := make([]runner[T], len(arms))
	for i, arm := range arms {
		runners[i] = runner[T]{Arm: arm, clock: int64(arm.Delay)}
	}
	defer func() {
		for i := range runners {
			if stop := runners[i].stop; stop != nil {
				stop()
			}
		}
	}()
	for {
		r := &runners[0]
		for i := range runners {
			if runners[i].clock < r.clock {
				r = &runners[i]
			}
		}
		if r.clock == droppedOut {
			mt.stop(runners[0].tables)
		}
		if r.resume == nil {
			r.start(mt)
		}
		steps, running := r.resume()
		if r.won {
			return r.result
		}
		if r.clock += int64(steps) * int64(1+r.Handicap); !running {
			r.clock = droppedOut
		}
		mt.Made = max(mt.Made, r.meter.Made)
		mt.Tick(steps)
	}
}

// droppedOut is the clock of an arm that takes no more turns.
const droppedOut = math.MaxInt64

// errArmStopped unwinds an arm that has lost, or has passed its budget.
var errArmStopped = errors.New("the arm of a race was stopped")

// A runner runs an arm as a coroutine, which pauses whenever its meter polls.
type runner[T any] struct {
	Arm[T]
	meter  Meter
	clock  int64
	resume func() (steps int, running bool)
	stop   func()

	result T
	won    bool
	tables bool // it passed the limit on tables
}

func (r *runner[T]) start(mt *Meter) {
	r.meter = *mt
	r.meter.work, r.meter.Made = 0, 0
	r.meter.overBudget = func(_ string, _ int, tables bool) error {
		r.tables = tables
		return errArmStopped
	}
	r.resume, r.stop = iter.Pull(func(pause func(int) bool) {
		defer func() {
			if p := recover(); p != nil && p != errArmStopped {
				panic(p)
			}
		}()
		r.meter.pause = pause
		r.result, r.won = r.Run(&r.meter)
	})
}
