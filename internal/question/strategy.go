package question

import (
	"cmp"
	"fmt"

	"github.com/hfa-go/hfa/automata"
)

// A Probe says how to call an answer that is a function, which is a strategy for
// the pumping game. It holds nothing that students are not told.
type Probe struct {
	Alphabet automata.Alphabet `json:",omitempty"`
	Rounds   int               `json:",omitempty"` // the opponent picks each p from 1 to this
}

// Probe returns the zero Probe unless a function can answer q.
func (q Question) Probe() Probe {
	if k, ok := q.kind.(interface{ probe() Probe }); ok {
		return k.probe()
	}
	return Probe{}
}

// maxWord, in bytes, leaves room for a word of p! symbols up to p = 8.
const maxWord = 100_000

// A round is all that a strategy does for one p.
type round struct {
	Word    string
	Long    bool   `json:",omitempty"` // the word is past maxWord, and is left out
	Times   []int  `json:",omitempty"` // for each of the splits in turn; none leaves the choice to hfa
	Failure string `json:",omitempty"` // what the function panicked with
	// Fixed, in the last round, says that the word is the same for a p past its own length.
	Fixed bool `json:",omitempty"`
}

// splits returns where y starts and ends, for every xyz with |xy| ≤ p and y not empty.
func splits(p int) (all [][2]int) {
	for end := 1; end <= p; end++ {
		for start := range end {
			all = append(all, [2]int{start, end})
		}
	}
	return all
}

// A strategy gives the word for p, and perhaps how often to repeat y in a split of it.
type strategy func(p int) (word string, times func(x, y, z string) int)

func strategyOf(function any) strategy {
	switch f := function.(type) {
	case func(int) string:
		return func(p int) (string, func(x, y, z string) int) { return f(p), nil }
	case func(int) (string, int):
		return func(p int) (string, func(x, y, z string) int) {
			word, times := f(p)
			return word, func(_, _, _ string) int { return times }
		}
	case func(int) (string, func(x, y, z string) int):
		return f
	}
	return nil
}

// play records what a function does in every round, up to the first that it cannot finish.
func (probe Probe) play(function any) Answer {
	s := strategyOf(function)
	if s == nil {
		return Answer{Form: otherForm}
	}
	a := Answer{Form: gameForm}
	for p := 1; p <= probe.Rounds; p++ {
		r := probe.round(s, p)
		if a.Rounds = append(a.Rounds, r); r.Long || r.Failure != "" {
			return a
		}
	}
	// A fixed word such as a⁸b⁸ wins every round up to the limit, and yet is no strategy.
	if n := len(a.Rounds); n > 0 && a.Rounds[0].Word == a.Rounds[n-1].Word {
		a.Rounds[n-1].Fixed = probe.keepsWord(s, a.Rounds[0].Word)
	}
	return a
}

// keepsWord reports whether s gives a word even when p is past that word's length.
func (probe Probe) keepsWord(s strategy, word string) bool {
	defer func() { _ = recover() }() // a function need not work past the limit
	w, _ := probe.Alphabet.Split(word)
	again, _ := s(len(w) + 1)
	return again == word
}

func (probe Probe) round(s strategy, p int) (r round) {
	defer func() {
		if failure := recover(); failure != nil {
			r.Failure = cmp.Or(cut(fmt.Sprint(failure)), "panic")
		}
	}()
	word, times := s(p)
	if len(word) > maxWord {
		return round{Long: true}
	}
	r.Word = word
	if w, err := probe.Alphabet.Split(word); err == nil && len(w) >= p && times != nil {
		for _, y := range splits(p) {
			join := probe.Alphabet.Join
			r.Times = append(r.Times, times(join(w[:y[0]]), join(w[y[0]:y[1]]), join(w[y[1]:])))
		}
	}
	return r
}
