package class_test

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/hfa-go/hfa/internal/classroom/assignment"
	"github.com/hfa-go/hfa/internal/classroom/class"
	"github.com/hfa-go/hfa/internal/classroom/classtest"
	"github.com/hfa-go/hfa/internal/classroom/sandbox"
	"github.com/hfa-go/hfa/internal/kernel/worker"
	"github.com/hfa-go/hfa/internal/key"
	"github.com/hfa-go/hfa/internal/notebook/ipynb"
)

func solved(code string) string { return "// BEGIN SOLUTION\n" + code + "\n// END SOLUTION" }

func assigned(t *testing.T, master *ipynb.Notebook) (*class.Grader, *assignment.Handout) {
	t.Helper()
	a, err := assignment.FromNotebook(t.Context(), classtest.Write(t, master))
	if err != nil {
		t.Fatal(err)
	}
	h, err := a.Handout(t.Context(), key.DefaultExamples)
	if err != nil {
		t.Fatal(err)
	}
	return &class.Grader{Assignment: a, Limits: sandbox.DefaultLimits()}, h
}

func gradeOne(t *testing.T, g *class.Grader, nb *ipynb.Notebook) []class.Mark {
	t.Helper()
	return gradeAll(t, g, filepath.Dir(classtest.Write(t, nb)))[0].Marks
}

func TestStubsKeepNamesAndAreNoAnswer(t *testing.T) {
	t.Parallel()
	const (
		a    = `automata.MustRegex("a")`
		anbn = `grade.Pumping(automata.Alphabet{"a", "b"}, func(w string) bool { h := len(w) / 2; return w == strings.Repeat("a", h)+strings.Repeat("b", h) }, 4)`
		body = `return strings.Repeat("a", p) + strings.Repeat("b", p)`
	)
	stubs := []struct{ solution, stub, check string }{
		{solved("helper := " + a + "\nx := helper"), "x := automata.Language(nil) // YOUR CODE HERE", "grade.Check(x, grade.Task{Language: x})"},
		{solved("var e *automata.Expression = " + a), "var e *automata.Expression = nil // YOUR CODE HERE, in place of nil", "grade.Check(e, grade.Task{Language: x})"},
		{solved("var (\n\tn int = 0\n)\nm, k := 1, 2"), "n := any(nil) // YOUR CODE HERE: a whole number\nk := any(nil) // YOUR CODE HERE: a whole number", "grade.Ask(n, grade.Number(0))\ngrade.Ask(k, grade.Number(2))"},
		{"var late *automata.Expression\n" + solved("late = "+a), "var late *automata.Expression\n// YOUR CODE HERE: late = ...", "grade.Check(late, grade.Task{Language: " + a + "})"},
		{"%%machine d\n a\n" + solved("-> *p p"), "%%machine d\n a\n// YOUR CODE HERE", "grade.Check(d, grade.Task{Language: d})"},
		{solved("func f(p int) string { x := p; _ = x; " + body + " }"), "var f func(p int) string = nil // YOUR CODE HERE, in place of nil", "grade.Ask(f, " + anbn + ")"},
		{"func g(p int) string {\n" + solved(body) + "\n}", "func g(p int) string {\npanic(\"there is no answer yet\") // YOUR CODE HERE\n}", "grade.Ask(g, " + anbn + ")"},
		{solved("given := "+a+".NFA()") + "\nfunc small() *automata.DFA { return given.Determinize() }",
			"var given *automata.NFA = nil // YOUR CODE HERE, in place of nil\nfunc small() *automata.DFA { return given.Determinize() }", "grade.Check(given, grade.Task{Language: x})"},
		{solved("shown := "+a) + "\nshown", "shown := automata.Language(nil) // YOUR CODE HERE\nshown", "grade.Check(shown, grade.Task{Language: x})"},
		{solved("type secret = automata.Expression\nvar s *secret = " + a), "s := automata.Language(nil) // YOUR CODE HERE", "grade.Check(s, grade.Task{Language: s})"},
	}
	var cells []string
	for _, s := range stubs {
		cells = append(cells, s.solution, s.check)
	}
	g, h := assigned(t, classtest.Notebook(cells...))
	if len(h.Notes) > 0 {
		t.Errorf("a stub is taken for a visible solution: %q", h.Notes)
	}
	w, err := worker.Start(worker.Options{})
	if err != nil {
		t.Fatal(err)
	}
	defer w.Close()
	for i, s := range stubs {
		if got := h.Students.Cells[2*i].Source; got != s.stub || h.Source.Cells[2*i].Source != s.solution {
			t.Errorf("the stub is\n%s\nwant\n%s", got, s.stub)
		}
		if e := w.Execute(t.Context(), worker.Cell{Code: s.stub}).Error; e != nil {
			t.Errorf("%s: %v", s.stub, e)
		}
		if e := w.Execute(t.Context(), worker.Cell{Code: h.Students.Cells[2*i+1].Source}).Error; e == nil || !strings.Contains(e.Value, "there is no answer yet") {
			t.Errorf("%s: its check ends in %v", s.stub, e)
		}
	}
	for _, m := range gradeOne(t, g, h.Students) {
		if m.Verdict != class.Missing || len(m.Notes) > 0 {
			t.Errorf("untouched, %s is %s: %s %q", m.Task, m.Verdict, m.Reason, m.Notes)
		}
	}

	// Answers above a stub, in its cell or an earlier one, and below it.
	c := h.Students.Cells
	c[0].Source = "x := " + a + "\n" + c[0].Source
	c[1].Source = "%%machine d\n a\n-> *p p"
	c[2].Source += "\ne = " + a
	c[4].Source = strings.Replace(c[4].Source, "any(nil)", "0", 1)
	var verdicts []string
	for _, m := range gradeOne(t, g, h.Students) {
		verdicts = append(verdicts, string(m.Verdict))
	}
	if got, want := strings.Join(verdicts, " "), "correct correct correct missing missing correct missing missing missing missing missing"; got != want {
		t.Errorf("%s, want %s", got, want)
	}
}

