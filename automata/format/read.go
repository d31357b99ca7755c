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

// Read reads the machine in the file at path. JFLAP, JSON, VATA, Mata and DOT
// are known by how they begin, and the other formats by the extension.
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
}

// parse reads the content of a file. It may overwrite data.
func parse(data []byte, o options) (*File, error) {
	r := &reader{options: o}
	if err := r.read(data); err != nil {
		return nil, inFile(err, o.name)
	}
	r.warnOnce = new(sync.Once)
	return &r.File, nil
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
	if len(data) > c.maxBytes {
		return tooLarge(c.maxBytes)
	}
	return c.read(r, data)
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

// detect returns the format of a file. How the text begins counts for more than the
// extension, because students rename files.
func detect(data []byte, name string) Format {
	head := skipComments(data)
	head = head[:min(len(head), 4096)]
	begins := func(prefixes ...string) bool {
		return slices.ContainsFunc(prefixes, func(p string) bool { return bytes.HasPrefix(head, []byte(p)) })
	}
	switch {
	case begins("<?xml", "<structure", "<!--Created with JFLAP"):
		return JFLAP
	case begins("{") && bytes.HasPrefix(bytes.TrimSpace(head[1:]), []byte(`"`)):
		return JSON
	case begins("@NFA-", "@DFA-", "@AFA-"):
		return Mata
	case begins("@NFA", "@DFA", "@NTA"):
		return VATA
	case begins("digraph", "strict digraph", "/*") && bytes.Contains(head, []byte("{")):
		return DOT
	}
	f, ok := Of(name)
	if ok && f != Table {
		return f
	}
	if looksLikeATT(head) && !hasStartMark(data) {
		return ATT
	}
	return Table
}

// looksLikeATT tells AT&T text, which is often saved as .txt, from a table. All its
// lines begin with a number, while some row of a table begins with -> or *.
func looksLikeATT(head []byte) bool {
	if first := bytes.Fields(firstLine(head)); len(first) == 0 || len(first) == 2 && isNumber(first[1]) {
		return false // such as "0 1", a table's header
	}
	for line := range bytes.Lines(head) {
		if fields := bytes.Fields(line); len(fields) > 0 && !isNumber(fields[0]) {
			return false
		}
	}
	return true
}

// skipComments skips the blank lines and line comments that begin data.
func skipComments(data []byte) []byte {
	for {
		data = bytes.TrimLeft(data, " \t\n")
		if !bytes.HasPrefix(data, []byte("#")) && !bytes.HasPrefix(data, []byte("//")) {
			return data
		}
		_, data, _ = bytes.Cut(data, []byte("\n"))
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
