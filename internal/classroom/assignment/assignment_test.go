package assignment_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os/exec"
	"strings"
	"testing"

	"github.com/hfa-go/hfa/internal/classroom/assignment"
	"github.com/hfa-go/hfa/internal/classroom/classtest"
	"github.com/hfa-go/hfa/internal/kernel/worker"
	"github.com/hfa-go/hfa/internal/key"
	"github.com/hfa-go/hfa/internal/notebook/ipynb"
	"github.com/hfa-go/hfa/internal/testenv"
)

func TestMain(m *testing.M) { classtest.Main(m) }

func handout(t *testing.T, master *ipynb.Notebook) (*assignment.Handout, error) {
	a, err := assignment.FromNotebook(t.Context(), classtest.Write(t, master))
	if err != nil {
		return nil, err
	}
	return a.Handout(t.Context(), key.DefaultExamples)
}

// secretive is a teacher's notebook with the word SECRET wherever one can hide.
func secretive() *ipynb.Notebook {
	nb := classtest.Notebook(
		"%%machine even\n a b\n// BEGIN SOLUTION\n-> *SECRET odd SECRET\n odd SECRET odd\n// END SOLUTION",
		"grade.Check(even, grade.Task{ // SECRET\n\tLanguage: automata.MustRegex(\"b*(ab*ab*)*\"), Form: grade.DFA, Points: 2})",
		`ends := automata.MustRegex("(a+b)*a") // SECRET`,
		"// BEGIN HIDDEN TESTS\nSECRET := ends\n// END HIDDEN TESTS\ngrade.Check(ends, grade.Task{Language: SECRET, Points: 0.5})\n"+
			"// BEGIN HIDDEN TESTS\ngrade.Check(ends, grade.Task{Name: \"SECRETform\", Language: ends, Form: grade.Expression})\n// END HIDDEN TESTS",
		"even",
	)
	nb.Cells[2].Metadata["nbgrader"] = ipynb.Object{"solution": true, "grade_id": "mine", "checksum": "SECRET", "schema_version": 1}
	nb.Cells[4].ExecutionCount = 5
	nb.Cells[4].Outputs = []ipynb.Output{{Type: ipynb.ExecuteResult, Data: ipynb.Data{"text/plain": "SECRET"}}}
	nb.Metadata["widgets"] = ipynb.Object{"state": "SECRET"}
	nb.Cells = append(nb.Cells, &ipynb.Cell{
		Type:        ipynb.Markdown,
		Source:      "![](attachment:given.png)\nBEGIN SOLUTION\n![](attachment:answer.png) SECRET\nEND SOLUTION\nBEGIN MARK SCHEME\nSECRET\nEND MARK SCHEME",
		Attachments: map[string]ipynb.Data{"given.png": {"image/png": "GIVEN"}, "answer.png": {"image/png": "SECRET"}},
	})
	return nb
}

func TestCopyKeepsNoSecret(t *testing.T) {
	h, err := handout(t, secretive())
	if err != nil {
		t.Fatal(err)
	}
	data, _ := h.Students.Marshal()
	for _, secret := range []string{"SECRET", "MustRegex", "BEGIN"} {
		if bytes.Contains(data, []byte(secret)) {
			t.Errorf("the copy has %s:\n%s", secret, data)
		}
	}
	if got := h.Students.Cells[0].Source; got != "%%machine even\n a b\n// YOUR CODE HERE" || !bytes.Contains(data, []byte("GIVEN")) {
		t.Errorf("the copy has lost too much:\n%s", data)
	}
	if source, _ := h.Source.Marshal(); !bytes.Contains(source, []byte("BEGIN HIDDEN TESTS")) || bytes.Contains(source, []byte("Language")) {
		t.Errorf("nbgrader's source should have hidden tests, with keys:\n%s", source)
	}
	again, _ := handout(t, secretive())
	if second, _ := again.Students.Marshal(); !bytes.Equal(data, second) {
		t.Error("two runs give different copies")
	}

	var roles []string
	for _, c := range h.Students.Cells {
		role, _ := json.Marshal(c.Metadata["nbgrader"])
		roles = append(roles, strings.ReplaceAll(string(role), `"`, ""))
	}
	const want = `{grade:false,grade_id:answer-even,locked:false,schema_version:3,solution:true,task:false}
{grade:true,grade_id:check-even,locked:true,points:2,schema_version:3,solution:false,task:false}
{grade:false,grade_id:mine,locked:false,schema_version:3,solution:true,task:false}
{grade:true,grade_id:check-ends,locked:true,points:1.5,schema_version:3,solution:false,task:false}
null
{grade:true,grade_id:cell-6,locked:false,points:0,schema_version:3,solution:true,task:false}`
	if got := strings.Join(roles, "\n"); got != want {
		t.Errorf("nbgrader metadata:\n%s", got)
	}

	path := classtest.Write(t, h.Students)
	if _, err := assignment.FromNotebook(t.Context(), path); err == nil || !strings.Contains(err.Error(), "students' copy") {
		t.Errorf("the copy as a reference: %v", err)
	}
	script := "import sys, nbformat, traitlets.config as t\nnbformat.validate(nbformat.read(sys.argv[1], 4))\n" +
		"c = t.Config(); exec(sys.argv[2], {'get_config': lambda: c}); print(c.ClearSolutions.code_stub['go'])"
	out, err := exec.Command(testenv.Python(t, "nbformat"), "-W", "error", "-c", script, path, assignment.Config).CombinedOutput()
	if err != nil || strings.TrimSpace(string(out)) != "// YOUR CODE HERE" {
		t.Errorf("Jupyter's own reading of the copy and the config: %v\n%s", err, out)
	}
}

