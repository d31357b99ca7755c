package e2e

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/hfa-go/hfa/internal/kernel/ipynb"
	"github.com/hfa-go/hfa/internal/kernel/runner"
)

// TestNotebooksAreReproducible shows that the stored outputs are the kernel's.
func TestExportedNotebooksPrintTheSame(t *testing.T) {
	eachNotebook(t, func(t *testing.T, name string, stored *ipynb.Notebook) {
		dir := dependentModule(t)
		mustRun(t, command(t, hfa(t), "export", filepath.Join("..", "notebooks", name), "-o", filepath.Join(dir, "main.go")))
		rest, afterTiming := filledLines(runProgram(t, dir)), false
		for i, c := range stored.Cells {
			if !runner.Runs(c) {
				continue
			}
			if c.HasTag(runner.TimingTag) {
				afterTiming = true
				continue
			}
			want := filledLines(printed(c))
			at := strings.Index(rest, want)
			if at < 0 || at > 0 && !afterTiming {
				t.Fatalf("in cell %d the kernel shows\n%s\nbut the program goes on\n%.*s", i+1, want, len(want)+200, rest)
			}
			rest, afterTiming = rest[at+len(want):], afterTiming && want == ""
		}
		if rest != "" && !afterTiming {
			t.Errorf("the program also prints\n%s", rest)
		}
	})
}

// printed returns the outputs of c that a program writes to standard output.
func printed(c *ipynb.Cell) string {
	var text string
	for _, o := range c.Outputs {
		if o.Type != ipynb.Error && o.Name != "stderr" {
			text += o.PlainText() + "\n"
		}
	}
	return text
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
