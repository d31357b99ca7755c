package format

import (
	"slices"

	"github.com/hfa-go/hfa/internal/automata/dense"
)

// A numbering gives the states of a listing their positions: first those named
// by a number, ascending, then the others in order of appearance.
type numbering struct {
	numbered int           // how many are named by a number
	numbers  []int32       // those numbers, or nil if they are 0, 1, 2, …
	position []dense.State // by number, or nil if numbers is nil or too sparse
	others   interner
	ofPart   [][]dense.State // the positions of each part's names
}

func (l *listing) numberStates() *numbering {
	largest, mentions := make([]dense.State, len(l.parts)), 0
	l.each(func(i int, p *part) {
		most := dense.None
		for _, list := range p.stateLists() {
			for _, q := range list {
				most = max(most, q)
			}
		}
		for _, a := range p.arcs {
			most = max(most, a.To)
		}
		largest[i] = most
	})
	for _, p := range l.parts {
		mentions += 2*len(p.arcs) + len(p.init) + len(p.final) + len(p.declared)
	}
	n := &numbering{}
	// Memory must follow the size of the file, not the size of its numbers.
	if bound := int(slices.Max(largest)) + 1; bound <= 4*mentions {
		n.rankDense(l, bound)
	} else {
		n.rankSparse(l)
	}
	for _, p := range l.parts {
		positions := make([]dense.State, len(p.names.list))
		for i, name := range p.names.list {
			positions[i] = dense.State(n.numbered) + dense.State(n.others.id([]byte(name)))
		}
		n.ofPart = append(n.ofPart, positions)
	}
	return n
}

func (p *part) stateLists() [4][]dense.State {
	return [...][]dense.State{p.from, p.init, p.final, p.declared}
}

func (n *numbering) rankDense(l *listing, bound int) {
	seen := make([]bool, bound)
	mark := func(q dense.State) {
		if q >= 0 {
			seen[q] = true
		}
	}
	for _, p := range l.parts {
		for _, list := range p.stateLists() {
			for _, q := range list {
				mark(q)
			}
		}
	}
	// In a complete DFA every state is a source, and the targets add nothing.
	if n.numbered = bound; !slices.Contains(seen, false) {
		return
	}
	for _, p := range l.parts {
		for _, a := range p.arcs {
			mark(a.To)
		}
	}
	if !slices.Contains(seen, false) {
		return
	}
	n.position = make([]dense.State, bound)
	for number, used := range seen {
		if used {
			n.position[number] = dense.State(len(n.numbers))
			n.numbers = dense.Push(n.numbers, int32(number))
		}
	}
	n.numbered = len(n.numbers)
}

func (n *numbering) rankSparse(l *listing) {
	for _, p := range l.parts {
		for _, list := range p.stateLists() {
			for _, q := range list {
				n.numbers = dense.Push(n.numbers, int32(q))
			}
		}
		for _, a := range p.arcs {
			n.numbers = dense.Push(n.numbers, int32(a.To))
		}
	}
	slices.Sort(n.numbers)
	n.numbers = slices.Clone(slices.DeleteFunc(slices.Compact(n.numbers), func(q int32) bool { return q < 0 }))
	n.numbered = len(n.numbers)
}

func (n *numbering) len() int { return n.numbered + len(n.others.list) }

// rename replaces the states of the i-th part by their positions.
func (n *numbering) rename(i int, p *part) {
	if n.numbers == nil && len(p.names.list) == 0 {
		return
	}
	positionOf := func(q dense.State) dense.State {
		switch {
		case q < 0:
			return n.ofPart[i][^q]
		case n.numbers == nil:
			return q
		case n.position != nil:
			return n.position[q]
		}
		at, _ := slices.BinarySearch(n.numbers, int32(q))
		return dense.State(at)
	}
	for _, list := range p.stateLists() {
		for j, q := range list {
			list[j] = positionOf(q)
		}
	}
	for j, a := range p.arcs {
		p.arcs[j].To = positionOf(a.To)
	}
}

// names spells the names out only when they are asked for.
func (n *numbering) names(prefix string) *dense.Names {
	numbered, numbers, others := n.numbered, n.numbers, n.others.list
	if prefix == "" && numbers != nil && others == nil {
		return dense.Numbers(numbers)
	}
	return dense.Labelled(n.len(), func(q dense.State) string {
		if int(q) >= numbered {
			return others[int(q)-numbered]
		}
		if numbers != nil {
			q = dense.State(numbers[q])
		}
		return string(appendState(nil, prefix, q))
	})
}
