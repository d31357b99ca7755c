package format

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/internal/machinetest"
)

// checkRoundTrip holds a format to what the manual promises of it.
func checkRoundTrip(t interface{ Fatalf(string, ...any) }, l automata.Language, f Format, text string) {
	back, err := Parse(text, As(f))
	if err != nil {
		t.Fatalf("%s as %s:\n%s\n%v", describe(l), f, text, err)
	}
	fail := func(what string) {
		t.Fatalf("%s changed in %s:\n%s\nwas %s\nis  %s", what, f, text, describe(l), describe(back))
	}
	if !automata.Equivalent(l, back.Language).Holds {
		fail("the language")
	}
	if g, ok := l.(*automata.Grammar); ok {
		l = g.NFA()
	}
	_, wasDFA := l.(*automata.DFA)
	if _, isDFA := back.Language.(*automata.DFA); wasDFA && !isDFA {
		fail("the kind")
	}
	if (wasDFA || f != JFLAP && f != ATT && f != DOT) && !slices.Equal(l.Alphabet(), back.Alphabet()) {
		fail("the alphabet")
	}
	if f == JSON && (describe(l) != describe(back) || !slices.Equal(l.NFA().States(), back.NFA().States())) {
		fail("the machine")
	}
	m := machineOf(l)
	if _, isExpression := l.(*automata.Expression); !isExpression && len(m.Init()) == 1 && slices.Contains([]Format{Table, Markdown, CSV, TSV}, f) &&
		describe(l)[3:] != describe(back)[3:] {
		fail("the table")
	}
}

// constructed draws a machine whose states are subsets, pairs or sums.
func constructed(t *rapid.T) automata.Language {
	switch a := machinetest.DFA(t, 3); rapid.IntRange(0, 6).Draw(t, "construction") {
	case 0:
		return machinetest.NFA(t, 4).Determinize()
	case 1:
		return a.Intersect(machinetest.DFA(t, 3))
	case 2:
		return a.Concat(machinetest.NFA(t, 3))
	case 3:
		return a.Minimize()
	case 4:
		return automata.RegexOf(a)
	case 5:
		return a.Reverse().Determinize().Reverse()
	}
	return machinetest.Language(t, 6)
}

func TestRoundTrips(t *testing.T) {
	for name, draw := range map[string]func(*rapid.T) automata.Language{
		"random":      func(t *rapid.T) automata.Language { return machinetest.Language(t, 6) },
		"constructed": constructed,
	} {
		t.Run(name, func(t *testing.T) {
			machinetest.Check(t, func(t *rapid.T) {
				l := draw(t)
				for _, f := range readable {
					text := mustText(t, l, f)
					checkRoundTrip(t, l, f, text)
					if got := MustParse(text); describe(got) != describe(MustParse(text, As(f))) {
						t.Fatalf("%s is taken for %s:\n%s", f, got.Format, text)
					}
				}
			})
		})
	}
}

// awkward holds names that mean something in one format or another.
var awkward = append(strings.Fields(`0 1 00 1.0 1E+02 - -- -> > * *p p* p q {p,q} {p} { } ( ) () [ ] ⟨p,q⟩ , ; | : + = # // % @ ! & \ \N \n " ' "p"
	ε λ eps <eps> ∅ state δ start dead notes final <script> &amp; %a 状态 ｑ q0 q01 $x$ **b** `+"` ``` `c`"),
	" ", "\t", "\n", "a b", " p", "Inl p", "{p, q}", "e\u0301", "\u0301", "\u212b", "\u00a0", "\u0085", "\ufeff", "# x")

func TestRoundTripsOfAwkwardNames(t *testing.T) {
	written := map[Format]int{}
	machinetest.Check(t, func(t *rapid.T) {
		// Rapid favours the first few of a list, so the list is turned at random.
		turn := rapid.Uint64().Draw(t, "turn") * 0x9e3779b97f4a7c15 >> 32 % uint64(len(awkward))
		name := rapid.SampledFrom(slices.Concat(awkward[turn:], awkward[:turn]))
		names := func(what string) []string {
			return rapid.SliceOfNDistinct(name, 1, 4, rapid.ID).Draw(t, what)
		}
		for range 8 {
			table := automata.Table{Alphabet: names("symbols"), States: names("states")}
			state := rapid.SampledFrom(table.States)
			table.Init, table.Final = []string{state.Draw(t, "init")}, []string{state.Draw(t, "final")}
			for range rapid.IntRange(0, 10).Draw(t, "moves") {
				x := rapid.SampledFrom(append([]string{""}, table.Alphabet...)).Draw(t, "symbol")
				table.Moves = append(table.Moves, [3]string{state.Draw(t, "from"), x, state.Draw(t, "to")})
			}
			m := automata.MustNFA(table)
			for _, f := range readable {
				text, err := Text(m, f)
				if err != nil && slices.Contains([]Format{JFLAP, VATA, Mata, ATT}, f) && strings.Contains(err.Error(), "use another format") {
					continue
				}
				if err != nil {
					t.Fatal(err)
				}
				written[f]++
				checkRoundTrip(t, m, f, text)
			}
		}
	})
	for _, f := range readable {
		if written[f] < 50 {
			t.Errorf("only %d machines were written as %s", written[f], f)
		}
	}
}

func TestExpressionsStayExpressions(t *testing.T) {
	for _, c := range []struct {
		expression string
		format     Format
		want       string
	}{
		{"(a+ε)^2b^+", JFLAP, "expression {a, b} (a+ε)(a+ε)bb*"},
		{`\+'if'∅`, JSON, `expression {+, if} \+ 'if' ∅`},
		{`\+`, JFLAP, "DFA {+} >0 *1: 0-+-1"},
	} {
		if got := describe(MustParse(mustText(t, automata.MustRegex(c.expression), c.format))); got != c.want {
			t.Errorf("%s as %s is %s, want %s", c.expression, c.format, got, c.want)
		}
	}
}
