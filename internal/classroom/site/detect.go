package site

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/hfa-go/hfa/internal/classroom/download"
	"github.com/hfa-go/hfa/internal/classroom/filename"
)

// Options are what is known besides the download.
type Options struct {
	Tasks *filename.Tasks
	Site  Site // "" means to decide
	// Alone means that all the files are one student's, as an autograder gets them.
	Alone bool
	// Enrolled reports whether a site's gradebook has someone under a number or
	// user name. It may be nil.
	Enrolled func(site Site, id string) bool
	// ReferenceName and Reference are the name and content of the teacher's file.
	ReferenceName string
	Reference     []byte
}

// A reader knows one site's download. Plain folders are what no reader takes.
type reader struct {
	site Site
	// named returns the entries of a folder that are named in the site's way.
	named func(c *Class, folder *download.Entry) []*download.Entry
	// read adds the students in a folder, and gives the rest to Class.stray.
	read func(c *Class, folder *download.Entry)
}

// readers has Canvas last, since other names can look like its own by chance.
func readers() []reader {
	return []reader{
		{Moodle, moodleNamed, readMoodle},
		{Blackboard, blackboardNamed, readBlackboard},
		{Brightspace, brightspaceNamed, readBrightspace},
		{Gradescope, gradescopeNamed, readGradescope},
		{GitHub, githubNamed, readGitHub},
		{Canvas, canvasNamed, readCanvas},
	}
}

// Read finds the students under root, which it takes apart.
func Read(root *download.Entry, o Options) (*Class, error) {
	c := newClass(o)
	if o.Alone {
		c.Sites = []Site{Gradescope}
		c.student(Gradescope, "", Student{Name: root.Name, Path: root.Name}).attempt("", time.Time{}).add(root, File{})
	} else if !c.takeDownloads(c.withOwnName(root), true) {
		c.readRest(root)
	}
	switch {
	case c.Sites == nil && o.Site == Gradescope:
		return nil, errors.New("there is no folder submission_N, as in Gradescope's export; as its autograder, give --autograder FILE")
	case c.Sites == nil:
		return nil, fmt.Errorf("nothing here is named as %s names students' files; leave out --lms, or give --lms folders", o.Site.Title())
	}
	c.finish()
	return c, nil
}

func newClass(o Options) *Class { return &Class{Options: o, byKey: map[studentKey]*Student{}} }

// withOwnName returns a folder that holds root if root is one student's part of
// a download, and otherwise root.
func (c *Class) withOwnName(root *download.Entry) *download.Entry {
	outer := &download.Entry{Folder: true, Entries: []*download.Entry{root}}
	if r, ok := c.decide(outer); ok && (r.site == Moodle || r.site == Brightspace) {
		return outer
	}
	return root
}

// readRest reads what no site's reader took.
func (c *Class) readRest(root *download.Entry) {
	work := slices.ContainsFunc(root.Files(), c.isWork)
	switch {
	case c.Site != "" && c.Site != Folders, c.Sites != nil && !work:
		c.stray(root)
	default:
		c.Sites = append(c.Sites, Folders)
		readFolders(c, root)
	}
}

// takeDownloads reads a folder if it is a site's download, and reports whether
// nothing is left of it. Otherwise it looks for downloads inside, and takes them
// out. It never looks inside a download, so no student's files can pass for one.
// Unless the folder is all that there is, one student does not make it a download.
func (c *Class) takeDownloads(folder *download.Entry, whole bool) bool {
	if r, ok := c.decide(folder); ok && !c.holdsGivenDownload(folder) && (whole || folder.Given || c.Site != "" || c.hasSeveral(r, folder)) {
		c.take(r, folder)
		return true
	}
	several := len(c.withWork(folder)) > 1
	if whole && several {
		c.takeMinority(folder)
	}
	whole = whole && !several
	folder.Entries = slices.DeleteFunc(folder.Entries, func(e *download.Entry) bool { return e.Folder && c.takeDownloads(e, whole) })
	return len(folder.Entries) == 0 && !folder.Repository && c.Sites != nil
}

