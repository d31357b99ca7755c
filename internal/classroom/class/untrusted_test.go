package class_test

import (
	"bytes"
	"encoding/csv"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/hfa-go/hfa/internal/classroom/class"
	"github.com/hfa-go/hfa/internal/classroom/classtest"
	"github.com/hfa-go/hfa/internal/classroom/sandbox"
	"github.com/hfa-go/hfa/internal/notebook/ipynb"
	"github.com/hfa-go/hfa/internal/testenv"
)

func TestGradebookHoldsNoFormula(t *testing.T) {
	for text, want := range map[string]string{
		"=1+1":       "'=1+1",
		"+ab":        "'+ab",
		"-a":         "'-a",
		"@SUM(A1)":   "'@SUM(A1)",
		"\t =1":      "  '=1",
		"\r\n＝1":     "  '＝1",
		`a;=1;"=2"`:  `a;'=1;"'=2"`,
		"a-b, c=d;e": "a-b, c=d;e",
		"0011":       "0011",
	} {
		mark := class.Mark{Task: text, Verdict: class.Wrong, Witness: text, Reason: text}
		book := class.Gradebook([]class.Result{{Submission: text, Student: text, Report: text, Marks: []class.Mark{mark}}})
		rows, err := csv.NewReader(bytes.NewReader(book)).ReadAll()
		if err != nil {
			t.Fatal(err)
		}
		for _, column := range []int{0, 1, 4, 7, 8, 9} {
			if rows[1][column] != want {
				t.Errorf("%s: %q is written %q, want %q", rows[0][column], text, rows[1][column], want)
			}
		}
	}
}

func TestReportsKeepTextAsText(t *testing.T) {
	g, dir := generate(t, nil)
	g.Limits, g.Assignment.Title = sandbox.DefaultLimits(), "<script>title"
	nb := classtest.Notebook(
		`even := automata.MustDFA(automata.Table{Init: []string{"<script>p"}, Final: []string{"<script>q"}, Moves: [][3]string{{"<script>p", "<script>x", "<script>q"}}})`,
		`ends := &format.File{Language: automata.MustRegex("a"), Warnings: []format.Warning{{Message: "<script>warning"}}}`,
		`third := func() *automata.NFA { panic("</pre><script>panic") }()`,
	)
	for _, name := range []string{"s&1.ipynb", "S'1.ipynb"} {
		if err := nb.WriteFile(filepath.Join(dir, name)); err != nil {
			t.Fatal(err)
		}
	}
	results := gradeAll(t, g, dir)
	if strings.EqualFold(results[0].Report, results[1].Report) {
		t.Errorf("two students share %s", results[0].Report)
	}
	page, _ := os.ReadFile(filepath.Join(g.Reports, results[1].Report))
	if bytes.Contains(page, []byte("<script")) {
		t.Errorf("the report has a script:\n%s", page)
	}
	for _, text := range []string{"title", "p", "x", "warning", "panic"} {
		if !bytes.Contains(page, []byte("&lt;script&gt;"+text)) {
			t.Errorf("the report lacks <script>%s", text)
		}
	}
}

func TestAnswersThatAreTooMuch(t *testing.T) {
	testenv.Slow(t, "runs answers up to their limits")
	g, dir := generate(t, nil)
	g.Limits = sandbox.DefaultLimits()
	for name, nb := range map[string]*ipynb.Notebook{
		"1.ipynb": classtest.Notebook(make([]string, 5001)...),
		"2.ipynb": classtest.Notebook(`even := automata.MustRegex("(a^500)^500").NFA()`),
		"3.ipynb": classtest.Notebook(`even := automata.MustRegex("b*(ab*ab*)* + ((a^1000)^1000)^2")`),
	} {
		if err := nb.WriteFile(filepath.Join(dir, name)); err != nil {
			t.Fatal(err)
		}
	}
	for i, r := range gradeAll(t, g, dir) {
		want := []string{"limit of 5000 cells", "the limit is 200000 states", "too complex"}[i]
		if m := r.Marks[0]; m.Verdict != class.Error || !strings.Contains(m.Reason, want) {
			t.Errorf("%s: %s: %s", r.Submission, m.Verdict, m.Reason)
		}
	}
}
