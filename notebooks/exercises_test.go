package notebooks_test

import (
	"fmt"
	"io/fs"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/hfa-go/hfa/internal/classroom/classtest"
	"github.com/hfa-go/hfa/internal/notebook/ipynb"
	"github.com/hfa-go/hfa/internal/notebook/runner"
	"github.com/hfa-go/hfa/notebooks"
)

func TestMain(m *testing.M) { classtest.Main(m) }

// An exercise is one cell with this tag: an answer, an empty line, and the
// statement that marks it. Since they share a cell, an answer that does not parse
// is never marked by the value that its variable had before.
const exerciseTag = "exercise"

// An answer takes the place of the one in an exercise's cell. Those for
// NAME.ipynb are the files of testdata/answers/NAME.txtar, which are called
// "2 right" or "2 wrong: REASON" for the second exercise.
type answer struct {
	code   string
	right  bool
	reason string // a part of what the student must be told
}

var answerName = regexp.MustCompile(`^(\d+) (?:right|wrong: (.+))$`)

// readAnswers returns the answers to each of a notebook's exercises.
func readAnswers(t *testing.T, notebook string, exercises int) [][]answer {
	archive, err := txtar.ParseFile(filepath.Join("testdata", "answers", strings.TrimSuffix(notebook, ".ipynb")+".txtar"))
	if err != nil {
		t.Fatal(err)
	}
	answers := make([][]answer, exercises)
	for _, file := range archive.Files {
		match := answerName.FindStringSubmatch(file.Name)
		if match == nil {
			t.Fatalf("%q is neither N right nor N wrong: REASON", file.Name)
		}
		number, _ := strconv.Atoi(match[1])
		if number < 1 || number > exercises {
			t.Fatalf("%q: the notebook has %d exercises", file.Name, exercises)
		}
		answers[number-1] = append(answers[number-1], answer{string(file.Data), match[2] == "", match[2]})
	}
	for i, list := range answers {
		wrong := slices.DeleteFunc(slices.Clone(list), func(a answer) bool { return a.right })
		if len(wrong) < 2 || !list[0].right {
			t.Fatalf("exercise %d needs a solution, and then at least two wrong answers", i+1)
		}
	}
	return answers
}

// eachLesson runs a subtest on every notebook but the tour, which has no exercises.
func eachLesson(t *testing.T, test func(t *testing.T, nb *ipynb.Notebook, answers [][]answer)) {
	for _, name := range names(t)[1:] {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			data, _ := fs.ReadFile(notebooks.FS, name)
			nb, err := ipynb.Parse(data)
			if err != nil {
				t.Fatal(err)
			}
			exercises, questions := 0, 0
			for _, c := range nb.Cells {
				if c.HasTag(exerciseTag) {
					exercises++
				} else if strings.HasPrefix(c.Source, fmt.Sprintf("**%d.** ", questions+1)) {
					questions++
				}
			}
			if exercises == 0 || exercises != questions {
				t.Fatalf("%d numbered questions, and %d cells with the tag %s", questions, exercises, exerciseTag)
			}
			test(t, nb, readAnswers(t, name, exercises))
		})
	}
}

func TestExercisesJudgeRightlyAndSayWhy(t *testing.T) {
	eachLesson(t, func(t *testing.T, nb *ipynb.Notebook, answers [][]answer) {
		trial := ipynb.New()
		expected := map[int]answer{} // by the index of the cell
		for _, c := range nb.Cells {
			if !c.HasTag(exerciseTag) {
				trial.Cells = append(trial.Cells, c)
				continue
			}
			cut := strings.LastIndex(c.Source, "\n\n")
			if cut < 0 || !c.HasTag(runner.MayFailTag) {
				t.Fatalf("this exercise needs an empty line before its marking, and the tag %s:\n%s", runner.MayFailTag, c.Source)
			}
			try := func(a answer) {
				changed := *c
				changed.Source = a.code + c.Source[cut:]
				expected[len(trial.Cells)] = a
				trial.Cells = append(trial.Cells, &changed)
			}
			starter, solution := answer{code: c.Source[:cut], reason: "✗ Not correct\n"}, answers[0][0]
			for _, a := range slices.Concat([]answer{starter, illTyped(starter), {code: solution.code + "(", reason: "error"}}, answers[0]) {
				if !a.right {
					try(solution) // leaves a right value behind, which must not be what is marked
				}
				try(a)
			}
			answers = answers[1:]
		}

		done, err := runner.Execute(t.Context(), trial, runner.Options{Dir: t.TempDir()})
		if err != nil {
			t.Fatal(err)
		}
		for i, a := range expected {
			said, failed := shown(done.Cells[i])
			switch passed := strings.Contains(said, "✓ Correct"); {
			case a.right && (!passed || failed):
				t.Errorf("this is right:\n%s\nbut the student is told\n%s", a.code, said)
			case !a.right && (passed || !strings.Contains(said, a.reason)):
				t.Errorf("this is wrong:\n%s\nwant %q, but the student is told\n%s", a.code, a.reason, said)
			case garbled.MatchString(said):
				t.Errorf("on\n%s\nthe message is garbled:\n%s", a.code, said)
			default:
				t.Logf("%s\n%s", a.code, said)
			}
		}
	})
}

// garbled finds what a message shows when it prints a value that it did not expect.
var garbled = regexp.MustCompile(`<nil>|%!|\d{30}|0x[0-9a-f]{6}`)

var definition = regexp.MustCompile(`(?m)^(\w+(?:, \w+)*) :=`)

// illTyped gives each variable of an answer a value that suits no exercise.
func illTyped(a answer) answer {
	code := ""
	for _, match := range definition.FindAllStringSubmatch(a.code, -1) {
		for name := range strings.SplitSeq(match[1], ", ") {
			code += name + " := 2.5\n"
		}
	}
	return answer{code: code, reason: "float64"}
}

// shown returns the text of a cell's outputs, and whether one is an error.
func shown(c *ipynb.Cell) (text string, failed bool) {
	for _, o := range c.Outputs {
		text += o.PlainText() + "\n"
		failed = failed || o.Type == ipynb.Error
	}
	return text, failed
}

var stringLiteral = regexp.MustCompile("\"[^\"\n]*\"|`[^`]*`")

func TestNotebooksShowNoSolution(t *testing.T) {
	squeeze := func(text string) string { return strings.Join(strings.Fields(text), "") }
	eachLesson(t, func(t *testing.T, nb *ipynb.Notebook, answers [][]answer) {
		var all string
		for _, c := range nb.Cells {
			outputs, _ := shown(c)
			all += squeeze(c.Source + outputs)
		}
		for _, list := range answers {
			solution := list[0].code
			for _, part := range append(stringLiteral.FindAllString(solution, -1), solution) {
				// A shorter text may well occur by chance.
				if part = squeeze(strings.Trim(part, "\"`")); len(part) > 6 && strings.Contains(all, part) {
					t.Errorf("the notebook shows %s", part)
				}
			}
		}
	})
}