func TestStubsFitTheCodeThatReadsThem(t *testing.T) {
	t.Parallel()
	const dfa = `automata.MustRegex("a").NFA().Determinize()`
	g, h := assigned(t, classtest.Notebook(
		solved("d := "+dfa)+"\nd.Minimize()", "grade.Check(d, grade.Task{Language: d})",
		solved("n := 3")+"\nn + 1", "grade.Ask(n, grade.Number(3))"))
	d, n := h.Students.Cells[0], h.Students.Cells[2]
	if want := "// YOUR CODE HERE: n := ...\nn + 1"; n.Source != want {
		t.Errorf("the stub is\n%s\nwant\n%s", n.Source, want)
	}
	stub := d.Source
	n.Source = "n := 3\n" + n.Source
	for _, d.Source = range []string{
		strings.Replace(stub, "nil", dfa, 1),
		strings.Replace(stub, "\n", "\nd = "+dfa+"\n", 1),
		strings.Replace(stub, "\n", "\nd := "+dfa+"\n", 1),
	} {
		for _, m := range gradeOne(t, g, h.Students) {
			if m.Verdict != class.Correct {
				t.Errorf("%s\n%s is %s: %s", d.Source, m.Task, m.Verdict, m.Reason)
			}
		}
	}
}

func TestStubTypedOverWithAnAssignment(t *testing.T) {
	t.Parallel()
	const answer = `x = automata.MustRegex("a")`
	g, h := assigned(t, classtest.Notebook("0", solved(strings.Replace(answer, "=", ":=", 1)), "grade.Check(x, grade.Task{Language: x})"))
	for _, cell := range h.Students.Cells[:2] { // above the stub, and in its place
		was := cell.Source
		cell.Source = answer
		if m := gradeOne(t, g, h.Students)[0]; m.Verdict != class.Correct || m.Notes != nil {
			t.Errorf("in place of %s: %s: %s %q", was, m.Verdict, m.Reason, m.Notes)
		}
		cell.Source = was
	}
	// The copies of earlier releases declared nothing.
	if m := gradeOne(t, g, classtest.Notebook(answer))[0]; m.Verdict != class.Error {
		t.Errorf("without a stub: %s", m.Verdict)
	}
}

