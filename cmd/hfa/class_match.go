package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"golang.org/x/text/encoding/ianaindex"

	"github.com/hfa-go/hfa/internal/classroom/class"
	"github.com/hfa-go/hfa/internal/classroom/download"
	"github.com/hfa-go/hfa/internal/classroom/roster"
	"github.com/hfa-go/hfa/internal/classroom/site"
)

// matchOptions are the flags of hfa grade that say whose files are whose.
type matchOptions struct {
	lms, due, encoding            string
	ignore, owners, answers, rows []string
}

func siteNames() (names []string) {
	for _, s := range site.All() {
		names = append(names, string(s))
	}
	return names
}

func (o *matchOptions) addFlags(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&o.lms, "lms", "", "the `site` that named the files: "+strings.Join(siteNames(), ", ")+" (default: decided from the download)")
	flags.StringArrayVar(&o.owners, "owner", nil, "give a file or folder to a student, as `PATH=STUDENT`")
	flags.StringArrayVar(&o.answers, "answer", nil, "say which task a file answers, as `PATH=TASK`")
	flags.StringArrayVar(&o.ignore, "ignore", nil, "leave out a `PATH` of the download; * matches any part of a name")
	flags.StringArrayVar(&o.rows, "row", nil, "give a student's total to a row of the roster, as `STUDENT=ID`")
	flags.StringVar(&o.due, "due", "", `report work after this `+"`time`"+` as late, such as "2026-10-01 23:59"`)
	flags.StringVar(&o.encoding, "name-encoding", "", "the `encoding` of files' names that are not UTF-8, such as euc-kr (default: guessed)")
	cmd.RegisterFlagCompletionFunc("lms", cobra.FixedCompletions(siteNames(), cobra.ShellCompDirectiveNoFileComp))
}

func (o gradeOptions) request(reference string, paths []string) (r class.Request, err error) {
	m := o.matching
	r = class.Request{
		Paths: paths, Reference: reference, Site: site.Site(strings.ToLower(m.lms)), Alone: o.results != "",
		Ignore: m.ignore, Owners: m.owners, Answers: m.answers, Rows: m.rows,
	}
	switch {
	case r.Site != "" && !slices.Contains(site.All(), r.Site):
		return r, fmt.Errorf("--lms must be one of %s, not %q", strings.Join(siteNames(), ", "), m.lms)
	case o.upload.roster == "" && (o.upload.path != "" || m.rows != nil):
		return r, errors.New("--upload and --row need --roster, the gradebook as the site exports it")
	case r.Alone && (o.upload.roster != "" || m.owners != nil):
		return r, errors.New("--autograder marks one student, so it takes no --roster or --owner")
	}
	if m.due != "" {
		if r.Due, err = parseDue(m.due); err != nil {
			return r, err
		}
	}
	if m.encoding != "" {
		if r.Listing.Encoding, _ = ianaindex.IANA.Encoding(m.encoding); r.Listing.Encoding == nil {
			return r, fmt.Errorf("--name-encoding must be a name such as gbk, big5, shift_jis, euc-kr, cp866 or cp852, not %q", m.encoding)
		}
	}
	exclude := func(path, reason string) {
		r.Listing.Exclude = append(r.Listing.Exclude, download.Unused{Path: path, Reason: reason})
	}
	exclude(o.upload.roster, "the roster")
	for _, path := range o.with {
		exclude(path, "given by --with")
	}
	for _, out := range o.outputs() {
		exclude(out.path, "to be written by "+out.flag)
	}
	if o.upload.roster != "" {
		r.Roster, err = roster.Read(o.upload.roster)
	}
	return r, err
}

// parseDue returns the last instant of a minute, or of a day.
func parseDue(text string) (time.Time, error) {
	if t, err := time.Parse("2006-01-02 15:04", strings.Replace(text, "T", " ", 1)); err == nil {
		return t.Add(time.Minute - 1), nil
	}
	if t, err := time.Parse(time.DateOnly, text); err == nil {
		return t.AddDate(0, 0, 1).Add(-1), nil
	}
	return time.Time{}, fmt.Errorf(`--due must be a time such as "2026-10-01 23:59", not %q`, text)
}

// reportPlan comes after all other output, and ends with what needs a decision.
func reportPlan(cmd *cobra.Command, plan *class.Plan) {
	out := cmd.ErrOrStderr()
	for i, item := range plan.Remarks() {
		if i == 0 {
			fmt.Fprintln(out)
		}
		tellTeacher(cmd, "%s", item)
	}
	decisions := plan.Decisions()
	if decisions == nil {
		return
	}
	fmt.Fprintf(out, "\nhfa: WARNING: %d to settle. Until then these totals are provisional, and stay out of an upload.\n", len(decisions))
	for _, item := range decisions {
		fmt.Fprintf(out, "  %s\n", item)
	}
}
