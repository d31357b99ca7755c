package site

import (
	"cmp"
	"path"
	"slices"
	"strings"
	"time"

	"github.com/hfa-go/hfa/internal/classroom/download"
	"github.com/hfa-go/hfa/internal/classroom/filename"
)

// In plain folders each student has a folder or zip, or files that bear their
// name: ann.ipynb, ann_even.jff. Students can be gathered in sections.
func readFolders(c *Class, root *download.Entry) {
	if !c.isOneStudents(root) {
		c.readSection(root, "", root.Path)
		return
	}
	name := folderName(root)
	if work := c.withWork(root); len(work) > 1 && !work[0].Given {
		c.note("all of %s was taken for one student's, since no names in it tell students apart", root.Name)
	}
	s := c.plainStudent("", Student{Name: name, Path: root.Name}, name)
	s.attempt("", time.Time{}).add(root, File{})
}

func folderName(e *download.Entry) string {
	if filename.IsZip(e.Name) {
		return e.Name[:len(e.Name)-len(".zip")]
	}
	return e.Name
}

func (c *Class) plainStudent(id string, fresh Student, names ...string) *Student {
	fresh.People = []Person{{Name: names[0], Logins: names}}
	return c.student(Folders, id, fresh)
}

// owner returns the person whom an entry's name gives, or "".
func (c *Class) owner(e *download.Entry) string {
	stem := folderName(e)
	if !e.Folder {
		stem = filename.Stem(e.Name)
	} else if partName().MatchString(stem) {
		return ""
	}
	mentions := c.Tasks.Find(stem)
	if mentions == nil {
		return c.Tasks.Person(stem)
	}
	m := mentions[len(mentions)-1]
	before, after := c.Tasks.Person(m.Before), c.Tasks.Person(m.After)
	if subject().MatchString(filename.Fold(before)) || year().MatchString(before) { // cs301_even_ann.jff
		return cmp.Or(after, before)
	}
	return cmp.Or(before, after)
}

// readSection reads a folder of students, whose names all get a prefix.
func (c *Class) readSection(folder *download.Entry, prefix, top string) {
	if c.isByTask(folder) {
		c.readByTask(folder, prefix, top)
		return
	}
	work := slices.DeleteFunc(c.withWork(folder), c.isReference)
	amongStudents := slices.ContainsFunc(work, func(e *download.Entry) bool {
		return !e.Folder || !sectionName().MatchString(folderName(e)) && len(c.census(e).people) < 2 && slices.ContainsFunc(c.withWork(e), isFile)
	})
	var loose []*download.Entry
	for _, e := range folder.Entries {
		name := folderName(e)
		alone := len(work) == 1 && work[0] == e
		switch {
		case !e.Folder:
			loose = append(loose, e)
		case alone && c.isWrapper(e):
			c.readSection(e, prefix, e.Path)
		case c.isSection(e, amongStudents):
			if !e.Given || amongStudents {
				c.note("%s was taken for a folder of several students; if it is one student's, give --owner %s", e.Path, Quote(e.Path+"="+name))
			}
			c.readSection(e, prefix+name+"/", top)
		default:
			if len(c.census(e).people) > 1 && !c.namesParts(e) {
				c.note("%s was taken for one student's, though what it holds has several names; if it is a section, name it on the command line", e.Path)
			}
			fresh := Student{Name: prefix + name, Path: strings.TrimPrefix(e.Path, top+"/"), top: top}
			s := c.plainStudent(path.Join(folder.Path, name), fresh, cmp.Or(c.owner(e), name), name)
			s.attempt("", time.Time{}).add(e, File{})
		}
	}
	c.readLoose(folder, loose, prefix, top)
}

// readByTask reads a folder for each task, with a file for each student: even/ann.jff.
func (c *Class) readByTask(folder *download.Entry, prefix, top string) {
	for _, task := range folder.Entries {
		if !task.Folder || !c.isTaskFolder(task) {
			c.stray(task)
			continue
		}
		for _, e := range task.Entries {
			owner := c.owner(e)
			if owner == "" || filename.IsReadme(e.Name) {
				c.stray(e)
				continue
			}
			s := c.plainStudent(path.Join(folder.Path, strings.ToLower(owner)), Student{Name: prefix + owner, Path: prefix + owner, top: top}, owner)
			s.attempt("", time.Time{}).add(e, File{Own: e.Below(folder)})
		}
	}
}

