package automata

import (
	"errors"
	"fmt"
	"slices"

	"github.com/hfa-go/hfa/hf"
	"github.com/hfa-go/hfa/internal/automata/decide"
	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/minterm"
	"github.com/hfa-go/hfa/internal/wordtext"
)

// An Isomorphism answers whether two DFAs are the same but for what their
// states are (dfa_isomorphism, §5.3).
type Isomorphism struct {
	Holds    bool
	From, To *DFA
	Reason   string // why not, if Holds is false

	image []dense.State
}

// Map returns the state of To that corresponds to the state q of From. It
// panics if Holds is false.
func (iso Isomorphism) Map(q hf.Set) hf.Set {
	if iso.Holds && iso.image == nil { // as after reading JSON
		iso = Isomorphic(iso.From, iso.To)
	}
	if iso.image == nil {
		panic(errors.New("there is no map, because the machines are " + iso.String()))
	}
	return iso.To.dense().Names().Value(iso.image[mustState(iso.From.dense(), q)])
}

// String gives the answer as a sentence.
func (iso Isomorphism) String() string {
	if iso.Holds {
		return "isomorphic: renaming the states turns one machine into the other"
	}
	return "not isomorphic: " + iso.Reason
}

// Isomorphic looks for a bijection from a's states to b's that keeps the initial
// state, the final states and the moves. For accessible states it is forced, and
// found in linear time. Inaccessible ones take a search, which can be long.
func Isomorphic(a, b *DFA) Isomorphism {
	iso := Isomorphism{From: a, To: b}
	from, to := a.dense(), b.dense()
	switch {
	case !slices.Equal(from.Symbols(), to.Symbols()) && !(minterm.Is(from.Symbols()) && minterm.Is(to.Symbols())):
		iso.Reason = fmt.Sprintf("the alphabets are %s and %s", a.Alphabet(), b.Alphabet())
	case from.Len() != to.Len():
		iso.Reason = fmt.Sprintf("the numbers of states are %d and %d", from.Len(), to.Len())
	default:
		mt := newMeter("Isomorphic")
		from, to = dense.JoinDFAs(mt, from, to)
		image, accessibleMatch := decide.Isomorphism(mt, from.Plain(), to.Plain())
		if !accessibleMatch {
			iso.Reason = "they accept the same words, but their accessible states cannot be paired off"
			if v := Equivalent(a, b); !v.Holds {
				iso.Reason = wordtext.ShowSymbols(v.Symbols(), wordtext.Spaced(from.Symbols())) + " is accepted by only one of them" +
					wordtext.Clarify(v.Symbols(), from.Symbols())
			}
		} else if image == nil {
			iso.Reason = "their accessible states correspond, but the others cannot be paired off"
		} else {
			iso.Holds, iso.image = true, image
		}
	}
	return iso
}
