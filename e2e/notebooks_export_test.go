package e2e

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/hfa-go/hfa/internal/notebook/ipynb"
	"github.com/hfa-go/hfa/internal/notebook/runner"
	"github.com/hfa-go/hfa/internal/testenv"
)

// The programs are compared with the stored outputs, which
// TestNotebooksAreReproducible has compared with the kernel's.
func TestExportedNotebooksPrintTheSame(t *testing.T) {
	testenv.Slow(t, "builds a program for each notebook")
	eachNotebook(t, func(t *testing.T, name string, stored *ipynb.Notebook) {
		dir := dependentModule(t)
		mustRun(t, command(t, hfa(t), "export", filepath.Join("..", "notebooks", name), "-o", filepath.Join(dir, "main.go")))
		// After a timing or a picture, any text may come before the next expected output.
		rest, maySkip := nonEmptyLines(runProgram(t, dir)), false
		for i, c := range stored.Cells {
			for _, o := range c.Outputs {
				if !runner.Runs(c) || o.Type == ipynb.Error || o.Name == "stderr" {
					continue
				}
				if _, picture := o.Data["image/svg+xml"]; picture || c.HasTag(runner.TimingTag) {
					maySkip = true
					continue
				}
				want := nonEmptyLines(o.PlainText() + "\n")
				at := strings.Index("\n"+rest, "\n"+want)
				if at < 0 || at > 0 && !maySkip {
					t.Fatalf("in cell %d the kernel shows\n%s\nbut the program goes on\n%.*s", i+1, want, len(want)+200, rest)
				}
				rest, maySkip = rest[at+len(want):], false
			}
		}
		if rest != "" && !maySkip {
			t.Errorf("the program also prints\n%s", rest)
		}
	})
}

// nonEmptyLines drops empty lines, with which text sets one output off from the next.
func nonEmptyLines(text string) string {
	var b strings.Builder
	for line := range strings.Lines(text) {
		if line != "\n" {
			b.WriteString(line)
		}
	}
	return b.String()
}
