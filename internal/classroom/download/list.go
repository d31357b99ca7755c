package download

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

	"golang.org/x/text/encoding"

	"github.com/hfa-go/hfa/internal/classroom/filename"
)

const (
	// maxInnerFiles bounds a zip found inside a folder or another zip, which is
	// one student's. A zip that is named as an argument may hold any number.
	maxInnerFiles = 500
	// maxZipDepth admits a student's zip inside the zip of a class.
	maxZipDepth = 2
)

var errNotRegular = errors.New("it is a link or a device, not a file")

// Options say how to list.
type Options struct {
	// Exclude gives the reason to leave out each of some files and folders on
	// the disk, by whatever path they are reached.
	Exclude []Unused
	// Encoding is that of names which are not UTF-8; nil means to guess.
	Encoding encoding.Encoding
}

// Open lists some files, folders and zips. What is wrong with something inside
// them is no error here: it is kept as that entry's Fault.
func Open(paths []string, o Options) (*Download, error) {
	l := &lister{Download: &Download{}, encoding: o.Encoding, seen: map[string]bool{}}
	for _, x := range o.Exclude {
		if info, err := os.Stat(x.Path); err == nil {
			l.exclude = append(l.exclude, exclusion{info, x.Reason})
		}
	}
	var all [][]string
	for _, name := range paths {
		absolute, err := filepath.Abs(name)
		if err != nil {
			return nil, err
		}
		all = append(all, strings.Split(filepath.ToSlash(absolute), "/"))
	}
	top := sharedFolders(all)
	l.Root = &Entry{Folder: true}
	if top > 0 {
		l.Root.Name = l.decode(all[0][top-1])
	}
	for i, name := range paths {
		if err := l.argument(name, all[i][top:], len(paths) == 1); err != nil {
			l.Close()
			return nil, err
		}
	}
	l.tidy(l.Root)
	return l.Download, nil
}

// sharedFolders returns how many folders lead to all the paths.
func sharedFolders(paths [][]string) int {
	n := len(paths[0]) - 1
	for _, p := range paths {
		n = min(n, len(p)-1)
		for n > 0 && !slices.Equal(p[:n], paths[0][:n]) {
			n--
		}
	}
	return n
}

type lister struct {
	*Download
	encoding encoding.Encoding
	exclude  []exclusion
	seen     map[string]bool // paths on the disk, below the root
}

type exclusion struct {
	info   fs.FileInfo
	reason string
}

// argument adds what the teacher named, at parts below the root.
func (l *lister) argument(name string, parts []string, alone bool) error {
	info, err := os.Stat(name)
	if err != nil {
		return err
	}
	parent := l.Root
	for _, part := range parts[:len(parts)-1] {
		parent = parent.folder(l.decode(part))
		parent.Given = true
	}
	e := parent.child(l.decode(parts[len(parts)-1]))
	if !alone && l.excluded(e, info) {
		return nil
	}
	e.Given, e.open = true, func() (io.ReadCloser, error) { return os.Open(name) }
	var archive *zip.ReadCloser
	if !info.IsDir() && filename.IsZip(e.Name) {
		if archive, err = zip.OpenReader(name); archive == nil {
			if alone {
				return fmt.Errorf("%s: the zip cannot be read: %w", name, withoutPath(err))
			}
			e.Fault = fmt.Errorf("the zip cannot be read: %w", withoutPath(err))
		}
	}
	switch {
	case archive == nil && !info.IsDir():
		parent.Entries = append(parent.Entries, e)
		return nil
	case alone:
		l.Root.Name, e = e.Name, l.Root
	default:
		e = parent.folder(e.Name)
	}
	if e.Given = true; archive == nil {
		l.directory(e, name)
		return nil
	}
	l.zips = append(l.zips, archive)
	l.archive(e, 1, &archive.Reader, func(i int) (io.ReadCloser, error) { return archive.File[i].Open() })
	return nil
}

// excluded reports whether something on the disk is to be left out, or has been added already.
func (l *lister) excluded(e *Entry, info fs.FileInfo) bool {
	if l.seen[e.Path] {
		return true
	}
	l.seen[e.Path] = true
	for _, x := range l.exclude {
		if os.SameFile(x.info, info) {
			l.skip(e.Path, x.reason)
			return true
		}
	}
	return false
}

func (l *lister) skip(path, reason string) { l.Skipped = append(l.Skipped, Unused{path, reason}) }

