package format_test

import (
	"context"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/automata/format"
	"github.com/hfa-go/hfa/internal/testenv"
)

// An assignment holds the variables a0, a1, … as its bits.
type assignment uint

const variableCount = 3

func (a assignment) String() string {
	var literals []string
	for i := range variableCount {
		literals = append(literals, fmt.Sprintf("%sa%d", "!"[a>>i&1:], i))
	}
	return strings.Join(literals, "&")
}

// A bitsNFA is a random file, with the meaning of its formulas worked out apart from any reader.
type bitsNFA struct {
	text  string
	used  assignment // the variables that it names
	final [3]bool
	moves []bitsMove
}

type bitsMove struct {
	from, to int
	holds    func(assignment) bool
}

func (n *bitsNFA) formula(random *rand.Rand, depth int) (string, func(assignment) bool) {
	kind := random.IntN(10)
	switch {
	case kind == 0:
		value := random.IntN(3) > 0
		return fmt.Sprintf(`\%t`, value), func(assignment) bool { return value }
	case kind < 3 || depth == 0:
		i := random.IntN(variableCount)
		n.used |= 1 << i
		return fmt.Sprint("a", i), func(a assignment) bool { return a>>i&1 == 1 }
	}
	left, f := n.formula(random, depth-1)
	if kind < 5 {
		return "!" + left, func(a assignment) bool { return !f(a) }
	}
	right, g := n.formula(random, depth-1)
	switch kind {
	case 5, 6:
		return "(" + left + " & " + right + ")", func(a assignment) bool { return f(a) && g(a) }
	case 7, 8:
		return "(" + left + "|" + right + ")", func(a assignment) bool { return f(a) || g(a) }
	}
	last, h := n.formula(random, 0)
	return "( " + left + " | " + right + "&" + last + ")", func(a assignment) bool { return f(a) || g(a) && h(a) }
}

func randomBitsNFA(random *rand.Rand) *bitsNFA {
	n := &bitsNFA{text: "@NFA-bits\n%Initial q0\n%Final"}
	for q := range n.final {
		if n.final[q] = random.IntN(2) == 0; n.final[q] {
			n.text += fmt.Sprint(" q", q)
		}
	}
	for range random.IntN(8) {
		text, holds := n.formula(random, 3)
		m := bitsMove{random.IntN(len(n.final)), random.IntN(len(n.final)), holds}
		n.text, n.moves = fmt.Sprintf("%s\nq%d %s q%d", n.text, m.from, text, m.to), append(n.moves, m)
	}
	return n
}

func (n *bitsNFA) accepts(word []assignment) bool {
	at := [3]bool{true}
	for _, a := range word {
		var next [3]bool
		for _, m := range n.moves {
			next[m.to] = next[m.to] || at[m.from] && m.holds(a)
		}
		at = next
	}
	return at[0] && n.final[0] || at[1] && n.final[1] || at[2] && n.final[2]
}

// assignmentWords lists every word of up to two assignments, shortest first.
func assignmentWords() [][]assignment {
	words := [][]assignment{{}}
	for i := 0; len(words[i]) < 2; i++ {
		for a := range assignment(1 << variableCount) {
			words = append(words, append(slices.Clone(words[i]), a))
		}
	}
	return words
}

func spellAssignments(word []assignment) string { return strings.Trim(fmt.Sprint(word), "[]") }

func parseAssignments(symbols []string) (word []assignment) {
	for _, x := range symbols {
		var a assignment
		for i := range variableCount {
			if slices.Contains(strings.Split(x, "&"), fmt.Sprint("a", i)) {
				a |= 1 << i
			}
		}
		word = append(word, a)
	}
	return word
}

