package display_test

import (
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/automata/theorems"
	"github.com/hfa-go/hfa/display"
	"github.com/hfa-go/hfa/internal/machinetest"
)

const (
	blue, green, red, orange, paleOrange = "#dcebfd", "#d5f3df", "#fde0df", "#ffe8c7", "#fff4e3"
	firstClass, secondClass              = "#d3e6fb", "#ffe2bd"
)

func TestWhatIsLit(t *testing.T) {
	m, n := dragon(), thompson()
	for name, c := range map[string]struct {
		value any
		lit   map[string]string
	}{
		"accepted":    {m.ExplainRun("abb"), map[string]string{blue: "A B D", green: "E", red: ""}},
		"rejected":    {m.ExplainRun("ba"), map[string]string{blue: "A C", green: "", red: "B"}},
		"empty word":  {m.ExplainRun(""), map[string]string{blue: "", red: "A"}},
		"NFA accepts": {n.ExplainRun("abb"), map[string]string{blue: "0 7 8 9", green: "10", paleOrange: "1 2 3 4 5 6"}},
		"NFA rejects": {n.ExplainRun("b"), map[string]string{blue: "0", red: "1 2 4 5 6 7"}},
		"closure":     {n.ExplainClosure(n.State("3")), map[string]string{orange: "3", blue: "1 2 4 6 7"}},
		"pumping":     {m.ExplainPumping("ababb"), map[string]string{orange: "B D", blue: "A E"}},
		"pairs":       {m.ExplainPairs(), map[string]string{firstClass: "A C {A,C}", secondClass: ""}},
		"refinement":  {m.ExplainRefinement(), map[string]string{firstClass: "A C {A,C}"}},
		"isomorphism": {automata.Isomorphic(m, m.Renumber()), map[string]string{firstClass: "0 A", secondClass: "1 B"}},
	} {
		picture := svg(t, c.value)
		for colour, want := range c.lit {
			if got := filled(picture, colour); got != want {
				t.Errorf("%s: %s fills %q, want %q", name, colour, got, want)
			}
		}
	}
	var moves []string
	for _, e := range svg(t, m.ExplainRun("abb")) {
		if e.name == "text" && e.attributes["font-weight"] == "bold" {
			moves = append(moves, e.text)
		}
	}
	if got := strings.Join(moves, ""); got != "abb" {
		t.Errorf("the lit edges read %q", got)
	}
}

