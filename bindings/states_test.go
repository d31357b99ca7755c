package bindings

import (
	"strings"
	"testing"

	"github.com/hfa-go/hfa/internal/kernel/cell"
)

// shows runs each list of cells, and compares the start of what the last shows. It
// does so as a notebook would and as grading would.
func shows(t *testing.T, cases [][]string) {
	t.Helper()
	for _, c := range cases {
		for _, options := range []cell.Options{{}, {Restricted: true}} {
			last := len(c) - 1
			seen, _, err := afterSetup(t, options, c[:last]...)
			if err != nil {
				seen += err.Error()
			}
			if !strings.HasPrefix(seen, c[last]) {
				t.Errorf("%q\n got: %s\nwant: %s", c[:last], seen, c[last])
			}
		}
	}
}

func TestStatesShowAsLabels(t *testing.T) {
	const other = "%%machine other\n a\n->x y\n *y x\n"
	shows(t, [][]string{
		{`N1.Epsclo(N1.State("q2"))`, "{q2,q3}  are, as sets:\n[1 2]"},
		{"even.Init()", "even  is, as a set:\n0 = ∅"},
		{"N1.Eps()", "{q2→q3}"},
		{`N1.Nxt(N1.State("q3"), "0")`, "∅\n"},
		{"N1.Determinize().Init()", "{q1}  is"},
		{"N1.States()[2]", "q3 "},
		{"N1.States()[2:]", "{q3,q4} "},
		{"display.Show(1, even.Final())", "1\n{even} "},
		{"display.Column(N1.Final())", "{q4} "},
		{"automata.Isomorphic(even, even.Minimize()).Map(even.Init()) == even.Minimize().Init()", "true"},
		{"automata.Isomorphic(even.Renumber(), even).Map(hf.Ord(1))", "odd "},
		{"q := even.Init()", "p := q", "p", "even "},
		{"var qs = N1.States()", "for _, q := range qs { println(q) }", "q1\nq2\nq3\nq4\n"},
		{"q := even.Init()\nfor range 3 { q = even.Nxt(q, `a`) }\nq", "odd "},
		{"{ q := even.Init(); for range 2 { q = even.Nxt(q, `a`); println(q) } }", "odd\neven\n"},
		{other, "func run(d *automata.DFA) { q := d.Init(); for range 2 { q = d.Nxt(q, `a`); print(q, ` `) } }\nrun(even); run(other)", "odd even y x "},
		{other, "for _, d := range []*automata.DFA{even, other} { println(d.Init()) }", "even\nx\n"},
		{"calls := 0\nfunc next() *automata.DFA { calls++; return even }\nprintln(next().Init(), calls)", "even 1"},

		// The sets 0 and 1 are states of both machines, and must never get the wrong label.
		{other, "q := even.Init()\neven = other\nq", "even "},
		{other, "q := even.Init()", "q = other.Init()", "q", "x "},
		{other, "q := even.Init()\nfunc f() int { q = other.Init(); return 1 }\nprintln(q, f())", "0 1"},
		{other, "q := even.Init()\np := &q\n*p = other.Init()\nprintln(q)", "0"},
		{other, "qs := even.States()\nqs[0] = other.Init()\nprintln(qs)", "[0 1]"},
		{other, "{ qs := even.States(); copy(qs, other.States()); println(qs) }", "[0 1]"},
		{other, "for i := range 2 { q := even.Init(); if i > 0 { q = other.Init() }; print(q, ` `) }", "even 0 "},
		{other, "var kept hf.Set\nfor i, d := range []*automata.DFA{even, other} { if q := d.Init(); i == 0 { kept = q } }\nkept", "even "},
		{"qs := even.States()\nalias := [][]hf.Set{qs}\nalias[0][0] = hf.Ord(7)\nprintln(qs)", "[7 1]"},
		{"q := even.Init()", "q = hf.Ord(0)", "q", "0 = ∅"},
		{"q := even.Init()", "var q hf.Set", "q", "0 = ∅"},
		{"even.Init().Insert(hf.Empty)", "1 = {∅}"},

		// The values are still sets.
		{"fmt.Println(N1.Final(), N1.Labels(N1.Final()))", "[3] [q4]"},
		{"var x any = even.Init()\nx == hf.Empty", "true"},
	})
	s := cell.New(cell.Options{})
	mustRun(t, s, setup[0])
	if v, err := s.Eval(t.Context(), "even.Init()"); err != nil || v != mustRun(t, s, "hf.Empty")[0] {
		t.Errorf("Eval gave %#v, %v", v, err)
	}
}

func TestPrintWritesText(t *testing.T) {
	shows(t, [][]string{
		{"print(even)", "DFA with 2 states over {a, b}\n"},
		{"print(even); print(1)", "DFA with 2 states over {a, b}\n    state  a     b\n→*  even   odd   even\n    odd    even  odd\n1"},
		{"var l automata.Language = N1\nprintln(l)", "NFA with 4 states"},
		{"println(r, s, []int{1}, map[int]bool{1: true}, errors.New(`no`), any(2), struct{ x int }{3})", "(a+b)*abb 3 [1] map[1:true] no 2 {3}\n"},
		{"type T struct{}\nfunc (*T) String() string { return `mine` }\nprint(new(T), 1)", "mine1"},
		{"println(new(int))", "0x"},
		{"println(time.Second, 1.5, `a`, []int(nil))", "1s 1.5 a [0/0]0x0\n"},
	})
}

func TestADFAServesAsAnNFA(t *testing.T) {
	const size = "func size(n *automata.NFA) int { return n.NumStates() }"
	shows(t, [][]string{
		{size, "size(even) + size(even.Minimize())", "4"},
		{size, "p := &even\nmax := even\nsize(*p) + size(max)", "4"},
		{"var n *automata.NFA = even\nn = m\nn", "NFA with 3 states"},
		{"func f() *automata.NFA { return even }\nlen([]*automata.NFA{f(), even, N1})", "3"},
		{"struct{ n *automata.NFA }{n: even}.n", "NFA with 2 states"},
		{"theorems.PowerLanguage(even).Holds", "true"},
		{"for _, q := range even.Init() { println(q) }", "even\n"},
		{"even.Epsclo(even.Init()...)", "{even} "},
		{"even.Nextl(even.States(), `a`)", "{even,odd} "},
		{size + "\nfunc f() int { return size(N1) + len(N1.Init()) }\nf()", "%%machine N1\n a\n->p p\n", "f()", "2"},
		{"n := N1\nn := n.Determinize()", "compile error: In:2:6: cannot use"},
		{"size := func(*automata.DFA) {}\nsize(N1)", "compile error: In:2:6: cannot use N1"},
		{size, "size(even) + nothing", "compile error: In:1:14: undefined: nothing"},
	})
}
