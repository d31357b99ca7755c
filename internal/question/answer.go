package question

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"iter"
	"math"
	"math/big"
	"reflect"
	"slices"
	"strconv"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/hf"
	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/wrapped"
)

// Answers are typed by hand. These limits are far above any, and bound what a
// grader spends on one.
const (
	maxDepth  = 3       // of lists and maps in one another
	maxValues = 20_000  // in all the lists and maps, or moves in a table
	maxStates = 1000    // in a table, or in a machine that a question gives
	maxBytes  = 4 << 20 // as JSON
)

var errLarge = errors.New("it is too large to be an answer")

// A form says which fields of an Answer are in use.
type form string

const (
	textForm   form = "text"   // Text
	numberForm form = "number" // Text, in decimal
	truthForm  form = "truth"  // Text is "true" or "false"
	stateForm  form = "state"  // Text is the digest of an HF set; a whole answer has its elements as Items
	listForm   form = "list"   // Items
	mapForm    form = "map"    // Items, which are keys and values in turn
	tableForm  form = "table"  // Table and Computed
	gameForm   form = "game"   // Rounds
	otherForm  form = "other"  // none; no question takes it
)

// An Answer is a student's value as plain data. The zero Answer stands for nil,
// which is what a variable holds until it is answered.
type Answer struct {
	Form     form           `json:",omitempty"`
	Type     string         `json:",omitempty"` // in Go, for messages
	Text     string         `json:",omitempty"`
	Items    []Answer       `json:",omitempty"`
	Table    automata.Table `json:",omitzero"`  // as it was typed, with no dead state added
	Computed bool           `json:",omitempty"` // a construction of the library made the table
	Rounds   []round        `json:",omitempty"`
}

// None reports whether there is no answer.
func (a Answer) None() bool { return a.Form == "" }

// entries returns the keys and values of a map.
func (a Answer) entries() iter.Seq2[Answer, Answer] {
	return func(yield func(key, value Answer) bool) {
		for i := 0; i+1 < len(a.Items) && yield(a.Items[i], a.Items[i+1]); i += 2 {
		}
	}
}

// MayBeLanguage reports whether the value could also answer a task.
func (a Answer) MayBeLanguage() bool { return a.Form == tableForm || a.Form == otherForm }

// Read returns a value as an Answer; one that is an Answer already stays as it
// is. A function is called as the probe says, so Read belongs in the student's process.
func Read(value any, probe Probe) (Answer, error) {
	if a, ok := value.(Answer); ok {
		return a, nil
	}
	r := reader{probe: probe}
	a := r.read(reflect.ValueOf(value), 0)
	if !a.None() {
		a.Type = fmt.Sprintf("%T", value)
	}
	if r.values > maxValues {
		return Answer{}, errLarge
	}
	// Going through JSON here too gives a student's check the grader's limits.
	data, err := json.Marshal(a)
	if err != nil {
		return Answer{}, err
	}
	return DecodeAnswer(data)
}

// DecodeAnswer reads an Answer's JSON, which may come from anywhere.
func DecodeAnswer(data []byte) (Answer, error) {
	var a Answer
	if len(data) > maxBytes {
		return a, errLarge
	} else if err := json.Unmarshal(data, &a); err != nil {
		return Answer{}, errors.New("what was handed over is not an answer")
	} else if a.size(0) > maxValues {
		return Answer{}, errLarge
	}
	return a, nil
}

func (a Answer) size(depth int) int {
	if depth > maxDepth || len(a.Table.States) > maxStates {
		return maxValues + 1
	}
	size := 1 + len(a.Table.Moves) + len(a.Table.Alphabet) + len(a.Rounds)
	for _, item := range a.Items {
		size += item.size(depth + 1)
	}
	return size
}

type reader struct {
	probe  Probe
	values int // so far
}

