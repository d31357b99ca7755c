package format

import (
	"slices"
	"strings"
	"testing"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/hf"
)

const version1 = "DFA {a, é} >⟨0,1⟩ *{2}: ⟨0,1⟩-a-{2} {2}-é-⟨0,1⟩"

// Users keep such files for good. Never edit the fixture: add a new one.
func TestJSONVersion1Loads(t *testing.T) {
	f := MustRead("testdata/version1.json")
	if got := describe(f); got != version1 || f.States != 2 {
		t.Errorf("got %s with %d states", got, f.States)
	}
	want := []hf.Set{hf.Pair(hf.Ord(0), hf.Ord(1)), hf.Of(hf.Ord(2)), hf.Ord(7)}
	if got := f.DFA().States(); !slices.Equal(got, want) {
		t.Errorf("the states are %v, want %v", got, want)
	}
}

func TestJSONEdits(t *testing.T) {
	edit := func(pairs ...string) string {
		return strings.NewReplacer(pairs...).Replace(fixture(t, "version1.json"))
	}
	checkReads(t, []readCase{
		{"one line", edit("\n", ""), version1},
		{"numbers respelt", edit(`"version": 1`, `"version": 1.0`, `"set": 3`, `"set": "3"`), version1},
		{"another key", edit(`"kind"`, `"author": "student-01", "kind"`), version1},
		{"keys reordered", edit(`"format": "hfa",`, "", "  ]\n}", `], "format": "hfa"}`), version1},
		{"no sink", edit(`"sink": 2,`, ""), "DFA {a, é} >⟨0,1⟩ *{2} dead: ⟨0,1⟩-a-{2} {2}-é-⟨0,1⟩"},

		{"newer", edit(`"version": 1`, `"version": 2`, `"moves"`, `"edges"`), "3: version 2, and this hfa reads up to version 1"},
		{"no version", edit(`"version": 1,`, ""), `0: "version"`},
		{"foreign", `{"states": []}`, "0: not a machine of ours"},
		{"notebook", `{"cells": [], "nbformat": 4}`, "0: a notebook"},
		{"comment", "// mine\n" + edit(), "1: no comments"},
		{"last comma", edit(`"é", 0]`, `"é", 0],`), "24: no comma after the last item"},
		{"misspelt key", edit(`"sink"`, `"snk"`), `6: did you mean "sink"`},
		{"misspelt flag", edit(`"final"`, `"finall"`), "18: states[1]: a state has no keys but"},
		{"null flag", edit(`"final": true`, `"final": null`), "18: true or false"},
		{"repeated key", edit(`"kind"`, `"moves": [], "kind"`), `21: "moves" is repeated`},
		{"null moves", edit(`"moves": [`, `"moves": null, "x": [`), `21: "moves" must be a list`},
		{"null symbol", edit(`0, "a"`, `0, null`), "22: a move is"},
		{"null state", edit(`[0, "a"`, `[null, "a"`), `22: the source is "null"`},
		{"no such state", edit(`"a", 1]`, `"a", 3]`), "22: moves[0]: the target is 3, but must be less than 3"},
		{"no such symbol", edit(`0, "a"`, `0, "b"`), `22: "b" is not in the alphabet`},
		{"set holds itself", edit("[2]", "[4]"), "13: sets[4]: an element"},
		{"same set", edit("[2]", "[2, 1]"), "18: the same set"},
		{"same label", edit("dead", "{2}"), `19: called "{2}" too`},
		{"not a DFA", edit(`[1, "é", 0]`, `[0, "a", 0]`), `4: state "⟨0,1⟩" has two moves on "a"`},
		{"sink with moves", edit(`"sink": 2`, `"sink": 1`), "6: no moves listed"},
		{"deep", `{"a":` + strings.Repeat("[", 20_000), "1: depth"},
	})
}

func TestJSONLayoutIsNeverAnError(t *testing.T) {
	for key, warning := range map[string]string{
		`"layout": {"at": [[0, 1, 2]]}`:     "",
		`"layout": {"at": [[9, 1, 2]]}`:     "ignored: a position is [state, x, y]",
		`"layout": {"bends": [[0, 1, 91]]}`: "ignored: a bend is",
		`"layout": "circular"`:              `ignored: it must be an object`,
		`"layouts": []`:                     `"layouts" is ignored`,
		`"contact": "student-01"`:           `"contact" is ignored`,
	} {
		f, err := Parse(strings.Replace(fixture(t, "version1.json"), `"kind"`, key+`, "kind"`, 1))
		if err != nil || describe(f) != version1 {
			t.Fatalf("%s: %v", key, err)
		}
		checkWarning(t, f, warning)
	}
}

// Notebooks have stored such texts, and hfa run --check compares them.
func TestOnlyADrawingChangesWhatIsWritten(t *testing.T) {
	read := MustParse(fixture(t, "version8.jff")).NFA()
	plain := read.WithLayout(automata.Layout{})
	placed := read.WithLayout(automata.Layout{At: map[string][2]float64{"q": {1, 2}}, Direction: "up"})
	for _, f := range []Format{JSON, JFLAP} {
		for _, n := range []*automata.NFA{read, placed} {
			if got := mustText(t, n, f); got != mustText(t, plain, f) {
				t.Errorf("the layout is in\n%s", got)
			}
		}
	}
}

// In set notation the last state would take 2^200 characters.
func TestJSONSharesSets(t *testing.T) {
	states := []hf.Set{hf.Ord(1_000_000)}
	for i := range 200 {
		states = append(states, hf.Pair(states[i], hf.Of(states[i])))
	}
	m := automata.MustDFA(automata.DFARecord{
		Alphabet: automata.Alphabet{"a"}, States: states, Init: states[200],
		Nxt: func(q hf.Set, _ string) hf.Set { return q },
	})
	text := mustText(t, m, JSON)
	if got := MustParse(text).DFA(); len(text) > 50_000 || !slices.Equal(got.States(), m.States()) {
		t.Errorf("%d bytes, read back as %v", len(text), got)
	}
}
