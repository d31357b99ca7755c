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
