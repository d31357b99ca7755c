package question

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/key"
	"github.com/hfa-go/hfa/internal/wordtext"
	"github.com/hfa-go/hfa/internal/wrapped"
)

// A classifier sorts words into numbered classes, such as 1 for those of a language
// and 0 for the rest. The teacher's has a DFA. A key's has only a list.
type classifier struct {
	Alphabet automata.Alphabet
	DFA      *automata.DFA `json:",omitempty"`
	OfState  []int         `json:",omitempty"` // the class of the words that lead to each state
	OfWord   []int         `json:",omitempty"` // of the first words: shortest first, then alphabetically
}

// givenLanguage returns the minimal DFA of the language that a question is about.
func givenLanguage(ctx context.Context, l automata.Language) (*automata.DFA, error) {
	if wrapped.Missing(l) {
		return nil, errors.New("its language is nil")
	} else if err := checkAlphabet(l.Alphabet()); err != nil {
		return nil, err
	}
	return automata.CanonicalContext(ctx, l)
}

// membershipIn puts the words that m accepts in class 1, and the others in class 0.
func membershipIn(m *automata.DFA) classifier {
	c := classifier{Alphabet: m.Alphabet(), DFA: m, OfState: make([]int, m.NumStates())}
	for _, q := range (*dense.Machine)(m).FinalStates() {
		c.OfState[q] = 1
	}
	return c
}

// after returns the state to which a word over its alphabet leads a DFA.
func after(m *automata.DFA, word []string) dense.State {
	d := (*dense.Machine)(m)
	q := d.Init()[0]
	for _, symbol := range word {
		x, _ := d.Symbol(symbol)
		q = d.Next(q, x)
	}
	return q
}

// of returns the class of a word over the alphabet.
func (c classifier) of(word []string) (class int, known bool) {
	if c.DFA != nil {
		return c.OfState[after(c.DFA, word)], true
	}
	i := 0 // over n symbols, word i followed by symbol x is word i*n + x + 1
	for _, symbol := range word {
		if i = i*len(c.Alphabet) + slices.Index(c.Alphabet, symbol) + 1; i >= len(c.OfWord) {
			break
		}
	}
	if i >= len(c.OfWord) {
		return 0, false
	}
	return c.OfWord[i], true
}

// sealed lists 16 times as many words as a task's key does: there they are only
// hints, but here a word that is not listed gets no verdict.
func (c classifier) sealed(examples int) classifier {
	count := min(16*examples+15, key.MaxExamples)
	if examples == 0 {
		count = 0
	}
	sealed := classifier{Alphabet: c.Alphabet}
	for _, q := range key.Reached((*dense.Machine)(c.DFA), c.Alphabet, count) {
		sealed.OfWord = append(sealed.OfWord, c.OfState[q])
	}
	return sealed
}

// unknown returns the result for an answer with a word that a key does not list.
func (c classifier) unknown(word []string) Result {
	limit := "knows no words"
	if len(c.OfWord) > 0 && len(c.Alphabet) > 0 {
		limit = fmt.Sprintf("knows all words only up to length %d", len(key.Word(c.Alphabet, len(c.OfWord)))-1)
	}
	r := wrong("The check cannot tell whether %s is right, because its key %s. Your teacher's marking can.", show(c.Alphabet, word), limit)
	r.Undecided = true
	return r
}

// show writes a word for a sentence.
func show(alphabet, word []string) string {
	return cut(wordtext.ShowSymbols(word, wordtext.Spaced(alphabet)))
}
