package hf

import (
	"fmt"
	"strconv"
	"unicode/utf8"
)

// A Notation is a way to write sets down. One set has many readings, and
// nothing in it records which one its maker had in mind.
type Notation int

// The notations, each shown on the set Pair(Ord(0), Ord(2)).
const (
	Numerals Notation = iota // ordinals as numbers: {1,{0,2}}
	Braces                   // nothing but sets: {{∅},{∅,{∅,{∅}}}}
	Pairs                    // ordinals as numbers and pairs in angle brackets: ⟨0,2⟩
)

// stringLimit keeps String to a few screens.
const stringLimit = 10_000

// String writes s in the [Numerals] notation, with elements in ascending order.
// Text past 10,000 characters is cut and ends in "…"; any other result is read
// back by [Parse].
func (s Set) String() string { return s.Text(Numerals, stringLimit) }

// GoString returns a Go expression for s, which is what the verb %#v prints.
func (s Set) GoString() string { return fmt.Sprintf("hf.MustParse(%q)", s.String()) }

// Text writes s in the given notation. If that takes more than limit characters
// it returns the first limit-1 of them and "…". The time depends on the length
// of the result alone.
func (s Set) Text(notation Notation, limit int) string {
	// A frame is an open bracket, with the number of parts already written.
	type frame struct {
		set  Set
		pair bool
		done int
	}
	var (
		stack  []frame
		text   []byte
		length int
		p      interruptPoll
	)
	write := func(t string) {
		text = append(text, t...)
		length += utf8.RuneCountInString(t)
	}
	open := func(x Set) {
		_, _, isPair := x.AsPair()
		switch {
		case notation == Braces && x == Empty:
			write("∅")
		case notation != Braces && x.node == nil:
			write(strconv.Itoa(x.ord))
		case notation == Pairs && isPair:
			write("⟨")
			stack = append(stack, frame{set: x, pair: true})
		default:
			write("{")
			stack = append(stack, frame{set: x})
		}
	}
	for open(s); len(stack) > 0 && length <= limit; p.step() {
		top := &stack[len(stack)-1]
		parts, closer := top.set.Len(), "}"
		if top.pair {
			parts, closer = 2, "⟩"
		}
		if top.done == parts {
			write(closer)
			stack = stack[:len(stack)-1]
			continue
		}
		var next Set
		if !top.pair {
			next = top.set.at(top.done)
		} else if a, b, _ := top.set.AsPair(); top.done == 0 {
			next = a
		} else {
			next = b
		}
		if top.done++; top.done > 1 {
			write(",")
		}
		open(next)
	}
	if length <= limit {
		return string(text)
	}
	for ; length >= max(limit, 1); length-- {
		_, size := utf8.DecodeLastRune(text)
		text = text[:len(text)-size]
	}
	return string(text) + "…"
}
