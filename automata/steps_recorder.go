package automata

import (
	"slices"

	"github.com/hfa-go/hfa/internal/automata/dense"
)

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
	r.mt.states(r.entries)
	r.mt.tick(n)
}

// text records a string of its own that the record keeps.
func (r *recorder) text(s string) string {
	r.bytes += len(s)
	r.mt.tables(0, r.bytes)
	r.mt.tick(len(s) / 8)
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
func (r *recorder) blocks(p partition) [][]string {
	blocks := make([][]string, len(p.first))
	for q, c := range p.class {
		blocks[c] = append(blocks[c], r.label(dense.State(q)))
	}
	return blocks
}
