package cell

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/hfa-go/hfa/internal/kernel/cell/library"
	"github.com/hfa-go/hfa/internal/kernel/cell/syntax"
	"github.com/hfa-go/hfa/internal/suggest"
)

// A Package is compiled code that cells can use without importing it.
type Package struct {
	Path string // import path
	Name string // the name in its package clause
	// Symbols returns the exported names. It is called when a cell first needs
	// the package. A function is given as itself, a variable by its address, a
	// type as its reflect.Type, and a constant as its value or, if it is
	// untyped, as a go/constant.Value.
	Symbols func() map[string]any
	// Docs, if not nil, returns what Inspect shows, under keys such as "Func"
	// and "Type.Method", and "" for the package.
	Docs func() map[string]string
	// Restricted, if not nil, returns the functions that a restricted session
	// gets in place of those in Symbols. A nil one may not be used at all.
	Restricted func() map[string]any
}

// A Magic turns a cell that starts with "%%name args" into Go source, which
// then runs, or is exported, like any other cell.
type Magic struct {
	Name  string // without the percent signs
	Usage string // such as "%%machine NAME"
	Help  string // one line
	// Expand receives the rest of the first line and the lines below it.
	Expand func(args, body string) (source string, err error)
	// Show, if not nil, returns what a session shows in place of the source's last value.
	Show func(args, body string) any
	// Writer, if not nil, is the line magic of the same name.
	Writer *Writer
}

// A Writer is a line magic, "%name args", that writes a cell for the user.
type Writer struct {
	Usage, Help string
	// Plan returns an expression, and the function that makes the cell's text of its value.
	Plan func(args string) (expr string, write func(value any) (string, error), err error)
}

// A BodyError is a Magic's error in one line of its body.
type BodyError struct {
	Line    int // from 1
	Message string
}

func (e *BodyError) Error() string { return fmt.Sprintf("line %d: %s", e.Line, e.Message) }

var magics []Magic

// Register makes p available to every session. Call it before New.
func Register(p Package) { library.Register(library.Extra(p)) }

// RegisterMagic makes m available to every session. Call it before New.
func RegisterMagic(m Magic) {
	magics = append(slices.DeleteFunc(magics, func(old Magic) bool { return old.Name == m.Name }), m)
}

// Magics returns the registered cell magics, sorted by name.
func Magics() []Magic {
	return slices.SortedFunc(slices.Values(magics), func(a, b Magic) int { return strings.Compare(a.Name, b.Name) })
}

// cutMagic recognises a cell whose first line, comments aside, is "%%name args".
func cutMagic(code string) (name, args, body string, offset int, ok bool) {
	for line := range strings.Lines(code) {
		text := strings.TrimSpace(line)
		if text == "" || strings.HasPrefix(text, "//") {
			offset += len(line)
			continue
		}
		word := strings.Fields(text)[0]
		name, ok = strings.CutPrefix(word, "%%")
		return name, strings.TrimSpace(text[len(word):]), code[offset+len(line):], offset + strings.Index(line, word), ok && name != ""
	}
	return "", "", "", 0, false
}

// shownBy returns what a cell's magic shows in place of its last value, if anything.
func shownBy(code string) (value any, ok bool) {
	name, args, body, _, ok := cutMagic(code)
	if i := slices.IndexFunc(magics, func(m Magic) bool { return m.Name == name }); ok && i >= 0 && magics[i].Show != nil {
		return magics[i].Show(args, body), true
	}
	return nil, false
}

// expand returns the Go that a cell stands for.
func expand(src *syntax.Source) (*syntax.Source, *Error) {
	name, args, body, offset, ok := cutMagic(src.Text)
	if !ok {
		return src, nil
	}
	var names []string
	for _, m := range magics {
		if names = append(names, "%%"+m.Name); m.Name != name {
			continue
		}
		code, err := m.Expand(args, body)
		if err == nil {
			return &syntax.Source{Name: src.Name, Text: code}, nil
		}
		message := err.Error()
		if inBody, ok := errors.AsType[*BodyError](err); ok {
			message = inBody.Message
			for range inBody.Line {
				offset += strings.IndexByte(src.Text[offset:], '\n') + 1
			}
		}
		return nil, compileError(src, offset, message)
	}
	return nil, compileError(src, offset, "there is no magic %%"+name+suggest.Hint("%%"+name, names))
}
