// Package roster reads a course site's gradebook export, finds students in it,
// and writes it back with their marks and no other change. It knows only totals,
// not how they were earned.
package roster

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/hfa-go/hfa/internal/classroom/filename"
	"github.com/hfa-go/hfa/internal/classroom/sheet"
	"github.com/hfa-go/hfa/internal/classroom/site"
	"github.com/hfa-go/hfa/internal/lazyregexp"
)

// A Roster is a gradebook as a site exported it.
type Roster struct {
	Site    site.Site
	Members []*Member
	Columns []Column // that can take marks
	Notes   []string // on what the site's importer would refuse

	sheet.Table
}

// A Member is a student's row.
type Member struct {
	Name   string
	Number string   // as in the site's downloads, if the export has that
	Logins []string // user names, addresses and the institution's numbers
	Group  string
	Late   bool
	Draft  bool // the files were uploaded, but never handed in
	Locked bool // the site takes no mark for this row

	row         sheet.Row
	name, group string // as letters gives them
}

// ID returns what the teacher can call a member in a flag.
func (m *Member) ID() string {
	return cmp.Or(append([]string{m.Number}, append(m.Logins, m.Name)...)...)
}

func (m *Member) String() string {
	if m.Name == "" || m.Name == m.ID() {
		return m.ID()
	}
	return m.Name + " (" + m.ID() + ")"
}

// A Column is an assignment's.
type Column struct {
	Heading string
	Title   string  // the heading, without what the site adds
	Max     float64 // 0 if the export does not say

	index int
	fault string // why it cannot take points
}

// Read reads an export, and tells the site by its headings.
func Read(path string) (*Roster, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	r, err := Parse(data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return r, nil
}

// Parse is like Read for the content of a file.
func Parse(data []byte) (*Roster, error) {
	t, err := sheet.Decode(data)
	if err != nil {
		return nil, err
	}
	// A wrong delimiter can leave something that passes for headings, but fewer of them.
	var (
		best  *Roster
		head  sheet.Row
		fault error
	)
	for _, delimiter := range ",;\t:" {
		err := t.Split(delimiter)
		if r, h := recognize(t); r != nil && len(h.Cells) > max(1, len(head.Cells)) {
			best, head, fault = r, h, err
		}
	}
	if best != nil {
		return best, cmp.Or(fault, best.check(head))
	}
	return nil, errors.New("this is no gradebook export of Canvas (whose first columns are Student and ID), Moodle (Identifier), Blackboard (Username) or Brightspace (OrgDefinedId or Username, and End-of-Line Indicator)")
}

// recognize returns the roster in a table and its headings, or nil.
func recognize(t sheet.Table) (*Roster, sheet.Row) {
	for i, head := range t.Rows[:min(sheet.MaxPreamble, len(t.Rows))] {
		body := slices.DeleteFunc(slices.Clone(t.Rows[i+1:]), func(r sheet.Row) bool {
			return !slices.ContainsFunc(r.Cells, func(c sheet.Cell) bool { return c.Text != "" })
		})
		for _, read := range []func(*Roster, sheet.Row, []sheet.Row) bool{readCanvas, readBrightspace, readBlackboard, readMoodleWorksheet, readMoodleGradebook} {
			if r := (&Roster{Table: t}); read(r, head, body) {
				if i > 0 {
					r.note("%s's importer wants the headings on the first line, and they are on line %d", r.Site.Title(), head.Line)
				}
				return r, head
			}
		}
	}
	return nil, sheet.Row{}
}

func (r *Roster) check(head sheet.Row) error {
	for _, m := range r.Members {
		if slices.ContainsFunc(m.row.Cells[min(len(head.Cells), len(m.row.Cells)):], func(c sheet.Cell) bool { return c.Text != "" }) {
			return fmt.Errorf("line %d has %d cells under %d headings, so its columns cannot be told", m.row.Line, len(m.row.Cells), len(head.Cells))
		}
	}
	if len(r.Members) == 0 {
		return errors.New("the export lists no student")
	}
	return nil
}

func (r *Roster) note(message string, args ...any) {
	r.Notes = append(r.Notes, fmt.Sprintf(message, args...))
}

func (r *Roster) add(at sheet.Row, m Member) {
	m.row, m.Name = at, strings.TrimSpace(m.Name)
	m.name, m.group = letters(m.Name), letters(m.Group)
	m.Logins = slices.DeleteFunc(m.Logins, func(login string) bool { return login == "" })
	r.Members = append(r.Members, &m)
}

// Column returns the column with a heading or title. If name is "", there must be only one.
func (r *Roster) Column(name string) (Column, error) {
	found := r.Columns
	if name != "" {
		found = slices.DeleteFunc(slices.Clone(r.Columns), func(c Column) bool { return c.Heading != name })
		if len(found) == 0 {
			found = slices.DeleteFunc(slices.Clone(r.Columns), func(c Column) bool { return filename.Fold(c.Title) != filename.Fold(name) })
		}
	}
	switch {
	case len(found) == 1 && found[0].fault != "":
		return Column{}, fmt.Errorf("the column %q %s", found[0].Heading, found[0].fault)
	case len(found) == 1:
		return found[0], nil
	case len(r.Columns) == 0:
		return Column{}, fmt.Errorf("the export has no column for an assignment's points; make one on %s, and export again", r.Site.Title())
	}
	var choices strings.Builder
	for _, c := range r.Columns {
		name := c.Title
		if slices.ContainsFunc(r.Columns, func(d Column) bool { return d.index != c.index && filename.Fold(d.Title) == filename.Fold(c.Title) }) {
			name = c.Heading
		}
		choices.WriteString("\n  --column " + site.Quote(name))
	}
	if len(found) == 0 {
		return Column{}, fmt.Errorf("no column for marks is called %q; choose one of%s", name, &choices)
	}
	return Column{}, fmt.Errorf("%d columns could take the marks; choose one of%s", len(found), &choices)
}

var decimal = lazyregexp.New(`^-?\d+([.,]\d+)*$`)

// parseNumber takes the last point or comma for the decimal one, as Canvas does.
func parseNumber(text string) (value float64, ok bool) {
	if !decimal().MatchString(text) {
		return 0, false
	}
	if at := strings.LastIndexAny(text, ".,"); at >= 0 {
		text = strings.NewReplacer(".", "", ",", "").Replace(text[:at]) + "." + text[at+1:]
	}
	value, err := strconv.ParseFloat(text, 64)
	return value, err == nil
}
