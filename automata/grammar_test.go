package automata_test

import (
	"errors"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/internal/machinetest"
)

func TestGrammarNotation(t *testing.T) {
	for rules, want := range map[string]string{
		"S -> aS | b":                              "a*b",
		"S → a S | bbA; A ::= λ":                   "a*bb",
		"\r\n S -> aS\r\n   | ε\r\n\r\nS -> b\r\n": "a*(ε+b)",
		"S -> A | B; A -> S | a; B -> ∅":           "a",
		"S' -> 0S1 | 1; S1 -> S'":                  "0*1",
		"<q 0> -> 'A'<q 0> | \\|+(":                `A*\|\+\(`,
		"S -> 'if' x S | 'end'":                    "('if'x)*'end'",
		"<end> -> ab | b<end.1>; <end.1> -> c":     "ab+bc",
	} {
		if v := automata.Equivalent(automata.MustGrammar(rules), automata.MustRegex(want)); !v.Holds {
			t.Errorf("%q: %v", rules, v)
		}
	}
}

func TestGrammarErrors(t *testing.T) {
	for rules, want := range map[string]string{
		" \n":                     "the grammar has no rules",
		"S -> aSb | ε":            "column 8: the rule is not right-linear: nothing may follow the nonterminal S",
		"S -> 0S1 | 01":           "column 8: the rule is not right-linear",
		"S -> a\nS -> S a":        "line 2, column 8: the rule is not right-linear",
		"S -> AB; A -> a; B -> b": "column 7: the rule is not right-linear",
		"S -> aA":                 "column 7: the nonterminal A has no rule; a symbol of that name is written 'A'",
		"S -> aEvn; Even -> ε":    `did you mean "Even"?`,
		"q0 -> a":                 "column 1: a rule starts with a nonterminal",
		"S = a":                   "column 3: an arrow -> must follow S",
		"S -> a |":                "column 9: a right side is missing",
		"S -> a, A -> b":          "column 11: a second arrow",
		"S -> a∅":                 "column 7: ∅ must be a right side by itself",
		"S -> a<q\nT -> b> | <S>": "line 1, column 7: a name and > must follow",
		"S -> 'a":                 "column 6: this quote is never closed",
	} {
		_, err := automata.NewGrammar(rules)
		if _, ok := errors.AsType[*automata.SyntaxError](err); !ok || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", rules, err, want)
		}
	}
}

func TestGrammarDerivesItsWords(t *testing.T) {
	machinetest.Check(t, func(t *rapid.T) {
		rules, text := map[string][]string{}, ""
		body := rapid.StringMatching(`[ab]{0,3}[SAB]?`)
		for _, head := range []string{"S", "A", "B"} {
			rules[head] = rapid.SliceOfN(body, 1, 3).Draw(t, head)
			for _, b := range rules[head] {
				text += head + " -> ε" + b + "\n"
			}
		}
		derived := map[string]bool{}
		var derive func(form string)
		derive = func(form string) {
			if word := strings.TrimRight(form, "SAB"); !derived[form] && len(word) <= 5 {
				derived[form] = true
				for _, b := range rules[form[len(word):]] {
					derive(word + b)
				}
			}
		}
		derive("S")
		g := automata.MustGrammar(text)
		for _, w := range machinetest.Words(automata.Alphabet{"a", "b"}, 5) {
			if g.Accepts(w) != derived[w] {
				t.Fatalf("%v is wrong on %q", g, w)
			}
		}
	})
}

func TestMachineToGrammarAndBack(t *testing.T) {
	machinetest.Check(t, func(t *rapid.T) {
		for _, l := range []automata.Language{machinetest.Language(t, 6), awkwardLanguage(t, 6)} {
			g := automata.GrammarOf(l)
			back, err := automata.NewGrammar(g.String())
			if err != nil || back.String() != g.String() || !automata.Equivalent(l, g).Holds || !automata.Equivalent(l, back).Holds {
				t.Fatalf("%v\ncame back as\n%v, %v", g, back, err)
			}
		}
	})
}

func FuzzGrammar(f *testing.F) {
	for _, rules := range []string{"S -> aS | ε", "<a b> → 'if' <'>'>; <'>'> ::= ∅\n| \\|", "S -> aSb", "S -> - > | : : ="} {
		f.Add(rules)
	}
	f.Fuzz(func(t *testing.T, rules string) {
		g, err := automata.NewGrammar(rules)
		if err != nil {
			return
		}
		back, err := automata.NewGrammar(g.String())
		if err != nil || back.String() != g.String() || back.NFA().NumStates() != g.NFA().NumStates() {
			t.Fatalf("%v\ncame back as\n%v, %v", g, back, err)
		}
	})
}
