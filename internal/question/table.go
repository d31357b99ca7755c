package question

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/automata/format"
	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/wordtext"
)

// A row is a state of a construction: a sorted set of given states, or a pair.
// An empty one stands for no move.
type row []dense.State

func (r row) id() string { return fmt.Sprint([]dense.State(r)) }

// A construction is the rule by which a table is filled in.
type construction interface {
	alphabet() automata.Alphabet
	start() row
	final(r row) bool
	next(r row, x dense.Symbol) row
	// dead reports whether a row, and the moves to it, may be left out.
	dead(r row) bool

	// read returns the row that a name stands for. A cell may hold several names.
	read(names ...string) (row, error)
	label(r row) string
	// The rules, as a student is reminded of them.
	startRule() string
	finalRule() string
	// explain says why got, and not want, is wrong in a cell.
	explain(got, want row, symbol string) string
}

// neededRows returns the rows that some word leads to, but for dead ones, breadth first.
func neededRows(c construction) ([]row, error) {
	all, seen := []row{c.start()}, map[string]bool{c.start().id(): true}
	for i := 0; i < len(all); i++ {
		if len(all) >= maxStates || len(all)*len(c.alphabet()) >= maxValues {
			return nil, errors.New("its table is too large to be done by hand")
		}
		for x := range dense.Symbol(len(c.alphabet())) {
			if to := c.next(all[i], x); !seen[to.id()] && !c.dead(to) {
				all, seen[to.id()] = append(all, to), true
			}
		}
	}
	return all, nil
}

// TakesTable reports whether q asks for the table of a construction. As a text,
// that is marked even if it lacks a row, and so is no machine.
func (q Question) TakesTable() bool {
	switch q.kind.(type) {
	case *subsets, *product:
		return true
	}
	return false
}

// tableOf returns an answer as a machine's table. It may also be the text of one, or its cells.
func tableOf(a Answer) (Answer, error) {
	text := a.Text
	switch a.Form {
	case tableForm:
		return a, nil
	case textForm:
	case listForm:
		var lines strings.Builder
		for _, line := range a.Items {
			cells := []string{line.Text}
			if line.Form == listForm {
				cells = nil
			} else if line.Form != textForm {
				return a, errForm
			}
			for _, cell := range line.Items {
				cells = append(cells, cell.Text)
			}
			lines.WriteString(strings.Join(cells, "\t") + "\n")
		}
		text = lines.String()
	default:
		return a, errForm
	}
	if len(text) > maxWord {
		return a, errLarge
	}
	file, err := format.Parse(text, format.As(format.Table), format.AllowMissingRows())
	if err != nil {
		return a, fmt.Errorf("the answer cannot be read as a table: %w", err)
	}
	if a, err = Read(file, Probe{}); a.Form == tableForm {
		a.Table.States = a.Table.States[:file.States] // those that have a row
	}
	return a, err
}

// markTable marks each row by its own name, so a row that follows rightly from an
// earlier mistake costs nothing, and nor does one that no word leads to.
func markTable(c construction, a Answer) (Result, error) {
	a, err := tableOf(a)
	if err != nil {
		return Result{}, err
	} else if a.Computed {
		return wrong("That is the library's work. Do the construction by hand, and type its table."), nil
	}
	needed, err := neededRows(c)
	if err != nil {
		return Result{}, err
	}
	t := newTypedTable(c, a.Table)
	var r Result
	for _, x := range c.alphabet() {
		if !slices.Contains(a.Table.Alphabet, x) && slices.ContainsFunc(needed, func(from row) bool { return !c.dead(t.want(from, x)) }) {
			r.fault("The table has no column for %s.", wordtext.Show(x))
		}
	}

	r.Table = [][]string{slices.Concat([]string{"", "state"}, c.alphabet())}
	right, wrongRows := map[string]bool{}, 0 // right has an entry for each row that is there
	for _, name := range a.Table.States {
		own, cells, fault := t.mark(name)
		r.Table = append(r.Table, cells)
		if fault != "" {
			r.fault("%s", fault)
			wrongRows++
		}
		if id := own.id(); own != nil {
			earlier, again := right[id]
			right[id] = fault == "" && (earlier || !again)
		}
	}
	for _, own := range needed {
		if ok, there := right[own.id()]; ok {
			r.Right++
		} else if !there && t.reached[own.id()] { // to name any other row would give it away
			r.fault("The table has no row for %s.", c.label(own))
		}
	}
	if r.Right < len(needed) && r.Faults == nil {
		r.fault("The table lacks the initial row, which is %s.", c.startRule())
	}
	if r.Parts = max(len(needed), r.Right+wrongRows); r.Correct() {
		r.Table = nil
	}
	return r, nil
}

