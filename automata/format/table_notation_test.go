package format

import (
	"strings"
	"testing"
)

// flip and guess are what the tables in this file and in latex_test.go hold.
const (
	flip  = "DFA {0, 1} >q0 *q1: q0-0-q1 q0-1-q0 q1-1-q0"
	guess = "NFA {a} >q0 *q1: q0--q1 q0-a-q0 q0-a-q1"
)

// checkQuiet requires that each text is read as want, with no warning.
func checkQuiet(t *testing.T, want string, texts map[string]string, options ...Option) {
	t.Helper()
	for name, text := range texts {
		checkReads(t, []readCase{{name, text, want}}, options...)
		if f, err := Parse(text, options...); err == nil && len(f.Warnings) > 0 {
			t.Errorf("%s: %v", name, f.Warnings)
		}
	}
}

// A warnCase is a text, the machine that it is read as, and part of its one warning.
type warnCase struct{ text, want, warning string }

func checkWarns(t *testing.T, cases []warnCase, options ...Option) {
	t.Helper()
	for _, c := range cases {
		checkReads(t, []readCase{{c.warning, c.text, c.want}}, options...)
		if f, err := Parse(c.text, options...); err == nil {
			checkWarning(t, f, c.warning)
		}
	}
}

func TestTableMathematics(t *testing.T) {
	lines := func(rows ...string) string { return strings.Join(rows, "\n") }
	checkQuiet(t, flip, map[string]string{
		"markdown":       lines(`| | $0$ | $1$ |`, `|-|-|-|`, `| $\to q_0$ | $q_1$ | $q_0$ |`, `| $*q_1$ | $\emptyset$ | $q_0$ |`),
		"marks apart":    lines(`| $\delta$ | 0 | 1 |`, `|-|-|-|`, `| $\rightarrow$ $q_{0}$ | $q_{1}$ | $ q_0 $ |`, `| \*$q_1$ | $\varnothing$ | $q_0$ |`),
		"escaped star":   lines(`||0|1|`, `|-|-|-|`, `|$\to q_0$|$q_1$|$q_0$|`, `|$\*q_1$|-|$q_0$|`),
		"starred rows":   lines(`\begin{tabular}{ccc} & 0 & 1 \\*`, `$\to q_0$ & $q_1$ & $q_0$ \\`, `*$q_1$ & - & $q_0$ \\*[1ex] \end{tabular}`),
		"raised star":    lines(`|Q|0|1|`, `|-|-|-|`, `|→ q$_0$|q$_1$|q$_0$|`, `|$q_1^{*}$|$-$|$q_0$|`),
		"star in front":  lines(`||0|1|`, `|-|-|-|`, `|\(\Rightarrow q_0\)|\(q_1\)|\(q_0\)|`, `|\({}^\ast q_1\)|\(\phi\)|\(q_0\)|`),
		"bold":           lines(`|**State**|**$0$**|$\mathtt{1}$|`, `|-|-|-|`, `|$$\to\,\mathbf{q_0}$$|$q_1$|$q_0$|`, `|$\star q_1$|$\{\}$|$q_0$|`),
		"HTML":           lines(`| |0|1|`, `|-|-|-|`, `|&rarr; q<sub>0</sub>|q<sub>1</sub>|q<sub>0</sub>|`, `|*q<sub>1</sub>|&empty;|q<sub>0</sub>|`),
		"spaces":         lines(`$0$ $1$`, `$\to q_0$ $q_1$ $q_0$`, `$* q_1$ $\emptyset$ $q_0$`),
		"csv":            lines(`$\delta$,$0$,$1$`, `$\rightarrow q_0$,$q_1$,$q_0$`, `$\ast q_1$,,$q_0$`),
		"no dollars":     lines(`0 1`, `\rightarrow q0 q1 q0`, `\ast q1 \emptyset q0`),
		"@":              "State,0,1\n>q0,q1,q0\n@q1,,q0",
		"@ apart":        "0 1\n-> q0 q1 q0\n@ q1 - q0",
		"@ in a column":  ",state,0,1\n>,q0,q1,q0\n@,q1,,q0",
		"@ in the cells": "0 1\n>q0 @q1 q0\n@q1 - q0",
		"@ after":        "0 1\n>q0 q1 q0\nq1@ - q0",
		"arrow after":    "State,0,1\nq0->,q1,q0\nq1*,,q0",
		"arrow apart":    "0 1\nq0 → q1 q0\nq1 * - q0",
		"arrow at":       lines(`|Input →|0|1|`, `|-|-|-|`, `|q0 ←|q1|q0|`, `|*q1|-|q0|`),
		"column after":   "state,,0,1\nq0,->,q1,q0\nq1,*,,q0",
		"words after":    "state,0,1\nq0 (start),q1,q0\nq1 (Accepting),,q0",
	})
	checkQuiet(t, guess, map[string]string{
		"markdown":   lines(`||$a$|$\varepsilon$|`, `|-|-|-|`, `|$\to q_0$|$\{q_0, q_1\}$|$\\{q_1\\}$|`, `|$*q_1$|$\emptyset$|$\emptyset$|`),
		"members":    lines(`||a|$\lambda$|`, `|-|-|-|`, `|$\to q_0$|{$q_0$, $q_1$}|$q_1$|`, `|$*q_1$|||`),
		"csv":        lines(`,a,$\epsilon$`, `$\to q_0$,$\{q_0,q_1\}$,$q_1$`, `$*q_1$,,`),
		"csv, list":  lines(`,a,$\epsilon$`, `$\to q_0$,$q_0,q_1$,$q_1$`, `$*q_1$,,`),
		"spaces":     lines(`a $\epsilon$`, `$\to q_0$ $\{ q_0, q_1 \}$ $\{q_1\}$`, `$*q_1$ - -`),
		"no dollars": lines(`a \varepsilon`, `\to q0 \{q0,q1\} \{q1\}`, `*q1 - -`),
	})
}

