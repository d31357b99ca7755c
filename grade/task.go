// Package grade checks an answer against a task, exactly, and explains what is
// wrong with it.
//
//	grade.Check(even, grade.Task{
//		Language: automata.MustRegex("b*(ab*ab*)*"),
//		Form:     grade.DFA,
//		Points:   2,
//	})
//
// Such a call is all that a teacher writes to set a task. From a notebook of
// them, "hfa assign" makes the students' copy, in which each Language has
// become a Key, and "hfa grade" marks a class. Programs call [Assess].
//
// [Ask] does the same for a [Question], whose answer is not a language.
//
// Everything here is deterministic and safe for concurrent use.
package grade

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/hfa-go/hfa/automata"
)

// A Task asks for a language, and may say how it has to be given.
type Task struct {
	// Name is what the gradebook calls the task. In an assignment it may be
	// left out, and is then the name of the variable that is checked.
	Name string

	// Language is the language asked for. Its alphabet is the task's.
	Language automata.Language
	// Key stands in for Language in the students' copy, where "hfa assign"
	// writes it. It recognises every right answer, but holds no machine, and
	// knows only of the shortest words whether they belong.
	Key string

	// Form is the kind of answer required. If it is left out, any will do.
	Form Form
	// Minimal requires a DFA in which every state can be reached and no two
	// states could merge. A dead state may be left out.
	Minimal bool
	// MaxStates, if not zero, requires a machine with at most so many states.
	// Where a DFA is required its dead state counts, whether drawn or not.
	MaxStates int
	// Complete requires a DFA in which every state has a move on every symbol
	// of the task. A dead state that was added to a partial table does not count.
	Complete bool
	// NoEpsilon requires a machine without ε-moves.
	NoEpsilon bool

	// Points is what a right answer earns. Zero means 1.
	Points float64
	// Partial gives an answer that meets the requirements, but has the wrong
	// language, the share 0.9 × (1 − missed − extra) of the points. Missed is
	// the fraction of the language's words that it rejects, and extra that of
	// the other words that it accepts, each averaged over the lengths of words.
	// Accepting nothing or everything earns nothing. It takes a Language.
	Partial bool
	// PerEdit, if not zero, is the share of the points that a machine with the
	// wrong language loses for each edit that it needs, if it meets the requirements.
	// It earns nothing unless it needs fewer edits than a machine that takes no work,
	// and has another language: one that accepts nothing or everything, or is Given.
	// Nor does it if it has over three times the states of both the Language and its
	// minimal DFA, unless MaxStates allows that. The feedback explains the credit.
	// With Partial too, an answer earns the greater. It takes a Language.
	PerEdit float64
	// Given lists the machines that students are handed, for PerEdit. "hfa grade"
	// adds those that the students' copy defines, and the files of --with.
	Given []automata.Language

	// Repair is how much the feedback on a wrong machine tells of the fewest edits
	// that would correct it. If it is left out, that is nothing. It takes a Language.
	Repair RepairDetail
}

// A Form is a kind of answer.
type Form string

// The forms that a task can require.
const (
	DFA        Form = "DFA"        // a deterministic machine; missing moves lead to a dead state
	NFA        Form = "NFA"        // any machine, deterministic or not
	Expression Form = "expression" // a regular expression
	Grammar    Form = "grammar"    // a right-linear grammar
)

func (t Task) needsDFA() bool { return t.Form == DFA || t.Minimal || t.Complete }

func (t Task) needsMachine() bool {
	return t.needsDFA() || t.Form == NFA || t.MaxStates > 0 || t.NoEpsilon
}

func (t Task) takesMachines() bool { return t.Form == "" || t.Form == DFA || t.Form == NFA }

func (t Task) points() float64 {
	if t.Points == 0 {
		return 1
	}
	return t.Points
}

func (t Task) validate() error {
	switch {
	case absent(t.Language) && t.Key == "":
		return errors.New("it has no Language")
	case t.Language != nil && t.Key != "":
		return errors.New("it has both a Language and a Key")
	case t.Form != "" && t.Form != DFA && t.Form != NFA && t.Form != Expression && t.Form != Grammar:
		return fmt.Errorf("its Form is %q; use grade.DFA, grade.NFA, grade.Expression or grade.Grammar", t.Form)
	case t.Minimal && t.Form != "" && t.Form != DFA:
		return errors.New("only a DFA can be required to be Minimal; for an NFA, set MaxStates")
	case t.Complete && t.Form != "" && t.Form != DFA:
		return errors.New("only a DFA can be required to be Complete")
	case t.NoEpsilon && (t.Form == Expression || t.Form == Grammar):
		return errors.New("it has NoEpsilon, but only a machine has ε-moves")
	case t.MaxStates > 0 && t.Form == Grammar:
		return errors.New("it has MaxStates, but a grammar has no states")
	case t.MaxStates < 0:
		return fmt.Errorf("its MaxStates is %d", t.MaxStates)
	case t.MaxStates > 0 && t.Form == Expression:
		return errors.New("it has MaxStates, but an expression has no states")
	case t.Repair != "" && t.Repair != RepairWhere && t.Repair != RepairEdits:
		return fmt.Errorf("its Repair is %q; use grade.RepairWhere or grade.RepairEdits, or leave it out", t.Repair)
	case !(t.PerEdit >= 0 && t.PerEdit <= 1):
		return fmt.Errorf("its PerEdit is %v, but must be a share of the points, from 0 to 1", t.PerEdit)
	case (t.Repair != "" || t.PerEdit > 0) && !t.takesMachines():
		return errors.New("it has Repair or PerEdit, but only a machine can be edited")
	case slices.ContainsFunc(t.Given, absent):
		return errors.New("one of its Given machines is nil")
	case !(t.Points >= 0) || math.IsInf(t.Points, 0):
		return fmt.Errorf("it is worth %v Points", t.Points)
	}
	return nil
}
