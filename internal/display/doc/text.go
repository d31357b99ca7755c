package doc

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/hfa-go/hfa/internal/display/glyph"
)

// Text writes blocks for a terminal, with no newline at the end.
func Text(blocks []Block) string {
	var parts []string
	for _, b := range Flatten(blocks) {
		switch b := b.(type) {
		case Para:
			parts = append(parts, plain(b))
		case Heading:
			parts = append(parts, glyph.Clean(string(b)))
		case Pre:
			parts = append(parts, string(b))
		case Table:
			parts = append(parts, b.text())
		case Raw:
			parts = append(parts, b.text())
		case Figure:
			for _, p := range b {
				if !p.Repeated {
					parts = append(parts, p.text())
				}
			}
		}
	}
	return strings.Join(parts, "\n")
}

func plain(spans []Span) string {
	var b strings.Builder
	for _, s := range spans {
		if s.Below {
			b.WriteString(" — ")
		}
		b.WriteString(glyph.Clean(s.Text))
	}
	return b.String()
}

func (t Table) text() string {
	widths := make([]int, t.columns())
	for _, row := range t.all() {
		for i, c := range row {
			widths[i] = max(widths[i], glyph.Columns(plain(c.Spans)))
		}
	}
	total := 0
	for _, w := range widths {
		total += w + 2
	}
	var lines []string
	for k, row := range t.all() {
		if slices.Contains(t.Rule, k-(len(t.all())-len(t.Rows))) {
			lines = append(lines, strings.Repeat("─", max(0, min(total-2, 100))))
		}
		var line strings.Builder
		for i, c := range row {
			text := plain(c.Spans)
			pad := strings.Repeat(" ", widths[i]-glyph.Columns(text))
			switch {
			case widths[i] == 0:
			case t.align(i) == 'r':
				line.WriteString(pad + text + "  ")
			default:
				line.WriteString(text + pad + "  ")
			}
		}
		lines = append(lines, strings.TrimRight(line.String(), " "))
	}
	return strings.Join(lines, "\n")
}

// title is the one line that stands for a panel beside its picture.
func (p Panel) title() string {
	if p.Caption == "" {
		return glyph.Clean(p.Graph.Title)
	}
	return glyph.Clean(p.Caption + ": " + p.Graph.Title)
}

// text lists each node with its edges.
func (p Panel) text() string {
	g := p.Graph
	t := Table{Align: "rl"}
	for _, n := range g.Nodes {
		t.Rows = append(t.Rows, []Cell{{Spans: []Span{{Text: Marks(n.Start, n.Final)}}}, {Spans: []Span{{Text: n.Label}}}})
	}
	for _, e := range g.Edges {
		arrow := "∋"
		if !g.Down {
			arrow = fmt.Sprintf("─%s→", e.Label)
		}
		t.Rows[e.From] = append(t.Rows[e.From], Cell{Spans: []Span{{Text: arrow + " " + g.Nodes[e.To].Label}}})
	}
	return p.title() + "\n" + t.text()
}

// Marks returns the signs that a table puts before an initial or final state.
func Marks(start, final bool) string {
	switch {
	case start && final:
		return "→*"
	case start:
		return "→"
	case final:
		return "*"
	}
	return ""
}

func (r Raw) text() string {
	for _, mime := range []string{"text/plain", "text/markdown", "text/latex", "text/html"} {
		if text, ok := r[mime]; ok {
			return text
		}
	}
	return "<" + strings.Join(slices.Sorted(maps.Keys(r)), ", ") + ">"
}
