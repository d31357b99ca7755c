package class

import (
	"context"
	"fmt"
	"html/template"
	"io"
	"slices"
	"strings"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/grade"
	"github.com/hfa-go/hfa/internal/key"
	"github.com/hfa-go/hfa/internal/wrapped"
)

// Students have made the same mistake when their answers have the same wrong language.
// That is exact and cheap, and does not depend on what they called their states, on
// states that could merge, or on which of several equally short repairs is found.

const (
	// groupingBudget, in states, leaves an answer that explodes out of every group.
	groupingBudget = 10_000
	// maxExample is the most states in a machine that is kept until the class is marked.
	maxExample = 32
	// examplesPerTask bounds the repairs that are drawn for the teacher.
	examplesPerTask = 5
)

// A mistake is what a Mark keeps of an answer with the wrong language.
type mistake struct {
	language key.Fingerprint
	text     string            // the words that it gets wrong
	machine  automata.Language // nil unless the answer is a small machine
}

// mistakeOf returns nil if the answer's language is right, or too large to tell from others.
func mistakeOf(ctx context.Context, answer automata.Language, f grade.Feedback) *mistake {
	if answer == nil || len(f.Mistakes) == 0 {
		return nil
	}
	language, err := key.FingerprintOf(automata.WithBudget(ctx, groupingBudget), answer)
	if err != nil {
		return nil
	}
	var sentences []string
	for _, m := range f.Mistakes {
		sentences = append(sentences, m.String())
	}
	m := &mistake{language: language, text: strings.Join(sentences, " ")}
	answer = wrapped.Inner(answer)
	if machine, ok := answer.(interface{ NumStates() int }); ok && machine.NumStates() <= maxExample {
		m.machine = answer
	}
	return m
}

// sharedMistakes returns the groups of two or more students who made the same mistake
// in one task, the largest first.
func sharedMistakes(results []Result, task int) (groups [][]Result) {
	index := map[key.Fingerprint]int{}
	for _, r := range results {
		m := r.Marks[task].mistake
		if m == nil {
			continue
		}
		if _, known := index[m.language]; !known {
			index[m.language], groups = len(groups), append(groups, nil)
		}
		groups[index[m.language]] = append(groups[index[m.language]], r)
	}
	groups = slices.DeleteFunc(groups, func(group []Result) bool { return len(group) < 2 })
	slices.SortStableFunc(groups, func(a, b []Result) int { return len(b) - len(a) })
	return groups
}

// summarizeMistakes writes a line for each of the largest groups. The class's page has them all.
func summarizeMistakes(out io.Writer, results []Result) error {
	const mostGroups, mostNames = 3, 4
	var b strings.Builder
	for task, first := range results[0].Marks {
		groups := sharedMistakes(results, task)
		for _, group := range groups[:min(len(groups), mostGroups)] {
			var names []string
			for _, r := range group[:min(len(group), mostNames)] {
				names = append(names, r.Student)
			}
			if len(group) > mostNames {
				names = append(names, "…")
			}
			line := fmt.Sprintf("  %s, %d students, wrong on %.40q: %s", first.Task, len(group), group[0].Marks[task].Witness, strings.Join(names, "; "))
			b.WriteString(printable(line) + "\n")
		}
	}
	if b.Len() == 0 {
		return nil
	}
	_, err := io.WriteString(out, "\nThe same mistake:\n"+b.String())
	return err
}

// An overviewMistake is one group on the class's page.
type overviewMistake struct {
	Task, Text string
	Students   []Result
	Example    string        // whose machine is drawn
	Feedback   template.HTML // on that machine, with its repair
}

// overviewMistakes shows the edits whatever a task tells students, since the page is the teacher's.
func (g *Grader) overviewMistakes(ctx context.Context, results []Result) (all []overviewMistake) {
	for i, t := range g.Assignment.Tasks {
		t.Repair, t.PerEdit, t.Partial = grade.RepairEdits, 0, false
		for rank, group := range sharedMistakes(results, i) {
			shown := overviewMistake{Task: t.Name, Text: group[0].Marks[i].mistake.text, Students: group}
			if k := slices.IndexFunc(group, func(r Result) bool { return r.Marks[i].mistake.machine != nil }); k >= 0 && rank < examplesPerTask {
				shown.Example, shown.Feedback = group[k].Student, drawn(g.mark(ctx, t, answer{language: group[k].Marks[i].mistake.machine}))
			}
			all = append(all, shown)
		}
	}
	return all
}
