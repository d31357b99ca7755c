package page

import (
	"encoding/base64"
	"html/template"
	"strings"

	"github.com/hfa-go/hfa/internal/diagram"
	"github.com/hfa-go/hfa/internal/notebook/ipynb"
)

// An output is one output as the template shows it: Image, with Text as its
// alternative text, if Image is set; otherwise HTML; otherwise Text.
type output struct {
	Class string
	Image template.URL
	HTML  template.HTML
	Text  string
}

func (r *renderer) outputs(stored []ipynb.Output) []output {
	var shown []output
	for _, o := range stored {
		switch {
		case o.Data != nil:
			shown = append(shown, r.richest(o))
		case o.Type == ipynb.Error:
			shown = append(shown, output{Class: "error", Text: o.PlainText()})
		case o.Type == ipynb.Stream:
			shown = append(shown, output{Class: o.Name, Text: o.PlainText()})
		}
	}
	return shown
}

// richest chooses among the forms of an output in the order that JupyterLab does.
func (r *renderer) richest(o ipynb.Output) output {
	if html, ok := o.Data.Text("text/html"); ok {
		return output{Class: "rich", HTML: template.HTML(diagram.WithoutEditor(html))}
	}
	for _, mime := range []string{"text/markdown", "text/latex"} {
		if text, ok := o.Data.Text(mime); ok {
			return output{Class: "prose", HTML: r.markdown(text, nil)}
		}
	}
	switch url := imageURL(o.Data); {
	case url == "":
		return output{Class: "text", Text: o.PlainText()}
	case strings.HasPrefix(url, "data:"+svgType):
		return output{Class: "drawing", Image: template.URL(url), Text: o.PlainText()}
	default:
		return output{Class: "bitmap", Image: template.URL(url), Text: o.PlainText()}
	}
}

const svgType = "image/svg+xml"

// imageURL returns the picture in d as a data URL, or "" if there is none.
func imageURL(d ipynb.Data) string {
	for _, mime := range []string{svgType, "image/png", "image/jpeg", "image/gif", "image/webp"} {
		text, ok := d.Text(mime)
		if !ok {
			continue
		}
		// Pictures are stored in base64, except for SVG in an output.
		content, err := base64.StdEncoding.DecodeString(text)
		if err != nil {
			content = []byte(text)
		}
		return dataURL(mime, content)
	}
	return ""
}

func dataURL(mime string, content []byte) string {
	return "data:" + mime + ";base64," + base64.StdEncoding.EncodeToString(content)
}
