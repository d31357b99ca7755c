package prose

import (
	"cmp"
	"crypto/sha256"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/hfa-go/hfa/internal/classroom/sheet"
	"github.com/hfa-go/hfa/internal/lazyregexp"
)

// The file of marks is the teacher's. hfa adds rows to it, and brings up to date those
// in which nothing has been typed; every other byte stays as the spreadsheet left it.

// header is the format's version. Columns are found by these names, in any order.
const header = "student,question,mark,comment,max_points,answer_id,answer"

// An Entry is one student's answer to one question, and what the file of marks says of it.
type Entry struct {
	Student  string
	Question *Question
	ID       string // from [AnswerID]
	Excerpt  string

	Row     int // as a spreadsheet numbers it; 0 if there is none
	Marked  bool
	Points  float64
	Comment string
	// EarlierRow, if not 0, has EarlierMark for an answer that has since changed.
	EarlierRow  int
	EarlierMark string
}

// AnswerID names what a mark is given for: some content, as the answer to a question
// worth so much. It has only letters, so that no spreadsheet takes it for a number
// or a date. Files of marks rely on it.
func AnswerID(q *Question, content ...string) string {
	sum := sha256.Sum256(fmt.Appendf(nil, "%q %v %q", q.Name, q.Points, content))
	id := make([]byte, 10)
	for i := range id {
		id[i] = 'a' + sum[i]%26
	}
	return string(id)
}

// Marks is a file of marks.
type Marks struct {
	table sheet.Table
	head  sheet.Row
}

// ParseMarks reads a file as any spreadsheet saves it. An empty one has no marks yet.
func ParseMarks(data []byte) (*Marks, error) {
	if len(data) == 0 {
		data = []byte("\ufeff" + header + "\r\n") // without the mark, Excel misreads UTF-8
	}
	t, err := sheet.Decode(data)
	if err != nil {
		return nil, err
	}
	for _, delimiter := range ",;\t" {
		err := t.Split(delimiter)
		for _, head := range t.Rows[:min(sheet.MaxPreamble, len(t.Rows))] {
			if !slices.ContainsFunc([]string{"student", "question", "mark", "answer_id"}, func(name string) bool { return head.Column(name) < 0 }) {
				return &Marks{t, head}, err
			}
		}
	}
	return nil, errors.New("this is no file of marks: it needs the columns student, question, mark and answer_id, as hfa wrote them")
}

func (m *Marks) at(r sheet.Row, column string) string { return r.At(m.head.Column(column)) }

func (m *Marks) rows() []sheet.Row {
	return slices.DeleteFunc(slices.Clone(m.table.Rows), func(r sheet.Row) bool { return r.Line <= m.head.Line })
}

// typed reports whether a row has something of the teacher's.
func (m *Marks) typed(r sheet.Row) bool { return m.at(r, "mark") != "" || m.at(r, "comment") != "" }

// Apply fills the entries in, and returns the file with a row for each, or nil if it has
// those already. The error lists every row at fault.
func (m *Marks) Apply(entries []*Entry) (updated []byte, err error) {
	var faults []error
	own, index := map[*Entry][]sheet.Row{}, indexOf(entries)
	for _, r := range m.rows() {
		e, err := index.find(m.at(r, "student"), m.at(r, "question"), m.at(r, "answer_id"))
		switch extra := r.Cells[min(len(m.head.Cells), len(r.Cells)):]; {
		case slices.ContainsFunc(extra, func(c sheet.Cell) bool { return c.Text != "" }) && !isID(m.at(r, "answer_id")):
			faults = append(faults, fmt.Errorf(`row %d has %d cells under %d headings; put quotes round a cell such as "2,5"`, r.Number, len(r.Cells), len(m.head.Cells)))
		case err == nil:
			own[e] = append(own[e], r)
		case m.typed(r):
			faults = append(faults, fmt.Errorf("row %d: %w", r.Number, err))
		}
	}
	renew := map[int]*Entry{} // by the lines of the rows
	var lacking []*Entry
	for _, e := range entries {
		current, spare, errs := m.choose(e, own[e])
		switch faults = append(faults, errs...); {
		case current != nil:
			if e.Row = current.Number; m.at(*current, "answer_id") == "" {
				renew[current.Line] = e
			}
			faults = append(faults, m.take(e, *current))
		case spare != nil:
			e.Row, renew[spare.Line] = spare.Number, e
		default:
			lacking = append(lacking, e)
		}
	}
	if err := errors.Join(faults...); err != nil || len(renew)+len(lacking) == 0 {
		return nil, err
	}
	return m.update(renew, lacking)
}

