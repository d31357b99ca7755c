// Package assignments_test marks the assignments in this folder.
package assignments_test

import (
	"bytes"
	"encoding/csv"
	"math/big"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/automata/format"
	"github.com/hfa-go/hfa/grade"
	"github.com/hfa-go/hfa/internal/classroom/assignment"
	"github.com/hfa-go/hfa/internal/classroom/class"
	"github.com/hfa-go/hfa/internal/classroom/classtest"
	"github.com/hfa-go/hfa/internal/classroom/sandbox"
	"github.com/hfa-go/hfa/internal/kernel/worker"
	"github.com/hfa-go/hfa/internal/key"
	"github.com/hfa-go/hfa/internal/machinetest"
	"github.com/hfa-go/hfa/internal/notebook/ipynb"
)

func TestMain(m *testing.M) { classtest.Main(m) }

func TestAssignments(t *testing.T) {
	for _, name := range []string{"dfas", "nfas", "minimisation", "constructions", "regularity"} {
		t.Run(name, func(t *testing.T) {
			path := filepath.Join(name, name+".ipynb")
			a, err := assignment.FromNotebook(t.Context(), path)
			if err != nil {
				t.Fatal(err)
			}
			defer a.Close()
			g := &class.Grader{Assignment: a, Limits: sandbox.DefaultLimits(), Reports: t.TempDir()}
			t.Run("tasks ask what they say", func(t *testing.T) { testStatements(t, a, read(t, path)) })
			t.Run("handout", func(t *testing.T) { testHandout(t, g) })
			t.Run("samples", func(t *testing.T) { testSamples(t, g, name) })
			t.Run("keys", func(t *testing.T) { testKeys(t, read(t, filepath.Join(name, "submissions", "student-01.ipynb"))) })
		})
	}
}

func read(t *testing.T, path string) *ipynb.Notebook {
	nb, err := ipynb.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return nb
}

// testStatements compares each task's language with its wording, read as Go.
func testStatements(t *testing.T, a *assignment.Assignment, master *ipynb.Notebook) {
	machine := func(name string) *format.File {
		for _, c := range master.Cells {
			if table, ok := strings.CutPrefix(c.Source, "%%machine "+name+"\n"); ok {
				return format.MustParse(table)
			}
		}
		return nil
	}
	given := func(name string) func(string) bool {
		if m := machine(name); m != nil {
			return m.Accepts
		}
		return nil
	}
	multiple := func(base int, of int64) func(string) bool {
		return func(w string) bool {
			n, _ := new(big.Int).SetString("0"+w, base)
			return n.Int64()%of == 0
		}
	}
	matches := func(pattern string) func(string) bool { return regexp.MustCompile("^(" + pattern + ")$").MatchString }
	wasteful := given("wasteful")
	balanced := func(w string) bool { return strings.Count(w, "ab") == strings.Count(w, "ba") }
	statements := map[string]func(w string) bool{
		"evenZeros": func(w string) bool { return strings.Count(w, "0")%2 == 0 },
		"has101":    matches(".*101.*"),
		"sameEnds":  func(w string) bool { return w != "" && w[0] == w[len(w)-1] },
		"numeral":   matches("s?d+(pd+)?"),
		"mod3":      multiple(2, 3),
		"mod7":      multiple(10, 7),

		"third":      matches(".*a.."),
		"lacking":    matches("[^a]*|[^b]*|[^c]*"),
		"noAA":       func(w string) bool { return !strings.Contains(w, "aa") },
		"blocks":     matches("(ab|aba)*"),
		"subsets":    given("guesser"),
		"eliminated": given("counter"),

		"merged": wasteful,
		"classOfA": func(w string) bool {
			return !slices.ContainsFunc(machinetest.Words(automata.Alphabet{"a", "b"}, 3), func(z string) bool { return wasteful(w+z) != wasteful("a"+z) })
		},
		"separators":      func(z string) bool { return wasteful("a"+z) != wasteful("aa"+z) },
		"second":          matches(".*a."),
		"balanced":        balanced,
		"balancedMinimal": balanced,

		"epsFree": given("nfa"),
		"hasABA":  matches(".*aba.*"),
		"grammar": matches(".*aba.*"),
	}
	for _, task := range a.Tasks {
		if task.Name == "size" {
			if f, err := grade.Question(*task.Question).Assess(t.Context(), automata.MinStates(machine("nfa"))); !f.Correct {
				t.Errorf("size is not that of the minimal DFA: %v, %v", f, err)
			}
		}
		if task.Question != nil { // hfa works the others out from what is given
			continue
		}
		alphabet := task.Language.Alphabet()
		for _, w := range machinetest.Words(alphabet, map[int]int{2: 10, 3: 7, 10: 4}[len(alphabet)]) {
			if task.Language.Accepts(w) != statements[task.Name](w) {
				t.Fatalf("%s and its wording differ on %q", task.Name, w)
			}
		}
	}
	if points := a.Points(); points != 12 {
		t.Errorf("the tasks are worth %v points, and the introduction says 12", points)
	}
}

func testHandout(t *testing.T, g *class.Grader) {
	h, err := g.Assignment.Handout(t.Context(), key.DefaultExamples)
	if err != nil {
		t.Fatal(err)
	}
	if given, err := g.GivenAway(t.Context(), h.Students); err != nil || given != nil || h.Notes != nil {
		t.Errorf("given away: %v, %v; notes: %q", given, err, h.Notes)
	}
}

func testSamples(t *testing.T, g *class.Grader, dir string) {
	found, err := g.Collect(class.Request{Paths: []string{filepath.Join(dir, "submissions")}})
	if err != nil {
		t.Fatal(err)
	}
	defer found.Close()
	if err := g.CollectProse(found, "", false); err != nil {
		t.Fatal(err)
	}
	results, err := g.Grade(t.Context(), found.Submissions)
	if err != nil {
		t.Fatal(err)
	}
	rows, _ := csv.NewReader(bytes.NewReader(class.Gradebook(results))).ReadAll()
	var got strings.Builder
	for _, row := range rows {
		got.WriteString(strings.Join(row[:5], ",") + "\n")
	}
	want, _ := os.ReadFile(filepath.Join(dir, "expected.csv"))
	if got.String() != strings.ReplaceAll(string(want), "\r", "") {
		t.Errorf("the gradebook is not expected.csv:\n%s", &got)
	}
}

// testKeys runs a notebook that is all correct as its student would. Its keys
// were written when it was committed, so this also shows that old keys work.
func testKeys(t *testing.T, nb *ipynb.Notebook) {
	w, err := worker.Start(worker.Options{})
	if err != nil {
		t.Fatal(err)
	}
	defer w.Close()
	for i, c := range nb.Cells {
		if c.Type != ipynb.Code {
			continue
		}
		if e := w.Execute(t.Context(), worker.Cell{Name: assignment.CellName(i), Code: c.Source}).Error; e != nil {
			t.Error(e)
		}
	}
}
