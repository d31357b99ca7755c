package cell

import (
	"bufio"
	"context"
	"fmt"
	"go/build"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/hfa-go/hfa/internal/kernel/cell/library"
	"github.com/hfa-go/hfa/internal/testenv"
)

// stressTests load the compiler's arithmetic, the scheduler or the collector,
// and take an interpreter from seconds to minutes. They run if HFA_SLOW is set.
const stressTests = `abi/fibish.go abi/fibish_closure.go abi/uglyfib.go copy.go divmod.go finprofiled.go fixedbugs/issue13169.go
fixedbugs/issue16249.go fixedbugs/issue39541.go fixedbugs/issue59680.go fixedbugs/issue79186.go
fixedbugs/issue80188.go gc2.go gcgort.go heapsampling.go ken/divconst.go ken/modconst.go`

func buildRunner(t testing.TB) string {
	program := filepath.Join(t.TempDir(), "runcell.exe")
	if output, err := exec.Command(testenv.Tool(t, "go"), "build", "-o", program, "./testdata/runcell").CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, output)
	}
	return program
}

// TestGoDistribution runs each self-contained "// run" program in the test
// folder of the Go installation as one cell, in a process of its own.
func TestGoDistribution(t *testing.T) {
	if testing.Short() {
		t.Skip("runs nearly a thousand programs")
	}
	root, err := exec.Command(testenv.Tool(t, "go"), "env", "GOROOT").Output()
	if err != nil {
		t.Fatal(err)
	}
	dir := filepath.Join(strings.TrimSpace(string(root)), "test")
	programs := selfContained(dir)
	if len(programs) == 0 {
		testenv.Missing(t, "the test folder of the Go distribution")
	}
	name := func(path string) string { return filepath.ToSlash(path[len(dir)+1:]) }
	all := len(programs)
	if os.Getenv("HFA_SLOW") == "" {
		programs = slices.DeleteFunc(programs, func(path string) bool { return slices.Contains(strings.Fields(stressTests), name(path)) })
	}

	runner, scratch := buildRunner(t), t.TempDir()
	failures := make([]error, len(programs))
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i, path := range programs {
		group.Go(func() error {
			failures[i] = runProgram(t.Context(), runner, scratch, path)
			return nil
		})
	}
	group.Wait()
	passed := 0
	for i, err := range failures {
		if err == nil {
			passed++
		} else {
			t.Logf("%s: %v", name(programs[i]), err)
		}
	}
	t.Logf("%d of %d programs pass; %d stress tests were left out", passed, len(programs), all-len(programs))
	if 100*passed < 98*len(programs) {
		t.Error("fewer than 98% pass")
	}
}

func runProgram(ctx context.Context, runner, dir, path string) error {
	ctx, cancel := context.WithTimeout(ctx, 2*time.Minute)
	defer cancel()
	run := exec.CommandContext(ctx, runner, path)
	run.Dir = dir
	got, err := run.CombinedOutput()
	if want, _ := os.ReadFile(strings.TrimSuffix(path, ".go") + ".out"); err != nil || string(got) != string(want) {
		return fmt.Errorf("%v, printing %.200q", run.ProcessState, got)
	}
	return nil
}

// selfContained lists the programs for this platform that import only built-in
// packages, start no other program and use no linker tricks.
func selfContained(dir string) (programs []string) {
	filepath.WalkDir(dir, func(path string, entry fs.DirEntry, err error) error {
		if err != nil || filepath.Ext(path) != ".go" || entry.IsDir() {
			return nil
		}
		f, err := os.Open(path)
		if err != nil {
			return nil
		}
		defer f.Close()
		if first, _ := bufio.NewReader(f).ReadString('\n'); strings.TrimSpace(first) != "// run" {
			return nil
		}
		text, _ := os.ReadFile(path)
		file, err := parser.ParseFile(token.NewFileSet(), "", text, parser.ImportsOnly)
		if ok, _ := build.Default.MatchFile(filepath.Split(path)); !ok || err != nil || strings.Contains(string(text), "\n//go:linkname") {
			return nil
		}
		for _, spec := range file.Imports {
			if imported, _ := strconv.Unquote(spec.Path.Value); imported == "os/exec" || !slices.Contains(library.Paths(), imported) {
				return nil
			}
		}
		programs = append(programs, path)
		return nil
	})
	return programs
}
