package runner

import (
	"encoding/base64"
	"maps"
	"regexp"
	"strings"

	"github.com/hfa-go/hfa/internal/diagram"
	"github.com/hfa-go/hfa/internal/notebook/ipynb"
)

const svgType = "image/svg+xml"

// withoutLayout returns outputs in which each of hfa's diagrams is replaced by a
// list of what it shows. Two releases that draw one machine then give equal outputs.
func withoutLayout(outputs []ipynb.Output) []ipynb.Output {
	outputs = joinStreams(outputs)
	for i := range outputs {
		o := &outputs[i]
		o.Text, o.Data = describePictures(o.Text), maps.Clone(o.Data)
		for mime := range o.Data {
			if text, ok := o.Data.Text(mime); ok && mime == svgType {
				o.Data[mime] = describeSVG(text)
			} else if ok {
				o.Data[mime] = describePictures(text)
			}
		}
		// HTML that only repeats the SVG is there for untrusted notebooks, and the first release had none.
		svg, ok := o.Data.Text(svgType)
		if html, _ := o.Data.Text("text/html"); ok && html == "<div>"+svg+"</div>\n" {
			delete(o.Data, "text/html")
		}
	}
	return outputs
}

// describePictures replaces the diagrams in markup, whether they are inline or in
// an <img>. It also drops alternative text, which only rewords its picture.
func describePictures(markup string) string {
	if !strings.Contains(markup, "<svg ") && !strings.Contains(markup, "<img ") {
		return markup
	}
	pictures := regexp.MustCompile(`(?s)<svg xmlns=.*?</svg>|<img alt="[^"]*" src="data:(image/[a-z+]+);base64,([^"]*)">`)
	return pictures.ReplaceAllStringFunc(markup, func(picture string) string {
		groups := pictures.FindStringSubmatch(picture)
		mime, data := groups[1], groups[2]
		if mime == "" {
			return describeSVG(picture)
		}
		if svg, err := base64.StdEncoding.DecodeString(data); err == nil && mime == svgType {
			return describeSVG(string(svg))
		}
		return "[" + mime + " " + data + "]"
	})
}

// describeSVG lists what one of hfa's diagrams shows. Any other SVG stays as markup.
func describeSVG(svg string) string {
	if panels, ok := diagram.Read(svg); ok {
		return diagram.Lines(panels)
	}
	return diagram.WithNamespace(svg)
}
