package engine

import (
	"context"
	"sync"
	"sync/atomic"
	"time"

	"github.com/hfa-go/hfa/internal/limit"
)

const (
	// unwindTimeout is how long a stopped cell gets to unwind. After that it is
	// assumed to be blocked in compiled code, and abandoned.
	unwindTimeout = 400 * time.Millisecond
	// goroutineTimeout is how long a finished cell waits for the goroutines that it
	// started, so that their immediate output and panics show under that cell.
	goroutineTimeout = 20 * time.Millisecond
)

// A FaultKind is a way for a run to end early.
type FaultKind int

// The kinds of Fault.
const (
	Interrupted FaultKind = iota
	Panicked
	Exited
	Overflowed
)

// A Fault is why a run ended early.
type Fault struct {
	Kind      FaultKind
	Value     any    // of a panic; the status of an exit
	Call      string // the call that exited, such as "os.Exit(3)"
	Goroutine bool   // it happened in a goroutine that the cell started
	Trace     []Step // innermost first
}

// A run is one cell's execution, with the goroutines that it starts.
type run struct {
	engine      *Engine
	onLateFault func(*Fault)
	halted      chan struct{}   // closed by stop
	ctx         context.Context // the ambient context of its threads
	cancel      func()          // ends ctx
	idle        chan struct{}   // receives when the last thread ends

	mu       sync.Mutex
	fault    *Fault
	threads  int
	finished bool // Run has returned
}

var (
	// stoppedRuns counts the stopped runs that still have threads. While it is zero,
	// which is nearly always, a poll costs one load.
	stoppedRuns atomic.Int32
	// active is the run of the cell in progress, or nil.
	active atomic.Pointer[run]
)

func init() { limit.SetSource(ambientContext) }

// ambientContext returns the context of the run that the calling goroutine belongs to.
func ambientContext() context.Context {
	r := active.Load()
	if t := ownThread(); t != nil {
		r = t.run
	}
	if r == nil {
		return context.Background()
	}
	return r.ctx
}

// Run calls f, which may call into programs, and returns nil unless it or a
// goroutine that it starts fails, or ctx ends. Then all of them are stopped.
// Otherwise those goroutines go on, and their later faults go to onLateFault.
func (e *Engine) Run(ctx context.Context, f func(), onLateFault func(*Fault)) *Fault {
	if ctx.Err() != nil {
		return &Fault{Kind: Interrupted}
	}
	inner, cancel := context.WithCancel(context.WithoutCancel(ctx))
	r := &run{engine: e, onLateFault: onLateFault, halted: make(chan struct{}), ctx: inner, cancel: cancel, idle: make(chan struct{}, 1)}
	active.Store(r)
	defer active.CompareAndSwap(r, nil)

	returned, done := false, make(chan struct{})
	main := r.thread(false, func() {
		f()
		returned = true
	})
	go func() {
		defer close(done)
		main()
	}()
	wait := func(event <-chan struct{}, limit <-chan time.Time) bool {
		select {
		case <-event:
			return true
		case <-ctx.Done():
			r.stop(&Fault{Kind: Interrupted})
		case <-r.halted:
		case <-limit:
		}
		return false
	}
	if wait(done, nil) && r.busy() {
		if returned {
			wait(r.idle, time.After(goroutineTimeout))
		} else {
			wait(r.idle, nil) // after runtime.Goexit the other goroutines are the program
		}
	}
	if r.isStopped() {
		awaitFor(done, unwindTimeout)
		if r.busy() {
			awaitFor(r.idle, goroutineTimeout)
		}
	}

	r.mu.Lock()
	defer r.mu.Unlock()
	r.finished = true
	if r.fault == nil {
		return nil
	}
	fault := *r.fault
	return &fault
}

func awaitFor(event <-chan struct{}, limit time.Duration) {
	select {
	case <-event:
	case <-time.After(limit):
	}
}

func (r *run) busy() bool {
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.threads > 0
}

func (r *run) isStopped() bool {
	select {
	case <-r.halted:
		return true
	default:
		return false
	}
}

// stop ends every thread of r at its next poll. Only the first fault is kept.
func (r *run) stop(fault *Fault) {
	r.mu.Lock()
	first, finished := r.fault == nil, r.finished
	if first {
		r.fault = fault
		if r.threads > 0 {
			stoppedRuns.Add(1)
		}
		close(r.halted)
		r.cancel()
	}
	r.mu.Unlock()
	if first && finished && fault.Kind != Interrupted {
		r.onLateFault(fault)
	}
}

// count adds delta to the number of r's threads.
func (r *run) count(delta int) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.threads += delta; r.threads == 0 {
		r.engine.runs.Delete(r)
		select {
		case r.idle <- struct{}{}:
		default:
		}
	} else if r.threads == delta {
		r.engine.runs.Store(r, nil)
	} else {
		return
	}
	if r.fault != nil {
		stoppedRuns.Add(int32(delta))
	}
}

// interruptedAt records where an interrupt stopped the cell.
func (r *run) interruptedAt(trace []Step) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.fault.Kind == Interrupted && r.fault.Trace == nil {
		r.fault.Trace = trace
	}
}
