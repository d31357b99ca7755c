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
	// readTimeout is how long a peer may take over its handshake, or over a
	// message that it has begun.
	readTimeout = time.Minute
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

	checked int // bytes that zmq4 may read before the next header needs a check
	size    int // bytes of the current message so far
	frames  int // and its frames
}

func newGuard(conn net.Conn) *guard {
	conn.SetDeadline(time.Now().Add(readTimeout))
	return &guard{Conn: conn, in: bufio.NewReader(conn), limit: maxSmall, checked: greetingSize}
}

// open ends the handshake: it lifts its deadline, sets the size limit for
// messages, and starts to buffer writes.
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
	for g.checked == 0 {
		if err := g.checkFrame(); err != nil {
			return 0, err
		}
	}
	n, err := g.in.Read(b[:min(len(b), g.checked)])
	g.checked -= n
	return n, err
}

// checkFrame waits for the next frame's header, and refuses a frame that would
// make its message too large.
func (g *guard) checkFrame() error {
	startsMessage := g.out != nil && g.frames == 0
	if startsMessage {
		g.SetReadDeadline(time.Time{})
	}
	head, err := g.in.Peek(2)
	if err != nil {
		return err
	}
	if startsMessage {
		g.SetReadDeadline(time.Now().Add(readTimeout))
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
		// ZMTP 3.0, which zmq4 offers, has no commands after the handshake. Drop
		// them, or zmq4 would answer a ping in the middle of an outgoing message.
		_, err := g.in.Discard(whole)
		return err
	}
	g.checked, g.size, g.frames = whole, g.size+int(size), g.frames+1
	if flags&flagMore == 0 {
		g.size, g.frames = 0, 0
	}
	return nil
}

type oversizeError struct{ limit int }

func (e *oversizeError) Error() string {
	return fmt.Sprintf("a message has more than %d KB or %d frames", e.limit>>10, maxFrames)
}
