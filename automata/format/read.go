package format

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"sync"

	"github.com/hfa-go/hfa/internal/automata/dense"
)

// Read reads the machine in the file at path. Most formats are known by their
// text, and failing that by the extension.
func Read(path string, options ...Option) (*File, error) {
	o := applyOptions(path, options)
	data, err := readLimited(path, o)
	if err != nil {
		return nil, err
	}
	return parse(data, o)
}

// MustRead is like [Read] but panics with the error.
func MustRead(path string, options ...Option) *File { return must(Read(path, options...)) }

// Parse is like [Read] for the content of a file.
func Parse(text string, options ...Option) (*File, error) {
	return parse([]byte(text), applyOptions("", options))
}

// MustParse is like [Parse] but panics with the error.
func MustParse(text string, options ...Option) *File { return must(Parse(text, options...)) }

func must(f *File, err error) *File {
	if err != nil {
		panic(err)
	}
	return f
}

// readLimited reads a file, or a pipe, unless it is too large for its format.
func readLimited(path string, o options) ([]byte, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	info, err := f.Stat()
	if err != nil {
		return nil, err
	}
	limit, expected := maxLineBytes, o.format
	if expected == "" {
		expected, _ = Of(o.name)
	}
	if c, err := expected.codec(); err == nil {
		limit = c.maxBytes
	}
	if info.Size() > int64(limit) {
		return nil, inFile(tooLarge(limit), o.name)
	}
	data := bytes.NewBuffer(dense.Make[byte](int(info.Size()) + bytes.MinRead)[:0])
	if _, err := data.ReadFrom(io.LimitReader(f, int64(limit)+1)); err != nil {
		return nil, err
	}
	if data.Len() > limit {
		return nil, inFile(tooLarge(limit), o.name)
	}
	return data.Bytes(), nil
}

func tooLarge(limit int) *Error {
	return errorAt(0, "the file is larger than the limit of %d MiB for its format", limit>>20)
}

// inFile makes err an *Error about the given file.
func inFile(err error, file string) *Error {
	e, ok := errors.AsType[*Error](err)
	if !ok {
		e = &Error{Message: err.Error()}
	}
	e.File = file
	return e
}

// A reader holds the options for one file, and the File that is being filled in.
type reader struct {
	options
	File

	table  *tableReader // the reading that was taken, if the file is a table
	marked bool         // some row has the mark of an initial state
}

// parse reads the content of a file. It may overwrite data.
func parse(data []byte, o options) (*File, error) {
	r := &reader{options: o}
	if err := r.read(data); err != nil {
		return nil, inFile(err, o.name)
	}
	r.warnOnce = new(sync.Once)
	file := r.File // a copy, so that what was only needed for reading can be collected
	return &file, nil
}

func (r *reader) read(data []byte) error {
	if len(data) > maxLineBytes {
		return tooLarge(maxLineBytes)
	}
	data, err := r.decode(data)
	if err != nil {
		return err
	}
	if len(bytes.TrimSpace(data)) == 0 {
		return errorAt(0, "the file is empty")
	}
	if r.Format = r.format; r.Format == "" {
		r.Format = detect(data, r.name)
	}
	c, err := r.Format.codec()
	if err != nil {
		return err
	}
	if c.read == nil {
		return errorAt(0, "a symbol table holds no machine; read the .att file that it belongs to")
	}
	if len(data) > c.maxBytes {
		return tooLarge(c.maxBytes)
	}
	// A reader may overwrite data.
	head := string(data[:min(len(data), headBytes)])
	if err = c.read(r, data); err != nil {
		if refusal := refuseForeign(head, r.Format); refusal != nil {
			return refusal
		}
	}
	return err
}

func (r *reader) warn(line int, message string, args ...any) {
	if len(r.Warnings) > maxWarnings {
		return
	}
	w := Warning{r.name, line, fmt.Sprintf(message, args...)}
	if len(r.Warnings) == maxWarnings {
		w = Warning{r.name, 0, "further warnings are left out"}
	}
	if !slices.ContainsFunc(r.Warnings, func(old Warning) bool { return old.Message == w.Message }) {
		r.Warnings = append(r.Warnings, w)
	}
}

func isNumber[T string | []byte](text T) bool {
	for i := range len(text) {
		if text[i]-'0' > 9 {
			return false
		}
	}
	return len(text) > 0
}
