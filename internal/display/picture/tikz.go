package picture

import (
	"fmt"
	"math"
	"strings"

	"github.com/hfa-go/hfa/internal/display/glyph"
)

const (
	// cmPerPixel makes our 16-pixel labels as wide as 10-point Computer Modern.
	cmPerPixel = 0.024
	// Pictures are scaled to fit the text of a usual page.
	maxWidthCm, maxHeightCm = 15, 22
)

// TikZ returns a tikzpicture for each panel. It needs \usepackage{tikz} and no
// library. Arrows join named nodes, so that a node can be moved by hand.
func TikZ(panels []Panel) string {
	var pictures []string
	for _, p := range panels {
		pictures = append(pictures, p.tikz())
	}
	return strings.Join(pictures, "\\quad\n")
}

func (p Panel) tikz() string {
	d := p.Drawing
	var b strings.Builder
	at := func(q point) string {
		return fmt.Sprintf("(%.2f,%.2f)", (q.x-d.bounds.min.x)*cmPerPixel, (d.bounds.max.y-q.y)*cmPerPixel)
	}
	b.WriteString(`\begin{tikzpicture}[>=stealth, semithick, auto, inner sep=2pt,`)
	size := d.bounds.size().times(cmPerPixel)
	scale := min(1, maxWidthCm/size.x, maxHeightCm/size.y)
	if scale < 1 {
		// With the option "scale", TeX would first compute lengths that it cannot hold.
		fmt.Fprintf(&b, " x=%.3fcm, y=%.3[1]fcm, nodes={scale=%.3[1]f},", scale)
	}
	b.WriteString("\n    state/.style={draw, circle, inner sep=0pt, minimum size=#1},\n" +
		"    wide/.style={rectangle, rounded corners=#1, inner xsep=6pt},\n" +
		"    final/.style={double, double distance=1.5pt, outer sep=1.4pt}]\n")
	for i, n := range d.graph.Nodes {
		e := d.nodes[i]
		options := fmt.Sprintf("state=%.2fcm", 2*e.radii.y*cmPerPixel)
		if e.radii.x != e.radii.y {
			options += fmt.Sprintf(", wide=%.2fcm", (e.radii.y-1)*cmPerPixel*scale)
		}
		if n.Final {
			options += ", final"
		}
		if n.Open {
			options += ", dashed"
		}
		if n.Heavy {
			options += ", ultra thick"
		}
		if n.Tone != Plain {
			line, area := n.Tone.Colours()
			options += ", draw=" + xcolor(line) + ", fill=" + xcolor(area)
		}
		fmt.Fprintf(&b, "  \\node[%s] (n%d) at %s {%s};\n", options, i, at(e.centre), glyph.LaTeX(n.text()))
	}
	for i, e := range d.arrows {
		r, options, label := d.routes[i], "->", ""
		if e.Tone != Plain {
			line, _ := e.Tone.Colours()
			options += ", color=" + xcolor(line)
		}
		if emphatic(e.Tone) {
			options += ", very thick"
		}
		if r.labelled {
			label = " node" + r.tikzLabelOptions() + " {" + glyph.LaTeX(e.text()) + "}"
		}
		switch r.shape {
		case entry:
			fmt.Fprintf(&b, "  \\draw[<-] (n%d.%.0f) -- ++(%.0[2]f:%.2f);\n", e.To, r.angle, startLength*cmPerPixel)
		case loop:
			fmt.Fprintf(&b, "  \\draw[%s] (n%d) to[out=%.0f, in=%.0f, loop, distance=%.2fcm]%s (n%[2]d);\n", options, e.To, r.angle+24, r.angle-24, 0.9*scale, label)
		case arc:
			bend := ""
			if r.angle != 0 {
				bend = fmt.Sprintf("[bend %s=%.0f]", [2]string{"right", "left"}[boolInt(r.angle > 0)], math.Abs(r.angle))
			}
			fmt.Fprintf(&b, "  \\draw[%s] (n%d) to%s%s (n%d);\n", options, e.From, bend, label, e.To)
		case spline:
			fmt.Fprintf(&b, "  \\draw[%s] (n%d)", options, e.From)
			for k := 1; k < len(r.curve); k += 3 {
				end := at(r.curve[k+2])
				if k+3 == len(r.curve) {
					end = fmt.Sprintf("(n%d)", e.To)
				}
				fmt.Fprintf(&b, " .. controls %s and %s .. %s", at(r.curve[k]), at(r.curve[k+1]), end)
			}
			if r.labelled {
				fmt.Fprintf(&b, " node%s at %s {%s}", [2]string{"", "[fill=white, inner sep=1pt]"}[boolInt(r.labelSide == onLine)], at(r.label.centre()), glyph.LaTeX(e.text()))
			}
			b.WriteString(";\n")
		}
	}
	if p.Caption != "" {
		fmt.Fprintf(&b, "  \\node[below, align=flush center, text width=%.1fcm] at %s {\\small %s};\n",
			p.width()*cmPerPixel, at(point{d.bounds.centre().x, d.bounds.max.y + 8}), glyph.LaTeX(glyph.Cut(p.Caption, 400)))
	}
	return b.String() + "\\end{tikzpicture}\n"
}

func (r *route) tikzLabelOptions() string {
	var options []string
	if r.labelAt != 0.5 {
		options = append(options, fmt.Sprintf("pos=%.2g", r.labelAt))
	}
	switch r.labelSide {
	case toRight:
		options = append(options, "swap")
	case onLine:
		options = append(options, "auto=false, fill=white, inner sep=1pt")
	}
	if options == nil {
		return ""
	}
	return "[" + strings.Join(options, ", ") + "]"
}

// xcolor writes RRGGBB in a form that needs no \definecolor.
func xcolor(hex string) string {
	r, g, b := components(hex)
	return fmt.Sprintf("{rgb,255:red,%d;green,%d;blue,%d}", r, g, b)
}
