package site

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"slices"
	"strings"
	"time"

	"github.com/hfa-go/hfa/internal/classroom/download"
)

// "gh classroom clone student-repos" makes a folder slug-submissions, and in it a
// clone slug-user for each student or team. What is checked out counts. The
// classroom's own roster, if the teacher puts it there, says who each user is.
const githubRoster = "classroom_roster.csv"

func githubNamed(c *Class, folder *download.Entry) []*download.Entry {
	slug, cloned := strings.CutSuffix(strings.TrimSuffix(folder.Name, ".zip"), "-submissions")
	named := where(folder, func(e *download.Entry) bool {
		return e.Folder && (e.Repository || cloned && strings.HasPrefix(e.Name, slug+"-"))
	})
	folders := where(folder, func(e *download.Entry) bool { return e.Folder })
	switch {
	case c.Site == GitHub && len(named) == 0:
		if len(folders) > 1 || len(folders) == 1 && len(where(folders[0], func(e *download.Entry) bool { return e.Folder })) < 2 {
			return folders
		}
	case len(folders) == 1 && !cloned && !strings.Contains(folders[0].Name, "-"):
		return nil // the teacher's own repository, with a class in it
	case slices.ContainsFunc(folder.Entries, func(e *download.Entry) bool { return !e.Folder && c.isWork(e) }) && len(named) < 2:
		return nil // one student of a plain class uses git
	}
	return named
}

// githubSlug returns the assignment's name, with which most clones begin.
func githubSlug(folder *download.Entry, clones []*download.Entry) string {
	counts := map[string]int{}
	for _, e := range clones {
		for at, r := range e.Name {
			if r == '-' {
				counts[e.Name[:at]]++
			}
		}
	}
	if slug := strings.TrimSuffix(strings.TrimSuffix(folder.Name, ".zip"), "-submissions"); counts[slug] > 0 {
		return slug
	}
	best := ""
	for slug, n := range counts {
		if 2*n > len(clones) && cmp.Or(n-counts[best], len(slug)-len(best), strings.Compare(best, slug)) > 0 {
			best = slug
		}
	}
	return best
}

func readGitHub(c *Class, folder *download.Entry) {
	people := map[string]Person{}
	for _, e := range where(folder, func(e *download.Entry) bool { return !e.Folder }) {
		if e.Name != githubRoster {
			c.stray(e)
			continue
		}
		c.leave(e, "the classroom's roster")
		if people = readGitHubRoster(e); len(people) == 0 {
			c.note("%s has no columns identifier and github_username, or cannot be read", e.Path)
		}
	}
	clones := where(folder, func(e *download.Entry) bool { return e.Folder })
	slug := githubSlug(folder, clones)
	for _, e := range clones {
		user, ordinary := strings.CutPrefix(e.Name, slug+"-")
		if slug != "" && (!ordinary && strings.HasSuffix("-"+e.Name, "-"+slug) || slices.Contains([]string{"starter", "starter-code", "template"}, user)) {
			c.leave(e, "the starter repository")
			c.note("%s was taken for the starter repository; if it is a student's, give --owner", e.Path)
			continue
		}
		p, ok := people[strings.ToLower(user)]
		if !ok {
			p = Person{Logins: []string{user}}
		}
		s := c.student(GitHub, e.Name, Student{Name: e.Name, Path: e.Name, top: folder.Path, People: []Person{p}})
		s.attempt("in "+cmp.Or(folder.Path, folder.Name), time.Time{}).add(e, File{})
	}
}

// readGitHubRoster returns people by their user names, in lower case.
func readGitHubRoster(e *download.Entry) map[string]Person {
	data, _ := e.Read()
	rows, _ := csv.NewReader(bytes.NewReader(bytes.TrimPrefix(data, []byte("\ufeff")))).ReadAll()
	if len(rows) == 0 {
		return nil
	}
	id, user := slices.Index(rows[0], "identifier"), slices.Index(rows[0], "github_username")
	if id < 0 || user < 0 {
		return nil
	}
	people := map[string]Person{}
	for _, row := range rows[1:] {
		people[strings.ToLower(row[user])] = Person{Name: row[id], Logins: []string{row[id]}}
	}
	return people
}
