package format

import (
	"bytes"
	"fmt"
	"strings"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/internal/atomicfile"
	"github.com/hfa-go/hfa/internal/wrapped"
)

// Write saves l in the format that the extension of path names. It replaces
// the file in one step, or not at all.
func Write(path string, l automata.Language, options ...Option) error {
	f := applyOptions(path, options).format
	if f == "" {
		var ok bool
		if f, ok = Of(path); !ok {
			var extensions []string
			for _, f := range Writable() {
				extensions = append(extensions, f.Extensions()...)
			}
			return &Error{File: path, Message: "the extension names no format; use one of " + strings.Join(extensions, " ")}
		}
	}
	data, err := encode(l, f)
	if err != nil {
		return inFile(err, path)
	}
	return atomicfile.Write(path, data, 0o666)
}

// Text returns what [Write] would save. Every format keeps the language, and
// the error says so if it cannot. An expression stays one in JSON and JFLAP,
// and elsewhere becomes its NFA.
func Text(l automata.Language, f Format) (string, error) {
	data, err := encode(l, f)
	if err != nil {
		return "", inFile(err, "")
	}
	return string(data), nil
}

// A writer holds a machine, the format to write it in, and the text so far.
type writer struct {
	bytes.Buffer
	codec
	language automata.Language // never a *File
	file     *File             // where it came from; the zero File if from none
}

func encode(l automata.Language, f Format) (_ []byte, err error) {
	defer func() { // a file has a move for each symbol, and a machine may have one for thousands
		if r := recover(); r != nil {
			var tooLarge bool
			if err, tooLarge = r.(*automata.BudgetError); !tooLarge {
				panic(r)
			}
		}
	}()
	c, err := f.codec()
	if err != nil {
		return nil, err
	}
	if c.write == nil {
		return nil, errorAt(0, "the format %s is read but not written; those that are written are %v", f, Writable())
	}
	if wrapped.Missing(l) {
		return nil, errorAt(0, "there is no machine to write: the value is nil, or was not made by a constructor")
	}
	w := &writer{codec: c, language: wrapped.Inner(l), file: &File{}}
	for file, ok := l.(*File); ok; file, ok = file.Language.(*File) {
		w.file = file
	}
	if err := c.write(w); err != nil {
		return nil, err
	}
	return w.Bytes(), w.fits(w.Len())
}

// fits refuses to write a file that would be too large to read back.
func (w *writer) fits(size int) error {
	if size > w.maxBytes {
		return errorAt(0, "as %s the machine would pass the limit of %d MiB; VATA, Mata and AT&T hold the most", w.format, w.maxBytes>>20)
	}
	return nil
}

func (w *writer) printf(text string, args ...any) { fmt.Fprintf(w, text, args...) }
