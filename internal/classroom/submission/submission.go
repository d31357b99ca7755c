// Package submission matches one student's files to tasks. It sees no other
// student's files, so they cannot change the outcome.
package submission

import (
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/hfa-go/hfa/automata/format"
	"github.com/hfa-go/hfa/internal/classroom/download"
	"github.com/hfa-go/hfa/internal/classroom/filename"
	"github.com/hfa-go/hfa/internal/classroom/site"
)

// A Submission is one student's work, ready to be marked.
type Submission struct {
	Student *site.Student
	// Path is that of the notebook, or of the file for a single task, or else
	// the student's folder.
	Path string
	// Sources has the file that counts for each variable. If that is a notebook,
	// a machine file may follow, to stand in should the notebook give no value.
	Sources map[string][]*Source
	Files   []*Source // all of them, in every attempt
	Current []*Source // those that may hold prose; nil unless the Matcher asks
	Notes   []Note
}

// A Source is a file, and what is done with it.
type Source struct {
	*site.File
	Notebook bool
	Beside   []SideFile // of a notebook that counts
	Use      string     // what it is used for, or why it is not
	Used     bool
	// Routine means that it is no surprise if the file is unused, or that a note says why.
	Routine bool

	answers  []string // the variables that it may answer
	named    bool     // after its task, or by the teacher
	chosen   bool     // by the teacher
	code     string   // of a notebook, once read
	literals []string // the strings in that code
}

// A Note is something that the teacher should know about a submission.
type Note struct {
	Weight   Weight
	Variable string // that it bears on, or "" for all
	Text     string // which the student may see
	Advice   string // how the teacher settles it
}

// Weight is how much attention a note needs.
type Weight int

// The weights.
const (
	Routine Weight = iota // later work replaced earlier
	Choice                // a rule chose among several answers
	Doubt                 // no rule decides, so the total is provisional
)

// InDoubt reports whether the total depends on something that cannot be told.
func (s *Submission) InDoubt() bool {
	return slices.ContainsFunc(s.Notes, func(n Note) bool { return n.Weight == Doubt })
}

// IsEmpty reports whether nothing was handed in, as in a repository that has only its README.
func (s *Submission) IsEmpty() bool {
	return !slices.ContainsFunc(s.Files, func(f *Source) bool { return f.Used || !filename.IsReadme(f.Own) })
}

// A Matcher matches files to the tasks of one assignment.
type Matcher struct {
	Tasks   *filename.Tasks
	Formats []format.Option
	// Untouched reports whether a cell is an answer's as it was handed out.
	Untouched func(code string) bool
	// OwnCode returns a cell without the stubs that are left in it.
	OwnCode func(code string) string
	// Chosen has the variables that the teacher says some files answer.
	Chosen map[*download.Entry][]string
	Prose  bool // there are questions in prose too
}

// A matching is the work on one submission.
type matching struct {
	*Matcher
	*Submission
	files []*Source // of the attempt that counts, without the site's own records
}

// Match decides which of a student's files answers each task.
func (m *Matcher) Match(student *site.Student) *Submission {
	s := &matching{Matcher: m, Submission: &Submission{Student: student, Path: student.Path, Sources: map[string][]*Source{}}}
	for _, doubt := range student.Doubts {
		s.note(Doubt, "", "It is not certain whose the files are.", doubt)
	}
	s.takeLastAttempt()
	s.readNotebooks()
	s.nameMachines()
	for _, variable := range m.Tasks.Variables {
		s.choose(variable)
	}
	s.fallBackOnNotebook()
	s.findSideFiles()
	if m.Prose {
		s.listForProse()
	}
	s.accountForTheRest()
	for _, f := range s.files {
		if f.Used && slices.ContainsFunc(m.Tasks.Variables, func(v string) bool { return s.counts(f, v) }) && (f.Notebook || len(m.Tasks.Variables) == 1) {
			s.Path = student.Within(f.File)
			break
		}
	}
	return s.Submission
}

func (s *matching) counts(f *Source, variable string) bool {
	return len(s.Sources[variable]) > 0 && s.Sources[variable][0] == f
}

func (s *matching) note(w Weight, variable, text, advice string) {
	if n := (Note{w, variable, text, advice}); !slices.Contains(s.Notes, n) {
		s.Notes = append(s.Notes, n)
	}
}

