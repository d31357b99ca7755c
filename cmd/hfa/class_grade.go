package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"time"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/hfa-go/hfa/automata/format"
	"github.com/hfa-go/hfa/grade"
	"github.com/hfa-go/hfa/internal/atomicfile"
	"github.com/hfa-go/hfa/internal/classroom/assignment"
	"github.com/hfa-go/hfa/internal/classroom/class"
	"github.com/hfa-go/hfa/internal/classroom/confine"
	"github.com/hfa-go/hfa/internal/classroom/sandbox"
	"github.com/hfa-go/hfa/internal/classroom/submission"
)

type gradeOptions struct {
	csv, html    string
	jobs, memory int
	timeout      time.Duration
	with         []string
	splitCommas  bool
	form         string
	task         grade.Task
}

func gradeCommand() *cobra.Command {
	var o gradeOptions
	cmd := &cobra.Command{
		Use:   "grade REFERENCE SUBMISSION... --csv OUT",
		Short: "Mark a class exactly, with a gradebook and a report for each student",
		Long: `Mark a class exactly, with a gradebook and a report for each student.

REFERENCE is the teacher's notebook, or one machine file. Each SUBMISSION is a
notebook, a machine file, or a folder or zip of those. Where there are several
tasks, a machine file answers the one that it is named after.

Each notebook runs in a process of its own, under limits of time and memory,
without commands, the network or files outside its folder. Only its machines
come back, so nothing that it prints or does to its checks earns a point.

The exit code is 0 once the class is marked, however it did.`,
		Example: `  hfa grade dfas.ipynb submissions.zip --csv grades.csv
  hfa grade even.jff submissions/ --form dfa --minimal --csv grades.csv`,
		Args: cobra.MinimumNArgs(2),
		RunE: func(cmd *cobra.Command, args []string) error {
			ctx, stop := signal.NotifyContext(cmd.Context(), os.Interrupt, syscall.SIGTERM)
			defer stop()
			err := o.run(ctx, cmd, args[0], args[1:])
			if err != nil && ctx.Err() != nil {
				return errors.New("interrupted; the gradebook was not written")
			}
			return err
		},
	}
	limits := sandbox.DefaultLimits()
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringVar(&o.csv, "csv", "grades.csv", "the gradebook's `file`")
	flags.StringVar(&o.html, "html", "", "the `folder` for the reports (default: the gradebook's name, with -reports for .csv)")
	flags.IntVarP(&o.jobs, "jobs", "j", 0, "how many submissions to mark at a time (default: one for each processor)")
	flags.DurationVar(&o.timeout, "timeout", limits.Cell, "the time for one cell; a notebook has six times that")
	flags.IntVar(&o.memory, "memory", int(limits.Memory>>20), "the memory for one notebook, in `MB`")
	flags.StringArrayVar(&o.with, "with", nil, "a `file` to put in every notebook's folder")
	flags.BoolVar(&o.splitCommas, "split-commas", false, `read a JFLAP label such as "0,1" as 0 or 1`)
	flags.StringVar(&o.task.Name, "task", "", "for a machine file: the task's `name`, and so a notebook's variable (default: the file's)")
	flags.StringVar(&o.form, "form", "", "for a machine file: require a `kind` of answer: dfa, nfa or expression")
	flags.BoolVar(&o.task.Minimal, "minimal", false, "for a machine file: require a minimal DFA")
	flags.IntVar(&o.task.MaxStates, "max-states", 0, "for a machine file: allow at most so many states")
	flags.Float64Var(&o.task.Points, "points", 1, "for a machine file: what a right answer earns")
	flags.BoolVar(&o.task.Partial, "partial", false, "for a machine file: give partial credit for a language that is close")
	cmd.MarkFlagFilename("csv", "csv")
	cmd.MarkFlagDirname("html")
	cmd.RegisterFlagCompletionFunc("form", cobra.FixedCompletions([]string{"dfa", "nfa", "expression"}, cobra.ShellCompDirectiveNoFileComp))
	return cmd
}

func (o gradeOptions) run(ctx context.Context, cmd *cobra.Command, reference string, paths []string) error {
	g, err := o.grader(slices.Concat([]string{reference}, paths, o.with))
	if err != nil {
		return err
	}
	if g.Assignment, err = o.assignment(ctx, cmd, reference, g.Formats); err != nil {
		return err
	}
	found, err := g.Collect(paths, slices.Concat(o.with, []string{reference, o.csv})...)
	if err != nil {
		return err
	}
	defer found.Close()
	if n := len(found.Ignored); n > 0 {
		tellTeacher(cmd, "ignoring %d of the files, which answer no task: %q", n, found.Ignored[:min(n, 10)])
	}
	if slices.ContainsFunc(found.Submissions, func(s *submission.Submission) bool { return s.Notebook != nil }) {
		for _, layer := range confine.Unavailable() {
			tellTeacher(cmd, "%s", layer)
		}
	}
	// Make the gradebook's folder first, so that a bad path fails before any marking.
	if err := os.MkdirAll(filepath.Dir(o.csv), 0o777); err != nil {
		return err
	}

	bar := gradingBar{out: io.Discard, start: time.Now()}
	if term.IsTerminal(int(os.Stderr.Fd())) {
		bar.out = os.Stderr
	}
	g.Progress = bar.draw
	bar.draw(0, len(found.Submissions))
	results, err := g.Grade(ctx, found.Submissions)
	bar.erase()
	if err != nil {
		return err
	}
	if err := atomicfile.Write(o.csv, class.Gradebook(results), 0o666); err != nil {
		return err
	}
	out := cmd.OutOrStdout()
	if isStream(o.csv) {
		out = cmd.ErrOrStderr()
	}
	if err := class.Summarize(out, results); err != nil {
		return err
	}
	_, err = fmt.Fprintf(out, "\nSubmissions: %d\nGradebook:   %s\nReports:     %s\n", len(results), o.csv, g.Reports)
	return err
}

