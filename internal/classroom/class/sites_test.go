package class_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/unicode/norm"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/automata/format"
	"github.com/hfa-go/hfa/grade"
	"github.com/hfa-go/hfa/internal/classroom/assignment"
	"github.com/hfa-go/hfa/internal/classroom/class"
	"github.com/hfa-go/hfa/internal/classroom/classtest"
	"github.com/hfa-go/hfa/internal/classroom/sandbox"
	"github.com/hfa-go/hfa/internal/classroom/site"
	"github.com/hfa-go/hfa/internal/testenv"
)

// The tasks' names are easily confused, and their points tell which were right.
var confusable = []string{"q1", "q11", "q2"}

func languageOf(task int) automata.Language { return automata.MustRegex(strings.Repeat("a", task+1)) }

// A pupil is a generated student or group: who they are, and what they uploaded each time.
type pupil struct {
	name, login string
	id          int
	late, group bool
	rounds      [][]upload
}

type upload struct {
	name, content string
	points        map[int]float64 // for the tasks that it answers
}

func pick[T any](r *rand.Rand, from ...T) T { return from[r.IntN(len(from))] }

func newPupil(r *rand.Rand, id int, notebooks bool) pupil {
	p := pupil{
		name:  pick(r, "Aa One", "Aa One", "José Müller", "Mary-Ann O'Neil", "Late Comer", "Li", "Zoë de la Peña", "张三"),
		login: fmt.Sprint(pick(r, "a_lee", "b_lee", "a_", "j.doe", "attempt_", "x-"), id),
		id:    id, late: r.IntN(4) == 0, group: r.IntN(6) == 0,
	}
	if p.group {
		p.name = pick(r, "Team 3", "Group A")
	}
	spelling, zipped := pick(r, "%s", "%s", "hw1_%s", "%s_final", "HW 1 - %s", "%s (1)"), r.IntN(5) == 0
	for range pick(r, 1, 1, 2, 3) {
		var round []upload
		for _, task := range r.Perm(len(confusable))[r.IntN(len(confusable)):] {
			l, points := languageOf(task), float64(int(1)<<task)
			if r.IntN(3) == 0 {
				l, points = languageOf(task+1+r.IntN(5)), 0
			}
			text, _ := format.Text(l.NFA(), format.JFLAP)
			round = append(round, upload{fmt.Sprintf(spelling, confusable[task]) + ".jff", text, map[int]float64{task: points}})
		}
		switch {
		case notebooks && len(p.rounds) == 0 && r.IntN(3) == 0:
			first := round[0]
			task := slices.Collect(maps.Keys(first.points))[0]
			round[0] = upload{"hw.ipynb", notebookText(confusable[task] + ` := format.MustRead("mine.jff")`), first.points}
			round = append(round, upload{name: "mine.jff", content: first.content})
		case zipped:
			all, entries := map[int]float64{}, []string{"__MACOSX/._x", ""}
			for _, u := range round {
				maps.Copy(all, u.points)
				entries = append(entries, "work/"+u.name, u.content)
			}
			round = []upload{{"work.zip", classtest.Zip(entries...), all}}
		}
		if r.IntN(4) == 0 {
			round = append(round, pick(r, upload{name: "essay.pdf", content: "%PDF\x00"}, upload{name: "q1.csv", content: "input,result\naa,Accept\n"}))
		}
		p.rounds = append(p.rounds, round)
		if slices.ContainsFunc(round, func(u upload) bool { return u.name == "hw.ipynb" }) {
			break
		}
	}
	return p
}

// total is by the newest file for each task, or else by the last round alone.
func (p pupil) total(byUpload bool) (total float64) {
	points := map[int]float64{}
	for _, round := range p.rounds {
		if !byUpload {
			clear(points)
		}
		for _, u := range round {
			maps.Copy(points, u.points)
		}
	}
	for _, earned := range points {
		total += earned
	}
	return total
}

// files returns a pupil's part of a site's download, and the name that hfa is to give them.
func (p pupil) files(s site.Site, flat bool) (entries []string, student string) {
	times := map[string]int{}
	for n, round := range p.rounds {
		when, last := time.Date(2026, 9, 30, 9, 5, 0, 0, time.UTC).Add(time.Duration(n*n)*4*time.Hour), n == len(p.rounds)-1
		for i, u := range round {
			var start string
			switch s {
			case site.Canvas:
				name := strings.ToLower(strings.NewReplacer(" ", "", "-", "", "'", "").Replace(p.name))
				student = fmt.Sprint(name, "_", p.id)
				start = fmt.Sprintf("%s%s_%d_%d_", name, map[bool]string{true: "_LATE"}[p.late], p.id, p.id*100+95+10*n+i)
				own := u.name
				if times[own]++; times[own] > 1 || u.name == "mine.jff" {
					u.name = strings.Replace(own, ".", fmt.Sprintf("-%d.", times[own]), 1)
				}
			case site.Moodle:
				student = fmt.Sprint(p.name, "_", p.id)
				start = student + "_assignsubmission_file" + map[bool]string{true: "_", false: "/"}[flat]
				if last && i == 0 && p.late {
					entries = append(entries, student+"_assignsubmission_onlinetext/onlinetext.html", "<p>sorry</p>")
				}
			case site.Blackboard:
				student, start = p.login, "HW_1 a_b_"+p.login+when.Format("_attempt_2006-01-02-15-04-05")
				if i == 0 {
					entries = append(entries, start+".txt", fmt.Sprintf("Name: %s (%s)\r\n", p.name, p.login))
				}
				start += "_"
			case site.Brightspace:
				student = fmt.Sprint(p.name, "_", p.id)
				start = fmt.Sprintf("%d-77 - %s - %s", p.id, p.name, when.Format(map[bool]string{true: "Jan 2, 2006 304 PM - ", false: "2 January 2006 1504/"}[flat]))
			case site.Gradescope:
				student, start = fmt.Sprint(p.name, "_", p.id), fmt.Sprintf("export/submission_%d/", p.id)
			case site.GitHub:
				student = "hw-1-" + p.login
				start = "hw-1-submissions/" + student + "/"
				if last && i == 0 {
					entries = append(entries, start+".git/HEAD", "", start+"README.md", "# q1")
				}
			case site.Folders:
				student = fmt.Sprint(p.name, " ", p.id)
				start = student + "/"
			}
			if last || s == site.Canvas || s == site.Blackboard || s == site.Brightspace {
				entries = append(entries, start+u.name, u.content)
			}
		}
	}
	return entries, student
}

