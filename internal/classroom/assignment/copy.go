package assignment

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/hfa-go/hfa/grade"
	"github.com/hfa-go/hfa/internal/classroom/source"
	"github.com/hfa-go/hfa/internal/key"
	"github.com/hfa-go/hfa/internal/notebook/ipynb"
)

// A Handout is what an assignment becomes for its class.
type Handout struct {
	// Students has no solution, hidden test, reference or output.
	Students *ipynb.Notebook
	// Source is for nbgrader's source folder: the same cells, with their
	// solutions and hidden tests.
	Source *ipynb.Notebook
	Notes  []string // what the teacher should look at
}

// Handout makes the students' copy, whose keys know about so many words.
func (a *Assignment) Handout(ctx context.Context, examples int) (*Handout, error) {
	h, err := a.handout(ctx, examples)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", a.path, err)
	}
	return h, nil
}

func (a *Assignment) handout(ctx context.Context, examples int) (*Handout, error) {
	h := &Handout{Students: a.blank(), Source: a.blank()}
	ids := takenIDs(a.master)
	hidesAny := false
	for i, original := range a.master.Cells {
		tasks := slices.DeleteFunc(slices.Clone(a.Tasks), func(t Task) bool { return t.cell != i })
		sealed, err := h.seal(ctx, a, original.Source, tasks, examples)
		if err != nil {
			return nil, err
		}
		sealed = a.labelled(i, sealed)
		shown, regions, err := visible(original, sealed, a.handedOut.stubs[i])
		if err != nil {
			return nil, fmt.Errorf("%s: a marker inside grade.Check must have its partner there too", CellName(i))
		}
		hidesAny = hidesAny || shown != sealed
		role := roleOf(original, regions, tasks)
		if q := a.proseIn[i]; q != nil {
			role.points = q.Points
		} else if points, _ := strconv.ParseFloat(fmt.Sprint(role.points), 64); original.Type == ipynb.Markdown && role.grade && points > 0 {
			h.note("%s has points in nbgrader, which hfa grade does not count; for that, begin its solution with BEGIN SOLUTION name=NAME points=%v", CellName(i), points)
		} else if original.Type == ipynb.Markdown && role.solution && a.seemsWorthPoints(i) {
			h.note("%s is answered in prose, which hfa grade counts only if its solution begins with a line such as BEGIN SOLUTION name=proof points=3", CellName(i))
		}
		if original.Type != ipynb.Markdown && proseMarker().MatchString(original.Source) {
			h.note("%s is not Markdown, so the name and points after BEGIN SOLUTION set no question", CellName(i))
		}
		if role.solution && len(tasks) > 0 {
			h.note("%s holds both an answer and its check; nbgrader would leave it to be marked by hand", CellName(i))
		}
		if slices.Contains(regions, source.HiddenTests) && len(tasks) == 0 {
			h.note("%s has hidden tests without grade.Check; nbgrader runs them, but hfa grade does not", CellName(i))
		}
		metadata := role.metadata(original, ids, a.idFor(i, role, tasks))
		h.Source.Cells = append(h.Source.Cells, cellWith(original, sealed, metadata))
		h.Students.Cells = append(h.Students.Cells, cellWith(original, shown, metadata))
	}
	if !hidesAny {
		h.note("nothing is marked as a solution, so the copy hides nothing; solutions go between // BEGIN SOLUTION and // END SOLUTION")
	}
	if len(a.Tasks)+len(a.Prose) == 0 {
		h.note("there is no grade.Check, so hfa grade would find no task")
	}
	return h, h.findLeaks(a, slices.DeleteFunc(slices.Clone(a.Tasks), func(t Task) bool { return !a.keyed(t) }))
}

func (h *Handout) note(message string, args ...any) {
	h.Notes = append(h.Notes, fmt.Sprintf(message, args...))
}

