package display_test

import (
	"fmt"
	"strconv"

	"github.com/hfa-go/hfa/automata"
)

func dfa(init, final, moves string) *automata.DFA { return automata.MustDFA(table(init, final, moves)) }
func nfa(init, final, moves string) *automata.NFA { return automata.MustNFA(table(init, final, moves)) }

// residues is the machine on 0 to n-1 in which symbol x leads from q to next(q, x) mod n.
func residues(n int, symbols string, next func(q, x int) int) *automata.DFA {
	t := automata.Table{Init: []string{"0"}, Final: []string{"0"}}
	for q := range n {
		for x, symbol := range symbols {
			t.Moves = append(t.Moves, [3]string{strconv.Itoa(q), string(symbol), strconv.Itoa(next(q, x) % n)})
		}
	}
	return automata.MustDFA(t)
}

func divisible(n, base int) *automata.DFA {
	return residues(n, "0123456789"[:base], func(q, digit int) int { return base*q + digit })
}

// counting counts one of the symbols a and b modulo n.
func counting(symbol byte, n int) *automata.DFA {
	return residues(n, "ab", func(q, x int) int {
		if "ab"[x] == symbol {
			q++
		}
		return q
	})
}

func sipserN1() *automata.NFA {
	return nfa("q1", "q4", "q1 0 q1; q1 1 q1; q1 1 q2; q2 0 q3; q2 _ q3; q3 1 q4; q4 0 q4; q4 1 q4")
}

// partial accepts ab*c, and has a dead state that is not drawn.
func partial() *automata.DFA { return dfa("p", "r", "p a q; q b q; q c r") }

// An example is a machine of the kind that courses draw, and how many crossings
// of arrows its picture may have.
type example struct {
	name      string
	machine   automata.Language
	crossings int
}

