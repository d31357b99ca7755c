package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"path/filepath"
	"strings"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"github.com/hfa-go/hfa/internal/atomicfile"
	"github.com/hfa-go/hfa/internal/notebook/ipynb"
	"github.com/hfa-go/hfa/internal/notebook/page"
	"github.com/hfa-go/hfa/internal/notebook/runner"
)

// A notebookRun is one use of "hfa run".
type notebookRun struct {
	write, check   bool
	pages          string // the folder that --html names
	timeout        time.Duration
	paths          []string
	stdout, stderr io.Writer
}

func runCommand() *cobra.Command {
	var r notebookRun
	cmd := &cobra.Command{
		Use:   "run NOTEBOOK...",
		Short: "Execute notebooks without Jupyter: print, store, check or publish their outputs",
		Long: `Execute each notebook from the top, in a new session in the notebook's folder.
Without --write, --check or --html, print the outputs as text.

Cell tags:
  timing             --check does not compare the cell's outputs
  raises-exception   an error in the cell is an output, and the run goes on
  skip-execution     the cell is not run, and keeps its outputs

The exit code is 1 if a cell fails or an output is stale, and 2 for other trouble.
Nothing is written for a notebook in which a cell fails.`,
		Example: `  hfa run 00-tour.ipynb
  hfa run --write report.ipynb
  hfa run --check --html site *.ipynb`,
		Args:              notebookArgs(cobra.MinimumNArgs(1)),
		ValidArgsFunction: completeNotebooks,
		RunE: func(cmd *cobra.Command, args []string) error {
			if cmd.Flags().Changed("html") && (r.pages == "" || strings.HasPrefix(r.pages, "--") || filepath.Ext(r.pages) == ".ipynb") {
				return fmt.Errorf("--html needs the folder for the pages, not %q", r.pages)
			}
			ctx, stop := signal.NotifyContext(cmd.Context(), os.Interrupt, syscall.SIGTERM)
			defer stop()
			r.paths, r.stdout, r.stderr = expandPatterns(args), cmd.OutOrStdout(), cmd.ErrOrStderr()
			return r.all(ctx)
		},
	}
	cmd.Flags().BoolVar(&r.write, "write", false, "store the outputs in each notebook")
	cmd.Flags().BoolVar(&r.check, "check", false, "fail, and show the difference, if a stored output is stale")
	cmd.Flags().StringVar(&r.pages, "html", "", "write a self-contained page for each notebook into `DIR`")
	cmd.Flags().DurationVar(&r.timeout, "timeout", 0, "fail a cell that runs longer than `TIME`, such as 30s or 5m")
	cmd.MarkFlagDirname("html")
	return cmd
}

// expandPatterns expands *.ipynb, which the shells of Windows leave to the program.
func expandPatterns(args []string) []string {
	var paths []string
	for _, arg := range args {
		matches, _ := filepath.Glob(arg)
		if _, err := os.Stat(arg); err == nil || matches == nil {
			matches = []string{arg}
		}
		paths = append(paths, matches...)
	}
	return paths
}

// all runs every notebook. It carries on past a notebook that fails, so that one run reports on every one.
func (r *notebookRun) all(ctx context.Context) error {
	if err := r.preparePages(); err != nil {
		return err
	}
	var (
		failed  bool // a cell failed, or an output is stale
		trouble []error
	)
	for _, path := range r.paths {
		if err := r.one(ctx, path); errors.Is(err, errNo) {
			failed = true
		} else if err != nil {
			trouble = append(trouble, err)
		}
		if ctx.Err() != nil {
			break
		}
	}
	if failed && trouble == nil {
		return errNo
	}
	return errors.Join(trouble...)
}

func (r *notebookRun) preparePages() error {
	if r.pages == "" {
		return nil
	}
	owners := map[string]string{}
	for _, path := range r.paths {
		name := strings.ToLower(page.Name(path)) // many file systems ignore case
		if other, ok := owners[name]; ok && other != path {
			return fmt.Errorf("%s and %s would both become %s", other, path, filepath.Join(r.pages, page.Name(path)))
		}
		owners[name] = path
	}
	return os.MkdirAll(r.pages, 0o777)
}

