package format

import (
	"html"
	"strings"

	"github.com/hfa-go/hfa/internal/lazyregexp"
)

// This file undoes the Markdown and the TeX in a table's cells.

const markdownPunctuation = "\\|*_<>&[]`~$"

// splitBars cuts a Markdown row, and undoes emphasis and escapes.
func splitBars(line string, literal bool) []string {
	line = strings.TrimPrefix(strings.TrimSpace(line), "|")
	var cells []string
	for start, i := 0, 0; i <= len(line); i++ {
		if i == len(line) || line[i] == '|' {
			cells = append(cells, plainMarkdown(strings.TrimSpace(line[start:i]), literal))
			start = i + 1
		} else if line[i] == '\\' && i+1 < len(line) {
			i++
		}
	}
	return cells
}

func plainMarkdown(cell string, literal bool) string {
	for _, mark := range [...]string{"**", "`"} {
		if parts := strings.Split(cell, mark); len(parts) == 3 && parts[1] != "" && !strings.HasSuffix(parts[0], `\`) {
			cell = strings.Join(parts, "")
		}
	}
	if literal {
		return unescapeMarkdown(cell)
	}
	return withPlainMath(cell, func(text string) string { return unescapeMarkdown(plainHTML(plainCommands(text))) })
}

var htmlInCell = lazyregexp.New(`\\.|</?(sub|sup|b|i|em|strong|code)>|&#?\w+;`)

// plainHTML undoes the tags and entities in Markdown, as in &rarr; q<sub>0</sub>.
func plainHTML(text string) string {
	if !strings.ContainsAny(text, "<&") {
		return text
	}
	return htmlInCell().ReplaceAllStringFunc(text, func(found string) string {
		if found[0] == '<' {
			return ""
		}
		return html.UnescapeString(found)
	})
}

var (
	markCommand = lazyregexp.New(`\\(to|(long)?rightarrow|Rightarrow|gets|leftarrow|leftrightarrow|ast|star)\b`)
	escapedSet  = lazyregexp.New(`^\s*\\\{(.*)\\\}\s*$`)
)

// plainCommands converts the TeX that people type without dollar signs: the marks,
// and the braces of a set.
func plainCommands(text string) string {
	if !strings.Contains(text, `\`) || strings.Contains(text, `"`) || strings.Contains(text, `\\`) {
		return text
	}
	text = escapedSet().ReplaceAllString(text, "{$1}")
	return markCommand().ReplaceAllStringFunc(text, func(command string) string { return texCharacters[command[1:]] })
}

// joinMath puts together cells that were cut inside mathematics, such as $\to q_0$.
func joinMath(cells []string, separator rune) []string {
	const mostParts = 64
	var out []string
	for i := 0; i < len(cells); i++ {
		cell := cells[i]
		_, rest := cutMarks(strings.TrimSpace(cell))
		closer := ""
		if strings.HasPrefix(rest, `\(`) && !strings.Contains(rest, `\)`) {
			closer = `\)`
		} else if strings.HasPrefix(rest, "$") && strings.Count(rest, "$") == 1 {
			closer = "$"
		}
		for j := i + 1; closer != "" && j < min(len(cells), i+mostParts); j++ {
			if !strings.Contains(cells[j], closer) {
				continue
			}
			if last := strings.TrimRight(cells[j], "* "); strings.HasSuffix(last, closer) && strings.Count(last, closer) == 1 {
				cell, i = strings.Join(cells[i:j+1], string(separator)), j
			}
			break
		}
		out = append(out, cell)
	}
	return out
}

func unescapeMarkdown(cell string) string {
	var plain strings.Builder
	for i := 0; i < len(cell); i++ {
		if cell[i] == '\\' && i+1 < len(cell) && strings.IndexByte(markdownPunctuation+"{}#-", cell[i+1]) >= 0 {
			i++
		}
		plain.WriteByte(cell[i])
	}
	return plain.String()
}

// tableInMarkdown reads the one table of a Markdown document that has a start mark.
// It returns nil if there is none.
func tableInMarkdown(text string) (found *tableReader, err error) {
	lines := strings.Split(text, "\n")
	for rule := 1; rule < len(lines); rule++ {
		if !strings.Contains(lines[rule], "|") || !isRule(strings.TrimSpace(lines[rule])) || !strings.Contains(lines[rule-1], "|") {
			continue
		}
		header := rule - 1
		rows := appendRow(nil, header+1, splitBars(lines[header], false))
		for ; rule+1 < len(lines) && strings.Contains(lines[rule+1], "|"); rule++ {
			if line := lines[rule+1]; !isRule(strings.TrimSpace(line)) {
				rows = appendRow(rows, rule+2, splitBars(line, false))
			}
		}
		g := newGrid(rows, '|', false)
		if g == nil {
			continue
		}
		if t := g.read(); t != nil && found != nil {
			return nil, errorAt(header+1, secondTable, found.header.line)
		} else if t != nil {
			found = t
		}
	}
	return found, nil
}
