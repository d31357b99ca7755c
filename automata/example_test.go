package automata_test

import (
	"context"
	"fmt"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/hf"
)

func Example() {
	m := automata.MustRegex("(a+b)*abb").NFA().Determinize().Brzozowski()
	fmt.Println(m)
	fmt.Println(m.Accepts("babb"), m.Accepts("abba"))
	// Output:
	// DFA with 4 states over {a, b}
	// true false
}

func ExampleTable() {
	m := automata.MustDFA(automata.Table{
		Init:  []string{"even"},
		Final: []string{"even"},
		Moves: [][3]string{
			{"even", "a", "odd"}, {"even", "b", "even"},
			{"odd", "a", "even"}, {"odd", "b", "odd"},
		},
	})
	fmt.Println(m.Label(m.Nextl(m.Init(), "abb")))
	// Output: odd
}

func ExampleDFARecord() {
	// The number of a's, modulo 3.
	m := automata.MustDFA(automata.DFARecord{
		Alphabet: automata.Alphabet{"a"},
		States:   hf.Ord(3).Elements(),
		Init:     hf.Ord(0),
		Final:    []hf.Set{hf.Ord(0)},
		Nxt: func(q hf.Set, x string) hf.Set {
			n, _ := q.AsOrd()
			return hf.Ord((n + 1) % 3)
		},
	})
	fmt.Println(m.Accepts("aaa"), m.Accepts("aaaa"))
	// Output: true false
}

func ExampleNewDFA() {
	_, err := automata.NewDFA(automata.Table{
		Init:  []string{"even"},
		Final: []string{"evn"},
		Moves: [][3]string{{"even", "a", "even"}},
	})
	fmt.Println(err)
	// Output: axiom final fails: Final: no state is called "evn"; did you mean "even"?
}

func ExampleNFA_Power() {
	n := automata.MustNFA(automata.Table{
		Init:  []string{"p"},
		Final: []string{"q"},
		Moves: [][3]string{{"p", "a", "p"}, {"p", "a", "q"}},
	})
	fmt.Println(n.Power().Table().States)
	fmt.Println(n.Determinize().Table().States)
	// Output:
	// [∅ {p} {q} {p,q}]
	// [{p} {p,q}]
}

func ExampleNFA_DeterminizeContext() {
	n := automata.MustRegex("(a+b)*a(a+b)^30").NFA()
	_, err := n.DeterminizeContext(automata.WithBudget(context.Background(), 1000))
	fmt.Println(err)
	// Output: Determinize needs more states than the budget of 1000 states; automata.SetBudget raises it. If only the language matters, automata.Canonical and automata.MinStates may need far fewer, and so may Reduce before Determinize
}

func ExampleDFA_Minimize() {
	m := automata.MustDFA(automata.Table{
		Init:  []string{"0"},
		Final: []string{"0", "2"},
		Moves: [][3]string{{"0", "a", "1"}, {"1", "a", "2"}, {"2", "a", "3"}, {"3", "a", "0"}},
	})
	fmt.Println(m.Minimize().Table().States)
	// Output: [{0,2} {1,3}]
}

func ExampleDFA_Intersect() {
	twos := automata.MustRegex("(aa)*").NFA().Determinize()
	sixes := twos.Intersect(automata.MustRegex("(aaa)*"))
	fmt.Println(sixes.Minimize())
	// Output: DFA with 6 states over {a}
}

func ExampleEquivalent() {
	fmt.Println(automata.Equivalent(automata.MustRegex("(a+b)*"), automata.MustRegex("(a*b*)*")))
	fmt.Println(automata.Equivalent(automata.MustRegex("(a+b)*"), automata.MustRegex("a*b*")))
	// Output:
	// equivalent: the two languages are the same
	// not equivalent: ba is in the first language but not in the second
}

func ExampleSubset() {
	v := automata.Subset(automata.MustRegex("a*b"), automata.MustRegex("ab*"))
	fmt.Println(v.Holds, v.Witness)
	// Output: false b
}

func ExampleIsomorphic() {
	m := automata.MustRegex("(a+b)*abb").NFA().Determinize()
	iso := automata.Isomorphic(m.Minimize(), m.Brzozowski())
	fmt.Println(iso.Holds, iso.Map(iso.From.Init()) == iso.To.Init())
	// Output: true true
}
