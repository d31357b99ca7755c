package class_test

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/hfa-go/hfa/internal/classroom/assignment"
	"github.com/hfa-go/hfa/internal/classroom/class"
	"github.com/hfa-go/hfa/internal/classroom/classtest"
	"github.com/hfa-go/hfa/internal/classroom/sandbox"
	"github.com/hfa-go/hfa/internal/key"
)

func TestDrawingsAreMarked(t *testing.T) {
	const (
		head  = "%%draw even\nstate  a  b\n"
		table = "->*e o e\no e o\n"
	)
	a, err := assignment.FromNotebook(t.Context(), classtest.Write(t, classtest.Notebook(
		head+"// BEGIN SOLUTION\n"+table+"// END SOLUTION\n//@ e at 1 2",
		`grade.Check(even, grade.Task{Language: automata.MustRegex("b*(ab*ab*)*"), Form: grade.DFA})`,
	)))
	if err != nil {
		t.Fatal(err)
	}
	h, err := a.Handout(t.Context(), key.DefaultExamples)
	if err != nil || h.Students.Cells[0].Source != head+"// YOUR CODE HERE" {
		t.Fatalf("%v: %+v", err, h)
	}
	students := []struct {
		cell    string
		verdict class.Verdict
		told    string
	}{
		{h.Students.Cells[0].Source, class.Missing, "gives even no value"},
		{head + "*e o e\no e o", class.Missing, "The drawing of even has no initial state."},
		{head + "->*e o e\no e x", class.Error, "no state is called"},
		{head + table, class.Correct, ""},
		{head + "->*e o e\no o o\n//@ e at 0 0\n//@ o at 0 333", class.Wrong, ""},
	}
	dir := t.TempDir()
	for i, s := range students {
		h.Students.Cells[0].Source = s.cell
		if err := h.Students.WriteFile(filepath.Join(dir, string(rune('a'+i))+".ipynb")); err != nil {
			t.Fatal(err)
		}
	}
	g := &class.Grader{Assignment: a, Limits: sandbox.DefaultLimits(), Reports: t.TempDir()}
	results := gradeAll(t, g, dir)
	var report []byte
	for i, s := range students {
		report, _ = os.ReadFile(filepath.Join(g.Reports, results[i].Report))
		if got := results[i].Marks[0].Verdict; got != s.verdict || !strings.Contains(string(report), s.told) || strings.Contains(string(report), "<script") {
			t.Errorf("%s\nis %s:\n%s", s.cell, got, report)
		}
	}
	// Left to itself, the last diagram would be wide and low.
	if size := regexp.MustCompile(`<svg [^>]*width="(\d\d|1\d\d)" height="4\d\d"`); !size.Match(report) {
		t.Errorf("the report does not keep the positions:\n%s", report)
	}
}
