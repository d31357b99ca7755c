package automata

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/hfa-go/hfa/hf"
	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/limit"
)

// A Relation is an equivalence relation on words (§3.2). It gives each word the
// HF set that names its class. Questions about one that comes from a machine,
// through [DFA.EqNextl] or [EqAppRight], are decided. Those about one from
// [NewRelation] can only be tested on words up to a length.
type Relation struct {
	words   speller
	class   func(word string) hf.Set
	machine *dense.Machine // the DFA whose eq_nextl this is, or nil
}

// NewRelation relates the words to which class gives the same set.
func NewRelation(alphabet Alphabet, class func(word string) hf.Set) *Relation {
	if class == nil {
		panic(errors.New("NewRelation needs a function from a word to its class"))
	}
	return &Relation{words: newSpeller(must(checkedAlphabet(alphabet))), class: class}
}

// EqNextl relates the words that lead to the same state (eq_nextl, §3.1), which
// names their class.
func (m *DFA) EqNextl() *Relation {
	return &Relation{words: newSpeller(m.dense().Symbols()), machine: m.dense()}
}

const errNoRelation = missingError("there is no relation here: the value is nil, or was not made by NewRelation")

func (r *Relation) checked() *Relation {
	if r == nil || r.class == nil && r.machine == nil {
		panic(errNoRelation)
	}
	return r
}

// Alphabet returns the symbols, sorted.
func (r *Relation) Alphabet() Alphabet { return slices.Clone(r.checked().words.alphabet) }

// Class returns the name of a word's class. Words are related if theirs are ==.
func (r *Relation) Class(word string) hf.Set {
	symbols := must(r.checked().words.alphabet.read(word))
	return r.classOf(r.words.word(symbols), symbols)
}

// classOf is like Class for a word that is given both as text and as symbols.
func (r *Relation) classOf(word string, symbols []dense.Symbol) hf.Set {
	if d := r.machine; d != nil {
		return d.Names().Value(runDFA(d, d.Init()[0], symbols))
	}
	return r.class(word)
}

// A Class is the part of an equivalence class that is no longer than some length.
type Class struct {
	Name  hf.Set
	Label string   // Name as a state's label, or in set notation
	Words []string // in the order of [Words]
}

// Classes sorts all words of at most maxLength symbols into their classes,
// which come in the order of their first words.
func (r *Relation) Classes(maxLength int) []Class {
	checkLength("Classes", maxLength)
	var classes []Class
	index := map[hf.Set]int{}
	for word, symbols := range r.checked().words.all(newMeter("Classes"), maxLength) {
		name := r.classOf(word, symbols)
		if _, ok := index[name]; !ok {
			index[name], classes = len(classes), append(classes, Class{Name: name, Label: r.label(name)})
		}
		classes[index[name]].Words = append(classes[index[name]].Words, word)
	}
	return classes
}

func (r *Relation) label(name hf.Set) string {
	if r.machine != nil {
		return (*DFA)(r.machine).Label(name)
	}
	return name.String()
}

// Index returns the number of classes. It finds them by extending the first
// word of each by every symbol, which reaches them all if r is right invariant.
// It tests that on a few thousand short words, and panics with an error if they
// show otherwise. An infinite index shows as the budget running out.
func (r *Relation) Index() int { return must(r.index(newMeter("Index"))) }

// IndexContext is [Relation.Index] with a context and an error.
func (r *Relation) IndexContext(ctx context.Context) (int, error) {
	return catchWithError(ctx, "Index", r.index)
}

func (r *Relation) index(mt *meter) (int, error) {
	if r.checked().machine != nil {
		return dense.Accessible(mt, r.machine).Len(), nil
	}
	_, firsts, err := r.explore(mt)
	return len(firsts), err
}

// DFA returns the machine of a Myhill-Nerode relation for the language that
// accepts describes (MyhillNerode_dfa, §3.4). Its states are ordinals that number
// the classes, as [Relation.Index] finds them. It panics with an error if a few
// thousand short words show that r is not right invariant, or that a class lies
// partly in the language.
func (r *Relation) DFA(accepts func(word string) bool) *DFA {
	return must(r.dfa(newMeter("DFA"), accepts))
}

