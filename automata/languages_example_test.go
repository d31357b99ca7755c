package automata_test

import (
	"fmt"
	"strings"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/hf"
)

func ExampleRegex() {
	e := automata.MustRegex("(a+b)*abb")
	fmt.Println(e.Accepts("babb"), e.NFA())
	_, err := automata.Regex("(ab)+")
	fmt.Println(err)
	// Output:
	// true NFA with 11 states over {a, b}
	// column 5: + is union here, and nothing follows it; for "one or more" write ^+, or use GoRegex
}

func ExampleGoRegex() {
	e := automata.MustGoRegex(`[^c]+.?`, automata.Alphabet{"a", "b", "c"})
	fmt.Println(e)
	// Output: (a+b)^+ (ε+a+b+c)
}

func ExampleRegexOf() {
	hasAB := automata.Containing(automata.Alphabet{"a", "b"}, "ab")
	fmt.Println(automata.RegexOf(hasAB.Complement()))
	// Output: b*a*
}

func ExampleNewGrammar() {
	g := automata.MustGrammar("S -> aS | bbA; A -> c | ε")
	fmt.Println(automata.RegexOf(g))
	// Output: a*bb(ε+c)
}

func ExampleGrammarOf() {
	fmt.Println(automata.GrammarOf(automata.EndingWith(nil, "ab")))
	// Output:
	// <0> → a<1> | b<0>
	// <1> → a<1> | b<2>
	// <2> → a<1> | b<0> | ε
}

func ExampleWords() {
	fmt.Printf("%q\n", automata.Words(automata.MustRegex("(a+bb)*"), 3))
	// Output: ["" "a" "aa" "bb" "aaa" "abb" "bba"]
}

func ExampleCounts() {
	counts := automata.Counts(automata.MustRegex("(a+bb)*"), 100)
	fmt.Println(counts[:8], counts[100])
	// Output: [1 1 2 3 5 8 13 21] 573147844013817084101
}

func ExampleSample() {
	fmt.Println(automata.Sample(automata.MustRegex("(a+bb)*"), 8, 3, 1))
	// Output: [bbaaaabb bbaabbaa abbbbabb]
}

func ExampleOneOf() {
	tree := automata.OneOf(nil, "cat", "cats", "rat", "rats")
	fmt.Println(tree.NumStates(), tree.Minimize().NumStates())
	// Output: 10 6
}

func ExampleRightQuotient() {
	fmt.Println(automata.RegexOf(automata.RightQuotient(automata.MustRegex("a*bc"), automata.MustRegex("c"))))
	// Output: a*b
}

func ExampleShuffle() {
	fmt.Println(automata.Words(automata.Shuffle(automata.MustRegex("ab"), automata.MustRegex("x")), 3))
	// Output: [abx axb xab]
}

func ExampleImage() {
	h := map[string]string{"a": "01", "b": ""}
	fmt.Println(automata.RegexOf(automata.Image(automata.MustRegex("(ab)*"), h, nil)))
	fmt.Println(automata.RegexOf(automata.Preimage(automata.MustRegex("01"), h)))
	// Output:
	// (01)*
	// b*ab*
}

func ExampleEqAppRight() {
	l := automata.MustRegex("(a+b)*ab")
	for _, class := range automata.EqAppRight(l).Classes(2) {
		fmt.Printf("%s %q\n", class.Label, class.Words)
	}
	fmt.Println(automata.Separate(l, "a", "b"))
	// Output:
	// 0 ["" "b" "bb"]
	// 1 ["a" "aa" "ba"]
	// 2 ["ab"]
	// b true
}

func ExampleNewRelation() {
	ab := automata.Alphabet{"a", "b"}
	mod4 := automata.NewRelation(ab, func(w string) hf.Set { return hf.Ord(strings.Count(w, "a") % 4) })
	fmt.Println(mod4.RightInvariant(6))
	even := mod4.DFA(func(w string) bool { return strings.Count(w, "a")%2 == 0 })
	fmt.Println(even.NumStates(), automata.MinStates(even))
	fmt.Println(automata.EqAppRight(even).Refines(mod4, 6))
	// Output:
	// right invariant, as far as words of up to 6 symbols show
	// 4 2
	// not a refinement: ε and aa are related by the first relation but not by the second
}

func ExampleSeparatedWords() {
	anbn := func(w string) bool { return w == strings.Repeat("a", len(w)/2)+strings.Repeat("b", len(w)/2) }
	fmt.Println(automata.SeparatedWords(automata.Alphabet{"a", "b"}, anbn, 6).Counts)
	// Output: [1 3 5 7 9 11 13]
}

func ExampleLearn() {
	for _, round := range automata.Learn(automata.MustRegex("(a+b)*ab")).Rounds {
		fmt.Printf("%v: %v %q\n", round.Conjecture, round.Correct, round.Counterexample)
	}
	// Output:
	// DFA with 1 state over {a, b}: false "ab"
	// DFA with 3 states over {a, b}: true ""
}

func ExampleDFA_ExplainRefinement() {
	m := automata.MustRegex("(a+b)*abb").NFA().Determinize().Renumber()
	for _, round := range m.ExplainRefinement().Rounds {
		fmt.Println(round.Blocks)
	}
	// Output:
	// [[0 1 2 3] [4]]
	// [[0 1 2] [3] [4]]
	// [[0 2] [1] [3] [4]]
}

func ExampleDFA_ExplainPumping() {
	steps := automata.Canonical(automata.MustRegex("a(bc)*d")).ExplainPumping("abcd")
	fmt.Println(steps.X, steps.Y, steps.Z, steps.Pumped)
	// Output: a bc d [ad abcd abcbcd abcbcbcd]
}
