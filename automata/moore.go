package automata

import (
	"math/bits"
	"runtime"
	"slices"

	"github.com/hfa-go/hfa/internal/automata/dense"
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

// roundsPerLook spaces out the sorting of states by hash, which costs several rounds.
const roundsPerLook = 4

// prefetched is how many slots of a hash table are read ahead, in a loop that
// does nothing else, so that the processor waits for them all at once.
const prefetched = 256

type moore struct {
	d            *dense.Machine
	hashes, next []uint64      // the lowest bit is the state's finality
	open         []dense.State // those not known to be alone in their class, ascending
	leader       []dense.State // of each state: the first with the same hash
	slots        slotTable     // of leaders
}

// rightLangClasses returns the classes of eq_right_lang (§5.2) in a DFA.
func rightLangClasses(mt *meter, d *dense.Machine) partition {
	n := d.Len()
	mt.made = n
	m := &moore{d: d, hashes: dense.Make[uint64](n), next: dense.Make[uint64](n), open: dense.Range(n), leader: dense.Make[dense.State](n)}
	for q, final := range d.Final() {
		if final {
			m.hashes[q] = 1
		}
	}
	if len(d.Symbols()) == 1 {
		m.double(mt)
	}
	for rounds, before := 0, 1; ; {
		for range roundsPerLook {
			work := len(m.open) * (1 + d.NumArcs()/n)
			inParallel(len(m.open), work, runtime.GOMAXPROCS(0), func(_, from, to int) { m.round(m.open[from:to]) })
			m.hashes, m.next = m.next, m.hashes
			mt.tick(work)
			rounds++
		}
		count := n - len(m.open) + m.findLeaders()
		if m.closeLoners(); m.isStable() {
			return m.partition(count)
		}
		if gaining := count >= 2*before || count > n/64; !gaining || rounds > 2*bits.Len(uint(n)) {
			return hopcroft(mt, d, m.partition(count))
		}
		before = count
	}
}

// round computes the next hashes of some states. A move that looks like one
// into the sink adds nothing, which makes it equal to a move that is not stored.
func (m *moore) round(states []dense.State) {
	hashes, next, rows := m.hashes, m.next, m.d.Rows()
	hasSink, sinkHash := m.d.Sink() != dense.None, uint64(0)
	if hasSink {
		sinkHash = hashes[m.d.Sink()]
	}
	for _, q := range states {
		h := hashes[q]
		for _, a := range rows.Row(q) {
			if target := hashes[a.To]; !hasSink || target != sinkHash {
				h = foldHash(h, a.Symbol, target)
			}
		}
		next[q] = finishHash(h, hashes[q])
	}
}

func foldHash(h uint64, x dense.Symbol, target uint64) uint64 {
	hi, lo := bits.Mul64(target^golden, uint64(2*x+1)*0xbf58476d1ce4e5b9)
	return bits.RotateLeft64(h, 23) + (hi ^ lo)
}

func finishHash(h, old uint64) uint64 { return mix(h+golden)&^1 | old&1 }

// double does the work of n rounds in log n, for a machine with one symbol. Such
// a machine is all chains, but has just one word of each length, so the hash for
// words up to 2k follows from those for words up to k at q and k steps on.
func (m *moore) double(mt *meter) {
	n := m.d.Len()
	ahead, further := m.leader, dense.Make[dense.State](n)
	for q := range ahead {
		ahead[q] = m.d.Next(dense.State(q), 0)
	}
	for range bits.Len(uint(n)) {
		hashes, next := m.hashes, m.next
		inParallel(n, n, runtime.GOMAXPROCS(0), func(_, from, to int) {
			for q := from; q < to; q++ {
				next[q] = finishHash(foldHash(hashes[q], 0, hashes[ahead[q]]), hashes[q])
				further[q] = ahead[ahead[q]]
			}
		})
		m.hashes, m.next, ahead, further = next, hashes, further, ahead
		mt.tick(n)
	}
}

// findLeaders sorts the open states by hash, and returns the number of classes.
func (m *moore) findLeaders() (count int) {
	most := 2 << bits.Len(uint(len(m.open)-1))
	slots, hashes := m.slots[:min(len(m.slots), most)], m.hashes
	if clear(slots); len(slots) == 0 {
		slots = make(slotTable, min(64, most))
	}
	for at, q := range m.open {
		if at%prefetched == 0 {
			var sum slot
			for _, later := range m.open[at:min(at+prefetched, len(m.open))] {
				sum += slots[slots.home(hashes[later])]
			}
			runtime.KeepAlive(sum)
		}
		h := hashes[q]
		i := slots.home(h)
		for slots[i] != 0 && (!slots[i].matches(h) || hashes[slots[i].state()] != h) {
			i = slots.after(i)
		}
		if slots[i] == 0 {
			slots[i] = newSlot(h, q)
			count++
		}
		m.leader[q] = slots[i].state()
		if 2*count > len(slots) {
			slots = slots.grown(min(16*len(slots), most))
		}
	}
	m.slots = slots
	return count
}

// closeLoners lets the states that are alone in their class keep their hashes
// from now on: nothing more can be learnt about them.
func (m *moore) closeLoners() {
	followed := make([]bool, m.d.Len())
	for _, q := range m.open {
		if m.leader[q] != q {
			followed[m.leader[q]] = true
		}
	}
	m.open = slices.DeleteFunc(m.open, func(q dense.State) bool {
		m.next[q] = m.hashes[q]
		return m.leader[q] == q && !followed[q]
	})
}

// isStable reports whether the states of each class move, on every symbol, into
// one class.
func (m *moore) isStable() bool {
	stable := true
	for _, q := range m.open {
		if m.leader[q] != q {
			jointMoves(m.d, m.d, m.leader[q], q, func(_ dense.Symbol, r, s dense.State) {
				stable = stable && m.leader[r] == m.leader[s]
			})
		}
		if !stable {
			break
		}
	}
	return stable
}

// partition numbers the classes, in the storage of m.leader.
func (m *moore) partition(count int) partition {
	p := partition{class: m.leader, first: make([]dense.State, 0, count)}
	for q, leader := range m.leader {
		if int(leader) == q {
			p.class[q], p.first = dense.State(len(p.first)), append(p.first, leader)
		} else {
			p.class[q] = p.class[leader]
		}
	}
	return p
}