func TestBitsAgreeWithListingTheAssignments(t *testing.T) {
	random, words := testenv.Rand(t), assignmentWords()
	for range 150 {
		a, b := randomBitsNFA(random), randomBitsNFA(random)
		fa, fb := format.MustParse(a.text), format.MustParse(b.text)
		check := func(what string, l automata.Language, want func([]assignment) bool) {
			t.Helper()
			for _, word := range words {
				if l.Accepts(spellAssignments(word)) != want(word) {
					t.Fatalf("%s is wrong on %v for\n%s\nand\n%s", what, word, a.text, b.text)
				}
			}
		}
		concatenated := func(w []assignment) bool {
			for i := range len(w) + 1 {
				if a.accepts(w[:i]) && b.accepts(w[i:]) {
					return true
				}
			}
			return false
		}
		check("the file", fa, a.accepts)
		check("its expression", automata.RegexOf(fa), a.accepts)
		check("WithAlphabet", fa.NFA().WithAlphabet(fb.Alphabet()...), a.accepts)
		if !slices.Equal(fa.NFA().WithAlphabet(fb.Alphabet()...).Alphabet(), fb.DFA().WithAlphabet(fa.Alphabet()...).Alphabet()) {
			t.Fatalf("the joint alphabets differ for\n%s\nand\n%s", a.text, b.text)
		}
		check("a product", fa.DFA().Complement().Intersect(fb), func(w []assignment) bool { return !a.accepts(w) && b.accepts(w) })
		check("a union", fa.NFA().Union(fb), func(w []assignment) bool { return a.accepts(w) || b.accepts(w) })
		both := fa.NFA().Concat(fb)
		check("a concatenation", both, concatenated)
		for _, f := range []format.Format{format.Mata, format.VATA, format.JSON, format.Table, format.CSV, format.ATT, format.DOT} {
			text, err := format.Text(both, f)
			if err != nil {
				t.Fatal(err)
			}
			if v := automata.Equivalent(format.MustParse(text, format.As(f)), both); !v.Holds {
				t.Fatalf("%v, after writing\n%s", v, text)
			}
		}

		v := automata.Equivalent(fa, fb)
		witness := parseAssignments(v.Symbols())
		first := slices.IndexFunc(words, func(w []assignment) bool { return a.accepts(w) != b.accepts(w) })
		if first >= 0 && (v.Holds || len(witness) != len(words[first])) ||
			!v.Holds && (a.accepts(witness) == b.accepts(witness) || fa.Accepts(v.Witness) != a.accepts(witness) || fb.Accepts(v.Witness) != b.accepts(witness)) {
			t.Fatalf("%v, for\n%s\nand\n%s", v, a.text, b.text)
		}

		c := randomBitsNFA(random)
		inAll := func(w []assignment) bool { return a.accepts(w) && b.accepts(w) && c.accepts(w) }
		if v := automata.Disjoint(fa, fb, format.MustParse(c.text)); v.Holds && slices.ContainsFunc(words, inAll) || !v.Holds && !inAll(parseAssignments(v.Symbols())) {
			t.Fatalf("%v, for\n%s\nand\n%s\nand\n%s", v, a.text, b.text, c.text)
		}

		var counts [3]int64
		for _, word := range words {
			if !a.accepts(word) && !slices.ContainsFunc(word, func(x assignment) bool { return x&^a.used != 0 }) {
				counts[len(word)]++
			}
		}
		if got := automata.Counts(fa.DFA().Complement(), 2); fmt.Sprint(got) != fmt.Sprint(counts) {
			t.Fatalf("the complement has %v words, not %v, for\n%s", got, counts, a.text)
		}
	}
}

func oneMove(formula string) string {
	return "@NFA-bits\n%Initial q0\n%Final q1\nq0 " + formula + " q1\n"
}

// series joins the texts for 0 to n-1.
func series(n int, between string, text func(i int) string) string {
	var texts []string
	for i := range n {
		texts = append(texts, text(i))
	}
	return strings.Join(texts, between)
}

