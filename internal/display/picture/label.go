package picture

import "math"

// A side is where a label stands, as seen along its arrow.
type side int

const (
	toLeft side = iota
	toRight
	onLine // it interrupts the line, which leaves no doubt among many arrows
)

// A labelSpot is a place for an arrow's label.
type labelSpot struct {
	label     box
	labelAt   float64 // fraction of the way along
	labelSide side
}

const (
	labelGap = 3 // from a label to its own arrow
	// A label belongs clearly to its arrow if others are labelClear from it, and
	// others at labelFar do not matter.
	labelClear, labelFar = 7, 14
)

// crowding is the cost of another arrow's line near the label.
func (s labelSpot) crowding(other *route) float64 {
	clear, far := float64(labelClear), float64(labelFar)
	if s.labelSide == onLine {
		clear, far = 2, 6
	}
	switch d := other.distanceTo(s.label, far); {
	case d == 0:
		return costLabelCrossed
	case d < clear:
		return costLabelUnclear * (1.5 - d/clear)
	default:
		return 4 * (far - d) / (far - clear)
	}
}

// distanceTo returns the distance from r's line to b, or limit if that is less.
func (r *route) distanceTo(b box, limit float64) float64 {
	around := b.grow(limit)
	if !r.box.meets(around) {
		return limit
	}
	for i := 1; i < len(r.line); i++ {
		p, q := r.line[i-1], r.line[i]
		if p.x < around.min.x && q.x < around.min.x || p.x > around.max.x && q.x > around.max.x ||
			p.y < around.min.y && q.y < around.min.y || p.y > around.max.y && q.y > around.max.y {
			continue
		}
		limit = min(limit, b.distanceTo(p, q))
	}
	return limit
}

// placeLabel puts a label of the given half size at the best spot along r, and
// returns what that spot costs. If none costs less than limit, it returns infinity.
func (r *route) placeLabel(half point, nodes []ellipse, others []*route, limit float64) float64 {
	stops := []float64{0.5, 0.4, 0.6, 0.3, 0.7, 0.22, 0.78, 0.45, 0.55, 0.35, 0.65, 0.15}
	sides := []side{toLeft, toRight, onLine}
	if r.shape == loop {
		stops, sides = []float64{0.5, 0.35, 0.65}, sides[:1]
	} else if r.amongMany {
		stops, sides = append(stops, 0.18, 0.26, 0.33, 0.74, 0.82), []side{onLine, toLeft, toRight}
	}
	for _, side := range sides {
		for i, t := range stops {
			cost := float64(i) * (0.7 + 3*float64(boolInt(r.shape == loop)))
			if cost >= limit && !r.amongMany {
				break
			}
			at, direction := r.curve.at(t)
			out := direction.left()
			if side == toRight {
				out = out.times(-1)
			}
			switch {
			case r.amongMany && side == onLine:
				cost = 12 * math.Abs(t-0.3) // near the source, where it is looked for
			case r.amongMany:
				cost += costLabelUnclear
			case side == onLine:
				cost += costLabelOnLine + half.x/4
			case r.shape == arc && r.angle != 0:
				cost += 2.5 * float64(boolInt((side == toLeft) != (r.angle > 0))) // outside the bend
			case r.shape != loop:
				cost += 0.5 * float64(boolInt(out.y > 0)) // above
			}
			if cost >= limit {
				continue
			}
			if side != onLine {
				at = at.plus(out.times(labelGap + half.dot(point{math.Abs(out.x), math.Abs(out.y)})))
				if d := r.distanceTo(boxAround(at, half), 2*labelFar); d == 0 {
					cost += costLabelCrossed
				} else { // a curve bends away from a long label, or towards it
					at = at.minus(out.times(d - labelGap))
				}
			}
			spot := labelSpot{boxAround(at, half), t, side}
			if cost += r.labelCost(spot, nodes, others, limit-cost); cost < limit {
				limit, r.labelled, r.labelSpot = cost, true, spot
			}
		}
	}
	if !r.labelled {
		return math.Inf(1)
	}
	return limit
}

// labelCost is the cost of what is near a spot for r's label. It stops counting at limit.
func (r *route) labelCost(s labelSpot, nodes []ellipse, others []*route, limit float64) float64 {
	b, cost := s.label, 0.0
	if s.labelSide == onLine {
		if tip := r.line[len(r.line)-1]; b.gap(box{tip, tip}) < arrowLength+4 || b.gap(box{r.line[0], r.line[0]}) < 5 {
			cost += costLabelCovered
		}
	}
	middle := b.centre().y
	for _, n := range nodes {
		if b.grow(3).meets(n.bounds()) && n.near(point{b.min.x + 4, middle}, point{b.max.x - 4, middle}, 10) {
			cost += costLabelCovered
		}
	}
	around := b.grow(labelClear)
	for _, other := range others {
		if cost >= limit {
			break
		}
		if other == nil {
			continue
		}
		if other.labelled && around.meets(other.label) {
			// Two labels side by side would read as one.
			if cost += 2 * (labelClear - min(b.gap(other.label), labelClear)); b.grow(1).meets(other.label) {
				cost += costLabelCovered
			}
		}
		cost += s.crowding(other)
	}
	return cost
}
