package class

import (
	"encoding/json"
	"strings"

	"github.com/hfa-go/hfa/internal/classroom/submission"
)

// gradescopeResults is results.json, as Gradescope's specification for autograders has it.
type gradescopeResults struct {
	Score  float64          `json:"score"`
	Output string           `json:"output"`
	Extra  resultsMaker     `json:"extra_data"`
	Tests  []gradescopeTest `json:"tests"`
}

type resultsMaker struct {
	Generator string `json:"generator"`
}

type gradescopeTest struct {
	Name       string   `json:"name"`
	Score      *float64 `json:"score,omitempty"` // nil until prose is marked
	MaxScore   float64  `json:"max_score"`
	Output     string   `json:"output"`
	Visibility string   `json:"visibility,omitempty"`
}

// Results returns one student's marks as a Gradescope autograder reports them.
// The student reads them at once, and so is the one to settle a doubt.
func (g *Grader) Results(s *submission.Submission, r Result) []byte {
	out := gradescopeResults{Extra: resultsMaker{generator}}
	out.Score, _ = r.Total()
	var lines []string
	for _, f := range s.Files {
		lines = append(lines, f.Own+": "+f.Use)
	}
	if s.InDoubt() {
		lines = append(lines, "", "Some files could not be matched to tasks. Hand in one notebook, or one file for each task, named after it: "+
			strings.Join(g.Assignment.Variables(), ", ")+".")
	}
	if left := r.Unmarked(); left > 0 {
		lines = append(lines, "", "The score is provisional: your teacher is still to mark answers in prose, which are worth up to "+number(left)+" more.")
	}
	out.Output = strings.Join(lines, "\n")
	for i, m := range r.Marks {
		if m.Verdict == Correct {
			m.Reason = "Correct."
		}
		test := gradescopeTest{Name: m.Task, Score: &m.Points, MaxScore: m.MaxPoints, Output: feedback(r, m)}
		if m.Verdict == Unmarked {
			test.Score = nil
		}
		if m.written == nil && g.Assignment.Hidden(g.Assignment.Tasks[i]) {
			test.Visibility = "after_published"
		}
		out.Tests = append(out.Tests, test)
	}
	data, _ := json.MarshalIndent(out, "", "  ") // points are finite
	return append(data, '\n')
}
