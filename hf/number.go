package hf

import (
	"errors"
	"fmt"
	"math"
	"math/big"
)

// Int returns the integer n. An integer is an infinite class of pairs ⟨a,b⟩ of
// ordinals with the same difference a-b, and its least member stands for it:
// ⟨n,0⟩, or ⟨0,-n⟩ for a negative n. It panics on math.MinInt, whose magnitude
// is no int.
func Int(n int) Set { return integerOf("Int", big.NewInt(int64(n))) }

// AsInt returns a-b if s is a pair ⟨a,b⟩ of ordinals, be it the least of its
// class or not.
func (s Set) AsInt() (n int, ok bool) {
	a, b, ok := s.AsPair()
	if !ok || a.node != nil || b.node != nil {
		return 0, false
	}
	return a.ord - b.ord, true
}

// Rat returns the rational number num/den. A rational is an infinite class of
// pairs of an integer and a positive ordinal with the same ratio, and its least
// member, the fraction in lowest terms, stands for it. It panics if den is 0.
func Rat(num, den int) Set {
	if den == 0 {
		panic(fmt.Errorf("hf.Rat(%d, 0): the denominator is zero", num))
	}
	return rationalOf("Rat", big.NewRat(int64(num), int64(den)))
}

// AsRat returns the value of s if s is a pair of an integer and a positive
// ordinal, be it the least of its class or not.
func (s Set) AsRat() (value *big.Rat, ok bool) {
	top, bottom, isPair := s.AsPair()
	num, isInt := top.AsInt()
	if !isPair || !isInt || bottom.node != nil || bottom == Empty {
		return nil, false
	}
	return big.NewRat(int64(num), int64(bottom.ord)), true
}

// Add returns a+b. Each operand is an ordinal, an integer or a rational, three
// forms that no set shares, and the result has the later form of the two. Add
// panics on any other set, and if a part of the result does not fit in an int.
func Add(a, b Set) Set { return arithmetic("Add", a, b, natural, (*big.Rat).Add) }

// Sub returns a-b, as [Add] returns a+b. Two ordinals give an integer.
func Sub(a, b Set) Set { return arithmetic("Sub", a, b, integer, (*big.Rat).Sub) }

// Mul returns a·b, as [Add] returns a+b.
func Mul(a, b Set) Set { return arithmetic("Mul", a, b, natural, (*big.Rat).Mul) }

// Div returns the rational a/b, for operands as in [Add]. It panics if b is zero.
func Div(a, b Set) Set {
	return arithmetic("Div", a, b, rational, func(z, x, y *big.Rat) *big.Rat {
		if y.Sign() == 0 {
			panic(errors.New("hf.Div: division by zero"))
		}
		return z.Quo(x, y)
	})
}

// A form is one of the three kinds of number, each of which embeds in the next.
type form int

const (
	natural form = iota
	integer
	rational
)

func arithmetic(op string, a, b Set, least form, f func(z, x, y *big.Rat) *big.Rat) Set {
	x, formX := valueOf(op, a)
	y, formY := valueOf(op, b)
	z := f(new(big.Rat), x, y)
	switch max(least, formX, formY) {
	case natural:
		return magnitude(op, z.Num())
	case integer:
		return integerOf(op, z.Num())
	}
	return rationalOf(op, z)
}

func valueOf(op string, s Set) (*big.Rat, form) {
	if n, ok := s.AsOrd(); ok {
		return big.NewRat(int64(n), 1), natural
	}
	if n, ok := s.AsInt(); ok {
		return big.NewRat(int64(n), 1), integer
	}
	if r, ok := s.AsRat(); ok {
		return r, rational
	}
	panic(fmt.Errorf("hf.%s: %s is not a number; make one with hf.Ord, hf.Int or hf.Rat", op, s.Text(Numerals, 60)))
}

// magnitude returns the ordinal |n|.
func magnitude(op string, n *big.Int) Set {
	abs := new(big.Int).Abs(n)
	if abs.Cmp(big.NewInt(math.MaxInt)) > 0 {
		panic(fmt.Errorf("hf.%s: %v is past the largest ordinal, %d", op, abs, math.MaxInt))
	}
	return Ord(int(abs.Int64()))
}

func integerOf(op string, n *big.Int) Set {
	if n.Sign() < 0 {
		return Pair(Empty, magnitude(op, n))
	}
	return Pair(magnitude(op, n), Empty)
}

func rationalOf(op string, r *big.Rat) Set {
	return Pair(integerOf(op, r.Num()), magnitude(op, r.Denom()))
}
