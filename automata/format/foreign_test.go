package format

import "testing"

func TestOtherFormatsAreRefusedByName(t *testing.T) {
	cases := []readCase{
		{"TikZ", "% mine\n\\begin{tikzpicture}[>=stealth]\n\\node[state,initial] (p) {p};\n\\path[->] (p) edge node {a} (p);\n\\end{tikzpicture}", "2: TikZ"},
		{"Timbuk", "Ops a:1 x:0\n\nAutomaton A\nStates p q\nFinal States q\nTransitions\nx -> p\na(p) -> q\n", "1: Timbuk"},
		{"BA", "[0]\na,[0]->[1]\nb,[1]->[0]\n[1]\n", "1: BA format"},
		{"BA, bare", "0,p->q\n1,q->p\nq", "1: BA format"},
		{"BA, long names", "[1 0][0]\n0,[1 0][0]->[1 1][0]\n[1 1][0]\n", "1: BA format"},
		{"FAdo DFA", "@DFA 1\n0 a 1\n1 a 1\n", "1: FAdo"},
		{"FAdo NFA", "# mine\n@NFA 1 * 0\n0 @epsilon 1\n1\n", "2: FAdo"},
		{"HOA", "HOA: v1\nStates: 1\n--BODY--\n--END--", "1: HOA"},
		{"Mermaid", "stateDiagram-v2\n[*] --> p\np --> p: a", "1: Mermaid"},
		{"Python", "dfa = DFA(\n  states={'p'},\n)", "1: Python"},
		{"FSM Designer", `{"nodes":[{"text":"p","isAcceptState":true}],"links":[]}`, "0: Finite State Machine Designer"},
		{"other JSON", `{"alphabet": ["a"], "start": "p"}`, "0: other JSON cannot be read"},
		{"a JSON list", `[{"from": "p"}]`, "1: JSON of a kind"},
		{"undirected", "graph G { p -- q }", "1: undirected"},
		{"pushdown, columns", "state,input,pop,push,next\nq0,a,Z,AZ,q0\n", "1: pushdown"},
		{"pushdown, stack", "| State | Input | Stack top | Move |\n|-|-|-|-|\n| ->q0 | a | Z | (q0, AZ) |", "1: pushdown"},
		{"pushdown, cells", "a,Z b,A\n->p (p,AZ) (q,ε)\n*q - (q,ε)", "1: pushdown"},
		{"pushdown, unmarked", "a,Z b,A\np (p,AZ) (q,ε)\nq - (q,ε)", "1: pushdown"},
		{"pushdown, bare pairs", "| | a,Z | a,A |\n|-|-|-|\n| ->p | p,AZ | p,AA |", "1: pushdown"},
		{"pushdown, slashes", "a/Z b/A\n->p p/AZ q/ε\n*q - q/ε", "1: pushdown"},
		{"pushdown, triples", "(p, a, Z) -> (p, AZ)\n(p, b, A) -> (q, ε)", "1: pushdown"},
		{"pushdown, plain headings", "a b\n->p (p,AZ) (q,ε)\n*q - (q,ε)", "2: pushdown"},
		{"pushdown, equations", "δ(q0, a, Z) = (q0, AZ)", "1: pushdown"},
		{"pushdown, headings", "state a,Z/AZ\n->*p p", "1: pushdown"},
		{"TikZ beside a table", "\\begin{tabular}{cc} Sheet & 3 \\\\ Task & 4\\end{tabular}\n\\begin{tikzpicture}", "2: TikZ"},
		{"Turing", "0 1\n->p (q,1,R) (p,0,L)\n*q - -", "2: Turing"},
		{"Mealy", "a b\n->p q/0 p/1\nq p/1 q/0", "2: Mealy"},
		{"moves", "from,symbol,to\np,a,q\nq,a,p", "1: list of moves"},
		{"equations", "δ(p,a) = q\nδ(q,a) = p", "1: as equations"},
	}
	checkReads(t, cases)
	checkReads(t, cases[:1], Name("m.tex"))
	checkReads(t, []readCase{
		{"a typo in a pair is no stack", "a\n->(p,q) (p,r)", `2: no state is called "(p,r)"`},
		{"a typo under both cases", "a,A b,B\n->*p p x", `2: no state is called "x"`},
		{"commas in a grammar", "S -> aA,\nA -> b", "1: in the grammar"},
		{"a typo under push and pop", "state push pop\n->*p p x", `2: no state is called "x"`},
	})
}

func TestFormatsThatAreOnlyRead(t *testing.T) {
	if _, err := Text(MustParse("a*"), LaTeX); err == nil {
		t.Error("LaTeX was written")
	}
	if _, err := Parse("a 1", As(Symbols)); err == nil {
		t.Error("a symbol table was read")
	}
}
