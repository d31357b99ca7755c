package display_test

import (
	"strings"
	"testing"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/display"
	"github.com/hfa-go/hfa/internal/diagram"
)

func TestRepairIsMarkedWithoutColour(t *testing.T) {
	answer := automata.MustDFA(table("even", "odd", "even a odd; even b even; odd a even; odd b even"))
	r := automata.Repair(answer, automata.MustRegex("b*(ab*ab*)*"))
	wantAll(t, display.Text(r), "2 edits: proved smallest", "make odd the only initial state")

	r = automata.Repair(automata.MustDFA(table("even", "even odd", "even a odd; even b even; odd a even; odd b even")), automata.MustRegex("b*(ab*ab*)*"))
	picture, err := display.SVG(r)
	panels, _ := diagram.Read(picture)
	if err != nil || len(panels) != 2 || strings.Count(picture, `stroke-width="3.6"`) != 2 {
		t.Fatalf("%v\n%s", err, picture)
	}
	wantAll(t, diagram.Lines(panels[:1]), `state "odd", final, bad`, `arrow "odd" → "even", on "−b, keep a", bad`, `arrow "even" → "odd", on "a"`+"\n")
	wantAll(t, diagram.Lines(panels[1:]), `state "odd", good`, `arrow "odd" → "odd", on "+b", good`, `arrow "odd" → "even", on "a"`+"\n")
	wantAll(t, display.Text(automata.RepairResult{}), "zero RepairResult")
}
