package worker

import (
	"context"
	"errors"
	"sync"
	"time"

	"github.com/hfa-go/hfa/internal/kernel/cell"
	"github.com/hfa-go/hfa/internal/output"
)

// Options say how to start a worker.
type Options struct {
	// Args are the arguments that make this program call Serve; nil means [Command].
	Args []string
	// Dir is the worker's folder, and Env its environment, as in exec.Cmd.
	Dir string
	Env []string
	// Background passes what goroutines print between cells to the last
	// cell's Output. Otherwise that is dropped.
	Background bool
	// Grace is how long an interrupted request may take before the worker is
	// killed. Zero means half a minute, since a kill loses every variable.
	Grace time.Duration
}

// Command is the argument that makes a program a worker, unless Options.Args has others.
const Command = "worker"

// A Client runs cells in a worker, and replaces a worker that has died when
// the next request comes. Requests run one at a time; Close may be called at any time.
type Client struct {
	options    Options
	out        batcher
	requestMu  sync.Mutex // held for the length of a request
	defined    definitions
	unreported *Error // a worker's death that no cell has reported yet

	mu      sync.Mutex
	process *process
	closed  bool
}

// Start starts a worker, and does not wait until it is ready.
func Start(options Options) (*Client, error) {
	if options.Args == nil {
		options.Args = []string{Command}
	}
	if options.Grace == 0 {
		options.Grace = 30 * time.Second
	}
	c := &Client{options: options}
	if _, err := c.liveProcess(); err != nil {
		return nil, err
	}
	return c, nil
}

// Close kills the worker and what it has started, and waits for its end.
// A request in progress fails, and so do later ones.
func (c *Client) Close() {
	c.mu.Lock()
	c.closed = true
	p := c.process
	c.mu.Unlock()
	if p != nil {
		p.kill()
		<-p.ended
	}
}

// PID returns the worker's process id, or 0 between a death and the next request.
func (c *Client) PID() int {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.process == nil {
		return 0
	}
	return c.process.cmd.Process.Pid
}

// Restart replaces a dead worker now, so that the next request need not wait.
// If that fails, the next request says why.
func (c *Client) Restart() {
	c.requestMu.Lock()
	defer c.requestMu.Unlock()
	c.liveProcess()
}

// A Cell is code to run, and the front end that it talks to.
type Cell struct {
	Name string // what messages call it, such as "In[3]"
	Code string
	// Output, if not nil, receives the outputs in program order, one call at a
	// time, batched and capped. Where a stream is cut into pieces depends on
	// timing; a Transcript joins them again.
	Output func(Output)
	// Input returns a line, without its end, for a cell that waits on os.Stdin.
	// If it is nil or fails, the cell reads the end of the file.
	Input func(context.Context) (string, error)
	// Progress asks for outputs of that kind.
	Progress bool
}

// A Reply is how a cell ended.
type Reply struct {
	Error   *Error // nil if all went well
	Page    string // help for the front end's pager, asked for with "name?"
	Written []Written
}

// Written is a cell that a magic wrote, for the front end to put in the notebook.
type Written struct {
	Code    string
	Replace bool // it takes the place of the cell that ran, which held only the magic
}

// Execute runs a cell, which may hold magics and commands. The end of ctx
// interrupts it. All its outputs have been delivered when Execute returns.
func (c *Client) Execute(ctx context.Context, run Cell) Reply {
	c.requestMu.Lock()
	defer c.requestMu.Unlock()
	c.out.begin(run.Output)
	defer c.out.end(c.options.Background)
	c.liveProcess() // to learn of a death since the last request
	if c.unreported != nil && run.Output != nil {
		c.out.add(notice("The worker died before this cell: " + c.unreported.Value))
		c.unreported = nil
	}
	r := c.exchange(ctx, request{Op: opExecute, Name: run.Name, Code: run.Code, Stdin: run.Input != nil, Progress: run.Progress}, run.Input)
	if r.Error == c.unreported && run.Output != nil {
		c.unreported = nil
	}
	return Reply{Error: r.Error, Page: r.Text, Written: r.Written}
}

