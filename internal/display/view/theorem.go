package view

import (
	"strings"

	"github.com/hfa-go/hfa/automata/theorems"
	"github.com/hfa-go/hfa/internal/display/doc"
	"github.com/hfa-go/hfa/internal/display/picture"
)

// badge is a verdict in a few words, with a sign and a colour.
func badge(holds bool, s string) doc.Span {
	if holds {
		return toned(strong("✓ "+s), picture.Good)
	}
	return toned(strong("✗ "+s), picture.Bad)
}

// status is a badge, followed by how far it can be trusted.
func status(r theorems.Result) []doc.Span {
	s := string(r.Status())
	first := toned(strong(s), picture.Mark)
	if r.Status() == theorems.Holds || r.Status() == theorems.Fails {
		first = badge(r.Status() == theorems.Holds, s)
	}
	return []doc.Span{first, text(strings.TrimPrefix(r.Summary(), s))}
}

func (v *viewer) result(r theorems.Result) []doc.Block {
	var rows [][]doc.Cell
	for _, h := range r.Hypotheses {
		finding := []doc.Span{text(h.Statement + ": "), badge(false, "no")}
		if h.Holds {
			finding[1] = badge(true, "yes")
		}
		if h.Tested != "" {
			finding = append(finding, text(", tested on "+h.Tested))
		}
		if h.Detail != "" {
			finding = append(finding, toned(text(" ("+h.Detail+")"), picture.Faint))
		}
		rows = append(rows, []doc.Cell{head("assumes"), {Spans: finding}})
	}
	for _, row := range [][2]string{{"claims", r.Statement}, {"found", detail(r)}, {"witness", r.Witness}} {
		if row[1] != "" {
			rows = append(rows, []doc.Cell{head(row[0]), cell(row[1])})
		}
	}
	d := document{append(paragraph("%s (§%s): ", strong(r.Name), text(r.Section)), status(r)...)}
	d.add(v.table(doc.Table{}, len(rows), "row", func(i int) []doc.Cell { return rows[i] })...)
	return d
}

func detail(r theorems.Result) string {
	if r.Detail == "" && r.Err != nil {
		return r.Err.Error()
	}
	return r.Detail
}

func (v *viewer) report(report theorems.Report) []doc.Block {
	d := document(v.table(doc.Table{Head: cells("§", "result", "statement")}, len(report), "result", func(i int) []doc.Cell {
		r := report[i]
		statement := []doc.Span{strong(r.Name), below(text(r.Statement))}
		if r.Status() != theorems.Holds && detail(r) != "" {
			statement = append(statement, below(toned(text(detail(r)), picture.Faint)))
		}
		return []doc.Cell{cell(r.Section), {Spans: status(r)}, {Spans: statement}}
	}))
	d.add(doc.Para{strong(report.Summary())})
	return d
}
