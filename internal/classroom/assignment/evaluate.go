package assignment

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/grade"
	"github.com/hfa-go/hfa/internal/classroom/handover"
	"github.com/hfa-go/hfa/internal/kernel/worker"
	"github.com/hfa-go/hfa/internal/output"
	"github.com/hfa-go/hfa/internal/question"
)

// Command is the argument on which a program must call [Serve].
const Command = "teacher-worker"

// Serve makes this process the one that runs a teacher's notebook, which is
// trusted and not confined. It returns only if it cannot.
func Serve() error {
	return worker.Serve(worker.Config{
		Encode:  encode,
		Confine: func() error { output.SetSink(nil); return nil },
	})
}

// A packedTask is a task on its way out of the teacher's process.
type packedTask struct {
	Task     grade.Task // without its Language and Given
	Language handover.Parcel
	Given    []handover.Parcel
}

func encode(value any) ([]byte, error) {
	asked, answer, _ := handover.Requested(value)
	if q, ok := asked.(grade.Question); ok {
		return encodeMark(q, answer)
	} else if q, ok := value.(grade.Question); ok {
		return question.Question(q).Encode()
	}
	task, ok := value.(grade.Task)
	if !ok {
		return handover.Encode(value)
	}
	language, err := handover.Pack(task.Language)
	if err != nil {
		return nil, fmt.Errorf("the task's Language is too large: %w", err)
	}
	given := make([]handover.Parcel, len(task.Given))
	for i, l := range task.Given {
		if given[i], err = handover.Pack(l); err != nil {
			return nil, fmt.Errorf("one of the task's Given machines is too large: %w", err)
		}
	}
	task.Language, task.Given = nil, nil
	return json.Marshal(packedTask{task, language, given})
}

// evaluate runs the notebook, and fills in and verifies the tasks.
func (a *Assignment) evaluate(ctx context.Context) (err error) {
	if err := a.run(ctx); err != nil {
		return err
	}
	defer func() {
		if err != nil || !a.teacher.needed {
			a.Close()
		}
	}()
	w := a.teacher.client
	for i := range a.Tasks {
		t := &a.Tasks[i]
		if err := t.fetch(ctx, w, taskVariable(t.cell, t.check)); err != nil {
			return t.errorf("%w", err)
		} else if t.Question != nil {
			a.markInTeachersProcess(t)
		}
		for _, other := range a.Tasks[:i] {
			if other.Name == t.Name {
				return t.errorf("%s already sets a task called %q; give each task a variable of its own, or a Name", CellName(other.cell), t.Name)
			} else if other.Variable == t.Variable && other.playsGame() && t.playsGame() {
				return t.errorf("%s already plays the pumping game with %s; give each game a variable of its own", CellName(other.cell), t.Variable)
			}
		}
		if err := t.verify(ctx, w); err != nil {
			return t.errorf("%w", err)
		}
	}
	return nil
}

func (t *Task) fetch(ctx context.Context, w *worker.Client, variable string) error {
	data, err := w.Value(ctx, variable)
	if err != nil {
		return fmt.Errorf("the task cannot be read: %w", err)
	}
	if t.check.Func == "Ask" {
		q, err := question.Decode(data)
		t.Question, t.Name, t.Points = &q, cmp.Or(q.Name(), t.Variable), q.Points()
		return err
	}
	var packed packedTask
	if err := json.Unmarshal(data, &packed); err != nil {
		return err
	}
	if t.Task = packed.Task; t.Key != "" {
		return errors.New("the task has a Key, as in a students' copy; the teacher's notebook gives its Language")
	}
	t.Name, t.Points = cmp.Or(t.Name, t.Variable), cmp.Or(t.Points, 1)
	for _, parcel := range packed.Given {
		l, err := parcel.Unpack()
		if err != nil {
			return err
		}
		t.Given = append(t.Given, l)
	}
	t.Language, err = packed.Language.Unpack()
	return err
}

// verify marks the teacher's solution as a student's would be marked: by what
// its variable holds when the whole notebook has run.
func (t *Task) verify(ctx context.Context, w *worker.Client) error {
	if t.Question != nil {
		return t.verifyAnswer(ctx, w)
	}
	var solution automata.Language
	data, err := w.Value(ctx, t.Variable)
	if err == nil {
		solution, err = handover.Decode(data)
	}
	if err != nil {
		return fmt.Errorf("the notebook has no solution in %s: %w", t.Variable, err)
	}
	t.goType = fmt.Sprintf("%T", solution)
	f, err := grade.Assess(ctx, solution, t.Task)
	if err == nil && !f.Correct {
		return fmt.Errorf("what %s holds at the end of the notebook fails its own task. %s", t.Variable, f)
	}
	return err
}
