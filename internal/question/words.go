package question

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/internal/wordtext"
)

// Words asks for so many different words that are in l, or over its alphabet and not in it.
func Words(ctx context.Context, l automata.Language, count int, inside bool) Question {
	m, err := givenLanguage(ctx, l)
	if err != nil {
		return Question{err: err}
	} else if count < 1 || count > maxStates {
		return faulty("it asks for %d words; ask for 1 to %d", count, maxStates)
	}
	if !inside {
		m = m.Complement()
	}
	if n, finite := automata.NumWords(m); finite && n.Cmp(big.NewInt(int64(count))) < 0 {
		return faulty("it asks for %s, and the number of such words is %d", wordCount(count), n)
	}
	return Question{kind: &words{Wanted: membershipIn(m), Count: count, Inside: inside}}
}

type words struct {
	Wanted classifier
	Count  int
	Inside bool
}

func wordCount(n int) string {
	if n == 1 {
		return "1 word"
	}
	return fmt.Sprint(n, " different words")
}

const someWords = `[]string{"xy", "yyx"}`

func (k *words) Wants() (description, example string) {
	if k.Count == 1 {
		return "a word", `"xy"`
	}
	return wordCount(k.Count), someWords
}

func (k *words) Mark(_ context.Context, a Answer) (Result, error) {
	all, err := readWords(k.Wanted.Alphabet, a, k.Count == 1)
	if err != nil {
		return Result{}, err
	}
	r := Result{Parts: max(k.Count, len(all))}
	var unknown [][]string
	for _, w := range all {
		switch wanted, known := k.Wanted.of(w.symbols); {
		case w.fault != "":
			r.fault("%s", w.fault)
		case !known:
			unknown = append(unknown, w.symbols)
		case wanted == 1:
			r.Right++
		case k.Inside:
			r.fault("The word %s is not in the language.", show(k.Wanted.Alphabet, w.symbols))
		default:
			r.fault("The word %s is in the language.", show(k.Wanted.Alphabet, w.symbols))
		}
	}
	if len(all) < k.Count {
		r.fault("The question asks for %s, and the answer has %d.", wordCount(k.Count), len(all))
	}
	if unknown != nil && r.Faults == nil {
		return k.Wanted.unknown(unknown[0]), nil
	}
	return r, nil
}

func (*words) secrecy() Secrecy { return HoldsLanguage }

func (k *words) seal(_ string, examples int) Kind {
	return &words{k.Wanted.sealed(examples), k.Count, k.Inside}
}

// A typedWord is the symbols of a word in an answer, or else why it is no word.
type typedWord struct {
	symbols []string
	fault   string
}

func readWord(alphabet automata.Alphabet, text string) typedWord {
	if len(text) > maxWord {
		return typedWord{fault: fmt.Sprintf("A word may have %d bytes, and %s is longer.", maxWord, quote(text))}
	}
	symbols, err := alphabet.Split(text)
	if err != nil {
		return typedWord{fault: fmt.Sprintf("%s is not a word over the alphabet %s.", quote(text), cut(alphabet.String()))}
	}
	return typedWord{symbols: symbols}
}

// readWords returns the different words of a list, or of a text such as "{ab, ε}".
// Spaces too separate the words of a text, unless a single one is expected.
func readWords(alphabet automata.Alphabet, a Answer, single bool) ([]typedWord, error) {
	var texts []string
	switch a.Form {
	case textForm:
		texts = splitWords(alphabet, a.Text, single)
	case listForm:
		for _, item := range a.Items {
			if item.Form != textForm {
				return nil, errForm
			}
			texts = append(texts, item.Text)
		}
	default:
		return nil, errForm
	}
	if len(texts) > maxValues {
		return nil, errLarge
	}
	var all []typedWord
	seen := map[string]bool{}
	for _, text := range texts {
		w := readWord(alphabet, text)
		if id := w.fault + alphabet.Join(w.symbols); !seen[id] {
			all, seen[id] = append(all, w), true
		}
	}
	return all, nil
}

func splitWords(alphabet automata.Alphabet, text string, single bool) []string {
	inSymbols := func(characters string) bool {
		return slices.ContainsFunc(alphabet, func(x string) bool { return strings.ContainsAny(x, characters) })
	}
	if inside, opener := unbracket(text); opener == '{' && !inSymbols("{}") {
		text = inside
	} else if strings.TrimSpace(text) == "" {
		return []string{text}
	}
	// Spaces may stand between symbols, so they separate words only if nothing else can be meant.
	separators := strings.Join(slices.DeleteFunc([]string{",", ";"}, inSymbols), "")
	if !single && !wordtext.Spaced(alphabet) && !inSymbols(" ") && !strings.ContainsAny(text, separators) {
		return strings.Fields(text)
	} else if !inSymbols("\n") {
		separators += "\n"
	}
	parts := strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(separators, r) })
	return slices.DeleteFunc(parts, func(part string) bool { return strings.TrimSpace(part) == "" })
}
