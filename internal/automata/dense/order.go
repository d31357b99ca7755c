package dense

// An Order is a strict partial order on an NFA's states, in which a state accepts
// every word that a state below it accepts. So a set of states accepts the same words
// without those that are below another member.
type Order struct {
	below    *Relation
	hasBelow Bits
	hasAbove Bits
}

// NewOrder returns the order on n states in which none is below another.
func NewOrder(n int) *Order { return &Order{NewRelation(n), NewBits(n), NewBits(n)} }

// Add puts one state below another. The caller sees to it that the order is transitive.
func (o *Order) Add(lower, upper State) {
	o.below.Row(upper).Add(lower)
	o.hasBelow.Add(upper)
	o.hasAbove.Add(lower)
}

// IsEmpty reports whether no state is below another.
func (o *Order) IsEmpty() bool { return o.hasBelow.Len() == 0 }

// Below returns the states below q, or nil if there are none.
func (o *Order) Below(q State) Bits {
	if !o.hasBelow.Has(q) {
		return nil
	}
	return o.below.Row(q)
}

// Maximal drops from distinct states, in place, those that are below another. It
// also returns the steps that this took.
func (o *Order) Maximal(states []State) (maximal []State, steps int) {
	// The states that may be dropped go last. Those in states[:i] have dropped theirs.
	safe := 0
	for i, q := range states {
		if !o.hasAbove.Has(q) {
			states[i], states[safe] = states[safe], q
			safe++
		}
	}
	for i := 0; i < len(states) && safe < len(states); i++ {
		below := o.Below(states[i])
		if below == nil {
			continue
		}
		steps += len(states) - safe
		kept, current := safe, i
		for j, q := range states[safe:] {
			if !below.Has(q) {
				states[kept] = q
				kept++
			} else if safe+j < current {
				i--
			}
		}
		states = states[:kept]
	}
	return states, steps + len(states)
}