// Hidden reports whether the students' copy lacks a task's check.
func (a *Assignment) Hidden(t Task) bool {
	if a.master == nil {
		return false
	}
	const marker = "\x00"
	c := a.master.Cells[t.cell]
	shown, _, _ := visible(c, source.Replace(c.Source, []source.Check{t.check}, func(source.Check) string { return marker }), plainStub(c))
	return !strings.Contains(shown, marker)
}

// seal rewrites the checks in a cell with keys in place of languages and answers.
func (h *Handout) seal(ctx context.Context, a *Assignment, code string, tasks []Task, examples int) (string, error) {
	var checks []source.Check
	calls := map[int]string{}
	for _, t := range tasks {
		checks = append(checks, t.check)
		if t.Question != nil {
			call, err := h.askedCall(ctx, a, t, examples)
			if err != nil {
				return "", t.errorf("%w", err)
			}
			calls[t.check.Start] = call
			continue
		}
		k, err := key.New(ctx, t.Language, examples)
		if err != nil {
			return "", t.errorf("%w", err)
		}
		calls[t.check.Start] = t.sealedCall(k)
	}
	return source.Replace(code, checks, func(c source.Check) string { return calls[c.Start] }), nil
}

func (t Task) sealedCall(k *key.Key) string {
	var fields []string
	if t.Form != "" {
		fields = append(fields, "Form: grade."+map[grade.Form]string{grade.DFA: "DFA", grade.NFA: "NFA", grade.Expression: "Expression", grade.Grammar: "Grammar"}[t.Form])
	}
	if t.Minimal {
		fields = append(fields, "Minimal: true")
	}
	if t.Complete {
		fields = append(fields, "Complete: true")
	}
	if t.NoEpsilon {
		fields = append(fields, "NoEpsilon: true")
	}
	if t.MaxStates > 0 {
		fields = append(fields, "MaxStates: "+strconv.Itoa(t.MaxStates))
	}
	fields = append(fields, fmt.Sprint("Points: ", t.Points))
	return fmt.Sprintf("grade.Check(%s, grade.Task{\n\t%s,\n\tKey: %q,\n})", t.Variable, strings.Join(fields, ", "), k)
}

// findLeaks looks, in the cells that students see, for definitions of the names
// that a task's Language uses. One in the check's own cell gives the solution
// away, and is an error. One elsewhere may be a given machine, and gets a note.
func (h *Handout) findLeaks(a *Assignment, tasks []Task) error {
	for i, c := range h.Students.Cells {
		if c.Type != ipynb.Code {
			continue
		}
		defined := source.Defined(a.OwnCode(c.Source))
		for _, t := range tasks {
			for _, name := range t.secretNames() {
				switch {
				case name == t.Variable || !slices.Contains(defined, name):
				case i == t.cell:
					return t.errorf("the task is made from %s, which students would see; put that inside the call, or between // BEGIN HIDDEN TESTS and // END HIDDEN TESTS", name)
				default:
					h.note("task %s is made from %s, which students see in %s", t.Name, name, CellName(i))
				}
			}
		}
	}
	return nil
}

// blank returns a notebook with no cells, and the master's metadata but for the
// state of its widgets, which is output.
func (a *Assignment) blank() *ipynb.Notebook {
	nb := ipynb.New()
	nb.Minor = a.master.Minor
	for name, value := range a.master.Metadata {
		if name != "widgets" {
			nb.Metadata[name] = value
		}
	}
	nb.Metadata[copyKey] = ipynb.Object{"version": a.copyVersion(), "stubs": true}
	return nb
}

// cellWith returns a cell with other text and no output. A picture stays only
// if the text still shows it.
func cellWith(original *ipynb.Cell, text string, metadata ipynb.Object) *ipynb.Cell {
	c := &ipynb.Cell{Type: original.Type, ID: original.ID, Source: text, Metadata: metadata}
	for name, data := range original.Attachments {
		if strings.Contains(text, "attachment:"+name) || strings.Contains(text, "attachment:"+strings.ReplaceAll(name, " ", "%20")) {
			if c.Attachments == nil {
				c.Attachments = map[string]ipynb.Data{}
			}
			c.Attachments[name] = data
		}
	}
	return c
}
