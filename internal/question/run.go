package question

import (
	"context"
	"slices"
	"strings"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/lazyregexp"
	"github.com/hfa-go/hfa/internal/wordtext"
)

// Run asks for the run of a deterministic machine on a word, or for any accepting
// run of another machine.
func Run(m automata.Language, word string) Question {
	d, err := givenMachine(m)
	if err != nil {
		return Question{err: err}
	}
	k := &run{}
	if k.Word, err = m.Alphabet().Split(word); err != nil {
		return Question{err: err}
	}
	if k.DFA, err = givenDFA(m); err != nil {
		if k.NFA = (*automata.NFA)(d); !automata.AcceptsSymbols(m, k.Word) {
			return faulty("its NFA has no accepting run on %s; for the sets of states on the way, ask for the run of m.Determinize()", show(m.Alphabet(), k.Word))
		}
	}
	return Question{kind: k}
}

type run struct {
	DFA  *automata.DFA `json:",omitempty"`
	NFA  *automata.NFA `json:",omitempty"` // if there is no DFA
	Word []string
}

func (*run) Wants() (description, example string) {
	return "the states of a run, in order", `"x y y z"`
}

// arrow matches what may stand between the states of a run, such as ->, → and -a->.
var arrow = lazyregexp.New(`[-—]+[^\s,>→—-]+[-—]*(->|→)|-*->|=>|[→⟶⊢]`)

func (k *run) Mark(_ context.Context, a Answer) (Result, error) {
	d, wanted := (*dense.Machine)(k.NFA), "An accepting run"
	if k.DFA != nil {
		d, wanted = (*dense.Machine)(k.DFA), "The run"
	}
	f := statesOf(d).finder()
	if a.Form == textForm && !slices.ContainsFunc(f.Labels, func(label string) bool { return strings.ContainsAny(label, "->→") }) {
		a.Text = arrow().ReplaceAllString(a.Text, ",")
	}
	path, err := f.sequence(a)
	if err != nil {
		return refused(err)
	} else if len(path) == 0 {
		return wrong("%s has at least one state, the initial one.", wanted), nil
	} else if !slices.Contains(d.Init(), path[0]) {
		return wrong("%s starts in an initial state, and %s is not one.", wanted, f.label(path[0])), nil
	}

	// Where a step could read a symbol or nothing, both are tried.
	read := []int{0} // how many symbols the steps so far may have read, ascending
	for i, to := range path[1:] {
		from, next := path[i], []int(nil)
		for _, n := range read {
			if moves(d, from, "", to) {
				next = append(next, n)
			}
			if n < len(k.Word) && moves(d, from, k.Word[n], to) {
				next = append(next, n+1)
			}
		}
		if n := read[len(read)-1]; next == nil && n == len(k.Word) {
			return wrong("Step %d, from %s to %s, is one too many: the whole word has been read.", i+1, f.label(from), f.label(to)), nil
		} else if next == nil {
			return wrong("Step %d is no move: after %s, the machine cannot go from %s to %s on %s.",
				i+1, show(d.Symbols(), k.Word[:n]), f.label(from), f.label(to), wordtext.Show(k.Word[n])), nil
		}
		read = slices.Compact(next)
	}

	last, n := path[len(path)-1], read[len(read)-1]
	switch {
	case n < len(k.Word) && (f.Dead == dense.None || !moves(d, last, k.Word[n], f.Dead)): // it may stop where a move is missing
		return wrong("The run stops after %s, with %s still to be read.", show(d.Symbols(), k.Word[:n]), show(d.Symbols(), k.Word[n:])), nil
	case k.DFA == nil && !d.Final()[last]:
		return wrong("The run reads the word, but ends in %s, which is not final.", f.label(last)), nil
	}
	return correct(), nil
}

// moves reports whether d has a move on a symbol, or on "" for ε.
func moves(d *dense.Machine, from dense.State, symbol string, to dense.State) bool {
	x, _ := d.Symbol(symbol)
	if symbol == "" {
		x = dense.Eps
	}
	for a := range d.Moves(from) {
		if a.Symbol == x && a.To == to {
			return true
		}
	}
	return false
}
