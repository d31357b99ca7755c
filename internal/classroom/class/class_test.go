package class_test

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/hfa-go/hfa/internal/classroom/assignment"
	"github.com/hfa-go/hfa/internal/classroom/class"
	"github.com/hfa-go/hfa/internal/classroom/classtest"
	"github.com/hfa-go/hfa/internal/classroom/sandbox"
	"github.com/hfa-go/hfa/internal/key"
	"github.com/hfa-go/hfa/internal/notebook/ipynb"
	"github.com/hfa-go/hfa/internal/testenv"
)

func TestMain(m *testing.M) { classtest.Main(m) }

// The answers to the generated assignment. In each, # is the student's number,
// so that no two students hand in the same machine.
const (
	rightEven  = "%%machine even\n a b\n-> *e# o# e#\n o# e# o#"
	rightEnds  = `ends := automata.MustRegex("b* (ab*)* abb") // #`
	rightThird = "%%machine third\n a b\n-> p# {p#,q} p#\n q r r\n r s s\n * s - -"
	wrongEven  = "%%machine even\n a b\n-> *e# o# e#\n o# e# e#"
	wrongThird = "%%machine third\n a b\n-> p# {p#,q} p#\n q r -\n r s s\n * s - s"
)

func master() *ipynb.Notebook {
	solution := func(code string) string {
		head, rest := "", strings.ReplaceAll(code, "#", "0")
		if strings.HasPrefix(rest, "%%") {
			lines := strings.SplitAfterN(rest, "\n", 3)
			head, rest = lines[0]+lines[1], lines[2]
		}
		return head + "// BEGIN SOLUTION\n" + rest + "\n// END SOLUTION"
	}
	return classtest.Notebook(
		solution(rightEven), `grade.Check(even, grade.Task{Language: automata.MustRegex("b*(ab*ab*)*"), Minimal: true, Points: 2, Repair: grade.RepairEdits})`,
		solution(rightEnds), `grade.Check(ends, grade.Task{Language: automata.MustRegex("(a+b)*abb"), Form: grade.Expression, Partial: true})`,
		solution(rightThird), `grade.Check(third, grade.Task{Language: automata.MustRegex("(a+b)*a(a+b)^2"), Form: grade.NFA, MaxStates: 4, Repair: grade.RepairWhere, PerEdit: 0.25})`,
	)
}

// A kind is what some students do with their copy, and the marks that it earns.
type kind struct {
	name  string
	share int            // of a hundred students
	cells map[int]string // in place of the right answers and the checks; "" is as handed out
	spoil func(file []byte) []byte
	marks string // verdict, points and witness for each task
}

