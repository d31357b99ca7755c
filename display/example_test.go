package display_test

import (
	"fmt"
	"strings"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/display"
	"github.com/hfa-go/hfa/hf"
)

func parity() *automata.DFA {
	return automata.MustDFA(automata.Table{
		Init:  []string{"even"},
		Final: []string{"even"},
		Moves: [][3]string{{"even", "a", "odd"}, {"odd", "a", "even"}},
	})
}

func ExampleShow() {
	m := parity()
	display.Show(m, m.ExplainRun("aa"), hf.Pair(hf.Ord(0), hf.Ord(1)))
	// Output:
	// DFA with 2 states over {a}
	//     state  a
	// →*  even   odd
	//     odd    even
	// aa ✓ accepted: the run ends in even, which is final.
	// step  reads  state
	//    0         even
	//    1  a      odd
	//    2  a      even
	// {1,2} = ⟨0,1⟩ = {{∅},{∅,{∅}}}  (2 elements, rank 3, code 10)
}

type score struct {
	task   string
	points int
}

func (s score) Display() any {
	return display.Caption(s.task, strings.Repeat("★", s.points))
}

func ExampleDisplayer() {
	display.Show(score{"even length", 3})
	// Output:
	// even length
	// ★★★
}

func ExampleTable() {
	t := display.Table{Header: []string{"expression", "states"}}
	for _, e := range []string{"(a+b)*a", "(a+b)*a(a+b)^3"} {
		t.Add(e, automata.MinStates(automata.MustRegex(e)))
	}
	display.Show(t)
	// Output:
	// expression      states
	// (a+b)*a              2
	// (a+b)*a(a+b)^3      16
}

func ExampleWords() {
	display.Show(display.Words(automata.Words(parity(), 4)))
	// Output: 3 words: ε, aa, aaaa
}

func ExampleRow() {
	m := parity()
	display.Show(display.Row(
		display.Caption("m", display.Diagram(m)),
		display.Caption("its complement", display.Diagram(m.Complement())),
	))
	// Output:
	// m: DFA with 2 states over {a}
	// →*  even  ─a→ odd
	//     odd   ─a→ even
	// its complement: DFA with 2 states over {a}
	// →  even  ─a→ odd
	// *  odd   ─a→ even
}

func ExampleLimit() {
	display.Show(display.Limit([]int{2, 3, 5, 7, 11}, 3))
	// Output:
	// [2 3 5 … 2 more]
	// display.Limit(value, n) shows up to n.
}

func ExampleLive() {
	out := display.Live("working")
	out.Update("done")
	// Output:
	// working
	// done
}

func ExampleLaTeX() {
	source, err := display.LaTeX(parity())
	if err != nil {
		panic(err)
	}
	fmt.Print(source)
	// Output:
	// \begin{tabular}{rl|c}
	//    & state & a \\
	//   \hline
	//   \ensuremath{\rightarrow}{*} & even & odd \\
	//    & odd & even \\
	// \end{tabular}
}
