package minterm

import (
	"encoding/binary"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/hfa-go/hfa/internal/limit"
)

// maxVariables bounds the depth of recursion, and the length of a symbol.
const maxVariables = 10_000

// A Splitter collects formulas, and splits the assignments by them. Its methods
// panic as its meter does.
type Splitter struct {
	// Vet, unless it is nil, says why a name in a formula cannot be a variable.
	// It is not asked about those that were declared.
	Vet func(name string) error

	parser
	variables []string         // by level
	levels    map[string]int32 // by name
	literals  map[string]ref   // of the variables that have been declared or used
	formulas  []ref
}

// NewSplitter returns a splitter to which the given formulas are going to be added.
// It only looks at them to choose an order for the variables.
func NewSplitter(mt *limit.Meter, formulas []string) *Splitter {
	d := newDiagram(mt)
	s := &Splitter{variables: order(formulas), levels: map[string]int32{}, literals: map[string]ref{}}
	for level, name := range s.variables {
		s.levels[name] = int32(level)
	}
	s.parser = parser{diagram: &d, variable: s.literal, groups: map[string]ref{}}
	return s
}

// Declare adds a variable, which the formulas need not use.
func (s *Splitter) Declare(name string) error {
	if name == "" || nameEnd(name, 0) < len(name) || isConstant(name) {
		return fmt.Errorf("%.40q cannot be a variable, whose name is made of letters and digits", name)
	}
	level, ok := s.levels[name]
	if !ok {
		if len(s.variables) == maxVariables {
			return fmt.Errorf("there are more variables than the limit of %d", maxVariables)
		}
		level, s.variables = int32(len(s.variables)), append(s.variables, name)
	}
	s.levels[name], s.literals[name] = level, s.branch(level, none, all)
	return nil
}

// literal returns the set where a variable is true, and adds the variable if it is new.
func (s *Splitter) literal(name string) (f ref, err error) {
	if f, ok := s.literals[name]; ok {
		return f, nil
	}
	if s.Vet != nil {
		err = s.Vet(name)
	}
	if err == nil {
		err = s.Declare(name)
	}
	return s.literals[name], err
}

// Add reads one more formula.
func (s *Splitter) Add(formula string) error {
	s.mt.Tick(len(formula))
	f, err := s.formula(formula)
	s.formulas = append(s.formulas, f)
	return err
}

// Split returns the sorted alphabet of the formulas' minterms, and for each minterm
// the formulas that hold in it, as ascending positions in the order of Add. Every
// assignment is in one minterm, even if it satisfies no formula.
func (s *Splitter) Split() (alphabet []string, holding [][]int32) {
	var terms []term
	for i, f := range s.formulas {
		if f != none {
			terms = append(terms, term{int32(i), f})
		}
	}
	w := &splitting{Splitter: s, known: map[string][]term{}}
	minterms := w.split(terms)
	symbols := make([]string, len(minterms))
	for _, m := range minterms {
		symbols[m.id] = s.name(m.set)
		w.spend(len(symbols[m.id]) - len(First(symbols[m.id])))
	}
	slices.SortFunc(minterms, func(a, b term) int { return strings.Compare(symbols[a.id], symbols[b.id]) })
	for _, m := range minterms {
		alphabet, holding = append(alphabet, symbols[m.id]), append(holding, w.holding[m.id])
	}
	return alphabet, holding
}

// A term is what is left of a formula or of a minterm once some variables are fixed.
type term struct {
	id  int32
	set ref
}

// A splitting is the state of one call of Split.
type splitting struct {
	*Splitter
	known   map[string][]term // the results of split, by its packed argument
	holding [][]int32         // the formulas of each minterm so far
	bytes   int               // taken so far
	key     []byte
}

func (w *splitting) spend(bytes int) {
	w.bytes += 2 * bytes // doubled, to allow for uncollected garbage
	w.mt.Tick(bytes / 8)
	w.mt.Tables(w.bytes/8, slotWords*len(w.unique))
}

// split returns the minterms of some formulas, ordered by id. It fixes the first
// variable of any formula both ways, and drops the formulas that become false. Two
// ways that leave the same formulas are followed once, so the cost is that of the
// result and not the number of assignments.
func (w *splitting) split(formulas []term) []term {
	level := int32(math.MaxInt32)
	w.key = w.key[:0]
	for _, f := range formulas {
		level = min(level, w.nodes[f.set].level)
		w.key = binary.AppendUvarint(binary.AppendUvarint(w.key, uint64(f.id)), uint64(f.set))
	}
	w.mt.Tick(len(formulas))
	minterms, ok := w.known[string(w.key)]
	if ok {
		return minterms
	}
	key := string(w.key)
	if level == math.MaxInt32 {
		minterms = []term{{w.newMinterm(formulas), all}}
	} else {
		low, high := make([]term, 0, len(formulas)), make([]term, 0, len(formulas))
		for _, f := range formulas {
			f0, f1 := w.cofactors(f.set, level)
			if f0 != none {
				low = append(low, term{f.id, f0})
			}
			if f1 != none {
				high = append(high, term{f.id, f1})
			}
		}
		minterms = w.merge(level, w.split(low), w.split(high))
	}
	const entryBytes = 64 // in the map
	w.spend(entryBytes + len(key) + 8*cap(minterms))
	w.known[key] = minterms
	return minterms
}

// newMinterm numbers the minterm in which just the given formulas hold.
func (w *splitting) newMinterm(formulas []term) int32 {
	ids := make([]int32, len(formulas))
	for i, f := range formulas {
		ids[i] = f.id
	}
	w.holding = append(w.holding, ids)
	w.mt.States(len(w.holding))
	w.spend(4 * (len(ids) + 2*len(w.variables))) // its symbol is going to name every variable
	return int32(len(w.holding) - 1)
}

// merge joins the minterms that were found with a variable false, and with it true.
func (w *splitting) merge(level int32, low, high []term) []term {
	merged := make([]term, 0, max(len(low), len(high)))
	for len(low) > 0 || len(high) > 0 {
		id, f0, f1 := int32(math.MaxInt32), none, none
		if len(high) > 0 {
			id = high[0].id
		}
		if len(low) > 0 && low[0].id <= id {
			id, f0, low = low[0].id, low[0].set, low[1:]
		}
		if len(high) > 0 && high[0].id == id {
			f1, high = high[0].set, high[1:]
		}
		merged = append(merged, term{id, w.branch(level, f0, f1)})
	}
	return merged
}
