package dense

import (
	"strconv"

	"github.com/hfa-go/hfa/hf"
)

// given is the recipe of a machine that was not made from another.
type given struct {
	valueOf func(State) hf.Set
	labelOf func(State) string
}

func (g given) value(q State) hf.Set { return g.valueOf(q) }
func (g given) label(q State) string { return g.labelOf(q) }
func (given) nesting() int           { return 0 }

// Ordinals names n states 0, 1, …, which are also their values.
func Ordinals(n int) *Names {
	return Labelled(n, func(q State) string { return strconv.Itoa(int(q)) })
}

// Labelled names n states by a function that gives each a label of its own.
// Their values are 0, 1, ….
func Labelled(n int, label func(State) string) *Names {
	return &Names{n: n, recipe: given{func(q State) hf.Set { return hf.Ord(int(q)) }, label}}
}

// Numbers names states by distinct natural numbers, which are also their values.
func Numbers(numbers []int32) *Names {
	return &Names{n: len(numbers), recipe: given{
		func(q State) hf.Set { return hf.Ord(int(numbers[q])) },
		func(q State) string { return strconv.Itoa(int(numbers[q])) },
	}}
}

// Named names states by distinct labels. If all are numerals, each state is the
// ordinal that its label says; otherwise their values are 0, 1, ….
func Named(labels []string) *Names {
	numbers := make([]int32, len(labels))
	for q, label := range labels {
		i, err := strconv.ParseInt(label, 10, 32)
		if err != nil || i < 0 || strconv.Itoa(int(i)) != label {
			return Labelled(len(labels), func(q State) string { return labels[q] })
		}
		numbers[q] = int32(i)
	}
	return Numbers(numbers)
}

// Given names states that have distinct values by distinct labels. If labels is
// nil, they are labelled in set notation.
func Given(values []hf.Set, labels []string) *Names {
	label := func(q State) string { return labels[q] }
	if labels == nil {
		label = func(q State) string { return values[q].String() }
	}
	return &Names{n: len(values), derived: labels == nil, recipe: given{func(q State) hf.Set { return values[q] }, label}}
}
