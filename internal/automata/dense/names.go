package dense

import (
	"strconv"
	"sync"
	"unicode/utf8"

	"github.com/hfa-go/hfa/hf"
	"github.com/hfa-go/hfa/internal/limit"
)

// A label made by a construction has to fit in a circle and be taken in at a
// glance. If one of a machine's labels passes these limits, or two are alike,
// all its states are called q0, q1, … instead.
const (
	maxLabelWidth   = 24      // characters
	maxLabelNesting = 2       // {{0,1},{2}} is readable; one more level is not
	maxLabelled     = 100_000 // states; nobody reads more, and checking takes time
)

// Names says which HF set each state of a machine is, and what it is called.
// It holds a recipe, such as "pairs of the states of these two machines", and
// computes from it on demand. It refers to the Names of earlier machines, but never
// to their arcs. It is safe for concurrent use.
type Names struct {
	n       int
	recipe  recipe
	derived bool // the recipe's labels may be too long or not distinct

	// For pictures; see [Names.Origin] and [Names.IsPadding].
	used   bool // by a machine
	sketch *Sketch
	layout *Layout
	dead   State // the state that completed a partial table, plus one, or zero

	styleOnce sync.Once
	numbered  bool // the labels are q0, q1, …

	labelsOnce sync.Once
	byLabel    map[string]State

	mu        sync.Mutex
	values    []hf.Set
	made      []bool
	unindexed []State // made, but not yet in byValue
	byValue   map[hf.Set]State
}

// A recipe computes the sets and labels of states from how their machine was made.
// Several Names may share one, each under its own lock, so it must not change.
type recipe interface {
	value(q State) hf.Set
	label(q State) string // "" if too long to be worth writing
	nesting() int         // of brackets in labels
}

// Len returns the number of states.
func (n *Names) Len() int { return n.n }

// Value returns the HF set that q is.
func (n *Names) Value(q State) hf.Set {
	n.mu.Lock()
	defer n.mu.Unlock()
	return n.valueLocked(q)
}

// AppendValues appends the HF sets that some states are.
func (n *Names) AppendValues(sets []hf.Set, states []State) []hf.Set {
	n.mu.Lock()
	defer n.mu.Unlock()
	for _, q := range states {
		if n.made == nil || !n.made[q] { // spares most members of a subset a call
			n.valueLocked(q)
		}
		sets = append(sets, n.values[q])
	}
	return sets
}

func (n *Names) valueLocked(q State) hf.Set {
	if n.values == nil {
		n.values, n.made = Make[hf.Set](n.n), make([]bool, n.n)
	}
	if !n.made[q] {
		if len(n.unindexed)%64 == 0 {
			limit.Check()
		}
		n.values[q] = n.recipe.value(q)
		n.made[q], n.unindexed = true, Push(n.unindexed, q)
	}
	return n.values[q]
}

// Find returns the state that is the set v. It makes further values only if v
// is none of those made so far.
func (n *Names) Find(v hf.Set) (State, bool) {
	n.mu.Lock()
	defer n.mu.Unlock()
	if n.byValue == nil {
		n.byValue = make(map[hf.Set]State, len(n.unindexed))
	}
	for next := State(0); ; next++ {
		for _, q := range n.unindexed {
			n.byValue[n.values[q]] = q
		}
		n.unindexed = n.unindexed[:0]
		if q, ok := n.byValue[v]; ok || len(n.byValue) == n.n || int(next) == n.n {
			return q, ok
		}
		n.valueLocked(next)
	}
}

// Label returns what q is called. No two states have the same label.
func (n *Names) Label(q State) string {
	if n.isNumbered() {
		return "q" + strconv.Itoa(int(q))
	}
	return n.recipe.label(q)
}

// Labels returns the labels of all states.
func (n *Names) Labels() []string {
	labels := make([]string, n.n)
	for q := range labels {
		labels[q] = n.Label(State(q))
	}
	return labels
}

// FindLabel returns the state that has a label.
func (n *Names) FindLabel(label string) (State, bool) {
	n.labelsOnce.Do(func() {
		n.byLabel = make(map[string]State, n.n)
		for q := range State(n.n) {
			n.byLabel[n.Label(q)] = q
		}
	})
	q, ok := n.byLabel[label]
	return q, ok
}

func (n *Names) isNumbered() bool {
	n.styleOnce.Do(func() { n.numbered = n.derived && !n.readable() })
	return n.numbered
}

func (n *Names) readable() bool {
	if n.n > maxLabelled || n.recipe.nesting() > maxLabelNesting {
		return false
	}
	seen := map[string]bool{}
	for q := range State(n.n) {
		label := n.recipe.label(q)
		if label == "" || utf8.RuneCountInString(label) > maxLabelWidth || seen[label] {
			return false
		}
		seen[label] = true
	}
	return true
}

func (n *Names) nesting() int {
	if n.isNumbered() {
		return 0
	}
	return n.recipe.nesting()
}
