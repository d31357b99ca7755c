package format

import (
	"strings"
	"testing"
)

func TestDOT(t *testing.T) {
	const want = "DFA {a, b} >p *q: p-a-q p-b-q"
	const start = "digraph { s [shape=point]; s -> p\n"
	checkReads(t, []readCase{
		{"point", start + `q [shape=doublecircle]; p -> q [label="a, b"] }`, want},
		{"empty name", `digraph G { rankdir=LR; "" [shape=none] "" -> p; p -> q [label=a] p -> q [label=b] q [peripheries=2] }`, want},
		{"named start", `strict digraph { __start0 -> p; q [shape=doublecircle]; p:e -> q:w:n [label="a\nb"] }`, want},
		{"labelled arrow", `digraph { i [shape=point] i -> p [label=start] q [shape=doublecircle] p -> q [label="a,b"] }`, want},
		{"labels name states", `digraph { x [style=invis] 1 [label=p] 2 [label=<<b>q</b>>, shape=doublecircle] x -> 1; 1 -> 2 [label="a," + "b"] }`, want},
		{"defaults", "/* c */ digraph { node [shape=doublecircle]; q; // c\n node [shape=circle]; init -> p; edge [label=a]; p -> q }", "DFA {a} *q >p: p-a-q"},
		{"defaults end with a subgraph", start + `subgraph c { node [shape=doublecircle] q } p -> {q r} -> t [label=a] }`, "NFA {a} >p *q r t: p-a-q p-a-r q-a-t r-a-t"},
		{"a state called start", `digraph { x [label=""] x -> start; start -> q [label="&epsilon;"] }`, "NFA {} >start q: start--q"},
		{"labels alike", start + `p [label=z] q [label=z] p -> q [label=","] p -> q [style=invis] }`, "DFA {,} >p q: p-,-q"},
		{"arrows drawn backwards", `digraph { s [shape=point] p -> s [dir=back] q [shape=doublecircle] q -> p [label="a,b" dir=back] }`, want},
		{"arrows with two heads", start + `p -> q [label=a dir=both] }`, "DFA {a} >p q: p-a-q q-a-p"},
		{"labelled arrow from nowhere", `digraph { i [style=invis] i -> p [label=start] q [shape=doublecircle] p -> q [label="a,b"] }`, want},
		{"TeX's λ", start + `p -> q [label="\lambda"] }`, "NFA {} >p q: p--q"},

		{"no start", "digraph { p -> p [label=a] }", "0: no initial state"},
		{"no label", start + "p -> q }", `2: the edge from "p" to "q": it has no label`},
		{"spaces", start + `p -> q [label="a b"] }`, "2: separate symbols by commas"},
		{"undirected", "graph { p -- q }", "1: undirected"},
		{"open quote", start + `p -> "q }`, "2: never closed"},
		{"unfinished", start + "p -> q [label=a", "2: the file ends"},
		{"two graphs", start + "}\ndigraph {}", "3: one machine"},
		{"deep", "digraph " + strings.Repeat("{", 500), "1: nest deeper"},
		{"vast", start + strings.Repeat("{"+strings.Repeat("p ", 3000)+"} -> ", 2) + "p }", "2: more than the limit"},
	}, As(DOT))
}

func TestDOTWarnsOfNotation(t *testing.T) {
	for _, label := range []string{"0|1", "0+1", "a/b", "[a-c]"} {
		checkWarning(t, MustParse(`digraph { start -> p; p [shape=doublecircle]; p -> p [label="`+label+`"] }`), "is read as one symbol")
	}
}

func TestDOTCaptions(t *testing.T) {
	graph := func(more string) string {
		return "digraph { s [shape=point]; q [shape=doublecircle]; s -> p; p -> q [label=a]\n" + more + " }"
	}
	const want = "DFA {a} *q >p: p-a-q"
	checkQuiet(t, want, map[string]string{
		"dotted":        graph(`n [shape=plaintext, label="seen a"]; n -> q [style=dotted, arrowhead=none]`),
		"dashed":        graph(`n [shape=none]; n -> q [style=dashed]`),
		"no head":       graph(`n [shape=plain, label=odd]; n -> q [dir=none]`),
		"from q":        graph(`n [shape=note, label="seen a"]; q -> n [style=dotted]`),
		"in a box":      graph(`n [shape=box, label=odd]; n -> q [style=dashed]`),
		"labelled line": graph(`n [shape=none]; n -> q [style=dotted, label=see]; m [shape=note]; q -> m [style=dashed, label=means]`),
		"alone":         graph(`n [shape=box, label="Figure 1"]; m [shape=note]; label="My DFA"`),
		"named start":   `digraph { q [shape=doublecircle]; s [shape=none, label=Inicio]; s -> p; p -> q [label=a] }`,
	})
	checkWarns(t, []warnCase{
		{graph(`n [shape=plaintext, label="seen a"]; n -> q`), want, `line 2: "seen a" is read as a caption`},
		{graph(`odd [shape=plaintext]; odd -> q`), want, `"odd" is read as a caption`},
		{graph(`bend [shape=point]; bend -> q [arrowhead=none]`), want, "has no arrowhead"},
		{graph(`n [shape=plaintext, label="seen a"]; q -> n`), want, `"seen a" is read as a caption`},
		{`digraph { q [shape=doublecircle]; n [shape=none]; n -> p [style=dashed]; p -> q [label=a] }`, want, `making "p" initial`},
	})
}

func TestDOTLabelsAndStrictness(t *testing.T) {
	const start = "digraph { s [shape=point]; s -> p; p [shape=doublecircle]\n"
	for label, want := range map[string]string{
		"move(d2,rod2)": "DFA {move(d2,rod2)} >*p: p-move(d2,rod2)-p",
		"put(a, b), x":  "DFA {put(a, b), x} >*p: p-put(a, b)-p p-x-p",
		"(, ), a":       "DFA {(, ), a} >*p: p-(-p p-)-p p-a-p",
		"<p,q>, <, >":   "DFA {<, <p,q>, >} >*p: p-<-p p-<p,q>-p p->-p",
		"0,1,...,3":     "DFA {0, 1, 2, 3} >*p: p-0-p p-1-p p-2-p p-3-p",
	} {
		checkQuiet(t, want, map[string]string{label: start + `p -> p [label="` + label + `"] }`})
	}
	checkQuiet(t, "DFA {a} >*p: p-a-p", map[string]string{
		"a default does not change an old edge": "strict " + start + "p -> p [label=a]; edge [label=b]; p -> p [color=red] }",
		"the label comes later":                 "STRICT " + start + "p -> p; p -> p [label=a] }",
	})
	checkWarns(t, []warnCase{
		{"strict " + start + "p -> p [label=a]; p -> p [label=b] }", "DFA {b} >*p: p-b-p", `replaces the one labelled "a"`},
		{start + `p -> p [label="<p, q>"] }`, "DFA {<p, q>} >*p: p-<p-p p-q>-p", "a symbol by itself"},
		{start + `p -> p [label="(0,1)"] }`, "DFA {(0,1)} >*p: p-(0,1)-p", "one symbol"},
	})
}

func TestSymbolsThatLookLikeNotationReadBack(t *testing.T) {
	f := MustParse(`state 0 "…" 9 "⟨a" "⟩b" "(" ")" "a-cx-z" "$x$"` + "\n->*p p p p p p p p p p")
	for _, format := range []Format{Table, Markdown, CSV, DOT} {
		checkRoundTrip(t, f.Language, format, mustText(t, f, format))
	}
}