func (s *matching) takeLastAttempt() {
	attempts := s.Student.Attempts
	for i, a := range attempts {
		for _, file := range a.Files {
			f := &Source{File: file, Notebook: filename.IsNotebook(file.Own), Use: file.Remark, Routine: true}
			switch s.Files = append(s.Files, f); {
			case i < len(attempts)-1:
				f.Use = "part of an earlier attempt, " + a.Label
			case file.Remark == "":
				s.files = append(s.files, f)
			}
		}
	}
	if n := len(attempts); n > 1 {
		s.note(Routine, "", fmt.Sprintf("Of %d attempts the last counts, %s.", n, attempts[n-1].Label), "")
	}
}

// use records what a file is used for.
func (f *Source) use(purpose string) {
	if f.Used {
		purpose = f.Use + "; " + purpose
	}
	f.Use, f.Used = purpose, true
}

// leave records why a file is not used, unless it is, or has a reason already.
func (f *Source) leave(reason string) {
	if f.Use == "" {
		f.Use = reason
	}
}

// accountForTheRest gives every file its use, and raises a doubt where one that
// is left over could be the answer to a task that has none.
func (s *matching) accountForTheRest() {
	var open []string
	answered := map[*Source][]string{}
	for _, v := range s.Tasks.Variables {
		if sources := s.Sources[v]; len(sources) > 0 && slices.Contains(sources[0].answers, v) {
			answered[sources[0]] = append(answered[sources[0]], v)
		} else {
			open = append(open, v)
		}
	}
	for f, variables := range answered {
		f.Used = f.Used && !f.Notebook // a machine file can be a side file as well
		if f.Notebook && len(s.files) == 1 {
			f.use("run for every task")
		} else {
			f.use("answers " + strings.Join(variables, ", "))
		}
	}
	for _, f := range s.files {
		if f.Use == "" {
			s.leftOver(f, open)
		}
	}
	nothing := !slices.ContainsFunc(s.files, func(f *Source) bool { return f.Used })
	if nothing && len(s.Tasks.Variables) > 0 && !s.InDoubt() && !s.IsEmpty() {
		advice := "look at it, and mark it by hand"
		if len(s.Student.Attempts) > 1 {
			advice += "; or --ignore that attempt's files, and the one before counts"
		}
		s.note(Doubt, "", "Nothing that was handed in is a notebook or a machine file.", advice)
	}
}

func (s *matching) leftOver(f *Source, open []string) {
	f.Use, f.Routine = "it is no notebook, nor a machine file named after a task", filename.IsReadme(f.Own)
	switch {
	case f.Fault != nil:
		f.Use = f.Fault.Error()
	case filename.IsArchive(f.Own):
		f.Use = "only zips can be opened"
	}
	mentioned := slices.DeleteFunc(s.mentioned(f), func(v string) bool { return !slices.Contains(open, v) })
	for _, v := range s.Tasks.Variables {
		if sources := s.Sources[v]; sources != nil && !slices.Contains(open, v) && f.newerThan(sources[0]) && s.mayReplace(f) {
			open = append(slices.Clip(open), v)
		}
	}
	switch {
	case len(open) == 0 && slices.ContainsFunc(s.files, func(nb *Source) bool { return nb.hasBeside(f) }):
		f.Use = "it is in the notebook's folder, but the code does not name it"
	case len(open) == 0 || filename.IsReadme(f.Own):
	case filename.IsArchive(f.Own) || f.Fault != nil:
		s.doubtEach(open, fmt.Sprintf("%s may hold answers, but %s.", f.Own, f.Use), "unpack or replace it; or "+ignoreFlag(f))
	case s.isMachine(f):
		f.Use = "a machine whose name does not tell its task"
		task := "TASK"
		if len(open) == 1 {
			task = open[0]
		}
		s.doubtEach(open, fmt.Sprintf("%s is a machine, but its name does not tell its task.", f.Own), answerFlag(f, task)+", or "+ignoreFlag(f))
	case len(mentioned) > 0:
		s.doubtEach(mentioned, fmt.Sprintf("%s is named after a task, but is no machine file.", f.Own), "mark it by hand, or "+ignoreFlag(f))
	}
}

// mayReplace reports whether a left-over file could be meant to replace an earlier
// upload. Where files are numbered, a higher number need not be a later upload.
func (s *matching) mayReplace(f *Source) bool {
	return filename.IsArchive(f.Own) || !f.Numbered && !strings.Contains(f.Own, ".zip/") && !filename.IsSpare(f.Own) && s.isMachine(f)
}

func (s *matching) doubtEach(variables []string, text, advice string) {
	for _, v := range variables {
		s.note(Doubt, v, text, advice)
	}
}

func answerFlag(f *Source, task string) string { return "--answer " + site.Quote(f.Path+"="+task) }

func ignoreFlag(f *Source) string { return "--ignore " + site.Quote(f.Path) }

func depth(f *Source) int { return strings.Count(path.Clean(f.Own), "/") }