func TestBitsWithManyVariables(t *testing.T) {
	pairs := format.MustParse(oneMove(series(40, " & ", func(i int) string { return fmt.Sprintf("(a%d | b%d)", i, i) })))
	some := format.MustParse(oneMove(series(40, " | ", func(i int) string { return fmt.Sprint("a", i) }) + " | c"))
	if got := len(pairs.Alphabet()); got != 2 {
		t.Errorf("one formula makes %d symbols", got)
	}
	want := new(big.Int).Exp(big.NewInt(3), big.NewInt(40), nil)
	if got, _ := automata.NumWords(pairs); got.Cmp(want) != 0 {
		t.Errorf("there are %v words, not %v", got, want)
	}
	v := automata.Subset(pairs, some)
	if want := series(40, "&", func(i int) string { return fmt.Sprintf("!a%d&b%d", i, i) }) + "&!c"; v.Witness != want {
		t.Errorf("the witness is %s, not %s", v.Witness, want)
	}
	if !pairs.Accepts(v.Witness) || some.Accepts(v.Witness) || !some.Accepts(strings.Replace(v.Witness, "!a17", "a17", 1)) {
		t.Errorf("the machines misread %s", v.Witness)
	}
	twins := series(40, " | ", func(i int) string { return fmt.Sprintf("a%d & c%d", i, i) })
	late := format.MustParse(oneMove(series(40, " & ", func(i int) string { return fmt.Sprint("!a", i) }) + " q1\nq0 " + twins))
	if v := automata.Subset(late, pairs); v.Holds || !late.Accepts(v.Witness) || pairs.Accepts(v.Witness) {
		t.Errorf("with variables that must be interleaved: %v", v)
	}
	text, err := format.Text(pairs, format.JSON)
	if err != nil || !automata.Equivalent(format.MustParse(text), pairs).Holds {
		t.Errorf("JSON changes the language: %v", err)
	}
}

func TestBitsInAnotherOrder(t *testing.T) {
	a, b := format.MustParse(oneMove("a & !b")), format.MustParse(oneMove("!b & a"))
	if iso := automata.Isomorphic(a.DFA(), b.DFA()); !iso.Holds {
		t.Error(iso)
	}
	if v := automata.Disjoint(b, a, format.MustParse(oneMove("!a | b"))); !v.Holds {
		t.Error(v)
	}
	if v := automata.Disjoint(format.MustParse(oneMove("b & !c")), format.MustParse(oneMove("a")), format.MustParse(oneMove("!c & a"))); v.Holds || !format.MustParse(oneMove("a & b & !c")).Accepts(v.Witness) {
		t.Error(v)
	}
}

func TestBitsSpellings(t *testing.T) {
	f := format.MustParse("# a remark\n@NFA-bits\n%Alphabet-enum x y idle\n%Initial \"a b\" | r\n%Final !r & ! \"a b\"\n" +
		"\"a b\"\tx & \\\n !y  \"c d\" # why\n\"c d\" true \"c d\"\nr \\false r\n")
	if !format.MustParse("@NFA-bits\n%Initial (q0)\n%Final q0\n").Accepts("") {
		t.Error("(q0) is not read as q0")
	}
	if got := fmt.Sprint(automata.Counts(f, 2), f.Alphabet()); got != "[0 2 16] the assignments to {x, y, idle}, in 2 classes" {
		t.Error(got)
	}
	for word, want := range map[string]bool{"x&!y&idle": true, "(idle & ! y & x) (x & y & idle & z)": true, "x&y&idle": false, "": false} {
		if f.Accepts(word) != want {
			t.Errorf("Accepts(%q) is not %t", word, want)
		}
	}
	for word, want := range map[string]string{"x&y": "gives no value to idle", "x&!x": "gives x a value twice", "x|y": "is not an assignment"} {
		if _, err := f.Alphabet().Split(word); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("Split(%q): %v", word, err)
		}
	}
}

