package doc

import (
	"slices"
	"strings"

	"github.com/hfa-go/hfa/internal/display/glyph"
)

// LaTeX writes t as a tabular environment that needs no package.
func (t Table) LaTeX() string {
	var b strings.Builder
	b.WriteString(`\begin{tabular}{`)
	columns := max(t.columns(), 1)
	for i := range columns {
		b.WriteByte(t.align(i))
		if i+1 < columns && t.headsEndAt(i) {
			b.WriteByte('|')
		}
	}
	b.WriteString("}\n")
	row := func(cells []Cell) {
		texts := make([]string, columns)
		for i, c := range cells {
			for _, s := range c.Spans {
				if s.Below {
					texts[i] += " --- "
				}
				if s.Strong {
					texts[i] += `\textbf{` + glyph.LaTeX(s.Text) + `}`
				} else {
					texts[i] += glyph.LaTeX(s.Text)
				}
			}
		}
		b.WriteString("  " + strings.Join(texts, " & ") + " \\\\\n")
	}
	if t.Head != nil {
		row(t.Head)
	}
	for i, cells := range t.Rows {
		if i == 0 && t.Head != nil || slices.Contains(t.Rule, i) {
			b.WriteString("  \\hline\n")
		}
		row(cells)
	}
	return b.String() + "\\end{tabular}\n"
}

// headsEndAt reports whether column i is the last that names the rows.
func (t Table) headsEndAt(i int) bool {
	if len(t.Rows) == 0 || i+1 >= len(t.Rows[0]) {
		return false
	}
	return t.Rows[0][i].Head && !t.Rows[0][i+1].Head
}
