package picture

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/hfa-go/hfa/internal/diagram"
	"github.com/hfa-go/hfa/internal/display/glyph"
)

// A Panel is a drawing with the words that go under it.
type Panel struct {
	Drawing *Drawing
	Caption string
}

const (
	margin      = 12
	panelGap    = 28
	captionSize = 14
	maxCaption  = 400 // characters
	lineHeight  = 18
	fonts       = "'Times New Roman',Times,'Liberation Serif','Latin Modern Math',serif"
)

// SVG draws panels side by side, on further rows if they are too wide. The
// picture has its own white background, so it reads alike on light and dark
// pages. It has no ids, styles or scripts, so any number can share a page.
// It carries a record of what it shows, by which "hfa run --check" compares it.
func SVG(panels []Panel) string {
	record := diagram.Attribute(contentOf(panels))
	var body svgWriter
	var titles []string
	extent := point{}
	for len(panels) > 0 {
		n, width, height := 0, 0.0, 0.0
		for ; n < len(panels) && (n == 0 || width+panels[n].width() <= pageWidth); n++ {
			width += panels[n].width() + panelGap
		}
		// A node that two panels have in the same place is drawn at the same height.
		frames := map[*Graph]box{}
		for _, p := range panels[:n] {
			frame := p.Drawing.bounds
			if earlier, ok := frames[p.Drawing.frame]; ok {
				frame = frame.union(earlier)
			}
			frames[p.Drawing.frame], height = frame, max(height, math.Ceil(frame.size().y))
		}
		x, top := float64(margin), extent.y+margin
		for _, p := range panels[:n] {
			centre := point{x + p.width()/2, top + height/2}
			shift := centre.minus(point{p.Drawing.bounds.centre().x, frames[p.Drawing.frame].centre().y})
			body.shift = point{math.Round(shift.x), math.Round(shift.y)}
			body.drawing(p.Drawing)
			y := top + height
			for _, line := range p.lines() {
				y += lineHeight
				body.printf(`<text x="%s" y="%s" font-size="%d" fill="#444"%s>%s</text>`,
					number(centre.x), number(y+4), captionSize, fit(glyph.Ems(line)*captionSize), glyph.XML(line))
			}
			x += p.width() + panelGap
			extent = point{max(extent.x, x-panelGap), max(extent.y, y+float64(6*boolInt(p.Caption != "")))}
			titles = append(titles, p.Drawing.graph.Title)
		}
		if panels = panels[n:]; len(panels) > 0 {
			extent.y += margin
		}
	}
	var w svgWriter
	width, height := math.Ceil(extent.x+margin), math.Ceil(extent.y+margin)
	w.printf(`<svg xmlns="http://www.w3.org/2000/svg" width="%.0f" height="%.0f" viewBox="0 0 %.0[1]f %.0[2]f" role="img"`, width, height)
	if strings.ContainsAny(body.String(), `$\`) {
		w.WriteString(glyph.NoMathJax)
	}
	w.printf(` font-family="%s" font-size="%d" text-anchor="middle" stroke-width="1.2" fill="#222" xml:space="preserve"%s>`, fonts, fontSize, record)
	w.printf("<title>%s</title>", glyph.XML(strings.Join(titles, "; ")))
	w.printf(`<rect width="%.0f" height="%.0f" rx="6" fill="#fff"/>`+"\n%s</svg>\n", width, height, body.String())
	return w.String()
}

func (p Panel) width() float64 {
	return math.Ceil(max(p.Drawing.bounds.size().x, min(glyph.Ems(p.Caption)*captionSize+1, 380)))
}

// lines breaks the caption to the panel's width.
func (p Panel) lines() []string {
	var lines []string
	for word := range strings.FieldsSeq(glyph.Cut(p.Caption, maxCaption)) {
		if last := len(lines) - 1; last >= 0 && glyph.Ems(lines[last]+" "+word)*captionSize <= p.width() {
			lines[last] += " " + word
		} else {
			lines = append(lines, glyph.Cut(word, int(p.width()/7)))
		}
	}
	return lines
}

type svgWriter struct {
	strings.Builder
	shift point
}

func (w *svgWriter) printf(format string, args ...any) { fmt.Fprintf(w, format, args...) }

func number(x float64) string { return strconv.FormatFloat(math.Round(x*10)/10+0, 'f', -1, 64) }

func (w *svgWriter) points(ps ...point) {
	for i, p := range ps {
		if i > 0 {
			w.WriteByte(' ')
		}
		w.printf("%s %s", number(p.x+w.shift.x), number(p.y+w.shift.y))
	}
}

// text writes s centred on a point; attributes begins with a space or is empty.
func (w *svgWriter) text(centre point, s, attributes string) {
	centre = centre.plus(w.shift)
	attributes += fit(textWidth(s))
	w.printf(`<text x="%.0f" y="%.0f"%s>%s</text>`, centre.x, centre.y+0.3*fontSize, attributes, glyph.XML(s))
}

// fit returns attributes that hold long text to the width planned for it,
// whichever font the reader has.
func fit(width float64) string {
	if width < 30 {
		return ""
	}
	return fmt.Sprintf(` textLength="%.0f" lengthAdjust="spacingAndGlyphs"`, width)
}

// colour shortens RRGGBB where it can.
func colour(c string) string {
	if c[0] == c[1] && c[2] == c[3] && c[4] == c[5] {
		return "#" + c[1:2] + c[3:4] + c[5:6]
	}
	return "#" + c
}

func (w *svgWriter) drawing(d *Drawing) {
	for _, tone := range []Tone{Faint, Plain, Aside, Lit, Mark, Good, Bad} {
		w.arrows(d, tone)
	}
	w.WriteString(`<g fill="#fff" stroke="#222">`)
	for i, n := range d.graph.Nodes {
		w.node(d.nodes[i], n)
	}
	w.WriteString("</g>\n")
	for i, n := range d.graph.Nodes {
		attributes := ""
		if n.Tone == Faint {
			attributes = ` fill="#777"`
		}
		w.text(d.nodes[i].centre, n.text(), attributes)
	}
	w.WriteString("\n")
}

func emphatic(t Tone) bool { return t != Plain && t < Faint }

// arrows draws all the arrows of one tone: their lines, heads and labels.
func (w *svgWriter) arrows(d *Drawing, tone Tone) {
	lines, heads, labels := svgWriter{shift: w.shift}, svgWriter{shift: w.shift}, svgWriter{shift: w.shift}
	size := arrowLength * (1 + 0.2*float64(boolInt(emphatic(tone))))
	for i, e := range d.arrows {
		if e.Tone != tone {
			continue
		}
		r := d.routes[i]
		c := r.curve.shorten(0.7 * size)
		end, tip := c[len(c)-1], r.curve[len(r.curve)-1]
		lines.WriteString("M")
		lines.points(c[0])
		if r.shape == entry || r.shape == arc && r.angle == 0 {
			lines.WriteString("L")
			lines.points(end)
		} else {
			lines.WriteString("C")
			lines.points(c[1:]...)
		}
		back := end.minus(tip).unit().times(size)
		wing := back.left().times(0.38)
		heads.WriteString("M")
		heads.points(tip, tip.plus(back).plus(wing), tip.plus(back.times(0.75)), tip.plus(back).minus(wing))
		heads.WriteString("z")
		if r.labelled {
			if corner, size := r.label.min.plus(w.shift), r.label.size(); r.labelSide == onLine {
				labels.printf(`<rect x="%s" y="%s" width="%s" height="%s" rx="4" fill="#fff"/>`, number(corner.x), number(corner.y), number(size.x), number(size.y))
			}
			labels.text(r.label.centre().minus(point{0, 0.5}), e.text(), "")
		}
	}
	if lines.Len() == 0 {
		return
	}
	line, _ := tone.Colours()
	weight := ""
	if emphatic(tone) {
		weight = ` stroke-width="2.4" font-weight="bold"`
	}
	w.printf(`<g fill="%s"%s><path fill="none" stroke="%[1]s" d="%[3]s"/><path d="%s"/>`+"\n%s</g>\n", colour(line), weight, lines.String(), heads.String(), labels.String())
}

func (w *svgWriter) node(e ellipse, n Node) {
	attributes := ""
	if n.Tone != Plain {
		line, area := n.Tone.Colours()
		attributes = fmt.Sprintf(` fill="%s" stroke="%s"`, colour(area), colour(line))
	}
	if emphatic(n.Tone) && !n.Heavy {
		attributes += ` stroke-width="1.8"`
	}
	if n.Open {
		attributes += ` stroke-dasharray="4 3"`
	}
	c := e.centre.plus(w.shift)
	for ring := range 1 + boolInt(n.Final) {
		r := e.radii.minus(point{ringGap, ringGap}.times(float64(ring)))
		attributes := attributes
		if n.Heavy && ring == 0 {
			// The extra width goes outside, so that a final state's two rings stay apart.
			r, attributes = r.plus(point{1, 1}), attributes+` stroke-width="3.6"`
		}
		if r.x == r.y {
			w.printf(`<circle cx="%s" cy="%s" r="%s"%s/>`, number(c.x), number(c.y), number(r.x), attributes)
		} else {
			w.printf(`<ellipse cx="%s" cy="%s" rx="%s" ry="%s"%s/>`, number(c.x), number(c.y), number(r.x), number(r.y), attributes)
		}
	}
}
