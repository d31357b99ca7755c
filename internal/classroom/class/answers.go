package class

import (
	"context"
	"fmt"
	"maps"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/internal/automata/regex"
	"github.com/hfa-go/hfa/internal/classroom/handover"
	"github.com/hfa-go/hfa/internal/classroom/sandbox"
	"github.com/hfa-go/hfa/internal/classroom/source"
	"github.com/hfa-go/hfa/internal/classroom/submission"
	"github.com/hfa-go/hfa/internal/notebook/ipynb"
	"github.com/hfa-go/hfa/internal/question"
	"github.com/hfa-go/hfa/internal/suggest"
)

// maxBesideBytes bounds the files that are copied for one notebook.
const maxBesideBytes = 64 << 20

// An answer is what a submission has for one variable: a value, an error, or
// neither, and then hint may say why.
type answer struct {
	language  automata.Language
	data      question.Answer // the value, if a question asks for it
	err       error
	hint      string
	code      string          // of the last cell to define it
	notes     []string        // on which file it came from
	unparsed  []regex.Typed   // texts in that cell or file that may be the cause of err
	table     string          // the text of a table that is no machine only because it lacks a row
	untouched bool            // only cells that are as they were handed out define it
	change    *sandbox.Change // since its check, or nil
}

func (a answer) given() bool { return a.language != nil || !a.data.None() }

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
	w.answers = map[string]answer{}
	ran := map[*submission.Source]work{}
	for _, variable := range g.Assignment.Variables() {
		sources := s.Sources[variable]
		switch {
		case len(sources) == 0:
			w.answers[variable] = unanswered(s)
			continue
		case !sources[0].Notebook:
			w.answers[variable] = g.readMachine(sources[0])
			continue
		}
		nb := sources[0]
		if _, done := ran[nb]; !done {
			if ran[nb], err = g.openNotebook(ctx, nb); err != nil {
				return w, err
			}
			w.failures = append(w.failures, ran[nb].failures...)
		}
		a := ran[nb].answers[variable]
		if !a.given() && len(sources) > 1 {
			a = g.readMachine(sources[1])
			a.notes = []string{fmt.Sprintf("%s gave %s no value, so %s counts instead.", nb.Own, variable, sources[1].Own)}
		}
		w.answers[variable] = a
	}
	return w, nil
}

// unanswered is the answer to a task that has no file. That is an error if none
// of the student's files could be used.
func unanswered(s *submission.Submission) answer {
	i := slices.IndexFunc(s.Files, func(f *submission.Source) bool { return !f.Routine })
	if len(s.Sources) > 0 || i < 0 {
		return answer{}
	}
	return answer{err: fmt.Errorf("%s: %s", s.Files[i].Own, s.Files[i].Use)}
}

func (g *Grader) allFail(cause error) work {
	w := work{answers: map[string]answer{}}
	for _, variable := range g.Assignment.Variables() {
		w.answers[variable] = answer{err: cause}
	}
	return w
}

func (g *Grader) readMachine(f *submission.Source) answer {
	file, err := f.Machine(f.Own, g.Formats...)
	if err != nil {
		return answer{err: err, unparsed: unparsedInFile(f), table: tableInFile(f)}
	}
	if _, err := handover.Pack(file); err != nil { // the same limits as for a notebook's answer
		return answer{err: fmt.Errorf("%s: %w", f.Own, err)}
	}
	return answer{language: file}
}

func (g *Grader) openNotebook(ctx context.Context, f *submission.Source) (work, error) {
	nb, err := f.Open()
	if err != nil {
		return g.allFail(err), nil
	}
	files, room := map[string][]byte{}, maxBesideBytes
	for _, side := range f.Beside {
		data, err := side.Read()
		if err != nil || len(data) > room {
			continue
		}
		files[path.Clean(side.Place)], room = data, room-len(data)
		if side.Literal != "" {
			for _, c := range nb.Cells {
				c.Source = strings.ReplaceAll(c.Source, side.Literal, strconv.Quote(side.Place))
			}
		}
	}
	maps.Copy(files, g.Files)
	return g.runNotebook(ctx, nb, files)
}

func (g *Grader) runNotebook(ctx context.Context, nb *ipynb.Notebook, files map[string][]byte) (work, error) {
	job := sandbox.Job{Cells: g.cellsOf(nb), Files: files, Variables: g.Assignment.Variables(), Probes: g.Assignment.Probes(), Limits: g.Limits}
	result, err := sandbox.Run(ctx, job)
	if err != nil {
		return work{}, err
	}
	w := work{answers: map[string]answer{}}
	stubbed := map[string]bool{}
	var others []string // names that the student defined and no task asks for
	for i, c := range job.Cells {
		failure := result.Failures[i]
		if g.Assignment.Untouched(c.Code) {
			for _, name := range source.Defined(c.Code) {
				stubbed[name] = true
			}
			continue
		}
		if failure != "" {
			failure = c.Name + " failed: " + failure
			w.failures = append(w.failures, failure)
		}
		for _, name := range source.Defined(g.Assignment.OwnCode(c.Code)) {
			if slices.Contains(job.Variables, name) {
				w.answers[name] = answer{code: strings.TrimSpace(c.Code), hint: failure}
			} else if len(others) < 1000 {
				others = append(others, name)
			}
		}
	}
	for _, name := range job.Variables {
		a, v := w.answers[name], result.Values[name]
		a.untouched = stubbed[name] && a.code == ""
		if c, ok := result.Changes[name]; ok {
			a.change = &c
		}
		switch a.language, a.data = v.Language, v.Data; {
		case v.Err != nil:
			a.err = fmt.Errorf("%s is no answer: %w", name, v.Err)
		case a.given():
		case a.hint != "":
			a.err, a.unparsed = fmt.Errorf("%s has no value, because %s", name, a.hint), unparsedInCell(a.code)
			a.table = tableInCell(a.code)
		default:
			a.hint = fmt.Sprintf("The notebook gives %s no value%s", name, suggest.Hint(name, others))
			if d := source.Drawing(a.code); d != nil && len(d.States) > 0 && !d.HasInitial() {
				a.hint = fmt.Sprintf("The drawing of %s has no initial state", name)
			}
		}
		w.answers[name] = a
	}
	return w, nil
}

// GivenAway marks a students' copy as it stands, and returns the tasks that it
// answers correctly already. A question may be answered in no part.
func (g *Grader) GivenAway(ctx context.Context, handout *ipynb.Notebook) ([]string, error) {
	w, err := g.runNotebook(ctx, handout, g.Files)
	if err != nil {
		return nil, err
	}
	var names []string
	for _, t := range g.Assignment.Tasks {
		if m := g.mark(ctx, t, w.answers[t.Variable]); m.Verdict == Correct || t.Question != nil && m.Points > 0 {
			names = append(names, t.Name)
		}
	}
	return names, nil
}
