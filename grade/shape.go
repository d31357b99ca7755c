package grade

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/minterm"
)

// A shape is what a task's requirements look at: an answer's form, size and minimality.
type shape struct {
	form     Form              // the narrowest that fits; "" if none does
	choice   string            // why an NFA is no DFA
	states   int               // as drawn
	epsilon  string            // the first ε-move
	dfa      *dense.Machine    // nil for any other form
	alphabet automata.Alphabet // on which that DFA should have moves
	// needsDead says that a DFA lacks a move and has no dead state to take it.
	needsDead bool
	waste     []string // why a DFA is not minimal
}

func shapeOf(ctx context.Context, answer automata.Language, alphabet automata.Alphabet) (shape, error) {
	switch m := answer.(type) {
	case *automata.Expression:
		return shape{form: Expression}, nil
	case *automata.Grammar:
		return shape{form: Grammar}, nil
	case *automata.DFA:
		return dfaShape(ctx, (*dense.Machine)(m), alphabet)
	case *automata.NFA:
		d := (*dense.Machine)(m)
		if d.Deterministic() {
			return dfaShape(ctx, d.Complete(), alphabet)
		}
		return shape{form: NFA, states: d.Len(), choice: firstChoice(d), epsilon: firstEpsilon(d)}, nil
	}
	return shape{}, nil
}

// unmet says which of the task's requirements the answer fails.
func (s shape) unmet(t Task) []string {
	machine := s.form == DFA || s.form == NFA
	wrong := func(wanted string) []string {
		got := map[Form]string{DFA: "a machine", NFA: "a machine", Expression: "an expression", Grammar: "a grammar", "": "something else"}[s.form]
		return []string{fmt.Sprintf("The task asks for %s, and this is %s.", wanted, got)}
	}
	switch {
	case t.needsDFA() && s.form == NFA:
		return []string{"The task asks for a DFA, but " + s.choice + "."}
	case t.needsDFA() && !machine:
		return wrong("a DFA")
	case t.Form == NFA && !machine:
		return wrong("an NFA")
	case t.needsMachine() && !machine:
		return wrong("a machine")
	case t.Form == Expression && s.form != Expression:
		return wrong("a regular expression")
	case t.Form == Grammar && s.form != Grammar:
		return wrong("a right-linear grammar")
	}
	var faults []string
	if t.NoEpsilon && s.epsilon != "" {
		faults = append(faults, "The task asks for a machine without ε-moves, but "+s.epsilon+".")
	}
	if t.Complete {
		if gaps := gapsIn(s.dfa, s.alphabet); gaps != "" {
			faults = append(faults, "The task asks for a complete DFA, but "+gaps+".")
		}
	}
	states, counting := s.states, ""
	if t.needsDFA() && s.needsDead {
		states, counting = states+1, ", counting the dead state that its missing moves lead to"
	}
	if t.MaxStates > 0 && states > t.MaxStates {
		faults = append(faults, fmt.Sprintf("The machine has %d states%s; the task allows %d.", states, counting, t.MaxStates))
	}
	if t.Minimal && len(s.waste) > 0 {
		faults = append(faults, "The DFA is not minimal. "+strings.Join(s.waste, " "))
	}
	return faults
}

// firstChoice says where a machine that is not deterministic has a choice.
func firstChoice(d *dense.Machine) string {
	if n := len(d.Init()); n != 1 {
		return fmt.Sprintf("this machine has %d initial states", n)
	}
	d = d.Plain()
	for q := range dense.State(d.Len()) {
		arcs := d.Arcs(q)
		for i, a := range arcs {
			if a.Symbol == dense.Eps {
				return epsilonMove(d, q, a.To)
			}
			if i > 0 && arcs[i-1].Symbol == a.Symbol {
				return fmt.Sprintf("on %s state %s moves both to %s and to %s",
					quote(d.Symbols()[a.Symbol]), label(d, q), label(d, arcs[i-1].To), label(d, a.To))
			}
		}
	}
	return ""
}

func firstEpsilon(d *dense.Machine) string {
	d = d.Plain()
	for q := range dense.State(d.Len()) {
		if arcs := d.Arcs(q); len(arcs) > 0 && arcs[0].Symbol == dense.Eps {
			return epsilonMove(d, q, arcs[0].To)
		}
	}
	return ""
}

func epsilonMove(d *dense.Machine, from, to dense.State) string {
	return fmt.Sprintf("state %s has an ε-move to %s", label(d, from), label(d, to))
}

