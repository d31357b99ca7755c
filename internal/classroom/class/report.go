package class

import (
	"bytes"
	"embed"
	"fmt"
	"html/template"
	"path/filepath"
	"strings"
	"unicode"

	"github.com/hfa-go/hfa/display"
	"github.com/hfa-go/hfa/internal/atomicfile"
	"github.com/hfa-go/hfa/internal/classroom/submission"
)

//go:embed *.html
var pages embed.FS

// reportTemplate returns report.html and overview.html, which share head.html.
func reportTemplate() *template.Template { return template.Must(template.ParseFS(pages, "*.html")) }

func writePage(t *template.Template, name, path string, page any) error {
	var b bytes.Buffer
	if err := t.ExecuteTemplate(&b, name, page); err != nil {
		return err
	}
	return atomicfile.Write(path, b.Bytes(), 0o666)
}

const (
	maxCode     = 5000 // characters of one cell
	maxFailures = 20
)

type reportPage struct {
	Title, Student, Submission string
	Points, MaxPoints          string
	Unmarked                   string // the points that are still to be given, or ""
	Tasks                      []reportTask
	Notes, Failures            []string
}

type reportTask struct {
	Name, Points, MaxPoints string
	Verdict                 Verdict
	Feedback                template.HTML // package display escapes all text
	Reason, Code            string
	Notes                   []string
	Passages                []shownPassage
}

// writeReport writes one student's page, which needs no other file and runs no script.
func writeReport(t *template.Template, dir, title string, r Result, failures []string) error {
	points, most := r.Total()
	page := reportPage{Title: title, Student: r.Student, Submission: r.Submission, Points: number(points), MaxPoints: number(most), Notes: r.Notes, Failures: failures}
	if left := r.Unmarked(); left > 0 {
		page.Unmarked = number(left)
	}
	if len(failures) > maxFailures {
		page.Failures = append(failures[:maxFailures:maxFailures], fmt.Sprintf("… and %d more", len(failures)-maxFailures))
	}
	for _, m := range r.Marks {
		task := reportTask{Name: m.Task, Points: number(m.Points), MaxPoints: number(m.MaxPoints), Verdict: m.Verdict, Reason: m.Reason, Notes: m.Notes}
		if task.Code = fmt.Sprintf("%.*s", maxCode, m.code); len(task.Code) < len(m.code) {
			task.Code += "…"
		}
		task.Feedback = drawn(m)
		if m.Verdict == Unmarked {
			task.Points = "?"
		}
		if m.written != nil {
			task.Passages = shown(m.written.passages)
		}
		page.Tasks = append(page.Tasks, task)
	}
	return writePage(t, "report.html", filepath.Join(dir, r.Report), page)
}

// drawn returns "" if there is nothing to draw, or it cannot be drawn; the
// report then has the reason in words.
func drawn(m Mark) (html template.HTML) {
	if m.feedback == nil {
		return ""
	}
	defer func() {
		if recover() != nil {
			html = ""
		}
	}()
	return template.HTML(display.HTML(*m.feedback))
}

// reportNames returns a file name for each student that every system can hold,
// and that differs from the others in more than case.
func reportNames(all []*submission.Submission) []string {
	var names []string
	taken := map[string]bool{"con": true, "prn": true, "aux": true, "nul": true, "index": true}
	for n := range 10 {
		taken[fmt.Sprint("com", n)], taken[fmt.Sprint("lpt", n)] = true, true
	}
	for _, s := range all {
		base := strings.Map(func(r rune) rune {
			if unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r) || r == '-' {
				return r
			}
			return '_'
		}, fmt.Sprintf("%.60s", strings.TrimLeft(s.Student.Name, "-")))
		name := base
		for n := 2; name == "" || taken[strings.ToLower(name)]; n++ {
			name = fmt.Sprint(base, "_", n)
		}
		taken[strings.ToLower(name)] = true
		names = append(names, name+".html")
	}
	return names
}
