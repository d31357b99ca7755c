package roster

import (
	"slices"
	"strings"

	"github.com/hfa-go/hfa/internal/classroom/site"
	"github.com/hfa-go/hfa/internal/lazyregexp"
)

// Each function here reports whether head is the headings of one kind of export,
// and if so reads the rows below it.

var (
	canvasAssignment = lazyregexp.New(`^(.*?) *\(\d+\)$`)
	canvasTotal      = lazyregexp.New(`(Current|Final) (Score|Points|Grade)|Override (Score|Grade|Status)`)
)

// readCanvas follows lib/gradebook_importer.rb. Below the headings come a row
// for posting policies and one for the points possible, and neither has an ID.
func readCanvas(r *Roster, head row, body []row) bool {
	id := head.column("ID")
	if !(id == 1 && strings.Contains(head.at(0), "Student") || id == 2 && head.at(0) == "LastName") {
		return false
	}
	r.Site = site.Canvas
	var points row
	for _, at := range body {
		name := at.at(0)
		if id == 2 {
			name += ", " + at.at(1)
		}
		switch {
		case strings.Contains(name, "Points Possible"):
			points = at
		case at.at(0) != "" || at.at(id) != "":
			r.add(at, Member{Name: name, Number: at.at(id), Logins: []string{at.at(head.column("SIS User ID")), at.at(head.column("SIS Login ID"))}})
		}
	}
	section := head.column("Section")
	if section < 0 {
		r.note("Canvas's importer needs a column Section, which the export lacks")
	}
	if r.wide != nil || r.delimiter != ',' && r.delimiter != ';' {
		r.note("Canvas's importer reads only UTF-8 with commas or semicolons, which the export is not")
	}
	numbered := slices.ContainsFunc(head.cells, func(c cell) bool { return canvasAssignment().MatchString(c.text) })
	for i, c := range head.cells {
		column := Column{Heading: c.text, Title: c.text, index: i}
		column.Max, _ = parseNumber(points.at(i))
		switch m := canvasAssignment().FindStringSubmatch(c.text); {
		case i <= max(id, section) || c.text == "" || strings.HasPrefix(c.text, "SIS ") || canvasTotal().MatchString(c.text) || strings.Contains(points.at(i), "read only"):
		case m != nil:
			column.Title = m[1]
			r.Columns = append(r.Columns, column)
		case !numbered || column.Max > 0: // not one for the teacher's notes
			r.Columns = append(r.Columns, column)
		}
	}
	return true
}

var (
	moodleParticipant = lazyregexp.New(`^\D+?(\d+)$`)
	moodleItem        = lazyregexp.New(`^(?:[^:]+: )?(.+) \(Real\)$`)
)

// readMoodleWorksheet follows mod/assign/gradingtable.php and the importer in
// feedback/offline. The headings are in the teacher's language; the first column
// is always a word and the number that downloads have.
func readMoodleWorksheet(r *Roster, head row, body []row) bool {
	id := head.column("Identifier")
	grade := head.column("Grade", "Bewertung", "Note", "Calificación", "Cijfer", "Beoordeling", "Nota", "Valutazione")
	if id < 0 && (head.column("Status", "Statut", "Estado", "Stato") < 0 || len(body) == 0 ||
		slices.ContainsFunc(body, func(at row) bool { return !moodleParticipant().MatchString(at.at(0)) })) {
		return false
	}
	r.Site = site.Moodle
	name := head.column("Full name")
	if id >= 0 && head.column("Last modified (grade)") < 0 {
		r.note("Moodle's importer needs a column Last modified (grade), which the export lacks")
	}
	if id < 0 && head.column("Status", "Statut", "Estado", "Stato") > 1 {
		name = 1
	}
	for _, at := range body {
		m := Member{
			Name:   at.at(name),
			Logins: moodleLogins(head, at),
			Group:  at.at(head.column("Group", "Gruppe", "Groupe", "Grupo", "Groep", "Gruppo")),
			Late:   strings.Contains(at.at(head.column("Status")), " late"),
			Draft:  strings.HasPrefix(at.at(head.column("Status")), "Draft"),
			Locked: at.at(head.column("Grade can be changed")) == "No",
		}
		if number := moodleParticipant().FindStringSubmatch(at.at(max(id, 0))); number != nil {
			m.Number = number[1]
		}
		r.add(at, m)
	}
	for i, c := range head.cells {
		if i != grade && (grade >= 0 || id >= 0 || i == 0) {
			continue
		}
		column := Column{Heading: c.text, Title: c.text, index: i}
		if head.at(i+1) == "Scale" {
			column.fault = "takes the words of a scale, not points; change the assignment's type of grade"
		} else if len(body) > 0 {
			column.Max, _ = parseNumber(body[0].at(i + 1))
		}
		r.Columns = append(r.Columns, column)
	}
	return true
}

