package editor

import (
	"encoding/json"
	"fmt"
	"html"
	"math"
	"regexp"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/automata/format"
	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/automata/drawtext"
	"github.com/hfa-go/hfa/internal/diagram"
	"github.com/hfa-go/hfa/internal/display/view"
	"github.com/hfa-go/hfa/internal/machinetest"
)

// open returns the HTML of a cell's output, and what its script is told.
func open(t *testing.T, source string) (page string, told data) {
	t.Helper()
	page = Editor{"m", source}.Display().(view.Raw)["text/html"]
	if found := regexp.MustCompile(`data-hfa-draw="([^"]*)"`).FindStringSubmatch(page); found != nil {
		if err := json.Unmarshal([]byte(html.UnescapeString(found[1])), &told); err != nil {
			t.Fatal(err)
		}
	}
	return page, told
}

func layoutIn(t *testing.T, text string) dense.Layout {
	t.Helper()
	d, err := drawtext.Read(text)
	if err != nil {
		t.Fatal(err)
	}
	return d.Layout
}

func TestNamesStayText(t *testing.T) {
	const source = `state "<!--"` + "\n" + `->*"</script><img src=x>\"'" -` + "\n// </div><script>"
	page, told := open(t, source)
	if again, _ := open(t, source); again != page || told.Source != source || told.Name != "m" || told.Problem != "" {
		t.Errorf("the output varies, or its data is %+v", told)
	}
	still := diagram.WithoutEditor(page)
	if strings.Count(page, "</script") != 1 || strings.Count(still, "<img") != 1 || strings.Contains(still, "<script") || strings.Contains(still, "<!--") {
		t.Errorf("a name has become markup:\n%s", still)
	}
	if !strings.Contains(still, "<table") || !strings.Contains(still, howToEdit) || strings.Contains(still, diagram.EditorAttribute) {
		t.Errorf("without a script the page is\n%s", still)
	}
}

func TestUnfinishedDrawingsOpen(t *testing.T) {
	for source, want := range map[string]string{
		"":              "Nothing is drawn yet, so m has no value.",
		"state a b":     "Nothing is drawn yet, so m has no value.",
		"a\np q\n*q -":  "There is no initial state yet, so m has no value.",
		"state\n->only": "",
	} {
		if page, told := open(t, source); told.Version != 1 || told.Problem != want || !strings.Contains(diagram.WithoutEditor(page), want) {
			t.Errorf("%q gives %+v", source, told)
		}
	}
}

func TestEveryStateGetsAPlace(t *testing.T) {
	const table = "a b\n->p q r\nq r p\n*r s s\ns - p\n"
	for _, given := range []string{
		"",
		"//@ q at 300 200",
		"//@ p at 100 100\n//@ q at 200 100\n//@ r at 300 100\n//@ gone at 200 200\n//@ q to p bend 40",
		"//@ p at 5 5\n//@ q at 5 5\n//@ r at -900000 7",
	} {
		_, told := open(t, table+given)
		before, after := layoutIn(t, table+given), layoutIn(t, told.Text)
		if len(after.At) != 4 || before.Bends[[2]dense.State{1, 0}] == 40 && after.Bends[[2]dense.State{1, 0}] != 40 {
			t.Errorf("%s\nbecomes\n%s", given, told.Text)
		}
		for q, p := range after.At {
			was, placed := before.At[q]
			if placed && p != was {
				t.Errorf("state %d has moved in\n%s", q, told.Text)
			}
			for other, o := range after.At {
				if !placed && other != q && math.Hypot(p[0]-o[0], p[1]-o[1]) < 45 {
					t.Errorf("state %d covers state %d in\n%s", q, other, told.Text)
				}
			}
		}
		if _, again := open(t, told.Text); again.Text != told.Text {
			t.Errorf("%s\nbecomes\n%s", told.Text, again.Text)
		}
	}
}

func TestALargeTableHasNoEditor(t *testing.T) {
	table := "state a\n->"
	for q := range maxStates + 1 {
		table += fmt.Sprintf("q%d q%d\n", q, (q+1)%maxStates)
	}
	if page, _ := open(t, table); strings.Contains(page, "<script") || !strings.Contains(page, "at most 100 states") {
		t.Errorf("the page is %s", page)
	}
	smaller := table[:strings.LastIndex(table, "q100")]
	if page, _ := open(t, smaller); !strings.Contains(page, "<script") || strings.Contains(diagram.WithoutEditor(page), "display.Limit") {
		t.Errorf("the largest drawing is cut, or has no editor")
	}
	if _, err := Cell(t.Context(), "m", format.MustParse(table)); err != errTooLarge {
		t.Errorf("the error is %v", err)
	}
}

func TestAnyMachineBecomesACell(t *testing.T) {
	machinetest.Check(t, func(t *rapid.T) {
		l := machinetest.Language(t, 4)
		cell, err := Cell(t.Context(), "m", l)
		if err != nil {
			t.Fatal(err)
		}
		body := strings.TrimPrefix(cell, "%%draw m\n")
		d, err := drawtext.Read(body)
		if err != nil || d.String() != body || len(d.Layout.At) != len(d.States) || !automata.Equivalent(languageOf(d), l).Holds {
			t.Fatalf("%v\n%s", err, cell)
		}
	})
}

func TestADrawingSurvivesFiles(t *testing.T) {
	const body = "state  a  b\n ->p   q  p\n  *q   p  -\n//@ layout 1\n//@ p at 60 80\n//@ q at 460 380\n//@ p to q bend -35"
	m := format.MustParse(body).DFA()
	for f, more := range map[format.Format]string{format.JSON: "\n//@ q to p bend 0", format.JFLAP: ""} {
		text, err := format.Text(format.MustParse(body+more).DFA(), f)
		if err != nil {
			t.Fatal(err)
		}
		if cell, err := Cell(t.Context(), "m", format.MustParse(text)); err != nil || cell != "%%draw m\n"+body+more {
			t.Errorf("by way of %s: %v\n%s", f, err, cell)
		}
	}
	// Positions in some other unit are scaled.
	small := m.WithLayout(automata.Layout{At: map[string][2]float64{"p": {0, 0}, "q": {0, -1}}})
	if cell, _ := Cell(t.Context(), "m", small); !strings.Contains(cell, "//@ p at 60 190\n//@ q at 60 60") {
		t.Errorf("the cell is\n%s", cell)
	}
}

func TestVariableFor(t *testing.T) {
	for path, want := range map[string]string{"hw/even-zeros 2.jff": "evenZeros2", "état_1.csv": "état_1", "006.jff": "m", "func.txt": "m", "-": "m", "_.txt": "m", "automata.jff": "m"} {
		if got := VariableFor(path); got != want {
			t.Errorf("%s gives %s", path, got)
		}
	}
}
