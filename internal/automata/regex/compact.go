package regex

import (
	"fmt"

	"github.com/hfa-go/hfa/internal/automata/dense"
)

// maxCompactArcs allows about as many moves as the largest of Thompson's machines has.
const maxCompactArcs = 2 * MaxStates

// errTooLarge refuses an expression whose compact machine passes the limits.
var errTooLarge = fmt.Errorf("its machine would have more than %d states or %d moves", MaxStates, maxCompactArcs)

// NewCompact is like [New], but the expression has a compact machine in place of
// Thompson's. There a union of symbols is one move, and x{m,n} is n copies of x in
// a row, joined so that the subset construction has least to do.
func NewCompact(root *Node, symbols []string) (*Expression, error) {
	terms := newTermTable(symbols)
	t := terms.of(root)
	if t.states >= MaxStates {
		return nil, errTooLarge
	}
	classes := classesOfSets(symbols, terms.sets)
	c := compactBuilder{labels: map[*term][]dense.Symbol{}, overlapping: map[*term]bool{}}
	for _, s := range terms.sets {
		for _, x := range s.set {
			if class := classes.Of(x); classes.Members(class)[0] == x {
				c.labels[s] = append(c.labels[s], class)
			}
		}
	}
	m := c.machine(t, classes.Representatives())
	if m == nil {
		return nil, errTooLarge
	}
	return &Expression{root: root, symbols: symbols, compact: classes.Lift(c.settleOverlaps(t, m))}, nil
}

// classesOfSets puts two symbols into one class if each set holds both or neither.
func classesOfSets(symbols []string, sets []*term) *dense.Classes {
	block := make([]int, len(symbols))
	movesTo := []int{0} // for each block, the latest that was split from it
	for _, s := range sets {
		first := len(movesTo) // of the blocks that s splits off
		for _, x := range s.set {
			if movesTo[block[x]] < first {
				movesTo[block[x]] = len(movesTo)
				movesTo = append(movesTo, 0)
			}
			block[x] = movesTo[block[x]]
		}
	}
	return dense.NewClasses(symbols, func(x dense.Symbol) int { return block[x] })
}

type compactBuilder struct {
	numberedArcs
	labels      map[*term][]dense.Symbol // the classes that make up each set
	overlapping map[*term]bool           // the repeats in which a word may lead into several copies
	chained     bool                     // each of their optional copies has an ε-move to the next
	rows        []rowOfCopies            // of the latest machine
}

// machine builds t over one symbol of each class. It returns nil if there are too many arcs.
func (c *compactBuilder) machine(t *term, symbols []string) *dense.Machine {
	c.last, c.rows = 0, nil
	end := c.build(t, 0)
	if c.arcs.Len() > maxCompactArcs {
		return nil
	}
	if t.nullable {
		c.arcs.Add(0, dense.Eps, end)
	}
	n := int(c.last) + 1
	return c.arcs.NFA(symbols, dense.Ordinals(n), []dense.State{0}, dense.Marked(n, end))
}

// build adds the machine for the words of t but ε, and returns its final state. No
// move enters start or leaves the final state. Leaving out ε means that no ε-path
// runs through the copies of a repeated term; the caller adds a way round t.
func (c *compactBuilder) build(t *term, start dense.State) dense.State {
	if c.arcs.Len() > maxCompactArcs {
		return start
	}
	switch t.kind {
	case termSet:
		c.last++
		for _, class := range c.labels[t] {
			c.arcs.Add(start, class, c.last)
		}
		return c.last
	case termUnion:
		ends := make([]dense.State, len(t.sub))
		for i, x := range t.sub {
			ends[i] = c.build(x, start)
		}
		return c.merge(ends...)
	case termConcat:
		end, skipped := c.build(t.sub[0], start), t.sub[0].nullable // skipped: all so far may be ε
		for _, x := range t.sub[1:] {
			before, from := end, end
			if skipped {
				start = c.merge(start, before)
				from = start
			}
			if end = c.build(x, from); x.nullable {
				c.arcs.Add(before, dense.Eps, end)
			}
			skipped = skipped && x.nullable
		}
		return end
	case termRepeat:
		return c.repeat(t, start)
	}
	return c.merge()
}

// repeat builds x{m,n} as m-1 compulsory copies of x and x{1,n-m+1}. The file
// overlap.go gives the reasons for their order, and for the two ways to join the rest.
func (c *compactBuilder) repeat(t *term, start dense.State) dense.State {
	if c.overlapping[t] {
		return c.compulsoryCopies(t, c.optionalCopies(t, start))
	}
	return c.optionalCopies(t, c.compulsoryCopies(t, start))
}

func (c *compactBuilder) compulsoryCopies(t *term, start dense.State) dense.State {
	if t.min <= 1 {
		return start
	}
	ends := c.copies(t, t.min-1, start, true)
	return ends[len(ends)-1]
}

func (c *compactBuilder) optionalCopies(t *term, start dense.State) dense.State {
	if t.max == unbounded {
		first := c.step(start, dense.Eps)
		last := c.build(t.sub[0], first)
		c.arcs.Add(last, dense.Eps, first)
		return c.step(last, dense.Eps)
	}
	ends := c.copies(t, t.max-max(t.min, 1)+1, start, false)
	end := ends[len(ends)-1]
	for i, q := range ends[:len(ends)-1] {
		if c.chained && c.overlapping[t] {
			c.arcs.Add(q, dense.Eps, ends[i+1])
		} else {
			c.arcs.Add(q, dense.Eps, end)
		}
	}
	return end
}

// copies builds n copies of a repeated term in a row, and returns their final states.
func (c *compactBuilder) copies(t *term, n int, start dense.State, compulsory bool) []dense.State {
	ends, first, inner := make([]dense.State, n), c.last+1, len(c.rows)
	for i := range ends {
		start = c.build(t.sub[0], start)
		ends[i] = start
	}
	if n > 2 && t.min < t.max {
		r := rowOfCopies{term: t, first: first, last: start, stride: ends[1] - ends[0], compulsory: compulsory}
		for _, nested := range c.rows[inner:] {
			r.height = max(r.height, nested.height+1)
		}
		c.rows = append(c.rows, r)
	}
	return ends
}
