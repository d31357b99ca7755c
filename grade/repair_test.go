package grade_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/display"
	"github.com/hfa-go/hfa/grade"
)

var (
	evenWords = re("b*(ab*ab*)*")
	oneSlip   = table("a b / -> *even odd even / odd even even")
	twoSlips  = table("a b / -> *even odd odd / odd even even")
)

func TestRepairTellsOnlyWhatTheTaskAllows(t *testing.T) {
	task := grade.Task{Language: evenWords, Form: grade.DFA}
	silent := display.HTML(assess(t, oneSlip, task))
	if strings.Contains(silent, "edit") {
		t.Errorf("by default: %s", silent)
	}
	task.PerEdit = 0.25
	credited := assess(t, oneSlip, task)
	if credited.Notes = credited.Notes[:len(credited.Notes)-1]; display.HTML(credited) != silent {
		t.Error("credit by edits tells more than its own explanation")
	}
	task.Repair = grade.RepairWhere
	f := assess(t, oneSlip, task)
	if page := display.HTML(f); !slices.Contains(f.Notes, "1 edit would correct the machine. Look at state odd.") ||
		!strings.Contains(page, "Where to look") || strings.Contains(page, "redirect") || strings.Contains(page, "+b") {
		t.Errorf("where: %q\n%s", f.Notes, page)
	}
	task.Repair = grade.RepairEdits
	if page := display.HTML(assess(t, oneSlip, task)); !strings.Contains(page, "redirect the move from odd on b to odd") || !strings.Contains(page, "+b") {
		t.Errorf("edits: %s", page)
	}
	if f := assess(t, oneSlip, sealed(t, task, 255)); display.HTML(f) != silent || f.Points != 0 {
		t.Errorf("with a key: %v, %q", f.Points, f.Notes)
	}
}

func TestRepairRespectsTheRequirements(t *testing.T) {
	once := table("a b / -> p q q / q r r / * r - -")
	for _, c := range []struct {
		name   string
		answer automata.Language
		task   grade.Task
		want   string // the last note, if it is about edits
	}{
		{"any form", once, grade.Task{Language: re("((a+b)(a+b))^+")}, "2 edits would correct the machine and keep it deterministic (no fewer will do): add the move from r on a to q; add the move from r on b to q."},
		{"an NFA", once, grade.Task{Language: re("((a+b)(a+b))^+"), Form: grade.NFA}, "1 edit would correct the machine: add the ε-move from r to p."},
		{"no ε", once, grade.Task{Language: re("((a+b)(a+b))^+"), Form: grade.NFA, NoEpsilon: true}, "2 edits would correct the machine (no fewer will do): add the move from r on a to q; add the move from r on b to q."},
		{"a second arrow in a DFA", table("a b / -> *even odd {even,odd} / odd even odd"), grade.Task{Language: evenWords, Form: grade.DFA}, "1 edit would correct the machine: remove the move from even on b to odd."},
		{"complete", table("a b / -> *p p d / d d -"), grade.Task{Language: re("a*").NFA().WithAlphabet("b"), Complete: true}, "1 edit would correct the machine: add the move from d on b to d."},
		{"no room", table("a b / -> *p p p"), grade.Task{Language: evenWords, Form: grade.DFA, MaxStates: 1}, "10 edits are not enough to correct the machine."},
		{"a state too many", table("a b / -> *even odd even / odd even even / u u u"), grade.Task{Language: evenWords, Minimal: true},
			"1 edit would give the machine the right language, but not meet all that the task requires: redirect the move from odd on b to odd instead of even."},
		{"only not minimal", table("a b / -> *even odd even / odd even odd / u u u"), grade.Task{Language: evenWords, Minimal: true}, ""},
		{"hopeless", oneSlip, grade.Task{Language: re("(a+b)*a(a+b)^3"), Form: grade.DFA}, "10 edits are not enough to correct the machine."},
		{"an expression", re("b*"), grade.Task{Language: evenWords}, ""},
		{"right", table("a b / -> *even odd even / odd even odd"), grade.Task{Language: evenWords}, ""},
	} {
		c.task.Repair = grade.RepairEdits
		got := ""
		for _, note := range assess(t, c.answer, c.task).Notes {
			if strings.Contains(note, "edit") {
				got = note
			}
		}
		if got != c.want {
			t.Errorf("%s: %q", c.name, got)
		}
	}
}