// gapsIn names the first move that a DFA's author left out, and counts them all.
func gapsIn(d *dense.Machine, alphabet automata.Alphabet) string {
	padding := d.AddedDead()
	if padding == dense.None && len(outside(alphabet, d.Symbols())) == 0 {
		return ""
	}
	first, count := "", 0
	for q := range dense.State(d.Len()) {
		for _, x := range alphabet {
			if symbol, ok := d.Symbol(x); q == padding || ok && d.Next(q, symbol) != padding {
				continue
			}
			if count++; count == 1 {
				first = fmt.Sprintf("state %s has no move on %s", label(d, q), quote(x))
			}
		}
	}
	if count > 1 {
		return fmt.Sprintf("%s; in all, %d moves are missing", first, count)
	}
	return first
}

// dfaShape judges only the states that were drawn, so that leaving out the
// dead state, or some of the moves into it, is never held against an answer.
func dfaShape(ctx context.Context, d *dense.Machine, alphabet automata.Alphabet) (shape, error) {
	minimal, err := (*automata.DFA)(d).MinimizeContext(ctx)
	if err != nil {
		return shape{}, err
	}
	quotient := (*dense.Machine)(minimal)
	class := classes(d, quotient)

	if minterm.Is(d.Symbols()) { // d reads every assignment, however the task splits them
		alphabet = d.Symbols()
	}
	s := shape{form: DFA, states: d.Len(), dfa: d, alphabet: alphabet}
	plain, partial := d.Plain(), false
	var asked []dense.Symbol // the classes that hold symbols of the task
	for _, symbol := range alphabet {
		if x, ok := d.Symbol(symbol); ok {
			asked = append(asked, d.ClassOf(x))
		} else {
			partial = true
		}
	}
	asked = slices.Compact(slices.Sorted(slices.Values(asked)))
	hasDead := false
	var unreachable []dense.State
	members := make([][]dense.State, quotient.Len())
	for q := range dense.State(d.Len()) {
		switch c := class[q]; {
		case d.Padded() && q == d.Sink():
			s.states--
		case c == dense.None:
			unreachable = append(unreachable, q)
		default:
			members[c] = append(members[c], q)
			hasDead = hasDead || quotient.IsTrap(c)
			partial = partial || d.Padded() && slices.ContainsFunc(asked, func(class dense.Symbol) bool { return plain.Next(q, class) == d.Sink() })
		}
	}
	s.needsDead = partial && !hasDead

	if len(unreachable) > 0 {
		s.waste = append(s.waste, fmt.Sprintf("No word leads to %s.", stateList(d, unreachable)))
	}
	const mostGroups = 3
	members = slices.DeleteFunc(members, func(group []dense.State) bool { return len(group) < 2 })
	for _, group := range members[:min(len(members), mostGroups)] {
		s.waste = append(s.waste, fmt.Sprintf("The same words are accepted from %s, so they could merge.", stateList(d, group)))
	}
	if len(members) > mostGroups {
		s.waste = append(s.waste, fmt.Sprintf("In all, %d groups of states could merge.", len(members)))
	}
	return s, nil
}

// classes maps each state of d to its state in the minimal DFA, or to None if
// no word leads to it.
func classes(d, minimal *dense.Machine) []dense.State {
	class := slices.Repeat([]dense.State{dense.None}, d.Len())
	class[d.Init()[0]] = minimal.Init()[0]
	for queue := []dense.State{d.Init()[0]}; len(queue) > 0; queue = queue[1:] {
		q := queue[0]
		visit := func(symbols dense.Symbol) {
			x := d.Class(symbols)[0]
			if to := d.Next(q, x); class[to] == dense.None {
				class[to], queue = minimal.Next(class[q], x), append(queue, to)
			}
		}
		unstored := dense.Symbol(0) // the first symbol that leads to the sink; the others need no visit
		for _, a := range d.Plain().Arcs(q) {
			if visit(a.Symbol); a.Symbol == unstored {
				unstored++
			}
		}
		if int(unstored) < d.NumClasses() {
			visit(unstored)
		}
	}
	return class
}

func label(d *dense.Machine, q dense.State) string { return cut(d.Names().Label(q)) }

// stateList writes "state p", "states p and q" or "states p, q, r, s and 7 more".
func stateList(d *dense.Machine, states []dense.State) string {
	if len(states) == 1 {
		return "state " + label(d, states[0])
	}
	return "states " + list(len(states), func(i int) string { return label(d, states[i]) })
}