func moodleLogins(head, at row) []string {
	return []string{at.at(head.column("Email address")), at.at(head.column("Username")), at.at(head.column("ID number"))}
}

// readMoodleGradebook reads the course's export, which lacks the numbers that
// downloads have. Its ID number is the institution's.
func readMoodleGradebook(r *Roster, head row, body []row) bool {
	first, last := head.column("First name"), head.column("Last name", "Surname")
	if first < 0 || last < 0 || head.column("Email address", "ID number") < 0 {
		return false
	}
	r.Site = site.Moodle
	for _, at := range body {
		r.add(at, Member{Name: at.at(first) + " " + at.at(last), Logins: moodleLogins(head, at)})
	}
	for i, c := range head.cells {
		if m := moodleItem().FindStringSubmatch(c.text); m != nil && !strings.HasSuffix(m[1], " total") {
			r.Columns = append(r.Columns, Column{Heading: c.text, Title: m[1], index: i})
		}
	}
	return true
}

// blackboardItem matches "Homework 1 [Total Pts: 10 Score] |12345".
var blackboardItem = lazyregexp.New(`^(.*?) *(?:\[[^\]:]*: *(up to )?([\d.,]*) *([^\]]*)\])? *\|\d+$`)

func readBlackboard(r *Roster, head row, body []row) bool {
	user := head.column("Username")
	hasItem := slices.ContainsFunc(head.cells, func(c cell) bool { return blackboardItem().MatchString(c.text) })
	if user < 0 && hasItem && len(head.cells) > 3 {
		user = 2 // in another language
	}
	if user < 0 || !hasItem && (head.at(0) != "Last Name" || head.column("Email address") >= 0) {
		return false
	}
	r.Site = site.Blackboard
	first, last := head.column("First Name"), head.column("Last Name")
	for _, at := range body {
		r.add(at, Member{Name: at.at(first) + " " + at.at(last), Logins: []string{at.at(user), at.at(head.column("Student ID"))}})
	}
	for i, c := range head.cells {
		m := blackboardItem().FindStringSubmatch(c.text)
		switch {
		case m == nil && !hasItem && i > max(user, head.column("Student ID"), head.column("Last Access"), head.column("Availability")):
			r.Columns = append(r.Columns, Column{Heading: c.text, Title: c.text, index: i})
		case m != nil && m[2] == "" && m[1] != "Total" && m[1] != "Weighted Total": // the site computes those
			column := Column{Heading: c.text, Title: m[1], index: i}
			column.Max, _ = parseNumber(m[3])
			if slices.Contains([]string{"Percentage", "Letter", "Text", "Complete/Incomplete"}, m[4]) {
				column.fault = "is not shown as points; set its primary display to Score, and export again"
			}
			r.Columns = append(r.Columns, column)
		}
	}
	return true
}

// brightspaceItem matches "Homework 1 Points Grade <Numeric MaxPoints:10 Weight:5>".
var brightspaceItem = lazyregexp.New(`(?i)^(.*) Points Grade(?: *<(?:.*?MaxPoints: *([\d.,]+))?.*>)?$`)

// readBrightspace reads an export whose keys have # before them.
func readBrightspace(r *Roster, head row, body []row) bool {
	id, user, end := head.column("OrgDefinedId", "Org Defined ID"), head.column("Username"), head.column("End-of-Line Indicator")
	if id < 0 && (user < 0 || end < 0) {
		return false
	}
	r.Site = site.Brightspace
	if end < 0 {
		r.note("Brightspace's importer needs a column End-of-Line Indicator, which the export lacks")
	}
	for _, at := range body {
		r.add(at, Member{
			Name:   at.at(head.column("First Name")) + " " + at.at(head.column("Last Name")),
			Logins: []string{strings.TrimPrefix(at.at(id), "#"), strings.TrimPrefix(at.at(user), "#"), at.at(head.column("Email"))},
		})
	}
	for i, c := range head.cells {
		if m := brightspaceItem().FindStringSubmatch(c.text); m != nil {
			column := Column{Heading: c.text, Title: m[1], index: i}
			column.Max, _ = parseNumber(m[2])
			r.Columns = append(r.Columns, column)
		}
	}
	return true
}