func TestBitsFaults(t *testing.T) {
	for text, want := range map[string]string{
		oneMove("a1 &"):                             `line 4: the formula "a1 &" cannot be read: it ends where a variable should come`,
		oneMove("(a1 | a2"):                         "it ends where &, | or ) should come",
		oneMove("a1 a2"):                            `it has "a2" where & or | should come`,
		oneMove("a1 ∧ a2"):                          `it has "∧" where & or | should come`,
		oneMove(`\ture`):                            `it has \ture, but the only constants`,
		oneMove("a1 & q2"):                          `"q2" is named like a state`,
		oneMove(strings.Repeat("(", 1e5)):           "nest more than",
		oneMove("a1") + "q1 (a1 & a2)\n":            `line 5: a move is "source formula target"`,
		oneMove("a1") + "q1 q0\n":                   `line 5: a move is "source formula target"`,
		oneMove("a1") + "%Alphabet-enum a2\n":       `line 4: the formula "a1" cannot be read: the variable "a1" is not in the declared alphabet`,
		oneMove("x") + "%Alphabet-marked\n":         "should begin with a",
		oneMove("a1") + "%Epsilon a1\n":             "line 5: the key %Epsilon is not supported",
		oneMove("a1") + oneMove("a2"):               "line 5: a second section begins here",
		"@AFA-bits\n%Initial q0\nq0 a1 & q0 & q1\n": `line 1: the section "@AFA-bits" is an alternating automaton`,
	} {
		if _, err := format.Parse(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.80q gives %v, not %s", text, err, want)
		}
	}
}

func TestBitsObeyTheBudget(t *testing.T) {
	independent := func(prefix string, n int) string {
		return oneMove(series(n, " q1\nq0 ", func(i int) string { return fmt.Sprint(prefix, i) }))
	}
	defer automata.SetBudget(automata.SetBudget(1000))
	if _, err := format.Parse(independent("a", 64)); err == nil || !strings.Contains(err.Error(), "budget of 1000") {
		t.Errorf("2^64 minterms give %v", err)
	}
	_, err := automata.EquivalentContext(context.Background(), format.MustParse(independent("a", 6)), format.MustParse(independent("b", 6)))
	if _, ok := err.(*automata.BudgetError); !ok {
		t.Errorf("2^12 joint minterms give %v", err)
	}
}

func TestBitsDoNotMixWithOrdinarySymbols(t *testing.T) {
	_, err := automata.SubsetContext(context.Background(), automata.MustRegex("0+1"), format.MustParse(oneMove("a1")))
	if err == nil || !strings.Contains(err.Error(), `ordinary symbols, such as "0"`) {
		t.Error(err)
	}
}

func TestARunOverBitsShowsTheAssignmentsThatItRead(t *testing.T) {
	f := format.MustParse(oneMove("x | y") + "q1 \\true q1\n")
	if run := f.NFA().ExplainRun("y&x x&!y"); !slices.Equal(run.Symbols, []string{"y&x", "x&!y"}) || run.Path[1][1] != "x&!y" {
		t.Errorf("the run reads %q along %q", run.Symbols, run.Path)
	}
	if p := f.DFA().ExplainPumping("x&y x&!y"); p.X != "x&y" || p.Y != "x&!y" || p.Pumped[2] != "x&y x&!y x&!y" {
		t.Errorf("x is %q, y is %q, and the words are %q", p.X, p.Y, p.Pumped)
	}
}

func TestOrdinarySymbolsAreNotTakenForBits(t *testing.T) {
	e := automata.MustRegex("'@bits(8)' '@bits(16)'*")
	if words := automata.Words(e, 2); !slices.Equal(words, []string{"@bits(8)", "@bits(8) @bits(16)"}) || !automata.Disjoint(e, automata.MustRegex("a")).Holds {
		t.Errorf("the words are %q", words)
	}
}

func TestAWordMachineNeverTakesAnAssignmentForItsClass(t *testing.T) {
	alphabet := format.MustParse(oneMove("x & y")).Alphabet()
	if n, _ := automata.NumWords(automata.OneOf(alphabet, "y&x")); n.Int64() != 1 {
		t.Errorf("one word became %v", n)
	}
	defer func() {
		if got := fmt.Sprint(recover()); !strings.Contains(got, "OneOf: the alphabet does not tell x&!y from the other assignments") {
			t.Error(got)
		}
	}()
	automata.OneOf(alphabet, "x&!y")
}