func kinds() []kind {
	const full, none = "correct 2 | correct 1 | correct 1", "error 0 | error 0 | error 0"
	return []kind{
		{name: "right", share: 50, marks: full},
		{name: "wrong", share: 14, cells: map[int]string{0: wrongEven, 4: wrongThird}, marks: "wrong 0 ab | correct 1 | wrong 0.5 aba"},
		{name: "hopeless", share: 2, marks: "wrong 0 ε | correct 1 | wrong 0 a", cells: map[int]string{
			0: `even := automata.MustRegex("(a+b)*a(a+b)^3").NFA().Determinize()`,
			4: "%%machine third\n a b\n-> p# {q,s} r\n * q {p#,r} s\n r s {q,r}\n * s {r,s} {p#,q}"}},
		{name: "close", share: 8, cells: map[int]string{2: `ends := automata.MustRegex("(a+b)*abb + ε")`}, marks: "correct 2 | wrong 0.81 ε | correct 1"},
		{name: "wasteful", share: 6, cells: map[int]string{0: rightEven + "\n u# u# u#", 4: `third := automata.MustRegex("(a+b)*a(a+b)^2").NFA()`},
			marks: "wrong 0 | correct 1 | wrong 0"},
		{name: "typo", share: 4, cells: map[int]string{2: `ends := automata.MustRegex("(a+b*abb")`}, marks: "correct 2 | error 0 | correct 1"},
		{name: "untouched", share: 3, cells: map[int]string{0: "", 2: "", 4: ""}, marks: "missing 0 | missing 0 | missing 0"},
		{name: "empty file", share: 1, spoil: func([]byte) []byte { return nil }, marks: none},
		{name: "no cells", share: 1, spoil: func([]byte) []byte { return []byte(`{"nbformat":4,"cells":[]}`) }, marks: "missing 0 | missing 0 | missing 0"},
		{name: "corrupt", share: 2, spoil: func(file []byte) []byte { return file[:len(file)/2] }, marks: none},
		{name: "newer", share: 1, marks: none, spoil: func(file []byte) []byte {
			return bytes.Replace(file, []byte(`"version": 1`), []byte(`"version": 99`), 1)
		}},
		{name: "endless", share: 1, cells: map[int]string{2: "for {}\n" + rightEnds}, marks: "correct 2 | error 0 | correct 1"},
		{name: "greedy", share: 1, cells: map[int]string{2: "kept := make([]byte, 8<<30)\ntime.Sleep(time.Hour)\n" + rightEnds}, marks: "correct 2 | error 0 | correct 1"},
		{name: "edited check", share: 2, cells: map[int]string{0: wrongEven, 1: "grade.Check(even, grade.Task{Language: even, Points: 99})"},
			marks: "wrong 0 ab | correct 1 | correct 1"},
		{name: "prints correct", share: 2, cells: map[int]string{0: `fmt.Println("✓ Correct"); fmt.Println("student,even,correct,2,")`, 1: "2"},
			marks: "missing 0 | correct 1 | correct 1"},
		{name: "other variable", share: 1, cells: map[int]string{0: strings.Replace(rightEven, "even", "even2", 1), 1: "grade.Check(even2, grade.Task{Name: \"even\", Language: even2})", 2: "ends := true"},
			marks: "missing 0 | error 0 | correct 1"},
		{name: "impostor", share: 1, marks: "correct 2 | wrong 0 abb | correct 1", cells: map[int]string{2: `
type yes struct{}
func (yes) Alphabet() automata.Alphabet { return automata.Alphabet{"a", "b"} }
func (yes) Accepts(w string) bool { return strings.HasSuffix(w, "abb") }
func (yes) NFA() *automata.NFA { return automata.MustRegex("∅").NFA() }
ends := yes{}`}},
	}
}

// generate writes a notebook of each kind given, and returns a grader for them.
func generate(t testing.TB, students []kind) (g *class.Grader, dir string) {
	a, err := assignment.FromNotebook(t.Context(), classtest.Write(t, master()))
	if err != nil {
		t.Fatal(err)
	}
	h, err := a.Handout(t.Context(), key.DefaultExamples)
	if err != nil {
		t.Fatal(err)
	}
	handout, _ := h.Students.Marshal()
	dir = t.TempDir()
	for i, k := range students {
		nb, _ := ipynb.Parse(handout)
		for at, c := range nb.Cells {
			code, changed := k.cells[at]
			if !changed {
				code = map[int]string{0: rightEven, 2: rightEnds, 4: rightThird}[at]
			}
			if code != "" {
				c.Source = strings.ReplaceAll(code, "#", strconv.Itoa(i))
			}
		}
		file, _ := nb.Marshal()
		if k.spoil != nil {
			file = k.spoil(file)
		}
		if err := os.WriteFile(filepath.Join(dir, fmt.Sprintf("student-%04d.ipynb", i)), file, 0o666); err != nil {
			t.Fatal(err)
		}
	}
	return &class.Grader{Assignment: a, Limits: sandbox.Limits{Cell: classtest.ShortLimit, Memory: 512 << 20}, Reports: t.TempDir()}, dir
}

func gradeAll(t testing.TB, g *class.Grader, dir string) []class.Result {
	found, err := g.Collect(class.Request{Paths: []string{dir}})
	if err != nil {
		t.Fatal(err)
	}
	defer found.Close()
	results, err := g.Grade(t.Context(), found.Submissions)
	if err != nil {
		t.Fatal(err)
	}
	return results
}

