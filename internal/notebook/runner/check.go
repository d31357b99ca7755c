package runner

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/aymanbagabas/go-udiff"

	"github.com/hfa-go/hfa/internal/lazyregexp"
	"github.com/hfa-go/hfa/internal/notebook/ipynb"
)

var (
	cellNumber   = lazyregexp.New(`In\[\d+\]`)
	budgetAdvice = lazyregexp.New(`(SetBudget raises it)\. .*`)
)

// A difference is cut to what fits a screen.
const (
	maxDiffLines = 40
	maxDiffWidth = 150
)

// Stale compares a notebook with the result of executing it, and returns a
// report on each cell whose stored outputs are not the fresh ones. Execution
// counts, output metadata, the pieces that a stream came in and the layout of
// a diagram do not count.
func Stale(stored, fresh *ipynb.Notebook) []string {
	var reports []string
	for i, c := range stored.Cells {
		if diff := difference(c, fresh.Cells[i]); diff != "" {
			reports = append(reports, place(i, c)+" is stale (- stored, + fresh):\n"+diff)
		}
	}
	return reports
}

// Redrawn counts the cells that are not stale, but whose stored pictures are
// not the fresh ones byte for byte: another release of hfa drew them.
func Redrawn(stored, fresh *ipynb.Notebook) (cells int) {
	for i, c := range stored.Cells {
		f := fresh.Cells[i]
		if !varies(c, f) && transcript(c.Outputs, allForms) != transcript(f.Outputs, allForms) && difference(c, f) == "" {
			cells++
		}
	}
	return cells
}

// varies reports whether a cell's outputs are exempt from comparison.
func varies(stored, fresh *ipynb.Cell) bool {
	return stored.HasTag(TimingTag) && len(stored.Outputs) > 0 && failed(stored) == failed(fresh)
}

func difference(stored, fresh *ipynb.Cell) string {
	if varies(stored, fresh) {
		return ""
	}
	was, is := withoutLayout(asRedrawn(stored.Outputs, fresh.Outputs)), withoutLayout(fresh.Outputs)
	// The text is the easiest to read, so markup is shown only if the text is the same.
	for _, describe := range []func(ipynb.Output) string{plainForm, allForms} {
		if a, b := transcript(was, describe), transcript(is, describe); a != b {
			return shorten(udiff.Unified("", "", a, b))
		}
	}
	return ""
}

func failed(c *ipynb.Cell) bool {
	return slices.ContainsFunc(c.Outputs, func(o ipynb.Output) bool { return o.Type == ipynb.Error })
}

func transcript(outputs []ipynb.Output, describe func(ipynb.Output) string) string {
	var b strings.Builder
	for _, o := range joinStreams(outputs) {
		b.WriteString(strings.TrimSuffix(describe(o), "\n") + "\n")
	}
	return b.String()
}

// joinStreams returns outputs with the adjacent pieces of each stream joined. It
// drops empty displays, which is what a progress line becomes in Jupyter.
func joinStreams(outputs []ipynb.Output) []ipynb.Output {
	var joined []ipynb.Output
	for _, o := range outputs {
		if text, ok := o.Data.Text("text/plain"); ok && text == "" && len(o.Data) == 1 && o.Type == ipynb.DisplayData {
			continue
		}
		if n := len(joined) - 1; n >= 0 && o.Type == ipynb.Stream && joined[n].Type == ipynb.Stream && joined[n].Name == o.Name {
			joined[n].Text += o.Text
		} else {
			joined = append(joined, o)
		}
	}
	return joined
}

// plainForm describes an output by its text alone.
func plainForm(o ipynb.Output) string {
	if o.Type == ipynb.Error {
		// A cell's name depends on what else was run in the session that saved it.
		text := cellNumber().ReplaceAllString(o.EName+": "+o.EValue, "In[…]")
		// The advice that ends a budget error is no result, and differs between releases.
		return budgetAdvice().ReplaceAllString(text, "$1")
	}
	return o.PlainText()
}

// allForms describes an output by its type and its content under every MIME type.
func allForms(o ipynb.Output) string {
	switch o.Type {
	case ipynb.Stream:
		text := fmt.Sprintf("[%s]\n%s", o.Name, o.Text)
		if !strings.HasSuffix(text, "\n") {
			text += "\n[no newline at the end]"
		}
		return text
	case ipynb.Error:
		return "[error]\n" + plainForm(o)
	}
	text := fmt.Sprintf("[%s]\n", o.Type)
	for _, mime := range slices.Sorted(maps.Keys(o.Data)) {
		content, ok := o.Data.Text(mime)
		if !ok {
			data, _ := json.Marshal(o.Data[mime]) // it was read from JSON
			content = string(data)
		}
		text += fmt.Sprintf("[%s]\n%s\n", mime, content)
	}
	return text
}

// shorten indents a unified diff and drops its headers. It cuts long lines
// around the place where the first removed and added lines differ.
func shorten(diff string) string {
	lines := strings.Split(strings.TrimSuffix(diff, "\n"), "\n")[3:]
	var b strings.Builder
	start := max(0, firstDifferingColumn(lines)-maxDiffWidth/3)
	for i, line := range lines {
		switch {
		case i == maxDiffLines:
			return b.String() + fmt.Sprintf("    … and %d more lines\n", len(lines)-i)
		case strings.HasPrefix(line, "@@"):
			b.WriteString("    ⋮\n")
		case len([]rune(line)) > maxDiffWidth:
			fmt.Fprintf(&b, "    %c %s\n", line[0], excerpt(line[1:], start, maxDiffWidth))
		default:
			fmt.Fprintf(&b, "    %c %s\n", line[0], line[1:])
		}
	}
	return b.String()
}

func firstDifferingColumn(lines []string) int {
	first := func(sign byte) []rune {
		for _, line := range lines {
			if line[0] == sign {
				return []rune(line[1:])
			}
		}
		return nil
	}
	removed, added := first('-'), first('+')
	n := 0
	for n < len(removed) && n < len(added) && removed[n] == added[n] {
		n++
	}
	return n
}
