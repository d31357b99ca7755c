package e2e

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/hfa-go/hfa/internal/testenv"
)

// dependentModule returns the folder of a new module that requires this one.
// It repeats our requirements, so that building it needs no network.
func dependentModule(t *testing.T) string {
	const ours = "github.com/hfa-go/hfa"
	root, err := filepath.Abs("..")
	if err != nil {
		t.Fatal(err)
	}
	dir := t.TempDir()
	putFile(t, filepath.Join(dir, "go.sum"), fileText(t, root, "go.sum"), 0o666)
	putFile(t, filepath.Join(dir, "go.mod"), fileText(t, root, "go.mod"), 0o666)
	mustRun(t, command(t, "go", "-C", dir, "mod", "edit", "-module=example.com/user", "-require="+ours+"@v0.0.0", "-replace="+ours+"="+root))
	return dir
}

// runProgram compiles and runs the main package in dir, and returns what it prints.
func runProgram(t *testing.T, dir string) string {
	t.Helper()
	return mustRun(t, command(t, "go", "-C", dir, "run", "."))
}

func TestAnotherModuleDrawsAMachine(t *testing.T) {
	testenv.Slow(t, "builds a program in another module")
	t.Parallel()
	dir := dependentModule(t)
	putFile(t, filepath.Join(dir, "main.go"), `package main

import (
	"fmt"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/display"
	"github.com/hfa-go/hfa/hf"
)

func main() {
	m := automata.MustRegex("(a+b)*abb").NFA().Determinize().Brzozowski()
	svg, err := display.SVG(m)
	fmt.Println(m.NumStates(), hf.Of(hf.Empty) == hf.Ord(1), err)
	fmt.Println(svg)
}
`, 0o666)
	facts, svg, _ := strings.Cut(runProgram(t, dir), "\n")
	if facts != "4 true <nil>" {
		t.Errorf("the program says %q", facts)
	}
	mustMention(t, "the drawing", svg, "<svg", ">a<", ">b<", "</svg>")
}
