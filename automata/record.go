package automata

import (
	"errors"
	"fmt"
	"reflect"

	"github.com/hfa-go/hfa/hf"
	"github.com/hfa-go/hfa/internal/automata/dense"
)

// A DFASource describes a DFA: it is a [Table] or a [DFARecord].
type DFASource interface {
	dfa() (*dense.Machine, error)
}

// An NFASource describes an NFA: it is a [Table] or an [NFARecord].
type NFASource interface {
	nfa() (*dense.Machine, error)
}

// NewDFA returns the DFA that a [Table] or a [DFARecord] describes. If that
// breaks an axiom of §3.1, the error is an [*AxiomError].
func NewDFA(source DFASource) (*DFA, error) {
	if isNil(source) {
		return nil, errors.New("NewDFA needs a Table or a DFARecord, and was given nil")
	}
	d, err := source.dfa()
	if err != nil {
		return nil, err
	}
	return (*DFA)(dense.FindClasses(d)), nil
}

// MustDFA is like [NewDFA] but panics with the error.
func MustDFA(source DFASource) *DFA { return must(NewDFA(source)) }

// NewNFA returns the NFA that a [Table] or an [NFARecord] describes. If that
// breaks an axiom of §4.1, the error is an [*AxiomError].
func NewNFA(source NFASource) (*NFA, error) {
	if isNil(source) {
		return nil, errors.New("NewNFA needs a Table or an NFARecord, and was given nil")
	}
	d, err := source.nfa()
	if err != nil {
		return nil, err
	}
	return (*NFA)(dense.FindClasses(d)), nil
}

// MustNFA is like [NewNFA] but panics with the error.
func MustNFA(source NFASource) *NFA { return must(NewNFA(source)) }

// isNil reports whether a source is nil, or a nil pointer to a table or record.
func isNil(source any) bool {
	v := reflect.ValueOf(source)
	return !v.IsValid() || v.Kind() == reflect.Pointer && v.IsNil()
}

// An AxiomError reports a description that is not that of a machine.
type AxiomError struct {
	Axiom  string // the paper's name for it: "init", "final" or "nxt"
	Detail string // where it fails
}

func (e *AxiomError) Error() string { return "axiom " + e.Axiom + " fails: " + e.Detail }

func axiomError(axiom, format string, args ...any) error {
	return &AxiomError{axiom, fmt.Sprintf(format, args...)}
}

// A DFARecord is the paper's record dfa (§3.1), with its alphabet.
type DFARecord struct {
	Alphabet Alphabet
	States   []hf.Set
	Init     hf.Set
	Final    []hf.Set
	// Nxt is called once for each state and symbol, when the DFA is made.
	Nxt func(q hf.Set, x string) hf.Set
	// Label names the states. If it is nil, they show in set notation.
	Label func(q hf.Set) string
}

// An NFARecord is the paper's record nfa (§4.1), with its alphabet.
type NFARecord struct {
	Alphabet Alphabet
	States   []hf.Set
	Init     []hf.Set
	Final    []hf.Set
	// Nxt is called once for each state and symbol, when the NFA is made.
	Nxt func(q hf.Set, x string) []hf.Set
	// Eps holds the ε-moves. As in the paper, they may pass through sets that
	// are not states.
	Eps [][2]hf.Set
	// Label names the states. If it is nil, they show in set notation.
	Label func(q hf.Set) string
}

func (r DFARecord) dfa() (*dense.Machine, error) {
	n := NFARecord{Alphabet: r.Alphabet, States: r.States, Init: []hf.Set{r.Init}, Final: r.Final, Label: r.Label}
	if r.Nxt != nil {
		var one [1]hf.Set
		n.Nxt = func(q hf.Set, x string) []hf.Set {
			one[0] = r.Nxt(q, x)
			return one[:]
		}
	}
	return n.nfa()
}

func (r NFARecord) nfa() (*dense.Machine, error) {
	alphabet, err := checkedAlphabet(r.Alphabet)
	if err != nil {
		return nil, err
	}
	if len(alphabet) == 0 && r.Nxt != nil {
		return nil, fmt.Errorf("the record has no Alphabet, so Nxt would never be called")
	}
	if len(alphabet) > 0 && r.Nxt == nil {
		return nil, axiomError("nxt", "the record has no Nxt function")
	}
	index := make(map[hf.Set]dense.State, len(r.States))
	var states []hf.Set
	for _, q := range r.States {
		if _, repeated := index[q]; !repeated {
			index[q] = dense.State(len(states))
			states = append(states, q)
		}
	}
	init, missing, ok := lookUp(index, r.Init)
	if !ok {
		return nil, axiomError("init", "the initial state %v is not one of the states", missing)
	}
	final, missing, ok := lookUp(index, r.Final)
	if !ok {
		return nil, axiomError("final", "the final state %v is not one of the states", missing)
	}
	labels, err := recordLabels(states, r.Label)
	if err != nil {
		return nil, err
	}

	mt := newMeter("a record's machine")
	var b dense.Builder
	for from, q := range states {
		for i, x := range alphabet {
			mt.Tick(1)
			for _, target := range r.Nxt(q, x) {
				to, ok := index[target]
				if !ok {
					return nil, axiomError("nxt", "Nxt(%v, %q) gives %v, which is not one of the states", q, x, target)
				}
				b.Add(dense.State(from), dense.Symbol(i), to)
			}
		}
		mt.Tables(b.Len(), 0)
	}
	addEps(mt, &b, index, r.Eps)
	return b.NFA(alphabet, dense.Given(states, labels), init, dense.Marked(len(states), final...)), nil
}

// lookUp returns the states that keys stand for, or else the first unknown key.
func lookUp[K comparable](index map[K]dense.State, keys []K) (states []dense.State, missing K, ok bool) {
	for _, key := range keys {
		q, ok := index[key]
		if !ok {
			return nil, key, false
		}
		states = append(states, q)
	}
	return states, missing, true
}

func recordLabels(states []hf.Set, label func(hf.Set) string) ([]string, error) {
	if label == nil {
		return nil, nil
	}
	labels := make([]string, len(states))
	owner := make(map[string]hf.Set, len(states))
	for i, q := range states {
		labels[i] = label(q)
		if labels[i] == "" {
			return nil, fmt.Errorf("the label of the state %v is empty", q)
		}
		if p, taken := owner[labels[i]]; taken {
			return nil, fmt.Errorf("the states %v and %v both have the label %q", p, q, labels[i])
		}
		owner[labels[i]] = q
	}
	return labels, nil
}

// addEps adds the ε-moves between states. The paper's epsclo follows eps
// through anything, so a path through sets that are no states becomes one move.
func addEps(mt *meter, b *dense.Builder, index map[hf.Set]dense.State, eps [][2]hf.Set) {
	outside := map[hf.Set][]hf.Set{}
	for _, move := range eps {
		if _, isState := index[move[0]]; !isState {
			outside[move[0]] = append(outside[move[0]], move[1])
		}
	}
	for _, move := range eps {
		from, isState := index[move[0]]
		if !isState {
			continue
		}
		seen := map[hf.Set]bool{}
		for todo := []hf.Set{move[1]}; len(todo) > 0; todo = todo[1:] {
			mt.Tick(1)
			if to, isState := index[todo[0]]; isState {
				b.Add(from, dense.Eps, to)
			} else if !seen[todo[0]] {
				seen[todo[0]] = true
				todo = append(todo, outside[todo[0]]...)
			}
		}
	}
}
