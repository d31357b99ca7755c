package automata_test

import (
	"context"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/automata/format"
	"github.com/hfa-go/hfa/internal/limit"
	"github.com/hfa-go/hfa/internal/output"
	"github.com/hfa-go/hfa/internal/sign"
)

// notebook is a sink that keeps the text of what is displayed.
type notebook struct{ strings.Builder }

func (n *notebook) Display(_ string, b output.Bundle) { n.WriteString(b["text/plain"] + "\n") }
func (*notebook) Update(string, output.Bundle)        {}
func (*notebook) Clear(bool)                          {}

// warningsOf returns what a cell that calls f would display.
func warningsOf(t *testing.T, f func()) string {
	cell, cancel := context.WithCancel(t.Context())
	defer cancel()
	defer limit.Set(cell)()
	var shown notebook
	output.SetSink(&shown)
	defer output.SetSink(nil)
	f()
	return shown.String()
}

func oneMove(symbol string) automata.Table {
	return automata.Table{Init: []string{"p"}, Final: []string{"q"}, Moves: [][3]string{{"p", symbol, "q"}}}
}

func dotWith(attributes string) string {
	return "digraph { s [shape=point]; q [shape=doublecircle]; s -> p; p -> q [" + attributes + "] }"
}

func TestEveryReaderKnowsEverySpellingOfEpsilon(t *testing.T) {
	for _, s := range append(strings.Split(sign.Epsilon.Characters(), ""), "eps", "epsilon", "lambda", `\varepsilon`) {
		readers := map[string]func() automata.Language{
			"Regex":   func() automata.Language { return automata.MustRegex("a+" + s) },
			"grammar": func() automata.Language { return automata.MustGrammar("S -> a | " + s) },
			"Table":   func() automata.Language { return automata.MustNFA(oneMove(s)) },
			"table":   func() automata.Language { return format.MustParse("state a " + s + "\n->p - q\n*q - -") },
			"DOT":     func() automata.Language { return format.MustParse(dotWith("label=" + strconv.Quote(s))) },
		}
		for name, read := range readers {
			warningsOf(t, func() {
				if l := read(); !l.Accepts("") || len(l.Alphabet()) > 1 {
					t.Errorf("%s does not read %s as ε", name, s)
				}
			})
		}
		// These formats belong to other programs, to which it is a symbol.
		for f, text := range map[format.Format]string{
			format.ATT:  "0 1 " + s + "\n1\n",
			format.VATA: "@NFA\n%Initial p\n%Final q\np " + s + " q\n",
			format.JFLAP: `<structure><type>fa</type><state id="0"><initial/></state><state id="1"><final/></state>` +
				"<transition><from>0</from><to>1</to><read>" + s + "</read></transition></structure>",
		} {
			if warnings := warningsOf(t, func() { automata.IsEmpty(format.MustParse(text, format.As(f))) }); !strings.HasPrefix(warnings, "warning: ") {
				t.Errorf("%s reads %s without a warning", f, s)
			}
		}
	}
}

