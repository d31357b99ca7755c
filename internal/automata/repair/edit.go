package repair

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/wordtext"
)

// A Kind is what an edit does.
type Kind string

// The kinds of edit. Package automata exports and describes them.
const (
	AddState Kind = "add state"
	Initial  Kind = "initial"
	Final    Kind = "final"
	NotFinal Kind = "not final"
	Redirect Kind = "redirect"
	Add      Kind = "add"
	Remove   Kind = "remove"
)

// An Edit has the fields of automata.Edit, which describes them.
type Edit struct {
	Kind     Kind
	State    string
	Symbol   string
	Old, New string
}

// String gives the edit as an instruction, without a full stop.
func (e Edit) String() string {
	name := func(label string) string { return fmt.Sprintf("%.100s", label) }
	move := "move from " + name(e.State) + " on " + wordtext.Show(e.Symbol)
	switch e.Symbol {
	case "":
		move = "ε-move from " + name(e.State)
	case ",", "ε":
		move = "move from " + name(e.State) + " on " + strconv.Quote(e.Symbol)
	}
	switch e.Kind {
	case AddState:
		return "add a state, " + name(e.State)
	case Initial:
		return "make " + name(e.State) + " the only initial state"
	case Final, NotFinal:
		return "make " + name(e.State) + " " + string(e.Kind)
	case Redirect:
		return "redirect the " + move + " to " + name(e.New) + " instead of " + name(e.Old)
	case Add:
		return "add the " + move + " to " + name(e.New)
	case Remove:
		return "remove the " + move + " to " + name(e.Old)
	}
	return "no edit"
}

// editsTo returns the fewest edits that turn d into a draft whose first states are
// d's. They can be made in the order given.
func (d *draft) editsTo(after *draft) (edits []Edit) {
	label := after.labels
	for _, added := range label[d.len():] {
		edits = append(edits, Edit{Kind: AddState, State: added})
	}
	if !slices.Equal(d.init, after.init) {
		edits = append(edits, Edit{Kind: Initial, State: label[after.init[0]]})
	}
	symbols := append(slices.Clip(d.symbols), "")
	for q, row := range after.targets {
		wasFinal, oldRow := false, make([][]dense.State, len(row))
		if q < d.len() {
			wasFinal, oldRow = d.final[q], d.targets[q]
		}
		if after.final[q] && !wasFinal {
			edits = append(edits, Edit{Kind: Final, State: label[q]})
		} else if wasFinal && !after.final[q] {
			edits = append(edits, Edit{Kind: NotFinal, State: label[q]})
		}
		for x, targets := range row {
			lost, gained := without(oldRow[x], targets), without(targets, oldRow[x])
			for i := range max(len(lost), len(gained)) {
				e := Edit{Kind: Redirect, State: label[q], Symbol: symbols[x]}
				switch {
				case i >= len(lost):
					e.Kind, e.New = Add, label[gained[i]]
				case i >= len(gained):
					e.Kind, e.Old = Remove, label[lost[i]]
				default:
					e.Old, e.New = label[lost[i]], label[gained[i]]
				}
				edits = append(edits, e)
			}
		}
	}
	return edits
}

// without returns the states of a that the ascending list b lacks.
func without(a, b []dense.State) (rest []dense.State) {
	for _, q := range a {
		if _, found := slices.BinarySearch(b, q); !found {
			rest = append(rest, q)
		}
	}
	return rest
}

// Summary says how many edits it takes, and how much of that is proved. It names none.
func (r Result) Summary() string {
	switch n := len(r.Edits); {
	case r.TooLarge:
		return fmt.Sprintf("no repair found: none is looked for in more than %d states × symbols", maxCells)
	case r.OutOfSteps():
		return fmt.Sprintf("no repair found: any has at least %s; a larger budget lengthens the search", Count(r.AtLeast))
	case !r.Found():
		return fmt.Sprintf("no repair found: any has at least %d edits, and none so long is looked for", r.AtLeast)
	case n == 0:
		return "no edits: the machine has the language already"
	case r.Smallest():
		return Count(n) + ": proved smallest"
	default:
		return fmt.Sprintf("%s: the best found, not proved smallest; any repair has at least %d", Count(n), r.AtLeast)
	}
}

// Count writes "1 edit" or "2 edits".
func Count(edits int) string {
	if edits == 1 {
		return "1 edit"
	}
	return strconv.Itoa(edits) + " edits"
}

// A Where tells which parts of an answer a repair changes, but not how.
type Where struct {
	Answer  *dense.Machine
	States  []string // the answer's own, whose moves or finality change
	Initial bool     // another state is to be initial
	Added   int      // states
}

// Where returns the places of the edits.
func (r Result) Where() Where {
	w, seen := Where{Answer: r.Answer}, map[string]bool{}
	for _, e := range r.Edits {
		switch {
		case e.Kind == AddState:
			w.Added++
			seen[e.State] = true
		case e.Kind == Initial:
			w.Initial = true
		case !seen[e.State]:
			w.States, seen[e.State] = append(w.States, e.State), true
		}
	}
	return w
}