func TestTableInADocument(t *testing.T) {
	const table = "| |0|1|\n|-|-|-|\n|$\\to q_0$|$q_1$|$q_0$|\n|$*q_1$|-|$q_0$|\n\n"
	const before = "# Sheet 1\n\n> Words w with |w| odd\n\nstateDiagram-v2\n\n|name|points|\n|-|-|\n|q1|2|\n\n"
	checkReads(t, []readCase{
		{"one", before + table + "So |Q| = 2.", flip},
		{"typo", before + strings.Replace(table, "|-|$q_0$", "|-|$q_7$", 1), `14: no state is called "q7"`},
		{"two", table + table, "6: a second transition table"},
	})
}

func TestMarksThatMayBeNames(t *testing.T) {
	checkReads(t, []readCase{
		{"amounts", "a b\n->$0 $5 $0\n*$5 $0 $5", "DFA {a, b} >$0 *$5: $0-a-$5 $0-b-$0 $5-a-$0 $5-b-$5"},
		{"amounts in csv", ",a,$\n>0$,5$,0$\n*5$,,", "DFA {$, a} >0$ *5$: 0$-$-0$ 0$-a-5$"},
		{"two names", "a\n->x $x$\n*$x$ x", "DFA {a} >x *$x$: x-a-$x$ $x$-a-x"},
		{"angle brackets", "a\n->*<p> <p>", "DFA {a} >*<p>: <p>-a-<p>"},
		{"a state called @", "a\n->*p @\n@ @", "DFA {a} >*p @: p-a-@ @-a-@"},
		{"@ beside a star", "a\n>p q\n@q r\n*r r", "DFA {a} >p *q *r: p-a-q q-a-r r-a-r"},
		{"both marks", "a\n@>p p", "DFA {a} >*p: p-a-p"},
		{"both after", "a\np*-> p", "DFA {a} >*p: p-a-p"},
		{"arrows both ways", "a\np→ q\nq← p", "2: cannot be told"},
		{"an arrow in every row", "a\np -> q\n*q -> p", "2: cannot be told"},
	})
	checkWarns(t, []warnCase{
		{"0 1\n→q0 q1 q0\nq1→ - q0", flip, `the arrow after "q1" is read as making it final`},
		{"a\n->*p q(start)\nq(start) -", "DFA {a} >*p q(start): p-a-q(start)", "part of the name"},
		{"a\n->*p @q\n@q -", "DFA {a} >*p @q: p-a-@q", "part of the name"},
		{"a\n->*p q→\nq→ -", "DFA {a} >*p q→: p-a-q→", "part of the name"},
	})
}

