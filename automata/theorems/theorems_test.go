package theorems

import (
	"context"
	"errors"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/hf"
	"github.com/hfa-go/hfa/internal/limit"
	"github.com/hfa-go/hfa/internal/machinetest"
)

func TestNothingFailsOnRandomMachines(t *testing.T) {
	machinetest.Check(t, func(t *rapid.T) {
		l, other := machinetest.Language(t, 4), machinetest.DFA(t, 3)
		m := automata.Canonical(l)
		wide := other.WithAlphabet(m.Alphabet()...)
		finer := m.Intersect(wide).EqNextl()
		for _, r := range append(Check(l),
			RegularInt(m, other), RegularUn(other, m), RegularDiff(m, other), RegularConc(m, other), RegularConc(other, m),
			MinimalImpCardStatesLe(m, other), MNEqAppRight(l), L3_1(l),
			MNRefinesEqAppRight(l, finer, 0), MNImpDFA(l, finer, 0), L2_3(l, finer, 0),
			MNRefinesEqAppRight(l, wide.EqNextl(), 0), MNImpDFA(l, wide.EqNextl(), 0), L2_3(l, wide.EqNextl(), 0),
		) {
			if r.Status() == Fails || r.Status() == Unchecked {
				t.Fatal(r)
			}
			if tested := r.Name == "nextl_append"; tested != (r.Tested != "") {
				t.Fatalf("decided or tested by mistake: %v", r)
			}
		}
	})
}

func TestEverythingAppliesToAMinimalMachine(t *testing.T) {
	for _, expression := range []string{"(a+b)*abb", "('if' 'fi')*", "ε", "a+aba", `(\++\()*`} {
		if report := Check(minimalDFA(expression)); report.Count(Holds) != len(report) || len(report) < 31 {
			t.Errorf("%s:\n%v", expression, report)
		}
	}
}

func TestHypothesesThatMatter(t *testing.T) {
	stray := automata.MustDFA(automata.Table{Init: []string{"0"}, Final: []string{"0"}, Moves: [][3]string{{"0", "a", "0"}, {"1", "a", "0"}}})
	twin := automata.MustDFA(automata.Table{Init: []string{"0"}, Final: []string{"0", "1"}, Moves: stray.Table().Moves})
	m := minimalDFA("(a+b)*abb")
	lastSymbols := func(n int) *relation {
		return automata.NewRelation(m.Alphabet(), func(w string) hf.Set {
			code := 1
			for _, x := range w[max(len(w)-n, 0):] {
				code = 2*code + int(x-'a')
			}
			return hf.Ord(code)
		})
	}
	aStar := minimalDFA("a*")
	const refuted = "does not apply, and the conclusion is false here"
	for i, c := range []struct {
		got              Result
		summary, witness string
	}{
		{MinimalAPR(stray), refuted, "{0}, {0,1}"},
		{MinimalBrzozowski(stray), "holds (decided)", ""},
		{InjOnRightLangPR(stray), refuted, "∅, {1}"},
		{InjRightLangImpEqAppRightIndex(twin), "does not apply, though the conclusion is true here (decided)", ""},
		{MinimalImpIndexEqAppRight(stray), refuted, "2, 1"},
		{MinimalImpIsomorphicToCanonical(stray), refuted, "1"},
		{MinimalImpCardStatesLe(m, aStar), refuted, "4, 1"},
		{MinimalImpCardStatesLe(aStar.WithAlphabet("b"), aStar), refuted, "2, 1"},
		{Pumping(minimalDFA("ab"), "ab"), refuted, "ab"},
		{MNRefinesEqAppRight(m, lastSymbols(3), 6), "holds (tested on words up to length 6)", ""},
		{MNImpDFA(m, lastSymbols(3), 1), "holds (tested on words up to length 1)", ""},
		{MNRefinesEqAppRight(m, lastSymbols(2), 6), refuted, "bb, abb"},
		{MNImpDFA(m, lastSymbols(2), 6), refuted, "bb, abb"},
		{L2_3(m, automata.NewRelation(m.Alphabet(), func(w string) hf.Set { return hf.Ord(len(w) / 2 % 2) }), 6), "does not apply", ""},
		{L2_3(m, lastSymbols(1), 6), refuted, "4, 3"},
	} {
		if c.got.Summary() != c.summary || c.got.Witness != c.witness {
			t.Errorf("case %d: want %q with the witness %q, got\n%v", i, c.summary, c.witness, c.got)
		}
	}
}

// A function may behave well on short words only, which is why it is "tested".
func TestLateFaultsNeedLongWords(t *testing.T) {
	even := minimalDFA("(aa)*")
	r := automata.NewRelation(even.Alphabet(), func(w string) hf.Set { return hf.Ord(min(len(w), 9) % 2) })
	if got := MNRefinesEqAppRight(even, r, 8); got.Status() != Holds || got.Tested == "" {
		t.Error(got)
	}
	if got := MNRefinesEqAppRight(even, r, 10); got.Status() != Inapplicable || got.Holds {
		t.Error(got)
	}
}

func TestChecksThatCannotFinishSaySo(t *testing.T) {
	m := minimalDFA("a*")
	length := automata.NewRelation(m.Alphabet(), func(w string) hf.Set { return hf.Ord(len(w)) })
	explosive := automata.MustRegex("(a+b)*a(a+b)^20")
	for want, r := range map[string]Result{
		"may be infinite":         L2_3(m, length, 4),
		"the relation does not":   L2_3(minimalDFA("b"), length, 4),
		"negative":                NextlAppend(m, -1),
		"must be positive":        CodeBijection(0),
		"more than 4194304 steps": NextlAppend(minimalDFA("a+b"), 60),
		"more than 65536 states":  InjOnRightLangPR(minimalDFA("a^70")),
		"state budget":            Check(explosive)[0],
		"not in the alphabet":     Pumping(m, "ax"),
		"hf: Elements":            HFHfset(hf.Ord(1 << 30)),
	} {
		if r.Status() != Unchecked || r.Holds || r.Err == nil || !strings.Contains(r.Detail, want) {
			t.Errorf("want %q, got\n%v", want, r)
		}
	}
}

func TestChecksObeyAnInterrupt(t *testing.T) {
	m := minimalDFA("a+b")
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	defer limit.Set(ctx)()
	for i, check := range []func(){func() { NextlAppend(m, 12) }, func() { MinimalAPR(m) }, func() { OrderExtends(999) }} {
		func() {
			defer func() {
				if err, _ := recover().(error); !errors.Is(err, context.Canceled) {
					t.Errorf("case %d: got %v", i, err)
				}
			}()
			check()
		}()
	}
}

func BenchmarkCheck(b *testing.B) {
	m := minimalDFA("(a+b)*a(a+b)^5")
	for b.Loop() {
		Check(m)
	}
}
