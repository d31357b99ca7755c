package worker

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"runtime"
	"strings"
	"sync"
	"time"
)

// A process is one worker process, as its parent sees it.
type process struct {
	cmd      *exec.Cmd
	requests chan []byte
	events   chan event    // all but outputs
	killed   chan struct{} // closed by kill
	ended    chan struct{} // closed once the process is reaped and its outputs are delivered
	killOnce sync.Once
	readErr  error // why its messages could not be read, if it was not their end

	mu     sync.Mutex
	stderr []byte // the start of the worker's standard error
}

func startProcess(options Options, deliver func(Output)) (*process, error) {
	program, err := os.Executable()
	if err != nil {
		return nil, fmt.Errorf("cannot start a worker: %w", err)
	}
	p := &process{
		cmd:      exec.Command(program, options.Args...),
		requests: make(chan []byte, 8),
		events:   make(chan event),
		killed:   make(chan struct{}),
		ended:    make(chan struct{}),
	}
	p.cmd.Dir, p.cmd.Env, p.cmd.Stderr = options.Dir, options.Env, p
	p.cmd.SysProcAttr = workerAttributes()
	p.cmd.WaitDelay = time.Second // for stderr, which a grandchild may hold open
	in, err := p.cmd.StdinPipe()
	if err != nil {
		return nil, fmt.Errorf("cannot start a worker: %w", err)
	}
	out, err := p.cmd.StdoutPipe()
	if err != nil {
		in.Close()
		return nil, fmt.Errorf("cannot start a worker: %w", err)
	}

	started := make(chan error)
	go func() {
		// Linux kills the child when the thread that started it ends, so that
		// thread is kept for as long as the child should live.
		runtime.LockOSThread()
		defer runtime.UnlockOSThread()
		err := p.cmd.Start()
		started <- err
		if err == nil {
			<-p.ended
		}
	}()
	if err := <-started; err != nil {
		return nil, fmt.Errorf("cannot start a worker: %w", err)
	}
	go p.write(in)
	go p.read(bufio.NewReaderSize(out, 64<<10), deliver)
	return p, nil
}

// send queues a request, so that a stopped worker does not block its client.
func (p *process) send(req request) {
	select {
	case p.requests <- encodeFrame(req):
	case <-p.killed:
	}
}

func (p *process) write(w io.Writer) {
	for {
		select {
		case frame := <-p.requests:
			w.Write(frame) // a dead worker is noticed by read
		case <-p.killed:
			return
		}
	}
}

func (p *process) read(r io.Reader, deliver func(Output)) {
	for {
		e, err := readFrame[event](r)
		if err != nil {
			if !errors.Is(err, io.EOF) && !errors.Is(err, io.ErrUnexpectedEOF) {
				p.readErr = err
			}
			break
		}
		if e.Output != nil {
			deliver(*e.Output)
			continue
		}
		select {
		case p.events <- e:
		case <-p.killed:
		}
	}
	p.kill()
	p.cmd.Wait() // the method cause reads the exit status
	close(p.ended)
}

// kill kills the process and its group. Only the first call acts, and that comes
// before the process is reaped, so its id cannot have been reused.
func (p *process) kill() {
	p.killOnce.Do(func() {
		killGroup(p.cmd.Process)
		close(p.killed)
	})
}

// Write keeps the start of the worker's standard error, where the runtime
// gives its reason before it lists every goroutine.
func (p *process) Write(b []byte) (int, error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.stderr = append(p.stderr, b[:min(len(b), 8<<10-len(p.stderr))]...)
	return len(b), nil
}

// resetStderr drops what earlier requests wrote to standard error, unless it
// holds a fatal error.
func (p *process) resetStderr() {
	p.mu.Lock()
	defer p.mu.Unlock()
	if _, fatal := fatalLine(string(p.stderr)); !fatal {
		p.stderr = p.stderr[:0]
	}
}

// cause says why the process ended.
func (p *process) cause() string {
	p.mu.Lock()
	defer p.mu.Unlock()
	if line, ok := fatalLine(string(p.stderr)); ok {
		return line
	}
	if p.readErr != nil {
		return fmt.Sprintf("it sent a message that cannot be read (%v)", p.readErr)
	}
	state := p.cmd.ProcessState.String()
	if state == "signal: killed" {
		return "it was killed, which is what the system does when memory runs out"
	}
	if first, _, _ := strings.Cut(strings.TrimSpace(string(p.stderr)), "\n"); first != "" {
		return fmt.Sprintf("%s (%s)", first, state)
	}
	return state
}

// fatalLine finds the line in which the runtime, or Serve's caller, reported a fatal error.
func fatalLine(stderr string) (string, bool) {
	for line := range strings.Lines(stderr) {
		for _, prefix := range []string{"fatal error: ", "panic: ", "hfa: "} {
			if strings.HasPrefix(line, prefix) {
				return strings.TrimSpace(strings.TrimPrefix(line, "hfa: ")), true
			}
		}
	}
	return "", false
}

// deathError says why the worker died and which definitions were lost.
func deathError(cause string, lost definitions) *Error {
	text := cause + ".\nNothing had been defined, so nothing was lost. A new worker takes over."
	if lost.Count > 0 {
		names := strings.Join(lost.Some, ", ")
		if more := lost.Count - len(lost.Some); more > 0 {
			names += fmt.Sprintf(" and %d more", more)
		}
		text = cause + ".\nAll variables, functions and types were lost: " + names +
			".\nA new worker takes over. Run the cells that define them again."
	}
	return &Error{Name: Died, Value: text, Traceback: strings.Split(Died+": "+text, "\n")}
}
