package main

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"os"
	"os/signal"
	"path/filepath"
	"slices"
	"strings"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/hfa-go/hfa/internal/atomicfile"
	"github.com/hfa-go/hfa/internal/classroom/assignment"
	"github.com/hfa-go/hfa/internal/classroom/class"
	"github.com/hfa-go/hfa/internal/classroom/sandbox"
	"github.com/hfa-go/hfa/internal/key"
	"github.com/hfa-go/hfa/internal/notebook/ipynb"
)

type assignOptions struct {
	dir, source string
	examples    int
	with        []string
}

func assignCommand() *cobra.Command {
	var o assignOptions
	cmd := &cobra.Command{
		Use:   "assign MASTER.ipynb -o DIR",
		Short: "Make the students' copy of a teacher's notebook",
		Long: `Make the students' copy of a teacher's notebook.

The notebook is run, and each solution must pass its own grade.Check. The copy
has no outputs, and nothing of what lay between BEGIN SOLUTION and END SOLUTION
or BEGIN HIDDEN TESTS and END HIDDEN TESTS. In each check a key takes the place
of the language, so students can check answers without holding the solution.
The cells carry nbgrader's metadata, and DIR also gets nbgrader_config.py.`,
		Example: `  hfa assign dfas.ipynb -o handout
  hfa assign dfas.ipynb -o handout --examples 0          checks say only right or wrong
  hfa assign dfas.ipynb -o handout --source source/dfas  also a copy for nbgrader`,
		Args: cobra.ExactArgs(1),
		ValidArgsFunction: func(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
			return []string{"ipynb"}, cobra.ShellCompDirectiveFilterFileExt
		},
		RunE: func(cmd *cobra.Command, args []string) error {
			ctx, stop := signal.NotifyContext(cmd.Context(), os.Interrupt, syscall.SIGTERM)
			defer stop()
			return o.run(ctx, cmd, args[0])
		},
	}
	flags := cmd.Flags()
	flags.StringVarP(&o.dir, "output", "o", "", "the `folder` for what students get")
	flags.IntVar(&o.examples, "examples", key.DefaultExamples, "how many of the shortest `words` a student's check can give as counterexamples")
	flags.StringVar(&o.source, "source", "", "also write a copy with solutions and keys to this `folder`, for nbgrader")
	flags.StringArrayVar(&o.with, "with", nil, "a `file` that the notebook reads, to be handed out with it")
	cmd.MarkFlagRequired("output")
	cmd.MarkFlagDirname("output")
	cmd.MarkFlagDirname("source")
	return cmd
}

func (o assignOptions) run(ctx context.Context, cmd *cobra.Command, master string) error {
	if o.examples < 0 || o.examples > key.MaxExamples {
		return fmt.Errorf("--examples must be from 0 to %d", key.MaxExamples)
	}
	copyPath, sourcePath := filepath.Join(o.dir, filepath.Base(master)), filepath.Join(o.source, filepath.Base(master))
	if err := o.checkTargets(copyPath, sourcePath); err != nil {
		return err
	}
	files, err := readGivenFiles(o.with)
	if err != nil {
		return err
	}
	if _, ok := files[filepath.Base(master)]; ok {
		return errors.New("--with would hand out the teacher's notebook")
	}
	a, err := assignment.FromNotebook(ctx, master)
	if err != nil {
		return err
	}
	defer a.Close()
	h, err := a.Handout(ctx, o.examples)
	if err != nil {
		return err
	}
	if len(a.Tasks) > 0 {
		g := class.Grader{Assignment: a, Limits: sandbox.DefaultLimits(), Files: files}
		given, err := g.GivenAway(ctx, h.Students)
		if err != nil {
			return err
		}
		if len(given) > 0 {
			return fmt.Errorf("%s: the students' copy would already answer %s; put each solution between // BEGIN SOLUTION and // END SOLUTION",
				master, strings.Join(given, ", "))
		}
	}
	for _, note := range h.Notes {
		tellTeacher(cmd, "%s", note)
	}

	if err := writeHandout(copyPath, h.Students, files); err != nil {
		return err
	}
	if err := writeNbgraderConfig(cmd, filepath.Join(o.dir, assignment.ConfigName)); err != nil {
		return err
	}
	fmt.Fprintf(cmd.OutOrStdout(), "%s: the students' copy, with %s\n", copyPath, describeTasks(a))
	if o.source == "" {
		return nil
	}
	if err := writeHandout(sourcePath, h.Source, files); err != nil {
		return err
	}
	fmt.Fprintf(cmd.OutOrStdout(), "%s: nbgrader's source, with the solutions\n", sourcePath)
	return nil
}

// checkTargets protects the teacher's notebooks, and keeps solutions out of the
// folder that students get.
func (o assignOptions) checkTargets(copyPath, sourcePath string) error {
	targets := []string{copyPath}
	if o.source != "" {
		targets = append(targets, sourcePath)
		if isUnder(o.source, []string{o.dir}) {
			return errors.New("--source holds solutions, so it must lie outside the folder for students")
		}
	}
	for _, path := range targets {
		if !assignment.Replaceable(path) {
			return fmt.Errorf("%s exists and was not made by hfa assign; choose another folder", path)
		}
	}
	return nil
}

func writeHandout(path string, nb *ipynb.Notebook, files map[string][]byte) error {
	dir := filepath.Dir(path)
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	for _, name := range slices.Sorted(maps.Keys(files)) {
		if err := atomicfile.Write(filepath.Join(dir, name), files[name], 0o666); err != nil {
			return err
		}
	}
	return nb.WriteFile(path)
}

// writeNbgraderConfig leaves a course's own configuration alone.
func writeNbgraderConfig(cmd *cobra.Command, path string) error {
	old, err := os.ReadFile(path)
	if err != nil {
		return atomicfile.Write(path, []byte(assignment.Config), 0o666)
	}
	if !strings.Contains(string(old), "code_stub") {
		tellTeacher(cmd, "%s is left as it is, but nbgrader needs this in it:\n%s", path, assignment.Config)
	}
	return nil
}

func describeTasks(a *assignment.Assignment) string {
	if len(a.Tasks)+len(a.Prose) == 0 {
		return "no task"
	}
	var tasks []string
	for _, t := range a.Tasks {
		tasks = append(tasks, fmt.Sprintf("%s (%v)", t.Name, t.Points))
	}
	for _, q := range a.Prose {
		tasks = append(tasks, fmt.Sprintf("%s (%v, in prose)", q.Name, q.Points))
	}
	return "tasks (points) " + strings.Join(tasks, ", ")
}
