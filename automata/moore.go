package automata

import (
	"math/bits"
	"runtime"
	"sync"

	"github.com/hfa-go/hfa/internal/dense"
)

// Moore's algorithm ("Gedanken-experiments on sequential machines", 1956), on
// hashes: after k rounds, states that no word of length k tells apart have the
// same hash. A round reads the table once, in order, and shares out among
// cores. Hashes that collide can only leave the partition too coarse, so it is
// checked exactly before it is believed.
//
// The weak case is a long chain, which needs a round for each state. The rounds
// therefore stop after O(log n), or once they gain little, and Hopcroft's
// algorithm finishes from where they stand.

const (
	roundsPerLook = 4       // numbering the classes costs several rounds
	minParallel   = 1 << 15 // arcs; fewer are not worth a goroutine
)

// rightLangClasses returns the classes of eq_right_lang (§5.2) in a DFA.
func rightLangClasses(mt *meter, d *dense.Machine) partition {
	n := d.Len()
	mt.made = n
	hashes, next := make([]uint64, n), make([]uint64, n)
	for q, final := range d.Final() {
		if final {
			hashes[q] = 1
		}
	}
	numbering := hashNumbering{partition: partition{class: make([]dense.State, n), first: make([]dense.State, 0, n)}}
	for rounds, before := 0, 1; ; {
		for range roundsPerLook {
			inParallel(n, n+d.NumArcs(), func(from, to int) { mooreRound(d, hashes, next, from, to) })
			hashes, next = next, hashes
			mt.tick(n + d.NumArcs())
			rounds++
		}
		p := numbering.number(hashes)
		if isStable(d, p) {
			return p
		}
		count := len(p.first)
		if gaining := count >= 2*before || count > n/64; !gaining || rounds > 2*bits.Len(uint(n)) {
			return hopcroft(mt, d, p)
		}
		before = count
	}
}

// mooreRound computes the next hashes of the states from to to-1. The lowest bit
// stays the state's finality. A move that looks like one into the sink adds
// nothing, which makes it equal to a move that is not stored.
func mooreRound(d *dense.Machine, hashes, next []uint64, from, to int) {
	hasSink, sinkHash := d.Sink() != dense.None, uint64(0)
	if hasSink {
		sinkHash = hashes[d.Sink()]
	}
	rows := d.Rows()
	for q := from; q < to; q++ {
		h := hashes[q]
		for _, a := range rows.Row(dense.State(q)) {
			if target := hashes[a.To]; !hasSink || target != sinkHash {
				hi, lo := bits.Mul64(target^golden, uint64(2*a.Symbol+1)*0xbf58476d1ce4e5b9)
				h = bits.RotateLeft64(h, 23) + (hi ^ lo)
			}
		}
		next[q] = mix(h+golden)&^1 | hashes[q]&1
	}
}

// inParallel covers 0 to n-1 with calls of f, at the same time if the work pays for it.
func inParallel(n, work int, f func(from, to int)) {
	parts := max(1, min(runtime.GOMAXPROCS(0), work/minParallel))
	var wg sync.WaitGroup
	for i := 1; i < parts; i++ {
		wg.Go(func() { f(i*n/parts, (i+1)*n/parts) })
	}
	f(0, n/parts)
	wg.Wait()
}

// A hashNumbering makes the partition in which states with the same hash are
// together. It reuses its storage from call to call.
type hashNumbering struct {
	partition
	// Open addressing. A slot holds the upper half of a hash, which also
	// decides its position, and the class plus one.
	slots []uint64
}

func (t *hashNumbering) number(hashes []uint64) partition {
	if t.slots == nil {
		t.slots = make([]uint64, 64)
	}
	clear(t.slots)
	t.first = t.first[:0]
	for q, h := range hashes {
		mask := uint64(len(t.slots) - 1)
		i := h >> 32 & mask
		for ; t.slots[i] != 0; i = (i + 1) & mask {
			if t.slots[i]>>32 == h>>32 && hashes[t.first[uint32(t.slots[i])-1]] == h {
				break
			}
		}
		if t.slots[i] == 0 {
			t.first = append(t.first, dense.State(q))
			t.slots[i] = h>>32<<32 | uint64(len(t.first))
		}
		t.class[q] = dense.State(uint32(t.slots[i]) - 1)
		if 2*len(t.first) > len(t.slots) {
			t.grow(len(hashes))
		}
	}
	return t.partition
}

func (t *hashNumbering) grow(states int) {
	old := t.slots
	t.slots = make([]uint64, min(8*len(old), 2<<bits.Len(uint(states-1))))
	mask := uint64(len(t.slots) - 1)
	for _, slot := range old {
		if slot != 0 {
			i := slot >> 32 & mask
			for t.slots[i] != 0 {
				i = (i + 1) & mask
			}
			t.slots[i] = slot
		}
	}
}

// isStable reports whether the states of each class move, on every symbol, into
// one class.
func isStable(d *dense.Machine, p partition) bool {
	if len(p.first) == d.Len() {
		return true
	}
	stable := true
	for q := dense.State(0); stable && int(q) < d.Len(); q++ {
		if first := p.first[p.class[q]]; first != q {
			jointMoves(d, d, first, q, func(_ dense.Symbol, r, s dense.State) {
				stable = stable && p.class[r] == p.class[s]
			})
		}
	}
	return stable
}
