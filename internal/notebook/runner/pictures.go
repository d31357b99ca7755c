package runner

import (
	"encoding/base64"
	"maps"
	"regexp"
	"strings"

	"github.com/hfa-go/hfa/internal/diagram"
	"github.com/hfa-go/hfa/internal/lazyregexp"
	"github.com/hfa-go/hfa/internal/notebook/ipynb"
)

const svgType, pngType = "image/svg+xml", "image/png"

// withoutLayout returns outputs in which each of hfa's diagrams is replaced by a
// list of what it shows, and an editor has no script or data. Two releases that draw one
// machine then give equal outputs.
func withoutLayout(outputs []ipynb.Output) []ipynb.Output {
	outputs = joinStreams(outputs)
	for i := range outputs {
		o := &outputs[i]
		o.Text, o.Data = describePictures(o.Text), maps.Clone(o.Data)
		for mime := range o.Data {
			if text, ok := o.Data.Text(mime); ok && mime == svgType {
				o.Data[mime] = diagram.WithoutCutNotice(describeSVG(text))
			} else if ok {
				o.Data[mime] = describePictures(diagram.WithoutEditor(text))
			}
		}
		// HTML that only repeats the picture is there for untrusted notebooks and for
		// alternative text, and the first release had none.
		picture, ok := o.Data.Text(svgType)
		if png, found := o.Data.Text(pngType); found && !ok {
			picture, ok = describeBitmap(pngType, png), true
		}
		if html, _ := o.Data.Text("text/html"); ok && html == "<div>"+picture+"</div>\n" {
			delete(o.Data, "text/html")
		}
	}
	return outputs
}

// asRedrawn returns the stored outputs with each diagram of the first release
// replaced by the fresh one, if that only leaves out or cuts differently.
func asRedrawn(stored, fresh []ipynb.Output) []ipynb.Output {
	stored, fresh = joinStreams(stored), joinStreams(fresh)
	for i := range min(len(stored), len(fresh)) {
		o, f := &stored[i], fresh[i]
		o.Text, o.Data = redrawPictures(o.Text, f.Text), maps.Clone(o.Data)
		for _, mime := range []string{svgType, "text/html"} {
			was, _ := o.Data.Text(mime)
			is, _ := f.Data.Text(mime)
			redrawn := redrawPictures(was, is)
			if redrawn == was {
				continue
			}
			o.Data[mime] = redrawn
			if mime == "text/html" { // its text form lists the diagram's arrows, and says nothing that the HTML does not
				o.Data["text/plain"] = f.Data["text/plain"]
			}
		}
	}
	return stored
}

func redrawPictures(stored, fresh string) string {
	var pictures []string
	replacePictures(fresh, func(svg string) string {
		pictures = append(pictures, svg)
		return ""
	})
	next, changed := 0, false
	redrawn := replacePictures(stored, func(svg string) string {
		if next++; next <= len(pictures) && diagram.Redraws(svg, pictures[next-1]) {
			svg, changed = pictures[next-1], true
		}
		return strings.TrimSuffix(svg, "\n")
	})
	if !changed {
		return stored
	}
	return redrawn
}

// describePictures replaces the diagrams in markup by what they show. It drops the
// remarks on what they leave out, which are about the drawing and not the result.
func describePictures(markup string) string {
	markup = replacePictures(markup, describeSVG)
	if strings.Contains(markup, " not drawn") || strings.Contains(markup, "The diagram is cut.") {
		const dead, cut = `; the dead (state is|states are) not drawn`, `The diagram is cut\. display\.Limit\(value, n\) shows up to n\.`
		markup = regexp.MustCompile(`<span [^>]*>`+dead+`</span>|`+dead+`|<p><span [^>]*>`+cut+`</span></p>\n|\n`+cut).ReplaceAllString(markup, "")
	}
	return diagram.WithoutCutNotice(markup)
}

// replacePictures replaces each SVG in markup, whether it is inline or in an <img>.
// It also drops alternative text, which only rewords its picture.
func replacePictures(markup string, replace func(svg string) string) string {
	if !strings.Contains(markup, "<svg ") && !strings.Contains(markup, "<img ") {
		return markup
	}
	return pictures().ReplaceAllStringFunc(markup, func(picture string) string {
		groups := pictures().FindStringSubmatch(picture)
		mime, data := groups[1], groups[2]
		if mime == "" {
			return replace(picture)
		}
		if svg, err := base64.StdEncoding.DecodeString(data); err == nil && mime == svgType {
			return replace(string(svg))
		}
		return describeBitmap(mime, data)
	})
}

func describeBitmap(mime, base64Data string) string { return "[" + mime + " " + base64Data + "]" }

// describeSVG lists what one of hfa's diagrams shows. Any other SVG stays as markup.
func describeSVG(svg string) string {
	if panels, ok := diagram.Read(svg); ok {
		return diagram.Lines(panels)
	}
	return diagram.WithNamespace(svg)
}

// pictures matches an inline SVG, or an <img> with the type and data of its picture.
var pictures = lazyregexp.New(`(?s)<svg xmlns=.*?</svg>|<img alt="[^"]*" src="data:(image/[a-z+]+);base64,([^"]*)">`)
