package site

import (
	"cmp"
	"strings"
	"time"

	"github.com/hfa-go/hfa/internal/classroom/download"
	"github.com/hfa-go/hfa/internal/lazyregexp"
)

// Moodle (mod/assign/classes/downloader.php) names a folder, or starts a file's name,
//
//	Full Name_number_assignsubmission_kind
//
// where kind is file, onlinetext or another plugin's name. The number is the
// student's within this assignment, not their user's. A group has its own name
// and number instead, and the default group no number. Only the last attempt is there.
var moodleName = lazyregexp.New(`^((.+?)(?:_(\d+))?)_assignsubmission_([a-z0-9]+)_?(.*)$`)

func moodleNamed(_ *Class, folder *download.Entry) []*download.Entry {
	return where(folder, func(e *download.Entry) bool { return moodleName().MatchString(e.Name) })
}

func readMoodle(c *Class, folder *download.Entry) {
	for _, e := range folder.Entries {
		m := moodleName().FindStringSubmatch(e.Name)
		if m == nil {
			c.stray(e)
			continue
		}
		name, kind, like := m[1], m[4], File{Own: m[5]}
		if kind != "file" {
			like = File{Own: strings.TrimSuffix(kind+"/"+m[5], "/"), Remark: "typed into Moodle", Typed: true}
		}
		s := c.student(Moodle, name, Student{Name: name, Path: name, top: folder.Path, People: []Person{{Name: m[2], Number: m[3]}}})
		// Nothing dates a download, so the one that is named later counts.
		s.attempt("in "+cmp.Or(folder.Path, folder.Name), time.Time{}).add(e, like)
	}
}
