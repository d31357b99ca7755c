package format

import "math"

// This file turns a layout into JFLAP's positions and control points, and back.

// JFLAP bends an arrow by the control point of a parabola. One that stands off the
// middle by controlReach × the arrow's length × sin(bend) bulges as our arc does.
const controlReach = 0.7

// controlOf returns the control point of an arrow that bends so many degrees to its left.
func controlOf(from, to Place, degrees float64) *Place {
	off := controlReach * math.Sin(degrees*math.Pi/180)
	return &Place{
		X: math.Round((from.X+to.X)/2 + float64(off*(to.Y-from.Y))),
		Y: math.Round((from.Y+to.Y)/2 - float64(off*(to.X-from.X))),
	}
}

// bendOf is the inverse of controlOf. It fails for a loop.
func bendOf(from, to, control Place) (degrees float64, ok bool) {
	dx, dy := to.X-from.X, to.Y-from.Y
	off := (float64((control.X-from.X)*dy) - float64((control.Y-from.Y)*dx)) / (float64(dx*dx) + float64(dy*dy))
	degrees = math.Round(math.Asin(max(-1, min(off/controlReach, 1))) * 180 / math.Pi)
	return degrees, !math.IsNaN(degrees)
}

// layout puts the states in their known places, and any others
// in rows below. If no place is known, they go in the order in which a search from the
// start meets them.
func (d *drawing) layout(known map[string]Place) []Place {
	// JFLAP's states are 40 across and its arrows straight. On a ring no arrow
	// crosses a state; past a screenful, columns by distance are easier to follow.
	const margin, gap, largestRing, perRow = 90, 130, 12, 6
	places, bottom := make([]Place, len(d.states)), math.Inf(-1)
	var unplaced []int
	for i, s := range d.states {
		if p, ok := known[s.name]; ok {
			places[i], bottom = p, max(bottom, p.Y)
		} else {
			unplaced = append(unplaced, i)
		}
	}
	if len(unplaced) < len(places) {
		for k, i := range unplaced {
			places[i] = Place{X: float64(margin + k%perRow*gap), Y: bottom + float64((1+k/perRow)*gap)}
		}
		return places
	}
	order, depth := d.search()
	if n := float64(len(order)); n <= largestRing {
		radius := gap / 2 / math.Sin(math.Pi/max(n, 2))
		for k, i := range order {
			sin, cos := math.Sincos(2 * math.Pi * float64(k) / n)
			places[i] = Place{X: math.Round(margin + radius*(1-cos)), Y: math.Round(margin + radius*(1-sin))}
		}
		return places
	}
	filled := make([]int, len(order)+1)
	for _, i := range order {
		column, row := depth[i], filled[depth[i]]
		filled[column]++
		// The stagger keeps an arrow that skips a state from running through it.
		places[i] = Place{X: float64(margin + column*(gap+40) + row%2*40), Y: float64(margin + row*gap + column%2*50)}
	}
	return places
}

// search returns the states in breadth-first order, and the distance of each
// from the start. Those out of reach come last, one step further than any.
func (d *drawing) search() (order, depth []int) {
	index, next := map[int]int{}, map[int][]int{}
	depth = make([]int, len(d.states))
	seen := make([]bool, len(d.states))
	for i, s := range d.states {
		if index[s.id] = i; s.initial {
			order, seen[i] = append(order, i), true
		}
	}
	for _, a := range d.arrows {
		next[index[a.from]] = append(next[index[a.from]], index[a.to])
	}
	for k := 0; k < len(order); k++ {
		for _, i := range next[order[k]] {
			if !seen[i] {
				order, seen[i], depth[i] = append(order, i), true, depth[order[k]]+1
			}
		}
	}
	beyond := depth[order[len(order)-1]] + 1
	for i := range d.states {
		if !seen[i] {
			order, depth[i] = append(order, i), beyond
		}
	}
	return order, depth
}
