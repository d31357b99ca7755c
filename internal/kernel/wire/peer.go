package wire

import (
	"context"
	"fmt"
	"net"
	"sync"
	"time"

	"github.com/go-zeromq/zmq4"
	"github.com/go-zeromq/zmq4/security/null"
)

// maxQueued is how far a peer may fall behind before its connection is closed. It is
// above twice what one cell may show.
const maxQueued = 80 << 20

// A peer is one client's connection to one socket. It has a queue and a writer
// of its own, so a client that stops reading holds up nobody else.
type peer struct {
	guard    *guard
	conn     *zmq4.Conn
	identity string
	gone     chan struct{} // closed with the connection

	mu             sync.Mutex
	queue          [][][]byte
	queued         int // bytes, with those being written
	sent           int // messages that have been queued
	written        int // how many of them the system has taken
	wake           chan struct{}
	closeWhenEmpty bool // close the connection once the queue is empty
	closeOnce      sync.Once
}

// handshake greets a new connection in ZMTP and returns it as a peer. zmq4 panics
// on some malformed greetings, which becomes an error here.
func handshake(conn net.Conn, kind zmq4.SocketType, limit int) (p *peer, err error) {
	defer func() {
		if r := recover(); r != nil {
			p, err = nil, fmt.Errorf("malformed handshake: %v", r)
		}
	}()
	g := newGuard(conn)
	z, err := zmq4.Open(g, null.Security(), kind, nil, true, nil)
	if err != nil {
		return nil, err
	}
	g.open(limit)
	p = &peer{guard: g, conn: z, identity: z.Peer.Meta["Identity"], gone: make(chan struct{}), wake: make(chan struct{}, 1)}
	go p.write()
	return p, nil
}

func sizeOf(frames [][]byte) int {
	const overhead = 32 // of a frame in memory
	n := 0
	for _, f := range frames {
		n += len(f) + overhead
	}
	return n
}

// send queues a message and never blocks.
func (p *peer) send(frames [][]byte) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.isClosed() {
		return
	}
	if p.queued > maxQueued {
		p.queue = nil
		p.close()
		return
	}
	p.queue = append(p.queue, frames)
	p.queued += sizeOf(frames)
	p.sent++
	p.signal()
}

// awaitWritten waits until the messages queued so far have been written, the
// connection closes or ctx ends.
func (p *peer) awaitWritten(ctx context.Context) {
	p.mu.Lock()
	defer p.mu.Unlock()
	for goal := p.sent; p.written < goal && !p.isClosed() && ctx.Err() == nil; {
		p.mu.Unlock()
		time.Sleep(time.Millisecond)
		p.mu.Lock()
	}
}

// closeAfterQueue closes the connection after what is queued has been written.
func (p *peer) closeAfterQueue() {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.closeWhenEmpty = true
	p.signal()
}

func (p *peer) signal() {
	select {
	case p.wake <- struct{}{}:
	default:
	}
}

func (p *peer) write() {
	defer p.close()
	for last := false; !last; {
		select {
		case <-p.wake:
		case <-p.gone:
			return
		}
		p.mu.Lock()
		batch := p.queue
		p.queue, last = nil, p.closeWhenEmpty
		p.mu.Unlock()
		for _, frames := range batch {
			if p.conn.SendMsg(zmq4.NewMsgFrom(frames...)) != nil {
				return
			}
			p.mu.Lock()
			p.queued -= sizeOf(frames)
			p.mu.Unlock()
		}
		if p.guard.out.Flush() != nil {
			return
		}
		p.mu.Lock()
		p.written += len(batch)
		p.mu.Unlock()
	}
}

func (p *peer) close() {
	p.closeOnce.Do(func() {
		close(p.gone)
		p.guard.Close()
	})
}

func (p *peer) isClosed() bool {
	select {
	case <-p.gone:
		return true
	default:
		return false
	}
}
