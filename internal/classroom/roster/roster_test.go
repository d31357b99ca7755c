package roster

import (
	"fmt"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/hfa-go/hfa/internal/classroom/site"
)

// In an export, «old|new» is a cell before and after the upload. The first student
// earns 2.5 and the second 0; any third sent nothing.
var exports = []struct {
	name   string
	site   site.Site
	column string
	max    float64
	text   string
}{
	{"Canvas", site.Canvas, "", 3, `Student,ID,SIS User ID,SIS Login ID,Section,Notes,HW 1 (4711),Assignments Current Score,Final Grade
,,,,,,Manual Posting,,
    Points Possible,,,,,,3.00,(read only),(read only)
"Müller, José",1001,s1,jm,"A, B","two
lines",«|2.5»,,
"O""Neil, Al",7,s2,al,A,,«1.00|0»,33.33,
"Student, Test",9,,,A,,,,
`},
	{"Canvas with semicolons", site.Canvas, "hw 2", 3, `LastName;FirstName;ID;Section;HW 1 (1);HW 2 (2)
    Points Possible;;;;10,00;3,00
Müller;José;1001;A;1,50;«|2,5»
Li;Al;7;A;;«0,00|0,00»`},
	{"Canvas with decimal commas", site.Canvas, "", 3, "Student,ID,Section,HW (1)\nPoints Possible,,,\"3,00\"\nA,1,s,«|\"2,5\"»\nB,2,s«|,0»\n"},
	{"Moodle's worksheet", site.Moodle, "", 100, `Identifier,"Full name","Email address",Status,Grade,"Maximum Grade","Grade can be changed","Last modified (submission)","Last modified (grade)","Feedback comments"
"Participant 101","José Müller",j@x,"Submitted for grading",«|2.5»,100.00,Yes,"Thursday, 1 October 2026, 10:00 AM",-,
"Participant 7","Al Li",a@x,"Submitted for grading - 2 days late",«|0»,100.00,Yes,-,-,
"Participant 9","Bo Li",b@x,"No submission",,100.00,Yes,-,-,
`},
	{"Moodle in German", site.Moodle, "", 3, `ID,"Vollständiger Name",Status,Bewertung,Bestwertung
Teilnehmer/in101,"José Müller",Abgegeben,«|"2,5"»,"3,00"
Teilnehmer/in7,"Al Li",Abgegeben,«|0»,"3,00"
`},
	{"Moodle's gradebook", site.Moodle, "", 0, `"First name","Last name","ID number","Email address","Assignment: HW (Real)","Course total (Real)"
José,Müller,s1,j@x,«-|2.5»,-
Al,Li,,a@x,«-|0»,-
`},
	{"Blackboard", site.Blackboard, "", 3, strings.ReplaceAll(`"Last Name","First Name","Username","Student ID","Total [Total Pts: up to 3 Score] |1","HW [Total Pts: 3 Score] |664617"
"Müller","José","j_m","","",«"Needs Grading"|"2.5"»
"Li","Al","al","","",«""|"0"»
"Li","Bo","bo","","",""
`, ",", "\t")},
	{"Blackboard without quotes", site.Blackboard, "", 3, "Last Name;First Name;Username;HW [Total Pts: 3,0 Score] |1\nMüller;José;j_m;«1,5|2,5»\nLi;Al;al;«|0»\n"},
	{"Brightspace", site.Brightspace, "", 3, `OrgDefinedId,Username,Last Name,First Name,HW Points Grade <Numeric MaxPoints:3 Weight:5>,Calculated Final Grade Numerator,End-of-Line Indicator
#001,#jm,Müller,José,«|2.5»,,#
#002,#al,Li,Al,«|0»,,#
`},
}

func side(text string, which int) string {
	for {
		before, rest, ok := strings.Cut(text, "«")
		if !ok {
			return text
		}
		both, after, _ := strings.Cut(rest, "»")
		text = before + strings.Split(both, "|")[which] + after
	}
}

func TestUploadDiffersOnlyInMarks(t *testing.T) {
	encoded := func(encode func(string) (string, error)) func(string) string {
		return func(text string) string { out, _ := encode(text); return out }
	}
	savings := map[string]func(string) string{
		"plain":        func(text string) string { return text },
		"CR":           func(text string) string { return strings.ReplaceAll(text, "\n", "\r") },
		"mark, CRLF":   func(text string) string { return "\ufeff" + strings.ReplaceAll(text, "\n", "\r\n") },
		"empty lines":  func(text string) string { return "\n" + text + "\n\n" },
		"Windows-1252": encoded(charmap.Windows1252.NewEncoder().String),
		"UTF-16LE":     encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String),
		"UTF-16BE":     encoded(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewEncoder().String),
	}
	for _, e := range exports {
		for saving, save := range savings {
			t.Run(e.name+"/"+saving, func(t *testing.T) {
				r, err := Parse([]byte(save(side(e.text, 0))))
				if err != nil {
					t.Fatal(err)
				}
				column, err := r.Column(e.column)
				if err != nil || r.Site != e.site || column.Max != e.max {
					t.Fatalf("%s, %+v, %v", r.Site, column, err)
				}
				if saving == "plain" && r.Notes != nil {
					t.Errorf("the importer would refuse it: %q", r.Notes)
				}
				u := r.Fill(column, map[*Member]float64{r.Members[0]: 2.5, r.Members[1]: 0}, false)
				if want := save(side(e.text, 1)); string(u.Data) != want || u.Written != 2 {
					t.Errorf("%d marks in\n%q, want\n%q", u.Written, u.Data, want)
				}
			})
		}
	}
}

