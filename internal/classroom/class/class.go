// Package class plans who gets marks for what, marks submissions in parallel, and
// writes the gradebook and the reports. Languages are compared here, in the
// grader's process.
package class

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"runtime"
	"slices"
	"strings"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/automata/format"
	"github.com/hfa-go/hfa/grade"
	"github.com/hfa-go/hfa/internal/classroom/assignment"
	"github.com/hfa-go/hfa/internal/classroom/sandbox"
	"github.com/hfa-go/hfa/internal/classroom/submission"
	"github.com/hfa-go/hfa/internal/question"
	"github.com/hfa-go/hfa/internal/wordtext"
)

const (
	// comparisonBudget, in states, is what stops the comparison of an answer
	// that explodes, the same way on every machine.
	comparisonBudget = 1_000_000
	// comparisonTime, as a multiple of a cell's time limit, stops a comparison
	// that is slow without making many states.
	comparisonTime = 6
)

// A Grader marks submissions for one assignment.
type Grader struct {
	Assignment *assignment.Assignment
	Limits     sandbox.Limits
	Files      map[string][]byte // for every notebook's folder, by name
	Formats    []format.Option   // for machine files
	Jobs       int               // submissions at a time; 0 means one for each processor
	Reports    string            // the folder for them; "" for none
	Progress   func(done, total int)

	written map[*submission.Submission][]*written // from CollectProse
}

// A Verdict is the outcome of marking one task.
type Verdict string

// The verdicts.
const (
	Correct Verdict = "correct"
	Wrong   Verdict = "wrong"
	Missing Verdict = "missing" // there is no answer
	Error   Verdict = "error"   // there was an attempt, but no answer of the right type came of it

	Marked   Verdict = "marked"   // prose, by the teacher
	Unmarked Verdict = "unmarked" // prose that has no points yet, not even 0
)

// A Mark is the outcome of one task in one submission.
type Mark struct {
	Task              string
	Verdict           Verdict
	Points, MaxPoints float64
	Witness           string // the first word that is wrong, with ε spelt out; "" for none
	Reason            string
	Notes             []string // on which file counted

	feedback *grade.Feedback
	mistake  *mistake
	code     string
	written  *written // nil unless it is for prose
}

// A Result is the marks of one submission.
type Result struct {
	Submission, Student string
	Marks               []Mark
	Notes               []string      // on which attempt counted, and whose it is
	Report              string        // its file's name
	Took                time.Duration // to mark it and write the report
}

// Total returns the points earned, and the most there were.
func (r Result) Total() (points, most float64) {
	for _, m := range r.Marks {
		points, most = points+m.Points, most+m.MaxPoints
	}
	return math.Round(points*1e6) / 1e6, math.Round(most*1e6) / 1e6 // 0.1 + 0.2 is 0.3
}

// Grade marks every submission and writes its report. Nothing in a submission
// can make it fail: an error is about the grader's own machine, or ctx.
func (g *Grader) Grade(ctx context.Context, all []*submission.Submission) ([]Result, error) {
	if g.Reports != "" {
		if err := os.MkdirAll(g.Reports, 0o777); err != nil {
			return nil, err
		}
	}
	tasks, err := g.tasksWithGiven(ctx)
	if err != nil {
		return nil, err
	}
	page := reportTemplate()
	results, names := make([]Result, len(all)), reportNames(all)
	var (
		mu   sync.Mutex
		done int
	)
	group, running := errgroup.WithContext(ctx)
	group.SetLimit(cmp.Or(g.Jobs, runtime.GOMAXPROCS(0)))
	for i, s := range all {
		if running.Err() != nil {
			break
		}
		group.Go(func() error {
			start := time.Now()
			w, err := g.gather(running, s)
			if err != nil {
				return err
			}
			r := Result{Submission: s.Path, Student: s.Student.Name, Report: names[i]}
			for _, t := range tasks {
				m := g.mark(running, t, w.answers[t.Variable])
				m.Notes = slices.Concat(notesOn(s, t.Variable), w.answers[t.Variable].notes)
				if c := w.answers[t.Variable].change; c != nil {
					m.Notes = append(m.Notes, g.changeNote(running, t, *c, m))
				}
				r.Marks = append(r.Marks, m)
			}
			for _, answer := range g.written[s] {
				r.Marks = append(r.Marks, answer.mark())
			}
			r.Notes = notesOn(s, "")
			if err := running.Err(); err != nil {
				return err
			}
			if g.Reports != "" {
				if err := writeReport(page, g.Reports, g.Assignment.Title, r, w.failures); err != nil {
					return err
				}
			}
			for i := range r.Marks {
				r.Marks[i].feedback, r.Marks[i].code = nil, "" // a class's machines need not fit in memory
			}
			r.Took = time.Since(start)
			results[i] = r

			mu.Lock()
			defer mu.Unlock()
			if done++; g.Progress != nil {
				g.Progress(done, len(all))
			}
			return nil
		})
	}
	if err := cmp.Or(group.Wait(), ctx.Err()); err != nil {
		return nil, err
	}
	return results, nil
}

