package cell

import (
	"context"
	"errors"
	"io"
	"log"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/hfa-go/hfa/internal/limit"
)

func TestInterrupt(t *testing.T) {
	for name, c := range map[string]struct{ code, want string }{
		"empty loop":                       {"for {}", "In[2]:2:1: stopped here"},
		"loop":                             {"for i := 0; ; i++ {}", "In[2]:2:…"},
		"goto":                             {"L: goto L", "…"},
		"earlier closure":                  {"spin(true)", "In[1]:2:…"},
		"recursion":                        {"func fib(n int) int { if n < 2 { return n }; return fib(n-1) + fib(n-2) }\nfib(90)", "In[2]:2:…"},
		"callback":                         {"sort.Slice([]int{1, 2}, func(i, j int) bool { for {} })", "In[2]:2:47: stopped here"},
		"String method":                    {"type T int\nfunc (T) String() string { for {} }\n_ = fmt.Sprint(T(0))\nkept = 0", "…"},
		"receive":                          {"<-make(chan int)", "In[2]:2:1: stopped here"},
		"send":                             {"make(chan int) <- 1", "In[2]:2:16: stopped here"},
		"range":                            {"for range make(chan int) {}", "In[2]:2:…"},
		"select":                           {"select {}", "In[2]:2:1: stopped here"},
		"sleep":                            {"time.Sleep(time.Hour)", "In[2]:2:11: stopped here"},
		"deferred Unlock, while unlocked":  {"var mu sync.Mutex\nmu.Lock()\ndefer mu.Unlock()\nmu.Unlock(); time.Sleep(time.Hour); mu.Lock()", "In[2]:5:24: stopped here"},
		"wait group":                       {"var wg sync.WaitGroup\nwg.Go(func() { for {} })\nwg.Wait()", "In[2]:4:8: stopped here"},
		"mutex":                            {"var mu sync.Mutex\nmu.Lock(); mu.Lock()", "In[2]:3:19: stopped here"},
		"compiled code that never returns": {"r, _ := io.Pipe()\nio.ReadAll(r)", "all variables are kept"},
		"print flood":                      {"for { fmt.Fprintln(io.Discard, `x`) }", "In[2]:2:…"},
		"recover":                          {"for { func() { defer func() { recover() }(); for {} }() }", "…"},
		"pulled iterator":                  {"next, _ := iter.Pull(func(func(int) bool) { for {} })\nnext()", "…"},
		"earlier cell's pulled iterator":   {"pulled()", "…"},
		"library call":                     {"runtime.Gosched()", "In[2]:2:16: stopped here"},
		"endless generator":                {"slices.Collect(func(yield func(struct{}) bool) { for yield(struct{}{}) {} })", "…"},
	} {
		t.Run(name, func(t *testing.T) {
			ctx, interrupt := context.WithCancel(t.Context())
			n := newNotebook(t, Options{Overrides: map[string]any{
				"runtime.Breakpoint": func() { time.AfterFunc(100*time.Millisecond, interrupt) },
				"runtime.Gosched": func() {
					for {
						limit.Check()
					}
				},
			}})
			n.expect("kept := 1\nspin := func(on bool) int { for on {}; return 2 }\n"+
				"pulled, _ := iter.Pull(func(yield func(int) bool) { yield(0); for {} })\npulled();", "")
			if got := n.runUnder(ctx, "runtime.Breakpoint()\n"+c.code); !matches(got, "interrupted: "+c.want+"…") {
				t.Errorf("got %s, want %s", got, c.want)
			}
			n.expect("kept + spin(false)", "3")
		})
	}
}

func TestInterruptStopsOnlyItsOwnGoroutines(t *testing.T) {
	ctx, interrupt := context.WithCancel(t.Context())
	n := newNotebook(t, Options{Overrides: map[string]any{"runtime.Breakpoint": func() { interrupt() }}})
	n.expect("numbers := make(chan int)\ngo func() { for i := 0; ; i++ { numbers <- i } }()", "")
	n.runUnder(ctx, `
ended, started := make(chan string, 2), make(chan bool)
defer func() { ended <- "cleaned up" }()
go func() { defer func() { ended <- "cleaned up" }(); close(started); for {} }()
<-started
runtime.Breakpoint()
select {}`)
	n.expect("fmt.Sprint(<-numbers, <-numbers, <-ended, <-ended)", "0 1cleaned upcleaned up")
}

func TestRedefinedLocksLeaveTheirWaitersBehind(t *testing.T) {
	ctx, interrupt := context.WithCancel(t.Context())
	n := newNotebook(t, Options{Overrides: map[string]any{"runtime.Breakpoint": func() { time.AfterFunc(100*time.Millisecond, interrupt) }}})
	const declare = "var wg sync.WaitGroup\nvar s struct{ locks [1]sync.Mutex }\nwg.Add(1)\n"
	n.runUnder(ctx, declare+"oldWG, oldS := &wg, &s\nruntime.Breakpoint()\nwg.Wait()")
	n.expect(declare+"time.AfterFunc(50*time.Millisecond, wg.Done)\nwg.Wait()\noldWG != &wg && oldS != &s", "true")
}

