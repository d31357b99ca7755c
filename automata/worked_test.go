package automata_test

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/hf"
)

// nthFromEnd is the NFA with n+1 states for "the n-th symbol from the end is a".
func nthFromEnd(n int) *automata.NFA {
	table := automata.Table{Init: []string{"0"}, Final: []string{strconv.Itoa(n)}, Moves: movesOf("0 a 0, 0 b 0, 0 a 1")}
	for q := 1; q < n; q++ {
		from, to := strconv.Itoa(q), strconv.Itoa(q+1)
		table.Moves = append(table.Moves, [3]string{from, "a", to}, [3]string{from, "b", to})
	}
	return automata.MustNFA(table)
}

func movesOf(list string) (moves [][3]string) {
	for move := range strings.SplitSeq(list, ", ") {
		moves = append(moves, [3]string(strings.Fields(move)))
	}
	return moves
}

func tableOf(init, final, moves string) automata.Table {
	return automata.Table{Init: strings.Fields(init), Final: strings.Fields(final), Moves: movesOf(moves)}
}

func TestWorkedNthFromEnd(t *testing.T) {
	for n := 1; n <= 10; n++ {
		m := nthFromEnd(n)
		got := []int{m.Power().NumStates(), m.Determinize().NumStates(), m.Determinize().Minimize().NumStates()}
		if want := []int{2 << n, 1 << n, 1 << n}; !slices.Equal(got, want) {
			t.Errorf("n = %d: Power, Determinize and Minimize have %v states, want %v", n, got, want)
		}
	}
}

func TestWorkedAPR(t *testing.T) {
	m := automata.MustDFA(tableOf("0", "4", "0 a 1, 0 b 2, 1 a 1, 1 b 3, 2 a 1, 2 b 2, 3 a 1, 3 b 4, 4 a 1, 4 b 2"))
	want := []string{"{4}", "∅", "{3}", "{1}", "{0,1,2,3,4}"}
	for i, q := range m.APR().States() {
		if q != hf.MustParse(want[i]) || m.APR().Label(q) != want[i] {
			t.Errorf("state %d of APR is %v, labelled %s; want %s", i, q, m.APR().Label(q), want[i])
		}
	}
	if a, b := m.APR().NumStates(), m.Brzozowski().NumStates(); a != 5 || b != 4 {
		t.Errorf("APR has %d states and Brzozowski %d", a, b)
	}
}

func TestWorkedAPRNeedsItsHypothesis(t *testing.T) {
	m := automata.MustDFA(tableOf("0", "0", "0 a 0, 1 a 0"))
	if m.APR().NumStates() != 2 || m.APR().IsMinimal() || m.Brzozowski().NumStates() != 1 {
		t.Errorf("APR is a %v and Brzozowski a %v", m.APR(), m.Brzozowski())
	}
}

func TestWorkedFiniteLanguage(t *testing.T) {
	m := automata.MustDFA(tableOf("0", "1 3", "0 a 1, 1 b 2, 2 a 3")).Minimize()
	if m.NumStates() != 5 || m.Accepts("ababa") || !m.Accepts("a") || !m.Accepts("aba") {
		t.Errorf("got %v", m.Table())
	}
}

func TestWorkedEmptyWitness(t *testing.T) {
	v := automata.Equivalent(automata.MustNFA(tableOf("p", "q", "p ε q")), automata.MustNFA(automata.Table{}))
	if v.Holds || v.Witness != "" || !strings.Contains(v.String(), "ε is in the first") {
		t.Errorf("got %v", v)
	}
}
