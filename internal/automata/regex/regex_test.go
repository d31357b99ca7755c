package regex

import (
	"errors"
	"maps"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/hfa-go/hfa/internal/testenv"
)

func trees(symbols ...string) *rapid.Generator[*Node] {
	var draw func(t *rapid.T, depth int) *Node
	draw = func(t *rapid.T, depth int) *Node {
		kind := rapid.IntRange(0, 13).Draw(t, "kind")
		if depth == 0 {
			kind %= 5
		}
		switch kind {
		case 0, 1, 2:
			return Symbol(rapid.SampledFrom(symbols).Draw(t, "symbol"))
		case 3:
			return Epsilon()
		case 4:
			return rapid.SampledFrom([]*Node{Symbol(symbols[0]), Nothing()}).Draw(t, "leaf")
		case 5, 6:
			return Star(draw(t, depth-1))
		case 7:
			return Plus(draw(t, depth-1))
		case 8:
			return Power(draw(t, depth-1), rapid.IntRange(0, 3).Draw(t, "times"))
		}
		sub := make([]*Node, rapid.IntRange(2, 3).Draw(t, "operands"))
		for i := range sub {
			sub[i] = draw(t, depth-1)
		}
		if kind%2 == 0 {
			return Union(sub...)
		}
		return Concat(sub...)
	}
	return rapid.Custom(func(t *rapid.T) *Node { return draw(t, 4) })
}

func sameTree(a, b *Node) bool {
	return a.Op == b.Op && a.Symbol == b.Symbol && a.Times == b.Times && slices.EqualFunc(a.Sub, b.Sub, sameTree)
}

// meaning is the definition of an expression's language, cut at five symbols.
func meaning(n *Node) map[string]bool {
	words := map[string]bool{}
	then := func(us, vs map[string]bool) map[string]bool {
		both := map[string]bool{}
		for u := range us {
			for v := range vs {
				if len(u+v) <= 5 {
					both[u+v] = true
				}
			}
		}
		return both
	}
	switch n.Op {
	case OpEpsilon, OpSymbol:
		words[n.Symbol] = true
	case OpUnion:
		for _, x := range n.Sub {
			maps.Copy(words, meaning(x))
		}
	case OpConcat, OpPower:
		words[""] = true
		sub := n.Sub
		if n.Op == OpPower {
			sub = slices.Repeat(sub, n.Times)
		}
		for _, x := range sub {
			words = then(words, meaning(x))
		}
	case OpStar, OpPlus:
		once := meaning(n.Sub[0])
		maps.Copy(words, once)
		for range 5 {
			maps.Copy(words, then(words, once))
		}
		if n.Op == OpStar {
			words[""] = true
		}
	}
	return words
}

func TestPrintThenParseGivesTheSameTree(t *testing.T) {
	awkward := strings.Split(alwaysSigns+goOnly+`\'ɛØ²∩&-,eps`+`a01."#`+"\x00\u0301\ufffd状", "")
	for _, symbols := range [][]string{
		{"0", "1", "."},
		append([]string{" ", "\n", "\t", "\u00a0"}, awkward...),
		append([]string{"if", "a+b", "a b", " ", "\xe9", `\"`, `it's`, `\n`, "10"}, awkward...),
	} {
		testenv.Check(t, func(t *rapid.T) {
			n := trees(symbols...).Draw(t, "tree")
			if back, _, err := Parse(n.String(), Options{}); err != nil || !sameTree(n, back.root) {
				t.Fatalf("%s came back as %v, %v", n, back, err)
			}
		})
	}
}

func TestThompsonHasTheSizeThatTheLimitCounts(t *testing.T) {
	testenv.Check(t, func(t *rapid.T) {
		n := trees("a", "b").Draw(t, "tree")
		if got := New(n, []string{"a", "b"}).Machine().Len(); got != n.States() {
			t.Fatalf("%s has %d states, not %d", n, got, n.States())
		}
		if n.nullable != meaning(n)[""] {
			t.Fatalf("%s: nullable is %v", n, n.nullable)
		}
	})
}

