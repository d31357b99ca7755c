package automata

import (
	"context"

	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/automata/repair"
)

// Repair finds the fewest edits that give a DFA or an NFA the wanted language. It
// displays as the answer's own diagram, before and after, with the changes marked.
//
// An edit redirects one move to another state, adds or removes one move, makes one
// state final or not, makes one state the only initial one, or adds a state, which
// is not final and has no moves. A move reads one symbol, of either alphabet. The
// dead state that completes a partial table is not the answer's, nor are the moves
// into it. A DFA stays deterministic, though it may be partial. An NFA may also gain
// and lose ε-moves; to let a DFA become one, pass its NFA().
//
// The search takes a number of steps in proportion to the budget (see [SetBudget]),
// which is a fraction of a second, and always gives the same result. What it finds
// is checked to be equivalent to the language.
func Repair(answer, language Language) RepairResult {
	return repairOf(newMeter("Repair"), answer, language)
}

// RepairContext is [Repair] with a context and an error.
func RepairContext(ctx context.Context, answer, language Language) (RepairResult, error) {
	return catch(ctx, "Repair", func(mt *meter) RepairResult { return repairOf(mt, answer, language) })
}

// A RepairResult is what [Repair] found.
type RepairResult struct {
	// Machine is the answer after the edits, with the same labels and positions: a
	// *DFA for a DFA, and otherwise an *NFA. It is nil if no repair was found.
	Machine Language
	// Edits can be made in this order. There are none if the answer was right, or if
	// no repair was found.
	Edits []Edit
	// Smallest says it is proved that no repair has fewer edits. Otherwise these are
	// the best found, and all that is proved is that a repair has AtLeast so many.
	Smallest bool
	AtLeast  int

	found repair.Result
}

// An Edit is one change to a machine. It gives states by their labels.
type Edit struct {
	Kind     EditKind
	State    string // that changes, or that the move leaves
	Symbol   string // that the move reads; "" is ε
	Old, New string // where the move leads before and after, or "" if there is none
}

// An EditKind is what an [Edit] does.
type EditKind string

// The kinds of edit.
const (
	RedirectMove = EditKind(repair.Redirect) // it leads to New instead of Old
	AddMove      = EditKind(repair.Add)      // it leads to New
	RemoveMove   = EditKind(repair.Remove)   // it led to Old
	MakeFinal    = EditKind(repair.Final)
	MakeNotFinal = EditKind(repair.NotFinal)
	MakeInitial  = EditKind(repair.Initial)  // State becomes the only initial state
	AddState     = EditKind(repair.AddState) // it is not final, and has no moves
)

// String gives the edit as an instruction.
func (e Edit) String() string {
	return repair.Edit{Kind: repair.Kind(e.Kind), State: e.State, Symbol: e.Symbol, Old: e.Old, New: e.New}.String()
}

// String says how many edits there are and what is proved, and then gives each on a line.
func (r RepairResult) String() string {
	if r.found.Answer == nil {
		return unset("RepairResult")
	}
	text := r.found.Summary()
	for _, e := range r.Edits {
		text += "\n  " + e.String()
	}
	return text
}

// Display returns what package display draws for r.
func (r RepairResult) Display() any {
	if r.found.Answer == nil {
		return r.String()
	}
	return r.found
}

// repairSteps is the steps of a search for each state of the budget.
const repairSteps = 8

const errNotDrawn = missingError("only a DFA or an NFA can be repaired: an expression or a grammar has no states or moves to edit")

func repairOf(mt *meter, answer, language Language) RepairResult {
	rules := repair.Rules{Steps: repairSteps * mt.Budget}
	var d *dense.Machine
	switch m := held(answer).(type) {
	case *DFA:
		d, rules.Deterministic = m.dense(), true
	case *NFA:
		d = m.dense()
	default:
		panic(errNotDrawn)
	}
	if err := repair.CheckAlphabets(d.Symbols(), held(language).Alphabet()); err != nil {
		panic(err)
	}
	found := repair.Find(mt, d, canonical(mt, language).dense(), rules)
	r := RepairResult{Smallest: found.Smallest(), AtLeast: found.AtLeast, found: found}
	for _, e := range found.Edits {
		r.Edits = append(r.Edits, Edit{EditKind(e.Kind), e.State, e.Symbol, e.Old, e.New})
	}
	if found.Found() && rules.Deterministic {
		r.Machine = (*DFA)(found.Repaired)
	} else if found.Found() {
		r.Machine = (*NFA)(found.Repaired)
	}
	return r
}
