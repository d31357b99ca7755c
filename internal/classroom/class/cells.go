package class

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/hfa-go/hfa/internal/classroom/assignment"
	"github.com/hfa-go/hfa/internal/classroom/sandbox"
	"github.com/hfa-go/hfa/internal/classroom/source"
	"github.com/hfa-go/hfa/internal/notebook/ipynb"
)

// cellsOf returns a notebook's code as it is run for marking. The checks are left
// out, since they decide nothing here, but their places are kept.
func (g *Grader) cellsOf(nb *ipynb.Notebook) (cells []sandbox.Cell) {
	variables := g.Assignment.Variables()
	codes, restored := g.withStubsInPlace(nb)
	for i, code := range codes {
		for _, stub := range restored[i] {
			cells = append(cells, sandbox.Cell{Name: assignment.CellName(i), Code: stub})
		}
		c := sandbox.Cell{Name: assignment.CellName(i), Code: source.WithoutChecks(code)}
		checks := source.Checks(code)
		copies, last := map[int]string{}, map[string]source.Check{}
		for _, check := range checks {
			last[check.Variable] = check
		}
		for n, variable := range variables {
			check, ok := last[variable]
			if !ok {
				continue
			}
			holder := variable
			if source.WithoutChecks(code[check.End:]) != "" {
				holder = fmt.Sprintf("checked_%d_%d", i, n)
				copies[check.Start] = holder + " := " + variable + strings.Repeat("\n", strings.Count(code[check.Start:check.End], "\n"))
			}
			c.Checks = append(c.Checks, sandbox.Check{Variable: variable, Holder: holder})
		}
		if len(copies) > 0 {
			copied := slices.DeleteFunc(checks, func(check source.Check) bool { return copies[check.Start] == "" })
			c.Copying = source.WithoutChecks(source.Replace(code, copied, func(check source.Check) string { return copies[check.Start] }))
		}
		if c.Code != "" || c.Checks != nil {
			cells = append(cells, c)
		}
	}
	return cells
}

// withStubsInPlace returns the code of each cell, and the stubs to run before it. A stub
// that was left standing below the student's own answer would set it to nil again, and so
// is dropped. One that was run and then typed over with = passed its check, and so is restored.
func (g *Grader) withStubsInPlace(nb *ipynb.Notebook) (codes []string, restored map[int][]string) {
	codes, restored = make([]string, len(nb.Cells)), map[int][]string{}
	declared, lastSet := map[string]bool{}, map[string]int{} // by the student's own code
	exists := map[string]bool{}                              // by that, or by a stub
	for i, c := range nb.Cells {
		if !assignment.Runs(c) {
			continue
		}
		for _, d := range source.Declarations(c.Source) {
			exists[d.Name] = true
		}
		if codes[i] = c.Source; g.Assignment.Untouched(c.Source) {
			continue
		}
		own := g.Assignment.OwnCode(c.Source)
		for _, d := range source.Declarations(own) {
			declared[d.Name], lastSet[d.Name] = true, i
		}
		for _, name := range g.Assignment.Variables() {
			if exists[name] && !declared[name] || !source.Assigns(own, name) {
				continue
			}
			if lastSet[name] = i; exists[name] {
				continue
			}
			if stub := g.Assignment.StubIn(nb, name); stub != "" {
				restored[i], exists[name], declared[name] = append(restored[i], stub), true, true
			}
		}
	}
	for i, code := range codes {
		codes[i] = g.Assignment.WithoutStubs(code, func(variable, after string) bool {
			return declared[variable] && lastSet[variable] <= i && !source.Assigns(after, variable)
		})
	}
	return codes, restored
}

// changeNote tells of an answer that changed after its check.
func (g *Grader) changeNote(ctx context.Context, t assignment.Task, c sandbox.Change, final Mark) string {
	where := ""
	if c.Cell == c.Check {
		where = ", later in that cell"
	} else if c.Cell != "" {
		where = ", by " + c.Cell
	}
	if c.Checked.None() {
		return fmt.Sprintf("%s had no value at its check in %s, and was given one afterwards%s.", t.Variable, c.Check, where)
	}
	note := fmt.Sprintf("%s was reassigned after its check in %s%s. Its final value is what counts", t.Variable, c.Check, where)
	if final.Verdict != Correct {
		if f, err := g.assess(ctx, answer{language: c.Checked.Language, data: c.Checked.Data}, t); err == nil && f.Correct {
			note += ", although the one that was checked is correct"
		}
	}
	return note + "."
}
