package assignment

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/hfa-go/hfa/grade"
	"github.com/hfa-go/hfa/internal/classroom/handover"
	"github.com/hfa-go/hfa/internal/classroom/source"
	"github.com/hfa-go/hfa/internal/kernel/worker"
	"github.com/hfa-go/hfa/internal/notebook/ipynb"
	"github.com/hfa-go/hfa/internal/question"
)

// Probes returns the variables that answer questions, and how each is to be read.
func (a *Assignment) Probes() map[string]question.Probe {
	probes := map[string]question.Probe{}
	for _, t := range a.Tasks {
		if t.Question != nil && probes[t.Variable].Rounds == 0 {
			probes[t.Variable] = t.Question.Probe()
		}
	}
	return probes
}

func (t Task) playsGame() bool { return t.Question != nil && t.Question.Probe().Rounds > 0 }

// verifyAnswer is verify for a question. It keeps the teacher's answer.
func (t *Task) verifyAnswer(ctx context.Context, w *worker.Client) error {
	data, err := w.Value(ctx, handover.Request(t.Variable, t.Question.Probe()))
	if err == nil {
		t.solution, err = question.DecodeAnswer(data)
	}
	if err != nil {
		return fmt.Errorf("the notebook has no solution in %s: %w", t.Variable, err)
	}
	t.solution.Computed = false // only students must work by hand
	t.goType = t.solution.Type
	f, err := grade.Question(*t.Question).Assess(ctx, t.solution)
	if err != nil {
		return fmt.Errorf("%s: %w", t.Variable, err)
	} else if !f.Correct {
		return fmt.Errorf("what %s holds at the end of the notebook fails its own question. %s", t.Variable, f)
	}
	return nil
}

// keyed reports whether a task's statement is rewritten with a key. If not, the
// students' copy has it as the teacher wrote it.
func (a *Assignment) keyed(t Task) bool {
	if t.Question == nil {
		return true
	}
	switch t.Question.Secrecy() {
	case question.HoldsLanguage:
		return t.check.Given == "" || a.hiddenName(t) != ""
	case question.Open:
		return false
	}
	return true
}

// secretNames returns the names that a keyed task uses, but for the machine
// whose states it asks about, which students have to see.
func (t Task) secretNames() []string {
	return slices.DeleteFunc(slices.Clone(t.check.Uses), func(name string) bool {
		return name == t.check.Given && strings.HasPrefix(t.check.Task, "grade.States(")
	})
}

// hiddenName returns a name that a task uses, and whose value students do not get; or "".
func (a *Assignment) hiddenName(t Task) string {
	hidden := a.Variables()
	for _, c := range a.master.Cells {
		if c.Type != ipynb.Code {
			continue
		}
		names := source.Defined(c.Source)
		if shown, _, _ := source.Strip(c.Source, ""); shown != c.Source || !flag(c, "solution") {
			for _, name := range source.Defined(shown) {
				if i := slices.Index(names, name); i >= 0 {
					names = slices.Delete(names, i, i+1)
				}
			}
		}
		hidden = append(hidden, names...)
	}
	if i := slices.IndexFunc(t.check.Uses, func(name string) bool { return slices.Contains(hidden, name) }); i >= 0 {
		return t.check.Uses[i]
	}
	return ""
}

// askedCall returns the statement that sets a question in the students' copy.
func (h *Handout) askedCall(ctx context.Context, a *Assignment, t Task, examples int) (string, error) {
	if !a.keyed(t) {
		if name := a.hiddenName(t); name != "" && !a.Hidden(t) {
			return "", fmt.Errorf("the students' check needs %s, which they do not get; define it outside the markers, or put the check between // BEGIN HIDDEN TESTS and // END HIDDEN TESTS", name)
		}
		return a.master.Cells[t.cell].Source[t.check.Start:t.check.End], nil
	}
	key, err := t.Question.Key(a.Title+"\n"+t.Name, examples)
	if err != nil {
		return "", err
	}
	if f, err := grade.FromKey(key).Assess(ctx, t.solution); err != nil {
		return "", err
	} else if f.Undecided && !a.Hidden(t) {
		h.note("the students' check of %s cannot decide your own solution, whose words are too long for its key; raise --examples, or give the language in a variable that students see", t.Name)
	}
	return fmt.Sprintf("grade.Ask(%s, grade.FromKey(\n\t%q,\n).Worth(%v))", t.Variable, key, t.Points), nil
}
