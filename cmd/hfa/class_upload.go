package main

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/hfa-go/hfa/internal/classroom/class"
	"github.com/hfa-go/hfa/internal/classroom/roster"
)

// uploadOptions are the flags of hfa grade that take marks back to a site.
type uploadOptions struct {
	roster, path, columnName, scale string
	keep                            bool

	column roster.Column
	factor float64
}

func (o *uploadOptions) addFlags(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&o.roster, "roster", "", "the gradebook `file` that Canvas, Moodle, Blackboard or Brightspace exported")
	flags.StringVar(&o.path, "upload", "", "write the roster to `file`, with the marks filled in")
	flags.StringVar(&o.columnName, "column", "", "the `title` of the roster's column for the marks, if it has several")
	flags.StringVar(&o.scale, "scale", "", "if that column has another maximum: `how` to write the points, fit or none")
	flags.BoolVar(&o.keep, "keep-marks", false, "leave alone the marks that the roster has already")
	cmd.MarkFlagFilename("roster", "csv", "tsv", "txt", "xls")
	cmd.MarkFlagFilename("upload", "csv", "tsv", "txt", "xls")
	cmd.RegisterFlagCompletionFunc("scale", cobra.FixedCompletions([]string{"fit", "none"}, cobra.ShellCompDirectiveNoFileComp))
}

// prepare settles the column and the scale before anything is marked. The tasks are worth so many points.
func (o *uploadOptions) prepare(r *roster.Roster, points float64) (err error) {
	if o.scale != "" && o.scale != "fit" && o.scale != "none" {
		return fmt.Errorf("--scale must be fit or none, not %q", o.scale)
	}
	if o.path == "" {
		return nil
	}
	if o.column, err = r.Column(o.columnName); err != nil {
		return fmt.Errorf("%s: %w", o.roster, err)
	}
	switch most := o.column.Max; {
	case o.scale == "fit" && most == 0:
		return fmt.Errorf("%s gives no maximum for %q, so there is nothing for --scale to fit", o.roster, o.column.Title)
	case o.scale == "fit":
		o.factor = most / points
	case o.scale == "" && most != 0 && math.Abs(most-points) > 0.005:
		return fmt.Errorf("%s: %q is out of %v, and the tasks are worth %v; give --scale fit to make %[4]v into %[3]v, or --scale none to upload the points as they are",
			o.roster, o.column.Title, most, points)
	}
	return nil
}

// write writes the upload, and returns a line about it.
func (o *uploadOptions) write(plan *class.Plan, results []class.Result) (string, error) {
	above := 0
	totals := plan.Totals(results, func(points float64) float64 {
		if o.factor != 0 { // sites keep two decimals
			points = min(math.Round(points*o.factor*100)/100, o.column.Max)
		}
		if o.column.Max != 0 && points > o.column.Max {
			above++
		}
		return points
	})
	u := plan.Roster.Fill(o.column, totals, o.keep)
	if plan.Notes = append(plan.Notes, u.Notes...); above > 0 {
		plan.Notes = append(plan.Notes, fmt.Sprintf("%d marks are above the maximum of %v; Moodle skips those, and Brightspace may cap them", above, o.column.Max))
	}
	var failed []string
	for i, r := range results {
		s := plan.Submissions[i]
		if !s.InDoubt() && r.Unmarked() == 0 && plan.Matching.Members[s.Student] != nil && slices.ContainsFunc(r.Marks, func(m class.Mark) bool { return m.Verdict == class.Error }) {
			failed = append(failed, r.Student)
		}
	}
	if failed != nil {
		plan.Notes = append(plan.Notes, fmt.Sprintf("uploaded with no points for an answer that could not be read or run (%d): %s", len(failed), strings.Join(failed, "; ")))
	}
	return fmt.Sprintf("%s (%d of %d rows marked under %q, for %s)", o.path, u.Written, len(plan.Roster.Members), o.column.Title, plan.Roster.Site.Title()),
		class.WriteUpload(o.path, u.Data)
}
