package site

import (
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/hfa-go/hfa/internal/classroom/download"
	"github.com/hfa-go/hfa/internal/classroom/filename"
	"github.com/hfa-go/hfa/internal/lazyregexp"
)

// Canvas (lib/content_zipper.rb) puts every file in one folder, as
//
//	name[_LATE]_user_file_own.ext    or    [LATE_]anon_code_file_own.ext
//
// where user and file are numbers, and file grows with each upload. Typed text
// and links end in _text.html and _link.html instead. A group has its own name,
// and one member's number. A name that the student has used before gets -1.
const canvasTail = `_(?:(\d+)_(.+)|((?:text|link)\.html))$`

var (
	canvasAnonymous = lazyregexp.New(`^()(LATE_)?(anon_[A-Za-z0-9]+)` + canvasTail)
	canvasOrdinary  = lazyregexp.New(`^(.*?)(_LATE|_late)?_(\d+)` + canvasTail)
	// A name can itself end in a number, as team_3 does. A roster shows that, and
	// so do two files that would otherwise have one number.
	canvasNumbered = lazyregexp.New(`^(.*?_\d+)(_LATE|_late)?_(\d+)` + canvasTail)
	// Dates and tasks have shorter numbers than these.
	canvasLongNumbers = lazyregexp.New(`_\d{3,}_\d{3,}_`)

	year    = lazyregexp.New(`^20[23]\d$`)
	subject = lazyregexp.New(`(?i)^(cs|cse|csc|csci|comp|math|ps)\d*$`)
)

type canvasName struct {
	person, user, file, own string
	late                    bool
	unpacked                bool // a folder, which the teacher may have made of a zip beside it
}

func (c *Class) parseCanvas(name string, starts map[string]int) (n canvasName, ok bool) {
	m := canvasAnonymous().FindStringSubmatch(name)
	if m == nil {
		if m = canvasOrdinary().FindStringSubmatch(name); m == nil {
			return n, false
		}
		if other := canvasNumbered().FindStringSubmatch(name); other != nil &&
			(starts[other[1]+"_"+other[3]] > 1 || c.enrolled(Canvas, other[3]) && !c.enrolled(Canvas, m[3])) {
			m = other
		}
	}
	return canvasName{person: m[1], late: m[2] != "", user: m[3], file: m[4], own: m[5] + m[6]}, true
}

// canvasStarts counts entries by name and user, taking each name to end in a number.
func canvasStarts(folder *download.Entry) map[string]int {
	counts := map[string]int{}
	for _, e := range folder.Entries {
		if m := canvasNumbered().FindStringSubmatch(e.Name); m != nil {
			counts[m[1]+"_"+m[3]]++
		}
	}
	return counts
}

func canvasNamed(c *Class, folder *download.Entry) []*download.Entry {
	var names []canvasName
	starts := canvasStarts(folder)
	named := where(folder, func(e *download.Entry) bool {
		n, ok := c.parseCanvas(e.Name, starts)
		// even_10_01_2026.jff is a task and a date.
		if ok = ok && (c.Site == Canvas || c.Tasks.Find(n.person) == nil || c.Tasks.Find(filename.Stem(n.own)) != nil); ok {
			n.unpacked = e.Folder && !filename.IsZip(e.Name)
			names = append(names, n)
		}
		return ok
	})
	if len(named) > 0 && c.Site == "" && c.numbersAreStudents(names) {
		c.note("%s is named much as Canvas names files, but its second number was taken for the student's; if it does come from Canvas, give --lms canvas", named[0].Path)
		return nil
	}
	return named
}

func (c *Class) isSurelyCanvas(names []canvasName) bool {
	return slices.ContainsFunc(names, func(n canvasName) bool {
		return n.late || n.file == "" || strings.HasPrefix(n.user, "anon") || c.enrolled(Canvas, n.user)
	})
}

// numbersAreStudents reports whether names are of another kind, such as
// hw_2026_1001_even.jff, where what would be one student is the whole course.
func (c *Class) numbersAreStudents(names []canvasName) bool {
	if c.isSurelyCanvas(names) {
		return false
	}
	if !slices.ContainsFunc(names, func(n canvasName) bool { return !c.isCourse(n.person) && !year().MatchString(n.user) }) {
		users := map[string]bool{}
		for _, n := range names {
			users[n.user] = true
		}
		return len(users) == 1 || c.isCourse(names[0].person)
	}
	// Canvas gives no two files one number.
	type pair struct{ user, value string }
	files, own := map[pair]bool{}, map[pair]bool{}
	users, repeating, people := map[string]bool{}, map[string]bool{}, map[string]bool{}
	whole := true // each file could be all of a student's work
	for _, n := range names {
		user := n.person + "_" + n.user
		if files[pair{user, n.file}] && !n.unpacked {
			repeating[user] = true
		}
		files[pair{user, n.file}] = files[pair{user, n.file}] || !n.unpacked
		own[pair{user, n.own}], users[user], people[n.person] = true, true, true
		whole = whole && (len(c.Tasks.Variables) == 1 || filename.IsNotebook(n.own) || n.own == names[0].own)
	}
	if 2*len(repeating) > len(users) && len(own) < len(names) || len(people) == 1 && len(repeating) > 0 {
		return true
	}
	// It puts names in lower case, and seldom lets a student repeat a file's name.
	return len(users) == 1 && names[0].person != strings.ToLower(names[0].person) || len(people) == 1 && whole && len(own) < len(names)-1
}

func (c *Class) isCourse(name string) bool {
	return c.Tasks.IsCourseWork(name) || subject().MatchString(name)
}

func oneCanvasUser(names []canvasName) bool {
	return !slices.ContainsFunc(names, func(n canvasName) bool { return n.person != names[0].person || n.user != names[0].user })
}

func readCanvas(c *Class, folder *download.Entry) {
	var names []canvasName
	starts := canvasStarts(folder)
	for _, e := range folder.Entries {
		n, ok := c.parseCanvas(e.Name, starts)
		if !ok {
			c.stray(e)
			continue
		}
		names = append(names, n)
		name := strings.TrimPrefix(n.person+"_"+n.user, "_")
		s := c.student(Canvas, name, Student{Name: name, Path: name, top: folder.Path, People: []Person{{Name: n.person, Number: n.user}}})
		s.Late = s.Late || n.late
		like := File{Own: n.own, Numbered: true}
		if like.Upload, _ = strconv.ParseInt(n.file, 10, 64); n.file == "" {
			like.Remark, like.Typed = "text or a link, typed into Canvas", true
		}
		s.attempt("", time.Time{}).add(e, like)
	}
	if n := names[0]; c.Site == "" && oneCanvasUser(names) && !c.isSurelyCanvas(names) && slices.ContainsFunc(names, func(m canvasName) bool { return m.file != n.file }) {
		c.Unconfirmed = append(c.Unconfirmed, c.byKey[studentKey{Canvas, n.person + "_" + n.user}])
	}
}