// readLoose gives the files that lie in a folder of students to those whom they name.
func (c *Class) readLoose(folder *download.Entry, files []*download.Entry, prefix, top string) {
	hasFolders := slices.ContainsFunc(c.withWork(folder), func(e *download.Entry) bool { return e.Folder })
	// Where everyone else has a folder, a loose file must be work to make a student.
	onlyFolders := hasFolders && !slices.ContainsFunc(files, func(e *download.Entry) bool {
		return c.isWork(e) && !filename.IsText(e.Name) && c.owner(e) != ""
	})
	oneTask := len(c.Tasks.Variables) == 1
	owners := map[string]*Student{} // by name, in lower case
	give := func(e *download.Entry, owner, name, own string) {
		if owners[strings.ToLower(owner)] == nil {
			fresh := Student{Name: prefix + name, Path: strings.TrimPrefix(path.Join(folder.Path, name), top+"/"), top: top}
			if name == filename.Stem(e.Name) {
				fresh.Path += e.Name[len(name):]
			}
			owners[strings.ToLower(owner)] = c.plainStudent(path.Join(folder.Path, owner), fresh, owner, name)
		}
		owners[strings.ToLower(owner)].attempt("", time.Time{}).add(e, File{Own: own})
	}
	stems := map[string]bool{}
	for _, e := range files {
		stems[filename.Stem(e.Name)] = true
	}
	var others []*download.Entry
	for _, e := range files {
		stem, owner := filename.Stem(e.Name), c.owner(e)
		mentions := c.Tasks.Find(stem)
		whole := filename.IsNotebook(e.Name) || oneTask && filename.IsMachine(e.Name) // it could be all of a student's work
		switch {
		case !e.Given && (filename.IsReadme(e.Name) || e.Name == "index.html") || c.isReference(e):
			c.stray(e)
		case owner == "" && whole && (e.Given || !hasFolders):
			if len(files) > 1 {
				c.note("%s is named after nobody, and is marked as a student of its own; to say whose it is, give --owner %s", e.Path, Quote(e.Path+"=STUDENT"))
			}
			give(e, stem, stem, e.Name)
		case !e.Given && (owner == "" || onlyFolders && mentions == nil && !filename.IsArchive(e.Name) && !readsAsMachine(e)):
			c.stray(e)
		case whole && stems[filename.WithoutCopy(stem)]:
			give(e, owner, filename.WithoutCopy(stem), e.Name)
		case whole:
			give(e, owner, stem, e.Name)
		case mentions != nil && owner != "":
			name := owner
			if before := mentions[len(mentions)-1].Before; strings.Contains(before, owner) {
				name = before
			}
			give(e, owner, name, strings.TrimLeft(strings.TrimPrefix(e.Name, name), "_-. "))
		default:
			others = append(others, e)
		}
	}
	// ann_notes.pdf is Ann's if she has other work here. Any other file may be
	// all that its student has to show.
	for _, e := range others {
		stem := filename.Stem(e.Name)
		owner, own := cmp.Or(c.owner(e), stem), e.Name
		for at := len(stem) - 1; at > 0 && owners[strings.ToLower(owner)] == nil; at-- {
			if start := c.Tasks.Person(stem[:at]); strings.ContainsRune("_-. ", rune(stem[at])) && hasWork(c, owners[strings.ToLower(start)]) {
				owner, own = start, e.Name[at+1:]
			}
		}
		give(e, owner, stem, own)
	}
	if len(owners) > 1 && c.namesParts(folder) {
		c.note("in %s, what follows each task's name was taken for a student's; if the files are one student's, give --owner %s", folder.Name, Quote(path.Join(folder.Path, "*")+"=STUDENT"))
	}
}

func readsAsMachine(e *download.Entry) bool {
	_, err := e.Machine(e.Name)
	return err == nil
}

func hasWork(c *Class, s *Student) bool {
	return s != nil && slices.ContainsFunc(s.Attempts[0].Files, func(f *File) bool { return c.isWork(f.Entry) })
}

// Quote returns a flag's value as it would be typed in a shell.
func Quote(value string) string {
	if strings.ContainsAny(value, "$`\"\\!") {
		return "'" + strings.ReplaceAll(value, "'", `'\''`) + "'"
	}
	return `"` + value + `"`
}
