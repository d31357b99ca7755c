package main

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/hfa-go/hfa/internal/atomicfile"
	"github.com/hfa-go/hfa/internal/classroom/class"
)

// A gradeOutput is a file that hfa grade is to write.
type gradeOutput struct {
	flag, path  string
	kind        string
	replaceable func(path string) bool
}

func (o gradeOptions) outputs() []gradeOutput {
	return slices.DeleteFunc([]gradeOutput{
		{"--csv", o.csv, "a gradebook that hfa wrote", class.CanReplaceGradebook},
		{"--upload", o.upload.path, "an upload as hfa left it", class.CanReplaceUpload},
		{"--autograder", o.results, "hfa's results", class.CanReplaceResults},
	}, func(out gradeOutput) bool { return out.path == "" })
}

// checkOutputs protects what is to be read, and what hfa did not write.
func (o gradeOptions) checkOutputs(inputs []string) error {
	isInput := func(path string) bool {
		return slices.ContainsFunc(inputs, func(input string) bool { return sameEntry(input, path) })
	}
	outputs := o.outputs()
	for i, out := range outputs {
		for _, other := range outputs[:i] {
			if samePath(out.path, other.path) {
				return fmt.Errorf("%s and %s both name %s", other.flag, out.flag, out.path)
			}
		}
		switch info, err := os.Stat(out.path); {
		case err == nil && info.IsDir():
			return fmt.Errorf("%s needs the name of a file, and %s is a folder", out.flag, out.path)
		case isInput(out.path):
			return fmt.Errorf("%s would overwrite %s, which is to be read", out.flag, out.path)
		case !o.force && !o.dryRun && !isStream(out.path) && !out.replaceable(out.path):
			return fmt.Errorf("%s exists and is not %s; choose another name for %s, or give --force to replace it", out.path, out.kind, out.flag)
		}
	}
	if isInput(o.html) {
		return fmt.Errorf("--html would put the reports among the files of %s, which are to be read; choose a folder of their own", o.html)
	}
	return nil
}

// samePath reports whether writing to two paths would write one file.
func samePath(a, b string) bool {
	a, _ = filepath.Abs(a)
	b, _ = filepath.Abs(b)
	return strings.EqualFold(a, b) || sameEntry(a, b) && !isStream(a)
}

// isStream reports whether a path is a device or a pipe, such as /dev/stdout.
func isStream(path string) bool {
	info, err := os.Stat(path)
	return err == nil && !info.Mode().IsRegular() || strings.HasPrefix(path, "/dev/std")
}

// write writes every output but the students' reports, and then sums up.
func (o gradeOptions) write(ctx context.Context, cmd *cobra.Command, g *class.Grader, plan *class.Plan, results []class.Result) error {
	lines := []string{fmt.Sprint("Submissions: ", len(results))}
	if o.csv != "" {
		if err := atomicfile.Write(o.csv, class.Gradebook(results), 0o666); err != nil {
			return err
		}
		lines = append(lines, "Gradebook:   "+o.csv)
	}
	if o.upload.path != "" {
		about, err := o.upload.write(plan, results)
		if err != nil {
			return err
		}
		lines = append(lines, "Upload:      "+about)
	}
	if o.results != "" {
		if err := atomicfile.Write(o.results, g.Results(plan.Submissions[0], results[0]), 0o666); err != nil {
			return err
		}
		lines = append(lines, "Results:     "+o.results)
	}
	if g.Reports != "" {
		overview, err := g.WriteOverview(ctx, plan, results)
		if err != nil {
			return err
		}
		lines = append(lines, "Reports:     "+g.Reports, "The class:   "+overview+" ("+strings.TrimSuffix(plan.Heading(), ".")+")")
		pages, err := g.WriteProse(plan, results)
		if err != nil {
			return err
		}
		for _, page := range pages {
			lines = append(lines, "Prose:       "+page)
		}
	}
	if o.marks != "" {
		lines = append(lines, "Your marks:  "+o.marks)
	}
	out := cmd.OutOrStdout()
	if slices.ContainsFunc(o.outputs(), func(out gradeOutput) bool { return isStream(out.path) }) {
		out = cmd.ErrOrStderr()
	}
	if err := class.Summarize(out, results); err != nil {
		return err
	}
	_, err := fmt.Fprintf(out, "\n%s\n", strings.Join(lines, "\n"))
	return err
}
