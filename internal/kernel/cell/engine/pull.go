package engine

import (
	"iter"

	"github.com/goplus/ixgo"
)

// pull2 is iter.Pull2 for cells. The sequence runs on a goroutine of its own, which
// belongs for the time being to the run that is waiting for its next value.
func pull2(seq func(yield func(k, v any) bool)) (next func() (any, any, bool), stop func()) {
	t := &thread{spawned: true}
	resume, end := iter.Pull2(func(yield func(k, v any) bool) {
		t.id = ixgo.GoroutineID()
		threads.Store(t.id, t)
		defer func() {
			threads.Delete(t.id)
			lastThread.CompareAndSwap(t, nil)
		}()
		seq(yield)
	})
	next = func() (any, any, bool) {
		t.run = currentThread().run
		return resume()
	}
	stop = func() {
		t.run = currentThread().run
		end()
	}
	return next, stop
}
