package question

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/hfa-go/hfa/automata"
)

// parsePattern returns the word for each p of a pattern such as "a^p (ba)^{2p+1}".
// An exponent is a number, p, or both as in 2p; in brackets it may also have
// + - * ^ and !. The letter n means p. A word past maxWord is cut just after that.
func parsePattern(alphabet automata.Alphabet, text string) (func(p int) string, error) {
	const longest = 500 // bytes, which also bounds the recursion
	if len(text) > longest {
		return nil, errors.New("it is too long")
	}
	text = strings.NewReplacer("ᵖ", "^p ", "ⁿ", "^p ", "−", "-", "·", "*").Replace(text)
	expand := func(p int) (string, error) {
		r := patternReader{alphabet: alphabet, rest: text, p: float64(p)}
		word := r.sequence()
		if r.rest != "" {
			r.fail("%s has no partner", quote(r.rest[:1]))
		}
		return alphabet.Join(word), r.err
	}
	_, err := expand(1) // only the values depend on p
	return func(p int) string { word, _ := expand(p); return word }, err
}

// A patternReader reads and expands a pattern at once. After an error, rest is empty.
type patternReader struct {
	alphabet automata.Alphabet
	rest     string
	p        float64
	err      error
}

func (r *patternReader) fail(reason string, args ...any) {
	if r.rest = ""; r.err == nil {
		r.err = fmt.Errorf(reason, args...)
	}
}

// take skips spaces and the next character, if it is one of some.
func (r *patternReader) take(characters string) bool {
	rest := strings.TrimLeft(r.rest, " \t\n")
	if rest == "" || !strings.Contains(characters, rest[:1]) {
		return false
	}
	r.rest = rest[1:]
	return true
}

// notation returns those of some characters that are no symbols.
func (r *patternReader) notation(characters string) string {
	return strings.Map(func(c rune) rune {
		if slices.Contains(r.alphabet, string(c)) {
			return -1
		}
		return c
	}, characters)
}

func (r *patternReader) sequence() []string {
	var word []string
	open, shut := r.notation("({["), r.notation(")}]")
	for {
		var part []string // what an exponent would repeat
		if r.take(open) {
			if part = r.sequence(); !r.take(shut) {
				r.fail("a bracket is not closed")
			}
		} else {
			end := strings.IndexAny(r.rest+"^", "^"+open+shut)
			symbols, err := r.alphabet.Split(strings.TrimSpace(r.rest[:end]))
			if err != nil {
				r.fail("%s is not a word over the alphabet %s; an exponent such as {p+1} goes in braces", quote(strings.TrimSpace(r.rest[:end])), cut(r.alphabet.String()))
				return nil
			}
			r.rest = r.rest[end:]
			last := max(0, len(symbols)-1)
			word, part = append(word, symbols[:last]...), symbols[last:]
			if len(part) == 0 && strings.HasPrefix(r.rest, "^") {
				r.fail("^ follows nothing that it could repeat; an exponent such as {p^2} goes in braces")
			}
		}
		if r.take("^") && len(part) > 0 {
			times := r.exponent()
			if !(times > 0) { // p-2 for p = 1
				times = 0
			}
			part = slices.Repeat(part, int(min(times, float64(maxWord/len(part)+1))))
		}
		word = append(word, part...)
		if word = word[:min(len(word), maxWord+1)]; strings.TrimSpace(r.rest) == "" {
			r.rest = ""
			return word
		} else if next, _ := utf8.DecodeRuneInString(r.rest); strings.ContainsRune(shut, next) {
			return word
		}
	}
}

// exponent reads what follows a ^ in a word, where 0^p1^p is 0^p 1^p.
func (r *patternReader) exponent() float64 {
	digits := strings.TrimLeft(r.rest, " ")
	value := r.atom()
	if digits != "" && '0' <= digits[0] && digits[0] <= '9' && !strings.HasPrefix(r.rest, " ") && r.take(r.notation("pn")) {
		value *= r.p
	}
	if r.take(r.notation("!")) {
		value = factorial(value)
	}
	return value
}

func factorial(n float64) float64 { return math.Round(math.Gamma(max(n, 0) + 1)) }

func (r *patternReader) sum() float64 {
	value := r.product()
	for {
		switch {
		case r.take("+"):
			value += r.product()
		case r.take("-"):
			value -= r.product()
		default:
			return value
		}
	}
}

func (r *patternReader) product() float64 {
	value := r.power()
	for r.take("*") || strings.IndexAny(strings.TrimLeft(r.rest, " "), "pn(") == 0 {
		value *= r.power()
	}
	return value
}

func (r *patternReader) power() float64 {
	value := r.atom()
	if r.take("!") {
		value = factorial(value)
	}
	if r.take("^") {
		return math.Pow(value, r.power())
	}
	return value
}

func (r *patternReader) atom() float64 {
	if r.take("pn") {
		return r.p
	} else if r.take("({") {
		value := r.sum()
		if !r.take(")}") {
			r.fail("an exponent's bracket is not closed, or it holds more than numbers, p and + - * ^ !")
		}
		return value
	}
	r.rest = strings.TrimLeft(r.rest, " ")
	end := len(r.rest) - len(strings.TrimLeft(r.rest, "0123456789"))
	value, err := strconv.ParseFloat(r.rest[:end], 64)
	if r.rest = r.rest[end:]; err != nil {
		r.fail("an exponent is made of numbers and p, such as p, 2p or {p+1}")
	}
	return value
}