func mustParse(t *testing.T, text string) *Roster {
	t.Helper()
	r, err := Parse([]byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func TestMarksThatStay(t *testing.T) {
	for _, c := range []struct {
		text string
		keep bool
		note string
	}{
		{"Student,ID,Section,HW\nA,1,s,EX\n", false, `keeps the "EX"`},
		{"Student,ID,Section,HW\nA,1,s,1\n", true, `keeps the "1"`},
		{"Identifier,Grade,Maximum Grade,Grade can be changed\nParticipant 1,,3,No\n", false, "locked"},
	} {
		r := mustParse(t, c.text)
		if u := r.Fill(r.Columns[0], map[*Member]float64{r.Members[0]: 2}, c.keep); string(u.Data) != c.text || !strings.Contains(fmt.Sprint(u.Notes), c.note) {
			t.Errorf("%q becomes %q, with %q", c.text, u.Data, u.Notes)
		}
	}
}

func TestDraftIsReported(t *testing.T) {
	r := mustParse(t, "Identifier,Full name,Status,Grade\nParticipant 1,Al Li,Draft (not submitted),\n")
	s := &site.Student{Site: site.Moodle, People: []site.Person{{Name: "Al Li", Number: "1"}}}
	if m := r.Match([]*site.Student{s}, nil); len(m.Members[s]) != 1 || !strings.Contains(fmt.Sprint(m.Notes), "Al Li (1) is a draft") {
		t.Errorf("rows %v, notes %q", m.Members[s], m.Notes)
	}
}

func TestRefusals(t *testing.T) {
	for text, want := range map[string]string{
		"name,mark\nA,1\n":                         "no gradebook export",
		"PK\x03\x04":                               "workbook",
		"Student,ID,Section,HW\n":                  "no student",
		"Student,ID,Section,HW\nLi, Al,1,s,2\n":    "line 2 has 5 cells",
		"Student,ID,Section,HW\nA,1,s,\n\"B,2,s,":  "line 3",
		"Student,ID,Section\nA,1,s\n":              "no column",
		"Student,ID,Section,A (1),A (2)\nA,1,s,,":  `--column "A (2)"`,
		"Identifier,Grade,Scale\nParticipant 1,,x": "scale",
		"Username,HW [Total Pts: 3 Letter] |1\na,": "not shown as points",
	} {
		r, err := Parse([]byte(text))
		if err == nil {
			_, err = r.Column("")
		}
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: %v, want %q", text, err, want)
		}
	}
}

func TestMatch(t *testing.T) {
	const (
		canvas      = "Student,ID,SIS Login ID,Section,HW\n\"Li, Al\",1,al,s,\n\"Li, Al\",2,al2,s,\n\"Müller, José\",3,jm@x,s,\n"
		moodle      = "Identifier,Full name,Group,Grade\nParticipant 1,Al Li,Team_A,\nParticipant 2,Bo Wu,Team_A,\nParticipant 7,Cy Ng,B,\n"
		brightspace = "OrgDefinedId,Last Name,First Name,End-of-Line Indicator\n#1,Li,Al,#\n#2,Li,Al,#\n#3,Wu,Bo,#\n"
	)
	login := func(name string) site.Person { return site.Person{Name: name, Logins: []string{name}} }
	numbered := func(name, number string) site.Person { return site.Person{Name: name, Number: number} }
	for _, c := range []struct {
		export string
		from   site.Site
		people []site.Person
		want   string // each one's rows, and how many members are absent
	}{
		{canvas, site.Canvas, []site.Person{numbered("lial", "2"), numbered("lial", "9"), numbered("", "anon_1")}, "2; ?; ?; 2 absent"},
		{canvas, site.Folders, []site.Person{login("AL2"), login("jose_muller"), login("Al Li")}, "2; 3; ?; 0 absent"},
		{canvas, site.Folders, []site.Person{login("jm"), login("3")}, "?; ?; 2 absent"},
		{canvas, site.Moodle, []site.Person{numbered("José Müller", "1")}, "3; 2 absent"},
		{moodle, site.Moodle, []site.Person{numbered("Team A", "7")}, "1 2; 1 absent"},
		{moodle, site.Moodle, []site.Person{numbered("Al Li", "7"), numbered("Participant", "2")}, "?; 2; 1 absent"},
		{"First name,Last name,ID number\nAl,Li,7\nBo,Wu,1\n", site.Moodle, []site.Person{numbered("Al Li", "1")}, "7; 1 absent"},
		{brightspace, site.Brightspace, []site.Person{numbered("Bo Wu", "1"), numbered("Al Li", "2"), numbered("Al Li", "80")}, "3; 2; ?; 0 absent"},
		{brightspace, site.Brightspace, []site.Person{numbered("Bo Wu", "80"), numbered("Wu Bo", "81"), numbered("Di Xu", "1")}, "?; ?; ?; 2 absent"},
		{"Last Name,Username,HW |1\nLee,lee,\nLee,a_lee,\n", site.Blackboard, []site.Person{login("a_lee"), login("b_lee")}, "a_lee; ?; 1 absent"},
	} {
		var students []*site.Student
		for _, p := range c.people {
			students = append(students, &site.Student{Site: c.from, People: []site.Person{p}})
		}
		m, got := mustParse(t, c.export).Match(students, nil), ""
		for _, s := range students {
			var ids []string
			for _, member := range m.Members[s] {
				ids = append(ids, member.ID())
			}
			for _, d := range m.Doubts {
				if d.Student == s {
					ids = append(ids, "?")
				}
			}
			got += strings.Join(ids, " ") + "; "
		}
		if got += fmt.Sprint(len(m.Absent), " absent"); got != c.want {
			t.Errorf("%v from %s: %s, want %s", c.people, c.from, got, c.want)
		}
	}
}
