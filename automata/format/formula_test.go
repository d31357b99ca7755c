package format

import (
	"strings"
	"testing"
)

func TestExpressionFiles(t *testing.T) {
	checkQuiet(t, "expression {a, b} (a+b)*abb", map[string]string{
		"plain":     "(a+b)*abb\n",
		"spaces":    "  (a | b)* a b b  ",
		"comments":  "# Question 1\n// ends in abb\n\n(a∪b)∗abb",
		"TeX":       `$\left(a \cup b\right)^{*}abb$`,
		"displayed": "$$\n(a+b)^*abb\n$$",
		"remark":    "(a+b)*abb  # ends in abb",
		"code":      "`(a+b)*abb`",
	}, Name("q1.txt"))
	checkReads(t, []readCase{
		{"begins as AT&T does", "0 + 1 1*", "expression {0, 1} 0+11*"},
		{"one word", "abba", "expression {a, b} abba"},
		{"one number", "(01)", "expression {0, 1} 01"},
		{"ε", "ε", "expression {} ε"},
		{"powers", "$a^2b^+$", "expression {a, b} a^2 b^+"},
		{"intersection", "a*∩(a+b)", "expression {a, b} a"},
		{"starred words", "(if)*", "expression {f, i} (if)*"},
		{"open", "\n(a+b*", "2: in the expression, column"},
	})
	checkReads(t, []readCase{
		{"words", "yes+no", "expression {e, n, o, s, y} yes+no"},
		{"two lines", "a*\nb*", "2: takes one line"},
	}, Name("m.regex"))
	checkWarns(t, []warnCase{
		{"a* U b", "expression {U, a, b} a*Ub", "not as union"},
		{"R = a*", "expression {a} a*", "name of the expression"},
		{"\na.b*", "expression {., a, b} a.b*", "line 2: "},
		{"(e+a)b*", "expression {a, b, e} (e+a)b*", "not read as the empty word"},
		{`"a*"`, `expression {", a} "a*"`, "at each end"},
		{"0110", "DFA {} >*110:", "if it is an expression"},
	})
}

func TestProseIsNoMachine(t *testing.T) {
	for _, text := range []string{
		"hello", "TODO", "done!", "See q1.jff (attached)", "I could not do q2, sorry.", "a* is my answer", "yes|no", "Alice + Bob", "C++ version",
		"N/A", "(none)", "**late**", "* first\n* second", "My homework\nby a student", "# Homework 1\n\nSolutions (all of them)*", "ok",
		"TODO -> ask the tutor", "Q1 -> done\nQ2 -> not done", "Note: uses a+b", "someone@example.org", "hw1+extra", "3.5/10", "---", "it is a+b", "Grade: A+",
	} {
		for _, name := range []string{"notes.txt", "README", "README.md"} {
			if f, err := Parse(text, Name(name)); err == nil {
				t.Errorf("%q in %s is read as %v", text, name, f)
			} else if strings.Contains(err.Error(), "no initial state") {
				t.Errorf("%q in %s: %v", text, name, err)
			}
		}
	}
}

func jflapGrammar(sides ...string) string {
	text := "<structure><type>grammar</type>"
	for i := 0; i < len(sides); i += 2 {
		text += "\n<production><left>" + sides[i] + "</left><right>" + sides[i+1] + "</right></production>"
	}
	return text + "</structure>"
}

func TestGrammarFiles(t *testing.T) {
	checkQuiet(t, "grammar S → aS | bA; A → ε", map[string]string{
		"plain":     "S -> aS | bA\nA -> ε\n",
		"spaced":    "# mine\nS → a S\n  | b A\n\nA → λ",
		"one line":  "S->aS|bA; A->ε",
		"BNF":       "<S> ::= a<S> | b<A>\n<A> ::= ε",
		"TeX":       `$S \to aS \mid bA$` + "\n" + `$A \rightarrow \varepsilon$`,
		"JFLAP":     jflapGrammar("S", "aS", "A", "", "S", "bA"),
		"empty row": jflapGrammar("S", "aS", "S", "bA", "A", "", "", ""),
	})
	checkReads(t, []readCase{
		{"context-free", "S -> ε\nS -> aSb", "2: not right-linear"},
		{"a title", "my grammar\nS -> aS\nS -> b", "1: in the grammar"},
		{"JFLAP, context-free", jflapGrammar("S", "", "S", "aSb"), "3: context-free"},
		{"JFLAP, left-linear", jflapGrammar("S", "Sa"), "2: left-linear"},
		{"JFLAP, a choice", jflapGrammar("S", "aS|b"), "2: a row of its own"},
		{"JFLAP, unrestricted", jflapGrammar("aS", "b"), "2: one capital letter"},
		{"JFLAP, signs", jflapGrammar("S", ";'&lt;S"), `grammar S → ';'\''<'S`},
	})
	checkWarns(t, []warnCase{
		{jflapGrammar("S", "λ"), `grammar S → \λ`, "leave the right side empty"},
		{jflapGrammar("S", "aB"), "grammar S → aB; B → ∅", "B has no rule"},
		{jflapGrammar("A", "a", "S", "bA"), "grammar A → a; S → bA", "start variable is A"},
		{"A -> a\nS -> bA", "grammar A → a; S → bA", `start symbol is "A"`},
		{"S -> aS\nS -> $", "grammar S → aS | '$'", "line 2: "},
		{"S -> aS | e", "grammar S → aS | e", "not read as the empty word"},
		{"S -> aS | #", "grammar S → aS | #", "not read as the empty word"},
		{`<S> ::= "a"`, `grammar S → "a"`, "double quotes"},
		{"S -> a, b", "grammar S → a,b", "| divides choices"},
	})
	for _, text := range []string{"S -> dS | e", "S -> eS | e", "S -> aS | 'e'", "S -> 0.A\nA -> 1", "S -> a,S | a", "(a+b+c+d+e)*"} {
		checkWarning(t, MustParse(text), "")
	}
}
