// Package wire is the kernel's end of Jupyter's five channels. It delivers
// requests that are well formed, signed and new, and knows nothing of what they mean.
//
// zmq4 speaks ZMTP on each connection, but its sockets are not used: in them one
// silent, slow or malformed peer can stall or crash the rest.
package wire

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"sync/atomic"
	"time"

	"github.com/go-zeromq/zmq4"
)

// Channels are a kernel's open sockets. Their methods are safe for concurrent
// use, and only Ask waits for a client.
type Channels struct {
	// Shell and Control deliver requests.
	Shell, Control <-chan *Message

	codec    *codec
	sockets  []*socket
	shell    *socket
	stdin    *socket
	answers  chan *Message
	iopub    publisher
	closed   chan struct{}
	log      io.Writer
	logLines atomic.Int32
}

// Listen opens the channels, and answers heartbeats until Close. It notes on
// log why it drops a message or a connection.
func Listen(conn Connection, log io.Writer) (*Channels, error) {
	codec, err := newCodec(conn.Scheme, conn.Key)
	if err != nil {
		return nil, err
	}
	// Run All sends a whole notebook at once. When a queue is full, its clients wait.
	const queueLength = 1024
	shell, control := make(chan *Message, queueLength), make(chan *Message, queueLength)
	c := &Channels{Shell: shell, Control: control, codec: codec, answers: make(chan *Message, 1), closed: make(chan struct{}), log: log}
	c.shell = &socket{name: "shell", kind: zmq4.Router, port: conn.ShellPort, limit: maxRequest, receive: c.requests("shell", shell)}
	c.stdin = &socket{name: "stdin", kind: zmq4.Router, port: conn.StdinPort, limit: maxRequest, receive: c.answer}
	for _, s := range []*socket{
		c.shell,
		c.stdin,
		{name: "control", kind: zmq4.Router, port: conn.ControlPort, limit: maxRequest, receive: c.requests("control", control)},
		{name: "iopub", kind: zmq4.Pub, port: conn.IOPubPort, limit: maxSmall, receive: c.iopub.subscription},
		{name: "heartbeat", kind: zmq4.Rep, port: conn.HBPort, limit: maxSmall, receive: (*peer).send},
	} {
		if s.listener, err = conn.listen(s.port); err != nil {
			c.Close()
			return nil, fmt.Errorf("cannot open the %s channel: %w", s.name, err)
		}
		s.logf = c.Logf
		c.sockets = append(c.sockets, s)
		go s.accept()
	}
	return c, nil
}

// Logf writes a line to the log. After a few it stops, so that a broken
// client can neither fill a disk nor block the kernel on a pipe.
func (c *Channels) Logf(format string, args ...any) {
	const most = 50
	if c.logLines.Load() > most {
		return
	}
	if n := c.logLines.Add(1); n <= most {
		fmt.Fprintf(c.log, "kernel: %.300s\n", fmt.Sprintf(format, args...))
	} else if n == most+1 {
		fmt.Fprintln(c.log, "kernel: further bad messages are not logged")
	}
}

func (c *Channels) decode(channel string, from *peer, frames [][]byte) *Message {
	m, err := c.codec.decode(frames)
	if err != nil {
		c.Logf("%s: dropped a message: %v", channel, err)
		return nil
	}
	m.from = from
	return m
}

func (c *Channels) requests(channel string, to chan<- *Message) func(*peer, [][]byte) {
	return func(from *peer, frames [][]byte) {
		if m := c.decode(channel, from, frames); m != nil {
			select {
			case to <- m:
			case <-c.closed:
			}
		}
	}
}

func (c *Channels) answer(from *peer, frames [][]byte) {
	if m := c.decode("stdin", from, frames); m != nil && m.Type == "input_reply" {
		select {
		case c.answers <- m:
		default: // nobody asked
		}
	}
}

// Reply answers a request, once. If its client has left, the reply is dropped.
func (c *Channels) Reply(request *Message, msgType string, content any) {
	to := request.from
	if to.isClosed() && request.Type == "execute_request" {
		// A cell may outlast a connection. ZeroMQ reconnects under the same name.
		if again := c.shell.withIdentity(to.identity); len(again) > 0 {
			to = again[len(again)-1]
		}
	}
	to.send(c.codec.encode(request.route, request, msgType, content))
}

// Publish sends a message to every client. Its parent may be nil.
func (c *Channels) Publish(parent *Message, msgType string, content any) {
	topic := []byte("kernel." + c.codec.session + "." + msgType)
	c.iopub.publish(c.codec.encode([][]byte{topic}, parent, msgType, content))
}

// Ask sends an input_request to the client that made a request, and returns
// its reply. It fails if that client has no stdin channel, or leaves.
// It must not be called concurrently.
func (c *Channels) Ask(ctx context.Context, request *Message, content any) (*Message, error) {
	select {
	case <-c.answers: // discard a late answer to an earlier question
	default:
	}
	c.awaitPublished(ctx)
	const connectTimeout = 2 * time.Second // for the client's stdin channel to appear
	question := c.codec.encode(request.route, request, "input_request", content)
	poll := time.NewTicker(50 * time.Millisecond)
	defer poll.Stop()
	var asked []*peer
	for seen := time.Now(); time.Since(seen) < connectTimeout; {
		for _, p := range c.stdin.withIdentity(request.from.identity) {
			if seen = time.Now(); !slices.Contains(asked, p) {
				asked = append(asked, p)
				p.send(question)
			}
		}
		select {
		case m := <-c.answers:
			return m, nil
		case <-ctx.Done():
			return nil, ctx.Err()
		case <-poll.C:
		}
	}
	return nil, errors.New("the client is not on the stdin channel")
}

// awaitPublished lets what has been published reach the clients ahead of an
// input_request. The two travel on different connections, and jupyter console
// stops reading iopub once it is asked for input, so a prompt that is overtaken
// is not shown until the user has answered it.
func (c *Channels) awaitPublished(ctx context.Context) {
	const (
		writeTimeout = time.Second           // a subscriber may have stopped reading
		headStart    = 10 * time.Millisecond // for the client to take it from its socket
	)
	ctx, cancel := context.WithTimeout(ctx, writeTimeout)
	defer cancel()
	for _, p := range c.iopub.subscribers() {
		p.awaitWritten(ctx)
	}
	time.Sleep(headStart)
}

// Close gives what is queued a moment to leave, and closes the channels.
func (c *Channels) Close() {
	close(c.closed)
	var peers []*peer
	for _, s := range c.sockets {
		s.listener.Close()
		peers = append(peers, s.all()...)
	}
	for _, p := range peers {
		p.closeAfterQueue()
	}
	deadline, cancel := context.WithTimeout(context.Background(), time.Second)
	defer cancel()
	for _, p := range peers {
		select {
		case <-p.gone:
		case <-deadline.Done():
			p.close()
		}
	}
}
