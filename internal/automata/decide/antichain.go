package decide

import (
	"slices"

	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/automata/subset"
	"github.com/hfa-go/hfa/internal/limit"
)

// A claim says that every word accepted from one state is accepted from a set of states.
// It is subsumed by a claim for the same state and a smaller set, since whatever refutes
// the first refutes the second (De Wulf, Doyen, Henzinger and Raskin, "Antichains: a new
// algorithm for checking universality of finite automata", 2006). Given an order, a set
// also counts as smaller if each of its members is in the other or below one that is
// (Abdulla, Chen, Holík, Mayr and Vojnar, "When simulation meets antichains", 2010).
type claim struct {
	state dense.State
	set   dense.State // a number in the subset.Table
	depth int32       // the length of the word that led to the claim
}

// An antichain holds the claims that a search has met.
//
// Each state has a bucket for its first few claims. The others go into a bucket for their
// state and one member of their set, so the subsets of a set lie in the buckets of its members.
type antichain struct {
	mt       *limit.Meter
	sets     *subset.Table
	order    *dense.Order // or nil
	reduced  bool         // the two sides may share states
	buckets  [][]entry    // the first are those of the states
	byMember map[[2]dense.State]int32
	spare    []entry // for new buckets
	trail    []int32 // the bucket of each claim, in order of arrival

	sameDepthOnly bool // a claim does not subsume deeper ones

	// A set covers its members and the states below them.
	signatures []uint64 // of what each set covers, or zero if that is yet to be found
	loaded     dense.State
	covered    dense.Bits    // by the loaded set
	members    []dense.State // of covered
}

type entry struct {
	signature uint64 // a bit for each member, modulo 64
	set       dense.State
	depth     int32
}

// firstClaims is the size of a state's own bucket. To read so many signatures costs less
// than to look up a bucket for each member of a set.
const firstClaims = 64

func newAntichain(mt *limit.Meter, c comparison, sets *subset.Table) *antichain {
	return &antichain{
		mt: mt, sets: sets, order: c.order, reduced: c.border == dense.None, buckets: make([][]entry, c.nfa.Len()),
		byMember: map[[2]dense.State]int32{}, loaded: dense.None, covered: dense.NewBits(c.nfa.Len()),
	}
}

func (a *antichain) len() int { return len(a.trail) }

// admit adds a claim, unless it plainly holds or one of no greater depth subsumes it.
func (a *antichain) admit(c claim) bool {
	own := a.buckets[c.state]
	a.mt.Tick(8 + len(own))
	for i := range own {
		if own[i].set == c.set && a.reaches(own[i], c.depth) {
			return false
		}
	}
	if a.reduced && a.cover(c.set).Has(c.state) || a.subsumed(c, dense.None) {
		return false
	}
	bucket, members := int32(c.state), a.sets.Members(c.set)
	if len(own) >= firstClaims && len(members) > 0 {
		key := [2]dense.State{c.state, slices.Max(members)}
		if bucket = a.byMember[key]; bucket == 0 {
			bucket, a.buckets = int32(len(a.buckets)), append(a.buckets, nil)
			a.byMember[key] = bucket
		}
	}
	if cap(a.buckets[bucket]) == 0 { // most stay small, and so share their allocations
		if len(a.spare) == 0 {
			a.spare = make([]entry, 2*min(8+a.len(), 512))
		}
		a.buckets[bucket], a.spare = a.spare[:0:2], a.spare[2:]
	}
	a.buckets[bucket], a.trail = append(a.buckets[bucket], entry{signatureOf(members), c.set, c.depth}), dense.Push(a.trail, bucket)
	a.mt.States(a.len())
	return true
}

// superseded reports whether a claim that was admitted has since been subsumed.
func (a *antichain) superseded(c claim) bool { return a.subsumed(c, c.set) }

// subsumed reports whether a claim of no greater depth subsumes c. It overlooks the
// one of c's own depth for the set except, and may overlook those that came before that.
func (a *antichain) subsumed(c claim, except dense.State) bool {
	own := a.buckets[c.state]
	if a.holdsSubset(own, c, except) {
		return true
	} else if len(own) < firstClaims {
		return false
	}
	a.cover(c.set)
	a.mt.Tick(8 * len(a.members))
	return slices.ContainsFunc(a.members, func(q dense.State) bool {
		b, ok := a.byMember[[2]dense.State{c.state, q}]
		return ok && a.holdsSubset(a.buckets[b], c, except)
	})
}

// reaches reports whether an entry can subsume claims of some depth.
func (a *antichain) reaches(e entry, depth int32) bool {
	return e.depth == depth || e.depth < depth && !a.sameDepthOnly
}

func signatureOf(states []dense.State) (signature uint64) {
	for _, q := range states {
		signature |= 1 << (q & 63)
	}
	return signature
}

// cover returns what a set covers, and leaves the same in a.members.
func (a *antichain) cover(set dense.State) dense.Bits {
	covered := a.covered
	if set == a.loaded {
		return covered
	}
	for _, q := range a.members {
		covered[q/64] = 0
	}
	a.loaded, a.members = set, append(a.members[:0], a.sets.Members(set)...)
	for _, q := range a.members {
		covered.Add(q)
	}
	if a.order != nil {
		for _, q := range a.members {
			if below := a.order.Below(q); below != nil {
				covered.Unite(below)
				a.mt.Tick(len(below) / 2)
			}
		}
		a.members = covered.AppendTo(a.members[:0])
		a.mt.Tick(len(covered) / 2)
	}
	a.mt.Tick(len(a.members))
	return covered
}

// signature returns that of what a set covers.
func (a *antichain) signature(set dense.State) uint64 {
	for len(a.signatures) <= int(set) {
		a.signatures = dense.Push(a.signatures, 0)
	}
	if a.signatures[set] == 0 {
		covered := a.sets.Members(set)
		if a.order != nil {
			a.cover(set)
			covered = a.members
		}
		a.signatures[set] = signatureOf(covered)
	}
	return a.signatures[set]
}

// holdsSubset is [antichain.subsumed] for one bucket.
func (a *antichain) holdsSubset(bucket []entry, c claim, except dense.State) bool {
	if len(bucket) == 0 {
		return false
	}
	a.mt.Tick(len(bucket) / 2)
	outside := ^a.signature(c.set)
	for i := len(bucket) - 1; i >= 0; i-- {
		e := bucket[i]
		if e.signature&outside != 0 || !a.reaches(e, c.depth) {
			continue
		} else if e.depth == c.depth && e.set == except {
			return false
		}
		covered, members, n := a.cover(c.set), a.sets.Members(e.set), 0
		for n < len(members) && covered.Has(members[n]) {
			n++
		}
		if a.mt.Tick(4 + n); n == len(members) {
			return true
		}
	}
	return false
}

// truncate forgets all claims but the first n.
func (a *antichain) truncate(n int) {
	for _, b := range a.trail[n:] {
		a.buckets[b] = a.buckets[b][:len(a.buckets[b])-1]
	}
	a.trail = a.trail[:n]
}

// deepen adds one to the depth of every claim, which then subsumes only those that are deeper than it was.
func (a *antichain) deepen() {
	for _, bucket := range a.buckets {
		for i := range bucket {
			bucket[i].depth++
		}
	}
}
