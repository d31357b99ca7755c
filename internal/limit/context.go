// Package limit stops work that takes too long or grows too large.
//
// It holds the ambient context, which library calls obey when they take none. A
// kernel sets it for each cell, which is how an interrupt reaches a chain such
// as n.Determinize().Minimize(). Elsewhere it is never cancelled. A [Meter] holds
// one construction to a context and to a budget of states.
package limit

import (
	"context"
	"sync/atomic"
)

var current atomic.Pointer[context.Context]

// Context returns the context of the running cell, or context.Background().
func Context() context.Context {
	if ctx := current.Load(); ctx != nil {
		return *ctx
	}
	return context.Background()
}

// Set makes ctx the ambient context until restore is called.
func Set(ctx context.Context) (restore func()) {
	previous := current.Swap(&ctx)
	return func() { current.Store(previous) }
}

// Check panics with the ambient context's error once that context is done.
// Long loops call it every few thousand steps.
func Check() {
	if err := Context().Err(); err != nil {
		panic(err)
	}
}

type progressKey struct{}

// WithProgress returns a context under which long constructions call report
// with their name and the number of states made so far. Calls come up to
// thousands of times a second, so report must thin them out itself.
func WithProgress(ctx context.Context, report func(what string, states int)) context.Context {
	return context.WithValue(ctx, progressKey{}, report)
}

// Progress returns the function that WithProgress stored in ctx, or nil.
func Progress(ctx context.Context) func(what string, states int) {
	report, _ := ctx.Value(progressKey{}).(func(string, int))
	return report
}
