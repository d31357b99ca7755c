package submission

import (
	"cmp"
	"fmt"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/hfa-go/hfa/internal/classroom/filename"
)

// maxSideFiles bounds the files that a notebook names, and also the machine files
// that it gets without naming them.
const maxSideFiles = 100

// A SideFile is a file for a notebook's folder.
type SideFile struct {
	*Source
	Place string // its path there
	// Literal, unless it is "", is a string in the code, with its quotes, that
	// leads out of the folder and has to be replaced by Place.
	Literal string
}

func (f *Source) hasBeside(g *Source) bool {
	return slices.ContainsFunc(f.Beside, func(side SideFile) bool { return side.Source == g })
}

func (f *Source) opensFiles() bool { return strings.Contains(f.code, "Read") }

// reads reports whether f is a notebook that names g.
func (f *Source) reads(g *Source) bool {
	return slices.ContainsFunc(f.literals, func(literal string) bool { return g.isCalled(path.Base(pathIn(literal))) })
}

// pathIn returns a string literal as a path with slashes.
func pathIn(literal string) string {
	text, _ := strconv.Unquote(literal)
	return path.Clean(norm.NFC.String(strings.ReplaceAll(text, `\`, "/")))
}

// isCalled reports whether a file had some name on the student's own computer,
// which may ignore case. A site can also have changed its spaces and signs, and
// a name have gained the student's before it.
func (f *Source) isCalled(name string) bool {
	base := path.Base(f.Own)
	extension := path.Ext(base)
	if f.Notebook || !strings.EqualFold(extension, path.Ext(name)) {
		return false
	}
	return strings.EqualFold(name, f.Name) || slices.ContainsFunc(filename.Originals(strings.TrimSuffix(base, extension), f.Numbered), func(stem string) bool {
		return strings.EqualFold(stem+extension, name) || extension != "" && filename.Fold(stem+extension) == filename.Fold(name)
	})
}

// findSideFiles gives each notebook that will be run the files that it reads.
func (s *matching) findSideFiles() {
	for _, nb := range s.files {
		if !nb.Notebook || !slices.ContainsFunc(s.Tasks.Variables, func(v string) bool { return s.counts(nb, v) }) {
			continue
		}
		for _, literal := range nb.literals {
			if f := s.fileCalled(nb, pathIn(literal)); f != nil && len(nb.Beside) < maxSideFiles {
				side := SideFile{Source: f}
				if side.Place, _ = strconv.Unquote(literal); !filepath.IsLocal(side.Place) || strings.ContainsAny(side.Place, `\:`) {
					side.Place, side.Literal = path.Join("elsewhere", strconv.Itoa(len(nb.Beside)), path.Base(pathIn(literal))), literal
				}
				if nb.Beside = append(nb.Beside, side); !f.Used {
					f.use("read by " + nb.Own)
				}
			}
		}
		if nb.opensFiles() {
			s.addUnnamed(nb)
		}
	}
}

// fileCalled returns the file that a notebook means by a path, or nil. The newest
// upload is best, and then one that lies where the path says.
func (s *matching) fileCalled(nb *Source, name string) *Source {
	found := slices.DeleteFunc(slices.Clone(s.files), func(f *Source) bool {
		own := path.Base(f.Own)
		return !f.isCalled(path.Base(name)) || own != path.Base(name) &&
			slices.ContainsFunc(nb.literals, func(literal string) bool { return path.Base(pathIn(literal)) == own })
	})
	var best *Source
	closeness := func(f *Source) int {
		switch {
		case f.Own == path.Join(folderOf(nb), name):
			return 3
		case strings.HasSuffix("/"+f.Own, "/"+name):
			return 2
		case path.Base(f.Own) == path.Base(name):
			return 1
		}
		return 0
	}
	for _, f := range found {
		if best == nil || f.newerThan(best) || !best.newerThan(f) && closeness(f) > closeness(best) {
			best = f
		}
	}
	// A site that drops folders makes a/m.jff and b/m.jff look like one file, uploaded twice.
	twins := slices.ContainsFunc(nb.literals, func(literal string) bool {
		return pathIn(literal) != name && path.Base(pathIn(literal)) == path.Base(name)
	})
	for _, f := range found {
		f.leave("another file stands for " + name)
		text := fmt.Sprintf("%s reads %s, which could be %s or %s; for now it is the first.", nb.Own, name, best.Own, f.Own)
		switch {
		case f == best || f.chosen || same(f, best):
		case twins && best.newerThan(f) && !strings.Contains(best.Own, "/"):
			s.note(Doubt, "", text, answerFlag(f, "TASK")+", and likewise for "+best.Own+"; or "+ignoreFlag(f))
		case !best.newerThan(f) && closeness(f) == closeness(best):
			s.note(Doubt, "", text, ignoreFlag(f)+", or "+ignoreFlag(best))
		}
	}
	return best
}

// addUnnamed adds the machine files below a notebook, whose names it may compute.
func (s *matching) addUnnamed(nb *Source) {
	files := slices.DeleteFunc(slices.Clone(s.files), func(f *Source) bool { return !filename.IsMachine(f.Own) || !strings.HasPrefix(f.Own, folderOf(nb)) })
	slices.SortStableFunc(files, func(a, b *Source) int { return cmp.Compare(b.Upload, a.Upload) })
	for _, f := range files[:min(len(files), maxSideFiles)] {
		own := strings.TrimPrefix(f.Own, folderOf(nb))
		extension := path.Ext(own)
		for _, stem := range filename.Originals(strings.TrimSuffix(own, extension), f.Numbered) {
			if !slices.ContainsFunc(nb.Beside, func(side SideFile) bool { return path.Clean(side.Place) == stem+extension }) {
				nb.Beside = append(nb.Beside, SideFile{Source: f, Place: stem + extension})
			}
		}
	}
}