// isStream reports whether a path is a device or a pipe, such as /dev/stdout.
func isStream(path string) bool {
	info, err := os.Stat(path)
	return err == nil && !info.Mode().IsRegular() || strings.HasPrefix(path, "/dev/std")
}

func (o gradeOptions) grader(inputs []string) (*class.Grader, error) {
	const leastMemory, mostMemory = 128, 1 << 24
	info, err := os.Stat(o.csv)
	switch {
	case err == nil && info.IsDir():
		return nil, fmt.Errorf("--csv needs the name of a file, and %s is a folder", o.csv)
	case slices.ContainsFunc(inputs, func(path string) bool { return sameEntry(path, o.csv) }):
		return nil, fmt.Errorf("--csv would overwrite %s, which is to be read", o.csv)
	case err == nil && !isStream(o.csv) && !class.IsGradebook(o.csv) && isUnder(o.csv, inputs):
		return nil, fmt.Errorf("%s lies among the submissions and is not a gradebook; choose another name for --csv", o.csv)
	case slices.ContainsFunc(inputs, func(path string) bool { return sameEntry(path, o.html) }):
		return nil, fmt.Errorf("--html would put the reports among the files of %s, which are to be read; choose a folder of their own", o.html)
	case o.jobs < 0:
		return nil, errors.New("--jobs cannot be negative")
	case o.timeout <= 0 || o.timeout > 24*time.Hour:
		return nil, errors.New("--timeout must be a time such as 10s, and at most 24h")
	case o.memory < leastMemory || o.memory > mostMemory:
		return nil, fmt.Errorf("--memory must be from %d to %d MB", leastMemory, mostMemory)
	}
	g := &class.Grader{Limits: sandbox.Limits{Cell: o.timeout, Memory: int64(o.memory) << 20}, Jobs: o.jobs, Reports: o.html}
	switch {
	case g.Reports != "":
	case isStream(o.csv):
		g.Reports = "grades-reports"
	default:
		g.Reports = strings.TrimSuffix(o.csv, filepath.Ext(o.csv)) + "-reports"
	}
	if o.splitCommas {
		g.Formats = append(g.Formats, format.SplitCommas())
	}
	g.Files, err = readGivenFiles(o.with)
	return g, err
}

func (o gradeOptions) assignment(ctx context.Context, cmd *cobra.Command, path string, formats []format.Option) (*assignment.Assignment, error) {
	if strings.EqualFold(filepath.Ext(path), ".ipynb") {
		for _, flag := range []string{"task", "form", "minimal", "max-states", "points", "partial"} {
			if cmd.Flags().Changed(flag) {
				return nil, fmt.Errorf("--%s is for a reference that is one machine; a notebook says this in each grade.Task", flag)
			}
		}
		a, err := assignment.FromNotebook(ctx, path)
		if err == nil && len(a.Tasks) == 0 {
			return nil, fmt.Errorf("%s sets no task; a task is a call such as grade.Check(answer, grade.Task{Language: ...})", path)
		}
		return a, err
	}
	form, ok := map[string]grade.Form{"": "", "dfa": grade.DFA, "nfa": grade.NFA, "expression": grade.Expression}[strings.ToLower(o.form)]
	if o.task.Form = form; !ok {
		return nil, fmt.Errorf("--form must be dfa, nfa or expression, not %q", o.form)
	}
	if !(o.task.Points > 0) {
		return nil, errors.New("--points must be more than 0")
	}
	a, warnings, err := assignment.FromMachine(ctx, path, o.task, formats...)
	for _, w := range warnings {
		tellTeacher(cmd, "in the reference, %s", w)
	}
	return a, err
}

// A gradingBar shows progress on one line of a terminal.
type gradingBar struct {
	out   io.Writer
	start time.Time
}

const gradingBarWidth = 64

func (b gradingBar) draw(done, total int) {
	const cells = 30
	filled := cells * done / total
	line := fmt.Sprintf("[%s%s] %d/%d", strings.Repeat("#", filled), strings.Repeat(".", cells-filled), done, total)
	if done > 0 && done < total {
		left := time.Since(b.start) / time.Duration(done) * time.Duration(total-done)
		line += fmt.Sprintf(", %v left", left.Round(time.Second))
	}
	fmt.Fprintf(b.out, "\r%-*s", gradingBarWidth, line)
}

func (b gradingBar) erase() { fmt.Fprintf(b.out, "\r%*s\r", gradingBarWidth, "") }
