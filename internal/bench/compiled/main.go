// Compiled makes the library call that kernel.py times in a cell. For each
// regular expression on its input it prints the size of the minimal DFA, and
// the seconds that took.
package main

import (
	"bufio"
	"fmt"
	"os"
	"time"

	"github.com/hfa-go/hfa/automata"
)

func main() {
	for in := bufio.NewScanner(os.Stdin); in.Scan(); {
		start := time.Now()
		states := automata.MustRegex(in.Text()).NFA().Determinize().Minimize().NumStates()
		fmt.Println(states, time.Since(start).Seconds())
	}
}