// notesOn returns what the matching says of one variable, or of all if that is "".
func notesOn(s *submission.Submission, variable string) (texts []string) {
	for _, n := range s.Notes {
		switch {
		case n.Variable != variable:
		case n.Weight == submission.Doubt:
			texts = append(texts, "Provisional: "+n.Text)
		default:
			texts = append(texts, n.Text)
		}
	}
	return texts
}

func (g *Grader) mark(ctx context.Context, t assignment.Task, a answer) Mark {
	m := Mark{Task: t.Name, Verdict: Error, MaxPoints: t.Points, code: a.code}
	if a.table != "" && t.Question != nil && t.Question.TakesTable() {
		a.data, a.err = question.Read(a.table, question.Probe{})
		a.hint = ""
	}
	if a.err != nil {
		m.Reason = strings.TrimSpace(sentence(a.err.Error()) + " " + unparsedHint(ctx, t, a.unparsed))
		return m
	}
	if !a.given() {
		m.Verdict, m.Reason = Missing, sentence(cmp.Or(a.hint, "No file is named after this task"))
		return m
	}
	f, err := g.assess(ctx, a, t)
	if a.untouched && f.Points == 0 { // such as a function whose body is still to be written
		m.Verdict, m.Reason = Missing, fmt.Sprintf("The cell for %s is as it was handed out.", t.Variable)
		return m
	} else if err != nil {
		m.Reason = sentence(err.Error())
		return m
	}
	if a.hint != "" {
		f.Notes = append(f.Notes, sentence(fmt.Sprintf("This is what %s held in the end, although %s", t.Variable, a.hint)))
	}
	m.Verdict, m.Points, m.feedback = Wrong, f.Points, &f
	if f.Correct {
		m.Verdict = Correct
		return m
	}
	if len(f.Mistakes) > 0 {
		m.Witness = wordtext.Show(f.Mistakes[0].Word)
	}
	m.mistake = mistakeOf(ctx, a.language, f)
	var reasons []string
	for _, mistake := range f.Mistakes {
		reasons = append(reasons, mistake.String())
	}
	m.Reason = strings.Join(append(append(reasons, f.Faults...), f.Notes...), " ")
	return m
}

// assess is grade.Assess under those limits. A panic fails this answer only.
func (g *Grader) assess(ctx context.Context, a answer, t assignment.Task) (f grade.Feedback, err error) {
	ctx, cancel := context.WithTimeout(automata.WithBudget(ctx, comparisonBudget), max(time.Minute, comparisonTime*g.Limits.Cell))
	defer cancel()
	defer func() {
		if r := recover(); r != nil {
			err = fmt.Errorf("the answer could not be compared: %v", r)
		}
	}()
	switch {
	case t.Question != nil:
		f, err = assessAnswer(ctx, a, *t.Question)
	case a.language == nil:
		err = fmt.Errorf("%s is of type %.100s, not a machine or an expression", t.Variable, a.data.Type)
	default:
		f, err = grade.Assess(ctx, a.language, t.Task)
	}
	if _, large := errors.AsType[*automata.BudgetError](err); large || errors.Is(err, context.DeadlineExceeded) {
		err = errors.New("the answer is too complex to be compared with the task's language")
	}
	return f, err
}

func sentence(text string) string {
	if strings.HasSuffix(text, ".") || strings.HasSuffix(text, "?") {
		return text
	}
	return text + "."
}
