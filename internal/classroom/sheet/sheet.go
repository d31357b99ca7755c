// Package sheet reads delimited files as spreadsheets and course sites save them, and
// changes some cells while every other byte stays.
package sheet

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

// MaxPreamble admits a title, or Excel's sep= line, above the headings.
const MaxPreamble = 5

// A Table is a delimited file that knows where each cell lies, so that some can
// be replaced and every other byte kept.
type Table struct {
	text      []byte            // the file itself, unless it is UTF-16
	Wide      encoding.Encoding // the kind of UTF-16, or nil
	Delimiter rune
	Rows      []Row
}

// A Row is a record, which may take several lines.
type Row struct {
	Line   int // on which it starts
	Number int // as a spreadsheet shows it
	Cells  []Cell
}

// A Cell is a field of a Row.
type Cell struct {
	Text       string // with single spaces between its words
	Guessed    bool   // it is not UTF-8, and was read as Windows-1252
	start, end int    // in the table's text, with any quotes
}

// At returns a cell's text, or "" if there is no such column.
func (r Row) At(column int) string {
	if column < 0 || column >= len(r.Cells) {
		return ""
	}
	return r.Cells[column].Text
}

// Column returns the first column whose heading is one of some names, or -1.
func (r Row) Column(names ...string) int {
	return slices.IndexFunc(r.Cells, func(c Cell) bool {
		return slices.ContainsFunc(names, func(name string) bool { return strings.EqualFold(name, c.Text) })
	})
}

// Decode turns UTF-16 into UTF-8, with its byte-order mark if it has one.
func Decode(data []byte) (t Table, err error) {
	switch {
	case bytes.HasPrefix(data, []byte("PK\x03\x04")), bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")):
		return t, errors.New("this is a workbook or a zip; save or export it as CSV")
	case len(data) < 2:
		return t, errors.New("the file is empty")
	case data[0] == 0xff && data[1] == 0xfe, data[0] != 0 && data[1] == 0:
		t.Wide = unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case data[0] == 0xfe && data[1] == 0xff, data[0] == 0:
		t.Wide = unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	default:
		return Table{text: data}, nil
	}
	if t.text, err = t.Wide.NewDecoder().Bytes(data); err != nil || !bytes.Equal(t.encode(t.text), data) {
		return t, errors.New("the file begins as UTF-16 but is damaged; export it again")
	}
	return t, nil
}

func (t *Table) encode(text []byte) []byte {
	if t.Wide != nil {
		text, _ = t.Wide.NewEncoder().Bytes(text)
	}
	return text
}

// Split reads the rows, as far as they can be read with a delimiter.
func (t *Table) Split(delimiter rune) error {
	t.Delimiter, t.Rows = delimiter, nil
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
	for within := 0; ; { // the line ends inside cells so far
		fields, err := r.Read()
		if err == io.EOF {
			return nil
		} else if err != nil {
			return err
		}
		next := Row{Cells: make([]Cell, len(fields))}
		end := len(bytes.TrimRight(body[:r.InputOffset()], "\r\n"))
		for i, field := range slices.Backward(fields) {
			line, column := r.FieldPos(i)
			start := lines[line-1] + column - 1
			guessed := !utf8.ValidString(field)
			if guessed {
				field, _ = charmap.Windows1252.NewDecoder().String(field)
			}
			next.Line, next.Cells[i] = line, Cell{Tidy(field), guessed, base + start, base + end}
			end = start - 1
		}
		next.Number = next.Line - within
		within += strings.Count(strings.Join(fields, ""), "\n")
		t.Rows = append(t.Rows, next)
	}
}

// Replace returns the file with new text in one column of some rows, by their
// lines. A cell keeps its quotes.
func (t *Table) Replace(column int, texts map[int]string) []byte {
	var out []byte
	done := 0
	for _, r := range t.Rows {
		text, ok := texts[r.Line]
		if !ok {
			continue
		}
		c, padding := r.Cells[min(column, len(r.Cells)-1)], ""
		if column >= len(r.Cells) {
			c.start, padding = c.end, strings.Repeat(string(t.Delimiter), column-len(r.Cells)+1)
		}
		if bytes.HasPrefix(t.text[c.start:c.end], []byte(`"`)) || strings.ContainsAny(text, `"`+string(t.Delimiter)) {
			text = `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
		}
		out = append(append(out, t.text[done:c.start]...), padding+text...)
		done = c.end
	}
	return t.encode(append(out, t.text[done:]...))
}

// Append returns the file with more rows, written as its own are.
func (t *Table) Append(rows [][]string) []byte {
	b := bytes.NewBuffer(bytes.Clone(t.text))
	w := csv.NewWriter(b)
	w.Comma, w.UseCRLF = t.Delimiter, bytes.Contains(t.text, []byte("\r\n"))
	if len(rows) > 0 && !bytes.HasSuffix(t.text, []byte("\n")) {
		w.Write(nil)
	}
	w.WriteAll(rows) // a buffer cannot fail
	return t.encode(b.Bytes())
}

// Tidy returns text as a cell gives it.
func Tidy(text string) string { return norm.NFC.String(strings.Join(strings.Fields(text), " ")) }
