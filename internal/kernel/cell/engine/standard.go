package engine

import (
	"context"
	"fmt"
	"log"
	"math/rand/v2"
	"reflect"
	"runtime"
	"sync"
	"time"
	"unsafe"

	"github.com/goplus/ixgo"

	"github.com/hfa-go/hfa/internal/kernel/cell/engine/patch"
	"github.com/hfa-go/hfa/internal/kernel/cell/library"
)

var replaceOnce sync.Once

// replaceStandardFunctions swaps out the functions that would end the process,
// sleep through an interrupt, or run a cell's code on a goroutine of their own.
func replaceStandardFunctions() {
	replaceOnce.Do(func() {
		registerCallbacks()
		fatal := func(l *log.Logger, call, text string) {
			_ = l.Output(2, text) // as in log.Fatal
			exit(call, 1)
		}
		for name, f := range map[string]any{
			"os.Exit":              func(status int) { exit(fmt.Sprintf("os.Exit(%d)", status), status) },
			"runtime.Goexit":       runtime.Goexit,
			"runtime.SetFinalizer": setFinalizer,
			"time.Sleep":           sleep,

			"log.Fatal":             func(v ...any) { fatal(log.Default(), "log.Fatal", fmt.Sprint(v...)) },
			"log.Fatalf":            func(f string, v ...any) { fatal(log.Default(), "log.Fatalf", fmt.Sprintf(f, v...)) },
			"log.Fatalln":           func(v ...any) { fatal(log.Default(), "log.Fatalln", fmt.Sprintln(v...)) },
			"(*log.Logger).Fatal":   func(l *log.Logger, v ...any) { fatal(l, "Fatal", fmt.Sprint(v...)) },
			"(*log.Logger).Fatalf":  func(l *log.Logger, f string, v ...any) { fatal(l, "Fatalf", fmt.Sprintf(f, v...)) },
			"(*log.Logger).Fatalln": func(l *log.Logger, v ...any) { fatal(l, "Fatalln", fmt.Sprintln(v...)) },

			"time.AfterFunc":         func(d time.Duration, f func()) *time.Timer { return time.AfterFunc(d, adoptLater(f)) },
			"context.AfterFunc":      func(ctx context.Context, f func()) func() bool { return context.AfterFunc(ctx, adoptLater(f)) },
			"(*sync.WaitGroup).Go":   func(wg *sync.WaitGroup, f func()) { wg.Go(adopt(f)) },
			"(*sync.WaitGroup).Wait": func(wg *sync.WaitGroup) { block(wg.Wait, func() {}) },
			"(*sync.Mutex).Lock":     func(m *sync.Mutex) { acquire(m.TryLock, m.Lock, m.Unlock) },
			"(*sync.RWMutex).Lock":   func(m *sync.RWMutex) { acquire(m.TryLock, m.Lock, m.Unlock) },
			"(*sync.RWMutex).RLock":  func(m *sync.RWMutex) { acquire(m.TryRLock, m.RLock, m.RUnlock) },

			"(*sync.Mutex).Unlock":    func(m *sync.Mutex) { release(m, m.Unlock) },
			"(*sync.RWMutex).Unlock":  func(m *sync.RWMutex) { release(m, m.Unlock) },
			"(*sync.RWMutex).RUnlock": func(m *sync.RWMutex) { release(m, m.RUnlock) },

			library.Pull:      pull2,
			patch.RandUint64N: rand.Uint64N,
			patch.AddCleanup: func(p unsafe.Pointer, f func()) runtime.Cleanup {
				return runtime.AddCleanup((*byte)(p), func(f func()) { f() }, adoptLater(f))
			},
		} {
			ixgo.RegisterExternal(name, f)
		}
	})
}

func exit(call string, status int) {
	currentThread().fail(&Fault{Kind: Exited, Call: call, Value: status})
}

func sleep(d time.Duration) {
	t := currentThread()
	select {
	case <-time.After(d):
	case <-t.halt():
		t.unwind()
	}
}

// block calls wait, and unwinds the thread if it is stopped meanwhile. If wait
// still returns later, undo is called to give back what it acquired.
func block(wait, undo func()) {
	t, done := currentThread(), make(chan any)
	go func() {
		defer func() {
			select {
			case done <- recover():
			case <-t.halt():
				undo()
			}
		}()
		wait()
	}()
	select {
	case misuse := <-done:
		if misuse != nil {
			panic(misuse)
		}
	case <-t.halt():
		t.unwind()
	}
}

func acquire(try func() bool, lock, unlock func()) {
	if !try() {
		block(lock, unlock)
	}
}

// release calls unlock, but panics if nobody holds m, where Go would end the
// process. An interrupt can bring that about, by running a deferred Unlock early.
func release(m interface {
	TryLock() bool
	Unlock()
}, unlock func()) {
	if m.TryLock() {
		m.Unlock()
		panic("sync: unlock of unlocked mutex")
	}
	unlock()
}

func setFinalizer(object, finalizer any) {
	f, r := reflect.ValueOf(finalizer), currentThread().run
	if f.Kind() == reflect.Func && f.Type().NumOut() == 0 && r != nil {
		finalizer = reflect.MakeFunc(f.Type(), func(args []reflect.Value) []reflect.Value {
			r.thread(true, func() { f.Call(args) })()
			return nil
		}).Interface()
	}
	runtime.SetFinalizer(object, finalizer)
}

// adoptLater is adopt for a callback, which may run any number of times, or never.
func adoptLater(f func()) func() {
	r := currentThread().run
	if r == nil {
		return f
	}
	return func() { r.thread(true, f)() }
}