func (l *lister) directory(folder *Entry, dir string) {
	entries, err := os.ReadDir(dir)
	if err != nil {
		folder.Folder, folder.Fault = false, fmt.Errorf("the folder cannot be read: %w", withoutPath(err))
		return
	}
	taken := map[string]bool{}
	for _, entry := range entries {
		name, own := filepath.Join(dir, entry.Name()), l.decode(entry.Name())
		for taken[own] { // two spellings of one name are still two entries
			own = "_" + own
		}
		taken[own] = true
		e := folder.child(own)
		e.open = func() (io.ReadCloser, error) { return os.Open(name) }
		// Not entry.Info: on Windows that may lack what os.SameFile compares.
		info, err := os.Lstat(name)
		switch {
		case l.litter(folder, own):
		case err != nil:
			e.Fault = withoutPath(err)
			l.add(folder, e, 0)
		case l.excluded(e, info):
		case info.IsDir():
			l.directory(folder.folder(own), name)
		case !info.Mode().IsRegular(): // a link could lead to the solution, and a pipe never end
			e.Fault = errNotRegular
			l.add(folder, e, 0)
		default:
			l.add(folder, e, 0)
		}
	}
}

// add adds a file that was found inside so many zips. A zip is read again for
// each of its files, so that a class is never in memory at once.
func (l *lister) add(folder, e *Entry, depth int) {
	folder.Entries = append(folder.Entries, e)
	if !filename.IsZip(e.Name) || e.Fault != nil {
		return
	}
	if depth >= maxZipDepth {
		e.Fault = errors.New("it is a zip inside a zip inside a zip")
		return
	}
	file := *e
	read := func() (*zip.Reader, error) {
		data, err := file.Read()
		if err != nil {
			return nil, err
		}
		r, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
		if errors.Is(err, zip.ErrInsecurePath) {
			err = nil
		}
		return r, err
	}
	r, err := read()
	if err != nil {
		e.Fault = fmt.Errorf("the zip cannot be read: %w", err)
		return
	}
	e.Folder = true
	fits := l.archive(e, depth+1, r, func(i int) (io.ReadCloser, error) {
		r, err := read()
		if err != nil || i >= len(r.File) {
			return nil, errors.New("the zip has changed")
		}
		return r.File[i].Open()
	})
	switch {
	case !fits:
		*e = file
		e.Fault = fmt.Errorf("the zip holds more than %d files; if it is a whole class, name it on the command line", maxInnerFiles)
	case len(e.Files()) == 0:
		*e = file
		e.Fault = errors.New("the zip is empty")
	}
}

// maxFolderDepth is far more than people nest, and keeps walks of the tree short.
const maxFolderDepth = 64

// archive adds a zip's files to a folder, and reports whether they are few enough.
func (l *lister) archive(folder *Entry, depth int, r *zip.Reader, open func(index int) (io.ReadCloser, error)) (fits bool) {
	count := 0
entries:
	for i, entry := range r.File {
		name := l.entryName(entry)
		parts := strings.SplitN(path.Clean("/" + name)[1:], "/", maxFolderDepth)
		parent := folder
		for n, part := range parts {
			if part == "" || l.litter(parent, part) {
				continue entries
			}
			if n < len(parts)-1 || strings.HasSuffix(name, "/") {
				parent = parent.folder(part)
			}
		}
		if strings.HasSuffix(name, "/") {
			continue
		}
		e := parent.child(parts[len(parts)-1])
		e.open = func() (io.ReadCloser, error) { return open(i) }
		switch {
		case entry.Flags&1 != 0:
			e.Fault = errors.New("it is encrypted")
		case !entry.Mode().IsRegular():
			e.Fault = errNotRegular
		}
		l.add(parent, e, depth)
		if count += len(e.Files()); !folder.Given && count > maxInnerFiles {
			return false
		}
	}
	return true
}

// litter reports whether a name is one that systems and editors leave behind,
// and lists it as skipped.
func (l *lister) litter(folder *Entry, name string) bool {
	if name[0] != '.' && !strings.HasPrefix(name, "~$") && !strings.HasSuffix(name, "~") &&
		!slices.Contains([]string{"__macosx", "__pycache__", "thumbs.db", "desktop.ini", "nbgrader_config.py"}, strings.ToLower(name)) {
		return false
	}
	folder.Repository = folder.Repository || name == ".git"
	if p := path.Join(folder.Path, name); !l.seen[p] {
		l.seen[p] = true
		l.skip(p, Litter)
	}
	return true
}

// Litter is the reason for skipping what nobody meant to hand in.
const Litter = "hidden, or left by a system or an editor"

// tidy sorts folders, so that the order in a zip decides nothing, and drops empty ones.
func (l *lister) tidy(folder *Entry) {
	if !slices.ContainsFunc(folder.Entries, func(e *Entry) bool { return e.Given }) {
		slices.SortStableFunc(folder.Entries, func(a, b *Entry) int { return strings.Compare(a.Name, b.Name) })
	}
	folder.Entries = slices.DeleteFunc(folder.Entries, func(e *Entry) bool {
		l.tidy(e)
		empty := e.Folder && len(e.Entries) == 0 && !e.Repository
		if empty {
			l.skip(e.Path, "an empty folder")
		}
		return empty
	})
}
