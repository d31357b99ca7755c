package roster

import (
	"bytes"
	"encoding/csv"
	"errors"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/unicode/norm"
)

// A table is a delimited file that knows where each cell lies, so that some can
// be replaced and every other byte kept.
type table struct {
	text      []byte            // the file itself, unless it is UTF-16
	wide      encoding.Encoding // the kind of UTF-16, or nil
	delimiter rune
	rows      []row
}

type row struct {
	line  int
	cells []cell
}

type cell struct {
	text       string // with single spaces between its words
	start, end int    // in the table's text, with any quotes
}

// at returns a cell's text, or "" if there is no such column.
func (r row) at(column int) string {
	if column < 0 || column >= len(r.cells) {
		return ""
	}
	return r.cells[column].text
}

// column returns the first column whose heading is one of some names, or -1.
func (r row) column(names ...string) int {
	return slices.IndexFunc(r.cells, func(c cell) bool {
		return slices.ContainsFunc(names, func(name string) bool { return strings.EqualFold(name, c.text) })
	})
}

// decode turns UTF-16 into UTF-8, with its byte-order mark if it has one.
func decode(data []byte) (t table, err error) {
	switch {
	case bytes.HasPrefix(data, []byte("PK\x03\x04")), bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")):
		return t, errors.New("this is a workbook or a zip; export the gradebook as CSV")
	case len(data) < 2:
		return t, errors.New("the file is empty")
	case data[0] == 0xff && data[1] == 0xfe, data[0] != 0 && data[1] == 0:
		t.wide = unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case data[0] == 0xfe && data[1] == 0xff, data[0] == 0:
		t.wide = unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	default:
		return table{text: data}, nil
	}
	if t.text, err = t.wide.NewDecoder().Bytes(data); err != nil || !bytes.Equal(t.encode(t.text), data) {
		return t, errors.New("the file begins as UTF-16 but is damaged; export it again")
	}
	return t, nil
}

func (t *table) encode(text []byte) []byte {
	if t.wide != nil {
		text, _ = t.wide.NewEncoder().Bytes(text)
	}
	return text
}

// split reads the rows, as far as they can be read with a delimiter.
func (t *table) split(delimiter rune) error {
	t.delimiter, t.rows = delimiter, nil
	body := bytes.TrimPrefix(t.text, []byte("\ufeff"))
	base := len(t.text) - len(body)
	body = bytes.Clone(body)
	lines := []int{0} // where each starts
	for i, b := range body {
		if b == '\r' && (i+1 == len(body) || body[i+1] != '\n') {
			body[i] = '\n'
		}
		if body[i] == '\n' {
			lines = append(lines, i+1)
		}
	}
	r := csv.NewReader(bytes.NewReader(body))
	r.Comma, r.FieldsPerRecord = delimiter, -1
	for {
		fields, err := r.Read()
		if err == io.EOF {
			return nil
		} else if err != nil {
			return err
		}
		next := row{cells: make([]cell, len(fields))}
		end := len(bytes.TrimRight(body[:r.InputOffset()], "\r\n"))
		for i, field := range slices.Backward(fields) {
			line, column := r.FieldPos(i)
			start := lines[line-1] + column - 1
			if !utf8.ValidString(field) {
				field, _ = charmap.Windows1252.NewDecoder().String(field)
			}
			next.line, next.cells[i] = line, cell{norm.NFC.String(strings.Join(strings.Fields(field), " ")), base + start, base + end}
			end = start - 1
		}
		t.rows = append(t.rows, next)
	}
}

// replace returns the file with new text in one column of some rows, by their
// lines. A cell keeps its quotes.
func (t *table) replace(column int, texts map[int]string) []byte {
	var out []byte
	done := 0
	for _, r := range t.rows {
		text, ok := texts[r.line]
		if !ok {
			continue
		}
		c, padding := r.cells[min(column, len(r.cells)-1)], ""
		if column >= len(r.cells) {
			c.start, padding = c.end, strings.Repeat(string(t.delimiter), column-len(r.cells)+1)
		}
		if bytes.HasPrefix(t.text[c.start:c.end], []byte(`"`)) || strings.ContainsRune(text, t.delimiter) {
			text = `"` + text + `"`
		}
		out = append(append(out, t.text[done:c.start]...), padding+text...)
		done = c.end
	}
	return t.encode(append(out, t.text[done:]...))
}
