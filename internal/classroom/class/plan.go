package class

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/hfa-go/hfa/internal/classroom/download"
	"github.com/hfa-go/hfa/internal/classroom/filename"
	"github.com/hfa-go/hfa/internal/classroom/roster"
	"github.com/hfa-go/hfa/internal/classroom/site"
	"github.com/hfa-go/hfa/internal/classroom/submission"
)

// A Request says where a class's work is, and what the teacher has settled.
type Request struct {
	Paths     []string
	Reference string // the teacher's file, which is never a student's
	Listing   download.Options
	Site      site.Site      // "" means to decide
	Alone     bool           // all the files are one student's
	Roster    *roster.Roster // or nil
	Due       time.Time      // by the site's clock, or zero

	Ignore  []string // paths in the download
	Owners  []string // PATH=STUDENT
	Answers []string // PATH=TASK
	Rows    []string // STUDENT=ID
}

// A Plan is the matching of files to students and tasks, and of students to a
// roster. It is complete before anything is marked.
type Plan struct {
	Sites       []site.Site
	Submissions []*submission.Submission
	Unowned     []*download.Entry
	Unused      []download.Unused
	Notes       []string
	Roster      *roster.Roster   // or nil
	Matching    *roster.Matching // without a roster it has only doubts

	download  *download.Download
	marksPath string // of the teacher's marks for prose
	unmarked  []Item
}

// Close closes the zips that the submissions are read from.
func (p *Plan) Close() { p.download.Close() }

// Collect makes the plan. What is wrong with one student's files is no error here.
func (g *Grader) Collect(r Request) (*Plan, error) {
	r.Listing.Exclude = append(slices.Clip(r.Listing.Exclude),
		download.Unused{Path: r.Reference, Reason: "the reference"}, download.Unused{Path: g.Reports, Reason: "hfa's reports"})
	d, err := download.Open(r.Paths, r.Listing)
	if err != nil {
		return nil, err
	}
	p := &Plan{download: d, Unused: d.Skipped, Roster: r.Roster, Matching: &roster.Matching{}}
	if err := g.plan(p, r); err != nil {
		d.Close()
		return nil, err
	}
	return p, nil
}

func (g *Grader) plan(p *Plan, r Request) error {
	root, tasks := p.download.Root, g.tasks(r.Reference)
	chosen, err := chosenAnswers(root, tasks, r.Answers)
	if err != nil {
		return err
	}
	if err := p.ignore(root, r.Ignore); err != nil {
		return err
	}
	owned, err := takeOwned(root, r.Owners)
	if err != nil {
		return err
	}
	o := site.Options{Tasks: tasks, Site: r.Site, Alone: r.Alone, ReferenceName: filepath.Base(r.Reference)}
	o.Reference, _ = os.ReadFile(r.Reference)
	if r.Roster != nil {
		o.Enrolled = r.Roster.Enrolled
	}
	class, err := site.Read(root, o)
	if err != nil {
		return err
	}
	for _, own := range owned {
		class.Give(own.entry, own.student)
	}
	if len(class.Students) == 0 {
		return noSubmissions(r.Paths, class.Unowned)
	}
	p.Sites, p.Unowned, p.Unused, p.Notes = class.Sites, class.Unowned, append(p.Unused, class.Unused...), class.Notes
	if guessed := p.download.Guessed; guessed != nil {
		p.Notes = append(p.Notes, fmt.Sprintf("the encoding of names such as %s was guessed; if they look wrong, give --name-encoding", guessed[0]))
	}
	matcher := submission.Matcher{Tasks: tasks, Formats: g.Formats, Untouched: g.Assignment.Untouched, OwnCode: g.Assignment.OwnCode, Chosen: chosen, Prose: len(g.Assignment.Prose) > 0}
	for _, s := range class.Students {
		s.Late = s.Late || !r.Due.IsZero() && s.Time.After(r.Due)
		p.Submissions = append(p.Submissions, matcher.Match(s))
	}
	if !r.Due.IsZero() && slices.ContainsFunc(class.Students, func(s *site.Student) bool { return s.Time.IsZero() }) {
		p.Notes = append(p.Notes, "the download does not date everyone's work, so --due cannot find all that is late")
	}
	slices.SortStableFunc(p.Submissions, func(a, b *submission.Submission) int { return strings.Compare(a.Path, b.Path) })
	if err := p.matchRoster(class.Students, r.Rows); err != nil {
		return err
	}
	for _, s := range class.Unconfirmed {
		delete(p.Matching.Members, s)
		p.Matching.Doubts = append(p.Matching.Doubts, roster.Doubt{Student: s,
			Text:   "These files were taken for one student's, as Canvas names them, but the next number in each name could be a student's.",
			Advice: "--lms canvas if they are one student's, or else --lms folders"})
	}
	return nil
}

func noSubmissions(paths []string, unowned []*download.Entry) error {
	message := "there are no submissions in " + strings.Join(paths, ", ")
	if len(unowned) > 0 {
		message += fmt.Sprintf("; nothing tells whose %s is, unless you give %s", unowned[0].Path, ownerFlag(unowned[0]))
	}
	return errors.New(message)
}

func ownerFlag(e *download.Entry) string { return "--owner " + site.Quote(e.Path+"=STUDENT") }

func (g *Grader) tasks(reference string) *filename.Tasks {
	variables := map[string]string{}
	for _, t := range g.Assignment.Tasks {
		variables[t.Name] = t.Variable
	}
	for _, name := range g.Assignment.Variables() {
		variables[name] = name
	}
	return filename.NewTasks(filename.Stem(filepath.Base(reference)), variables)
}

func (p *Plan) matchRoster(students []*site.Student, pairs []string) error {
	if p.Roster == nil {
		return nil
	}
	fixed := map[*site.Student][]*roster.Member{}
	for _, pair := range pairs {
		name, id, err := splitPair("--row", "STUDENT=ID", pair)
		if err != nil {
			return err
		}
		i := slices.IndexFunc(students, func(s *site.Student) bool { return s.Name == name })
		if i < 0 {
			return fmt.Errorf("--row takes a student as --dry-run shows them, and there is no %q", name)
		}
		member, err := p.Roster.Find(id)
		if err != nil {
			return fmt.Errorf("--row: %w", err)
		}
		fixed[students[i]] = append(fixed[students[i]], member)
	}
	p.Matching = p.Roster.Match(students, fixed)
	for s, members := range p.Matching.Members {
		s.Late = s.Late || slices.ContainsFunc(members, func(m *roster.Member) bool { return m.Late })
	}
	return nil
}

// Totals returns the points for each row of the roster, through scale. A student
// whose total is in doubt or lacks a mark for prose, or who handed in nothing, has none.
func (p *Plan) Totals(results []Result, scale func(points float64) float64) map[*roster.Member]float64 {
	totals := map[*roster.Member]float64{}
	for i, s := range p.Submissions {
		if points, _ := results[i].Total(); !s.InDoubt() && !s.IsEmpty() && results[i].Unmarked() == 0 {
			for _, m := range p.Matching.Members[s.Student] {
				totals[m] = scale(points)
			}
		}
	}
	return totals
}
