package format

import (
	"errors"
	"strings"
	"testing"
)

// fuzz requires that any text gives a machine or a placed error, and that a
// machine survives being written again.
func fuzz(f *testing.F, formats []Format, seeds ...string) {
	for _, table := range []string{"a b\n->p q -\n*q p q", "0 1 ε\n->{0} {x,{0}} - x\n->*x - x -"} {
		for _, format := range formats {
			f.Add(mustText(f, MustParse(table), format))
		}
	}
	for _, seed := range seeds {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		var options []Option
		if len(formats) < len(readable) {
			options = append(options, As(formats[0]))
		}
		file, err := Parse(text, options...)
		if err != nil {
			lines := 1 + strings.Count(text, "\n") + strings.Count(text, "\r")
			if e, ok := errors.AsType[*Error](err); !ok || e.Message == "" || e.Line < 0 || e.Line > lines {
				t.Fatalf("the error is %#v", err)
			}
			return
		}
		if m := machineOf(file.Language); m.Len() > 12 || len(m.Symbols()) > 100 {
			return
		}
		for _, format := range readable {
			if text, err := Text(file.Language, format); err == nil {
				checkRoundTrip(t, file.Language, format, text)
			}
		}
	})
}

func FuzzAnyFormat(f *testing.F) {
	fuzz(f, readable, "\xff\xfea\x00\n\x00>\x00p\x00", "```\n\xe9\r>p p\n```",
		booktabs, automataLibNFA, automatarium("a[0-2]"), jflapGrammar("S", "aS", "S", ""), "R = $(a+b)^*$", "S -> aS | bA\nA -> ε",
		"||$0,\\dots,3$|a-c|\n|-|-|-|\n|$q_0 \\to$|$\\{q_0\\}$||\n|@q|||", "[0]\na,[0]->[1]\n[1]", "0\t1\t\n1\t0\t\n1",
		"@NFA-explicit\n%Alphabet-marked\n%Initial q0|q1\n%Final !q0\nq0 a q1\nq1 \\true q0\n",
		`strict digraph { start -> p; p -> p [label="f(a,b)"]; p -> p [label=c]; n [shape=note]; n -> p [style=dotted] }`)
}

func FuzzTable(f *testing.F) {
	fuzz(f, []Format{Table, Markdown, CSV, TSV}, "Title\n;state;a,b;notes\n->;\"p q\";{p q};x\n")
}

func FuzzJFLAP(f *testing.F) {
	fuzz(f, []Format{JFLAP}, fixture(f, "drawn.jff"), fixture(f, "version8.jff"), re("(a+!)*b"))
}

func FuzzJSON(f *testing.F) {
	fuzz(f, []Format{JSON}, fixture(f, "version1.json"), `{"format":"hfa","version":1,"kind":"expression","alphabet":[],"expression":"a*"}`)
}

func FuzzVATA(f *testing.F) {
	fuzz(f, []Format{VATA, Mata}, "@NFA\n%Initial \\\nq0 \"a\\\"\"\nq0 () q10 # c\n")
}

func FuzzATT(f *testing.F) { fuzz(f, []Format{ATT}, "5 900 0 0 0.0\n900 Infinity\n5 5 @0@\n") }

func FuzzDOT(f *testing.F) {
	fuzz(f, []Format{DOT}, `digraph { node [shape=point] s; subgraph { node [shape=circle] s -> {a b} -> c:n [label=<x<br/>y>] } /* c */ }`)
}
