package sandbox

import (
	"cmp"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/internal/classroom/handover"
	"github.com/hfa-go/hfa/internal/kernel/cell"
	"github.com/hfa-go/hfa/internal/kernel/worker"
	"github.com/hfa-go/hfa/internal/question"
)

// Limits bound what one notebook may cost.
type Limits struct {
	Cell   time.Duration // the notebook as a whole has cellsPerNotebook times this
	Memory int64         // bytes
}

// DefaultLimits are far above what any answer needs.
func DefaultLimits() Limits { return Limits{Cell: 10 * time.Second, Memory: 1 << 30} }

const (
	// cellsPerNotebook is a notebook's time limit, as a multiple of a cell's.
	cellsPerNotebook = 6
	// startLimit is a guard against a process that hangs before any cell.
	startLimit = 2 * time.Minute
	// grace is how long a stopped cell has to return before its process is killed.
	grace = 5 * time.Second
)

// A Job is a notebook to run.
type Job struct {
	Cells     []Cell
	Files     map[string][]byte // to put in its folder, by their paths there
	Variables []string
	Probes    map[string]question.Probe // for those of the Variables that answer questions
	Limits    Limits
}

// A Cell is code, and what messages call it.
type Cell struct {
	Name, Code string
	Checks     []Check // that were taken out of it
	// Copying, if not "", is Code with statements that set the Checks' holders.
	// It is run instead, provided that it compiles.
	Copying string
}

// A Result is what came of a Job.
type Result struct {
	Failures []string // for each cell: why it failed, or ""
	Values   map[string]Value
	Changes  map[string]Change // by variable
}

// A Value is what a variable held in the end. It is zero if the variable was
// never defined or never set.
type Value struct {
	Language automata.Language
	Data     question.Answer // if the variable has a Probe
	Err      error           // why it is no answer

	digest string // of what was handed over
}

// Run runs the cells in order, and carries on past those that fail. If one ends
// the process, the others are run again without it. An error is the grader's
// trouble, never the student's.
func Run(ctx context.Context, job Job) (Result, error) {
	dir, err := os.MkdirTemp("", "hfa-student-")
	if err != nil {
		return Result{}, err
	}
	defer os.RemoveAll(dir)
	for name, data := range job.Files {
		// A file that cannot be written is left out; the cell that opens it reports the error.
		if file := filepath.Join(dir, name); filepath.IsLocal(name) && os.MkdirAll(filepath.Dir(file), 0o700) == nil {
			os.WriteFile(file, data, 0o600)
		}
	}
	r := &run{
		Job:      job,
		Result:   Result{Failures: make([]string, len(job.Cells)), Values: map[string]Value{}, Changes: map[string]Change{}},
		watching: job.Limits.Cell,
		dir:      dir,
		left:     cellsPerNotebook * job.Limits.Cell,
		skipped:  make([]bool, len(job.Cells)),
	}
	for {
		if finished, err := r.attempt(ctx); err != nil {
			return r.Result, err
		} else if finished {
			return r.Result, r.findChanges(ctx)
		}
	}
}

type run struct {
	Job
	Result
	dir     string
	left    time.Duration // for cells
	skipped []bool        // cells that must not run again
	deaths  int

	checked  map[string]checkedValue
	watching time.Duration // left for reading values before the end
}

// maxAttempts stops the retries if the process dies every time.
const maxAttempts = 10

// attempt starts the student's process, runs the cells and fetches the values. If
// the process dies, finished is false, and the cell or variable that killed it
// is recorded so that the next attempt skips it.
func (r *run) attempt(ctx context.Context) (finished bool, err error) {
	w, err := r.start(ctx)
	if err != nil {
		return false, err
	}
	defer w.Close()
	if r.deaths++; r.deaths > maxAttempts {
		r.left = 0
	}
	r.checked = map[string]checkedValue{}
	for i, c := range r.Cells {
		if !r.skipped[i] && c.Code != "" && !r.runCell(ctx, w, i) || !r.noteChecks(ctx, w, i) {
			return false, ctx.Err()
		}
	}
	for _, name := range r.Variables {
		if _, done := r.Values[name]; !done && !r.fetch(ctx, w, name) {
			return false, ctx.Err()
		}
	}
	return true, ctx.Err()
}

// A process is one worker. The client restarts a dead worker by itself, with no
// variables, so its pid is kept to notice that.
type process struct {
	*worker.Client
	pid int
}

