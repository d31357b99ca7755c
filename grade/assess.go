package grade

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/automata/format"
	"github.com/hfa-go/hfa/display"
	"github.com/hfa-go/hfa/internal/automata/regex"
	"github.com/hfa-go/hfa/internal/key"
	"github.com/hfa-go/hfa/internal/limit"
	"github.com/hfa-go/hfa/internal/oneormore"
	"github.com/hfa-go/hfa/internal/wordtext"
	"github.com/hfa-go/hfa/internal/wrapped"
)

// Check shows the feedback on an answer, and then panics with an error unless
// the answer is correct. A notebook shows that as a failed cell, which is what
// nbgrader looks for.
func Check(answer automata.Language, task Task) { conclude(Assess(limit.Context(), answer, task)) }

func conclude(f Feedback, err error) {
	if err != nil {
		panic(err)
	}
	display.Show(f)
	if !f.Correct {
		panic(errors.New(strings.ToLower(f.verdict()) + ": " + f.findings()[0]))
	}
}

var errNilContext = errors.New("the context is nil; pass context.Background() if you have no other")

// Assess returns the feedback on an answer. It is an error if there is no
// answer, if the task makes no sense, or if ctx or its budget runs out.
// A [*format.File] adds its warnings to the feedback.
func Assess(ctx context.Context, answer automata.Language, task Task) (Feedback, error) {
	if ctx == nil {
		return Feedback{}, errNilContext
	}
	want, err := targetOf(task)
	if err != nil {
		return Feedback{}, fmt.Errorf("the task is faulty: %w", err)
	}
	if absent(answer) {
		return Feedback{}, errors.New("there is no answer yet: the value is nil")
	}
	answer, warnings := unwrap(answer)
	f := Feedback{answer: answer}

	same, accepted, rejected, err := want.Compare(ctx, answer)
	if err != nil {
		return Feedback{}, err
	}
	f.addMistakes(want, accepted, rejected)
	if !same && len(f.Mistakes) == 0 {
		f.Faults = append(f.Faults, "The language is not the one asked for, although the check knows of no short word that shows it. Try longer words.")
	}
	s, err := shapeOf(ctx, answer, want.Alphabet())
	if err != nil {
		return Feedback{}, err
	}
	unmet := s.unmet(task)
	f.Faults = append(f.Faults, unmet...)
	f.Notes = slips(answer, want.Alphabet(), warnings, !same)
	if e, ok := answer.(*automata.Expression); ok && !same && len(unmet) == 0 {
		if hint := oneormore.Hint(ctx, (*regex.Expression)(e).Typed(), want); hint != "" {
			f.Notes = slices.Insert(f.Notes, 0, hint)
		}
	}
	if !task.Minimal {
		f.Notes = append(f.Notes, s.waste...)
	}

	switch f.Correct = same && len(unmet) == 0; {
	case f.Correct:
		f.Points = task.points()
	case task.Partial && task.Language != nil && len(unmet) == 0:
		f.Points, err = credit(ctx, answer, task.Language, task.points())
		if _, large := errors.AsType[*automata.BudgetError](err); large {
			f.Notes = append(f.Notes, "The answer is too large for partial credit to be worked out.")
		} else if err != nil {
			return Feedback{}, err
		}
	}
	if !f.Correct {
		err = f.addRepair(ctx, task, s)
		if _, large := errors.AsType[*automata.BudgetError](err); large {
			f.Notes = append(f.Notes, tooLargeToRepair)
		} else if err != nil {
			return Feedback{}, err
		}
	}
	return f, nil
}

// A target is what is known of the language that a task asks for.
type target interface {
	Alphabet() automata.Alphabet
	// Compare decides whether answer has the language. It also returns the
	// first words known to be wrongly accepted and rejected, or nil for none.
	Compare(ctx context.Context, answer automata.Language) (same bool, accepted, rejected []string, err error)
}

func targetOf(task Task) (target, error) {
	if err := task.validate(); err != nil {
		return nil, err
	}
	if task.Key != "" {
		return key.Parse(task.Key)
	}
	l, _ := unwrap(task.Language)
	return reference{l}, nil
}

// A reference is a target that is known in full.
type reference struct{ automata.Language }

func (r reference) Compare(ctx context.Context, answer automata.Language) (same bool, accepted, rejected []string, err error) {
	if accepted, err = key.FirstOutside(ctx, answer, r.Language); err != nil {
		return false, nil, nil, err
	}
	rejected, err = key.FirstOutside(ctx, r.Language, answer)
	return accepted == nil && rejected == nil, accepted, rejected, err
}

func (f *Feedback) addMistakes(want target, accepted, rejected []string) {
	own := f.answer.Alphabet()
	inAnswer := func(symbols []string) bool { return automata.AcceptsSymbols(f.answer, symbols) }
	inLanguage := func(symbols []string) bool {
		r, known := want.(reference)
		return !known || automata.AcceptsSymbols(r.Language, symbols)
	}
	alphabet := slices.Compact(slices.Sorted(slices.Values(slices.Concat(own, want.Alphabet()))))
	add := func(symbols []string, accepted bool, owner, other automata.Alphabet, inOther func([]string) bool) {
		// A stray label such as "0,1" in the answer is no reason to space out the task's own words.
		spaced := wordtext.Spaced(want.Alphabet()) || wordtext.Spaced(symbols) || wordtext.Misreads(alphabet, symbols)
		shown := wordtext.Join(symbols, spaced)
		word := wordtext.Witness(symbols, owner, other, inOther, shown)
		remark := wordtext.Clarify(symbols, alphabet)
		if !wordtext.Separates(word, symbols, owner, other, inOther) {
			remark = wordtext.List(symbols)
		}
		f.Mistakes = append(f.Mistakes, Mistake{Word: word, Accepted: accepted, symbols: symbols, shown: shown, remark: remark})
	}
	if accepted != nil {
		add(accepted, true, own, want.Alphabet(), inLanguage)
	}
	if rejected != nil {
		add(rejected, false, want.Alphabet(), own, inAnswer)
	}
	slices.SortFunc(f.Mistakes, func(a, b Mistake) int { return key.CompareWords(a.symbols, b.symbols) })
}

// unwrap returns what a file holds, and its warnings.
func unwrap(l automata.Language) (automata.Language, []format.Warning) {
	if file, ok := l.(*format.File); ok && file != nil {
		inner, warnings := unwrap(file.Language)
		return inner, slices.Concat(file.Warnings, warnings)
	}
	return l, nil
}

// absent reports whether l is a variable that was declared and never set.
func absent(l automata.Language) bool {
	l, _ = unwrap(l)
	return wrapped.Missing(l)
}
