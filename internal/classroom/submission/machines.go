package submission

import (
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/hfa-go/hfa/internal/classroom/filename"
)

// nameMachines finds the task that each machine file is named after.
func (s *matching) nameMachines() {
	unsure := map[*Source][]string{}
	for _, f := range s.files {
		if chosen := s.Chosen[f.Entry]; chosen != nil {
			f.answers, f.named, f.chosen = chosen, true, true
			continue
		}
		if f.Notebook || filename.IsArchive(f.Own) {
			continue
		}
		switch readings := s.mentioned(f); {
		case len(readings) == 0 && len(s.Tasks.Variables) == 1 && (filename.IsMachine(f.Own) || len(s.files) == 1 && s.isMachine(f)):
			f.answers = s.Tasks.Variables
		case len(readings) == 0 || !filename.IsMachine(f.Own) && !s.isMachine(f):
		case len(readings) == 1:
			f.answers, f.named = readings, true
		case s.isMachine(f):
			unsure[f] = readings
		}
	}
	// A name that can be read in two ways is for the task that has no other file.
	sure := slices.DeleteFunc(slices.Clone(s.files), func(f *Source) bool { return f.answers == nil })
	for _, f := range s.files {
		readings := unsure[f]
		if readings == nil {
			continue
		}
		others := slices.DeleteFunc(slices.Clone(readings[1:]), func(v string) bool {
			return slices.ContainsFunc(sure, func(g *Source) bool { return slices.Contains(g.answers, v) })
		})
		if f.answers, f.named = readings[:1], true; len(others) > 0 {
			text := fmt.Sprintf("The name %s could stand for %s; for now it answers %s.", f.Own, strings.Join(readings, " or "), readings[0])
			s.doubtEach(readings, text, answerFlag(f, readings[0])+", or ="+strings.Join(others, " or ="))
		}
	}
}

// mentioned returns the variables that a file's name can stand for, the likeliest
// first. A name that gives none leaves it to the folders around the file.
func (s *matching) mentioned(f *Source) []string {
	var variables []string
	add := func(stem string) {
		for _, m := range slices.Backward(s.Tasks.Find(stem)) {
			if !slices.Contains(variables, m.Variable) {
				variables = append(variables, m.Variable)
			}
		}
	}
	// Canvas turns q1.jff into q1-1.jff, which a student may also write for q1_1.
	stem := filename.Stem(f.Own)
	if originals := filename.Originals(stem, f.Numbered); len(originals) > 1 && s.Tasks.Variable(stem) == "" {
		add(originals[1])
	}
	add(stem)
	for dir := path.Dir(f.Own); variables == nil && dir != "." && dir != "/"; dir = path.Dir(dir) {
		add(strings.TrimSuffix(path.Base(dir), ".zip"))
	}
	return variables
}

// isMachine reports whether a file is meant as a machine: its extension is for
// nothing else, or it can be read as one.
func (s *matching) isMachine(f *Source) bool {
	if filename.IsMachine(f.Own) && !filename.IsText(f.Own) {
		return true
	}
	if f.Notebook || filename.IsReadme(f.Own) {
		return false
	}
	_, err := f.Machine(f.Own, s.Formats...)
	return err == nil
}
