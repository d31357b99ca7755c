package class

import (
	"fmt"
	"html/template"
	"path/filepath"

	"github.com/hfa-go/hfa/internal/classroom/prose"
	"github.com/hfa-go/hfa/internal/notebook/page"
)

type prosePage struct {
	Title, Name, MaxPoints, Marks string
	Question, Solution            template.HTML
	Answers                       []proseAnswer
	Unmarked                      int
}

type proseAnswer struct {
	Student, Report, Points string
	Verdict                 Verdict
	Row                     int
	Comment                 string
	Notes                   []string
	Passages, Other         []shownPassage
}

type shownPassage struct {
	Cell     int
	Rendered template.HTML // from page.Untrusted; "" for what is not Markdown
	Typed    string
}

// maxShownBytes bounds one student's part of a page. It leaves room for photographs of handwriting.
const maxShownBytes = 16 << 20

func shown(passages []prose.Passage) (all []shownPassage) {
	room := maxShownBytes
	for _, p := range passages {
		s := shownPassage{Cell: p.Cell, Typed: p.Text}
		if !p.Code {
			if s.Rendered, s.Typed = page.Untrusted(p.Text, p.Attachments), fmt.Sprintf("%.*s", maxCode, p.Text); len(s.Typed) < len(p.Text) {
				s.Typed += "…"
			}
		}
		if room -= len(s.Rendered) + len(s.Typed); room < 0 {
			return append(all, shownPassage{Cell: p.Cell, Typed: "From here on it is too large to show; open the notebook."})
		}
		all = append(all, s)
	}
	return all
}

// prosePath is where all the answers to a question are shown. No student's page has two dots.
func (g *Grader) prosePath(q *prose.Question) string {
	path := filepath.Join(g.Reports, "prose."+q.Name+".html")
	for n := 2; !replaceable(path, isReport); n++ {
		path = filepath.Join(g.Reports, fmt.Sprintf("prose.%d.%s.html", n, q.Name))
	}
	return path
}

// WriteProse writes a page for each question in prose, and returns their paths.
func (g *Grader) WriteProse(p *Plan, results []Result) (paths []string, err error) {
	t := reportTemplate()
	for i, q := range g.Assignment.Prose {
		out := prosePage{
			Title: g.Assignment.Title, Name: q.Name, MaxPoints: number(q.Points), Marks: filepath.Base(p.marksPath),
			Question: page.Untrusted(q.Text, nil), Solution: page.Untrusted(q.Solution, nil),
		}
		for _, r := range results {
			m := r.Marks[len(g.Assignment.Tasks)+i]
			w := m.written
			a := proseAnswer{
				Student: r.Student, Report: r.Report, Points: number(m.Points), Verdict: m.Verdict, Row: w.Row, Comment: w.Comment,
				Passages: shown(w.passages), Other: shown(w.other),
			}
			if w.changed() {
				a.Notes = append(a.Notes, fmt.Sprintf("The answer, or what it is worth, has changed since you gave it %s in row %d.", w.EarlierMark, w.EarlierRow))
			}
			if a.Notes = append(a.Notes, w.notes...); w.absent != "" {
				a.Notes = append(a.Notes, w.absent)
			}
			if out.Answers = append(out.Answers, a); m.Verdict == Unmarked {
				out.Unmarked++
			}
		}
		paths = append(paths, g.prosePath(q))
		if err := writePage(t, "prose.html", paths[i], out); err != nil {
			return nil, err
		}
	}
	return paths, nil
}
