package engine

import (
	"context"
	"fmt"
	"log"
	"math/rand/v2"
	"runtime"
	"sync"
	"time"
	"unsafe"

	"github.com/goplus/ixgo"
)

var replaceOnce sync.Once

// replaceStandardFunctions swaps out the functions that would end the process,
// sleep through an interrupt, or run a cell's code on a goroutine of their own.
func replaceStandardFunctions() {
	replaceOnce.Do(func() {
		fatal := func(l *log.Logger, call, text string) {
			_ = l.Output(2, text) // as in log.Fatal
			exit(call, 1)
		}
		for name, f := range map[string]any{
			"os.Exit":        func(status int) { exit(fmt.Sprintf("os.Exit(%d)", status), status) },
			"runtime.Goexit": runtime.Goexit,
			"time.Sleep":     sleep,

			"log.Fatal":             func(v ...any) { fatal(log.Default(), "log.Fatal", fmt.Sprint(v...)) },
			"log.Fatalf":            func(f string, v ...any) { fatal(log.Default(), "log.Fatalf", fmt.Sprintf(f, v...)) },
			"log.Fatalln":           func(v ...any) { fatal(log.Default(), "log.Fatalln", fmt.Sprintln(v...)) },
			"(*log.Logger).Fatal":   func(l *log.Logger, v ...any) { fatal(l, "Fatal", fmt.Sprint(v...)) },
			"(*log.Logger).Fatalf":  func(l *log.Logger, f string, v ...any) { fatal(l, "Fatalf", fmt.Sprintf(f, v...)) },
			"(*log.Logger).Fatalln": func(l *log.Logger, v ...any) { fatal(l, "Fatalln", fmt.Sprintln(v...)) },

			"time.AfterFunc":         func(d time.Duration, f func()) *time.Timer { return time.AfterFunc(d, adoptLater(f)) },
			"context.AfterFunc":      func(ctx context.Context, f func()) func() bool { return context.AfterFunc(ctx, adoptLater(f)) },
			"(*sync.WaitGroup).Go":   func(wg *sync.WaitGroup, f func()) { wg.Go(adopt(f)) },
			"(*sync.WaitGroup).Wait": waitFor,

			// The generic parts of two packages call these.
			"math/rand/v2@patch.globalRandUint64n": rand.Uint64N,
			"runtime@patch.addCleanup": func(p unsafe.Pointer, f func()) runtime.Cleanup {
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

func waitFor(wg *sync.WaitGroup) {
	t, done := currentThread(), make(chan any, 1)
	go func() {
		defer func() { done <- recover() }()
		wg.Wait()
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

// adoptLater is adopt for a function that may be called never, or often.
func adoptLater(f func()) func() {
	r := currentThread().run
	if r == nil {
		return f
	}
	return func() { r.thread(true, f)() }
}