func (r *run) start(ctx context.Context) (process, error) {
	c, err := worker.Start(worker.Options{
		Args:  []string{Command, strconv.FormatInt(r.Limits.Memory, 10)},
		Dir:   r.dir,
		Env:   environment(),
		Grace: grace,
	})
	if err != nil {
		return process{}, err
	}
	waiting, cancel := context.WithTimeout(ctx, startLimit)
	defer cancel()
	if e := c.Execute(waiting, worker.Cell{}).Error; e != nil {
		c.Close()
		if ctx.Err() != nil {
			return process{}, ctx.Err()
		}
		return process{}, fmt.Errorf("cannot start a process for a notebook: %s", firstLine(e.Value))
	}
	return process{c, c.PID()}, nil
}

// timed makes one request under a limit, and says how it failed, if it did.
func (p process) timed(ctx context.Context, limit time.Duration, request func(context.Context) *worker.Error) (o outcome) {
	watch := startStopwatch(p.pid)
	ctx, cancel := watch.limit(ctx, limit)
	defer cancel()
	e := request(ctx)
	o.took, o.alive = watch.elapsed(), p.PID() == p.pid
	switch {
	case e != nil && ctx.Err() != nil:
		o.failure, o.late = fmt.Sprintf("it was stopped at its time limit of %v", limit.Round(time.Millisecond)), true
	case e != nil && (!o.alive || e.Name == "out of memory"):
		o.failure, o.alive = firstLine(e.Value), false // what filled the memory is still there
	case !o.alive:
		o.failure = "the process ended just before it"
	case e != nil:
		o.failure, o.kind = fmt.Sprintf("%.1000s", cmp.Or(e.Value, e.Name)), cell.Kind(e.Name)
	}
	return o
}

type outcome struct {
	failure     string
	kind        cell.Kind
	late, alive bool
	took        time.Duration
}

func (r *run) runCell(ctx context.Context, p process, i int) (alive bool) {
	if r.left <= 0 {
		r.Failures[i] = "it was not run, because the notebook had used up its time"
		return true
	}
	o := p.timed(ctx, min(r.Limits.Cell, r.left), func(ctx context.Context) *worker.Error {
		c := r.Cells[i]
		e := p.Execute(ctx, worker.Cell{Name: c.Name, Code: cmp.Or(c.Copying, c.Code)}).Error
		if c.Copying != "" && e != nil && (cell.Kind(e.Name) == cell.Compile || cell.Kind(e.Name) == cell.Undefined) {
			return p.Execute(ctx, worker.Cell{Name: c.Name, Code: c.Code}).Error
		}
		return e
	})
	// The failure is shown beside its cell's name, so shorten "cell 3:7:1:" to "line 7:".
	r.Failures[i] = o.failure
	if place, ok := strings.CutPrefix(o.failure, r.Cells[i].Name+":"); ok {
		line, _, _ := strings.Cut(place, ":")
		_, message, _ := strings.Cut(place, " ")
		r.Failures[i] = "line " + line + ": " + message
	}
	r.left -= o.took
	r.skipped[i] = o.late || !o.alive
	return o.alive && ctx.Err() == nil
}

func (r *run) fetch(ctx context.Context, p process, name string) (alive bool) {
	r.Values[name], alive = r.read(ctx, p, name, name)
	return alive
}

// read returns the value in holder, taken as an answer in the variable name.
func (r *run) read(ctx context.Context, p process, name, holder string) (v Value, alive bool) {
	sum := func(data []byte) { v.digest += fmt.Sprintf("%x", sha256.Sum256(data)) }
	language := func(data []byte) (err error) {
		sum(data)
		v.Language, err = handover.Decode(data)
		return err
	}
	if probe, asked := r.Probes[name]; !asked {
		alive, v.Err = r.evaluate(ctx, p, holder, language)
	} else {
		alive, v.Err = r.evaluate(ctx, p, handover.Request(holder, probe), func(data []byte) (err error) {
			sum(data)
			v.Data, err = question.DecodeAnswer(data)
			return err
		})
		if alive && v.Data.MayBeLanguage() { // a task may check the same variable
			alive, _ = r.evaluate(ctx, p, holder, language)
		}
	}
	return v, alive
}

// evaluate passes the value of an expression to decode, unless it is undefined.
func (r *run) evaluate(ctx context.Context, p process, expression string, decode func([]byte) error) (alive bool, err error) {
	var data []byte
	o := p.timed(ctx, r.Limits.Cell, func(ctx context.Context) (e *worker.Error) {
		var err error
		data, err = p.Value(ctx, expression)
		e, _ = errors.AsType[*worker.Error](err)
		return e
	})
	switch {
	case o.kind == cell.Undefined || o.kind == cell.Compile: // such as the name of a package
	case o.failure != "":
		err = errors.New(o.failure)
	default:
		err = decode(data)
	}
	return o.alive && ctx.Err() == nil, err
}

func firstLine(text string) string {
	line, _, _ := strings.Cut(text, "\n")
	return strings.TrimSuffix(fmt.Sprintf("%.300s", line), ".")
}
