package assignment

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/hfa-go/hfa/internal/classroom/prose"
	"github.com/hfa-go/hfa/internal/classroom/source"
	"github.com/hfa-go/hfa/internal/notebook/ipynb"
)

// ConfigName is the file in which nbgrader looks for Config.
const ConfigName = "nbgrader_config.py"

// Config tells nbgrader what it does not know about Go.
const Config = `c = get_config()

# nbgrader has no stub of its own for Go.
c.ClearSolutions.code_stub = {
    "go": "` + codeStub + `",
    "python": "# YOUR CODE HERE\nraise NotImplementedError()",
}
`

// A role is what nbgrader takes a cell for. An answer that is also graded is
// marked by hand.
type role struct {
	grade, solution, locked, task bool
	points                        any // a number, as JSON has it
}

func existing(c *ipynb.Cell) ipynb.Object {
	o, _ := c.Metadata["nbgrader"].(ipynb.Object)
	return o
}

func flag(c *ipynb.Cell, name string) bool { return existing(c)[name] == true }

// roleOf keeps what the teacher has already told nbgrader, and adds what the
// cell's markers and checks imply.
func roleOf(c *ipynb.Cell, regions []source.Region, tasks []Task) role {
	r := role{flag(c, "grade"), flag(c, "solution"), flag(c, "locked"), flag(c, "task"), existing(c)["points"]}
	r.solution = r.solution || slices.Contains(regions, source.Solution)
	if c.Type == ipynb.Code {
		r.grade = r.grade || len(tasks) > 0 || slices.Contains(regions, source.HiddenTests)
	} else {
		r.grade = r.solution
		r.task = r.task || slices.Contains(regions, source.MarkScheme)
	}
	r.task = r.task && !r.grade && !r.solution
	r.locked = !r.solution && (r.locked || r.grade || r.task)

	switch {
	case len(tasks) > 0:
		sum := 0.0
		for _, t := range tasks {
			sum += t.Points
		}
		r.points = sum
	case r.points == nil && c.Type == ipynb.Code:
		r.points = 1
	case r.points == nil:
		r.points = 0
	}
	return r
}

// metadata returns the cell's metadata with the role in it. The cell keeps its
// grade_id if that is valid and its own, and otherwise gets one like fresh.
func (r role) metadata(c *ipynb.Cell, ids map[string]*ipynb.Cell, fresh string) ipynb.Object {
	metadata := ipynb.Object{}
	maps.Copy(metadata, c.Metadata)
	delete(metadata, "execution") // when the teacher ran it
	delete(metadata, "nbgrader")
	if !r.grade && !r.solution && !r.locked {
		return metadata
	}
	id := prose.GradeID(c)
	if ids[id] != c {
		fresh = validID(fresh)
		id = fresh
		for n := 2; ids[id] != nil; n++ {
			id = fmt.Sprint(fresh, "-", n)
		}
		ids[id] = c
	}
	entry := ipynb.Object{"schema_version": 3, "grade_id": id, "grade": r.grade, "solution": r.solution, "locked": r.locked, "task": r.task}
	if r.grade || r.task {
		entry["points"] = r.points
	}
	metadata["nbgrader"], metadata["deletable"] = entry, false
	if r.locked {
		metadata["editable"] = false
	}
	return metadata
}

// takenIDs returns the first cell to have each valid grade_id.
func takenIDs(nb *ipynb.Notebook) map[string]*ipynb.Cell {
	ids := map[string]*ipynb.Cell{}
	for _, c := range nb.Cells {
		if id := prose.GradeID(c); id != "" && id == validID(id) && ids[id] == nil {
			ids[id] = c
		}
	}
	return ids
}

// validID replaces what nbgrader does not allow in a grade_id.
func validID(id string) string {
	return strings.Map(func(r rune) rune {
		if 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' || '0' <= r && r <= '9' || r == '_' {
			return r
		}
		return '-'
	}, id)
}

// idFor names a cell after its task where it can, so that the name outlives
// the insertion of other cells.
func (a *Assignment) idFor(cell int, r role, tasks []Task) string {
	if len(tasks) > 0 {
		return "check-" + tasks[0].Name
	}
	if q := a.proseIn[cell]; q != nil {
		return proseID(q)
	}
	if c := a.master.Cells[cell]; r.solution && c.Type == ipynb.Code {
		for _, name := range source.Defined(c.Source) {
			if slices.Contains(a.Variables(), name) {
				return "answer-" + name
			}
		}
	}
	return fmt.Sprint("cell-", cell+1)
}