func (r *notebookRun) one(ctx context.Context, path string) error {
	stored, err := ipynb.ReadFile(path)
	if err != nil {
		return err
	}
	options := runner.Options{Dir: filepath.Dir(path), Timeout: r.timeout}
	if !r.write && !r.check && r.pages == "" {
		if options.Show = r.print; len(r.paths) > 1 {
			fmt.Fprintf(r.stdout, "==> %s <==\n", path)
		}
	}
	fresh, err := runner.Execute(ctx, stored, options)
	if _, failed := errors.AsType[*runner.CellError](err); failed {
		fmt.Fprintf(r.stderr, "%s: %v\n", path, err)
		return errNo
	} else if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	var verdict error
	if r.check {
		verdict = r.compare(path, stored, fresh)
	}
	if r.write {
		if err := r.store(path, stored, fresh); err != nil {
			return err
		}
	}
	if r.pages != "" {
		if err := r.publish(path, fresh); err != nil {
			return err
		}
	}
	return verdict
}

func (r *notebookRun) print(o ipynb.Output) {
	switch text := o.PlainText(); {
	case o.Name == "stderr":
		fmt.Fprint(r.stderr, text)
	case o.Type == ipynb.Stream:
		fmt.Fprint(r.stdout, text)
	case o.Data["image/svg+xml"] != nil:
		fmt.Fprintf(r.stdout, "[picture: %s]\n", text)
	default:
		fmt.Fprintln(r.stdout, strings.TrimSuffix(text, "\n"))
	}
}

func (r *notebookRun) compare(path string, stored, fresh *ipynb.Notebook) error {
	reports := runner.Stale(stored, fresh)
	if reports == nil {
		fmt.Fprintf(r.stdout, "%s: up to date\n", path)
		if n := runner.Redrawn(stored, fresh); n > 0 && !r.write {
			cells := "1 cell"
			if n > 1 {
				cells = fmt.Sprint(n, " cells")
			}
			fmt.Fprintf(r.stdout, "%s: another release of hfa drew the pictures in %s; they show the same, and --write redraws them\n", path, cells)
		}
		return nil
	}
	for _, report := range reports {
		fmt.Fprintf(r.stdout, "%s: %s", path, report)
	}
	if !r.write {
		fmt.Fprintf(r.stdout, "%s: store the fresh outputs with --write, or give the tag %q to a cell whose output varies\n", path, runner.TimingTag)
	}
	return errNo
}

func (r *notebookRun) store(path string, stored, fresh *ipynb.Notebook) error {
	switch current, err := ipynb.ReadFile(path); {
	case err != nil:
		return err
	case !sameNotebook(current, stored):
		return fmt.Errorf("%s was saved by another program while it ran, so its outputs are not stored", path)
	case sameNotebook(fresh, stored):
		fmt.Fprintf(r.stdout, "%s: unchanged\n", path)
		return nil
	}
	if err := fresh.WriteFile(path); err != nil {
		return err
	}
	fmt.Fprintf(r.stdout, "%s: outputs stored\n", path)
	return nil
}

func sameNotebook(a, b *ipynb.Notebook) bool {
	x, errA := a.Marshal()
	y, errB := b.Marshal()
	return errA == nil && errB == nil && bytes.Equal(x, y)
}

func (r *notebookRun) publish(path string, fresh *ipynb.Notebook) error {
	html, warnings, err := page.Render(fresh, path, r.paths)
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	for _, warning := range warnings {
		fmt.Fprintf(r.stderr, "%s: warning: %s\n", path, warning)
	}
	target := filepath.Join(r.pages, page.Name(path))
	if err := atomicfile.Write(target, html, 0o666); err != nil {
		return err
	}
	fmt.Fprintf(r.stdout, "%s: wrote %s\n", path, target)
	return nil
}