func TestRangesInHeadings(t *testing.T) {
	const digits = "{0, 1, 2, 3, 4, 5, 6, 7, 8, 9}"
	for heading, want := range map[string]string{
		"0,1,...,9": digits, "0, 1, …, 9": digits, "0…9": digits, "0..9": digits, "0-9": digits, "0–9": digits, "[0-9]": digits,
		"0,...,9": digits, "0,1,2...9": digits, "{0,1,...,9}": digits, `$0,1,\ldots,9$`: digits, `0,\dots,9`: digits,
		"a-c": "{a, b, c}", "a,b,…,d": "{a, b, c, d}", "[a-bA-B]": "{A, B, a, b}", "a-b,0-1,_": "{0, 1, _, a, b}", "α-γ": "{α, β, γ}",
		"0,2,...,8": "{0, 2, 4, 6, 8}", "8,9,...,11": "{10, 11, 8, 9}", "+,1,...,3": "{+, 1, 2, 3}", "0,...,2,a,...,c": "{0, 1, 2, a, b, c}",
		`"a-c"`: "{a-c}", "+,-": "{+, -}", "e-mail": "{e-mail}",
	} {
		for _, text := range []string{"| |" + heading + "|\n|-|-|\n|->*p|p|", heading + "\n->*p p", "state " + heading + "\n->*p p"} {
			if f, err := Parse(text); err != nil || f.Alphabet().String() != want || len(f.Warnings) > 0 {
				t.Errorf("%q gives %v, %v; want the alphabet %s", text, f, err, want)
			}
		}
	}
	checkReads(t, []readCase{
		{"beside others", "0,1,...,2 .\n->p q -\n*q - p", "DFA {., 0, 1, 2} >p *q: p-0-q p-1-q p-2-q q-.-p"},
		{"quoted in csv", "state,\"0,1,...,2\"\n>*p,p", "DFA {0, 1, 2} >*p: p-0-p p-1-p p-2-p"},
		{"not quoted in csv", "state,0,1,...,9\n>*p,p", "1: needs those quotes"},
		{"falling", "9,...,0\n->*p p", "1: a range rises"},
		{"open", "0,1,...\n->*p p", "1: an end missing"},
		{"uneven", "0,2,...,9\n->*p p", "1: steps of 2"},
		{"a letter left out", "a,b,d,...,z\n->*p p", "1: steps of 1 or of 2"},
		{"a digit left out", "0,1,3,...,9\n->*p p", "1: steps of 1 or of 2"},
		{"a gap after a range", "0-3,5,...,9\n->*p p", "1: steps of 1 or of 2"},
		{"vast", "0..99999\n->*p p", "1: more than the limit"},
		{"overlap", "0-9 5\n->*p p p", `1: two columns are for "5"`},
	})
	checkWarns(t, []warnCase{
		{"state a..b\n->*p p", "DFA {a, b} >*p: p-a-p p-b-p", "if it is one symbol"},
		{"$\\e$\n->*p p", `DFA {\e} >*p: p-\e-p`, "macros are not expanded"},
		{"z-a\n->*p p", "DFA {z-a} >*p: p-z-a-p", "one symbol"},
		{"10-19\n->*p p", "DFA {10-19} >*p: p-10-19-p", "one symbol"},
	})
}
