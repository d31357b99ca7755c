package class

import (
	"context"
	"maps"
	"slices"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/automata/format"
	"github.com/hfa-go/hfa/internal/classroom/assignment"
	"github.com/hfa-go/hfa/internal/classroom/sandbox"
	"github.com/hfa-go/hfa/internal/classroom/source"
)

// tasksWithGiven returns the tasks as they are marked. Those that give credit by edits
// are told of every machine that students were handed, which is then worth nothing.
func (g *Grader) tasksWithGiven(ctx context.Context) ([]assignment.Task, error) {
	tasks := slices.Clone(g.Assignment.Tasks)
	if !slices.ContainsFunc(tasks, func(t assignment.Task) bool { return t.PerEdit > 0 }) {
		return tasks, nil
	}
	given, err := g.machinesInCopy(ctx)
	for _, name := range slices.Sorted(maps.Keys(g.Files)) {
		if file, err := format.Parse(string(g.Files[name]), append([]format.Option{format.Name(name)}, g.Formats...)...); err == nil {
			given = append(given, file.Language)
		}
	}
	for i, t := range tasks {
		tasks[i].Given = slices.Concat(t.Given, given)
	}
	return tasks, err
}

// machinesInCopy runs the students' copy as it stands, and returns the languages in its variables.
func (g *Grader) machinesInCopy(ctx context.Context) (given []automata.Language, err error) {
	job := sandbox.Job{Files: g.Files, Limits: g.Limits}
	for i, code := range g.Assignment.HandedOut() {
		job.Cells = append(job.Cells, sandbox.Cell{Name: assignment.CellName(i), Code: code})
		job.Variables = append(job.Variables, source.Defined(code)...)
	}
	if len(job.Variables) == 0 {
		return nil, nil
	}
	result, err := sandbox.Run(ctx, job)
	for _, name := range job.Variables {
		if l := result.Values[name].Language; l != nil {
			given = append(given, l)
		}
	}
	return given, err
}
