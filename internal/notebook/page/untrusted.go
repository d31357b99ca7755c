package page

import (
	"bytes"
	"fmt"
	"html"
	"html/template"
	"maps"
	"slices"
	"strings"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/extension"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/util"

	"github.com/hfa-go/hfa/internal/lazyregexp"
	"github.com/hfa-go/hfa/internal/notebook/ipynb"
)

// maxUntrusted, in bytes, is ten pages. Longer text is shown as it was typed, since
// Markdown can be written to take quadratic time.
const maxUntrusted = 30_000

// pastedPicture is how Colab puts a picture into a cell.
var pastedPicture = lazyregexp.New(`!\[[^\]]*\]\((data:image/(?:png|jpeg|gif|webp);base64,[A-Za-z0-9+/=]+)\)`)

// costly reports whether a formula is better left as it was typed: it is longer than
// any that is written by hand, or defines a macro, which can make a megabyte of a few letters.
func (f formula) costly() bool { return len(f.tex) > 2000 || strings.Contains(f.tex, "newcommand") }

// Untrusted renders Markdown with mathematics that may be hostile. HTML and links
// stay as they were typed. The pictures that the cell itself holds follow the text.
func Untrusted(source string, attachments map[string]ipynb.Data) template.HTML {
	var pictures []string
	source = replace(pastedPicture(), source, func(g []string) string {
		pictures = append(pictures, g[1])
		return "(picture below)"
	})
	for _, name := range slices.Sorted(maps.Keys(attachments)) {
		if url := imageURL(attachments[name]); url != "" {
			pictures = append(pictures, url)
		}
	}
	markup := untrustedText(source)
	for _, url := range pictures {
		markup += fmt.Sprintf(`<p><img src="%s" alt="a picture in the cell"></p>`, html.EscapeString(url))
	}
	return template.HTML(markup)
}

func untrustedText(source string) (markup string) {
	typed := "<pre>" + html.EscapeString(source) + "</pre>"
	defer func() {
		if recover() != nil {
			markup = typed
		}
	}()
	if len(source) > maxUntrusted {
		return typed
	}
	// These are goldmark's own parsers and priorities, without those for HTML and links.
	md := goldmark.New(goldmark.WithParser(parser.NewParser(
		parser.WithBlockParsers(
			util.Prioritized(parser.NewSetextHeadingParser(), 100),
			util.Prioritized(parser.NewThematicBreakParser(), 200),
			util.Prioritized(parser.NewListParser(), 300),
			util.Prioritized(parser.NewListItemParser(), 400),
			util.Prioritized(parser.NewCodeBlockParser(), 500),
			util.Prioritized(parser.NewATXHeadingParser(), 600),
			util.Prioritized(parser.NewFencedCodeBlockParser(), 700),
			util.Prioritized(parser.NewBlockquoteParser(), 800),
			util.Prioritized(parser.NewParagraphParser(), 1000)),
		parser.WithInlineParsers(
			util.Prioritized(parser.NewCodeSpanParser(), 100),
			util.Prioritized(parser.NewEmphasisParser(), 500)),
	)), goldmark.WithExtensions(extension.Table))
	text, formulas := cutMath(strings.ReplaceAll(source, "\r\n", "\n"))
	var b bytes.Buffer
	if md.Convert([]byte(text), &b) != nil {
		return typed
	}
	// A single star is more often Kleene's than emphasis, and must not vanish from a*b*.
	markup = strings.NewReplacer("<em>", "*", "</em>", "*").Replace(b.String())
	// The mark that stands for a formula can be forged, to repeat a long one many times.
	room, r := 30*maxUntrusted, new(renderer)
	markup = replace(markOrCode(), markup, func(g []string) string {
		if room <= 0 {
			return ""
		}
		pasted := "<code>" + formulas.asText(g[0]) + "</code>"
		if g[1] == "" || !formulas.at(g[1]).costly() {
			pasted = r.pasteMath(g[0], formulas)
		}
		room -= len(pasted)
		return pasted
	})
	if room <= 0 {
		return typed
	}
	return markup
}
