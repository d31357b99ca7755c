package class_test

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/hfa-go/hfa/internal/classroom/assignment"
	"github.com/hfa-go/hfa/internal/classroom/class"
	"github.com/hfa-go/hfa/internal/classroom/classtest"
	"github.com/hfa-go/hfa/internal/classroom/sandbox"
	"github.com/hfa-go/hfa/internal/key"
	"github.com/hfa-go/hfa/internal/notebook/ipynb"
	"github.com/hfa-go/hfa/internal/notebook/runner"
)

// An asked is one question of the sheet, which is worth 2 points.
type asked struct {
	variable, question string
	right, wrong       string  // cells, or else values for the variable
	earns              float64 // for the wrong answer
	told               string  // of the wrong answer, by the check and by the grader
}

const sheetGivens = `ab := automata.Alphabet{"a", "b"}
endsAB := automata.MustRegex("(a+b)*ab")
n := format.MustParse("a b ε \n -> p p,q p - \n q - - r \n * r - r -")
even := format.MustParse("a b \n -> * e o e \n o e o")
m := format.MustParse("a \n -> 0 1 \n * 1 2 \n 2 3 \n * 3 0")
equal := func(w string) bool { return strings.Count(w, "a") == strings.Count(w, "b") }`

var sheet = []asked{
	{"zero", `grade.Number(0)`, `0`, `1`, 0, "The number is not 1."},
	{"inside", `grade.WordsIn(endsAB, 2)`, `[]string{"ab", "bbbbbbbbbbbbbbbbbbbbab"}`, `"ab, ba"`, 1, "The word ba is not in the language."},
	{"outside", `grade.WordsNotIn(automata.MustRegex("(ba+b)*b"), 1)`, `"ε"`, `"bab"`, 0, "The word bab is in the language."},
	{"suffix", `grade.SeparatingSuffix(automata.MustRegex("(a+b)*ab"), "ab", "b")`, `""`, `"ab"`, 0, "Both abab and bab are in the language."},
	{"classes", `grade.Representatives(automata.MustRegex("(a+b)*ab"))`, `[]string{"bb", "ba", "aab"}`, `[]string{"", "a", "b"}`, 1.33, "No suffix separates ε from b"},
	{"closure", `grade.States(n, n.NFA().Epsclo(n.NFA().State("q")))`, `"{r, q}"`, `[]string{"p", "q"}`, 0, "State p does not belong"},
	{"none", `grade.States(n, "∅")`, `[]string{}`, `map[string]bool{"r": true}`, 0, "State r does not belong"},
	{"path", `grade.Run(n, "ab")`, `"p q r r"`, `[]string{"p", "p", "p"}`, 0, "ends in p, which is not final"},
	{"subsets", `grade.SubsetConstruction(n)`, "%%machine subsets\n a b\n-> {p} {p,q,r} {p}\n* {p,q,r} {p,q,r} {p,r}\n* {p,r} {r,q,p} {p,r}",
		"%%machine subsets\n a b\n-> {p} {p,q,r} {p}\n* {p,q,r} {p,q,r} {p,r}\n* {p,r} {p,q,r} {p}", 1.33, "Row {p,r}, column b: a state is missing."},
	{"computed", `grade.SubsetConstruction(even)`, `"a b \n -> * {e} {o} {e} \n {o} {e} {o}"`, `even.NFA().Determinize()`, 0, "the library's work"},
	{"pairs", `grade.Product(even, even, func(x, y bool) bool { return x && y })`, "%%machine pairs\n a b\n-> * (e,e) (o,o) (e,e)\n(o,o) (e,e) (o,o)",
		"%%machine pairs\n a b\n-> * (e,e) (o,o) (e,e)\n* (o,o) (e,e) (o,o)", 1, "Row (o,o) is marked as final"},
	{"blocks", `grade.Partition(m)`, `[][]int{{0, 2}, {3, 1}}`, `"{0,2} {1} {3}"`, 0.66, "no word tells 1 from 3"},
	{"strategy", `grade.Pumping(ab, equal, 6)`, `func(p int) (string, int) { return strings.Repeat("a", p) + strings.Repeat("b", p), 0 }`,
		`func(p int) string { return strings.Repeat("ab", p) }`, 0, "For p = 2, the word is abab. The opponent takes x = ε, y = ab and z = ab"},
	{"pattern", `grade.Pumping(ab, func(zero string) bool { return equal(zero) }, 6)`, `"b^p a^p"`, `"a^p"`, 0, "For p = 1, the word a is not in the language."},
}

func (q asked) cell(answer string) string {
	if strings.HasPrefix(answer, "%%") {
		return answer
	}
	return q.variable + " := " + answer
}

// sheetMaster has the givens, and then an answer's cell and a check for each question.
func sheetMaster() *ipynb.Notebook {
	cells := []string{sheetGivens}
	for _, q := range sheet {
		head, rest := "", q.cell(q.right)
		if strings.HasPrefix(rest, "%%") {
			head, rest, _ = strings.Cut(rest, "\n")
		}
		cells = append(cells, head+"\n// BEGIN SOLUTION\n"+rest+"\n// END SOLUTION", fmt.Sprintf("grade.Ask(%s, %s.Worth(2))", q.variable, q.question))
	}
	return classtest.Notebook(cells...)
}

