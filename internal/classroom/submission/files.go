package submission

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

const (
	// maxNotebookBytes admits a notebook full of pictures, or a student's zip.
	maxNotebookBytes = 64 << 20
	// maxMachineBytes admits a machine far larger than any that can be marked.
	maxMachineBytes = 16 << 20
	// maxInnerFiles bounds a zip found inside a folder or another zip, which is
	// one student's. A zip that is named as an argument may hold any number.
	maxInnerFiles = 500
	// maxZipDepth admits a student's zip inside the zip of a class.
	maxZipDepth = 2
)

// A File is something that was handed in. Nothing is read until it is needed,
// and nothing is ever unpacked under a name that an archive chose.
type File struct {
	// Name is the last part of the name that the student gave it.
	Name string

	path   []string // from the root of the file system, through any zips
	folder []string // the same, with a folder for each student that a course site names
	found  bool     // in a folder or zip, as opposed to named by the teacher
	fault  error    // why it cannot be read, if that is known already
	open   func() (io.ReadCloser, error)
}

// Read returns the content, unless there is too much of it.
func (f *File) Read() ([]byte, error) {
	if f.fault != nil {
		return nil, f.fault
	}
	limit := maxMachineBytes
	if f.isNotebook() || f.isZip() {
		limit = maxNotebookBytes
	}
	r, err := f.open()
	if err != nil {
		return nil, plain(err)
	}
	defer r.Close()
	data, err := io.ReadAll(io.LimitReader(r, int64(limit)+1))
	if len(data) > limit {
		return nil, fmt.Errorf("the file is larger than the limit of %d MB", limit>>20)
	}
	return data, plain(err)
}

// plain keeps the teacher's folders out of a message for a student.
func plain(err error) error {
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		return e.Err
	}
	return err
}

// isNotebook allows for browsers, which add an extension of their own.
func (f *File) isNotebook() bool {
	name := strings.ToLower(f.Name)
	return strings.HasSuffix(strings.TrimSuffix(strings.TrimSuffix(name, ".txt"), ".json"), ".ipynb")
}

func (f *File) isZip() bool { return strings.EqualFold(path.Ext(f.Name), ".zip") }

// A finder lists the files in folders and zips.
type finder struct {
	sites   sites
	exclude []fs.FileInfo
	files   []*File
	zips    []io.Closer
}

// argument adds what a path that the teacher gave holds.
func (fd *finder) argument(name string) error {
	info, err := os.Stat(name)
	if err != nil {
		return err
	}
	absolute, err := filepath.Abs(name)
	if err != nil {
		return err
	}
	parts := strings.FieldsFunc(filepath.ToSlash(absolute), func(r rune) bool { return r == '/' })
	if info.IsDir() {
		fd.directory(name, parts)
		return nil
	}
	f := fd.file(parts, false, func() (io.ReadCloser, error) { return os.Open(name) })
	if !f.isZip() {
		fd.files = append(fd.files, f)
		return nil
	}
	archive, err := zip.OpenReader(name)
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		fd.broken(f, fmt.Errorf("the zip cannot be read: %w", plain(err)))
		return nil
	}
	fd.zips = append(fd.zips, archive)
	fd.archive(f, 1, &archive.Reader, func(i int) (io.ReadCloser, error) { return archive.File[i].Open() })
	return nil
}

func (fd *finder) directory(dir string, parts []string) {
	entries, err := os.ReadDir(dir)
	if err != nil {
		fd.broken(fd.file(parts, true, nil), fmt.Errorf("the folder cannot be read: %w", plain(err)))
	}
	for _, e := range entries {
		name, parts := filepath.Join(dir, e.Name()), append(slices.Clip(parts), e.Name())
		info, _ := e.Info()
		switch {
		case litter(e.Name()) || slices.ContainsFunc(fd.exclude, func(x fs.FileInfo) bool { return os.SameFile(x, info) }):
		case e.IsDir():
			fd.directory(name, parts)
		case !e.Type().IsRegular(): // a link could lead to the solution, and a pipe never end
			fd.broken(fd.file(parts, true, nil), errors.New("it is a link or a device, not a file"))
		default:
			fd.add(fd.file(parts, true, func() (io.ReadCloser, error) { return os.Open(name) }), 0)
		}
	}
}

// add adds a file that was found inside so many zips. A zip is read again for
// each of its files, so that a class is never in memory at once.
func (fd *finder) add(f *File, depth int) {
	if !f.isZip() {
		fd.files = append(fd.files, f)
		return
	}
	read := func() (*zip.Reader, error) {
		data, err := f.Read()
		if err != nil {
			return nil, err
		}
		r, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
		if errors.Is(err, zip.ErrInsecurePath) {
			err = nil
		}
		return r, err
	}
	if depth >= maxZipDepth {
		fd.broken(f, errors.New("it is a zip inside a zip inside a zip"))
		return
	}
	switch r, err := read(); {
	case err != nil:
		fd.broken(f, fmt.Errorf("the zip cannot be read: %w", err))
	case len(r.File) > maxInnerFiles:
		fd.broken(f, crowded())
	default:
		fd.archive(f, depth+1, r, func(i int) (io.ReadCloser, error) {
			r, err := read()
			if err != nil || i >= len(r.File) {
				return nil, errors.New("the zip has changed")
			}
			return r.File[i].Open()
		})
	}
}

func (fd *finder) archive(f *File, depth int, r *zip.Reader, open func(index int) (io.ReadCloser, error)) {
	before := len(fd.files)
	for i, entry := range r.File {
		name := entry.Name
		if !utf8.ValidString(name) {
			name, _ = charmap.CodePage437.NewDecoder().String(name) // zip's old default
		}
		name = strings.ReplaceAll(name, `\`, "/")
		parts := strings.Split(path.Clean("/" + name)[1:], "/")
		if strings.HasSuffix(name, "/") || slices.ContainsFunc(parts, litter) {
			continue
		}
		inner := fd.file(slices.Concat(f.path, parts), true, func() (io.ReadCloser, error) { return open(i) })
		switch {
		case entry.Flags&1 != 0:
			fd.broken(inner, errors.New("it is encrypted"))
		case !entry.Mode().IsRegular():
			fd.broken(inner, errors.New("it is a link or a device, not a file"))
		default:
			fd.add(inner, depth)
		}
		if f.found && len(fd.files)-before > maxInnerFiles {
			fd.files = fd.files[:before]
			fd.broken(f, crowded())
			return
		}
	}
	if len(fd.files) == before {
		fd.broken(f, errors.New("the zip is empty"))
	}
}

func crowded() error {
	return fmt.Errorf("the zip holds more than %d files; if it is a whole class, name it on the command line", maxInnerFiles)
}

func (fd *finder) file(parts []string, found bool, open func() (io.ReadCloser, error)) *File {
	f := &File{path: parts, found: found, open: open}
	fd.sites.locate(f)
	return f
}

// broken adds a file that fails when it is read, so that its owner is told.
func (fd *finder) broken(f *File, cause error) {
	f.fault = cause
	fd.files = append(fd.files, f)
}

// litter reports whether a name is one that systems and editors leave behind.
func litter(name string) bool {
	return name == "" || name[0] == '.' || strings.HasPrefix(name, "~$") || strings.HasSuffix(name, "~") ||
		slices.Contains([]string{"__macosx", "__pycache__", "thumbs.db", "desktop.ini", "nbgrader_config.py"}, strings.ToLower(name))
}
