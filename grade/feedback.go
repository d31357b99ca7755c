package grade

import (
	"cmp"
	"fmt"
	"html"
	"slices"
	"strconv"
	"strings"

	"github.com/hfa-go/hfa/automata"
	"github.com/hfa-go/hfa/display"
	"github.com/hfa-go/hfa/internal/minterm"
)

// Feedback is what a student is told about one answer. It displays itself,
// with the run of each mistaken word drawn on the student's machine.
type Feedback struct {
	Correct bool
	Points  float64 // earned
	// Mistakes holds the first word wrongly accepted and the first wrongly
	// rejected, where there are such words. The shorter comes first.
	Mistakes []Mistake
	// Faults says in sentences what else makes the answer wrong.
	Faults []string
	// Notes cost nothing: likely slips, and states that could merge.
	Notes []string
	// Undecided says that the answer is not known to be Correct, nor to be wrong:
	// it has a word that a question's key does not know. Faults says which.
	Undecided bool

	answer automata.Language
	repair display.Displayer // as much of one as the task tells
	marked *display.Table    // a construction by hand, with its marks
}

// A Mistake is a word that an answer gets wrong: the shortest of its kind, and
// the alphabetically first of those.
type Mistake struct {
	Word     string // "" is ε
	Accepted bool   // by the answer, though it is not in the language

	symbols       []string
	shown, remark string // the word as a sentence gives it, and what then makes it clear
}

// Symbols returns the symbols of the word. Unlike Word, they mean the same to the
// answer and to the task whatever their alphabets; see [automata.AcceptsSymbols].
func (m Mistake) Symbols() []string { return slices.Clone(m.symbols) }

// String gives the mistake as a sentence.
func (m Mistake) String() string {
	word := quote(cmp.Or(m.shown, m.Word)) + m.remark
	if m.Word == "" {
		word = "the empty word ε"
	}
	if m.Accepted {
		return "The answer accepts " + word + ", which is not in the language."
	}
	return "The answer rejects " + word + ", which is in the language."
}

// String gives the verdict and the reasons for it, without the notes.
func (f Feedback) String() string {
	return strings.Join(append([]string{f.verdict() + "."}, f.findings()...), " ")
}

func (f Feedback) verdict() string {
	if f.Correct {
		return "Correct"
	} else if f.Undecided {
		return "Not checked"
	}
	return "Not correct"
}

func (f Feedback) findings() []string {
	var findings []string
	for _, m := range f.Mistakes {
		findings = append(findings, m.String())
	}
	return append(findings, f.Faults...)
}

// A run is drawn only if someone could follow it.
const (
	longestRun = 64
	largestRun = 1000 // states
)

// Display makes Feedback a [display.Displayer].
func (f Feedback) Display() any {
	parts := []any{f.summary()}
	if f.marked != nil {
		parts = append(parts, *f.marked)
	}
	if f.repair != nil {
		parts = append(parts, f.repair)
	}
	if d := machineOf(f.answer); d != nil {
		for _, m := range f.Mistakes {
			if len(m.symbols) <= longestRun && d.Len() <= largestRun {
				parts = append(parts, display.Caption(m.heading(), runOf(f.answer, m.symbols)))
			}
		}
		if len(parts) == 1 && len(f.Faults)+len(f.Notes) > 0 {
			parts = append(parts, display.Diagram(f.answer))
		}
	}
	return display.Column(parts...)
}

func (m Mistake) heading() string {
	if m.Accepted {
		return "Wrongly accepted"
	}
	return "Wrongly rejected"
}

// runOf runs a machine on a word, even one with symbols that it never reads.
func runOf(machine automata.Language, symbols []string) automata.RunSteps {
	unread := symbols
	if minterm.Is(machine.Alphabet()) { // it reads every assignment
		unread = nil
	}
	if m, ok := machine.(*automata.DFA); ok {
		m = m.WithAlphabet(unread...)
		return m.ExplainRun(m.Alphabet().Join(symbols))
	}
	n := machine.NFA().WithAlphabet(unread...)
	return n.ExplainRun(n.Alphabet().Join(symbols))
}

// summary is the feedback in words. Its tint suits light and dark pages, and
// its classes keep MathJax away from a student's dollar signs.
func (f Feedback) summary() display.Bundle {
	sign, rgb := "✗", "213,60,50"
	if f.Correct {
		sign, rgb = "✓", "30,150,80"
	} else if f.Undecided {
		sign, rgb = "?", "200,140,20"
	}
	lines := f.findings()
	for _, note := range f.Notes {
		lines = append(lines, "Note: "+note)
	}
	var markup strings.Builder
	fmt.Fprintf(&markup, `<div class="tex2jax_ignore mathjax_ignore" style="border-left:4px solid rgb(%s);background:rgba(%[1]s,.1);padding:.5em .8em;margin:.3em 0"><b>%s %s</b>`,
		rgb, sign, f.verdict())
	for _, line := range lines {
		markup.WriteString("<br>\n" + html.EscapeString(line))
	}
	return display.Bundle{
		"text/html":  markup.String() + "</div>",
		"text/plain": strings.Join(slices.Insert(lines, 0, sign+" "+f.verdict()), "\n"),
	}
}

// cut shortens a user's text to fit in a sentence.
func cut(text string) string {
	const most = 100
	if runes := []rune(text); len(runes) > most {
		return string(runes[:most]) + "…"
	}
	return text
}

func quote(text string) string { return strconv.Quote(cut(text)) }

// list joins the first few of n items as a sentence does.
func list(n int, item func(i int) string) string {
	const most = 5
	var items []string
	for i := range min(n, most) {
		items = append(items, item(i))
	}
	if n > most {
		items = append(items, fmt.Sprintf("%d more", n-most))
	}
	last := len(items) - 1
	if last == 0 {
		return items[0]
	}
	return strings.Join(items[:last], ", ") + " and " + items[last]
}