// A packing is how a download reaches the disk.
type packing struct {
	flat, unpacked bool
	spell          func(name string) string
}

// download writes a class, and returns its path and every student's right total.
func (k packing) download(t *testing.T, s site.Site, pupils []pupil) (path string, totals map[string]float64) {
	entries, metadata := []string{".DS_Store", "", "README.txt", "Downloaded on Monday"}, ""
	totals = map[string]float64{}
	for _, p := range pupils {
		own, student := p.files(s, k.flat)
		metadata += fmt.Sprintf("submission_%d:\n  :submitters:\n  - :name: %q\n    :sid: '%[1]d'\n", p.id, p.name)
		if s == site.Gradescope && p.group {
			metadata, student = metadata+fmt.Sprintf("  - :name: Partner\n    :sid: p%d\n", p.id), fmt.Sprint(student, " & Partner_p", p.id)
		}
		entries, totals[student] = append(entries, own...), p.total(s == site.Canvas || s == site.Brightspace)
	}
	switch s {
	case site.Gradescope:
		entries = append(entries, "export/submission_metadata.yml", metadata)
	case site.GitHub:
		entries = append(entries, "hw-1-submissions/hw-1/.git/HEAD", "", "hw-1-submissions/hw-1/q1.jff", "")
	default:
		entries = append(entries, "index.html", "", "rubric.pdf", "")
	}
	path = t.TempDir()
	if k.unpacked {
		classtest.WriteFiles(t, path, entries...)
		return path, totals
	}
	for i := 0; i < len(entries); i += 2 {
		entries[i] = k.spell(entries[i])
	}
	classtest.WriteFiles(t, path, "download.zip", classtest.Zip(entries...))
	return filepath.Join(path, "download.zip"), totals
}

func inCodePage(name string) string {
	if encoded, err := charmap.CodePage437.NewEncoder().String(name); err == nil {
		return encoded
	}
	return name
}

// Every total is right, and a student's rows are the same without any one classmate.
func TestGeneratedClasses(t *testing.T) {
	g := &class.Grader{Assignment: &assignment.Assignment{}, Limits: sandbox.DefaultLimits()}
	for i, name := range confusable {
		g.Assignment.Tasks = append(g.Assignment.Tasks, assignment.Task{Variable: name, Task: grade.Task{Name: name, Language: languageOf(i), Points: float64(int(1) << i)}})
	}
	for _, s := range site.All() {
		t.Run(string(s), func(t *testing.T) {
			r := testenv.Rand(t)
			for n := range 25 {
				k := packing{flat: r.IntN(2) == 0, unpacked: r.IntN(4) == 0, spell: pick(r, norm.NFC.String, norm.NFD.String, inCodePage)}
				var pupils []pupil
				for _, id := range r.Perm(12)[:2+r.IntN(5)] {
					pupils = append(pupils, newPupil(r, []int{1, 2, 7, 11, 57, 111, 1001, 1002, 10011, 123456, 123457, 9876543}[id], n < 2))
				}
				whole := rowsOf(t, g, s, k, pupils)
				gone := r.IntN(len(pupils))
				for student, rows := range rowsOf(t, g, s, k, slices.Delete(pupils, gone, gone+1)) {
					if rows != whole[student] {
						t.Errorf("without a classmate, the rows\n%sbecome\n%s", whole[student], rows)
					}
				}
			}
		})
	}
}

// rowsOf marks a class, checks its totals, and returns each student's part of the gradebook.
func rowsOf(t *testing.T, g *class.Grader, s site.Site, k packing, pupils []pupil) map[string]string {
	path, want := k.download(t, s, pupils)
	p, err := g.Collect(class.Request{Paths: []string{path}, Reference: "hw.ipynb"})
	if err != nil {
		t.Fatal(err)
	}
	defer p.Close()
	results, err := g.Grade(t.Context(), p.Submissions)
	if err != nil {
		t.Fatal(err)
	}
	got, rows := map[string]float64{}, map[string]string{}
	for _, r := range results {
		got[r.Student], _ = r.Total()
		rows[r.Student] = string(class.Gradebook([]class.Result{r}))
	}
	if !maps.Equal(got, want) || len(results) != len(pupils) || !slices.Equal(p.Sites, []site.Site{s}) {
		var plan strings.Builder
		p.Describe(&plan)
		t.Fatalf("the totals are %v, want %v\n%s", got, want, &plan)
	}
	return rows
}
