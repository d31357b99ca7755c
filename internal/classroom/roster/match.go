package roster

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/hfa-go/hfa/internal/classroom/site"
)

// A Matching is where a class's students are on a roster.
type Matching struct {
	Members map[*site.Student][]*Member // the rows that get each student's total
	Absent  []*Member                   // those who sent nothing
	Doubts  []Doubt                     // totals that go nowhere, or not to every member of a group
	Notes   []string
}

// A Doubt is about where a student is on the roster.
type Doubt struct {
	Student      *site.Student
	Text, Advice string
}

// Enrolled reports whether the roster is a site's, and has someone under that
// site's number or user name.
func (r *Roster) Enrolled(s site.Site, id string) bool {
	return s == r.Site && slices.ContainsFunc(r.Members, func(m *Member) bool { return m.Number == id || s != site.Canvas && m.hasLogin(id) })
}

func (m *Member) hasLogin(login string) bool {
	return slices.ContainsFunc(m.Logins, func(own string) bool { return strings.EqualFold(own, login) })
}

// Find returns the member whom the teacher means by a number, login or name.
func (r *Roster) Find(id string) (*Member, error) {
	found := r.where(func(m *Member) bool { return m.ID() == id })
	if len(found) == 0 {
		found = r.where(func(m *Member) bool { return m.hasLogin(id) })
	}
	if len(found) == 0 {
		found = r.named(id)
	}
	if len(found) != 1 {
		return nil, fmt.Errorf("%d rows of the roster are %q's, and there must be one", len(found), id)
	}
	return found[0], nil
}

func (r *Roster) where(keep func(*Member) bool) []*Member {
	return slices.DeleteFunc(slices.Clone(r.Members), func(m *Member) bool { return !keep(m) })
}

// Match finds each student's rows, except for those that the teacher has fixed.
// A row that two students could have goes to neither.
func (r *Roster) Match(students []*site.Student, fixed map[*site.Student][]*Member) *Matching {
	out := &Matching{Members: map[*site.Student][]*Member{}}
	claims, possible := map[*Member][]*site.Student{}, map[*Member]bool{}
	for _, s := range students {
		members := fixed[s]
		if members == nil {
			members = r.locate(s, out, possible)
		}
		for _, m := range members {
			if possible[m] = true; !slices.Contains(claims[m], s) {
				claims[m] = append(claims[m], s)
			}
		}
	}
	for _, m := range r.Members {
		rivals := claims[m]
		if chosen := slices.DeleteFunc(slices.Clone(rivals), func(s *site.Student) bool { return fixed[s] == nil }); len(chosen) == 1 {
			rivals = chosen
		}
		for _, s := range claims[m] {
			if len(rivals) == 1 && rivals[0] == s {
				if out.Members[s] = append(out.Members[s], m); m.Draft {
					out.Notes = append(out.Notes, fmt.Sprintf("the work of %s is a draft that was never handed in, and is marked all the same", m))
				}
				continue
			}
			out.Doubts = append(out.Doubts, Doubt{s, fmt.Sprintf("The row of %s is claimed by %d submissions.", m, len(claims[m])), rowFlag(s, "ID") + " for the right row, or --ignore the files that should not count"})
		}
		if !possible[m] {
			out.Absent = append(out.Absent, m)
		}
	}
	return out
}

func rowFlag(s *site.Student, id string) string { return "--row " + site.Quote(s.Name+"="+id) }

