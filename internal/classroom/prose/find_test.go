package prose_test

import (
	"strings"
	"testing"

	"github.com/hfa-go/hfa/internal/classroom/prose"
	"github.com/hfa-go/hfa/internal/notebook/ipynb"
)

func TestFind(t *testing.T) {
	why, how := &prose.Question{Name: "why", Points: 3}, &prose.Question{Name: "how", Points: 1}
	const (
		// As copies in students' hands have them.
		whyLabel, howLabel = "**Answer to `why`** (3 points)\n\n", "**Answer to `how`** (1 point)\n\n"
		stub               = "YOUR ANSWER HERE"
	)
	handout := prose.Copy{IsTask: func(code string) bool { return strings.Contains(code, ":=") }, Cells: []prose.Cell{
		{Text: "1. Why?", ID: "q1"},
		{Text: why.Label() + "\n\n" + prose.Stub, ID: "a1", GradeID: "prose-why", Question: why},
		{Text: "2. How?", ID: "q2"},
		{Text: "Briefly.\n\n" + how.Label() + "\n\n" + prose.Stub + "\n\nThe end.", ID: "a2", GradeID: "prose-how", Question: how},
	}}
	// A cell is its text, perhaps after "code|", "id=…|" or "grade=…|".
	for name, c := range map[string]struct {
		cells []string
		want  string // the passages for why, for how, and the rest; ? marks an answer whose cell was not recognised
	}{
		"untouched":          {[]string{"1. Why?", whyLabel + stub, "2. How?", handout.Cells[3].Text}, " /  / "},
		"answered":           {[]string{"1. Why?", whyLabel + "A", "2. How?", "Briefly.\n\n" + howLabel + stub + "\nB\n\nThe end."}, "A / B / "},
		"labels alone":       {[]string{howLabel + "B", "Answer to why (3 points): A"}, "A / B / "},
		"metadata alone":     {[]string{"grade=prose-how|B", "id=a1|A"}, "A / B / "},
		"place alone":        {[]string{"1. Why?", "A", "2. How?", "B"}, "?A / ?B / "},
		"continued":          {[]string{whyLabel + stub, "A", "code|// more", "code|x := 1", "stray"}, "A+// more / ? / stray"},
		"in the question":    {[]string{"id=q1|1. Why?\nA", whyLabel + stub}, "A / ? / "},
		"reworded question":  {[]string{whyLabel + "A", "id=q2|2. In what way?"}, "A / ? / 2. In what way?"},
		"merged":             {[]string{whyLabel + "A\n\n" + howLabel + "B"}, "A / B / "},
		"made a code cell":   {[]string{"code|" + whyLabel + "A"}, "A / ? / "},
		"duplicated":         {[]string{"1. Why?", whyLabel + "A", whyLabel + "A", whyLabel + "C"}, "A+C / ? / "},
		"copied metadata":    {[]string{"1. Why?", "grade=prose-why|A", "2. How?", "grade=prose-why|B"}, "A / ?B / "},
		"copied, relabelled": {[]string{"grade=prose-why|" + whyLabel + "A", "grade=prose-why|" + howLabel + "B"}, "A / B / "},
		"copied label":       {[]string{"1. Why?", whyLabel + "A", "2. How?", whyLabel + "B"}, "A+B / ?B / "},
		"forged points":      {[]string{"**Answer to `why`** (30 points)\nA", "code|x := 1", "**Answer to `bonus`** (9 points)"}, "A / ? / **Answer to `bonus`** (9 points)"},
		"words in code": {[]string{"code|x := 1 // by pumping\n// a\nso it is not regular\ny := 2 // YOUR CODE HERE", "code|%%draw d\nodd even odd even\n//@ even 1 2 odd 3 4"},
			"? / ? / x := 1 // by pumping\nso it is not regular"},
		"no cells": {nil, "? / ? / "},
	} {
		nb := ipynb.New()
		for _, text := range c.cells {
			cell := &ipynb.Cell{Type: ipynb.Markdown, Source: text, Metadata: ipynb.Object{}}
			if option, rest, ok := strings.Cut(text, "|"); ok {
				cell.Source = rest
				switch key, value, _ := strings.Cut(option, "="); key {
				case "code":
					cell.Type = ipynb.Code
				case "id":
					cell.ID = value
				case "grade":
					cell.Metadata["nbgrader"] = ipynb.Object{"grade_id": value}
				}
			}
			nb.Cells = append(nb.Cells, cell)
		}
		found := handout.Find(nb)
		var got []string
		for _, a := range []*prose.Answer{found.Answers[why], found.Answers[how], {Passages: found.Other, Known: true}} {
			var texts []string
			for _, p := range a.Passages {
				texts = append(texts, p.Text)
			}
			got = append(got, map[bool]string{false: "?"}[a.Known]+strings.Join(texts, "+"))
		}
		if got := strings.Join(got, " / "); got != c.want {
			t.Errorf("%s: %q, want %q", name, got, c.want)
		}
	}
}

func TestQuestionsThatReadAlike(t *testing.T) {
	first, second := &prose.Question{Name: "first", Points: 1}, &prose.Question{Name: "second", Points: 1}
	const picture = "![](attachment:p.png)"
	handout, nb := prose.Copy{}, ipynb.New()
	for _, q := range []*prose.Question{first, second} {
		handout.Cells = append(handout.Cells, prose.Cell{Text: "Explain why."}, prose.Cell{Text: q.Label() + "\n\n" + prose.Stub, Question: q})
	}
	for _, text := range []string{"Explain why.", picture + "\n" + handout.Cells[1].Text, "Explain why.", picture, handout.Cells[3].Text} {
		nb.Cells = append(nb.Cells, &ipynb.Cell{Type: ipynb.Markdown, Source: text, Attachments: map[string]ipynb.Data{"p.png": {}}})
	}
	found := handout.Find(nb)
	for q, cell := range map[*prose.Question]int{first: 2, second: 4} {
		if p := found.Answers[q].Passages; len(p) != 1 || p[0].Cell != cell || p[0].Attachments == nil {
			t.Errorf("%s: %+v, want the picture in cell %d", q.Name, p, cell)
		}
	}
	if p := found.Unsure(); len(p) != 1 || p[0].Cell != 4 {
		t.Errorf("unsure of %+v, want cell 4", p)
	}
}