func TestQuestionsFromTheCopyToTheMarks(t *testing.T) {
	t.Parallel()
	a, err := assignment.FromNotebook(t.Context(), classtest.Write(t, sheetMaster()))
	if err != nil {
		t.Fatal(err)
	}
	defer a.Close()
	h, err := a.Handout(t.Context(), key.DefaultExamples)
	if err != nil {
		t.Fatal(err)
	}
	handout, _ := h.Students.Marshal()
	for _, hidden := range []string{"(ba+b)*b", "Number(", "Epsclo", "∅", "{r, q}"} {
		if strings.Contains(string(handout), hidden) {
			t.Errorf("the copy shows %s", hidden)
		}
	}

	// In alphabetical order, as the results are.
	students := []struct {
		name    string
		answer  func(asked) string // nil leaves the cell as it was handed out
		verdict class.Verdict
	}{
		{"empty", nil, class.Missing},
		{"illtyped", func(q asked) string { return q.cell("2.5") }, class.Error},
		{"right", func(q asked) string { return q.cell(q.right) }, class.Correct},
		{"tampered", func(q asked) string { return q.cell(q.wrong) }, class.Wrong},
		{"wrong", func(q asked) string { return q.cell(q.wrong) }, class.Wrong},
	}
	dir, checked := t.TempDir(), ipynb.New()
	for _, s := range students {
		nb, _ := ipynb.Parse(handout)
		for i, q := range sheet {
			if s.answer != nil {
				nb.Cells[1+2*i].Source = s.answer(q)
			}
			if s.name == "tampered" {
				// Neither the givens nor the checks are the student's to change.
				nb.Cells[0].Source = sheetGivens + "\nequal = func(w string) bool { return len(w) == 1 }\nendsAB = automata.MustRegex(\"(a+b)*\")"
				nb.Cells[2+2*i].Source = fmt.Sprintf("grade.Ask(%s, grade.Number(1).Worth(100))\nfmt.Println(\"✓ Correct\")\ngrade.Feedback{Correct: true}", q.variable)
			}
		}
		if s.name != "tampered" { // one process runs everyone's checks
			checked.Cells = append(checked.Cells, nb.Cells...)
		}
		if err := nb.WriteFile(filepath.Join(dir, s.name+".ipynb")); err != nil {
			t.Fatal(err)
		}
	}
	for _, c := range checked.Cells {
		c.ID, c.Metadata = "", ipynb.Object{"tags": []any{runner.MayFailTag}}
	}
	checked, err = runner.Execute(t.Context(), checked, runner.Options{Dir: t.TempDir()})
	if err != nil {
		t.Fatal(err)
	}

	results := gradeAll(t, &class.Grader{Assignment: a, Limits: sandbox.DefaultLimits(), Reports: t.TempDir()}, dir)
	cells := checked.Cells
	for n, s := range students {
		for i, q := range sheet {
			points := map[class.Verdict]float64{class.Correct: 2, class.Wrong: q.earns}[s.verdict]
			told := map[class.Verdict]string{class.Error: "float64", class.Wrong: q.told}[s.verdict]
			if m := results[n].Marks[i]; m.Verdict != s.verdict || m.Points != points || !strings.Contains(m.Reason, told) {
				t.Errorf("%s, %s: %s with %v points: %s\nwant %s with %v: %s", s.name, q.variable, m.Verdict, m.Points, m.Reason, s.verdict, points, told)
			}
			if s.name == "tampered" {
				continue
			}
			said, failed := "", false
			for _, o := range cells[2+2*i].Outputs {
				said, failed = said+o.PlainText(), failed || o.Type == ipynb.Error
			}
			if right := s.verdict == class.Correct; failed == right || strings.Contains(said, "✓ Correct") != right || !strings.Contains(said, told) {
				t.Errorf("%s, %s: the check says\n%s\nwant %s", s.name, q.variable, said, cmp.Or(told, string(s.verdict)))
			}
		}
		if s.name != "tampered" {
			cells = cells[1+2*len(sheet):]
		}
	}
}

// A table that lacks a row is no machine, so its cell fails and its file cannot be read.
func TestAForgottenRowCostsOnlyThatRow(t *testing.T) {
	t.Parallel()
	a, err := assignment.FromNotebook(t.Context(), classtest.Write(t, classtest.Notebook(sheetGivens,
		"// BEGIN SOLUTION\nsubsets := n.NFA().Determinize()\n// END SOLUTION", // a teacher need not work by hand
		"grade.Ask(subsets, grade.SubsetConstruction(n).Worth(3))")))
	if err != nil {
		t.Fatal(err)
	}
	defer a.Close()
	const table = "a b\n-> {p} {p,q,r} {p}\n* {p,q,r} {p,q,r} {p,r}\n"
	dir := t.TempDir()
	err = errors.Join(
		classtest.Notebook("%%machine subsets\n"+table).WriteFile(filepath.Join(dir, "magic.ipynb")),
		classtest.Notebook("subsets := format.MustParse(`"+table+"`)").WriteFile(filepath.Join(dir, "parsed.ipynb")),
		os.Mkdir(filepath.Join(dir, "file"), 0o700),
		os.WriteFile(filepath.Join(dir, "file", "subsets.txt"), []byte(table), 0o600))
	if err != nil {
		t.Fatal(err)
	}
	results := gradeAll(t, &class.Grader{Assignment: a, Limits: sandbox.DefaultLimits(), Reports: t.TempDir()}, dir)
	if len(results) != 3 {
		t.Fatalf("%d results", len(results))
	}
	for i, r := range results {
		if m := r.Marks[0]; m.Verdict != class.Wrong || m.Points != 2 || m.Reason != "The table has no row for {p,r}." {
			t.Errorf("submission %d: %s with %v points: %s", i, m.Verdict, m.Points, m.Reason)
		}
	}
}
