package dense

// This file holds what a picture needs to know about how states were made.

// alias returns new names for the same states, with no sketch yet.
func (n *Names) alias() *Names {
	return &Names{n: n.n, recipe: n.recipe, derived: n.derived, dead: n.dead, layout: n.layout}
}

// An Origin says where the states of some [Names] come from. Any field may be nil.
type Origin struct {
	// Sketch is of the first machine that had these states. Drawing them where they
	// suit that one keeps them in place through reversal, complement and the like.
	Sketch *Sketch
	Layout *Layout

	// State q is state Earlier(q) of From, unless that is None.
	From    *Names
	Earlier func(q State) State

	// Split returns the two parts of a state of a product.
	Split func(q State) (left, right State)
}

// Origin returns where the states come from.
func (n *Names) Origin() Origin {
	o := Origin{Sketch: n.sketch, Layout: n.layout}
	switch r := n.recipe.(type) {
	case pairs:
		o.Split = r.split
	case selection:
		o.From, o.Earlier = r.of, func(q State) State { return r.states[q] }
	case extension:
		o.From, o.Earlier = r.of, func(q State) State {
			if int(q) == r.of.n {
				return None
			}
			return q
		}
	}
	return o
}

// IsPadding reports whether q comes from the dead state that completed a partial
// table: it is that state, a copy of it, a pair with it or a set of such states.
// It may have come alive since, as in a complement.
func (n *Names) IsPadding(q State) bool {
	steps := 1000 // pairs and sets can nest to any depth
	return n.isPadding(q, &steps)
}

func (n *Names) isPadding(q State, steps *int) bool {
	if *steps--; *steps < 0 {
		return false
	}
	if n.dead == q+1 {
		return true
	}
	switch r := n.recipe.(type) {
	case selection:
		return r.of.isPadding(r.states[q], steps)
	case extension:
		return int(q) < r.of.n && r.of.isPadding(q, steps)
	case sum:
		if int(q) < r.left.n {
			return r.left.isPadding(q, steps)
		}
		return r.right.isPadding(q-State(r.left.n), steps)
	case pairs:
		left, right := r.split(q)
		return r.left.isPadding(left, steps) || r.right.isPadding(right, steps)
	case subsets:
		members := r.members(q)
		for _, p := range members {
			if !r.of.isPadding(p, steps) {
				return false
			}
		}
		return len(members) > 0
	}
	return false
}
