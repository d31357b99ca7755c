package automata

import (
	"context"
	"fmt"

	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/limit"
	"github.com/hfa-go/hfa/internal/minterm"
)

// SetBudget sets the number of states that one construction may make, and
// returns the previous budget. It starts at 5,000,000, to which a budget of
// zero or less returns. A budget above that also raises, in proportion, the
// limit of one gigabyte on a construction's tables.
func SetBudget(states int) (previous int) { return limit.SetBudget(states) }

// WithBudget returns a context that gives the constructions that are passed it
// a budget of their own, in place of the one that [SetBudget] sets.
func WithBudget(ctx context.Context, states int) context.Context {
	if ctx == nil {
		panic(errNoContext)
	}
	return limit.WithBudget(ctx, states)
}

const errNoContext = missingError("the context is nil; pass context.Background() if you have no other")

// A BudgetError reports a construction that was stopped for its size.
type BudgetError struct {
	Construction string // such as "Determinize"
	Budget       int    // in states
	tables       bool   // the limit that was passed is the one on memory
}

func (e *BudgetError) Error() string {
	need := "more states than"
	if e.tables {
		need = "larger tables than fit"
	}
	return fmt.Sprintf("%s needs %s the budget of %d states; automata.SetBudget raises it%s", e.Construction, need, e.Budget, cheaperRoute(e.Construction))
}

// cheaperRoute returns the end of a budget error that says what else might serve, or "".
func cheaperRoute(construction string) string {
	switch construction {
	case "Determinize":
		return ". If only the language matters, automata.Canonical and automata.MinStates may need far fewer, and so may Reduce before Determinize"
	case "Power":
		return ". Determinize makes only the sets that some word leads to"
	case "Brzozowski":
		return ". Minimize finds the same minimal DFA, and never needs more states than it is given"
	case "APR":
		return ". If only the language matters, automata.Canonical(m.Reverse()) may need far fewer"
	case "Intersect":
		return ". automata.AccessibleProduct makes only the pairs that some word leads to, and automata.Disjoint finds a common word without determinising"
	case "Difference":
		return ". automata.AccessibleProduct makes only the pairs that some word leads to, and automata.Subset finds a word of the difference without determinising"
	case "SymmetricDifference":
		return ". automata.AccessibleProduct makes only the pairs that some word leads to, and automata.Equivalent finds a word of the difference without determinising"
	case "Union":
		return ". automata.AccessibleProduct makes only the pairs that some word leads to, and the Union of NFAs makes no pairs"
	case "AccessibleProduct":
		return ". If only the language matters, pass it the automata.Canonical of each operand"
	}
	return ""
}

func budgetError(what string, budget int, tables bool) error {
	return &BudgetError{Construction: what, Budget: budget, tables: tables}
}

func init() { dense.OverBudget = budgetError }

// A meter stops a construction by panicking with an error; see [catch].
type meter = limit.Meter

// newMeter returns the meter of a construction that takes no context, and so
// obeys that of the running cell.
func newMeter(what string) *meter { return limit.NewMeter(limit.Context(), what, budgetError) }

// catch runs a construction under ctx, and returns as an error what stops it.
func catch[T any](ctx context.Context, what string, construct func(*meter) T) (result T, err error) {
	if ctx == nil {
		return result, errNoContext
	}
	if err := ctx.Err(); err != nil {
		return result, err
	}
	defer func() {
		r := recover()
		if budget, ok := r.(*BudgetError); ok {
			err = budget
		} else if missing, ok := r.(missingError); ok {
			err = missing
		} else if mismatch, ok := r.(minterm.Error); ok {
			err = mismatch
		} else if stop, ok := r.(error); ok && stop == ctx.Err() {
			err = stop
		} else if r != nil {
			panic(r)
		}
	}()
	return construct(limit.NewMeter(ctx, what, budgetError)), nil
}

// must returns v, or panics with err if there is one.
func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}