func TestSignsInExpressions(t *testing.T) {
	for _, c := range []struct{ text, printed, warning string }{
		{"a²b¹⁰", "a^2 b^10", ""},
		{"a∣b｜c", "a+b+c", ""},
		{"（a•b）⋆", "(ab)*", ""},
		{"(a+Ɛ)b+Ø", "(a+ε)b+∅", ""},
		{`(a \cup \epsilon)^\ast \cdot b`, "(a+ε)*b", ""},
		{"a*∩aa+b", "aa+b", ""},
		{"a*∩b", "∅", ""},
		{"a+eps", "a+ε", "eps is read as the empty word"},
		{"lambda+let", "l ambda+let", "lambda is read as 6 symbols"},
		{"steps", "steps", ""},
		{"'e'ps", "e ps", ""},
		{"bɛd", "bεd", "ɛ is read as the empty word"},
		{"a.b", "a.b", ". is read as a symbol, not as concatenation"},
		{"a*&aa", "a*&aa", "not as intersection"},
		{"$+a", "$+a", "not as the empty word"},
		{"a+φ", "a+φ", "not as the empty set"},
		{"a⊕b", "a⊕b", "not as an operator"},
		{"a⁻¹", "a⁻^1", "not as an operator"},
		{"a₁*", "a₁*", "not as part of the symbol before it"},
		{"e\u0301*", "e\u0301*", "not as part of the character before it"},
		{"ａ+b", "ａ+b", "not as the plain character a"},
		{"(←+→+é+状)*", "(←+→+é+状)*", ""},
		{"a+<eps>", "a+ε", ""},
		{"aⁿ", "aⁿ", "not as a power"},
		{"(a+b)*-a", "(a+b)*-a", "not as the difference"},
		{"(a,b)*", "(a,b)*", "not as union"},
		{"(a U b)*", "(aUb)*", "U is read as a symbol, not as union"},
		{"(0U1)*", "(0U1)*", "not as union"},
		{"(A+C+G+U)*G U C+toUpper", "(A+C+G+U)*GUC+toUpper", ""},
		{"(a-z)*", "(a-z)*", "not as a range"},
		{"a-b", "a-b", ""},
		{`a+""`, `a+""`, "for the empty word"},
		{"a⁎﹢𝞴", "a*+ε", ""},
		{"a¦b", "a¦b", "not as union"},
		{"(ε+-)1(,1)*", "(ε+-)1(,1)*", ""},
		{`a\.b'&'\ɛ'²'\∩'eps'`, `a\.b\&\ɛ\²\∩ 'eps'`, ""},
	} {
		var e *automata.Expression
		warnings := warningsOf(t, func() { e = automata.MustRegex(c.text) })
		if e.String() != c.printed || !strings.Contains(warnings, c.warning) || (warnings == "") != (c.warning == "") {
			t.Errorf("%s is read as %s, with the warnings %q", c.text, e, warnings)
		}
	}
}

func TestTheLastWarningSaysThatThereAreMore(t *testing.T) {
	warnings := warningsOf(t, func() {
		for i := range 50 {
			automata.MustRegex("a." + strconv.Itoa(i))
		}
	})
	if strings.Count(warnings, "\n") != 21 || !strings.HasSuffix(warnings, "the rest are not shown\n") {
		t.Errorf("the warnings are %s", warnings)
	}
}

func TestSignsInGrammars(t *testing.T) {
	for _, c := range []struct{ text, printed, warning string }{
		{"S ⟶ aS ∣ Λ", "S → aS | ε", ""},
		{"S -> aS | Ø", "S → aS", ""},
		{"S -> aΛ; Λ -> b", "S → aΛ\nΛ → b", ""},
		{"S -> aS | eps", "S → aS | ε", "eps is read as the empty word"},
		{"S -> let | eps", "S → let | e p s", "eps is read as 3 symbols"},
		{"S -> a*", `S → a\*`, "not as the star"},
		{"S -> a / b", "S → a'/'b", "not as the | between"},
		{"S -> aS | $", "S → aS | '$'", "not as the empty word"},
		{"S -> +S | -S | 1.5$", `S → \+S | -S | 1.5$`, ""},
		{"S -> a²", `S → a\²`, "not as a power"},
	} {
		var g *automata.Grammar
		warnings := warningsOf(t, func() { g = automata.MustGrammar(c.text) })
		if g.String() != c.printed || !strings.Contains(warnings, c.warning) || (warnings == "") != (c.warning == "") {
			t.Errorf("%s is read as %s, with the warnings %q", c.text, g, warnings)
		}
	}
}

