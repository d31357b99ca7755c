package roster

import (
	"slices"
	"strings"

	"github.com/hfa-go/hfa/internal/classroom/sheet"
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
func readCanvas(r *Roster, head sheet.Row, body []sheet.Row) bool {
	id := head.Column("ID")
	if !(id == 1 && strings.Contains(head.At(0), "Student") || id == 2 && head.At(0) == "LastName") {
		return false
	}
	r.Site = site.Canvas
	var points sheet.Row
	for _, at := range body {
		name := at.At(0)
		if id == 2 {
			name += ", " + at.At(1)
		}
		switch {
		case strings.Contains(name, "Points Possible"):
			points = at
		case at.At(0) != "" || at.At(id) != "":
			r.add(at, Member{Name: name, Number: at.At(id), Logins: []string{at.At(head.Column("SIS User ID")), at.At(head.Column("SIS Login ID"))}})
		}
	}
	section := head.Column("Section")
	if section < 0 {
		r.note("Canvas's importer needs a column Section, which the export lacks")
	}
	if r.Wide != nil || r.Delimiter != ',' && r.Delimiter != ';' {
		r.note("Canvas's importer reads only UTF-8 with commas or semicolons, which the export is not")
	}
	numbered := slices.ContainsFunc(head.Cells, func(c sheet.Cell) bool { return canvasAssignment().MatchString(c.Text) })
	for i, c := range head.Cells {
		column := Column{Heading: c.Text, Title: c.Text, index: i}
		column.Max, _ = parseNumber(points.At(i))
		switch m := canvasAssignment().FindStringSubmatch(c.Text); {
		case i <= max(id, section) || c.Text == "" || strings.HasPrefix(c.Text, "SIS ") || canvasTotal().MatchString(c.Text) || strings.Contains(points.At(i), "read only"):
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
func readMoodleWorksheet(r *Roster, head sheet.Row, body []sheet.Row) bool {
	id := head.Column("Identifier")
	grade := head.Column("Grade", "Bewertung", "Note", "Calificación", "Cijfer", "Beoordeling", "Nota", "Valutazione")
	if id < 0 && (head.Column("Status", "Statut", "Estado", "Stato") < 0 || len(body) == 0 ||
		slices.ContainsFunc(body, func(at sheet.Row) bool { return !moodleParticipant().MatchString(at.At(0)) })) {
		return false
	}
	r.Site = site.Moodle
	name := head.Column("Full name")
	if id >= 0 && head.Column("Last modified (grade)") < 0 {
		r.note("Moodle's importer needs a column Last modified (grade), which the export lacks")
	}
	if id < 0 && head.Column("Status", "Statut", "Estado", "Stato") > 1 {
		name = 1
	}
	for _, at := range body {
		m := Member{
			Name:   at.At(name),
			Logins: moodleLogins(head, at),
			Group:  at.At(head.Column("Group", "Gruppe", "Groupe", "Grupo", "Groep", "Gruppo")),
			Late:   strings.Contains(at.At(head.Column("Status")), " late"),
			Draft:  strings.HasPrefix(at.At(head.Column("Status")), "Draft"),
			Locked: at.At(head.Column("Grade can be changed")) == "No",
		}
		if number := moodleParticipant().FindStringSubmatch(at.At(max(id, 0))); number != nil {
			m.Number = number[1]
		}
		r.add(at, m)
	}
	for i, c := range head.Cells {
		if i != grade && (grade >= 0 || id >= 0 || i == 0) {
			continue
		}
		column := Column{Heading: c.Text, Title: c.Text, index: i}
		if head.At(i+1) == "Scale" {
			column.fault = "takes the words of a scale, not points; change the assignment's type of grade"
		} else if len(body) > 0 {
			column.Max, _ = parseNumber(body[0].At(i + 1))
		}
		r.Columns = append(r.Columns, column)
	}
	return true
}

func moodleLogins(head, at sheet.Row) []string {
	return []string{at.At(head.Column("Email address")), at.At(head.Column("Username")), at.At(head.Column("ID number"))}
}

// readMoodleGradebook reads the course's export, which lacks the numbers that
// downloads have. Its ID number is the institution's.
func readMoodleGradebook(r *Roster, head sheet.Row, body []sheet.Row) bool {
	first, last := head.Column("First name"), head.Column("Last name", "Surname")
	if first < 0 || last < 0 || head.Column("Email address", "ID number") < 0 {
		return false
	}
	r.Site = site.Moodle
	for _, at := range body {
		r.add(at, Member{Name: at.At(first) + " " + at.At(last), Logins: moodleLogins(head, at)})
	}
	for i, c := range head.Cells {
		if m := moodleItem().FindStringSubmatch(c.Text); m != nil && !strings.HasSuffix(m[1], " total") {
			r.Columns = append(r.Columns, Column{Heading: c.Text, Title: m[1], index: i})
		}
	}
	return true
}

// blackboardItem matches "Homework 1 [Total Pts: 10 Score] |12345".
var blackboardItem = lazyregexp.New(`^(.*?) *(?:\[[^\]:]*: *(up to )?([\d.,]*) *([^\]]*)\])? *\|\d+$`)

func readBlackboard(r *Roster, head sheet.Row, body []sheet.Row) bool {
	user := head.Column("Username")
	hasItem := slices.ContainsFunc(head.Cells, func(c sheet.Cell) bool { return blackboardItem().MatchString(c.Text) })
	if user < 0 && hasItem && len(head.Cells) > 3 {
		user = 2 // in another language
	}
	if user < 0 || !hasItem && (head.At(0) != "Last Name" || head.Column("Email address") >= 0) {
		return false
	}
	r.Site = site.Blackboard
	first, last := head.Column("First Name"), head.Column("Last Name")
	for _, at := range body {
		r.add(at, Member{Name: at.At(first) + " " + at.At(last), Logins: []string{at.At(user), at.At(head.Column("Student ID"))}})
	}
	for i, c := range head.Cells {
		m := blackboardItem().FindStringSubmatch(c.Text)
		switch {
		case m == nil && !hasItem && i > max(user, head.Column("Student ID"), head.Column("Last Access"), head.Column("Availability")):
			r.Columns = append(r.Columns, Column{Heading: c.Text, Title: c.Text, index: i})
		case m != nil && m[2] == "" && m[1] != "Total" && m[1] != "Weighted Total": // the site computes those
			column := Column{Heading: c.Text, Title: m[1], index: i}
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
func readBrightspace(r *Roster, head sheet.Row, body []sheet.Row) bool {
	id, user, end := head.Column("OrgDefinedId", "Org Defined ID"), head.Column("Username"), head.Column("End-of-Line Indicator")
	if id < 0 && (user < 0 || end < 0) {
		return false
	}
	r.Site = site.Brightspace
	if end < 0 {
		r.note("Brightspace's importer needs a column End-of-Line Indicator, which the export lacks")
	}
	for _, at := range body {
		r.add(at, Member{
			Name:   at.At(head.Column("First Name")) + " " + at.At(head.Column("Last Name")),
			Logins: []string{strings.TrimPrefix(at.At(id), "#"), strings.TrimPrefix(at.At(user), "#"), at.At(head.Column("Email"))},
		})
	}
	for i, c := range head.Cells {
		if m := brightspaceItem().FindStringSubmatch(c.Text); m != nil {
			column := Column{Heading: c.Text, Title: m[1], index: i}
			column.Max, _ = parseNumber(m[2])
			r.Columns = append(r.Columns, column)
		}
	}
	return true
}
