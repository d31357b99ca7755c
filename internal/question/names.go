package question

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/minterm"
	"github.com/hfa-go/hfa/internal/sign"
	"github.com/hfa-go/hfa/internal/suggest"
	"github.com/hfa-go/hfa/internal/wordtext"
	"github.com/hfa-go/hfa/internal/wrapped"
)

// givenMachine returns the machine that a question is about.
func givenMachine(l automata.Language) (*dense.Machine, error) {
	if wrapped.Missing(l) {
		return nil, errors.New("its machine is nil")
	}
	d := machineOf(l)
	if d == nil {
		return nil, fmt.Errorf("it needs a DFA or an NFA, whose states students can see, and has a %T", wrapped.Inner(l))
	} else if d.Len() > maxStates {
		return nil, fmt.Errorf("its machine has %d states; the limit is %d", d.Len(), maxStates)
	}
	return d, checkAlphabet(d.Symbols())
}

// checkAlphabet refuses the symbols that an answer could not spell out.
func checkAlphabet(alphabet []string) error {
	switch {
	case minterm.Is(alphabet):
		return errors.New("it is about bit vectors, and questions need ordinary symbols")
	case slices.ContainsFunc(alphabet, func(x string) bool { return x == "" || !utf8.ValidString(x) }):
		return errors.New("its alphabet has a symbol that is empty, or is not UTF-8 text")
	}
	return nil
}

// givenDFA is givenMachine for a question that needs a deterministic one.
func givenDFA(l automata.Language) (*automata.DFA, error) {
	d, err := givenMachine(l)
	if m, ok := wrapped.Inner(l).(*automata.DFA); ok || err != nil {
		return m, err
	} else if !d.Deterministic() {
		return nil, errors.New("its machine is not deterministic")
	}
	return (*automata.DFA)(d.Complete()), nil
}

// states is what an answer may call the states of a machine.
type states struct {
	Labels []string
	Values []string    // digests of the HF sets
	Dead   dense.State // the state that completed a partial table, or None
}

func statesOf(d *dense.Machine) states {
	s := states{Labels: d.Names().Labels(), Dead: d.AddedDead()}
	for q := range dense.State(d.Len()) {
		s.Values = append(s.Values, digest(d.Names().Value(q).String()))
	}
	return s
}

// A finder looks states up by the names that students write.
type finder struct {
	states
	exact, loose map[string]dense.State // loose has None where two labels look alike
	// joinable holds the labels, sorted, if none begins another. Then "pq" can only mean p and q.
	joinable []string
}

func (s states) finder() finder {
	f := finder{states: s, exact: map[string]dense.State{}, loose: map[string]dense.State{}, joinable: slices.Sorted(slices.Values(s.Labels))}
	for i, label := range s.Labels {
		q, spelling := dense.State(i), standardSpelling(label, 0)
		if _, taken := f.loose[spelling]; taken {
			f.loose[spelling] = dense.None
		} else {
			f.loose[spelling] = q
		}
		f.exact[label] = q
	}
	for i := 1; i < len(f.joinable); i++ {
		if strings.HasPrefix(f.joinable[i], f.joinable[i-1]) {
			f.joinable = nil
		}
	}
	return f
}

// find returns the state with a name, or None.
func (f finder) find(name string) dense.State {
	if q, ok := f.exact[name]; ok {
		return q
	} else if q, ok := f.loose[standardSpelling(name, 0)]; ok {
		return q
	} else if meansNothing(name) {
		return f.Dead
	}
	return dense.None
}

// meansNothing reports whether a name is one for the empty set or a dead state.
func meansNothing(name string) bool {
	name = strings.TrimSpace(name)
	return sign.IsEmpty(name) || slices.Contains([]string{"-", "dead", "trap", "sink", "empty"}, strings.ToLower(name))
}

// A misnamed is a name that no state has. It makes an answer wrong, and not ill-typed.
type misnamed string

func (m misnamed) Error() string { return string(m) }

func (f finder) unknown(name string) error {
	hint := ""
	if len(name) < 100 {
		hint = suggest.Hint(name, f.Labels)
	}
	return misnamed("no state is called " + quote(name) + hint)
}

// refused returns what comes of an answer whose states could not be read.
func refused(err error) (Result, error) {
	if m, ok := errors.AsType[misnamed](err); ok {
		return wrong("%s", sentence(string(m))), nil
	}
	return Result{}, err
}

func sentence(text string) string {
	if text = strings.ToUpper(text[:1]) + text[1:]; strings.HasSuffix(text, "?") {
		return text
	}
	return text + "."
}

// sequence reads states in their order: a list of names or HF sets, or one text
// such as "p, q" or "{p q}".
func (f finder) sequence(a Answer) ([]dense.State, error) {
	switch a.Form {
	case textForm, numberForm:
		return f.inText(a.Text)
	case listForm:
		var all []dense.State
		for _, item := range a.Items {
			q, err := f.one(item)
			if err != nil {
				return nil, err
			}
			all = append(all, q)
		}
		return all, nil
	}
	return nil, errForm
}

func (f finder) one(a Answer) (dense.State, error) {
	switch a.Form {
	case textForm, numberForm:
		if q := f.find(a.Text); q != dense.None {
			return q, nil
		}
		return dense.None, f.unknown(a.Text)
	case stateForm:
		if q := slices.Index(f.Values, a.Text); q >= 0 && slices.Contains(f.Values[q+1:], a.Text) {
			// A digest is of the set's text, which is cut if it is very long.
			return dense.None, errors.New("these HF sets are too long to be told apart; give the states by their names")
		} else if q >= 0 {
			return dense.State(q), nil
		}
		return dense.None, misnamed("one of the HF sets is no state of the machine")
	}
	return dense.None, errForm
}

func (f finder) inText(text string) ([]dense.State, error) {
	if q := f.find(text); q != dense.None {
		return []dense.State{q}, nil
	} else if meansNothing(text) {
		return nil, nil
	}
	var all []dense.State
	inside, _ := unbracket(text)
	for _, part := range splitOutside(inside, isComma) {
		names := []string{part}
		if f.find(part) == dense.None {
			names = splitOutside(part, unicode.IsSpace)
		}
		for _, name := range names {
			if q := f.find(name); q != dense.None {
				all = append(all, q)
				continue
			}
			if len(name) > maxStates {
				return nil, f.unknown(name)
			}
			joined, stray := wordtext.Split(f.joinable, name)
			if stray != "" || len(joined) == 0 {
				return nil, f.unknown(name)
			}
			for _, label := range joined {
				all = append(all, f.exact[label])
			}
		}
	}
	return all, nil
}

// set is sequence for a set, which may also be a map to booleans, or an HF set of
// states. The result is sorted, and lacks a dead state that nobody drew.
func (f finder) set(a Answer) ([]dense.State, error) {
	switch a.Form {
	case stateForm:
		a.Form = listForm
	case mapForm:
		members := Answer{Form: listForm}
		for key, value := range a.entries() {
			if value.Form != truthForm {
				return nil, errForm
			} else if value.Text == "true" {
				members.Items = append(members.Items, key)
			}
		}
		a = members
	}
	all, err := f.sequence(a)
	return asSet(slices.DeleteFunc(all, func(q dense.State) bool { return q == f.Dead })), err
}

func asSet(all []dense.State) []dense.State { return slices.Compact(slices.Sorted(slices.Values(all))) }

func (f finder) label(q dense.State) string { return cut(f.Labels[q]) }
