package hf

import (
	"math/bits"
	"runtime"
	"sync"
	"weak"
)

// Package unique cannot intern a slice, and it registers a cleanup for each
// value. This table keeps one weak pointer for each set, and drops those of
// collected sets in bulk.

// A shard is an open-addressed hash table of nodes.
type shard struct {
	mu    sync.Mutex
	slots []slot // none, or a power of two
	used  int    // slots that hold a node, collected or not
	dead  int    // an estimate of how many of those nodes were collected
}

type slot struct {
	hash uint64 // 0 in a free slot
	node weak.Pointer[node]
}

const (
	shardBits = 6
	// One node in sampleRate tells its shard when it is collected, so that the
	// table shrinks even when nothing more is added to it.
	sampleRate = 128
)

var shards [1 << shardBits]shard

func mix(a, b uint64) uint64 {
	hi, lo := bits.Mul64(a^0x9e3779b97f4a7c15, b^0xd1b54a32d192ed03)
	return hi ^ lo
}

func hashOf(elements []Set) uint64 {
	h := uint64(len(elements))
	for _, x := range elements {
		switch x.node {
		case nil:
			h = mix(h, uint64(x.ord))
		case masked:
			h = mix(h, ^uint64(x.ord))
		default:
			h = mix(h, x.node.hash)
		}
	}
	return max(mix(h, 0), 1)
}

// intern returns the node with these elements.
func intern(elements []Set) *node {
	hash := hashOf(elements)
	t := &shards[hash>>(64-shardBits)]
	t.mu.Lock()
	defer t.mu.Unlock()
	if 4*t.used >= 3*len(t.slots) {
		t.rebuild()
	}
	mask := uint64(len(t.slots) - 1)
	var vacant *slot
	for i := hash & mask; ; i = (i + 1) & mask {
		s := &t.slots[i]
		if s.hash == 0 {
			if vacant == nil {
				vacant = s
				t.used++
			}
			break
		}
		if s.hash != hash {
			continue
		}
		if n := s.node.Value(); n == nil {
			vacant = s
		} else if n.equal(elements) {
			return n
		}
	}
	n := newNode(elements, hash)
	*vacant = slot{hash, weak.Make(n)}
	if (hash>>32)%sampleRate == 0 {
		runtime.AddCleanup(n, (*shard).noteCollected, t)
	}
	return n
}

func (t *shard) noteCollected() {
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.dead += sampleRate; 2*t.dead > t.used {
		t.rebuild()
	}
}

// rebuild leaves the table at most half full. It drops the collected nodes if
// they are worth finding, which costs a cache miss for every node.
func (t *shard) rebuild() {
	prune := 8*t.dead > t.used
	if prune {
		t.dead = 0
	}
	live := t.slots[:0]
	for _, s := range t.slots {
		if s.hash != 0 && (!prune || s.node.Value() != nil) {
			live = append(live, s)
		}
	}
	t.slots, t.used = make([]slot, 2<<bits.Len(uint(len(live)|7))), len(live)
	mask := uint64(len(t.slots) - 1)
	for _, s := range live {
		i := s.hash & mask
		for t.slots[i].hash != 0 {
			i = (i + 1) & mask
		}
		t.slots[i] = s
	}
}