func TestAnswersChangedAfterTheirCheck(t *testing.T) {
	t.Parallel()
	const (
		right, wrong = `x := automata.MustRegex("aa*")`, `x = automata.MustRegex("b")`
		check, ask   = "grade.Check(x, grade.Task{\nLanguage: x})", "grade.Ask(n, grade.Number(3))"
	)
	g, _ := assigned(t, classtest.Notebook(solved(right+"\nn := 3"), check, ask))
	for _, c := range []struct {
		cells   []string
		task    int
		verdict class.Verdict
		note    string
	}{
		{[]string{right, check, "1", wrong, "2"}, 0, class.Wrong, "x was reassigned after its check in cell 2, by cell 4. Its final value is what counts, although the one that was checked is correct."},
		{[]string{right + "\n" + check + "\n" + wrong}, 0, class.Wrong, "in cell 1, later in that cell."},
		{[]string{right, check, "%%machine x\n a\n-> p q\n *q q"}, 0, class.Correct, "by cell 3. Its final value is what counts."},
		{[]string{right, "func spoil() { " + wrong + " }", check, "spoil()", "1"}, 0, class.Wrong, "by cell 4."},
		{[]string{right, check, `x := "text"`}, 0, class.Error, "by cell 3."},
		{[]string{check, right}, 0, class.Correct, "x had no value at its check in cell 1, and was given one afterwards, by cell 2."},
		{[]string{"n := 3", ask, "n++"}, 1, class.Wrong, "n was reassigned after its check in cell 2, by cell 3."},

		{[]string{right, check, right}, 0, class.Correct, ""},
		{[]string{right, check, wrong, check, "1"}, 0, class.Wrong, ""},
		{[]string{right, check, "func f() { x := 1; _ = x }\nf()"}, 0, class.Correct, ""},
		{[]string{check + "\nn := 3"}, 1, class.Correct, ""}, // the check of an undefined x costs nothing
	} {
		m := gradeOne(t, g, classtest.Notebook(c.cells...))[c.task]
		if note := strings.Join(m.Notes, " "); m.Verdict != c.verdict || !strings.Contains(note, c.note) || (note == "") != (c.note == "") {
			t.Errorf("%q: %s, %q; want %s, %q", c.cells, m.Verdict, note, c.verdict, c.note)
		}
	}
}

func TestRequirementsSurviveTheHandover(t *testing.T) {
	t.Parallel()
	const partial = "%%machine d\n a b\n-> p x q\n*q x -\n x x x"
	g, h := assigned(t, classtest.Notebook(
		solved("d := automata.MustRegex(\"b\").WithAlphabet(\"a\").NFA().Determinize()\ngram := automata.MustGrammar(\"S -> aS | b\")\ne := automata.MustRegex(\"(ab)^+c^+\")"),
		"grade.Check(d, grade.Task{Language: d, Complete: true, NoEpsilon: true})",
		"grade.Check(gram, grade.Task{Language: gram, Form: grade.Grammar})",
		"grade.Check(e, grade.Task{Language: e})"))
	if sealed := h.Students.Cells[1].Source + h.Students.Cells[2].Source; !strings.Contains(sealed, "Complete: true, NoEpsilon: true") || !strings.Contains(sealed, "Form: grade.Grammar") {
		t.Errorf("the copy has lost a requirement:\n%s", sealed)
	}
	for _, c := range []struct {
		cells  []string
		task   int
		reason string
	}{
		{[]string{partial}, 0, `state q has no move on "b"`},
		{[]string{"%%machine d\n a b\n-> p - q\n*q - -", "d = d.Minimize()"}, 0, "asks for a complete DFA"}, // the dead state is no longer the last
		{[]string{strings.Replace(partial, "x -", "x x", 1)}, 0, ""},
		{[]string{`gram := automata.MustRegex("a*b")`}, 1, "asks for a right-linear grammar"},
		{[]string{`gram := automata.MustGrammar("S -> b | aS")`}, 1, ""},
		{[]string{`e := automata.MustRegex("(ab)+cc*")`}, 2, "as in (ab)^+cc*."},
		{[]string{`e := automata.MustRegex("(ab)+c+")`}, 2, "as in (ab)^+c^+."},
	} {
		if m := gradeOne(t, g, classtest.Notebook(c.cells...))[c.task]; !strings.Contains(m.Reason, c.reason) || (m.Verdict == class.Correct) != (c.reason == "") {
			t.Errorf("%q: %s: %s; want %q", c.cells, m.Verdict, m.Reason, c.reason)
		}
	}
}
