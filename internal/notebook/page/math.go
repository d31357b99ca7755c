package page

import (
	"html"
	"strconv"
	"strings"

	"github.com/hfa-go/hfa/internal/lazyregexp"
)

// Markdown would read the _, * and | of a formula as its own. So formulas are
// cut out first, each leaving its number between two private-use characters.
const (
	markOpen, markClose = "\uE000", "\uE001"
	markPattern         = markOpen + `(\d+)` + markClose
)

var (
	mark       = lazyregexp.New(markPattern)
	markOrCode = lazyregexp.New(`(?s)<code\b.*?</code>|<[^>]*>|` + markPattern)
)

type formula struct {
	source string // with its delimiters
	tex    string
	block  bool
}

type formulas []formula

func cutMath(source string) (string, formulas) {
	var (
		b   strings.Builder
		cut formulas
	)
	for rest := strings.ReplaceAll(source, markOpen, "&#xE000;"); ; {
		i := strings.IndexAny(rest, "$`\\")
		if i < 0 {
			return b.String() + rest, cut
		}
		b.WriteString(rest[:i])
		rest = rest[i:]
		if f, ok := formulaAt(rest); ok {
			rest = rest[len(f.source):]
			// Within a quotation, every further line of the formula starts with >.
			if line := b.String()[strings.LastIndex(b.String(), "\n")+1:]; strings.HasPrefix(line, ">") {
				f.tex = strings.ReplaceAll(f.tex, "\n>", "\n")
			}
			b.WriteString(markOpen + strconv.Itoa(len(cut)) + markClose)
			cut = append(cut, f)
			continue
		}
		n := literalLength(rest)
		b.WriteString(rest[:n])
		rest = rest[n:]
	}
}

// formulaAt returns the formula that s starts with, if it does.
func formulaAt(s string) (formula, bool) {
	for _, d := range []struct {
		opening, closing string
		block            bool
	}{{"$$", "$$", true}, {"$", "$", false}, {`\\[`, `\\]`, true}, {`\\(`, `\\)`, false}} {
		if body, ok := strings.CutPrefix(s, d.opening); ok {
			n := closingIndex(body, d.closing)
			if n <= 0 {
				return formula{}, false
			}
			after := body[n+len(d.closing):]
			price := d.closing == "$" && after != "" && '0' <= after[0] && after[0] <= '9' // as in "$5 or $6"
			return formula{s[:len(s)-len(after)], body[:n], d.block}, !price
		}
	}
	if rest, ok := strings.CutPrefix(s, `\begin{`); ok {
		name, _, _ := strings.Cut(rest, "}")
		end := `\end{` + name + "}"
		if n := strings.Index(s, end); n >= 0 {
			return formula{s[:n+len(end)], s[:n+len(end)], true}, true
		}
	}
	return formula{}, false
}

// closingIndex finds a delimiter outside braces, before the paragraph ends or code begins.
func closingIndex(s, closing string) int {
	unbalanced := -1 // the answer if the braces never close, so that the formula is reported
	for i, open := 0, 0; i < len(s) && s[i] != '`' && !strings.HasPrefix(s[i:], "\n\n"); i++ {
		switch {
		case strings.HasPrefix(s[i:], closing):
			if open <= 0 {
				return i
			} else if unbalanced < 0 {
				unbalanced = i
			}
		case s[i] == '\\':
			i++
		case s[i] == '{':
			open++
		case s[i] == '}':
			open--
		}
	}
	return unbalanced
}

// literalLength measures the escape, code span or code block at the start of s.
func literalLength(s string) int {
	if s[0] == '\\' {
		return min(2, len(s))
	}
	ticks := len(s) - len(strings.TrimLeft(s, "`"))
	if n := strings.Index(s[ticks:], s[:ticks]); ticks > 0 && n >= 0 {
		return n + 2*ticks
	}
	return max(ticks, 1)
}

// at returns the formula that a mark's number stands for.
func (fs formulas) at(number string) formula {
	if i, err := strconv.Atoi(number); err == nil && i < len(fs) {
		return fs[i]
	}
	return formula{}
}

// asText puts the formulas back into markup as they were typed.
func (fs formulas) asText(markup string) string {
	return replace(mark(), markup, func(g []string) string { return html.EscapeString(fs.at(g[1]).source) })
}

// pasteMath puts the formulas back as MathML, except within code and tags.
func (r *renderer) pasteMath(markup string, fs formulas) string {
	return replace(markOrCode(), markup, func(g []string) string {
		if g[1] == "" {
			return fs.asText(g[0])
		}
		f := fs.at(g[1])
		math, err := r.math.Convert(f.tex, f.block)
		if err != nil {
			r.warn("%v in %.60s", err, strings.Join(strings.Fields(f.source), " "))
			return `<code class="unknown-math">` + html.EscapeString(f.source) + "</code>"
		}
		return math
	})
}
