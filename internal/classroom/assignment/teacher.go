package assignment

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"path/filepath"
	"strings"
	"sync"
	"time"

	"github.com/hfa-go/hfa/grade"
	"github.com/hfa-go/hfa/internal/classroom/handover"
	"github.com/hfa-go/hfa/internal/classroom/source"
	"github.com/hfa-go/hfa/internal/kernel/worker"
	"github.com/hfa-go/hfa/internal/limit"
	"github.com/hfa-go/hfa/internal/question"
)

// A teacher is the process that has run the teacher's notebook. It is kept if a
// question holds a function, such as a predicate, which can run nowhere else.
type teacher struct {
	mu     sync.Mutex
	client *worker.Client // nil if it is not running
	pid    int            // the client restarts a dead worker by itself, with no variables
	needed bool
}

// taskVariable is where the teacher's process keeps what a check sets.
func taskVariable(cell int, c source.Check) string { return fmt.Sprintf("task_%d_%d", cell, c.Start) }

// run runs the notebook, in its own folder, with each check turned into a
// variable that keeps its task.
func (a *Assignment) run(ctx context.Context) error {
	w, err := worker.Start(worker.Options{Args: []string{Command}, Dir: filepath.Dir(a.path), Grace: 2 * time.Second})
	if err != nil {
		return err
	}
	for i, c := range a.master.Cells {
		if !Runs(c) {
			continue
		}
		code := source.Replace(c.Source, source.Checks(c.Source), func(check source.Check) string {
			typeName := map[string]string{"Check": "grade.Task", "Ask": "grade.Question"}[check.Func]
			return "var " + taskVariable(i, check) + " " + typeName + " = " + check.Task
		})
		if e := w.Execute(ctx, worker.Cell{Name: CellName(i), Code: code}).Error; e != nil && !c.HasTag("raises-exception") {
			w.Close()
			return cmp.Or(ctx.Err(), fmt.Errorf("%s fails:\n%s", CellName(i), strings.Join(e.Traceback, "\n")))
		}
	}
	a.teacher.client, a.teacher.pid = w, w.PID()
	return nil
}

// Close ends the teacher's process, if it is running.
func (a *Assignment) Close() {
	a.teacher.mu.Lock()
	defer a.teacher.mu.Unlock()
	a.teacher.stop()
}

func (t *teacher) stop() {
	if t.client != nil {
		t.client.Close()
		t.client = nil
	}
}

// markInTeachersProcess has t's question marked there, if it must be. Only the
// data of an answer goes in, and never a student's code.
func (a *Assignment) markInTeachersProcess(t *Task) {
	variable := taskVariable(t.cell, t.check)
	q, needed := t.Question.MarkedBy(func(ctx context.Context, answer question.Answer) (r question.Result, err error) {
		a.teacher.mu.Lock()
		defer a.teacher.mu.Unlock()
		if a.teacher.client == nil || a.teacher.client.PID() != a.teacher.pid { // an earlier answer made the predicate crash
			a.teacher.stop()
			if err := a.run(ctx); err != nil {
				return r, err
			}
		}
		data, err := a.teacher.client.Value(ctx, handover.Request(variable, answer))
		if err != nil {
			return r, cmp.Or(ctx.Err(), fmt.Errorf("the question's predicate fails: %w", err))
		}
		var reply markReply
		if err := json.Unmarshal(data, &reply); err != nil {
			return r, err
		} else if reply.Error != "" {
			return r, errors.New(reply.Error)
		}
		return reply.Result, nil
	})
	t.Question, a.teacher.needed = &q, a.teacher.needed || needed
}

type markReply struct {
	Result question.Result
	Error  string
}

// encodeMark is the other end of markInTeachersProcess.
func encodeMark(q grade.Question, answerJSON []byte) ([]byte, error) {
	var reply markReply
	answer, err := question.DecodeAnswer(answerJSON)
	if err == nil {
		reply.Result, err = question.Question(q).Mark(limit.Context(), answer)
	}
	if err != nil {
		reply.Error = err.Error()
	}
	return json.Marshal(reply)
}