func TestWhatIsSaid(t *testing.T) {
	m, n := dragon(), thompson()
	balanced := func(w string) bool { return w == strings.Repeat("a", len(w)/2)+strings.Repeat("b", len(w)/2) }
	failed := theorems.Result{Name: "L1_2", Section: "3.3", Statement: "it is so", Witness: "ab", Detail: "it is not",
		Hypotheses: []theorems.Hypothesis{{Statement: "M is a DFA", Holds: true, Tested: "short words"}}}
	run := m.ExplainRun("a")
	for _, c := range []struct {
		value any
		says  []string
	}{
		{&run, []string{"a ✗ rejected: the run ends in B, which is not final."}},
		{n.ExplainRun("abb"), []string{"can end in {1,2,4,5,6,7,10}, and 10 is final", "1  a      {1,2,3,4,6,7,8}"}},
		{automata.MustRegex("ab").NFA().ExplainRun("b"), []string{"no path reads all of it"}},
		{n.ExplainClosure(n.State("3")), []string{"The ε-closure of {3} is {1,2,3,4,6,7}.", "2  {1,7}       6 → 1, 6 → 7"}},
		{n.ExplainDeterminize(), []string{"11 states to a DFA with 5", "→  {0,1,2,4,7}       {3,8} ⇒ {1,2,3,4,6,7,8}  {5} ⇒ {1,2,4,5,6,7}"}},
		{m.ExplainPairs(), []string{"C  ≈   bb\n", "E  ε   ε   ε  ε", "{A,C} {B} {D} {E} (5 states become 4)"}},
		{m.Minimize().ExplainPairs(), []string{"none merge"}},
		{m.ExplainRefinement(), []string{"Round 0", "       D      B1  B2", "Round 2: stable"}},
		{m.ExplainBrzozowski(), []string{"2. determinised (APR)          5  L reversed", "4. determinised: minimal       4  L"}},
		{m.ExplainElimination(), []string{"The expression is " + m.ExplainElimination().Result.String()}},
		{m.ExplainPumping("ababb"), []string{"x = a, y = ba and z = bb", "0  abb ", "3  ababababb  accepted"}},
		{m.ExplainPumping("ab"), []string{"nothing to pump"}},
		{automata.Isomorphic(m, m.Renumber()), []string{"✓ isomorphic", "E  ↦  4"}},
		{automata.Isomorphic(m, m.Minimize()), []string{"✗ not isomorphic: the numbers of states are 5 and 4"}},
		{automata.Equivalent(m, n), []string{"✓ " + automata.Equivalent(m, n).String()}},
		{automata.IsEmpty(m), []string{"✗ not empty: abb is in the language"}},
		{automata.EqAppRight(m), []string{"index 4", "0      ε, b, bb,", "3      abb, aabb,"}},
		{m.EqNextl().Classes(1), []string{"A      ε\nB      a\nC      b"}},
		{m.EqNextl().Refines(automata.EqAppRight(m), 3), []string{"✓ a refinement"}},
		{automata.SeparatedWords(m.Alphabet(), balanced, 4), []string{"9 pairwise separated words up to length 4", "separated words  1  3  5  7  9"}},
		{automata.Learn(m), []string{"4 states in 2 rounds", "wrong about abb", "abb   1  0  0\n───"}},
		{automata.MustGrammar("S → aS | b"), []string{"S → aS | b"}},
		{automata.MustRegex("(a|b)*"), []string{"(a+b)*"}},
		{failed, []string{"L1_2 (§3.3): ✗ fails", "M is a DFA: ✓ yes, tested on short words", "witness  ab"}},
		{theorems.Report{failed}, []string{"3.3  ✗ fails  L1_2 — it is so — it is not", theorems.Report{failed}.Summary()}},
	} {
		wantAll(t, display.Text(c.value), c.says...)
		parse(t, display.HTML(c.value))
	}
}

// A view that meets a record it cannot read falls back on Go's notation, which
// begins with a brace. No real record may come to that.
func TestEveryRecordOfRandomMachinesHasAView(t *testing.T) {
	machinetest.Check(t, func(t *rapid.T) {
		m, n := machinetest.DFA(t, 5), machinetest.NFA(t, 5)
		word := func(a automata.Alphabet) string {
			return rapid.SampledFrom(machinetest.Words(a, 4)).Draw(t, "word")
		}
		for _, v := range []any{
			m, n, m.ExplainRun(word(m.Alphabet())), n.ExplainRun(word(n.Alphabet())), n.ExplainClosure(n.Init()...), n.ExplainDeterminize(),
			m.ExplainPairs(), m.ExplainRefinement(), m.ExplainBrzozowski(), m.ExplainElimination(), n.ExplainElimination(),
			m.ExplainPumping(word(m.Alphabet())), automata.Isomorphic(m, m), automata.Learn(m), m.EqNextl(),
			automata.SeparatedWords(m.Alphabet(), m.Accepts, 2),
		} {
			for _, shown := range []any{v, display.Limit(v, 2)} {
				if got := display.Text(shown); strings.HasPrefix(got, "{") || strings.HasPrefix(got, "<") {
					t.Fatalf("%T is shown as %s", v, got)
				}
			}
		}
	})
}

func TestEmptyRecordsAreShown(t *testing.T) {
	for _, v := range []any{
		automata.RunSteps{}, automata.ClosureSteps{}, automata.DeterminizeSteps{}, automata.PairSteps{}, automata.RefinementSteps{},
		automata.BrzozowskiSteps{}, automata.EliminationSteps{}, automata.PumpingSteps{}, automata.Isomorphism{}, automata.Learning{},
		automata.LearningRound{}, automata.Separation{}, automata.Verdict{}, theorems.Result{}, theorems.Report{},
		&automata.DFA{}, &automata.NFA{}, &automata.Relation{}, &automata.Grammar{}, &automata.Expression{}, (*automata.DFA)(nil), nil,
	} {
		if bundles := display.Render(v); len(bundles) == 0 || bundles[0]["text/plain"] == "" {
			t.Errorf("%T gives %v", v, bundles)
		}
	}
}
