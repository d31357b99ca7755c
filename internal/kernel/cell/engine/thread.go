package engine

import (
	"errors"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/goplus/ixgo"
)

const (
	// MaxDepth bounds recursion, far below where the Go runtime would end the process.
	MaxDepth = 200_000
	// callbackDepth is the extra depth charged for a call from compiled code into a
	// cell, which takes that much more stack than an interpreted call.
	callbackDepth = 10
	// depthInterval is how many calls pass between two measurements of the depth.
	depthInterval = 1 << 12
	// cleanupPolls is how many polls the deferred calls of an interrupted thread may pass.
	cleanupPolls = 1000
	// maxCleanupDepth is the deepest stack whose deferred calls run on a stop.
	// ixgo takes cubic time to unwind through them.
	maxCleanupDepth = 200
)

// errStopped is the panic that unwinds a stopped thread. Cells cannot recover it,
// and if compiled code does, the next poll raises it again.
var errStopped = errors.New("the cell was stopped")

// A thread is a goroutine that runs cells' code. Only that goroutine uses it.
type thread struct {
	id        uint64
	run       *run     // nil if the goroutine is not ours and no cell is running
	spawned   bool     // it is not the cell's main goroutine
	roots     []*frame // one for each call into a cell from compiled code, outermost first
	given     []any    // the function values that its go statement gave it
	trace     []Step   // of the panic in progress
	unwinding bool
	pollsLeft int // how many more polls its deferred calls may pass while it unwinds
}

var (
	threads    sync.Map               // goroutine id to *thread
	lastThread atomic.Pointer[thread] // caches the last lookup in threads
	calls      atomic.Uint32          // counts interpreted calls, for depthInterval
)

// currentThread returns the calling goroutine's thread. A goroutine that compiled
// code started has none, and gets a temporary one in the active run.
func currentThread() *thread {
	if t := ownThread(); t != nil {
		return t
	}
	return &thread{run: active.Load(), spawned: true}
}

// ownThread returns the calling goroutine's thread, or nil if no cell started it.
func ownThread() *thread {
	id := ixgo.GoroutineID()
	if t := lastThread.Load(); t != nil && t.id == id {
		return t
	}
	if t, ok := threads.Load(id); ok {
		lastThread.Store(t.(*thread))
		return t.(*thread)
	}
	return nil
}

// adopt returns f as the body of one more goroutine of the caller's run.
func adopt(f func(), given ...any) func() {
	if r := currentThread().run; r != nil {
		return r.thread(true, f, given...)
	}
	return f
}

// thread returns f as the body of a goroutine that belongs to r. It must be called once.
func (r *run) thread(spawned bool, f func(), given ...any) func() {
	r.count(+1)
	return func() {
		t := &thread{id: ixgo.GoroutineID(), run: r, spawned: spawned, given: given}
		threads.Store(t.id, t)
		defer func() {
			if v := recover(); v != nil {
				t.recordTrace()
				if wrapped, ok := v.(ixgo.PanicError); ok {
					v = wrapped.Value
				}
				r.stop(&Fault{Kind: Panicked, Value: v, Goroutine: spawned, Trace: t.trace})
				if !spawned {
					r.interruptedAt(t.trace)
				}
			}
			threads.Delete(t.id)
			lastThread.CompareAndSwap(t, nil)
			r.count(-1)
		}()
		f()
	}
}

// enter is called at the start of every function.
func enter(fr *frame) {
	if fr.Caller.Block == nil {
		t := currentThread()
		for n := len(t.roots); n > 0 && (t.roots[n-1].Callee == nil || t.roots[n-1] == fr.Caller); n-- {
			t.roots = t.roots[:n-1]
		}
		t.roots = append(t.roots, fr.Caller)
	}
	if calls.Add(1)%depthInterval == 0 {
		checkDepth(fr)
	}
	poll(fr)
}

func checkDepth(fr *frame) {
	t := currentThread()
	if len(t.roots) == 0 {
		t.roots = []*frame{rootOf(fr)}
	}
	if t.depth() > MaxDepth {
		t.fail(&Fault{Kind: Overflowed})
	}
}

func rootOf(fr *frame) *frame {
	for fr.Caller != nil {
		fr = fr.Caller
	}
	return fr
}

// frames yields the calls in progress, outermost first.
func (t *thread) frames(yield func(*frame) bool) {
	for _, root := range t.roots {
		for fr := root.Callee; fr != nil; fr = fr.Callee {
			if !yield(fr) {
				return
			}
		}
	}
}

func (t *thread) depth() int {
	depth := callbackDepth * len(t.roots)
	for range t.frames {
		depth++
	}
	return depth
}

// poll ends the calling thread if its run has been stopped.
func poll(fr *frame) {
	if stoppedRuns.Load() != 0 {
		currentThread().poll(fr)
	}
}

func (t *thread) isStopped() bool { return t.run != nil && t.run.isStopped() }

func (t *thread) poll(fr *frame) {
	if !t.isStopped() {
		return
	}
	t.beginUnwinding() // a library call may have noticed first, and fr be a deferred call of its panic
	if t.pollsLeft > 0 && fr.Deferring != 0 {
		t.pollsLeft--
		return
	}
	t.unwind()
}

// halt returns a channel that is closed when the thread must stop.
func (t *thread) halt() <-chan struct{} {
	if t.run == nil {
		return nil
	}
	return t.run.halted
}

// unwind ends a thread of a stopped run, letting its deferred calls clean up.
func (t *thread) unwind() {
	t.beginUnwinding()
	panic(errStopped)
}

func (t *thread) beginUnwinding() {
	if !t.unwinding {
		t.unwinding, t.pollsLeft = true, cleanupPolls
		t.recordTrace()
		if !t.spawned {
			t.run.interruptedAt(t.trace)
		}
		if t.depth() > maxCleanupDepth {
			t.dropDeferred()
		}
	}
}

// fail stops the run, and ends this thread as Go ends a process: without its deferred calls.
func (t *thread) fail(fault *Fault) {
	t.trace = nil
	t.recordTrace()
	t.unwinding, t.pollsLeft = true, 0
	t.dropDeferred()
	if fault.Goroutine, fault.Trace = t.spawned, t.trace; t.run != nil {
		t.run.stop(fault)
	}
	panic(errStopped)
}

func (t *thread) dropDeferred() {
	for fr := range t.frames {
		fr.Deferred = nil
	}
}

// deferrer returns the frame whose panic a recover in fr would stop. That is the
// caller, unless the deferred function is another cell's, and starts a chain of its own.
func (t *thread) deferrer(fr *frame) *frame {
	deferrer := fr.Caller
	if i := slices.Index(t.roots, fr.Caller); i > 0 {
		for outer := t.roots[i-1].Callee; outer != nil && outer != fr; outer = outer.Callee {
			if outer.Deferring != 0 {
				deferrer = outer
			}
		}
	}
	return deferrer
}

// recovered forgets the panic of fr that has been recovered, and the calls that it ended.
func (t *thread) recovered(fr *frame) {
	t.trace = nil
	if i := slices.Index(t.roots, rootOf(fr)); i >= 0 {
		t.roots = t.roots[:i+1]
	}
}
