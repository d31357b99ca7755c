package main

import (
	"cmp"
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
	"github.com/hfa-go/hfa/internal/classroom/assignment"
	"github.com/hfa-go/hfa/internal/classroom/class"
	"github.com/hfa-go/hfa/internal/classroom/confine"
	"github.com/hfa-go/hfa/internal/classroom/download"
	"github.com/hfa-go/hfa/internal/classroom/sandbox"
	"github.com/hfa-go/hfa/internal/classroom/submission"
)

type gradeOptions struct {
	marks         string
	csv, html     string
	jobs, memory  int
	timeout       time.Duration
	with          []string
	splitCommas   bool
	form, repair  string
	task          grade.Task
	dryRun, force bool
	results       string
	matching      matchOptions
	upload        uploadOptions
}

const repairDetails = "nothing where edits"

func gradeCommand() *cobra.Command {
	var o gradeOptions
	cmd := &cobra.Command{
		Use:   "grade REFERENCE SUBMISSION... --csv OUT",
		Short: "Mark a class exactly, with a gradebook and a report for each student",
		Long: `Mark a class exactly, with a gradebook and a report for each student.

REFERENCE is the teacher's notebook, or one machine file. Each SUBMISSION is a
notebook, a machine file, a folder or zip of those, or a course site's download.
Where there are several tasks, a machine file answers the one that it is named
after. --dry-run shows whose files are whose, and marks nothing.

With --roster, the site's own gradebook export, --upload writes that file again
with the marks filled in. Where hfa cannot tell who owns a file or which task it
answers, it says so last, with the flags that settle it, and that student's total
stays out of the upload.

For each question in prose there is a page with all the answers. Type your marks
into the file of --marks, and run the command again. Until then the totals are
provisional. hfa only adds rows to that file.

Each notebook runs in a process of its own, under limits of time and memory,
without commands, the network or files outside its folder. Only its machines
come back, so nothing that it prints or does to its checks earns a point.

The exit code is 0 once the class is marked, however it did.`,
		Example: `  hfa grade dfas.ipynb submissions.zip --csv grades.csv
  hfa grade dfas.ipynb submissions.zip --roster export.csv --upload upload.csv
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
	flags.StringVar(&o.marks, "marks", "", "the `file` in which you mark answers in prose (default: the gradebook's name, with -marks)")
	flags.BoolVarP(&o.dryRun, "dry-run", "n", false, "show how files match students and tasks; mark and write nothing")
	o.upload.addFlags(cmd)
	flags.StringVar(&o.results, "autograder", "", "mark all the files as one student's, and write Gradescope's results.json to `file`")
	flags.BoolVar(&o.force, "force", false, "replace files that hfa did not write")
	o.matching.addFlags(cmd)
	flags.IntVarP(&o.jobs, "jobs", "j", 0, "how many submissions to mark at a time (default: one for each processor)")
	flags.DurationVar(&o.timeout, "timeout", limits.Cell, "the time for one cell; a notebook has six times that")
	flags.IntVar(&o.memory, "memory", int(limits.Memory>>20), "the memory for one notebook, in `MB`")
	flags.StringArrayVar(&o.with, "with", nil, "a `file` to put in every notebook's folder")
	flags.BoolVar(&o.splitCommas, "split-commas", false, `read a JFLAP label such as "0,1" as 0 or 1`)
	flags.StringVar(&o.task.Name, "task", "", "for a machine file: the task's `name`, and so a notebook's variable (default: the file's)")
	flags.StringVar(&o.form, "form", "", "for a machine file: require a `kind` of answer: dfa, nfa, expression or grammar")
	flags.BoolVar(&o.task.Minimal, "minimal", false, "for a machine file: require a minimal DFA")
	flags.BoolVar(&o.task.Complete, "complete", false, "for a machine file: require a DFA with a move on every symbol from every state")
	flags.BoolVar(&o.task.NoEpsilon, "no-epsilon", false, "for a machine file: require a machine without ε-moves")
	flags.IntVar(&o.task.MaxStates, "max-states", 0, "for a machine file: allow at most so many states")
	flags.Float64Var(&o.task.Points, "points", 1, "for a machine file: what a right answer earns")
	flags.BoolVar(&o.task.Partial, "partial", false, "for a machine file: give partial credit for a language that is close")
	flags.Float64Var(&o.task.PerEdit, "per-edit", 0, "for a machine file: give partial credit, less this `share` of the points for each edit needed")
	flags.StringVar(&o.repair, "repair", "nothing", "for a machine file: `what` students are told of the smallest repair: nothing, where or edits")
	completeFlag(cmd, "repair", repairDetails)
	cmd.MarkFlagFilename("csv", "csv")
	cmd.MarkFlagFilename("marks", "csv", "tsv", "txt")
	cmd.MarkFlagDirname("html")
	cmd.RegisterFlagCompletionFunc("form", cobra.FixedCompletions([]string{"dfa", "nfa", "expression", "grammar"}, cobra.ShellCompDirectiveNoFileComp))
	return cmd
}

func (o gradeOptions) run(ctx context.Context, cmd *cobra.Command, reference string, paths []string) error {
	if o.csv == "" {
		return errors.New("--csv needs the name of a file")
	}
	if o.results != "" && !cmd.Flags().Changed("csv") {
		o.csv = ""
	}
	inputs := slices.Concat([]string{reference, o.upload.roster}, paths, o.with)
	g, err := o.grader()
	if err = cmp.Or(o.checkOutputs(inputs), err); err != nil {
		return err
	}
	request, err := o.request(reference, paths)
	if err != nil {
		return err
	}
	if g.Assignment, err = o.assignment(ctx, cmd, reference, g.Formats); err != nil {
		return err
	}
	defer g.Assignment.Close()
	if err := o.upload.prepare(request.Roster, g.Assignment.Points()); err != nil {
		return err
	}
	if o.marks, err = o.marksPath(g.Assignment, inputs); err != nil {
		return err
	}
	request.Listing.Exclude = append(request.Listing.Exclude, download.Unused{Path: o.marks, Reason: "your marks"})
	plan, err := g.Collect(request)
	if err != nil {
		return err
	}
	defer plan.Close()
	if o.upload.path != "" {
		plan.Notes = append(plan.Notes, plan.Roster.Notes...)
	}
	if o.dryRun {
		defer reportPlan(cmd, plan)
		return plan.Describe(cmd.OutOrStdout())
	}
	if path := g.ForeignReport(plan); path != "" && !o.force {
		return fmt.Errorf("%s exists and is not a report of hfa's; choose another folder with --html, or give --force", path)
	}
	if err := g.CollectProse(plan, o.marks, request.Alone); err != nil {
		return err
	}
	results, err := o.mark(ctx, cmd, g, plan)
	if err != nil {
		return err
	}
	plan.NoteBlanks(results)
	plan.NoteUnmarked(results)
	defer reportPlan(cmd, plan)
	return o.write(ctx, cmd, g, plan, results)
}

func (o gradeOptions) mark(ctx context.Context, cmd *cobra.Command, g *class.Grader, plan *class.Plan) ([]class.Result, error) {
	if slices.ContainsFunc(plan.Submissions, func(s *submission.Submission) bool {
		return slices.ContainsFunc(s.Files, func(f *submission.Source) bool { return f.Notebook && f.Used })
	}) {
		for _, layer := range confine.Unavailable() {
			tellTeacher(cmd, "%s", layer)
		}
	}
	// Make the outputs' folders first, so that a bad path fails before any marking.
	for _, out := range o.outputs() {
		if err := os.MkdirAll(filepath.Dir(out.path), 0o777); err != nil {
			return nil, err
		}
	}
	bar := gradingBar{out: io.Discard, start: time.Now()}
	if term.IsTerminal(int(os.Stderr.Fd())) {
		bar.out = os.Stderr
	}
	g.Progress = bar.draw
	bar.draw(0, len(plan.Submissions))
	defer bar.erase()
	return g.Grade(ctx, plan.Submissions)
}

func (o gradeOptions) grader() (g *class.Grader, err error) {
	const leastMemory, mostMemory = 128, 1 << 24
	switch {
	case o.jobs < 0:
		return nil, errors.New("--jobs cannot be negative")
	case o.timeout <= 0 || o.timeout > 24*time.Hour:
		return nil, errors.New("--timeout must be a time such as 10s, and at most 24h")
	case o.memory < leastMemory || o.memory > mostMemory:
		return nil, fmt.Errorf("--memory must be from %d to %d MB", leastMemory, mostMemory)
	}
	g = &class.Grader{Limits: sandbox.Limits{Cell: o.timeout, Memory: int64(o.memory) << 20}, Jobs: o.jobs, Reports: o.html}
	switch {
	case g.Reports != "" || o.csv == "":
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
		for _, flag := range []string{"task", "form", "minimal", "complete", "no-epsilon", "max-states", "points", "partial", "per-edit", "repair"} {
			if cmd.Flags().Changed(flag) {
				return nil, fmt.Errorf("--%s is for a reference that is one machine; a notebook says this in each grade.Task", flag)
			}
		}
		a, err := assignment.FromNotebook(ctx, path)
		if err == nil && len(a.Tasks)+len(a.Prose) == 0 {
			return nil, fmt.Errorf("%s sets no task; a task is a call such as grade.Check(answer, grade.Task{Language: ...})", path)
		}
		return a, err
	}
	form, ok := map[string]grade.Form{"": "", "dfa": grade.DFA, "nfa": grade.NFA, "expression": grade.Expression, "grammar": grade.Grammar}[strings.ToLower(o.form)]
	if o.task.Form = form; !ok {
		return nil, fmt.Errorf("--form must be dfa, nfa, expression or grammar, not %q", o.form)
	}
	if err := checkChoice("--repair", o.repair, repairDetails); err != nil {
		return nil, err
	} else if o.repair != "nothing" {
		o.task.Repair = grade.RepairDetail(o.repair)
	}
	if !(o.task.PerEdit >= 0 && o.task.PerEdit <= 1) {
		return nil, errors.New("--per-edit must be a share of the points, from 0 to 1, such as 0.25")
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
