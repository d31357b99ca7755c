package grade

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/display"
	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/automata/repair"
	"github.com/hfa-go/hfa/internal/limit"
)

// A RepairDetail is how much feedback tells of the fewest edits that would correct
// a machine; see [automata.Repair]. The zero value tells nothing.
type RepairDetail string

// What feedback can tell of a repair.
const (
	RepairWhere RepairDetail = "where" // how many edits, and at which states
	RepairEdits RepairDetail = "edits" // the edits themselves, which give away a solution
)

const (
	// mostEdits is the longest repair that is looked for. A longer one is another machine.
	mostEdits = 10
	// repairSteps is some hundredths of a second. It is fixed, since marks depend on it.
	repairSteps = 10_000_000
)

const tooLargeToRepair = "The machines are too large for a repair to be worked out."

// A repairer repairs machines to suit one task.
type repairer struct {
	task     Task
	alphabet automata.Alphabet
	minimal  *dense.Machine
	rules    repair.Rules
}

// addRepair tells what the task allows of the repair of an answer that is not correct,
// and gives any credit for it.
func (f *Feedback) addRepair(ctx context.Context, task Task, s shape) error {
	if task.Language == nil || task.Repair == "" && task.PerEdit == 0 {
		return nil
	}
	d := machineOf(f.answer)
	if d == nil {
		f.refuseCredit(task, "only a machine can be edited")
		return nil
	}
	if repair.CheckAlphabets(d.Symbols(), task.Language.Alphabet()) != nil {
		f.Notes = append(f.Notes, "A machine over bit vectors cannot be repaired.")
		return nil
	}
	minimal, err := automata.CanonicalContext(ctx, task.Language)
	if err != nil {
		return err
	}
	r := repairer{task, minimal.Alphabet(), (*dense.Machine)(minimal), repair.Rules{
		Deterministic: task.needsDFA() || task.Form != NFA && d.Deterministic(),
		Complete:      task.Complete, NoEpsilon: task.NoEpsilon, MaxStates: task.MaxStates, Steps: repairSteps,
	}}
	found, err := r.find(ctx, d, mostEdits)
	if err != nil {
		return err
	}
	suffices := false
	if found.Found() {
		if suffices, err = r.meetsRequirements(ctx, found.Repaired); err != nil {
			return err
		}
	}
	// If only deleting or merging states would help, which no edit does, there is nothing to tell.
	if task.Repair != "" && (!found.Found() || len(found.Edits) > 0) {
		f.tell(found, task, suffices)
	}
	if task.PerEdit == 0 {
		return nil
	}
	return f.creditEdits(ctx, r, s, found, suffices)
}

func (r repairer) find(ctx context.Context, d *dense.Machine, maxEdits int) (found repair.Result, err error) {
	defer func() {
		failure := recover()
		stop, _ := failure.(error)
		if _, large := errors.AsType[*automata.BudgetError](stop); large || stop != nil && stop == ctx.Err() {
			err = stop
		} else if failure != nil {
			panic(failure)
		}
	}()
	mt := limit.NewMeter(ctx, "Repair", func(what string, budget int, _ bool) error {
		return &automata.BudgetError{Construction: what, Budget: budget}
	})
	r.rules.MaxEdits = maxEdits
	return repair.Find(mt, d, r.minimal, r.rules), nil
}

func (r repairer) meetsRequirements(ctx context.Context, d *dense.Machine) (bool, error) {
	var l automata.Language = (*automata.NFA)(d)
	if d.Sink() != dense.None {
		l = (*automata.DFA)(d)
	}
	s, err := shapeOf(ctx, l, r.alphabet)
	return err == nil && len(s.unmet(r.task)) == 0, err
}

// tell adds a note on a repair, and its picture. Neither holds more than the task allows.
func (f *Feedback) tell(found repair.Result, task Task, suffices bool) {
	keeping := ""
	if found.Rules.Deterministic && !task.needsDFA() {
		keeping = " and keep it deterministic"
	}
	if !found.Found() {
		note := "The search stopped before it found edits that would correct the machine" + keeping + "."
		if found.TooLarge {
			note = tooLargeToRepair
		} else if !found.OutOfSteps() {
			note = fmt.Sprintf("%d edits are not enough to correct the machine%s.", mostEdits, keeping)
		}
		f.Notes = append(f.Notes, note)
		return
	}
	note := repair.Count(len(found.Edits)) + " would correct the machine" + keeping
	if !suffices {
		note = repair.Count(len(found.Edits)) + " would give the machine the right language" + keeping + ", but not meet all that the task requires"
	}
	switch {
	case !found.Smallest():
		note += " (the best found; fewer may do)"
	case len(found.Edits) > 1:
		note += " (no fewer will do)"
	}
	if task.Repair == RepairEdits {
		var edits []string
		for _, e := range found.Edits {
			edits = append(edits, e.String())
		}
		f.Notes = append(f.Notes, note+": "+strings.Join(edits, "; ")+".")
		f.repair = display.Caption("A repair", display.Diagram(found))
		return
	}
	where := found.Where()
	f.Notes = append(f.Notes, note+". "+places(where))
	if len(where.States) > 0 {
		f.repair = display.Column(where)
	}
}

// places says in sentences where a repair is made.
func places(w repair.Where) string {
	var sentences []string
	switch names := func(i int) string { return cut(w.States[i]) }; {
	case len(w.States) == 1:
		sentences = append(sentences, "Look at state "+names(0)+".")
	case len(w.States) > 1:
		sentences = append(sentences, "Look at states "+list(len(w.States), names)+".")
	}
	if w.Initial {
		sentences = append(sentences, "Think about where the machine starts.")
	}
	switch {
	case w.Added == 1:
		sentences = append(sentences, "That repair adds a state.")
	case w.Added > 1:
		sentences = append(sentences, fmt.Sprintf("That repair adds %d states.", w.Added))
	}
	return strings.Join(sentences, " ")
}