func TestFaults(t *testing.T) {
	log.SetOutput(io.Discard)
	defer log.SetOutput(os.Stderr)
	const overflow = "stack overflow: the recursion is too deep, and may never end"
	for name, c := range map[string]struct{ code, want string }{
		"recursion":                  {"func f(n int) int { return f(n+1) + 1 }\nf(0)", "panic: In[2]:1:…" + overflow},
		"recursion with defer":       {"func f() { defer func() { recover() }(); f() }\nf()", "panic: In[2]:1:…" + overflow},
		"recursion through fmt":      {"type T int\nfunc (t T) String() string { return fmt.Sprint(t) }\nT(0).String()", "panic: In[2]:2:…" + overflow},
		"recursion in a goroutine":   {"func f() { f() }\ngo f()\nselect {}", "panic: In[2]:1:…" + overflow + " (in a goroutine)"},
		"recursion across cells":     {"again = func() { call() }\ncall()", "panic: …" + overflow},
		"deep but finite recursion":  {"func f(n int) int { if n == 0 { return 0 }; return f(n-1) + 1 }\nf(100000)", "100000"},
		"panic":                      {"\npanic(`no`)", "panic: In[2]:2:6: no"},
		"panic with an error":        {"panic(errors.New(`over budget`))", "error: In[2]:1:6: over budget"},
		"panic whose Error panics":   {"type E struct{ p *int }\nfunc (e E) Error() string { os.Exit(1); return `` }\npanic(E{})", "error: In[2]:3:6: a value of type main.E"},
		"unlocked mutex":             {"var s struct{ sync.Mutex }\ns.Lock(); s.Unlock()\ns.Unlock()", "panic: In[2]:3:9: sync: unlock of unlocked mutex"},
		"unlocked RWMutex":           {"var mu sync.RWMutex\nmu.Lock(); mu.Unlock()\nmu.Unlock()", "panic: In[2]:3:10: sync: unlock of unlocked mutex"},
		"RWMutex without readers":    {"var mu sync.RWMutex\nmu.RLock(); mu.RUnlock()\nmu.RUnlock()", "panic: In[2]:3:11: sync: unlock of unlocked mutex"},
		"nil map":                    {"var m map[int]int\nm[0] = 1", "panic: In[2]:2:2: assignment to entry in nil map"},
		"nil pointer":                {"var p *struct{ x int }\np.x", "panic: In[2]:2:3: runtime error: invalid memory address or nil pointer dereference"},
		"after a recovered panic":    {"func f() { defer func() { recover() }(); sort.Slice([]int{1, 2}, func(int, int) bool { panic(1) }) }\nf()\npanic(2)", "panic: In[2]:3:6: 2"},
		"goroutine":                  {"done := make(chan bool)\ngo func() { panic(`no`) }()\n<-done", "panic: In[2]:2:18: no (in a goroutine)"},
		"go with a compiled callee":  {"go strings.Repeat(`a`, -1)\nselect {}", "panic: …negative Repeat count (in a goroutine)"},
		"timer":                      {"time.AfterFunc(0, func() { panic(`no`) })\nselect {}", "panic: In[2]:1:33: no (in a goroutine)"},
		"exit":                       {"defer fmt.Println(`not run`)\nos.Exit(3)", "exit: In[2]:2:8: os.Exit(3) ended the cell; all variables are kept"},
		"exit as a value":            {"exit := os.Exit\nfunc() { defer exit(0) }()", "exit: …os.Exit(0)…"},
		"exit in a goroutine":        {"go os.Exit(1)\nselect {}", "exit: …os.Exit(1)…"},
		"log.Fatal":                  {"log.Fatalf(`x`)", "exit: In[2]:1:11: log.Fatalf ended the cell…"},
		"a logger's Fatal":           {"log.New(os.Stdout, ``, 0).Fatal(`why`)", "why\nexit: In[2]:1:32: Fatal ended the cell…"},
		"Goexit runs deferred calls": {"done := make(chan any)\ngo func() { defer func() { done <- recover() }(); func() { defer func() {}(); runtime.Goexit() }() }()\n<-done", "<nil>"},
	} {
		t.Run(name, func(t *testing.T) {
			if testing.Short() && strings.Contains(c.want, overflow) && name != "recursion through fmt" {
				t.Skip("overflows the stack")
			}
			newNotebook(t, Options{}).expect("kept := 1\nvar again func()\ncall := func() { again() }", "", c.code, c.want, "kept", "1")
		})
	}
}

func TestANilPointerIsExplained(t *testing.T) {
	_, err := newNotebook(t, Options{}).Run(t.Context(), "In[1]", "var p *struct{ x int }\np.x")
	if e, ok := errors.AsType[*Error](err); !ok || !strings.Contains(strings.Join(e.Traceback(), "\n"), "^\na value here is nil") {
		t.Errorf("got %v", err)
	}
}

func TestPanicAfterItsCellHasEnded(t *testing.T) {
	n := newNotebook(t, Options{})
	n.expect("later := make(chan bool)\ngo func() { <-later; panic(`late`) }()", "")
	seen := n.run("close(later)")
	for limit := time.Now().Add(hangGuard); !matches(seen, "panic: In[1]:2:27: late (in a goroutine)…"); seen += n.printed() {
		if time.Sleep(time.Millisecond); time.Now().After(limit) {
			t.Fatalf("printed %q", seen)
		}
	}
	n.expect("cap(later)", "0")
}

func TestCallProtectsMethodsThatCompiledCodeRuns(t *testing.T) {
	n := newNotebook(t, Options{})
	result, _ := n.Run(t.Context(), "In[1]", "type T int\nfunc (t T) String() string { return t.String() }\nT(0)")
	err := n.Call(t.Context(), func() { _ = result.Values[0].(interface{ String() string }).String() })
	if err == nil || !matches(err.Error(), "panic: In[1]:2:…stack overflow…") {
		t.Errorf("got %v", err)
	}
}
