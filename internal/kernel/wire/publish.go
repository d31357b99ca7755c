package wire

import (
	"bytes"
	"maps"
	"slices"
	"sync"
)

const (
	// maxBacklog bounds what is kept for the first subscriber.
	maxBacklog = 4 << 20
	// maxTopics is more than a client has use for: Jupyter's have one, the empty one.
	maxTopics = 64
)

// A publisher is the state of the iopub channel.
//
// A client's first request can overtake its subscription. So that the answers
// are not lost, what is published before anyone subscribes is kept for the first.
type publisher struct {
	mu      sync.Mutex
	topics  map[*peer][][]byte // nil until the first subscription
	backlog [][][]byte
	size    int // of the backlog, in bytes
}

// subscription handles a message from a subscriber: 1 or 0, then a topic.
func (b *publisher) subscription(from *peer, frames [][]byte) {
	if len(frames) != 1 || len(frames[0]) == 0 || frames[0][0] > 1 {
		return
	}
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.topics == nil {
		b.topics = map[*peer][][]byte{}
	}
	topic := frames[0][1:]
	topics := slices.DeleteFunc(b.topics[from], func(t []byte) bool { return bytes.Equal(t, topic) })
	if frames[0][0] == 1 && len(topics) < maxTopics {
		topics = append(topics, topic)
	}
	b.topics[from] = topics
	for _, frames := range b.backlog {
		b.deliver(frames)
	}
	b.backlog = nil
}

func (b *publisher) publish(frames [][]byte) {
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.topics != nil {
		b.deliver(frames)
	} else if b.size += sizeOf(frames); b.size <= maxBacklog {
		b.backlog = append(b.backlog, frames)
	}
}

// subscribers returns the peers that have subscribed to anything.
func (b *publisher) subscribers() []*peer {
	b.mu.Lock()
	defer b.mu.Unlock()
	return slices.Collect(maps.Keys(b.topics))
}

func (b *publisher) deliver(frames [][]byte) {
	for p, topics := range b.topics {
		if p.isClosed() {
			delete(b.topics, p)
		} else if slices.ContainsFunc(topics, func(t []byte) bool { return bytes.HasPrefix(frames[0], t) }) {
			p.send(frames)
		}
	}
}
