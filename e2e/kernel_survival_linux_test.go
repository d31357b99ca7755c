package e2e

import (
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/hfa-go/hfa/internal/testenv"
)

// exponential is an NFA whose DFA has 2^41 states.
const exponential = `automata.MustRegex("(a+b)*a(a+b)^40").NFA()`

// A worker that ignored an interrupt would be killed and lose its variables, so
// this needs no clock. internal/bench/kernel.py measures how long an interrupt takes.
func TestInterruptKeepsVariables(t *testing.T) {
	c := startKernel(t)
	c.ok(`kept := 42
		spin := func() { for {} }
		double := func(n int) int { return 2 * n }
		type stubborn struct{}
		func (stubborn) String() string { for {} }
		big := ` + exponential)
	ways := map[string]func(){
		"signal":  func() { c.process.cmd.Process.Signal(os.Interrupt) },
		"message": func() { c.reply(c.control, c.send(c.control, "interrupt_request", fields{})) },
	}
	for name, code := range map[string]string{
		"loop":          "for {}",
		"closure":       "spin()",
		"receive":       "<-make(chan int)",
		"send":          "make(chan int) <- 1",
		"select":        "select {}",
		"sleep":         "time.Sleep(time.Hour)",
		"wait group":    "wg := new(sync.WaitGroup); wg.Add(1); wg.Wait()",
		"print flood":   `for { fmt.Println("flood") }`,
		"stderr flood":  `for { fmt.Fprintln(os.Stderr, "flood") }`,
		"display flood": `for { display.Show("flood") }`,
		"recover":       "for { func() { defer func() { recover() }(); for {} }() }",
		"callback":      "sort.Slice([]int{2, 1}, func(i, j int) bool { for {} })",
		"library call":  "big.Determinize()",
		"layout":        `for { display.Render(automata.MustRegex("(a+b)*a(a+b)^4").NFA().Determinize()) }`,
		"String method": "stubborn{}",
		"input":         "var s string; fmt.Scan(&s)",
		"command":       "!sleep 3600",
	} {
		for way, interrupt := range ways {
			id := c.submit("fmt.Println(\"started\")\n" + code)
			c.await(id, "started")
			start := time.Now()
			interrupt()
			o := c.finish(id)
			t.Logf("%s, by %s: %v", name, way, time.Since(start))
			if o.Ename != "interrupted" {
				t.Errorf("%s, by %s: the reply is %s", name, way, o.Raw)
			}
			c.shows("double(kept)", "84")
		}
	}
	for _, interrupt := range ways {
		interrupt() // of an idle kernel
	}
	c.request("kernel_info_request", fields{})
	eventually(t, "a cell runs", func() bool { return c.execute("double(kept)").text() == "84" })
}

// A terminal stops reading iopub when it is asked for input. Freezing the kernel
// at that moment shows whether the prompt had left first.
func TestPromptLeavesBeforeTheRequestForInput(t *testing.T) {
	c := startKernel(t)
	for range 20 {
		id := c.submit(`fmt.Print(strings.Repeat("x", 200_000), "which word?"); fmt.Scanln()`)
		c.reply(c.stdin, id)
		c.process.cmd.Process.Signal(syscall.SIGSTOP)
		c.await(id, "which word?")
		c.process.cmd.Process.Signal(syscall.SIGCONT)
		c.send(c.stdin, "input_reply", fields{"value": ""})
		c.finish(id)
	}
}

func TestFailuresAreErrorsAndKeepVariables(t *testing.T) {
	c := startKernel(t)
	c.ok("kept := 42")
	for code, want := range map[string]string{
		"func f(n int) int { return f(n+1) + 1 }; f(0)":               "recursion",
		`go func() { panic("elsewhere") }(); time.Sleep(time.Minute)`: "elsewhere",
		"os.Exit(3)":                  "3",
		`log.Fatal("enough")`:         "exit",
		"var m map[int]int; m[0] = 1": "nil map",
		`strconv.Atoi("x")`:           "invalid syntax",
		"automata.SetBudget(1000); " + exponential + ".Determinize()": "budget",
		"kept = 0; kpt++": `did you mean`,
	} {
		o := c.execute("// the first line\n" + code)
		c.failed(o, want, fmt.Sprintf("In[%d]:2", o.Count))
		c.shows("kept", "42")
	}
}

func TestWorkerDeathIsReported(t *testing.T) {
	c := startKernel(t)
	define := func() (pid int) { return c.number("precious := 1\nfunc helper() {}\nos.Getpid()") }
	recovered := func(old int) {
		t.Helper()
		if c.number("os.Getpid()") == old || isRunning(old) {
			t.Error("the old worker is still there")
		}
		c.failed(c.execute("precious"), "undefined: precious")
	}

	pid := define()
	fatal := c.execute(`fmt.Print("last words"); new(sync.RWMutex).RLocker().Unlock()`)
	c.failed(fatal, "worker died", "RUnlock of unlocked RWMutex", "lost: helper, precious")
	if fatal.text() != "last words" {
		t.Errorf("the cell shows %q", fatal.text())
	}
	recovered(pid)

	pid = define()
	id := c.submit(`fmt.Println("started"); for {}`)
	c.await(id, "started")
	syscall.Kill(pid, syscall.SIGKILL) // as the system does when memory runs out
	c.failed(c.finish(id), "memory", "lost: helper, precious")
	recovered(pid)

	pid = define()
	syscall.Kill(pid, syscall.SIGKILL)
	eventually(t, "the idle worker is gone", func() bool { return procStatus(pid, "State") == "" })
	o := c.execute("1")
	if all := o.text() + o.Evalue; !strings.Contains(all, "lost: helper, precious") {
		t.Errorf("the next cell says %q", all)
	}
	recovered(pid)
}