// A typedTable is a student's table, indexed.
type typedTable struct {
	construction
	automata.Table
	cells map[[2]string][]string // by row and column
	stray map[string]string      // a row's first move on something outside the alphabet
	// reached holds the ids of the rows in those cells that mark has found right.
	reached map[string]bool
}

func newTypedTable(c construction, table automata.Table) typedTable {
	t := typedTable{c, table, map[[2]string][]string{}, map[string]string{}, map[string]bool{}}
	for _, move := range table.Moves {
		cell := [2]string{move[0], move[1]}
		t.cells[cell] = append(t.cells[cell], move[2])
		if _, seen := t.stray[move[0]]; !seen && !slices.Contains(c.alphabet(), move[1]) {
			t.stray[move[0]] = move[1]
		}
	}
	return t
}

func (t typedTable) want(from row, symbol string) row {
	return t.next(from, dense.Symbol(slices.Index(t.alphabet(), symbol)))
}

// mark returns the row that a name stands for, or nil if there is none; its cells
// as feedback shows them; and its first fault, or "".
func (t typedTable) mark(name string) (own row, shown []string, fault string) {
	initial, final := slices.Contains(t.Init, name), slices.Contains(t.Final, name)
	shown = []string{"✓", map[bool]string{true: "→"}[initial] + map[bool]string{true: "*"}[final] + cut(name)}
	for _, x := range t.alphabet() {
		shown = append(shown, cut(cmp.Or(strings.Join(t.cells[[2]string{name, x}], ","), "-")))
	}
	blame := func(column int, reason string, args ...any) {
		if shown[0] = "✗"; !strings.HasSuffix(shown[column], " ✗") {
			shown[column] += " ✗"
		}
		fault = cmp.Or(fault, sentence("Row "+cut(name)+fmt.Sprintf(reason, args...)))
	}

	own, err := t.read(name)
	if err != nil {
		blame(1, ": %v", err)
		return nil, shown, fault
	}
	switch start := slices.Equal(own, t.start()); {
	case initial && !start:
		blame(1, " is marked as initial, but the initial row is %s", t.startRule())
	case start && !initial:
		blame(1, " should be marked as initial")
	case final && !t.final(own):
		blame(1, " is marked as final, but %s", t.finalRule())
	case !final && t.final(own):
		blame(1, " is not marked as final, but %s", t.finalRule())
	}
	if x, ok := t.stray[name]; ok {
		blame(1, " has a move on %s, which is not in the alphabet", cut(wordtext.Show(x)))
	}
	for i, x := range t.alphabet() {
		want := t.want(own, x)
		if got, err := t.read(t.cells[[2]string{name, x}]...); err != nil {
			blame(2+i, ", column %s: %v", wordtext.Show(x), err)
		} else if slices.Equal(got, want) {
			t.reached[want.id()] = true
		} else if len(got) > 0 || !t.dead(want) {
			blame(2+i, ", column %s: %s", wordtext.Show(x), t.explain(got, want, wordtext.Show(x)))
		}
	}
	return append(row{}, own...), shown, fault
}
