package main

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hfa-go/hfa/internal/classroom/assignment"
	"github.com/hfa-go/hfa/internal/classroom/class"
)

// marksPath returns the file with the teacher's marks for prose, or "" if there is none.
func (o gradeOptions) marksPath(a *assignment.Assignment, inputs []string) (string, error) {
	path := o.marks
	switch {
	case len(a.Prose) == 0 && path != "":
		return "", errors.New("--marks is for questions in prose, and the assignment has none; one is set by a line such as BEGIN SOLUTION name=proof points=3 in a Markdown cell")
	case len(a.Prose) == 0 || path == "" && o.csv == "":
		return "", nil
	case path == "" && isStream(o.csv):
		path = "grades-marks.csv"
	case path == "":
		path = strings.TrimSuffix(o.csv, filepath.Ext(o.csv)) + "-marks.csv"
	}
	for _, out := range o.outputs() {
		if samePath(out.path, path) {
			return "", fmt.Errorf("%s names %s, which is for your marks; choose another name for it, or for --marks", out.flag, path)
		}
	}
	if isStream(path) || slices.ContainsFunc(inputs, func(input string) bool { return sameEntry(input, path) }) {
		return "", fmt.Errorf("--marks needs a file of its own, and %s is not one", path)
	}
	if o.csv != "" && !o.force && !o.dryRun && !isStream(o.csv) {
		if row := class.TypedInGradebook(o.csv); row > 0 {
			return "", fmt.Errorf("row %d of %s has points that hfa did not write, and would lose; put them in %s, and then give --force", row, o.csv, path)
		}
	}
	return path, nil
}
