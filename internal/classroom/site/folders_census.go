package site

import (
	"slices"
	"strings"

	"github.com/hfa-go/hfa/internal/classroom/download"
	"github.com/hfa-go/hfa/internal/classroom/filename"
	"github.com/hfa-go/hfa/internal/lazyregexp"
)

// Plain folders have no convention, so whether a folder is one student's or holds
// several is judged from the names of the work in it.

// A census sums up those names.
type census struct {
	people   map[string]bool // whom answers and folders are named after, in lower case
	nameless int             // files named after nobody, such as hw.ipynb or even.jff
	unclear  int             // machines named after no task: a person's, or a spare
}

func (c *Class) census(folder *download.Entry) census {
	work := c.withWork(folder)
	if len(work) == 1 && work[0].Folder {
		return c.census(work[0])
	}
	n, code := census{people: map[string]bool{}}, soleNotebook(work)
	for _, e := range work {
		switch owner := c.owner(e); {
		case owner == "" && !e.Folder:
			n.nameless++
		case isSideFile(e, code):
		case owner == "" && filename.IsSpare(e.Name) && slices.ContainsFunc(work, isFile):
		case owner == "" && !c.isTaskFolder(e) && !slices.ContainsFunc(work, isFile): // such as lab1 and lab2
			n.people[strings.ToLower(e.Name)] = true
		case owner == "":
		case e.Folder || filename.IsNotebook(e.Name) || len(c.Tasks.Variables) == 1 || c.Tasks.Find(filename.Stem(e.Name)) != nil:
			n.people[strings.ToLower(owner)] = true
		default:
			n.unclear++
		}
	}
	return n
}

func isFile(e *download.Entry) bool { return !e.Folder }

func (c *Class) isTaskFolder(e *download.Entry) bool {
	return c.Tasks.Find(folderName(e)) != nil || partName().MatchString(e.Name)
}

// isByTask reports whether a folder has one for each task, and some of those several people's files.
func (c *Class) isByTask(folder *download.Entry) bool {
	work := c.withWork(folder)
	return !slices.ContainsFunc(work, func(e *download.Entry) bool { return !e.Folder || !c.isTaskFolder(e) || c.owner(e) != "" }) &&
		slices.ContainsFunc(work, func(e *download.Entry) bool { n := c.census(e); return len(n.people)+n.unclear > 1 })
}

var (
	partName = lazyregexp.New(`(?i)^(part|problem|question|exercise|task)([ _-]?\d+|[ _-]?[a-d]|[ _-][a-z])$`)
	// sectionName matches what teachers call a folder of several students.
	sectionName = lazyregexp.New(`(?i)^([a-z]|late|(section|sec|class|tutorial|tut|period|cohort|batch)(\d+|[a-d]|[ _-]\w+)?)$`)
)

// namesParts reports whether what look like people's names in a folder describe
// one student's answers, as in q1_even.jff and q2_odd.jff: each follows the name
// of a different task.
func (c *Class) namesParts(folder *download.Entry) bool {
	work := c.withWork(folder)
	if len(work) == 1 && work[0].Folder {
		return c.namesParts(work[0])
	}
	answered := map[string]bool{}
	for _, e := range work {
		mentions := c.Tasks.Find(filename.Stem(e.Name))
		if len(mentions) != 1 || answered[mentions[0].Variable] || c.Tasks.Person(mentions[0].Before) != "" {
			return false
		}
		answered[mentions[0].Variable] = true
	}
	return true
}

// soleNotebook returns the text of the only notebook in or below some entries,
// if there is anything that it could name.
func soleNotebook(entries []*download.Entry) string {
	var notebooks []*download.Entry
	for _, e := range entries {
		notebooks = append(notebooks, slices.DeleteFunc(e.Files(), func(f *download.Entry) bool { return !filename.IsNotebook(f.Name) })...)
	}
	if len(notebooks) != 1 || len(entries) == 1 {
		return ""
	}
	data, _ := notebooks[0].Read()
	return string(data)
}

// isSideFile reports whether a notebook's text names a file, or one in a folder.
func isSideFile(e *download.Entry, notebook string) bool {
	return notebook != "" && slices.ContainsFunc(e.Files(), func(f *download.Entry) bool {
		if e.Folder {
			return strings.Contains(notebook, e.Name+"/"+f.Below(e))
		}
		return !filename.IsNotebook(f.Name) && strings.Contains(notebook, f.Name)
	})
}

// isOneStudents reports whether the teacher gave one student's folder, not a class's.
func (c *Class) isOneStudents(root *download.Entry) bool {
	work := c.withWork(root)
	notebooks := where(root, func(e *download.Entry) bool { return !e.Folder && filename.IsNotebook(e.Name) })
	switch n := c.census(root); {
	case len(work) == 0, len(work) == 1 && (work[0].Given || work[0].Folder), len(notebooks) > 1, c.isByTask(root), slices.ContainsFunc(work, c.isReference):
		return false
	case len(notebooks) == 1 && c.owner(notebooks[0]) != "": // the rest must be its side files, or named after tasks
		code := soleNotebook(work)
		return len(work) > 1 && !slices.ContainsFunc(work, func(e *download.Entry) bool {
			return e != notebooks[0] && !isSideFile(e, code) && (e.Folder || c.owner(e) != "")
		})
	case len(c.Tasks.Variables) == 1 && len(notebooks) == 0:
		return len(n.people) == 0 && len(work) == 1
	default:
		return len(n.people) == 0 && (n.unclear == 0 || n.nameless > 0)
	}
}

// isSection reports whether a folder holds several students. That takes more
// names if it has a file such as hw.ipynb, or lies among students' own work and
// is not named as a section.
func (c *Class) isSection(folder *download.Entry, amongStudents bool) bool {
	switch n := c.census(folder); {
	case c.namesParts(folder), n.people[strings.ToLower(folderName(folder))] && len(n.people) < 5:
		return false
	case sectionName().MatchString(folderName(folder)) && n.nameless == 0:
		return len(n.people) >= 2
	case amongStudents && n.nameless > 0:
		return false
	case amongStudents && !folder.Given:
		return len(n.people) >= 5
	case n.nameless > 0:
		return len(n.people) >= 3
	default:
		return len(n.people) >= 2
	}
}

// isWrapper reports whether a folder that holds all the work of a class is no student's.
func (c *Class) isWrapper(folder *download.Entry) bool {
	work := c.withWork(folder)
	return len(c.census(folder).people) > 1 || c.isByTask(folder) || len(work) == 1 && work[0].Folder && c.owner(work[0]) != ""
}
