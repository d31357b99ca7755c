package question

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/hf"
	"github.com/hfa-go/hfa/internal/automata/dense"
)

// States asks for a set of m's states, which is given as an answer would be.
func States(m automata.Language, set any) Question {
	d, err := givenMachine(m)
	if err != nil {
		return Question{err: err}
	}
	if none, ok := set.([]hf.Set); ok && none == nil { // as the library returns the empty set
		set = []hf.Set{}
	}
	k := &stateSet{States: statesOf(d)}
	a, err := Read(set, Probe{})
	if q := k.States.stateAlone(a); q != dense.None {
		return faulty("its set is an HF set that is also the state %s; give a []hf.Set, such as its Elements()", k.States.Labels[q])
	}
	var members []dense.State
	if err == nil {
		members, err = k.States.finder().set(a)
	}
	if errors.Is(err, errForm) {
		return faulty(`its set is of type %T; give names, such as "{p,q}", or a []hf.Set`, set)
	} else if err != nil {
		return Question{err: err}
	}
	for q := range dense.State(d.Len()) {
		k.Member = append(k.Member, secret{Text: membership(q, members)})
	}
	return Question{kind: k}
}

type stateSet struct {
	States states
	Member []secret // the membership of each state
	Terse  bool     `json:",omitempty"` // feedback names no state
}

func membership(q dense.State, set []dense.State) string {
	return fmt.Sprint(q, slices.Contains(set, q))
}

func (*stateSet) Wants() (description, example string) {
	return "a set of states", `"{x,y}"`
}

// stateAlone returns the state that an answer is, if it is one HF set; or None.
// Such an answer has two readings: 2 is both a state and the set {0,1}.
func (s states) stateAlone(a Answer) dense.State {
	if q := slices.Index(s.Values, a.Text); q >= 0 && a.Form == stateForm {
		return dense.State(q)
	}
	return dense.None
}

func (k *stateSet) Mark(_ context.Context, a Answer) (Result, error) {
	r, err := k.compare(a)
	if q := k.States.stateAlone(a); q != dense.None && !r.Correct() {
		r.Notes = []string{fmt.Sprintf("An HF set stands for its elements. If you mean the one state %s, put it in a slice.", cut(k.States.Labels[q]))}
	}
	return r, err
}

func (k *stateSet) compare(a Answer) (Result, error) {
	if a.Form == textForm && strings.TrimSpace(a.Text) == "" {
		return wrong(`The answer is blank. For the empty set, write "∅" or "{}".`), nil
	}
	f := k.States.finder()
	set, err := f.set(a)
	if err != nil {
		return refused(err)
	}
	lacks := false
	for q := range dense.State(len(k.Member)) {
		switch {
		case k.Member[q].is(membership(q, set)):
		case k.Terse:
			return wrong("That is not the set."), nil
		case slices.Contains(set, q):
			return wrong("State %s does not belong in the set.", f.label(q)), nil
		default:
			lacks = true
		}
	}
	if lacks {
		return wrong("A state is missing from the set."), nil
	}
	return correct(), nil
}

func (*stateSet) secrecy() Secrecy { return HoldsAnswer }

func (k *stateSet) seal(salt string, examples int) Kind {
	sealed := &stateSet{States: k.States, Terse: examples == 0}
	for _, s := range k.Member {
		sealed.Member = append(sealed.Member, s.sealed(salt))
	}
	return sealed
}
