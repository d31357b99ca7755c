package assignment_test

import (
	"strings"
	"testing"

	"github.com/hfa-go/hfa/grade"
	"github.com/hfa-go/hfa/internal/classroom/assignment"
	"github.com/hfa-go/hfa/internal/classroom/classtest"
)

func solved(code string) string { return "// BEGIN SOLUTION\n" + code + "\n// END SOLUTION" }

const loop = `m := format.MustParse("a \n -> * p p")`

func TestMistakesInQuestions(t *testing.T) {
	t.Parallel()
	for want, cells := range map[string][]string{
		"grade.Ask must be a statement":        {"grade.Ask(3, grade.Number(3))"},
		"fails its own question":               {solved("n := 2"), "grade.Ask(n, grade.Number(3))"},
		"n: there is no answer yet":            {"var n any", "grade.Ask(n, grade.Number(0))"},
		"faulty: it is worth 0 points":         {solved("n := 3"), "grade.Ask(n, grade.Number(3).Worth(0))"},
		"from size, which students would see":  {solved("n := 3"), "size := 3\ngrade.Ask(n, grade.Number(size))"},
		"check needs m, which they do not get": {solved(loop + "\nrun := \"p p\""), `grade.Ask(run, grade.Run(m, "a"))`},
	} {
		if _, err := handout(t, classtest.Notebook(cells...)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: %v, want %q", cells, err, want)
		}
	}
}

func TestWhichQuestionsGetKeys(t *testing.T) {
	t.Parallel()
	h, err := handout(t, classtest.Notebook(
		loop+"\nshown, changed := automata.MustRegex(\"a*\"), automata.MustRegex(\"b\")",
		solved(`hidden := automata.MustRegex("a*"); changed = hidden; w, set := "a", "p"; long := strings.Repeat("a", 5000)`),
		`grade.Ask(w, grade.WordsIn(shown, 1).Named("1"))`,
		`grade.Ask(w, grade.WordsIn(hidden, 1).Named("2"))`,
		`grade.Ask(set, grade.States(m, "p"))`,
		`grade.Ask(long, grade.WordsIn(hidden, 1))`,
		`grade.Ask(w, grade.WordsIn(changed, 1).Named("3"))`,
	))
	if err != nil {
		t.Fatal(err)
	}
	for i, c := range h.Students.Cells[2:] {
		if keyed := strings.Contains(c.Source, "grade.FromKey("); keyed != (i > 0) {
			t.Errorf("the copy has %s", c.Source)
		}
	}
	if len(h.Notes) != 2 || !strings.Contains(h.Notes[0], "long cannot decide your own solution") || !strings.Contains(h.Notes[1], "made from changed") {
		t.Errorf("notes: %q", h.Notes)
	}
}

func TestAPredicateThatCrashesCostsOneAnswer(t *testing.T) {
	t.Parallel()
	a, err := assignment.FromNotebook(t.Context(), classtest.Write(t, classtest.Notebook(solved(`w := "a^p b^p"`),
		`grade.Ask(w, grade.Pumping(automata.Alphabet{"a", "b"}, func(w string) bool {
			if w == "bbbb" {
				self, _ := os.FindProcess(os.Getpid())
				self.Kill()
				time.Sleep(time.Minute)
			}
			return 2*strings.Count(w, "a") == len(w)
		}, 3))`)))
	if err != nil {
		t.Fatal(err)
	}
	defer a.Close()
	q := grade.Question(*a.Tasks[0].Question)
	if _, err := q.Assess(t.Context(), "bbbb"); err == nil || !strings.Contains(err.Error(), "the question's predicate fails") {
		t.Errorf("the crash gives %v", err)
	}
	if f, err := q.Assess(t.Context(), "b^p a^p"); err != nil || !f.Correct {
		t.Errorf("the next answer gets %v, %v", f, err)
	}
}
