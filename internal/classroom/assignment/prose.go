package assignment

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/hfa-go/hfa/internal/classroom/prose"
	"github.com/hfa-go/hfa/internal/classroom/source"
	"github.com/hfa-go/hfa/internal/lazyregexp"
	"github.com/hfa-go/hfa/internal/notebook/ipynb"
)

// A question in prose is set on the marker of a Markdown cell's solution:
//
//	BEGIN SOLUTION name=proof points=3
//
// nbgrader drops that line like any marker. Points without a name, there or in nbgrader's
// metadata, set no question, since assignments that have them were marked without them.

var (
	proseMarker = lazyregexp.New(`(?mi)^.*(?-i:BEGIN SOLUTION)(.*\bname[ \t]*=.*)$`)
	proseOption = lazyregexp.New(`(\w+)[ \t]*=[ \t]*"?([^\s="]*)`)
	proseName   = lazyregexp.New(`^\pL[\pL\pN_.-]{0,59}$`)
	worth       = lazyregexp.New(`(?i)\d *(?:points?|pts?|marks?)\b|\bpoints? *[=:] *\d`)
)

// findProse comes after the tasks have their names.
func (a *Assignment) findProse() error {
	taken := map[string]bool{}
	for _, t := range a.Tasks {
		taken[strings.ToLower(t.Name)] = true
	}
	a.proseIn = map[int]*prose.Question{}
	for i, c := range a.master.Cells {
		markers := proseMarker().FindAllStringSubmatch(c.Source, -1)
		if markers == nil || c.Type != ipynb.Markdown {
			continue
		}
		q, err := proseQuestion(markers[0][1])
		switch {
		case err != nil:
			return fmt.Errorf("%s: %w; write, for example, BEGIN SOLUTION name=proof points=3", CellName(i), err)
		case len(markers) > 1:
			return fmt.Errorf("%s sets two questions in prose; give each a cell of its own", CellName(i))
		case taken[strings.ToLower(q.Name)]:
			return fmt.Errorf("%s: another task or question is called %q", CellName(i), q.Name)
		}
		if q.Solution = withoutMarkers(c.Source); i > 0 && a.master.Cells[i-1].Type == ipynb.Markdown && a.proseIn[i-1] == nil {
			q.Text, _, _ = source.Strip(a.master.Cells[i-1].Source, "")
		}
		a.Prose, a.proseIn[i], taken[strings.ToLower(q.Name)] = append(a.Prose, q), q, true
	}
	return nil
}

func proseQuestion(options string) (q *prose.Question, err error) {
	q = new(prose.Question)
	for _, option := range proseOption().FindAllStringSubmatch(options, -1) {
		switch value := strings.TrimSuffix(option[2], ","); strings.ToLower(option[1]) {
		case "name":
			q.Name = value
		case "points":
			if q.Points, err = strconv.ParseFloat(value, 64); err != nil || !(q.Points > 0 && q.Points < 1e6) {
				return nil, fmt.Errorf("a question cannot be worth %q points", value)
			}
		default:
			return nil, fmt.Errorf("a question in prose has no option %q", option[1])
		}
	}
	if q.Points = cmp.Or(q.Points, 1); !proseName().MatchString(q.Name) {
		return nil, errors.New("a question in prose needs a name: a letter, and then letters, digits, dots, hyphens or underscores")
	}
	return q, nil
}

var anyMarker = lazyregexp.New(`(?m)^.*(BEGIN|END) (SOLUTION|MARK SCHEME|HIDDEN TESTS).*$`)

func withoutMarkers(text string) string { return anyMarker().ReplaceAllString(text, "") }

// labelled returns a cell's text with its question's label above the solution, if it sets one.
func (a *Assignment) labelled(cell int, text string) string {
	q := a.proseIn[cell]
	if q == nil {
		return text
	}
	at := proseMarker().FindStringIndex(text)[0]
	before := strings.TrimRight(text[:at], " \t\r\n")
	if before != "" {
		before += "\n\n"
	}
	return before + q.Label() + "\n\n" + strings.TrimLeft(text[at:], " \t")
}

// seemsWorthPoints reports whether a Markdown cell, or the question before it, speaks of points.
func (a *Assignment) seemsWorthPoints(cell int) bool {
	return slices.ContainsFunc(a.master.Cells[max(0, cell-1):cell+1], func(c *ipynb.Cell) bool {
		return c.Type == ipynb.Markdown && worth().MatchString(c.Source)
	})
}

func proseID(q *prose.Question) string { return validID("prose-" + q.Name) }

// ProseCopy describes the students' copy, for finding the answers in prose.
func (a *Assignment) ProseCopy() prose.Copy {
	variables := a.Variables()
	layout := prose.Copy{IsTask: func(code string) bool {
		return source.Checks(code) != nil || slices.ContainsFunc(source.Defined(code), func(name string) bool { return slices.Contains(variables, name) })
	}}
	for i, c := range a.master.Cells {
		text, _, _ := visible(c, a.labelled(i, c.Source), a.handedOut.stubs[i])
		cell := prose.Cell{Text: text, ID: c.ID, GradeID: prose.GradeID(c), Question: a.proseIn[i]}
		if cell.Question != nil {
			cell.GradeID = cmp.Or(cell.GradeID, proseID(cell.Question))
		}
		layout.Cells = append(layout.Cells, cell)
	}
	return layout
}
