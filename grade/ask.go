package grade

import (
	"context"
	"errors"

	"github.com/hfa-go/hfa/display"
	"github.com/hfa-go/hfa/internal/limit"
	"github.com/hfa-go/hfa/internal/question"
)

// A Question asks for something other than a language. Functions such as
// [Number] make one, and [Ask] sets it. If a function is given something that
// makes no sense, the error comes when the question is asked.
type Question question.Question

// Ask is [Check] for a Question. It shows the feedback on an answer, and then
// panics with an error unless the answer is correct.
//
//	grade.Ask(size, grade.Number(8).Worth(2))
func Ask(answer any, q Question) { conclude(q.Assess(limit.Context(), answer)) }

// Assess returns the feedback on an answer. It is an error if the answer is nil
// or has a type that does not suit the question, if the question makes no
// sense, or if ctx runs out.
func (q Question) Assess(ctx context.Context, answer any) (Feedback, error) {
	if ctx == nil {
		return Feedback{}, errNilContext
	}
	inner := question.Question(q)
	a, err := question.Read(answer, inner.Probe())
	if err = errors.Join(err, ctx.Err()); err != nil {
		return Feedback{}, err
	}
	r, err := inner.Mark(ctx, a)
	if err != nil {
		return Feedback{}, err
	}
	f := Feedback{Correct: r.Correct(), Undecided: r.Undecided, Points: r.Earned(inner.Points()), Faults: r.Faults, Notes: r.Notes}
	if len(r.Table) > 0 {
		f.marked = &display.Table{Header: r.Table[0]}
		for _, row := range r.Table[1:] {
			cells := make([]any, len(row))
			for i, text := range row {
				cells[i] = text
			}
			f.marked.Add(cells...)
		}
	}
	return f, nil
}

// Worth returns q with the points that a right answer earns. The default is 1.
func (q Question) Worth(points float64) Question {
	return Question(question.Question(q).Worth(points))
}

// Named returns q with its name in the gradebook. The default is the name of the
// variable that answers it.
func (q Question) Named(name string) Question { return Question(question.Question(q).Named(name)) }

// String says what kind of answer q asks for, and nothing of the right one.
func (q Question) String() string {
	inner := question.Question(q)
	if err := inner.Err(); err != nil {
		return err.Error()
	}
	description, _ := inner.Kind().Wants()
	return "a question that asks for " + description
}

// MarshalJSON returns an error, because a question may hold a function. To store
// one, keep the Go that makes it.
func (Question) MarshalJSON() ([]byte, error) {
	return nil, errors.New("a question cannot be written as JSON; keep the Go that makes it")
}

// FromKey stands in for a question in the students' copy, where "hfa assign"
// writes it. The key recognises right answers, and does not show them.
func FromKey(key string) Question { return Question(question.FromKey(key)) }
