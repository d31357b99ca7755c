package worker

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/hfa-go/hfa/internal/output"
)

func TestMain(m *testing.M) {
	if len(os.Args) == 2 && os.Args[1] == Command {
		plain := func(v any) []output.Bundle { return []output.Bundle{{"text/plain": fmt.Sprint(v)}} }
		fmt.Fprintln(os.Stderr, "hfa:", Serve(Config{Render: plain}))
		os.Exit(2)
	}
	if len(os.Args) == 3 && os.Args[1] == "confined" {
		fmt.Fprintln(os.Stderr, "hfa:", Serve(Config{
			Restricted: true,
			Confine: func() error {
				if os.Args[2] == "badly" {
					return errors.New("no walls")
				}
				return os.WriteFile("confined", []byte(os.Getenv("WHO")), 0o600)
			},
			Encode: func(v any) ([]byte, error) { return fmt.Append(nil, v), nil },
		}))
		os.Exit(2)
	}
	m.Run()
}

func start(t *testing.T, options Options) *Client {
	c, err := Start(options)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(c.Close)
	return c
}

func TestConfinedWorker(t *testing.T) {
	dir := t.TempDir()
	c := start(t, Options{Args: []string{"confined", "well"}, Dir: dir, Env: append(os.Environ(), "WHO=student-01")})
	var shown Transcript
	if r := c.Execute(t.Context(), Cell{Code: "!echo > escaped\nanswer := 6 * 7\nanswer", Output: shown.Add}); r.Error != nil {
		t.Fatal(r.Error)
	}
	if len(shown.Outputs) != 1 || !strings.Contains(shown.Outputs[0].Data["text/plain"], "commands are not run") {
		t.Errorf("the cell shows %v", shown.Outputs)
	}
	if r := c.Execute(t.Context(), Cell{Code: `os.WriteFile("escaped", nil, 0o600)`}); r.Error == nil {
		t.Error("a restricted cell may write files")
	}
	files, _ := os.ReadDir(dir)
	if who, _ := os.ReadFile(filepath.Join(dir, "confined")); string(who) != "student-01" || len(files) != 1 {
		t.Errorf("the hook wrote %q, and the folder holds %v", who, files)
	}
	if got, err := c.Value(t.Context(), "answer"); string(got) != "42" || err != nil {
		t.Errorf("got %q, %v", got, err)
	}
	if _, err := c.Value(t.Context(), "question"); err == nil || err.(*Error).Name != "undefined" {
		t.Errorf("a missing name gives %v", err)
	}
}

func TestFailedConfinementRunsNothing(t *testing.T) {
	c := start(t, Options{Args: []string{"confined", "badly"}})
	if r := c.Execute(t.Context(), Cell{Code: "1"}); r.Error == nil || r.Error.Name != Died || !strings.Contains(r.Error.Value, "no walls") {
		t.Errorf("got %v", r.Error)
	}
}

func TestCloseEndsARunningCell(t *testing.T) {
	c := start(t, Options{})
	r := c.Execute(t.Context(), Cell{Code: `fmt.Print("go"); for {}`, Output: func(Output) { go c.Close() }})
	if r.Error == nil || r.Error.Name != Died {
		t.Errorf("got %v", r.Error)
	}
	if r := c.Execute(context.Background(), Cell{Code: "1"}); r.Error == nil || c.PID() != 0 {
		t.Error("a closed client starts another worker")
	}
}

func TestMemoryLimit(t *testing.T) {
	files := map[string]string{"/proc/meminfo": "MemTotal:  4000 kB\nMemFree: 1 kB\n"}
	check := func(want uint64) {
		t.Helper()
		if got := memoryLimit(func(path string) string { return files[path] }); got != want {
			t.Errorf("the limit is %d, want %d", got, want)
		}
	}
	t.Setenv("MEM_LIMIT", "lots")
	check(4000 << 10)
	files["/proc/self/cgroup"] = "0::/class/student-01\n"
	files["/sys/fs/cgroup/class/student-01/memory.max"] = "max\n"
	files["/sys/fs/cgroup/class/memory.max"] = "3000\n"
	check(3000)
	t.Setenv("MEM_LIMIT", "2000")
	check(2000)
}