func TestCreditByEdits(t *testing.T) {
	odd := table("a b / -> even odd even / *odd even odd")
	for _, c := range []struct {
		name   string
		answer automata.Language
		task   grade.Task
		want   float64
	}{
		{"one edit", oneSlip, grade.Task{}, 9},
		{"two", twoSlips, grade.Task{}, 8},
		{"the complement, by a wrong start", odd, grade.Task{}, 9},
		{"the given machine", odd, grade.Task{Given: []automata.Language{odd}}, 0},
		{"no nearer than the given machine", twoSlips, grade.Task{Given: []automata.Language{oneSlip}}, 0},
		{"nearer", oneSlip, grade.Task{Given: []automata.Language{twoSlips}}, 9},
		{"a given machine that is right", oneSlip, grade.Task{Given: []automata.Language{evenWords, evenWords.NFA().Determinize()}}, 9},
		{"nothing, one edit from right", table("a b / -> even odd even / odd even odd"), grade.Task{}, 0},
		{"everything, one edit from right", table("a b / -> *even odd even / *odd even odd"), grade.Task{}, 0},
		{"an empty machine", automata.MustNFA(automata.Table{}), grade.Task{}, 0},
		{"little better", table("a b / -> *p - -"), grade.Task{}, 0},
		{"an unmet requirement", table("a b / -> *even odd {even,odd} / odd even odd"), grade.Task{Form: grade.DFA}, 0},
		{"an expression", re("b*(ab*ab*)^+"), grade.Task{}, 0},
		{"the greater of the two", odd, grade.Task{Partial: true}, 9},
	} {
		c.task.Language, c.task.Points, c.task.PerEdit = evenWords, 10, 0.1
		if f := assess(t, c.answer, c.task); f.Points != c.want || f.Correct {
			t.Errorf("%s: %v points", c.name, f.Points)
		}
	}
	for _, task := range []grade.Task{{PerEdit: 2}, {PerEdit: -1}, {PerEdit: math.NaN()}, {Repair: "all"}, {Repair: grade.RepairWhere, Form: grade.Expression}, {Given: []automata.Language{nil}}} {
		task.Language = evenWords
		if _, err := grade.Assess(t.Context(), oneSlip, task); err == nil {
			t.Errorf("%+v is accepted", task)
		}
	}
}

// catalogue holds every complete DFA of two states with one final, and starts in none of them.
func catalogue() automata.Language {
	all := automata.Table{Init: []string{"start"}, Final: []string{"start"}}
	for i := range 16 {
		state := func(q int) string { return fmt.Sprint("m", i, "_", q&1) }
		for cell := range 4 {
			all.Moves = append(all.Moves, [3]string{state(cell), "ab"[cell/2:][:1], state(i >> cell)})
		}
		all.Final = append(all.Final, state(0))
	}
	return automata.MustDFA(all)
}

func TestCreditByEditsIsExplained(t *testing.T) {
	for _, c := range []struct {
		answer automata.Language
		task   grade.Task
		points float64
		note   string
	}{
		{oneSlip, grade.Task{PerEdit: 0.25}, 0.75, "each costs 25% of the points"},
		{twoSlips, grade.Task{PerEdit: 0.5}, 0, "needs too many, and each costs 50%"},
		{catalogue(), grade.Task{PerEdit: 0.25}, 0, "far more states"},
		{catalogue(), grade.Task{PerEdit: 0.25, MaxStates: 40}, 0.75, "each costs 25%"},
		{oneSlip, grade.Task{PerEdit: 0.25, Given: []automata.Language{oneSlip}}, 0, "takes no work"},
		{oneSlip, grade.Task{PerEdit: 0.25, MaxStates: 1}, 0, "does not meet"},
		{table("a b / -> *even odd even / odd even odd / u u u"), grade.Task{PerEdit: 0.25, Minimal: true}, 0, "does not meet"},
		{table("a b / -> *p p -"), grade.Task{PerEdit: 0.25, MaxStates: 1}, 0, "needs too many"},
		{re("b*"), grade.Task{PerEdit: 0.25}, 0, "only a machine"},
	} {
		c.task.Language = evenWords
		if f := assess(t, c.answer, c.task); f.Points != c.points || !strings.Contains(strings.Join(f.Notes, " "), c.note) {
			t.Errorf("%s: %v points, %q", c.note, f.Points, f.Notes)
		}
	}
	f := assess(t, oneSlip, grade.Task{Language: evenWords, PerEdit: 0.9, Partial: true})
	if f.Points <= 0.1 || !strings.Contains(strings.Join(f.Notes, " "), "share of words") {
		t.Errorf("with Partial: %v points, %q", f.Points, f.Notes)
	}
}
