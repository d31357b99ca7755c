package automata

import (
	"errors"

	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/automata/refine"
)

// An ObservationTable records which words are in a language. Two rows that
// differ belong to different classes of eq_app_right, and the column in which
// they differ is the proof.
type ObservationTable struct {
	Prefixes []string
	Suffixes []string
	Member   [][]bool // Member[i][j] is for Prefixes[i] followed by Suffixes[j]
}

// A Separation is a table of pairwise separated words: see [SeparatedWords].
type Separation struct {
	Table     ObservationTable // no two rows are alike
	MaxLength int
	Counts    []int // Counts[k] is the number of rows that MaxLength k would give
}

// SeparatedWords gathers evidence on a language that is given only by a test of
// membership, such as aⁿbⁿ. It tries each word of at most maxLength symbols with
// each suffix of at most that many, and keeps the first word of each behaviour
// and the suffixes that tell them apart. Any DFA for the language needs a state
// for each row. Counts that keep growing suggest that there is no such DFA, but
// no length proves it. Each word tried with a suffix counts against the budget.
func SeparatedWords(alphabet Alphabet, member func(word string) bool, maxLength int) Separation {
	if checkLength("SeparatedWords", maxLength); member == nil {
		panic(errNoPredicate)
	}
	mt := newMeter("SeparatedWords")
	mt.States(maxLength)
	spell := newSpeller(must(checkedAlphabet(alphabet)))
	var words []string
	upTo := make([]int, maxLength+1) // how many words have at most each length
	for word, symbols := range spell.all(mt, maxLength) {
		words = append(words, word)
		upTo[len(symbols)] = len(words)
		mt.States(len(words) * len(words))
	}
	rows := make([]string, len(words))
	for i, u := range words {
		row := make([]byte, len(words))
		for j, v := range words {
			mt.Tick(callbackWork)
			row[j] = bit(member(spell.join(u, v)))
		}
		rows[i] = string(row)
	}

	result := Separation{MaxLength: maxLength}
	for _, n := range upTo {
		n = max(n, 1) // the empty alphabet has no longer words
		mt.Tick(n * n / 8)
		result.Counts = append(result.Counts, len(refine.ByKey(n, func(i dense.State) string { return rows[i][:n] }).First))
	}
	var columns []int
	p := refine.Partition{Class: make([]dense.State, len(words)), First: []dense.State{0}}
	for j, suffix := range words {
		mt.Tick(len(words))
		finer := refine.ByKey(len(words), func(i dense.State) int { return 2*int(p.Class[i]) + int(rows[i][j]) })
		if j == 0 || len(finer.First) > len(p.First) {
			columns, result.Table.Suffixes = append(columns, j), append(result.Table.Suffixes, suffix)
		}
		p = finer
	}
	for _, i := range p.First {
		row := make([]bool, len(columns))
		for c, j := range columns {
			row[c] = rows[i][j] == 1
		}
		result.Table.Prefixes, result.Table.Member = append(result.Table.Prefixes, words[i]), append(result.Table.Member, row)
	}
	return result
}

var errNoPredicate = errors.New("there is no function here to say which words are in the language")

func bit(b bool) byte {
	if b {
		return 1
	}
	return 0
}
