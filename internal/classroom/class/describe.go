package class

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode"

	"github.com/hfa-go/hfa/internal/classroom/site"
	"github.com/hfa-go/hfa/internal/classroom/submission"
)

// An Item is something that the teacher is told about a plan.
type Item struct{ Who, Text, Advice string }

func (i Item) String() string {
	text := i.Text
	if i.Who != "" {
		text = i.Who + ": " + text
	}
	if text = printable(text); i.Advice != "" {
		text += "\n      " + printable(i.Advice)
	}
	return text
}

// printable keeps a file's name from steering the terminal.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return '?'
		}
		return r
	}, text)
}

// Decisions returns what only the teacher can settle.
func (p *Plan) Decisions() []Item {
	items := p.notesOf(submission.Doubt)
	for _, d := range p.Matching.Doubts {
		items = append(items, Item{d.Student.Name, d.Text, d.Advice})
	}
	for _, f := range p.Unowned {
		items = append(items, Item{f.Path, "Nothing tells whose this file is, so it was not marked.", ownerFlag(f) + ", or --ignore " + site.Quote(f.Path)})
	}
	return append(items, p.unmarked...)
}

// notesOf returns the students' notes of one weight. Those that one flag would
// settle are given once.
func (p *Plan) notesOf(w submission.Weight) (items []Item) {
	for _, s := range p.Submissions {
		own, alike := len(items), map[int][]string{} // the further tasks that each item is about
		for _, n := range s.Notes {
			if n.Weight != w {
				continue
			}
			switch i := slices.IndexFunc(items[own:], func(i Item) bool { return i.Advice == n.Advice }); {
			case i < 0:
				items = append(items, Item{s.Student.Name, n.Text, n.Advice})
			case items[own+i].Text != n.Text && n.Variable != "":
				alike[own+i] = append(alike[own+i], n.Variable)
			}
		}
		for i, variables := range alike {
			items[i].Text += " Likewise for " + strings.Join(variables, ", ") + "."
		}
	}
	return items
}

// Remarks returns what the teacher should know, but need not act on.
func (p *Plan) Remarks() (items []Item) {
	for _, note := range slices.Concat(p.Notes, p.Matching.Notes) {
		items = append(items, Item{Text: note})
	}
	items = append(items, p.notesOf(submission.Choice)...)
	var again, late, empty, absent, unused []string
	for _, s := range p.Submissions {
		if slices.ContainsFunc(s.Notes, func(n submission.Note) bool { return n.Weight == submission.Routine }) {
			again = append(again, s.Student.Name)
		}
		if s.Student.Late {
			late = append(late, s.Student.Name)
		}
		if s.IsEmpty() {
			empty = append(empty, s.Student.Name)
		}
		for _, f := range s.Files {
			if !f.Used && !f.Routine && !s.InDoubt() {
				unused = append(unused, f.Path)
			}
		}
	}
	for _, m := range p.Matching.Absent {
		absent = append(absent, m.String())
	}
	list := func(what string, names []string) {
		if names != nil {
			items = append(items, Item{Text: fmt.Sprintf("%s (%d): %s", what, len(names), strings.Join(names, "; "))})
		}
	}
	list("handed in more than once, and the last counts", again)
	list("late, and marked without a penalty", late)
	list("in the download, but with no work, and so with no mark in an upload", empty)
	list("on the roster, but sent nothing", absent)
	if n, most := len(unused), 10; n > 0 {
		items = append(items, Item{Text: fmt.Sprintf("ignoring %d of the files, which answer no task: %q", n, unused[:min(n, most)])})
	}
	return items
}

// NoteBlanks adds a note on the students in whose notebooks marking found no answer at all.
func (p *Plan) NoteBlanks(results []Result) {
	var blank []string
	for i, s := range p.Submissions {
		if !s.InDoubt() && !s.IsEmpty() && !slices.ContainsFunc(results[i].Marks, func(m Mark) bool { return m.Verdict != Missing }) {
			blank = append(blank, s.Student.Name)
		}
	}
	if blank != nil {
		p.Notes = append(p.Notes, fmt.Sprintf("given 0 for a notebook that answers no task, which may be the wrong one (%d): %s", len(blank), strings.Join(blank, "; ")))
	}
}

// Heading says how many students there are, and from which sites.
func (p *Plan) Heading() string {
	var sites []string
	for _, s := range p.Sites {
		sites = append(sites, s.Title())
	}
	students := fmt.Sprint(len(p.Submissions), " students")
	if len(p.Submissions) == 1 {
		students = "1 student"
	}
	return fmt.Sprintf("%s, from %s.", students, strings.Join(sites, " and "))
}

// Describe writes each student with their row of the roster, and every file with its use.
func (p *Plan) Describe(out io.Writer) error {
	var b strings.Builder
	line := func(format string, args ...any) { b.WriteString(printable(fmt.Sprintf(format, args...)) + "\n") }
	line("%s", p.Heading())
	for _, s := range p.Submissions {
		about := ""
		for _, m := range p.Matching.Members[s.Student] {
			about += "  [roster: " + m.String() + "]"
		}
		if s.Student.Late {
			about += "  [late]"
		}
		if s.InDoubt() {
			about += "  [to settle]"
		}
		line("")
		line("%s%s", s.Student.Name, about)
		for _, f := range s.Files {
			line("  %s %s: %s", map[bool]string{true: "+", false: "-"}[f.Used], f.Path, f.Use)
		}
	}
	if len(p.Unowned)+len(p.Unused) > 0 {
		line("")
		line("Other files")
	}
	for _, f := range p.Unowned {
		line("  ? %s: nothing tells whose it is", f.Path)
	}
	for _, u := range p.Unused {
		line("  - %s: %s", u.Path, u.Reason)
	}
	_, err := io.WriteString(out, b.String())
	return err
}
