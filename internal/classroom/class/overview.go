package class

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"

	"github.com/hfa-go/hfa/internal/classroom/download"
	"github.com/hfa-go/hfa/internal/classroom/roster"
	"github.com/hfa-go/hfa/internal/classroom/submission"
)

const overviewName = "index.html"

type overviewPage struct {
	Title, Heading, MaxPoints string
	Tasks                     []string
	Decisions, Remarks        []Item
	Students                  []overviewStudent
	Mistakes                  []overviewMistake
	Prose                     []overviewProse
	Unused                    []download.Unused
}

type overviewProse struct{ Name, Page string }

type overviewStudent struct {
	Name, Report, Total string
	Late, InDoubt       bool
	Rows                []*roster.Member
	Marks               []Mark
	Files               []*submission.Source
}

// WriteOverview writes the class's report beside the students', and returns its path.
func (g *Grader) WriteOverview(ctx context.Context, p *Plan, results []Result) (string, error) {
	page := overviewPage{Title: g.Assignment.Title, Heading: p.Heading(), Decisions: p.Decisions(), Remarks: p.Remarks(), Unused: p.Unused}
	page.Mistakes = g.overviewMistakes(ctx, results)
	for _, t := range g.Assignment.Tasks {
		page.Tasks = append(page.Tasks, t.Name)
	}
	for _, q := range g.Assignment.Prose {
		page.Prose = append(page.Prose, overviewProse{q.Name, filepath.Base(g.prosePath(q))})
	}
	for i, s := range p.Submissions {
		total, most := results[i].Total()
		page.MaxPoints = number(most)
		page.Students = append(page.Students, overviewStudent{
			Name: s.Student.Name, Report: results[i].Report, Total: number(total), Late: s.Student.Late,
			InDoubt: s.InDoubt() || results[i].Unmarked() > 0 || slices.ContainsFunc(p.Matching.Doubts, func(d roster.Doubt) bool { return d.Student == s.Student }),
			Rows:    p.Matching.Members[s.Student], Marks: results[i].Marks, Files: s.Files,
		})
	}
	// The folder may be a web site's, with an index of its own. No student's page has two dots.
	path := filepath.Join(g.Reports, overviewName)
	for n := 2; !replaceable(path, isReport); n++ {
		path = filepath.Join(g.Reports, fmt.Sprintf("index.%d.html", n))
	}
	return path, writePage(reportTemplate(), "overview.html", path, page)
}
