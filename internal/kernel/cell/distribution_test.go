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
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/hfa-go/hfa/internal/kernel/cell/library"
	"github.com/hfa-go/hfa/internal/testenv"
)

// knownFailures are the programs that fail as cells, each with its cause.
var knownFailures = map[string]string{
	"closure.go":               "it counts allocations, and the interpreter makes its own",
	"fixedbugs/issue24491b.go": "it waits for a finalizer, which two collections do not trigger under the interpreter",
	"heapsampling.go":          "it looks for its own functions in a memory profile, which shows the interpreter's",
	"nilptr.go":                "it needs a variable in the first 256 MB of memory, and cells' variables are on the heap",
	"peano.go":                 "it recurses deeper than engine.MaxDepth",
}

// stressTests load the compiler's arithmetic, the scheduler or the collector,
// and take an interpreter seconds each. They run if HFA_SLOW is set.
const stressTests = `abi/fibish.go abi/fibish_closure.go copy.go divmod.go finprofiled.go fixedbugs/issue13169.go
fixedbugs/issue16249.go fixedbugs/issue39541.go fixedbugs/issue59680.go fixedbugs/issue80188.go gc2.go gcgort.go
heapsampling.go ken/divconst.go ken/modconst.go`

// tooSlow are stress tests that take an interpreter over a minute of processor time. They are never run.
const tooSlow = `abi/uglyfib.go fixedbugs/issue79186.go`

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
	runner, scratch := buildRunner(t), t.TempDir()
	for _, path := range programs {
		name := filepath.ToSlash(path[len(dir)+1:])
		t.Run(name, func(t *testing.T) {
			if slices.Contains(strings.Fields(tooSlow), name) {
				t.Skip("takes an interpreter too long")
			} else if slices.Contains(strings.Fields(stressTests), name) && os.Getenv("HFA_SLOW") == "" {
				t.Skip("a stress test, which runs if HFA_SLOW is set")
			}
			t.Parallel()
			switch err, cause := runProgram(t.Context(), runner, scratch, path), knownFailures[name]; {
			case err != nil && cause == "":
				t.Error(err)
			case err == nil && cause != "":
				t.Error("this passes; remove it from knownFailures")
			case err != nil:
				t.Log("fails, because " + cause)
			}
		})
	}
}

func runProgram(ctx context.Context, runner, dir, path string) error {
	ctx, cancel := context.WithTimeout(ctx, 10*hangGuard)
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
