package main

import (
	"errors"
	"fmt"
	"io"
	"runtime"
	"strings"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/automata/format"
	"github.com/spf13/cobra"
)

func machineCommands() []*cobra.Command {
	return []*cobra.Command{infoCommand(), minimizeCommand(), acceptsCommand(), convertCommand(), equivCommand(), subsetCommand(), repairCommand()}
}

// formatNames returns the names of formats, with spaces between them.
func formatNames(formats []format.Format) string { return strings.Trim(fmt.Sprint(formats), "[]") }

// formatExtensions returns the extensions of formats, without their dots.
func formatExtensions(formats []format.Format) (extensions []string) {
	for _, f := range formats {
		for _, extension := range f.Extensions() {
			extensions = append(extensions, extension[1:])
		}
	}
	return extensions
}

// inputHelp lists the formats that can be read.
func inputHelp() string {
	help := "\n\nThe name - stands for standard input. A file's format is found from its text\nor its extension, unless --from names one:"
	for _, f := range format.Readable() {
		help += strings.TrimRight(fmt.Sprintf("\n  %-14s%s", f, strings.Join(f.Extensions(), " ")), " ")
	}
	return help
}

// A machineRun is one run of a command on machine files.
type machineRun struct {
	*cobra.Command
	from, epsilon string
	splitCommas   bool
	budget        int
}

// machineCommand adds the flags, help and shell completion that the commands on
// machines share. The first arguments of c are the given number of files.
func machineCommand(c *cobra.Command, files int, run func(r *machineRun, args []string) error) *cobra.Command {
	r := &machineRun{Command: c}
	c.Long += inputHelp()
	flags := c.Flags()
	flags.StringVar(&r.from, "from", "", "read the input as this `format`, one of those above")
	flags.BoolVar(&r.splitCommas, "split-commas", false, `read a JFLAP or Automatarium label such as "0,1" as 0 or 1`)
	flags.StringVar(&r.epsilon, "epsilon", "", "the AT&T `label` that is ε; <eps> makes 0 a symbol")
	flags.IntVar(&r.budget, "budget", 0, "the most `states` that a construction may make (default 5000000)")
	completeFlag(c, "from", formatNames(format.Readable()))
	completeFlag(c, "epsilon", "0 <eps>")
	completeFlag(c, "budget", "")
	c.ValidArgsFunction = func(_ *cobra.Command, args []string, _ string) ([]cobra.Completion, cobra.ShellCompDirective) {
		switch {
		case len(args) >= files:
			return nil, cobra.ShellCompDirectiveNoFileComp
		case len(args) == 1 && c.Name() == "convert":
			return nil, cobra.ShellCompDirectiveDefault
		}
		return formatExtensions(format.Readable()), cobra.ShellCompDirectiveFilterFileExt
	}
	if c.Args == nil {
		c.Args = func(_ *cobra.Command, args []string) error { return wantArgs(c, len(args) == files) }
	}
	c.RunE = func(_ *cobra.Command, args []string) (err error) {
		if r.budget < 0 {
			return fmt.Errorf("--budget is %d, but must be a number of states", r.budget)
		}
		automata.SetBudget(r.budget)
		defer func() { err = explainPanic(recover(), err) }()
		return run(r, args)
	}
	return c
}

func wantArgs(c *cobra.Command, ok bool) error {
	if ok {
		return nil
	}
	return fmt.Errorf("usage: %s\nRun \"%s --help\" for examples", c.UseLine(), c.CommandPath())
}

func completeFlag(c *cobra.Command, flag, choices string) {
	// This fails only for a flag that does not exist, which the test scripts would show.
	_ = c.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(strings.Fields(choices), cobra.ShellCompDirectiveNoFileComp))
}

// explainPanic returns the error that a construction panicked with, or else err.
func explainPanic(recovered any, err error) error {
	switch e := recovered.(type) {
	case nil:
		return err
	case *automata.BudgetError:
		return fmt.Errorf("%s needs more than the budget of %d states; --budget raises it%s", e.Construction, e.Budget, cheaperRoute(e.Construction))
	case runtime.Error:
	case error:
		return e
	}
	panic(recovered)
}

// cheaperRoute returns the end of a budget error that says what else might serve, or "".
// Of the commands, only minimize uses these constructions.
func cheaperRoute(construction string) string {
	switch construction {
	case "Determinize", "APR", "Brzozowski":
		return ". --algorithm canonical, with or without --count, may need far fewer"
	}
	return ""
}

// largeMachine is a number of states whose file takes megabytes.
const largeMachine = 100_000

// read reads a machine and prints its warnings.
func (r *machineRun) read(path string) (f *format.File, err error) {
	options := []format.Option{format.As(format.Format(strings.ToLower(r.from)))}
	if r.splitCommas {
		options = append(options, format.SplitCommas())
	}
	if r.Flags().Changed("epsilon") {
		options = append(options, format.Epsilon(r.epsilon))
	}
	if path == "-" {
		// Parse accepts at most 1 GiB, so one byte more is enough for it to refuse.
		var text strings.Builder
		if _, err := io.Copy(&text, io.LimitReader(r.InOrStdin(), 1<<30+1)); err != nil {
			return nil, err
		}
		f, err = format.Parse(text.String(), append(options, format.Name(displayName(path)))...)
	} else {
		f, err = format.Read(path, options...)
	}
	if err != nil {
		return nil, err
	}
	// A large machine's text is garbage now. Its memory costs less to use again than
	// fresh pages do, and tables have no pointers, so collecting is quick.
	if f.States >= largeMachine {
		runtime.GC()
	}
	for _, w := range f.Warnings {
		r.PrintErrln("hfa: warning:", w)
	}
	return f, nil
}

func (r *machineRun) readTwo(paths []string) (a, b *format.File, err error) {
	if paths[0] == "-" && paths[1] == "-" {
		return nil, nil, errors.New("only one of the machines can come from standard input")
	}
	if a, err = r.read(paths[0]); err == nil {
		b, err = r.read(paths[1])
	}
	return a, b, err
}

func displayName(path string) string {
	if path == "-" {
		return "standard input"
	}
	return path
}

func (r *machineRun) printf(text string, args ...any) error {
	_, err := fmt.Fprintf(r.OutOrStdout(), text, args...)
	return err
}
