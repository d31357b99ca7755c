package picture

import "math"

// An estimate judges positions for nodes as if every edge were straight, which
// is far quicker than routing the edges.
type estimate struct {
	centres []point // in steps: neighbours should be about 1 apart
	placed  []bool
	links   [][2]int // the pairs of nodes that edges join, each once
	at      [][]int  // for each node, the other ends of its links
}

func newEstimate(g *Graph) *estimate {
	n := len(g.Nodes)
	s := &estimate{centres: make([]point, n), placed: make([]bool, n), at: make([][]int, n)}
	joined := g.joined()
	for _, e := range g.Edges {
		if e.From < e.To || e.From > e.To && !joined[[2]int{e.To, e.From}] {
			s.links = append(s.links, [2]int{e.From, e.To})
			s.at[e.From], s.at[e.To] = append(s.at[e.From], e.To), append(s.at[e.To], e.From)
		}
	}
	return s
}

// added is the cost of putting node i, which is not placed, at p. Summed over
// the nodes, it is the same in whatever order they are placed. Counting stops at limit.
func (s *estimate) added(i int, p point, limit float64) float64 {
	cost := 0.0
	for k, q := range s.centres {
		if d := p.minus(q); s.placed[k] && d.dot(d) < 0.8 {
			cost += float64(500 * (1 - d.dot(d)))
		}
	}
	for _, j := range s.at[i] {
		if d := s.centres[j].minus(p); s.placed[j] {
			cost += float64(5*d.length()) + float64(1.5*d.dot(d)) + 1.5*float64(boolInt(math.Abs(d.x) > 0.01 && math.Abs(d.y) > 0.01))
		}
	}
	for _, l := range s.links {
		if cost < limit && s.placed[l[0]] && s.placed[l[1]] {
			cost += inTheWay(p, s.centres[l[0]], s.centres[l[1]])
		}
	}
	for _, j := range s.at[i] {
		if cost >= limit || !s.placed[j] {
			continue
		}
		q := s.centres[j]
		for k, r := range s.centres {
			if s.placed[k] && k != j {
				cost += inTheWay(r, p, q)
			}
		}
		for _, l := range s.links {
			if l[0] != j && l[1] != j && s.placed[l[0]] && s.placed[l[1]] && segmentsCross(p, q, s.centres[l[0]], s.centres[l[1]]) {
				cost += 2 * costCrossing
			}
		}
	}
	return cost
}

// inTheWay is the cost of a node at p to an edge from a to b, which must bend round it.
func inTheWay(p, a, b point) float64 {
	const room = 0.5
	if p.x < a.x-room && p.x < b.x-room || p.x > a.x+room && p.x > b.x+room || p.y < a.y-room && p.y < b.y-room || p.y > a.y+room && p.y > b.y+room {
		return 0
	}
	d := b.minus(a)
	if off := d.cross(p.minus(a)); off*off >= room*room*d.dot(d) {
		return 0
	}
	return min(22, 100*max(0, room-distance(p, a, b)))
}
