// Package runner executes notebooks without Jupyter, and tells whether the
// outputs that they store are still true.
package runner

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/hfa-go/hfa/internal/kernel/worker"
	"github.com/hfa-go/hfa/internal/notebook/ipynb"
)

// The cell tags that change a run. The last two are Jupyter's own.
const (
	TimingTag  = "timing"           // the output differs from run to run
	MayFailTag = "raises-exception" // an error does not end the run
	SkipTag    = "skip-execution"   // the cell and its outputs are left alone
)

// Options say how to execute a notebook.
type Options struct {
	Dir     string        // the cells' working folder
	Timeout time.Duration // for each cell; zero means none
	// Show, if not nil, receives each cell's outputs when the cell ends, without
	// an error that ends the run.
	Show func(ipynb.Output)
}

// A CellError says which cell ended a run, and why.
type CellError struct {
	Place string
	Lines []string
}

func (e *CellError) Error() string {
	return e.Place + " failed:\n    " + strings.ReplaceAll(strings.Join(e.Lines, "\n"), "\n", "\n    ")
}

// Runs reports whether executing a notebook runs c.
func Runs(c *ipynb.Cell) bool {
	return c.Type == ipynb.Code && strings.TrimSpace(c.Source) != "" && !c.HasTag(SkipTag)
}

// Execute runs the cells of nb in a new worker, and returns a copy of nb with
// their outputs. If a cell fails, the error is a *CellError.
func Execute(ctx context.Context, nb *ipynb.Notebook, options Options) (*ipynb.Notebook, error) {
	if err := requireGo(nb); err != nil {
		return nil, err
	}
	client, err := worker.Start(worker.Options{Dir: options.Dir, Grace: 5 * time.Second})
	if err != nil {
		return nil, err
	}
	defer client.Close()

	r := run{client: client, timeout: options.Timeout}
	fresh := *nb
	fresh.Cells = make([]*ipynb.Cell, len(nb.Cells))
	for i, stored := range nb.Cells {
		c := *stored
		fresh.Cells[i] = &c
		if !Runs(&c) {
			if !c.HasTag(SkipTag) {
				c.ExecutionCount, c.Outputs = 0, nil
			}
			continue
		}
		failure := r.execute(ctx, &c)
		for _, o := range c.Outputs {
			if options.Show != nil && (failure == nil || o.Type != ipynb.Error) {
				options.Show(o)
			}
		}
		if ctx.Err() != nil {
			return nil, fmt.Errorf("interrupted in %s", place(i, &c))
		}
		if failure != nil {
			return nil, &CellError{place(i, &c), failure}
		}
	}
	for _, rec := range r.records {
		rec.store() // again, since a later cell may have updated a display
	}
	return &fresh, nil
}

func requireGo(nb *ipynb.Notebook) error {
	if name, language := nb.Kernel(); name != "hfa" && language != "" && !strings.EqualFold(language, "go") {
		return fmt.Errorf("this notebook is in %s, and hfa runs Go", language)
	}
	return nil
}

type run struct {
	client  *worker.Client
	timeout time.Duration
	records []*record
}

// A record is what one cell has shown.
type record struct {
	cell       *ipynb.Cell
	transcript worker.Transcript
	failure    *worker.Error
}

// execute runs c and stores its outputs. It returns lines that say why the run must end, or nil.
func (r *run) execute(ctx context.Context, c *ipynb.Cell) []string {
	if r.timeout > 0 {
		var cancel func()
		ctx, cancel = context.WithTimeout(ctx, r.timeout)
		defer cancel()
	}
	rec := &record{cell: c}
	r.records = append(r.records, rec)
	c.ExecutionCount = len(r.records)
	rec.failure = r.client.Execute(ctx, worker.Cell{Name: cellName(c.ExecutionCount), Code: c.Source, Output: func(o worker.Output) {
		if o.Kind != worker.Update {
			rec.transcript.Add(o)
			return
		}
		for _, earlier := range r.records {
			earlier.transcript.Add(o)
		}
	}}).Error
	rec.store()
	switch {
	case rec.failure == nil:
		return nil
	case errors.Is(ctx.Err(), context.DeadlineExceeded):
		return []string{fmt.Sprintf("it was still running after %v", r.timeout)}
	case c.HasTag(MayFailTag):
		return nil
	}
	return rec.failure.Traceback
}

func (rec *record) store() {
	c := rec.cell
	c.Outputs = nil
	for _, o := range rec.transcript.Outputs {
		switch o.Kind {
		case worker.Display:
			c.Outputs = append(c.Outputs, ipynb.Output{Type: ipynb.DisplayData, Data: ipynb.NewData(o.Data)})
		case worker.Result:
			c.Outputs = append(c.Outputs, ipynb.Output{Type: ipynb.ExecuteResult, Data: ipynb.NewData(o.Data), ExecutionCount: c.ExecutionCount})
		default:
			c.Outputs = append(c.Outputs, ipynb.Output{Type: ipynb.Stream, Name: string(o.Kind), Text: o.Text})
		}
	}
	if e := rec.failure; e != nil {
		c.Outputs = append(c.Outputs, ipynb.Output{Type: ipynb.Error, EName: e.Name, EValue: e.Value, Traceback: e.Traceback})
	}
}

// cellName is what the kernel calls the nth cell that it runs.
func cellName(n int) string { return fmt.Sprintf("In[%d]", n) }

// place names the cell at index i, and quotes its first line to find it by.
func place(i int, c *ipynb.Cell) string {
	first, _, _ := strings.Cut(strings.TrimSpace(c.Source), "\n")
	if first == "" {
		return fmt.Sprintf("cell %d", i+1)
	}
	return fmt.Sprintf("cell %d (%s)", i+1, excerpt(strings.TrimSpace(first), 0, 50))
}

// excerpt returns width characters of s from the one at start, and marks what is cut.
func excerpt(s string, start, width int) string {
	runes := []rune(s)
	start = min(start, len(runes))
	end := min(start+width, len(runes))
	s = string(runes[start:end])
	if start > 0 {
		s = "…" + s
	}
	if end < len(runes) {
		s += "…"
	}
	return s
}
