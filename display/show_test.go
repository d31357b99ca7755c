package display_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/hfa-go/hfa/display"
	"github.com/hfa-go/hfa/internal/output"
)

type event struct {
	kind, id string
	bundle   output.Bundle
}

type recorder []event

func (r *recorder) Display(id string, b output.Bundle) { *r = append(*r, event{"display", id, b}) }
func (r *recorder) Update(id string, b output.Bundle)  { *r = append(*r, event{"update", id, b}) }
func (r *recorder) Clear(bool)                         { *r = append(*r, event{kind: "clear"}) }

func TestShowUpdateAndClear(t *testing.T) {
	var events recorder
	output.SetSink(&events)
	defer output.SetSink(nil)

	display.Show(dragon(), 7)
	first, second := display.Live("waiting"), display.Live("other")
	first.Update(dragon())
	display.Clear()
	display.Show(second)

	var kinds []string
	for _, e := range events {
		kinds = append(kinds, e.kind)
	}
	if got := strings.Join(kinds, " "); got != "display display display display display update clear" {
		t.Fatalf("events are %s", got)
	}
	if events[2].bundle["text/plain"] != "7" || events[2].id != "" {
		t.Errorf("Show sent %v", events[2])
	}
	if id := events[3].id; id == "" || id == events[4].id || id != events[5].id {
		t.Errorf("ids are %q, %q and %q", id, events[4].id, events[5].id)
	}
	wantAll(t, events[5].bundle["text/html"], "<img alt=\"DFA with 5 states", "<table")
}

type own func() any

func (f own) Display() any { return f() }

func TestDisplayersThatMisbehave(t *testing.T) {
	var endless, forking own
	endless = func() any { return endless }
	forking = func() any { return display.Column(forking, forking) }
	wantAll(t, display.Text(endless), "is displayed in terms of itself")
	wantAll(t, display.Text(forking), "is displayed in terms of itself")
	wantAll(t, display.Text(own(func() any { panic("oops") })), "<Display method panicked: oops>")
	wantAll(t, display.Text(own(func() any { return nil })), "<nil>")
}

func TestArrangements(t *testing.T) {
	const picture, page, text = "image/svg+xml text/html text/plain", "text/html text/plain", "text/plain"
	m := dragon()
	for name, c := range map[string]struct {
		value any
		want  []string
	}{
		"diagram":          {display.Diagram(m), []string{picture}},
		"tables":           {display.Tables(m), []string{page}},
		"no diagram":       {display.Diagram(3), []string{text}},
		"row of diagrams":  {display.Row(display.Caption("one", display.Diagram(m)), display.Diagram(m)), []string{picture}},
		"diagram of a row": {display.Diagram(display.Row(m, m)), []string{picture}},
		"mixed row":        {display.Row(m, 3), []string{page}},
		"column":           {display.Column(display.Markdown("*a*"), m), []string{"text/markdown text/plain", picture, page}},
		"markup":           {display.RawHTML("<hr>"), []string{page}},
		"any type":         {display.Bundle{"text/latex": "$x$"}, []string{"text/latex text/plain"}},
		"a plain map":      {map[string]string{"text/html": "<hr>"}, []string{text}},
		"empty":            {display.Row(), nil},
	} {
		if got := forms(display.Render(c.value)); !slices.Equal(got, c.want) {
			t.Errorf("%s: outputs are %q, want %q", name, got, c.want)
		}
	}
	if labels := texts(svg(t, display.Diagram(display.Row(display.Caption("one", m), display.Caption("two", m)))), "text"); !slices.Contains(labels, "one") || !slices.Contains(labels, "two") {
		t.Errorf("captions are missing from %q", labels)
	}
	wantAll(t, display.HTML(display.Row(display.Markdown("*a*"), display.RawHTML("<hr>"), m)), "<em>a</em>", "<hr>", "<svg ")
}