// nbgrader gives no marks to a cell that fails or writes to stderr, and full
// marks to one that has a result first.
func TestChecksSuitNbgrader(t *testing.T) {
	h, err := handout(t, secretive())
	if err != nil {
		t.Fatal(err)
	}
	w, err := worker.Start(worker.Options{})
	if err != nil {
		t.Fatal(err)
	}
	defer w.Close()
	for _, c := range []struct{ answer, failure, shown string }{
		{h.Students.Cells[0].Source, "there is no answer yet", ""},
		{"%%machine even\n a b\n-> *p q p\n q q q", `rejects "aa"`, "<svg"},
		{"%%machine even\n a b\n-> *p q p\n q p q\n r r r", "", "No word leads to state r"},
	} {
		w.Execute(t.Context(), worker.Cell{Code: c.answer})
		var transcript worker.Transcript
		e := w.Execute(t.Context(), worker.Cell{Code: h.Students.Cells[1].Source, Output: transcript.Add}).Error
		if (e == nil) != (c.failure == "") || e != nil && !strings.Contains(e.Value, c.failure) {
			t.Errorf("%q: the check ends in %v, want %q", c.answer, e, c.failure)
		}
		for _, o := range transcript.Outputs {
			if o.Kind != worker.Display {
				t.Errorf("%q: the check has an output of kind %s", c.answer, o.Kind)
			}
		}
		if !strings.Contains(fmt.Sprint(transcript.Outputs), c.shown) {
			t.Errorf("%q: the check does not show %q", c.answer, c.shown)
		}
	}
}

func TestTeachersMistakes(t *testing.T) {
	const (
		solution = "// BEGIN SOLUTION\nm := automata.MustRegex(\"a*\")\n// END SOLUTION"
		check    = "grade.Check(m, grade.Task{Language: m})"
	)
	for want, cells := range map[string][]string{
		"cell 1, line 1: BEGIN SOLUTION has no END":       {"// BEGIN SOLUTION", check},
		"cell 2, line 2: grade.Check must be a statement": {solution, "\ngrade.Check(m.NFA(), grade.Task{Language: m})"},
		"cell 2 fails":                       {solution, "grade.Check(m, grade.Task{Langauge: m})"},
		`fails its own task. Not correct`:    {solution, `grade.Check(m, grade.Task{Language: automata.MustRegex("aa*")})`},
		"holds at the end of the notebook":   {solution, check, `m = automata.MustRegex("b")`},
		"has no solution in n":               {solution, "grade.Check(n, grade.Task{Language: m})"},
		"it has no Language":                 {solution, "grade.Check(m, grade.Task{})"},
		`cell 2 already sets a task called`:  {solution, check, check},
		"from ref, which students would see": {solution, "ref := automata.MustRegex(\"a*\")\ngrade.Check(m, grade.Task{Language: ref})"},
	} {
		if _, err := handout(t, classtest.Notebook(cells...)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: %v, want %q", cells, err, want)
		}
	}
	h, err := handout(t, classtest.Notebook(`given := automata.MustRegex("a*")`, solution, "grade.Check(m, grade.Task{Language: given})"))
	if err != nil || len(h.Notes) != 1 || !strings.Contains(h.Notes[0], "given, which students see in cell 1") {
		t.Errorf("a reference in the open: %v, %v", h, err)
	}
}
