package class

import (
	"cmp"
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hfa-go/hfa/internal/atomicfile"
	"github.com/hfa-go/hfa/internal/classroom/prose"
	"github.com/hfa-go/hfa/internal/classroom/submission"
	"github.com/hfa-go/hfa/internal/lazyregexp"
)

// A written is one student's answer to a question in prose.
type written struct {
	prose.Entry
	passages []prose.Passage
	other    []prose.Passage // the rest of the student's own text
	// blank means that the answer's cell is as it was handed out, and that nothing
	// else that the student sent could hold the answer.
	blank  bool
	absent string   // why there are no passages
	notes  []string // on where they were found
}

// CollectProse finds the answers in prose, and their marks in the file at path, to which
// it adds the rows that are lacking. Without a path there are no marks. If alone is set,
// the plan's one student may be any of a class, whose file is then only read.
func (g *Grader) CollectProse(p *Plan, path string, alone bool) error {
	if len(g.Assignment.Prose) == 0 {
		return nil
	}
	layout := g.Assignment.ProseCopy()
	g.written = map[*submission.Submission][]*written{}
	for _, s := range p.Submissions {
		g.written[s] = g.findWritten(layout, s)
	}
	if p.marksPath = path; path == "" {
		return nil
	}
	var entries []*prose.Entry // question by question, as they are marked
	for i := range g.Assignment.Prose {
		for _, s := range p.Submissions {
			entries = append(entries, &g.written[s][i].Entry)
		}
	}
	if err := p.applyMarks(path, entries, alone); err != nil {
		return fmt.Errorf("%s: %s", path, strings.ReplaceAll(err.Error(), "\n", "\n"+path+": "))
	}
	return nil
}

