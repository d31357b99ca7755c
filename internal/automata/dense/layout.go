package dense

import (
	"maps"
	"math"
	"slices"
)

// A Layout is an author's choice of how a machine is drawn.
type Layout struct {
	At     map[State][2]float64 // x to the right and y down; states may be absent
	Pixels bool                 // At is to the scale of our diagrams, and not in just any unit
	// Bends gives degrees for the arrow {from, to}: how far it bends to its left or,
	// for a loop, its side, anticlockwise from the right. Arrows may be absent.
	Bends     map[[2]State]float64
	Direction string // one of Directions, or "" for no choice
}

// Directions are the ways that a picture can run.
var Directions = []string{"right", "down", "left", "up"}

// InRange reports whether a point is near enough to the origin to be drawn.
func InRange(p [2]float64) bool { return math.Abs(p[0]) < 1e9 && math.Abs(p[1]) < 1e9 }

// IsBend reports whether degrees is in the range for a loop, or for another arrow.
func IsBend(loop bool, degrees float64) bool {
	if loop {
		return 0 <= degrees && degrees < 360
	}
	return math.Abs(degrees) <= 90
}

// IsZero reports whether l makes no choice.
func (l Layout) IsZero() bool { return len(l.At)+len(l.Bends) == 0 && l.Direction == "" }

// Arrows returns the keys of l.Bends in order.
func (l Layout) Arrows() [][2]State {
	return slices.SortedFunc(maps.Keys(l.Bends), func(a, b [2]State) int { return slices.Compare(a[:], b[:]) })
}

// WithLayout returns m to be drawn as l says, and no longer like the machine that
// it was made from. The machines made from it on the same states follow l too.
func (m *Machine) WithLayout(l Layout) *Machine {
	names := m.names.alias()
	names.layout = &l
	return m.WithNames(names)
}

// Drawn returns the layout that these states got in a drawing, in this machine or in one
// that it was made from by adding and removing states. Files keep no other layout, so
// that a program with no drawing writes the same text in every release.
func (n *Names) Drawn() Layout {
	if chosen := n.chosen(); chosen == nil || !chosen.Pixels {
		return Layout{}
	}
	return n.LayoutOf(Range(n.n))
}

// LayoutOf returns what an author chose, in any way, for some states. It numbers them by their
// places in the list. One that is None has no position.
func (n *Names) LayoutOf(states []State) Layout {
	chosen := n.chosen()
	if chosen == nil {
		return Layout{}
	}
	l := Layout{At: map[State][2]float64{}, Pixels: chosen.Pixels, Bends: map[[2]State]float64{}, Direction: chosen.Direction}
	index := map[State]State{}
	for i, q := range states {
		q = n.original(q)
		if p, ok := chosen.At[q]; ok {
			l.At[State(i)], index[q] = p, State(i)
		}
	}
	for ends, degrees := range chosen.Bends {
		from, hasFrom := index[ends[0]]
		if to, hasTo := index[ends[1]]; hasFrom && hasTo {
			l.Bends[[2]State{from, to}] = degrees
		}
	}
	return l
}

// Position returns where the author put q.
func (n *Names) Position(q State) (at [2]float64, ok bool) {
	if chosen := n.chosen(); chosen != nil {
		at, ok = chosen.At[n.original(q)]
	}
	return at, ok
}

// Direction returns the way that the author has the picture run, or "".
func (n *Names) Direction() string {
	if chosen := n.chosen(); chosen != nil {
		return chosen.Direction
	}
	return ""
}

// chosen returns the layout that these states follow, or nil.
func (n *Names) chosen() *Layout {
	o := n.Origin()
	for o.Layout == nil && o.From != nil {
		o = o.From.Origin()
	}
	return o.Layout
}

// original returns what q is in the machine that was given the chosen layout, or None.
func (n *Names) original(q State) State {
	for o := n.Origin(); q != None && o.Layout == nil && o.From != nil; o = o.From.Origin() {
		q = o.Earlier(q)
	}
	return q
}

// InPixels returns l for a canvas on which states are some 40 pixels across, with
// whole numbers and no state off its top or left. Positions that suit one already stay.
func (l Layout) InPixels() Layout {
	const margin, closest, usual, furthest = 30, 45, 130, 1000
	scale := 1.0
	if gap := l.typicalGap(); !l.Pixels && gap > 0 && (gap < closest || gap > furthest) {
		scale = usual / gap
	}
	least := [2]float64{math.Inf(1), math.Inf(1)}
	for _, p := range l.At {
		least = [2]float64{min(least[0], p[0]), min(least[1], p[1])}
	}
	at := map[State][2]float64{}
	for q, p := range l.At {
		for axis := range p {
			if scale != 1 || least[axis] < margin {
				p[axis] = float64((p[axis]-least[axis])*scale) + 2*margin
			}
			p[axis] = math.Round(p[axis])
		}
		at[q] = p
	}
	l.At, l.Pixels = at, true
	return l
}

// typicalGap returns the median distance from a state to the nearest other, or 0.
func (l Layout) typicalGap() float64 {
	const sample = 256
	states := slices.Sorted(maps.Keys(l.At))
	states = states[:min(len(states), sample)]
	var gaps []float64
	for _, p := range states {
		nearest := math.Inf(1)
		for _, q := range states {
			if d := math.Hypot(l.At[p][0]-l.At[q][0], l.At[p][1]-l.At[q][1]); d > 1e-9 {
				nearest = min(nearest, d)
			}
		}
		if !math.IsInf(nearest, 1) {
			gaps = append(gaps, nearest)
		}
	}
	if gaps == nil {
		return 0
	}
	slices.Sort(gaps)
	return gaps[(len(gaps)-1)/2]
}
