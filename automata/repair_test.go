package automata_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/hfa-go/hfa/automata"
)

func ExampleRepair() {
	answer := automata.MustDFA(automata.Table{
		Init: []string{"even"}, Final: []string{"even"},
		Moves: [][3]string{{"even", "a", "odd"}, {"even", "b", "even"}, {"odd", "a", "even"}, {"odd", "b", "even"}},
	})
	fmt.Println(automata.Repair(answer, automata.MustRegex("b*(ab*ab*)*")))
	// Output:
	// 1 edit: proved smallest
	//   redirect the move from odd on b to odd instead of even
}

// drawn reads moves of the form "from symbol to; ...", with _ for ε.
func drawn(init, final, moves string) automata.Table {
	t := automata.Table{Init: strings.Fields(init), Final: strings.Fields(final)}
	for move := range strings.SplitSeq(moves, ";") {
		f := strings.Fields(move)
		t.Moves = append(t.Moves, [3]string{f[0], strings.Trim(f[1], "_"), f[2]})
	}
	return t
}

func TestRepairEdits(t *testing.T) {
	partial := automata.MustDFA(drawn("p", "q", "p a q"))
	for _, c := range []struct {
		name           string
		answer         automata.Language
		language, want string
	}{
		{"right already", partial, "a", ""},
		{"the padding is no state, so its moves are added", partial, "aa*", "add the move from q on a to q"},
		{"nor in the NFA of a DFA", partial.NFA(), "aa*", "add the move from q on a to q"},
		{"a new state has no moves", partial, "a+ab", "add a state, new; add the move from q on b to new; make new final"},
		{"a new state's name is free", automata.MustDFA(drawn("p", "new", "p a new")), "a+ab", "add a state, new2; add the move from new on b to new2; make new2 final"},
		{"a drawn dead state is used", automata.MustDFA(drawn("p", "q", "p a q; p b d; q a q; q b d; d a d; d b d")), "a", "redirect the move from q on a to d instead of q"},
		{"a symbol that the language lacks", automata.MustDFA(drawn("p", "p", "p a p; p c p")), "a*", "remove the move from p on c to p"},
		{"a sink that is final is a state", partial.Complement(), "a*", "make q final"},
		{"no initial state", automata.MustNFA(drawn("", "q", "p a q")), "a", "make p the only initial state"},
		{"several initial states", automata.MustNFA(drawn("p q r", "s", "p a s; q b s; r c s")), "b", "make q the only initial state"},
		{"an ε-move", automata.MustNFA(drawn("p", "r", "p a q; p b q; q a r; q b r")), "((a+b)(a+b))^+", "add the ε-move from r to p"},
		{"a DFA gets none", automata.MustDFA(drawn("p", "r", "p a q; p b q; q a r; q b r")), "((a+b)(a+b))^+", "add the move from r on a to q; add the move from r on b to q"},
		{"no states", automata.MustNFA(automata.Table{}), "ε", "add a state, new; make new the only initial state; make new final"},
	} {
		got := automata.Repair(c.answer, automata.MustRegex(c.language))
		var edits []string
		for _, e := range got.Edits {
			edits = append(edits, e.String())
		}
		if !got.Smallest || strings.Join(edits, "; ") != c.want || fmt.Sprintf("%T", got.Machine) != fmt.Sprintf("%T", c.answer) {
			t.Errorf("%s: a %T, by %v", c.name, got.Machine, got)
		}
	}
}

func numerals(n int) (symbols []string) {
	for i := range n {
		symbols = append(symbols, fmt.Sprint(i))
	}
	return symbols
}

func TestRepairSaysWhatIsProved(t *testing.T) {
	answer, language := automata.MustNFA(drawn("p", "p", "p a p")), automata.MustRegex("(a+b)*a(a+b)^3")
	got, err := automata.RepairContext(automata.WithBudget(t.Context(), 10_000), answer, language)
	if err != nil || got.Smallest || got.AtLeast >= len(got.Edits) || !strings.Contains(got.String(), "not proved") || !automata.Equivalent(got.Machine, language).Holds {
		t.Errorf("%v, %v", got, err)
	}
	got = automata.Repair(automata.MustDFA(drawn("p", "p", "p a p")), automata.MustRegex("(a+b)*a(a+b)^9"))
	if got.Machine != nil || got.Smallest || got.Edits != nil || !strings.HasPrefix(got.String(), "no repair found") || strings.Contains(got.String(), "budget") {
		t.Errorf("to 1,024 states, where no budget helps: %v", got)
	}
	if got := automata.Repair(answer, automata.MustRegex("a^1100").NFA().WithAlphabet(numerals(1000)...)); !strings.Contains(got.String(), "states × symbols") {
		t.Errorf("too large to search: %v", got)
	}
	if again := automata.Repair(answer, automata.MustRegex("ab")); !slices.Equal(again.Edits, automata.Repair(answer, automata.MustRegex("ab+ab").NFA()).Edits) {
		t.Errorf("the edits depend on how the language is given: %v", again)
	}
	for _, l := range []automata.Language{language, nil, (*automata.DFA)(nil)} {
		if _, err := automata.RepairContext(t.Context(), l, language); err == nil {
			t.Errorf("a %T is repaired", l)
		}
	}
}
