package regex

import (
	"slices"

	"github.com/hfa-go/hfa/internal/automata/dense"
)

// A run through x{m,n} may stop after any copy of x from the mth on. There are two
// ways to let it:
//
//   - An ε-move from each copy straight to the end. Subsets then stay small, so long
//     as the word read so far settles which copy the machine is in, as in .{0,n}. If
//     it does not, as in .*a.{0,n}, every choice of copies can be a subset of its own.
//   - An ε-move from each copy to the next, as in Thompson's machine for (ε+x)^n. A
//     subset then holds all copies from some one on. Such subsets are few, but large.
//
// So a repeat is built in the first way unless its copies are found to overlap.

// A countedRepeat is one place in a machine where a repeated term was written out.
type countedRepeat struct {
	term  *term
	exits []dense.State // the ends of the copies that have an ε-move straight to the end
}

// findOverlap follows the subsets of m until one holds two exits of a repeat, and
// returns that repeat's term, or nil. It takes its steps from work, and gives up when
// that is negative. It knows subsets by their hashes alone: a collision could only
// make the machine a slower one.
func findOverlap(m *dense.Machine, repeats []countedRepeat, work *int) *term {
	exitOf := make([]int32, m.Len()) // an index in repeats plus one, or zero
	for i, r := range repeats {
		for _, q := range r.exits {
			exitOf[q] = int32(i + 1)
		}
	}
	metIn := make([]int, len(repeats)) // the number of the last subset that held an exit
	set, fan, seen := dense.NewStateSet(m), dense.NewFanOut(len(m.Symbols())), map[uint64]bool{}
	for stack := [][]dense.State{m.Init()}; len(stack) > 0 && *work >= 0; {
		set.SetToClosure(stack[len(stack)-1])
		stack = stack[:len(stack)-1]
		*work -= len(set.Members)
		var hash uint64
		for _, q := range set.Members {
			hash += dense.Mix(uint64(q + 1))
		}
		if seen[hash] {
			continue
		}
		seen[hash] = true
		for _, q := range set.Members {
			if i := exitOf[q] - 1; i >= 0 {
				if metIn[i] == len(seen) {
					return repeats[i].term
				}
				metIn[i] = len(seen)
			}
		}
		*work -= fan.Gather(m.Rows(), set.Members)
		for _, x := range fan.Symbols {
			stack = append(stack, slices.Clone(fan.Targets[x]))
		}
	}
	return nil
}
