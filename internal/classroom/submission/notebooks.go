package submission

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hfa-go/hfa/internal/classroom/assignment"
	"github.com/hfa-go/hfa/internal/classroom/filename"
	"github.com/hfa-go/hfa/internal/classroom/source"
	"github.com/hfa-go/hfa/internal/lazyregexp"
	"github.com/hfa-go/hfa/internal/notebook/ipynb"
)

const (
	// A notebook has tens of cells and a few kilobytes of code. These limits
	// bound the time that the grader itself spends on reading one.
	maxCells     = 5000
	maxCodeBytes = 4 << 20
)

const uploadedAgain = "it was uploaded again"

// Open reads a file as a notebook that can be marked.
func (f *Source) Open() (*ipynb.Notebook, error) {
	var nb *ipynb.Notebook
	data, err := f.Read()
	if err == nil {
		nb, err = ipynb.Parse(data)
	}
	if err == nil {
		err = assignment.CheckSubmission(nb)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", f.Own, err)
	}
	size := 0
	for _, c := range nb.Cells {
		if assignment.Runs(c) {
			size += len(c.Source)
		}
	}
	if len(nb.Cells) > maxCells || size > maxCodeBytes {
		return nil, fmt.Errorf("%s: the notebook is past the limit of %d cells and %d MB of code", f.Own, maxCells, maxCodeBytes>>20)
	}
	return nb, nil
}

// readNotebooks finds the variables that each notebook defines. One that cannot
// be read might define any. One that is all there is need not be read yet.
func (s *matching) readNotebooks() {
	notebooks := slices.DeleteFunc(slices.Clone(s.files), func(f *Source) bool { return !f.Notebook })
	for _, f := range notebooks {
		if f.answers = s.Tasks.Variables; len(s.files) == 1 {
			return
		}
		if nb, err := f.Open(); err == nil {
			s.scan(f, nb)
		}
	}
	// A notebook that is uploaded again replaces the old one whole.
	var replaced []*Source
	for _, f := range notebooks {
		for _, g := range slices.Backward(notebooks) {
			shared := g.answers == nil || slices.ContainsFunc(f.answers, func(v string) bool { return slices.Contains(g.answers, v) })
			if !g.newerThan(f) || !shared || !strings.EqualFold(firstStem(f), firstStem(g)) {
				continue
			}
			weight, advice := Routine, ""
			if slices.ContainsFunc(f.answers, func(v string) bool { return !slices.Contains(g.answers, v) }) {
				weight, advice = Choice, "it answers fewer tasks; for the earlier one, "+ignoreFlag(g)
			}
			s.note(weight, "", fmt.Sprintf("The newest upload counts, %s, and not the earlier %s.", g.Own, f.Own), advice)
			f.leave(uploadedAgain)
			replaced = append(replaced, f)
			break
		}
	}
	for _, f := range replaced {
		f.answers = nil
	}
}

func firstStem(f *Source) string {
	originals := filename.Originals(filename.Stem(f.Own), f.Numbered)
	return originals[len(originals)-1]
}

func (s *matching) scan(f *Source, nb *ipynb.Notebook) {
	var all strings.Builder
	defined := map[string]bool{}
	for _, c := range nb.Cells {
		if !assignment.Runs(c) {
			continue
		}
		code := source.WithoutChecks(s.OwnCode(c.Source))
		if code == "" || s.Untouched(c.Source) || emptyMagic().MatchString(code) {
			continue
		}
		all.WriteString(strings.TrimSpace(code) + "\n")
		for _, name := range source.Defined(code) {
			defined[name] = true
		}
		for _, literal := range source.Strings(code) {
			if !slices.Contains(f.literals, literal) && len(f.literals) < maxLiterals {
				f.literals = append(f.literals, literal)
			}
		}
	}
	f.code, f.answers = all.String(), nil
	for _, v := range s.Tasks.Variables {
		if defined[v] {
			f.answers = append(f.answers, v)
		}
	}
}

// emptyMagic matches a cell such as "%%machine even" with only comments below.
var emptyMagic = lazyregexp.New(`^\s*%%.*(\n\s*(//.*)?)*$`)

// maxLiterals bounds the strings that are tried as the names of files.
const maxLiterals = 2000

// fallBackOnNotebook leaves the tasks that nothing seems to answer to the notebook
// that answers most. It may define them in a way that only running it shows, and
// otherwise can tell the student of a misspelt name.
func (s *matching) fallBackOnNotebook() {
	var main *Source
	most := -1
	for _, f := range s.files {
		count := 0
		for _, v := range s.Tasks.Variables {
			if s.counts(f, v) {
				count++
			}
		}
		if f.Notebook && (count > 0 || f.Use == "") && count > most {
			main, most = f, count
		}
	}
	for _, v := range s.Tasks.Variables {
		if main != nil && s.Sources[v] == nil {
			s.Sources[v], main.Used, main.Use = []*Source{main}, true, "it is run, but seems to answer no task"
		}
	}
	for _, f := range s.files {
		if f.Notebook && f.answers == nil {
			f.leave("it answers no task")
		}
	}
}
