package e2e

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/hfa-go/hfa/internal/notebook/ipynb"
	"github.com/hfa-go/hfa/internal/notebook/runner"
)

// TestNotebooksAreReproducible shows that the stored outputs are the kernel's.
func TestExportedNotebooksPrintTheSame(t *testing.T) {
	eachNotebook(t, func(t *testing.T, name string, stored *ipynb.Notebook) {
		dir := dependentModule(t)
		mustRun(t, command(t, hfa(t), "export", filepath.Join("..", "notebooks", name), "-o", filepath.Join(dir, "main.go")))
		// Anything may stand for a timing, and for a picture, which a program spells out or omits.
		rest, free := filledLines(runProgram(t, dir)), false
		for i, c := range stored.Cells {
			for _, o := range c.Outputs {
				if !runner.Runs(c) || o.Type == ipynb.Error || o.Name == "stderr" {
					continue
				}
				if _, picture := o.Data["image/svg+xml"]; picture || c.HasTag(runner.TimingTag) {
					free = true
					continue
				}
				want := filledLines(o.PlainText() + "\n")
				at := strings.Index("\n"+rest, "\n"+want)
				if at < 0 || at > 0 && !free {
					t.Fatalf("in cell %d the kernel shows\n%s\nbut the program goes on\n%.*s", i+1, want, len(want)+200, rest)
				}
				rest, free = rest[at+len(want):], false
			}
		}
		if rest != "" && !free {
			t.Errorf("the program also prints\n%s", rest)
		}
	})
}

// filledLines drops empty lines, with which text sets one output off from the next.
func filledLines(text string) string {
	var b strings.Builder
	for line := range strings.Lines(text) {
		if line != "\n" {
			b.WriteString(line)
		}
	}
	return b.String()
}
