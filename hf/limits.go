package hf

import (
	"fmt"

	"github.com/hfa-go/hfa/internal/limit"
)

const (
	// MaxElements bounds the sets that an operation lists or multiplies out.
	// It admits the powerset of 22 elements, which takes about a gigabyte.
	MaxElements = 1 << 22

	// MaxCodeBits bounds the length of a code. It admits every set of rank 5,
	// whose codes have up to 65,536 bits, and prints in about a second. The
	// code of the ordinal 6 has more than 2^2059 bits.
	MaxCodeBits = 1 << 22
)

// A SizeError reports that the result of an operation would be too large.
type SizeError struct {
	Op    string // the operation, such as "Powerset"
	Limit int    // the limit that it would pass
	Unit  string // what the limit counts: "elements" or "bits"
}

// Error names the operation and the limit.
func (e *SizeError) Error() string {
	return fmt.Sprintf("hf: %s would need more than the limit of %d %s", e.Op, e.Limit, e.Unit)
}

func tooMany(op string) *SizeError {
	return &SizeError{Op: op, Limit: MaxElements, Unit: "elements"}
}

func checkSize(op string, n int) {
	if n > MaxElements {
		panic(tooMany(op))
	}
}

// An interruptPoll counts the steps of a long loop, and checks for an interrupt
// once in 256 of them.
type interruptPoll uint32

func (p *interruptPoll) step() {
	if *p++; *p%256 == 0 {
		limit.Check()
	}
}
