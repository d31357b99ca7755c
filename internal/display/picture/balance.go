package picture

import (
	"cmp"
	"math"
	"slices"
)

// balanced keeps the columns of p and the order within each, but sets every
// node level with the mean of its neighbours. Branches then part symmetrically,
// where dot keeps one of them straight.
func (g *Graph) balanced(p placement, r ranking) placement {
	nodes := slices.Clone(p.nodes)
	columns := make([][]int, slices.Max(r.rank)+1)
	for i, rank := range r.rank {
		columns[rank] = append(columns[rank], i)
	}
	neighbours, room := make([][]int, len(nodes)), make([]float64, len(nodes))
	for i, n := range nodes {
		room[i] = n.radii.y + 15
	}
	for _, e := range g.Edges {
		switch distance := r.rank[e.To] - r.rank[e.From]; {
		case e.From == e.To:
			room[e.To] = max(room[e.To], nodes[e.To].radii.y+32)
		case distance == 0:
			room[e.To], room[e.From] = max(room[e.To], nodes[e.To].radii.y+28), max(room[e.From], nodes[e.From].radii.y+28)
		case distance == 1 || r.parent[e.To] == e.From:
			neighbours[e.From], neighbours[e.To] = append(neighbours[e.From], e.To), append(neighbours[e.To], e.From)
		}
	}
	for _, column := range columns {
		slices.SortStableFunc(column, func(i, j int) int { return cmp.Compare(nodes[i].centre.y, nodes[j].centre.y) })
	}
	// A change moves along a chain by diffusion, so the sweeps needed grow as the square of its length.
	for range min(50+4*len(columns)*len(columns), 4000) {
		for _, column := range columns {
			targets := make([]target, len(column))
			for k, i := range column {
				t := target{room: room[i]}
				for _, j := range neighbours[i] {
					t.sum, t.weight = t.sum+nodes[j].centre.y, t.weight+1
				}
				if t.weight == 0 {
					t.sum, t.weight = nodes[i].centre.y, 1
				}
				targets[k] = t
			}
			for k, y := range spread(targets) {
				nodes[column[k]].centre.y = y
			}
		}
	}
	origin := nodes[r.order[0]].centre.y
	for i := range nodes {
		nodes[i].centre.y = math.Round(nodes[i].centre.y - origin)
	}
	// An edge that is nearly level looks like a mistake.
	for _, i := range r.order {
		if parent := r.parent[i]; parent >= 0 && math.Abs(nodes[i].centre.y-nodes[parent].centre.y) <= 14 {
			nodes[i].centre.y = nodes[parent].centre.y
		}
	}
	return placement{nodes: nodes}
}

// A target is where a node should be: at sum/weight, the weighted mean of its
// neighbours' positions, with so much room free on each side.
type target struct{ sum, weight, room float64 }

// spread returns the ascending positions nearest to the targets, by least squares,
// that leave each node its room. It is isotonic regression, by pooling adjacent violators.
func spread(targets []target) []float64 {
	type pool struct {
		sum, weight float64
		size        int
	}
	mean := func(p pool) float64 { return p.sum / p.weight }
	var pools []pool
	positions := make([]float64, len(targets))
	for k, t := range targets {
		if k > 0 {
			positions[k] = positions[k-1] + targets[k-1].room + t.room
		}
		p := pool{t.sum - float64(t.weight*positions[k]), t.weight, 1}
		for last := len(pools) - 1; last >= 0 && mean(pools[last]) > mean(p); last-- {
			p, pools = pool{p.sum + pools[last].sum, p.weight + pools[last].weight, p.size + pools[last].size}, pools[:last]
		}
		pools = append(pools, p)
	}
	k := 0
	for _, p := range pools {
		for range p.size {
			positions[k] += mean(p)
			k++
		}
	}
	return positions
}
