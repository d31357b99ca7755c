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

	mu      sync.Mutex
	values  []hf.Set // Empty until made
	byValue map[hf.Set]State
}

// A recipe computes the sets and labels of states from how their machine was made.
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
	v := n.valueLocked(q)
	if n.byValue == nil {
		n.byValue = map[hf.Set]State{}
	}
	n.byValue[v] = q // so that Find need not make every other value
	return v
}

// value is like Value but does not index the set for Find. Recipes call it for
// the parts of a state, which the user does not get to look up.
func (n *Names) value(q State) hf.Set {
	n.mu.Lock()
	defer n.mu.Unlock()
	return n.valueLocked(q)
}

func (n *Names) valueLocked(q State) hf.Set {
	if n.values == nil {
		n.values = make([]hf.Set, n.n)
	}
	if n.values[q] == hf.Empty {
		limit.Check()
		n.values[q] = n.recipe.value(q)
	}
	return n.values[q]
}

// Find returns the state that is the set v.
func (n *Names) Find(v hf.Set) (State, bool) {
	n.mu.Lock()
	q, ok := n.byValue[v]
	complete := len(n.byValue) == n.n
	n.mu.Unlock()
	if ok || complete {
		return q, ok
	}
	for p := range State(n.n) {
		if n.Value(p) == v {
			q, ok = p, true
		}
	}
	return q, ok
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
