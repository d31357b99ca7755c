package ipynb

import (
	"bytes"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// maxSize is far above any notebook that a browser can open.
const maxSize = 256 << 20

// ReadFile reads the notebook at path. Its errors begin with the path.
func ReadFile(path string) (*Notebook, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	data, err := io.ReadAll(io.LimitReader(f, maxSize+1))
	if err != nil {
		return nil, err
	}
	nb, err := Parse(data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return nb, nil
}

// Parse reads a notebook in UTF-8, or in UTF-16 with a byte-order mark.
func Parse(data []byte) (*Notebook, error) {
	if len(data) > maxSize {
		return nil, fmt.Errorf("the file is larger than %d MB, the limit for a notebook", maxSize>>20)
	}
	root, err := decode(toUTF8(data))
	if err != nil {
		return nil, err
	}
	f := fields{rest: root}
	switch major := f.number("nbformat"); {
	case f.err != nil:
		return nil, f.err
	case major == 0:
		return nil, errors.New(`not a Jupyter notebook: it has no "nbformat"`)
	case major < 4:
		return nil, fmt.Errorf("notebook format %d is too old; open and save it in Jupyter, which writes format 4", major)
	case major > 4:
		return nil, fmt.Errorf("notebook format %d is newer than this version of hfa, which reads format 4", major)
	}
	if root["cells"] == nil {
		return nil, errors.New(`not a Jupyter notebook: it has no "cells"`)
	}
	nb := &Notebook{Minor: f.number("nbformat_minor"), Metadata: f.object("metadata"), unknown: root}
	for i, v := range f.list("cells") {
		c, err := parseCell(v)
		if err != nil {
			return nil, fmt.Errorf("cell %d: %w", i+1, err)
		}
		nb.Cells = append(nb.Cells, c)
	}
	if f.err != nil {
		return nil, f.err
	}
	return nb, nil
}

func toUTF8(data []byte) []byte {
	var order binary.ByteOrder
	switch {
	case bytes.HasPrefix(data, []byte{0xFF, 0xFE}):
		order = binary.LittleEndian
	case bytes.HasPrefix(data, []byte{0xFE, 0xFF}):
		order = binary.BigEndian
	default:
		return bytes.TrimPrefix(data, []byte("\uFEFF"))
	}
	units := make([]uint16, len(data)/2-1)
	for i := range units {
		units[i] = order.Uint16(data[2+2*i:])
	}
	return []byte(string(utf16.Decode(units)))
}

// decode reads one JSON object, and keeps its numbers as they are written.
func decode(data []byte) (Object, error) {
	switch text := bytes.TrimSpace(data); {
	case len(text) == 0:
		return nil, errors.New("the file is empty")
	case text[0] == '<' && !bytes.HasPrefix(text, []byte(conflictMark)):
		return nil, errors.New("this is a web page or an XML file, not a notebook; download the raw .ipynb file")
	}
	if !utf8.Valid(data) {
		// The decoder would put U+FFFD for the byte, and saving would lose it.
		at := 0
		for {
			r, size := utf8.DecodeRune(data[at:])
			if r == utf8.RuneError && size == 1 {
				return nil, fmt.Errorf("%s: the text is not UTF-8, as a notebook's must be", position(data, at))
			}
			at += size
		}
	}
	d := json.NewDecoder(bytes.NewReader(data))
	d.UseNumber()
	var root any
	var syntax *json.SyntaxError
	switch err := d.Decode(&root); {
	case errors.As(err, &syntax):
		at := max(int(syntax.Offset)-1, 0)
		if bytes.HasPrefix(data[at:], []byte(conflictMark)) {
			return nil, fmt.Errorf("%s: a merge conflict is still marked here", position(data, at))
		}
		return nil, fmt.Errorf("%s: not valid JSON: %w", position(data, at), err)
	case err != nil:
		return nil, fmt.Errorf("%s: the file ends in the middle of the notebook", position(data, len(data)))
	}
	if rest := bytes.TrimLeft(data[d.InputOffset():], " \t\r\n"); len(rest) > 0 {
		return nil, fmt.Errorf("%s: text follows the end of the notebook", position(data, len(data)-len(rest)))
	}
	object, ok := root.(Object)
	if !ok {
		return nil, fmt.Errorf("not a Jupyter notebook: the file holds %s", describe(root))
	}
	return object, nil
}

// conflictMark is how git opens a conflict.
const conflictMark = "<<<<<<<"

func position(data []byte, offset int) string {
	before := data[:offset]
	column := utf8.RuneCount(before[bytes.LastIndexByte(before, '\n')+1:])
	return fmt.Sprintf("line %d, column %d", bytes.Count(before, []byte("\n"))+1, column+1)
}

func parseCell(v any) (*Cell, error) {
	object, ok := v.(Object)
	if !ok {
		return nil, fmt.Errorf("it is %s, and should be an object", describe(v))
	}
	f := fields{rest: object}
	c := &Cell{Type: CellType(f.text("cell_type")), ID: f.text("id"), Metadata: f.object("metadata"), unknown: object}
	if c.Type == "" && f.err == nil {
		return nil, errors.New(`it has no "cell_type"`)
	}
	c.Source = f.text("source")
	if object["attachments"] != nil {
		files := fields{rest: f.object("attachments")}
		c.Attachments = map[string]Data{}
		for name := range files.rest {
			c.Attachments[name] = files.data(name)
		}
		if files.err != nil {
			return nil, fmt.Errorf("attachment %w", files.err)
		}
	}
	if c.Type == Code {
		c.ExecutionCount = f.number("execution_count")
		for i, v := range f.list("outputs") {
			o, err := parseOutput(v)
			if err != nil {
				return nil, fmt.Errorf("output %d: %w", i+1, err)
			}
			c.Outputs = append(c.Outputs, o)
		}
	}
	return c, f.err
}

func parseOutput(v any) (Output, error) {
	object, ok := v.(Object)
	if !ok {
		return Output{}, fmt.Errorf("it is %s, and should be an object", describe(v))
	}
	f := fields{rest: object}
	o := Output{Type: OutputType(f.text("output_type"))}
	switch o.Type {
	case "":
		if f.err == nil {
			f.err = errors.New(`it has no "output_type"`)
		}
	case Stream:
		o.Name, o.Text = f.text("name"), f.text("text")
	case ExecuteResult:
		o.ExecutionCount = f.number("execution_count")
		fallthrough
	case DisplayData:
		o.Data, o.Metadata = f.data("data"), f.object("metadata")
	case Error:
		o.EName, o.EValue, o.Traceback = f.text("ename"), f.text("evalue"), f.strings("traceback")
	}
	if len(object) > 0 {
		o.unknown = object
	}
	return o, f.err
}

// fields reads an object's known fields, and deletes each as it does, so that
// only the unknown ones remain. A missing or null field reads as empty. The first fault is kept in err.
type fields struct {
	rest Object
	err  error
}

func take[T any](f *fields, key, want string) T {
	v := f.rest[key]
	delete(f.rest, key)
	t, ok := v.(T)
	if !ok && v != nil {
		f.fail(key, describe(v), want)
	}
	return t
}

func (f *fields) fail(key, got, want string) {
	if f.err == nil {
		f.err = fmt.Errorf("%q is %s, and should be %s", key, got, want)
	}
}

func (f *fields) list(key string) []any { return take[[]any](f, key, "a list") }

func (f *fields) object(key string) Object {
	if o := take[Object](f, key, "an object"); o != nil {
		return o
	}
	return Object{}
}

func (f *fields) number(key string) int {
	written := take[json.Number](f, key, "a number")
	n, err := written.Int64()
	if written != "" && (err != nil || n < 0) {
		f.fail(key, written.String(), "a whole number from 0")
	}
	return int(n)
}

func (f *fields) strings(key string) []string {
	lines, ok := asStrings(f.list(key))
	if !ok {
		f.fail(key, "a list of other things than text", "a list of lines")
	}
	return lines
}

// text reads a string, which a file may hold as a list of lines.
func (f *fields) text(key string) string {
	if _, ok := f.rest[key].([]any); ok {
		return strings.Join(f.strings(key), "")
	}
	return take[string](f, key, "text")
}

func (f *fields) data(key string) Data {
	d := f.object(key)
	for mime, v := range d {
		isJSON := mime == "application/json" || strings.HasPrefix(mime, "application/") && strings.HasSuffix(mime, "+json")
		if list, ok := v.([]any); ok && !isJSON {
			if lines, ok := asStrings(list); ok {
				d[mime] = strings.Join(lines, "")
			}
		}
	}
	return d
}

func asStrings(list []any) (lines []string, ok bool) {
	for _, v := range list {
		line, ok := v.(string)
		if !ok {
			return nil, false
		}
		lines = append(lines, line)
	}
	return lines, true
}

func describe(v any) string {
	switch v.(type) {
	case nil:
		return "null"
	case bool:
		return "true or false"
	case string:
		return "text"
	case json.Number:
		return "a number"
	case []any:
		return "a list"
	}
	return "an object"
}
