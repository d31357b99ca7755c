// Package site tells whose files are whose in a course site's download. It
// decides the site from the download as a whole; then that site's reader, which
// has a file to itself, yields students, their attempts and their files.
package site

import (
	"cmp"
	"fmt"
	"math"
	"path"
	"slices"
	"strings"
	"time"

	"github.com/hfa-go/hfa/internal/classroom/download"
	"github.com/hfa-go/hfa/internal/classroom/filename"
)

// A Site is a convention for naming students' files.
type Site string

// The sites, as the teacher names them.
const (
	Canvas      Site = "canvas"
	Moodle      Site = "moodle"
	Blackboard  Site = "blackboard"
	Brightspace Site = "brightspace"
	Gradescope  Site = "gradescope"
	GitHub      Site = "github"
	Folders     Site = "folders"
)

// All returns the sites.
func All() []Site {
	return []Site{Canvas, Moodle, Blackboard, Brightspace, Gradescope, GitHub, Folders}
}

// Title returns the site's name, for a sentence.
func (s Site) Title() string {
	switch s {
	case GitHub:
		return "GitHub Classroom"
	case Folders:
		return "plain folders"
	}
	return strings.ToUpper(string(s[:1])) + string(s[1:])
}

// A Class is who handed in what.
type Class struct {
	Sites    []Site     // one, unless there are several downloads
	Students []*Student // in order of their names
	Unowned  []*download.Entry
	Unused   []download.Unused // what is no student's work
	Notes    []string          // for the teacher
	// Unconfirmed has any student who is all of a download from Canvas, and could
	// as well be a course whose students the files' numbers tell apart.
	Unconfirmed []*Student

	Options
	byKey map[studentKey]*Student
}

type studentKey struct {
	site Site
	id   string
}

// A Student gets one total. It may be a group.
type Student struct {
	Name     string // unique in the class
	Path     string // the folder of the files, or the start of their names
	Site     Site
	People   []Person
	Attempts []*Attempt // oldest first; a site that stores only uploads has one
	Late     bool       // by the site's word
	Time     time.Time  // of the last attempt or upload by the site's clock, if known
	Doubts   []string   // about whose the files are, and how to settle each

	top string // the path of the download
}

// A Person is what a download tells of someone, by which to find them on a roster.
type Person struct {
	Name   string   // or a group's
	Number string   // the site's own, which means nothing elsewhere
	Logins []string // user names, addresses and the institution's numbers
}

// An Attempt is files that count together or not at all.
type Attempt struct {
	Label string // such as its date
	Files []*File

	time time.Time
}

// A File is something that a student handed in.
type File struct {
	*download.Entry
	// Own is the name that the student gave it, with any folders and zips.
	Own string
	// Upload is greater for a later upload, and 0 if the site does not tell.
	Upload int64
	// Numbered means that the site may have added -1 to the name.
	Numbered bool
	// Remark says what it is, if it is the site's record and no answer.
	Remark string
	Typed  bool // that record has text which the student typed into the site
}

// Newest is the Upload of a file that the teacher adds, which is later than any other.
const Newest = math.MaxInt64

// Within returns the path of one of the student's files within its own download.
func (s *Student) Within(f *File) string {
	if s.top == "" {
		return f.Path
	}
	return strings.TrimPrefix(f.Path, s.top+"/")
}

// student returns the student whom a site knows by id, and adds one if need be.
func (c *Class) student(site Site, id string, fresh Student) *Student {
	key := studentKey{site, id}
	if c.byKey[key] == nil {
		fresh.Site = site
		c.byKey[key], c.Students = &fresh, append(c.Students, &fresh)
	}
	return c.byKey[key]
}

// attempt returns the attempt with a label, and adds one if need be.
func (s *Student) attempt(label string, when time.Time) *Attempt {
	if when.After(s.Time) {
		s.Time = when
	}
	if i := slices.IndexFunc(s.Attempts, func(a *Attempt) bool { return a.Label == label }); i >= 0 {
		return s.Attempts[i]
	}
	s.Attempts = append(s.Attempts, &Attempt{Label: label, time: when})
	return s.Attempts[len(s.Attempts)-1]
}

// add adds a file, or all those in a folder, as like describes it.
func (a *Attempt) add(e *download.Entry, like File) {
	for _, entry := range e.Files() {
		f := like
		if f.Entry = entry; e.Folder {
			f.Own, f.Numbered = path.Join(like.Own, entry.Below(e)), false
		}
		f.Own = cmp.Or(f.Own, entry.Name)
		a.Files = append(a.Files, &f)
	}
}

// stray deals with an entry whose name gives no owner.
func (c *Class) stray(e *download.Entry) {
	for _, f := range e.Files() {
		switch {
		case filename.IsReadme(f.Name) || f.Name == "index.html":
			c.leave(f, "it describes the download")
		case c.isReference(f):
			c.leave(f, "a copy of the reference")
		default:
			c.Unowned = append(c.Unowned, f)
		}
	}
}

func (c *Class) leave(e *download.Entry, reason string) {
	c.Unused = append(c.Unused, download.Unused{Path: e.Path, Reason: reason})
}

func (c *Class) note(message string, args ...any) {
	if text := fmt.Sprintf(message, args...); !slices.Contains(c.Notes, text) {
		c.Notes = append(c.Notes, text)
	}
}

// Give makes a file or folder that is in no download part of a student's last
// attempt, as its newest upload. A name that is not in the class adds a student.
func (c *Class) Give(e *download.Entry, name string) {
	i := slices.IndexFunc(c.Students, func(s *Student) bool { return s.Name == name })
	if i < 0 {
		c.note("%s is a student only by --owner; if that is a slip, write the name as --dry-run shows it", name)
		c.student(Folders, "/"+name, Student{Name: name, Path: name, People: []Person{{Name: name, Logins: []string{name}}}}).attempt("", time.Time{})
		c.sort()
		c.Give(e, name)
		return
	}
	s := c.Students[i]
	s.Attempts[len(s.Attempts)-1].add(e, File{Upload: Newest})
}

// finish orders attempts and students, and keeps apart students of one name.
func (c *Class) finish() {
	byName := map[string][]*Student{}
	for _, s := range c.Students {
		slices.SortStableFunc(s.Attempts, func(a, b *Attempt) int { return a.time.Compare(b.time) })
		byName[s.Name] = append(byName[s.Name], s)
	}
	for _, s := range c.Students {
		name := s.Name
		if len(byName[name]) < 2 {
			continue
		}
		c.note("%d students are called %s, and are marked apart; if they are one, give the files to one of them with --owner", len(byName[name]), name)
		s.Name = fmt.Sprintf("%s (%s)", name, path.Join(s.top, s.Path))
		for n := 2; byName[s.Name] != nil; n++ {
			s.Name = fmt.Sprintf("%s (%d)", name, n)
		}
		byName[s.Name] = []*Student{s}
	}
	c.sort()
}

func (c *Class) sort() {
	slices.SortStableFunc(c.Students, func(a, b *Student) int { return strings.Compare(a.Name, b.Name) })
}