func (c *Class) take(r reader, folder *download.Entry) {
	if !slices.Contains(c.Sites, r.site) {
		c.Sites = append(c.Sites, r.site)
	}
	r.read(c, folder)
}

// takeMinority takes what a site named out of a class that is mostly plain
// folders, so that how a student is read does not depend on being outnumbered.
func (c *Class) takeMinority(folder *download.Entry) {
	r, named := c.likeliest(folder)
	if isUnmistakable(r, named) && !c.holdsGivenDownload(folder) {
		c.take(r, &download.Entry{Name: folder.Name, Path: folder.Path, Folder: true, Entries: named})
		folder.Remove(named)
	}
}

// isUnmistakable reports whether only a site would have given some entries their names.
func isUnmistakable(r reader, named []*download.Entry) bool {
	if r.site == Canvas {
		return !slices.ContainsFunc(named, func(e *download.Entry) bool { return !canvasLongNumbers().MatchString(e.Name) })
	}
	return len(named) > 0 && r.site != GitHub
}

// holdsGivenDownload keeps the names of several downloads, such as
// cs_301_1_all.zip, from being read as the names of students' files.
func (c *Class) holdsGivenDownload(folder *download.Entry) bool {
	return slices.ContainsFunc(folder.Entries, func(e *download.Entry) bool {
		if !e.Given || !e.Folder {
			return false
		}
		r, ok := c.decide(e)
		return ok && c.hasSeveral(r, e)
	})
}

// likeliest returns the reader that names most entries of a folder, and those entries.
func (c *Class) likeliest(folder *download.Entry) (best reader, most []*download.Entry) {
	for _, r := range readers() {
		if c.Site == "" || c.Site == r.site {
			if named := r.named(c, folder); len(named) > len(most) {
				best, most = r, named
			}
		}
	}
	return best, most
}

// decide returns the reader for a folder: the likeliest, if the entries that it
// names are no fewer than the others that could be students' work.
func (c *Class) decide(folder *download.Entry) (best reader, ok bool) {
	best, most := c.likeliest(folder)
	if len(most) == 0 || c.Site != "" {
		return best, len(most) > 0
	}
	sure := isUnmistakable(best, most)
	others := slices.DeleteFunc(c.withWork(folder), func(e *download.Entry) bool {
		return slices.Contains(most, e) || !e.Folder && (sure && c.owner(e) == "" || filename.IsText(e.Name) && !filename.IsNotebook(e.Name) && !readsAsMachine(e))
	})
	return best, len(most) >= len(others)
}

func (c *Class) hasSeveral(r reader, folder *download.Entry) bool {
	trial := newClass(c.Options)
	r.read(trial, folder)
	return len(trial.Students) > 1
}

// withWork returns the entries of a folder that are or hold answers.
func (c *Class) withWork(folder *download.Entry) []*download.Entry {
	return where(folder, func(e *download.Entry) bool { return slices.ContainsFunc(e.Files(), c.isWork) })
}

// isWork reports whether a file's name is that of an answer.
func (c *Class) isWork(f *download.Entry) bool {
	return filename.IsNotebook(f.Name) || filename.IsMachine(f.Name) &&
		(!filename.IsText(f.Name) || len(c.Tasks.Variables) == 1 || c.Tasks.Find(filename.Stem(f.Name)) != nil)
}

func (c *Class) isReference(f *download.Entry) bool {
	if f.Name != c.ReferenceName || f.Given {
		return false
	}
	data, err := f.Read()
	return err == nil && bytes.Equal(data, c.Reference)
}

func (c *Class) enrolled(site Site, id string) bool { return c.Enrolled != nil && c.Enrolled(site, id) }

func where(folder *download.Entry, keep func(*download.Entry) bool) []*download.Entry {
	return slices.DeleteFunc(slices.Clone(folder.Entries), func(e *download.Entry) bool { return !keep(e) })
}
