package automata

import (
	"fmt"
	"slices"

	"github.com/hfa-go/hfa/internal/automata/decide"
	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/automata/refine"
)

// Learning is the record of a run of Angluin's L*: see [Learn].
type Learning struct {
	Rounds    []LearningRound
	Result    *DFA // the last conjecture
	Decided   bool // Result is the teacher's language; otherwise it agrees up to MaxLength
	MaxLength int
	Queries   int // how many different words the learner asked about
}

// A LearningRound ends with a conjecture, and with the teacher's answer to it.
type LearningRound struct {
	Repairs        []string         // in words, what made the table closed and consistent
	Table          ObservationTable // the upper part
	Extensions     ObservationTable // the lower part: the prefixes extended by a symbol
	Conjecture     *DFA
	Correct        bool
	Counterexample string // the first shortest word on which a wrong conjecture errs
}

// Learn finds the minimal DFA for a language by Angluin's L*. The learner may
// ask the teacher whether a word is in the language, and whether a conjecture
// is right. The rows of its table are the classes of eq_app_right found so far.
func Learn(teacher Language) Learning {
	mt := newMeter("Learn")
	d, _ := smallDFAOf(mt, teacher)
	nfa := sparseOf(mt, (*DFA)(d))
	learning := learn(mt, newSpeller(d.Symbols()), (*DFA)(d).Accepts, func(conjecture *dense.Machine) ([]dense.Symbol, bool) {
		return decide.FirstDifference(mt, conjecture, nfa, true)
	})
	learning.Decided = true
	return learning
}

// LearnPredicate is like [Learn] for a language that is given only by a test of
// membership. The teacher takes a conjecture that is right on all words of at
// most maxLength symbols, so it ends even if the language is not regular.
func LearnPredicate(alphabet Alphabet, member func(word string) bool, maxLength int) Learning {
	if checkLength("LearnPredicate", maxLength); member == nil {
		panic(errNoPredicate)
	}
	mt := newMeter("LearnPredicate")
	spell := newSpeller(must(checkedAlphabet(alphabet)))
	var answers []bool // for the words in order, as far as they have been needed
	learning := learn(mt, spell, member, func(conjecture *dense.Machine) ([]dense.Symbol, bool) {
		i := 0
		for word, symbols := range spell.all(mt, maxLength) {
			if i == len(answers) {
				answers = append(answers, member(word))
			}
			if conjecture.Final()[runDFA(conjecture, 0, symbols)] != answers[i] {
				return symbols, true
			}
			i++
		}
		return nil, false
	})
	learning.MaxLength = maxLength
	return learning
}

// A learner holds the observation table of D. Angluin, "Learning Regular Sets
// from Queries and Counterexamples" (1987).
type learner struct {
	mt       *meter
	spell    speller
	member   func(word string) bool
	answers  map[string]bool
	bytes    int               // in answers and in the tables recorded
	rows     map[string]string // by prefix: a byte, 0 or 1, for each suffix filled in so far
	prefixes []string          // closed under taking prefixes
	isPrefix map[string]bool
	suffixes []string // closed under taking suffixes
	repairs  []string
}

func learn(mt *meter, spell speller, member func(string) bool, refute func(*dense.Machine) ([]dense.Symbol, bool)) Learning {
	l := &learner{
		mt: mt, spell: spell, member: member, suffixes: []string{""},
		answers: map[string]bool{}, rows: map[string]string{}, isPrefix: map[string]bool{},
	}
	l.addPrefix("")
	var learning Learning
	for {
		for l.close(); !l.consistent(); {
			l.close()
		}
		round := LearningRound{Repairs: l.repairs, Table: l.table(l.prefixes), Extensions: l.table(l.extensions()), Conjecture: l.conjecture()}
		l.repairs = nil
		word, wrong := refute(round.Conjecture.dense())
		round.Correct, round.Counterexample = !wrong, spell.word(word)
		if learning.Rounds = append(learning.Rounds, round); round.Correct {
			learning.Result, learning.Queries = round.Conjecture, len(l.answers)
			return learning
		}
		for i := range word {
			l.addPrefix(spell.word(word[:i+1]))
		}
	}
}

// charge counts bytes that the learner keeps against the limit on memory.
func (l *learner) charge(bytes int) {
	l.bytes += bytes
	l.mt.Tick(bytes)
	l.mt.Tables(0, l.bytes/2)
}

func (l *learner) addPrefix(u string) {
	if !l.isPrefix[u] {
		l.charge(len(u))
		l.isPrefix[u], l.prefixes = true, append(l.prefixes, u)
	}
}