func textbook() []example {
	thirdFromEnd := nfa("q1", "q4", "q1 0 q1; q1 1 q1; q1 1 q2; q2 0 q3; q2 1 q3; q3 0 q4; q3 1 q4")
	n4 := nfa("1", "1", "1 b 2; 1 _ 3; 2 a 2; 2 a 3; 2 b 3; 3 a 1")
	eight := dfa("A", "C", "A 0 B; A 1 F; B 0 G; B 1 C; C 0 A; C 1 C; D 0 C; D 1 G; E 0 H; E 1 F; F 0 C; F 1 G; G 0 G; G 1 E; H 0 G; H 1 C")
	decimal := "q0 _ q1; q0 + q1; q0 - q1; q1 . q2; q4 . q3; q3 _ q5"
	for digit := range 10 {
		decimal += fmt.Sprintf("; q1 %d q1; q1 %[1]d q4; q2 %[1]d q3; q3 %[1]d q3", digit)
	}
	ab := automata.Alphabet{"a", "b"}
	return []example{
		{"Sipser M1", dfa("q1", "q2", "q1 0 q1; q1 1 q2; q2 0 q3; q2 1 q2; q3 0 q2; q3 1 q2"), 0},
		{"Sipser M4", dfa("s", "q1 r1", "s a q1; s b r1; q1 a q1; q1 b q2; q2 a q1; q2 b q2; r1 b r1; r1 a r2; r2 b r1; r2 a r2"), 0},
		{"Sipser M5", dfa("q0", "q0", "q0 0 q0; q0 R q0; q0 1 q1; q0 2 q2; q1 0 q1; q1 1 q2; q1 2 q0; q1 R q0; q2 0 q2; q2 1 q0; q2 R q0; q2 2 q1"), 0},
		{"Sipser, contains 001", dfa("q", "q001", "q 1 q; q 0 q0; q0 1 q; q0 0 q00; q00 0 q00; q00 1 q001; q001 0 q001; q001 1 q001"), 0},
		{"Sipser N1", sipserN1(), 0},
		{"Sipser N1, subsets", sipserN1().Determinize(), 0},
		{"Sipser N2, subsets", thirdFromEnd.Determinize(), 0},
		{"Sipser N3", nfa("s", "a0 b0", "s _ a0; s _ b0; a0 0 a1; a1 0 a0; b0 0 b1; b1 0 b2; b2 0 b0"), 0},
		{"Sipser N4", n4, 0},
		{"Sipser N4, subsets", n4.Determinize(), 0},
		{"Hopcroft-Ullman, even 0s and 1s", dfa("q0", "q0", "q0 0 q2; q0 1 q1; q1 0 q3; q1 1 q0; q2 0 q0; q2 1 q3; q3 0 q1; q3 1 q2"), 0},
		{"Hopcroft-Ullman, eight states", eight, 1},
		{"Hopcroft-Ullman, eight states, accessible", eight.Accessible(), 1},
		{"Hopcroft-Ullman, decimal numbers", nfa("q0", "q5", decimal), 0},
		{"Hopcroft-Ullman, web and ebay", nfa("1", "4 8", "1 a 1; 1 b 1; 1 e 1; 1 w 1; 1 y 1; 1 w 2; 2 e 3; 3 b 4; 1 e 5; 5 b 6; 6 a 7; 7 y 8"), 0},
		{"Hopcroft-Ullman, the store", dfa("a", "g", "a pay b; b redeem d; d transfer f; b ship c; d ship e; f ship g; c redeem e; e transfer g"), 0},
		{"Kozen, three as", dfa("0", "3", "0 a 1; 1 a 2; 2 a 3; 3 a 3; 0 b 0; 1 b 1; 2 b 2; 3 b 3"), 0},
		{"Kozen, contains aaa", automata.Containing(ab, "aaa"), 0},
		{"Kozen, six states", dfa("0", "1 2 5", "0 a 1; 0 b 2; 1 a 3; 1 b 4; 2 a 4; 2 b 3; 3 a 5; 3 b 5; 4 a 5; 4 b 5; 5 a 5; 5 b 5"), 1},
		{"Kozen, length divisible by 3 or 5", nfa("s", "a0 b0", "s _ a0; s _ b0; a0 a a1; a1 a a2; a2 a a0; b0 a b1; b1 a b2; b2 a b3; b3 a b4; b4 a b0"), 0},
		{"ends with abab", automata.EndingWith(ab, "abab"), 0},
		{"binary, divisible by 3", divisible(3, 2), 0},
		{"binary, divisible by 5", divisible(5, 2), 0},
		{"binary, divisible by 7", divisible(7, 2), 0},
		{"decimal, divisible by 3", divisible(3, 10), 0},
		{"decimal, divisible by 4", divisible(4, 10), 4},
		{"decimal, divisible by 7", divisible(7, 10), 140},
		{"product 2×2", counting('a', 2).Intersect(counting('b', 2)), 0},
		{"product 3×2", counting('a', 3).Union(counting('b', 2)), 0},
		{"product 3×3", counting('a', 3).Intersect(counting('b', 3)), 3},
		{"product of two matchers", automata.Containing(ab, "aa").Intersect(automata.EndingWith(ab, "ab")), 1},
		{"shuffle", automata.Shuffle(nfa("0", "2", "0 a 1; 1 b 2"), nfa("0", "2", "0 c 1; 1 d 2")), 0},
		{"ring of 6", counting('a', 6), 0},
		{"ring of 12", residues(12, "a", func(q, _ int) int { return q + 1 }), 0},
		{"ring of 5, both ways", residues(5, "+-", func(q, x int) int { return q + 1 + 3*x }), 0},
		{"ring of 3 and a dead state", automata.MustRegex("(abc)*").NFA().Determinize().Minimize().Renumber(), 0},
		{"ring of 5 and a dead state", automata.MustRegex("(aabab)*").NFA().Determinize().Minimize().Renumber(), 0},
		{"lasso", dfa("0", "1 4", "0 a 1; 1 a 2; 2 a 3; 3 a 4; 4 a 5; 5 a 6; 6 a 2"), 0},
		{"Thompson (a+b)*abb", thompson(), 0},
		{"Thompson (ab+a)*", automata.MustRegex("(ab+a)*").NFA(), 0},
		{"Thompson a*b*+c", automata.MustRegex("a*b*+c").NFA(), 0},
		{"subsets of (a+b)*abb", dragon(), 0},
		{"its reversal", dragon().Reverse(), 0},
		{"reversal of Sipser N1", sipserN1().Reverse(), 0},
		{"reversal of divisibility by 5", divisible(5, 2).Reverse(), 0},
		{"complement of a partial table", partial().Complement(), 0},
		{"star of a partial table", partial().Star(), 0},
		{"concatenation of partial tables", partial().Concat(partial()), 0},
		{"vending machine", dfa("0", "25", "0 n 5; 5 n 10; 10 n 15; 15 n 20; 20 n 25; 0 d 10; 5 d 15; 10 d 20; 15 d 25; 0 q 25"), 0},
		{"downward", sipserN1().WithLayout(automata.Layout{Direction: "down"}), 0},
	}
}
