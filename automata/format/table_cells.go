package format

import (
	"encoding/csv"
	"io"
	"strings"
	"unicode"

	"github.com/hfa-go/hfa/internal/automata/drawtext"
	"github.com/hfa-go/hfa/internal/limit"
)

// This file cuts the text of a table into rows of cells.

// A row is a line of a table. Its cells are trimmed, and the last is not empty.
type row struct {
	line  int
	cells []string
}

func (r row) cell(i int) string {
	if i < len(r.cells) {
		return r.cells[i]
	}
	return ""
}

// blank is the separator of a table whose cells stand between runs of spaces.
const blank = ' '

// tableLines returns the lines of text, with those that hold no cells emptied.
func tableLines(text string) []string {
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		trimmed := strings.TrimSpace(line)
		if drawtext.IsComment(line) || strings.HasPrefix(trimmed, "```") || isRule(trimmed) {
			lines[i] = ""
		}
	}
	return lines
}

const ruleCharacters = "-=+:| \t─│┼├┤┬┴┌┐└┘"

// isRule recognises a drawn line, such as Markdown's under the header.
func isRule(line string) bool {
	if strings.Trim(line, ruleCharacters) != "" {
		return false
	}
	if strings.Contains(line, "--") || strings.Contains(line, "==") || strings.Contains(line, "──") {
		return true
	}
	cells := strings.Split(strings.Trim(line, "|"), "|")
	for _, cell := range cells {
		if strings.Trim(cell, ": ") != "-" {
			return false
		}
	}
	return len(cells) > 1
}

// appendRow trims cells, and adds them to rows unless all are empty.
func appendRow(rows []row, line int, cells []string) []row {
	for i := range cells {
		cells[i] = strings.TrimFunc(cells[i], isPadding)
	}
	for len(cells) > 0 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	if len(cells) == 0 {
		return rows
	}
	return append(rows, row{line, cells})
}

// splitRows cuts lines at separator. Unless the reading is literal, it turns the
// mathematics in each cell into plain text.
func splitRows(lines []string, separator rune, literal bool) []row {
	var rows []row
	add := func(line int, cells []string) {
		limit.Check()
		if !literal && separator != '|' && strings.ContainsAny(lines[line-1], `$\`) {
			cells = joinMath(cells, separator)
			for i, cell := range cells {
				cells[i] = withPlainMath(cell, plainCommands)
			}
		}
		rows = appendRow(rows, line, cells)
	}
	switch separator {
	case blank:
		for i, line := range lines {
			cells, _ := splitBlanks(line)
			add(i+1, cells)
		}
	case '|':
		// Prose may follow a Markdown table, after an empty line.
		end := len(lines)
		for i := end - 1; i >= 0 && !strings.Contains(lines[i], "|"); i-- {
			if strings.TrimSpace(lines[i]) == "" {
				end = i
			}
		}
		for i, line := range lines[:end] {
			add(i+1, splitBars(line, literal))
		}
	default:
		in := csv.NewReader(strings.NewReader(strings.Join(lines, "\n")))
		in.Comma, in.FieldsPerRecord, in.LazyQuotes, in.TrimLeadingSpace = separator, -1, true, separator != '\t'
		// With these settings the reader accepts any text, so its only error is io.EOF.
		for cells, err := in.Read(); err != io.EOF && len(cells) > 0; cells, err = in.Read() {
			line, _ := in.FieldPos(0)
			add(line, cells)
		}
	}
	return rows
}

func isPadding(c rune) bool { return unicode.IsSpace(c) || c == '\u200b' || c == '\ufeff' }

// splitBlanks cuts at spaces outside quotes, up to a // comment, and drops bars.
func splitBlanks(line string) (cells []string, comment string) {
	for {
		line = strings.TrimLeftFunc(line, isPadding)
		if line == "" || strings.HasPrefix(line, "//") {
			return cells, line
		}
		end := indexUnquoted(line, isPadding)
		if cell := line[:end]; cell != "|" && cell != "||" && cell != "│" {
			cells = append(cells, cell)
		}
		line = line[end:]
	}
}

// indexUnquoted returns the offset of the first character outside quotes at
// which stop holds, or len(s). A quote that is never closed is a character.
func indexUnquoted(s string, stop func(rune) bool) int {
	resume := 0
	for i, c := range s {
		switch {
		case i < resume:
		case c == '"' && (i == 0 || s[i-1] != '\\'):
			resume = i + quotedLength(s[i:])
		case stop(c):
			return i
		}
	}
	return len(s)
}

// quotedLength measures the quoted text that begins s, or returns 0.
func quotedLength(s string) int {
	for i := 1; i < len(s); i++ {
		switch s[i] {
		case '\\':
			i++
		case '"':
			return i + 1
		}
	}
	return 0
}

// depthChange is 1 for an opening bracket and -1 for a closing one.
func depthChange(c rune) int {
	switch c {
	case '{', '(', '[', '⟨':
		return 1
	case '}', ')', ']', '⟩':
		return -1
	}
	return 0
}

// openBrackets counts the brackets that s opens, less those that it closes.
func openBrackets(s string) int {
	depth := 0
	indexUnquoted(s, func(c rune) bool {
		depth += depthChange(c)
		return false
	})
	return depth
}

// rejoin puts together cells such as {p, q} that were cut at a separator inside them.
func rejoin(cells []string, separator rune) []string {
	var out []string
	for i := 0; i < len(cells); i++ {
		start, depth := i, openBrackets(cells[i])
		for i+1 < len(cells) && (depth > 0 || separator == blank && strings.HasSuffix(cells[i], ",")) {
			i++
			depth += openBrackets(cells[i])
		}
		if depth > 0 {
			return append(out, cells[start:]...)
		}
		out = append(out, strings.Join(cells[start:i+1], string(separator)))
	}
	return out
}

// splitList cuts s where cut holds outside brackets and quotes, and returns the
// parts that are not empty.
func splitList(s string, cut func(rune) bool) []string {
	var parts []string
	for s != "" {
		depth, width := 0, 0
		end := indexUnquoted(s, func(c rune) bool {
			if depth += depthChange(c); depth <= 0 && cut(c) {
				width = len(string(c))
			}
			return width > 0
		})
		if part := strings.TrimFunc(s[:end], isPadding); part != "" {
			parts = append(parts, part)
		}
		s = s[end+width:]
	}
	return parts
}
