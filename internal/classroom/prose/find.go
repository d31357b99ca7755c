// Package prose handles the questions that students answer in words, and that the
// teacher marks. It finds the answers in a notebook, and keeps the teacher's marks.
package prose

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hfa-go/hfa/internal/lazyregexp"
	"github.com/hfa-go/hfa/internal/notebook/ipynb"
)

// Stub is what stands where an answer is to be written.
const Stub = "YOUR ANSWER HERE"

// A Question is answered in a Markdown cell.
type Question struct {
	Name     string
	Points   float64
	Text     string // the cell before the answer's, in Markdown
	Solution string // the teacher's own cell, with its mark scheme
}

// Label is the line above the answer in the students' copy. Unlike a cell's id and
// metadata, it survives being copied as text. Copies in students' hands rely on its form.
func (q *Question) Label() string {
	unit := "points"
	if q.Points == 1 {
		unit = "point"
	}
	return fmt.Sprintf("**Answer to `%s`** (%v %s)", q.Name, q.Points, unit)
}

var label = lazyregexp.New("(?m)^[ \t*#/]*Answer to `?([\\pL\\pN_.-]+)`?\\**[ \t]*\\([0-9.e+]+ points?\\)[*:]*")

// maxLabels, in one cell, is more than a sheet has questions.
const maxLabels = 50

// A Cell is one of the students' copy.
type Cell struct {
	Text, ID, GradeID string
	Question          *Question // that is answered in it, or nil
}

// A Copy is what was handed out, by which a student's own text is told from the teacher's.
type Copy struct {
	Cells []Cell
	// IsTask reports whether code answers or checks a task.
	IsTask func(code string) bool
}

// A Passage is what a student wrote in one cell.
type Passage struct {
	Cell        int // from 1
	Text        string
	Code        bool // it is not Markdown
	Attachments map[string]ipynb.Data
	Loose       bool // only its place says which question it answers
}

// An Answer is what a notebook has for one question.
type Answer struct {
	Passages []Passage
	Known    bool // its cell was recognised, and not only its place
	Shared   bool // a passage could as well answer another question
}

// Found is all the text that a student added to a notebook.
type Found struct {
	Answers map[*Question]*Answer // for every question
	Other   []Passage             // that belongs to none
}

// Unsure returns the passages that could answer any question, in the notebook's order.
func (f Found) Unsure() []Passage {
	all := slices.Clone(f.Other)
	for _, a := range f.Answers {
		for _, p := range a.Passages {
			if p.Loose {
				all = append(all, p)
			}
		}
	}
	slices.SortStableFunc(all, func(p, q Passage) int { return p.Cell - q.Cell })
	return all
}

// Find reads a notebook from the top. A label, or else a cell's id or metadata, begins an
// answer; so does the cell that stood before it. The student's further cells continue it.
func (c Copy) Find(nb *ipynb.Notebook) Found {
	f := finder{Copy: c, Found: Found{Answers: map[*Question]*Answer{}}, claims: map[*Question]int{}}
	for _, given := range c.Cells {
		if given.Question != nil {
			f.Answers[given.Question] = new(Answer)
		}
	}
	for _, cell := range nb.Cells {
		if labels := f.labels(cell.Source); labels != nil {
			for _, l := range labels {
				f.claims[l.question]++
			}
		} else if i := f.identify(cell); i >= 0 {
			f.claims[c.Cells[i].Question]++
		}
	}
	f.next = 0
	for i, cell := range nb.Cells {
		f.read(cell, Passage{Cell: i + 1, Code: cell.Type != ipynb.Markdown, Attachments: cell.Attachments})
	}
	return f.Found
}

type finder struct {
	Copy
	Found
	claims  map[*Question]int // how many cells say that they answer each
	current *Question         // that further text would answer, or nil
	next    int               // the cell of the copy after the last that was identified
}

type labelAt struct {
	question   *Question
	start, end int
}

func (f *finder) labels(text string) (found []labelAt) {
	for _, m := range label().FindAllStringSubmatchIndex(text, maxLabels) {
		for q := range f.Answers {
			if q.Name == text[m[2]:m[3]] {
				found = append(found, labelAt{q, m[0], m[1]})
			}
		}
	}
	return found
}

// identify returns the cell of the copy that has a cell's text, grade_id or id; or -1.
// Of cells that are alike, such as two that say "Explain why", it takes the next in order.
func (f *finder) identify(cell *ipynb.Cell) int {
	text, gradeID := strings.TrimSpace(cell.Source), GradeID(cell)
	for _, same := range []func(Cell) bool{
		func(c Cell) bool { return text != "" && text != Stub && strings.TrimSpace(c.Text) == text },
		func(c Cell) bool { return gradeID != "" && c.GradeID == gradeID },
		func(c Cell) bool { return cell.ID != "" && c.ID == cell.ID },
		func(c Cell) bool { // a student may write on in the question's own cell
			return cell.Type == ipynb.Markdown && len(c.Text) > len(Stub) && strings.HasPrefix(text, strings.TrimSpace(c.Text))
		},
	} {
		for n := range f.Cells {
			if i := (f.next + n) % len(f.Cells); same(f.Cells[i]) {
				f.next = i + 1
				return i
			}
		}
	}
	return -1
}

