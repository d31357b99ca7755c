package drawtext_test

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/automata/format"
	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/automata/drawtext"
	"github.com/hfa-go/hfa/internal/testenv"
)

func TestTheReleasedFormStays(t *testing.T) {
	data, err := os.ReadFile("testdata/released/layout-1.txt")
	if err != nil {
		t.Fatal(err)
	}
	text := strings.TrimSpace(strings.ReplaceAll(string(data), "\r", ""))
	d, err := drawtext.Read(text)
	if err != nil || d.String() != text {
		t.Fatalf("%v, written back as\n%s", err, d)
	}
	n := format.MustParse(text).NFA()
	const layout = "{map[0:[60 80] 1:[200 -20] 2:[340 80]] true map[[0 0]:270 [0 1]:-30] }"
	if got := fmt.Sprint((*dense.Machine)(n).Names().Drawn()); got != layout {
		t.Errorf("the layout is %s", got)
	}
	if want := (automata.Alphabet{",", "a", "a-z", "b", "ε"}); !slices.Equal(n.Alphabet(), want) || !n.Accepts(", a") || n.Accepts("a") {
		t.Errorf("the machine is %v", n)
	}
}

func TestOtherTablesLoseNothing(t *testing.T) {
	const layout = "\n//@ layout 1"
	for _, c := range [][2]string{
		{"", ""},
		{"// YOUR CODE HERE\n\n//@ p at 1 2", "// YOUR CODE HERE"},
		{"a b", "state  a  b"},
		{"// above\nstate a\n// below", "// above\nstate  a\n// below"},
		{"state", ""},
		{"state\n  *p", "state\n  *p" + layout},
		{"b a\np q p\n*q - q", "state  b  a\n   p   q  p\n  *q   -  q" + layout},
		{"| | a |\n|-|-|\n| p | q |\n| *q | p |", "state  a\n   p   q\n  *q   p" + layout},
		{"a // header\r\n->p p // row\r\n  // end", "// header\nstate  a\n// row\n ->p   p" + layout + "\n  // end"},
		{"My machine\nstate,0-2,notes\n>p,p,the only one", "// My machine\nstate  0  1  2\n// the only one\n ->p   p  p  p" + layout},
		{"state a remark\n->p p stays for ever", "state  a\n// stays for ever\n ->p   p" + layout},
		{"| δ | a |\n|---|---|\n| → p | p |\n\nSome prose.", "state  a\n ->p   p" + layout + "\n// Some prose."},
		// Stale and repeated lines of a layout go, and those that only look like one stay.
		{"//@ p at 1 2\na\n->p q\nq -\n//@ gone at 3 4\n//@ p at 5 6\n//@ q to p bend 9\n//@ q loop 0\n//@ p at home\n//@ p to q bend 91",
			"state  a\n ->p   q\n   q   -" + layout + "\n//@ p at 5 6\n//@ p at home\n//@ p to q bend 91"},
		{"a\n->q' q'\n//@ q' at 1 2", "state    a\n ->\"q'\"  \"q'\"" + layout + "\n//@ \"q'\" at 1 2"},
		{"a\n->e\u0301 -\n//@ e\u0301 at 1 2", "state   a\n ->\"é\"  -" + layout + "\n//@ \"é\" at 1 2"},

		{"a\n->p q", `line 2: row "p", column "a": no state is called "q"`},
		{"a\neven odd\nodd evn", `line 3: row "odd", column "a": no state is called "evn"; did you mean "even"?`},
		{"δ(p,a) = q\nδ(q,a) = p", "line 1: this is a list of moves as equations"},
		{"->p p", "line 1: the table has no header"},
		{"a\n->p p\n//@ layout 2", "line 3: this layout is of version 2, and this hfa reads version 1; upgrade hfa"},
	} {
		d, err := drawtext.Read(c[0])
		if err != nil && (c[1] == "" || !strings.HasPrefix(err.Error(), c[1])) || err == nil && d.String() != c[1] {
			t.Errorf("%q gives %v\n%v\nwant\n%s", c[0], err, d, c[1])
		}
	}
}

