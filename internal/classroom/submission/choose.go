package submission

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"github.com/hfa-go/hfa/internal/classroom/filename"
	"github.com/hfa-go/hfa/internal/classroom/site"
)

// unremarked is the weight of a rule that only drops what is no rival answer.
const unremarked Weight = -1

// choose decides among the files that may answer a variable. Each rule in turn
// keeps those that it prefers, unless it prefers none.
func (s *matching) choose(variable string) {
	all := slices.DeleteFunc(slices.Clone(s.files), func(f *Source) bool { return !slices.Contains(f.answers, variable) })
	if len(all) == 0 {
		return
	}
	left := all
	var lost []*Source // to a rule that the teacher should hear of
	weight := Routine
	prefer := func(reason string, rule Weight, preferred func(*Source) bool) {
		if len(left) == 1 {
			return
		}
		var kept, dropped []*Source
		for _, f := range left {
			if preferred(f) {
				kept = append(kept, f)
			} else {
				dropped = append(dropped, f)
			}
		}
		if kept == nil {
			return
		}
		for _, f := range dropped {
			if f.leave(reason); rule != unremarked && !same(f, kept[0]) {
				lost, weight = append(lost, f), max(weight, rule)
			}
		}
		left = kept
	}
	none := func(better func(g *Source) bool) bool { return !slices.ContainsFunc(left, better) }

	prefer("--answer chose another file for "+variable, unremarked, func(f *Source) bool { return f.chosen })
	prefer("it is named after "+variable+", but is no machine", unremarked, func(f *Source) bool { return f.Notebook || s.isMachine(f) })
	prefer("the notebook's answer to "+variable+" counts", unremarked, func(f *Source) bool {
		return f.Notebook || none(func(g *Source) bool { return g.reads(f) })
	})
	prefer("it is set aside, and another file answers "+variable, Choice, func(f *Source) bool { return !filename.IsSpare(f.Own) })
	prefer("a later upload answers "+variable, Routine, func(f *Source) bool {
		return none(func(g *Source) bool { return g.newerThan(f) })
	})
	prefer("a notebook answers "+variable, Choice, func(f *Source) bool { return f.Notebook && f.code != "" })
	prefer("another file is named after "+variable, Choice, func(f *Source) bool { return f.named })
	prefer("a machine file of another kind answers "+variable, Choice, func(f *Source) bool { return !f.Notebook && !filename.IsText(f.Own) })
	prefer("a file in an outer folder answers "+variable, Choice, func(f *Source) bool {
		return none(func(g *Source) bool { return depth(g) < depth(f) && strings.HasPrefix(f.Own, folderOf(g)) })
	})

	// The shortest name is the likeliest to be the one that was asked for.
	first := slices.MinFunc(left, func(a, b *Source) int { return len(a.Own) - len(b.Own) })
	for _, f := range left {
		switch {
		case f == first:
		case same(f, first):
			f.leave("it says the same as " + first.Own)
		default:
			f.leave("it answers " + variable + " too, and nothing tells which was meant")
			lost, weight = append(lost, f), Doubt
		}
	}
	if s.Sources[variable] = []*Source{first}; first.Fault != nil {
		s.note(Doubt, variable, fmt.Sprintf("%s cannot be opened: %v.", first.Own, first.Fault), "replace it, or "+ignoreFlag(first))
	}
	// Canvas, which numbers its uploads, has only the last attempt's: an earlier one there is not withdrawn.
	standIn := slices.IndexFunc(all, func(f *Source) bool {
		return first.Notebook && !f.Notebook && f.named && (f.Numbered || !first.newerThan(f)) && s.isMachine(f)
	})
	if standIn >= 0 {
		all[standIn].Use = "it counts only if the notebook gives " + variable + " no value"
		s.Sources[variable] = append(s.Sources[variable], all[standIn])
	}
	s.noteChoice(variable, first, lost, weight)
}

func (s *matching) noteChoice(variable string, first *Source, lost []*Source, weight Weight) {
	if lost == nil {
		return
	}
	var names []string
	for _, f := range lost {
		names = append(names, f.Own)
	}
	rival := lost[len(lost)-1]
	text := fmt.Sprintf("There are %d answers to %s: %s counts, and not %s.", len(lost)+1, variable, first.Own, strings.Join(names, " or "))
	switch weight {
	case Routine:
		s.note(Routine, variable, fmt.Sprintf("The newest file for %s counts, %s, and not the earlier %s.", variable, first.Own, strings.Join(names, " or ")), "")
	case Choice:
		s.note(Choice, variable, text, "for the other, "+answerFlag(rival, variable))
	case Doubt:
		s.note(Doubt, variable, strings.Replace(text, " counts,", " counts for now,", 1), ignoreFlag(rival)+", or "+ignoreFlag(first))
	}
}

func folderOf(f *Source) string { return f.Own[:strings.LastIndex(f.Own, "/")+1] }

func (f *Source) newerThan(g *Source) bool {
	return f.Upload > g.Upload && (g.Upload != 0 || f.Upload == site.Newest)
}

// same reports whether it cannot matter which of two files counts.
func same(f, g *Source) bool {
	if f.Notebook && g.Notebook && f.code != "" {
		return f.code == g.code && (folderOf(f) == folderOf(g) || !f.opensFiles())
	}
	a, errA := f.Read()
	b, errB := g.Read()
	return errA == nil && errB == nil && bytes.Equal(a, b)
}
