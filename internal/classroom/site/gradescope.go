package site

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"time"

	"go.yaml.in/yaml/v3"

	"github.com/hfa-go/hfa/internal/classroom/download"
	"github.com/hfa-go/hfa/internal/lazyregexp"
)

// Gradescope exports a folder submission_N for each submission that counts, and
// one file that says who made each. Its keys are Ruby's symbols, with a colon.
const gradescopeMetadata = "submission_metadata.yml"

var gradescopeName = lazyregexp.New(`^submission_\d+$`)

type gradescopeSubmission struct {
	Submitters []struct {
		Name  string `yaml:":name"`
		SID   string `yaml:":sid"`
		Email string `yaml:":email"`
	} `yaml:":submitters"`
	Created string `yaml:":created_at"`
}

func gradescopeNamed(c *Class, folder *download.Entry) []*download.Entry {
	named := where(folder, func(e *download.Entry) bool { return e.Folder && gradescopeName().MatchString(e.Name) })
	if c.Site == "" && !slices.ContainsFunc(folder.Entries, func(e *download.Entry) bool { return e.Name == gradescopeMetadata }) {
		return nil
	}
	return named
}

func readGradescope(c *Class, folder *download.Entry) {
	var metadata map[string]gradescopeSubmission
	folders := map[string]*download.Entry{}
	for _, e := range folder.Entries {
		switch {
		case e.Name == gradescopeMetadata:
			data, err := e.Read()
			if err = cmp.Or(err, yaml.Unmarshal(data, &metadata)); err != nil {
				c.note("%s cannot be read, so students may lack their names: %v", e.Path, err)
			}
			c.leave(e, "Gradescope's list of submissions")
		case e.Folder && gradescopeName().MatchString(e.Name):
			folders[e.Name] = e
		default:
			c.stray(e)
		}
	}
	for name := range metadata {
		if folders[name] == nil {
			c.note("%s lists submissions that have no files in the download", gradescopeMetadata)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(folders)) {
		fresh, id := metadata[name].student(name)
		fresh.top = folder.Path
		when, label := metadata[name].time(), "in "+name
		c.student(Gradescope, id, fresh).attempt(label, when).add(folders[name], File{})
	}
}

// student returns who made a submission, and what tells them from all others.
func (g gradescopeSubmission) student(folder string) (s Student, id string) {
	var names, ids []string
	for _, p := range g.Submitters {
		logins := slices.DeleteFunc([]string{p.SID, p.Email}, func(login string) bool { return login == "" })
		s.People = append(s.People, Person{Name: p.Name, Logins: logins})
		if len(logins) == 0 { // a name alone may be a namesake's
			names, ids = append(names, p.Name), append(ids, folder)
		} else {
			names, ids = append(names, p.Name+"_"+logins[0]), append(ids, p.Name+"\n"+strings.Join(logins, "\n"))
		}
	}
	slices.Sort(ids)
	s.Name, s.Path = cmp.Or(strings.Join(names, " & "), folder), folder
	return s, cmp.Or(strings.Join(ids, "\n"), folder)
}

// time is by the local clock, since the metadata, unlike other sites' names, has a zone.
func (g gradescopeSubmission) time() time.Time {
	for _, layout := range []string{"2006-01-02 15:04:05 Z07:00", time.RFC3339, time.DateTime} {
		if t, err := time.Parse(layout, g.Created); err == nil {
			t, _ = time.Parse(time.DateTime, t.Local().Format(time.DateTime))
			return t
		}
	}
	return time.Time{}
}
