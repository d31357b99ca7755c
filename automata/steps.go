package automata

import (
	"slices"

	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/automata/refine"
)

// The step records in this file are what the Explain methods return: plain data,
// which package display draws. A state is given by its label, and a move as in
// a Table: {from, symbol, to}, with "" for ε. Each entry of a record counts as
// a state against the budget.

// RunSteps is the run of a word through a machine.
type RunSteps struct {
	Machine  Language // a *DFA or an *NFA
	Word     string
	Symbols  []string      // the word, split
	States   [][]string    // States[i] is where the machine can be after i symbols
	Moves    [][][3]string // Moves[i] lead into States[i]: on symbol i, then on ε
	Path     [][3]string   // a DFA's only path; an accepting path of an NFA, if it has one
	Accepted bool
}

// ClosureSteps is the search for an ε-closure.
type ClosureSteps struct {
	Machine *NFA
	Rounds  [][]string    // Rounds[i] holds the states that are i ε-moves away, and no fewer
	Moves   [][][3]string // Moves[i] lead from Rounds[i-1] into Rounds[i]
	Closure []string
}

// DeterminizeSteps is the subset construction, row by row.
type DeterminizeSteps struct {
	Machine *NFA
	Rows    []SubsetRow // in order of discovery, from the closure of the initial states
	Result  *DFA
}

// A SubsetRow is one state of the subset construction.
type SubsetRow struct {
	Label  string   // in the result
	States []string // in the NFA
	Final  bool
	Moves  []SubsetMove // one for each symbol
}

// A SubsetMove is one cell of a [SubsetRow].
type SubsetMove struct {
	Symbol  string
	Reached []string // by the symbol alone
	Closure []string // by ε-moves after it
	To      string   // the label of the row for Closure
	New     bool     // this cell is the first to mention that row
}

// PairSteps is the table of distinguishable pairs of states.
type PairSteps struct {
	Machine *DFA
	States  []string
	Marks   [][]PairMark // Marks[i][j], for j < i, is about States[i] and States[j]
	Classes [][]string   // of the states that nothing distinguishes
	Result  *DFA         // Machine.Collapse()
}

// A PairMark says whether two states have different right languages.
type PairMark struct {
	Distinct bool
	Suffix   string // the first shortest word accepted from just one of them
	Round    int    // in which the pair is marked: the length of Suffix
}

// RefinementSteps is Moore's partition refinement, round by round.
type RefinementSteps struct {
	Machine *DFA
	Rounds  []RefinementRound // from final against non-final, to the first that is stable
	Result  *DFA              // Machine.Collapse()
}

// A RefinementRound is a partition: in round k, two states share a block if no
// word of k symbols or fewer distinguishes them.
type RefinementRound struct {
	Blocks [][]string
	Next   map[string][]int // for each state, the block that each symbol leads into
}

// BrzozowskiSteps holds the stages of Brzozowski's algorithm (§5.4).
type BrzozowskiSteps struct {
	Machine       *DFA
	Reversed      *NFA // Machine.Reverse()
	APR           *DFA // Reversed.Determinize()
	ReversedAgain *NFA // APR.Reverse()
	Result        *DFA // ReversedAgain.Determinize()
}

// EliminationSteps turns a machine into an expression, a state at a time.
type EliminationSteps struct {
	Machine    Language // a *DFA or an *NFA
	Start, End string   // the two fresh states, which are never removed
	Useless    []string // states on no accepting path, left out from the beginning
	Stages     []EliminationStage
	Result     *Expression
}

// An EliminationStage is a machine whose edges carry expressions.
type EliminationStage struct {
	Removed string      // the state that has just gone; "" in the first stage
	States  []string    // Start first and End last
	Edges   [][3]string // {from, expression, to}
	Changed [][3]string // those of Edges that the removal added or rewrote
}

// PumpingSteps splits a word as XYZ at the first state that its run repeats.
type PumpingSteps struct {
	Machine *DFA
	Run     RunSteps
	Found   bool   // always, if the word has as many symbols as the machine has states
	X, Y, Z string // Y is not empty, and leads from State back to State
	State   string
	Loop    [][3]string // the moves that read Y
	Pumped  []string    // XZ, XYZ, XYYZ and XYYYZ: all accepted, or all rejected
}

// A recorder turns states and moves into the entries of a step record, and
// holds the record to the budget.
type recorder struct {
	mt      *meter
	names   *dense.Names
	labels  map[dense.State]string // so that entries share their text
	entries int
	bytes   int
}

func newRecorder(mt *meter, names *dense.Names) *recorder {
	return &recorder{mt: mt, names: names, labels: map[dense.State]string{}}
}

// count records n more entries. Call it before making them.
func (r *recorder) count(n int) {
	r.entries += n
	r.mt.States(r.entries)
	r.mt.Tick(n)
}

// text counts a new string against the limit on memory, and returns it.
func (r *recorder) text(s string) string {
	r.bytes += len(s)
	r.mt.Tables(0, r.bytes)
	r.mt.Tick(len(s) / 8)
	return s
}

func (r *recorder) label(q dense.State) string {
	r.count(1)
	label, ok := r.labels[q]
	if !ok {
		label = r.names.Label(q)
		r.labels[q] = label
	}
	return label
}

// set returns the labels of states, in the machine's order.
func (r *recorder) set(states []dense.State) []string {
	var labels []string
	for _, q := range slices.Sorted(slices.Values(states)) {
		labels = append(labels, r.label(q))
	}
	return labels
}

func (r *recorder) move(from dense.State, symbol string, to dense.State) [3]string {
	return [3]string{r.label(from), symbol, r.label(to)}
}

// blocks returns the classes of a partition as sets of labels.
func (r *recorder) blocks(p refine.Partition) [][]string {
	blocks := make([][]string, len(p.First))
	for q, c := range p.Class {
		blocks[c] = append(blocks[c], r.label(dense.State(q)))
	}
	return blocks
}
