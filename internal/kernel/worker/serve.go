package worker

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"sync"

	"github.com/hfa-go/hfa/internal/kernel/cell"
	"github.com/hfa-go/hfa/internal/output"
)

// Config sets up a worker. The worker's own process supplies it, so no request
// or cell can change it.
type Config struct {
	// Confine, if not nil, is called before the first cell. By then the worker
	// has all the descriptors that it needs, but for a pipe after a cell has
	// read its input or closed its output.
	Confine func() error
	// Restricted skips !command, and refuses packages that reach outside the process.
	Restricted bool
	// Render turns a cell's last value into outputs. If it is nil, the value is not shown.
	Render output.Renderer
	// Encode turns the value that Client.Value asks for into bytes.
	Encode func(value any) ([]byte, error)
}

// A server is the worker's end of the connection.
type server struct {
	config  Config
	session *cell.Session
	capture *capture
	stdin   *stdin
	memory  memoryGuard

	sending sync.Mutex
	client  io.Writer
}

// A job is a request, and the context that an interrupt cancels.
type job struct {
	request
	ctx    context.Context
	cancel context.CancelCauseFunc
}

// Serve makes this process a worker. It takes over the standard streams, and
// exits when the client goes. It returns only if it cannot start, with
// os.Stderr as it was: the client reports a line there that begins "hfa: ".
func Serve(config Config) error {
	// Holding the original files also keeps the garbage collector from closing them.
	defer func(in, out, err *os.File) { os.Stdin, os.Stdout, os.Stderr = in, out, err }(os.Stdin, os.Stdout, os.Stderr)
	signal.Notify(make(chan os.Signal, 1), os.Interrupt) // interrupts come as requests
	tieChildrenToWorker()

	requests, events, err := takeStandardStreams()
	if err != nil {
		return fmt.Errorf("cannot start a worker: %w", err)
	}
	s := &server{config: config, client: events, memory: newMemoryGuard()}
	if s.capture, err = startCapture(func(o Output) { s.send(event{Output: &o}) }); err != nil {
		return fmt.Errorf("cannot capture output: %w", err)
	}
	if s.stdin, err = newStdin(); err != nil {
		return fmt.Errorf("cannot provide input: %w", err)
	}
	output.SetSink(s.capture)
	jobs := make(chan job, 1)
	go s.listen(bufio.NewReader(requests), jobs)

	s.session = cell.New(cell.Options{Restricted: config.Restricted, Stderr: s.capture.stderr(), Overrides: s.capture.overrides()})
	if config.Confine != nil {
		if err := config.Confine(); err != nil {
			return fmt.Errorf("cannot confine the worker: %w", err)
		}
	}
	for {
		j := <-jobs
		r := s.handle(j)
		s.capture.drain()
		s.send(event{Reply: &r})
	}
}

// listen reads requests even while a cell runs.
func (s *server) listen(r io.Reader, jobs chan<- job) {
	interrupt := func(error) {}
	for {
		req, err := readFrame[request](r)
		if err != nil {
			exitWithChildren()
		}
		switch req.Op {
		case opInterrupt:
			interrupt(nil)
		case opInput:
			s.stdin.feed(req.Code + "\n")
		case opEndInput:
			s.stdin.end()
		default:
			// The context is not cancelled when its cell ends, since
			// goroutines and values that the cell made may hold on to it.
			ctx, cancel := context.WithCancelCause(context.Background())
			interrupt = cancel
			jobs <- job{req, ctx, cancel}
		}
	}
}

func (s *server) send(e event) {
	frame := encodeFrame(e)
	if len(frame) > maxFrame {
		tooLarge := newError(cell.Failed, "%d MB is too much to hand over", len(frame)>>20)
		if e.Reply != nil {
			frame = encodeFrame(event{Reply: &reply{Error: tooLarge}})
		} else {
			o := notice(tooLarge.Value)
			frame = encodeFrame(event{Output: &o})
		}
	}
	s.sending.Lock()
	defer s.sending.Unlock()
	if _, err := s.client.Write(frame); err != nil {
		exitWithChildren()
	}
}

func (s *server) handle(j job) (r reply) {
	var err error
	switch j.Op {
	case opExecute:
		err = s.memory.run(j.ctx, j.cancel, func() error { return s.execute(j, &r) })
		r.Defined = s.definitions()
	case opValue:
		r.Bytes, err = s.encode(j.ctx, j.Code)
	case opRender:
		r.Data, err = s.renderExpression(j.ctx, j.Code)
	case opComplete:
		r.Completion = s.complete(j.Code, j.Cursor)
	case opInspect:
		r.Text = s.inspect(j.Code, j.Cursor)
	default:
		err = fmt.Errorf("the worker does not know the request %q; restart the kernel", j.Op)
	}
	r.Error = asError(err)
	return r
}

func (s *server) definitions() *definitions {
	const named = 40 // enough to recognise one's work by
	who := s.session.Who()
	d := &definitions{Count: len(who)}
	for _, name := range who[:min(len(who), named)] {
		d.Some = append(d.Some, name.Name)
	}
	return d
}

func (s *server) encode(ctx context.Context, expr string) ([]byte, error) {
	if s.config.Encode == nil {
		return nil, errors.New("this worker hands over no values")
	}
	value, err := s.session.Eval(ctx, expr)
	if err != nil {
		return nil, err
	}
	var encoded []byte
	var failure error
	if err := s.session.Call(ctx, func() { encoded, failure = s.config.Encode(value) }); err != nil {
		return nil, err
	}
	return encoded, failure
}

// maxMessage bounds an error's text, which may quote a value of any size.
const maxMessage = 64 << 10

func asError(err error) *Error {
	if err == nil {
		return nil
	}
	e, ok := err.(*Error)
	if c, isCell := errors.AsType[*cell.Error](err); isCell {
		e = &Error{Name: string(c.Kind), Value: c.Message, Traceback: c.Traceback()}
	} else if !ok {
		e = newError(cell.Failed, "%v", err)
	}
	if len(e.Value) > maxMessage {
		e.Value = e.Value[:maxMessage] + "…"
	}
	room := 2 * maxMessage
	for i, line := range e.Traceback {
		if len(line) > room {
			e.Traceback = append(e.Traceback[:i], line[:room]+"…")
			break
		}
		room -= len(line)
	}
	return e
}
