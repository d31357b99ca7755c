package class

import (
	"fmt"
	"strings"

	"github.com/hfa-go/hfa/internal/classroom/download"
	"github.com/hfa-go/hfa/internal/classroom/filename"
	"github.com/hfa-go/hfa/internal/suggest"
)

// This file applies the flags by which a teacher settles what names do not.

// find returns what a flag's path stands for.
func find(root *download.Entry, flag, path string) ([]*download.Entry, error) {
	found := root.Find(path)
	if found == nil {
		var paths []string
		for _, f := range root.Files() {
			paths = append(paths, f.Path)
		}
		return nil, fmt.Errorf("%s takes a path as --dry-run shows it, and there is no %q%s", flag, path, suggest.Hint(path, paths))
	}
	return found, nil
}

// splitPair cuts a flag's value at its last =, since a file's name can hold one.
func splitPair(flag, form, value string) (left, right string, err error) {
	at := strings.LastIndex(value, "=")
	if at <= 0 || at == len(value)-1 {
		return "", "", fmt.Errorf("%s takes %s, not %q", flag, form, value)
	}
	return value[:at], value[at+1:], nil
}

func chosenAnswers(root *download.Entry, tasks *filename.Tasks, pairs []string) (map[*download.Entry][]string, error) {
	chosen := map[*download.Entry][]string{}
	for _, pair := range pairs {
		path, task, err := splitPair("--answer", "PATH=TASK", pair)
		if err != nil {
			return nil, err
		}
		if tasks.Variable(task) == "" {
			return nil, fmt.Errorf("--answer: there is no task %q; there are %s", task, strings.Join(tasks.Variables, ", "))
		}
		found, err := find(root, "--answer", path)
		if err != nil {
			return nil, err
		}
		for _, e := range found {
			if e.Folder {
				return nil, fmt.Errorf("--answer takes a file, and %s is a folder or zip", e.Path)
			}
			chosen[e] = append(chosen[e], tasks.Variable(task))
		}
	}
	return chosen, nil
}

// ignore takes out what the teacher names, and what earlier runs left in the folder.
func (p *Plan) ignore(root *download.Entry, paths []string) error {
	var all []*download.Entry
	for _, path := range paths {
		found, err := find(root, "--ignore", path)
		if err != nil {
			return err
		}
		for _, e := range found {
			all, p.Unused = append(all, e), append(p.Unused, download.Unused{Path: e.Path, Reason: "left out by --ignore"})
		}
	}
	for _, e := range root.Entries {
		if isOwnOutput(e) {
			all, p.Unused = append(all, e), append(p.Unused, download.Unused{Path: e.Path, Reason: "written by hfa"})
		}
	}
	root.Remove(all)
	return nil
}

type ownedEntry struct {
	entry   *download.Entry
	student string
}

// takeOwned takes out the entries whose owners the teacher names.
func takeOwned(root *download.Entry, pairs []string) (owned []ownedEntry, err error) {
	for _, pair := range pairs {
		path, student, err := splitPair("--owner", "PATH=STUDENT", pair)
		if err != nil {
			return nil, err
		}
		found, err := find(root, "--owner", path)
		if err != nil {
			return nil, err
		}
		for _, e := range found {
			owned = append(owned, ownedEntry{e, student})
		}
		root.Remove(found)
	}
	return owned, nil
}