func (r *reader) read(v reflect.Value, depth int) Answer {
	if v.Kind() == reflect.Interface {
		v = v.Elem()
	}
	if r.values++; !v.IsValid() {
		return Answer{}
	}
	switch v.Kind() {
	case reflect.Pointer, reflect.Slice, reflect.Map, reflect.Func:
		if v.IsNil() {
			return Answer{}
		}
	}
	switch x := v.Interface().(type) {
	case hf.Set:
		a := Answer{Form: stateForm, Text: digest(x.String())}
		if depth == 0 && x.Len() > maxStates {
			return Answer{Form: otherForm}
		} else if depth == 0 {
			a.Items = r.read(reflect.ValueOf(x.Elements()), depth).Items
		}
		return a
	case *big.Int:
		return Answer{Form: numberForm, Text: x.String()}
	case automata.Language:
		return r.table(x)
	}
	switch kind := v.Kind(); {
	case kind == reflect.String:
		return Answer{Form: textForm, Text: v.String()}
	case kind == reflect.Bool:
		return Answer{Form: truthForm, Text: strconv.FormatBool(v.Bool())}
	case v.CanInt():
		return Answer{Form: numberForm, Text: strconv.FormatInt(v.Int(), 10)}
	case v.CanUint():
		return Answer{Form: numberForm, Text: strconv.FormatUint(v.Uint(), 10)}
	case v.CanFloat() && v.Float() == math.Trunc(v.Float()): // such as math.Pow(2, 5)
		return Answer{Form: numberForm, Text: strconv.FormatFloat(v.Float(), 'f', 0, 64)}
	case kind == reflect.Func && depth == 0:
		return r.probe.play(v.Interface())
	case (kind == reflect.Slice || kind == reflect.Array) && depth < maxDepth:
		a := Answer{Form: listForm}
		for i := 0; i < v.Len() && r.values <= maxValues; i++ {
			a.Items = append(a.Items, r.read(v.Index(i), depth+1))
		}
		return a
	case kind == reflect.Map && depth < maxDepth:
		var entries [][]Answer
		for i := v.MapRange(); i.Next() && r.values <= maxValues; {
			entries = append(entries, []Answer{r.read(i.Key(), depth+1), r.read(i.Value(), depth+1)})
		}
		slices.SortFunc(entries, func(a, b []Answer) int { return cmp.Compare(a[0].Text, b[0].Text) })
		return Answer{Form: mapForm, Items: slices.Concat(entries...)}
	}
	return Answer{Form: otherForm}
}

func (r *reader) table(l automata.Language) Answer {
	if wrapped.Missing(l) {
		return Answer{}
	}
	d := machineOf(l)
	if d == nil {
		return Answer{Form: otherForm}
	} else if d.Len() > maxStates || d.Len()*len(d.Symbols()) > maxValues {
		r.values = maxValues + 1
		return Answer{}
	}
	a := Answer{Form: tableForm, Table: asTyped(l)}
	// A typed row such as {p,q} is the number of its place. In a construction it is that set.
	for q := range dense.State(d.Len()) {
		_, bracket := unbracket(d.Names().Label(q))
		a.Computed = a.Computed || bracket != 0 && d.Names().Value(q) != hf.Ord(int(q))
	}
	return a
}

// asTyped returns the table of a machine without the dead state that completed it.
func asTyped(l automata.Language) automata.Table {
	m, isDFA := wrapped.Inner(l).(*automata.DFA)
	if !isDFA {
		return l.NFA().Table()
	}
	t := m.Table()
	if d := (*dense.Machine)(m); d.AddedDead() != dense.None {
		dead := d.Names().Label(d.Sink())
		t.States = slices.DeleteFunc(t.States, func(q string) bool { return q == dead })
		t.Moves = slices.DeleteFunc(t.Moves, func(move [3]string) bool { return move[2] == dead })
	}
	return t
}

// machineOf returns the table of a DFA or an NFA, perhaps in a file, and otherwise nil.
func machineOf(l automata.Language) *dense.Machine {
	switch m := wrapped.Inner(l).(type) {
	case *automata.DFA:
		return (*dense.Machine)(m)
	case *automata.NFA:
		return (*dense.Machine)(m)
	}
	return nil
}