// locate returns the rows of a student or group, and records any doubt.
func (r *Roster) locate(s *site.Student, out *Matching, possible map[*Member]bool) (members []*Member) {
	doubt := func(text, id string) { out.Doubts = append(out.Doubts, Doubt{s, text, rowFlag(s, id)}) }
	if len(s.People) == 0 {
		doubt("The download does not say who this is.", "ID")
	}
	for _, p := range s.People {
		// A group's number can be a student's too, so its name goes first.
		name := letters(p.Name)
		if group := r.where(func(m *Member) bool { return s.Site == site.Moodle && m.group != "" && m.group == name }); len(group) > 0 {
			members = append(members, group...)
			continue
		}
		found := r.candidates(s.Site, p)
		for _, m := range found {
			possible[m] = true
		}
		switch {
		case len(found) == 0 && s.Site == site.Canvas && strings.HasPrefix(p.Number, "anon_"):
			doubt("Canvas's export does not have the codes of anonymous grading.", "ID")
		case len(found) == 0 && len(s.People) > 1:
			doubt(p.Name+" is not on the roster.", "ID")
		case len(found) == 0:
			doubt("Nobody on the roster has this name or number.", "ID")
		case len(found) > 1:
			var rows []string
			for _, m := range found {
				rows = append(rows, m.String())
			}
			doubt("On the roster this could be "+strings.Join(rows, " or ")+".", "ID")
		case s.Site == site.Moodle && !namesAgree(p.Name, found[0].Name) && name != "participant":
			doubt(fmt.Sprintf("On the roster this number belongs to %s; is it another assignment's worksheet?", found[0]), found[0].ID())
		default:
			members = append(members, found[0])
			if s.Site == site.Canvas && !namesAgree(p.Name, found[0].Name) {
				out.Notes = append(out.Notes, fmt.Sprintf("%s has the number of %s, who gets its total; if it is a group, give %s for each member", s.Name, found[0], rowFlag(s, "ID")))
			}
		}
	}
	return members
}

// candidates returns the rows that could be a person's, by the best evidence there is.
func (r *Roster) candidates(from site.Site, p site.Person) []*Member {
	named := r.named(p.Name)
	switch {
	case from == r.Site && p.Number != "" && slices.ContainsFunc(r.Members, func(m *Member) bool { return m.Number != "" }):
		return r.where(func(m *Member) bool { return m.Number == p.Number })
	case from == site.Brightspace && r.Site == from:
		// The download's number is the export's at some institutions only, so it
		// never overrules a name.
		numbered := r.where(func(m *Member) bool { return m.hasLogin(p.Number) && namesAgree(p.Name, m.Name) })
		if len(numbered) == 1 && (len(named) == 0 || slices.Contains(named, numbered[0])) {
			return numbered
		}
		return named
	}
	exact := r.where(func(m *Member) bool {
		return slices.ContainsFunc(p.Logins, m.hasLogin) || from == site.Folders && r.Site == site.Canvas && slices.Contains(p.Logins, m.Number)
	})
	if len(exact) > 0 || from == site.Blackboard && r.Site == from {
		return exact
	}
	return r.where(func(m *Member) bool {
		return slices.Contains(named, m) || slices.ContainsFunc(m.Logins, func(address string) bool {
			user, _, _ := strings.Cut(address, "@")
			return slices.ContainsFunc(p.Logins, func(login string) bool { return strings.EqualFold(login, user) })
		})
	})
}

// nameWords returns the words of a name in lower case, without accents or apostrophes.
func nameWords(name string) []string {
	name = strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Mn, r) && r < 0x370 || r == '\'' || r == '’' {
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFD.String(name))
	return strings.FieldsFunc(name, func(r rune) bool { return !unicode.In(r, unicode.Letter, unicode.Digit, unicode.Mark) })
}

func letters(name string) string { return strings.Join(nameWords(name), "") }

// named returns the members with a name. The surname may come first, and spaces be left out.
func (r *Roster) named(name string) []*Member {
	words, whole := nameWords(name), letters(name)
	return r.where(func(m *Member) bool {
		if whole == "" || len(m.name) != len(whole) || !strings.Contains(m.name+m.name, whole) {
			return false
		}
		return beginsAtWord(words, m.name) || beginsAtWord(nameWords(m.Name), whole)
	})
}

// beginsAtWord reports whether some words, read round from one of them, spell text.
func beginsAtWord(words []string, text string) bool {
	for i := range words {
		if strings.Join(slices.Concat(words[i:], words[:i]), "") == text {
			return true
		}
	}
	return false
}

// namesAgree reports whether two names have a word in common, or one is unknown.
func namesAgree(a, b string) bool {
	whole := letters(a)
	return whole == "" || letters(b) == "" || slices.ContainsFunc(nameWords(b), func(word string) bool {
		return slices.Contains(nameWords(a), word) || len(nameWords(a)) == 1 && (strings.HasPrefix(whole, word) || strings.HasSuffix(whole, word))
	})
}
