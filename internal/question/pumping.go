package question

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/internal/wordtext"
)

const (
	maxRounds = 30
	// maxPlayed, in bytes, bounds the words that one game puts to the predicate,
	// which may be interpreted.
	maxPlayed = 20_000_000
	// spareTimes is how far past the length of the word hfa looks for an i. Most proofs
	// need 1. For aᵖbᵖ and "at most k times as many a's as b's" it takes (k-3)p + 2.
	spareTimes = 100
)

// Pumping asks for a strategy that wins the pumping game for each p up to maxLength.
func Pumping(alphabet automata.Alphabet, member func(word string) bool, maxLength int) Question {
	switch {
	case member == nil:
		return faulty("its predicate is nil")
	case len(alphabet) == 0:
		return faulty("its alphabet is empty")
	case maxLength < 1 || maxLength > maxRounds:
		return faulty("it tests pumping lengths up to %d; choose from 1 to %d", maxLength, maxRounds)
	}
	return Question{kind: &pumping{Probe: Probe{slices.Compact(slices.Sorted(slices.Values(alphabet))), maxLength}, member: member}, err: checkAlphabet(alphabet)}
}

type pumping struct {
	Probe  Probe
	member func(word string) bool // nil outside the process that set the question
	// remote marks in that process.
	remote func(context.Context, Answer) (Result, error)
}

// MarkedBy returns q with a function that marks in its place, if q holds one of
// the teacher's functions, which [Question.Encode] cannot carry.
func (q Question) MarkedBy(mark func(context.Context, Answer) (Result, error)) (_ Question, needed bool) {
	k, needed := q.kind.(*pumping)
	if needed {
		q.kind = &pumping{Probe: k.Probe, remote: mark}
	}
	return q, needed
}

func (k *pumping) probe() Probe { return k.Probe }

func (*pumping) Wants() (description, example string) {
	return "the word for each p, as a pattern or a func(p int) string", `"x^p y^{2p+1}"`
}

func (k *pumping) Mark(ctx context.Context, a Answer) (Result, error) {
	switch {
	case k.remote != nil:
		return k.remote(ctx, a)
	case a.Form == textForm:
		word, err := parsePattern(k.Probe.Alphabet, a.Text)
		if err != nil {
			return wrong("%s", sentence("the pattern "+quote(a.Text)+" cannot be read: "+err.Error())), nil
		}
		a = k.Probe.play(word)
	case a.Form != gameForm:
		return Result{}, errForm
	}
	g := game{ctx: ctx, alphabet: k.Probe.Alphabet, member: k.member}
	for p := 1; p <= k.Probe.Rounds; p++ {
		if p > len(a.Rounds) {
			return Result{}, errors.New("what was handed over is not a whole strategy")
		}
		if loss, err := g.play(p, a.Rounds[p-1]); err != nil {
			return Result{}, fmt.Errorf("for p = %d, %w", p, err)
		} else if loss != "" {
			r := wrong("For p = %d, %s.", p, loss)
			r.Notes = []string{fmt.Sprintf("The game is tested for each pumping length p from 1 to %d, and proves nothing about others.", k.Probe.Rounds)}
			return r, nil
		}
	}
	if last := a.Rounds[k.Probe.Rounds-1]; last.Fixed {
		w := readWord(g.alphabet, last.Word).symbols
		return wrong("For p = %d, the word is still %s, which has fewer than p symbols. The word must grow with p.", len(w)+1, g.show(w)), nil
	}
	r := correct()
	r.Notes = []string{fmt.Sprintf("The answer wins against every split, for each pumping length p from 1 to %d. That is a test, and proves nothing: a proof says why it wins for every p.", k.Probe.Rounds)}
	return r, nil
}

// A game is hfa's side of one match.
type game struct {
	ctx      context.Context
	alphabet automata.Alphabet
	member   func(word string) bool
	played   int // bytes
}

var errLongWords = fmt.Errorf("the words are too long to be tested; keep each to %d bytes, and return i with the word if it is large", maxWord)

// play tries every split of a round's word. It returns how the student loses, or "".
func (g *game) play(p int, r round) (loss string, err error) {
	if r.Failure != "" {
		return "the function fails: " + cut(r.Failure), nil
	} else if r.Long || len(r.Word) > maxWord {
		return "", errLongWords
	}
	typed := readWord(g.alphabet, r.Word)
	w := typed.symbols
	if typed.fault != "" {
		return strings.TrimSuffix(typed.fault, "."), nil
	} else if len(w) < p {
		return fmt.Sprintf("the word %s has fewer than p symbols", g.show(w)), nil
	} else if in, err := g.has(w); !in {
		return fmt.Sprintf("the word %s is not in the language", g.show(w)), err
	}
	all := splits(p)
	if r.Times != nil && len(r.Times) != len(all) {
		return "", errors.New("what was handed over is not a whole strategy")
	}
	for n, at := range all {
		x, y, z := w[:at[0]], w[at[0]:at[1]], w[at[1]:]
		split := func() string {
			return fmt.Sprintf("the word is %s. The opponent takes x = %s, y = %s and z = %s", g.show(w), g.show(x), g.show(y), g.show(z))
		}
		least, most := 0, len(w)+spareTimes
		if r.Times != nil {
			least, most = r.Times[n], r.Times[n]
		}
		if least < 0 {
			return fmt.Sprintf("%s. The answer's i is %d, and cannot be negative", split(), least), nil
		}
		var pumped []string
		stays := true
		for i := least; i <= most && stays; i++ {
			if i > maxPlayed/len(y) {
				return "", errLongWords
			}
			pumped = slices.Concat(x, slices.Repeat(y, i), z)
			if stays, err = g.has(pumped); err != nil {
				return "", err
			}
		}
		if stays && r.Times != nil {
			return fmt.Sprintf("%s. With i = %d that gives %s, which is still in the language", split(), least, g.show(pumped)), nil
		} else if stays {
			return fmt.Sprintf("%s, and xyⁱz is in the language for every i from 0 to %d. hfa tries no more; if a larger i wins, answer with a function that returns it too", split(), most), nil
		}
	}
	return "", nil
}

func (g *game) has(word []string) (in bool, err error) {
	text := g.alphabet.Join(word)
	if g.played += len(text); g.played > maxPlayed {
		return false, errLongWords
	}
	defer func() {
		if failure := recover(); failure != nil {
			err = fmt.Errorf("the question's predicate fails on %s: %v", g.show(word), failure)
		}
		if g.ctx.Err() != nil {
			err = g.ctx.Err()
		}
	}()
	return g.member(text), nil
}

// show writes a word with its long runs as powers, which can be counted at a glance.
func (g *game) show(word []string) string {
	const shortestPower = 6
	var parts []string
	plain := 0 // where the symbols start that are not yet in parts
	for i, n := 0, 0; i < len(word); i += n {
		for n = 1; i+n < len(word) && word[i+n] == word[i]; n++ {
		}
		if n >= shortestPower {
			if plain < i {
				parts = append(parts, show(g.alphabet, word[plain:i]))
			}
			parts, plain = append(parts, fmt.Sprintf("%s^%d", wordtext.Show(word[i]), n)), i+n
		}
	}
	if plain < len(word) || parts == nil {
		parts = append(parts, show(g.alphabet, word[plain:]))
	}
	return cut(strings.Join(parts, " "))
}