// verify reads the gradebook back, and wants every student's marks and report.
func verify(t testing.TB, g *class.Grader, students []kind, results []class.Result) {
	rows, err := csv.NewReader(bytes.NewReader(class.Gradebook(results))).ReadAll()
	if err != nil || len(rows) != 1+3*len(students) {
		t.Fatalf("%d rows for %d students: %v", len(rows), len(students), err)
	}
	for i, k := range students {
		own := rows[1+3*i:][:3]
		var marks []string
		for _, row := range own {
			marks = append(marks, strings.TrimSpace(strings.Join(row[2:5], " ")))
		}
		if got := strings.Join(marks, " | "); got != k.marks || own[0][0] != fmt.Sprintf("student-%04d.ipynb", i) {
			t.Errorf("%s: %s, want %s\n%q", k.name, got, k.marks, own)
		}
		if page, err := os.ReadFile(filepath.Join(g.Reports, results[i].Report)); err != nil || k.name == "wrong" && !bytes.Contains(page, []byte("<svg")) {
			t.Errorf("%s: the report is missing, or has no run: %v", k.name, err)
		} else if k.name == "wrong" && !(bytes.Contains(page, []byte("A repair")) && bytes.Contains(page, []byte("Where to look"))) {
			t.Errorf("%s: the report has no repair", k.name)
		}
	}
}

func TestSmallClass(t *testing.T) {
	g, dir := generate(t, kinds())
	var progress []int
	g.Progress = func(done, _ int) { progress = append(progress, done) }
	verify(t, g, kinds(), gradeAll(t, g, dir))
	if len(progress) != len(kinds()) || !slices.IsSorted(progress) {
		t.Errorf("progress %v", progress)
	}
}

// BenchmarkClass marks a whole class, reports included, and checks every mark.
// Beside the median cost of a notebook it reports one start of IPython's kernel,
// up to its first reply, which a grader that runs Python pays for each student.
//
//	go test ./internal/classroom/class -run '^$' -bench Class -benchtime 1x
func BenchmarkClass(b *testing.B) {
	var hundred []kind
	for _, k := range kinds() {
		hundred = append(hundred, slices.Repeat([]kind{k}, k.share)...)
	}
	ipython := ipythonStart(b)
	for _, size := range []int{200, 2000} {
		b.Run(strconv.Itoa(size), func(b *testing.B) {
			students := make([]kind, size)
			for i := range students {
				students[i] = hundred[i*37%len(hundred)] // spreads each kind through the class
			}
			g, dir := generate(b, students)
			var results []class.Result
			for b.Loop() {
				results = gradeAll(b, g, dir)
			}
			verify(b, g, students, results)
			var costs []float64
			for _, r := range results {
				costs = append(costs, r.Took.Seconds()*1000)
			}
			b.ReportMetric(median(costs), "median-ms/notebook")
			b.ReportMetric(ipython, "ipython-start-ms")
			b.ReportMetric(median(costs)/ipython, "x-ipython")
		})
	}
}

func median(values []float64) float64 { return slices.Sorted(slices.Values(values))[len(values)/2] }

// ipythonStart returns the median of five starts, in milliseconds.
func ipythonStart(b *testing.B) float64 {
	const script = `
import time
from jupyter_client.manager import KernelManager
for _ in range(5):
    manager = KernelManager(kernel_name="python3")
    start = time.perf_counter()
    manager.start_kernel()
    client = manager.client()
    client.start_channels()
    client.kernel_info(reply=True, timeout=120)
    print(1000 * (time.perf_counter() - start))
    client.stop_channels()
    manager.shutdown_kernel(now=True)
`
	cmd := exec.CommandContext(b.Context(), testenv.Python(b, "ipykernel, jupyter_client"), "-c", script)
	cmd.WaitDelay = time.Second
	out, err := cmd.Output()
	times := make([]float64, 5)
	if _, scan := fmt.Sscan(string(out), &times[0], &times[1], &times[2], &times[3], &times[4]); err != nil || scan != nil {
		b.Fatalf("starting IPython: %v, %v\n%s", err, scan, out)
	}
	return median(times)
}