func (p *Plan) applyMarks(path string, entries []*prose.Entry, alone bool) error {
	data, err := os.ReadFile(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	marks, err := prose.ParseMarks(data)
	if err != nil {
		return err
	}
	if doubt := marks.EncodingDoubt(); doubt != "" {
		p.Notes = append(p.Notes, path+": "+doubt)
	}
	if alone && !marks.OnlyOf(entries[0].Student) {
		return marks.ApplyByAnswer(entries)
	}
	if data, err = marks.Apply(entries); err != nil || data == nil {
		return err
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	return atomicfile.Write(path, data, 0o666)
}

// A reading is the text in one of a student's notebooks.
type reading struct {
	name string
	prose.Found
}

var document = lazyregexp.New(`(?i)\.(pdf|png|jpe?g|heic|webp|docx?|odt|rtf|pages|tex|md)$`)

func (g *Grader) findWritten(layout prose.Copy, s *submission.Submission) (all []*written) {
	var (
		readings       []reading
		other, loose   []prose.Passage // loose has other, and what only its place gives to a question
		unread, hashes []string        // of the files that could hold an answer, for all that hfa can tell
		documents      []string        // the hashes of those that no flag could make a task's answer
	)
	for _, f := range s.Current {
		if f.Notebook {
			if nb, err := f.Open(); err == nil {
				r := reading{f.Own, layout.Find(nb)}
				readings, other = append(readings, r), append(other, r.Other...)
				loose = append(loose, r.Unsure()...)
				continue
			}
		}
		if f.Notebook || f.Typed || !f.Used && !f.Routine {
			data, _ := f.Read()
			unread, hashes = append(unread, f.Own), append(hashes, fmt.Sprintf("%x", sha256.Sum256(data)))
			if f.Typed || document().MatchString(f.Own) {
				documents = append(documents, hashes[len(hashes)-1])
			}
		}
	}
	for _, q := range g.Assignment.Prose {
		w := &written{Entry: prose.Entry{Student: s.Student.Name, Question: q}, other: other}
		known := w.take(readings)
		switch {
		case w.passages != nil:
			// An answer may say no more than "see my scan", and then a new scan is a new answer.
			w.ID, w.Excerpt = prose.AnswerID(q, append(contentOf(w.passages), documents...)...), fmt.Sprintf("%.150s", strings.Join(strings.Fields(w.passages[0].Text), " "))
			if unread != nil {
				w.notes = append(w.notes, "Also handed in, and not shown here: "+someOf(unread)+".")
			}
		case s.IsEmpty() || known && loose == nil && unread == nil:
			w.blank, w.absent = true, "No answer was written."
			w.ID, w.Excerpt = prose.AnswerID(q), "(left blank: 0 unless you give a mark)"
		default:
			w.other, w.absent = loose, whyNotFound(len(readings) > 0, known, loose != nil, unread)
			// The student's name is part of it, so that a mark for work on paper is nobody else's.
			w.ID, w.Excerpt = prose.AnswerID(q, slices.Concat([]string{"", s.Student.Name}, contentOf(loose), hashes)...), "(not found)"
		}
		all = append(all, w)
	}
	return all
}

// take takes the first notebook's answer. It reports whether any has the answer's cell.
func (w *written) take(readings []reading) (known bool) {
	for i, r := range readings {
		a := r.Answers[w.Question]
		known = known || a.Known
		switch {
		case a.Passages == nil:
		case w.passages == nil:
			w.passages = a.Passages
			if i > 0 {
				w.notes = append(w.notes, "This is from "+r.name+".")
			}
			if !a.Known {
				w.notes = append(w.notes, "This was found by its place, after the question.")
			}
			if a.Shared {
				w.notes = append(w.notes, "A cell was copied with its heading, so some of this may answer another question.")
			}
		case !slices.Equal(contentOf(w.passages), contentOf(a.Passages)):
			w.notes = append(w.notes, r.name+" has another answer, which is not shown.")
		}
	}
	return known
}

func whyNotFound(notebook, known, otherText bool, unread []string) string {
	why := "The answer was not found: no notebook could be read."
	if known {
		why = "The answer was not found: its cell is empty."
	} else if notebook {
		why = "The answer was not found: its cell is gone."
	}
	if otherText {
		why += " The notebook has other text, which may be it."
	}
	if unread != nil {
		why += " It may be in " + strings.Join(unread[:min(len(unread), 5)], " or ") + "."
	}
	return why
}

// contentOf returns what a mark is given for. Spacing, and the cells' numbers, are no part of it.
func contentOf(passages []prose.Passage) (content []string) {
	for _, p := range passages {
		if content = append(content, strings.Join(strings.Fields(p.Text), " ")); len(p.Attachments) > 0 {
			content = append(content, fmt.Sprintf("%x", sha256.Sum256(fmt.Append(nil, p.Attachments))))
		}
	}
	return content
}

func (w *written) changed() bool { return !w.Marked && w.EarlierRow != 0 }

func (w *written) mark() Mark {
	m := Mark{Task: w.Question.Name, MaxPoints: w.Question.Points, Notes: w.notes, written: w}
	switch {
	case w.Marked:
		m.Verdict, m.Points, m.Reason = Marked, w.Points, cmp.Or(w.Comment, "Marked by the teacher.")
	case w.changed():
		m.Verdict, m.Reason = Unmarked, "Provisional: the answer, or what it is worth, has changed since it was marked, and it is still to be marked again."
	case w.blank:
		m.Verdict, m.Reason = Missing, strings.TrimSpace(w.absent+" "+w.Comment)
	default:
		m.Verdict, m.Reason = Unmarked, strings.TrimSpace("Provisional: the teacher is still to mark this. "+w.absent)
	}
	return m
}

// Unmarked returns what the answers that are still to be marked are worth. Unless
// that is 0, the total is provisional.
func (r Result) Unmarked() (points float64) {
	for _, m := range r.Marks {
		if m.Verdict == Unmarked {
			points += m.MaxPoints
		}
	}
	return points
}

// NoteUnmarked adds the answers that are still to be marked to what the teacher must settle,
// and a note on those that were left blank.
func (p *Plan) NoteUnmarked(results []Result) {
	for i, first := range results[0].Marks {
		if first.written == nil {
			continue
		}
		var waiting, lost, blank []string
		var changed []Item
		for _, r := range results {
			switch w := r.Marks[i].written; {
			case r.Marks[i].Verdict == Missing:
				blank = append(blank, r.Student)
			case r.Marks[i].Verdict != Unmarked:
			case w.changed():
				changed = append(changed, Item{r.Student,
					fmt.Sprintf("The answer to %s, or what it is worth, has changed since you gave it %s in row %d.", first.Task, w.EarlierMark, w.EarlierRow),
					fmt.Sprintf("mark it again in row %d of %s", w.Row, p.marksPath)})
			case w.passages == nil:
				lost = append(lost, r.Student)
			default:
				waiting = append(waiting, r.Student)
			}
		}
		if blank != nil {
			p.Notes = append(p.Notes, fmt.Sprintf("left %s blank, which is 0 unless you give a mark (%d): %s", first.Task, len(blank), someOf(blank)))
		}
		advice := "fill in the column mark of " + p.marksPath
		if p.marksPath == "" {
			advice = "--marks FILE"
		}
		if waiting != nil {
			p.unmarked = append(p.unmarked, Item{first.Task, fmt.Sprintf("Not marked yet (%d): %s", len(waiting), someOf(waiting)), advice})
		}
		if lost != nil {
			p.unmarked = append(p.unmarked, Item{first.Task, fmt.Sprintf("No answer was found, which is not taken for 0 (%d): %s", len(lost), someOf(lost)), advice})
		}
		p.unmarked = append(p.unmarked, changed...)
	}
}

func someOf(names []string) string {
	const most = 10
	if len(names) > most {
		return strings.Join(names[:most], "; ") + "; …"
	}
	return strings.Join(names, "; ")
}
