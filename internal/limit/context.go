// Package limit stops work that takes too long or grows too large.
//
// Each goroutine has an ambient context, which every library call obeys, besides
// any context that it is passed. In a kernel it belongs to the cell that started the
// goroutine, which is how an interrupt reaches n.Determinize().Minimize() and leaves
// other cells' work alone. Elsewhere it is never cancelled. A [Meter] holds one
// construction to its contexts and to a budget of states.
package limit

import (
	"context"
	"sync/atomic"
)

var source atomic.Pointer[func() context.Context]

// Context returns the ambient context of the calling goroutine.
func Context() context.Context {
	if lookup := source.Load(); lookup != nil {
		return (*lookup)()
	}
	return context.Background()
}

// SetSource makes lookup give the ambient context, until restore is called. It is
// called on the goroutine that asks, and must be quick. Go has no storage for
// each goroutine, so only a kernel, which starts its cells' goroutines, can tell them apart.
func SetSource(lookup func() context.Context) (restore func()) {
	previous := source.Swap(&lookup)
	return func() { source.Store(previous) }
}

// Set makes ctx the ambient context of every goroutine until restore is called.
func Set(ctx context.Context) (restore func()) {
	return SetSource(func() context.Context { return ctx })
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