// Value evaluates an expression, such as a variable's name, and returns what
// the worker's Config.Encode makes of it. Any error is an *Error.
func (c *Client) Value(ctx context.Context, expr string) ([]byte, error) {
	r := c.ask(ctx, request{Op: opValue, Code: expr})
	if r.Error != nil {
		return nil, r.Error
	}
	return r.Bytes, nil
}

// Render evaluates an expression and returns the first part of its display.
func (c *Client) Render(ctx context.Context, expr string) (output.Bundle, *Error) {
	r := c.ask(ctx, request{Op: opRender, Code: expr})
	return r.Data, r.Error
}

// A Completion lists what could replace the bytes of a cell from Start to End.
type Completion struct {
	Names      []cell.Name
	Start, End int
}

// Complete completes the word at the cursor, a byte offset.
func (c *Client) Complete(ctx context.Context, code string, cursor int) Completion {
	r := c.ask(ctx, request{Op: opComplete, Code: code, Cursor: cursor}).Completion
	if r == nil || r.Start < 0 || r.Start > r.End || r.End > len(code) {
		return Completion{Start: cursor, End: cursor}
	}
	return *r
}

// Inspect returns help on what is at the cursor, a byte offset, or "".
func (c *Client) Inspect(ctx context.Context, code string, cursor int) string {
	return c.ask(ctx, request{Op: opInspect, Code: code, Cursor: cursor}).Text
}

func (c *Client) ask(ctx context.Context, req request) reply {
	c.requestMu.Lock()
	defer c.requestMu.Unlock()
	return c.exchange(ctx, req, nil)
}

// liveProcess returns a live worker, starting one if need be.
func (c *Client) liveProcess() (*process, error) {
	c.mu.Lock()
	p := c.process
	c.mu.Unlock()
	if p != nil {
		select {
		case <-p.ended:
			c.recordDeath(p.cause())
		default:
			return p, nil
		}
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.closed {
		return nil, errors.New("the worker was shut down")
	}
	var err error
	c.process, err = startProcess(c.options, c.out.add)
	return c.process, err
}

// recordDeath forgets a worker that has ended, and returns an error that names
// the cause and the definitions that were lost.
func (c *Client) recordDeath(cause string) *Error {
	c.mu.Lock()
	c.process = nil
	c.mu.Unlock()
	c.unreported = deathError(cause, c.defined)
	c.defined = definitions{}
	return c.unreported
}

// exchange sends a request and serves it until its reply, or the worker's end.
func (c *Client) exchange(ctx context.Context, req request, input func(context.Context) (string, error)) reply {
	if ctx.Err() != nil {
		return reply{Error: newError(cell.Interrupted, "the cell was not run")}
	}
	p, err := c.liveProcess()
	if err != nil {
		return reply{Error: newError(Died, "%v", err)}
	}
	p.resetStderr()
	p.send(req)

	// A pending request for input is cancelled when this request ends.
	asking, stopAsking := context.WithCancel(ctx)
	var asked sync.WaitGroup
	defer asked.Wait()
	defer stopAsking()

	interrupt := ctx.Done()
	var killTimer <-chan time.Time
	for {
		select {
		case e := <-p.events:
			if e.Reply != nil {
				if e.Reply.Defined != nil {
					c.defined = *e.Reply.Defined
				}
				return *e.Reply
			}
			if input != nil {
				c.out.flush()
				asked.Go(func() {
					if line, err := input(asking); err == nil {
						p.send(request{Op: opInput, Code: line})
					} else if asking.Err() == nil {
						p.send(request{Op: opEndInput})
					}
				})
			}
		case <-interrupt:
			p.send(request{Op: opInterrupt})
			interrupt, killTimer = nil, time.After(c.options.Grace)
		case <-killTimer:
			p.kill()
			<-p.ended
			return reply{Error: c.recordDeath("it did not answer an interrupt within " + c.options.Grace.String() + ", and was killed")}
		case <-p.ended:
			return reply{Error: c.recordDeath(p.cause())}
		}
	}
}
