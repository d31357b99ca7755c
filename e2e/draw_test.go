package e2e

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/hfa-go/hfa/internal/testenv"
)

const (
	evenSolution = "%%draw even\nstate a b\n// BEGIN SOLUTION\n->*even odd even\nodd even odd\n// END SOLUTION"
	evenTask     = `grade.Check(even, grade.Task{Language: automata.MustRegex("b*(ab*ab*)*"), Form: grade.DFA, Points: 2})`
)

// drawnByClass hands an empty drawing to each student, in dir/class/STUDENT/even.ipynb,
// and requires full marks for all once work has returned.
func drawnByClass(t *testing.T, students []string, work func(dir string)) {
	dir := t.TempDir()
	teachers := filepath.Join(dir, "even.ipynb")
	writeCells(t, teachers, evenSolution, evenTask)
	mustRun(t, command(t, hfa(t), "assign", teachers, "-o", filepath.Join(dir, "handout")))
	for _, student := range students {
		if err := os.CopyFS(filepath.Join(dir, "class", student), os.DirFS(filepath.Join(dir, "handout"))); err != nil {
			t.Fatal(err)
		}
	}
	var long strings.Builder
	for i := range 300 {
		fmt.Fprintf(&long, "// line %d\n", i+1)
	}
	writeCells(t, filepath.Join(dir, "scratch.ipynb"), "%%draw long\n"+long.String()+"state a\n->p p", "%%draw m\na\n->p p")

	work(dir)

	mustRun(t, command(t, hfa(t), "grade", teachers, filepath.Join(dir, "class"), "--csv", filepath.Join(dir, "grades.csv")))
	rows := readCSV(t, fileText(t, dir, "grades.csv"))
	if len(rows) != 1+len(students) || slices.ContainsFunc(rows[1:], func(row []string) bool { return !slices.Contains(row, "correct") }) {
		t.Errorf("each of %v should be correct: %q", students, rows)
	}
}

func TestDrawingInJupyterLab(t *testing.T) {
	drawnByClass(t, []string{"keyboard", "mouse"}, func(dir string) { inChromium(t, "draw.js", serveLab(t, dir), new(struct{})) })
}

func TestDrawingInNotebook6(t *testing.T) {
	drawnByClass(t, []string{"keyboard", "mouse"}, func(dir string) { inChromium(t, "draw.js", serveNotebooks(t, dir, ""), new(struct{})) })
}

func TestDrawingInFirefox(t *testing.T) {
	firefox := testenv.Tool(t, "firefox-esr")
	drawnByClass(t, []string{"firefox"}, func(dir string) {
		mustRun(t, node(t, "puppeteer-core", filepath.Join("testdata", "browser", "firefox.js"), firefox, serveLab(t, dir)))
	})
}

// pageOfOutputs runs cells, and returns the address of a plain page with their HTML, scripts and all.
func pageOfOutputs(t testing.TB, sources ...string) string {
	path := filepath.Join(t.TempDir(), "page.ipynb")
	writeCells(t, path, sources...)
	mustRun(t, command(t, hfa(t), "run", "--write", path))
	page := `<!doctype html><meta charset="utf-8">`
	for _, cell := range readNotebook(t, path).Cells {
		for _, output := range cell.Outputs {
			html, _ := output.Data.Text("text/html")
			page += html
		}
	}
	putFile(t, path+".html", page, 0o666)
	return "file://" + filepath.ToSlash(path) + ".html"
}

func TestDrawingGestures(t *testing.T) {
	inChromium(t, "gestures.js", pageOfOutputs(t, "%%draw one", "%%draw two", "%%draw three"), new(struct{}))
}

// BenchmarkDragging reports the time that the page's main thread takes for a frame, in
// script, style, layout and paint, while a state is dragged among 30 with 60 arrows.
func BenchmarkDragging(b *testing.B) {
	const states = 30
	cell := "%%draw m\nstate a b\n->"
	for q := range states {
		cell += fmt.Sprintf("q%d q%d q%d\n//@ q%[1]d at %[4]d %d\n", q, (q+1)%states, (7*q+2)%states, 80+q%6*150, 80+q/6*140)
	}
	page := pageOfOutputs(b, cell)
	var frame struct{ Milliseconds float64 }
	for b.Loop() {
		inChromium(b, "dragging.js", page, &frame)
	}
	b.ReportMetric(frame.Milliseconds, "ms/frame")
}
