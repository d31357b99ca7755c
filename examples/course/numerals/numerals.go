// Package numerals makes machines that read numbers.
package numerals

import (
	"fmt"
	"strconv"

	"github.com/hfa-go/hfa/automata"
)

// Binary is the base of most exercises.
const Binary = 2

// Multiples returns a DFA for the numerals, most significant digit first, of
// the multiples of n. Its states are the remainders.
func Multiples(n, base int) (*automata.DFA, error) {
	if n < 1 || base < 2 || base > 10 {
		return nil, fmt.Errorf("multiples of %d in base %d: want a positive number, and a base from 2 to 10", n, base)
	}
	t := automata.Table{Init: []string{"0"}, Final: []string{"0"}}
	for r := range n {
		for digit := range base {
			t.Moves = append(t.Moves, [3]string{strconv.Itoa(r), strconv.Itoa(digit), strconv.Itoa((r*base + digit) % n)})
		}
	}
	return automata.NewDFA(t)
}
