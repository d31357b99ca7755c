package question

import (
	"context"
	"slices"
	"strconv"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/internal/automata/dense"
)

// Suffix asks for a word that takes just one of u and v into l.
func Suffix(ctx context.Context, l automata.Language, u, v string) Question {
	m, err := givenLanguage(ctx, l)
	if err != nil {
		return Question{err: err}
	}
	k, reached := &suffix{}, [2]dense.State{}
	for i, text := range []string{u, v} {
		if k.Words[i], err = m.Alphabet().Split(text); err != nil {
			return Question{err: err}
		}
		reached[i] = after(m, k.Words[i])
		k.Completes[i] = membershipIn((*automata.DFA)((*dense.Machine)(m).WithInit(reached[i])))
	}
	if reached[0] == reached[1] {
		return faulty("no suffix separates %s from %s", show(m.Alphabet(), k.Words[0]), show(m.Alphabet(), k.Words[1]))
	}
	return Question{kind: k}
}

type suffix struct {
	Words     [2][]string
	Completes [2]classifier // the suffixes that take each into the language
}

func (*suffix) Wants() (description, example string) { return "a word", `"xy"` }

func (k *suffix) Mark(_ context.Context, a Answer) (Result, error) {
	if a.Form != textForm {
		return Result{}, errForm
	}
	alphabet := k.Completes[0].Alphabet
	w := readWord(alphabet, a.Text)
	if w.fault != "" {
		return wrong("%s", w.fault), nil
	}
	first, known := k.Completes[0].of(w.symbols)
	second, _ := k.Completes[1].of(w.symbols)
	if !known {
		return k.Completes[0].unknown(w.symbols), nil
	} else if first != second {
		return correct(), nil
	}
	u, v := show(alphabet, slices.Concat(k.Words[0], w.symbols)), show(alphabet, slices.Concat(k.Words[1], w.symbols))
	if first == 1 {
		return wrong("Both %s and %s are in the language. Just one should be.", u, v), nil
	}
	return wrong("Neither %s nor %s is in the language. Just one should be.", u, v), nil
}

func (*suffix) secrecy() Secrecy { return HoldsLanguage }

func (k *suffix) seal(_ string, examples int) Kind {
	return &suffix{k.Words, [2]classifier{k.Completes[0].sealed(examples), k.Completes[1].sealed(examples)}}
}

// Representatives asks for one word from each Myhill-Nerode class of l.
func Representatives(ctx context.Context, l automata.Language) Question {
	m, err := givenLanguage(ctx, l)
	if err != nil {
		return Question{err: err}
	} else if m.NumStates() > maxStates {
		return faulty("its language has %d classes; the limit is %d", m.NumStates(), maxStates)
	}
	k := &representatives{Classes: classifier{Alphabet: m.Alphabet(), DFA: m}, Index: secret{Text: strconv.Itoa(m.NumStates())}}
	for q := range m.NumStates() {
		k.Classes.OfState = append(k.Classes.OfState, q)
	}
	return Question{kind: k}
}

type representatives struct {
	Classes classifier
	Index   secret // how many there are
}

func (*representatives) Wants() (description, example string) {
	return "a word for each class", someWords
}

func (k *representatives) Mark(_ context.Context, a Answer) (Result, error) {
	alphabet := k.Classes.Alphabet
	all, err := readWords(alphabet, a, false)
	if err != nil {
		return Result{}, err
	}
	var r Result
	var unknown [][]string
	met := map[int][]string{}
	for _, w := range all {
		class, known := k.Classes.of(w.symbols)
		switch other, again := met[class]; {
		case w.fault != "":
			r.fault("%s", w.fault)
		case !known:
			unknown = append(unknown, w.symbols)
		case again:
			r.fault("No suffix separates %s from %s, so they are in one class.", show(alphabet, other), show(alphabet, w.symbols))
		default:
			met[class] = w.symbols
		}
	}
	if unknown != nil && r.Faults == nil {
		return k.Classes.unknown(unknown[0]), nil
	}
	r.Right, r.Parts = len(met), max(len(all), len(k.Classes.OfState))
	if unknown == nil && !k.Index.is(strconv.Itoa(len(met))) {
		r.Parts = max(r.Parts, r.Right+1) // a key does not know how many more there are
		// To name a word of the class would give that part of the answer away.
		r.fault("A class is missing. To find them all, start from ε and add one symbol at a time.")
	}
	return r, nil
}

func (*representatives) secrecy() Secrecy { return HoldsLanguage }

func (k *representatives) seal(salt string, examples int) Kind {
	return &representatives{k.Classes.sealed(examples), k.Index.sealed(salt)}
}
