package automata_test

import (
	"encoding/json"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/automata/format"
	"github.com/hfa-go/hfa/automata/theorems"
	"github.com/hfa-go/hfa/hf"
	"github.com/hfa-go/hfa/internal/machinetest"
)

func throughJSON[T any](t interface{ Fatal(...any) }, value T) (back T) {
	data, err := json.Marshal(value)
	if err == nil {
		err = json.Unmarshal(data, &back)
	}
	if err != nil {
		t.Fatal(err)
	}
	return back
}

func TestMachinesMarshalAndComeBack(t *testing.T) {
	machinetest.Check(t, func(t *rapid.T) {
		type record struct {
			M *automata.DFA
			N *automata.NFA
			E *automata.Expression
			G *automata.Grammar
			R *automata.Relation
			F *format.File
		}
		l := awkwardLanguage(t, 4)
		m := l.NFA().Determinize().Intersect(machinetest.DFA(t, 2))
		want := record{m, m.Concat(l), automata.RegexOf(l), automata.GrammarOf(l), m.EqNextl(), &format.File{Language: m}}
		got := throughJSON(t, want)
		if !slices.Equal(got.M.States(), m.States()) || !reflect.DeepEqual(got.M.Table(), m.Table()) || !reflect.DeepEqual(got.F.DFA().Table(), m.Table()) {
			t.Fatalf("the DFA came back as %v", got.M.Table())
		}
		if !slices.Equal(got.N.States(), want.N.States()) || !reflect.DeepEqual(got.N.Table(), want.N.Table()) {
			t.Fatalf("the NFA came back as %v", got.N.Table())
		}
		if got.E.String() != want.E.String() || got.G.String() != want.G.String() || got.R.Class("") != m.Init() ||
			!slices.Equal(got.E.Alphabet(), l.Alphabet()) || !slices.Equal(got.G.Alphabet(), l.Alphabet()) {
			t.Fatalf("got %v, want %v", got, want)
		}
		// Files and encoding/json read each other's text.
		for _, l := range []automata.Language{want.M, want.N, want.E, want.G} {
			data, _ := json.Marshal(l)
			text, _ := format.Text(l, format.JSON)
			var n automata.NFA
			if err := json.Unmarshal([]byte(text), &n); err != nil || !automata.Equivalent(&n, l).Holds || !automata.Equivalent(format.MustParse(string(data)), l).Holds {
				t.Fatalf("%s\nand %s disagree: %v", data, text, err)
			}
		}
	})
}

func TestRecordsMarshalAndComeBack(t *testing.T) {
	m := automata.MustRegex("(a+b)*abb").NFA().Determinize().Minimize()
	if run := throughJSON(t, m.ExplainRun("abb")); !run.Accepted || !slices.Equal(run.Machine.(*automata.DFA).States(), m.States()) {
		t.Errorf("got %+v", run)
	}
	if steps := throughJSON(t, m.ExplainElimination()); !automata.Equivalent(steps.Machine, steps.Result).Holds {
		t.Errorf("got %+v", steps)
	}
	if iso := throughJSON(t, automata.Isomorphic(m, automata.Canonical(m))); iso.Map(m.Init()) != hf.Ord(0) {
		t.Errorf("got %v", iso)
	}
	if v := automata.IsEmpty(m); throughJSON(t, v) != v {
		t.Errorf("%v came back as %v", v, throughJSON(t, v))
	}
	if r := throughJSON(t, theorems.CodeBijection(0)); r.Status() != theorems.Unchecked || !strings.Contains(r.Err.Error(), "must be positive") {
		t.Errorf("got %v", r)
	}
}

func TestJSONFaultsNameTheirCause(t *testing.T) {
	nfa, _ := json.Marshal(nthFromEnd(2))
	_, function := json.Marshal(automata.NewRelation(nil, func(string) hf.Set { return hf.Empty }))
	_, zero := json.Marshal(new(automata.DFA))
	_, notText := json.Marshal(automata.MustDFA(oneMove("\xff")))
	for want, err := range map[string]error{
		`"kind": "nfa", and a DFA is wanted`: json.Unmarshal(nfa, new(automata.DFA)),
		`it lacks "format": "hfa"`:           json.Unmarshal([]byte("{}"), new(automata.Expression)),
		"install a newer one":                json.Unmarshal([]byte(`{"format":"hfa","version":2}`), new(automata.NFA)),
		"given by a function":                function,
		"there is no machine here":           zero,
		"is not UTF-8":                       notText,
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestAFileIsTheMachineThatItHolds(t *testing.T) {
	ab := automata.Alphabet{"a", "b"}
	m := automata.EndingWith(ab, "ab").Minimize()
	for _, l := range []automata.Language{m, automata.MustRegex("(a+b)^+"), automata.MustGrammar("S -> abS | a")} {
		results := func(l automata.Language) []any {
			return []any{
				m.Intersect(l).States(), m.Union(l).States(), m.Difference(l).States(), m.Concat(l).States(),
				automata.RegexOf(l).String(), automata.GrammarOf(l).String(), automata.Shuffle(l, l).Table(), theorems.Check(l).String(),
			}
		}
		if file := (&format.File{Language: &format.File{Language: l}}); !reflect.DeepEqual(results(file), results(l)) {
			t.Errorf("a file of %v gives other results", l)
		}
	}
	// As an NFA this has 180 million moves, far past the budget.
	alphabet := wideAlphabet(20_000)
	wide := automata.OneOf(alphabet, strings.Join(alphabet[:9000], ""))
	if file := (&format.File{Language: wide}); !automata.Equivalent(wide, file).Holds || automata.Counts(file, 1)[1].Sign() != 0 {
		t.Error("a file differs from its machine")
	}
}

func TestMachinesHeldByValueMarshal(t *testing.T) {
	e := automata.MustRegex("a*b")
	m := e.NFA().Determinize()
	for _, pointer := range []any{e, e.NFA(), m, m.EqNextl(), automata.GrammarOf(e)} {
		want, _ := json.Marshal(pointer)
		if got, err := json.Marshal(reflect.ValueOf(pointer).Elem().Interface()); err != nil || string(got) != string(want) {
			t.Errorf("%v is written as %s, %v", pointer, got, err)
		}
	}
}
