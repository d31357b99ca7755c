// Package submission finds who handed in what, among files, folders and zips.
package submission

import (
	"errors"
	"fmt"
	"maps"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/hfa-go/hfa/automata/format"
	"github.com/hfa-go/hfa/internal/notebook/ipynb"
)

// A Submission is one student's work: a notebook, machine files, or both.
type Submission struct {
	Name    string // its path, below what all submissions have in common
	Student string // the part of that which tells whose it is

	Notebook *File
	Beside   []*File          // files that the notebook names, to be put in its folder
	Machines map[string]*File // by the variable that each stands for
	Err      error            // why there is nothing to mark

	path, folder []string // as in a File
	place        []string // the folder, and what tells it from others there
	found        bool
}

// A Class is all the submissions, in order of their names.
type Class struct {
	Submissions []*Submission
	Ignored     []string // files beside a student's work that answer nothing
	finder      *finder
}

// Close closes the zips that the submissions are read from.
func (c *Class) Close() {
	for _, z := range c.finder.zips {
		z.Close()
	}
}

// Collect finds the submissions under some paths. Variables maps each name that
// a machine file may have to the variable that it then stands for. Folders are
// searched without what exclude names. What is wrong with one submission is no
// error here: it is kept for when that is marked.
func Collect(paths []string, variables map[string]string, exclude []string) (*Class, error) {
	fd := &finder{sites: newSites()}
	c := &Class{finder: fd}
	for _, name := range exclude {
		if info, err := os.Stat(name); err == nil {
			fd.exclude = append(fd.exclude, info)
		}
	}
	for _, name := range paths {
		if err := fd.argument(name); err != nil {
			c.Close()
			return nil, err
		}
	}
	files := slices.DeleteFunc(fd.files, func(f *File) bool { return fd.sites.receipt.MatchString(f.Name) })
	if len(files) == 0 {
		c.Close()
		return nil, errors.New("there are no submissions in " + strings.Join(paths, ", "))
	}
	if fd.sites.mistakenForCanvas(files) {
		fd.sites.patterns = slices.DeleteFunc(fd.sites.patterns, func(p *regexp.Regexp) bool { return p == fd.sites.canvas })
		for _, f := range files {
			fd.sites.locate(f)
		}
	}
	newSorter(c, files, variables).sort(files)
	assignNames(c.Submissions)
	slices.SortStableFunc(c.Submissions, func(a, b *Submission) int { return strings.Compare(a.Name, b.Name) })
	return c, nil
}

// A sorter deals files out to submissions.
type sorter struct {
	*Class
	variables map[string]string // by folded name
	only      string            // the variable, if there is just one
	top       int               // how many folders lead to the whole class
	owners    map[string]*Submission
}

func newSorter(c *Class, files []*File, variables map[string]string) *sorter {
	s := &sorter{Class: c, variables: map[string]string{}, owners: map[string]*Submission{}}
	for _, name := range slices.Sorted(maps.Keys(variables)) {
		s.variables[fold(name)] = variables[name]
	}
	if all := slices.Compact(slices.Sorted(maps.Values(variables))); len(all) == 1 {
		s.only = all[0]
	}
	var folders [][]string
	for _, f := range files {
		folders = append(folders, f.folder)
	}
	s.top = shared(folders)
	return s
}

func (s *sorter) sort(files []*File) {
	byFolder := map[string][]*File{}
	for _, f := range files {
		byFolder[path.Join(f.folder...)] = append(byFolder[path.Join(f.folder...)], f)
	}
	var strays []*File
	for _, folder := range slices.Sorted(maps.Keys(byFolder)) {
		for _, f := range s.notebooks(byFolder[folder]) {
			if !s.machine(f) {
				strays = append(strays, f)
			}
		}
	}
	held := map[string]int{} // how many submissions lie in or under each folder
	for _, sub := range s.Submissions {
		for n := s.top + 1; n <= len(sub.folder); n++ {
			held[path.Join(sub.folder[:n]...)]++
		}
	}
	for _, f := range strays {
		if f.found && (isReadme(f) || s.spare(held, f)) {
			s.Ignored = append(s.Ignored, path.Join(path.Join(f.folder[s.top:]...), f.Name))
			continue
		}
		switch sub := s.add(f, stem(f.Name)); {
		case f.fault != nil:
			sub.Err = f.fault
		case s.only != "": // it may yet be a machine, by how it begins
			sub.Machines[s.only] = f
		default:
			names := slices.Compact(slices.Sorted(maps.Values(s.variables)))
			sub.Err = fmt.Errorf("%s is not a notebook, nor a machine file named after a task (%s)", f.Name, strings.Join(names, ", "))
		}
	}
}