func TestReadingsThatStayWarn(t *testing.T) {
	greek := automata.Table{Init: []string{"p"}, Moves: movesOf("p α p, p λ p")}
	for name, kept := range map[string]func() bool{
		"λ in a DFA":            func() bool { return automata.MustDFA(oneMove("λ")).Accepts("λ") },
		"λ among Greek letters": func() bool { return len(automata.MustNFA(greek).Alphabet()) == 2 },
		"λ as a word":           func() bool { return !automata.MustRegex("a*").Accepts("λ") },
		"eps as a word":         func() bool { return !automata.MustRegex("a*").Accepts("eps") },
		"λ in a list":           func() bool { return !automata.OneOf(nil, "λ").Accepts("") },
		"ε in Go's dialect":     func() bool { return !automata.MustGoRegex("a|ε", automata.Alphabet{"a"}).Accepts("") },
		"Σ as a heading":        func() bool { return format.MustParse("state Σ\n->*p p").DFA().Accepts("Σ") },
		"Σ as a label":          func() bool { return format.MustParse(dotWith(`label="Σ"`)).Accepts("Σ") },
		"ε in JFLAP": func() bool {
			return !format.MustParse("<structure><type>re</type><expression>a+ε</expression></structure>").Accepts("")
		},
	} {
		ok := false
		if warnings := warningsOf(t, func() { ok = kept() }); !ok || strings.Count(warnings, "warning: ") != 1 {
			t.Errorf("%s: kept its reading: %v; warnings: %q", name, ok, warnings)
		}
	}
}

// Whatever we write is read back as the same language, and quotes enough to get no warning.
func TestWrittenSymbolsNeverWarn(t *testing.T) {
	symbols := strings.Fields("ε λ ɛ Ɛ Λ ∈ Ø φ ∅ Σ ² ∣ ∩ . & $ ! - , / ⊕ ₁ eps lambda")
	languages := []automata.Language{automata.OneOf(nil, "eps", "a", "lambda"), automata.OneOf(nil, "eps")}
	for _, x := range symbols {
		table := tableOf("p", "q", "p a p")
		table.Alphabet, table.Moves = automata.Alphabet{"a", x}, append(table.Moves, [3]string{"p", x, "q"})
		languages = append(languages, automata.MustDFA(table))
	}
	for _, l := range languages {
		warnings := warningsOf(t, func() {
			copies := []automata.Language{automata.MustRegex(automata.RegexOf(l).String()), automata.MustGrammar(automata.GrammarOf(l).String())}
			for _, f := range []format.Format{format.Table, format.CSV, format.Markdown, format.DOT, format.JSON, format.VATA, format.Mata, format.ATT} {
				text, err := format.Text(l, f)
				if err != nil {
					t.Fatal(err)
				}
				copies = append(copies, format.MustParse(text, format.As(f)))
			}
			for i, back := range copies {
				if v := automata.Equivalent(l, back); !v.Holds {
					t.Errorf("%v, copy %d: %v", l, i, v)
				}
			}
		})
		if warnings != "" {
			t.Errorf("%v: %s", l, warnings)
		}
	}
}

// The first release wrote these symbols bare. The file's alphabet shows that they are symbols.
func TestReleasedExpressionFilesKeepTheirSymbols(t *testing.T) {
	f := format.MustParse(`{"format": "hfa", "version": 1, "kind": "expression",
		"alphabet": ["+", ".", "e", "p", "s", "²", "Ø", "ɛ", "∩"], "expression": "eps+ɛ²Ø∩.\\+"}`)
	if words := automata.Words(f, 6); !slices.Equal(words, []string{"eps", "ɛ²Ø∩.+"}) || len(f.Warnings) > 0 {
		t.Errorf("got %q, with the warnings %v", words, f.Warnings)
	}
}

func TestALoopWarnsOnce(t *testing.T) {
	warnings := warningsOf(t, func() {
		for range 100 {
			automata.MustRegex("a.b.c")
		}
	})
	if want := "warning: in a.b.c: . is read as a symbol, not as concatenation · or any one symbol; to keep it a symbol without this warning, write '.'\n"; warnings != want {
		t.Errorf("got %q", warnings)
	}
}
