package hf

import (
	"errors"
	"math/big"
	"math/bits"
)

// Code returns Ackermann's code of s, the sum of 2^Code(y) over y ∈ s (§2).
// It is a bijection between the HF sets and the natural numbers. Codes grow as
// a tower of exponents: past [MaxCodeBits] the error is a [*SizeError].
func (s Set) Code() (*big.Int, error) {
	code := new(big.Int)
	for i := s.Len() - 1; i >= 0; i-- {
		bit, ok := smallCode(s.at(i))
		if !ok {
			return nil, &SizeError{Op: "Code", Limit: MaxCodeBits, Unit: "bits"}
		}
		code.SetBit(code, bit, 1)
	}
	return code, nil
}

// smallCode returns the code of s if that is less than MaxCodeBits.
func smallCode(s Set) (code int, ok bool) {
	if s.rank() > 5 { // then the code is at least 2^65536; stopping here also bounds the recursion
		return 0, false
	}
	for i := s.Len() - 1; i >= 0; i-- {
		bit, ok := smallCode(s.at(i))
		if !ok || bit >= bits.Len(MaxCodeBits-1) {
			return 0, false
		}
		code |= 1 << bit
	}
	return code, true
}

// FromCode returns the set whose [Set.Code] is code: its elements are the sets
// coded by the positions of the one bits. It panics if code is nil or negative,
// or is longer than [MaxCodeBits].
func FromCode(code *big.Int) Set {
	if code == nil || code.Sign() < 0 {
		panic(errors.New("hf.FromCode: a code is a natural number, and this is nil or negative"))
	}
	if code.BitLen() > MaxCodeBits {
		panic(&SizeError{Op: "FromCode", Limit: MaxCodeBits, Unit: "bits"})
	}
	// The element for bit n is the set coded n. Its own elements are coded by the
	// positions of n's bits, which are few, so those sets are made first.
	small := make([]Set, bits.Len(uint(code.BitLen())))
	decode := func(n int) Set {
		elements := make([]Set, 0, bits.OnesCount(uint(n)))
		for rest := uint(n); rest != 0; rest &= rest - 1 {
			elements = append(elements, small[bits.TrailingZeros(rest)])
		}
		return fromSorted(elements)
	}
	for n := range small {
		small[n] = decode(n)
	}
	var p interruptPoll
	var elements []Set
	for n := range code.BitLen() {
		if code.Bit(n) == 1 {
			p.step()
			elements = append(elements, decode(n))
		}
	}
	return fromSorted(elements)
}