// GradeID returns nbgrader's name for a cell, or "".
func GradeID(cell *ipynb.Cell) string {
	entry, _ := cell.Metadata["nbgrader"].(ipynb.Object)
	id, _ := entry["grade_id"].(string)
	return id
}

func (f *finder) read(cell *ipynb.Cell, p Passage) {
	text, labels := cell.Source, f.labels(cell.Source)
	if labels != nil {
		// What a student wrote above the label counts too.
		if head := f.own(labels[0].question, text[:labels[0].start]); head != "" {
			p.Text = head
			f.add(p, labels[0].question)
		}
		for i, l := range labels {
			end := len(text)
			if i+1 < len(labels) {
				end = labels[i+1].start
			}
			p.Text = f.own(l.question, text[l.end:end])
			if f.misplaced(l.question) && p.Text != "" {
				f.add(p, f.current)
				f.Answers[f.current].Shared, f.Answers[l.question].Shared = true, true
			}
			f.begin(p, l.question)
		}
		return
	}
	switch i := f.identify(cell); {
	case i >= 0 && f.Cells[i].Question != nil:
		q := f.Cells[i].Question
		if p.Text = f.own(q, text); f.misplaced(q) {
			f.add(p, f.current)
		} else {
			f.begin(p, q)
		}
	case i >= 0:
		if f.current = nil; i+1 < len(f.Cells) {
			f.current = f.Cells[i+1].Question
		}
		rest, kept := strings.CutPrefix(strings.TrimSpace(text), strings.TrimSpace(f.Cells[i].Text))
		switch p.Text, p.Loose = f.own(nil, rest), true; {
		case cell.Type == ipynb.Code:
			f.addWords(p, text)
		case kept:
			f.add(p, f.current)
		default: // text that was reworded may be the teacher's
			f.add(p, nil)
		}
	case cell.Type == ipynb.Code && (f.current == nil || GradeID(cell) != "" || f.IsTask(text)):
		f.current = nil
		f.addWords(p, text)
	default:
		p.Text, p.Loose = f.own(f.current, text), true
		f.add(p, f.current)
	}
}

var (
	// comment leaves out //@, which begins a drawing's layout.
	comment  = lazyregexp.New(`(?://|/\*)(?:[^@\pL]*\pL){6}`)
	sentence = lazyregexp.New(`(?:\pL{2,}[,.]? ){3}\pL|\p{Han}{4}`)
)

// addWords keeps the lines of a code cell that could be prose: the student's own
// comments, and sentences typed where code should be.
func (f *finder) addWords(p Passage, code string) {
	table := strings.HasPrefix(strings.TrimSpace(code), "%%")
	var words []string
	for line := range strings.Lines(code) {
		line = strings.TrimSpace(line)
		if (comment().MatchString(line) || !table && sentence().MatchString(line)) && !strings.Contains(line, "YOUR CODE HERE") &&
			!slices.ContainsFunc(f.Cells, func(c Cell) bool { return strings.Contains(c.Text, line) }) {
			words = append(words, line)
		}
	}
	p.Text = strings.Join(words, "\n")
	f.add(p, nil)
}

// misplaced reports whether a cell that says it answers q is a copy of q's, put
// where another question still waits for its answer.
func (f *finder) misplaced(q *Question) bool {
	return f.claims[q] > 1 && f.current != nil && f.current != q && f.Answers[f.current].Passages == nil
}

func (f *finder) begin(p Passage, q *Question) {
	f.current, f.Answers[q].Known = q, true
	f.add(p, q)
}

// add gives a passage to a question, or to none if that is nil.
func (f *finder) add(p Passage, q *Question) {
	list := &f.Other
	if q != nil {
		list = &f.Answers[q].Passages
	}
	if !strings.Contains(p.Text, "attachment:") { // they belong to another part of the cell
		p.Attachments = nil
	}
	repeated := len(*list) > 0 && (*list)[len(*list)-1].Text == p.Text && len(p.Attachments) == 0
	if p.Text != "" && !repeated {
		*list = append(*list, p)
	}
}

// own returns text without the stub, and without the teacher's words around q's.
func (f *finder) own(q *Question, text string) string {
	text = strings.TrimSpace(strings.ReplaceAll(text, "\r\n", "\n"))
	if i := slices.IndexFunc(f.Cells, func(c Cell) bool { return c.Question == q }); q != nil {
		before, after, _ := strings.Cut(f.Cells[i].Text, q.Label()+"\n\n"+Stub)
		text = strings.TrimSuffix(strings.TrimPrefix(text, strings.TrimSpace(before)), strings.TrimSpace(after))
	}
	return strings.TrimSpace(strings.ReplaceAll(text, Stub, ""))
}