func (l *learner) extend(u string, x int) string {
	return l.spell.join(u, l.spell.symbol(dense.Symbol(x)))
}

// row returns u's row of the table, and asks the teacher for the entries it lacks.
func (l *learner) row(u string) string {
	l.mt.Tick(len(u))
	row := l.rows[u]
	for _, v := range l.suffixes[len(row):] {
		word := l.spell.join(u, v)
		if _, asked := l.answers[word]; !asked {
			l.mt.States(len(l.answers) + 1)
			l.mt.Tick(callbackWork)
			l.charge(len(word))
			l.answers[word] = l.member(word)
		}
		row += string(rune(bit(l.answers[word])))
		l.rows[u] = row
	}
	return row
}

// classes groups the prefixes by their rows.
func (l *learner) classes() refine.Partition {
	return refine.ByKey(len(l.prefixes), func(i dense.State) string { return l.row(l.prefixes[i]) })
}

// close adds prefixes until every extension has the row of one.
func (l *learner) close() {
	known := map[string]bool{}
	for _, u := range l.prefixes {
		known[l.row(u)] = true
	}
	for i := 0; i < len(l.prefixes); i++ {
		for x := range l.spell.alphabet {
			if u := l.extend(l.prefixes[i], x); !known[l.row(u)] {
				known[l.row(u)] = true
				l.addPrefix(u)
				l.repairs = append(l.repairs, fmt.Sprintf("not closed: the row of %s is new, so it becomes a prefix", showWord(u)))
			}
		}
	}
}

// consistent reports whether prefixes with equal rows have extensions with equal
// rows. If two have not, it adds the suffix that tells them apart.
func (l *learner) consistent() bool {
	p := l.classes()
	for i, v := range l.prefixes {
		u := l.prefixes[p.First[p.Class[i]]]
		for x := 0; u != v && x < len(l.spell.alphabet); x++ {
			a, b := l.row(l.extend(u, x)), l.row(l.extend(v, x))
			if a == b {
				continue
			}
			j := 0
			for a[j] == b[j] {
				j++
			}
			suffix := l.spell.join(l.extend("", x), l.suffixes[j])
			l.suffixes = append(l.suffixes, suffix)
			l.repairs = append(l.repairs, fmt.Sprintf("not consistent: %s and %s have the same row, but %s and %s have not, so %s becomes a suffix",
				showWord(u), showWord(v), showWord(l.extend(u, x)), showWord(l.extend(v, x)), showWord(suffix)))
			return false
		}
	}
	return true
}

func (l *learner) extensions() (words []string) {
	for _, u := range l.prefixes {
		for x := range l.spell.alphabet {
			if v := l.extend(u, x); !l.isPrefix[v] {
				words = append(words, v)
			}
		}
	}
	return words
}

func (l *learner) table(prefixes []string) ObservationTable {
	const rowBytes = 48 // the headers of a row and of its prefix
	t := ObservationTable{Prefixes: slices.Clone(prefixes), Suffixes: slices.Clone(l.suffixes)}
	for _, u := range prefixes {
		l.charge(rowBytes + len(u) + len(l.suffixes))
		row := make([]bool, len(l.suffixes))
		for j, b := range []byte(l.row(u)) {
			row[j] = b == 1
		}
		t.Member = append(t.Member, row)
	}
	return t
}

// conjecture returns the DFA of a closed and consistent table. A state is
// labelled [u] by the first prefix with its row, if all those are short.
func (l *learner) conjecture() *DFA {
	const longestLabel = 10
	first := l.classes().First
	state, final, labels := map[string]dense.State{}, make([]bool, len(first)), make([]string, len(first))
	for q, i := range first {
		row := l.row(l.prefixes[i])
		state[row], final[q], labels[q] = dense.State(q), row[0] == 1, "["+showWord(l.prefixes[i])+"]"
	}
	rows := dense.NewRows(len(first), len(first)*len(l.spell.alphabet))
	for _, i := range first {
		for x := range l.spell.alphabet {
			rows.Add(dense.Symbol(x), state[l.row(l.extend(l.prefixes[i], x))])
		}
		rows.End()
	}
	names := dense.Named(labels)
	if l.spell.alphabet.has("ε") || slices.ContainsFunc(labels, func(label string) bool { return len([]rune(label)) > longestLabel }) {
		names = dense.Ordinals(len(first))
	}
	return (*DFA)(rows.DFA(l.spell.alphabet, names, 0, final, dense.None))
}