// DFAContext is [Relation.DFA] with a context and an error.
func (r *Relation) DFAContext(ctx context.Context, accepts func(word string) bool) (*DFA, error) {
	return catchWithError(ctx, "DFA", func(mt *meter) (*DFA, error) { return r.dfa(mt, accepts) })
}

// catchWithError is [catch] for a construction that returns an error of its own.
func catchWithError[T any](ctx context.Context, what string, construct func(*meter) (T, error)) (T, error) {
	var own error
	result, err := catch(ctx, what, func(mt *meter) (result T) {
		result, own = construct(mt)
		return result
	})
	return result, cmp.Or(err, own)
}

func (r *Relation) dfa(mt *meter, accepts func(word string) bool) (*DFA, error) {
	if accepts == nil {
		return nil, errors.New("the DFA of a relation needs a function that says which words are in the language")
	}
	d, firsts, err := r.checked().explore(mt)
	if err != nil {
		return nil, err
	}
	final := make([]bool, d.Len())
	for q, word := range firsts {
		mt.Tick(callbackWork + len(word))
		final[q] = accepts(word)
	}
	d = d.WithFinal(final)
	if err := r.testLanguage(mt, d, firsts, accepts); err != nil {
		return nil, err
	}
	return (*DFA)(d), nil
}

// explore returns the DFA of the classes, with none final, and the first word of each.
// The error says that r is not right invariant.
func (r *Relation) explore(mt *meter) (*dense.Machine, []string, error) {
	firsts, bytes := []string{""}, 0
	if r.machine != nil {
		d := dense.Accessible(mt, r.machine)
		for q := 0; q < len(firsts); q++ {
			dense.JointSuccessors(d, d, dense.State(q), dense.State(q), func(x dense.Symbol, to, _ dense.State) {
				if int(to) == len(firsts) {
					firsts = append(firsts, r.words.join(firsts[q], r.words.symbol(x)))
					bytes += len(firsts[to])
					mt.Tick(len(firsts[to]))
					mt.Tables(0, bytes)
				}
			})
		}
		return d.WithNames(dense.Ordinals(d.Len())).WithPadding(false), firsts, nil
	}
	names := []hf.Set{r.class("")}
	number := map[hf.Set]dense.State{names[0]: 0}
	rows := dense.NewRows(0, 0)
	for q := 0; q < len(firsts); q++ {
		for x := range dense.Symbol(len(r.words.alphabet)) {
			word := r.words.join(firsts[q], r.words.symbol(x))
			mt.Tick(callbackWork + len(word))
			name := r.class(word)
			if _, ok := number[name]; !ok {
				number[name], firsts, bytes = dense.State(len(firsts)), append(firsts, word), bytes+len(word)
				names = append(names, name)
				// Where each class needs a longer word than the last, the work is
				// the square of their number, so the words' lengths count too.
				if len(firsts) > mt.Budget || bytes > max(mt.Budget, limit.DefaultBudget) {
					panic(budgetError("The relation, whose index may be infinite,", mt.Budget, len(firsts) <= mt.Budget))
				}
				mt.States(len(firsts))
			}
			rows.Add(x, number[name])
		}
		rows.End()
		mt.Tables(len(rows.Arcs), 0)
	}
	d := rows.DFA(r.words.alphabet, dense.Ordinals(len(firsts)), 0, make([]bool, len(firsts)), dense.None)
	if err := r.testInvariance(mt, d, names, firsts); err != nil {
		return nil, nil, err
	}
	return d, firsts, nil
}

// String describes r in one line. Package display shows its classes.
func (r *Relation) String() string {
	if r != nil && r.class == nil && r.machine == nil {
		return unset("Relation")
	}
	if r.checked().machine == nil {
		return fmt.Sprintf("relation on words over %s", r.words.alphabet)
	}
	return fmt.Sprintf("relation of index %d on words over %s", r.Index(), r.words.alphabet)
}
