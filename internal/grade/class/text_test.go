package class_test

import (
	"bytes"
	"encoding/csv"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/hfa-go/hfa/internal/grade/class"
	"github.com/hfa-go/hfa/internal/grade/gradetest"
	"github.com/hfa-go/hfa/internal/grade/sandbox"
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
	nb := gradetest.Notebook(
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