func TestSimplifyingKeepsTheLanguageAndNeverLengthens(t *testing.T) {
	testenv.Check(t, func(t *rapid.T) {
		for range 5 {
			n := withoutShorthands(trees("a", "b").Draw(t, "tree"))
			short := Simplify(n, func(int) {})
			if !maps.Equal(meaning(n), meaning(short)) || short.width > n.width {
				t.Fatalf("%s became %s", n, short)
			}
		}
	})
}

func TestSimplify(t *testing.T) {
	for text, want := range map[string]string{
		"b+a+b+∅":     "a+b",
		"εa∅+bε":      "b",
		"ε+aa*":       "a*",
		"ε+(ab)*ab":   "(ab)*",
		"(ε+a)*":      "a*",
		"(a*b*)*":     "(a+b)*",
		"(aa*+b)*":    "(a+b)*",
		"(a+aa)*":     "a*",
		"a*(ba*)*":    "(a+b)*",
		"(a*b)*a*":    "(a+b)*",
		"(ε+a)a*a*":   "a*",
		"abc+abd":     "ab(c+d)",
		"acd+bcd":     "(a+b)cd",
		"a+ab":        "a+ab",
		"b+aa*b":      "a*b",
		"ab+(a+b)*":   "(a+b)*",
		"abc+abcabc":  "abc(ε+abc)",
		"ba+ab+b+ε+c": "ε+b+c+ab+ba",
	} {
		e, _, err := Parse(text, Options{})
		if err != nil {
			t.Fatal(err)
		}
		if got := Simplify(e.root, func(int) {}).String(); got != want {
			t.Errorf("%s became %s, want %s", text, got, want)
		}
	}
}

func TestJFLAPKeepsTheLanguage(t *testing.T) {
	testenv.Check(t, func(t *rapid.T) {
		n := trees("a", " ", "|").Draw(t, "tree")
		text, err := New(n, nil).JFLAP()
		if err != nil {
			if len(meaning(n)) > 0 {
				t.Fatalf("%s: %v", n, err)
			}
			return
		}
		if back, err := ParseJFLAP(text); err != nil || !maps.Equal(meaning(n), meaning(back.root)) {
			t.Fatalf("%s was written %q: %v", n, text, err)
		}
	})
}

func TestJFLAP(t *testing.T) {
	for text, want := range map[string]string{
		"(a+!)b*+λ": "(a+ε)b*+ε",
		`a |^?\'ε`:  `a ' ' \|\^\?\\\'\ε`,
		"a+":        "column 2: nothing follows +; the empty word is written !",
		"a(b":       "column 2: this ( is never closed",
	} {
		got := ""
		if e, err := ParseJFLAP(text); err != nil {
			got = err.Error()
		} else {
			got = e.root.String()
		}
		if got != want {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
	for _, n := range []*Node{Symbol("+"), Symbol("!"), Symbol("if"), Concat(Symbol("a"), Nothing())} {
		if text, err := New(n, nil).JFLAP(); err == nil {
			t.Errorf("%s was written %q", n, text)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, text := range []string{"(a+b)*abb", `'if' \+^3 1∪λ·∅^{+}`, "a+", "((", `'\n'.*`, "(a^99)^99", "!+λ a"} {
		f.Add(text, false)
		f.Add(text, true)
	}
	f.Fuzz(func(t *testing.T, text string, jflap bool) {
		e, err := (&parser{text: text, jflap: jflap}).parse()
		if err != nil {
			if at, ok := errors.AsType[*Error](err); !ok || at.Line < 1 || at.Column < 1 || at.Column > len(text)+1 {
				t.Fatalf("the error has no place: %v", err)
			}
			return
		}
		if back, _, err := Parse(e.root.String(), Options{}); err != nil || !sameTree(e.root, back.root) || !slices.Equal(e.symbols, back.symbols) {
			t.Fatalf("printed as %s: %v", e.root, err)
		}
	})
}
