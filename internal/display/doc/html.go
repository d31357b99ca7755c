package doc

import (
	"context"
	"encoding/base64"
	"fmt"
	"html"
	"slices"
	"strings"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/extension"

	"github.com/hfa-go/hfa/internal/diagram"
	"github.com/hfa-go/hfa/internal/display/glyph"
	"github.com/hfa-go/hfa/internal/display/picture"
)

// HTML writes blocks as a fragment for any page, with pictures inline.
func HTML(ctx context.Context, blocks []Block) string {
	w := htmlWriter{ctx: ctx, standalone: true}
	w.blocks(blocks)
	return w.String()
}

// An htmlWriter never sets the colour of text, and tints backgrounds through
// transparency, so that it suits light and dark pages. What a tint says is
// always said in words or by bold type too, for pages that strip styles.
type htmlWriter struct {
	strings.Builder
	ctx context.Context
	// standalone is false in a notebook, which styles tables by itself, and
	// which keeps an image but strips inline SVG from an untrusted file.
	standalone bool
}

// rule is the border between parts of a table. It is thick, to stand out from the
// thin lines that a page may draw between all rows.
const rule = "2px solid #888"

func (w *htmlWriter) printf(format string, args ...any) { fmt.Fprintf(w, format, args...) }

func (w *htmlWriter) blocks(blocks []Block) {
	for _, b := range blocks {
		switch b := b.(type) {
		case Para:
			w.printf("<p%s>%s</p>\n", mathGuard(plain(b)), spansHTML(b))
		case Heading:
			w.blocks([]Block{Para{{Text: string(b), Strong: true}}})
		case Pre:
			w.printf("<pre>%s</pre>\n", html.EscapeString(string(b)))
		case Table:
			w.table(b)
		case Figure:
			w.figure(b)
		case Raw:
			w.raw(b)
		case Row:
			w.WriteString("<div>\n")
			for _, column := range b {
				w.WriteString(`<div style="display:inline-block;vertical-align:top;max-width:100%;margin:0 2em .5em 0">` + "\n")
				w.blocks(column)
				w.WriteString("</div>\n")
			}
			w.WriteString("</div>\n")
		}
	}
}

// mathGuard returns the attribute that keeps MathJax off text that looks like TeX, or "".
func mathGuard(text string) string {
	if strings.ContainsAny(text, `$\`) {
		return glyph.NoMathJax
	}
	return ""
}

func tint(t picture.Tone) string {
	if t == picture.Faint {
		return "opacity:.55"
	}
	r, g, b := t.RGB()
	return fmt.Sprintf("background:rgba(%d,%d,%d,.25)", r, g, b)
}

func spansHTML(spans []Span) string {
	var b strings.Builder
	for _, s := range spans {
		text := strings.ReplaceAll(glyph.XML(s.Text), "  ", " &nbsp;")
		if s.Code {
			text = `<span style="font-family:monospace">` + text + "</span>"
		}
		if s.Strong {
			text = "<b>" + text + "</b>"
		}
		switch s.Tone {
		case picture.Plain:
		case picture.Faint:
			text = fmt.Sprintf(`<span style="opacity:.7">%s</span>`, text)
		default:
			text = fmt.Sprintf(`<span style="%s;padding:1px 4px;border-radius:3px">%s</span>`, tint(s.Tone), text)
		}
		if s.Below {
			b.WriteString("<br/>")
		}
		b.WriteString(text)
	}
	return b.String()
}

func (w *htmlWriter) table(t Table) {
	body := htmlWriter{standalone: w.standalone}
	if t.Head != nil {
		body.WriteString("<thead>")
		body.row(t, t.Head, true, false)
		body.WriteString("</thead>")
	}
	body.WriteString("<tbody>\n")
	for i, row := range t.Rows {
		body.row(t, row, false, slices.Contains(t.Rule, i) || w.standalone && i == 0 && t.Head != nil)
	}
	style := "font-size:inherit;margin:.4em 0"
	if w.standalone {
		style += ";border-collapse:collapse"
	}
	w.printf("<table%s style=\"%s\">\n%s</tbody></table>\n", mathGuard(body.String()), style, body.String())
}

func (w *htmlWriter) row(t Table, row []Cell, head, ruled bool) {
	if ruled {
		w.printf(`<tr style="border-top:%s">`, rule)
	} else {
		w.WriteString("<tr>")
	}
	for i := range t.columns() {
		var c Cell
		if i < len(row) {
			c = row[i]
		}
		tag := "td"
		if head || c.Head {
			tag = "th"
		}
		var styles []string
		if spansHTML(c.Spans) != "" {
			styles = append(styles, "text-align:"+map[byte]string{'l': "left", 'c': "center", 'r': "right"}[t.align(i)])
			if w.standalone {
				styles = append(styles, "padding:.25em .6em")
			}
		}
		if c.Tone != picture.Plain {
			styles = append(styles, tint(c.Tone))
		}
		if styles == nil {
			w.printf("<%s></%[1]s>", tag)
		} else {
			w.printf(`<%s style="%s">%s</%[1]s>`, tag, strings.Join(styles, ";"), spansHTML(c.Spans))
		}
	}
	w.WriteString("</tr>\n")
}

func (w *htmlWriter) figure(f Figure) {
	panels, err := f.Draw(w.ctx)
	switch {
	case err != nil:
		w.blocks(f.undrawn(err))
	case w.standalone:
		w.printf("<div style=\"overflow-x:auto\">%s</div>\n", picture.SVG(panels))
	default:
		w.WriteString(svgImage(picture.SVG(panels), f.alt()))
	}
}

const svgType, pngType = "image/svg+xml", "image/png"

// svgImage returns an <img> that holds svg.
func svgImage(svg, alt string) string {
	return image(svgType, base64.StdEncoding.EncodeToString([]byte(diagram.WithNamespace(svg))), alt)
}

func image(mime, base64Data, alt string) string {
	return fmt.Sprintf("<div><img alt=\"%s\" src=\"data:%s;base64,%s\"></div>\n", glyph.XML(alt), mime, html.EscapeString(base64Data))
}

func (w *htmlWriter) raw(r Raw) {
	switch {
	case r["text/html"] != "":
		w.WriteString(r["text/html"] + "\n")
	case r[svgType] != "":
		w.WriteString(svgImage(r[svgType], r.alt()))
	case r[pngType] != "":
		w.WriteString(image(pngType, r[pngType], r.alt()))
	case r["text/markdown"] != "":
		// Convert fails only if the writer does.
		goldmark.New(goldmark.WithExtensions(extension.Table, extension.Strikethrough)).Convert([]byte(r["text/markdown"]), w)
	default:
		w.blocks([]Block{Pre(r.text())})
	}
}
