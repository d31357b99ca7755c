package limit

import (
	"cmp"
	"context"
	"math"
	"sync/atomic"
)

const (
	// DefaultBudget leaves room for a few million states, and stops a subset
	// construction that has exploded within seconds.
	DefaultBudget = 5_000_000
	// bytesPerState bounds machines whose states are few but heavy, with many
	// moves or many members. At the default budget it allows one gigabyte.
	bytesPerState = 200
	// maxBudget keeps states and arcs within 32-bit numbers.
	maxBudget = math.MaxInt32 * 8 / bytesPerState
	// tickWork is how many steps pass between looks at the context.
	tickWork = 1 << 14
)

var globalBudget atomic.Int64 // 0 for the default

// SetBudget sets the budget of contexts that have none, and returns the previous one.
func SetBudget(states int) (previous int) {
	return effectiveBudget(int(globalBudget.Swap(int64(states))))
}

type budgetKey struct{}

// WithBudget returns a context under which one construction may make that many states.
func WithBudget(ctx context.Context, states int) context.Context {
	return context.WithValue(ctx, budgetKey{}, states)
}

func effectiveBudget(states int) int {
	if states <= 0 {
		return DefaultBudget
	}
	return min(states, maxBudget)
}

// A Meter holds one construction to its budget and its context, and reports its
// progress. It stops the construction by panicking with an error. Only one
// goroutine may use it.
type Meter struct {
	Context context.Context
	What    string // the construction's name, for messages
	Budget  int    // in states
	Made    int    // states so far, as reported with the progress

	ambient    context.Context
	overBudget func(what string, budget int, tables bool) error
	report     func(what string, states int)
	maxBytes   int64 // in tables
	work       int   // steps since the last Poll
	// pause ends the turn of an arm in a Race, and reports whether it gets another.
	pause func(steps int) bool
}

// NewMeter returns a meter that panics with the error of ctx or of the ambient context
// once either is done, and with overBudget's once there are too many states or, if
// tables is set, too many bytes.
func NewMeter(ctx context.Context, what string, overBudget func(what string, budget int, tables bool) error) *Meter {
	budget, ok := ctx.Value(budgetKey{}).(int)
	if !ok {
		budget = int(globalBudget.Load())
	}
	budget = effectiveBudget(budget)
	maxBytes := int64(max(budget, DefaultBudget)) * bytesPerState
	mt := &Meter{Context: ctx, What: what, Budget: budget, ambient: Context(), overBudget: overBudget, report: Progress(ctx), maxBytes: maxBytes}
	if mt.report == nil {
		mt.report = Progress(mt.ambient)
	}
	return mt
}

// Tick counts steps of work, and now and then calls Poll. Inner loops call it,
// so it must stay small enough to be inlined, as must States and Tables.
func (mt *Meter) Tick(steps int) {
	if mt.work += steps + 1; mt.work >= tickWork {
		mt.Poll()
	}
}

// Poll stops the construction if either context is done, and otherwise reports progress.
func (mt *Meter) Poll() {
	steps := mt.work
	mt.work = 0
	if mt.pause != nil { // the race's own meter looks at the contexts
		if !mt.pause(steps) {
			panic(errArmStopped)
		}
		return
	}
	if err := cmp.Or(mt.Context.Err(), mt.ambient.Err()); err != nil {
		panic(err)
	}
	if mt.report != nil {
		mt.report(mt.What, mt.Made)
	}
}

// States checks that the construction may have n states.
func (mt *Meter) States(n int) {
	if mt.Made = n; n > mt.Budget {
		mt.stop(false)
	}
}

// Tables checks that the construction may hold so many arcs, of eight bytes
// each, and members of subsets, of four.
func (mt *Meter) Tables(arcs, members int) {
	if 8*int64(arcs)+4*int64(members) > mt.maxBytes {
		mt.stop(true)
	}
}

// stop is kept out of line so that its callers can be inlined.
//
//go:noinline
func (mt *Meter) stop(tables bool) { panic(mt.overBudget(mt.What, mt.Budget, tables)) }
