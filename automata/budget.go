package automata

import (
	"context"
	"fmt"
	"math"
	"sync/atomic"

	"github.com/hfa-go/hfa/internal/limit"
)

const (
	// defaultBudget leaves room for a few million states, and stops a subset
	// construction that has exploded within seconds.
	defaultBudget = 5_000_000
	// bytesPerState bounds machines whose states are few but heavy, with many
	// moves or many members. At the default budget it allows one gigabyte.
	bytesPerState = 200
	// maxBudget keeps states and arcs within 32-bit numbers.
	maxBudget = math.MaxInt32 * 8 / bytesPerState
	// tickWork is how many steps pass between looks at the context.
	tickWork = 1 << 14
)

var globalBudget atomic.Int64 // 0 for the default

// SetBudget sets the number of states that one construction may make, and
// returns the previous budget. It starts at 5,000,000, to which a budget of
// zero or less returns. A budget above that also raises, in proportion, the
// limit of one gigabyte on a construction's tables.
func SetBudget(states int) (previous int) {
	return effectiveBudget(int(globalBudget.Swap(int64(states))))
}

type budgetKey struct{}

// WithBudget returns a context that gives the constructions that are passed it
// a budget of their own, in place of the one that [SetBudget] sets.
func WithBudget(ctx context.Context, states int) context.Context {
	return context.WithValue(ctx, budgetKey{}, states)
}

func effectiveBudget(states int) int {
	if states <= 0 {
		return defaultBudget
	}
	return min(states, maxBudget)
}

// A BudgetError reports a construction that was stopped for its size.
type BudgetError struct {
	Construction string // such as "Determinize"
	Budget       int    // in states
	tables       bool   // it was the moves and members that grew too many
}

func (e *BudgetError) Error() string {
	need := "more states than"
	if e.tables {
		need = "larger tables than fit"
	}
	return fmt.Sprintf("%s needs %s the budget of %d states; automata.SetBudget raises it", e.Construction, need, e.Budget)
}

// A meter holds one construction to its budget and context. It stops the
// construction by panicking with an error; see [catch].
type meter struct {
	ctx    context.Context
	what   string
	budget int
	report func(what string, states int)
	made   int // states so far
	work   int // steps since the last look at ctx
}

// newMeter returns a meter for a chaining form, which obeys the running cell.
func newMeter(what string) *meter { return contextMeter(limit.Context(), what) }

func contextMeter(ctx context.Context, what string) *meter {
	budget, ok := ctx.Value(budgetKey{}).(int)
	if !ok {
		budget = int(globalBudget.Load())
	}
	return &meter{ctx: ctx, what: what, budget: effectiveBudget(budget), report: limit.Progress(ctx)}
}

// tick counts steps of work, and now and then looks at the context.
func (mt *meter) tick(steps int) {
	if mt.work += steps + 1; mt.work >= tickWork {
		mt.poll()
	}
}

func (mt *meter) poll() {
	mt.work = 0
	if err := mt.ctx.Err(); err != nil {
		panic(err)
	}
	if mt.report != nil {
		mt.report(mt.what, mt.made)
	}
}

// states records that the construction has, or is about to have, n states.
func (mt *meter) states(n int) {
	if mt.made = n; n > mt.budget {
		panic(&BudgetError{Construction: mt.what, Budget: mt.budget})
	}
}

// tables records the numbers of arcs and of subset members that it holds.
func (mt *meter) tables(arcs, members int) {
	if 8*int64(arcs)+4*int64(members) > int64(max(mt.budget, defaultBudget))*bytesPerState {
		panic(&BudgetError{Construction: mt.what, Budget: mt.budget, tables: true})
	}
}

// catch runs a construction under ctx, and returns as an error what stops it.
func catch[T any](ctx context.Context, what string, construct func(*meter) T) (result T, err error) {
	if err := ctx.Err(); err != nil {
		return result, err
	}
	defer func() {
		r := recover()
		if budget, ok := r.(*BudgetError); ok {
			err = budget
		} else if stop, ok := r.(error); ok && stop == ctx.Err() {
			err = stop
		} else if r != nil {
			panic(r)
		}
	}()
	return construct(contextMeter(ctx, what)), nil
}

// must is the body of a Must function.
func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}
