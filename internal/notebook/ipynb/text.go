package ipynb

import "strings"

// PlainText returns an output as a reader of plain text sees it: a stream's
// text, a value's text/plain form or an error's traceback, without colours.
func (out Output) PlainText() string {
	text := out.Text
	switch out.Type {
	case DisplayData, ExecuteResult:
		text, _ = out.Data.Text("text/plain")
	case Error:
		if text = strings.Join(out.Traceback, "\n"); text == "" {
			text = out.EName + ": " + out.EValue
		}
	}
	var b strings.Builder
	for {
		before, sequence, found := strings.Cut(text, "\x1b[")
		b.WriteString(before)
		if text = strings.TrimLeft(sequence, "0123456789;?"); !found || text == "" {
			return b.String()
		}
		text = text[1:] // the letter that ends a terminal's control sequence
	}
}
