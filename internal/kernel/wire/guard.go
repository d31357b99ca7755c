package wire

import (
	"bufio"
	"encoding/binary"
	"fmt"
	"net"
	"time"
)

const (
	// maxRequest is a hundred times any real cell.
	maxRequest = 16 << 20
	// maxSmall bounds a handshake, a subscription and a heartbeat.
	maxSmall = 64 << 10
	// maxFrames is far above a request's six or seven frames and its buffers.
	maxFrames = 256
	// patience is how long a peer may take over its handshake, or over a
	// message that it has begun.
	patience = time.Minute
)

// The framing of ZMTP 3.
const (
	greetingSize = 64
	flagMore     = 1
	flagLong     = 2
	flagCommand  = 4
)

// A guard is the connection that zmq4 sees. zmq4 allocates whatever size a
// frame claims, so the guard looks at each frame's header first.
type guard struct {
	net.Conn
	in    *bufio.Reader
	out   *bufio.Writer // nil during the handshake, whose writes must not wait
	limit int           // on the bytes of a message

	cleared int // bytes that may be read before the next header
	size    int // of the message so far
	frames  int
}

func newGuard(conn net.Conn) *guard {
	conn.SetDeadline(time.Now().Add(patience))
	return &guard{Conn: conn, in: bufio.NewReader(conn), limit: maxSmall, cleared: greetingSize}
}

// open ends the handshake.
func (g *guard) open(limit int) {
	g.SetDeadline(time.Time{})
	g.limit, g.out = limit, bufio.NewWriterSize(g.Conn, 16<<10)
}

func (g *guard) Write(b []byte) (int, error) {
	if g.out == nil {
		return g.Conn.Write(b)
	}
	return g.out.Write(b)
}

func (g *guard) Read(b []byte) (int, error) {
	for g.cleared == 0 {
		if err := g.clearFrame(); err != nil {
			return 0, err
		}
	}
	n, err := g.in.Read(b[:min(len(b), g.cleared)])
	g.cleared -= n
	return n, err
}

func (g *guard) clearFrame() error {
	between := g.out != nil && g.frames == 0
	if between {
		g.SetReadDeadline(time.Time{})
	}
	head, err := g.in.Peek(2)
	if err != nil {
		return err
	}
	if between {
		g.SetReadDeadline(time.Now().Add(patience))
	}
	flags, size := head[0], uint64(head[1])
	if flags&flagLong != 0 {
		if head, err = g.in.Peek(9); err != nil {
			return err
		}
		size = binary.BigEndian.Uint64(head[1:])
	}
	if size > uint64(g.limit-g.size) || g.frames == maxFrames {
		return &oversizeError{g.limit}
	}
	whole := len(head) + int(size)
	if flags&flagCommand != 0 && g.out != nil {
		// The version that zmq4 offers has no commands after the handshake,
		// and it would answer a ping in the middle of an outgoing message.
		_, err := g.in.Discard(whole)
		return err
	}
	g.cleared, g.size, g.frames = whole, g.size+int(size), g.frames+1
	if flags&flagMore == 0 {
		g.size, g.frames = 0, 0
	}
	return nil
}

type oversizeError struct{ limit int }

func (e *oversizeError) Error() string {
	return fmt.Sprintf("a message has more than %d KB or %d frames", e.limit>>10, maxFrames)
}
