package class

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/automata/format"
	"github.com/hfa-go/hfa/internal/classroom/assignment"
	"github.com/hfa-go/hfa/internal/classroom/handover"
	"github.com/hfa-go/hfa/internal/classroom/sandbox"
	"github.com/hfa-go/hfa/internal/classroom/source"
	"github.com/hfa-go/hfa/internal/classroom/submission"
	"github.com/hfa-go/hfa/internal/notebook/ipynb"
	"github.com/hfa-go/hfa/internal/suggest"
)

const (
	// maxBesideBytes bounds the files that are copied for one notebook.
	maxBesideBytes = 64 << 20
	// A notebook has tens of cells and a few kilobytes of code. These limits
	// bound the time that the grader itself spends on reading one.
	maxCells     = 5000
	maxCodeBytes = 4 << 20
)

// An answer is what a submission has for one variable: a language, an error, or
// neither, and then hint may say why.
type answer struct {
	language automata.Language
	err      error
	hint     string
	code     string // of the last cell to define it
}

// work holds the answers found in a submission, and the failures of its cells.
type work struct {
	answers  map[string]answer
	failures []string // of cells
}

// gather finds the answers in a submission. A machine file stands in for a
// variable that the notebook leaves undefined.
func (g *Grader) gather(ctx context.Context, s *submission.Submission) (w work, err error) {
	defer func() { // a file that trips a parser costs only its own marks
		if r := recover(); r != nil {
			w, err = g.allFail(fmt.Errorf("the submission could not be read: %v", r)), nil
		}
	}()
	switch {
	case s.Err != nil:
		return g.allFail(s.Err), nil
	case s.Notebook == nil:
		w.answers = map[string]answer{}
	default:
		if w, err = g.openNotebook(ctx, s); err != nil {
			return w, err
		}
	}
	for variable, f := range s.Machines {
		if w.answers[variable].language == nil {
			w.answers[variable] = g.readMachine(f)
		}
	}
	return w, nil
}

func (g *Grader) allFail(cause error) work {
	w := work{answers: map[string]answer{}}
	for _, variable := range g.Assignment.Variables() {
		w.answers[variable] = answer{err: cause}
	}
	return w
}

func (g *Grader) readMachine(f *submission.File) answer {
	data, err := f.Read()
	if err != nil {
		return answer{err: fmt.Errorf("%s: %w", f.Name, err)}
	}
	file, err := format.Parse(string(data), append([]format.Option{format.Name(f.Name)}, g.Formats...)...)
	if err != nil {
		return answer{err: err}
	}
	if _, err := handover.Pack(file); err != nil { // the same limits as for a notebook's answer
		return answer{err: fmt.Errorf("%s: %w", f.Name, err)}
	}
	return answer{language: file}
}

func (g *Grader) openNotebook(ctx context.Context, s *submission.Submission) (work, error) {
	var nb *ipynb.Notebook
	data, err := s.Notebook.Read()
	if err == nil {
		nb, err = ipynb.Parse(data)
	}
	if err == nil {
		err = cmp.Or(assignment.CheckSubmission(nb), checkSize(nb))
	}
	if err != nil {
		return g.allFail(fmt.Errorf("%s: %w", s.Notebook.Name, err)), nil
	}
	files, room := map[string][]byte{}, maxBesideBytes
	for _, f := range s.Beside {
		if data, err := f.Read(); err == nil && len(data) <= room {
			files[f.Name], room = data, room-len(data)
		}
	}
	maps.Copy(files, g.Files)
	return g.runNotebook(ctx, nb, files)
}

func checkSize(nb *ipynb.Notebook) error {
	size := 0
	for _, c := range nb.Cells {
		if assignment.Runs(c) {
			size += len(c.Source)
		}
	}
	if len(nb.Cells) > maxCells || size > maxCodeBytes {
		return fmt.Errorf("the notebook is past the limit of %d cells and %d MB of code", maxCells, maxCodeBytes>>20)
	}
	return nil
}

// runNotebook leaves the notebook's checks out. They decide nothing here.
func (g *Grader) runNotebook(ctx context.Context, nb *ipynb.Notebook, files map[string][]byte) (work, error) {
	job := sandbox.Job{Files: files, Variables: g.Assignment.Variables(), Limits: g.Limits}
	for i, c := range nb.Cells {
		if !assignment.Runs(c) {
			continue
		}
		if code := source.WithoutChecks(c.Source); code != "" {
			job.Cells = append(job.Cells, sandbox.Cell{Name: assignment.CellName(i), Code: code})
		}
	}
	result, err := sandbox.Run(ctx, job)
	if err != nil {
		return work{}, err
	}
	w := work{answers: map[string]answer{}}
	var others []string // names that the student defined and no task asks for
	for i, c := range job.Cells {
		failure := result.Failures[i]
		if g.Assignment.Untouched(c.Code) {
			continue
		}
		if failure != "" {
			failure = c.Name + " failed: " + failure
			w.failures = append(w.failures, failure)
		}
		for _, name := range source.Defined(c.Code) {
			if slices.Contains(job.Variables, name) {
				w.answers[name] = answer{code: strings.TrimSpace(c.Code), hint: failure}
			} else if len(others) < 1000 {
				others = append(others, name)
			}
		}
	}
	for _, name := range job.Variables {
		a, v := w.answers[name], result.Values[name]
		switch a.language = v.Language; {
		case v.Err != nil:
			a.err = fmt.Errorf("%s is no answer: %w", name, v.Err)
		case v.Language != nil:
		case a.hint != "":
			a.err = fmt.Errorf("%s has no value, because %s", name, a.hint)
		default:
			a.hint = fmt.Sprintf("The notebook gives %s no value%s", name, suggest.Hint(name, others))
		}
		w.answers[name] = a
	}
	return w, nil
}

// GivenAway marks a students' copy as it stands, and returns the tasks that it
// answers correctly already.
func (g *Grader) GivenAway(ctx context.Context, handout *ipynb.Notebook) ([]string, error) {
	w, err := g.runNotebook(ctx, handout, g.Files)
	if err != nil {
		return nil, err
	}
	var names []string
	for _, t := range g.Assignment.Tasks {
		if g.mark(ctx, t, w.answers[t.Variable]).Verdict == Correct {
			names = append(names, t.Name)
		}
	}
	return names, nil
}
