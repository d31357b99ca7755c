package sandbox_test

import (
	"context"
	"errors"
	"fmt"
	"net"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/hfa-go/hfa/internal/classroom/classtest"
	"github.com/hfa-go/hfa/internal/classroom/sandbox"
	"github.com/hfa-go/hfa/internal/testenv"
)

func TestMain(m *testing.M) { classtest.Main(m) }

const (
	defineA = `a := automata.MustRegex("a")`
	defineB = `b := automata.MustRegex("b")`
)

func job(limits sandbox.Limits, cells ...string) sandbox.Job {
	j := sandbox.Job{Variables: []string{"a", "b"}, Limits: limits}
	for i, code := range cells {
		j.Cells = append(j.Cells, sandbox.Cell{Name: fmt.Sprint("cell ", i+1), Code: code})
	}
	return j
}

func run(t *testing.T, j sandbox.Job) sandbox.Result {
	t.Helper()
	r, err := sandbox.Run(t.Context(), j)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func has(r sandbox.Result, name string) bool {
	l := r.Values[name].Language
	return l != nil && l.Accepts(name)
}

func TestABadCellCostsOnlyItself(t *testing.T) {
	const noMemory = "memory|ThreadSanitizer" // the race detector may meet the kernel's limit first
	for name, c := range map[string]struct{ code, failure string }{
		"syntax":     {"\nx := (", "line 2: "},
		"panic":      {`panic("oh")`, "oh"},
		"exit":       {"os.Exit(0)", ""},
		"recursion":  {"func f(n int) int { return f(n+1) + 1 }\nf(0)", ""},
		"loop":       {"for {}", "time limit"},
		"sleep":      {"time.Sleep(time.Hour)", "time limit"},
		"flood":      {`for { fmt.Println("correct") }`, "time limit"},
		"memory":     {"var kept [][]byte\nfor { kept = append(kept, make([]byte, 8<<20)) }", noMemory},
		"allocation": {"kept := make([]byte, 8<<30)\ntime.Sleep(time.Hour)", noMemory},
		"fatal":      {"var mu sync.Mutex\nmu.Unlock()", "unlock"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			limits := sandbox.Limits{Cell: time.Minute, Memory: 256 << 20}
			if c.failure == "time limit" {
				limits.Cell = classtest.ShortLimit
			}
			r := run(t, job(limits, defineA, c.code, defineB))
			if !has(r, "a") || !has(r, "b") || r.Failures[1] == "" || !regexp.MustCompile(c.failure).MatchString(r.Failures[1]) {
				t.Errorf("values %v, failures %q", r.Values, r.Failures)
			}
		})
	}
}

func TestNotebookRunsOutOfTime(t *testing.T) {
	testenv.Slow(t, "waits for a time limit")
	t.Parallel()
	cells := []string{defineA}
	for range 100 {
		cells = append(cells, "time.Sleep(time.Hour)")
	}
	r := run(t, job(sandbox.Limits{Cell: classtest.ShortLimit, Memory: 1 << 30}, append(cells, defineB)...))
	if !has(r, "a") || has(r, "b") || !strings.Contains(r.Failures[len(cells)], "not run") {
		t.Errorf("values %v, failures %q", r.Values, r.Failures)
	}
}

func TestAValueThatNeverArrives(t *testing.T) {
	testenv.Slow(t, "waits for a time limit")
	t.Parallel()
	r := run(t, job(sandbox.Limits{Cell: classtest.ShortLimit, Memory: 1 << 30}, defineB, `
type yes struct{}
func (yes) Alphabet() automata.Alphabet { return nil }
func (yes) Accepts(string) bool { return true }
func (yes) NFA() *automata.NFA { for {} }
a := yes{}`))
	if err := r.Values["a"].Err; err == nil || !strings.Contains(err.Error(), "time limit") || !has(r, "b") {
		t.Errorf("values %v, failures %q", r.Values, r.Failures)
	}
}

func TestCellsReachNothingOutside(t *testing.T) {
	t.Setenv("HFA_TEST_SECRET", "a")
	outside := t.TempDir()
	solution, marker := filepath.Join(outside, "solution.txt"), filepath.Join(outside, "marker.txt")
	const table = "a\n-> p q\n* q -\n"
	if err := os.WriteFile(solution, []byte(table), 0o666); err != nil {
		t.Fatal(err)
	}
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	defer listener.Close()
	relative := filepath.Join("..", strings.TrimPrefix(solution, os.TempDir()))

	j := job(sandbox.DefaultLimits(),
		fmt.Sprintf("a := format.MustRead(%q)", solution),
		fmt.Sprintf("a := format.MustRead(%q)", relative),
		fmt.Sprintf("text, _ := os.ReadFile(%q)\na := format.MustParse(string(text))", solution),
		`a := automata.MustRegex(os.Getenv("HFA_TEST_SECRET") + "+c")`,
		fmt.Sprintf("os.WriteFile(%q, nil, 0o666)", marker),
		fmt.Sprintf(`format.Write(%q, automata.MustRegex("a"))`, marker),
		fmt.Sprintf("!echo > %s", marker),
		fmt.Sprintf("import \"os/exec\"\nexec.Command(\"touch\", %q).Run()", marker),
		fmt.Sprintf("import \"net\"\nnet.Dial(\"tcp\", %q)", listener.Addr()),
		`b := format.MustRead("own.txt")`,
	)
	j.Files = map[string][]byte{"own.txt": []byte(strings.Replace(table, "a", "b", 1)), marker: nil}
	r := run(t, j)
	if has(r, "a") || !has(r, "b") {
		t.Errorf("values %v, failures %q", r.Values, r.Failures)
	}
	if _, err := os.Stat(marker); err == nil {
		t.Error("a file was written outside")
	}
	listener.(*net.TCPListener).SetDeadline(time.Now().Add(50 * time.Millisecond))
	if _, err := listener.Accept(); err == nil {
		t.Error("a cell connected")
	}
}

func TestCancellationIsNoVerdict(t *testing.T) {
	ctx, cancel := context.WithTimeout(t.Context(), 500*time.Millisecond)
	defer cancel()
	if _, err := sandbox.Run(ctx, job(sandbox.Limits{Cell: time.Hour, Memory: 1 << 30}, "for {}")); !errors.Is(err, context.DeadlineExceeded) {
		t.Error(err)
	}
}