// spare reports whether a file is in the folder of a student who has handed in
// something else. Any other file may be all that its student has to show.
func (s *sorter) spare(held map[string]int, f *File) bool {
	for n := len(f.folder); n > s.top; n-- {
		if count := held[path.Join(f.folder[:n]...)]; count > 0 {
			return count == 1
		}
	}
	return false
}

func (s *sorter) add(f *File, student string) *Submission {
	sub := &Submission{Machines: map[string]*File{}, path: f.path, folder: f.folder, place: append(slices.Clip(f.folder), student), found: f.found}
	s.Submissions = append(s.Submissions, sub)
	return sub
}

// notebooks makes a submission of each notebook in one folder, and returns the
// files that are left. A notebook gets files only if it is the folder's only
// one; at the top, where classmates' files lie, only if it names every machine.
func (s *sorter) notebooks(files []*File) (rest []*File) {
	var subs []*Submission
	for _, f := range files {
		if !f.isNotebook() {
			rest = append(rest, f)
			continue
		}
		sub := s.add(f, stem(f.Name))
		sub.Notebook, subs = f, append(subs, sub)
	}
	if len(subs) != 1 || len(rest) == 0 {
		return rest
	}
	sub, code := subs[0], codeOf(subs[0].Notebook)
	named := func(f *File) bool { return strings.Contains(code, f.Name) }
	unowned := func(f *File) bool {
		_, owner := s.finder.sites.answers(f, s.variables)
		return isMachine(f) && !named(f) && (owner != "" || s.variables[fold(stem(f.Name))] == "")
	}
	if len(sub.Notebook.folder) == s.top && slices.ContainsFunc(rest, unowned) {
		return rest
	}
	s.owners[path.Join(sub.Notebook.folder...)] = sub
	return slices.DeleteFunc(rest, func(f *File) bool {
		if named(f) {
			sub.Beside = append(sub.Beside, f)
		}
		return named(f)
	})
}

// codeOf returns a notebook's code. One that cannot be read names no file.
func codeOf(f *File) string {
	data, _ := f.Read()
	nb, err := ipynb.Parse(data)
	if err != nil {
		return ""
	}
	var code strings.Builder
	for _, c := range nb.Cells {
		if c.Type == ipynb.Code {
			code.WriteString(c.Source + "\n")
		}
	}
	return code.String()
}

func isReadme(f *File) bool { return strings.EqualFold(stem(f.Name), "readme") }

func isMachine(f *File) bool {
	_, ok := format.Of(f.Name)
	return ok && !isReadme(f)
}

// machine gives a machine file to its student, if it answers a task.
func (s *sorter) machine(f *File) bool {
	variable, owner := s.finder.sites.answers(f, s.variables)
	if !isMachine(f) || variable == "" && s.only == "" {
		return false
	}
	id := path.Join(path.Join(f.folder...), owner)
	sub := s.owners[id]
	switch {
	case variable != "" && sub != nil && sub.Machines[variable] == nil:
	case s.only != "" || sub != nil: // a whole submission, or a second try at a task
		sub = s.add(f, stem(f.Name))
	default:
		sub = s.add(f, owner)
		s.owners[id] = sub
		// It is named for what its files share: a folder, or the start of their names.
		last := len(f.path) - 1
		if start := strings.TrimSuffix(f.path[last], f.Name) + owner; start != "" {
			sub.path = append(slices.Clone(f.path[:last]), strings.TrimRight(start, "_"))
		} else {
			sub.path, sub.found = f.path[:last], false
		}
		if owner == "" {
			sub.place = f.folder
		}
	}
	if variable == "" {
		variable = s.only
	}
	sub.Machines[variable] = f
	return true
}
