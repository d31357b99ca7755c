package page

import (
	"bytes"
	"fmt"
	"html"
	"html/template"
	"regexp"
	"strconv"
	"strings"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/extension"
	goldmarkhtml "github.com/yuin/goldmark/renderer/html"

	"github.com/hfa-go/hfa/internal/lazyregexp"
	"github.com/hfa-go/hfa/internal/notebook/ipynb"
)

// replace calls f with the submatches of each match, and puts its result there.
func replace(re *regexp.Regexp, s string, f func(groups []string) string) string {
	return re.ReplaceAllStringFunc(s, func(match string) string { return f(re.FindStringSubmatch(match)) })
}

var (
	// Tags that would swallow or redirect the rest of the page show as text.
	disruptiveTag = lazyregexp.New(`(?i)<(/?(?:script|style|title|textarea|xmp|iframe|noembed|noframes|noscript|plaintext|meta|link|base|template)\b)`)
	heading       = lazyregexp.New(`(?s)<h([1-6])>(.*?)</h[1-6]>`)
	goBlock       = lazyregexp.New(`(?s)<code class="language-go">(.*?)</code>`)
	tag           = lazyregexp.New(`<[^>]*>`)
)

// markdown renders a cell as Jupyter does: GitHub's dialect, with HTML and mathematics.
func (r *renderer) markdown(source string, attachments map[string]ipynb.Data) template.HTML {
	source, formulas := cutMath(strings.ReplaceAll(source, "\r\n", "\n"))
	var b bytes.Buffer
	md := goldmark.New(goldmark.WithExtensions(extension.GFM), goldmark.WithRendererOptions(goldmarkhtml.WithUnsafe()))
	if err := md.Convert([]byte(source), &b); err != nil {
		r.warn("%v", err)
	}
	page := disruptiveTag().ReplaceAllString(b.String(), "&lt;$1")
	page = replace(heading(), page, func(g []string) string {
		text := html.UnescapeString(tag().ReplaceAllString(formulas.asText(g[2]), ""))
		if r.title == "" {
			r.title = text
		}
		return fmt.Sprintf(`<h%s id="%s">%s</h%[1]s>`, g[1], html.EscapeString(r.anchors.add(text)), g[2])
	})
	page = r.pasteMath(page, formulas)
	page = replace(goBlock(), page, func(g []string) string {
		return "<code>" + string(highlight(html.UnescapeString(g[1]))) + "</code>"
	})
	return template.HTML(r.resolveLinks(page, attachments))
}

// anchors counts the uses of each heading's id.
type anchors map[string]int

// add returns the id that Jupyter gives a heading, numbered if it is a repeat.
func (a anchors) add(text string) string {
	id := strings.ReplaceAll(text, " ", "-")
	if a[id]++; a[id] > 1 {
		id += "-" + strconv.Itoa(a[id])
	}
	return id
}
