// Package minterm is the alphabet of a machine that reads assignments to Boolean
// variables, and whose moves are labelled by formulas. A minterm is a set of
// assignments that none of the formulas tells apart. Such a machine is an ordinary
// one with a symbol for each minterm.
//
// An assignment is written as a conjunction with one literal for each variable, such
// as !a1&a2&!a3. A symbol gives the minterm's first assignment, with false before
// true, and if there are others, a formula for them all, with any shared parts after it:
//
//	@NFA-bits(!a1&a2&!a3)
//	@NFA-bits(!a1&!a2&a3|!a2&a3)
//	@NFA-bits(!a1&!a2&…|!a1&$1|a1&a2&$1;$1=…)
//
// So a symbol says what it stands for. That lasts through every construction, file
// format and process, and two alphabets can be split jointly whenever they meet.
// Files store these symbols, so their syntax must stay readable.
package minterm

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/hfa-go/hfa/internal/limit"
)

// An Error says why some symbols are not an alphabet of minterms. The functions
// that take a meter panic with it.
type Error string

func (e Error) Error() string { return string(e) }

// Is reports whether a sorted alphabet consists of minterms.
func Is(alphabet []string) bool {
	return len(alphabet) > 0 && IsSymbol(alphabet[0]) && IsSymbol(alphabet[len(alphabet)-1])
}

// AllSingle reports whether each symbol of an alphabet stands for one assignment.
func AllSingle(alphabet []string) bool {
	return !slices.ContainsFunc(alphabet, func(x string) bool { return strings.Contains(x, "|") })
}

// Describe says what an alphabet is in a few words, since its symbols are long.
func Describe(alphabet []string) string {
	const shown = 30
	variables, classes := Variables(alphabet), "classes"
	if len(variables) > shown {
		variables = append(variables[:shown], fmt.Sprintf("… (%d variables)", len(variables)))
	}
	if len(alphabet) == 1 {
		classes = "class"
	}
	return fmt.Sprintf("the assignments to {%s}, in %d %s", strings.Join(variables, ", "), len(alphabet), classes)
}

// read returns a splitter whose formulas are the symbols. They are parsed in sorted
// order, so that the order of the variables does not depend on that of the list.
func read(mt *limit.Meter, symbols []string) *Splitter {
	distinct := slices.Compact(slices.Sorted(slices.Values(symbols)))
	s, sets := NewSplitter(mt, distinct), map[string]ref{}
	for _, x := range distinct {
		if !IsSymbol(x) {
			panic(Error(fmt.Sprintf("a machine that reads assignments to bits (@NFA-bits) cannot be combined or compared "+
				"with one that reads ordinary symbols, such as %.40q", x)))
		}
		mt.Tick(len(x))
		f, err := s.symbol(x)
		if err != nil {
			panic(Error(fmt.Sprintf("the symbol %.60q is not a set of assignments: %v", x, err)))
		}
		sets[x] = f
	}
	for _, x := range symbols {
		s.formulas = append(s.formulas, sets[x])
	}
	return s
}

// Refine splits an alphabet jointly with other minterms, which may overlap and may have
// other variables. It returns the sorted joint alphabet, and for each of its symbols the
// position of the one that holds it in alphabet, and of one that does in others, or else
// absent. The joint alphabet leaves out the assignments that neither list has.
//
// If others is an alphabet too, and splits nothing further, the result is alphabet as it
// stands. Otherwise it depends only on the symbols, and not on which list holds them.
func Refine[P ~int32](mt *limit.Meter, alphabet, others []string, absent P) (joint []string, inAlphabet, inOthers []P) {
	s := read(mt, slices.Concat(alphabet, others))
	minterms, holding := s.Split()
	unchanged := len(alphabet) > 0 && len(s.variables) == len(Variables(alphabet))
	for i, ids := range holding {
		if len(ids) == 0 {
			continue
		}
		own, other := absent, absent
		n, _ := slices.BinarySearch(ids, int32(len(alphabet)))
		if n > 1 {
			panic(Error(fmt.Sprintf("the symbols %.60q and %.60q share an assignment, so they cannot be in one alphabet", alphabet[ids[0]], alphabet[ids[1]])))
		}
		if n == 1 {
			own = P(ids[0])
		}
		if n < len(ids) {
			other = P(ids[n]) - P(len(alphabet))
		}
		unchanged = unchanged && n == 1 && len(ids) <= 2
		joint, inAlphabet, inOthers = append(joint, minterms[i]), append(inAlphabet, own), append(inOthers, other)
	}
	if !unchanged || len(joint) != len(alphabet) {
		return joint, inAlphabet, inOthers
	}
	// The symbols of joint may have the variables in another order.
	identity, reordered := make([]P, len(joint)), make([]P, len(joint))
	for i, own := range inAlphabet {
		identity[own], reordered[own] = own, inOthers[i]
	}
	return alphabet, identity, reordered
}

// Union returns one symbol for all the assignments of some minterms. It reports false if
// they are too long to be worth reading, or are not well formed.
func Union(symbols []string) (union string, ok bool) {
	const maxBytes = 1 << 16
	bytes := 0
	for _, x := range symbols {
		if bytes += len(x); bytes > maxBytes {
			return "", false
		}
	}
	defer func() {
		r := recover()
		if _, isFault := r.(Error); r != nil && !isFault {
			panic(r)
		}
	}()
	s := read(limit.NewMeter(limit.Context(), "Joining formulas", func(what string, _ int, _ bool) error { return Error(what + " passes the budget") }), symbols)
	if set := s.fold(or, s.formulas); set != none {
		return s.name(set), true
	}
	return "", false
}

// Sizes returns how many assignments each symbol of an alphabet stands for.
func Sizes(mt *limit.Meter, alphabet []string) []*big.Int {
	s := read(mt, alphabet)
	return s.sizes(s.formulas, len(s.variables))
}