// choose returns, of an entry's rows, the one for its answer, and an empty one for an earlier answer.
func (m *Marks) choose(e *Entry, rows []sheet.Row) (current, spare *sheet.Row, faults []error) {
	seen := map[string]int{}
	for _, r := range rows {
		id := cmp.Or(strings.ToLower(m.at(r, "answer_id")), e.ID) // a row that was added by hand has none
		switch {
		case seen[id] != 0:
			faults = append(faults, fmt.Errorf("row %d: %s's answer to %s is in row %d already; delete one of them", r.Number, e.Student, e.Question.Name, seen[id]))
		case !isID(id):
			faults = append(faults, fmt.Errorf("row %d: the answer_id %q is not as hfa wrote it; if you empty that cell, the row is for the answer as it is now", r.Number, id))
		case id == e.ID:
			current = &r
		case m.at(r, "mark") != "":
			e.EarlierRow, e.EarlierMark = r.Number, m.at(r, "mark")
		case !m.typed(r):
			spare = &r
		}
		seen[id] = r.Number
	}
	return current, spare, faults
}

func isID(text string) bool {
	return len(text) == 10 && strings.Trim(strings.ToLower(text), "abcdefghijklmnopqrstuvwxyz") == ""
}

var markText = lazyregexp.New(`^(\d+[.,]?\d*|[.,]\d+)([Ee][-+]?\d+)?$`)

// take reads the mark and the comment in a row.
func (m *Marks) take(e *Entry, r sheet.Row) error {
	e.Comment = m.at(r, "comment")
	text := strings.TrimPrefix(m.at(r, "mark"), "'")
	if text == "" {
		return nil
	}
	points, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	if err != nil || !markText().MatchString(text) {
		return fmt.Errorf("row %d: the mark %q for %s is not a number from 0 to %v", r.Number, text, e.Student, e.Question.Points)
	} else if points > e.Question.Points {
		return fmt.Errorf("row %d: the mark %s for %s is above the %v that %s is worth", r.Number, text, e.Student, e.Question.Points, e.Question.Name)
	}
	e.Marked, e.Points = true, points
	return nil
}

// EncodingDoubt tells of the first comment that students may get garbled, or returns "".
func (m *Marks) EncodingDoubt() string {
	at := m.head.Column("comment")
	for _, r := range m.rows() {
		if text := r.At(at); text != "" && (r.Cells[at].Guessed || strings.ContainsRune(text, '\ufffd')) {
			return fmt.Sprintf("the comment in row %d was not saved as UTF-8, and reads %.80q; if that is wrong, save the file as CSV UTF-8", r.Number, text)
		}
	}
	return ""
}

// cell returns what hfa writes in a column.
func (m *Marks) cell(e *Entry, column string) string {
	switch strings.ToLower(column) {
	case "student":
		return sheet.Inert(e.Student)
	case "question":
		return e.Question.Name
	case "max_points":
		if m.table.Delimiter == ';' {
			return strings.Replace(fmt.Sprint(e.Question.Points), ".", ",", 1)
		}
		return fmt.Sprint(e.Question.Points)
	case "answer_id":
		return e.ID
	case "answer":
		return sheet.Inert(e.Excerpt)
	}
	return ""
}

func (m *Marks) update(renew map[int]*Entry, lacking []*Entry) (data []byte, err error) {
	t := m.table
	for _, column := range []string{"answer_id", "max_points", "answer"} {
		texts := map[int]string{}
		for line, e := range renew {
			texts[line] = m.cell(e, column)
		}
		if at := m.head.Column(column); at >= 0 {
			if t, err = sheet.Decode(t.Replace(at, texts)); err == nil {
				err = t.Split(m.table.Delimiter)
			}
			if err != nil {
				return nil, err
			}
		}
	}
	var rows [][]string
	for _, e := range lacking {
		var row []string
		for _, heading := range m.head.Cells {
			row = append(row, m.cell(e, heading.Text))
		}
		rows = append(rows, row)
		e.Row = t.Rows[len(t.Rows)-1].Number + len(rows)
	}
	return t.Append(rows), nil
}

// ApplyByAnswer is Apply for one student whose name is not known, with a class's file. A
// mark is theirs if all the rows for the very same answer agree on it.
func (m *Marks) ApplyByAnswer(entries []*Entry) error {
	for _, e := range entries {
		var first *Entry
		for _, r := range m.rows() {
			if other := *e; strings.EqualFold(m.at(r, "answer_id"), e.ID) {
				if err := m.take(&other, r); err != nil {
					return err
				} else if first == nil {
					first = &other
				} else {
					first.Marked = first.Marked && other.Marked && first.Points == other.Points
					if first.Comment != other.Comment {
						first.Comment = ""
					}
				}
			}
		}
		if first != nil && first.Marked {
			*e = *first
		}
	}
	return nil
}

// OnlyOf reports whether every row is one student's.
func (m *Marks) OnlyOf(student string) bool {
	return !slices.ContainsFunc(m.rows(), func(r sheet.Row) bool {
		name := m.at(r, "student")
		return name != "" && name != sheet.Tidy(sheet.Inert(student))
	})
}
