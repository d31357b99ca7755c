package display_test

import (
	"maps"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/automata/format"
	"github.com/hfa-go/hfa/display"
	"github.com/hfa-go/hfa/hf"
	"github.com/hfa-go/hfa/internal/machinetest"
)

func forms(bundles []display.Bundle) (all []string) {
	for _, b := range bundles {
		all = append(all, strings.Join(slices.Sorted(maps.Keys(b)), " "))
	}
	return all
}

func TestMachineIsDiagramThenTable(t *testing.T) {
	bundles := display.Render(dragon())
	if got := forms(bundles); !slices.Equal(got, []string{"image/svg+xml text/html text/plain", "text/html text/plain"}) {
		t.Fatalf("outputs are %q", got)
	}
	picture := parse(t, bundles[0]["image/svg+xml"])
	if n := len(texts(picture, "circle")); n != 6 {
		t.Errorf("%d circles, want 5 states and a second ring", n)
	}
	if ground := picture[2]; ground.name != "rect" || ground.attributes["fill"] != "#fff" {
		t.Errorf("a dark page would show through: %v", ground)
	}
	if got := strings.Join(texts(parse(t, bundles[1]["text/html"]), "th", "td"), ","); got != ",state,a,b,→,A,B,C,,B,B,D,,C,B,C,,D,B,E,*,E,B,C" {
		t.Errorf("the table is %s", got)
	}
	if again := display.Render(dragon()); !reflect.DeepEqual(again, bundles) {
		t.Error("a second rendering differs")
	}
}

// The diagram of a random machine has exactly its states and merged moves.
func TestDiagramMatchesTable(t *testing.T) {
	machinetest.Check(t, func(t *rapid.T) {
		n := machinetest.NFA(t, 5)
		table := n.Table()
		merged := map[[2]string][]string{}
		for _, move := range table.Moves {
			ends := [2]string{move[0], move[2]}
			merged[ends] = append(merged[ends], move[1])
		}
		want := slices.Clone(table.States)
		for _, symbols := range merged {
			slices.Sort(symbols)
			if symbols[0] == "" {
				symbols[0] = "ε"
			}
			want = append(want, strings.Join(symbols, ", "))
		}
		picture := svg(t, n)
		got := texts(picture, "text")
		slices.Sort(want)
		slices.Sort(got)
		if !slices.Equal(got, want) {
			t.Fatalf("labels are %q, want %q", got, want)
		}
		heads := 0
		for _, e := range picture {
			heads += strings.Count(e.attributes["d"], "z")
		}
		if rings := len(texts(picture, "circle", "ellipse")); rings != len(table.States)+len(table.Final) || heads != len(merged)+len(table.Init) {
			t.Fatalf("%d rings and %d arrows for %v", rings, heads, table)
		}
	})
}

func TestDeadStateIsDrawnOnlyWhenItMatters(t *testing.T) {
	m := automata.MustDFA(table("p", "q", "p a q; q b q"))
	for _, c := range []struct {
		value any
		drawn bool
	}{{m, false}, {m.ExplainRun("ab"), false}, {m.ExplainRun("b"), true}, {m.Complement(), true}} {
		if got := slices.Contains(texts(svg(t, c.value), "text"), "dead"); got != c.drawn {
			t.Errorf("drawn = %v in\n%s", got, display.Text(c.value))
		}
	}
	wantAll(t, display.Text(m), "3 states", "the dead state is not drawn", "dead   dead  dead")
}

var awkward = []string{"<script>", "%a", `"`, `\N`, "状态", "$x$", "a&amp;b", "]]>", "{~_^#}", "two  spaces", `\end{tabular}`}

// awkwardMachine uses each awkward name for a state and for a symbol.
func awkwardMachine() *automata.DFA {
	t := automata.Table{Init: awkward[:1], Final: awkward[4:5]}
	for i, name := range awkward {
		t.Moves = append(t.Moves, [3]string{name, strings.ReplaceAll(name, " ", ""), awkward[(i+1)%len(awkward)]})
	}
	return automata.MustDFA(t)
}

func TestNamesAppearAsTyped(t *testing.T) {
	m := awkwardMachine()
	page := display.HTML(m)
	inDiagram, inTable := texts(parse(t, page), "text"), texts(parse(t, page), "th")
	for _, name := range awkward {
		if !slices.Contains(inDiagram, name) || !slices.Contains(inTable, name) || !strings.Contains(display.Text(m), name) {
			t.Errorf("%s is missing from\n%s", name, page)
		}
	}
	wantAll(t, page, `<table class="tex2jax_ignore mathjax_ignore"`)

	word := `<script> %a "`
	for _, v := range []any{
		m.ExplainRun(word), m.ExplainPairs(), m.ExplainRefinement(), m.ExplainElimination(), m.NFA().ExplainDeterminize(),
		automata.Isomorphic(m, m), automata.IsEmpty(m), m.EqNextl(), display.Words(awkward), display.Caption("<script>", display.Diagram(m)),
		display.Caption("<script>", awkward), display.Table{Header: awkward, Rows: [][]any{{"<script>", "\x00\x1b"}}},
	} {
		for _, e := range parse(t, display.HTML(v)) {
			if e.name == "script" || e.name == "style" {
				t.Errorf("%T has a %s element", v, e.name)
			}
		}
	}
}

func TestMembershipPicture(t *testing.T) {
	s := hf.Pair(hf.Ord(0), hf.Ord(2))
	want := "membership picture of {1,{0,2}}\n{1,{0,2}}  ∋ 1  ∋ {0,2}\n1          ∋ ∅\n{0,2}      ∋ ∅  ∋ 2\n∅\n2          ∋ ∅  ∋ 1"
	if got := display.Text(display.Diagram(s)); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
	if got := texts(svg(t, s), "text"); !slices.Equal(got, []string{"{1,{0,2}}", "1", "{0,2}", "∅", "2"}) {
		t.Errorf("nodes are %q", got)
	}
}

func TestSetIsReadAsPairsOnlyIfItIsAboutPairs(t *testing.T) {
	wantAll(t, display.Text(hf.Ord(1).Product(hf.Ord(3))), "= {⟨0,0⟩,⟨0,1⟩,⟨0,2⟩} =")
	if got := display.Text(hf.Ord(3).Powerset()); strings.Contains(got, "⟨") {
		t.Errorf("the powerset of 3 is shown as %s", got)
	}
}

func TestFileShowsItsWarnings(t *testing.T) {
	f := format.MustParse(`<structure><type>fa</type><automaton><state id="0"><initial/><final/></state>
		<transition><from>0</from><to>0</to><read>0,1</read></transition></automaton></structure>`)
	wantAll(t, display.Text(f), display.Text(f.Language), "warning: "+f.Warnings[0].String())
}

func TestMissingFormsAreErrors(t *testing.T) {
	for name, form := range map[string]func(any) (string, error){"diagram": display.SVG, "no diagram": display.TikZ, "table": display.LaTeX} {
		if _, err := form(42); err == nil || !strings.Contains(err.Error(), name) || !strings.Contains(err.Error(), "int") {
			t.Errorf("got %v, want an error about the %s", err, name)
		}
	}
}
