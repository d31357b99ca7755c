package wire

import (
	"errors"
	"io"
	"net"
	"slices"
	"sync"
	"time"

	"github.com/go-zeromq/zmq4"
)

// A socket accepts the peers of one channel, each on a goroutine of its own.
type socket struct {
	name     string
	kind     zmq4.SocketType
	port     int
	limit    int // on the bytes of an incoming message
	receive  func(from *peer, frames [][]byte)
	logf     func(format string, args ...any)
	listener net.Listener

	mu    sync.Mutex
	peers []*peer
}

func (s *socket) accept() {
	for {
		conn, err := s.listener.Accept()
		switch {
		case errors.Is(err, net.ErrClosed):
			return
		case err != nil: // out of descriptors, until silent peers time out
			s.logf("%s: %v", s.name, err)
			time.Sleep(100 * time.Millisecond)
		default:
			go s.serve(conn)
		}
	}
}

func (s *socket) serve(conn net.Conn) {
	p, err := handshake(conn, s.kind, s.limit)
	if err != nil {
		conn.Close()
		if !errors.Is(err, io.EOF) {
			s.logf("%s: refused a connection: %v", s.name, err)
		}
		return
	}
	s.mu.Lock()
	s.peers = append(s.peers, p)
	s.mu.Unlock()
	for {
		msg, err := p.conn.RecvMsg()
		if err != nil {
			if oversize, ok := errors.AsType[*oversizeError](err); ok {
				s.logf("%s: closed a connection: %v", s.name, oversize)
			}
			break
		}
		s.receive(p, msg.Frames)
	}
	p.close()
	s.mu.Lock()
	defer s.mu.Unlock()
	s.peers = slices.DeleteFunc(s.peers, func(q *peer) bool { return q == p })
}

func (s *socket) all() []*peer {
	s.mu.Lock()
	defer s.mu.Unlock()
	return slices.Clone(s.peers)
}

// withIdentity returns the live peers with an identity. There are several if a client
// has reconnected unnoticed, or clients share a session.
func (s *socket) withIdentity(identity string) []*peer {
	return slices.DeleteFunc(s.all(), func(p *peer) bool {
		return identity == "" || p.identity != identity || p.isClosed()
	})
}
