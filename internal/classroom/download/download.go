// Package download lists what folders and zips hold, as one tree. Nothing is
// read until it is needed, and nothing is unpacked under a name that a zip chose.
package download

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path"
	"slices"
	"strings"

	"github.com/hfa-go/hfa/automata/format"
	"github.com/hfa-go/hfa/internal/classroom/filename"
)

const (
	// maxNotebookBytes admits a notebook full of pictures, or a student's zip.
	maxNotebookBytes = 64 << 20
	// maxMachineBytes admits a machine far larger than any that can be marked.
	maxMachineBytes = 16 << 20
)

// A Download is everything under the paths that the teacher gave.
type Download struct {
	// Root is the one folder or zip that was given, or else the folder that
	// holds all that were.
	Root    *Entry
	Skipped []Unused // what is in no folder of Root
	// Guessed has the names that a zip or the disk holds in no stated encoding,
	// and that are not Western European.
	Guessed []string

	zips []io.Closer
}

// Unused is a file or folder that earns nothing, and why.
type Unused struct{ Path, Reason string }

// Close closes the zips that the files are read from.
func (d *Download) Close() {
	for _, z := range d.zips {
		z.Close()
	}
}

// An Entry is a file, or a folder. A zip that can be read is a folder.
type Entry struct {
	Name string // in Unicode's composed form
	Path string // below the root, with slashes

	Folder     bool
	Entries    []*Entry // of a folder: by name, but what the teacher gave in that order
	Given      bool     // the teacher named it, or something in it
	Repository bool     // it holds a .git
	Fault      error    // why the file cannot be read, if that is known already

	open    func() (io.ReadCloser, error)
	folders map[string]*Entry
}

// Read returns a file's content, unless there is too much of it.
func (e *Entry) Read() ([]byte, error) {
	if e.Fault != nil {
		return nil, e.Fault
	}
	if e.Folder {
		return nil, errors.New("it is a folder")
	}
	limit := maxMachineBytes
	if filename.IsNotebook(e.Name) || filename.IsZip(e.Name) {
		limit = maxNotebookBytes
	}
	r, err := e.open()
	if err != nil {
		return nil, withoutPath(err)
	}
	defer r.Close()
	data, err := io.ReadAll(io.LimitReader(r, int64(limit)+1))
	if len(data) > limit {
		return nil, fmt.Errorf("the file is larger than the limit of %d MB", limit>>20)
	}
	return data, withoutPath(err)
}

// Machine reads a file as a machine, which messages call by some name.
func (e *Entry) Machine(name string, options ...format.Option) (file *format.File, err error) {
	defer func() { // a file that trips a parser costs only its own marks
		if r := recover(); r != nil {
			file, err = nil, fmt.Errorf("%s could not be read: %v", name, r)
		}
	}()
	data, err := e.Read()
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return format.Parse(string(data), append([]format.Option{format.Name(name)}, options...)...)
}

// withoutPath keeps the teacher's folders out of a message for a student.
func withoutPath(err error) error {
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		return e.Err
	}
	return err
}

// Files returns the files in and below a folder, or the file itself.
func (e *Entry) Files() []*Entry {
	if !e.Folder {
		return []*Entry{e}
	}
	var files []*Entry
	for _, inner := range e.Entries {
		files = append(files, inner.Files()...)
	}
	return files
}

// Below returns the path of a file within a folder that holds it.
func (e *Entry) Below(folder *Entry) string {
	return strings.TrimPrefix(strings.TrimPrefix(e.Path, folder.Path), "/")
}

// Find returns the outermost entries below a folder whose path is pattern, or
// matches it as in a shell.
func (e *Entry) Find(pattern string) []*Entry {
	pattern = path.Clean(composed(strings.ReplaceAll(pattern, `\`, "/")))
	if found := e.outermost(func(p string) bool { return p == pattern }); found != nil {
		return found
	}
	return e.outermost(func(p string) bool { ok, _ := path.Match(pattern, p); return ok })
}

func (e *Entry) outermost(matches func(path string) bool) (found []*Entry) {
	for _, inner := range e.Entries {
		if matches(inner.Path) {
			found = append(found, inner)
		} else {
			found = append(found, inner.outermost(matches)...)
		}
	}
	return found
}

// Remove takes entries out of a folder, with any folder that this leaves empty.
func (e *Entry) Remove(entries []*Entry) {
	e.Entries = slices.DeleteFunc(e.Entries, func(inner *Entry) bool {
		if slices.Contains(entries, inner) {
			return true
		}
		before := len(inner.Entries)
		inner.Remove(entries)
		return before > 0 && len(inner.Entries) == 0
	})
}

func (e *Entry) child(name string) *Entry { return &Entry{Name: name, Path: path.Join(e.Path, name)} }

// folder returns the folder of that name, which it adds if there is none.
func (e *Entry) folder(name string) *Entry {
	if e.folders[name] == nil {
		if e.folders == nil {
			e.folders = map[string]*Entry{}
		}
		inner := e.child(name)
		inner.Folder, e.folders[name], e.Entries = true, inner, append(e.Entries, inner)
	}
	return e.folders[name]
}
