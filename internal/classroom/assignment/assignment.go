// Package assignment reads what a teacher has set, and makes the students' copy.
package assignment

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"go/token"
	"io/fs"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/automata/format"
	"github.com/hfa-go/hfa/grade"
	"github.com/hfa-go/hfa/internal/classroom/prose"
	"github.com/hfa-go/hfa/internal/classroom/source"
	"github.com/hfa-go/hfa/internal/notebook/ipynb"
	"github.com/hfa-go/hfa/internal/question"
)

// An Assignment is the tasks that a class is marked on.
type Assignment struct {
	Title string
	Tasks []Task
	Prose []*prose.Question // which the teacher marks

	master    *ipynb.Notebook // nil if the reference is one machine
	path      string
	teacher   teacher
	handedOut handedOut
	proseIn   map[int]*prose.Question // by cell
}

// A Task is a grade.Task, with its Name and Points filled in, and the variable
// that answers it. That name comes from the teacher, never from a submission.
type Task struct {
	grade.Task
	Variable string
	// Question is nil unless grade.Ask set the task, which then has only a Name and Points.
	Question *question.Question

	solution question.Answer // the teacher's, to a Question
	goType   string          // of the teacher's solution, as %T gives it
	cell     int
	check    source.Check
}

// FromMachine returns the assignment whose one task is the language in a file.
// Unless the task has a name, it takes the file's. A notebook answers in the
// variable of that name, or in "answer" if no variable can be so called.
func FromMachine(ctx context.Context, path string, task grade.Task, options ...format.Option) (*Assignment, []format.Warning, error) {
	file, err := format.Read(path, options...)
	if err != nil {
		return nil, nil, err
	}
	if task.Language = file.Language; task.Name == "" {
		task.Name = stem(path)
	}
	if task.Points == 0 {
		task.Points = 1
	}
	// Assess refuses a task whose requirements conflict, so try it on a dummy answer.
	if _, err := grade.Assess(ctx, automata.MustRegex("∅"), task); err != nil {
		return nil, nil, err
	}
	variable := task.Name
	if !token.IsIdentifier(variable) {
		variable = "answer"
	}
	return &Assignment{Title: task.Name, Tasks: []Task{{Task: task, Variable: variable}}, path: path}, file.Warnings, nil
}

// FromNotebook runs a teacher's notebook to learn its tasks, of which there may
// be none. It is an error if a cell fails, or a solution fails its own task.
// The caller closes the assignment.
func FromNotebook(ctx context.Context, path string) (*Assignment, error) {
	master, err := ipynb.ReadFile(path)
	if err != nil {
		return nil, err
	}
	a := &Assignment{Title: title(master, path), master: master, path: path}
	if isCopy(master) {
		err = errors.New("this is a students' copy, which holds no solutions; give the teacher's notebook")
	} else if err = a.findTasks(); err == nil && len(a.Tasks) > 0 {
		err = a.evaluate(ctx)
	}
	if err == nil {
		err = a.findProse()
	}
	if err != nil {
		a.Close()
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	a.planStubs()
	return a, nil
}

func (a *Assignment) findTasks() error {
	for i, c := range a.master.Cells {
		if _, _, err := source.Strip(c.Source, ""); err != nil {
			return fmt.Errorf("%s, %w", CellName(i), err)
		}
		if c.Type != ipynb.Code {
			continue
		}
		for _, check := range source.Checks(c.Source) {
			t := Task{Variable: check.Variable, cell: i, check: check}
			if check.Variable == "" {
				return t.errorf("grade.%s must be a statement at the top level of its cell, with a variable's name as its first argument: that is how answers are found", check.Func)
			}
			a.Tasks = append(a.Tasks, t)
		}
	}
	return nil
}

func (t Task) errorf(message string, args ...any) error {
	return fmt.Errorf("%s, line %d: %w", CellName(t.cell), t.check.Line, fmt.Errorf(message, args...))
}

// CellName is what messages call the cell at an index. Cells of text count.
func CellName(index int) string { return fmt.Sprint("cell ", index+1) }

// Runs reports whether a cell is code that is meant to be run.
func Runs(c *ipynb.Cell) bool { return c.Type == ipynb.Code && !c.HasTag("skip-execution") }

// Variables returns the variables that answer the tasks, each once.
func (a *Assignment) Variables() []string {
	var names []string
	seen := map[string]bool{}
	for _, t := range a.Tasks {
		if !seen[t.Variable] {
			names, seen[t.Variable] = append(names, t.Variable), true
		}
	}
	return names
}

// Points returns what all the tasks and the questions in prose are worth.
func (a *Assignment) Points() (points float64) {
	for _, t := range a.Tasks {
		points += t.Points
	}
	for _, q := range a.Prose {
		points += q.Points
	}
	return math.Round(points*1e6) / 1e6 // 0.1 + 0.2 is 0.3
}

func stem(path string) string { return strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)) }

// title is the heading that opens a notebook, or else its file's name.
func title(nb *ipynb.Notebook, path string) string {
	if len(nb.Cells) > 0 && nb.Cells[0].Type == ipynb.Markdown {
		first, _, _ := strings.Cut(nb.Cells[0].Source, "\n")
		if heading, ok := strings.CutPrefix(first, "# "); ok {
			return strings.TrimSpace(heading)
		}
	}
	return stem(path)
}

// A students' copy has {"version": N} under copyKey in its metadata. N is 1 if the
// first release can run the copy's checks, and otherwise copyVersion. "stubs": true
// says that its stubs declare the answers, which those of earlier releases do not.
const (
	copyKey     = "hfa_assignment"
	copyVersion = 2
)

func (a *Assignment) copyVersion() int {
	if slices.ContainsFunc(a.master.Cells, func(c *ipynb.Cell) bool { return Runs(c) && source.IsDrawing(c.Source) }) {
		return copyVersion
	}
	if a.Prose != nil || slices.ContainsFunc(a.Tasks, func(t Task) bool { return t.Question != nil || t.Complete || t.NoEpsilon || t.Form == grade.Grammar }) {
		return copyVersion
	}
	return 1
}

func isCopy(nb *ipynb.Notebook) bool { return nb.Metadata[copyKey] != nil }

// CheckSubmission refuses a notebook that this hfa cannot mark. One that did
// not start as a students' copy is welcome.
func CheckSubmission(nb *ipynb.Notebook) error {
	mark, _ := nb.Metadata[copyKey].(ipynb.Object)
	number, _ := mark["version"].(json.Number)
	if v, err := number.Int64(); err == nil && v > copyVersion {
		return fmt.Errorf("the notebook is a students' copy of version %d, and this hfa knows version %d; grade with a newer hfa", v, copyVersion)
	}
	return nil
}

// Replaceable reports whether a copy may be written at path: nothing is there,
// or an earlier copy.
func Replaceable(path string) bool {
	nb, err := ipynb.ReadFile(path)
	return errors.Is(err, fs.ErrNotExist) || err == nil && isCopy(nb)
}
