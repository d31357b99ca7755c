package submission

import (
	"slices"

	"github.com/hfa-go/hfa/internal/classroom/filename"
)

// listForProse lists the files of the attempt that counts, with the notebooks in the order
// in which they are searched for prose: those that answer tasks first, and drafts last.
func (s *matching) listForProse() {
	for _, f := range s.files {
		if f.Use != uploadedAgain {
			s.Current = append(s.Current, f)
		}
	}
	for _, f := range s.Files {
		if f.Typed && f.Use == f.Remark { // and so not of an earlier attempt
			s.Current = append(s.Current, f)
		}
	}
	rank := func(f *Source) int {
		return slices.Index([]bool{!f.Notebook, f.Used, !filename.IsSpare(f.Own), true}, true)
	}
	slices.SortStableFunc(s.Current, func(f, g *Source) int { return rank(f) - rank(g) })
	if i := slices.IndexFunc(s.Current, func(f *Source) bool { return f.Notebook }); i >= 0 && !s.Current[i].Used {
		s.Current[i].use("read for the answers in prose")
	}
}
