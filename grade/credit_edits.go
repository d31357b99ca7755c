package grade

import (
	"context"
	"fmt"
	"slices"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/internal/automata/repair"
	"github.com/hfa-go/hfa/internal/key"
)

// sizeAllowance is how many times larger than the reference a machine that earns credit
// may be. Without a limit, a catalogue of all small machines would be one edit from
// every small language: the choice of its initial state.
const sizeAllowance = 3

// creditEdits gives the points that Task.PerEdit defines, and says how they come about.
// It tells nothing of the repair that the points themselves do not.
func (f *Feedback) creditEdits(ctx context.Context, r repairer, s shape, found repair.Result, suffices bool) error {
	task := r.task
	points := pointsFor(1-task.PerEdit*float64(len(found.Edits)), task.points())
	cost := fmt.Sprintf("each costs %.3g%% of the points", 100*task.PerEdit)
	switch {
	case len(s.unmet(task)) > 0:
		f.refuseCredit(task, "the machine does not meet the task's requirements")
	case s.states > r.mostStates():
		f.refuseCredit(task, "the machine has far more states than the task needs")
	case !found.Found() && (found.TooLarge || found.OutOfSteps()):
		f.refuseCredit(task, "the search stopped before it found a repair")
	case !found.Found():
		f.refuseCredit(task, "the machine needs too many")
	case !suffices:
		f.refuseCredit(task, "after the edits that were found, the machine would not meet the task's requirements")
	case points == 0:
		f.refuseCredit(task, "the machine needs too many, and "+cost)
	case points <= f.Points:
		f.Notes = append(f.Notes, "The partial credit is for the share of words that the answer gets right. Credit by edits would be no greater.")
	default:
		if progress, err := r.isProgress(ctx, f.answer, len(found.Edits)); err != nil {
			return err
		} else if !progress {
			f.refuseCredit(task, "the machine is no better than one that takes no work: one that accepts nothing or everything, or that was handed out")
			return nil
		}
		edits := "the fewest edits"
		if !found.Smallest() {
			edits = "the fewest edits found"
		}
		f.Points = points
		f.Notes = append(f.Notes, "The partial credit counts "+edits+" that would correct the machine: "+cost+". An edit changes one move or one state.")
	}
	return nil
}

// refuseCredit says why an answer earns nothing by edits, if the task gives such credit.
func (f *Feedback) refuseCredit(task Task, reason string) {
	if task.PerEdit > 0 {
		f.Notes = append(f.Notes, "There is no partial credit by edits, because "+reason+".")
	}
}

// mostStates returns the size of the largest machine that can earn credit.
func (r repairer) mostStates() int {
	if r.task.MaxStates > 0 {
		return r.task.MaxStates
	}
	states := r.minimal.Len()
	if reference, _ := unwrap(r.task.Language); machineOf(reference) != nil {
		states = max(states, machineOf(reference).Len())
	}
	return sizeAllowance * states
}

// isProgress reports whether an answer that needs so many edits beats all that take no work.
func (r repairer) isProgress(ctx context.Context, answer automata.Language, edits int) (bool, error) {
	everything := key.Everything(r.alphabet)
	blank := automata.MustDFA(automata.Table{Init: []string{"start"}})
	for _, free := range slices.Concat([]automata.Language{blank, everything, everything.Complement()}, r.task.Given) {
		free, _ = unwrap(free)
		if better, err := r.beats(ctx, answer, edits, free); !better || err != nil {
			return false, err
		}
	}
	return true, nil
}

// beats reports whether an answer has another language than a free one, and needs fewer
// edits. A free one that is right, or that fails a requirement, sets no number to beat.
func (r repairer) beats(ctx context.Context, answer automata.Language, edits int, free automata.Language) (bool, error) {
	if repair.CheckAlphabets(free.Alphabet(), r.alphabet) != nil {
		return true, nil
	}
	same, err := automata.EquivalentContext(ctx, answer, free)
	d := machineOf(free)
	if err != nil || same.Holds || d == nil {
		return !same.Holds, err
	}
	if meets, err := r.meetsRequirements(ctx, d); !meets {
		return true, err
	}
	found, err := r.find(ctx, d, edits)
	return len(found.Edits) == 0, err
}
