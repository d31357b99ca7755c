package ipynb

import (
	"bytes"
	"encoding/json"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/hfa-go/hfa/internal/atomicfile"
)

// WriteFile saves the notebook at path, atomically.
func (nb *Notebook) WriteFile(path string) error {
	data, err := nb.Marshal()
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	return atomicfile.Write(path, data, 0o666)
}

// Marshal returns the notebook's file. It fails only if some metadata holds a
// value that JSON cannot.
func (nb *Notebook) Marshal() ([]byte, error) {
	cells := make([]any, len(nb.Cells))
	for i, id := range nb.ids() {
		cells[i] = nb.Cells[i].object(id)
	}
	root := Object{
		"cells": cells, "nbformat": 4, "nbformat_minor": nb.Minor,
		// Jupyter never stores these keys, nor a cell's "trusted".
		"metadata": without(nb.Metadata, "orig_nbformat", "orig_nbformat_minor", "signature"),
	}
	var e encoder
	e.value(merge(nb.unknown, root), 0)
	e.WriteByte('\n')
	return e.Bytes(), e.err
}

func (c *Cell) object(id string) Object {
	o := Object{"cell_type": string(c.Type), "metadata": without(c.Metadata, "trusted"), "source": lines(c.Source)}
	if id != "" {
		o["id"] = id
	}
	if c.Attachments != nil {
		files := Object{}
		for name, d := range c.Attachments {
			files[name] = d.object()
		}
		o["attachments"] = files
	}
	if c.Type == Code {
		outputs := make([]any, len(c.Outputs))
		for i, out := range c.Outputs {
			outputs[i] = out.object()
		}
		o["outputs"], o["execution_count"] = outputs, count(c.ExecutionCount)
	}
	return merge(c.unknown, o)
}

func (out Output) object() Object {
	o := Object{"output_type": string(out.Type)}
	switch out.Type {
	case Stream:
		o["name"], o["text"] = out.Name, lines(out.Text)
	case ExecuteResult:
		o["execution_count"] = count(out.ExecutionCount)
		fallthrough
	case DisplayData:
		o["data"], o["metadata"] = out.Data.object(), out.Metadata
	case Error:
		o["ename"], o["evalue"], o["traceback"] = out.EName, out.EValue, append([]string{}, out.Traceback...)
	}
	return merge(out.unknown, o)
}

func (d Data) object() Object {
	o := Object{}
	for mime, v := range d {
		if text, ok := v.(string); ok && (strings.HasPrefix(mime, "text/") || mime == "image/svg+xml" || mime == "application/javascript") {
			v = lines(text)
		}
		o[mime] = v
	}
	return o
}

func count(n int) any {
	if n == 0 {
		return nil
	}
	return n
}

func without(o Object, keys ...string) Object {
	o = maps.Clone(o)
	for _, key := range keys {
		delete(o, key)
	}
	return o
}

func merge(unknown, known Object) Object {
	all := Object{}
	maps.Copy(all, unknown)
	maps.Copy(all, known)
	return all
}

// lines cuts text after each line ending that Python's str.splitlines knows.
func lines(text string) []any {
	var list []any
	for text != "" {
		end := strings.IndexAny(text, "\n\r\v\f\x1c\x1d\x1e\u0085\u2028\u2029")
		switch {
		case end < 0:
			end = len(text)
		case strings.HasPrefix(text[end:], "\r\n"):
			end += 2
		default:
			_, size := utf8.DecodeRuneInString(text[end:])
			end += size
		}
		list, text = append(list, text[:end]), text[end:]
	}
	return list
}

// An encoder writes JSON as Python does with indent=1, sort_keys=True and
// ensure_ascii=False. Package json escapes more and spells floats differently.
type encoder struct {
	bytes.Buffer
	err error
}

func (e *encoder) value(v any, depth int) {
	switch v := v.(type) {
	case nil:
		e.WriteString("null")
	case bool:
		e.WriteString(strconv.FormatBool(v))
	case string:
		e.text(v)
	case json.Number:
		e.WriteString(pythonNumber(v))
	case []any:
		e.items('[', ']', len(v), depth, func(i int) { e.value(v[i], depth+1) })
	case Object:
		keys := slices.Sorted(maps.Keys(v))
		e.items('{', '}', len(keys), depth, func(i int) {
			e.text(keys[i])
			e.WriteString(": ")
			e.value(v[keys[i]], depth+1)
		})
	default:
		var plain any
		data, err := json.Marshal(v)
		if err == nil {
			d := json.NewDecoder(bytes.NewReader(data))
			d.UseNumber()
			err = d.Decode(&plain)
		}
		if err != nil {
			e.err = err
		}
		e.value(plain, depth)
	}
}

func (e *encoder) items(opening, closing byte, n, depth int, item func(int)) {
	e.WriteByte(opening)
	for i := range n {
		if i > 0 {
			e.WriteByte(',')
		}
		e.newline(depth + 1)
		item(i)
	}
	if n > 0 {
		e.newline(depth)
	}
	e.WriteByte(closing)
}

func (e *encoder) newline(depth int) {
	e.WriteByte('\n')
	for range depth {
		e.WriteByte(' ')
	}
}

func (e *encoder) text(s string) {
	const escaped, letters = "\"\\\b\f\n\r\t", `"\bfnrt`
	e.WriteByte('"')
	for _, r := range s {
		if r >= ' ' && r != '"' && r != '\\' {
			e.WriteRune(r)
		} else if i := strings.IndexRune(escaped, r); i >= 0 {
			e.WriteByte('\\')
			e.WriteByte(letters[i])
		} else {
			fmt.Fprintf(e, `\u%04x`, r)
		}
	}
	e.WriteByte('"')
}

// pythonNumber spells n as Python does after reading it.
func pythonNumber(n json.Number) string {
	f, err := n.Float64()
	if err != nil || !strings.ContainsAny(n.String(), ".eE") {
		return n.String()
	}
	if size := math.Abs(f); size != 0 && (size < 1e-4 || size >= 1e16) {
		return strconv.FormatFloat(f, 'e', -1, 64)
	}
	s := strconv.FormatFloat(f, 'f', -1, 64)
	if !strings.Contains(s, ".") {
		s += ".0"
	}
	return s
}