func TestMemoryLimitStopsTheCellOnly(t *testing.T) {
	k := newKernel(t)
	k.env = []string{"MEM_LIMIT=" + strconv.Itoa(400<<20)}
	c := k.launch().attach()
	c.ok("kept := 42")
	c.failed(c.execute("for hoard := [][]byte{}; len(hoard) < 2000; time.Sleep(time.Millisecond) { hoard = append(hoard, make([]byte, 1<<20)) }"), "memory", "400 MB")
	c.shows("for range 1000 { _ = make([]byte, kept<<15) }; kept", "42") // garbage does not count
}

func TestNothingOutlivesTheKernel(t *testing.T) {
	for name, end := range map[string]func(c *client, worker int){
		"shutdown": func(c *client, _ int) { c.send(c.control, "shutdown_request", fields{}) },
		"SIGTERM":  func(c *client, _ int) { c.process.cmd.Process.Signal(syscall.SIGTERM) },
		"SIGKILL":  func(c *client, _ int) { c.process.cmd.Process.Kill() },
		"SIGKILL with the worker stopped": func(c *client, worker int) {
			syscall.Kill(worker, syscall.SIGSTOP)
			c.process.cmd.Process.Kill()
		},
	} {
		t.Run(name, func(t *testing.T) {
			c := startKernel(t)
			worker := c.number("os.Getpid()")
			c.await(c.submit("go func() { for {} }()\n!sleep 3600 & echo $! > pid; echo started; wait"), "started")
			text, _ := os.ReadFile(filepath.Join(c.process.dir, "pid"))
			grandchild, _ := strconv.Atoi(strings.TrimSpace(string(text)))
			if !isRunning(worker) || !isRunning(grandchild) {
				t.Fatal("the processes did not start")
			}
			end(c, worker)
			eventually(t, "all have ended", func() bool {
				return c.process.hasExited() && !isRunning(worker) && !isRunning(grandchild)
			})
		})
	}
}

func TestKernelEndsWithJupyter(t *testing.T) {
	out := mustRun(t, python(t, "jupyter_client", "-c", `
import os, subprocess
from jupyter_client.manager import start_new_kernel
manager, _ = start_new_kernel(kernel_name="hfa", stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
print(manager.provisioner.pid, flush=True)
os._exit(0)`))
	pid, err := strconv.Atoi(strings.TrimSpace(out))
	if err != nil {
		t.Fatal(err)
	}
	eventually(t, "the orphaned kernel ends", func() bool { return !isRunning(pid) })
}

func TestSoak(t *testing.T) {
	testenv.Slow(t, "runs 2,000 cells")
	k := newKernel(t)
	k.program = hfa(t) // the race detector's memory is not the kernel's
	c := k.launch().attach()
	worker := c.number("total := 0; os.Getpid()")
	memory := func() int { return residentKB(k.cmd.Process.Pid) + residentKB(worker) }
	early, diagrams, total := 0, 0, 0
	for i := 1; i <= 2000; i++ {
		code, want := "", ""
		switch i % 8 {
		case 0, 4:
			code = fmt.Sprintf(`m := automata.MustRegex("(0+1)*%b").NFA().Determinize().Minimize(); m`, i/4%61)
		case 1:
			code = fmt.Sprintf("type P struct{ F%d int }\nfunc (p P) String() string { return fmt.Sprint(\"P\", p.F%[1]d) }\np := P{%[1]d}", i)
		case 2:
			code, want = "var s fmt.Stringer = p; fmt.Print(s)", fmt.Sprint("P", i-1)
		case 3:
			total += i
			code, want = fmt.Sprintf("func step() int { return %d }\ntotal += step(); total", i), fmt.Sprint(total)
		case 5:
			code = fmt.Sprintf(`for j := range 20 { fmt.Print(j%%2); fmt.Fprint(os.Stderr, %d) }`, i)
			want = strings.Repeat(fmt.Sprintf("0%d1%[1]d", i), 10)
		case 6:
			code, want = fmt.Sprintf("v%d := hf.Of(hf.Ord(%d)); hf.Pair(v%[1]d, hf.Empty).Len()", i%100, i), "2"
		case 7:
			code = []string{"missing + 1", `panic("again")`}[i/8%2]
		}
		o := c.execute(code)
		if o.Count != i+1 || (o.Status == "error") != (i%8 == 7) || len(o.ofType("execute_input")) != 1 || want != "" && o.text() != want {
			t.Fatalf("cell %d, %s\nshows %q, want %q; the reply is %s", i, code, o.text(), want, o.Raw)
		}
		if strings.Contains(o.mime("image/svg+xml"), "</svg>") && strings.Contains(o.mime("text/html"), "</table>") {
			diagrams++
		}
		if i == 200 {
			early = memory()
		}
	}
	late := memory()
	t.Logf("kernel and worker: %d MB at cell 200, %d MB at cell 2000", early>>10, late>>10)
	if diagrams != 500 || early == 0 || late > 2*early {
		t.Errorf("%d diagrams, and memory went from %d to %d KB", diagrams, early, late)
	}
}
