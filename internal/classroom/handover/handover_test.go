package handover

import (
	"context"
	"reflect"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/automata/format"
	"github.com/hfa-go/hfa/display"
	"github.com/hfa-go/hfa/grade"
	"github.com/hfa-go/hfa/internal/machinetest"
)

func TestPositionsSurviveTheCrossing(t *testing.T) {
	m := automata.StartingWith(automata.Alphabet{"a", "b"}, "ab").WithLayout(automata.Layout{At: map[string][2]float64{"0": {5, 5}, "1": {0, 1}, "2": {9, 0}}})
	data, _ := Encode(m)
	got, err := Decode(data)
	if err != nil {
		t.Fatal(err)
	}
	before, _ := display.SVG(m)
	if after, _ := display.SVG(got); after != before {
		t.Errorf("%s is drawn as\n%s", data, after)
	}
	for _, bad := range []string{`[7,5,5]`, `[0,1e300,5]`} {
		if _, err := Decode([]byte(strings.Replace(string(data), `[0,5,5]`, bad, 1))); err == nil {
			t.Errorf("no error for %s", bad)
		}
	}
}

func TestFeedbackSurvivesTheCrossing(t *testing.T) {
	machinetest.Check(t, func(t *rapid.T) {
		l := machinetest.Language(t, 5)
		switch rapid.IntRange(0, 7).Draw(t, "kind") {
		case 4:
			l = machinetest.WideDFA(t, 4)
		case 5:
			l = machinetest.WideNFA(t, 4)
		case 0:
			l = automata.RegexOf(l)
		case 1:
			l = automata.GrammarOf(l)
		case 2:
			l = &format.File{Language: l, Warnings: []format.Warning{{File: "x.jff", Line: 3, Message: "a slip"}}}
		case 3:
			l = l.NFA().Determinize()
		}
		data, err := Encode(l)
		if err != nil {
			t.Fatal(err)
		}
		got, err := Decode(data)
		if err != nil || !automata.Equivalent(got, l).Holds {
			t.Fatalf("%s reads back as %v, %v", data, got, err)
		}
		task := grade.Task{Language: automata.MustRegex("a*b"), Minimal: true, MaxStates: 2}
		before, _ := grade.Assess(context.Background(), l, task)
		after, _ := grade.Assess(context.Background(), got, task)
		if before.String() != after.String() || !reflect.DeepEqual(before.Notes, after.Notes) {
			t.Fatalf("before: %v %q\nafter: %v %q", before, before.Notes, after, after.Notes)
		}
	})
}

func TestAClassOfSymbolsCountsAsOne(t *testing.T) {
	var wide automata.Alphabet
	for r := range rune(20_000) {
		wide = append(wide, string(0x4e00+r))
	}
	e := automata.MustGoRegex(`.{0,2550}`, wide)
	for _, l := range []automata.Language{e, e.NFA(), e.NFA().Determinize()} {
		data, err := Encode(l)
		if err != nil {
			t.Fatal(err)
		}
		got, err := Decode(data)
		if err != nil {
			t.Fatal(err)
		}
		if feedback, err := grade.Assess(context.Background(), got, grade.Task{Language: e}); err != nil || !feedback.Correct {
			t.Errorf("%T: %v, %v", l, feedback, err)
		}
	}
}

func TestEncodeRefuses(t *testing.T) {
	for want, value := range map[string]any{
		"MustRegex":    "a*",
		"of type bool": true,
		"the limit is": automata.MustRegex("(a^500)^500").NFA(),
	} {
		if _, err := Encode(value); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v, want %q", err, want)
		}
	}
}

func malformed() []string {
	return []string{
		``, `[]`, `{"Kind":"correct"}`,
		`{"Kind":"dfa"}`,
		`{"Kind":"dfa","Symbols":["a"],"Labels":["p","q"],"Init":[0],"Moves":[[0,0,0],[0,0,1]]}`,
		`{"Kind":"dfa","Labels":["p"],"Init":[0],"Moves":[[0,-1,0]]}`,
		`{"Kind":"nfa","Labels":["p"],"Init":[1]}`,
		`{"Kind":"nfa","Labels":["p"],"Final":[-1]}`,
		`{"Kind":"nfa","Labels":["p","p"]}`,
		`{"Kind":"nfa","Symbols":["a","a"]}`,
		`{"Kind":"nfa","Symbols":[""]}`,
		`{"Kind":"nfa","Symbols":["a"],"Labels":["p"],"Moves":[[0,1,0]]}`,
		`{"Kind":"nfa","Symbols":["a"],"Labels":["p"],"Moves":[[0,-2,0]]}`,
		`{"Kind":"nfa","Symbols":["a"],"Labels":["p"],"Moves":[[0,0,7]]}`,
		`{"Kind":"nfa","Symbols":["a","b"],"Classes":[0],"Labels":["p"]}`,
		`{"Kind":"nfa","Symbols":["b","a"],"Classes":[0,0],"Labels":["p"]}`,
		`{"Kind":"nfa","Symbols":["a","b"],"Classes":[0,0],"Labels":["p"],"Moves":[[0,1,0]]}`,
		`{"Kind":"expression","Text":"((a^9999)^9999)^9999","Compact":true}`,
		`{"Kind":"expression","Text":"(a"}`,
		`{"Kind":"expression","Text":"'` + strings.Repeat("a", maxSymbol+1) + `'^9"}`,
	}
}

func TestDecodeRefuses(t *testing.T) {
	for _, data := range malformed() {
		if l, err := Decode([]byte(data)); err == nil {
			t.Errorf("%s gives %v", data, l)
		}
	}
}

func FuzzDecode(f *testing.F) {
	for _, data := range malformed() {
		f.Add([]byte(data))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		l, err := Decode(data)
		if err != nil || l == nil {
			return
		}
		ctx := automata.WithBudget(context.Background(), 1000)
		feedback, err := grade.Assess(ctx, l, grade.Task{Language: automata.MustRegex("a*"), Partial: true})
		if err == nil && feedback.Correct && !l.Accepts("") {
			t.Errorf("%s passes for a*", data)
		}
	})
}
