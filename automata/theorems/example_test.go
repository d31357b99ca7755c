package theorems_test

import (
	"fmt"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/automata/theorems"
)

func ExampleCheck() {
	m := automata.MustRegex("(a+b)*abb").NFA().Determinize()
	fmt.Println(theorems.Check(m).Summary())
	fmt.Println(theorems.Check(m.Minimize()).Summary())
	// Output:
	// 28 hold, 4 do not apply
	// 32 hold
}

// No word reaches the state 1, and without that hypothesis the theorem is false.
func ExampleMinimalAPR() {
	m := automata.MustDFA(automata.Table{
		Init:  []string{"0"},
		Final: []string{"0"},
		Moves: [][3]string{{"0", "a", "0"}, {"1", "a", "0"}},
	})
	fmt.Println(theorems.MinimalAPR(m))
	// Output:
	// minimal_APR (§5.4): does not apply, and the conclusion is false here
	//   assumes  every state of M is accessible: no (no word reaches the state 1)
	//   claims   APR M is minimal, for the reversed language
	//   found    in APR M, the states {0} and {0,1} have the same right language
	//   witness  {0}, {0,1}
}

func ExampleReport() {
	m := automata.Canonical(automata.MustRegex("ab"))
	fmt.Println(theorems.Report{theorems.L1_2(m), theorems.Pumping(m, "ab")})
	// Output:
	// §3.4 L1_2     holds (decided)
	// §6   pumping  does not apply, and the conclusion is false here: the run on ab repeats no state
	// 1 holds, 1 does not apply
}

func ExampleResult_Summary() {
	n := automata.MustRegex("(ab)*").NFA()
	fmt.Println(theorems.PowerLanguage(n).Summary())
	fmt.Println(theorems.NextlAppend(n.Determinize(), 6).Summary())
	// Output:
	// holds (decided)
	// holds (tested on words up to length 6)
}
