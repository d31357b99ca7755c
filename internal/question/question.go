// Package question marks the questions whose answer is not a language: a number,
// some words, a run, a construction done by hand.
//
// Every kind goes the same way. [Read] turns a student's value into an [Answer],
// which is plain data and can leave the process that ran their notebook. A [Kind]
// holds what the teacher set, and marks that data. The students' check and the
// grader both do exactly this, and so agree.
package question

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"reflect"
)

// A Kind is what one sort of question has been given, and how it is marked. It is
// a pointer to a struct that encoding/json can carry, and is listed in kinds.
type Kind interface {
	// Wants describes an answer, and gives one in Go that says nothing of the right one.
	Wants() (description, example string)
	// Mark judges any answer but the zero one. It may have been forged. The error
	// is errForm if the answer has the wrong type.
	Mark(ctx context.Context, a Answer) (Result, error)
}

// kinds has the names under which kinds are stored. Keys in students' hands hold
// these names and the kinds' JSON: a change to either is a new version of keys.
var kinds = map[string]reflect.Type{
	"words":           reflect.TypeFor[*words](),
	"suffix":          reflect.TypeFor[*suffix](),
	"representatives": reflect.TypeFor[*representatives](),
	"number":          reflect.TypeFor[*number](),
	"states":          reflect.TypeFor[*stateSet](),
	"run":             reflect.TypeFor[*run](),
	"subsets":         reflect.TypeFor[*subsets](),
	"product":         reflect.TypeFor[*product](),
	"partition":       reflect.TypeFor[*partition](),
	"pumping":         reflect.TypeFor[*pumping](),
}

// A Result is the judgement on one answer.
type Result struct {
	// Right of the answer's Parts are right. It is correct if all are.
	Right, Parts int
	// Undecided says that nothing is known to be wrong, but that a key cannot
	// tell whether all is right.
	Undecided     bool
	Faults, Notes []string   // sentences; the first fault is the first mistake
	Table         [][]string // the answer with its marks, under a header; or nil
}

// Correct reports whether the whole answer is right.
func (r Result) Correct() bool { return r.Parts > 0 && r.Right == r.Parts }

// Earned returns the answer's share of some points, rounded down to hundredths.
func (r Result) Earned(points float64) float64 {
	if r.Correct() {
		return points
	}
	const slack = 1e-9 // so that an exact 0.45 is not rounded down to 0.44
	return math.Floor(points*float64(r.Right)/float64(max(r.Parts, 1))*100+slack) / 100
}

// maxFaults keeps feedback short. The marks count every fault.
const maxFaults = 3

func (r *Result) fault(reason string, args ...any) {
	if len(r.Faults) < maxFaults {
		r.Faults = append(r.Faults, fmt.Sprintf(reason, args...))
	}
}

// correct and wrong are the results for an answer that has no parts.
func correct() Result { return Result{Right: 1, Parts: 1} }

func wrong(fault string, args ...any) Result {
	return Result{Parts: 1, Faults: []string{fmt.Sprintf(fault, args...)}}
}

// A Question is a Kind with its name and points. Its fields are hidden because
// grade.Question is defined as this type.
type Question struct {
	kind   Kind
	name   string
	points float64
	keyed  bool
	err    error // why it makes no sense
}

func faulty(reason string, args ...any) Question { return Question{err: fmt.Errorf(reason, args...)} }

// Named returns q with its name in the gradebook.
func (q Question) Named(name string) Question { q.name = name; return q }

// Worth returns q with what a right answer earns.
func (q Question) Worth(points float64) Question {
	if q.points = points; q.err == nil && (!(points > 0) || math.IsInf(points, 0)) {
		q.err = fmt.Errorf("it is worth %v points", points)
	}
	return q
}

// Name is "" unless it was set.
func (q Question) Name() string { return q.name }

// Points is 1 unless it was set.
func (q Question) Points() float64 { return cmp.Or(q.points, 1) }

// Kind returns what q asks.
func (q Question) Kind() Kind { return q.kind }

// Err says why q makes no sense, if it does not.
func (q Question) Err() error {
	switch {
	case q.err != nil:
		return fmt.Errorf("the question is faulty: %w", q.err)
	case q.kind == nil:
		return errors.New("the question is empty; make one with a function such as grade.Number")
	}
	return nil
}

var errForm = errors.New("the answer has the wrong type")

// Mark judges an answer. It is an error if there is none, or its type does not suit q.
func (q Question) Mark(ctx context.Context, a Answer) (Result, error) {
	if err := q.Err(); err != nil {
		return Result{}, err
	}
	description, example := q.kind.Wants()
	if a.None() {
		return Result{}, fmt.Errorf("there is no answer yet: give %s, such as %s", description, example)
	}
	r, err := q.kind.Mark(ctx, a)
	if errors.Is(err, errForm) {
		err = fmt.Errorf("the answer is of type %.100s, but the question asks for %s, such as %s", a.Type, description, example)
	} else if q.keyed && !r.Correct() {
		r.Right = 0 // a key may not know the share
	}
	return r, err
}

// A stored is a Question as JSON has it.
type stored struct {
	Kind   string
	Given  json.RawMessage
	Name   string  `json:",omitempty"`
	Points float64 `json:",omitempty"`
}

// Encode returns q as JSON, with all that the teacher gave it but for functions.
func (q Question) Encode() ([]byte, error) {
	if err := q.Err(); err != nil {
		return nil, err
	} else if q.keyed {
		return nil, errors.New("the question is a key, as in a students' copy; the teacher's notebook sets the question itself")
	}
	given, err := json.Marshal(q.kind)
	if err != nil {
		return nil, err
	}
	for name, t := range kinds {
		if t == reflect.TypeOf(q.kind) {
			return json.Marshal(stored{name, given, q.name, q.points})
		}
	}
	return nil, fmt.Errorf("a question of type %T cannot be stored", q.kind)
}

// Decode is the inverse of Encode.
func Decode(data []byte) (Question, error) {
	var s stored
	if err := json.Unmarshal(data, &s); err != nil {
		return Question{}, err
	}
	t, known := kinds[s.Kind]
	if !known {
		return Question{}, fmt.Errorf("no kind of question is called %.40q", s.Kind)
	}
	kind := reflect.New(t.Elem()).Interface().(Kind)
	return Question{kind: kind, name: s.Name, points: s.Points}, json.Unmarshal(s.Given, kind)
}

// quote sets a student's text off in a sentence, and keeps it short.
func quote(text string) string { return fmt.Sprintf("%q", cut(text)) }

func cut(text string) string {
	if short := fmt.Sprintf("%.80s", text); len(short) < len(text) {
		return short + "…"
	}
	return text
}
