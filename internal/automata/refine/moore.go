package refine

import (
	"math/bits"
	"runtime"
	"slices"

	"github.com/hfa-go/hfa/internal/automata/dense"
	"github.com/hfa-go/hfa/internal/limit"
	"github.com/hfa-go/hfa/internal/parallel"
)

// Moore's algorithm ("Gedanken-experiments on sequential machines", 1956), on
// hashes: after k rounds, states that no word of length k tells apart have the
// same hash. A round reads the table once, in order, and is shared among the
// cores. Hashes that collide can only leave the partition too coarse, so it is
// checked exactly before it is believed.
//
// The weak case is a long chain, which needs a round for each state. The rounds
// therefore stop after O(log n), or once they gain little, and Hopcroft's
// algorithm finishes from where they stand.

// roundsPerCheck is how many rounds pass before states are grouped by hash again.
// Grouping costs as much as several rounds.
const roundsPerCheck = 4

// prefetched is how many slots of a hash table are read ahead, in a loop that
// does nothing else, so that the processor waits for them all at once.
const prefetched = 256

type moore struct {
	d            *dense.Machine
	hashes, next []uint64        // the lowest bit is the state's finality
	active       []dense.State   // those not known to be alone in their class, ascending
	leader       []dense.State   // of each state: the first with the same hash
	slots        dense.SlotTable // of leaders
}

// refineByRounds is [ByRightLanguage] for any DFA.
func refineByRounds(mt *limit.Meter, d *dense.Machine) Partition {
	n := d.Len()
	m := &moore{d: d, hashes: dense.Make[uint64](n), next: dense.Make[uint64](n), active: dense.Range(n), leader: dense.Make[dense.State](n)}
	for q, final := range d.Final() {
		if final {
			m.hashes[q] = 1
		}
	}
	for rounds, before := 0, roundsPerCheck; ; { // a chain gains a class in each round
		if rounds == 0 && len(d.Symbols()) == 1 {
			m.hashByDoubling(mt)
		} else {
			m.hashByRounds(mt)
		}
		rounds += roundsPerCheck
		count := n - len(m.active) + m.findLeaders()
		if m.retireSingletons(); m.isStable() {
			return m.partition(count)
		}
		if gaining := count >= 2*before || count > n/64; !gaining || rounds > 2*bits.Len(uint(n)) {
			return hopcroft(mt, d, m.partition(count))
		}
		before = count
	}
}

// hashByRounds does the rounds between two checks.
func (m *moore) hashByRounds(mt *limit.Meter) {
	work := len(m.active) * (1 + m.d.NumArcs()/m.d.Len())
	for range roundsPerCheck {
		parallel.Ranges(len(m.active), work, runtime.GOMAXPROCS(0), func(_, from, to int) { m.round(m.active[from:to]) })
		m.hashes, m.next = m.next, m.hashes
		mt.Tick(work)
	}
}

// round computes the next hashes of some states. A move to a state with the sink's
// hash is skipped, so that it hashes like a move into the sink, which is not stored.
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
	hi, lo := bits.Mul64(target^dense.Golden, uint64(2*x+1)*0xbf58476d1ce4e5b9)
	return bits.RotateLeft64(h, 23) + (hi ^ lo)
}

func finishHash(h, old uint64) uint64 { return dense.Mix(h+dense.Golden)&^1 | old&1 }

// hashByDoubling does the work of n rounds in log n, for a machine with one symbol.
// There is just one word of each length, so q's hash for words up to 2k follows from
// two hashes for words up to k: q's own, and that of the state k moves ahead.
func (m *moore) hashByDoubling(mt *limit.Meter) {
	n := m.d.Len()
	ahead, further := m.leader, dense.Make[dense.State](n)
	for q := range ahead {
		ahead[q] = m.d.Next(dense.State(q), 0)
	}
	for range bits.Len(uint(n)) {
		parallel.Ranges(n, n, runtime.GOMAXPROCS(0), func(_, from, to int) {
			hashes, ahead := m.hashes, ahead
			own, next, further := hashes[from:to], m.next[from:to], further[from:to]
			for i, q := range ahead[from:to] {
				next[i], further[i] = finishHash(bits.RotateLeft64(own[i], 23)+hashes[q], own[i]), ahead[q]
			}
		})
		m.hashes, m.next, ahead, further = m.next, m.hashes, further, ahead
		mt.Tick(n)
	}
}

// findLeaders groups the active states by hash, and returns the number of classes.
func (m *moore) findLeaders() (count int) {
	most := 2 << bits.Len(uint(len(m.active)-1))
	slots, hashes := m.slots[:min(len(m.slots), most)], m.hashes
	if clear(slots); len(slots) == 0 {
		slots = make(dense.SlotTable, min(64, most))
	}
	for at, q := range m.active {
		if at%prefetched == 0 {
			var sum dense.Slot
			for _, later := range m.active[at:min(at+prefetched, len(m.active))] {
				sum += slots[slots.Home(hashes[later])]
			}
			runtime.KeepAlive(sum)
		}
		h := hashes[q]
		i := slots.Home(h)
		for slots[i] != 0 && (!slots[i].Matches(h) || hashes[slots[i].State()] != h) {
			i = slots.After(i)
		}
		if slots[i] == 0 {
			slots[i] = dense.NewSlot(h, q)
			count++
		}
		m.leader[q] = slots[i].State()
		if 2*count > len(slots) {
			slots = slots.Grown(min(16*len(slots), most))
		}
	}
	m.slots = slots
	return count
}

// retireSingletons lets the states that are alone in their class keep their hashes
// from now on: their classes cannot be split further.
func (m *moore) retireSingletons() {
	shared := make([]bool, m.d.Len())
	for _, q := range m.active {
		if m.leader[q] != q {
			shared[m.leader[q]] = true
		}
	}
	m.active = slices.DeleteFunc(m.active, func(q dense.State) bool {
		m.next[q] = m.hashes[q]
		return m.leader[q] == q && !shared[q]
	})
}

// isStable reports whether the states of each class move, on every symbol, into
// one class.
func (m *moore) isStable() bool {
	stable := true
	for _, q := range m.active {
		if m.leader[q] != q {
			dense.JointMoves(m.d, m.d, m.leader[q], q, func(_ dense.Symbol, r, s dense.State) {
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
func (m *moore) partition(count int) Partition {
	p := Partition{Class: m.leader, First: make([]dense.State, 0, count)}
	for q, leader := range m.leader {
		if int(leader) == q {
			p.Class[q], p.First = dense.State(len(p.First)), append(p.First, leader)
		} else {
			p.Class[q] = p.Class[leader]
		}
	}
	return p
}