func TestALaterLayoutIsOnlyCommentsInATable(t *testing.T) {
	m := format.MustParse("a\n->*p p\n//@ layout 2\n//@ p at 1 2").DFA()
	if l := (*dense.Machine)(m).Names().Drawn(); !m.Accepts("aa") || !l.IsZero() {
		t.Errorf("%v has the layout %v", m, l)
	}
}

var awkward = []string{
	"p", "q", "0", "1", "01", "1.0", "1E+00", "Q", "A", "a", "b", "to", "at", "layout", "loop", "dead", " ", "  ", ",", ";", "|", `"`, `\`, "'", "#", "# ", "//", "//@",
	"->", "→", "*", "@", "-", "--", "{", "}", "{p,q}", "{}", "(", ")", "[", "ε", "λ", "eps", "∅", "Σ", "a-z", "0,1", "...", "state", "States", "δ", "final", "Notes",
	"$", "$x$", `\to`, `\begin{array}`, "</script>", "&amp;", "`", "```", "=", "é", "e\u0301", "\u212b", "ｑ", "😀", "\t", "\n", "\u200b", "\u00a0", "(start)", "#NAME?",
}

func drawings(t *rapid.T) *drawtext.Drawing {
	name := rapid.Map(rapid.SliceOfN(rapid.SampledFrom(awkward), 1, 2), func(parts []string) string { return strings.Join(parts, "") })
	comments := rapid.SliceOfN(rapid.Map(name, func(s string) string { return "// " + strings.ReplaceAll(s, "\n", "") + "." }), 0, 1)
	d := &drawtext.Drawing{
		Opening: comments.Draw(t, "opening"), Closing: comments.Draw(t, "closing"),
		Symbols: rapid.SliceOfNDistinct(name, 0, 4, rapid.ID).Draw(t, "symbols"),
		Layout:  dense.Layout{At: map[dense.State][2]float64{}, Bends: map[[2]dense.State]float64{}},
	}
	names := rapid.SliceOfNDistinct(name, 0, 5, rapid.ID).Draw(t, "states")
	for q, name := range names {
		s := drawtext.State{Name: name, Comments: comments.Draw(t, "comments"), Initial: rapid.Bool().Draw(t, "initial"), Final: rapid.Bool().Draw(t, "final")}
		for range rapid.IntRange(0, 5).Draw(t, "moves") {
			a := dense.Arc{Symbol: dense.Symbol(rapid.IntRange(-1, len(d.Symbols)-1).Draw(t, "symbol")), To: dense.State(rapid.IntRange(0, len(names)-1).Draw(t, "to"))}
			s.Moves = append(s.Moves, a)
			d.Layout.Bends[[2]dense.State{dense.State(q), a.To}] = float64(rapid.IntRange(0, 90).Draw(t, "bend"))
		}
		d.Layout.At[dense.State(q)] = [2]float64{float64(rapid.IntRange(-99, 999).Draw(t, "x")), float64(q)}
		d.States = append(d.States, s)
	}
	return d
}

func TestAwkwardDrawingsSurvive(t *testing.T) {
	testenv.Check(t, func(t *rapid.T) {
		d := drawings(t)
		text := d.String()
		read, err := drawtext.Read(text)
		if err != nil || read.String() != text {
			t.Fatalf("%s\nis read as\n%v\n%v", text, read, err)
		}
		if !d.HasInitial() {
			return
		}
		file, err := format.Parse(text, format.As(format.Table))
		if err != nil {
			t.Fatalf("%s\n%v", text, err)
		}
		if same := automata.Equivalent(file, (*automata.NFA)(d.Machine())); !same.Holds || file.States != len(d.States) {
			t.Fatalf("%s\nis the table of another machine: %v", text, same)
		}
	})
}
